//! Which blank nodes can be written at the one place where they are used.

use xlat_ir::vocab::rdfs;
use xlat_ir::{Blank, BlankId, Description, Index, Node, TermId};

use super::MAX_NESTING;
use super::lists::Lists;

pub struct Nesting<'i, 'd> {
    index: &'i Index<'d>,
    /// By description.
    is_nested: Vec<bool>,
    pub lists: Lists<'i, 'd>,
}

/// Whether the subject is a blank node that its author named, as Knotlet's are: it stood at the top level, and its
/// identifier spells its `rdfs:label`. It keeps its name and its place.
pub fn is_named_blank(index: &Index<'_>, description: &Description) -> bool {
    if !description.top_level {
        return false;
    }
    let Node::Blank(Blank { id: BlankId::Label(name), .. }) = index.data.node(description.subject) else {
        return false;
    };
    let spells = |label: &str| {
        let mut spelt = String::new();
        xlat_ir::blank::push_label_for_name(&mut spelt, label);
        spelt.eq_ignore_ascii_case(name)
    };
    let quads = index.positions(description).iter().map(|&at| index.quad(at));
    let mut labels = quads.filter(|quad| index.data.iri(quad.predicate) == Some(rdfs::LABEL));
    labels.any(|quad| index.data.literal(quad.object).is_some_and(|label| spells(label.text)))
}

impl<'i, 'd> Nesting<'i, 'd> {
    /// Nests every node that can be.
    pub fn new(index: &'i Index<'d>) -> Self {
        Self::restricted(index, |_| true, |_| true)
    }

    /// Nests only nodes that `may_lose_label`, and finds only lists whose every member `may_be_item`.
    pub fn restricted(
        index: &'i Index<'d>,
        may_lose_label: impl Fn(TermId) -> bool,
        may_be_item: impl Fn(TermId) -> bool,
    ) -> Self {
        let can_nest = |description: &Description| {
            index.is_local_blank(description.subject, 1)
                && may_lose_label(description.subject)
                && !is_named_blank(index, description)
        };
        let mut is_nested: Vec<bool> = index.descriptions().iter().map(can_nest).collect();
        let parents = parents(index, &is_nested);
        break_cycles(&parents, &mut is_nested);
        let lists = Lists::find(index, |number| {
            is_nested[number]
                && index.positions(&index.descriptions()[number]).iter().all(|&at| may_be_item(index.quad(at).object))
        });
        let mut nesting = Nesting { index, is_nested, lists };
        nesting.limit_depth(&parents);
        nesting
    }

    /// Whether description number `number` is written inside another.
    pub fn is_nested(&self, number: usize) -> bool {
        self.is_nested[number]
    }

    /// Whether `node`, an object in `graph`, is written in place, with no label.
    #[inline]
    pub fn is_in_place(&self, graph: Option<TermId>, node: TermId) -> bool {
        self.index.is_local_blank(node, 1) && self.index.number(graph, node).is_none_or(|number| self.is_nested[number])
    }

    /// Leaves each node that would stand too deep at the top level.
    fn limit_depth(&mut self, parents: &[u32]) {
        let mut depths: Vec<Option<u8>> = self.is_nested.iter().map(|&is_nested| (!is_nested).then_some(0)).collect();
        // The descriptions on the way up to one whose depth is known.
        let mut way = Vec::new();
        for start in 0..depths.len() {
            let mut number = start;
            let mut depth = loop {
                if let Some(depth) = depths[number] {
                    break depth;
                }
                way.push(number);
                number = parents[number] as usize;
            };
            while let Some(number) = way.pop() {
                let node = self.index.descriptions()[number].subject;
                depth += u8::from(!self.is_tail(node));
                if usize::from(depth) > MAX_NESTING {
                    self.is_nested[number] = false;
                    self.lists.exclude(node);
                    depth = 0;
                }
                depths[number] = Some(depth);
            }
        }
    }

    /// Whether `node` is the rest of a list, and so as deep as the cell before it.
    fn is_tail(&self, node: TermId) -> bool {
        if !self.lists.starts_at(node) {
            return false;
        }
        let Some(at) = self.index.referrer(node) else { return false };
        let quad = self.index.quad(at);
        self.lists.starts_at(quad.subject)
            && self.index.cell(quad.graph, quad.subject).is_some_and(|[_, rest]| rest == at)
    }
}

/// For each description that `is_nested`, the one that holds it. Any other has itself.
fn parents(index: &Index<'_>, is_nested: &[bool]) -> Vec<u32> {
    let parent = |description: &Description| {
        let quad = index.quad(index.referrer(description.subject)?);
        index.number(quad.graph, quad.subject)
    };
    let mut parents = Vec::with_capacity(is_nested.len());
    for (number, description) in index.descriptions().iter().enumerate() {
        let holder = if is_nested[number] { parent(description) } else { None };
        debug_assert_eq!(holder.is_some(), is_nested[number], "one statement leads to a node that can nest");
        parents.push(holder.unwrap_or(number) as u32);
    }
    parents
}

/// In each ring of nodes that would nest in one another, leaves the first at the top level.
fn break_cycles(parents: &[u32], is_nested: &mut [bool]) {
    let parent = |number: usize| parents[number] as usize;
    // The walk that first reached each description.
    let mut walks = vec![u32::MAX; is_nested.len()];
    for start in 0..is_nested.len() {
        let mut at = start;
        while is_nested[at] && walks[at] == u32::MAX {
            walks[at] = start as u32;
            at = parent(at);
        }
        if walks[at] == start as u32 {
            let ring = std::iter::successors(Some(at), |&number| Some(parent(number)).filter(|&next| next != at));
            is_nested[ring.min().unwrap_or(at)] = false;
        }
    }
}
