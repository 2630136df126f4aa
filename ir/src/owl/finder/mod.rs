//! Finding the axioms of a graph, by section 3 of "OWL 2 Mapping to RDF Graphs".
//!
//! The first pass takes what maps back to the very same triples. A second, loose one takes what only says the same.

mod forms;
mod matching;
mod packed;
mod rules;

use foldhash::{HashMap, HashSet};

use self::forms::Forms;
use self::matching::Recogniser;
pub(super) use self::matching::reified;
pub use self::packed::{Axioms, Entry, Found};
use super::axiom::{Axiom, Header};
use super::from_rdf::Matcher;
use super::kinds::Contradiction;
use super::respelling::Respelling;
use crate::vocab::{owl, rdf};
use crate::{Index, Names, QuadIds, TermId};

/// The OWL that one graph holds.
#[derive(Debug, Default)]
pub struct Ontology {
    /// What each `owl:Ontology` says about itself, with the positions of its triples.
    pub headers: Vec<(Header<TermId>, Vec<u32>)>,
    /// The axioms, subject by subject.
    pub axioms: Axioms,
    /// The positions of the triples that belong to neither.
    pub rest: Vec<u32>,
    /// The uses of names that go against their declarations.
    pub contradictions: Vec<Contradiction>,
}

/// Finds ontologies in one dataset.
pub struct Finder<'f, 'd> {
    index: &'f Index<'d>,
    recogniser: Recogniser<'f, 'd>,
    forms: Forms<'d>,
    /// For each quad, whether a header or an axiom accounts for it.
    is_taken: Vec<bool>,
    /// For each quad, where it stands among those of its graph.
    turns: Vec<u32>,
    /// Whether the second pass has begun.
    is_loose: bool,
}

impl<'f, 'd> Finder<'f, 'd> {
    /// A finder of expressions and annotations of up to `depth` levels. It heeds the declarations of `context`.
    pub fn new(index: &'f Index<'d>, context: &Names, depth: usize) -> Self {
        let (is_taken, turns) = (vec![false; index.data.len()], vec![0; index.data.len()]);
        let recogniser = Recogniser::new(index, context, depth);
        Finder { index, recogniser, forms: Forms::new(index.data), is_taken, turns, is_loose: false }
    }

    /// The ontology of the graph whose triples are at `positions`.
    pub fn find(&mut self, positions: &[u32]) -> Ontology {
        let data = self.index.data;
        let mut ontology = Ontology::default();
        self.is_loose = false;
        for (&at, turn) in positions.iter().zip(0..) {
            self.turns[at as usize] = turn;
            let quad = self.index.quad(at);
            if data.iri(quad.predicate) == Some(rdf::TYPE) && data.iri(quad.object) == Some(owl::ONTOLOGY) {
                ontology.headers.push(self.header(at));
            }
        }
        let found = &mut ontology.axioms;
        for is_loose in [false, true] {
            self.is_loose = is_loose;
            for &position in positions {
                self.take_axioms(position, found);
            }
        }
        self.merge_copies(positions, found);
        found.entries.sort_unstable_by_key(|entry| (self.turns[entry.position as usize], entry.start));
        self.forms.join(found);
        for found in ontology.axioms.iter() {
            self.recogniser.kinds.contradictions(&found.axiom, found.position, &mut ontology.contradictions);
        }
        ontology.rest = self.free(positions);
        ontology
    }

    /// Adds the axioms that start from the triple at `position` to `found`.
    fn take_axioms(&mut self, position: u32, found: &mut Axioms) {
        let taken = self.take(position, |recogniser, matcher| {
            Some((recogniser.axioms_at(position, matcher)?, matcher.statements.clone(), matcher.respelling))
        });
        let Some((axioms, mut parts, respelling)) = taken else { return };
        let respelling = self.is_loose.then(|| respelling.unwrap_or(Respelling::Shared));
        let graph = self.index.quad(position).graph;
        let reifiers: Vec<_> =
            self.recogniser.reifiers(position).iter().map(|&node| self.index.about(graph, node)).collect();
        for axiom in self.forms.restore(axioms, position, &parts, &reifiers) {
            found.push(&Found { axiom, position, parts: std::mem::take(&mut parts), respelling });
        }
    }

