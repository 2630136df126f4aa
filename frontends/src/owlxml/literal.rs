//! The `Literal` element.

use bumpalo::Bump;
use xlat_ir::suggest::shorten;
use xlat_ir::vocab::{rdf, xsd};
use xlat_ir::{Diagnostic, Tag, Term, language};

use super::names::{Names, Scope};
use super::node::{Node, trimmed};
use crate::shared::terminals::hold;

pub fn literal<'a>(node: &'a Node, scope: &Scope, names: &mut Names, arena: &'a Bump) -> Result<Term<'a>, Diagnostic> {
    let (datatype, span) = match node.attribute("datatypeIRI") {
        Some(it) => (hold(names.iri(&it.value, scope, it.span.clone())?, arena), it.span.clone()),
        None => (xsd::STRING, node.span()),
    };
    let tag = match (node.attribute("xml:lang").filter(|it| !trimmed(&it.value).is_empty()), datatype) {
        (Some(it), xsd::STRING | rdf::PLAIN_LITERAL | rdf::LANG_STRING) => {
            match names.repairs.language(trimmed(&it.value), arena, it.span.clone())? {
                Tag::Language(_, Some(_)) => {
                    return Err(Diagnostic::error("`xml:lang` takes no direction").at(it.span.clone()));
                }
                tag => tag,
            }
        }
        (Some(it), _) => {
            let problem = Diagnostic::error(format!("a literal of type <{}> has no language", shorten(datatype)));
            return Err(problem.hint("remove `xml:lang` or `datatypeIRI`").at(it.span.clone()));
        }
        (None, rdf::PLAIN_LITERAL) => {
            if !names.is_signed {
                names.warnings.extend(language_in_text(node));
            }
            Tag::Plain
        }
        (None, _) => language::datatype(datatype).map_err(|problem| problem.at(span))?,
    };
    Ok(Term::literal(&node.text, tag))
}

/// The warning for an `rdf:PlainLiteral` that ends with its language, as it would in functional syntax.
fn language_in_text(node: &Node) -> Option<Diagnostic> {
    let (_, tag) = node.text.rsplit_once('@')?;
    if tag.split('-').next()?.len() != 2 || !language::is_tag(tag) {
        return None;
    }
    let warning = Diagnostic::warning(format!("`@{tag}` is read as part of the text"));
    Some(warning.hint(format!("for a language, write xml:lang=\"{tag}\"")).at(node.text_span.clone()?))
}
