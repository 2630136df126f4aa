//! N-Quads and N-Triples, in the canonical term syntax of RDF 1.2.

pub mod canonical;

use std::io::{self, Write};

use bumpalo::Bump;
use xlat_ir::spelling::push_quad;
use xlat_ir::strings::push_unquoted;
use xlat_ir::{Blank, BlankId, Dataset, Fault, Literal, Node, Quad, Sink, Term};

use crate::Target;
use crate::shared::output::BATCH;
use crate::shared::spelling::blanks::BlankLabels;

/// The streaming writer.
pub struct NQuads<'w> {
    bytes: Vec<u8>,
    to: &'w mut (dyn Write + Send),
    verbatim: bool,
}

impl<'w> NQuads<'w> {
    /// A writer to `to`. For `verbatim`, see [`xlat_ir::blank::push_stream_label`].
    pub fn new(to: &'w mut (dyn Write + Send), verbatim: bool) -> Self {
        NQuads { bytes: Vec::new(), to, verbatim }
    }

    /// Writes a quad with its text in pieces, so that the buffer never holds a second copy of it.
    #[cold]
    fn long_literal(&mut self, quad: &Quad<'_>, Literal { mut text, tag }: Literal<'_>) -> io::Result<()> {
        let mut frame = Vec::new();
        push_quad(&mut frame, &Quad { object: Term::literal("", tag), ..*quad }, self.verbatim);
        // No IRI or label holds a quote.
        let (before, after) = frame.split_at(memchr::memchr(b'"', &frame).map_or(0, |quote| quote + 1));
        self.bytes.extend_from_slice(before);
        while !text.is_empty() {
            let (piece, rest) = text.split_at(text.floor_char_boundary(BATCH));
            push_unquoted(&mut self.bytes, piece);
            self.finish()?;
            text = rest;
        }
        self.bytes.extend_from_slice(after);
        Ok(())
    }

    /// Writes lines that [`push_quad`] has made elsewhere.
    pub fn append(&mut self, lines: &[u8]) -> io::Result<()> {
        self.finish()?;
        self.to.write_all(lines)
    }
}

impl Sink for NQuads<'_> {
    fn quad(&mut self, quad: &Quad<'_>) -> Result<(), Fault> {
        match quad.object {
            Term::Literal(literal) if literal.text.len() > BATCH => self.long_literal(quad, literal)?,
            _ => push_quad(&mut self.bytes, quad, self.verbatim),
        }
        if self.bytes.len() >= BATCH {
            self.finish()?;
        }
        Ok(())
    }

    fn finish(&mut self) -> io::Result<()> {
        let outcome = self.to.write_all(&self.bytes);
        self.bytes.clear();
        outcome
    }
}

/// Writes a whole dataset.
pub fn write(data: &Dataset, target: Target<'_>) -> Result<(), Fault> {
    let is_own_label = |id| match data.node(id) {
        Node::Blank(blank) => matches!(blank, Blank { scope: 0, id: BlankId::Label(_) }),
        _ => true,
    };
    let mut writer = NQuads::new(target.body, data.term_ids().all(is_own_label));
    data.replay(&mut writer)?;
    Ok(writer.finish()?)
}

/// Writes a whole dataset with its lines in the order of their bytes.
pub fn write_sorted(data: &Dataset, target: Target<'_>) -> Result<(), Fault> {
    let (mut text, mut label) = (Vec::new(), Vec::new());
    let (labels, mut arena) = (BlankLabels::new(data), Bump::new());
    for &quad in data.quad_ids() {
        arena.reset();
        let quad = data.resolve_with(quad, &arena, &mut |id, term| {
            if !data.is_blank(id) {
                return term;
            }
            label.clear();
            labels.push(&mut label, id);
            Term::blank(0, arena.alloc_str(&String::from_utf8_lossy(&label["_:".len()..])))
        });
        push_quad(&mut text, &quad, true);
    }
    let mut lines: Vec<_> = text.split_inclusive(|&byte| byte == b'\n').collect();
    lines.sort_unstable();
    for batch in lines.chunks(1024) {
        target.body.write_all(&batch.concat())?;
    }
    Ok(())
}
