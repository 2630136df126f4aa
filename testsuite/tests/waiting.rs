//! A HOWL label may be used before it is asserted: the order of blocks, rows and inputs does not change the dataset.

use proptest::collection::vec;
use proptest::prelude::*;
use xlat::{Input, MentionKind, Options, Output, Report};
use xlat_testsuite::generate::check;
use xlat_testsuite::{Outcome, convert, format, oracle, read};

const HEADER: &str = "PREFIX : <http://example.org/>
PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
LABEL Manchester: <http://www.w3.org/TR/owl2-manchester-syntax/>
LABEL label: rdfs:label
LABEL is [LINK / Manchester]: rdfs:subClassOf
";

/// Each identifier with a label, and the predicate that gives it.
const TERMS: [(&str, &str, &str); 6] = [
    (":a", "wheel", "label"),
    (":b", "nut and bolt", "label"),
    (":c", "5' end (cut)", "label"),
    (":d", "NAD:arginine", "label"),
    (":e", "spare part", "skos:prefLabel"),
    ("xsd:token", "code", "label"),
];

/// Statements with a name at each `%`, and a quoted one at each `$`.
const STATEMENTS: [&str; 14] = [
    ":p [LINK]: %",
    "%: text",
    ":p [%]: text",
    "is: %",
    "is: $ some $",
    "is: :p value \"1\"^^$",
    ":p [LINK / rdf:List / LINK]:\n  -: :x\n  -: %\n  - [LINK / Manchester]: :p only $",
    "is: :p some :x\n> :q [LINK]: %\n>> :r: deep\n> :q: after",
    "is: :p only $\n> %: note\n>> :r [LINK]: %",
    ":p: plain",
    ":p: noted\n> :q [LINK]: %\n>+ :q: second\n> :q: other\n>+ :r [LINK / rdf:List / LINK]:\n  -: %\n>+ %: last",
    "is: :p some (:q only :x)\n>= :q [LINK]: %\n>>@ :r [LINK]: %",
    ":p [LINK]:\n  %: text\n  > :q [LINK]: %\n  is:\n    :r [LINK]: %",
    ":p [LINK / Manchester]: $ o inverse $",
];

/// `template`, with the terms that `picks` choose: by their labels, or else by their identifiers.
fn fill(template: &str, picks: &[usize], by_label: bool) -> String {
    let mut terms = picks.iter().cycle().map(|&pick| TERMS[pick]);
    let mut text = String::new();
    for c in template.chars() {
        if !matches!(c, '%' | '$') {
            text.push(c);
        } else if let Some((identifier, label, _)) = terms.next() {
            match (by_label, c) {
                (false, _) => text.push_str(identifier),
                (true, '%') => text.push_str(label),
                (true, _) => text.push_str(&format!("'{}'", label.replace('\'', "\\'"))),
            }
        }
    }
    text
}

/// A paragraph or a row, with the terms to fill it with.
type Piece = (String, Vec<usize>);

fn picks() -> impl Strategy<Value = Vec<usize>> {
    vec(0..TERMS.len(), 5)
}

/// `uses` and `assertions` in any order.
fn shuffled(uses: impl Strategy<Value = Piece>, assertions: Vec<String>) -> impl Strategy<Value = Vec<Piece>> {
    let with_assertions = move |mut pieces: Vec<Piece>| {
        pieces.extend(assertions.iter().map(|text| (text.clone(), vec![0])));
        pieces
    };
    vec(uses, 1..5).prop_map(with_assertions).prop_shuffle()
}

fn paragraphs() -> impl Strategy<Value = Vec<Piece>> {
    let starts = prop::sample::select(&["GRAPH\n:s", "GRAPH\n%", "GRAPH %", "GRAPH %\n%", "GRAPH\n(:p some $)"][..]);
    let uses = (starts, vec(prop::sample::select(&STATEMENTS[..]), 1..4), picks())
        .prop_map(|(start, statements, picks)| (format!("{start}\n{}\n\n", statements.join("\n")), picks));
    let assertions = TERMS.map(|(identifier, label, by)| format!("GRAPH\n{identifier}\n{by}: {label}\n\n"));
    shuffled(uses, assertions.into())
}

fn text(pieces: &[Piece], by_label: bool) -> String {
    pieces.iter().map(|(template, picks)| fill(template, picks, by_label)).collect()
}

