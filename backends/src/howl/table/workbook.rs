//! A table as an Excel workbook.

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, FormatAlign, Workbook, Worksheet, XlsxError};
use xlat_ir::Diagnostic;
use xlat_ir::conventions::howl::tables::{CONTINUED, number_text, starts_formula};

use super::rows::{MOST_COLUMNS, too_wide};
use super::sheet::Sheet;

/// How many rows a sheet has below its headings. More go on in another sheet.
const MOST_ROWS: usize = 1_048_575;
/// How many UTF-16 units a cell holds. A longer text goes on in the next column.
const MOST_UNITS: usize = 32_767;
/// How many digits of a number a spreadsheet keeps.
const MOST_DIGITS: usize = 15;

/// The least and the greatest width of a column, in characters.
const WIDTHS: (usize, usize) = (10, 60);

/// Where a column of the table is in a sheet.
#[derive(Clone, Default)]
struct Extent {
    first: usize,
    /// How many columns after that one go on with its texts.
    continued: usize,
    width: usize,
}

struct Styles {
    heading: Format,
    text: Format,
    /// For a text that starts with an apostrophe, which editing the cell would otherwise remove.
    quoted: Format,
    number: Format,
}

impl Styles {
    fn new() -> Self {
        let number = Format::new().set_align(FormatAlign::Top);
        let text = number.clone().set_num_format("@").set_text_wrap();
        Styles { heading: text.clone().set_bold(), quoted: text.clone().set_quote_prefix(), text, number }
    }
}

/// The bytes of the workbook.
pub fn pack(sheet: &Sheet) -> Result<Vec<u8>, Diagnostic> {
    let extents = extents(sheet);
    let columns = extents.last().map_or(0, |last| last.first + last.continued + 1);
    if columns > MOST_COLUMNS {
        return Err(too_wide(columns));
    }
    build(sheet, &extents).map_err(|error| {
        Diagnostic::error(format!("a workbook cannot hold this table: {error}")).hint("write .csv or .tsv instead")
    })
}

fn build(sheet: &Sheet, extents: &[Extent]) -> Result<Vec<u8>, XlsxError> {
    let (mut workbook, styles) = (Workbook::new(), Styles::new());
    // The time of writing would make each run differ.
    workbook.set_properties(&DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1)?));
    for number in 0..sheet.rows.len().div_ceil(MOST_ROWS).max(1) {
        let page = workbook.add_worksheet();
        page.set_name(if number == 0 { "Terms".into() } else { format!("Terms {}", number + 1) })?;
        head(page, sheet, extents, &styles)?;
        for (row, cells) in (1..).zip(sheet.rows.iter().skip(number * MOST_ROWS).take(MOST_ROWS)) {
            for (column, text) in cells {
                let first = extents[*column].first as u16;
                if sheet.headings[*column].has_numbers
                    && let Some(number) = number_of(text)
                {
                    page.write_number_with_format(row, first, number, &styles.number)?;
                } else {
                    write_text(page, row, first, text, &styles)?;
                }
            }
        }
    }
    workbook.save_to_buffer()
}

fn head(page: &mut Worksheet, sheet: &Sheet, extents: &[Extent], styles: &Styles) -> Result<(), XlsxError> {
    page.set_freeze_panes(1, 1)?;
    for (heading, extent) in sheet.headings.iter().zip(extents) {
        for column in extent.first..=extent.first + extent.continued {
            let text = if column == extent.first { &heading.text } else { CONTINUED };
            page.write_string_with_format(0, column as u16, text, &styles.heading)?;
            page.set_column_width(column as u16, (extent.width + 2).clamp(WIDTHS.0, WIDTHS.1) as f64)?;
            // What is typed into an empty cell then stays as it is typed.
            page.set_column_format(column as u16, if heading.has_numbers { &styles.number } else { &styles.text })?;
        }
    }
    Ok(())
}

fn write_text(page: &mut Worksheet, row: u32, first: u16, text: &str, styles: &Styles) -> Result<(), XlsxError> {
    for (column, piece) in (first..).zip(pieces(text)) {
        let style = if piece.starts_with('\'') { &styles.quoted } else { &styles.text };
        page.write_string_with_format(row, column, piece, style)?;
    }
    Ok(())
}

/// The number that is read as just this text, also after a spreadsheet has saved it.
fn number_of(text: &str) -> Option<f64> {
    if text.len() > MOST_DIGITS {
        return None;
    }
    text.parse().ok().filter(|&number: &f64| number.is_finite() && number_text(number) == text)
}

fn extents(sheet: &Sheet) -> Vec<Extent> {
    let mut extents = vec![Extent::default(); sheet.headings.len()];
    for (column, text) in sheet.rows.iter().flatten() {
        let extent = &mut extents[*column];
        extent.continued = extent.continued.max(pieces(text).count() - 1);
        extent.width = text.lines().map(|line| line.chars().count()).fold(extent.width, usize::max);
    }
    let mut first = 0;
    for (extent, heading) in extents.iter_mut().zip(&sheet.headings) {
        extent.width = extent.width.max(heading.text.chars().count());
        extent.first = first;
        first += 1 + extent.continued;
    }
    extents
}

/// `text` in as many pieces as it takes cells.
fn pieces(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let piece;
        (piece, text) = text.split_at(first_piece(text));
        (!piece.is_empty()).then_some(piece)
    })
}

/// How many bytes of `text` go in the first cell. If it can be helped, the rest does not look like a formula.
fn first_piece(text: &str) -> usize {
    if text.len() <= MOST_UNITS {
        return text.len();
    }
    let mut units = 0;
    let overflow = text.char_indices().find(|(_, c)| {
        units += c.len_utf16();
        units > MOST_UNITS
    });
    let Some((most, _)) = overflow else { return text.len() };
    let is_good = |&at: &usize| !text[at..].starts_with(char::is_whitespace) && !starts_formula(&text[at..]);
    text[..most].char_indices().rev().take(200).map(|(at, _)| at).find(is_good).unwrap_or(most)
}
