//! Which statements belong to a term: its own, those of its blank nodes and annotations, and the labels around them.

use foldhash::HashMap;
use xlat_ir::vocab::{owl, rdf};
use xlat_ir::{Dataset, Description, Index, Node, Passage, QuadIds, TermId};

use crate::shared::naming::lexicon::NAMING;

/// The properties by which an annotation, a reification or a denial points to the subject that it is about.
const POINTERS: [&str; 3] = [owl::ANNOTATED_SOURCE, rdf::SUBJECT, owl::SOURCE_INDIVIDUAL];

/// The properties whose value serves as a predicate, and so is no link to follow.
const VERBS: [&str; 4] = [owl::ON_PROPERTY, owl::ANNOTATED_PROPERTY, rdf::PREDICATE, owl::ASSERTION_PROPERTY];

pub struct Reach<'d> {
    index: Index<'d>,
    /// The numbers of the descriptions of each subject, one for each graph.
    descriptions: HashMap<TermId, Vec<usize>>,
    /// The nodes that annotate the statements of each subject.
    annotations: HashMap<TermId, Vec<TermId>>,
    naming: Vec<TermId>,
    verbs: [Option<TermId>; VERBS.len()],
}

/// How much of a term an excerpt has.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Share {
    Nothing,
    Labels,
    /// All that is said about it. It is this many links away from a selected term.
    Whole(usize),
}

impl<'d> Reach<'d> {
    pub fn new(index: Index<'d>) -> Self {
        let data = index.data;
        let mut descriptions: HashMap<_, Vec<_>> = HashMap::default();
        for (number, description) in index.descriptions().iter().enumerate() {
            descriptions.entry(description.subject).or_default().push(number);
        }
        let (pointers, reifies) = (POINTERS.map(|iri| data.find_iri(iri)), data.find_iri(rdf::REIFIES));
        let mut annotations: HashMap<_, Vec<_>> = HashMap::default();
        for quad in data.quad_ids() {
            if pointers.contains(&Some(quad.predicate)) {
                annotations.entry(quad.object).or_default().push(quad.subject);
            } else if Some(quad.predicate) == reifies
                && let Node::Triple([subject, ..]) = data.node(quad.object)
            {
                annotations.entry(subject).or_default().push(quad.subject);
            }
        }
        let naming = NAMING.iter().filter_map(|iri| data.find_iri(iri)).collect();
        Reach { index, descriptions, annotations, naming, verbs: VERBS.map(|iri| data.find_iri(iri)) }
    }

    /// Whether there is a statement about `term`, or an annotation of one.
    pub fn is_described(&self, term: TermId) -> bool {
        self.descriptions.contains_key(&term) || self.annotations.contains_key(&term)
    }

    /// Whether `term` stands in a statement, and not only in a declaration.
    pub fn is_used(&self, term: TermId) -> bool {
        let is_here = |quad: &QuadIds| [Some(quad.predicate), quad.graph].contains(&Some(term));
        self.index.references(term) > 0 || self.is_described(term) || self.index.data.quad_ids().iter().any(is_here)
    }

    fn descriptions_of(&self, term: TermId) -> impl Iterator<Item = &Description> {
        self.descriptions.get(&term).into_iter().flatten().map(|&number| &self.index.descriptions()[number])
    }

    fn names_its_subject(&self, position: u32) -> bool {
        let quad = self.index.quad(position);
        self.naming.contains(&quad.predicate) && self.index.data.literal(quad.object).is_some()
    }

    /// Whether `node` is a part of what refers to it. A blank node with a name and a place of its own is a term.
    fn is_part(&self, node: TermId) -> bool {
        let stands_apart = |description: &Description| {
            (description.top_level || self.index.references(node) > 1)
                && self.index.positions(description).iter().any(|&at| self.names_its_subject(at))
        };
        self.index.data.is_blank(node) && !self.descriptions_of(node).any(stands_apart)
    }

    /// The selected terms first, then those at each distance, then the labels of the rest.
    pub fn excerpt(&self, selected: &[TermId], depth: usize) -> Dataset {
        let mut shares = vec![Share::Nothing; self.index.data.term_count()];
        let mut terms = selected.to_vec();
        for distance in 0..=depth {
            if terms.is_empty() {
                break;
            }
            terms = self.take_whole(terms, distance, &mut shares);
        }
        let mut passages = Vec::new();
        for &description in self.index.descriptions() {
            let all = self.index.positions(&description);
            let (turn, positions) = match shares[description.subject.index()] {
                Share::Nothing => continue,
                Share::Labels => (usize::MAX, all.iter().copied().filter(|&at| self.names_its_subject(at)).collect()),
                Share::Whole(distance) => (distance, all.to_vec()),
            };
            if !positions.is_empty() {
                passages.push((turn, Passage { of: description, positions, has_comments: turn != usize::MAX }));
            }
        }
        passages.sort_by_key(|&(turn, _)| turn);
        self.index.data.excerpt(passages.into_iter().map(|(_, passage)| passage))
    }

    /// Marks `terms` with their parts and annotations as whole, and returns the terms that those link to.
    fn take_whole(&self, mut terms: Vec<TermId>, distance: usize, shares: &mut [Share]) -> Vec<TermId> {
        let data = self.index.data;
        let (mut links, mut objects) = (Vec::new(), Vec::new());
        while let Some(term) = terms.pop() {
            if matches!(shares[term.index()], Share::Whole(_)) {
                continue;
            }
            shares[term.index()] = Share::Whole(distance);
            terms.extend(self.annotations.get(&term).into_iter().flatten());
            for quad in
                self.descriptions_of(term).flat_map(|it| self.index.positions(it)).map(|&at| self.index.quad(at))
            {
                mention(quad.predicate, shares);
                if let Some(graph) = quad.graph.filter(|&graph| !data.is_blank(graph)) {
                    mention(graph, shares);
                }
                if self.verbs.contains(&Some(quad.predicate)) && !data.is_blank(quad.object) {
                    mention(quad.object, shares);
                } else {
                    objects.push(quad.object);
                }
            }
            while let Some(object) = objects.pop() {
                match data.node(object) {
                    Node::Triple([subject, predicate, inner]) => {
                        mention(predicate, shares);
                        objects.extend([subject, inner]);
                    }
                    Node::Literal(_) => {
                        if let Some(datatype) = data.datatype(object) {
                            mention(datatype, shares);
                        }
                    }
                    // It has been looked at. That takes time for each of its statements, so it is done only once.
                    _ if shares[object.index()] != Share::Nothing => links.push(object),
                    _ => {
                        mention(object, shares);
                        if self.is_part(object) { terms.push(object) } else { links.push(object) }
                    }
                }
            }
        }
        links
    }
}

fn mention(term: TermId, shares: &mut [Share]) {
    if shares[term.index()] == Share::Nothing {
        shares[term.index()] = Share::Labels;
    }
}
