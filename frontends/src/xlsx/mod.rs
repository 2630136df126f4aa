//! Excel workbooks. This unpacks one to the text of its cells, which the reader of HOWL tables then reads.

mod archive;
pub mod detect;
mod values;

use calamine::{DataRef, Reader, Xlsx, XlsxError, XlsxFormulaMetadata};
use foldhash::HashSet;
use xlat_ir::{CellKind, Diagnostic, Grid, GridCell, Limits, Position};

use self::archive::{Budget, Metered, damaged};
use self::values::Calendar;
use crate::Unpacked;

type Workbook<'b> = Xlsx<Metered<'b>>;

/// A cell that is not empty.
struct Found {
    /// Its row and its column.
    at: (u32, u32),
    text: String,
    kind: CellKind,
}

/// The cells of the workbook `bytes`. The message of an error goes on from "cannot read FILE: ".
pub fn unpack(bytes: &[u8], limits: &Limits) -> Result<Unpacked, Diagnostic> {
    let mut budget = Budget::of(bytes, limits);
    archive::check(bytes, budget)?;
    let mut workbook = Xlsx::new(Metered::new(bytes)).map_err(damaged)?;
    let (mut text, mut grid) = (String::new(), Grid { sheets: workbook.sheet_names(), cells: Vec::new() });
    if grid.sheets.is_empty() {
        return Err(damaged("it has no sheet"));
    }
    let calendar = calendar(&mut workbook);
    for (sheet, name) in grid.sheets.iter().enumerate() {
        let cells = cells(&mut workbook, name, calendar, &mut budget)?;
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

fn calendar(workbook: &mut Workbook<'_>) -> Calendar {
    let application = workbook.workbook_properties().ok().and_then(|properties| properties.application);
    if workbook.has_1904_epoch() {
        Calendar::From1904
    } else if application.is_some_and(|name| name.starts_with("LibreOffice")) {
        Calendar::LibreOffice
    } else {
        Calendar::Excel
    }
}

/// The cells of the sheet `name`, row by row.
fn cells(
    workbook: &mut Workbook<'_>,
    name: &str,
    calendar: Calendar,
    budget: &mut Budget,
) -> Result<Vec<Found>, Diagnostic> {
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
            (value, _) => values::text(value, calendar),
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
