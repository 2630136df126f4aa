//! The order of one subject's statements.

use std::borrow::Cow;

use xlat_ir::{Index, TermId};

/// Groups statements by predicate: a few chosen predicates first, and the others as the source first had them.
#[derive(Clone)]
pub struct Grouper<'i, 'd> {
    index: &'i Index<'d>,
    leading: Vec<TermId>,
    /// By predicate, its rank in the description at hand.
    ranks: Vec<u32>,
    /// Room to sort in.
    keys: Vec<u64>,
}

impl<'i, 'd> Grouper<'i, 'd> {
    pub fn new(index: &'i Index<'d>, leading: &[&str]) -> Self {
        let leading = leading.iter().filter_map(|iri| index.data.find_iri(iri)).collect();
        Grouper { index, leading, ranks: vec![0; index.data.term_count()], keys: Vec::new() }
    }

    /// The positions of what `graph` says about `subject`, in order.
    pub fn statements(&mut self, graph: Option<TermId>, subject: TermId) -> Cow<'i, [u32]> {
        let (index, ranks) = (self.index, &mut self.ranks[..]);
        let positions = index.about(graph, subject);
        let predicate = |at: u32| index.quad(at).predicate.index();
        for (rank, &at) in positions.iter().enumerate().rev() {
            ranks[predicate(at)] = (self.leading.len() + rank) as u32;
        }
        for (rank, leader) in self.leading.iter().enumerate() {
            ranks[leader.index()] = rank as u32;
        }
        if positions.is_sorted_by_key(|&at| ranks[predicate(at)]) {
            return Cow::Borrowed(positions);
        }
        // Positions ascend, so a sort of whole numbers keeps the order of the values of each predicate.
        self.keys.clear();
        self.keys.extend(positions.iter().map(|&at| u64::from(ranks[predicate(at)]) << 32 | u64::from(at)));
        self.keys.sort_unstable();
        self.keys.iter().map(|&key| key as u32).collect()
    }
}
