//! Telling OWL/XML by the start of an input.

use crate::shared::axioms::is_axiom;
use crate::shared::sample::Sample;

/// Whether `sample` has the marks of OWL/XML.
pub fn owlxml(sample: &Sample<'_>) -> bool {
    is_owlxml(sample.text)
}

/// Whether the root of `sample` is `rdf:RDF`.
pub fn has_rdf_root(sample: &Sample<'_>) -> bool {
    next_tag(sample.text).is_some_and(|(root, _)| local_name(root) == "RDF")
}

/// Whether the root of `text` is an `Ontology`, and not the node element of that class in RDF/XML.
pub(crate) fn is_owlxml(text: &str) -> bool {
    let Some((root, rest)) = next_tag(text).filter(|(root, _)| local_name(root) == "Ontology") else { return false };
    let attributes: Vec<_> = attributes(root).collect();
    let has = |wanted: &[&str]| attributes.iter().any(|(name, _)| wanted.contains(&local_name(name)));
    if has(&["about", "ID", "nodeID"]) {
        return false;
    }
    let is_owl = |namespace: &str| ["/2002/07/owl#", "/owl2-xml#", "&owl;"].iter().any(|end| namespace.ends_with(end));
    let is_member = |name| matches!(name, "Prefix" | "Import" | "Annotation") || is_axiom(name);
    has(&["ontologyIRI"])
        || root.starts_with("Ontology") && attributes.iter().any(|&(name, value)| name == "xmlns" && is_owl(value))
        || next_tag(rest).is_some_and(|(child, _)| is_member(local_name(child)))
            && (attributes.is_empty() || attributes.iter().any(|(_, value)| is_owl(value)))
}

/// What stands in the first tag of `text` that is no comment or declaration, and the text after it.
fn next_tag(mut text: &str) -> Option<(&str, &str)> {
    loop {
        let rest = text.trim_start_matches(|c: char| c.is_whitespace() || matches!(c, '\u{FEFF}' | ']' | '>'));
        let rest = rest.strip_prefix('<')?;
        if rest.starts_with("!--") {
            text = rest.split_once("-->")?.1;
        } else if rest.starts_with('?') {
            text = rest.split_once("?>")?.1;
        } else {
            let (tag, after) = split_markup(rest);
            if !tag.starts_with('!') {
                return Some((tag, after));
            }
            text = after;
        }
    }
}

/// Cuts `text` at the first `>`, or the `[` of a DOCTYPE, that is not in quotes.
fn split_markup(text: &str) -> (&str, &str) {
    let mut quote = None;
    for (at, byte) in text.bytes().enumerate() {
        match (quote, byte) {
            (None, b'>' | b'[') => return (&text[..at], &text[at + 1..]),
            (None, b'"' | b'\'') => quote = Some(byte),
            _ if quote == Some(byte) => quote = None,
            _ => {}
        }
    }
    (text, "")
}

/// The name that `tag` starts with, without its prefix. An IRI of Turtle has none.
fn local_name(tag: &str) -> &str {
    let name = tag.split(char::is_whitespace).next().unwrap_or(tag).trim_end_matches('/');
    name.split_once(':').map_or(name, |(_, local)| local)
}

/// The name and the value of each attribute in `tag`.
fn attributes(mut tag: &str) -> impl Iterator<Item = (&str, &str)> {
    std::iter::from_fn(move || {
        let (before, after) = tag.split_once('=')?;
        let mut after = after.trim_start().chars();
        let quote = after.next()?;
        let (value, rest) = after.as_str().split_once(quote)?;
        tag = rest;
        Some((before.split_whitespace().next_back()?, value))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_root_tells_it_from_rdfxml_and_turtle() {
        let cases = [
            ("<Ontology xmlns='OWL'/>", true),
            (
                "<?xml version='1.0'?><!DOCTYPE Ontology [<!-- it's --><!ENTITY owl 'a>b'>]>\n<Ontology xmlns='&owl;'>",
                true,
            ),
            ("<o:Ontology xmlns:o='OWL' ontologyIRI = \"urn:o\">", true),
            ("<o:Ontology xmlns:o='OWL'><!-- c --><o:Declaration>", true),
            ("<Ontology>\n<Prefix name='' IRI='urn:x:'/>", true),
            ("<o:Ontology xmlns:o='OWL'><o:imports/>", false),
            ("<Ontology xmlns='OWL' rdf:about=''>", false),
            ("<Ontology xmlns='urn:other:'><Import/>", false),
            ("<rdf:RDF xmlns='OWL'><Ontology/>", false),
            ("<Ontology> <p> <o> .", false),
        ];
        for (text, expected) in cases {
            assert_eq!(is_owlxml(&text.replace("OWL", xlat_ir::vocab::owl::NS)), expected, "{text}");
        }
    }
}
