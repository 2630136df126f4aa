//! Telling RDF/XML by the start of an input.

use crate::shared::sample::Sample;

/// Whether `sample` has the marks of XML.
pub fn rdfxml(sample: &Sample<'_>) -> bool {
    let text = sample.text.trim_start();
    let tag = text.strip_prefix('<').and_then(|rest| rest.split('>').next()).unwrap_or_default();
    tag.starts_with("?xml")
        || tag.starts_with("!DOCTYPE")
        || tag.contains("xmlns") && tag.contains('=') && tag.contains(char::is_whitespace)
        || tag.starts_with("!--") && text.contains("xmlns")
        || wraps_rdf(text, tag)
}

/// Whether the XML that starts with `sample` may have `rdf:RDF` in it, under any prefix.
pub fn may_embed_rdf(sample: &Sample<'_>) -> bool {
    !sample.is_whole || sample.text.contains(":RDF") || sample.text.contains("<RDF")
}

/// Whether `text`, whose first `tag` declares nothing, has `rdf:RDF` further in. That tag could also be an IRI of Turtle.
fn wraps_rdf(text: &str, tag: &str) -> bool {
    let is_markup = !tag.is_empty() && (tag.starts_with('?') || tag.contains("=\"") || !tag.contains([':', '/']));
    let is_in_element = |before: &str| before.trim_end().ends_with('>');
    is_markup && text.contains("xmlns") && text.split_once("<rdf:RDF").is_some_and(|(before, _)| is_in_element(before))
}
