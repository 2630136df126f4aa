//! The jobs of a session, each from its inputs to its result.

use std::borrow::Cow;
use std::sync::Arc;

use xlat_backends::batches::Batches;
use xlat_backends::difference;
use xlat_backends::excerpt::Selection;
use xlat_backends::nquads::NQuads;
use xlat_ir::iri::Relatives;
use xlat_ir::{Dataset, Diagnostic, Sink, compare};

use super::admit::admit;
use super::collection::{Collection, Whole};
use super::fanout::Fanout;
use super::gate::{Gate, Graphs, Rules};
use super::input::Source;
use super::output::{self, OpenOutput, Request};
use super::session::Session;
use super::settings::Settings;
use super::stop::{ErrorKind, Stop};
use super::{idle, select, write};
use crate::formats::Format;
use crate::formats::abilities::{BlankNodes, Setting, Streaming};
use crate::formats::job::Order;

/// The options that decide what a term is called, in a difference and after `--select`.
const NAMING_TERMS: [Setting; 4] = [Setting::Prefixes, Setting::Contexts, Setting::Labels, Setting::Language];

/// Reads `inputs` as one dataset, and writes it to each of `outputs`.
pub fn convert(session: &mut Session, inputs: Vec<Source<'_>>, outputs: Vec<Request<'_>>) -> Result<(), Stop> {
    let settings = Arc::clone(&session.settings);
    let mut outputs = output::open(outputs, session)?;
    let formats: Vec<_> = outputs.iter().map(|output| output.format).collect();
    let mut heeded: Vec<_> = outputs.iter().flat_map(|output| idle::heeded(output.writing, &settings)).collect();
    session.reading.describe_blocks = outputs.iter().any(|output| output.writing.repeats_blocks);

    let is_framed = |output: &OpenOutput<'_>| output.writing.heeds.contains(&Setting::Frame);
    session.reading.keeps_odd_tags = settings.frame.is_some() && !outputs.is_empty() && outputs.iter().all(is_framed);

    let may_be_relative =
        |output: &OpenOutput<'_>| !matches!(output.writing.streams, Streaming::Lines) && output.location().is_some();
    session.writing.relatives = outputs.iter().any(may_be_relative).then(Relatives::default);

    if outputs.is_empty() {
        session.reporter.start_judging();
    }

    let is_single = inputs.len() == 1;
    let mut inputs = inputs.into_iter().map(|input| input.open(&settings.opening)).peekable();
    let verbatim =
        is_single && matches!(inputs.peek(), Some(Ok(input)) if input.reading.blank_nodes == BlankNodes::AllLabelled);
    let (fanout, waiting) = connect(session, &mut outputs, verbatim)?;
    // What an output cannot hold is no obstacle if it is not selected.
    let gated = if settings.selection.is_some() { &[] } else { &formats[..] };
    let mut gate = Gate::new(Rules::new(&settings.graphs, gated), fanout);
    session.read_all(inputs, &mut gate)?;
    if settings.selection.is_some() {
        heeded.extend(NAMING_TERMS);
    }
    idle::warn(session, &heeded);

    if let Some(Collection { whole: Whole { dataset, blocks }, .. }) = gate.sink.collection {
        let dataset = match &settings.selection {
            Some(selection) => admitted_excerpt(session, &dataset, selection, &formats)?,
            None => dataset,
        };
        let dataset = arrange(Cow::Owned(dataset), &settings)?;
        let blocks_are_whole = settings.graphs == Graphs::All
            && settings.selection.is_none()
            && settings.order == Order::Source
            && session.inputs_read.iter().all(|reading| reading.describes_blocks);
        for output in waiting {
            write::write(session, &dataset, blocks_are_whole.then_some(&blocks.0), output)?;
        }
    }
    drop((gate.sink.lines, gate.sink.batches));
    output::commit(outputs, &session.settings)
}

/// The sink that feeds the outputs which stream, and the other outputs, which wait for the whole dataset.
fn connect<'a, 'w>(
    session: &mut Session,
    outputs: &'a mut [OpenOutput<'w>],
    verbatim: bool,
) -> Result<(Fanout<'a>, Vec<&'a mut OpenOutput<'w>>), Stop> {
    let settings = &session.settings;
    let mut fanout = Fanout { verbatim, ..Fanout::default() };
    let (mut waiting, mut streamed) = (Vec::new(), Vec::new());
    for output in outputs {
        match output.writing.streams {
            Streaming::Lines if !settings.needs_all() => {
                streamed.push(output.body.name.clone());
                fanout.lines.push(NQuads::new(&mut output.body, verbatim));
            }
            _ if !settings.stream => {
                fanout.collection.get_or_insert_default();
                waiting.push(output);
            }
            Streaming::Batches(_) if output.header.is_some() => {
                let problem =
                    Diagnostic::error("--stream declares names as it goes, so --context-out cannot take them");
                return Err(Stop::usage(problem));
            }
            Streaming::Batches(write) => {
                streamed.push(output.body.name.clone());
                session.writing.location = output.location();
                fanout.batches.push(Batches::new(write, &mut output.body, &session.writing));
            }
            Streaming::No | Streaming::Lines => {
                let problem = Diagnostic::error(format!("{} cannot be written with --stream", output.format.title()));
                let has_batches = |format: &Format| {
                    format.writing.get().is_some_and(|it| matches!(it.streams, Streaming::Batches(_)))
                };
                return Err(Stop::usage(problem.hint(format!("it goes with {}", Format::list(has_batches)))));
            }
        }
    }
    session.reporter.sink_name = streamed.join(" or ");
    Ok((fanout, waiting))
}

