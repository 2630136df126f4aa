//! RDF/XML is read a window at a time, and nothing shows where a window ends.

use xlat::{Diagnostic, Options};
use xlat_testsuite::convert;

const RDF: &str = "xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:e='urn:e:'";

fn run(text: &[u8], to: &str, chunk_size: Option<usize>) -> (String, Vec<Diagnostic>) {
    run_on(1, text, to, chunk_size)
}

fn run_on(threads: usize, text: &[u8], to: &str, chunk_size: Option<usize>) -> (String, Vec<Diagnostic>) {
    let mut options = Options::default();
    options.threads = threads.try_into().ok();
    options.chunk_size = chunk_size;
    options.lenient = true;
    options.limits.max_expansion = 1000;
    convert(text, "rdfxml", to, &options)
}

/// Checks that output, messages, places and excerpts are the same however `text` is cut, and returns the output and
/// the line of each message.
fn read(text: &str, to: &str) -> (String, Vec<u64>) {
    let one_line = text.replace('\n', " ") + &" ".repeat(400);
    for text in [text, &text.replace('\n', "\r\n"), &one_line] {
        let expected = run(text.as_bytes(), to, None);
        for size in [1, 7, 40, 300] {
            for threads in [1, 3] {
                let found = run_on(threads, text.as_bytes(), to, Some(size));
                assert_eq!(found, expected, "{threads} threads, chunks of {size}:\n{text}");
            }
        }
    }
    let (output, messages) = run(text.as_bytes(), to, None);
    (output, lines(&messages))
}

fn lines(messages: &[Diagnostic]) -> Vec<u64> {
    messages.iter().map(|message| message.place().unwrap().line).collect()
}

#[test]
fn every_production_can_pause() {
    let text = format!(
        "<!DOCTYPE r [\n<!ENTITY e 'urn:e:'>\n]>\n<e:Root {RDF}\nrdf:version='1.2' xml:base='urn:b' rdf:ID='s'>
        <e:p xml:lang='en'>one\n&amp;<![CDATA[\n<two>\n]]><!--\n-->é</e:p>
        <rdf:li>\n<e:C rdf:about='&e;o'>\n<rdf:li rdf:ID='t'>\n</rdf:li>\n</e:C>\n</rdf:li>
        <rdf:li rdf:parseType='Collection'>\n<e:C/>\n<e:C>\n</e:C>\n</rdf:li>
        <e:p rdf:parseType='Resource'>\n<e:p rdf:nodeID='n' e:q='v'>\n</e:p>\n</e:p>
        <e:p rdf:parseType='Literal'>\n<e:b\nx='1'>\n<?p\n?></e:b>\n</e:p>
        <e:p rdf:parseType='Triple'>\n<e:C>\n</e:C>\n</e:p>\n</e:Root>"
    );
    let (output, messages) = read(&text, "nquads");
    assert_eq!((output.lines().count(), messages), (21, vec![]));
}

#[test]
fn a_problem_with_a_tag_of_an_earlier_window_is_at_that_tag() {
    let text = format!(
        "<svg {RDF} xml:lang='e n'>\n<rdf:RDF>\n<e:C>
        <e:p rdf:datatype='http://www.w3.org/1999/02/22-rdf-syntax-ns#langString'>\n\n</e:p>
        <e:p rdf:resource='urn:o'\nbare='1'>\n\n</e:p>
        <e:p rdf:parseType='Triple'>\n\n</e:p>
        <e:open>\n\n"
    );
    assert_eq!(read(&text, "nquads").1, [1, 4, 8, 11, 14]);
}

#[test]
fn a_statement_that_the_output_refuses_is_at_its_start_tag() {
    let text = format!("<?xml version='1.1'?>\n<rdf:RDF {RDF}>\n<e:C>\n<e:p>\n&#1;\n</e:p>\n</e:C>\n</rdf:RDF>");
    assert_eq!(read(&text, "rdfxml").1, [4]);
}

#[test]
fn an_id_is_remembered_and_an_end_tag_compared() {
    let text = format!("<rdf:RDF {RDF} xml:base='urn:b'>\n<e:C rdf:ID='a'/>\n<e:C rdf:ID='a'>\n\n</e:D>\n");
    assert_eq!(read(&text, "nquads").1, [3, 5]);
}

#[test]
fn a_name_follows_its_declaration() {
    let text = format!(
        "<rdf:RDF {RDF}>\n<rdf:Description e:p='1'/>\n<rdf:Description e:p='2' xmlns:e='urn:f:'/>
        <rdf:Description e:p='3'/>\n</rdf:RDF>"
    );
    let output = read(&text, "nquads").0;
    let predicates: Vec<_> = output.lines().filter_map(|line| line.split(' ').nth(1)).collect();
    assert_eq!(predicates, ["<urn:e:p>", "<urn:f:p>", "<urn:e:p>"]);
}

