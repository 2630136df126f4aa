//! The mentions of Knotlet.

use xlat_frontends::ReadOptions;
use xlat_frontends::knotlet::Knotlet;

use crate::howl::{damaged, with_cut};
use crate::mentions;

fn knotlet(text: &str) -> Vec<String> {
    mentions(&mut Knotlet::new(&ReadOptions::default()), text)
}

#[test]
fn identified_nodes_and_the_lines_under_a_literal() {
    let found = knotlet("<_:x>\n  a\n    > one\n      # why\n      > two |xsd:token\n      |exact\n");
    let shown = ["<_:x>", "why", "xsd", "xsd:token"];
    assert!(found.len() == shown.len() && found.iter().zip(shown).all(|(it, text)| it.contains(text)), "{found:?}");
}

#[test]
fn names_identifiers_and_comments() {
    let text = r#"# A title.
:Green tea
  a
    foaf:Person
  goes  with |symetrical
    Rice \| cake
      :size
        > 3 |xsd:integer
        > foaf:text |en
    # Indented.
    .Julia
  <rel>
    - urn:a
    - :
Rice \| cake
"#;
    let expected = [
        "1 Comment Use «# A title.» A title.",
        "2 Label Subject «Green tea» Green tea = <http://example.org/Green%20tea>",
        "4 Prefix Use «foaf» foaf = <http://xmlns.com/foaf/0.1/>",
        "4 Identifier Use «foaf:Person» foaf:Person = <http://xmlns.com/foaf/0.1/Person>",
        "5 Label Use «goes  with» goes with = <http://example.org/goes_with>",
        r"6 Label Subject «Rice \| cake» Rice | cake = _:Rice_.7C_cake",
        "7 Label Use «size» size = <http://example.org/size>",
        "8 Prefix Use «xsd» xsd = <http://www.w3.org/2001/XMLSchema#>",
        "8 Identifier Use «xsd:integer» xsd:integer = <http://www.w3.org/2001/XMLSchema#integer>",
        "10 Comment Use «# Indented.» Indented.",
        "12 Identifier Use «<rel>» <rel> = <http://example.org/rel>",
        "13 Identifier Use «urn:a» urn:a = <urn:a>",
        "14 Identifier Use «:» : = <http://example.org/>",
        r"15 Label Subject «Rice \| cake» Rice | cake = _:Rice_.7C_cake",
    ];
    assert_eq!(knotlet(text), expected);
}

#[test]
fn bad_lines_and_those_below_them() {
    let text = "nosuchkey:a
    likes|inverse
        Bo
    knows |sideways |union
        Cy
  urn:misplaced
      unclear
          > 1 |<urn:T>
Di
  > literal
    Ed
";
    let expected = [
        "1 Prefix Use «nosuchkey» nosuchkey",
        "1 Identifier Subject «nosuchkey:a» nosuchkey:a",
        "2 Label Use «likes» likes = <http://example.org/likes>",
        "3 Label Use «Bo» Bo = _:Bo",
        "4 Label Use «knows» knows = <http://example.org/knows>",
        "5 Label Use «Cy» Cy = _:Cy",
        "6 Identifier Use «urn:misplaced» urn:misplaced = <urn:misplaced>",
        "8 Identifier Use «<urn:T>» <urn:T> = <urn:T>",
        "9 Label Subject «Di» Di = _:Di",
        "11 Label Use «Ed» Ed = _:Ed",
    ];
    assert_eq!(knotlet(text), expected);
}

#[test]
fn a_cut_between_chunks_changes_nothing() {
    let text = "# c\nAda\n\n  # d\n  likes\n    Bo\nno:a\n  p\n    foaf:b\n";
    let cut_at = |cut| with_cut(&mut Knotlet::new(&ReadOptions::default()), text, cut);
    for (at, _) in text.match_indices([' ', '\n']) {
        assert_eq!(cut_at(at + 1), cut_at(0), "cut after byte {at}");
    }
}

#[test]
fn spans_stay_within_damaged_text() {
    // Listing a mention takes the text at its span.
    for text in damaged("# é\n: é\n  é|union\n    - > é |é:é\n  :é |inverse\n    <é>\n   é\\|:é\n") {
        knotlet(&text);
    }
}