    /// Those of `positions` that are not taken.
    fn free(&self, positions: &[u32]) -> Vec<u32> {
        positions.iter().copied().filter(|&at| !self.is_taken[at as usize]).collect()
    }

    /// OWL API annotates an axiom through a copy of its expressions. Such a node and the axiom become one.
    fn merge_copies(&mut self, positions: &[u32], found: &mut Axioms) {
        let (index, mut typings) = (self.index, self.free(positions));
        typings.retain(|&at| index.data.iri(index.quad(at).object) == Some(owl::AXIOM));
        let originals = self.originals(&typings, found);
        let mut merged = HashSet::default();
        for typing in typings {
            let copy = self.take(typing, |recogniser, matcher| {
                let axiom = recogniser.copy(typing, matcher)?;
                let position = *originals.get(&axiom.key())?;
                let annotations =
                    recogniser.notes(index.quad(typing).subject, owl::AXIOM, recogniser.depth, matcher)?;
                Some((position, Axiom { annotations, ..axiom }))
            });
            if let Some((position, axiom)) = copy {
                merged.insert(position);
                found.push(&Found { axiom, position, parts: vec![typing], respelling: Some(Respelling::Copied) });
            }
        }
        found.entries.retain(|entry| entry.is_annotated || !merged.contains(&entry.position));
    }

    /// By key, the position of each axiom with no annotations of which a node with one of the `typings` has a copy.
    fn originals(&self, typings: &[u32], found: &Axioms) -> HashMap<Axiom<TermId>, u32> {
        let copies = typings.iter().filter_map(|&at| self.recogniser.copy(at, &mut self.matcher(at)));
        let keys: HashSet<_> = copies.map(|axiom| axiom.key()).collect();
        if keys.is_empty() {
            return HashMap::default();
        }
        let plain = found.entries.iter().filter(|entry| !entry.is_annotated);
        let keyed = plain.map(|entry| (found.unpack(entry).axiom.key(), entry.position));
        keyed.filter(|(key, _)| keys.contains(key)).collect()
    }

    /// A matcher for the pass at hand, in the graph of the triple at `position`.
    fn matcher(&self, position: u32) -> Matcher<'f, 'd> {
        let mut matcher = Matcher::new(self.index, self.index.quad(position).graph, self.recogniser.depth);
        matcher.is_loose = self.is_loose;
        matcher
    }

    /// What `attempt` makes of the triple at `position`, if that is free. On success, the triples that it used are taken.
    fn take<T>(
        &mut self,
        position: u32,
        attempt: impl FnOnce(&Recogniser<'f, 'd>, &mut Matcher<'f, 'd>) -> Option<T>,
    ) -> Option<T> {
        if self.is_taken[position as usize] {
            return None;
        }
        let mut matcher = self.matcher(position);
        let result = attempt(&self.recogniser, &mut matcher)?;
        self.is_taken[position as usize] = true;
        for at in matcher.statements {
            self.is_taken[at as usize] = true;
        }
        Some(result)
    }

    /// The header of the ontology whose type is at `position`, and the positions of its triples.
    fn header(&mut self, position: u32) -> (Header<TermId>, Vec<u32>) {
        let (index, data) = (self.index, self.index.data);
        let QuadIds { subject: node, graph, .. } = index.quad(position);
        let mut header = Header { node, version: None, imports: Vec::new(), annotations: Vec::new() };
        let mut used = vec![position];
        self.is_taken[position as usize] = true;
        for &at in index.about(graph, node) {
            self.take(at, |recogniser, matcher| {
                let QuadIds { predicate, object, .. } = index.quad(at);
                let is_plain = data.iri(object).is_some() && recogniser.reifiers(at).is_empty();
                match data.iri(predicate) {
                    Some(owl::IMPORTS) if is_plain => header.imports.push(object),
                    Some(owl::VERSION_IRI) if is_plain && header.version.is_none() && data.iri(node).is_some() => {
                        header.version = Some(object);
                    }
                    _ => header.annotations.push(recogniser.annotation(at, recogniser.depth, matcher)?),
                }
                used.extend(matcher.statements.iter().chain([&at]));
                Some(())
            });
        }
        (header, used)
    }
}
