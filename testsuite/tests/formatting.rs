//! The formatters behind `xlat fmt`.

use std::fs;
use std::path::Path;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use xlat::{Input, Options};
use xlat_frontends::{ReadOptions, howl, knotlet, turtle};
use xlat_ir::{Datatype, Diagnostic, Term};
use xlat_testsuite::conformance::{self, corpus, files, rdf};
use xlat_testsuite::generate::datasets::{Model, document};
use xlat_testsuite::generate::{PREFIXES, check};
use xlat_testsuite::{Outcome, assert_all, format, oracle, read, write};

fn lay_out_with(text: &str, syntax: &str, options: &ReadOptions) -> Result<String, Diagnostic> {
    match syntax {
        "howl" => howl::lay_out(text, options),
        "knotlet" => knotlet::lay_out(text, options),
        _ => turtle::lay_out(text, options),
    }
}

fn lay_out(text: &str, syntax: &str) -> Outcome<String> {
    lay_out_with(text, syntax, &ReadOptions::default()).map_err(|problem| format!("{problem:?}\n{text}"))
}

fn same_text(found: &str, expected: &str) -> Outcome {
    if found == expected {
        return Ok(());
    }
    let line = found.lines().zip(expected.lines()).take_while(|(a, b)| a == b).count();
    let around = |text: &str| text.lines().skip(line.saturating_sub(4)).take(9).collect::<Vec<_>>().join("\n");
    Err(format!("line {} differs:\n{}\n--- expected ---\n{}", line + 1, around(found), around(expected)))
}

/// Lays out `text`, and checks that a second run changes nothing.
fn settled(text: &str, syntax: &str) -> Outcome<String> {
    let once = lay_out(text, syntax)?;
    same_text(&lay_out(&once, syntax)?, &once).map_err(|failure| format!("second run: {failure}"))?;
    Ok(once)
}

/// Does the same, and checks that the quads are the same, in the same order and with the same blank nodes.
fn harmless(text: &str, syntax: &str, options: &Options) -> Outcome<String> {
    let quads = |text: &str| {
        let outcome = xlat::read([Input::text("text", text).format(format(syntax))], options);
        write(&outcome.map_err(|error| error.to_string())?.0, "nquads")
    };
    let after = settled(text, syntax)?;
    same_text(&quads(&after)?, &quads(text)?).map_err(|failure| format!("the quads: {failure}"))?;
    Ok(after)
}

/// Checks each layout, with LF and with CRLF.
fn layouts(syntax: &str, cases: &[(&str, &str)]) {
    let check = |text: &str, expected: &str| {
        same_text(&settled(text, syntax)?, expected)?;
        if !text.contains('\n') {
            return Ok(());
        }
        same_text(&settled(&text.replace('\n', "\r\n"), syntax)?, &expected.replace('\n', "\r\n"))
    };
    assert_all(cases.iter().map(|(text, expected)| (format!("{text:?}"), check(text, expected))));
}

#[test]
fn turtle_gets_the_layout_of_the_writer() {
    layouts(
        "trig",
        &[
            ("", ""),
            (
                "\n\n@prefix  a:<urn:a>. prefix b: <b>\nBASE<c><#me>a<x>,<y>;;:p 'x' @en,\"1\" ^^ :t;.",
                "@prefix a: <urn:a> .\nprefix b: <b>\nBASE <c>\n\n<#me> a <x>, <y> ;\n    :p 'x'@en,\n        \"1\"^^:t .\n",
            ),
            (":s :p[:q 1;],[ ],( ),(1 :a).", ":s :p [ :q 1 ],\n        [],\n        (),\n        ( 1 :a ) .\n"),
            (":s :p[:q 1,2],[:q[:r 3]].", ":s :p [\n        :q 1, 2\n    ], [\n        :q [ :r 3 ]\n    ] .\n"),
            (":s :p([:q 1]:b).", ":s :p (\n        [ :q 1 ]\n        :b\n    ) .\n"),
            ("[:p 1;:q 2].", "[\n    :p 1 ;\n    :q 2\n] .\n"),
            (
                "<<:a :b :c~:r>>:p<<(:a :b 1)>>~:x{|:q 1|}.",
                "<< :a :b :c ~ :r >> :p <<( :a :b 1 )>> ~ :x {| :q 1 |} .\n",
            ),
            (
                "graph :g{\n\n:s :p 1.:s :p 2;\n\n}{}:s :p 3.",
                "graph :g {\n    :s :p 1 .\n    :s :p 2 .\n}\n\n{\n}\n\n:s :p 3 .\n",
            ),
            (
                ":a :p 1.\n:a :p 2;\n\n\n:q 3.\n:b :p 4.\n\n\n\n\n:c :p 5.\n\n",
                ":a :p 1 .\n\n:a :p 2 ;\n\n    :q 3 .\n\n:b :p 4 .\n\n\n:c :p 5 .\n",
            ),
        ],
    );
}

