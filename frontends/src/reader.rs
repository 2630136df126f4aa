//! What every reader takes and does.

use std::sync::Arc;

use xlat_ir::conventions::jsonld::Local;
use xlat_ir::iri::Base;
use xlat_ir::{Diagnostic, Events, Limits, Names, Position};

use crate::howl::held::Backlog;
use crate::{Document, Loader, Reference};

/// What a reader is told before it starts.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    /// The name of the input, as messages show it.
    pub source: String,
    /// The scope of the input's blank nodes.
    pub scope: u32,
    /// The base that the user gave.
    pub base: Option<Base>,
    /// The URL of the input, which most formats take as their default base.
    pub url: Option<Base>,
    /// The URL of the working directory, where an input with no URL looks for its contexts.
    pub working_directory: Option<Base>,
    /// The vocabulary that the user gave: a valid IRI.
    pub vocabulary: Option<String>,
    /// The prefixes and labels that are known beforehand.
    pub names: Names,
    /// The JSON-LD contexts that the user gave.
    pub json_contexts: Vec<Local>,
    /// The limits on the input.
    pub limits: Limits,
    /// Where the documents come from that the input refers to.
    pub loader: Option<Arc<dyn Loader>>,
    /// Whether the local files of Rulewerk `@source` lines are read as facts.
    pub load_sources: bool,
    /// Whether JSON-LD keeps a language tag such as `r`, which has the letters of one but is not BCP 47. RDF cannot hold
    /// it, so this is only for a run whose every output is framed: JSON-LD Framing keeps such values.
    pub keeps_odd_tags: bool,
    /// Whether faults that have one evident fix are mended; see [`xlat_ir::Repairs`].
    pub repair: bool,
    /// Whether a HOWL reader also sends each block as [`xlat_ir::Hint::Block`].
    pub describe_blocks: bool,
    /// Whether a HOWL reader holds back what has an unknown label, in place of an error. The caller must then take it
    /// with [`Reader::take_backlogs`], and give it to a [`Settler`](crate::howl::Settler) after the last input.
    pub waits_for_labels: bool,
    /// Whether an earlier input has held something back.
    pub follows_backlog: bool,
}

impl ReadOptions {
    pub(crate) fn load(&self, reference: Reference<'_>) -> Result<Document, Diagnostic> {
        self.loader
            .as_ref()
            .ok_or_else(|| Diagnostic::error("this input cannot refer to other documents"))?
            .load(reference)
    }

    /// The file at `path`, beside the document at `referrer` or else in the working directory.
    pub(crate) fn load_path(&self, path: &str, referrer: Option<&Base>) -> Result<Document, Diagnostic> {
        let beside = self.load(Reference::Path(path, referrer));
        beside.or_else(|problem| self.load(Reference::Path(path, None)).map_err(|_| problem))
    }

    /// The user's base, or else the input's URL.
    pub(crate) fn base_or_url(&self) -> Option<Base> {
        self.base.clone().or_else(|| self.url.clone())
    }
}

/// A piece of an input, of less than 4 GiB.
///
/// Unless it is the last, it ends with white space or `>`, and not between a CR and an LF.
#[derive(Clone, Copy, Debug)]
pub struct Chunk<'a> {
    /// The text. Spans are offsets into it.
    pub text: &'a str,
    /// Where it starts in the input.
    pub start: &'a Position,
    /// Whether the input ends here.
    pub last: bool,
}

/// What a binary input holds, as the text that its reader takes.
pub struct Unpacked {
    /// The text.
    pub text: String,
    /// Its start, which knows the place of each part of it in the input.
    pub start: Position,
}

/// A reader of one input.
pub trait Reader: Send {
    /// Reads the whole statements at the front of `chunk`, and returns how many bytes they took. The caller puts the
    /// rest in front of the next chunk. Where the chunks are cut has no effect on the events.
    fn read(&mut self, chunk: Chunk<'_>, events: &mut Events<'_>) -> usize;

    /// Whether it learns the labels that its input asserts, and hands them on with its names.
    fn learns_labels(&self) -> bool {
        false
    }

    /// What it has held back for lack of a label, once the input has been read.
    fn take_backlogs(&mut self) -> Vec<Backlog> {
        Vec::new()
    }

    /// The names to start the next input with, if this format hands any on.
    fn into_names(self: Box<Self>) -> Option<Names> {
        None
    }
}

/// Reads a document in one go. An error that it returns is fatal.
type ReadWhole = fn(&str, &ReadOptions, &mut Events<'_>) -> Result<(), Diagnostic>;

/// The reader of a format that needs all of its input at once.
pub(crate) struct Whole {
    options: ReadOptions,
    read: ReadWhole,
}

impl Whole {
    pub fn reader(options: &ReadOptions, read: ReadWhole) -> Box<dyn Reader> {
        Box::new(Whole { options: options.clone(), read })
    }
}

impl Reader for Whole {
    fn read(&mut self, chunk: Chunk<'_>, events: &mut Events<'_>) -> usize {
        if !chunk.last {
            return 0;
        }
        if let Err(problem) = (self.read)(chunk.text, &self.options, events) {
            events.abort(problem);
        }
        chunk.text.len()
    }
}
