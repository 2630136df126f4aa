//! XML as elements and text, with namespaces and entities resolved. What is not well-formed is refused.

pub mod anchor;
mod cache;
pub mod doctype;
mod element;
pub mod entities;
pub mod names;
mod nesting;
mod pieces;
pub mod syntax;

use std::borrow::Cow;

use xlat_ir::{Diagnostic, Limits, Span};

use self::anchor::Anchor;
pub use self::element::{Attribute, Element};
use self::element::{Buffers, Meanings, Tag};
use self::entities::{Entities, Place, line_ends};
use self::nesting::Nesting;
use self::pieces::{Broken, Kind, Piece};
use self::syntax::{Cursor, NOT_SPACE, check_characters, check_text, ill_formed, is_space};

type Result<T = ()> = std::result::Result<T, Diagnostic>;

pub enum Item<'t> {
    Open(Element<'t>),
    Close,
    Text(Cow<'t, str>, Span),
    /// A comment or a processing instruction, as written.
    Aside(&'t str),
    /// The text has no further item. If it is only a window of the document, the next may have.
    End,
}

/// How far a document has come.
#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Start,
    AfterDoctype,
    /// The root element has been opened, and may have been closed.
    Body,
}

/// What one window of a document hands to the next.
pub struct Progress {
    /// How many bytes came before the window.
    passed: u64,
    stage: Stage,
    limits: Limits,
    meanings: Meanings,
    nesting: Nesting,
}

impl Progress {
    /// The start of a document of unknown size. What entities may add grows with the text that has been read.
    pub fn new(limits: Limits) -> Self {
        let meanings = Meanings::new(Entities::new(0, &limits));
        Progress { passed: 0, stage: Stage::Start, limits, meanings, nesting: Nesting::default() }
    }

    /// How many bytes entities have added.
    pub fn expansion(&self) -> u64 {
        self.meanings.entities.spent()
    }

    /// Passes over `length` bytes of whole elements, whose entities add `expansion`, if that is surely within the limit.
    pub fn pass(&mut self, length: u64, expansion: u64) -> bool {
        self.meanings.entities.allow_for(self.passed);
        let is_affordable = self.meanings.entities.try_to_spend(expansion);
        if is_affordable {
            self.passed += length;
        }
        is_affordable
    }

    /// The start tags that an error may yet refer to.
    pub fn anchors(&mut self) -> impl Iterator<Item = &mut Anchor> {
        self.nesting.anchors()
    }
}

pub struct Xml<'t> {
    text: &'t str,
    /// Whether the document ends with `text`.
    is_last: bool,
    offset: usize,
    /// The length of the byte-order mark.
    origin: usize,
    /// Whether the last tag ended with `/>`, so that its element is to be closed.
    owes_close: bool,
    progress: Progress,
    buffers: Buffers<'t>,
}

impl<'t> Xml<'t> {
    /// Reads a whole document.
    pub fn new(text: &'t str, limits: Limits) -> Self {
        let mut progress = Progress::new(limits);
        progress.meanings.entities.allow_for(text.len() as u64);
        Xml::resume(progress, text, true)
    }

    /// Reads the next window of a document, which starts with what was left of the last.
    pub fn resume(progress: Progress, text: &'t str, is_last: bool) -> Self {
        let origin = if progress.passed == 0 { text.len() - text.trim_start_matches('\u{FEFF}').len() } else { 0 };
        Xml { text, is_last, offset: origin, origin, owes_close: false, progress, buffers: Buffers::default() }
    }

    /// Leaves a window after [`Item::End`].
    pub fn suspend(mut self) -> Progress {
        self.progress.passed += self.offset as u64;
        self.progress
    }

    /// How far the text has been read.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The place of `aside`, which is the last item.
    pub fn span_of_last(&self, aside: &str) -> Span {
        self.offset - aside.len()..self.offset
    }

    /// The place of the text item `text` at `span` without the white space around it, unless it is only that.
    pub fn visible(&self, text: &str, span: Span) -> Option<Span> {
        if text.chars().all(is_space) {
            return None;
        }
        let rest = self.text.get(span.clone())?.trim_start_matches(is_space);
        let start = span.end - rest.len();
        Some(start..start + rest.trim_end_matches(is_space).len())
    }

    /// Takes back an element that is of no more use, which spares the next an allocation.
    #[inline]
    pub fn recycle(&mut self, element: Element<'t>) {
        self.buffers.take_back(element);
    }

    /// Passes over the next item if it is only white space before a tag.
    #[inline]
    pub fn skip_indent(&mut self) {
        let rest = &self.text.as_bytes()[self.offset..];
        if !self.owes_close
            && let Some(length) = NOT_SPACE.find(rest)
            && rest[length] == b'<'
            && length <= self.progress.limits.max_token
        {
            self.offset += length;
        }
    }

