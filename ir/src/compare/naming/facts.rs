//! What a dataset says about each blank node, and which of it identifies the node.

use foldhash::HashMap;

use super::digest::{Digests, pair};
use crate::vocab::rdf;
use crate::{Dataset, Node, QuadIds, Tag, TermId};

/// How much a statement tells of which node its subject is, the most first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Weight {
    /// It is part of what the node is: nobody adds one later.
    Defines,
    /// It gives the node a name.
    Names,
    Describes,
}

impl Weight {
    /// It goes by the local name, so that it holds for every vocabulary that has a `name` or a `label`.
    fn of(predicate: &str) -> Self {
        let local = predicate.rsplit(['/', '#', ':']).next().unwrap_or(predicate);
        match local {
            "first" | "reifies" | "subject" | "predicate" | "object" | "annotatedSource" | "annotatedProperty"
            | "annotatedTarget" | "onProperty" | "onClass" | "someValuesFrom" | "allValuesFrom" | "hasValue"
            | "inverseOf" | "complementOf" | "path"
                if predicate.starts_with("http://www.w3.org/") =>
            {
                Weight::Defines
            }
            "label" | "prefLabel" | "name" | "title" | "identifier" | "id" => Weight::Names,
            _ => Weight::Describes,
        }
    }
}

/// The weights of predicates, each found once.
#[derive(Default)]
pub struct Weights(HashMap<TermId, Weight>);

impl Weights {
    pub fn of(&mut self, data: &Dataset, predicate: TermId) -> Weight {
        *self.0.entry(predicate).or_insert_with(|| Weight::of(data.predicate(predicate)))
    }
}

/// The statements about one blank node. Hashes are added up, so that their order plays no part.
#[derive(Clone, Copy, Default)]
pub struct Facts {
    defining: u64,
    /// Whether its first name is a translation, and the hash of that name.
    name: Option<(bool, u64)>,
    /// All whose object is no blank node; and for the name of a graph, all in that graph.
    pub values: u64,
    /// How many there are of any kind.
    pub count: u32,
}

impl Facts {
    /// The few that identify the node, if it has such.
    pub fn identity(&self) -> Option<u64> {
        if self.defining == 0 { self.name.map(|(_, name)| name) } else { Some(self.defining) }
    }

    fn add(&mut self, data: &Dataset, quad: QuadIds, weight: Weight, hash: u64) {
        self.count += 1;
        if data.is_blank(quad.object) {
            return;
        }
        self.values = self.values.wrapping_add(hash);
        match weight {
            Weight::Defines => self.defining = self.defining.wrapping_add(hash),
            Weight::Names => {
                let tag = data.literal(quad.object).map(|literal| literal.tag);
                let name = (matches!(tag, Some(Tag::Language(language, _)) if language != "en"), hash);
                self.name = Some(self.name.map_or(name, |known| known.min(name)));
            }
            Weight::Describes => {}
        }
    }
}

/// How a statement leads to a blank node.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Step {
    Object,
    /// By `rdf:first`.
    Item,
    /// By `rdf:rest`.
    Rest,
    /// The node is part of a triple term.
    Quoted,
}

/// A statement that leads to a blank node.
#[derive(Clone, Copy)]
pub struct Link {
    pub quad: QuadIds,
    /// The number of the subject, if that is a blank node.
    pub from: Option<u32>,
    pub to: u32,
    pub step: Step,
    /// The hash of the statement, but for its blank nodes.
    pub hash: u64,
}

/// The blank nodes of a dataset, by number.
pub struct Survey {
    pub nodes: Vec<TermId>,
    pub facts: Vec<Facts>,
    /// Sorted by `from`.
    pub links: Vec<Link>,
    /// By node, where the links from it start; and then where those of the last node end.
    starts: Vec<usize>,
}

impl Survey {
    /// Numbers the `nodes`, which are all the blank nodes of `data`, in this order.
    pub fn new(data: &Dataset, nodes: Vec<TermId>) -> Self {
        let mut numbers = vec![None; data.term_count()];
        for (node, number) in nodes.iter().zip(0u32..) {
            numbers[node.index()] = Some(number);
        }
        let number = |id: TermId| numbers[id.index()];
        let mut this =
            Survey { facts: vec![Facts::default(); nodes.len()], nodes, links: Vec::new(), starts: Vec::new() };
        let [first, rest] = [rdf::FIRST, rdf::REST].map(|iri| data.find_iri(iri));
        let (mut digests, mut weights) = (Digests::new(data), Weights::default());
        for &quad in data.quad_ids() {
            let (from, graph) = (number(quad.subject), quad.graph.and_then(number));
            if from.or(graph).is_none() && matches!(data.node(quad.object), Node::Iri(_) | Node::Literal(_)) {
                continue;
            }
            let terms = [quad.subject, quad.predicate, quad.object].into_iter().chain(quad.graph);
            let hash = terms.fold(0, |hash, term| pair(hash, digests.of(term)));
            if let Some(graph) = graph {
                let facts = &mut this.facts[graph as usize];
                facts.values = facts.values.wrapping_add(hash);
            }
            if let Some(from) = from {
                this.facts[from as usize].add(data, quad, weights.of(data, quad.predicate), hash);
            }
            let step = match from {
                Some(_) if Some(quad.predicate) == first => Step::Item,
                Some(_) if Some(quad.predicate) == rest => Step::Rest,
                _ => Step::Object,
            };
            this.links.extend(number(quad.object).map(|to| Link { quad, from, to, step, hash }));
            let (mut object, mut hash) = (quad.object, hash);
            while let Node::Triple([subject, _, inner]) = data.node(object) {
                for part in [subject, inner] {
                    hash = pair(hash, 0);
                    this.links.extend(number(part).map(|to| Link { quad, from, to, step: Step::Quoted, hash }));
                }
                object = inner;
            }
        }
        this.sort_links();
        this
    }

    fn sort_links(&mut self) {
        self.links.sort_unstable_by_key(|link| link.from);
        let mut start = 0;
        for node in 0..=self.nodes.len() as u32 {
            start += self.links[start..].iter().take_while(|link| link.from < Some(node)).count();
            self.starts.push(start);
        }
    }

    /// The links from the blank node `from`, or those from IRIs.
    pub fn links_from(&self, from: Option<u32>) -> impl Iterator<Item = &Link> {
        match from {
            Some(node) => self.links[self.starts[node as usize]..self.starts[node as usize + 1]].iter(),
            None => self.links[..self.starts[0]].iter(),
        }
    }
}
