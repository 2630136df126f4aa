//! What carries over from one input of a run to the next: names, the scope of blank nodes, and the report.

use std::path::Path;
use std::sync::Arc;

use xlat_backends::WriteOptions;
use xlat_frontends::ReadOptions;
use xlat_frontends::howl::HowlLeader;
#[cfg(feature = "rdfxml")]
use xlat_frontends::rdfxml::XmlLeader;
use xlat_ir::iri::Base;
use xlat_ir::{Diagnostic, Limits, Policy, Sink};

use super::documents::Documents;
use super::fanout::{Fanout, Need};
use super::feed::{Feed, Remains};
use super::gate::{Gate, Graphs};
use super::input::Opened;
use super::reporter::Reporter;
use super::settings::Settings;
use super::stop::{ErrorKind, Stop};
use super::waiting::{Late, Waiting};
use super::{guessing, parallel};
use crate::formats::abilities::{BlankNodes, Reading, Split};
use crate::host::files::file_url;

pub struct Session {
    pub settings: Arc<Settings>,
    pub reporter: Reporter,
    /// What the next reader is told.
    pub reading: ReadOptions,
    pub writing: WriteOptions,
    /// The URL that references in the user's contexts are relative to.
    pub context_url: Option<Base>,
    /// How the contexts were read.
    pub contexts_read: Vec<&'static Reading>,
    /// Whether `--labels` has named a catalog, which refers to other documents.
    pub has_read_catalog: bool,
    /// How the inputs were read.
    pub inputs_read: Vec<&'static Reading>,
    waiting: Waiting,
    /// How many problems the report had at the start of the current input.
    told_before: usize,
    /// Whether the input is an output of this run, for which `reading` has the URL and the loader already.
    is_reading_back: bool,
}

impl Session {
    pub fn new(settings: Settings) -> Self {
        let (reading, policy) = (settings.reading.clone(), settings.policy);
        Session::start(Arc::new(settings), reading, policy)
    }

    /// A session of its own for reading an output back with `options`. It keeps the first few problems.
    pub fn for_reading_back(settings: &Arc<Settings>, options: ReadOptions) -> Self {
        Session { is_reading_back: true, ..Session::start(Arc::clone(settings), options, Policy::plain(3)) }
    }

    fn start(settings: Arc<Settings>, reading: ReadOptions, policy: Policy) -> Self {
        Session {
            reporter: Reporter::new(policy),
            reading: ReadOptions { waits_for_labels: true, ..reading },
            writing: settings.writing.clone(),
            context_url: None,
            contexts_read: Vec::new(),
            has_read_catalog: false,
            inputs_read: Vec::new(),
            waiting: Waiting::default(),
            told_before: 0,
            is_reading_back: false,
            settings,
        }
    }

