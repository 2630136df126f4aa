//! The sheets of a workbook, each of which is a table if it has a `SUBJECT` column.

use bumpalo::Bump;
use xlat_ir::conventions::howl::tables::{CONTINUED, SUBJECT};
use xlat_ir::suggest::shorten;
use xlat_ir::{CellKind, Diagnostic, Events, Grid, GridCell};

use super::{Content, Table, names_subjects, no_subject_column, title};
use crate::shared::cells::Cell;

/// The headings of a sheet.
struct Header<'a> {
    /// The number of each column that has one, and what its cells are.
    columns: Vec<(u32, Content<'a>)>,
    /// The numbers of the columns that go on with the text to their left.
    continued: Vec<u32>,
}

fn rows(cells: &[GridCell]) -> impl Iterator<Item = &[GridCell]> {
    cells.chunk_by(|a, b| a.row == b.row)
}

/// The cell as a table has it. One that holds no value is reported, and is then empty.
fn cell(text: &str, at: &GridCell, events: &mut Events<'_>) -> Cell {
    let (value, span) = (&text[at.span.clone()], at.span.clone());
    let problem = match at.kind {
        CellKind::Literal | CellKind::Temporal => {
            return Cell { text: value.into(), span, is_temporal: at.kind == CellKind::Temporal };
        }
        CellKind::Failure => Diagnostic::error(format!("this cell holds the error {}, and no value", shorten(value)))
            .hint("mend the formula, or empty the cell"),
        CellKind::Formula => Diagnostic::error("this formula was saved without its value")
            .hint("open the workbook in a spreadsheet, and save it again"),
        CellKind::NoDate => Diagnostic::error("this number is formatted as a date, but is none")
            .hint("format the cell as a number, or type the date as text, such as 1500-01-31"),
    };
    events.report(problem.at(span.clone()));
    Cell::new(String::new(), span)
}

impl Header<'_> {
    /// The cells of `row`, each after the index of its column. A text that goes on in further columns is one cell.
    fn cells(&self, text: &str, row: &[GridCell], events: &mut Events<'_>) -> Vec<(usize, Cell)> {
        let mut cells: Vec<(usize, Cell)> = Vec::new();
        for (number, at) in row.iter().enumerate() {
            let cell = cell(text, at, events);
            if let Ok(index) = self.columns.binary_search_by_key(&at.column, |(column, _)| *column) {
                if at.spans_rows {
                    let warning =
                        Diagnostic::warning("this cell is merged with those below, but counts only in its row");
                    events.report(warning.hint("unmerge them, and fill in each").at(at.span.clone()));
                }
                cells.push((index, cell));
                continue;
            }
            let is_continued = self.continued.binary_search(&at.column).is_ok();
            let left = row[..number].last().filter(|left| left.column + 1 == at.column);
            match cells.last_mut() {
                Some((_, start)) if is_continued && left.is_some_and(|left| left.span.end == start.span.end) => {
                    start.text.push_str(&cell.text);
                    start.span.end = cell.span.end;
                }
                _ if cell.text.trim().is_empty() => {}
                _ if is_continued => events.report(Diagnostic::error("this cell continues an empty one").at(cell.span)),
                _ => {
                    let problem = Diagnostic::error("this cell is in a column with no heading");
                    events.report(problem.hint("add one, or empty the cell").at(cell.span));
                }
            }
        }
        cells
    }

    /// `cells` under their columns, with the empty ones that tell what an annotation is about.
    fn with_gaps(&self, cells: Vec<(usize, Cell)>) -> Vec<(&Content<'_>, Cell)> {
        let arrows = |index: usize| self.columns[index].1.column().map(|column| column.arrows);
        let (mut row, mut gap_start) = (Vec::new(), 0);
        for (index, cell) in cells {
            if arrows(index) > Some(0) {
                let annotated = (gap_start..index).rfind(|&left| arrows(left) == Some(0)).unwrap_or(gap_start);
                let empty = || Cell::new(String::new(), cell.span.start..cell.span.start);
                row.extend(self.columns[annotated..index].iter().map(|(_, content)| (content, empty())));
            }
            if arrows(index).is_some() {
                gap_start = index + 1;
            }
            row.push((&self.columns[index].1, cell));
        }
        row
    }
}

impl Table {
    /// Reads the workbook whose `text` has the cells of `grid`.
    pub(super) fn workbook(&mut self, text: &str, grid: &Grid, events: &mut Events<'_>) -> Result<(), Diagnostic> {
        let is_subject = |cell: &GridCell| names_subjects(&text[cell.span.clone()]);
        if !grid.cells.iter().any(is_subject) {
            let first = grid.cells.first().map_or(0..0, |cell| cell.span.clone());
            return Err(no_subject_column("no sheet of this workbook has a SUBJECT column").at(first));
        }
        for cells in grid.cells.chunk_by(|a, b| a.sheet == b.sheet) {
            let Some(subject) = cells.iter().find(|cell| is_subject(cell)) else {
                let name = shorten(&grid.sheets[cells[0].sheet]);
                let warning =
                    Diagnostic::warning(format!("the sheet `{name}` has no {SUBJECT} column, so it is not read"));
                events.report(warning.at(cells[0].span.clone()));
                continue;
            };
            let (titles, table) = cells.split_at(cells.partition_point(|cell| cell.row < subject.row));
            for cell in titles {
                title(text, cell.span.clone(), events);
            }
            self.sheet(text, table, events)?;
        }
        Ok(())
    }

    /// Reads the `cells` of one sheet, from its header on.
    fn sheet(&mut self, text: &str, cells: &[GridCell], events: &mut Events<'_>) -> Result<(), Diagnostic> {
        let mut rows = rows(cells);
        let (continued, headed): (Vec<_>, Vec<_>) =
            rows.next().unwrap_or_default().iter().partition(|at| text[at.span.clone()].trim() == CONTINUED);
        let headings: Vec<_> = headed.iter().map(|at| cell(text, at, events)).collect();
        let (names, mut arena) = (Bump::new(), Bump::new());
        self.holder.start_sheet();
        let contents = self.columns(text, &headings, &names, events)?;
        let columns = headed.iter().map(|at| at.column).zip(contents);
        let header = Header {
            columns: columns.filter(|(_, content)| !matches!(content, Content::Unheaded)).collect(),
            continued: continued.iter().map(|at| at.column).collect(),
        };
        while !events.is_closed()
            && let Some(row) = rows.next()
        {
            arena.reset();
            let row = header.with_gaps(header.cells(text, row, events));
            self.row(text, &row, &arena, events)?;
        }
        Ok(())
    }
}