fn options(chunk_size: Option<usize>) -> Options {
    let mut options = Options::default();
    options.chunk_size = chunk_size;
    options.context_texts.push(("names.howl".into(), HEADER.into()));
    options
}

/// What `inputs` convert to, with the report.
fn run(inputs: &[(&str, &str)], to: &str, options: &Options) -> (String, Report) {
    let mut bytes = Vec::new();
    let inputs = inputs.iter().map(|&(name, text)| Input::text(name, text));
    let outcome = xlat::convert(inputs, [Output::writer(&mut bytes, format(to))], options);
    (String::from_utf8(bytes).unwrap(), outcome.unwrap_or_else(|error| error.report().clone()))
}

fn dataset(inputs: &[(&str, &str)], to: &str, options: &Options) -> Outcome<oracle::Canonical> {
    let (output, report) = run(inputs, to, options);
    match report.diagnostics.first() {
        Some(problem) => Err(format!("{problem}\n{inputs:#?}")),
        None => oracle::parse(&output, to, None),
    }
}

fn lines(report: &Report) -> Vec<u64> {
    report.diagnostics.iter().map(|problem| problem.place().unwrap().line).collect()
}

#[test]
fn any_order_of_blocks_reads_as_with_identifiers() {
    check(40, (paragraphs(), any::<prop::sample::Index>()), |(pieces, cut)| {
        let expected = dataset(&[("in.howl", &text(&pieces, false))], "nquads", &options(None))?;
        let whole = text(&pieces, true);
        for size in [None, Some(1), Some(40)] {
            oracle::same(&dataset(&[("in.howl", &whole)], "nquads", &options(size))?, &expected)?;
        }
        let mut streaming = options(None);
        streaming.stream = true;
        oracle::same(&dataset(&[("in.howl", &whole)], "trig", &streaming)?, &expected)?;

        let (first, second) = pieces.split_at(cut.index(pieces.len()));
        let inputs = [("a.howl", &*text(first, true)), ("b.howl", &*text(second, true))];
        oracle::same(&dataset(&inputs, "nquads", &options(None))?, &expected)?;

        let whole = format!("{HEADER}{whole}");
        let (blocks, _) = convert(whole.as_bytes(), "howl", "howl-json", &Options::default());
        oracle::same(&oracle::canonical(&read(&blocks, "howl-json")?), &expected)?;
        let quads = xlat::quads(Input::text("in.howl", &whole), &Options::default()).map_err(|it| it.to_string())?;
        let lines: Result<Vec<_>, _> = quads.map(|quad| quad.map(|quad| quad.to_string())).collect();
        oracle::same(&oracle::parse(&lines.map_err(|it| it.to_string())?.join("\n"), "nquads", None)?, &expected)
    });
}

#[test]
fn waiting_changes_neither_order_nor_comments() {
    check(30, paragraphs(), |mut pieces| {
        for (number, (template, _)) in pieces.iter_mut().enumerate() {
            *template = format!("# above {number}\n{}", template.replace("\nis:", "\n# within\nis:"));
        }
        let [by_label, expected] =
            [true, false].map(|by_label| run(&[("in.howl", &text(&pieces, by_label))], "howl", &options(None)).0);
        if by_label == expected && !expected.is_empty() { Ok(()) } else { Err(format!("{by_label}\n{expected}")) }
    });
}

#[test]
fn any_order_of_rows_reads_as_with_identifiers() {
    let rows =
        ["%,:s,,,note,,,", "%,%,,,,text,%,%", ",%,,,,text,,%", "$ some $,:s,,,text,,,", "%: text,:s,,,,text,:x,%"];
    let uses = (prop::sample::select(rows.to_vec()), picks()).prop_map(|(row, picks)| (format!("{row}\n"), picks));
    let assertions = TERMS.map(|(identifier, label, by)| match by {
        "label" => format!(",{identifier},{label},,,,\n"),
        _ => format!(",{identifier},,{label},,,\n"),
    });
    check(40, (shuffled(uses, assertions.into()), picks()), |(mut pieces, picks)| {
        pieces.insert(
            0,
            ("is:,SUBJECT,label:,skos:prefLabel:,:q [PLAIN]:,% [PLAIN]:,> :r [LINK]:,>+ :q [LINK]:\n".into(), picks),
        );
        let [found, expected] =
            [true, false].map(|by_label| dataset(&[("in.csv", &text(&pieces, by_label))], "nquads", &options(None)));
        oracle::same(&found?, &expected?)
    });
}

