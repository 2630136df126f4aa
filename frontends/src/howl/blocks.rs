//! Cutting HOWL into blocks: a line, and the blank or indented lines after it.

use xlat_ir::Span;
use xlat_ir::chars::is_blank_byte;

use crate::shared::lines::Line;

/// The extent of a block, or of a list item, which is a block one level in.
pub struct RawBlock {
    /// All of its text, with the white space around it. The blocks of an input, joined, are the input.
    pub whole: Span,
    /// Its first line that is not blank, trimmed.
    pub first_line: Span,
    /// Where its last character that is not white space ends.
    pub end: usize,
    /// The indent of its first line.
    pub indent: usize,
    pub blank_lines_before: u64,
    pub lines: u64,
}

impl RawBlock {
    /// The block at `start`. It is whole only once the next has begun, or if `last` says that nothing follows.
    #[inline(always)]
    pub fn at(text: &str, start: usize, last: bool) -> Option<RawBlock> {
        Self::scan(text, start, last, |_| 0)
    }

    /// The items of the list in `text[span]`. Each takes the lines that are indented deeper than itself.
    pub fn items(text: &str, span: Span) -> impl Iterator<Item = RawBlock> {
        let text = &text[..span.end];
        let line_start = text[..span.start].trim_end_matches([' ', '\t']);
        let mut at = if line_start.ends_with(['\n', '\r']) { line_start.len() } else { span.start };
        std::iter::from_fn(move || {
            let item = Self::scan(text, at, true, |indent| indent)?;
            at = item.whole.end;
            Some(item)
        })
    }

    /// The block at `start`. It ends before a line whose indent is at most the `margin` of its own.
    #[inline(always)]
    fn scan(text: &str, start: usize, last: bool, margin: fn(usize) -> usize) -> Option<RawBlock> {
        let (mut blank_lines_before, mut first) = (0, Line::at(text, start, last)?);
        while first.is_blank() {
            blank_lines_before += 1;
            first = Line::at(text, first.next, last)?;
        }
        let indent = first.indent().len();
        let mut block = RawBlock {
            whole: start..first.next,
            first_line: first.content(),
            end: first.text_end,
            indent,
            blank_lines_before,
            lines: blank_lines_before + 1,
        };
        loop {
            match text.as_bytes().get(block.whole.end) {
                None => return last.then_some(block),
                Some(b' ' | b'\t' | b'\n' | b'\r') => {}
                Some(_) => return Some(block),
            }
            let line = Line::at(text, block.whole.end, last)?;
            if !line.is_blank() {
                if line.indent().len() <= margin(indent) {
                    return Some(block);
                }
                block.end = line.text_end;
            }
            block.whole.end = line.next;
            block.lines += 1;
        }
    }

    /// Whether a later `>` line might annotate this statement. It cannot if the next block is a statement with no
    /// arrows, a subject or an error: that is, if it starts like neither an annotation, a comment nor a keyword.
    #[inline]
    pub fn may_be_annotated(&self, text: &str) -> bool {
        let next = text.as_bytes()[self.whole.end..].iter().find(|&&byte| !is_blank_byte(byte));
        matches!(next, None | Some(b'>' | b'#' | b'P' | b'L' | b'B' | b'G' | b'D' | b'T'))
    }

    /// What follows `offset` in the block, without the white space around it.
    #[inline(always)]
    pub fn rest(&self, text: &str, offset: usize) -> Span {
        let offset = offset.min(self.end);
        let padding =
            text.as_bytes()[offset..self.end].iter().take_while(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r'));
        offset + padding.count()..self.end
    }
}
