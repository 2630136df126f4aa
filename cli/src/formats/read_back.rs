//! Reading what xlat has just written.

use xlat_frontends::{Chunk, ReadOptions};
use xlat_ir::{Dataset, Diagnostic, Events, Names, Policy, Position, Severity};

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
