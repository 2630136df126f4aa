//! Output and messages are the same for every chunk size and thread count, and streaming loses nothing.

use std::num::NonZeroUsize;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use xlat::{ErrorKind, Input, Options, Output};
use xlat_testsuite::generate::datasets::Model;
use xlat_testsuite::generate::{PREFIXES, check, datasets, expressions, extremes};
use xlat_testsuite::{Outcome, bytes, convert, oracle, read, readers, reads_back, root, samples, write, writers};

fn options(chunk_size: Option<usize>, threads: usize) -> Options {
    let mut options = Options::default();
    options.chunk_size = chunk_size;
    options.threads = NonZeroUsize::new(threads);
    options
}

fn is_independent_of_cuts(text: &[u8], from: &str, to: &str) -> Outcome {
    let run = |options: &Options| {
        let (output, messages) = convert(text, from, to, options);
        (output, messages.iter().map(ToString::to_string).collect::<Vec<_>>())
    };
    let expected = run(&options(None, 1));
    for (size, threads) in [(1, 1), (1, 2), (7, 3), (40, 1), (40, 2), (300, 4)] {
        let found = run(&options(Some(size), threads));
        if found != expected {
            return Err(format!(
                "chunks of {size} on {threads} threads:\n{found:#?}\n{expected:#?}\n{}",
                String::from_utf8_lossy(text)
            ));
        }
    }
    Ok(())
}

/// A way to damage a text.
#[derive(Debug)]
struct Damage {
    /// Up to two bytes to put in.
    insertions: Vec<(Index, u8)>,
    line_end: &'static str,
}

fn damage() -> impl Strategy<Value = Damage> {
    let byte = select(b"\"'<>#.{}[ \n\\x\xFF".as_slice());
    (vec((any::<Index>(), byte), 0..3), select(&["\n", "\n", "\r\n", "\r"][..]))
        .prop_map(|(insertions, line_end)| Damage { insertions, line_end })
}

fn damaged(text: &str, damage: &Damage) -> Vec<u8> {
    let mut bytes = text.replace('\n', damage.line_end).into_bytes();
    for (at, byte) in &damage.insertions {
        bytes.insert(at.index(bytes.len() + 1), *byte);
    }
    bytes
}

#[test]
fn the_sample_of_every_reader() {
    for format in readers() {
        let sample = samples::plain(format);
        if format.is_binary() {
            is_independent_of_cuts(&bytes(&sample, format), format.name(), "nquads").unwrap();
            continue;
        }
        check(12, damage(), |damage| is_independent_of_cuts(&damaged(&sample, &damage), format.name(), "nquads"));
    }
}

#[test]
fn trig_and_nquads() {
    check(100, (datasets::document(Model::ANY), damage()), |(body, damage)| {
        let source = format!("{PREFIXES}{body}");
        let dataset = read(&source, "trig")?;
        is_independent_of_cuts(&damaged(&source, &damage), "trig", "nquads")?;
        is_independent_of_cuts(&damaged(&write(&dataset, "trig")?, &damage), "trig", "howl")?;
        is_independent_of_cuts(&damaged(&write(&dataset, "nquads")?, &damage), "nquads", "ntriples")
    });
}

#[test]
fn a_dataset_that_is_collected_in_pieces_keeps_its_comments_and_verifies() {
    let trig = "# head\nPREFIX : <urn:a:> # one\n# above\n:s :p [ :q 1 ], \"x\"@en . # after\n:s :p \"y\"@de, \"x\"@en .\n\
        :g { # opens\n_:b :p ( 1 <<( _:b :p 1.0 )>> ) . # list\n}\nPREFIX : <urn:b:>\n:s :p _:b {| :q :s |} .\n# end\n";
    for to in ["trig", "howl", "nquads", "jsonld"] {
        let text = if to == "jsonld" {
            trig.replace("<<( _:b :p 1.0 )>>", "").replace("{| :q :s |}", "")
        } else {
            trig.into()
        };
        let (expected, _) = convert(text.as_bytes(), "trig", to, &options(None, 1));
        assert!(expected.contains("urn:b:"), "{expected}");
        is_independent_of_cuts(text.as_bytes(), "trig", to).unwrap();
        for (size, threads) in [(1, 2), (40, 1), (40, 3)] {
            let mut options = options(Some(size), threads);
            options.verify = true;
            let (found, messages) = convert(text.as_bytes(), "trig", to, &options);
            assert_eq!(messages, []);
            // Only a stream of N-Quads repeats a quad.
            assert!(found == expected || to == "nquads" && found.lines().count() + 1 == expected.lines().count());
        }
    }
}

