//! KRML holds every graph whose resources it can name, with any text, and reads it back in silence.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use xlat::{Input, Options, Order};
use xlat_testsuite::generate::datasets::{self, Model};
use xlat_testsuite::generate::{PREFIXES, check};
use xlat_testsuite::refusals::survives_or_is_refused;
use xlat_testsuite::{Outcome, convert, format, oracle, read};

/// Pieces of text that Markdown or the reader could take for something else, with a `¦` between them.
const MARKDOWN: &str = "*¦**¦_¦`¦```¦[¦]¦(¦)¦<¦>¦!¦#¦-¦+¦=¦:¦|¦~¦&¦;¦\\\\¦\\\"¦”¦.¦@¦^^¦$¦ ¦ ¦    ¦\\n¦\\n¦\\r¦\\t¦\\f¦a¦en¦0¦12¦1.¦\
    1)¦---¦<b>¦&amp;¦&#32;¦http://x.org/¦@en¦ |en¦[a]: b¦[a](b)¦\u{A0}¦\u{200B}¦\\u0001¦â¦base ¦foaf:¦rdf:¦<!--¦true¦2024-01-01";
const HTML: &str = "<em>a</em>¦<em>*a.</em>¦<strong>(x)</strong>¦<code>a*b</code>¦<del>x_</del>¦<b>¦</p><p>¦ ¦ ¦ ¦a¦1.¦-¦(¦)¦.¦\
    &amp;¦&lt;¦&quot;¦\\\\¦!¦`¦<a href=\\\"http://x.org/a\\\">a</a>";
const TAGS: [&str; 10] = ["", "", "", "@en", "@en", "@ar--rtl", "^^xsd:integer", "^^xsd:date", "^^:T", "^^<urn:type>"];
const IRIS: [&str; 12] = [
    ":a",
    ":b",
    ":en",
    ":",
    "geo:a",
    "T:1",
    "rdf:nil",
    "<http://x.org/a>",
    "<http://x.org>",
    "<http://example.org/é%20(x)_&amp;*:>",
    "<http://[::1]:80/a#>",
    "<x:a/b>",
];
/// These have a label in [`OPENING`], and so has each blank node.
const LABELLED: [&str; 5] = ["<geo:1,2>", "<ex:a>", "<mailto:a@x.org>", "_:x", "_:y"];
const OPENING: &str = "<geo:1,2> rdfs:label 'a' . <ex:a> rdfs:label 'a' . <mailto:a@x.org> rdfs:label 'geo' .
    _:x rdfs:label 'type' . _:y rdfs:label 'b'@en .\n";
const PREDICATES: [&str; 9] =
    [":a", ":b", ":en", "geo:b", "<urn:b>", "rdfs:label", "rdf:value", "rdfs:seeAlso", "owl:sameAs"];

fn joined(pieces: &'static str) -> impl Strategy<Value = String> {
    vec(select(pieces.split('¦').collect::<Vec<_>>()), 0..5).prop_map(|pieces| pieces.concat())
}

fn literal() -> impl Strategy<Value = String> {
    prop_oneof![
        4 => (joined(MARKDOWN), select(&TAGS[..])).prop_map(|(text, tag)| format!("\"{text}\"{tag}")),
        1 => joined(HTML).prop_map(|html| format!("\"<p>{html}</p>\"^^rdf:HTML")),
    ]
}

