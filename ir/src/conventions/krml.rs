//! What names and marks mean in KRML. A mark is the code span that ends a text.

use percent_encoding::percent_decode_str;

use crate::iri::{self, Keep};
use crate::vocab::{dcmitype, dcterms, owl, rdf, rdfs, schema, xsd};
use crate::{Diagnostic, Tag, chars, language};

/// The vocabulary of a document that is given none.
pub const DEFAULT_VOCABULARY: &str = "http://example.org/terms/";

/// The name that stands for `rdf:type`.
pub const TYPE: &str = "a";
/// The usual name for its inverse.
pub const INVERSE_TYPE: &str = "â";
/// The mark of `xsd:boolean`, which needs no definition.
pub const BOOLEAN: &str = "boolean";

/// The quotes around a name that stands for a new blank node.
pub const QUOTES: [(char, char); 2] = [('"', '"'), ('“', '”')];

/// The prefixes that the original tool gives every document.
pub const BUILT_IN: [(&str, &str); 7] = [
    ("rdf", rdf::NS),
    ("rdfs", rdfs::NS),
    ("owl", owl::NS),
    ("xsd", xsd::NS),
    ("dcterms", dcterms::NS),
    ("dcmitype", dcmitype::NS),
    ("schema", schema::NS),
];

/// The namespace of `key`, if that is a built-in prefix.
pub fn built_in(key: &str) -> Option<&'static str> {
    BUILT_IN.iter().find(|(name, _)| *name == key).map(|&(_, namespace)| namespace)
}

/// Whether `name` stands for the inverse of `rdf:type`.
pub fn is_inverse_type(name: &str) -> bool {
    matches!(name, INVERSE_TYPE | "a\u{302}" | "^a")
}

/// What stands in the quotes that enclose `name`.
pub fn quoted(name: &str) -> Option<&str> {
    QUOTES
        .into_iter()
        .find_map(|(open, close)| name.strip_prefix(open)?.strip_suffix(close).filter(|inside| !inside.contains(close)))
}

/// The key and the local part of `name`, if it has the form of a CURIE.
pub fn split_curie(name: &str) -> Option<(&str, &str)> {
    let (key, local) = name.split_once(':')?;
    let is_curie =
        key.starts_with(char::is_alphabetic) && !local.starts_with("//") && !name.contains([' ', '\t', '\n']);
    is_curie.then_some((key, local))
}

/// Whether a term that is defined as `iri` is a prefix too.
pub fn is_namespace(iri: &str) -> bool {
    iri.ends_with(['/', '#'])
}

/// The IRI of a CURIE whose key stands for `namespace`.
pub fn expand(namespace: &str, local: &str) -> Option<String> {
    let mut iri = namespace.to_owned();
    iri::push_encoded(&mut iri, local, Keep::Structure);
    (!local.is_empty() && iri::check(&iri).is_ok()).then_some(iri)
}

/// The IRI of a predicate, a class or a datatype that nothing defines.
pub fn in_vocabulary(vocabulary: &str, name: &str) -> Result<String, Diagnostic> {
    let mut iri = vocabulary.to_owned();
    iri::push_encoded(&mut iri, name, Keep::Nothing);
    iri::check(&iri).map(|()| iri)
}

/// The language that `mark` gives unless it is defined: a tag whose first part has two or three letters.
pub fn language_of_mark(mark: &str) -> Option<Tag<'_>> {
    if matches!(mark.split('-').next().map(str::len), Some(2 | 3)) { language::parse(mark).ok() } else { None }
}

/// The datatype of `text` if it is an integer or a decimal with no `+` and no leading zero.
pub fn number(text: &str) -> Option<&'static str> {
    let is_padded = matches!(text.strip_prefix('-').unwrap_or(text).as_bytes(), [b'+', ..] | [b'0', b'0'..=b'9', ..]);
    chars::number_datatype(text).filter(|&datatype| datatype != xsd::DOUBLE && !is_padded)
}

/// Whether a value that is `typed` in this way is meant as it stands, even if it is ill-typed: it starts with an escape.
pub fn is_deliberate(typed: &str) -> bool {
    typed.starts_with('\\') || typed.starts_with("&#")
}

/// The label of a link that has no text: the last segment of the fragment of `iri`, or else of its path, decoded.
pub fn last_part(iri: &str) -> String {
    let path = match iri.split_once('#') {
        Some((_, fragment)) if !fragment.is_empty() => fragment,
        _ => iri.split(['?', '#']).next().unwrap_or(iri),
    };
    let segment = path.rsplit('/').find(|segment| !segment.is_empty()).unwrap_or(path);
    percent_decode_str(segment).decode_utf8_lossy().into_owned()
}
