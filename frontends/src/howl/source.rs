//! Where a value stands, and its text without the indent.

use bumpalo::Bump;
use bumpalo::collections::String as ArenaString;
use xlat_ir::Span;
use xlat_ir::chars::is_blank_byte;
use xlat_ir::conventions::howl::INDENT;
use xlat_ir::scan::LINE_END;

use super::blocks::RawBlock;
use super::parser::Head;
use crate::shared::lines::Line;

/// A value in its source.
#[derive(Clone)]
pub struct Source<'a> {
    pub text: &'a str,
    pub span: Span,
    /// How much indent its later lines have, which is not part of it.
    pub indent: usize,
}

impl<'a> Source<'a> {
    /// The value of the statement `raw`.
    #[inline(always)]
    pub fn of_statement(head: &Head, raw: &RawBlock, text: &'a str) -> Self {
        Source { text, span: head.value(raw, text), indent: INDENT }
    }

    /// The value of `raw`, which is a list item or a statement of a nested node.
    #[inline]
    pub fn of_item(head: &Head, raw: &RawBlock, text: &'a str) -> Self {
        let indent = &text.as_bytes()[raw.first_line.start - raw.indent..raw.first_line.start];
        // A tab before a dash is one column: the texts of stored lists depend on that.
        let tab = if &text[head.name.clone()] == "-" { 1 } else { INDENT };
        let width: usize = indent.iter().map(|&byte| if byte == b'\t' { tab } else { 1 }).sum();
        Source { text, span: head.value(raw, text), indent: width + INDENT }
    }

    /// The part of it at `span`.
    pub fn part(&self, span: Span) -> Self {
        Source { span, ..*self }
    }

    /// Where the line with this number, counted from 0, has its content.
    pub fn line(&self, number: usize) -> Span {
        let line = Line::all(&self.text[..self.span.end], self.span.start, true).nth(number);
        line.map_or(self.span.clone(), |line| line.content())
    }

    /// Where the character is that [`Source::unindented`] has at `offset` of its result, `unindented`.
    pub fn place(&self, unindented: &str, offset: usize) -> usize {
        let (before, after) = unindented.split_at_checked(offset).unwrap_or((unindented, ""));
        let line = self.line(before.matches('\n').count());
        line.end.saturating_sub(after.find('\n').unwrap_or(after.len())).max(line.start)
    }

    /// Whether it starts on a later line than its head.
    #[inline(always)]
    pub fn starts_line(&self) -> bool {
        let before = self.text.as_bytes()[..self.span.start].iter().rfind(|&&byte| !is_blank_byte(byte));
        matches!(before, Some(b'\n' | b'\r'))
    }

    /// The value as text: lines end in LF, and have no indent and no blanks at the end.
    #[inline]
    pub fn unindented(&self, arena: &'a Bump) -> &'a str {
        let raw = &self.text[self.span.clone()];
        if !LINE_END.occurs_in(raw) {
            return raw;
        }
        let mut out = ArenaString::with_capacity_in(raw.len(), arena);
        for line in Line::all(raw, 0, true) {
            let mut start = line.start;
            if start > 0 {
                out.push('\n');
                // A tab stands for one whole level.
                let mut width = 0;
                while width < self.indent && start < line.text_start {
                    width += if raw.as_bytes()[start] == b'\t' { INDENT } else { 1 };
                    start += 1;
                }
            }
            if !line.is_blank() {
                out.push_str(&raw[start..line.text_end]);
            }
        }
        out.into_bump_str()
    }
}
