//! Interned terms: all text in one string, and 24 bytes a term beside it.

use std::hash::{BuildHasher, Hasher};
use std::ops::Range;

use foldhash::HashMap;
use hashbrown::HashTable;

use super::minted::Minted;
use super::{Node, QuadIds, TermId, widen};
use crate::vocab::xsd;
use crate::{Blank, BlankId, Direction, Literal, OrderedSet, Quad, Tag, Term, Triple};

/// All of a term but its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Iri,
    Labelled {
        scope: u32,
    },
    /// The number is in two halves, which keeps the alignment at four bytes.
    Fresh {
        scope: u32,
        high: u32,
        low: u32,
    },
    Plain,
    /// The number of the tag, and the direction.
    Language(u32, Flow),
    Typed(TermId),
    Triple([TermId; 3]),
}

impl Kind {
    /// What is hashed of it.
    #[inline(always)]
    fn bits(self) -> u128 {
        let (variant, [a, b, c]) = match self {
            Kind::Iri => (0, [0; 3]),
            Kind::Labelled { scope } => (1, [scope, 0, 0]),
            Kind::Fresh { scope, high, low } => (2, [scope, high, low]),
            Kind::Plain => (3, [0; 3]),
            Kind::Language(number, flow) => (4, [number, flow as u32, 0]),
            Kind::Typed(datatype) => (5, [datatype.0.get(), 0, 0]),
            Kind::Triple(parts) => (6, parts.map(|part| part.0.get())),
        };
        variant << 96 | u128::from(a) << 64 | u128::from(b) << 32 | u128::from(c)
    }
}

/// An `Option<Direction>` in one byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Flow {
    Unstated,
    LeftToRight,
    RightToLeft,
}

#[derive(Clone, Copy, Debug)]
struct Row {
    /// Where the term's text ends. It starts where that of the row before ends.
    end: usize,
    kind: Kind,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Terms {
    text: String,
    rows: Vec<Row>,
    /// Each identifier with half of its hash, so that the table grows without reading any text.
    ids: HashTable<(TermId, u32)>,
    /// Nearly all blank nodes that have no label. They are not in `ids`.
    minted: Minted,
    languages: OrderedSet<Box<str>>,
    hasher: foldhash::fast::RandomState,
}

impl Terms {
    #[inline]
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// Whether two language tags differ only in letter case.
    pub fn has_case_variants(&self) -> bool {
        let lowered: OrderedSet<_> = self.languages.iter().map(|tag| tag.to_ascii_lowercase()).collect();
        lowered.len() < self.languages.len()
    }

    /// Forgets all terms, and keeps their room.
    pub fn clear(&mut self) {
        self.text.clear();
        self.rows.clear();
        self.ids.clear();
        self.minted.clear();
        self.languages.clear();
    }

    #[inline]
    pub fn intern(&mut self, term: &Term<'_>) -> TermId {
        match *term {
            Term::Iri(iri) => self.intern_iri(iri),
            Term::Blank(Blank { scope, id: BlankId::Fresh(number) }) => self.intern_fresh(scope, number),
            Term::Blank(Blank { scope, id: BlankId::Label(label) }) => {
                self.intern_parts(label, Kind::Labelled { scope })
            }
            Term::Literal(ref literal) => self.intern_literal(literal),
            Term::Triple(triple) => self.intern_triple(triple),
        }
    }

    /// Interns `term`, with no hashing if it is the IRI `guess`.
    #[inline]
    pub fn intern_likely(&mut self, term: &Term<'_>, guess: Option<TermId>) -> TermId {
        match (term, guess) {
            (Term::Iri(iri), Some(guess)) if self.is(guess, iri, Kind::Iri) => guess,
            _ => self.intern(term),
        }
    }

    /// The terms of `quad`. It is likely to have this `subject` and `graph`.
    #[inline]
    pub fn intern_quad(&mut self, quad: &Quad<'_>, subject: Option<TermId>, graph: Option<TermId>) -> QuadIds {
        QuadIds {
            subject: self.intern_likely(&quad.subject, subject),
            predicate: self.intern_iri(quad.predicate),
            object: self.intern(&quad.object),
            graph: quad.graph.as_ref().map(|name| self.intern_likely(name, graph)),
        }
    }

    fn intern_iri(&mut self, iri: &str) -> TermId {
        self.intern_parts(iri, Kind::Iri)
    }

