//! The heads of statements, remembered by their text. An input has few, and each is parsed and resolved only once.

use xlat_ir::chars::is_blank_byte;
use xlat_ir::conventions::howl::marks::Mark;
use xlat_ir::scan::Bytes;
use xlat_ir::{Diagnostic, OrderedMap};

use super::blocks::RawBlock;
use super::datatypes::Datatypes;
use super::lexer::Token;
use super::parser::{self, Block, Head};
use super::version::Version;

/// How many heads are remembered at once.
const MOST_HEADS: usize = 4096;
/// The length of the longest head, and of the longest predicate, that is remembered.
const LONGEST: usize = 512;

#[derive(Default)]
pub struct Heads {
    entries: OrderedMap<Box<str>, Entry>,
    /// The tokens of the last head that had to be parsed.
    pub tokens: Vec<Token>,
}

struct Entry {
    version: Version,
    arrows: usize,
    /// Its spans count from the start of its line.
    head: Head,
    resolved: Option<Resolved>,
    /// For each [`Note`], whether it has been taken.
    noted: [bool; 2],
}

/// What a head stands for, as long as no declaration is changed.
pub struct Resolved {
    pub iri: Box<str>,
    pub datatypes: Datatypes,
    pub mark: Mark,
    pub is_explicit: bool,
}

/// What needs to be noted of a predicate only once.
#[derive(Clone, Copy)]
pub enum Note {
    IsUsed,
    Links,
}

/// The start of `line`, up to and with the first `:`, `:>` or `:>>` that stands before a blank or the end.
#[inline(always)]
pub fn text_of_head(line: &str) -> Option<&str> {
    let (bytes, mut end) = (line.as_bytes(), 0);
    loop {
        end += Bytes([*b"::"]).find(&bytes[end..])? + 1;
        end += bytes[end..].iter().take(2).take_while(|&&byte| byte == b'>').count();
        if bytes.get(end).is_none_or(|&byte| is_blank_byte(byte)) {
            return line.get(..end);
        }
    }
}

impl Heads {
    /// Parses the head of `raw`. That of a statement gets a slot here, if there is room.
    #[inline(always)]
    pub fn parse(&mut self, text: &str, raw: &RawBlock, version: Version) -> Result<Block, Diagnostic> {
        let start = raw.first_line.start;
        let Some(key) = text_of_head(&text[raw.first_line.clone()]) else {
            return parser::block(text, raw, version, &mut self.tokens);
        };
        match self.entries.get_full(key) {
            Some((slot, _, entry)) if entry.version == version => {
                let head = Head { slot: Some(slot), ..entry.head.moved(0, start) };
                Ok(Block::Statement { arrows: entry.arrows, head })
            }
            Some(_) => parser::block(text, raw, version, &mut self.tokens),
            None => self.parse_new(key, text, raw, version),
        }
    }

    #[inline(never)]
    fn parse_new(&mut self, key: &str, text: &str, raw: &RawBlock, version: Version) -> Result<Block, Diagnostic> {
        let start = raw.first_line.start;
        let mut block = parser::block(text, raw, version, &mut self.tokens)?;
        if let Block::Statement { arrows, head } = &mut block
            && head.separator.end as usize == start + key.len()
            && key.len() <= LONGEST
            && self.entries.len() < MOST_HEADS
        {
            let entry =
                Entry { version, arrows: *arrows, head: head.moved(start, 0), resolved: None, noted: [false; 2] };
            head.slot = Some(self.entries.insert_full(key.into(), entry).0);
        }
        Ok(block)
    }

    /// Whether `line` starts with a head that is known to be that of a statement of version 0.3.
    #[inline]
    pub fn knows(&self, line: &str) -> bool {
        text_of_head(line).and_then(|key| self.entries.get(key)).is_some_and(|entry| entry.version == Version::Current)
    }

    #[inline]
    pub fn resolved(&self, slot: usize) -> Option<&Resolved> {
        self.entries[slot].resolved.as_ref()
    }

    /// Remembers what the head in `slot` stands for, and says whether it does.
    pub fn resolve(&mut self, slot: usize, resolved: Resolved) -> bool {
        let fits = resolved.iri.len() <= LONGEST;
        if fits {
            self.entries[slot].resolved = Some(resolved);
        }
        fits
    }

    /// Whether `note` may not have been taken yet of the predicate in `slot`. The caller must then take it.
    #[inline]
    pub fn is_due(&mut self, slot: Option<usize>, note: Note) -> bool {
        slot.is_none_or(|slot| !std::mem::replace(&mut self.entries[slot].noted[note as usize], true))
    }

    /// Starts anew if there is no more room. No slot may be in use.
    #[inline]
    pub fn make_room(&mut self) {
        if self.entries.len() == MOST_HEADS {
            self.forget();
        }
    }

    /// Takes note that names may have changed their meaning. No slot may be in use.
    pub fn forget(&mut self) {
        if !self.entries.is_empty() {
            self.entries.clear();
        }
    }
}
