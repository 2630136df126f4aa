//! What a format can do. The pipeline asks a row of the table for these, and never which format it is.
//!
//! No field has a default, so a new row has to answer each question.

use xlat_backends::Target;
use xlat_backends::batches::WriteBatch;
use xlat_frontends::turtle::Dialect;
use xlat_frontends::{ReadOptions, Reader, Unpacked};
use xlat_ir::conventions::jsonld::{Local, Provenance};
use xlat_ir::{Diagnostic, Fault, Limits, Quad};

use super::job::Job;

/// Whether xlat reads, or writes, a format.
pub enum Support<T> {
    Present(T),
    Absent,
    /// It would with this Cargo feature.
    #[allow(dead_code, reason = "a build with every feature has no such row")]
    NeedsFeature(&'static str),
}

impl<T> Support<T> {
    pub fn get(&self) -> Option<&T> {
        match self {
            Support::Present(ability) => Some(ability),
            Support::Absent | Support::NeedsFeature(_) => None,
        }
    }
}

pub type StartReader = fn(&ReadOptions) -> Box<dyn Reader>;
pub type TakeContext = fn(&str, Provenance, &Limits) -> Option<TakenContext>;
pub type LayOut = fn(&str, &ReadOptions) -> Result<String, Diagnostic>;
pub type Unpack = fn(&[u8], &Limits) -> Result<Unpacked, Diagnostic>;
pub type Check = fn(&Quad<'_>) -> Result<(), Diagnostic>;

/// How the documents of a format that is no text are told, and become the text that its reader takes.
pub struct Binary {
    /// Whether the first bytes of an input have the marks of this format.
    pub marks: fn(&[u8]) -> bool,
    /// `None` if this build does not read the format.
    pub unpack: Option<Unpack>,
}

/// How a format is read.
pub struct Reading {
    pub start: StartReader,
    /// Lays a text out anew for `xlat fmt`, and keeps all that its author wrote.
    pub lay_out: Option<LayOut>,
    /// How its chunks can be read side by side.
    pub splits_as: Option<Split>,
    pub blank_nodes: BlankNodes,
    /// Whether it can send its blocks as hints, for a writer that repeats them.
    pub describes_blocks: bool,
    /// Finds the context that a file gives beyond its prefixes and labels, when it is named with `--context`.
    pub take_context: Option<TakeContext>,
    /// Whether it reports where its names and comments are.
    pub reports_mentions: bool,
    pub heeds: &'static [Setting],
}

/// Where an input is cut, to be read on several threads.
#[derive(Clone, Copy)]
pub enum Split {
    /// Between the statements of this grammar.
    Statements(Dialect),
    /// Before the subject lines of HOWL. It serves only if no writer needs the quads themselves.
    Subjects,
    /// Between the children of the root of RDF/XML. The same holds.
    #[cfg(feature = "rdfxml")]
    Elements,
}

/// What a reader promises about blank nodes that have no label.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BlankNodes {
    /// There are none.
    AllLabelled,
    /// Each stays between two subjects at the top level.
    WithinSubject,
    /// Nothing.
    Anywhere,
}

/// The context of a `--context` file.
pub struct TakenContext {
    /// The context, for [`ReadOptions::json_contexts`].
    pub context: Local,
    /// The document to read in place of a file that is a context and no document.
    pub document: Option<String>,
}

/// How a format is written.
pub struct Writing {
    /// Lays out a whole dataset.
    pub write: fn(&Job<'_>, Target<'_>) -> Result<(), Fault>,
    pub streams: Streaming,
    pub holds_graphs: bool,
    /// Refuses a quad that it cannot hold.
    pub check: Option<Check>,
    pub header: Header,
    /// Whether it repeats the blocks of its input, if the reader describes them.
    pub repeats_blocks: bool,
    pub heeds: &'static [Setting],
}

/// Whether a format can be written before all of the input is read.
#[derive(Clone, Copy)]
pub enum Streaming {
    No,
    /// With `--stream`, a few thousand quads at a time.
    Batches(WriteBatch),
    /// Always: it is lines of N-Quads. Only such a format has a canonical form.
    Lines,
}

/// Whether `--context-out` can put the declarations of a format in a file of their own, and how they are read again.
#[derive(Clone, Copy)]
pub enum Header {
    Inseparable,
    /// As text before the body.
    Prepended,
    /// As a `--context`, which this reads.
    Context(StartReader),
    /// As a document that the body refers to.
    #[cfg_attr(not(feature = "jsonld"), expect(dead_code, reason = "only JSON-LD refers to its header"))]
    Referenced,
}

/// An option that only some formats heed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Base,
    Vocabulary,
    Prefixes,
    Contexts,
    Labels,
    Language,
    UrlMaps,
    Fetch,
    ReadableFolders,
    LoadSources,
    Flat,
    Native,
    Plain,
    Frame,
}

impl Setting {
    pub fn flag(self) -> &'static str {
        match self {
            Setting::Base => "--base",
            Setting::Vocabulary => "--vocab",
            Setting::Prefixes => "--prefix",
            Setting::Contexts => "--context",
            Setting::Labels => "--labels",
            Setting::Language => "--lang",
            Setting::UrlMaps => "--map",
            Setting::Fetch => "--fetch",
            Setting::ReadableFolders => "--allow-read",
            Setting::LoadSources => "--load-sources",
            Setting::Flat => "--flat",
            Setting::Native => "--native",
            Setting::Plain => "--plain",
            Setting::Frame => "--frame",
        }
    }
}
