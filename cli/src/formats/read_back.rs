//! Reading what xlat has just written.

use xlat_frontends::howl::Settler;
use xlat_frontends::{Chunk, ReadOptions};
use xlat_ir::{Dataset, Diagnostic, Events, Names, Policy, Position, Severity, Sink};

use super::abilities::StartReader;

/// The names that a reader has after the context `text`, unless that has a problem.
pub fn names(start: StartReader, options: &ReadOptions, text: &[u8]) -> Result<Names, Diagnostic> {
    let (mut reader, mut nowhere) = (start(options), Dataset::new());
    let mut events = Events::new(&mut nowhere, Policy::plain(1));
    reader.read(Chunk { text: &String::from_utf8_lossy(text), start: &Position::default(), last: true }, &mut events);
    match events.finish().problems.into_iter().find(|problem| problem.severity() == Severity::Error) {
        Some(problem) => Err(problem),
        None => Ok(reader.into_names().unwrap_or_else(|| options.names.clone())),
    }
}

/// Reads `text`, which starts `at` this position, into `sink`, and returns its first problems.
pub fn read(
    start: StartReader,
    options: &ReadOptions,
    text: &[u8],
    at: &Position,
    sink: &mut dyn Sink,
) -> Vec<Diagnostic> {
    // HOWL may use a label before it asserts it.
    let options = ReadOptions { waits_for_labels: true, ..options.clone() };
    let mut reader = start(&options);
    let mut events = Events::new(sink, Policy::plain(3));
    reader.read(Chunk { text: &String::from_utf8_lossy(text), start: at, last: true }, &mut events);
    let backlogs = reader.take_backlogs();
    if !backlogs.is_empty()
        && let Some(names) = reader.into_names()
    {
        let mut settler = Settler::new(&Vec::from_iter(&backlogs), &ReadOptions { names, ..options });
        for backlog in &backlogs {
            for held in &backlog.held {
                settler.read(backlog, held, &mut events);
            }
            settler.end(backlog);
        }
    }
    events.finish().problems
}
