//! The mentions of OWL/XML.

use xlat_frontends::{ReadOptions, owlxml};

fn mentions(text: &str) -> Vec<String> {
    super::mentions(&mut *owlxml::reader(&ReadOptions::default()), text)
}

#[test]
fn names_and_comments_are_reported_with_their_roles() {
    let text = r##"<!-- Größe -->
<Ontology xmlns="http://www.w3.org/2002/07/owl#" xml:base="urn:o" ontologyIRI="urn:o">
<Prefix name="x" IRI="urn:x:"/>
<Declaration><Class abbreviatedIRI="x:A"/></Declaration>
<AnnotationAssertion><AnnotationProperty IRI="#p"/> <!-- inside -->
<AnonymousIndividual nodeID="_:b"/><AbbreviatedIRI> x:B </AbbreviatedIRI></AnnotationAssertion>
</Ontology>"##;
    let expected = [
        "1 Comment Use «<!-- Größe -->» Größe",
        "2 Identifier Subject «\"urn:o\"» \"urn:o\" = <urn:o>",
        "3 Prefix Declaration «x» x = <urn:x:>",
        "3 Identifier Use «\"urn:x:\"» \"urn:x:\" = <urn:x:>",
        "4 Identifier Subject «\"x:A\"» \"x:A\" = <urn:x:A>",
        "4 Prefix Use «x» x = <urn:x:>",
        "5 Identifier Use «\"#p\"» \"#p\" = <urn:o#p>",
        "5 Comment Use «<!-- inside -->» inside",
        "6 Identifier Use «\"_:b\"» \"_:b\" = _:b",
        "6 Prefix Use «x» x = <urn:x:>",
        "6 Identifier Use «x:B» x:B = <urn:x:B>",
    ];
    assert_eq!(mentions(text), expected);
}

#[test]
fn bad_axioms_and_what_follows_broken_xml_are_reported() {
    let text = "<Ontology xmlns='http://www.w3.org/2002/07/owl#'>
<SubClasOf><Class abbreviatedIRI='bad:A'/></SubClasOf>
<Annotation><Literal>&unknown;</Literal></Annotation>
<Import>urn:i</Import> <!-- not closed";
    let expected = [
        "2 Identifier Use «'bad:A'» 'bad:A'",
        "2 Prefix Use «bad» bad",
        "4 Identifier Use «urn:i» urn:i = <urn:i>",
        "4 Comment Use «<!-- not closed» not closed",
    ];
    assert_eq!(mentions(text), expected);
}
