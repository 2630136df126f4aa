//! HOWL blocks as JSON. It is HOWL's reader that describes a block, so writing this format takes both halves.

use std::io::{self, Write};

use xlat_backends::{Target, howl};
use xlat_frontends::howl::{Howl, Version};
use xlat_frontends::{Chunk, ReadOptions, Reader};
use xlat_ir::{Diagnostic, Events, Fault, Hint, Policy, Position, Quad, Severity, Sink};

use super::job::Job;

/// How much HOWL is read at a time. Its blocks are about ten times as long.
const WINDOW: usize = 16 << 10;

/// The sink that keeps the blocks which a reader describes, one on each line.
#[derive(Default)]
pub struct Blocks(pub Vec<u8>);

impl Sink for Blocks {
    fn quad(&mut self, _: &Quad<'_>) -> Result<(), Fault> {
        Ok(())
    }

    #[inline]
    fn hint(&mut self, hint: Hint<'_>) {
        if let Hint::Block(line) = hint {
            self.0.extend_from_slice(line.as_bytes());
            self.0.push(b'\n');
        }
    }
}

/// Writes the blocks of the HOWL input, or else those of the dataset written as HOWL.
pub fn write(job: &Job<'_>, target: Target<'_>) -> Result<(), Fault> {
    if let Some(blocks) = job.source_blocks {
        return Ok(target.body.write_all(blocks)?);
    }
    // What xlat writes declares each label before its use.
    let options = ReadOptions { describe_blocks: true, waits_for_labels: false, ..job.reading_back.clone() };
    let mut describer = Describer {
        reader: Howl::new(Some(Version::Current), &options),
        window: Vec::new(),
        start: Position::default(),
        wanted: WINDOW,
        blocks: Blocks::default(),
        error: None,
        to: target.body,
    };
    howl::write(job.dataset, job.options, Target::new(&mut describer))?;
    describer.read(describer.window.len(), true)?;
    match describer.error {
        Some(error) => Err(error.into()),
        None => Ok(()),
    }
}

/// Takes HOWL as it is written and passes on its blocks, so that neither is held whole.
struct Describer<'w> {
    reader: Howl,
    /// The text that has not been read, and where it starts.
    window: Vec<u8>,
    start: Position,
    /// How long that must be before it is read. It doubles for a long block, which keeps the time linear.
    wanted: usize,
    blocks: Blocks,
    /// The first error of the reader. Nothing is passed on after it.
    error: Option<Diagnostic>,
    to: &'w mut (dyn Write + Send),
}

impl Describer<'_> {
    /// Reads the whole blocks among the first `length` bytes of the window.
    fn read(&mut self, length: usize, last: bool) -> io::Result<()> {
        if self.error.is_some() {
            self.window.clear();
            return Ok(());
        }
        let text = simdutf8::basic::from_utf8(&self.window[..length]).map_err(io::Error::other)?;
        let mut events = Events::new(&mut self.blocks, Policy::plain(1));
        let consumed = self.reader.read(Chunk { text, start: &self.start, last }, &mut events);
        self.error = events.finish().problems.into_iter().find(|problem| problem.severity() == Severity::Error);
        self.start.advance(&text[..consumed]);
        self.window.drain(..consumed);
        self.wanted = WINDOW.max(2 * self.window.len());
        if self.error.is_none() {
            self.to.write_all(&self.blocks.0)?;
        }
        self.blocks.0.clear();
        Ok(())
    }
}

impl Write for Describer<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let taken = bytes.len().min(WINDOW);
        self.window.extend_from_slice(&bytes[..taken]);
        if self.window.len() >= self.wanted {
            self.read(memchr::memrchr(b'\n', &self.window).map_or(0, |at| at + 1), false)?;
        }
        Ok(taken)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.to.flush()
    }
}