fn admitted_excerpt(
    session: &mut Session,
    whole: &Dataset,
    selection: &Selection,
    formats: &[&'static Format],
) -> Result<Dataset, Stop> {
    let [excerpt] = select::excerpts(session, [whole], selection)?;
    if let Cow::Owned(what_fits) = admit(&excerpt, formats, &mut session.reporter)? {
        return Ok(what_fits);
    }
    Ok(excerpt)
}

fn arrange<'d>(dataset: Cow<'d, Dataset>, settings: &Settings) -> Result<Cow<'d, Dataset>, Stop> {
    match settings.order {
        Order::Sorted => compare::sorted(&dataset, &settings.limits).map(Cow::Owned).map_err(Stop::refused),
        Order::Source | Order::Canonical => Ok(dataset),
    }
}

/// Reads `inputs` into `sink`.
pub fn read_into(session: &mut Session, inputs: Vec<Source<'_>>, sink: &mut (dyn Sink + Send)) -> Result<(), Stop> {
    read_through(session, inputs, Fanout { caller: Some(sink), ..Fanout::default() }).map(drop)
}

fn read_through<'a>(session: &mut Session, inputs: Vec<Source<'_>>, fanout: Fanout<'a>) -> Result<Fanout<'a>, Stop> {
    let settings = Arc::clone(&session.settings);
    let mut gate = Gate::new(Rules::new(&settings.graphs, &[]), fanout);
    session.read_all(inputs.into_iter().map(|input| input.open(&settings.opening)), &mut gate)?;
    Ok(gate.sink)
}

/// Reads `inputs` as one dataset.
pub fn collect(session: &mut Session, inputs: Vec<Source<'_>>) -> Result<Dataset, Stop> {
    let fanout =
        read_through(session, inputs, Fanout { collection: Some(Collection::default()), ..Fanout::default() })?;
    Ok(fanout.collection.map_or_else(Dataset::new, |collection| collection.whole.dataset))
}

/// Writes a dataset that a program hands in.
pub fn write_dataset(session: &mut Session, dataset: &Dataset, output: Request<'_>) -> Result<(), Stop> {
    let mut outputs = output::open(vec![output], session)?;
    let formats = [outputs[0].format];
    let dataset = match session.settings.selection.clone() {
        Some(selection) => Cow::Owned(admitted_excerpt(session, dataset, &selection, &formats)?),
        None => admit(dataset, &formats, &mut session.reporter)?,
    };
    let dataset = arrange(dataset, &session.settings)?;
    write::write(session, &dataset, None, &mut outputs[0])?;
    output::commit(outputs, &session.settings)
}

/// How two inputs differ, as text.
pub fn diff(session: &mut Session, old: Source<'_>, new: Source<'_>) -> Result<Vec<u8>, Stop> {
    let names = session.reading.names.clone();
    let old = collect(session, vec![old])?;
    session.reading.names = names;
    let new = collect(session, vec![new])?;
    idle::warn(session, &NAMING_TERMS);
    let [old, new] = match session.settings.selection.clone() {
        Some(selection) => select::excerpts(session, [&old, &new], &selection)?,
        None => [old, new],
    };

    let changes = compare::difference(&old, &new, &session.settings.limits).map_err(Stop::refused)?;
    session.reporter.report.differences = changes.only.iter().map(|quads| quads.len() as u64).sum();
    let mut text = Vec::new();
    difference::write(&changes, &session.writing, &mut text).map_err(|error| Stop::unwritable("the output", error))?;
    Ok(text)
}

/// Reads `input` for its mentions, which the reporter keeps. Faults of the text are reported, and are no failure.
pub fn survey(session: &mut Session, input: Source<'_>) -> Result<(), Stop> {
    let input = input.open(&session.settings.opening)?;
    if !input.reading.reports_mentions {
        let problem = Diagnostic::error(format!("xlat does not tell where the names of {} are", input.format.title()));
        let reports = |format: &Format| format.reading.get().is_some_and(|reading| reading.reports_mentions);
        return Err(Stop::usage(problem.hint(format!("it does for {}", Format::list(reports)))));
    }
    let mut gate = Gate::new(Rules::new(&session.settings.graphs, &[]), Fanout::default());
    let outcome = session.feed(input).run(&mut gate, &mut session.reporter).and_then(|remains| {
        session.inherit(remains);
        session.settle(&mut gate)
    });
    session.reporter.report.quads = gate.quads;
    match outcome {
        Ok(()) | Err(Stop { kind: ErrorKind::Refused, problem: None, .. }) => Ok(()),
        Err(stop) => Err(stop),
    }
}
