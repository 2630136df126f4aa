//! The W3C suites and the examples of the other specifications. They are ignored unless `XLAT_CORPUS` is set.

use std::path::Path;

use xlat::Options;
use xlat_testsuite::conformance::{corpus, excluding, files, jsonld, rdf, read, reads_as};
use xlat_testsuite::refusals::survives_or_is_refused;
use xlat_testsuite::{Outcome, assert_all, convert, oracle, survives, writers};

const TURTLE_FAMILY: [&str; 4] = ["rdf-turtle", "rdf-trig", "rdf-n-triples", "rdf-n-quads"];

fn name(path: &Path) -> String {
    path.display().to_string()
}

/// Each `input.*` under `folder` reads as the `expected.*` beside it.
fn pairs(folder: &Path) -> Vec<(String, Outcome)> {
    let all = files(folder);
    let is = |path: &Path, stem| path.file_stem().is_some_and(|found| found == stem);
    let check = |input: &Path| {
        let beside = |stem| all.iter().find(|path| path.parent() == input.parent() && is(path, stem));
        let mut options = Options::default();
        options.contexts.extend(beside("context").cloned());
        reads_as(input, &options, beside("expected").expect("a result"), Some("http://example.org/"))
    };
    all.iter().filter(|path| is(path, "input")).map(|input| (name(input), check(input))).collect()
}

fn file_survives(path: &Path, options: &Options, via: &str) -> Outcome {
    survives(&read(path, options)?, via).map(drop)
}

#[test]
#[cfg_attr(not(corpus), ignore = "XLAT_CORPUS is not set; see docs/development.md")]
fn w3c_turtle_family() {
    let corpus = corpus("w3c-rdf");
    assert_all(rdf::tests(&corpus, &TURTLE_FAMILY).iter().map(|test| (name(&test.action), test.run())));
}

#[test]
#[cfg_attr(not(corpus), ignore = "XLAT_CORPUS is not set; see docs/development.md")]
fn w3c_datasets_survive_every_writer() {
    let mut datasets = Vec::new();
    for test in rdf::tests(&corpus("w3c-rdf"), &TURTLE_FAMILY) {
        if test.kind.ends_with("Eval") && !test.kind.contains("Negative") {
            datasets.push((name(&test.action), read(&test.action, &test.options()).unwrap()));
        }
    }
    let mut outcomes = Vec::new();
    for (name, dataset) in &datasets {
        outcomes.push((name.clone(), xlat_testsuite::pictures::can_be_drawn(dataset)));
    }
    for format in writers() {
        let mut survivors = 0;
        for (name, dataset) in &datasets {
            let outcome = survives_or_is_refused(dataset, format);
            if outcome == Ok(true) {
                survivors += 1;
            }
            outcomes.push((name.clone(), outcome.map(drop)));
        }
        let share = format!("{survivors} of {} datasets survive", datasets.len());
        println!("{format:?}: {share}");
        outcomes.push((format.name().into(), if survivors > datasets.len() / 3 { Ok(()) } else { Err(share) }));
    }
    assert_all(outcomes);
}

#[test]
#[cfg_attr(not(corpus), ignore = "XLAT_CORPUS is not set; see docs/development.md")]
fn w3c_jsonld() {
    let corpus = corpus("w3c-jsonld");
    let direction = "it expects text direction to be dropped, and xlat keeps it as RDF 1.2 does";
    let excluded = [
        ("di02-in.jsonld", direction),
        ("di04-in.jsonld", direction),
        ("di05-in.jsonld", direction),
        ("di06-in.jsonld", direction),
    ];
    assert_all(excluding(&excluded, jsonld::run(&corpus)));
}

#[test]
#[cfg_attr(not(corpus), ignore = "XLAT_CORPUS is not set; see docs/development.md")]
fn w3c_rdfxml() {
    let corpus = corpus("w3c-rdf");
    assert_all(rdf::tests(&corpus, &["rdf-xml"]).iter().map(|test| (name(&test.action), test.run())));
}

#[test]
#[cfg_attr(not(corpus), ignore = "XLAT_CORPUS is not set; see docs/development.md")]
fn krml_examples() {
    assert_all(pairs(&corpus("krml")));
}

#[test]
#[cfg_attr(not(corpus), ignore = "XLAT_CORPUS is not set; see docs/development.md")]
fn functional_syntax_reads_as_owl_api_writes_it_and_comes_back() {
    let folder = corpus("owl");
    let excluded = [
        ("datatype-oneof/input.ofn", "OWL API sorts the members of a set, and xlat keeps their order"),
        ("multi-different-individual/input.ofn", "OWL API writes OWL 1's owl:distinctMembers for owl:members"),
    ];
    assert_all(excluding(&excluded, pairs(&folder)));
    assert_all(pairs(&corpus("swrl")));
    let inputs =
        [files(&folder), files(&corpus("swrl"))].concat().into_iter().filter(|path| path.ends_with("input.ofn"));
    assert_all(inputs.map(|path| (name(&path), file_survives(&path, &Options::default(), "ofn"))));
}