#[test]
fn a_name_that_repeats_follows_its_prefix() {
    let text = "PREFIX : <urn:a:> :s :p :s . :s :p :s . PREFIX : <urn:b:> :s :p :s .".to_owned() + &" ".repeat(5000);
    let line = |name| format!("<urn:{name}:s> <urn:{name}:p> <urn:{name}:s> .\n");
    assert_eq!(convert(text.as_bytes(), "turtle", "nquads", &options(None, 1)).0, ["a", "a", "b"].map(line).concat());
}

#[test]
fn a_statement_too_long_to_hold_back_keeps_its_open_terms() {
    let value = |number| format!("{number} ~ <urn:r{number}> {{| <urn:q> [ <urn:n> {number} ] |}}");
    let values: Vec<_> = (0..4200).map(value).collect();
    let [long, short] = [", ", " . <urn:s> <urn:p> "].map(|between| {
        let text = format!("<urn:s> <urn:p> {} .", values.join(between));
        convert(text.as_bytes(), "turtle", "nquads", &options(None, 1)).0
    });
    assert_eq!(long.lines().count(), 4 * 4200);
    assert!(long == short);
}

#[test]
fn bad_terms_and_their_repairs() {
    let trig = r#"PREFIX : < http://example.org/ >
        :s :p <urn:a b>, [ :q "\uD83D\uDE00"@en_GB ; no:r ( 1 :a–b ) ] {| :q "\d" |} .
        no:g { :s :p [] . :s :p 2 } <urn:g h> { :s :p [] . :s :p :O'Brien .
        :s :p [] }
    "#;
    let nquads = "<< << _:a <urn:p> <urn:a b> >> <urn:p> \"x\" >> <urn:p> \"y\"@en_GB <urn:g> .\n<s> <urn:p> _:a .\n";
    for (text, from, mended) in [(trig, "trig", 5), (nquads, "nquads", 3)] {
        let text = text.repeat(3);
        for repair in [false, true] {
            let run = |size, threads| {
                let mut options = options(size, threads);
                options.lenient = true;
                options.repair = repair;
                options.limits.max_errors = 100;
                let mut output = Vec::new();
                let input = Input::text("in", &text).format(xlat_testsuite::format(from));
                let sink = Output::writer(&mut output, xlat_testsuite::format("nquads"));
                let report = xlat::convert([input], [sink], &options).unwrap();
                let messages: Vec<_> = report.diagnostics.iter().map(ToString::to_string).collect();
                (report.repaired, report.skipped, report.warnings, messages, output)
            };
            let expected = run(None, 1);
            assert_eq!(expected.0, if repair { 3 * mended } else { 0 }, "{from}");
            for (size, threads) in [(1, 1), (1, 2), (7, 3), (40, 1), (40, 2), (300, 4)] {
                assert_eq!(run(Some(size), threads), expected, "{from} in chunks of {size} on {threads} threads");
            }
        }
    }
}

#[test]
fn howl() {
    check(100, (datasets::document(Model::ANY), expressions::exact(), damage()), |(body, more, damage)| {
        let howl = write(&read(&format!("{PREFIXES}{body}{more}"), "trig")?, "howl")?;
        let text = damaged(&howl, &damage);
        is_independent_of_cuts(&text, "howl", "nquads")?;
        is_independent_of_cuts(&text, "howl", "howl-json")
    });
}

#[test]
fn knotlet() {
    let example = std::fs::read_to_string(root().join("examples/observatory.knotlet")).unwrap()
        + "<_:x>\n  p\n    - > one\n      # why\n      > two\\s |en\n      |exact\n      q\n        <_:x>\n";
    check(100, damage(), |damage| {
        let text = damaged(&example, &damage);
        is_independent_of_cuts(&text, "knotlet", "nquads")?;
        is_independent_of_cuts(&text, "knotlet", "turtle")
    });
}

#[test]
fn a_table_of_prefixes_too_large_to_copy() {
    let text = extremes::declared_prefixes(3000) + "p0:s <urn:p> [] . p3000:s <urn:p> 1 .";
    assert_eq!(
        convert(text.as_bytes(), "turtle", "nquads", &options(Some(500), 3)),
        convert(text.as_bytes(), "turtle", "nquads", &options(None, 1))
    );
}

