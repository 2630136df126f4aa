//! Collecting a dataset in the order of its source, although what waits for a label comes late.

use xlat_ir::{Dataset, Fault, Hint, Quad, Sink, Spool};

use super::waiting::Late;
use crate::formats::howl_json::Blocks;

/// What is kept for the writers that need all of the input.
#[derive(Default)]
pub struct Collection {
    pub whole: Whole,
    /// What follows the first gap that is still to be filled.
    spool: Spool,
    /// Whether what comes now goes there.
    is_spooling: bool,
}

#[derive(Default)]
pub struct Whole {
    pub dataset: Dataset,
    pub blocks: Blocks,
}

impl Collection {
    /// The dataset, unless what comes now has to wait for a gap.
    pub fn open_dataset(&mut self) -> Option<&mut Dataset> {
        if self.is_spooling { None } else { Some(&mut self.whole.dataset) }
    }
}

impl Sink for Whole {
    #[inline]
    fn quad(&mut self, quad: &Quad<'_>) -> Result<(), Fault> {
        self.dataset.quad(quad)
    }

    #[inline]
    fn hint(&mut self, hint: Hint<'_>) {
        self.blocks.hint(hint);
        self.dataset.hint(hint);
    }
}

impl Sink for Collection {
    #[inline]
    fn quad(&mut self, quad: &Quad<'_>) -> Result<(), Fault> {
        if self.is_spooling { self.spool.quad(quad) } else { self.whole.quad(quad) }
    }

    #[inline]
    fn hint(&mut self, hint: Hint<'_>) {
        match hint {
            _ if self.is_spooling => self.spool.hint(hint),
            Hint::Gap { .. } => self.is_spooling = true,
            _ => self.whole.hint(hint),
        }
    }
}

impl Late for Collection {
    fn start_late(&mut self, _: bool) {
        self.is_spooling = false;
    }

    fn close_gap(&mut self) -> Result<(), Fault> {
        self.spool.play(&mut self.whole)
    }
}
