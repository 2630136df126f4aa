//! A set of quads in first-seen order. An `IndexSet` would take twice the memory, and miss the cache for each new quad.
//!
//! A quad is filed under its newest term. That was most often met a moment ago and has few quads, which form a chain.
//! Only the quads of a term that has many go in a hash table.

use std::hash::BuildHasher;
use std::ops::Deref;

use hashbrown::HashTable;

use super::{QuadIds, widen};

/// The end of a chain.
const NONE: u32 = u32::MAX;
/// In place of a chain whose quads are in the table.
const CROWDED: u32 = u32::MAX - 1;
/// A chain that is found to be longer moves to the table.
const LONGEST_WALK: usize = 12;

#[derive(Clone, Copy, Debug)]
struct Chain {
    /// The position of its last quad.
    last: u32,
    /// The union of the [`signature`]s of its quads, which shows that most new quads are new without a walk.
    signatures: u32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Quads {
    list: Vec<QuadIds>,
    /// By position, that of the quad before it in its chain.
    earlier: Vec<u32>,
    /// By term.
    chains: Vec<Chain>,
    /// The positions of the quads of crowded terms, each with half of its hash.
    crowded: HashTable<(u32, u32)>,
    hasher: foldhash::fast::RandomState,
}

#[inline(always)]
fn newest(quad: QuadIds) -> usize {
    quad.subject.max(quad.predicate).max(quad.object).index()
}

/// Two bits that depend on all of the quad.
#[inline(always)]
fn signature(quad: QuadIds) -> u32 {
    let [subject, predicate, object] = [quad.subject.0.get(), quad.predicate.0.get(), quad.object.0.get()];
    let graph = quad.graph.map_or(0, |graph| graph.0.get());
    let mixed = widen(subject ^ predicate.rotate_left(11) ^ object.rotate_left(19) ^ graph.rotate_left(6));
    1 << (mixed >> 59) | 1 << (mixed >> 54 & 31)
}

impl Quads {
    #[inline]
    pub fn position(&self, quad: QuadIds) -> Option<u32> {
        let chain = self.chains.get(newest(quad))?;
        if signature(quad) & !chain.signatures != 0 {
            None
        } else if chain.last == CROWDED {
            self.find_crowded(quad)
        } else {
            self.walk(chain.last).find(|&at| self.list[at as usize] == quad)
        }
    }

    /// Adds `quad` unless it is there, and returns its position.
    #[inline(always)]
    pub fn insert(&mut self, quad: QuadIds) -> u32 {
        let (term, signature) = (newest(quad), signature(quad));
        if term >= self.chains.len() {
            self.chains.resize(term + 64, Chain { last: NONE, signatures: 0 });
        }
        if signature & !self.chains[term].signatures == 0 {
            return self.insert_doubtful(quad);
        }
        self.link(quad, term, signature)
    }

    /// Adds a new quad to the chain of `term`.
    #[inline(always)]
    fn link(&mut self, quad: QuadIds, term: usize, signature: u32) -> u32 {
        let (at, chain) = (self.list.len() as u32, &mut self.chains[term]);
        self.earlier.push(chain.last);
        *chain = Chain { last: at, signatures: chain.signatures | signature };
        self.list.push(quad);
        at
    }

    /// As [`Quads::insert`], for a quad that may be there.
    fn insert_doubtful(&mut self, quad: QuadIds) -> u32 {
        if let Some(at) = self.position(quad) {
            return at;
        }
        let term = newest(quad);
        let mut at = self.chains[term].last;
        if at != CROWDED {
            if self.walk(at).nth(LONGEST_WALK).is_none() {
                return self.link(quad, term, 0);
            }
            while at != NONE {
                self.file_as_crowded(at);
                at = self.earlier[at as usize];
            }
            self.chains[term] = Chain { last: CROWDED, signatures: u32::MAX };
        }
        let at = self.list.len() as u32;
        self.list.push(quad);
        self.earlier.push(NONE);
        self.file_as_crowded(at);
        at
    }

    /// The positions in the chain that ends at `last`.
    #[inline]
    fn walk(&self, last: u32) -> impl Iterator<Item = u32> {
        let mut next = last;
        std::iter::from_fn(move || {
            let earlier = *self.earlier.get(next as usize)?;
            Some(std::mem::replace(&mut next, earlier))
        })
    }

    fn find_crowded(&self, quad: QuadIds) -> Option<u32> {
        let hash = self.hasher.hash_one(quad) as u32;
        let is_it = |&(at, known): &(u32, u32)| known == hash && self.list[at as usize] == quad;
        self.crowded.find(widen(hash), is_it).map(|&(at, _)| at)
    }

    fn file_as_crowded(&mut self, at: u32) {
        let hash = self.hasher.hash_one(self.list[at as usize]) as u32;
        self.crowded.insert_unique(widen(hash), (at, hash), |&(_, hash)| widen(hash));
    }
}

impl Deref for Quads {
    type Target = [QuadIds];

    #[inline]
    fn deref(&self) -> &[QuadIds] {
        &self.list
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::TermId;

    #[test]
    fn a_quad_keeps_its_first_position_however_many_its_term_has() {
        let quad = |number: usize| {
            let [subject, predicate, object] = [number % 23, number / 23 % 7, number / 161].map(TermId::from_index);
            QuadIds { subject, predicate, object, graph: None }
        };
        let mut quads = Quads::default();
        for number in 0..5000 {
            assert_eq!(quads.position(quad(number)), None);
            for known in [number, number, number / 2] {
                assert_eq!(quads.insert(quad(known)), known as u32);
            }
        }
        assert!((0..5000).all(|number| quads.position(quad(number)) == Some(number as u32)));
        assert!(!quads.crowded.is_empty());
    }
}