#[test]
#[cfg_attr(not(corpus), ignore = "XLAT_CORPUS is not set; see docs/development.md")]
fn owlxml_that_owl_api_saved_reads_as_its_functional_syntax_and_comes_back() {
    let options = Options::default();
    let check = |path: &Path| {
        let case = path.file_stem().expect("a name");
        let sources = ["owl", "swrl"].map(|folder| corpus(folder).join(case).join("input.ofn"));
        let source = read(sources.iter().find(|source| source.exists()).expect("a source"), &options)?;
        oracle::same(&oracle::canonical(&read(path, &options)?), &oracle::canonical(&source))?;
        survives(&source, "owlxml").map(drop)
    };
    assert_all(files(&corpus("owl-xml")).iter().map(|path| (name(path), check(path))));
}

#[test]
#[cfg_attr(not(corpus), ignore = "XLAT_CORPUS is not set; see docs/development.md")]
fn the_examples_of_owllink_and_rulewerk_are_read() {
    let mut rulewerk = Options::default();
    rulewerk.readable_folders.push(corpus("rls"));
    let mut outcomes = Vec::new();
    for path in [files(&corpus("owllink")), files(&corpus("rls"))].concat() {
        let outcome = match path.extension().and_then(|extension| extension.to_str()) {
            Some("sexpr" | "response") => read(&path, &Options::default()).map(drop),
            Some("rls") => file_survives(&path, &rulewerk, "rls"),
            _ => continue,
        };
        outcomes.push((name(&path), outcome));
    }
    assert_all(outcomes);
}

#[test]
#[cfg_attr(not(corpus), ignore = "XLAT_CORPUS is not set; see docs/development.md")]
fn what_rulewerk_accepts_is_accepted() {
    let probes = corpus("rls/probes.jsonl");
    let excluded = [
        ("iri-lead-space", "an accident: Rulewerk drops the first letter of the IRI"),
        ("u-in-name", "an accident: Java's lexer decodes escapes anywhere"),
        ("lang-string-dt", "RDF has no rdf:langString without a language"),
    ];
    let probes = std::fs::read_to_string(probes).unwrap();
    let probes = probes.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    // Those with imports need a file that the corpus does not have; `cases/rls.toml` stands in for them.
    let accepted =
        probes.filter(|probe| probe["rulewerk"] == "accept" && !probe["input"].to_string().contains("@import"));
    let outcome = |probe: serde_json::Value| {
        let dataset = xlat_testsuite::read(probe["input"].as_str().unwrap(), "rls");
        (probe["name"].as_str().unwrap().to_owned(), dataset.and_then(|dataset| survives(&dataset, "rls")).map(drop))
    };
    assert_all(excluding(&excluded, accepted.map(outcome).collect()));
}

#[test]
#[cfg_attr(not(corpus), ignore = "XLAT_CORPUS is not set; see docs/development.md")]
fn knotlet_examples() {
    assert_all(pairs(&corpus("knotlet")));
}

#[test]
#[cfg_attr(not(corpus), ignore = "XLAT_CORPUS is not set; see docs/development.md")]
fn howl_examples() {
    assert_all(pairs(&corpus("howl")));
}

#[test]
#[cfg_attr(not(corpus), ignore = "XLAT_CORPUS is not set; see docs/development.md")]
fn howl_blocks_match_the_specification_key_for_key() {
    let folder = corpus("howl");
    let text = |file| std::fs::read_to_string(folder.join(file)).unwrap();
    assert_all(text("blocks.jsonl").lines().map(|line| {
        let mut expected: serde_json::Value = serde_json::from_str(line).unwrap();
        let source = text("blocks-preamble.howl") + expected["string"].as_str().unwrap();
        let (blocks, _) = convert(source.as_bytes(), "howl", "howl-json", &Options::default());
        let found: serde_json::Value = serde_json::from_str(blocks.lines().last().unwrap()).unwrap();
        // Where the block stands, and the label of an axiom's node, are free.
        expected["source"] = found["source"].clone();
        expected["line"] = found["line"].clone();
        if expected["arrows"] == ">" {
            expected["subject"] = found["subject"].clone();
        }
        (expected["string"].to_string(), if found == expected { Ok(()) } else { Err(found.to_string()) })
    }));
}

#[test]
#[cfg_attr(not(corpus), ignore = "XLAT_CORPUS is not set; see docs/development.md")]
fn a_real_ontology_becomes_readable_howl_and_comes_back() {
    let path = corpus("real/obi-core.nt");
    let howl = survives(&read(&path, &Options::default()).unwrap(), "howl").unwrap();
    assert!(howl.lines().filter(|line| line.starts_with("_:")).count() <= 20);
    assert_eq!(convert(howl.as_bytes(), "howl", "howl", &Options::default()), (howl, Vec::new()));
}
