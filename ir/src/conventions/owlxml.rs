//! What the reader and the writer of OWL/XML agree on. Its elements have the names of functional syntax.

use super::ofn;
use crate::owl::{Entity, Role, Sort};
use crate::{Term, iri};

/// The element that stands for `term` where a constructor takes `role`. An `IRI` can also be an `AbbreviatedIRI`.
pub fn element(role: Role, term: Term<'_>) -> &'static str {
    match (term, role) {
        (Term::Blank(_), _) => "AnonymousIndividual",
        (Term::Literal(_), _) => "Literal",
        (_, Role::Class | Role::Named(Entity::Class)) => "Class",
        (_, Role::DataRange | Role::Named(Entity::Datatype)) => "Datatype",
        (_, Role::ObjectProperty | Role::Named(Entity::ObjectProperty)) => "ObjectProperty",
        (_, Role::Named(Entity::DataProperty)) => "DataProperty",
        (_, Role::Named(Entity::AnnotationProperty)) => "AnnotationProperty",
        (_, Role::Individual | Role::Argument(Sort::Object) | Role::Named(Entity::NamedIndividual)) => {
            "NamedIndividual"
        }
        _ => "IRI",
    }
}

/// The text of the comment before the root which says that it stands for no `owl:Ontology` node.
pub fn no_header() -> &'static str {
    ofn::NO_HEADER.trim_start_matches('#')
}

/// Whether the text of a comment is [`no_header`], however its words are spaced.
pub fn says_no_header(comment: &str) -> bool {
    comment.split_whitespace().eq(no_header().split_whitespace())
}

/// The prefix that the full IRI `text` seems to have. The reader warns if the document declares that, so the writer
/// declares no such prefix.
pub fn seeming_prefix(text: &str) -> Option<&str> {
    iri::scheme(text).filter(|scheme| !text[scheme.len()..].starts_with("://"))
}