#[test]
fn a_later_input_of_any_format_gives_a_label() {
    let source = format!("{HEADER}:w\nlabel: wheel\n");
    for format in xlat_testsuite::writers() {
        let (later, _) = convert(source.as_bytes(), "howl", format.name(), &Options::default());
        let inputs = [Input::text("a.howl", ":s\nis: wheel\n"), xlat_testsuite::input("later", &later, format)];
        let (found, _) = xlat::read(inputs, &options(None)).unwrap_or_else(|error| panic!("{format}: {error}"));
        let has_link = |quad: &String| quad.contains("subClassOf> <http://example.org/w>");
        assert!(oracle::canonical(&found).iter().any(has_link), "{format}");
    }
}

#[test]
fn errors_come_in_the_order_of_the_text_and_up_to_the_limit() {
    let text = ":s\nis: whel\n:p [LINK]: <a b>\nis: wheel\nis: nothing\n> :p: note\n:w\nlabel: wheel\n";
    for size in [None, Some(1)] {
        let (_, report) = run(&[("in.howl", text)], "nquads", &options(size));
        assert_eq!(lines(&report), [2, 3, 5]);
        assert!(report.diagnostics[0].hints()[0].contains("`wheel`"));
    }
    let mut limited = options(None);
    limited.limits.max_errors = 2;
    let (_, report) = run(&[("in.howl", text)], "nquads", &limited);
    assert_eq!((lines(&report), report.cut_short.len()), (vec![2, 3], 1));

    let mut lenient = options(None);
    lenient.lenient = true;
    let (output, report) = run(&[("in.howl", text)], "nquads", &lenient);
    assert_eq!((output.lines().count(), report.skipped, report.errors), (2, 4, 0));
}

#[test]
fn an_error_does_not_hide_the_labels_of_a_later_input() {
    let later = "<urn:w> <http://www.w3.org/2000/01/rdf-schema#label> \"wheel\" .\n".repeat(9);
    let mut options = options(Some(50));
    options.threads = std::num::NonZeroUsize::new(2);
    let (_, report) = run(&[("a.howl", ":s\nis: wheel\n:p [LINK]: <a b>\n"), ("b.nt", &later)], "nquads", &options);
    assert_eq!(lines(&report), [3]);
}

#[test]
fn a_later_label_is_mentioned_once_in_each_place_of_a_rule_a_chain_and_a_nested_node() {
    let howl = "late(?x) -> :B(late)\n(late some :x)\nis: late o inverse late\n>= late: 1\n>+ is:\n  late [LINK]: late\n\
        :w\nlabel: late\n";
    let (mentions, report) = xlat::mentions(Input::text("in.howl", howl), &options(None)).unwrap();
    assert_eq!(report.errors, 0);
    let labels = mentions.iter().filter(|it| it.name == "late");
    let found: Vec<_> =
        labels.map(|it| (it.place.bytes.start, it.meaning.as_ref().and_then(|term| term.as_iri()))).collect();
    let expected: Vec<_> =
        howl.match_indices("late").map(|(at, _)| (at as u64, Some("http://example.org/w"))).collect();
    assert_eq!(found, expected);
}

#[test]
fn a_mention_has_the_meaning_of_a_later_label() {
    let howl = ":s\nis: 'big wheel' and :x\n:w\nlabel: big wheel\n";
    let table = "SUBJECT,is:,label:\n:s,big wheel,\n:w,,big wheel\n";
    for input in [Input::text("in.howl", howl), Input::text("in.csv", table)] {
        let (mentions, report) = xlat::mentions(input, &options(None)).unwrap();
        assert_eq!(report.errors, 0);
        assert!(mentions.is_sorted_by_key(|mention| mention.place.bytes.start));
        let labels = mentions.iter().filter(|it| it.kind == MentionKind::Label && it.name == "big wheel");
        let meanings: Vec<_> = labels.map(|it| it.meaning.as_ref().and_then(|term| term.as_iri())).collect();
        assert_eq!(meanings, [Some("http://example.org/w"); 2]);
    }
}
