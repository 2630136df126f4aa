//! The text of a cell, by its value and not by its display.

use std::ops::RangeInclusive;

use calamine::{DataRef, ExcelDateTime, ExcelDateTimeType};
use xlat_ir::CellKind;
use xlat_ir::conventions::howl::tables::number_text;

/// The milliseconds of a day. A spreadsheet keeps nothing finer, so the rest is noise.
const DAY: u64 = 86_400_000;
/// The days of 400 years, after which the calendar repeats.
const CYCLE: i64 = 146_097;
/// The days from 1582-10-15 to 9999-12-31, counted from 1899-12-30. Before them, spreadsheets differ in their calendars.
const DAYS: RangeInclusive<i64> = -115_858..=2_958_465;

/// How a workbook counts days.
#[derive(Clone, Copy, PartialEq)]
pub enum Calendar {
    /// Day 1 is 1900-01-01, and day 60 is a 29th of February that there never was.
    Excel,
    /// Day 0 is 1899-12-30. From March 1900 on, that is the count of Excel.
    LibreOffice,
    From1904,
}

impl Calendar {
    /// The date of `day`, if it has one.
    fn date(self, day: i64) -> Option<String> {
        let day = match (self, day) {
            (Calendar::Excel, 60) => return None,
            (Calendar::Excel, 1..60) => day + 1,
            (Calendar::From1904, _) => day + 1462,
            _ => day,
        };
        if !DAYS.contains(&day) {
            return None;
        }
        // calamine knows no day before 1900.
        let (day, years_added) = if day <= 60 { (day + CYCLE, 400) } else { (day, 0) };
        let (year, month, day, ..) =
            ExcelDateTime::new(day as f64, ExcelDateTimeType::DateTime, false).to_ymd_hms_milli();
        Some(format!("{:04}-{month:02}-{day:02}", year - years_added))
    }
}

/// The text of `value`, and what it stands for.
pub fn text(value: DataRef<'_>, calendar: Calendar) -> (String, CellKind) {
    match value {
        DataRef::Empty => (String::new(), CellKind::Literal),
        DataRef::String(text) => (text, CellKind::Literal),
        DataRef::SharedString(text) => (text.into(), CellKind::Literal),
        DataRef::Int(number) => (number.to_string(), CellKind::Literal),
        DataRef::Float(number) => (number_text(number), CellKind::Literal),
        DataRef::Bool(value) => (value.to_string(), CellKind::Literal),
        DataRef::DateTime(value) if value.is_duration() => (duration(value.as_f64()), CellKind::Temporal),
        DataRef::DateTime(value) => match moment(value.as_f64(), calendar) {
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

/// The hours, the minutes, and the seconds with any fraction.
fn clock(milliseconds: u64) -> (u64, u64, f64) {
    (milliseconds / 3_600_000, milliseconds / 60_000 % 60, (milliseconds % 60_000) as f64 / 1000.0)
}

fn duration(days: f64) -> String {
    let (hours, minutes, seconds) = clock((days.abs() * DAY as f64).round() as u64);
    format!("{}PT{hours}H{minutes}M{seconds}S", if days < 0.0 { "-" } else { "" })
}

/// The time of day, the date, or both, that is this many `days` into the calendar of a workbook.
fn moment(days: f64, calendar: Calendar) -> Option<String> {
    let instant = (days * DAY as f64).round() as i64;
    let (day, time) = (instant.div_euclid(DAY as i64), instant.rem_euclid(DAY as i64) as u64);
    let (hours, minutes, seconds) = clock(time);
    let clock = format!("{hours:02}:{minutes:02}:{}{seconds}", if seconds < 10.0 { "0" } else { "" });
    match (day, time) {
        // It is more likely a negative time.
        (-1, 1..) => None,
        (0, _) => days.is_finite().then_some(clock),
        (_, 0) => calendar.date(day),
        _ => Some(format!("{}T{clock}", calendar.date(day)?)),
    }
}
