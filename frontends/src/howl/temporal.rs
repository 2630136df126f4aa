//! A date, a time or a duration of a workbook, in the form that the datatype of its column asks for.
//!
//! A workbook has one kind of number for them all: a date is also its midnight, and a time is also a duration.

use xlat_ir::Datatype;
use xlat_ir::vocab::xsd;

/// `text` as a value of `datatypes`, if that has another form and says the same.
pub fn fitted(text: &str, datatypes: &[Datatype]) -> Option<String> {
    let [Datatype::Iri(datatype)] = datatypes else { return None };
    let is_date = text.len() == "2000-01-01".len() && text.as_bytes()[4] == b'-';
    match datatype.strip_prefix(xsd::NS)? {
        "dateTime" if is_date => Some(format!("{text}T00:00:00")),
        "gYearMonth" if is_date => text.strip_suffix("-01").map(String::from),
        "gYear" if is_date => text.strip_suffix("-01-01").map(String::from),
        "duration" | "dayTimeDuration" => duration_of_time(text),
        "time" => time_of_duration(text),
        _ => None,
    }
}

fn duration_of_time(time: &str) -> Option<String> {
    let (hours, rest) = time.split_once(':')?;
    let (minutes, seconds) = rest.split_once(':')?;
    let [hours, minutes, seconds] = [hours, minutes, seconds].map(|part| part.parse::<f64>().ok());
    Some(format!("PT{}H{}M{}S", hours?, minutes?, seconds?))
}

fn time_of_duration(duration: &str) -> Option<String> {
    let (hours, rest) = duration.strip_prefix("PT")?.strip_suffix('S')?.split_once('H')?;
    let (minutes, seconds) = rest.split_once('M')?;
    let padding = if seconds.find('.').unwrap_or(seconds.len()) == 1 { "0" } else { "" };
    (hours.parse::<u8>().ok()? < 24).then(|| format!("{hours:0>2}:{minutes:0>2}:{padding}{seconds}"))
}
