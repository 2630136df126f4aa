//! The IRIs of the names that were used lately.
//!
//! A text dwells on a few of its labels at a time. Here they lie close together, in the processor's cache, while among
//! all labels each takes several trips to memory.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

/// How many bytes of names and IRIs are kept before it starts anew.
const CAPACITY: usize = 512 << 10;

#[derive(Default)]
pub struct Recent {
    /// Each name, followed by its IRI.
    text: String,
    entries: HashTable<Entry>,
    hasher: RandomState,
}

struct Entry {
    start: u32,
    name_length: u16,
    iri_length: u16,
}

impl Entry {
    #[inline]
    fn name<'t>(&self, text: &'t str) -> &'t [u8] {
        &text.as_bytes()[self.start as usize..][..usize::from(self.name_length)]
    }
}

impl Recent {
    #[inline]
    pub fn iri(&self, name: &str) -> Option<&str> {
        let name = name.as_bytes();
        let entry = self.entries.find(self.hasher.hash_one(name), |entry| entry.name(&self.text) == name)?;
        let start = entry.start as usize + name.len();
        self.text.get(start..start + usize::from(entry.iri_length))
    }

    /// Adds `name`, which must not be there yet.
    pub fn insert(&mut self, name: &str, iri: &str) {
        let (Ok(name_length), Ok(iri_length)) = (name.len().try_into(), iri.len().try_into()) else { return };
        if self.text.len() > CAPACITY {
            self.forget();
        }
        let Recent { text, entries, hasher } = self;
        let entry = Entry { start: text.len() as u32, name_length, iri_length };
        text.push_str(name);
        text.push_str(iri);
        entries.insert_unique(hasher.hash_one(name.as_bytes()), entry, |entry| hasher.hash_one(entry.name(text)));
    }

    pub fn forget(&mut self) {
        if !self.text.is_empty() {
            self.text.clear();
            self.entries.clear();
        }
    }
}
