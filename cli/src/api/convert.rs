//! Whole datasets: converting, reading, writing and comparing them.

use std::io::Write;

use xlat_ir::Dataset;

use super::check;
use super::error::Error;
use super::input::Input;
use super::options::Options;
use super::output::Output;
use crate::pipeline::reporter::Report;
use crate::pipeline::session::Session;
use crate::pipeline::settings::Settings;
use crate::pipeline::stop::Stop;
use crate::pipeline::{self, convert as jobs};

/// Runs `work` in a new session, and turns its outcome into that of the public API.
pub(super) fn run<T: Send>(
    settings: Settings,
    work: impl FnOnce(&mut Session) -> Result<T, Stop> + Send,
) -> Result<(T, Report), Error> {
    match pipeline::run(settings, work) {
        (Ok(value), report) => Ok((value, report)),
        (Err(stop), report) => Err(Error::new(stop, report)),
    }
}

/// Reads `inputs`, in order, as one dataset, and writes it to each of `outputs`.
///
/// N-Quads and N-Triples are written as they are read. With no output, the inputs are only checked. An option that
/// none of the formats heeds gets a warning.
///
/// ```
/// use xlat::{Format, Input, Options, Output};
///
/// let (mut howl, mut nquads) = (Vec::new(), Vec::new());
/// let outputs = [Output::writer(&mut howl, Format::HOWL), Output::writer(&mut nquads, Format::NQUADS)];
/// let report = xlat::convert([Input::file("../examples/bicycle.ttl")], outputs, &Options::default())?;
/// assert_eq!(report.quads, 7);
/// # Ok::<(), xlat::Error>(())
/// ```
pub fn convert<'r, 'w>(
    inputs: impl IntoIterator<Item = Input<'r>>,
    outputs: impl IntoIterator<Item = Output<'w>>,
    options: &Options,
) -> Result<Report, Error> {
    let inputs = inputs.into_iter().map(|input| input.0).collect();
    let outputs = outputs.into_iter().map(|output| output.0).collect();
    let ((), report) = run(check::settings(options)?, |session| jobs::convert(session, inputs, outputs))?;
    Ok(report)
}

/// Reads `inputs`, in order, as one dataset.
///
/// ```
/// use xlat::{Input, Options};
///
/// let inputs = [Input::text("a.ttl", "_:x <urn:p> 1 ."), Input::text("b.ttl", "_:x <urn:p> 1 .")];
/// let (dataset, _) = xlat::read(inputs, &Options::default())?;
/// assert_eq!(dataset.len(), 2, "the blank nodes of two inputs stay apart");
/// # Ok::<(), xlat::Error>(())
/// ```
pub fn read<'r>(inputs: impl IntoIterator<Item = Input<'r>>, options: &Options) -> Result<(Dataset, Report), Error> {
    let inputs = inputs.into_iter().map(|input| input.0).collect();
    run(check::settings(options)?, |session| jobs::collect(session, inputs))
}

/// Writes `dataset` to `output`. [`Options::graphs`] applies to reading, and has no effect here.
///
/// A statement that is not valid RDF, or that the format cannot hold, is an error; with [`Options::lenient`] it is left
/// out, with a warning.
///
/// ```
/// use xlat::{Dataset, Format, Options, Output, Quad, Term};
///
/// let quad = Quad { subject: Term::Iri("urn:s"), predicate: "urn:p", object: Term::Iri("urn:o"), graph: None };
/// let mut text = Vec::new();
/// xlat::write(&Dataset::from_iter([quad]), Output::writer(&mut text, Format::NTRIPLES), &Options::default())?;
/// assert_eq!(text, b"<urn:s> <urn:p> <urn:o> .\n");
/// # Ok::<(), xlat::Error>(())
/// ```
pub fn write(dataset: &Dataset, output: Output<'_>, options: &Options) -> Result<Report, Error> {
    let ((), report) = run(check::settings(options)?, |session| jobs::write_dataset(session, dataset, output.0))?;
    Ok(report)
}

/// Compares two datasets up to the names of blank nodes, and writes how they differ, by label and grouped by subject.
///
/// They are the same exactly if [`Report::differences`] is 0.
///
/// ```
/// use xlat::{Input, Options};
///
/// let (old, new) = (Input::text("old.ttl", "[] <urn:p> 1 ."), Input::text("new.ttl", "_:x <urn:p> 1, 2 ."));
/// let report = xlat::diff(old, new, std::io::stdout(), &Options::default())?;
/// assert_eq!(report.differences, 1);
/// # Ok::<(), xlat::Error>(())
/// ```
pub fn diff(old: Input<'_>, new: Input<'_>, mut to: impl Write, options: &Options) -> Result<Report, Error> {
    let (text, report) = run(check::settings(options)?, |session| jobs::diff(session, old.0, new.0))?;
    match to.write_all(&text) {
        Ok(()) => Ok(report),
        Err(error) => Err(Error::new(Stop::unwritable("the output", error), report)),
    }
}
