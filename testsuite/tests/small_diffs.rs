//! A conversion changes little: one more statement changes only its own lines, and what the author wrote survives.

use std::collections::BTreeSet;
use std::fs;

use proptest::prelude::*;
use xlat::{Input, Options, Order, Output};
use xlat_testsuite::generate::{PREFIXES, check, datasets};
use xlat_testsuite::{Outcome, convert, oracle, read, write};

/// Uses each predicate often enough that one more use does not change how HOWL spells it.
const OPENING: &str = r#"PREFIX : <http://example.org/>
:z :p :z1, :z2, :z3, :z4 ; :q :z1, :z2, :z3, :z4 ; :k "1", "2", "3", "4" ; :name "1", "2", "3", "4" .
:z :items ( "1" ), ( "2" ), ( "3" ), ( "4" ) .
_:n :name "n" . :z :p _:n . :z1 :p _:n .
"#;

fn converted(text: &str, to: &str, order: Order) -> String {
    let mut options = Options::default();
    options.order = order;
    let (output, messages) = convert(text.as_bytes(), "trig", to, &options);
    assert_eq!(messages, [], "{text}");
    output
}

/// Statement number `id` of a document, of one of the kinds that blank nodes come in.
fn statement(id: usize, (kind, subject, other): (u8, u8, u8)) -> String {
    match kind {
        0 => format!(":s{subject} :k \"{id}\" ."),
        1 => format!(":s{subject} :p [ :k \"{id}\" ] ."),
        2 => format!(":s{subject} :p [ :name \"{id}\" ; :q [ :k \"same\" ] ] ."),
        3 => format!(":s{subject} :p _:n{id} . :t{other} :q _:n{id} . _:n{id} :name \"{id}\" ."),
        4 => format!("_:n :k \"{id}\" ."),
        5 => format!("_:n :q [ :k \"{id}\" ] ."),
        6 => format!("[] :k \"{id}\" ; :p _:n ."),
        _ => format!(":s{subject} :items ( \"{id}\" \"{other}\" ) ."),
    }
}

/// The lines after the header, without the indent and the punctuation that depend on their neighbours.
fn body(text: &str) -> Vec<&str> {
    let lines = text.lines().filter(|line| !["@prefix ", "PREFIX ", "LABEL "].iter().any(|it| line.starts_with(it)));
    lines.map(|line| line.trim().trim_end_matches([' ', ',', ';', '.'])).filter(|line| !line.is_empty()).collect()
}

/// Checks that `new` has every word of `old` in the same order, and all lines but the two that it may have gone into.
fn only_grew(old: &str, new: &str) -> Outcome {
    let [old_lines, new_lines] = [old, new].map(body);
    let words = |lines: &[&str]| lines.join(" ").replace(',', "").split(' ').map(String::from).collect::<Vec<_>>();
    let mut rest = words(&new_lines).into_iter();
    let lost = words(&old_lines).into_iter().find(|word| !rest.any(|it| it == *word));
    let changed = old_lines.iter().filter(|line| !new_lines.contains(line)).count();
    if lost.is_some() || changed > 2 || new_lines.len() > old_lines.len() + 12 {
        return Err(format!("{lost:?} is lost, and {changed} lines changed:\n{old}\n{new}"));
    }
    Ok(())
}

#[test]
fn one_more_statement_changes_only_its_own_lines() {
    let choice = || (0..8u8, 0..4u8, 0..3u8);
    check(150, (prop::collection::vec(choice(), 1..20), choice(), 0..20usize), |(choices, added, at)| {
        let mut lines: Vec<_> = choices.into_iter().enumerate().map(|(id, it)| statement(2 * id + 10, it)).collect();
        let old = format!("{OPENING}{}\n", lines.join("\n"));
        let added = statement(2 * at + 9, added);
        let appended = format!("{old}{added}\n");
        lines.insert(at.min(lines.len()), added);
        let inserted = format!("{OPENING}{}\n", lines.join("\n"));
        for to in ["howl", "turtle"] {
            only_grew(&converted(&old, to, Order::Source), &converted(&appended, to, Order::Source))?;
            only_grew(&converted(&old, to, Order::Sorted), &converted(&inserted, to, Order::Sorted))?;
        }
        Ok(())
    });
}

