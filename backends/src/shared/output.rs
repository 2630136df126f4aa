//! Where writers put their text.

use std::io::{self, Write};
use std::sync::Arc;

use xlat_ir::conventions::jsonld::Local;
use xlat_ir::iri::{Base, Relatives};
use xlat_ir::{Diagnostic, Limits, Names, OrderedMap};

use super::naming::lexicon::Lexicon;
use super::threads::Threads;

/// What a writer is told.
#[derive(Clone, Debug, Default)]
pub struct WriteOptions {
    /// Names that the reader of the output is given too.
    pub context: Names,
    /// Names for the terms of the data, which the reader of the output is not given.
    pub labels: Arc<Lexicon>,
    /// JSON-LD has every node at the top of its graph.
    pub flat: bool,
    /// JSON-LD has numbers and booleans wherever they read back as the same literal.
    pub native: bool,
    /// JSON-LD is plain JSON, with a context that is made for it.
    pub plain: bool,
    /// The contexts that JSON-LD is compacted with.
    pub json_contexts: Vec<Local>,
    /// The frame that selects and shapes JSON-LD.
    pub frame: Option<Local>,
    /// The base that the user gave, which they are relative to.
    pub base: Option<Base>,
    /// The limits on those contexts and that frame.
    pub limits: Limits,
    /// What the format cannot hold is left out, with a warning.
    pub lenient: bool,
    /// The language that the user chose for names and defaults: a well-formed tag.
    pub language: Option<String>,
    /// The URL of the file that is written, if it is one.
    pub location: Option<Base>,
    /// The IRIs that were relative to their input file, if the run keeps track of them.
    pub relatives: Option<Relatives>,
    /// Prefixes that the user chose. They come before all others.
    pub prefixes: OrderedMap<Box<str>, Box<str>>,
    /// The threads that it may use.
    pub threads: Threads,
}

/// Where an output goes.
pub struct Target<'w> {
    /// The document.
    pub body: &'w mut (dyn Write + Send),
    /// The place for its declarations, if they are to be kept apart.
    pub header: Option<&'w mut dyn Write>,
    /// The URL of that place, relative to the document.
    pub header_reference: &'w str,
    /// The place for TypeScript types of the document, if they are wanted.
    pub types: Option<&'w mut dyn Write>,
    /// Where warnings go.
    pub remarks: Option<&'w mut Remarks>,
}

/// What a writer has to say about an output that it did write.
#[derive(Debug, Default)]
pub struct Remarks {
    /// The warnings.
    pub warnings: Vec<Diagnostic>,
    /// Warnings about what the user asked for, which a strict run lets pass.
    pub advice: Vec<Diagnostic>,
    /// How many quads a lenient run left out.
    pub skipped: u64,
    /// How many terms are shown by a number, in data that has imports.
    pub unnamed: usize,
}

impl<'w> Target<'w> {
    /// A document that holds its own declarations.
    pub fn new(body: &'w mut (dyn Write + Send)) -> Self {
        Target { body, header: None, header_reference: "", types: None, remarks: None }
    }

    pub(crate) fn warn(&mut self, warning: Diagnostic, skipped: u64) {
        if let Some(remarks) = &mut self.remarks {
            remarks.warnings.push(warning);
            remarks.skipped += skipped;
        }
    }
}

/// How many bytes collect before they are passed on.
pub(crate) const BATCH: usize = 64 << 10;

/// A buffer in front of a destination. It holds on to the first failure, so that writers need not check each call.
///
/// A header lists only what the body uses, and the body is too large to hold. So a writer first goes through the body
/// with [`Out::rehearsal`], which drops everything. That pass is the rehearsal.
pub struct Out<'w> {
    pub(crate) bytes: Vec<u8>,
    to: Destination<'w>,
    outcome: io::Result<()>,
}

enum Destination<'w> {
    Writer(&'w mut dyn Write),
    /// The text stays in the buffer.
    Held,
    Nowhere,
}

impl<'w> Out<'w> {
    pub(crate) fn new(to: &'w mut dyn Write) -> Self {
        Out { bytes: Vec::new(), to: Destination::Writer(to), outcome: Ok(()) }
    }

    pub(crate) fn rehearsal() -> Self {
        Out { bytes: Vec::new(), to: Destination::Nowhere, outcome: Ok(()) }
    }

    /// One that keeps all its text, in `bytes`.
    pub(crate) fn held(bytes: Vec<u8>) -> Self {
        Out { bytes, to: Destination::Held, outcome: Ok(()) }
    }

    #[inline]
    pub(crate) fn is_rehearsal(&self) -> bool {
        matches!(self.to, Destination::Nowhere)
    }

    #[inline]
    pub(crate) fn push(&mut self, text: &str) {
        self.bytes.extend_from_slice(text.as_bytes());
    }

    #[inline]
    pub(crate) fn extend<const N: usize>(&mut self, parts: [&str; N]) {
        for part in parts {
            self.push(part);
        }
    }

    /// Ends the line, and starts the next with `indent` spaces.
    #[inline]
    pub(crate) fn line(&mut self, indent: usize) {
        if self.bytes.len() >= BATCH {
            self.pass_on();
        }
        // A copy of a fixed size takes no call.
        const START: &[u8; 32] = b"\n                               ";
        let end = self.bytes.len() + 1 + indent;
        self.bytes.extend_from_slice(START);
        if indent < START.len() {
            self.bytes.truncate(end);
        } else {
            self.bytes.resize(end, b' ');
        }
    }

    /// Adds a long text, without copying it if it can be passed on.
    pub(crate) fn append(&mut self, text: &[u8]) {
        self.pass_on();
        match (&mut self.to, &self.outcome) {
            (Destination::Writer(to), Ok(())) => self.outcome = to.write_all(text),
            (Destination::Held, _) => self.bytes.extend_from_slice(text),
            _ => {}
        }
    }

    fn pass_on(&mut self) {
        match (&mut self.to, &self.outcome) {
            (Destination::Writer(to), Ok(())) => self.outcome = to.write_all(&self.bytes),
            (Destination::Held, _) => return,
            _ => {}
        }
        self.bytes.clear();
    }

    pub(crate) fn finish(mut self) -> io::Result<()> {
        self.pass_on();
        self.outcome
    }
}