    #[inline]
    fn intern_fresh(&mut self, scope: u32, number: u64) -> TermId {
        self.minted.get(scope, number).unwrap_or_else(|| self.intern_unlisted(scope, number))
    }

    fn intern_unlisted(&mut self, scope: u32, number: u64) -> TermId {
        let kind = Kind::Fresh { scope, high: (number >> 32) as u32, low: number as u32 };
        if self.minted.insert(scope, number, TermId::from_index(self.rows.len())) {
            self.push("", kind)
        } else {
            self.intern_parts("", kind)
        }
    }

    fn intern_literal(&mut self, literal: &Literal<'_>) -> TermId {
        let kind = match literal.tag {
            Tag::Language(tag, None) => Kind::Language(self.intern_language(tag), Flow::Unstated),
            Tag::Language(tag, Some(Direction::Ltr)) => Kind::Language(self.intern_language(tag), Flow::LeftToRight),
            Tag::Language(tag, Some(Direction::Rtl)) => Kind::Language(self.intern_language(tag), Flow::RightToLeft),
            Tag::Datatype(iri) if iri != xsd::STRING => Kind::Typed(self.intern_iri(iri)),
            Tag::Datatype(_) | Tag::Plain => Kind::Plain,
        };
        self.intern_parts(literal.text, kind)
    }

    fn intern_language(&mut self, tag: &str) -> u32 {
        self.languages.get_index_of(tag).unwrap_or_else(|| self.languages.insert_full(tag.into()).0) as u32
    }

    fn intern_triple(&mut self, triple: &Triple<'_>) -> TermId {
        let parts = [self.intern(&triple.subject), self.intern_iri(triple.predicate), self.intern(&triple.object)];
        self.intern_parts("", Kind::Triple(parts))
    }

    /// Interns the terms of `other` in their order, and returns what each is here.
    pub fn intern_all(&mut self, other: &Terms) -> Vec<TermId> {
        let languages: Vec<u32> = other.languages.iter().map(|tag| self.intern_language(tag)).collect();
        let mut ids: Vec<TermId> = Vec::with_capacity(other.len());
        for id in (0..other.len()).map(TermId::from_index) {
            let kind = match other.kind(id) {
                Kind::Fresh { scope, high, low } => {
                    ids.push(self.intern_fresh(scope, u64::from(high) << 32 | u64::from(low)));
                    continue;
                }
                Kind::Language(number, flow) => Kind::Language(languages[number as usize], flow),
                Kind::Typed(datatype) => Kind::Typed(ids[datatype.index()]),
                Kind::Triple(parts) => Kind::Triple(parts.map(|part| ids[part.index()])),
                kind @ (Kind::Iri | Kind::Labelled { .. } | Kind::Plain) => kind,
            };
            ids.push(self.intern_parts(other.text(id), kind));
        }
        ids
    }

    /// What each IRI and literal of `other` is here, if it is here. A language tag may be found in another letter case.
    pub fn find_all(&self, other: &Terms) -> Vec<Option<TermId>> {
        let lowered: HashMap<_, _> = self.languages.iter().map(|tag| tag.to_ascii_lowercase()).zip(0..).collect();
        let number = |tag: &str| self.languages.get_index_of(tag).or(lowered.get(&tag.to_ascii_lowercase()).copied());
        let languages: Vec<_> = other.languages.iter().map(|tag| number(tag)).collect();
        let mut ids: Vec<Option<TermId>> = Vec::with_capacity(other.len());
        for id in (0..other.len()).map(TermId::from_index) {
            let kind = match other.kind(id) {
                Kind::Language(number, flow) => languages[number as usize].map(|it| Kind::Language(it as u32, flow)),
                Kind::Typed(datatype) => ids[datatype.index()].map(Kind::Typed),
                kind @ (Kind::Iri | Kind::Plain) => Some(kind),
                Kind::Labelled { .. } | Kind::Fresh { .. } | Kind::Triple(_) => None,
            };
            ids.push(kind.and_then(|kind| self.find(other.text(id), kind)));
        }
        ids
    }

    /// The term `id`, with `rename` applied to it or to its parts.
    pub fn rename(&mut self, id: TermId, rename: &impl Fn(TermId) -> TermId) -> TermId {
        let Kind::Triple(parts) = self.kind(id) else { return rename(id) };
        let parts = parts.map(|part| self.rename(part, rename));
        self.intern_parts("", Kind::Triple(parts))
    }

