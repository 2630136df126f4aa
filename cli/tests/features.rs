//! What works with any choice of Cargo features. CI runs this with all of them and with none.

use xlat::{ErrorKind, Format, Input, Options, Output};

const TURTLE: &str = "@prefix ex: <http://example.org/> . ex:a ex:p [ ex:q ( 1 'two'@en ) ] .";

fn convert(text: &str, from: &'static Format, to: &'static Format) -> Result<String, xlat::Error> {
    let (mut written, mut options) = (Vec::new(), Options::default());
    options.verify = true;
    xlat::convert([Input::text("input", text).format(from)], [Output::writer(&mut written, to)], &options)?;
    Ok(String::from_utf8(written).unwrap())
}

#[test]
fn the_turtle_family_howl_and_knotlet_need_no_feature() {
    for format in [Format::TURTLE, Format::TRIG, Format::NTRIPLES, Format::NQUADS, Format::HOWL] {
        let written = convert(TURTLE, Format::TURTLE, format).unwrap();
        let (old, new) = (Input::text("a.ttl", TURTLE), Input::text("b", &written).format(format));
        assert_eq!(xlat::diff(old, new, std::io::sink(), &Options::default()).unwrap().differences, 0, "{format}");
    }
    let turtle = convert(":Ada\n  foaf:knows\n    :Bo\n", Format::KNOTLET, Format::TURTLE).unwrap();
    assert!(turtle.contains("foaf:knows :Bo"), "{turtle}");
}

#[test]
fn a_format_works_exactly_if_its_feature_is_on() {
    let xml = r#"<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
      <rdf:Property rdf:about="urn:p"/></rdf:RDF>"#;
    let samples = [
        ("jsonld", cfg!(feature = "jsonld"), "{\n  \"@id\": \"urn:s\",\n  \"@type\": \"urn:C\"\n}"),
        ("jsonld", cfg!(feature = "jsonld"), "{\"@type\": \"urn:C\"}\n{\"@type\": \"urn:C\"}"),
        ("jsonld", cfg!(feature = "jsonld"), "\"@graph\":\n  - \"@type\": urn:C\n"),
        ("jsonld", cfg!(feature = "jsonld"), "<html>\n  <script type=application/ld+json>{\"urn:p\": 1}</script>"),
        ("krml", cfg!(feature = "krml"), "- Ada\n  - knows\n    - Bo\n"),
        ("rdfxml", cfg!(feature = "rdfxml"), xml),
        ("rdfxml", cfg!(feature = "rdfxml"), "<Ontology xmlns='http://www.w3.org/2002/07/owl#'/>"),
    ];
    for (feature, is_on, text) in samples {
        // With no name to go by, the text must not be taken for Knotlet.
        match xlat::read([Input::text("input", text)], &Options::default()) {
            Ok((dataset, _)) => assert!(is_on && !dataset.is_empty(), "{feature}"),
            Err(error) => {
                assert!(!is_on && error.kind() == ErrorKind::Usage, "{error}");
                assert!(error.to_string().contains(&format!("feature `{feature}`")), "{error}");
            }
        }
    }
}

#[test]
fn dot_needs_no_feature_and_svg_needs_its_own() {
    let draw =
        |to| xlat::convert([Input::text("a.ttl", TURTLE)], [Output::writer(Vec::new(), to)], &Options::default());
    draw(Format::DOT).unwrap();
    match draw(Format::SVG) {
        Ok(_) => assert!(Format::SVG.can_write()),
        Err(error) => assert!(error.to_string().contains("feature `svg`"), "{error}"),
    }
    assert_eq!(Format::SVG.can_write(), cfg!(feature = "svg"));
}

#[test]
fn workbooks_work_exactly_if_their_feature_is_on() {
    let mut bytes = Vec::new();
    let output = Output::writer(&mut bytes, Format::XLSX);
    let is_written = xlat::convert([Input::text("a.ttl", TURTLE)], [output], &Options::default()).is_ok();
    assert_eq!(is_written, cfg!(feature = "xlsx"));
    let bytes = if is_written { bytes } else { b"PK\x03\x04".to_vec() };
    match xlat::read([Input::reader("a.xlsx", &bytes[..])], &Options::default()) {
        Ok((dataset, _)) => assert_eq!(dataset.len(), 6),
        Err(error) => assert!(!is_written && error.to_string().contains("feature `xlsx`"), "{error}"),
    }
}

#[test]
fn compression_works_exactly_if_its_feature_is_on() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.nq.gz");
    match xlat::convert([Input::text("a.ttl", TURTLE)], [Output::file(&path)], &Options::default()) {
        Ok(_) => assert_eq!(xlat::read([Input::file(&path)], &Options::default()).unwrap().0.len(), 6),
        Err(error) => assert!(error.to_string().contains("feature `compression`"), "{error}"),
    }
    assert_eq!(path.exists(), cfg!(feature = "compression"));
}

#[test]
fn deep_input_does_not_depend_on_the_stack_of_the_caller() {
    let text = format!("<urn:s> <urn:p> {}1{} .", "[ <urn:p> ".repeat(500), " ]".repeat(500));
    let small = std::thread::Builder::new().stack_size(128 << 10);
    let work = move || {
        let streamed = xlat::quads(Input::text("a.ttl", &text), &Options::default()).unwrap().flatten().count();
        (streamed, convert(&text, Format::TURTLE, Format::NQUADS).unwrap().lines().count())
    };
    assert_eq!(small.spawn(work).unwrap().join().unwrap(), (501, 501));
}