#[test]
fn turtle_comments_keep_their_places() {
    layouts(
        "trig",
        &[
            ("  #only  ", "#only\n"),
            (
                ":s   # a\n:p 1 # b\n, 2;# c\n:q # d\n3 # e\n.\n# f",
                ":s # a\n    :p 1, # b\n        2 ; # c\n    :q # d\n        3 . # e\n# f\n",
            ),
            (":s :p 1\n# next\n; :q 2 # a\n. # b\n", ":s :p 1 ;\n    # next\n    :q 2 . # a\n# b\n"),
            (":s :p 1;\n# :q 2 ;\n.", ":s :p 1 ;\n    # :q 2 ;\n    .\n"),
            (":s :p[# a\n:q 1\n# b\n].", ":s :p [ # a\n        :q 1\n        # b\n    ] .\n"),
            (":s :p(1 # a\n# b\n2).", ":s :p (\n        1 # a\n        # b\n        2\n    ) .\n"),
            (":g{# a\n:s :p 1 # b\n# c\n}# d\n", ":g { # a\n    :s :p 1 . # b\n    # c\n} # d\n"),
            (":a :p 1;:q 2.\n# b\n:b :p 1.", ":a :p 1 ;\n    :q 2 .\n\n# b\n:b :p 1 .\n"),
        ],
    );
}

#[test]
fn line_ends_in_a_turtle_string_stay() {
    assert_eq!(settled(":s :p '''a \nb''';\r\n:q 1.", "trig").unwrap(), ":s :p '''a \nb''' ;\r\n    :q 1 .\r\n");
    assert_eq!(settled(":s :p '''a\r\n b'''.\n", "trig").unwrap(), ":s :p '''a\r\n b''' .\n");
}

#[test]
fn knotlet_gets_two_spaces_a_level() {
    layouts(
        "knotlet",
        &[
            (
                "\n# The band\nJohn  L \n\tknows \t|union\n# first\n\t\tPaul\n\t\t# Pete\n\n\n\n\nYoko",
                "# The band\nJohn  L\n  knows |union\n    # first\n    Paul\n    # Pete\n\n\nYoko\n",
            ),
            ("A\n p\n\n\n  -   >x   |en\n  -\t>\t1  |xsd:int\n", "A\n  p\n\n    - > x |en\n    - > 1 |xsd:int\n"),
            (
                "A\n p\n  >  a  b   |c!\n  >|en\n  >   |en\n  >\n",
                "A\n  p\n    >  a  b   |c!\n    >|en\n    > |en\n    >\n",
            ),
        ],
    );
}

#[test]
fn howl_heads_and_indents_are_tidied() {
    layouts(
        "howl",
        &[
            (
                "\nPREFIX   ex :  <urn:x>  \nBASE   <urn:b>\nLABEL  a  b[ LINK  /  M ]:\tex:p\n# On s\nex:s\nlabel :   x  y \n>>note[ @en ]: z\nGRAPH   g\nDEFAULT   GRAPH",
                "PREFIX ex: <urn:x>\nBASE <urn:b>\nLABEL a  b [LINK / M]: ex:p\n\n# On s\nex:s\nlabel: x  y\n>> note [@en]: z\n\nGRAPH g\n\nDEFAULT GRAPH\n",
            ),
            (":s\n:p: a \n\tb\n \n\n     c\n\n\n\n:q: d\n", ":s\n:p: a\n  b\n\n\n     c\n\n:q: d\n"),
            (
                ":p [LINK / rdf:List]:\n     -:  a\n        b\n     -[LINK / rdf:List]:\n      -:  c\n",
                ":p [LINK / rdf:List]:\n  -: a\n     b\n  - [LINK / rdf:List]:\n    -: c\n",
            ),
            (
                "LABEL part [LINK]: :p\npart:\n\t:name:  x\n\tpart:\n\t\t:name:  y\n",
                "LABEL part [LINK]: :p\npart:\n  :name: x\n  part:\n    :name: y\n",
            ),
            (
                "LABEL part: :p\npart:\n  :name:   x\n    :b[c]:  d\n",
                "LABEL part: :p\npart:\n  :name:   x\n    :b[c]:  d\n",
            ),
            (":p: a\n>:q: b\n>+   :q :  c\n>>@\t:q: d\n", ":p: a\n> :q: b\n>+ :q: c\n>>@ :q: d\n"),
            ("LABEL +  x: :p\n>+  x:  a\n", "LABEL +  x: :p\n>+  x: a\n"),
            (
                ":p [LINK / rdf:List / LINK]:\n\t# first\n\t-:\n\t\t:q:  a\n\t\t\tb\n\t\t>:r: c\n\t-:   []\n",
                ":p [LINK / rdf:List / LINK]:\n  # first\n  -:\n    :q: a\n      b\n    > :r: c\n  -: []\n",
            ),
            (
                ":p [LINK / M]:\n\t:q :  a\n:p [LINK / M]:\n\t:a\n\tand :b\n",
                ":p [LINK / M]:\n  :q: a\n:p [LINK / M]:\n  :a\n  and :b\n",
            ),
            (":p [LINK / M]:\n  :q value \"a :  b\"\n", ":p [LINK / M]:\n  :q value \"a :  b\"\n"),
            (":p: a\n(:q some \n  :b)\n:p: c\n[]\n", ":p: a\n\n(:q some\n  :b)\n:p: c\n\n[]\n"),
            ("ex:[LINK]:   x\n", "ex:[LINK]: x\n"),
        ],
    );
}

