//! Small documents in each format, for the tests that loop over the table. A new format fails them until it is here.

use std::fs;

use xlat::Format;
use xlat_ir::vocab::{MANCHESTER, owl, rdf};

use crate::workbooks::workbook;
use crate::{document, read, root, write};

/// A valid document with the word `Größe`, and no character beyond Latin-1. A format that is written makes its own.
pub fn plain(format: &Format) -> String {
    match format.name() {
        "knotlet" => "Größe\n  part of\n    :A\n    > text\n".into(),
        "krml" => "---\nlanguage: de\n---\n\n- Größe\n  - part of\n    - > text\n".into(),
        "howl-0.2" => "PREFIX ex:> http://example.org/\n\nex:A\nex:p: Größe\n".into(),
        "howl-table" => "SUBJECT,<urn:p>:\n<urn:s>,Größe\n".into(),
        "html" => {
            let script =
                "<script type=\"application/ld+json\">\n{\"@id\": \"urn:s\",\n\"urn:p\": \"Größe\"}\n</script>";
            format!("<!doctype html>\n<title>Page</title>\n<p\nclass=a>Text &amp; more\n{script}\n")
        }
        "yamlld" => "\"@context\":\n  \"@vocab\": http://example.org/\nname: Größe\nparts:\n  - size: 2\n".into(),
        name if format.can_write() => {
            let bicycle = fs::read_to_string(root().join("examples/bicycle.ttl")).expect("readable");
            let dataset = read(&format!("{bicycle}ex:C2 ex:P2 \"Größe\"@de .\n"), "turtle").expect("Turtle");
            write(&dataset, name).expect("a dataset that every format holds")
        }
        name => panic!("{name} has no plain sample"),
    }
}

/// A valid document with `word` where the [`plain`] one has `Größe`.
pub fn with_word(format: &Format, word: &str) -> String {
    if !format.is_binary() {
        return plain(format).replace("Größe", word);
    }
    let dataset = read(&with_word(Format::TURTLE, word), "turtle").expect("Turtle");
    write(&dataset, format.name()).expect("a dataset that every format holds")
}

/// Whether one bracket, element or object goes around the whole document, so that a cut file cannot pass for a whole.
pub fn is_enclosed(format: &Format) -> bool {
    match format.name() {
        "jsonld" | "rdfxml" | "ofn" | "owllink" | "owlxml" => true,
        "nquads" | "ntriples" | "trig" | "turtle" | "rls" | "knotlet" | "krml" => false,
        "ndjsonld" | "html" | "yamlld" => false,
        "howl" | "howl-0.2" | "howl-json" | "howl-table" => false,
        "xlsx" => true,
        name => panic!("it is not known whether a document in {name} is enclosed"),
    }
}

/// Documents that nest about `depth` levels deep. There are none if the format does not nest.
pub fn nested(format: &Format, depth: usize) -> Vec<String> {
    let around = |open: &str, core: &str, close: &str| [open.repeat(depth), core.into(), close.repeat(depth)].concat();
    let outline = |item: &str| (0..depth / 2 * 2 + 1).map(|level| format!("{}{item}x\n", "  ".repeat(level))).collect();
    let negations = around("not ", "<urn:A>", "");
    let howl = format!("<urn:s>\n<urn:p> [LINK / <{MANCHESTER}>]: {negations}\n");
    let blank_nodes = format!("<urn:s> <urn:p> {} .", around("[ <urn:p> ", "1", " ]"));
    let triple_terms = format!("<urn:s> <urn:p> {} .", around("<<( <urn:s> <urn:p> ", "\"x\"", " )>>"));
    let objects = around("{\"urn:p\":", "1", "}");
    match format.name() {
        "turtle" => vec![blank_nodes, triple_terms],
        "trig" => vec![format!("<urn:g> {{ {blank_nodes} }}")],
        "nquads" | "ntriples" => vec![triple_terms],
        "howl" => vec![howl],
        "howl-0.2" => vec![format!("<urn:s>\n<urn:p>:>> {negations}\n")],
        "howl-json" => vec![serde_json::json!({ "string": howl }).to_string()],
        "howl-table" => vec![format!("SUBJECT,<urn:p> [LINK / <{MANCHESTER}>]:\n<urn:s>,{negations}\n")],
        "xlsx" => {
            let heading = format!("<urn:p> [LINK / <{MANCHESTER}>]:");
            vec![document(workbook(&[&["SUBJECT", &heading], &["<urn:s>", &negations]]), format).expect("bytes")]
        }
        "jsonld" | "ndjsonld" => vec![objects],
        "html" => vec![format!("<script type='application/ld+json'>{objects}</script>")],
        "yamlld" => vec![
            (0..depth)
                .map(|level| format!("{}urn:p:\n", " ".repeat(level)))
                .chain([" ".repeat(depth), "1".into()])
                .collect(),
        ],
        "rdfxml" => {
            let values = around("<r:value r:parseType='Resource'>", "", "</r:value>");
            vec![format!("<r:Description xmlns:r='{}'>{values}</r:Description>", rdf::NS)]
        }
        "ofn" => vec![format!("Ontology(SubClassOf(<urn:A> {}))", around("ObjectComplementOf(", "<urn:B>", ")"))],
        "owlxml" => {
            let class = around("<ObjectComplementOf>", "<Class IRI='urn:B'/>", "</ObjectComplementOf>");
            vec![format!(
                "<Ontology xmlns='{}'><SubClassOf><Class IRI='urn:A'/>{class}</SubClassOf></Ontology>",
                owl::NS
            )]
        }
        "owllink" => {
            let class = around("(ObjectComplementOf ", "B", ")");
            vec![format!("(RequestMessage () (Tell (:kb |urn:xlat:default-graph|) (SubClassOf A {class})))")]
        }
        "knotlet" => vec![outline("")],
        "krml" => vec![outline("- ")],
        "rls" => Vec::new(),
        name => panic!("{name} has no nested sample"),
    }
}
