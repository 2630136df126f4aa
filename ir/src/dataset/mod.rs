//! The sink that collects.

mod collection;
mod excerpt;
mod index;
mod minted;
mod notes;
mod piece;
mod quads;
mod replay;
mod sophia;
mod stated;
mod terms;

use std::num::NonZeroU32;
use std::sync::OnceLock;

use bumpalo::Bump;
use foldhash::HashMap;

pub use self::collection::Iter;
pub use self::excerpt::Passage;
pub use self::index::{Description, Index};
pub use self::notes::{Anchor, Comment, Notes, Placement};
pub use self::piece::Piece;
use self::quads::Quads;
pub(crate) use self::replay::PendingComments;
pub use self::sophia::SophiaTerm;
pub(crate) use self::stated::StatedByQuad;
use self::terms::Terms;
use crate::{Blank, Diagnostic, Fault, Hint, Literal, OwnedTerm, Quad, Sink, Term, Triple};

/// Identifiers and positions have 32 bits. The margin leaves room for the terms of one more quad.
const CAPACITY: usize = 1 << 31;

/// A stored half of a hash, spread over the low bits that give a table its position and the high ones that give its tag.
#[inline]
fn widen(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

/// A term of one [`Dataset`]. Equal terms have equal identifiers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TermId(NonZeroU32);

impl TermId {
    /// A number below [`Dataset::term_count`], for tables with a row a term.
    #[inline]
    pub fn index(self) -> usize {
        self.0.get() as usize - 1
    }

    #[inline]
    pub(crate) fn from_index(index: usize) -> Self {
        TermId(NonZeroU32::MIN.saturating_add(index as u32))
    }
}

/// A term as a [`Dataset`] holds it: a [`Term`] whose parts, if it has any, are identifiers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node<'a> {
    /// An IRI.
    Iri(&'a str),
    /// A blank node.
    Blank(Blank<'a>),
    /// A literal.
    Literal(Literal<'a>),
    /// A triple term.
    Triple([TermId; 3]),
}

/// A quad of one [`Dataset`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct QuadIds {
    /// The subject.
    pub subject: TermId,
    /// The predicate.
    pub predicate: TermId,
    /// The object.
    pub object: TermId,
    /// The graph; `None` is the default graph.
    pub graph: Option<TermId>,
}

/// Which blank nodes of a [`Dataset`] may also occur outside it, because it is only a part of what is being written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Sharing {
    /// None: the dataset is whole.
    #[default]
    None,
    /// Those with a label.
    Labelled,
    /// All.
    All,
}

/// A set of quads in first-seen order, with the hints of their source.
///
/// It is filled as a [`Sink`] or as a collection. It implements sophia's `Dataset`, so any sophia code can query it,
/// and `CollectibleDataset`, so any sophia source can be collected into it.
///
/// Language tags keep their letter case, so `"x"@en` and `"x"@EN` are two terms here. To sophia they are one, and it is
/// shown only the first of two quads that differ in nothing else.
#[derive(Clone, Debug, Default)]
pub struct Dataset {
    terms: Terms,
    quads: Quads,
    notes: Notes,
    sharing: Sharing,
    /// The position of the quad that it last took as a sink.
    latest: u32,
    /// The triple terms that stand in quads, spelt out when an iterator first needs them.
    triple_terms: OnceLock<HashMap<TermId, OwnedTerm>>,
}

impl Dataset {
    /// An empty dataset.
    ///
    /// ```
    /// # use xlat_ir as xlat;
    /// assert_eq!(xlat::Dataset::new().len(), 0);
    /// ```
    pub fn new() -> Self {
        Self::default()
    }

    /// The number of quads.
    ///
    /// ```
    /// # use xlat_ir as xlat;
    /// use xlat::{Dataset, Quad, Term};
    ///
    /// let quad = Quad { subject: Term::Iri("urn:s"), predicate: "urn:p", object: Term::Iri("urn:o"), graph: None };
    /// assert_eq!(Dataset::from_iter([quad, quad]).len(), 1);
    /// ```
    pub fn len(&self) -> usize {
        self.quads.len()
    }

    /// Whether there is no quad.
    ///
    /// ```
    /// # use xlat_ir as xlat;
    /// assert!(xlat::Dataset::new().is_empty());
    /// ```
    pub fn is_empty(&self) -> bool {
        self.quads.is_empty()
    }

    /// Sends every quad to `sink`, in order.
    ///
    /// ```
    /// # use xlat_ir as xlat;
    /// use xlat::{Dataset, Quad, Term};
    ///
    /// let quad = Quad { subject: Term::Iri("urn:s"), predicate: "urn:p", object: Term::Iri("urn:o"), graph: None };
    /// let mut copy = Dataset::new();
    /// Dataset::from_iter([quad]).replay(&mut copy)?;
    /// assert_eq!(copy.len(), 1);
    /// # Ok::<(), xlat::Fault>(())
    /// ```
    pub fn replay(&self, sink: &mut dyn Sink) -> Result<(), Fault> {
        let mut arena = Bump::new();
        for &quad in self.quads.iter() {
            arena.reset();
            sink.quad(&self.resolve(quad, &arena))?;
        }
        Ok(())
    }
}

/// What writers need, and programs do not.
#[doc(hidden)]
impl Dataset {
    pub fn quad_ids(&self) -> &[QuadIds] {
        &self.quads
    }

    pub fn notes(&self) -> &Notes {
        &self.notes
    }

    pub fn set_sharing(&mut self, sharing: Sharing) {
        self.sharing = sharing;
    }

    /// Whether it is only a part of what is being written.
    pub fn is_part(&self) -> bool {
        self.sharing != Sharing::None
    }

    /// Whether its source had nothing but declarations, and so is a context for others.
    pub fn is_context(&self) -> bool {
        self.is_empty() && !self.is_part()
    }

    pub fn term_count(&self) -> usize {
        self.terms.len()
    }

    /// Every term, each after its parts. Some are known only from hints.
    pub fn term_ids(&self) -> impl DoubleEndedIterator<Item = TermId> + use<> {
        (0..self.terms.len()).map(TermId::from_index)
    }

    #[inline(always)]
    pub fn node(&self, id: TermId) -> Node<'_> {
        self.terms.node(id)
    }

    #[inline]
    pub fn is_blank(&self, id: TermId) -> bool {
        self.terms.is_blank(id)
    }

    #[inline]
    pub fn iri(&self, id: TermId) -> Option<&str> {
        self.terms.iri(id)
    }

    #[inline]
    pub fn literal(&self, id: TermId) -> Option<Literal<'_>> {
        if let Node::Literal(literal) = self.node(id) { Some(literal) } else { None }
    }

    /// The datatype of a literal that is neither plain nor in a language.
    #[inline]
    pub fn datatype(&self, id: TermId) -> Option<TermId> {
        self.terms.datatype(id)
    }

    pub fn find_iri(&self, iri: &str) -> Option<TermId> {
        self.terms.find_iri(iri)
    }

    /// The position of `quad` in [`Dataset::quad_ids`].
    #[inline]
    pub fn position(&self, quad: QuadIds) -> Option<u32> {
        self.quads.position(quad)
    }

    /// The term with this identifier. Only a triple term takes room in `arena`.
    pub fn term<'a>(&'a self, id: TermId, arena: &'a Bump) -> Term<'a> {
        self.term_with(id, arena, &mut |_, term| term)
    }

    /// The same, with `respell` applied to it or, if it is a triple term, to its subject and object.
    #[inline(always)]
    pub fn term_with<'a>(
        &'a self,
        id: TermId,
        arena: &'a Bump,
        respell: &mut impl FnMut(TermId, Term<'a>) -> Term<'a>,
    ) -> Term<'a> {
        match self.node(id) {
            Node::Iri(iri) => respell(id, Term::Iri(iri)),
            Node::Blank(blank) => respell(id, Term::Blank(blank)),
            Node::Literal(literal) => respell(id, Term::Literal(literal)),
            Node::Triple(parts) => Term::Triple(self.triple_with(parts, arena, respell)),
        }
    }

    #[cold]
    fn triple_with<'a>(
        &'a self,
        [subject, predicate, object]: [TermId; 3],
        arena: &'a Bump,
        respell: &mut impl FnMut(TermId, Term<'a>) -> Term<'a>,
    ) -> &'a Triple<'a> {
        arena.alloc(Triple {
            subject: self.term_with(subject, arena, respell),
            predicate: self.predicate(predicate),
            object: self.term_with(object, arena, respell),
        })
    }

    pub fn resolve<'a>(&'a self, quad: QuadIds, arena: &'a Bump) -> Quad<'a> {
        self.resolve_with(quad, arena, &mut |_, term| term)
    }

    /// The quad, with each term as [`Dataset::term_with`] gives it.
    pub fn resolve_with<'a>(
        &'a self,
        quad: QuadIds,
        arena: &'a Bump,
        respell: &mut impl FnMut(TermId, Term<'a>) -> Term<'a>,
    ) -> Quad<'a> {
        Quad {
            subject: self.term_with(quad.subject, arena, respell),
            predicate: self.predicate(quad.predicate),
            object: self.term_with(quad.object, arena, respell),
            graph: quad.graph.map(|id| self.term_with(id, arena, respell)),
        }
    }

    /// The IRI of a term that stands as a predicate.
    #[inline]
    pub fn predicate(&self, id: TermId) -> &str {
        let iri = self.iri(id);
        debug_assert!(iri.is_some(), "a predicate is interned as an IRI");
        iri.unwrap_or_default()
    }

    /// Adds `quad` unless it is there, and returns its position.
    #[inline]
    pub(crate) fn add(&mut self, quad: &Quad<'_>) -> u32 {
        let is_triple = |term: &Term<'_>| matches!(term, Term::Triple(_));
        if is_triple(&quad.object) || is_triple(&quad.subject) || quad.graph.as_ref().is_some_and(is_triple) {
            self.triple_terms.take();
        }
        let last = self.quads.last();
        let quad = self.terms.intern_quad(quad, last.map(|last| last.subject), last.and_then(|last| last.graph));
        self.quads.insert(quad)
    }

    /// Notes that the quad at position `at` has just been taken.
    #[inline]
    fn took(&mut self, at: u32) {
        self.latest = at;
        self.notes.anchor_comments(Anchor::Quad(at));
    }

    /// What each IRI and literal of `other` is here, if it is here. A language tag may be found in another letter case.
    pub(crate) fn find_terms_of(&self, other: &Dataset) -> Vec<Option<TermId>> {
        self.terms.find_all(&other.terms)
    }

    pub(crate) fn find_triple(&self, parts: [TermId; 3]) -> Option<TermId> {
        self.terms.find_triple(parts)
    }

    /// The parts of a triple term.
    #[inline]
    pub(crate) fn parts(&self, id: TermId) -> Option<[TermId; 3]> {
        self.terms.parts(id)
    }

    /// `quad` with each blank node changed by `rename`. It is not added.
    pub(crate) fn rename(&mut self, quad: QuadIds, rename: &impl Fn(TermId) -> TermId) -> QuadIds {
        QuadIds {
            subject: rename(quad.subject),
            object: self.terms.rename(quad.object, rename),
            graph: quad.graph.map(rename),
            ..quad
        }
    }

    #[inline]
    fn is_full(&self) -> bool {
        self.terms.len().max(self.quads.len()) >= CAPACITY
    }
}

impl Sink for Dataset {
    fn quad(&mut self, quad: &Quad<'_>) -> Result<(), Fault> {
        if self.is_full() {
            let error = Diagnostic::error("the dataset has too many terms to be held in memory");
            return Err(Fault::Misfit(error.hint("write N-Quads, which needs no memory of earlier statements")));
        }
        let at = self.add(quad);
        self.took(at);
        Ok(())
    }

    fn hint(&mut self, hint: Hint<'_>) {
        if let Hint::Owl { statement, says } = hint {
            self.record_stated(statement, says);
        } else if !self.is_full() {
            self.notes.record(hint, &mut self.terms, self.quads.len() as u32);
        }
    }
}