/// A graph that KRML can hold.
fn graph() -> impl Strategy<Value = String> {
    let node = || prop_oneof![select(&IRIS[..]), select(&LABELLED[..])].prop_map(String::from);
    let item = || {
        let quoted = (joined(MARKDOWN), literal())
            .prop_map(|(label, value)| format!("[ rdfs:label \"{}\" ; :b {value} ]", label.replace('”', "")));
        let text = joined(MARKDOWN)
            .prop_map(|value| format!("[ a <http://purl.org/dc/dcmitype/Text> ; rdf:value \"{value}\" ]"));
        prop_oneof![3 => node(), 5 => literal(), 1 => quoted, 1 => text]
    };
    let object = prop_oneof![5 => item(), 1 => vec(item(), 0..3).prop_map(|items| format!("( {} )", items.join(" ")))];
    let statement = prop_oneof![
        5 => (node(), select(&PREDICATES[..]), object).prop_map(|(s, p, o)| format!("{s} {p} {o} .\n")),
        1 => (node(), select(&IRIS[..])).prop_map(|(s, class)| format!("# a --> note\n{s} a {class} .\n")),
    ];
    vec(statement, 0..12).prop_map(|statements| format!("{PREFIXES}{OPENING}{}", statements.concat()))
}

/// Checks that `krml` is told by its content and read with no message, and returns its dataset.
fn read_in_silence(krml: &str) -> Outcome<xlat::Dataset> {
    match xlat::read([Input::text("input", krml)], &Options::default()) {
        Ok((dataset, report)) if report.diagnostics.is_empty() => Ok(dataset),
        Ok((_, report)) => Err(format!("{:?}\n{krml}", report.diagnostics)),
        Err(error) => Err(format!("{error}\n{krml}")),
    }
}

/// Converts `source` to KRML, checks that this is exact, and returns it.
fn is_exact(source: &str, from: &str, options: &Options) -> Outcome<String> {
    let (krml, messages) = convert(source.as_bytes(), from, "krml", options);
    if !messages.is_empty() {
        return Err(format!("{messages:?}\n{source}"));
    }
    oracle::same(&oracle::canonical(&read_in_silence(&krml)?), &oracle::canonical(&read(source, from)?))
        .map_err(|failure| format!("{failure}\n{krml}"))?;
    Ok(krml)
}

#[test]
fn a_graph_with_names_survives_whatever_its_text_and_so_does_its_krml() {
    let mut sorting = Options::default();
    sorting.order = Order::Sorted;
    check(120, graph(), |source| {
        let krml = is_exact(&source, "trig", &Options::default())?;
        is_exact(&krml, "krml", &Options::default())?;
        is_exact(&krml, "krml", &sorting).map(drop)
    });
}

#[test]
fn any_graph_survives_or_is_refused_for_a_listed_reason() {
    check(300, datasets::document(Model::ONE_GRAPH), |body| {
        survives_or_is_refused(&read(&format!("{PREFIXES}{body}"), "trig")?, format("krml")).map(drop)
    });
}

#[test]
fn a_lenient_run_counts_all_that_it_leaves_out() {
    let mut options = Options::default();
    options.lenient = true;
    check(300, datasets::document(Model::ANY), |body| {
        let (all, mut krml) = (read(&format!("{PREFIXES}{body}"), "trig")?, Vec::new());
        let report = xlat::write(&all, xlat::Output::writer(&mut krml, format("krml")), &options)
            .map_err(|error| error.to_string())?;
        let krml = String::from_utf8_lossy(&krml);
        let kept = read_in_silence(&krml)?.len();
        if kept + report.skipped as usize == all.len() { Ok(()) } else { Err(format!("{report:?}\n{krml}")) }
    });
}

#[test]
fn a_document_that_is_parsed_in_pieces_shares_its_definitions_and_labels() {
    let people: String = (0..9000).map(|n| format!("- Person {n}\n  - knows\n    - Ada\n    - [Bo][bo]\n")).collect();
    let text =
        format!("---\ntitle: All\n---\n\n{people}\nAda\n: ex:ada\n\nex\n: <http://e.org/>\n\n[bo]: http://e.org/bo\n");
    let (quads, messages) = convert(text.as_bytes(), "krml", "nquads", &Options::default());
    let count = |part: &str| quads.matches(part).count();
    assert_eq!(messages, []);
    assert_eq!([count("<http://e.org/ada> ."), count("<http://e.org/bo> .")], [9000, 9000]);
    assert_eq!([count("\"All\""), count("\"Ada\""), count("\"Bo\"")], [1, 1, 1]);
}
