//! The N-Quads of a guess, with holes for the blank nodes whose numbers are not known yet.

use memchr::memchr_iter;
use xlat_frontends::howl::Numbering;
use xlat_ir::blank::push_stream_label;
use xlat_ir::spelling::push_quad;
use xlat_ir::{Diagnostic, Fault, Quad, Sink, Term};

use crate::pipeline::fanout::Need;

/// The label that marks a hole. N-Quads has this byte nowhere else.
const HOLE: &str = "\0";
/// Longer output goes straight to the sink, so that it is never held whole.
const LONGEST: usize = 8 << 20;

pub struct Draft {
    need: Need,
    text: Vec<u8>,
    /// The index of the node for each hole.
    holes: Vec<u64>,
    filled: Vec<u8>,
}

/// Whether the triple term `term` has a node with a provisional number, at any depth.
fn hides_hole(mut term: Term<'_>) -> bool {
    while let Term::Triple(triple) = term {
        if Numbering::index(&triple.subject).or(Numbering::index(&triple.object)).is_some() {
            return true;
        }
        term = triple.object;
    }
    false
}

impl Draft {
    pub fn new(need: Need) -> Self {
        Draft { need, text: Vec::new(), holes: Vec::new(), filled: Vec::new() }
    }

    pub fn clear(&mut self) {
        self.text.clear();
        self.holes.clear();
    }

    /// The lines, with their holes filled.
    pub fn lines(&mut self, numbering: Numbering) -> &[u8] {
        if self.holes.is_empty() {
            return &self.text;
        }
        self.filled.clear();
        let mut copied = 0;
        for (hole, &index) in memchr_iter(HOLE.as_bytes()[0], &self.text).zip(&self.holes) {
            self.filled.extend_from_slice(&self.text[copied..hole]);
            if let Term::Blank(node) = numbering.node(index) {
                push_stream_label(&mut self.filled, node, false);
            }
            copied = hole + HOLE.len();
        }
        self.filled.extend_from_slice(&self.text[copied..]);
        &self.filled
    }

    /// `term`, or the hole for it.
    #[inline]
    fn or_hole<'t>(&mut self, term: Term<'t>) -> Term<'t> {
        let Some(index) = Numbering::index(&term) else { return term };
        self.holes.push(index);
        Term::blank(0, HOLE)
    }
}

impl Sink for &mut Draft {
    #[inline]
    fn quad(&mut self, quad: &Quad<'_>) -> Result<(), Fault> {
        let Need::Lines { verbatim } = self.need else { return Ok(()) };
        if self.text.len() > LONGEST || hides_hole(quad.object) {
            return Err(Diagnostic::error("this has to be written in its turn").into());
        }
        let (subject, object) = (self.or_hole(quad.subject), self.or_hole(quad.object));
        push_quad(&mut self.text, &Quad { subject, object, ..*quad }, verbatim);
        Ok(())
    }
}
