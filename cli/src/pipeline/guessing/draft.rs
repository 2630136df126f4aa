//! The N-Quads of a guess, with holes for the blank nodes whose numbers are not known yet.

use memchr::memchr;
use xlat_frontends::guessing::Numbering;
use xlat_ir::blank::push_stream_label;
use xlat_ir::spelling::push_quad;
use xlat_ir::{Diagnostic, Fault, Quad, Sink, Term};

use crate::pipeline::fanout::Need;

/// A hole is labelled with a start of this. N-Quads has the first byte nowhere else.
const HOLE: &str = "\0...............................................";
/// Longer output goes straight to the sink, so that it is never held whole.
const LONGEST: usize = 8 << 20;

pub struct Draft {
    need: Need,
    text: Vec<u8>,
    /// The index of the node for each hole.
    holes: Vec<u64>,
    /// The length of each hole: that of the last label, which the next ones mostly have too.
    width: usize,
    /// The text once more, for when they do not.
    copy: Vec<u8>,
}

/// Whether the triple term `term` has a node with a provisional number, at any depth.
fn hides_hole(mut term: &Term<'_>) -> bool {
    while let Term::Triple(triple) = term {
        if Numbering::index(&triple.subject).or(Numbering::index(&triple.object)).is_some() {
            return true;
        }
        term = &triple.object;
    }
    false
}

impl Draft {
    pub fn new(need: Need) -> Self {
        Draft { need, text: Vec::new(), holes: Vec::new(), width: 1, copy: Vec::new() }
    }

    pub fn clear(&mut self) {
        self.text.clear();
        self.holes.clear();
    }

    /// The lines, with their holes filled.
    pub fn lines(&mut self, numbering: Numbering) -> &[u8] {
        let Draft { text, holes, width, copy, .. } = self;
        copy.clear();
        let (mut label, mut copied, mut at) = (Vec::new(), 0, 0);
        for &index in &*holes {
            let (Some(distance), Term::Blank(node)) = (memchr(0, &text[at..]), numbering.node(index)) else { break };
            let hole = at + distance;
            at = hole + *width;
            label.clear();
            push_stream_label(&mut label, node, false);
            if label.len() == *width {
                text[hole..at].copy_from_slice(&label);
            } else {
                copy.extend_from_slice(&text[copied..hole]);
                copy.extend_from_slice(&label);
                copied = at;
            }
        }
        if copied == 0 {
            return text;
        }
        *width = label.len().min(HOLE.len());
        copy.extend_from_slice(&text[copied..]);
        copy
    }

    /// Makes a hole of `term`, if it needs one.
    #[inline]
    fn punch(&mut self, term: &mut Term<'_>) {
        if let Some(index) = Numbering::index(term) {
            self.holes.push(index);
            *term = Term::blank(0, &HOLE[..self.width]);
        }
    }
}

impl Sink for &mut Draft {
    #[inline]
    fn quad(&mut self, quad: &Quad<'_>) -> Result<(), Fault> {
        let Need::Lines { verbatim } = self.need else { return Ok(()) };
        if self.text.len() > LONGEST || hides_hole(&quad.object) {
            return Err(Diagnostic::error("this has to be written in its turn").into());
        }
        let mut with_holes;
        let mut quad = quad;
        if matches!(quad.subject, Term::Blank(_)) || matches!(quad.object, Term::Blank(_)) {
            with_holes = *quad;
            self.punch(&mut with_holes.subject);
            self.punch(&mut with_holes.object);
            quad = &with_holes;
        }
        push_quad(&mut self.text, quad, verbatim);
        Ok(())
    }
}
