//! What each writer may refuse, as the manual lists it. It is told from the dataset, with none of the writer's code.

use std::collections::BTreeSet;

use xlat::{Dataset, ErrorKind, Fault, Format, Literal, Options, Output, Quad, Sink, Tag, Term};
use xlat_ir::vocab::{owl, rdf, rdfs};

use crate::{Outcome, nameless};

/// Something in a dataset that not every format can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Obstacle {
    NamedGraph,
    /// A graph that is named by a blank node.
    BlankGraph,
    TripleTerm,
    TextDirection,
    /// A language tag of more than two parts.
    LongLanguageTag,
    /// A character that XML 1.0 forbids.
    NonXmlCharacter,
    /// A predicate that does not end with an XML name.
    NonXmlPredicate,
    /// A predicate or a class from the vocabulary with which RDF spells OWL, as in a list. It may form no axiom.
    OwlSyntax,
    /// Statements in more than one graph.
    SeveralGraphs,
    /// U+0000, which Markdown replaces.
    NullCharacter,
    /// A language tag whose first part does not have two or three letters.
    RareLanguageTag,
    /// An IRI that no CURIE of KRML can spell, and that has no label.
    OpaqueIri,
    /// A blank node that has no label of its own, or is a class.
    NamelessBlankNode,
}

/// The obstacles for which `format` may refuse a dataset. One that is not listed must hold every dataset.
fn excuses(format: &Format) -> &'static [Obstacle] {
    use Obstacle::*;
    match format.name() {
        "ntriples" | "turtle" => &[NamedGraph],
        "howl-table" | "xlsx" => &[NamedGraph],
        "jsonld" | "ndjsonld" => &[TripleTerm],
        "rdfxml" => &[NamedGraph, NonXmlCharacter, NonXmlPredicate],
        "knotlet" => &[NamedGraph, TripleTerm],
        "rls" => &[TripleTerm, TextDirection, LongLanguageTag],
        "krml" => {
            &[TripleTerm, BlankGraph, SeveralGraphs, NullCharacter, RareLanguageTag, OpaqueIri, NamelessBlankNode]
        }
        "ofn" => &[NamedGraph, TripleTerm, TextDirection, OwlSyntax],
        "owlxml" => &[NamedGraph, TripleTerm, TextDirection, OwlSyntax, NonXmlCharacter],
        "owllink" => &[BlankGraph, TripleTerm, TextDirection, OwlSyntax],
        _ => &[],
    }
}

/// Whether `dataset` has something for which `format` may refuse it.
pub fn may_refuse(format: &Format, dataset: &Dataset) -> bool {
    let mut found = Obstacles::default();
    dataset.replay(&mut found).expect("this sink takes every quad");
    excuses(format).iter().any(|excuse| match excuse {
        Obstacle::SeveralGraphs => dataset.iter().zip(dataset.iter().skip(1)).any(|(a, b)| a.graph != b.graph),
        Obstacle::OpaqueIri => nameless::has_opaque_iri(dataset),
        Obstacle::NamelessBlankNode => nameless::has_blank_node(dataset),
        _ => found.0.contains(excuse),
    })
}

/// Writes `dataset`, or returns `None` if `format` rightly refuses it.
pub fn write_or_refuse(dataset: &Dataset, format: &'static Format) -> Outcome<Option<String>> {
    let mut bytes = Vec::new();
    match xlat::write(dataset, Output::writer(&mut bytes, format), &Options::default()) {
        Ok(report) if crate::respelling(&report).is_some() && may_refuse(format, dataset) => Ok(None),
        Ok(_) => crate::document(bytes, format).map(Some),
        Err(error) if error.kind() == ErrorKind::Refused && may_refuse(format, dataset) => Ok(None),
        Err(error) => Err(format!("{format:?} may refuse only {:?}, and says: {error}", excuses(format))),
    }
}

/// Checks that `dataset` survives `format` or is rightly refused, and says whether it survived.
pub fn survives_or_is_refused(dataset: &Dataset, format: &'static Format) -> Outcome<bool> {
    let Some(text) = write_or_refuse(dataset, format)? else { return Ok(false) };
    crate::reads_back(&text, format.name(), dataset)?;
    Ok(true)
}

/// The sink that collects the obstacles of a dataset.
#[derive(Default)]
struct Obstacles(BTreeSet<Obstacle>);

impl Obstacles {
    fn statement(&mut self, predicate: &str, object: Term<'_>) {
        if !ends_with_an_xml_name(predicate) {
            self.0.insert(Obstacle::NonXmlPredicate);
        }
        if is_owl_syntax(predicate, object) {
            self.0.insert(Obstacle::OwlSyntax);
        }
        match object {
            Term::Literal(literal) => self.literal(literal),
            Term::Triple(triple) => {
                self.0.insert(Obstacle::TripleTerm);
                self.statement(triple.predicate, triple.object);
            }
            Term::Iri(_) | Term::Blank(_) => {}
        }
    }

    fn literal(&mut self, literal: Literal<'_>) {
        if literal.text.contains(|c| !matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)) {
            self.0.insert(Obstacle::NonXmlCharacter);
        }
        if literal.text.contains('\0') {
            self.0.insert(Obstacle::NullCharacter);
        }
        if let Tag::Language(tag, direction) = literal.tag {
            if !matches!(tag.find('-').unwrap_or(tag.len()), 2 | 3) {
                self.0.insert(Obstacle::RareLanguageTag);
            }
            if direction.is_some() {
                self.0.insert(Obstacle::TextDirection);
            }
            if tag.split('-').count() > 2 {
                self.0.insert(Obstacle::LongLanguageTag);
            }
        }
    }
}

impl Sink for Obstacles {
    fn quad(&mut self, quad: &Quad<'_>) -> Result<(), Fault> {
        match quad.graph {
            Some(Term::Blank(_)) => self.0.extend([Obstacle::NamedGraph, Obstacle::BlankGraph]),
            Some(_) => self.0.extend([Obstacle::NamedGraph]),
            None => {}
        }
        self.statement(quad.predicate, quad.object);
        Ok(())
    }
}

fn ends_with_an_xml_name(iri: &str) -> bool {
    let is_inner = |c: &char| c.is_alphanumeric() || "-._".contains(*c);
    iri.chars().rev().take_while(is_inner).any(|c| c.is_alphabetic() || c == '_')
}

fn is_owl_syntax(predicate: &str, object: Term<'_>) -> bool {
    let is_reserved = |iri: &str| [rdf::NS, rdfs::NS, owl::NS].iter().any(|namespace| iri.starts_with(namespace));
    match (predicate, object) {
        (rdf::TYPE, Term::Iri(class)) => is_reserved(class),
        (rdfs::LABEL | rdfs::COMMENT, _) => false,
        _ => is_reserved(predicate),
    }
}
