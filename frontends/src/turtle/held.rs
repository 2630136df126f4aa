//! The triples of a statement, which are held back until all of its terms have been read.

use xlat_ir::vocab::rdf;
use xlat_ir::{Term, Triple};

use super::lexer::Token;

/// The place of a term in [`Held`]. A term is large, so it is written once and then passed around as this.
#[derive(Clone, Copy)]
pub struct Slot(u32);

impl Slot {
    /// That of `rdf:nil`.
    pub const NIL: Slot = Slot(0);
}

/// A triple, and the token that completed it.
#[derive(Clone, Copy)]
pub struct Placed<'a> {
    pub subject: Slot,
    pub predicate: &'a str,
    pub object: Slot,
    pub token: Token,
}

pub struct Held<'a> {
    terms: Vec<Term<'a>>,
    pub triples: Vec<Placed<'a>>,
}

impl<'a> Held<'a> {
    pub fn new() -> Self {
        Held { terms: vec![Term::Iri(rdf::NIL)], triples: Vec::new() }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.terms.truncate(1);
        self.triples.clear();
    }

    #[inline(always)]
    pub fn add(&mut self, term: Term<'a>) -> Slot {
        let slot = Slot(self.terms.len() as u32);
        self.terms.push(term);
        slot
    }

    #[inline(always)]
    pub fn term(&self, slot: Slot) -> Term<'a> {
        self.terms[slot.0 as usize]
    }

    #[inline(always)]
    pub fn triple(&self, placed: &Placed<'a>) -> Triple<'a> {
        Triple { subject: self.term(placed.subject), predicate: placed.predicate, object: self.term(placed.object) }
    }
}
