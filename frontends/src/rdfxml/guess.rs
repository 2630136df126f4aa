//! Reading a piece of RDF/XML ahead of its turn, so that several threads can share one input.
//!
//! A piece holds whole children of `rdf:RDF`. Such a child depends only on the prologue, which is the text up to the end
//! of that start tag, and on three things that the leader checks or mends: the `rdf:ID`s before it, what entities have
//! added, and the number of blank nodes. So a thread guesses with a reader of its own that has read the prologue.

use std::sync::Arc;

use memchr::memrchr_iter;
use xlat_ir::{Dataset, Events, Findings, Names, Policy, Position, Sink};

use super::document::{Document, readable};
use super::ids::Ids;
use super::names::Nodes;
use crate::guessing::{Leader, Numbering};
use crate::howl::held::Backlog;
use crate::{Chunk, ReadOptions};

/// How many lines at the end of a chunk are searched for the start of a child of the root.
const SEARCHED_LINES: usize = 400;

/// What guesses start from.
pub struct Snapshot {
    options: ReadOptions,
    prologue: Box<str>,
}

/// A piece that was lowered with no problem.
pub struct Guess {
    length: u64,
    /// How many bytes its entities have added.
    expansion: u64,
    /// How many blank nodes it has made.
    nodes: u64,
    ids: Ids,
}

/// The reader of RDF/XML whose pieces may be guessed.
pub struct XmlLeader {
    document: Document,
    snapshot: Option<Arc<Snapshot>>,
    /// Whether it stands between two children of the root, with nothing left to read.
    is_frozen: bool,
}

impl Snapshot {
    /// A reader that has read the prologue. The leader has reported any problem of that.
    fn follower(&self) -> Document {
        let (mut document, mut nowhere) = (Document::new(&self.options), Dataset::new());
        let chunk = Chunk { text: &self.prologue, start: &Position::default(), last: false };
        document.read_text(chunk, chunk.text, &mut Events::new(&mut nowhere, Policy::plain(usize::MAX)));
        document
    }
}

/// The indent of the line that follows the line feed at `at`, if it has a start tag first, and a tag ends a line before it.
/// With it comes the end of that tag.
fn start_tag_after(bytes: &[u8], at: usize) -> Option<(usize, usize)> {
    let line = &bytes[at + 1..];
    let indent = line.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
    if !matches!(&line[indent..], [b'<', next, ..] if !b"/!?".contains(next)) {
        return None;
    }
    let end = bytes[..at].trim_ascii_end().len();
    (bytes[..end].ends_with(b">") && matches!(bytes[end], b'\n' | b'\r')).then_some((indent, end))
}

impl Leader for XmlLeader {
    type Snapshot = Arc<Snapshot>;
    type Memory = Option<Document>;
    type Guess = Guess;

    fn new(options: &ReadOptions) -> Self {
        XmlLeader { document: Document::new(options), snapshot: None, is_frozen: false }
    }

    /// The start tag that is indented least is likely a child of the root.
    fn last_cut(bytes: &[u8], from: usize) -> Option<usize> {
        let line_feeds = memrchr_iter(b'\n', &bytes[from..]).take(SEARCHED_LINES);
        let starts = line_feeds.filter_map(|at| start_tag_after(bytes, from + at));
        starts.min_by_key(|&(indent, _)| indent).map(|(_, end)| end)
    }

    fn read(&mut self, chunk: Chunk<'_>, is_whole: bool, events: &mut Events<'_>) -> usize {
        self.is_frozen = false;
        let was_at_start = self.document.progress.is_none();
        // A cut is at the end of a line, so no message would show anything after it.
        let text = if is_whole { chunk.text } else { readable(chunk) };
        let consumed = self.document.read_text(chunk, text, events);
        if was_at_start && let Some(prologue) = self.document.prologue(text) {
            let options = ReadOptions { names: Names::default(), ..self.document.options.clone() };
            self.snapshot = Some(Arc::new(Snapshot { options, prologue: prologue.into() }));
        }
        consumed
    }

    fn freeze(&mut self) -> Option<Arc<Snapshot>> {
        self.is_frozen = self.document.is_between_nodes();
        if self.is_frozen { self.snapshot.clone() } else { None }
    }

    fn guess(
        snapshot: &Arc<Snapshot>,
        text: &str,
        number: u64,
        memory: &mut Option<Document>,
        sink: &mut dyn Sink,
        policy: Policy,
    ) -> Option<(Guess, Findings)> {
        // After a failure it may stand anywhere, so it is put back only after success.
        let mut follower = memory.take().unwrap_or_else(|| snapshot.follower());
        if policy.mentions || !follower.is_between_nodes() {
            return None;
        }
        let scope = snapshot.options.scope;
        follower.context.nodes = Nodes::new(scope);
        follower.context.nodes.mint = Numbering::provisional(scope, number);
        let spent = follower.progress.as_ref()?.expansion();

        let mut events = Events::new(sink, Policy { max_errors: 1, ..policy });
        let consumed = follower.read_text(Chunk { text, start: &Position::default(), last: false }, text, &mut events);
        let findings = events.finish();
        let remarks = findings.errors + findings.warnings + findings.skipped;
        if consumed < text.len() || remarks > 0 || !follower.is_between_nodes() {
            return None;
        }
        let Nodes { mint, ids, .. } = &mut follower.context.nodes;
        let (nodes, ids) = (Numbering::index(&mint.fresh())?, std::mem::take(ids));
        let expansion = follower.progress.as_ref()?.expansion() - spent;
        *memory = Some(follower);
        Some((Guess { length: text.len() as u64, expansion, nodes, ids }, findings))
    }

    fn is_current(&self, _: &Guess) -> bool {
        self.is_frozen
    }

    fn accept(&mut self, guess: Guess) -> Option<Numbering> {
        let (progress, nodes) = (self.document.progress.as_mut()?, &mut self.document.context.nodes);
        if !self.is_frozen || !nodes.ids.is_apart_from(&guess.ids) || !progress.pass(guess.length, guess.expansion) {
            return None;
        }
        nodes.ids.append(guess.ids);
        let numbering = Numbering(nodes.mint);
        nodes.mint.skip(guess.nodes);
        Some(numbering)
    }

    fn finish(self) -> (Option<Names>, Vec<Backlog>) {
        (None, Vec::new())
    }
}
