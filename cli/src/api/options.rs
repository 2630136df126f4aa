//! The settings of a conversion.

use std::fmt;
use std::num::NonZeroUsize;
use std::panic::AssertUnwindSafe;
use std::path::PathBuf;
use std::sync::Arc;

use xlat_ir::Limits;

use super::loader::Loader;
use crate::formats::job::Order;
use crate::host::progress::Progress;
use crate::pipeline::gate::Graphs;

/// The settings of a conversion. Start from [`Options::default`] and set what you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The base for relative IRIs, in place of each format's default.
    pub base: Option<String>,
    /// The namespace of plain predicates in Knotlet and KRML.
    pub vocabulary: Option<String>,
    /// Prefixes and their namespaces, for readers and writers.
    pub prefixes: Vec<(String, String)>,
    /// Files that give prefixes and labels to readers and writers, and are not output. JSON-LD output is compacted
    /// with the contexts of those that are JSON-LD. One that starts with `http://` or `https://` is the URL of such a
    /// context.
    pub contexts: Vec<PathBuf>,
    /// More contexts, from memory: each a name and a text, as for [`Input::text`](crate::Input::text).
    pub context_texts: Vec<(String, String)>,
    /// Files whose labels name terms in the output, which still stands alone: ontologies, or a `catalog-v001.xml`
    /// that lists them.
    pub labels: Vec<PathBuf>,
    /// The language of names and defaults, such as `de`. The default is untagged text, then English, then the commonest.
    pub language: Option<String>,
    /// Touch no file. An input, an output, a context or a reference that would need one is an error.
    pub no_files: bool,
    /// Which graphs are written.
    pub graphs: Graphs,
    /// Write or compare only these terms, with their blank nodes and annotations and the labels of what they mention.
    /// Each is a label, a prefixed name, an IRI or the end of one. Functions that only read do not heed it.
    pub select: Vec<String>,
    /// How many links are followed from the terms of [`Options::select`].
    pub depth: usize,
    /// URL prefixes, each with the file or folder that serves the documents under it.
    pub url_maps: Vec<(String, PathBuf)>,
    /// Allow HTTP and HTTPS for JSON-LD contexts. Otherwise no connection is opened.
    pub fetch: bool,
    /// Folders that a document may refer to, beside its own and the working directory.
    pub readable_folders: Vec<PathBuf>,
    /// Read the local files of Rulewerk `@source` lines as facts, in place of their declarations.
    pub load_sources: bool,
    /// Leave out bad statements, and those that the output cannot hold. Each is a warning, and counts in
    /// [`Report::skipped`](crate::Report::skipped).
    pub lenient: bool,
    /// Mend each fault that has one evident fix, such as a space in an IRI. Each is a warning, and counts in
    /// [`Report::repaired`](crate::Report::repaired).
    pub repair: bool,
    /// Treat warnings about the data as errors. It overrules [`Options::lenient`].
    pub strict: bool,
    /// The encoding of files that have no byte-order mark, by a name such as `windows-1252`. The default is UTF-8.
    pub encoding: Option<String>,
    /// The order of the output.
    pub order: Order,
    /// Read each output back, and write it only if it is the same dataset.
    pub verify: bool,
    /// Write Turtle, TriG and HOWL in bounded memory, with less nesting and fewer labels.
    pub stream: bool,
    /// Write JSON-LD as one flat `@graph`, in which every blank node keeps its label.
    pub flat: bool,
    /// Write JSON-LD with numbers and booleans wherever they read back as the same literal.
    pub native: bool,
    /// Write JSON-LD as plain JSON, whose every key works after a dot and has one shape.
    pub plain: bool,
    /// A file with a JSON-LD frame, which selects and shapes JSON-LD output.
    pub frame: Option<PathBuf>,
    /// The text of a frame, in place of [`Options::frame`].
    pub frame_text: Option<String>,
    /// How many threads may work. It has no effect on the result. The default is the number of cores, up to 8.
    pub threads: Option<NonZeroUsize>,
    /// Where to count the bytes that are read.
    pub progress: Option<Progress>,
    /// The limits on the input.
    pub limits: Limits,
    /// How many bytes are read at a time. It has no effect on the result, which tests show with tiny values.
    #[doc(hidden)]
    pub chunk_size: Option<usize>,
    /// Called when all output files are whole, just before they get their names. The command holds signals from then on.
    #[doc(hidden)]
    pub before_replacing: Option<fn()>,
    pub(super) loader: Option<SharedLoader>,
}

/// A run does not go on after its loader has panicked, so it never sees one half changed.
#[derive(Clone)]
pub(super) struct SharedLoader(pub Arc<AssertUnwindSafe<Box<dyn Loader>>>);

impl fmt::Debug for SharedLoader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Loader")
    }
}

impl Options {
    /// Has `loader` asked first for each document that an input refers to.
    ///
    /// ```
    /// use xlat::{Document, Input, Options};
    ///
    /// let mut options = Options::default();
    /// options.no_files = true;
    /// options.set_loader(|reference: &str| match reference {
    ///     "facts.rls" => Ok(Some(Document::new("knows(ada, bo) ."))),
    ///     _ => Ok(None),
    /// });
    /// let (dataset, _) = xlat::read([Input::text("main.rls", r#"@import "facts.rls" ."#)], &options)?;
    /// assert!(!dataset.is_empty());
    /// # Ok::<(), xlat::Error>(())
    /// ```
    pub fn set_loader(&mut self, loader: impl Loader + 'static) {
        self.loader = Some(SharedLoader(Arc::new(AssertUnwindSafe(Box::new(loader)))));
    }
}
