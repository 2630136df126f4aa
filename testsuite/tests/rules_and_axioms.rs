//! Rule programs and OWL axioms come back from RDF as the same statements and triples. No reasoner is run.

use std::collections::BTreeSet;

use xlat::Options;
use xlat_testsuite::generate::ontologies::OneAxiom;
use xlat_testsuite::generate::{PREFIXES, check, check_and_count, expressions, ontologies, programs};
use xlat_testsuite::{convert, read, reads_back, survives, write};

#[test]
fn a_program_comes_back_from_rdf_with_the_same_lines() {
    check(300, programs::program(), |lines| {
        let source = format!("@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .\n{}", lines.join("\n"));
        for via in ["nquads", "trig", "howl"] {
            let back = write(&read(&write(&read(&source, "rls")?, via)?, via)?, "rls")?;
            let made_up = back.find("_:b").and_then(|at| back.get(at..at + "_:b123456".len()));
            let back = made_up.map_or_else(|| back.clone(), |label| back.replace(label, "_:n"));
            let found: BTreeSet<_> =
                back.lines().filter(|line| !line.is_empty() && !line.starts_with("@prefix")).collect();
            if found != lines.iter().map(String::as_str).collect() {
                return Err(format!("via {via}:\n{back}"));
            }
        }
        Ok(())
    });
}

#[test]
fn any_axiom_comes_back_as_the_same_triples_and_the_same_form() {
    check(1000, ontologies::one_axiom(), |OneAxiom { text, form, axiom }| {
        let written = survives(&read(&text, "ofn")?, "ofn")?;
        let keywords = axiom.split_inclusive('(').filter_map(|piece| piece.rsplit([' ', ')']).next());
        let is_kept = keywords.filter(|word| word.ends_with('(')).all(|keyword| written.contains(keyword));
        // RDF has one triple for a property's inverse and for the property with its arguments swapped.
        let is_swapped = form == "ObjectPropertyAssertion" && written.contains("ObjectPropertyAssertion(");
        if is_kept || is_swapped { Ok(()) } else { Err(written) }
    });
}

#[test]
fn any_axiom_comes_back_from_owlxml_as_the_same_triples_and_the_same_functional_syntax() {
    check(500, ontologies::one_axiom(), |OneAxiom { text, .. }| {
        let dataset = read(&text, "ofn")?;
        let xml = survives(&dataset, "owlxml")?;
        let (back, messages) = convert(xml.as_bytes(), "owlxml", "ofn", &Options::default());
        let axioms = |text: &str| text.split_once("Ontology(").map(|(_, rest)| rest.to_owned());
        let is_same = messages.is_empty() && axioms(&back) == axioms(&write(&dataset, "ofn")?);
        if is_same { Ok(()) } else { Err(format!("{messages:?}\n{xml}\n{back}")) }
    });
}

#[test]
fn a_second_pass_changes_no_byte() {
    check(200, proptest::collection::vec(ontologies::one_axiom(), 1..8), |documents| {
        let axioms: Vec<_> = documents.iter().enumerate().map(|(n, it)| format!("# note {n}\n{}", it.axiom)).collect();
        let source = format!("Prefix(:=<http://example.org/>)\nOntology(:o\n{}\n)", axioms.join("\n"));
        for via in ["ofn", "owlxml"] {
            let first = convert(source.as_bytes(), "ofn", via, &Options::default()).0;
            let second = convert(first.as_bytes(), via, via, &Options::default()).0;
            if first.is_empty() || first != second {
                return Err(format!("{first}\n{second}"));
            }
        }
        Ok(())
    });
}

#[test]
fn any_axiom_comes_back_from_owllink_as_the_same_triples_or_is_refused_as_a_repeat() {
    let percent = check_and_count(500, ontologies::one_axiom(), |document| {
        let lines: Vec<_> = document.text.lines().collect();
        let headless =
            format!("{}\n{}\nOntology(\n{}", lines[0], xlat_ir::conventions::ofn::NO_HEADER, lines[2..].join("\n"));
        match survives(&read(&headless, "ofn")?, "owllink") {
            Ok(_) => Ok(true),
            Err(refusal) if refusal.contains("stated twice") => Ok(false),
            Err(failure) => Err(failure),
        }
    });
    assert!(percent > 90, "only {percent}% survive");
}