#[test]
fn howl_lines_under_an_unknown_label_stay() {
    let text = "part :\n\t:name:   x\n";
    assert_eq!(settled(text, "howl").unwrap(), "part:\n\t:name:   x\n");
    let mut options = ReadOptions::default();
    options.names.declare("part", Term::Iri("urn:part"), &[Datatype::Link]);
    assert_eq!(lay_out_with(text, "howl", &options).unwrap(), "part:\n  :name: x\n");
    layouts(
        "howl",
        &[
            (":p [LINK]:\n    odd :\n       a:  b\n", ":p [LINK]:\n  odd:\n     a:  b\n"),
            (":p [LINK]:\n\todd:\n\t\ta:  b\n", ":p [LINK]:\n\todd:\n\t\ta:  b\n"),
        ],
    );
}

#[test]
fn howl_0_2_is_left_alone() {
    let text = "PREFIX  ex:> urn:x\nex:s\nex:p:>   ex:o  \n";
    assert_eq!(lay_out(text, "howl").unwrap(), text);
}

#[test]
fn a_syntax_error_has_its_place() {
    let cases = [
        ("trig", ":s :p :o :x .", ":x"),
        ("trig", ":s :p :a/b .", ":a/b"),
        ("knotlet", "A\n  > b\n", "> b"),
        ("howl", ":s\nDEFAULT x\n", "x"),
    ];
    for (syntax, text, at) in cases {
        let problem = lay_out_with(text, syntax, &ReadOptions::default()).unwrap_err();
        assert!(text[problem.span().unwrap()].ends_with(at), "{text}: {problem:?}");
    }
}

#[test]
fn depth_overflows_no_stack() {
    let turtle = |depth| format!(":s :p {}1{} .", "[ :p ".repeat(depth), " ]".repeat(depth));
    assert!(settled(&turtle(500), "trig").unwrap().lines().count() > 900);
    assert!(lay_out(&turtle(100_000), "trig").unwrap_err().contains("nested more than"));
    let outline = |line: &str| (0..520).map(|depth| " ".repeat(depth) + line).collect::<String>();
    assert!(lay_out(&outline("a\n"), "knotlet").unwrap_err().contains("nested more than"));
    assert_eq!(lay_out(&outline(":p [LINK]:\n"), "howl").unwrap().lines().count(), 520);
}

#[test]
fn any_text_is_refused_or_settles() {
    const BITS: &[&str] = &[
        " ",
        "  ",
        "\t",
        "\n",
        "\n",
        "\n  ",
        "\n    ",
        "\n\t",
        "\r\n",
        "\r",
        ":a",
        ":a ",
        "é",
        ": ",
        ":",
        "[",
        "]",
        "(",
        ")",
        "{",
        "}",
        ".",
        ";",
        ",",
        "#",
        "# ",
        ">",
        "-",
        "- ",
        "-: ",
        "|en",
        "\"",
        "'''",
        "[LINK]:",
        "[LINK / l]:",
        "/",
        "LABEL ",
        "GRAPH",
    ];
    check(20_000, vec(select(BITS), 0..14), |bits| {
        let text = bits.concat();
        for syntax in ["trig", "howl", "knotlet"] {
            if lay_out(&text, syntax).is_ok() {
                settled(&text, syntax).map_err(|failure| format!("{syntax} {text:?}: {failure}"))?;
            }
        }
        Ok(())
    });
}

