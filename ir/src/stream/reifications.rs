//! Finding an `owl:Axiom` or `owl:Annotation` whose statement is gone, without holding the dataset.
//!
//! A statement is kept as a hash of eight bytes. All blank nodes have one hash there, because OWL API annotates a copy
//! of an expression; and graphs are not told apart.

use std::hash::BuildHasher;

use foldhash::quality::FixedState;

use crate::suggest::{shorten, sketch};
use crate::vocab::owl;
use crate::{Diagnostic, Literal, OrderedMap, Place, Position, Quad, Span, Tag, Term};

/// How many statements are kept, in 256 MiB. Past that, nothing is found.
const MOST_STATEMENTS: usize = 32 << 20;

/// The predicates that name the subject, the predicate and the object of the statement that a node annotates.
const PARTS: [&str; 3] = [owl::ANNOTATED_SOURCE, owl::ANNOTATED_PROPERTY, owl::ANNOTATED_TARGET];

/// The hash of an annotating node.
type NodeKey = u64;

/// One part of an annotated statement.
#[derive(Debug)]
struct Part {
    hash: u64,
    /// How a message shows it.
    sketch: Box<str>,
}

/// What one piece of input adds to [`Reifications`].
#[derive(Debug, Default)]
pub struct Evidence {
    statements: Vec<u64>,
    /// Each with its index in [`PARTS`].
    parts: Vec<(NodeKey, usize, Part)>,
    /// Where each node names its target.
    pub(super) places: Vec<(NodeKey, Span)>,
    /// The same for those that do so in an earlier piece.
    pub(super) earlier_places: Vec<(NodeKey, Place)>,
}

fn hash(term: Term<'_>) -> u64 {
    let hasher = FixedState::default();
    match term {
        Term::Blank(_) | Term::Triple(_) => 0,
        Term::Literal(Literal { text, tag: Tag::Language(tag, direction) }) => {
            hasher.hash_one((text, tag.to_ascii_lowercase(), direction))
        }
        Term::Iri(_) | Term::Literal(_) => hasher.hash_one(term),
    }
}

fn statement(parts: [u64; 3]) -> u64 {
    FixedState::default().hash_one(parts)
}

impl Evidence {
    pub(super) fn add(&mut self, quad: &Quad<'_>, span: &Span) {
        let parts = [quad.subject, Term::Iri(quad.predicate), quad.object].map(hash);
        self.statements.push(statement(parts));
        let Some(index) = PARTS.iter().position(|&part| part == quad.predicate) else { return };
        let node = FixedState::default().hash_one(quad.subject);
        self.parts.push((node, index, Part { hash: parts[2], sketch: shorten(&sketch(quad.object)).into() }));
        if quad.predicate == owl::ANNOTATED_TARGET {
            self.places.push((node, span.clone()));
        }
    }
}

#[derive(Default)]
struct Node {
    parts: [Option<Part>; 3],
    place: Option<Place>,
}

/// The statements of a run, and the nodes that annotate some of them.
#[derive(Default)]
pub struct Reifications {
    statements: Vec<u64>,
    nodes: OrderedMap<NodeKey, Node>,
    is_overrun: bool,
}

impl Reifications {
    /// Adds what was found in `text`, which starts at `start` of the input `source`.
    pub fn absorb(&mut self, mut evidence: Evidence, source: &str, start: &Position, text: &str) {
        self.is_overrun |= self.statements.len() + evidence.statements.len() > MOST_STATEMENTS;
        if self.is_overrun {
            self.statements = Vec::new();
        } else {
            self.statements.append(&mut evidence.statements);
        }
        if self.is_overrun && !self.nodes.is_empty() {
            return;
        }
        for (node, index, part) in evidence.parts {
            self.nodes.entry(node).or_default().parts[index] = Some(part);
        }
        for (node, place) in evidence.earlier_places {
            self.nodes.entry(node).or_default().place = Some(place);
        }
        evidence.places.sort_by_key(|(_, span)| (span.start, span.end));
        let places = start.places(source, text, evidence.places.iter().map(|(_, span)| span.clone()));
        for ((node, _), place) in evidence.places.iter().zip(places) {
            self.nodes.entry(*node).or_default().place = Some(place);
        }
    }

    /// The warning that there were annotations, and too many statements to look for theirs.
    pub fn overrun(&self) -> Option<Diagnostic> {
        let message =
            format!("with over {MOST_STATEMENTS} statements, those that an owl:Axiom names are not looked for");
        (self.is_overrun && !self.nodes.is_empty()).then(|| Diagnostic::warning(message))
    }

    /// A warning for each node whose statement is not there.
    pub fn orphans(mut self) -> Vec<Diagnostic> {
        if self.nodes.is_empty() || self.is_overrun {
            return Vec::new();
        }
        self.statements.sort_unstable();
        let mut warnings = Vec::new();
        for Node { parts, place } in self.nodes.into_values() {
            let [Some(subject), Some(predicate), Some(object)] = parts else { continue };
            if self.statements.binary_search(&statement([subject.hash, predicate.hash, object.hash])).is_ok() {
                continue;
            }
            let named = format!("{} {} {}", subject.sketch, predicate.sketch, object.sketch);
            let warning = Diagnostic::warning(format!("this annotates a statement that is not there: {named}"))
                .hint("if the statement was edited, edit this too; if it was removed, remove its annotations");
            warnings.push(match place {
                Some(place) => warning.with_place(place),
                None => warning,
            });
        }
        warnings
    }
}
