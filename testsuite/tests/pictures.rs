//! Any dataset within the limit has a picture, in which text stays text.

use std::fs;

use xlat::{ErrorKind, Format, Input, Options, Output};
use xlat_testsuite::generate::datasets::Model;
use xlat_testsuite::generate::{PREFIXES, check, datasets, expressions, extremes};
use xlat_testsuite::pictures::{can_be_drawn, formats, texts};
use xlat_testsuite::{convert, read, readers, root, samples, write};

fn lines(turtle: &str, format: &'static Format) -> Vec<String> {
    let dataset = read(&format!("{PREFIXES}{turtle}"), "trig").unwrap();
    texts(&write(&dataset, format.name()).unwrap(), format).unwrap()
}

#[test]
fn any_dataset_can_be_drawn() {
    let is_drawn = |body: String| can_be_drawn(&read(&format!("{PREFIXES}{body}"), "trig")?);
    check(100, datasets::document(Model::ANY), is_drawn);
    check(50, expressions::exact(), is_drawn);
}

#[test]
fn extreme_and_deep_datasets_are_drawn_or_too_large() {
    let extremes = extremes::ALL.map(|it| read(&(it.turtle)(it.test_size), "turtle").unwrap());
    let deep = readers().flat_map(|from| samples::nested(from, 400).into_iter().map(move |text| (from, text)));
    let mut drawn = 0;
    for dataset in extremes.into_iter().chain(deep.map(|(from, text)| read(&text, from.name()).unwrap())) {
        for format in formats() {
            match write(&dataset, format.name()) {
                Ok(picture) => drawn += usize::from(!texts(&picture, format).unwrap().is_empty()),
                Err(error) => assert!(error.contains("the picture would have"), "{error}"),
            }
        }
    }
    assert!(drawn > 20, "only {drawn} are drawn");
}

#[test]
fn text_stays_text_wherever_it_stands() {
    for text in ["</b></text><script>", r#"\N \l \"#, "{a|<p> b}", "]]> &amp; &#60;", r#""]; x [y=""#, "--><!--"] {
        let turtle = format!(":a rdfs:label {text:?} ; :p :b, {text:?} . :p rdfs:label {text:?} . :a {{ :b :q 1 }}");
        for format in formats() {
            // A title, a key, a value, the label of an edge and the name of a graph.
            let shown = lines(&turtle, format);
            assert_eq!(shown.iter().filter(|line| *line == text).count(), 5, "{format}: {shown:?}");
        }
    }
}

#[test]
fn characters_that_xml_forbids_are_shown_as_escapes() {
    for format in formats() {
        assert!(lines(r#":a :p "\u0000\u001B\uFFFF" ."#, format).contains(&r"\u0000\u001B\uFFFF".into()), "{format}");
    }
}

#[test]
fn every_edge_of_a_dense_graph_is_drawn() {
    let mut turtle = String::new();
    for (from, to) in (0..60).flat_map(|from| (0..from).map(move |to| (from, to))) {
        turtle += &format!(":n{from} :p :n{to} .\n");
    }
    for format in formats() {
        assert_eq!(lines(&turtle, format).iter().filter(|line| *line == ":p").count(), 60 * 59 / 2, "{format}");
    }
}

#[test]
fn a_raised_limit_takes_a_long_chain() {
    let chain: String = (0..3000).map(|number| format!("<urn:n{number}> <urn:p> <urn:n{}> .\n", number + 1)).collect();
    let mut options = Options::default();
    options.limits.max_nodes = 3001;
    let (picture, messages) = convert(chain.as_bytes(), "turtle", "svg", &options);
    assert_eq!((picture.matches("class=\"node\"").count(), messages), (3001, Vec::new()));
}

#[test]
fn a_picture_is_neither_verified_nor_streamed_nor_read() {
    let [mut verifying, mut streaming] = [Options::default(), Options::default()];
    verifying.verify = true;
    streaming.stream = true;
    for format in formats() {
        for options in [&verifying, &streaming] {
            let outcome =
                xlat::convert([Input::text("a.ttl", "broken")], [Output::writer(Vec::new(), format)], options);
            assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Usage, "{format}");
        }
        let picture = write(&read("<urn:s> <urn:p> 1 .", "turtle").unwrap(), format.name()).unwrap();
        let input = Input::text(format!("a.{}", format.extensions()[0]), &picture);
        let error = xlat::read([input], &Options::default()).unwrap_err();
        assert!(error.to_string().contains("which xlat does not read"), "{error}");
    }
}

#[test]
fn the_picture_in_the_manual_is_current() {
    let (dataset, _) =
        xlat::read([Input::file(root().join("examples/observatory.knotlet"))], &Options::default()).unwrap();
    let saved = fs::read_to_string(root().join("docs/observatory.svg")).unwrap();
    assert!(write(&dataset, "svg").unwrap() == saved, "run: xlat examples/observatory.knotlet -o docs/observatory.svg");
}
