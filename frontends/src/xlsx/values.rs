//! The text of a cell, by its value and not by its display.

use calamine::{DataRef, ExcelDateTime, ExcelDateTimeType};
use xlat_ir::CellKind;
use xlat_ir::conventions::howl::tables::number_text;

/// The milliseconds of a day.
const DAY: u64 = 86_400_000;
/// The number of the day after 9999-12-31, counted from 1900; and how much later the count from 1904 starts.
const END_OF_DAYS: u64 = 2_958_466;
const DAYS_BEFORE_1904: u64 = 1462;

/// The text of `value`, and what it stands for.
pub fn text(value: DataRef<'_>, counts_from_1904: bool) -> (String, CellKind) {
    match value {
        DataRef::Empty => (String::new(), CellKind::Literal),
        DataRef::String(text) => (text, CellKind::Literal),
        DataRef::SharedString(text) => (text.into(), CellKind::Literal),
        DataRef::Int(number) => (number.to_string(), CellKind::Literal),
        DataRef::Float(number) => (number_text(number), CellKind::Literal),
        DataRef::Bool(value) => (value.to_string(), CellKind::Literal),
        DataRef::DateTime(value) if value.is_duration() => (duration(value.as_f64()), CellKind::Temporal),
        DataRef::DateTime(value) => match moment(value.as_f64(), counts_from_1904) {
            Some(text) => (text, CellKind::Temporal),
            None => (number_text(value.as_f64()), CellKind::NoDate),
        },
        DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            let date = ["T00:00:00", "T00:00:00.000"].iter().find_map(|midnight| text.strip_suffix(midnight));
            (date.unwrap_or(&text).into(), CellKind::Temporal)
        }
        DataRef::Error(error) => (error.to_string(), CellKind::Failure),
    }
}

/// A spreadsheet keeps nothing finer, so the rest is noise.
fn milliseconds(days: f64) -> u64 {
    (days.abs() * DAY as f64).round() as u64
}

/// The hours, the minutes, and the seconds with any fraction.
fn clock(milliseconds: u64) -> (u64, u64, f64) {
    (milliseconds / 3_600_000, milliseconds / 60_000 % 60, (milliseconds % 60_000) as f64 / 1000.0)
}

fn duration(days: f64) -> String {
    let (hours, minutes, seconds) = clock(milliseconds(days));
    format!("{}PT{hours}H{minutes}M{seconds}S", if days < 0.0 { "-" } else { "" })
}

/// The time of day, the date, or both, that is this many `days` into the calendar of a workbook.
fn moment(days: f64, counts_from_1904: bool) -> Option<String> {
    let (day, time) = (milliseconds(days) / DAY, milliseconds(days) % DAY);
    // Excel counts a 29th of February in 1900, which had none.
    let is_day = if counts_from_1904 { day + DAYS_BEFORE_1904 < END_OF_DAYS } else { day < END_OF_DAYS && day != 60 };
    if !(is_day && days >= 0.0) {
        return None;
    }
    let (hours, minutes, seconds) = clock(time);
    let clock = format!("{hours:02}:{minutes:02}:{}{seconds}", if seconds < 10.0 { "0" } else { "" });
    if day == 0 {
        return Some(clock);
    }
    let midnight = ExcelDateTime::new(day as f64, ExcelDateTimeType::DateTime, counts_from_1904);
    let (year, month, day, ..) = midnight.to_ymd_hms_milli();
    let date = format!("{year:04}-{month:02}-{day:02}");
    Some(if time == 0 { date } else { format!("{date}T{clock}") })
}
