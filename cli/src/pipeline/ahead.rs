//! Where a thread lowers a chunk to ahead of its turn, so that little is left to do in the turn itself.

use xlat_ir::spelling::push_quad;
use xlat_ir::{Fault, Findings, Hint, Piece, Quad, Sink};

use super::fanout::{Fanout, Need};
use super::gate::{Gate, Rules};

/// What is kept of a chunk.
#[derive(Clone, Copy)]
pub enum Form {
    Nothing,
    Lines { verbatim: bool },
    Piece,
}

impl Form {
    /// The form that serves the sink behind `gate`, unless that needs each quad in its turn.
    pub fn serving(gate: &mut Gate<Fanout<'_>>) -> Option<Self> {
        match gate.sink.need() {
            Need::Nothing => Some(Form::Nothing),
            Need::Lines { verbatim } => Some(Form::Lines { verbatim }),
            // A comment is left out with its statement, which may be in the chunk before.
            Need::Quads if gate.sink.sole_dataset().is_some() && gate.rules.keeps_all() => Some(Form::Piece),
            Need::Quads => None,
        }
    }
}

/// The buffer of one thread, behind a gate of its own.
pub struct Ahead(Gate<Buffer>);

struct Buffer {
    form: Form,
    lines: Vec<u8>,
    piece: Piece,
}

impl Ahead {
    pub fn new(form: Form, rules: Rules) -> Self {
        Ahead(Gate::new(rules, Buffer { form, lines: Vec::new(), piece: Piece::default() }))
    }

    /// Forgets the last chunk, and returns the sink for the next.
    pub fn start(&mut self) -> &mut dyn Sink {
        self.0.quads = 0;
        self.0.sink.lines.clear();
        self.0.sink.piece.clear();
        &mut self.0
    }

    /// Hands the chunk to the sink behind `gate`, and adds any failure of that to its `findings`. `None` means that the
    /// sink cannot take it whole, so it has to be lowered again.
    pub fn append_to(&mut self, gate: &mut Gate<Fanout<'_>>, mut findings: Findings) -> Option<Findings> {
        let Buffer { form, lines, piece } = &mut self.0.sink;
        match form {
            Form::Nothing => {}
            Form::Lines { .. } => findings.io = gate.sink.append_lines(lines).err(),
            Form::Piece => gate.sink.sole_dataset().filter(|dataset| dataset.has_room_for(piece))?.append(piece),
        }
        gate.quads += self.0.quads;
        Some(findings)
    }
}

impl Sink for Buffer {
    #[inline]
    fn quad(&mut self, quad: &Quad<'_>) -> Result<(), Fault> {
        match self.form {
            Form::Nothing => {}
            Form::Lines { verbatim } => push_quad(&mut self.lines, quad, verbatim),
            Form::Piece => self.piece.quad(quad)?,
        }
        Ok(())
    }

    #[inline]
    fn hint(&mut self, hint: Hint<'_>) {
        if let Form::Piece = self.form {
            self.piece.hint(hint);
        }
    }
}
