//! From elements to trees, with every name resolved.

use bumpalo::Bump;
use xlat_ir::blank::Mint;
use xlat_ir::suggest::shorten;
use xlat_ir::{Diagnostic, Term};

use super::literal::literal;
use super::names::{Names, Scope, label};
use super::node::{Node, trimmed};
use super::tree::{Shape, Tree};
use super::vocabulary::{self, is_entity};
use crate::shared::terminals::hold;
use crate::shared::xml::Attribute;
use crate::shared::xml::syntax::is_number;

type Result<T> = std::result::Result<T, Diagnostic>;

pub struct Lowering<'a, 'n> {
    /// That of the root, which all elements share.
    pub namespace: &'n str,
    pub names: &'n mut Names,
    pub mint: Mint,
    pub arena: &'a Bump,
}

/// The IRI that an attribute or the text of `node` gives, as an argument of that element.
fn iri_argument<'a>(iri: &'a str, node: &Node) -> Tree<'a> {
    Tree { shape: Shape::Leaf("IRI", Term::Iri(iri)), span: node.span() }
}

impl<'a> Lowering<'a, '_> {
    /// Checks `node` but for its children, and returns the scope within it.
    pub fn enter(&mut self, node: &Node, outer: &Scope) -> Result<Scope> {
        vocabulary::check(node, self.namespace)?;
        self.names.warnings.extend(idle_language(node));
        self.names.enter(outer, node)
    }

    pub fn tree(&mut self, node: &'a Node, outer: &Scope) -> Result<Tree<'a>> {
        let scope = &self.enter(node, outer)?;
        let shape = match node.name() {
            name if is_entity(name) => Shape::Leaf(name, Term::Iri(self.named(node, scope)?)),
            "IRI" | "AbbreviatedIRI" => Shape::Leaf("IRI", Term::Iri(self.spelt(node, scope)?)),
            name @ "Literal" => Shape::Leaf(name, literal(node, scope, self.names, self.arena)?),
            name @ "AnonymousIndividual" => Shape::Leaf(name, self.anonymous(node.required("nodeID")?)?),
            name => Shape::Call(name, self.arguments(node, scope)?),
        };
        Ok(Tree { shape, span: node.span() })
    }

    /// The arguments that functional syntax has where OWL/XML has the attributes and the content of `node`.
    fn arguments(&mut self, node: &'a Node, scope: &Scope) -> Result<Vec<Tree<'a>>> {
        check_count(node)?;
        let name = node.name();
        let mut args = Vec::with_capacity(node.children.len() + 1);
        match name {
            "Import" => args.push(iri_argument(self.spelt(node, scope)?, node)),
            "Variable" | "BuiltInAtom" => args.push(iri_argument(self.named(node, scope)?, node)),
            _ if name.ends_with("Cardinality") => args.push(cardinality(node.required("cardinality")?)?),
            _ => {}
        }
        for child in &node.children {
            match name {
                "DatatypeRestriction" if !args.is_empty() => args.extend(self.facet(child, scope)?),
                "Declaration" => args.push(declared(self.tree(child, scope)?)),
                _ => args.push(self.tree(child, scope)?),
            }
        }
        if name == "HasKey" { group_keys(args, node) } else { Ok(args) }
    }

    /// The facet and the value of a `FacetRestriction`.
    fn facet(&mut self, node: &'a Node, outer: &Scope) -> Result<[Tree<'a>; 2]> {
        let scope = &self.enter(node, outer)?;
        match (node.name(), &node.children[..]) {
            ("FacetRestriction", [value]) => {
                Ok([iri_argument(self.iri(node.required("facet")?, scope)?, node), self.tree(value, scope)?])
            }
            ("FacetRestriction", _) => Err(Diagnostic::error("a FacetRestriction holds one Literal").at(node.span())),
            (name, _) => Err(Diagnostic::error(format!("expected a FacetRestriction, found `{name}`")).at(node.span())),
        }
    }

    pub fn iri(&mut self, attribute: &'a Attribute, scope: &Scope) -> Result<&'a str> {
        Ok(hold(self.names.iri(&attribute.value, scope, attribute.span.clone())?, self.arena))
    }

    /// The IRI that an attribute of `node` gives.
    fn named(&mut self, node: &'a Node, scope: &Scope) -> Result<&'a str> {
        match (node.attribute("IRI"), node.attribute("abbreviatedIRI")) {
            (Some(full), None) => self.iri(full, scope),
            (None, Some(short)) => Ok(self.arena.alloc_str(&self.names.expand(&short.value, short.span.clone())?)),
            _ => {
                let message = format!("{} needs either the attribute `IRI` or `abbreviatedIRI`", node.name());
                Err(Diagnostic::error(message).at(node.span()))
            }
        }
    }

    /// The IRI that the text of `node` gives.
    fn spelt(&mut self, node: &'a Node, scope: &Scope) -> Result<&'a str> {
        let span = node.text_span.clone().unwrap_or_else(|| node.span());
        match node.name() {
            "AbbreviatedIRI" => Ok(self.arena.alloc_str(&self.names.expand(&node.text, span)?)),
            "Import" if node.text_span.is_none() => {
                Err(Diagnostic::error("this Import is empty").hint("write <Import>IRI</Import>").at(span))
            }
            _ => Ok(hold(self.names.iri(&node.text, scope, span)?, self.arena)),
        }
    }

    fn anonymous(&self, node_id: &Attribute) -> Result<Term<'a>> {
        let empty = || Diagnostic::error("this `nodeID` is empty").at(node_id.span.clone());
        Ok(self.mint.labelled(self.arena.alloc_str(&label(&node_id.value).ok_or_else(empty)?)))
    }
}

/// The warning for a language on another element than a `Literal`, where OWL API does not heed it either.
pub fn idle_language(node: &Node) -> Option<Diagnostic> {
    let language = node.attribute("xml:lang").filter(|it| node.name() != "Literal" && !it.value.is_empty())?;
    let warning = Diagnostic::warning("this language is given to no literal");
    Some(warning.hint("put `xml:lang` on each Literal that has it").at(language.span.clone()))
}

/// Checks the number of children where it is not that of the arguments, which the table would speak of.
fn check_count(node: &Node) -> Result<()> {
    let content = match (node.name(), node.children.len()) {
        ("DatatypeRestriction", 0 | 1) => "a Datatype, and then a FacetRestriction or more",
        (name, 0 | 3..) if name.ends_with("Cardinality") => "a property, and then perhaps a class or a data range",
        _ => return Ok(()),
    };
    Err(Diagnostic::error(format!("{} holds {content}", node.name())).at(node.span()))
}

fn cardinality<'a>(Attribute { value, span, .. }: &'a Attribute<'_>) -> Result<Tree<'a>> {
    let number = trimmed(value);
    let digits = number.strip_prefix('+').unwrap_or(number);
    if !is_number(digits, 10) {
        let message = format!("a cardinality is a whole number from 0 up, and not `{}`", shorten(value));
        return Err(Diagnostic::error(message).at(span.clone()));
    }
    Ok(Tree { shape: Shape::Number(digits), span: span.clone() })
}

/// A child of a `Declaration`. There an entity is a constructor around its name.
fn declared(tree: Tree<'_>) -> Tree<'_> {
    match tree.shape {
        Shape::Leaf(kind, _) if is_entity(kind) => {
            Tree { span: tree.span.clone(), shape: Shape::Call(kind, vec![tree]) }
        }
        _ => tree,
    }
}

/// The children of the `HasKey` at `node`, with its object properties and its data properties each in a group.
fn group_keys<'a>(mut args: Vec<Tree<'a>>, node: &Node) -> Result<Vec<Tree<'a>>> {
    let Some(class) = args.iter().position(|arg| !matches!(arg.shape, Shape::Call("Annotation", _))) else {
        return Err(Diagnostic::error("a HasKey holds a class, and then its properties").at(node.span()));
    };
    let (data, objects) = args.drain(class + 1..).partition(|arg| matches!(arg.shape, Shape::Leaf("DataProperty", _)));
    args.extend([objects, data].map(|members| Tree { shape: Shape::Group(members), span: node.span() }));
    Ok(args)
}