#[test]
fn entities_may_add_ten_times_the_text_so_far() {
    let doctype = format!("<!DOCTYPE r [<!ENTITY a '{}'>]>\n", "x".repeat(1000));
    let (comment, value) = (format!("<!--{}-->", " ".repeat(2000)), format!("<e:C e:p='{}'/>", "&a;".repeat(20)));
    assert_eq!(read(&format!("{doctype}<rdf:RDF {RDF}>\n{comment}\n{value}\n</rdf:RDF>"), "nquads").1, [0; 0]);
    assert_eq!(read(&format!("{doctype}<rdf:RDF {RDF}>\n{value}\n{comment}\n</rdf:RDF>"), "nquads").1, [3]);
}

#[test]
fn statements_come_out_before_their_subject_ends() {
    let text = format!("<rdf:Description {RDF}>\n<e:p>1</e:p>\n<e:p>2</e:p>\n");
    let (output, messages) = run(&[text.as_bytes(), b"\xFF"].concat(), "nquads", Some(1));
    assert_eq!((output.lines().count(), lines(&messages)), (2, vec![4]));
}

#[test]
fn a_long_picture_is_a_wrapper_with_or_without_rdf() {
    let picture = format!("<svg {RDF}>\n{}", format!("<g d='{}'/>", "x".repeat(1 << 16)).repeat(80));
    let (output, messages) = run(format!("{picture}<rdf:RDF><e:C/></rdf:RDF></svg>").as_bytes(), "nquads", None);
    assert_eq!((output.lines().count(), messages), (1, vec![]));
    assert_eq!(lines(&run(format!("{picture}</svg>").as_bytes(), "nquads", None).1), [1]);
}

#[test]
fn a_wrong_encoding_is_found_far_into_the_file() {
    let filler = format!("<!--{}-->\n", "x".repeat(1 << 16)).repeat(80);
    for encoding in ["US-ASCII", "ISO-8859-1"] {
        let text = format!(
            "<?xml version='1.0' encoding='{encoding}'?><rdf:RDF {RDF}>\n{filler}<e:C e:p='é'/>\n{filler}</rdf:RDF>"
        );
        let expected = run(text.as_bytes(), "nquads", None);
        assert_eq!(lines(&expected.1), [82]);
        assert_eq!(run(text.as_bytes(), "nquads", Some(100_000)), expected);
    }
}

/// A document with a root that sets a scope, and with `odd` among its 40 children.
fn with_children(odd: &str, end: &str) -> String {
    let child = |n| {
        let blank = "<e:q>\n      <e:C e:name='&e;'/>\n    </e:q>";
        format!("  <e:C rdf:ID='s{n}'>\n    <e:p>text</e:p>\n    {blank}\n  </e:C>\n{}", if n == 29 { odd } else { "" })
    };
    let entities = format!("<!DOCTYPE r [<!ENTITY e 'urn:e:'><!ENTITY big '{}'>]>", "x".repeat(900));
    let children: String = (0..40).map(child).collect();
    format!("{entities}\n<rdf:RDF {RDF} xml:base='urn:b' xml:lang='de'>\n{children}{end}")
}

#[test]
fn children_of_the_root_that_are_read_ahead_are_read_as_in_their_turn() {
    let (output, messages) = read(&with_children("", "</rdf:RDF>\n"), "nquads");
    assert_eq!((output.lines().count(), output.matches("@de").count(), messages), (200, 80, vec![]));
    let hidden = "  <e:C/>\n".repeat(30);
    let cases = [
        ("  <e:C rdf:ID='s17'/>\n".to_owned(), 1),
        (format!("  <!--\n{hidden}-->\n"), 0),
        (format!("  <e:C>\n<e:p><![CDATA[<a>\n{hidden}]]></e:p></e:C>\n"), 0),
        (format!("  <e:C xml:lang='fr' xmlns:e='urn:f:'>\n{}</e:C>\n", "  <e:p>x</e:p>\n".repeat(30)), 0),
        ("  stray > \n  <!-- c -->\n  text >\n".to_owned(), 1),
        ("  <e:C e:p='&big;'/>\n".repeat(90), 1),
    ];
    for (odd, problems) in cases {
        assert_eq!(read(&with_children(&odd, "</rdf:RDF>\n"), "nquads").1.len(), problems, "{odd}");
    }
    assert_eq!(read(&with_children("", ""), "nquads").1, [2]);
}
