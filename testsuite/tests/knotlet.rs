//! Any graph can be written as Knotlet, and an outline comes back as it was typed.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use xlat::{Input, Options};
use xlat_frontends::{ReadOptions, knotlet};
use xlat_testsuite::generate::datasets::{self, Model};
use xlat_testsuite::generate::{PREFIXES, check, folded};
use xlat_testsuite::{Outcome, convert, read, root, survives, write};

fn notes(text: &str) -> Vec<&str> {
    let mut notes: Vec<_> = text.lines().map(str::trim).filter(|line| line.starts_with("# note ")).collect();
    notes.sort_unstable();
    notes
}

/// The graph and its comments survive with no message, neither a second conversion nor `fmt` changes a byte, and an
/// outline with any indent is told by its content.
fn is_stable(body: &str) -> Outcome {
    let dataset = read(&format!("{PREFIXES}{body}"), "trig")?;
    let text = survives(&dataset, "knotlet")?;
    let (again, messages) = convert(text.as_bytes(), "knotlet", "knotlet", &Options::default());
    if again != text || !messages.is_empty() || notes(&text) != notes(body) {
        return Err(format!("{messages:?}\n--- first\n{text}--- second\n{again}"));
    }
    let laid_out = knotlet::lay_out(&text, &ReadOptions::default()).map_err(|problem| format!("{problem}\n{text}"))?;
    if laid_out != text {
        return Err(format!("--- written\n{text}--- laid out\n{laid_out}"));
    }
    if text.contains("\n  ") {
        let found = xlat::read([Input::text("a.txt", &text)], &Options::default());
        let (found, _) = found.map_err(|error| format!("as a.txt: {error}\n{text}"))?;
        if write(&found, "knotlet")? != text {
            return Err(format!("as a.txt, it is another graph:\n{text}"));
        }
    }
    Ok(())
}

#[test]
fn any_graph_survives() {
    check(200, datasets::document(Model::PLAIN_GRAPH), |body| is_stable(&body));
}

#[test]
fn nested_nodes_and_annotated_axioms_survive() {
    check(10, folded::document(), |body| is_stable(&body));
}

/// So few nodes and predicates that pairs, unions, rosters, rings and namesakes are common.
#[test]
fn any_network_survives() {
    let node = || select(&[":Al", ":Bo", ":c", "_:Al", "_:Di", "_:e", "_:f", "[]"][..]);
    let predicate = || select(&[":p", ":p", ":q", "rdf:value", "owl:annotatedSource"][..]);
    let link = (node(), predicate(), node()).prop_map(|(s, p, o)| format!("{s} {p} {o} .\n"));
    let value = (node(), predicate()).prop_map(|(s, p)| format!("{s} {p} 1 .\n"));
    let label = (node(), select(&["Al", "Bo", "Di"][..])).prop_map(|(s, text)| format!("{s} rdfs:label '{text}' .\n"));
    let club = (vec(node(), 2..5), predicate()).prop_map(|(members, p)| {
        let pairs = members.iter().flat_map(|a| members.iter().filter(move |b| a != *b).map(move |b| (a, b)));
        pairs.map(|(a, b)| format!("{a} {p} {b} .\n")).collect::<String>()
    });
    let statement = prop_oneof![5 => link, 1 => value, 4 => label, 1 => club];
    check(200, vec(statement, 1..9), |statements| is_stable(&statements.concat()));
}

#[test]
fn an_annotation_that_also_links_to_its_source_survives() {
    is_stable("_:a owl:annotatedSource _:b ; :p _:b . _:b :p 1 .").unwrap();
}

#[test]
fn a_second_value_keeps_its_turn() {
    is_stable("[] :p :a ; rdf:value 1, :b .").unwrap();
}

#[test]
fn deep_chains_and_lists_in_lists_survive() {
    for (open, close) in [("[ :p ", " ]"), ("( ", " )"), ("( 1 [ :p ", " ] 2 )")] {
        is_stable(&format!(":s :p {}1{} .", open.repeat(36), close.repeat(36))).unwrap();
    }
}

#[test]
fn the_example_comes_back_as_it_was_typed() {
    let typed = std::fs::read_to_string(root().join("examples/observatory.knotlet")).unwrap();
    let dataset = read(&typed, "knotlet").unwrap();
    assert_eq!(write(&dataset, "knotlet").unwrap(), typed);

    // N-Triples has no comments, and does not tell `.a comet` from a name.
    let (_, expected) = typed.split_once('\n').unwrap();
    let triples = read(&write(&dataset, "ntriples").unwrap(), "ntriples").unwrap();
    assert_eq!(write(&triples, "knotlet").unwrap(), expected.replace(".a comet", "a comet"));
}