fn survives_streaming(source: &str, from: &str) -> Outcome {
    let expected = oracle::canonical(&read(source, from)?);
    let mut options = Options::default();
    options.stream = true;
    for to in ["trig", "howl"] {
        let (text, messages) = convert(source.as_bytes(), from, to, &options);
        if let Err(failure) = oracle::same(&oracle::canonical(&read(&text, to)?), &expected) {
            let short_lines: Vec<_> = text.lines().filter(|line| line.len() < 200).collect();
            return Err(format!("{failure}\n{messages:?}\n{}", short_lines.join("\n")));
        }
    }
    Ok(())
}

#[test]
fn every_writer_streams_the_sample_or_is_known_not_to_stream() {
    let source = samples::plain(xlat_testsuite::format("turtle"));
    let dataset = read(&source, "turtle").unwrap();
    let mut options = Options::default();
    options.stream = true;
    for format in writers() {
        let mut text = Vec::new();
        let outcome = xlat::convert([Input::text("a.ttl", &source)], [Output::writer(&mut text, format)], &options);
        if !["nquads", "ntriples", "trig", "turtle", "howl"].contains(&format.name()) {
            assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Usage, "{format:?}");
        } else {
            outcome.unwrap();
            reads_back(&String::from_utf8(text).unwrap(), format.name(), &dataset).unwrap();
        }
    }
}

#[test]
fn any_dataset_survives_streaming_in_several_batches() {
    // This fills a batch.
    let filler = format!("<urn:filler> <urn:p> \"{}\" .\n", "x".repeat(1 << 20));
    let part = || (datasets::document(Model::ANY), expressions::exact()).prop_map(|(body, more)| body + &more);
    check(12, [part(), part(), part()], |[a, b, c]| {
        let renamed = PREFIXES.replace("example.org/>", "example.org/other/>");
        survives_streaming(&format!("{PREFIXES}{a}{filler}{b}{filler}{renamed}{c}"), "trig")
    });
}

#[test]
fn a_subject_longer_than_a_batch_survives_streaming() {
    let item = |number| format!("[ <urn:n> \"{number}{}\" ] ", "x".repeat(1 << 20));
    survives_streaming(&format!("<urn:s> <urn:p> ( {}) .", (0..10).map(item).collect::<String>()), "turtle").unwrap();
}

#[test]
fn a_literal_longer_than_every_buffer_comes_out_whole() {
    let line = format!("<urn:s> <urn:p> \"{}\"@en <urn:g> .\n", "é\\\" 🏮\\n".repeat(2_000_000));
    for threads in [1, 2] {
        let (text, _) = convert(line.as_bytes(), "nquads", "nquads", &options(None, threads));
        assert!(text == line, "on {threads} threads");
    }
}

/// TriG that is long enough for writers to share it among threads. Its last subject is the first to need some names.
fn long_trig() -> String {
    let mut text = "# The head.\n@prefix : <urn:x:> .\n@prefix late: <http://late.example/> .\n".to_owned();
    for graph in ["", ":g", "_:h", ""] {
        text += &format!("{graph} {{\n");
        for n in 0..250 {
            let s = format!(":s{}", text.len());
            text += &format!("# Above {s}.\n{s} a :C ; # After {s}.\n :p [ :q ( {n} 'a' [ :r :o ] ) ], _:b{n} ;\n");
            text += &format!(" <http://www.w3.org/2000/01/rdf-schema#label> 'thing {n}' {{| :by :o |}} .\n");
        }
        text += "}\n";
    }
    text + ":z late:p ' padded ', 'x'^^late:T .\n# The end.\n"
}

#[test]
fn a_long_document_is_written_the_same_on_any_number_of_threads() {
    let text = long_trig();
    for to in ["trig", "howl", "howl-json"] {
        let run = |threads| {
            let (output, messages) = convert(text.as_bytes(), "trig", to, &options(None, threads));
            (output, messages.iter().map(ToString::to_string).collect::<Vec<_>>())
        };
        let expected = run(1);
        assert!(expected.1.is_empty(), "{to}: {:?}", expected.1);
        for threads in [2, 3, 5] {
            assert!(run(threads) == expected, "{to} on {threads} threads");
        }
    }
}
