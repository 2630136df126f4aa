//! `--verify`: reading an output back, together with a header that was kept apart from it.

use std::borrow::Cow;
use std::sync::Arc;

use xlat_frontends::{Document, Loader, Reference, Unpacked};
use xlat_ir::iri::Base;
use xlat_ir::{Diagnostic, Limits, Position};

use crate::formats::abilities::Header;
use crate::formats::job::Job;
use crate::formats::{Format, read_back};

/// The URL of a body that refers to its header, and so the start of the URL of that header.
const HOME: &str = "xlat://output/";

/// Serves the header that `--context-out` is about to get, and passes on what that refers to.
#[derive(Debug)]
struct HeaderLoader {
    header: Document,
    others: Option<Arc<dyn Loader>>,
}

impl Loader for HeaderLoader {
    fn load(&self, reference: Reference<'_>) -> Result<Document, Diagnostic> {
        match (reference, &self.others) {
            (Reference::Url(url), Some(loader)) if !url.starts_with(HOME) => loader.load(reference),
            _ => Ok(self.header.clone()),
        }
    }

    fn load_replacement(&self, url: &str) -> Result<Option<Document>, Diagnostic> {
        match &self.others {
            Some(loader) => loader.load_replacement(url),
            None => Ok(None),
        }
    }
}

/// Checks that `body`, with the `header` that was kept apart from it in the way `kept`, is the dataset of `job`.
pub fn check(job: &Job<'_>, format: &Format, kept: Header, body: &[u8], header: &[u8]) -> Result<(), Diagnostic> {
    let failure = Diagnostic::error(format!("the {} output does not read back as the input", format.title()));
    let Some(reading) = format.reading.get() else { return Err(failure) };
    let unreadable = |problem: Diagnostic| failure.clone().hint(format!("on reading it back, {}", problem.message()));
    let unpacked = text(format, body).map_err(unreadable)?;
    let (mut body, mut options) = (Cow::Borrowed(body), job.reading_back.clone());
    let mut start = Position::default();
    if let Some(unpacked) = unpacked {
        (body, start) = (unpacked.text.into_bytes().into(), unpacked.start);
    }
    match kept {
        Header::Prepended if !header.is_empty() => body = [header, b"\n", &body].concat().into(),
        Header::Context(reader) if !header.is_empty() => {
            options.names = read_back::names(reader, &options, header).map_err(unreadable)?;
        }
        Header::Referenced if !header.is_empty() => {
            let text = String::from_utf8_lossy(header).into();
            let header = Document { name: "the context".into(), url: options.working_directory.clone(), text };
            options.loader = Some(Arc::new(HeaderLoader { header, others: options.loader.take() }));
            options.url = Base::new(HOME).ok();
        }
        _ => {}
    }
    read_back::check(job, reading.start, &options, &body, &start, failure)
}

/// The text of `body`, which xlat has written, if `format` is binary.
pub fn text(format: &Format, body: &[u8]) -> Result<Option<Unpacked>, Diagnostic> {
    let mut limits = Limits::default();
    limits.max_expansion = usize::MAX;
    format.is_binary().then(|| format.unpack(body, &limits)).transpose()
}
