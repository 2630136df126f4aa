//! From byte offsets to lines and columns, for text that arrives in pieces.

use std::sync::Arc;

use memchr::{memchr, memchr_iter, memrchr2};

use super::grid::Grid;
use crate::{Diagnostic, Place, Span};

/// How many characters of a line are shown on either side of a problem.
const SHOWN: usize = 80;

/// A point in an input. LF, CRLF and CR each end a line; a CRLF must not be split between two pieces.
#[derive(Clone, Debug)]
pub struct Position {
    /// The number of bytes before this point.
    offset: u64,
    line: u64,
    /// The number of characters that the line has before this point.
    before: u64,
    /// The last [`SHOWN`] of them.
    lead: String,
    /// The cells of the input, if it is a workbook.
    grid: Option<Arc<Grid>>,
}

impl Default for Position {
    fn default() -> Self {
        Position::after_mark(0)
    }
}

impl Position {
    /// The start of an input whose first `length` bytes are a byte-order mark.
    pub fn after_mark(length: usize) -> Self {
        Position { offset: length as u64, line: 1, before: 0, lead: String::new(), grid: None }
    }

    /// The start of the text of a workbook with these cells.
    pub fn in_grid(grid: Grid) -> Self {
        Position { grid: Some(Arc::new(grid)), ..Position::default() }
    }

    /// The cells of the input, if it is a workbook.
    pub fn grid(&self) -> Option<&Grid> {
        self.grid.as_deref()
    }

    /// The number of bytes before this point.
    pub fn offset(&self) -> u64 {
        self.offset
    }

    /// The line, counted from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// Whether only blanks stand before this point on its line.
    pub fn starts_line(&self) -> bool {
        self.lead.bytes().all(crate::chars::is_blank_byte)
    }

    /// Moves past `text`.
    pub fn advance(&mut self, text: &str) {
        let bytes = text.as_bytes();
        let mut last_line = text;
        self.offset += bytes.len() as u64;
        if let Some(end) = memrchr2(b'\n', b'\r', bytes) {
            self.line += memchr_iter(b'\n', bytes).count() as u64;
            if memchr(b'\r', bytes).is_some() {
                self.line += memchr_iter(b'\r', bytes).filter(|&at| bytes.get(at + 1) != Some(&b'\n')).count() as u64;
            }
            last_line = &text[end + 1..];
            self.before = 0;
            self.lead.clear();
        }
        self.before += last_line.chars().count() as u64;
        self.lead.push_str(last_chars(last_line));
        self.lead.drain(..self.lead.len() - last_chars(&self.lead).len());
    }

    /// Gives a place to `problem`, whose span is in `text`, which starts at this point of the input named `source`.
    pub fn locate(&self, source: &str, text: &str, problem: Diagnostic) -> Diagnostic {
        let Some(span) = problem.span() else { return problem };
        let span = whole_characters(text, span);
        let mut here = self.clone();
        here.advance(&text[..span.start]);
        problem.with_place(here.place(source, &text[span.start..], span.len()))
    }

    /// The places of `spans`, which are in `text` and sorted by their starts. It takes one pass over the text.
    pub fn places(&self, source: &str, text: &str, spans: impl Iterator<Item = Span>) -> Vec<Place> {
        let (mut here, mut passed) = (self.clone(), 0);
        let mut places = Vec::new();
        for span in spans {
            let span = whole_characters(text, span);
            here.advance(&text[passed..span.start]);
            passed = span.start;
            places.push(here.place(source, &text[span.start..], span.len()));
        }
        places
    }

    /// The place of the first `length` bytes of `rest`, the text from this point on.
    fn place(&self, source: &str, rest: &str, length: usize) -> Place {
        let mut end = self.clone();
        end.advance(&rest[..length]);

        let cut = rest.char_indices().enumerate().find(|&(count, (_, c))| count == SHOWN || c == '\n' || c == '\r');
        let (shown, hidden) = rest.split_at(cut.map_or(rest.len(), |(_, (at, _))| at));
        let mut excerpt = String::from(if self.before > SHOWN as u64 { "…" } else { "" });
        excerpt.push_str(&self.lead);
        let highlight = excerpt.len()..excerpt.len() + length.min(shown.len());
        excerpt.push_str(shown);
        if !hidden.is_empty() && !hidden.starts_with(['\n', '\r']) {
            excerpt.push('…');
        }
        let mut place = Place {
            source: source.into(),
            line: self.line,
            column: self.before + 1,
            end_line: end.line,
            end_column: end.before + 1,
            cell: None,
            bytes: self.offset..end.offset,
            excerpt,
            highlight,
        };
        if let Some(grid) = self.grid()
            && let Some(cell) = grid.cell_at(self.offset)
        {
            (place.line, place.column) = (u64::from(cell.row) + 1, u64::from(cell.column) + 1);
            (place.end_line, place.end_column) = (place.line, place.column + 1);
            place.cell = Some(grid.reference(cell));
        }
        place
    }
}

/// `span`, with neither end inside a character or a CRLF.
fn whole_characters(text: &str, span: Span) -> Span {
    let boundary = |at: usize| {
        let at = text.floor_char_boundary(at);
        if text[..at].ends_with('\r') && text[at..].starts_with('\n') { at - 1 } else { at }
    };
    boundary(span.start)..boundary(span.end.max(span.start))
}

fn last_chars(text: &str) -> &str {
    &text[text.char_indices().nth_back(SHOWN - 1).map_or(0, |(at, _)| at)..]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_place_counts_characters_and_every_kind_of_line_end() {
        let mut position = Position::default();
        position.advance("a\r\nb\rc\né");
        let problem = position.locate("f", "é bad x\nnext", Diagnostic::error("no").at(3..6));
        let place = problem.place().unwrap();
        assert_eq!((place.line, place.column, place.excerpt.as_str()), (4, 4, "éé bad x"));
        assert_eq!(&place.excerpt[place.highlight.clone()], "bad");
        assert_eq!((place.end_line, place.end_column, place.bytes.clone()), (4, 7, 12..15));
    }

    #[test]
    fn places_in_one_sweep_are_those_found_one_by_one() {
        let text = "a\r\n'é\r\nb' c";
        let spans = [0..1, 2..2, 3..10, 4..6, 11..12, 12..12];
        let places = Position::after_mark(3).places("f", text, spans.iter().cloned());
        for (span, place) in spans.iter().zip(&places) {
            let problem = Position::after_mark(3).locate("f", text, Diagnostic::error("no").at(span.clone()));
            assert_eq!(problem.place(), Some(place));
        }
        let quoted = &places[2];
        assert_eq!((quoted.line, quoted.column, quoted.end_line, quoted.end_column), (2, 1, 3, 3));
        assert_eq!(quoted.bytes, 6..13);
    }

    #[test]
    fn a_long_line_is_cut_around_the_problem() {
        let text = "x".repeat(10_000);
        let problem = Position::default().locate("f", &text, Diagnostic::error("no").at(5000..9000));
        let place = problem.place().unwrap();
        assert_eq!((place.column, place.excerpt.chars().count()), (5001, 2 * SHOWN + 2));
    }
}
