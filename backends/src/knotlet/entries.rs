//! What stands under each node, once operators have taken their statements.

use foldhash::HashMap;
use xlat_ir::conventions::knotlet::operator::Operator;
use xlat_ir::vocab::{owl, rdf, rdfs, skos};
use xlat_ir::{Anchor, Index, TermId};

use super::labels::Labels;
use super::operators::{self, Role};
use super::source::Source;

/// An object's line, with the predicate above it.
#[derive(Clone, Copy)]
pub struct Entry {
    /// The node that it stands under.
    pub host: TermId,
    pub predicate: TermId,
    pub operator: Option<Operator>,
    /// What the line names.
    pub target: TermId,
    /// The position of the quad that it states first.
    pub position: u32,
}

pub struct Entries<'i, 'd> {
    index: &'i Index<'d>,
    /// By position.
    roles: Vec<Role>,
    /// By term, the positions of its entries, in the order of the source.
    hosted: Vec<Vec<u32>>,
    /// By term, how many entries name it.
    mentions: Vec<u32>,
    is_order_kept: bool,
}

impl<'i, 'd> Entries<'i, 'd> {
    /// The entries for all quads but those of `labels`.
    pub fn new(source: &Source<'i, 'd>, labels: &Labels<'_>) -> Self {
        let (index, terms) = (source.index, source.index.data.term_count());
        let mut this = Entries {
            index,
            roles: operators::roles(source, labels),
            hosted: vec![Vec::new(); terms],
            mentions: vec![0; terms],
            is_order_kept: source.is_outline,
        };
        for (quad, at) in index.data.quad_ids().iter().zip(0..) {
            let is_label = labels.of(quad.subject).is_some_and(|label| label.position == at);
            if !is_label && matches!(this.roles[at as usize], Role::Line(_)) {
                this.add(at);
            }
        }
        this
    }

    /// Gives the quad at `position` a line.
    pub fn add(&mut self, position: u32) {
        let Entry { host, target, .. } = self.at(position);
        let hosted = &mut self.hosted[host.index()];
        hosted.insert(hosted.partition_point(|&earlier| earlier < position), position);
        self.mentions[target.index()] += 1;
    }

    pub fn at(&self, position: u32) -> Entry {
        let quad = self.index.quad(position);
        let operator = if let Role::Line(operator) = self.roles[position as usize] { operator } else { None };
        let (host, target) =
            if operator == Some(Operator::Inverse) { (quad.object, quad.subject) } else { (quad.subject, quad.object) };
        Entry { host, predicate: quad.predicate, operator, target, position }
    }

    pub fn under(&self, host: TermId) -> impl ExactSizeIterator<Item = Entry> {
        self.hosted[host.index()].iter().map(|&position| self.at(position))
    }

    pub fn mentions(&self, node: TermId) -> u32 {
        self.mentions[node.index()]
    }

    /// The entries of `host` by predicate and operator, with types and labels first and annotated axioms last.
    /// The one that its own line has `stated` is left out.
    pub fn grouped(&self, host: TermId, stated: Option<u32>) -> Vec<Entry> {
        let mut entries: Vec<_> = self.under(host).filter(|entry| Some(entry.position) != stated).collect();
        let mut firsts = HashMap::default();
        entries.sort_by_cached_key(|entry| {
            let section = match (self.index.data.predicate(entry.predicate), entry.operator) {
                _ if self.is_order_kept => 0,
                (rdf::TYPE, _) => 0,
                (rdfs::LABEL | skos::PREF_LABEL, None) => 1,
                (owl::ANNOTATED_SOURCE, Some(Operator::Inverse)) => 3,
                _ => 2,
            };
            (section, *firsts.entry((entry.predicate, entry.operator)).or_insert(entry.position))
        });
        entries
    }

    /// Moves the comment of a quad that an operator implies to the line that does so.
    pub fn anchor(&self, anchor: Anchor) -> Anchor {
        if let Anchor::Quad(at) = anchor
            && let Role::Implied(line) = self.roles[at as usize]
        {
            return Anchor::Quad(line);
        }
        anchor
    }
}
