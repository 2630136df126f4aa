//! The IRIs that `rdf:ID` has made, each of which it may make only once.

use std::hash::{DefaultHasher, Hasher};

use foldhash::HashSet;

/// A table needs its old and its new room while it grows, so there are many small ones.
const TABLES: usize = 64;

/// It keeps only a hash of each IRI. Of a million, two share one with a chance of one in thirty million.
#[derive(Default)]
pub struct Ids {
    tables: Vec<HashSet<u64>>,
}

impl Ids {
    /// Adds `iri`, and says whether it is new.
    pub fn insert(&mut self, iri: &str) -> bool {
        // This hash is the same in every run, and so is the outcome.
        let mut hasher = DefaultHasher::new();
        hasher.write(iri.as_bytes());
        let hash = hasher.finish();
        self.tables.resize_with(TABLES, HashSet::default);
        self.tables[hash as usize % TABLES].insert(hash)
    }

    /// Whether it has none of `others`.
    pub fn is_apart_from(&self, others: &Ids) -> bool {
        self.tables.iter().zip(&others.tables).all(|(own, other)| own.is_disjoint(other))
    }

    pub fn append(&mut self, others: Ids) {
        self.tables.resize_with(TABLES, HashSet::default);
        for (own, other) in self.tables.iter_mut().zip(others.tables) {
            own.extend(other);
        }
    }
}
