//! The IRIs of the prefixed names that were met lately. A name that repeats is neither expanded nor checked again.

use super::lexer::Token;

const MAX_ENTRIES: usize = 1024;

#[derive(Clone, Copy, Default)]
struct Entry<'a> {
    name: &'a [u8],
    iri: &'a str,
    /// The value of [`Expansions::era`] when it was made.
    era: u32,
}

/// A cache in which each name has one place. The default one remembers nothing.
#[derive(Default)]
pub struct Expansions<'a> {
    text: &'a [u8],
    entries: Vec<Entry<'a>>,
    /// How often a prefix may have changed its meaning.
    era: u32,
}

impl<'a> Expansions<'a> {
    /// A cache for the tokens of `text`.
    pub fn new(text: &'a str) -> Self {
        let size = (text.len() / 64).next_power_of_two().min(MAX_ENTRIES);
        Expansions { text: text.as_bytes(), entries: vec![Entry::default(); size], era: 0 }
    }

    pub fn forget_all(&mut self) {
        self.era += 1;
    }

    /// The place of `name`, which follows from its length and its last eight bytes. At the very start it has none.
    #[inline(always)]
    fn place(&self, name: Token) -> Option<usize> {
        let length = name.end - name.start;
        let tail = u64::from_le_bytes(*self.text.get(..name.end as usize)?.last_chunk()?);
        let own = tail.wrapping_shr(8 * 8u32.saturating_sub(length));
        let hash = (own ^ u64::from(length)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        Some((hash >> (64 - MAX_ENTRIES.ilog2())) as usize & self.entries.len().checked_sub(1)?)
    }

    #[inline(always)]
    pub fn get(&self, name: Token) -> Option<&'a str> {
        let entry = &self.entries[self.place(name)?];
        (entry.era == self.era && *entry.name == self.text[name.span()]).then_some(entry.iri)
    }

    #[inline]
    pub fn insert(&mut self, name: Token, iri: &'a str) {
        if let Some(place) = self.place(name) {
            self.entries[place] = Entry { name: &self.text[name.span()], iri, era: self.era };
        }
    }
}
