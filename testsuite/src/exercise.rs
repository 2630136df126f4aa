//! What must hold for any bytes at all. The fuzz target includes this file, so it uses nothing but `xlat`.

use std::io;

use xlat::{Dataset, Error, ErrorKind, Format, Input, Options, Order, Output};

/// Reads `bytes` leniently. What is read must survive being written in that format, and in one other, or be refused by
/// the writer. Returns how many of the two outputs were read back and found the same.
pub fn exercise(bytes: &[u8], format: &'static Format) -> Result<usize, String> {
    let mut options = Options::default();
    options.lenient = true;
    options.base = Some("http://example.org/".into());
    options.limits.max_union = 30;
    let Ok((dataset, _)) = xlat::read([Input::reader("input", bytes).format(format)], &options) else { return Ok(0) };

    let dice: usize = bytes.iter().map(|&byte| usize::from(byte)).sum();
    let (writers, pictures): (Vec<_>, Vec<_>) =
        Format::all().iter().filter(|format| format.can_write()).partition(|format| format.can_read());
    // A picture is not read back, and may be too large. It must not panic.
    _ = written(&dataset, pictures[dice % pictures.len()], &options);
    let order = if dice.is_multiple_of(7) { Order::Sorted } else { Order::Source };
    let mut verified = 0;
    for format in [format, writers[dice % writers.len()]] {
        if format.can_write() && round_trip(&dataset, format, order)? == RoundTrip::Same {
            verified += 1;
        }
    }
    Ok(verified)
}

/// The ways in which a round trip may end.
#[derive(PartialEq)]
enum RoundTrip {
    Same,
    /// The writer refused the dataset, or warned that it changes it.
    Refused,
    /// Comparing the two datasets takes more than `--max-work` allows.
    Undecided,
}

/// A write that succeeds without `verify` must succeed with it.
fn round_trip(dataset: &Dataset, format: &'static Format, order: Order) -> Result<RoundTrip, String> {
    let mut options = Options::default();
    options.strict = true;
    options.order = order;
    options.verify = true;
    let Err(failure) = written(dataset, format, &options) else { return Ok(RoundTrip::Same) };
    if failure.kind() != ErrorKind::Refused {
        return Err(format!("{format:?} fails with {:?}: {failure}", failure.kind()));
    }
    options.verify = false;
    match written(dataset, format, &options) {
        Err(_) => Ok(RoundTrip::Refused),
        Ok(text) if is_too_hard_to_compare(dataset, &text, format) => Ok(RoundTrip::Undecided),
        Ok(_) => Err(format!("{format:?} is written, and fails verification: {failure}")),
    }
}

fn written(dataset: &Dataset, format: &'static Format, options: &Options) -> Result<Vec<u8>, Error> {
    let mut text = Vec::new();
    xlat::write(dataset, Output::writer(&mut text, format), options)?;
    Ok(text)
}

/// Whether `diff` fails on `dataset` and `text` although it can read both. Only the limit on work makes it do that.
fn is_too_hard_to_compare(dataset: &Dataset, text: &[u8], format: &'static Format) -> bool {
    let options = Options::default();
    let nquads = Format::find("nquads").expect("a format");
    let Ok(expected) = written(dataset, nquads, &options) else { return false };
    let old = || Input::reader("old", &expected[..]).format(nquads);
    let new = || Input::reader("new", text).format(format);
    xlat::read([old(), new()], &options).is_ok() && xlat::diff(old(), new(), io::sink(), &options).is_err()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn dataset(turtle: &str) -> Dataset {
        xlat::read([Input::text("a.ttl", turtle)], &Options::default()).unwrap().0
    }

    #[test]
    fn a_refusal_is_told_from_a_round_trip() {
        let triple_term = dataset("<urn:s> <urn:p> <<( <urn:s> <urn:p> 1 )>> .");
        let end = |name| round_trip(&triple_term, Format::find(name).unwrap(), Order::Source);
        assert!(end("howl") == Ok(RoundTrip::Same));
        assert!(end("jsonld") == Ok(RoundTrip::Refused));
    }

    #[test]
    fn a_wrong_or_unreadable_output_is_not_put_down_to_the_work_limit() {
        let expected = dataset("<urn:s> <urn:p> 1 .");
        for text in ["<urn:s> <urn:p> 2 .", "<urn:s> <urn:p>"] {
            assert!(!is_too_hard_to_compare(&expected, text.as_bytes(), Format::find("turtle").unwrap()));
        }
    }
}
