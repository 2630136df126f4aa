//! What the text of a line names.

use crate::chars;
use crate::iri::{self, Keep};

const SCHEMES_WITHOUT_SLASHES: [&str; 6] = ["urn", "mailto", "tel", "did", "tag", "data"];

/// The words of `text`, with one space between each two.
pub fn single_spaced(text: &str) -> String {
    let words: Vec<_> = text.split([' ', '\t']).filter(|word| !word.is_empty()).collect();
    words.join(" ")
}

/// A way to spell an IRI.
#[derive(Clone, Copy)]
pub enum Identifier<'t> {
    /// What stands in `<…>`, which may be relative.
    Bracketed(&'t str),
    /// An absolute IRI without brackets.
    Bare(&'t str),
    /// A compact IRI such as `foaf:Person`, whose key stands for a namespace.
    Curie {
        /// What stands before the colon.
        key: &'t str,
        /// What follows it.
        local: &'t str,
    },
}

impl<'t> Identifier<'t> {
    /// How `text` spells an IRI, unless it is a name in words.
    pub fn of(text: &'t str) -> Option<Self> {
        if let Some(reference) = text.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')) {
            return Some(Identifier::Bracketed(reference));
        }
        let (key, local) = text.split_once(':')?;
        let has_slashes = local.starts_with("//") && iri::scheme(text).is_some();
        if has_slashes || SCHEMES_WITHOUT_SLASHES.contains(&key) && !local.starts_with(' ') {
            Some(Identifier::Bare(text))
        } else if !text.contains([' ', '\t']) && key.starts_with(char::is_alphabetic) {
            Some(Identifier::Curie { key, local })
        } else {
            None
        }
    }
}

/// The IRI of `:name`.
pub fn in_base(base: &str, name: &str) -> String {
    let mut iri = base.to_owned();
    iri::push_encoded(&mut iri, name.trim_start(), Keep::Nothing);
    iri
}

/// The IRI of a predicate in words, which are [`single_spaced`].
pub fn in_vocabulary(vocabulary: &str, words: &str) -> String {
    let mut iri = vocabulary.to_owned();
    iri::push_encoded(&mut iri, &words.replace(' ', "_"), Keep::Structure);
    iri
}

/// The label of the blank node that `text` identifies, if it is `<_:label>`. No IRI can be spelt so.
pub fn blank_label(text: &str) -> Option<&str> {
    text.strip_prefix("<_:")?.strip_suffix('>').filter(|label| chars::is_blank_label(label))
}
