//! RDF/XML, with typed nodes, nested blank nodes and collections.

mod elements;
mod names;

use xlat_ir::{Dataset, Diagnostic, Fault, Index, Quad, Term};

use self::elements::Elements;
use crate::shared::output::Out;
use crate::shared::xml;
use crate::{Target, WriteOptions};

/// Refuses a quad that RDF/XML cannot hold.
pub fn check(quad: &Quad<'_>) -> Result<(), Diagnostic> {
    let way_out = "write turtle, howl or another format";
    let (mut predicate, mut object) = (quad.predicate, quad.object);
    loop {
        if names::split(predicate).is_none() {
            let problem = Diagnostic::error(format!(
                "RDF/XML cannot hold the predicate <{}>",
                xlat_ir::suggest::shorten(predicate)
            ));
            return Err(problem
                .hint("a predicate must end with an XML name, and not be part of RDF/XML's own syntax")
                .hint(way_out));
        }
        match object {
            Term::Triple(triple) => (predicate, object) = (triple.predicate, triple.object),
            Term::Literal(literal) => return xml::check_text(literal.text).map_err(|problem| problem.hint(way_out)),
            _ => return Ok(()),
        }
    }
}

/// Writes `data`, which has no named graph and has passed [`check`].
pub fn write(data: &Dataset, options: &WriteOptions, target: Target<'_>) -> Result<(), Fault> {
    let index = Index::new(data);
    let mut elements = Elements::new(&index, options);
    elements.write(&mut Out::rehearsal());

    let mut out = Out::new(target.body);
    out.extend([xml::DECLARATION, "\n<rdf:RDF"]);
    elements.write_declarations(&mut out);
    out.push(">");
    elements.write(&mut out);
    out.push("\n</rdf:RDF>\n");
    Ok(out.finish()?)
}
