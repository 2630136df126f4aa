//! The spellings of the terms that were written last. Most of a text is a few predicates and classes, over and over.

use xlat_ir::{Dataset, TermId};

/// How many are kept, and how long each may be.
const COUNT: usize = 1024;
const LONGEST: usize = 43;

#[derive(Clone, Copy)]
struct Spelling {
    term: Option<TermId>,
    length: u8,
    bytes: [u8; LONGEST],
}

/// Its length is a power of two, and each term has one place in it.
#[derive(Clone)]
pub struct Recent(Vec<Spelling>);

impl Recent {
    pub fn new(data: &Dataset) -> Self {
        let count = COUNT.min(data.term_count().next_power_of_two());
        Recent(vec![Spelling { term: None, length: 0, bytes: [0; LONGEST] }; count])
    }

    #[inline]
    fn place(&self, term: TermId) -> usize {
        term.index() & (self.0.len() - 1)
    }

    /// Appends the spelling of `term` if it is kept, and says whether it was.
    #[inline]
    pub fn repeat(&self, out: &mut Vec<u8>, term: TermId) -> bool {
        let known = &self.0[self.place(term)];
        if known.term != Some(term) {
            return false;
        }
        // A copy of a fixed size takes no call.
        let end = out.len() + usize::from(known.length);
        out.extend_from_slice(&known.bytes);
        out.truncate(end);
        true
    }

    /// Appends the spelling of `term`, which `spell` appends if it is not kept.
    #[inline]
    pub fn push(&mut self, out: &mut Vec<u8>, term: TermId, spell: impl FnOnce(&mut Vec<u8>)) {
        if !self.repeat(out, term) {
            let start = out.len();
            spell(out);
            self.keep(term, &out[start..]);
        }
    }

    fn keep(&mut self, term: TermId, text: &[u8]) {
        let place = self.place(term);
        let known = &mut self.0[place];
        if let Some(room) = known.bytes.get_mut(..text.len()) {
            room.copy_from_slice(text);
            known.length = text.len() as u8;
            known.term = Some(term);
        }
    }
}
