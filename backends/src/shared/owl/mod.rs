//! OWL functional syntax, OWL/XML and OWLlink S-expressions: the same axioms in other brackets.

pub mod axioms;
mod causes;
pub mod document;
pub mod misfits;
pub mod outline;

use xlat_ir::vocab::rdf;
use xlat_ir::{Diagnostic, Index, Literal, OrderedMap, Quad, Tag, Term, TermId};

/// How deep expressions and annotations may nest. An axiom, and OWLlink's messages around it, add a few levels, and all
/// must stay below the default `--max-depth` of a reader.
pub const DEPTH: usize = 500;

/// Refuses a quad with a term that OWL 2 does not have.
pub fn check(quad: &Quad<'_>) -> Result<(), Diagnostic> {
    let what = match quad.object {
        Term::Triple(_) => "a triple term",
        Term::Literal(Literal { tag: Tag::Language(_, Some(_)), .. }) => "a text direction",
        Term::Literal(Literal { tag: Tag::Datatype(rdf::PLAIN_LITERAL), .. }) => {
            "an rdf:PlainLiteral apart from the string that it spells"
        }
        _ => return Ok(()),
    };
    Err(Diagnostic::error(format!("OWL 2 cannot hold {what}")).hint("to leave such statements out, use --lenient"))
}

/// The positions of the triples of each graph, subject by subject.
pub fn graphs(index: &Index<'_>) -> OrderedMap<Option<TermId>, Vec<u32>> {
    let mut graphs: OrderedMap<_, Vec<_>> = OrderedMap::default();
    for description in index.descriptions() {
        graphs.entry(description.graph).or_default().extend(index.positions(description));
    }
    graphs
}
