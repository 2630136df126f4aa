//! Excel workbooks. This unpacks one to the text of its cells, which the reader of HOWL tables then reads.

pub mod detect;
mod values;

use std::fmt::Display;
use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, Xlsx, XlsxError, XlsxFormulaMetadata};
use foldhash::HashSet;
use xlat_ir::{CellKind, Diagnostic, Grid, GridCell, Limits, Position};
use zip::ZipArchive;

use crate::Unpacked;

/// How many times its own size a workbook may expand to, before [`Limits::max_expansion`] counts.
const USUAL_EXPANSION: usize = 100;

type Workbook<'b> = Xlsx<Cursor<&'b [u8]>>;

/// A cell that is not empty.
struct Found {
    /// Its row and its column.
    at: (u32, u32),
    text: String,
    kind: CellKind,
}

/// How many bytes a workbook may still expand to.
#[derive(Clone, Copy)]
struct Budget(usize);

impl Budget {
    fn spend(&mut self, bytes: usize) -> Result<(), Diagnostic> {
        self.0 = self.0.checked_sub(bytes).ok_or_else(|| {
            Diagnostic::error(format!("it expands to more than {USUAL_EXPANSION} times its size"))
                .hint("if that is intended, raise the limit with --max-expansion")
        })?;
        Ok(())
    }
}

fn damaged(cause: impl Display) -> Diagnostic {
    Diagnostic::error("the workbook is damaged, or cut short")
        .hint(cause.to_string())
        .hint("was its download or copy interrupted? A spreadsheet may be able to repair it")
}

/// The cells of the workbook `bytes`. The message of an error goes on from "cannot read FILE: ".
pub fn unpack(bytes: &[u8], limits: &Limits) -> Result<Unpacked, Diagnostic> {
    let mut budget = Budget(bytes.len().saturating_mul(USUAL_EXPANSION).saturating_add(limits.max_expansion));
    check_archive(bytes, budget)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut text, mut grid) = (String::new(), Grid { sheets: workbook.sheet_names(), cells: Vec::new() });
    if grid.sheets.is_empty() {
        return Err(damaged("it has no sheet"));
    }
    for (sheet, name) in grid.sheets.iter().enumerate() {
        let cells = cells(&mut workbook, name, &mut budget)?;
        if cells.is_empty() {
            continue;
        }
        let merged = workbook.merge_cells_by_sheet_name(name).map_err(damaged)?;
        let tall: HashSet<_> = merged.iter().filter(|it| it.end.0 > it.start.0).map(|it| it.start).collect();
        for Found { at: (row, column), text: value, kind } in cells {
            let (span, spans_rows) = (text.len()..text.len() + value.len(), tall.contains(&(row, column)));
            grid.cells.push(GridCell { span, sheet, row, column, kind, spans_rows });
            text.push_str(&value);
            text.push('\n');
        }
    }
    Ok(Unpacked { text, start: Position::in_grid(grid) })
}

/// Checks that `bytes` are a whole archive of a workbook, within the `budget`. The sizes that it states may be false.
fn check_archive(bytes: &[u8], mut budget: Budget) -> Result<(), Diagnostic> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut has_workbook = false;
    for number in 0..archive.len() {
        let file = archive.by_index(number).map_err(damaged)?;
        let name = String::from_utf8_lossy(file.name_raw()).to_ascii_lowercase();
        has_workbook |= name.contains("workbook") && name.ends_with(".xml");
        let most = (budget.0 as u64).saturating_add(1);
        let size = io::copy(&mut file.take(most), &mut io::sink()).map_err(damaged)?;
        budget.spend(usize::try_from(size).unwrap_or(usize::MAX))?;
    }
    if !has_workbook {
        return Err(Diagnostic::error("it is a zip archive, but not an .xlsx workbook")
            .hint("unpack it first or, if it is a spreadsheet, save it as .xlsx"));
    }
    Ok(())
}

/// The cells of the sheet `name`, row by row.
fn cells(workbook: &mut Workbook<'_>, name: &str, budget: &mut Budget) -> Result<Vec<Found>, Diagnostic> {
    let counts_from_1904 = workbook.has_1904_epoch();
    let mut reader = match workbook.worksheet_cells_reader(name) {
        // It is a chart.
        Err(XlsxError::NotAWorksheet(_)) => return Ok(Vec::new()),
        reader => reader.map_err(damaged)?,
    };
    let mut cells = Vec::new();
    while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
        let (text, kind) = match (cell.value, cell.formula) {
            (DataRef::Empty, Some(XlsxFormulaMetadata::Normal { formula })) => {
                (format!("={formula}"), CellKind::Formula)
            }
            (DataRef::Empty, Some(_)) => ("=".into(), CellKind::Formula),
            (value, _) => values::text(value, counts_from_1904),
        };
        // One shared string can fill any number of cells.
        budget.spend(text.len() + 1)?;
        if !text.is_empty() {
            cells.push(Found { at: cell.pos, text, kind });
        }
    }
    cells.sort_by_key(|cell| cell.at);
    if cells.windows(2).any(|pair| pair[0].at == pair[1].at) {
        return Err(damaged(format!("the sheet `{name}` has two values for one cell")));
    }
    Ok(cells)
}