    #[inline(always)]
    fn intern_parts(&mut self, text: &str, kind: Kind) -> TermId {
        let hash = self.hash(text, kind);
        self.find_hashed(hash, text, kind).unwrap_or_else(|| self.push_hashed(hash, text, kind))
    }

    fn push_hashed(&mut self, hash: u32, text: &str, kind: Kind) -> TermId {
        let id = self.push(text, kind);
        self.ids.insert_unique(widen(hash), (id, hash), |&(_, hash)| widen(hash));
        id
    }

    #[inline(always)]
    fn push(&mut self, text: &str, kind: Kind) -> TermId {
        let id = TermId::from_index(self.rows.len());
        self.text.push_str(text);
        self.rows.push(Row { end: self.text.len(), kind });
        id
    }

    #[inline(always)]
    fn hash(&self, text: &str, kind: Kind) -> u32 {
        let mut hasher = self.hasher.build_hasher();
        hasher.write(text.as_bytes());
        hasher.write_u128(kind.bits());
        hasher.finish() as u32
    }

    #[inline(always)]
    fn find_hashed(&self, hash: u32, text: &str, kind: Kind) -> Option<TermId> {
        for &(id, known) in self.ids.iter_hash(widen(hash)) {
            if known == hash && self.is(id, text, kind) {
                return Some(id);
            }
        }
        None
    }

    fn find(&self, text: &str, kind: Kind) -> Option<TermId> {
        self.find_hashed(self.hash(text, kind), text, kind)
    }

    pub fn find_iri(&self, iri: &str) -> Option<TermId> {
        self.find(iri, Kind::Iri)
    }

    pub fn find_triple(&self, parts: [TermId; 3]) -> Option<TermId> {
        self.find("", Kind::Triple(parts))
    }

    #[inline(always)]
    fn is(&self, id: TermId, text: &str, kind: Kind) -> bool {
        self.kind(id) == kind && self.text.as_bytes()[self.range(id)] == *text.as_bytes()
    }

    #[inline(always)]
    fn range(&self, id: TermId) -> Range<usize> {
        id.index().checked_sub(1).map_or(0, |before| self.rows[before].end)..self.rows[id.index()].end
    }

    #[inline]
    fn kind(&self, id: TermId) -> Kind {
        self.rows[id.index()].kind
    }

    #[inline]
    fn text(&self, id: TermId) -> &str {
        &self.text[self.range(id)]
    }

    #[inline]
    pub fn is_blank(&self, id: TermId) -> bool {
        matches!(self.kind(id), Kind::Labelled { .. } | Kind::Fresh { .. })
    }

    #[inline]
    pub fn parts(&self, id: TermId) -> Option<[TermId; 3]> {
        if let Kind::Triple(parts) = self.kind(id) { Some(parts) } else { None }
    }

    #[inline]
    pub fn iri(&self, id: TermId) -> Option<&str> {
        matches!(self.kind(id), Kind::Iri).then(|| self.text(id))
    }

    #[inline]
    pub fn datatype(&self, id: TermId) -> Option<TermId> {
        if let Kind::Typed(datatype) = self.kind(id) { Some(datatype) } else { None }
    }

    #[inline(always)]
    pub fn node(&self, id: TermId) -> Node<'_> {
        let text = self.text(id);
        let literal = |tag| Node::Literal(Literal { text, tag });
        match self.kind(id) {
            Kind::Iri => Node::Iri(text),
            Kind::Labelled { scope } => Node::Blank(Blank { scope, id: BlankId::Label(text) }),
            Kind::Fresh { scope, high, low } => {
                Node::Blank(Blank { scope, id: BlankId::Fresh(u64::from(high) << 32 | u64::from(low)) })
            }
            Kind::Plain => literal(Tag::Plain),
            Kind::Language(number, flow) => {
                let direction = match flow {
                    Flow::Unstated => None,
                    Flow::LeftToRight => Some(Direction::Ltr),
                    Flow::RightToLeft => Some(Direction::Rtl),
                };
                literal(Tag::Language(&self.languages[number as usize], direction))
            }
            Kind::Typed(datatype) => literal(Tag::Datatype(self.text(datatype))),
            Kind::Triple(parts) => Node::Triple(parts),
        }
    }
}
