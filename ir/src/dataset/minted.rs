//! Blank nodes that have no label, by their numbers. Readers count them up, so a list finds them without hashing.

use super::TermId;

/// How far the list may reach beyond twice the number of terms.
const SLACK: u64 = 1024;

/// The nodes of one scope, from the first that was met.
#[derive(Clone, Debug, Default)]
pub(super) struct Minted {
    scope: u32,
    first: u64,
    ids: Vec<Option<TermId>>,
    /// Whether a number was too large. The list must never grow to cover it, or its node would be added twice.
    is_closed: bool,
}

impl Minted {
    pub fn clear(&mut self) {
        self.ids.clear();
        self.is_closed = false;
    }

    #[inline]
    fn offset(&self, scope: u32, number: u64) -> Option<u64> {
        if scope == self.scope { number.checked_sub(self.first) } else { None }
    }

    #[inline]
    pub fn get(&self, scope: u32, number: u64) -> Option<TermId> {
        *self.ids.get(usize::try_from(self.offset(scope, number)?).ok()?)?
    }

    /// Lists a node that is not listed as the newest term, `id`. A node that is refused once is refused always.
    #[inline]
    pub fn insert(&mut self, scope: u32, number: u64, id: TermId) -> bool {
        if self.ids.is_empty() {
            (self.scope, self.first) = (scope, number);
        }
        let Some(offset) = self.offset(scope, number) else { return false };
        if offset >= self.ids.len() as u64 {
            self.is_closed |= offset > 2 * id.index() as u64 + SLACK;
            if self.is_closed {
                return false;
            }
            self.ids.resize(offset as usize + 1, None);
        }
        self.ids[offset as usize] = Some(id);
        true
    }
}

#[cfg(test)]
mod tests {
    use crate::{Blank, BlankId, Dataset, Quad, Term};

    #[test]
    fn a_node_is_one_term_in_whatever_order_the_numbers_come() {
        let numbers = || (5..10).chain([3000, u64::MAX, 0]).chain(1..4000);
        let nodes = numbers().flat_map(|number| [0, 1].map(|scope| Blank { scope, id: BlankId::Fresh(number) }));
        let quad =
            |node| Quad { subject: Term::Blank(node), predicate: "urn:p", object: Term::Blank(node), graph: None };
        let dataset = Dataset::from_iter(nodes.map(quad));
        assert_eq!((dataset.len(), dataset.term_count()), (2 * 4001, 2 * 4001 + 1));
    }
}
