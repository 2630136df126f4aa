//! The sink behind the gate: it feeds every streaming writer, and keeps what the others need.

use std::io;

use xlat_backends::batches::Batches;
use xlat_backends::nquads::NQuads;
use xlat_ir::{Dataset, Fault, Hint, Quad, Sink};

use super::collection::Collection;
use super::waiting::Late;

#[derive(Default)]
pub struct Fanout<'a> {
    pub lines: Vec<NQuads<'a>>,
    /// Whether `lines` keep every blank node label.
    pub verbatim: bool,
    pub batches: Vec<Batches<'a>>,
    pub collection: Option<Collection>,
    /// A sink of the caller's.
    pub caller: Option<&'a mut (dyn Sink + Send)>,
}

impl Late for Fanout<'_> {
    fn start_late(&mut self, shares_nodes: bool) {
        for writer in &mut self.batches {
            writer.start_input(!shares_nodes);
        }
        if let Some(collection) = &mut self.collection {
            collection.start_late(shares_nodes);
        }
    }

    fn close_gap(&mut self) -> Result<(), Fault> {
        match &mut self.collection {
            Some(collection) => collection.close_gap(),
            None => Ok(()),
        }
    }
}

/// What a [`Fanout`] needs of each quad.
#[derive(Clone, Copy)]
pub enum Need {
    /// Nothing: the input is only checked.
    Nothing,
    /// Its line of N-Quads, which any thread can make.
    Lines { verbatim: bool },
    /// The quad itself, in its turn.
    Quads,
}

impl Fanout<'_> {
    pub fn need(&self) -> Need {
        if !self.batches.is_empty() || self.collection.is_some() || self.caller.is_some() {
            Need::Quads
        } else if self.lines.is_empty() {
            Need::Nothing
        } else {
            Need::Lines { verbatim: self.verbatim }
        }
    }

    /// The dataset, if quads go there at once and nowhere else. Any thread can then collect a piece of it.
    pub fn sole_dataset(&mut self) -> Option<&mut Dataset> {
        let has_others = !self.lines.is_empty() || !self.batches.is_empty() || self.caller.is_some();
        if has_others { None } else { self.collection.as_mut()?.open_dataset() }
    }

    pub fn append_lines(&mut self, lines: &[u8]) -> io::Result<()> {
        for writer in &mut self.lines {
            writer.append(lines)?;
        }
        Ok(())
    }
}

impl Sink for Fanout<'_> {
    #[inline]
    fn quad(&mut self, quad: &Quad<'_>) -> Result<(), Fault> {
        for writer in &mut self.lines {
            writer.quad(quad)?;
        }
        for writer in &mut self.batches {
            writer.quad(quad)?;
        }
        if let Some(collection) = &mut self.collection {
            collection.quad(quad)?;
        }
        if let Some(sink) = &mut self.caller {
            sink.quad(quad)?;
        }
        Ok(())
    }

    #[inline]
    fn hint(&mut self, hint: Hint<'_>) {
        for writer in &mut self.batches {
            writer.hint(hint);
        }
        if let Some(collection) = &mut self.collection {
            collection.hint(hint);
        }
        if let Some(sink) = &mut self.caller
            && !matches!(hint, Hint::Gap { .. })
        {
            sink.hint(hint);
        }
    }

    fn finish(&mut self) -> io::Result<()> {
        for writer in &mut self.lines {
            writer.finish()?;
        }
        for writer in &mut self.batches {
            writer.finish()?;
        }
        if let Some(sink) = &mut self.caller {
            sink.finish()?;
        }
        Ok(())
    }
}
