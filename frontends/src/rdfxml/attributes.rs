//! The attributes of an element, sorted by their meaning.

use std::borrow::Cow;

use xlat_ir::Diagnostic;
use xlat_ir::vocab::rdf;

use super::outlet::Outlet;
use super::scope::{Scope, Scopes};
use super::vocabulary::unknown_attribute;
use crate::shared::xml::Attribute;
use crate::shared::xml::anchor::Anchor;
use crate::shared::xml::names::{Name, XML};

const ITS: &str = "http://www.w3.org/2005/11/its";

/// The attributes that are syntax, and not properties.
#[derive(Clone, Copy)]
pub enum Syntax {
    Id,
    About,
    NodeId,
    Resource,
    Datatype,
    ParseType,
    Annotation,
    AnnotationNodeId,
}

impl Syntax {
    const COUNT: usize = Syntax::AnnotationNodeId as usize + 1;

    #[inline]
    fn of(rdf_name: &str) -> Option<Self> {
        match rdf_name {
            "ID" => Some(Syntax::Id),
            "about" => Some(Syntax::About),
            "nodeID" => Some(Syntax::NodeId),
            "resource" => Some(Syntax::Resource),
            "datatype" => Some(Syntax::Datatype),
            "parseType" => Some(Syntax::ParseType),
            "annotation" => Some(Syntax::Annotation),
            "annotationNodeID" => Some(Syntax::AnnotationNodeId),
            _ => None,
        }
    }
}

/// Whether `name` is one that old files write without `rdf:`.
#[inline]
fn is_unqualified(name: &Name) -> bool {
    name.namespace.is_empty() && matches!(name.local(), "ID" | "about" | "resource" | "parseType" | "type")
}

/// The IRI that the name of an attribute stands for.
pub fn attribute_iri(name: &Name) -> Cow<'_, str> {
    if is_unqualified(name) { [rdf::NS, name.local()].concat().into() } else { name.iri().into() }
}

/// What follows the namespace of RDF in that IRI, if it starts so.
#[inline]
fn rdf_name(name: &Name) -> Option<&str> {
    if is_unqualified(name) { Some(name.local()) } else { name.iri().strip_prefix(rdf::NS) }
}

/// Whether XML keeps `name` for itself.
#[inline]
fn is_reserved(name: &Name) -> bool {
    matches!(name.qualified.as_bytes(), [b'x' | b'X', b'm' | b'M', b'l' | b'L', ..])
}

#[derive(Default)]
pub struct Attributes<'a> {
    /// The first of each kind of [`Syntax`], until it is taken.
    syntax: [Option<&'a Attribute<'a>>; Syntax::COUNT],
    /// The first that is the second of its kind, as `about` is after `rdf:about`.
    second: Option<&'a Attribute<'a>>,
    /// How many attributes of the syntax have not been taken.
    left: usize,
    pub properties: Vec<&'a Attribute<'a>>,
}

impl<'a> Attributes<'a> {
    /// Sorts `all` the attributes of an element. If any of them change the scope, that is added to `scopes`.
    #[inline]
    pub fn sort(&mut self, all: &'a [Attribute<'a>], scopes: &mut Scopes, outlet: &mut Outlet<'_, '_>) {
        let mut changed: Option<Scope> = None;
        let outer = || scopes.current().clone();
        for attribute in all {
            let Attribute { name, value, span } = attribute;
            let rdf_name = rdf_name(name);
            match (&*name.namespace, name.local(), rdf_name.and_then(Syntax::of)) {
                (.., Some(syntax)) if !is_reserved(name) => self.add(syntax, attribute),
                (XML, ..) => changed.get_or_insert_with(outer).inherit(attribute, outlet),
                (ITS, "dir", _) => changed.get_or_insert_with(outer).set_direction(attribute, outlet),
                (rdf::NS, "version", _) => changed.get_or_insert_with(outer).is_versioned = value.starts_with("1.2"),
                (ITS, "version", _) => {}
                _ if is_reserved(name) => {}
                _ => {
                    if let Some(warning) = rdf_name.and_then(|local| unknown_attribute(local, span.clone())) {
                        outlet.warn(warning);
                    }
                    self.properties.push(attribute);
                }
            }
        }
        if let Some(scope) = changed {
            scopes.push(scope);
        }
    }

    #[inline]
    fn add(&mut self, syntax: Syntax, attribute: &'a Attribute<'a>) {
        let slot = if self.has(syntax) { &mut self.second } else { &mut self.syntax[syntax as usize] };
        slot.get_or_insert(attribute);
        self.left += 1;
    }

    #[inline]
    pub fn has(&self, syntax: Syntax) -> bool {
        self.syntax[syntax as usize].is_some()
    }

    #[inline]
    pub fn take(&mut self, syntax: Syntax) -> Option<&'a Attribute<'a>> {
        let attribute = self.syntax[syntax as usize].take()?;
        self.left -= 1;
        Some(attribute)
    }

    /// The error for an attribute of the syntax that has not been taken.
    #[inline]
    pub fn surplus(&self) -> Option<Diagnostic> {
        if self.left == 0 {
            return None;
        }
        let first = self.syntax.iter().chain([&self.second]).flatten().min_by_key(|each| each.span.start)?;
        let name = rdf_name(&first.name)?;
        let message = format!("`rdf:{name}` cannot stand on this element, or beside its other attributes");
        Some(Diagnostic::error(message).at(first.span.clone()))
    }
}

/// An attribute that is judged only later, when its window may be gone.
pub struct Deferred {
    pub attribute: Attribute<'static>,
    pub anchor: Anchor,
}

impl Deferred {
    pub fn new(Attribute { name, value, span }: &Attribute<'_>) -> Self {
        let attribute = Attribute { name: name.clone(), value: value.to_string().into(), span: span.clone() };
        Deferred { attribute, anchor: Anchor::new(span.clone()) }
    }
}
