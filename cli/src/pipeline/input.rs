//! Opening an input: its bytes become chunks of UTF-8, and its format becomes known.

use std::fs::File;
use std::io::Cursor;
use std::path::PathBuf;

use xlat_frontends::Unpacked;
use xlat_frontends::jsonld::detect::charset;
use xlat_ir::iri::Base;
use xlat_ir::{Diagnostic, Limits, Position};

use super::chunks::Chunks;
use super::stop::Stop;
use super::tell;
use crate::formats::Format;
use crate::formats::abilities::{Reading, Support};
use crate::host::declaration::Doubt;
use crate::host::encoding::{self, Content, Stream, Utf8};
use crate::host::files::file_url;
use crate::host::progress::{Counted, Progress};
use crate::host::threads::Threads;

/// An input as the caller describes it.
pub struct Source<'r> {
    pub name: String,
    pub origin: Origin<'r>,
    pub format: Option<&'static Format>,
    pub url: Option<String>,
}

pub enum Origin<'r> {
    File(PathBuf),
    Bytes(Stream<'r>),
    Text(&'r str),
}

/// The options for opening inputs.
#[derive(Clone, Debug, Default)]
pub struct Opening {
    pub encoding: Option<String>,
    pub progress: Option<Progress>,
    pub chunk_size: Option<usize>,
    pub no_files: bool,
    pub limits: Limits,
    pub threads: Threads,
}

/// An input whose format is known.
pub struct Opened<'r> {
    pub name: String,
    pub url: Option<Base>,
    pub format: &'static Format,
    pub reading: &'static Reading,
    pub chunks: Chunks<'r>,
    /// Where its text starts.
    pub start: Position,
    pub doubt: Option<Doubt>,
}

/// The error for a file that is named when no file may be touched.
pub fn files_are_off(name: &str) -> Diagnostic {
    Diagnostic::error(format!("{name} is a file, and this run touches no file")).hint("`Options::no_files` is set")
}

impl<'r> Source<'r> {
    pub fn new(name: String, origin: Origin<'r>) -> Self {
        Source { name, origin, format: None, url: None }
    }

    pub fn file(path: PathBuf) -> Self {
        Source::new(path.display().to_string(), Origin::File(path))
    }

    pub fn open(self, opening: &Opening) -> Result<Opened<'r>, Stop> {
        let Source { name, origin, format, url } = self;
        let cannot_read = |error| Stop::unreadable(&name, error);
        let url = match (&origin, url) {
            (Origin::File(_), _) if opening.no_files => return Err(Stop::usage(files_are_off(&name))),
            (_, Some(url)) => Some(Base::new(&url).map_err(Stop::usage)?),
            (Origin::File(path), None) => file_url(path),
            (_, None) => None,
        };
        let text = match origin {
            Origin::File(path) => File::open(path)
                .and_then(|file| Content::of(opening.counted(Box::new(file)), opening.threads))
                .map(Raw::Bytes),
            Origin::Bytes(stream) => Content::of(opening.counted(stream), opening.threads).map(Raw::Bytes),
            Origin::Text(text) => encoding::decoded(opening.counted(Box::new(text.as_bytes()))).map(Raw::Text),
        };
        let text = match text.map_err(cannot_read)? {
            Raw::Bytes(content) => match tell::binary_format(&name, format, &content.head) {
                Some(format) => return unpack(name, url, format, content, opening),
                None => encoding::decode(content, opening.encoding.as_deref(), charset).map_err(cannot_read)?,
            },
            Raw::Text(text) => text,
        };
        let start = Position::after_mark(text.mark_length);
        let mut chunks = Chunks::new(text.stream, opening.chunk_size);
        let format = tell::format(&name, format, &start, &mut chunks)?;
        Ok(Opened { reading: reading(&name, format)?, name, url, format, chunks, start, doubt: text.doubt })
    }
}

/// What an input has, before its format is known.
enum Raw<'r> {
    Bytes(Content<'r>),
    Text(Utf8<'r>),
}

fn reading(name: &str, format: &'static Format) -> Result<&'static Reading, Stop> {
    match &format.reading {
        Support::Present(reading) => Ok(reading),
        Support::NeedsFeature(feature) => Err(Stop::usage(format.lacks(feature))),
        Support::Absent => {
            let problem = Diagnostic::error(format!("{name} is {}, which xlat does not read", format.title()));
            Err(Stop::usage(problem.hint(format!("it reads {}", Format::list(Format::can_read)))))
        }
    }
}

/// Opens the input `name`, whose `content` is in a binary `format`.
fn unpack<'r>(
    name: String,
    url: Option<Base>,
    format: &'static Format,
    content: Content<'r>,
    opening: &Opening,
) -> Result<Opened<'r>, Stop> {
    let reading = reading(&name, format)?;
    let bytes = content.into_bytes().map_err(|error| Stop::unreadable(&name, error))?;
    let Unpacked { text, start } = format.unpack(&bytes, &opening.limits).map_err(|problem| {
        let refusal = Diagnostic::error(format!("cannot read {name}: {}", problem.message()));
        Stop::refused(refusal.hint_each(problem.hints().iter().cloned()))
    })?;
    let chunks = Chunks::new(Box::new(Cursor::new(text)), opening.chunk_size);
    Ok(Opened { name, url, format, reading, chunks, start, doubt: None })
}

impl Opening {
    fn counted<'r>(&self, stream: Stream<'r>) -> Stream<'r> {
        match self.progress.clone() {
            Some(progress) => Box::new(Counted { stream, progress }),
            None => stream,
        }
    }
}
