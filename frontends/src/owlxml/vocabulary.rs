//! The elements of OWL/XML, and the attributes and the content that each may have.

use xlat_ir::owl::{Constructor, Form};
use xlat_ir::suggest::{did_you_mean, either, shorten};
use xlat_ir::{Diagnostic, Span};

use super::node::Node;
use crate::shared::axioms::is_axiom;
use crate::shared::xml::Attribute;
use crate::shared::xml::names::XML;

const SCHEMA_INSTANCE: &str = "http://www.w3.org/2001/XMLSchema-instance";
const NAMING: &[&str] = &["IRI", "abbreviatedIRI"];

#[derive(Clone, Copy, PartialEq)]
enum Content {
    Nothing,
    Text,
    Elements,
}

/// The elements that the table of axioms and constructors does not have, or that differ from its others.
const SPECIAL: [(&str, &[&str], Content); 12] = [
    ("IRI", &[], Content::Text),
    ("AbbreviatedIRI", &[], Content::Text),
    ("Literal", &["datatypeIRI", "xml:lang"], Content::Text),
    ("Annotation", &[], Content::Elements),
    ("Declaration", &[], Content::Elements),
    ("AnonymousIndividual", &["nodeID"], Content::Nothing),
    ("FacetRestriction", &["facet"], Content::Elements),
    ("Variable", NAMING, Content::Nothing),
    ("BuiltInAtom", NAMING, Content::Elements),
    ("Prefix", &["name", "IRI"], Content::Nothing),
    ("Import", &[], Content::Text),
    ("Ontology", &["ontologyIRI", "versionIRI"], Content::Elements),
];

/// Whether the element `name` stands for an entity.
pub fn is_entity(name: &str) -> bool {
    Form::all().take_while(|form| form.is_declaration()).any(|form| form.name() == name)
}

/// The attributes and the content of the element `name`, if there is one.
fn model(name: &str) -> Option<(&'static [&'static str], Content)> {
    if is_entity(name) {
        return Some((NAMING, Content::Nothing));
    }
    if let Some(&(_, attributes, content)) = SPECIAL.iter().find(|(known, ..)| *known == name) {
        return Some((attributes, content));
    }
    match Constructor::all().iter().find(|constructor| constructor.name == name) {
        Some(constructor) if constructor.op.is_cardinality() => Some((&["cardinality"], Content::Elements)),
        Some(_) => Some((&[], Content::Elements)),
        None => is_axiom(name).then_some((&[], Content::Elements)),
    }
}

/// Checks the name, the attributes and the kind of content of `node`, in a document whose root is in `namespace`.
pub fn check(node: &Node, namespace: &str) -> Result<(), Diagnostic> {
    let name = node.name();
    if *node.element.name.namespace != *namespace {
        let message = format!("`{}` is not in the namespace of OWL", shorten(&node.element.name.qualified));
        return Err(Diagnostic::error(message).at(node.span()));
    }
    let (attributes, content) = model(name).ok_or_else(|| unknown_element(name).at(node.span()))?;
    for attribute in &node.element.attributes {
        if !attributes.contains(&attribute.name.qualified.as_str()) && !is_about_xml(attribute) {
            return Err(unknown_attribute(name, attribute, attributes));
        }
    }
    if let (Some(child), Content::Nothing | Content::Text) = (node.children.first(), content) {
        let hint = match name {
            "Literal" => "to have markup in a literal, write each `<` as `&lt;`".into(),
            _ => format!("close the {name} before this"),
        };
        return Err(Diagnostic::error(format!("{name} cannot hold an element")).hint(hint).at(child.span()));
    }
    match &node.text_span {
        Some(span) if content != Content::Text => Err(stray_text(name, span.clone())),
        _ => Ok(()),
    }
}

/// Whether `attribute` can stand on any element.
fn is_about_xml(Attribute { name, .. }: &Attribute) -> bool {
    match &*name.namespace {
        XML => matches!(name.local(), "base" | "lang" | "space" | "id"),
        namespace => namespace == SCHEMA_INSTANCE,
    }
}

fn unknown_element(name: &str) -> Diagnostic {
    let constructors = Constructor::all().iter().map(|constructor| constructor.name);
    let mut known: Vec<_> = Form::all().map(Form::name).chain(constructors).chain(SPECIAL.map(|(it, ..)| it)).collect();
    known.sort_unstable();
    known.dedup();
    // The drafts of OWL/XML had these names.
    let meant = match name {
        "OWLClass" => "Class",
        "Individual" => "NamedIndividual",
        "Constant" => "Literal",
        _ => name,
    };
    Diagnostic::error(format!("`{}` is not an element of OWL/XML", shorten(name))).hint_each(did_you_mean(meant, known))
}

fn unknown_attribute(element: &str, attribute: &Attribute, known: &[&str]) -> Diagnostic {
    let hint = did_you_mean(attribute.name.local(), known.iter().copied()).unwrap_or_else(|| match known {
        [] if matches!(element, "Import" | "IRI" | "AbbreviatedIRI") => format!("write <{element}>…</{element}>"),
        [] => "remove it".into(),
        _ => format!("it can have {}", either(&known.iter().map(|name| format!("`{name}`")).collect::<Vec<_>>())),
    });
    let message = format!("{element} has no attribute `{}`", shorten(&attribute.name.qualified));
    Diagnostic::error(message).hint(hint).at(attribute.span.clone())
}

/// The error for the text at `span`, which stands in `element`.
pub fn stray_text(element: &str, span: Span) -> Diagnostic {
    let hint = match element {
        _ if is_entity(element) => format!("write <{element} IRI=\"…\"/>"),
        _ => "a value stands in <Literal>, and a comment in <!-- -->".into(),
    };
    Diagnostic::error(format!("{element} cannot hold text")).hint(hint).at(span)
}
