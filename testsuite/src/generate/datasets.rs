//! Any dataset. Terms come from small pools, so that sharing, cycles and near misses of every structure are common.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

/// What a generated document may have beyond plain triples.
#[derive(Clone, Copy)]
pub struct Model {
    triple_terms: bool,
    named_graphs: bool,
}

impl Model {
    /// All of RDF 1.2.
    pub const ANY: Model = Model { triple_terms: true, named_graphs: true };
    /// Named graphs, and no triple terms.
    pub const NO_TRIPLE_TERMS: Model = Model { triple_terms: false, named_graphs: true };
    /// Triple terms, and only the default graph.
    pub const ONE_GRAPH: Model = Model { triple_terms: true, named_graphs: false };
    /// Neither.
    pub const PLAIN_GRAPH: Model = Model { triple_terms: false, named_graphs: false };
}

const IRIS: &[&str] = &[
    ":a",
    ":b",
    ":c",
    ":",
    "T:1",
    "geo:at",
    "GRAPH:x",
    "rdf:nil",
    "owl:Axiom",
    "xsd:int",
    "<geo:1,2>",
    "<urn:x:y>",
    "<http://example.org/a/b>",
    "<http://example.org/-x.>",
    "<http://example.org/rdfs>",
    "<http://example.org/@id>",
    "<http://example.org/_label>",
    "<http://example.org/é%20(x)>",
    "<http://other.example/ns#a>",
    "<http://other.example/ns#b>",
    "<http://www.w3.org/TR/turtle/>",
    "<http://example.org/../a>",
];
const BLANKS: &[&str] = &["_:x", "_:y", "_:z", "_:b1", "_:xb1", "_:a.b", "_:cell"];
const PREDICATES: &[&str] =
    &[":p", ":q", "rdf:type", "rdf:first", "rdf:rest", "rdf:value", "rdfs:label", "rdfs:label", "rdfs:subClassOf"];
const PIECES: &[&str] = &[
    "a",
    "cell",
    "type",
    "Turtle",
    "Manchester",
    "and",
    "some",
    "GRAPH",
    "LINK",
    " ",
    " ",
    "  ",
    "\\n",
    "\\n",
    "\\r",
    "\\t",
    "\\\"",
    "\\\"\\\"",
    "'",
    "\\\\",
    ":",
    ": ",
    ":>",
    "[",
    "]",
    "/",
    "|",
    "#",
    "<",
    ">",
    "-",
    "@en",
    "^^",
    "_:",
    "_:a.b",
    "rdf:type",
    "<urn:x>",
    "</script>",
    "<!--",
    "é",
    "\u{A0}",
    "\u{2028}",
    "\\u0000",
    "\\u0085",
    "\\uFEFF",
    "\\uFFFF",
    "😀",
    "1",
    ".",
    "(",
    ")",
];
const TAGS: &[&str] = &[
    "",
    "",
    "",
    "@en",
    "@pt-BR",
    "@ar--rtl",
    "@base",
    "^^xsd:integer",
    "^^xsd:boolean",
    "^^:T",
    "^^rdf:JSON",
    "^^rdf:List",
];
/// Whole texts that a reader of a typed format could take for a slip.
const ODDITIES: &[&str] = &[
    "a",
    "type",
    "label",
    "Turtle",
    "_:x",
    "'type' some a",
    ":a and :b",
    "a\\nlabel: a",
    "a\\n  > type [LINK]: a",
    "a\\nrdf:type: a",
    "a\\nTurtle: a",
    "a\\n-: a",
    "\\\"a\\\"@en",
    "a@en",
    "1^^xsd:int",
    "2,25",
    "TRUE",
];
const BARE: &[&str] = &["1", "+01", "1.50", "-.5", "1.E3", "true", "\"1\"^^xsd:decimal"];

fn pick(pool: &'static [&'static str]) -> BoxedStrategy<String> {
    select(pool).prop_map(String::from).boxed()
}

/// A quoted string of pieces that look like syntax.
pub fn text() -> impl Strategy<Value = String> {
    let joined = vec(select(PIECES), 0..4).prop_map(|pieces| pieces.concat());
    prop_oneof![3 => joined, 1 => pick(ODDITIES)].prop_map(|text| format!("\"{text}\""))
}

