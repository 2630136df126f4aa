//! Feeding one input to its reader, a window at a time, on one thread.

use xlat_frontends::howl::Backlog;
use xlat_frontends::{Chunk, ReadOptions, Reader};
use xlat_ir::{Events, Names, Sink};

use super::doubt::Lookout;
use super::input::Opened;
use super::reporter::Reporter;
use super::stop::Stop;
use super::window::{Text, retry_size};

pub struct Feed<'r> {
    /// Its `start` is where the window starts.
    input: Opened<'r>,
    reader: Box<dyn Reader>,
    /// What the reader has not consumed yet.
    window: Vec<u8>,
    lookout: Lookout,
}

/// What an input leaves for the rest of the run.
pub struct Remains {
    /// The names that its format hands on to the next, if any.
    pub names: Option<Names>,
    pub backlogs: Vec<Backlog>,
}

/// Whether an input goes on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Step {
    More,
    Done,
}

impl<'r> Feed<'r> {
    pub fn new(mut input: Opened<'r>, options: &ReadOptions) -> Self {
        let lookout = Lookout::new(input.doubt.take());
        Feed { reader: (input.reading.start)(options), input, window: Vec::new(), lookout }
    }

    /// Whether the labels that the input asserts are among the names that it hands on.
    pub fn learns_labels(&self) -> bool {
        self.reader.learns_labels()
    }

    /// Reads the next window into `sink`.
    pub fn step(&mut self, sink: &mut dyn Sink, reporter: &mut Reporter) -> Result<Step, Stop> {
        let Opened { name, chunks, start, .. } = &mut self.input;
        let (wanted, mut last) = (retry_size(self.window.len()).max(self.lookout.wanted()), false);
        while !last && self.window.len() <= wanted {
            last = chunks.next(&mut self.window).map_err(|error| Stop::unreadable(name, error))?;
        }
        let text = Text::decode(&self.window, last);
        let mut events = Events::new(sink, reporter.policy());
        self.lookout.before_reading(&text, name, start, &mut events);
        let consumed = self.reader.read(Chunk { text: text.chunk, start, last: text.last }, &mut events);
        self.lookout.after_reading(&text, consumed, name, start, &mut events);
        if let Some(fault) = text.fault {
            events.abort(fault);
        }
        reporter.absorb(events.finish(), name, start, text.valid)?;
        if last {
            return Ok(Step::Done);
        }
        start.advance(&text.chunk[..consumed]);
        self.window.drain(..consumed);
        Ok(Step::More)
    }

    /// Reads all of the input into `sink`.
    pub fn run(mut self, sink: &mut dyn Sink, reporter: &mut Reporter) -> Result<Remains, Stop> {
        while self.step(sink, reporter)? == Step::More {}
        Ok(self.end())
    }

    /// Ends an input that has been read.
    pub fn end(mut self) -> Remains {
        Remains { backlogs: self.reader.take_backlogs(), names: self.reader.into_names() }
    }
}