/// The tokens of a `predicateObjectList`, with a space between each two.
fn properties() -> impl Strategy<Value = String> {
    const TERMS: &[&str] = &[
        ":o",
        "<http://example.org/a/rather/long/name#o>",
        "_:b",
        "1",
        "-1.5",
        "true",
        "'#'",
        "\"x\" @en",
        "'''a\n#b\r\n''' ^^ :t",
        "[ ]",
        "( )",
        "<<( :s a 1 )>>",
        "<< [ ] :p :o ~ :r >>",
    ];
    let list_of = |object: BoxedStrategy<String>| {
        let pair = vec(object, 1..4).prop_map(|objects| format!(":p {}", objects.join(" , ")));
        (vec(pair, 1..3), select(&[" ; ", " ; ; "][..]), select(&["", " ;"][..]))
            .prop_map(|(pairs, between, end)| pairs.join(between) + end)
    };
    let object = select(TERMS).prop_map(String::from).prop_recursive(3, 12, 3, move |inner| {
        prop_oneof![
            list_of(inner.clone()).prop_map(|inside| format!("[ {inside} ]")),
            list_of(inner.clone()).prop_map(|inside| format!("[ :q :o ~ {{| {inside} |}} ]")),
            vec(inner, 1..4).prop_map(|items| format!("( {} )", items.join(" "))),
        ]
    });
    list_of(object.boxed())
}

#[test]
fn turtle_keeps_its_quads_and_comments_whatever_stands_between_tokens() {
    const STATEMENTS: &[&str] = &[
        ":s % .",
        "[ % ] .",
        "[ % ] :p 1 .",
        "( 1 ) % .",
        ":g { :s % }",
        "GRAPH [ ] { :s % . }",
        "@prefix x: <x:> . :s % .",
    ];
    const GAPS: &[&str] = &[" ", " ", " ", " ", " ", "\t ", "\n", "\n\n\n\n", " #%\n", "\n#% \n", " #%\n\n  #%\n\n"];
    let statement = (select(STATEMENTS), properties()).prop_map(|(frame, inside)| frame.replace('%', &inside));
    check(400, (vec(statement, 1..4), vec(select(GAPS), 1..40)), |(statements, gaps)| {
        let mut text = String::from(PREFIXES);
        for (number, (token, gap)) in statements.join(" ").split(' ').zip(gaps.iter().cycle()).enumerate() {
            text.extend([token, &gap.replace('%', &format!("note{number}"))]);
        }
        let comments = |text: &str| -> Vec<String> {
            text.lines().filter_map(|line| Some(line.split_once("#note")?.1.trim_end().to_owned())).collect()
        };
        let after = harmless(&text, "trig", &Options::default()).map_err(|failure| format!("{failure}\n{text}"))?;
        same_text(&comments(&after).join("\n"), &comments(&text).join("\n"))
    });
}

