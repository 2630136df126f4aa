//! However an editor saved a file, it reads as the clean one; and no damage or depth makes a reader panic.

use xlat::{Diagnostic, Format, Options};
use xlat_testsuite::refusals::may_refuse;
use xlat_testsuite::{assert_all, bytes, convert, read, readers, samples, text_readers, writers};

/// The messages from reading `bytes`.
fn messages(bytes: &[u8], format: &Format, options: &Options) -> Vec<Diagnostic> {
    convert(bytes, format.name(), "nquads", options).1
}

fn names_flag(message: &Diagnostic, flag: &str) -> bool {
    message.to_string().contains(flag)
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).expect("a character of Latin-1")).collect()
}

/// The ways in which an editor may save `text`, each with its name.
fn saved_forms(text: &str) -> [(&'static str, Vec<u8>); 10] {
    let marked = format!("\u{FEFF}{text}");
    [
        ("mark", marked.clone().into()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 with no mark", utf16(text, u16::to_le_bytes)),
        ("windows-1252", latin1(text)),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no final newline", text.trim_end().into()),
        ("blank lines", format!("{text}\n \n\n").into()),
        ("trailing blanks", text.replace('\n', " \n").into()),
    ]
}

#[test]
fn marks_encodings_line_ends_and_blanks_change_nothing() {
    let mut outcomes = Vec::new();
    for format in text_readers() {
        let text = samples::plain(format);
        let (clean, messages) = convert(text.as_bytes(), format.name(), "nquads", &Options::default());
        assert!(clean.contains("Größe") && messages.is_empty(), "{format:?}: {messages:?}");
        for (name, bytes) in saved_forms(&text) {
            let mut options = Options::default();
            if name == "windows-1252" {
                options.encoding = Some(name.into());
            }
            let (found, messages) = convert(&bytes, format.name(), "nquads", &options);
            let is_same = found == clean && messages.is_empty();
            let outcome = if is_same { Ok(()) } else { Err(format!("{messages:?}\n{found}")) };
            outcomes.push((format!("{format:?}, {name}"), outcome));
        }
    }
    assert_all(outcomes);
}

#[test]
fn a_byte_that_is_not_utf8_gets_its_place_and_the_flag() {
    for format in text_readers() {
        let text = samples::plain(format);
        let messages = messages(&latin1(&text), format, &Options::default());
        let line = text.lines().position(|line| line.contains('ö')).unwrap() as u64 + 1;
        assert_eq!(messages[0].place().map(|place| place.line), Some(line), "{format:?}");
        assert!(names_flag(&messages[0], "--encoding windows-1252"));
    }
}

#[test]
fn a_file_cut_inside_a_bracket_is_never_taken_as_whole() {
    for format in readers().filter(|format| samples::is_enclosed(format)) {
        let text = samples::plain(format);
        for (end, _) in text.trim_end().char_indices().skip(1) {
            let start = &text[..end];
            assert_ne!(messages(&bytes(start, format), format, &Options::default()), [], "{start}");
        }
    }
}

#[test]
fn nesting_below_the_limit_fits_the_stack_of_every_writer() {
    let mut options = Options::default();
    options.verify = true;
    for from in readers() {
        for text in samples::nested(from, 500) {
            let dataset = read(&text, from.name()).unwrap();
            for to in writers() {
                let (written, messages) = convert(&bytes(&text, from), from.name(), to.name(), &options);
                let is_refused = may_refuse(to, &dataset) && !messages.is_empty();
                assert!(is_refused || !written.is_empty(), "{from:?} to {to:?}: {messages:?}");
                assert!(!messages.iter().any(|it| names_flag(it, "--max-depth")), "{from:?} to {to:?}: {messages:?}");
            }
        }
    }
}

#[test]
fn nesting_beyond_the_limit_names_its_flag_and_a_higher_limit_takes_it() {
    let mut raised = Options::default();
    raised.limits.max_depth = 1300;
    for format in readers() {
        for text in samples::nested(format, 1200) {
            let found = messages(&bytes(&text, format), format, &Options::default());
            let is_told = found.first().is_some_and(|it| names_flag(it, "--max-depth") && it.place().is_some());
            assert!(is_told, "{format:?}: {found:?}");
            assert_eq!(messages(&bytes(&text, format), format, &raised), [], "{format:?}");
        }
    }
}

#[test]
fn a_long_token_names_its_flag() {
    let mut options = Options::default();
    options.limits.max_token = 2000;
    for format in readers() {
        let text = samples::with_word(format, &"x".repeat(3000));
        let messages = messages(&bytes(&text, format), format, &options);
        assert!(messages.first().is_some_and(|it| names_flag(it, "--max-token")), "{format:?}: {messages:?}");
    }
}