#[test]
fn damaged_owl_comes_back_as_the_same_triples_or_is_refused() {
    let percent = check_and_count(800, (ontologies::one_axiom(), expressions::damages()), |(document, damages)| {
        let ntriples = write(&read(&document.text, "ofn")?, "ntriples")?;
        let dataset = read(&expressions::damaged(ntriples, &damages), "ntriples")?;
        let Ok(text) = write(&dataset, "ofn") else { return Ok(false) };
        reads_back(&text, "ofn", &dataset)?;
        Ok(true)
    });
    assert!((13..87).contains(&percent), "{percent}% survive, so one of the two outcomes is hardly tested");
}

#[test]
fn an_undeclared_name_is_written_as_the_kind_that_its_use_shows() {
    let cases = [
        (":p rdfs:range xsd:integer . :q rdfs:subPropertyOf :p .", "SubDataPropertyOf(:q :p)"),
        (":a :p 1 . :p a owl:FunctionalProperty .", "FunctionalDataProperty(:p)"),
        (":a :p :b . :p rdfs:domain :C .", "ObjectPropertyDomain(:p :C)"),
        (":C rdfs:subClassOf :D ; :note 'x' .", "AnnotationAssertion(:note :C \"x\")"),
        (":a :p 1, :b .", "AnnotationAssertion(:p :a :b)"),
        (
            ":a :p 1 . :C rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p ; owl:allValuesFrom :R ] .",
            "DataAllValuesFrom(:p :R)",
        ),
        (":p a owl:AnnotationProperty . :a :p :b .", "AnnotationAssertion(:p :a :b)"),
        (":D owl:equivalentClass xsd:integer .", "DatatypeDefinition(:D xsd:integer)"),
    ];
    for (turtle, axiom) in cases {
        let text = survives(&read(&format!("{PREFIXES}{turtle}"), "turtle").unwrap(), "ofn").unwrap();
        assert!(text.contains(axiom), "{text}");
    }
}

#[test]
fn other_spellings_of_an_axiom_get_a_warning() {
    let some = "[ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom :B ]";
    let copied = format!(
        ":A rdfs:subClassOf {some} . [] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ;
        owl:annotatedTarget {some} ; :n 'x' ."
    );
    let cases = [
        ("[] a owl:AllDifferent ; owl:distinctMembers (:a :b :c) .", "DifferentIndividuals(:a :b :c)"),
        (":A owl:unionOf (:B :C) .", "EquivalentClasses(:A ObjectUnionOf(:B :C))"),
        (
            ":A rdfs:subClassOf [ owl:onProperty :p ; owl:cardinality 1 ] .",
            "SubClassOf(:A ObjectExactCardinality(1 :p))",
        ),
        (
            "_:x a owl:Class ; owl:complementOf :A ; rdfs:subClassOf :B, :C .",
            "SubClassOf(ObjectComplementOf(:A) :B)\nSubClassOf(ObjectComplementOf(:A) :C)",
        ),
        (&copied, "SubClassOf(Annotation(:n \"x\") :A ObjectSomeValuesFrom(:p :B))"),
    ];
    for (turtle, axioms) in cases {
        let source = format!("{PREFIXES}{turtle}");
        let (text, messages) = convert(source.as_bytes(), "turtle", "ofn", &Options::default());
        assert!(text.ends_with(&format!("\n{axioms}\n)\n")), "{text}");
        assert!(matches!(&messages[..], [warning] if warning.message().contains("standard form")), "{messages:?}");
    }
}

#[test]
fn repair_mends_iris_and_language_tags_in_both_syntaxes() {
    let sources = [
        ("ofn", "Ontology(AnnotationAssertion(rdfs:label <http://example.org/a b> \"x\"@en_US))"),
        (
            "owllink",
            "(RequestMessage () (Tell (:kb |urn:xlat:default-graph|)
            (AnnotationAssertion |rdfs:label| |http://example.org/a b| (OWLLiteral \"x@en_US\" \"rdf:PlainLiteral\"))))",
        ),
    ];
    let mut repairing = Options::default();
    repairing.repair = true;
    for (from, source) in sources {
        let (_, refusals) = convert(source.as_bytes(), from, "ntriples", &Options::default());
        assert!(format!("{refusals:?}").contains("--repair"), "{refusals:?}");
        let (text, repairs) = convert(source.as_bytes(), from, "ntriples", &repairing);
        assert!(text.contains("/a%20b>") && text.to_lowercase().contains("\"x\"@en-us"), "{text}");
        assert_eq!(repairs.len(), 2, "{repairs:?}");
    }
}
