//! Lines, for the syntaxes that go by them. LF, CRLF and CR each end one.

use xlat_ir::chars::is_blank_byte;
use xlat_ir::scan::LINE_END;
use xlat_ir::{Hint, Span};

/// The offsets of one line.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    pub start: usize,
    /// Where the indent ends.
    pub text_start: usize,
    /// Where the blanks at the end start.
    pub text_end: usize,
    /// Where the next line starts.
    pub next: usize,
}

impl Line {
    /// The line that starts at `start`. One without a line end counts only if `last` says that nothing follows.
    #[inline(always)]
    pub fn at(text: &str, start: usize, last: bool) -> Option<Line> {
        let bytes = text.as_bytes();
        let (end, next) = match LINE_END.find(&bytes[start..]) {
            Some(length) if bytes[start + length..].starts_with(b"\r\n") => (start + length, start + length + 2),
            Some(length) => (start + length, start + length + 1),
            None if last && start < bytes.len() => (bytes.len(), bytes.len()),
            None => return None,
        };
        let text_start = start + bytes[start..end].iter().take_while(|&&byte| is_blank_byte(byte)).count();
        let text_end = end - bytes[text_start..end].iter().rev().take_while(|&&byte| is_blank_byte(byte)).count();
        Some(Line { start, text_start, text_end, next })
    }

    /// The lines from `start` on.
    #[inline]
    pub fn all(text: &str, start: usize, last: bool) -> impl Iterator<Item = Line> {
        let mut next = start;
        std::iter::from_fn(move || {
            let line = Line::at(text, next, last)?;
            next = line.next;
            Some(line)
        })
    }

    pub fn is_blank(&self) -> bool {
        self.text_start == self.text_end
    }

    pub fn indent(&self) -> Span {
        self.start..self.text_start
    }

    /// The line without its indent, trailing blanks and line end.
    pub fn content(&self) -> Span {
        self.text_start..self.text_end
    }
}

/// Whether the white space `gap` holds a blank line.
pub fn has_blank_line(gap: &str) -> bool {
    Line::all(gap, 0, false).nth(1).is_some()
}

/// The hint for the comment at `span`, which starts with a mark of one byte. One that stands within a statement is sent
/// before that, so only one that `is_between` two can be about what came last.
pub fn comment_hint(text: &str, span: Span, is_between: bool) -> Hint<'_> {
    let before = text[..span.start].trim_end_matches([' ', '\t']);
    let after = &text[span.end..];
    let text = text[span.start + 1..span.end].trim_end();
    if before.is_empty() || before.ends_with(['\n', '\r']) {
        Hint::Comment { text, gap: has_blank_line(&after[..after.len() - after.trim_start().len()]) }
    } else if is_between {
        Hint::TrailingComment { text }
    } else {
        Hint::Comment { text, gap: false }
    }
}