    #[inline]
    pub fn next(&mut self) -> Result<Item<'t>> {
        if self.owes_close {
            self.close_empty();
            return Ok(Item::Close);
        }
        loop {
            let start = self.offset;
            let piece = match pieces::everyday(&self.text[start..]) {
                Some(piece) => piece,
                None => match self.other_piece()? {
                    Some(piece) => piece,
                    None if self.is_last => return self.progress.nesting.check_closed().map(|()| Item::End),
                    None => return Ok(Item::End),
                },
            };
            self.offset += piece.length;
            let (raw, end) = (&self.text[start..self.offset], self.offset);
            let locate = |problem: Diagnostic| problem.at(start..end);
            match piece.kind {
                Kind::PlainStartTag | Kind::StartTag => {
                    return self.start_tag(piece, raw, start).map(Item::Open).map_err(locate);
                }
                Kind::EndTag => return self.end_tag(piece, raw, start).map(|()| Item::Close).map_err(locate),
                Kind::PlainText | Kind::Text if self.progress.nesting.depth() > 0 => {
                    return self.text(piece, raw, start).map_err(locate);
                }
                _ => {
                    if let Some(item) = self.other(piece, raw, start).map_err(locate)? {
                        return Ok(item);
                    }
                }
            }
        }
    }

    /// Reads past the [`Item::Close`] of an element that closes itself, and has just been opened.
    #[inline]
    pub fn close_empty(&mut self) {
        self.owes_close = false;
        self.progress.nesting.close(&mut self.progress.meanings.namespaces);
    }

    fn other_piece(&mut self) -> Result<Option<Piece>> {
        let start = self.offset;
        pieces::other(&self.text[start..], self.is_last).map_err(|Broken { problem, length }| {
            self.offset += length;
            problem.map_span(|at| start + at.start..start + at.end)
        })
    }

    /// Reads past the end of the innermost open element of a whole document.
    pub fn skip_to_close(&mut self) -> Result {
        let depth = self.progress.nesting.depth().max(1);
        while self.progress.nesting.depth() >= depth {
            self.next()?;
        }
        Ok(())
    }

    /// Checks what holds for any piece, and readies the entities for it. It is `raw`, at the offset `start`.
    #[inline]
    fn admit(&mut self, piece: Piece, raw: &str, start: usize) -> Result {
        let Progress { passed, limits, meanings, .. } = &mut self.progress;
        if piece.length > limits.max_token {
            return Err(limits.too_long());
        }
        if piece.is_plain() {
            return Ok(());
        }
        meanings.entities.allow_for(*passed + self.offset as u64);
        check_characters(raw, start)
    }

    #[inline]
    fn start_tag(&mut self, piece: Piece, raw: &'t str, start: usize) -> Result<Element<'t>> {
        let mut rest = Cursor::new(&raw["<".len()..], start + "<".len());
        let (name, span) = (rest.take_name(), start..self.offset);
        // Even a bad tag opens its element, for a caller that goes on.
        self.progress.nesting.open(name, span.clone(), &self.progress.meanings.namespaces);
        self.owes_close = raw.ends_with("/>");
        self.admit(piece, raw, start)?;
        let Progress { stage, limits, meanings, nesting, .. } = &mut self.progress;
        if nesting.depth() > limits.max_depth {
            return Err(limits.too_deep());
        }
        if nesting.depth() == 1 && *stage == Stage::Body {
            return Err(Diagnostic::error("an XML document has one root element"));
        }
        *stage = Stage::Body;
        meanings.element(Tag { name, rest, span }, piece.is_plain(), &mut self.buffers)
    }

    #[inline]
    fn end_tag(&mut self, piece: Piece, raw: &str, start: usize) -> Result {
        let outcome = self.progress.nesting.check_end(raw);
        self.progress.nesting.close(&mut self.progress.meanings.namespaces);
        outcome?;
        self.admit(piece, raw, start)
    }

    #[inline]
    fn text(&mut self, piece: Piece, raw: &'t str, start: usize) -> Result<Item<'t>> {
        self.admit(piece, raw, start)?;
        if piece.is_plain() {
            return Ok(Item::Text(raw.into(), start..self.offset));
        }
        check_text(raw, start)?;
        let text = self.progress.meanings.entities.expand(raw, Place::Text);
        let text = text.map_err(|problem| problem.map_span(|at| start + at.start..start + at.end))?;
        Ok(Item::Text(text, start..self.offset))
    }

    /// The item, if any, of a piece that is neither a tag nor text in an element.
    #[inline(never)]
    fn other(&mut self, piece: Piece, raw: &'t str, start: usize) -> Result<Option<Item<'t>>> {
        self.admit(piece, raw, start)?;
        let Progress { passed, stage, meanings, nesting, .. } = &mut self.progress;
        let mut cursor = Cursor::new(raw, start);
        match piece.kind {
            Kind::CData if nesting.depth() > 0 => {
                let text = line_ends(&raw["<![CDATA[".len()..raw.len() - "]]>".len()]);
                Ok(Some(Item::Text(text, start..self.offset)))
            }
            Kind::Comment => cursor.comment().map(|()| Some(Item::Aside(raw))),
            Kind::Declaration if *passed == 0 && start == self.origin => {
                meanings.entities.is_xml_1_1 = cursor.declaration()? == "1.1";
                Ok(None)
            }
            Kind::Instruction | Kind::Declaration => cursor.instruction().map(|()| Some(Item::Aside(raw))),
            Kind::Doctype if *stage == Stage::Start => {
                *stage = Stage::AfterDoctype;
                doctype::read(cursor, &mut meanings.entities).map(|()| None)
            }
            Kind::Doctype => Err(ill_formed("a DOCTYPE stands only once, before the root element")),
            _ => {
                cursor.take_space();
                if cursor.rest.is_empty() {
                    return Ok(None);
                }
                Err(ill_formed("text cannot stand outside the root element").at(cursor.offset()..self.offset))
            }
        }
    }
}
