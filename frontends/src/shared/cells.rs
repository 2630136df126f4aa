//! The cells of CSV and TSV, with their places.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};
use xlat_ir::{Diagnostic, Span};

pub struct Cell {
    /// Its value, without the quotes that protect it.
    pub text: String,
    pub span: Span,
    /// Whether a workbook holds it as a date, a time or a duration.
    pub is_temporal: bool,
}

impl Cell {
    pub fn new(text: String, span: Span) -> Self {
        Cell { text, span, is_temporal: false }
    }
}

/// The rows of a table.
pub struct Rows<'a> {
    text: &'a str,
    at: usize,
    delimiter: u8,
    reader: Reader,
}

impl<'a> Rows<'a> {
    /// The rows of `text` from `start` on.
    pub fn new(text: &'a str, start: usize, delimiter: u8) -> Self {
        Rows { text, at: start, delimiter, reader: ReaderBuilder::new().delimiter(delimiter).build() }
    }

    /// The next cell, and whether it ends its row.
    fn cell(&mut self) -> Option<Result<(Cell, bool), Diagnostic>> {
        let start = self.at;
        let mut value = Vec::new();
        let mut buffer = [0; 256];
        let (end, ends_row) = loop {
            let (result, read, written) = self.reader.read_field(&self.text.as_bytes()[self.at..], &mut buffer);
            self.at += read;
            value.extend_from_slice(&buffer[..written]);
            match result {
                ReadFieldResult::End => return None,
                ReadFieldResult::Field { record_end } => break (self.at - read.min(1), record_end),
                ReadFieldResult::InputEmpty | ReadFieldResult::OutputFull => {}
            }
        };
        let raw = self.text[start..end].trim_start_matches(['\r', '\n']);
        let cell = Cell::new(String::from_utf8_lossy(&value).into_owned(), end - raw.len()..end);
        Some(self.checked(cell, raw).map(|cell| (cell, ends_row)))
    }

    /// `cell`, which is written `raw`. csv-core forgives quotes that are not closed, or are followed by more text, and
    /// so would change the value.
    fn checked(&self, cell: Cell, raw: &str) -> Result<Cell, Diagnostic> {
        let quoted = |text: &str| format!("\"{}\"", text.replace('"', "\"\""));
        if !raw.starts_with('"') || raw.trim_end() == quoted(cell.text.trim_end()) || raw == quoted(&cell.text) {
            Ok(cell)
        } else if !raw.contains(['\n', '\r', char::from(self.delimiter)]) {
            Ok(Cell { text: raw.into(), ..cell })
        } else {
            let problem = Diagnostic::error("the quote that opens this cell does not close at the end of a cell");
            Err(problem.hint("put the whole cell in quotes, and double each quote inside it").at(cell.span))
        }
    }
}

impl Iterator for Rows<'_> {
    type Item = Result<Vec<Cell>, Diagnostic>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut row = Vec::new();
        loop {
            match self.cell()? {
                Ok((cell, ends_row)) => {
                    row.push(cell);
                    if ends_row {
                        return Some(Ok(row));
                    }
                }
                Err(problem) => return Some(Err(problem)),
            }
        }
    }
}
