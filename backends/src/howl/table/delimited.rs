//! A table as CSV or TSV.

use std::io;

use xlat_ir::conventions::howl::tables::starts_formula;

use super::sheet::Sheet;
use crate::shared::output::Out;

pub fn write(sheet: &Sheet, delimiter: u8, mut out: Out<'_>) -> io::Result<()> {
    let width = sheet.headings.len();
    let headings = sheet.headings.iter().map(|heading| heading.text.as_str());
    row(&mut out, headings.enumerate(), width, delimiter);
    for cells in &sheet.rows {
        row(&mut out, cells.iter().map(|(column, text)| (*column, text.as_str())), width, delimiter);
    }
    out.finish()
}

/// Writes a row of `width` cells, of which only these are not empty.
fn row<'c>(out: &mut Out<'_>, cells: impl Iterator<Item = (usize, &'c str)>, width: usize, delimiter: u8) {
    let mut reached = 0;
    for (column, text) in cells {
        out.bytes.resize(out.bytes.len() + column - reached, delimiter);
        reached = column;
        if needs_quotes(text, delimiter) {
            out.extend(["\"", &text.replace('"', "\"\""), "\""]);
        } else {
            out.push(text);
        }
    }
    out.bytes.resize(out.bytes.len() + width - 1 - reached, delimiter);
    out.line(0);
}

fn needs_quotes(text: &str, delimiter: u8) -> bool {
    // A spreadsheet may split at commas and semicolons too, whatever the delimiter is.
    let hides_formula = || text.split([',', ';']).skip(1).any(starts_formula);
    text.contains(['"', '\n', '\t', char::from(delimiter)])
        || delimiter == b',' && text.contains(';')
        || hides_formula()
}