#[test]
fn outlines_keep_their_quads_and_comments_whatever_their_spaces() {
    // `~` is optional space, and `^` one level of indent.
    const HOWL: &[&str] = &[
        ":s~\n# note~\n:p~: ~a  b~\n",
        ":p~[~@en~]~: ~a~\n^^b~\n~\n^c: d\n>~:q~: ~e\n",
        ":p~[~LINK ~/ ~rdf:List~]~:~\n^-~: ~a\n^^^b\n^-~[LINK / rdf:List / LINK]:\n^^-: ~:o~\n",
        "LABEL ~in~[LINK / rdf:List]: ~:in\nin:\n^-: ~x\n~\n^-: y\n",
        ":p~[LINK]:~\n^# note\n^:q~: ~a\n^^b\n^>~:r: ~c\n^>+ ~:r: d\n^:q~[LINK]:\n^^:r: ~e~\n",
        ":p [PLAIN / <http://www.w3.org/TR/turtle/>]: ~\"\"\"a~\n^ b\n\n^\"\"\"\n",
        "(:p some~\n^:c)\n:p [LINK / <http://www.w3.org/TR/owl2-manchester-syntax/>]:\n^:q: ~a\n",
        "GRAPH ~:g~\n:t\n:p:\n^:q: ~text\n^:r: ~too\n",
    ];
    const KNOTLET: &[&str] = &[
        "A  B~\n^knows ~|union~\n~# note~\n^^C\n~\n^^:D~\n",
        ".\n^p  q~\n^^- ~>~a  b ~|en~\n^^- ~> ~1 ~|xsd:string\n^^^r\n^^^^>~x ~|!\n",
        "# note\n~\n>~text~\n^a\n^^schema:Thing\n^^^# note\n",
        "<_:x>~\n^p\n^^>~one~\n~# note\n^^^>~two\\s ~|en~\n^^^|exact~\n^^^q\n^^^^<_:x>\n",
    ];
    for (syntax, header, blocks) in [("howl", format!("{PREFIXES}:s\n"), HOWL), ("knotlet", String::new(), KNOTLET)] {
        let spaces = vec(select(&["", "", " ", "   ", "\t"][..]), 1..20);
        check(
            200,
            (vec(select(blocks), 1..5), spaces, select(&[" ", "  ", "    ", "\t"][..])),
            |(blocks, spaces, level)| {
                let mut text = header.clone();
                for (part, space) in blocks.concat().replace('^', level).split('~').zip(spaces.iter().cycle()) {
                    text.extend([part, space]);
                }
                let after =
                    harmless(&text, syntax, &Options::default()).map_err(|failure| format!("{failure}\n{text}"))?;
                same_text(&after.matches("# note").count().to_string(), &text.matches("# note").count().to_string())
            },
        );
    }
}

#[test]
fn generated_datasets_are_written_as_they_are_formatted() {
    check(300, document(Model::ANY), |text| {
        let dataset = read(&format!("{PREFIXES}{text}"), "trig")?;
        for syntax in ["trig", "howl"] {
            let written = write(&dataset, syntax)?;
            same_text(&lay_out(&written, syntax)?, &written)?;
        }
        Ok(())
    });
}

fn text_of(path: &Path) -> String {
    fs::read_to_string(path).expect("UTF-8")
}

#[test]
#[cfg_attr(not(corpus), ignore = "XLAT_CORPUS is not set; see docs/development.md")]
fn w3c_documents_keep_their_datasets() {
    let tests = rdf::tests(&corpus("w3c-rdf"), &["rdf-turtle", "rdf-trig"]);
    let check = |test: &rdf::Test| {
        let (text, options) = (text_of(&test.action), test.options());
        let after = harmless(&text, "trig", &options)?;
        // Sophia is the second reader, where it takes the original.
        match oracle::parse(&text, "trig", options.base.as_deref()) {
            Ok(expected) => oracle::same(&oracle::parse(&after, "trig", options.base.as_deref())?, &expected),
            Err(_) => Ok(()),
        }
    };
    let positive = tests.iter().filter(|test| !test.kind.contains("Negative"));
    assert_all(positive.map(|test| (test.action.display().to_string(), check(test))));
}

#[test]
#[cfg_attr(not(corpus), ignore = "XLAT_CORPUS is not set; see docs/development.md")]
fn published_files_keep_their_datasets() {
    let mut outcomes = Vec::new();
    for path in ["ontologies", "howl", "knotlet"].into_iter().flat_map(|folder| files(&corpus(folder))) {
        let syntax = path.extension().and_then(|extension| extension.to_str());
        let Some(syntax @ ("ttl" | "howl" | "knotlet")) = syntax else { continue };
        let mut options = Options::default();
        options.base = Some("http://example.org/".into());
        options.contexts.extend(Some(path.with_file_name("context.howl")).filter(|it| it.exists() && *it != path));
        let outcome = harmless(&text_of(&path), if syntax == "ttl" { "turtle" } else { syntax }, &options);
        outcomes.push((path.display().to_string(), outcome.map(drop)));
    }
    assert_all(outcomes);
}

#[test]
#[cfg_attr(not(corpus), ignore = "XLAT_CORPUS is not set; see docs/development.md")]
fn published_ontologies_are_written_as_they_are_formatted() {
    let mut outcomes = Vec::new();
    for path in files(&corpus("ontologies")).into_iter().filter(|path| text_of(path).len() < 1 << 20) {
        let dataset = conformance::read(&path, &Options::default()).unwrap();
        for syntax in ["turtle", "howl"] {
            let outcome = write(&dataset, syntax).and_then(|text| same_text(&lay_out(&text, syntax)?, &text));
            outcomes.push((format!("{} as {syntax}", path.display()), outcome));
        }
    }
    assert_all(outcomes);
}
