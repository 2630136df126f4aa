//! When the warning comes that an XML declaration names the wrong encoding.
//!
//! It may explain other problems, so it comes before them if the head of the input shows it. Otherwise it comes after the
//! last window. Neither depends on where chunks are cut.

use xlat_ir::{Events, Position};

use super::chunks::safe_end;
use super::window::Text;
use crate::host::declaration::{Doubt, Watch};

const HEAD_SIZE: usize = 4 << 20;

pub enum Lookout {
    /// There is no doubt, or it has been reported.
    Idle,
    BeforeHead(Watch),
    AfterHead(Watch),
}

impl Lookout {
    pub fn new(doubt: Option<Doubt>) -> Self {
        doubt.map_or(Lookout::Idle, |doubt| Lookout::BeforeHead(Watch::new(doubt)))
    }

    /// The size that the next window must exceed.
    pub fn wanted(&self) -> usize {
        if matches!(self, Lookout::BeforeHead(_)) { HEAD_SIZE } else { 0 }
    }

    /// Judges the head, if `text` is the first window. It is at `start` of the input `source`.
    pub fn before_reading(&mut self, text: &Text<'_>, source: &str, start: &Position, events: &mut Events<'_>) {
        *self = match std::mem::replace(self, Lookout::Idle) {
            Lookout::BeforeHead(mut watch) => {
                let all = text.valid;
                let head = if all.len() > HEAD_SIZE { &all[..safe_end(&all.as_bytes()[..HEAD_SIZE])] } else { all };
                watch.look(head, |warning| start.locate(source, all, warning));
                match watch.warning() {
                    Some(warning) => {
                        events.report(warning);
                        Lookout::Idle
                    }
                    None => Lookout::AfterHead(watch),
                }
            }
            other => other,
        };
    }

    /// Looks at the bytes of `text` that the reader has `consumed`, and at the end of the input judges them all.
    pub fn after_reading(
        &mut self,
        text: &Text<'_>,
        consumed: usize,
        source: &str,
        start: &Position,
        events: &mut Events<'_>,
    ) {
        let Lookout::AfterHead(watch) = self else { return };
        let is_end = text.last || text.fault.is_some();
        let part = if is_end { text.valid } else { &text.valid[..consumed] };
        watch.look(part, |warning| start.locate(source, text.valid, warning));
        if is_end
            && !events.is_closed()
            && let Some(warning) = watch.warning()
        {
            events.report(warning);
        }
    }
}
