//! A dataset by subject, with how often each term is used.

use foldhash::HashMap;

use super::{Dataset, Node, QuadIds, Sharing, TermId};
use crate::vocab::rdf;
use crate::{Blank, BlankId, OrderedSet};

const NONE: u32 = u32::MAX;

/// All that one graph says about one subject.
#[derive(Clone, Copy, Debug)]
pub struct Description {
    /// The graph.
    pub graph: Option<TermId>,
    /// The subject.
    pub subject: TermId,
    /// Whether the subject stood at the top level of the source.
    pub top_level: bool,
    /// The range of its quads in `Index::order`.
    start: u32,
    end: u32,
}

#[derive(Clone, Copy)]
struct Usage {
    /// Its description in one graph. Those in other graphs are in `Index::elsewhere`.
    description: u32,
    /// The number of quads that have it as their object, and the first of them.
    references: u32,
    referrer: u32,
    /// It names a graph, is part of a triple term, occurs in two graphs, or may occur outside the dataset.
    pinned: bool,
}

/// The descriptions of a dataset, graph by graph, in the order of the source.
///
/// A subject that stood at the top level is ordered by where it first did so, and any other by its first statement.
pub struct Index<'d> {
    /// The dataset.
    pub data: &'d Dataset,
    descriptions: Vec<Description>,
    order: Vec<u32>,
    usage: Vec<Usage>,
    elsewhere: HashMap<(Option<TermId>, TermId), u32>,
    has_named_graphs: bool,
    list_terms: [Option<TermId>; 3],
}

/// The quads of `data` in runs that have one subject and one graph.
fn runs(data: &Dataset) -> impl Iterator<Item = &[QuadIds]> {
    data.quad_ids().chunk_by(|a, b| a.subject == b.subject && a.graph == b.graph)
}

impl<'d> Index<'d> {
    /// Indexes `data`.
    pub fn new(data: &'d Dataset) -> Self {
        let unused = Usage { description: NONE, references: 0, referrer: NONE, pinned: false };
        let mut index = Index {
            data,
            descriptions: Vec::new(),
            order: vec![0; data.len()],
            usage: vec![unused; data.term_count()],
            elsewhere: HashMap::default(),
            has_named_graphs: data.quad_ids().iter().any(|quad| quad.graph.is_some()),
            list_terms: [rdf::FIRST, rdf::REST, rdf::NIL].map(|iri| data.find_iri(iri)),
        };
        index.find_descriptions();
        index.sort_descriptions();
        index.distribute_quads();
        if index.has_named_graphs {
            index.pin_across_graphs();
        }
        index.pin_quoted_and_shared();
        index
    }

    /// Until the descriptions are sorted, `start` is the place in the source and `end` the number of quads.
    fn find_descriptions(&mut self) {
        let mut start = 0;
        for run in runs(self.data) {
            let QuadIds { subject, graph, .. } = run[0];
            let number = self.number(graph, subject).unwrap_or_else(|| {
                self.descriptions.push(Description { graph, subject, top_level: false, start, end: 0 });
                self.register(self.descriptions.len() - 1)
            });
            self.descriptions[number].end += run.len() as u32;
            start += run.len() as u32;
        }
    }

    fn register(&mut self, number: usize) -> usize {
        let Description { graph, subject, .. } = self.descriptions[number];
        let usage = &mut self.usage[subject.index()];
        if usage.description == NONE {
            usage.description = number as u32;
        } else {
            usage.pinned = true;
            self.elsewhere.insert((graph, subject), number as u32);
        }
        number
    }

    /// The descriptions in the order of the source. Those at the top level come in that order, and so do the others.
    fn merge_top_level(&mut self) -> Vec<Description> {
        let mut at_top = Vec::new();
        for &(graph, subject, at) in &self.data.notes.top_level {
            if let Some(number) = self.number(graph, subject).filter(|&number| !self.descriptions[number].top_level) {
                self.descriptions[number] = Description { top_level: true, start: at, ..self.descriptions[number] };
                at_top.push(number as u32);
            }
        }
        let mut merged = Vec::with_capacity(self.descriptions.len());
        let mut others = self.descriptions.iter().filter(|description| !description.top_level).peekable();
        for number in at_top {
            let description = self.descriptions[number as usize];
            while let Some(other) = others.next_if(|other| other.start < description.start) {
                merged.push(*other);
            }
            merged.push(description);
        }
        merged.extend(others);
        merged
    }

