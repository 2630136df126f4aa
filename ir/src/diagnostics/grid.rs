//! The text of a workbook, which is that of its cells, and the way back from an offset in it to a sheet and a cell.

use crate::Span;

/// Where each cell is in the text of a workbook. That has the cells that are not empty, row by row, and a line break
/// after each.
#[derive(Debug, Default)]
pub struct Grid {
    /// The names of the sheets.
    pub sheets: Vec<String>,
    /// The cells, in the order of the text.
    pub cells: Vec<GridCell>,
}

/// A cell that is not empty.
#[derive(Clone, Debug)]
pub struct GridCell {
    /// Where its text is.
    pub span: Span,
    /// Its sheet, counted from 0.
    pub sheet: usize,
    /// Its row, counted from 0.
    pub row: u32,
    /// Its column, counted from 0.
    pub column: u32,
    /// What its text stands for.
    pub kind: CellKind,
    /// Whether it is merged with the cells below it.
    pub spans_rows: bool,
}

/// What the text of a cell stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CellKind {
    /// Itself: a text, a number or a boolean.
    Literal,
    /// A date, a time or a duration, in the shortest form of XML Schema that holds it.
    Temporal,
    /// The error that a formula gave.
    Failure,
    /// A formula that was saved without a value.
    Formula,
    /// A number that is shown as a date, but is none of the calendar.
    NoDate,
}

impl Grid {
    /// The cell that has the byte at `offset` of the text.
    pub(super) fn cell_at(&self, offset: u64) -> Option<&GridCell> {
        self.cells[..self.cells.partition_point(|cell| cell.span.start as u64 <= offset)].last()
    }

    /// The reference to `cell` that a formula would have, such as `Terms!C7`.
    pub(super) fn reference(&self, cell: &GridCell) -> String {
        let (mut letters, mut rest) = (String::new(), u64::from(cell.column) + 1);
        while rest > 0 {
            letters.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
            rest = (rest - 1) / 26;
        }
        let (sheet, row) = (&self.sheets[cell.sheet], u64::from(cell.row) + 1);
        if sheet.chars().all(|c| c.is_alphanumeric() || c == '_') {
            format!("{sheet}!{letters}{row}")
        } else {
            format!("'{}'!{letters}{row}", sheet.replace('\'', "''"))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_reference_is_that_of_a_formula() {
        let grid = Grid { sheets: vec!["Terms".into(), "Ann's list".into()], cells: Vec::new() };
        let at = |sheet, row, column| {
            grid.reference(&GridCell { span: 0..0, sheet, row, column, kind: CellKind::Literal, spans_rows: false })
        };
        assert_eq!([at(0, 6, 2), at(0, 0, 26), at(0, 0, 16_383)], ["Terms!C7", "Terms!AA1", "Terms!XFD1"]);
        assert_eq!(at(1, 0, 25), "'Ann''s list'!Z1");
    }
}
