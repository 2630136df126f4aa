//! What the reader and the writer of HOWL agree on.

pub mod linking;
pub mod marks;
pub mod rules;
pub mod slips;
pub mod tables;

use std::sync::Arc;

use crate::scan::Bytes;
use crate::vocab::{MANCHESTER, TURTLE, owl, rdf, rdfs, schema, schema_http, skos};
use crate::{Direction, Tag, chars};

/// The words that start a block of version 0.3 that is neither a subject nor a statement.
pub const BLOCK_KEYWORDS: [&str; 5] = ["PREFIX", "LABEL", "BASE", "GRAPH", "DEFAULT"];
/// The datatype of a value that is a name.
pub const LINK: &str = "LINK";
/// The datatype of text with no language.
pub const PLAIN: &str = "PLAIN";

/// A subject or a link that is a blank node with no name.
pub const NEW_NODE: &str = "[]";

/// How many spaces deeper than its first line the later lines of a value are. They are not part of it.
pub const INDENT: usize = 2;

/// The usual label of [`MANCHESTER`].
pub const MANCHESTER_LABEL: &str = "Manchester";
/// The usual label of [`TURTLE`].
pub const TURTLE_LABEL: &str = "Turtle";

/// The words that are no label in a Manchester expression unless they are quoted, in any letter case.
pub const MANCHESTER_KEYWORDS: [&str; 14] =
    ["and", "that", "or", "not", "some", "only", "value", "self", "min", "max", "exactly", "inverse", "true", "false"];

/// The labels that the core vocabulary is written with. A file declares them like any other.
pub const CORE_LABELS: [(&str, &str); 24] = [
    (rdf::TYPE, "type"),
    (rdf::VALUE, "value"),
    (rdfs::LABEL, "label"),
    (rdfs::COMMENT, "comment"),
    (rdfs::SUB_CLASS_OF, "subclass of"),
    (rdfs::SUB_PROPERTY_OF, "subproperty of"),
    (rdfs::DOMAIN, "domain"),
    (rdfs::RANGE, "range"),
    (rdfs::SEE_ALSO, "see also"),
    (rdfs::IS_DEFINED_BY, "is defined by"),
    (owl::EQUIVALENT_CLASS, "equivalent to"),
    (owl::EQUIVALENT_PROPERTY, "equivalent property"),
    (owl::DISJOINT_WITH, "disjoint with"),
    (owl::INVERSE_OF, "inverse of"),
    (owl::SAME_AS, "same as"),
    (owl::DIFFERENT_FROM, "different from"),
    (owl::PROPERTY_CHAIN_AXIOM, "property chain"),
    (owl::IMPORTS, "imports"),
    (owl::VERSION_IRI, "version IRI"),
    (owl::VERSION_INFO, "version info"),
    (owl::DEPRECATED, "deprecated"),
    (owl::ANNOTATED_SOURCE, "annotated source"),
    (owl::ANNOTATED_PROPERTY, "annotated property"),
    (owl::ANNOTATED_TARGET, "annotated target"),
];

/// The predicates whose text names its subject if no `rdfs:label` and no `LABEL` line has that text.
pub const FALLBACK_LABEL_PREDICATES: [&str; 3] = [skos::PREF_LABEL, schema_http::NAME, schema::NAME];

/// One entry of HOWL's `[…]`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Datatype {
    /// `PLAIN`: text.
    Plain,
    /// `LINK`: a name.
    Link,
    /// `@en`: text in a language.
    Language(Arc<str>, Option<Direction>),
    /// The datatype of a literal or, in second place, the syntax of the value.
    Iri(Arc<str>),
}

impl From<Tag<'_>> for Datatype {
    fn from(tag: Tag<'_>) -> Self {
        match tag {
            Tag::Plain => Datatype::Plain,
            Tag::Language(tag, direction) => Datatype::Language(tag.into(), direction),
            Tag::Datatype(iri) => Datatype::Iri(iri.into()),
        }
    }
}