    /// Starts the reader of `input`, with a scope of its own.
    pub fn feed<'r>(&mut self, input: Opened<'r>) -> Feed<'r> {
        self.introduce(&input);
        let feed = Feed::new(input, &self.reading);
        if feed.learns_labels() {
            self.reporter.gather_labels(false);
        }
        self.reading.scope += 1;
        feed
    }

    /// Takes over what the current input, which has been read, leaves for the rest of the run.
    pub fn inherit(&mut self, Remains { names, backlogs }: Remains) {
        if let Some(names) = names {
            self.reading.names = names;
        }
        self.waiting.add(backlogs, self.told_before..self.reporter.report.diagnostics.len());
    }

    /// Reads into `sink` what the inputs so far have held back for lack of a label.
    pub fn settle(&mut self, sink: &mut impl Late) -> Result<(), Stop> {
        std::mem::take(&mut self.waiting).settle(&mut self.reading, sink, &mut self.reporter)
    }

    /// Tells the next reader where its input is.
    fn introduce(&mut self, input: &Opened<'_>) {
        self.told_before = self.reporter.report.diagnostics.len();
        self.reading.follows_backlog = !self.waiting.is_empty();
        self.reporter.gather_labels(self.reading.follows_backlog);
        if self.is_reading_back {
            return;
        }
        self.reading.source.clone_from(&input.name);
        self.reading.url = match (input.url.clone(), &self.writing.relatives) {
            (Some(url), Some(relatives)) => Some(url.recording(relatives)),
            (url, _) => url,
        };
        self.reading.loader = Some(Documents::of(input.url.as_ref(), &self.settings.access));
        self.reading.working_directory = if input.url.is_none() { self.working_directory() } else { None };
    }

    /// The URL that the references of a document are relative to if it has none.
    pub fn working_directory(&self) -> Option<Base> {
        if self.settings.opening.no_files { None } else { file_url(Path::new("input")) }
    }

    /// Reads `inputs` into `gate`, in order, and finishes it.
    pub fn read_all<'r>(
        &mut self,
        inputs: impl Iterator<Item = Result<Opened<'r>, Stop>>,
        gate: &mut Gate<Fanout<'_>>,
    ) -> Result<(), Stop> {
        let outcome = self.read_each(inputs, gate);
        self.reporter.report.quads += gate.quads;
        // Also after an error, so that what a stream has received does not depend on the size of a buffer.
        let finished = gate.finish().map_err(|error| Stop::unwritable(&self.reporter.sink_name, error));
        outcome?;
        self.reporter.note_orphans();
        self.reporter.check()?;
        finished?;
        self.note_missing_graph(gate.quads);
        self.reporter.check()
    }

    /// Warns if a graph was asked for, and no quad has passed.
    pub fn note_missing_graph(&mut self, quads: u64) {
        if let (Graphs::Named(name), 0) = (&self.settings.graphs, quads) {
            self.reporter.note(Diagnostic::warning(format!("the input has no graph <{name}>, so the output is empty")));
        }
    }

    fn read_each<'r>(
        &mut self,
        inputs: impl Iterator<Item = Result<Opened<'r>, Stop>>,
        gate: &mut Gate<Fanout<'_>>,
    ) -> Result<(), Stop> {
        // The first failure that was not a fault of the data. It decides the exit status.
        let mut trouble = None;
        for input in inputs {
            let is_check = self.reporter.is_judging();
            if is_check {
                self.reporter.renew_limit();
            }
            let Err(mut stop) = input.and_then(|input| self.read(input, gate)) else { continue };
            // The problems of the other inputs are wanted too.
            let goes_on = is_check || stop.kind == ErrorKind::Refused && self.reporter.wants_more();
            if !goes_on {
                return Err(stop);
            }
            if let Some(problem) = stop.problem.take() {
                self.reporter.note(problem);
            }
            if stop.kind != ErrorKind::Refused {
                trouble.get_or_insert(stop);
            }
        }
        let settled = self.settle(gate);
        trouble.map_or(settled, Err)
    }

    /// Reads one input into `gate`, on several threads if that pays.
    fn read(&mut self, mut input: Opened<'_>, gate: &mut Gate<Fanout<'_>>) -> Result<(), Stop> {
        self.inputs_read.push(input.reading);
        for writer in &mut gate.sink.batches {
            writer.start_input(input.reading.blank_nodes != BlankNodes::Anywhere);
        }
        // A guess is text, and does not look whether the encoding is right.
        let can_guess = !matches!(gate.sink.need(), Need::Quads) && input.doubt.is_none();
        if let Some(split) = input.reading.splits_as
            && (can_guess || matches!(split, Split::Statements(_)))
            && input.chunks.has_several().map_err(|error| Stop::unreadable(&input.name, error))?
            && let threads @ 2.. = self.settings.thread_count()
        {
            self.introduce(&input);
            let outcome = match split {
                Split::Statements(dialect) => {
                    parallel::read(input, dialect, &self.reading, gate, &mut self.reporter, threads)
                }
                Split::Subjects => {
                    self.reporter.gather_labels(false);
                    guessing::read::<HowlLeader>(input, &self.reading, gate, &mut self.reporter, threads)
                        .map(|left| self.inherit(left))
                }
                #[cfg(feature = "rdfxml")]
                Split::Elements => {
                    guessing::read::<XmlLeader>(input, &self.reading, gate, &mut self.reporter, threads).map(drop)
                }
            };
            self.reading.scope += 1;
            outcome?;
        } else {
            let remains = self.feed(input).run(gate, &mut self.reporter)?;
            self.inherit(remains);
        }
        Ok(())
    }

    /// The options for reading what xlat has written.
    pub fn reading_back(&self) -> ReadOptions {
        let mut limits = self.settings.limits;
        // RDF/XML takes two elements for one level of a triple term.
        limits.max_depth = limits.max_depth.max(Limits::default().max_depth) * 2 + 8;
        limits.max_token = usize::MAX;
        let has_references = self.writing.relatives.as_ref().is_some_and(|relatives| !relatives.is_empty());
        ReadOptions {
            url: if has_references { self.writing.location.clone() } else { None },
            names: self.writing.context.clone(),
            json_contexts: self.reading.json_contexts.clone(),
            working_directory: self.context_url.clone(),
            loader: Some(Documents::of(self.context_url.as_ref(), &self.settings.access)),
            limits,
            // A language tag that was kept is written as it came.
            repair: self.reading.repair,
            ..ReadOptions::default()
        }
    }
}