    fn sort_descriptions(&mut self) {
        // N-Quads can go back and forth between graphs. Each then takes the turn of its first quad.
        let mut graphs = OrderedSet::default();
        if self.has_named_graphs && !self.data.notes.orders_graphs {
            graphs.extend(self.descriptions.iter().map(|description| description.graph));
        }
        if self.data.notes.has_top_level() {
            self.descriptions = self.merge_top_level();
        }
        if graphs.len() > 1 {
            self.descriptions.sort_by_cached_key(|description| graphs.get_index_of(&description.graph));
        }

        self.elsewhere.clear();
        for description in &self.descriptions {
            self.usage[description.subject.index()].description = NONE;
        }
        let mut start = 0;
        for number in 0..self.descriptions.len() {
            let description = &mut self.descriptions[number];
            let size = description.end;
            description.start = start;
            description.end = start;
            start += size;
            self.register(number);
        }
    }

    fn distribute_quads(&mut self) {
        let mut at = 0;
        for run in runs(self.data) {
            let Some(number) = self.number(run[0].graph, run[0].subject) else {
                unreachable!("every subject has a description");
            };
            let end = &mut self.descriptions[number].end;
            for quad in run {
                self.order[*end as usize] = at;
                let usage = &mut self.usage[quad.object.index()];
                usage.references += 1;
                usage.referrer = usage.referrer.min(at);
                *end += 1;
                at += 1;
            }
        }
    }

    fn pin_across_graphs(&mut self) {
        let quads = self.data.quad_ids();
        for quad in quads {
            let usage = &mut self.usage[quad.object.index()];
            usage.pinned |= quads[usage.referrer as usize].graph != quad.graph
                || self.descriptions.get(usage.description as usize).is_some_and(|home| home.graph != quad.graph);
            if let Some(graph) = quad.graph {
                self.usage[graph.index()].pinned = true;
            }
        }
    }

    fn pin_quoted_and_shared(&mut self) {
        for id in self.data.term_ids() {
            match (self.data.node(id), self.data.sharing) {
                (Node::Triple(parts), _) => {
                    for part in parts {
                        self.usage[part.index()].pinned = true;
                    }
                }
                (Node::Blank(_), Sharing::All)
                | (Node::Blank(Blank { id: BlankId::Label(_), .. }), Sharing::Labelled) => {
                    self.usage[id.index()].pinned = true;
                }
                _ => {}
            }
        }
    }

    /// Every description. Those of one graph are adjacent, unless the source chose to return to it.
    #[inline]
    pub fn descriptions(&self) -> &[Description] {
        &self.descriptions
    }

    /// The place in [`Index::descriptions`] of what `graph` says about `subject`.
    #[inline]
    pub fn number(&self, graph: Option<TermId>, subject: TermId) -> Option<usize> {
        let first = self.usage[subject.index()].description;
        if first == NONE {
            return None;
        }
        // The test spares most datasets a visit to a table that is too large for the cache.
        let home = if self.has_named_graphs { self.descriptions[first as usize].graph } else { None };
        if home == graph {
            Some(first as usize)
        } else {
            self.elsewhere.get(&(graph, subject)).map(|&number| number as usize)
        }
    }

    /// The positions of the quads of a description, in first-seen order.
    #[inline]
    pub fn positions(&self, description: &Description) -> &[u32] {
        &self.order[description.start as usize..description.end as usize]
    }

    /// The positions of the quads of `graph` that have this subject.
    #[inline]
    pub fn about(&self, graph: Option<TermId>, subject: TermId) -> &[u32] {
        self.number(graph, subject).map_or(&[], |number| self.positions(&self.descriptions[number]))
    }

    /// The quad at a position.
    #[inline]
    pub fn quad(&self, position: u32) -> QuadIds {
        self.data.quads[position as usize]
    }

    /// The number of quads that have `term` as their object.
    #[inline]
    pub fn references(&self, term: TermId) -> u32 {
        self.usage[term.index()].references
    }

    /// The position of the first quad that has `term` as their object.
    #[inline]
    pub fn referrer(&self, term: TermId) -> Option<u32> {
        Some(self.usage[term.index()].referrer).filter(|&at| at != NONE)
    }

    /// Whether `term` is a blank node that occurs only as a subject or an object, all in one graph, and as an object
    /// exactly `references` times. Only such a node can lose its label.
    #[inline]
    pub fn is_local_blank(&self, term: TermId, references: u32) -> bool {
        let usage = self.usage[term.index()];
        !usage.pinned && usage.references == references && self.data.is_blank(term)
    }

    /// Whether `term` is `rdf:nil`.
    #[inline]
    pub fn is_nil(&self, term: TermId) -> bool {
        self.list_terms[2] == Some(term)
    }

    /// The positions of the `rdf:first` and the `rdf:rest` of `node`, if `graph` says just those two things about it.
    pub fn cell(&self, graph: Option<TermId>, node: TermId) -> Option<[u32; 2]> {
        let &[a, b] = self.about(graph, node) else { return None };
        [[a, b], [b, a]].into_iter().find(|pair| pair.map(|at| Some(self.quad(at).predicate)) == self.list_terms[..2])
    }
}