/// How a value is written.
#[derive(Clone, Copy, Debug)]
pub enum ValueSyntax<'d> {
    /// The text of a literal with this datatype, up to the end of the block.
    Text(&'d Datatype),
    /// A name.
    Link,
    /// A class expression or a data range.
    Manchester,
    /// A list, with the default datatypes of its items.
    List(&'d [Datatype]),
    /// The escape, for what the others cannot hold: one Turtle term, which must fit this datatype.
    Turtle(&'d Datatype),
}

impl<'d> ValueSyntax<'d> {
    /// The syntax that `datatypes` ask for, if they go together.
    #[inline]
    pub fn of(datatypes: &'d [Datatype]) -> Option<Self> {
        match datatypes {
            [] => Some(Self::Text(&Datatype::Plain)),
            [Datatype::Link] => Some(Self::Link),
            [only] => Some(Self::Text(only)),
            [Datatype::Link, Datatype::Iri(syntax)] if &**syntax == MANCHESTER => Some(Self::Manchester),
            [Datatype::Link, Datatype::Iri(syntax), items @ ..] if &**syntax == rdf::LIST => Some(Self::List(items)),
            [first, Datatype::Iri(syntax)] if &**syntax == TURTLE => Some(Self::Turtle(first)),
            _ => None,
        }
    }
}

/// Whether HOWL, which is freer than Turtle, can declare `text` as a prefix.
pub fn is_prefix(text: &str) -> bool {
    text != "_" && text.chars().all(|c| c == '.' || chars::is_inner(c))
}

/// Whether a line can start with the prefix `name` and still be read as a subject or a statement.
pub fn prefix_can_start_line(name: &str) -> bool {
    !BLOCK_KEYWORDS.contains(&name)
}

/// The prefix and the local part of `text`, if it has the form of a prefixed name.
#[inline]
pub fn split_prefixed(text: &str) -> Option<(&str, &str)> {
    let colon = Bytes([*b"::", *b"  "]).find(text.as_bytes())?;
    let (prefix, local) = (&text[..colon], &text[colon + 1..]);
    (text.as_bytes()[colon] == b':' && !Bytes([*b"\0 "]).occurs_in(local)).then_some((prefix, local))
}

/// Why `text` cannot be a label, as the end of "a label cannot …".
pub fn label_fault(text: &str) -> Option<&'static str> {
    let first_word = &text[..Bytes([*b"  ", *b"[[", *b"]]", *b"::"]).find(text.as_bytes()).unwrap_or(text.len())];
    if text.is_empty() {
        Some("be empty")
    } else if text.starts_with(char::is_whitespace) || text.ends_with(char::is_whitespace) {
        Some("start or end with white space")
    } else if Bytes([[0, 0x1F], *b"||"]).occurs_in(text) {
        Some("hold `|`, a tab, a line break or a control character")
    } else if Bytes([*b"::"]).occurs_in(text) && text.contains(": ") {
        Some("hold a colon followed by a space")
    } else if text.starts_with(['#', '<', '>', '[']) || text.starts_with("_:") {
        Some("start with `#`, `<`, `>`, `[` or `_:`")
    } else if BLOCK_KEYWORDS.contains(&first_word) || matches!(first_word, LINK | PLAIN) {
        Some("start with a keyword")
    } else if text.ends_with([':', ']']) {
        Some("end with `:` or `]`")
    } else {
        None
    }
}

/// Whether `text` is a legal label that could be taken neither for a prefixed name nor for a mark of version 0.2.
pub fn is_safe_label(text: &str) -> bool {
    let has_misleading_colon = || text.contains(':') && (!text.contains(' ') || text.contains(":>"));
    let is_printable =
        || text.is_ascii() && !text.contains('\x7F') || !text.contains(|c: char| c.is_control() || c == '\u{FEFF}');
    label_fault(text).is_none() && !has_misleading_colon() && is_printable()
}

/// Whether `label` can stand in a Manchester expression without quotes.
pub fn is_manchester_word(label: &str) -> bool {
    label.starts_with(char::is_alphabetic)
        && label.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-'))
        && !MANCHESTER_KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(label))
}

/// `label` in the single quotes of a Manchester expression.
pub fn quote_label(label: &str) -> String {
    format!("'{}'", label.replace('\\', "\\\\").replace('\'', "\\'"))
}

/// The reverse of [`quote_label`].
pub fn unquote_label(quoted: &str) -> String {
    let inside = quoted.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')).unwrap_or(quoted);
    let parts: Vec<_> = inside.split("\\\\").map(|part| part.replace("\\'", "'")).collect();
    parts.join("\\")
}

/// Whether `text` needs the Turtle escape: written after a colon, it would not read back as itself.
pub fn needs_escape(text: &str) -> bool {
    if text.is_empty() || text.starts_with(char::is_whitespace) || text.ends_with(char::is_whitespace) {
        return true;
    }
    // 0xC2 starts the control characters U+0080 to U+009F, among others.
    if !Bytes([[0, 0x1F], [0x7F; 2], [0xC2; 2]]).occurs_in(text) {
        return false;
    }
    text.contains(|c: char| c.is_control() && c != '\n' && c != '\t') || text.contains(" \n") || text.contains("\t\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_quoted_label_reads_back() {
        for label in ["big wheel", "5' end", "'", r"a\", r"a\'b", r"\\'"] {
            assert_eq!(unquote_label(&quote_label(label)), label);
        }
    }
}
