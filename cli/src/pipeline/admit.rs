//! Checking a dataset that a program hands in, as a reader and the gate check what comes from a file.

use std::borrow::Cow;

use xlat_ir::suggest::shorten;
use xlat_ir::{Dataset, Diagnostic, Fault, Hint, Quad, Sink, validity};

use super::fanout::Fanout;
use super::gate::{Gate, Graphs, Rules};
use super::reporter::Reporter;
use super::stop::Stop;
use crate::formats::Format;

/// What can be written of `dataset` in each of `formats`: all of it, or in a lenient run all but what is reported.
pub fn admit<'d>(
    dataset: &'d Dataset,
    formats: &[&'static Format],
    reporter: &mut Reporter,
) -> Result<Cow<'d, Dataset>, Stop> {
    let rules = Rules::new(&Graphs::All, formats);
    let mut trial = Sieve::new(rules.clone(), Fanout::default(), Some(&mut *reporter));
    let outcome = dataset.replay_with_hints(&mut trial);
    let (quads, has_dropped, has_enough) = (trial.gate.quads, trial.has_dropped, trial.has_enough);
    reporter.report.quads = quads;
    if !has_enough {
        outcome.map_err(|fault| Stop::of_fault(fault, "the output"))?;
    }
    reporter.check()?;
    if !has_dropped {
        return Ok(Cow::Borrowed(dataset));
    }
    let mut copy = Sieve::new(rules, Dataset::new(), None);
    dataset.replay_with_hints(&mut copy).map_err(|fault| Stop::of_fault(fault, "the output"))?;
    Ok(Cow::Owned(copy.gate.sink))
}

/// Passes on what is valid and fits, and drops the rest.
struct Sieve<'r, S> {
    gate: Gate<S>,
    /// Who is told of what is dropped.
    reporter: Option<&'r mut Reporter>,
    has_dropped: bool,
    /// Whether it has stopped because no more errors would be shown.
    has_enough: bool,
}

impl<'r, S: Sink> Sieve<'r, S> {
    fn new(rules: Rules, sink: S, reporter: Option<&'r mut Reporter>) -> Self {
        Sieve { gate: Gate::new(rules, sink), reporter, has_dropped: false, has_enough: false }
    }
}

impl<S: Sink> Sink for Sieve<'_, S> {
    fn quad(&mut self, quad: &Quad<'_>) -> Result<(), Fault> {
        let problem = match validity::check_quad(quad).map_err(Fault::Refused).and_then(|()| self.gate.quad(quad)) {
            Err(Fault::Refused(problem)) => problem,
            other => return other,
        };
        self.has_dropped = true;
        let Some(reporter) = &mut self.reporter else { return Ok(()) };
        // There is no file to point into, so the statement stands for its place.
        reporter.note_bad_statement(problem.clone().hint(format!("the statement is {}", shorten(&quad.to_string()))));
        self.has_enough = !reporter.wants_more();
        if self.has_enough { Err(Fault::Misfit(problem)) } else { Ok(()) }
    }

    fn hint(&mut self, hint: Hint<'_>) {
        if validity::is_sound(hint) {
            self.gate.hint(hint);
            return;
        }
        self.has_dropped = true;
        if let Some(reporter) = &mut self.reporter {
            let hint = format!("{hint:?}");
            reporter.note(Diagnostic::warning(format!("this hint is not valid, and is left out: {}", shorten(&hint))));
        }
    }
}