fn labels(text: &str) -> BTreeSet<&str> {
    let starts = ["_:", "nodeID=\""].into_iter().flat_map(|mark| text.split(mark).skip(1));
    starts.filter_map(|rest| rest.split(|c: char| !c.is_ascii_alphanumeric()).next()).collect()
}

#[test]
fn every_writer_keeps_its_names_when_a_node_is_added() {
    let shared = |name: &str| format!(":a :p _:{name} . :b :p _:{name} . _:{name} :k \"{name}\" .\n");
    let old = format!("{PREFIXES}:p a owl:ObjectProperty . :k a owl:DatatypeProperty . {}{}", shared("x"), shared("y"));
    let new = format!("{old}{}{}", shared("a"), shared("z"));
    for to in ["howl", "trig", "jsonld", "rdfxml", "ofn", "owllink", "owlxml", "rls", "nquads"] {
        let [old, new] = [&old, &new].map(|text| converted(text, to, Order::Sorted));
        assert_eq!([labels(&old).len(), labels(&new).len()], [2, 4], "{new}");
        assert!(labels(&old).is_subset(&labels(&new)), "{old}\n{new}");
    }
}

#[test]
fn an_item_that_is_put_in_a_list_renames_no_other_cell() {
    let list = |first: &str| {
        let items: String = (0..200).map(|number| format!(" {number} [ :k {number} ]")).collect();
        converted(&format!("{PREFIXES}:s :p ( {first}{items} ) ."), "nquads", Order::Sorted)
    };
    assert!(labels(&list("")).is_subset(&labels(&list("[ :k \"new\" ]"))));
}

#[test]
fn comments_at_the_ends_of_lines_survive_and_then_stay() {
    check(200, (datasets::document(datasets::Model::ANY), any::<u64>()), |(body, choices)| {
        let plain = write(&read(&format!("{PREFIXES}{body}"), "trig")?, "trig")?;
        if plain.contains("\"\"\"") {
            return Ok(());
        }
        let (mut text, mut remarks) = (String::new(), Vec::new());
        for (number, line) in plain.lines().enumerate() {
            text.push_str(line);
            if choices >> (number % 64) & 1 == 1 {
                let remark = format!("# remark {number}!");
                text.push_str(&format!(" {remark}"));
                remarks.push(remark);
            }
            text.push('\n');
        }
        let once = converted(&text, "trig", Order::Source);
        assert_eq!(converted(&once, "trig", Order::Source), once, "{text}");
        for size in [1, 7] {
            let mut options = Options::default();
            options.chunk_size = Some(size);
            assert_eq!(convert(text.as_bytes(), "trig", "trig", &options).0, once, "{text}");
        }
        for output in [once, converted(&text, "trig", Order::Sorted), converted(&text, "howl", Order::Source)] {
            assert!(remarks.iter().all(|remark| output.matches(remark).count() == 1), "{text}\n{output}");
        }
        Ok(())
    });
}

#[test]
fn relative_iris_stay_relative_and_read_back_the_same() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("out")).unwrap();
    let source = folder.path().join("in.ttl");
    let text = "@prefix : <#> . @prefix s: <sub/> .
        :me <urn:p> <>, <./>, <me.jpg>, <../up>, <?q>, <./a:b>, s:x, s:, <out/a.ttl#x>, <file:///full> .";
    fs::write(&source, text).unwrap();
    let dataset = |path| oracle::canonical(&xlat::read([Input::file(path)], &Options::default()).unwrap().0);
    for name in ["a.ttl", "out/a.ttl", "out/a.trig", "out/a.howl", "out/a.jsonld", "out/a.rdf"] {
        let (path, mut options) = (folder.path().join(name), Options::default());
        options.verify = true;
        let report = xlat::convert([Input::file(&source)], [Output::file(&path)], &options).unwrap();
        let written = fs::read_to_string(&path).unwrap();
        assert_eq!(report.diagnostics, []);
        assert!(written.contains("file:///full") && written.matches("file:").count() == 1, "{written}");
        oracle::same(&dataset(path), &dataset(source.clone())).unwrap();
    }
}
