//! Cutting an input into pieces that end where their format has a cut.

use std::io;

use crate::pipeline::chunks::Chunks;

/// A piece that has grown to this size ends without a cut.
const LONGEST: usize = 512 << 10;

/// What follows a piece.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edge {
    Cut,
    End,
    Unknown,
}

/// As [`Leader::last_cut`](xlat_frontends::guessing::Leader::last_cut).
type LastCut = fn(&[u8], usize) -> Option<usize>;

pub struct Pieces<'r> {
    chunks: Chunks<'r>,
    last_cut: LastCut,
    /// The start of the next piece.
    rest: Vec<u8>,
    /// A failure to read, which waits until the text before it has been handed out.
    failure: Option<io::Error>,
    /// The number of the next piece; `None` after the last.
    next: Option<u64>,
}

impl<'r> Pieces<'r> {
    pub fn new(chunks: Chunks<'r>, last_cut: LastCut) -> Self {
        Pieces { chunks, last_cut, rest: Vec::new(), failure: None, next: Some(0) }
    }

    /// Replaces `piece` with the next, if there is one, and returns its number and what follows it.
    pub fn next(&mut self, piece: &mut Vec<u8>) -> Option<(u64, io::Result<Edge>)> {
        let number = self.next.take()?;
        let edge = self.fill(piece);
        if matches!(edge, Ok(Edge::Cut | Edge::Unknown)) {
            self.next = Some(number + 1);
        }
        Some((number, edge))
    }

    fn fill(&mut self, piece: &mut Vec<u8>) -> io::Result<Edge> {
        if let Some(failure) = self.failure.take() {
            return Err(failure);
        }
        piece.clear();
        piece.append(&mut self.rest);
        loop {
            let searched = piece.len();
            match self.chunks.next(piece) {
                Ok(true) => return Ok(Edge::End),
                Ok(false) => {}
                Err(failure) => {
                    piece.truncate(searched);
                    self.failure = Some(failure);
                    return Ok(Edge::Unknown);
                }
            }
            if let Some(start) = (self.last_cut)(piece, searched) {
                self.rest.extend(piece.drain(start..));
                return Ok(Edge::Cut);
            }
            if piece.len() >= LONGEST {
                return Ok(Edge::Unknown);
            }
        }
    }
}
