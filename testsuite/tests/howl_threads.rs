//! HOWL reads the same on several threads where a piece depends on those before it, and a name that is remembered
//! follows its declarations.

use std::num::NonZeroUsize;

use proptest::collection::vec;
use proptest::sample::select;
use xlat::Options;
use xlat_testsuite::generate::check;
use xlat_testsuite::{Outcome, convert};

const HEADER: &str = "PREFIX ex: <urn:x:>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
LABEL Manchester: <http://www.w3.org/TR/owl2-manchester-syntax/>
LABEL Turtle: <http://www.w3.org/TR/turtle/>
LABEL label: <http://www.w3.org/2000/01/rdf-schema#label>
LABEL name: <http://schema.org/name>
LABEL type [LINK]: rdf:type
LABEL link [LINK]: ex:link
LABEL is [LINK / Manchester]: ex:is
LABEL wheel: ex:wheel
";

/// Any number of these can be guessed.
const FILLER: &str = "ex:filler\nlink: wheel\n> label: note\nlink:\n  link: []\n";

/// Parts of a document. Most change what others mean, or what they are warned of.
const PARTS: [&str; 32] = [
    FILLER,
    "ex:a\nlabel: car\n",
    "ex:b\nlabel: car\n",
    "[]\nlabel: car\n",
    "ex:c\nlink: wheel\n> label: axiom\n",
    "ex:c\nlink: axiom\n",
    "ex:d\nlink: car\n",
    "car\nlink: []\n",
    "ex:d\nlink:\n  link: car\n  link: []\n",
    "ex:e\nname: bike\n",
    "ex:e\nlink: bike\n",
    "ex:f\nlabel: wheel or wheel\n",
    "ex:f\nis: wheel or wheel\n>= label: copied\n",
    "ex:g\nlabel: integer\n",
    "ex:g\nis: link some integer\n",
    "ex:h\nex:p [LINK]: ex:o\n",
    "ex:h\nex:p: wheel\n",
    "ex:h\nlink: ex:o\nex:link: car\n",
    "ex:h\ncar: text\n",
    "ex:p:glued\nlink: wheel\n",
    "ex:q(?x, ?y) -> ex:C(?x)\n",
    "ex:q\ntype: owl:DatatypeProperty\n",
    "ex:i\nlink [LINK / Turtle]: <<( [] ex:p [] )>>\n",
    "ex:j\nlink [LINK / rdf:List / LINK]:\n  -: []\n  -: wheel\n",
    "LABEL wheel: ex:tyre\n",
    "LABEL car: ex:declared\n",
    "LABEL link [LINK]: ex:other\n",
    "PREFIX ex: <urn:y:>\n",
    "GRAPH ex:graph\n",
    "DEFAULT GRAPH\n",
    "# comment\n> label: late\n",
    "ex:k\nlink: ex:a b\n",
];

fn run(text: &str, is_lenient: bool, chunk_size: Option<usize>, threads: usize) -> (String, Vec<String>) {
    let mut options = Options::default();
    options.lenient = is_lenient;
    options.chunk_size = chunk_size;
    options.threads = NonZeroUsize::new(threads);
    let (output, messages) = convert(text.as_bytes(), "howl", "nquads", &options);
    (output, messages.iter().map(ToString::to_string).collect())
}

fn is_as_on_one_thread(parts: &[&str], is_lenient: bool) -> Outcome {
    // The filler lets guessing start again after each part.
    let text = format!("{HEADER}{FILLER}{}", parts.join(&FILLER.repeat(2)));
    let expected = run(&text, is_lenient, None, 1);
    for (size, threads) in [(9, 2), (200, 3)] {
        let found = run(&text, is_lenient, Some(size), threads);
        if found != expected {
            return Err(format!("chunks of {size} on {threads} threads:\n{found:#?}\n{expected:#?}\n{text}"));
        }
    }
    Ok(())
}

#[test]
fn any_part_after_any_other() {
    for first in PARTS {
        for second in PARTS {
            is_as_on_one_thread(&[first, second], false).unwrap();
        }
    }
}

#[test]
fn a_label_that_turns_ambiguous_between_two_uses() {
    let parts = ["ex:a\nlabel: car\n", "LABEL tyre: ex:tyre\n", "car\n", "ex:b\nlabel: car\n", "car\n"];
    is_as_on_one_thread(&parts, false).unwrap();
    let (_, messages) = run(&format!("{HEADER}{}", parts.concat()), false, Some(9), 2);
    assert!(matches!(&messages[..], [only] if only.contains("is the label of both")), "{messages:?}");
}

#[test]
fn many_parts_in_any_order() {
    check(100, vec(select(&PARTS[..]), 3..12), |parts| is_as_on_one_thread(&parts, true));
}

#[test]
fn heads_and_names_follow_their_declarations() {
    let uses = "<urn:s>\nlink: wheel\nex:p [LINK]: ex:o\n";
    let text = format!(
        "{HEADER}{uses}LABEL link [LINK]: ex:to\n{uses}LABEL wheel: ex:tyre\n{uses}PREFIX ex: <urn:y:>\n{uses}"
    );
    let expected =
        ["x:link x:wheel", "x:p x:o", "x:to x:wheel", "x:p x:o", "x:to x:tyre", "x:p x:o", "x:to x:tyre", "y:p y:o"]
            .map(|pair| format!("<urn:s> <urn:{}> .\n", pair.replace(' ', "> <urn:")));
    assert_eq!(run(&text, false, None, 1), (expected.concat(), Vec::new()));
}

#[test]
fn what_belongs_to_a_block_that_is_too_long_goes_to_no_other() {
    let mut options = Options::default();
    options.lenient = true;
    options.limits.max_token = 30;
    let long = "x".repeat(40);
    let text = format!("<urn:s>\n<urn:p>: 1\n<urn:p>: {long}\n> <urn:p>: 2\n<urn:{long}>\n<urn:p>: 3\n");
    assert_eq!(convert(text.as_bytes(), "howl", "nquads", &options).0, "<urn:s> <urn:p> \"1\" .\n");
}