/// A literal.
pub fn literal() -> BoxedStrategy<String> {
    prop_oneof![4 => (text(), select(TAGS)).prop_map(|(text, tag)| text + tag), 1 => pick(BARE)].boxed()
}

/// A literal whose text is not ill-typed for its datatype.
pub fn well_typed_literal() -> BoxedStrategy<String> {
    let tags: Vec<_> = TAGS.iter().copied().filter(|tag| !tag.starts_with("^^xsd:")).collect();
    prop_oneof![4 => (text(), select(tags)).prop_map(|(text, tag)| text + tag), 1 => pick(BARE)].boxed()
}

fn node() -> BoxedStrategy<String> {
    prop_oneof![pick(&IRIS[..3]), pick(IRIS), pick(BLANKS), pick(BLANKS)].boxed()
}

fn predicate() -> BoxedStrategy<String> {
    prop_oneof![4 => pick(PREDICATES), 1 => pick(IRIS)].boxed()
}

/// Nothing, or now and then a whole-line comment.
fn comment() -> BoxedStrategy<String> {
    let note = (0..1000u32, select(&["", "\n"][..])).prop_map(|(number, gap)| format!("\n# note {number}\n{gap}"));
    prop_oneof![12 => Just(String::new()), 1 => note].boxed()
}

fn object() -> BoxedStrategy<String> {
    prop_oneof![node(), literal()]
        .prop_recursive(3, 10, 3, |object| {
            let pair = (comment(), predicate(), object.clone()).prop_map(|(comment, p, o)| format!("{comment}{p} {o}"));
            let item = (comment(), object).prop_map(|(comment, item)| comment + &item);
            prop_oneof![
                vec(pair, 0..3).prop_map(|pairs| format!("[ {} ]", pairs.join(" ; "))),
                vec(item, 0..3).prop_map(|items| format!("( {} )", items.join(" ")))
            ]
        })
        .boxed()
}

fn statement(model: Model) -> BoxedStrategy<String> {
    let subject = prop_oneof![9 => node(), 1 => Just("[]".to_owned())];
    let plain = (subject, predicate(), object()).prop_map(|(s, p, o)| format!("{s} {p} {o} ."));
    let rest = prop_oneof![pick(BLANKS), Just("()".to_owned()), object()];
    let cell = (pick(BLANKS), object(), rest)
        .prop_map(|(cell, first, rest)| format!("{cell} rdf:first {first} ; rdf:rest {rest} ."));
    let label = (node(), text()).prop_map(|(s, text)| format!("{s} rdfs:label {text} ."));
    let triple = (node(), predicate(), prop_oneof![node(), literal()]).prop_map(|(s, p, o)| format!("{s} {p} {o}"));
    let quoted = (0..8, triple, node(), object()).prop_map(|(form, triple, node, object)| match form {
        0 => format!("{triple} {{| :p {object} |}} ."),
        1 => format!("{triple} ~ {node} ."),
        2 => format!("{triple} ~ {{| :q 1 |}} ~ ~ {node} {{| :p {object} |}} ."),
        3 => format!("<< {triple} >> :p {object} ."),
        4 => format!("{node} :p << {triple} >> ."),
        5 => format!("{node} rdf:reifies <<( {triple} )>> ."),
        6 => format!("{node} :p ( <<( {triple} )>> ) ."),
        _ => format!("{triple} ; :q <<( {node} :p <<( {triple} )>> )>> ."),
    });
    let weight = if model.triple_terms { 2 } else { 0 };
    prop_oneof![6 => plain, 2 => cell, 2 => label, weight => quoted].boxed()
}

/// A TriG document, without its prefixes.
pub fn document(model: Model) -> impl Strategy<Value = String> {
    let graph = prop_oneof![5 => Just(None), u32::from(model.named_graphs) => node().prop_map(Some)];
    let block = (comment(), graph, statement(model)).prop_map(|(comment, graph, statement)| match graph {
        Some(name) => format!("{name} {{ {comment}{statement} }}\n"),
        None => format!("{comment}{statement}\n"),
    });
    vec(block, 0..10).prop_map(|blocks| blocks.concat())
}
