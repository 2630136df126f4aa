//! `--verify`: reading an output back, together with a header that was kept apart from it.

use std::io::Read;
use std::sync::Arc;

use xlat_backends::difference;
use xlat_frontends::{Document, Loader, ReadOptions, Reference, Unpacked};
use xlat_ir::iri::Base;
use xlat_ir::suggest::shorten;
use xlat_ir::{Dataset, Diagnostic, Limits, Position, compare};

use super::chunks::Chunks;
use super::collection::Collection;
use super::fanout::Fanout;
use super::gate::{Gate, Graphs, Rules};
use super::input::Opened;
use super::session::Session;
use super::settings::Settings;
use crate::formats::abilities::Header;
use crate::formats::job::Job;
use crate::formats::{Format, read_back};

/// The URL of a body that refers to its header, and so the start of the URL of that header.
const HOME: &str = "xlat://output/";

/// How many lines of a difference are shown.
const SHOWN: usize = 8;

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
pub fn check(
    settings: &Arc<Settings>,
    job: &Job<'_>,
    format: &'static Format,
    kept: Header,
    body: &[u8],
    header: &[u8],
) -> Result<(), Diagnostic> {
    let failure = Diagnostic::error(format!("the {} output does not read back as the input", format.title()));
    let Some(reading) = format.reading.get() else { return Err(failure) };
    let unreadable = |problem: Diagnostic| failure.clone().hint(format!("on reading it back, {}", problem.message()));
    let unpacked = text(format, body).map_err(unreadable)?;
    let (body, start) = match &unpacked {
        Some(unpacked) => (unpacked.text.as_bytes(), unpacked.start.clone()),
        None => (body, Position::default()),
    };
    let mut stream: Box<dyn Read + Send> = Box::new(body);
    let mut options = job.reading_back.clone();
    match kept {
        Header::Prepended if !header.is_empty() => stream = Box::new(header.chain(&b"\n"[..]).chain(body)),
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
    let chunks = Chunks::new(stream, settings.opening.chunk_size);
    let input = Opened { name: "the output".into(), url: None, format, reading, chunks, start, doubt: None };
    let (found, problems) = read(settings, options, input);
    let failure =
        failure.hint_each(problems.iter().map(|problem| format!("on reading it back, {}", problem.message())));
    match found {
        Some(found) => compare_with(job, &found, failure),
        None => Err(failure),
    }
}

/// The dataset of `input`, unless it has an error, and its first problems. It is read as any input is.
fn read(settings: &Arc<Settings>, options: ReadOptions, input: Opened<'_>) -> (Option<Dataset>, Vec<Diagnostic>) {
    let mut session = Session::for_reading_back(settings, options);
    let fanout = Fanout { collection: Some(Collection::default()), ..Fanout::default() };
    let mut gate = Gate::new(Rules::new(&Graphs::All, &[]), fanout);
    let outcome = session.read_all([Ok(input)].into_iter(), &mut gate);
    let mut problems = session.reporter.report.diagnostics;
    match outcome {
        Ok(()) => (gate.sink.collection.map(|collection| collection.whole.dataset), problems),
        Err(stop) => {
            problems.extend(stop.problem);
            (None, problems)
        }
    }
}

/// Checks that `found` is the dataset of `job`. If it is not, the error is `failure` with hints that say how.
fn compare_with(job: &Job<'_>, found: &Dataset, failure: Diagnostic) -> Result<(), Diagnostic> {
    let changes = compare::difference(job.dataset, found, job.limits)?;
    if changes.only.iter().all(Vec::is_empty) {
        return Ok(());
    }
    let mut shown = Vec::new();
    _ = difference::write(&changes, job.options, &mut shown);
    let shown = String::from_utf8_lossy(&shown);
    let lines = shown.lines().filter(|line| !line.is_empty()).take(SHOWN).map(|line| shorten(line).into());
    Err(failure.hint("what would be lost has a `-`, and what would be gained a `+`:").hint_each(lines))
}

/// The text of `body`, which xlat has written, if `format` is binary.
pub fn text(format: &Format, body: &[u8]) -> Result<Option<Unpacked>, Diagnostic> {
    let mut limits = Limits::default();
    limits.max_expansion = usize::MAX;
    format.is_binary().then(|| format.unpack(body, &limits)).transpose()
}
