//! Where each node is described: at the top level, or under one of the lines that name it.

use xlat_ir::TermId;
use xlat_ir::blank::push_label_for_name;
use xlat_ir::vocab::rdf;

use super::entries::{Entries, Entry};
use super::labels::Labels;
use super::operators::is_axiom;
use super::source::Source;
use crate::shared::layout::MAX_NESTING;

#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    /// Its mentions say all there is.
    Nowhere,
    Top,
    /// Under the entry at this position.
    Under(u32),
    /// It is a cell of a sequence, and the entry at this position leads to it.
    Cell(u32),
}

/// By term.
pub struct Places(Vec<Place>);

impl Places {
    pub fn new(source: &Source<'_, '_>, entries: &Entries<'_, '_>, labels: &Labels<'_>) -> Self {
        let data = source.index.data;
        let homes = homes(source, entries);
        let place = |node: TermId| {
            let has_entries = entries.under(node).len() > 0;
            match homes[node.index()] {
                None if has_entries || labels.of(node).is_some() => Place::Top,
                Some(home) if has_entries && nests(source, entries, labels, entries.at(home)) => Place::Under(home),
                Some(_) if has_entries => Place::Top,
                _ => Place::Nowhere,
            }
        };
        let mut this = Places(data.term_ids().map(place).collect());
        this.break_rings(source, entries);
        this.descend(source, entries);
        this
    }

    pub fn of(&self, node: TermId) -> Place {
        self.0[node.index()]
    }

    pub fn raise(&mut self, node: TermId) {
        self.0[node.index()] = Place::Top;
    }

    /// The nodes at the top level, in the order of the source. One that was never a subject takes the turn of the first
    /// node under it.
    pub fn top_level(&self, source: &Source<'_, '_>, entries: &Entries<'_, '_>) -> Vec<TermId> {
        let (index, mut nodes) = (source.index, xlat_ir::OrderedSet::default());
        for description in index.descriptions() {
            let hosts = index.positions(description).iter().map(|&at| entries.at(at).host);
            let undescribed = hosts.filter(|&host| index.number(None, host).is_none());
            nodes.extend([description.subject].into_iter().chain(undescribed).filter(|&it| self.of(it) == Place::Top));
        }
        nodes.into_iter().collect()
    }

    /// In each ring of nodes that would stand under one another, raises the first that is not within a list.
    fn break_rings(&mut self, source: &Source<'_, '_>, entries: &Entries<'_, '_>) {
        let data = source.index.data;
        // The start of the walk that first reached each node.
        let mut walks = vec![None; self.0.len()];
        for start in data.term_ids() {
            let link = |node: TermId| if let Place::Under(at) = self.of(node) { Some(entries.at(at)) } else { None };
            let mut node = start;
            while walks[node.index()].is_none()
                && let Some(entry) = link(node)
            {
                walks[node.index()] = Some(start);
                node = entry.host;
            }
            if walks[node.index()] != Some(start) {
                continue;
            }
            let ring = std::iter::successors(link(node), |entry| link(entry.host).filter(|next| next.target != node));
            let first = ring.min_by_key(|entry| {
                let is_tail = source.lists.starts_at(entry.host) && data.predicate(entry.predicate) == rdf::REST;
                (is_tail, source.index.number(None, entry.target))
            });
            self.raise(first.map_or(node, |entry| entry.target));
        }
    }

    /// Finds the sequences, and raises what would stand too deep.
    fn descend(&mut self, source: &Source<'_, '_>, entries: &Entries<'_, '_>) {
        let data = source.index.data;
        let mut open: Vec<_> = data.term_ids().filter(|&node| self.of(node) == Place::Top).map(|it| (it, 0)).collect();
        while let Some((host, depth)) = open.pop() {
            let is_cell = matches!(self.of(host), Place::Cell(_));
            for entry in entries.under(host) {
                if self.of(entry.target) != Place::Under(entry.position) {
                    continue;
                }
                // An item is on the line of its cell, and cannot be a sequence itself.
                let is_item = is_cell && data.predicate(entry.predicate) == rdf::FIRST;
                let mut depth = depth + usize::from(!is_cell);
                if source.lists.starts_at(entry.target) && !is_item {
                    self.0[entry.target.index()] = Place::Cell(entry.position);
                } else if depth > MAX_NESTING {
                    self.raise(entry.target);
                    depth = 0;
                }
                open.push((entry.target, depth));
            }
        }
    }
}

/// By term, the entry that its own would stand under: the last before them in the source, or else the first.
fn homes(source: &Source<'_, '_>, entries: &Entries<'_, '_>) -> Vec<Option<u32>> {
    let data = source.index.data;
    let mut homes = vec![None::<u32>; data.term_count()];
    for entry in data.term_ids().flat_map(|host| entries.under(host)) {
        let start = entries.under(entry.target).next().map_or(0, |first| first.position);
        let distance = |at: u32| (at > start, at.abs_diff(start));
        let home = &mut homes[entry.target.index()];
        if home.is_none_or(|home| distance(entry.position) < distance(home)) {
            *home = Some(entry.position);
        }
    }
    homes
}

/// Whether the target of `home`, which has entries, is described there.
fn nests(source: &Source<'_, '_>, entries: &Entries<'_, '_>, labels: &Labels<'_>, home: Entry) -> bool {
    let (data, node) = (source.index.data, home.target);
    if source.is_outline {
        return source.index.number(None, node).is_some() && !source.stood_at_top(node);
    }
    // What has a name of its own is looked for at the top level, unless there are only values to it and no
    // axiom mentions it.
    let has_only_values = entries.under(node).all(|entry| data.literal(entry.target).is_some());
    let is_named = labels.of(node).is_some_and(|label| {
        let mut identifier = String::new();
        push_label_for_name(&mut identifier, label.text);
        source.identifier(node) == Some(&identifier)
    });
    entries.mentions(node) == 1
        && (has_only_values && !is_axiom(data.predicate(home.predicate)) || data.is_blank(node) && !is_named)
}
