//! The axioms of a graph in little room. As trees they would take more than the graph does, so each is kept as a run of
//! numbers, and is a tree only while it is looked at.

use std::hash::BuildHasher;

use foldhash::HashSet;

use crate::TermId;
use crate::owl::axiom::{Annotation, Axiom, Form};
use crate::owl::expression::{Expr, Op, Sort};
use crate::owl::respelling::Respelling;

/// An axiom of a graph.
#[derive(Clone, Debug, PartialEq)]
pub struct Found {
    /// The axiom.
    pub axiom: Axiom<TermId>,
    /// The position of its main triple, or of the type of its node.
    pub position: u32,
    /// The positions of its other triples. Where one triple starts several axioms, the first has those of all.
    pub parts: Vec<u32>,
    /// Why it does not map back to the triples that it came from, if so.
    pub respelling: Option<Respelling>,
}

/// What can be known of a [`Found`] without unpacking it.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    /// The kind of axiom.
    pub form: Form,
    /// As [`Found::position`].
    pub position: u32,
    /// As [`Found::respelling`].
    pub respelling: Option<Respelling>,
    pub(super) is_annotated: bool,
    /// Where its numbers start. They are later for one that was added later.
    pub(super) start: usize,
}

/// A list of axioms.
#[derive(Debug, Default)]
pub struct Axioms {
    pub(super) entries: Vec<Entry>,
    /// Numbers with seven bits in each byte, whose eighth says that more follow. A list is its length and its items.
    /// An expression is twice the index of its term; or one more than twice that of its constructor, and a list.
    bytes: Vec<u8>,
    constructors: Vec<(Op, Sort)>,
}

impl Axioms {
    /// One for each axiom, in order.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// The axiom of one of its entries.
    pub fn unpack(&self, entry: &Entry) -> Found {
        let mut rest = Unpacker { bytes: &self.bytes[entry.start..], constructors: &self.constructors };
        let args = rest.list(Unpacker::expression);
        let annotations = rest.list(Unpacker::annotation);
        let parts = rest.list(|rest| rest.number() as u32);
        let Entry { form, position, respelling, .. } = *entry;
        Found { axiom: Axiom { form, args, annotations }, position, parts, respelling }
    }

    /// Every axiom, in order.
    pub fn iter(&self) -> impl Iterator<Item = Found> {
        self.entries.iter().map(|entry| self.unpack(entry))
    }

    /// Marks each axiom that is structurally equal to an earlier one as [`Respelling::Repeated`].
    pub fn mark_repeats(&mut self) {
        let hasher = foldhash::fast::RandomState::default();
        let mut hashes: Vec<(u32, u32)> =
            self.iter().map(|it| hasher.hash_one(it.axiom.key()) as u32).zip(0..).collect();
        hashes.sort_unstable();
        for alike in hashes.chunk_by(|a, b| a.0 == b.0).filter(|alike| alike.len() > 1) {
            let mut seen = HashSet::default();
            for &(_, number) in alike {
                if !seen.insert(self.unpack(&self.entries[number as usize]).axiom.key()) {
                    self.entries[number as usize].respelling = Some(Respelling::Repeated);
                }
            }
        }
    }

    pub(super) fn push(&mut self, found: &Found) {
        let entry = self.pack(found);
        self.entries.push(entry);
    }

    /// Takes in `found`, but gives it no place in the list.
    pub(super) fn pack(&mut self, Found { axiom, position, parts, respelling }: &Found) -> Entry {
        let start = self.bytes.len();
        self.list(&axiom.args, Self::expression);
        self.list(&axiom.annotations, Self::annotation);
        self.list(parts, |this, &part| this.number(part.into()));
        let is_annotated = !axiom.annotations.is_empty();
        Entry { form: axiom.form, position: *position, respelling: *respelling, is_annotated, start }
    }

    fn number(&mut self, mut number: u64) {
        while number >= 0x80 {
            self.bytes.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.bytes.push(number as u8);
    }

    fn list<T>(&mut self, items: &[T], pack: impl Fn(&mut Self, &T)) {
        self.number(items.len() as u64);
        for item in items {
            pack(self, item);
        }
    }

    fn expression(&mut self, expr: &Expr<TermId>) {
        match expr {
            Expr::Term(id) => self.number(2 * id.index() as u64),
            Expr::Apply(op, sort, args) => {
                let known = self.constructors.iter().position(|&known| known == (*op, *sort));
                let constructor = known.unwrap_or(self.constructors.len());
                if known.is_none() {
                    self.constructors.push((*op, *sort));
                }
                self.number(2 * constructor as u64 + 1);
                self.list(args, Self::expression);
            }
        }
    }

    fn annotation(&mut self, annotation: &Annotation<TermId>) {
        self.number(annotation.property.index() as u64);
        self.number(annotation.value.index() as u64);
        self.list(&annotation.annotations, Self::annotation);
    }
}

/// Reads what [`Axioms`] has packed.
struct Unpacker<'a> {
    bytes: &'a [u8],
    constructors: &'a [(Op, Sort)],
}

impl Unpacker<'_> {
    fn number(&mut self) -> u64 {
        let (mut number, mut shift) = (0, 0);
        while let Some(&byte) = self.bytes.split_off_first() {
            number |= u64::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                break;
            }
            shift += 7;
        }
        number
    }

    fn list<T>(&mut self, unpack: impl Fn(&mut Self) -> T) -> Vec<T> {
        (0..self.number() as usize).map(|_| unpack(self)).collect()
    }

    fn expression(&mut self) -> Expr<TermId> {
        let number = self.number();
        let index = (number / 2) as usize;
        if number.is_multiple_of(2) {
            return Expr::Term(TermId::from_index(index));
        }
        let (op, sort) = self.constructors[index];
        Expr::Apply(op, sort, self.list(Self::expression))
    }

    fn annotation(&mut self) -> Annotation<TermId> {
        let property = TermId::from_index(self.number() as usize);
        let value = TermId::from_index(self.number() as usize);
        Annotation { property, value, annotations: self.list(Self::annotation) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn axioms_unpack_as_they_were_packed() {
        let mut all = Vec::new();
        for (form, index) in Form::all().zip([0, 63, 64, 127, 128, 16_384, 1 << 31]) {
            let id = TermId::from_index(index);
            let many = Expr::Apply(Op::OneOf, Sort::Data, vec![Expr::Term(id); 200]);
            let args = vec![Expr::Apply(Op::Some, Sort::Object, vec![Expr::Term(id), many]), Expr::Term(id)];
            let inner = Annotation { property: id, value: TermId::from_index(1), annotations: Vec::new() };
            let annotations = vec![Annotation { annotations: vec![inner.clone()], ..inner }];
            let (position, respelling) = (index as u32, Some(Respelling::Shared));
            all.push(Found {
                axiom: Axiom { form, args, annotations },
                position,
                parts: vec![0, u32::MAX],
                respelling,
            });
        }
        let mut axioms = Axioms::default();
        for found in &all {
            axioms.push(found);
        }
        assert_eq!(Vec::from_iter(axioms.iter()), all);
    }
}
