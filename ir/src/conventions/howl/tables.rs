//! What the readers and the writers of HOWL tables agree on, and what spreadsheets make of a cell.

/// The heading of the column of subjects.
pub const SUBJECT: &str = "SUBJECT";

/// In a workbook, the heading of a column that has the rest of a text which is too long for the cell to its left.
pub const CONTINUED: &str = "CONTINUED";

/// What stands for the dash of a list item in a cell, where a dash would start a formula.
pub const BULLET: &str = "*";

/// Whether a spreadsheet may take `text` for a formula.
pub fn starts_formula(text: &str) -> bool {
    text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
}

/// Whether `text` is what a spreadsheet shows for a formula that failed.
#[inline]
pub fn is_formula_error(text: &str) -> bool {
    const ERRORS: &str = "N/A REF! VALUE! DIV/0! NAME? NUM! NULL! SPILL! CALC! ERROR! NV BEZUG! WERT!";
    text.strip_prefix('#').is_some_and(|name| ERRORS.split(' ').any(|known| known == name))
}

/// The text that a number in a workbook is read as. It has no exponent, and none of the noise that binary arithmetic
/// leaves after the fifteenth digit of a short number.
pub fn number_text(number: f64) -> String {
    if number == 0.0 {
        return "0".into();
    }
    let rounded = format!("{number:.14e}");
    let is_noisy = number.fract() != 0.0 && rounded.contains("000e");
    if is_noisy { rounded.parse().unwrap_or(number) } else { number }.to_string()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_loses_its_noise_and_no_digit_that_is_meant() {
        let numbers = [
            (1.0, "1"),
            (-0.0, "0"),
            (0.1 + 0.2, "0.3"),
            (1.1 * 3.0, "3.3"),
            (0.1 * 3.0 * 10.0, "3"),
            (1e-7, "0.0000001"),
            (1_000_000_000_000_001.0, "1000000000000001"),
            (std::f64::consts::PI, "3.141592653589793"),
        ];
        for (number, text) in numbers {
            assert_eq!(number_text(number), text);
        }
    }
}
