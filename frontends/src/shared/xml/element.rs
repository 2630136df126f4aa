//! From a start tag to an element, with its names and values resolved.

use std::borrow::Cow;
use std::hash::Hash;
use std::sync::Arc;
use std::{iter, mem};

use foldhash::HashSet;
use xlat_ir::suggest::shorten;
use xlat_ir::{Diagnostic, Span};

use super::cache::Cache;
use super::entities::Entities;
use super::names::{Name, Namespaces, Owner, check_declaration, declared_prefix};
use super::syntax::{Cursor, RawAttribute, ill_formed};

pub struct Attribute<'t> {
    pub name: Arc<Name>,
    pub value: Cow<'t, str>,
    pub span: Span,
}

pub struct Element<'t> {
    pub name: Arc<Name>,
    pub attributes: Vec<Attribute<'t>>,
    /// The prefixes that it declares. The default namespace has the empty one.
    pub declarations: Vec<(&'t str, Arc<str>)>,
    /// Its start tag.
    pub span: Span,
    /// Whether that ends with `/>`.
    pub closes_itself: bool,
}

/// A start tag whose name has been read.
pub struct Tag<'t> {
    pub name: &'t str,
    pub rest: Cursor<'t>,
    pub span: Span,
}

/// What the names and references of a document mean.
pub struct Meanings {
    pub entities: Entities,
    pub namespaces: Namespaces,
    elements: Cache,
    attributes: Cache,
}

/// Lists whose room the next tag uses again.
#[derive(Default)]
pub struct Buffers<'t> {
    /// The attributes from the first with a new name on. They wait for the last declaration of their tag.
    unresolved: Vec<(&'t str, Cow<'t, str>, Span)>,
    attributes: Vec<Attribute<'t>>,
}

impl<'t> Buffers<'t> {
    #[inline]
    pub fn take_back(&mut self, element: Element<'t>) {
        self.attributes = element.attributes;
    }
}

impl Meanings {
    pub fn new(entities: Entities) -> Self {
        Meanings {
            entities,
            namespaces: Namespaces::new(),
            elements: Cache::new(Owner::Element),
            attributes: Cache::new(Owner::Attribute),
        }
    }

    /// Reads the rest of `tag`, and declares its namespaces. If it `is_plain`, its values stand for themselves.
    #[inline]
    pub fn element<'t>(
        &mut self,
        mut tag: Tag<'t>,
        is_plain: bool,
        buffers: &mut Buffers<'t>,
    ) -> Result<Element<'t>, Diagnostic> {
        if tag.name.is_empty() {
            return Err(tag.rest.expected("a name"));
        }
        let mut declarations = Vec::new();
        buffers.unresolved.clear();
        buffers.attributes.clear();
        while let Some(RawAttribute { name, value, span }) = tag.rest.attribute()? {
            let start = span.end - 1 - value.len();
            let value = self
                .entities
                .attribute_value(tag.name, name, value, is_plain)
                .map_err(|problem| problem.map_span(|at| start + at.start..start + at.end))?;
            if let Some(prefix) = declared_prefix(name) {
                check_declaration(name, &value, self.entities.is_xml_1_1).map_err(|problem| problem.at(span))?;
                declarations.push((prefix, value.into()));
            } else if buffers.unresolved.is_empty()
                && let Some(name) = self.attributes.known(name, &self.namespaces)
            {
                // Unlike `push`, this builds the attribute in its place, and the copy is slow.
                buffers.attributes.extend(iter::once_with(|| Attribute { name, value, span }));
            } else {
                buffers.unresolved.push((name, value, span));
            }
        }
        if !declarations.is_empty() || !buffers.unresolved.is_empty() {
            self.declare(&declarations)?;
            self.resolve(buffers)?;
        }
        let attributes = mem::take(&mut buffers.attributes);
        if let Some(second) = repeated(&attributes, |each| (each.name.local(), &each.name.namespace)) {
            let problem = ill_formed(format!("the attribute `{}` is repeated", shorten(&second.name.qualified)));
            return Err(problem.hint("for a second value, write a property element").at(second.span.clone()));
        }
        let name = self.elements.name(tag.name, &self.namespaces)?;
        Ok(Element { name, attributes, declarations, span: tag.span, closes_itself: tag.rest.rest == "/>" })
    }

    /// Resolves the names of all attributes of a tag, under its own declarations.
    fn resolve(&mut self, Buffers { unresolved, attributes }: &mut Buffers<'_>) -> Result<(), Diagnostic> {
        let mut resolve = |qualified: &str, span: &Span| {
            self.attributes.name(qualified, &self.namespaces).map_err(|problem| problem.at(span.clone()))
        };
        for attribute in attributes.iter_mut() {
            attribute.name = resolve(&attribute.name.qualified, &attribute.span)?;
        }
        for (name, value, span) in unresolved.drain(..) {
            attributes.push(Attribute { name: resolve(name, &span)?, value, span });
        }
        Ok(())
    }

    fn declare(&mut self, declarations: &[(&str, Arc<str>)]) -> Result<(), Diagnostic> {
        if let Some((prefix, _)) = repeated(declarations, |(prefix, _)| prefix) {
            return Err(ill_formed(format!("this tag declares the prefix `{}:` twice", shorten(prefix))));
        }
        for (prefix, namespace) in declarations {
            self.namespaces.declare(prefix, namespace.clone());
        }
        Ok(())
    }
}

/// The first of `items` that has the key of an earlier one.
#[inline]
fn repeated<'i, T, K: Hash + Eq>(items: &'i [T], key: impl Fn(&'i T) -> K) -> Option<&'i T> {
    // For a few, a table costs more than it saves.
    if items.len() <= 8 {
        let at = (1..items.len()).find(|&at| items[..at].iter().any(|earlier| key(earlier) == key(&items[at])))?;
        return Some(&items[at]);
    }
    let mut seen = HashSet::default();
    items.iter().find(|item| !seen.insert(key(item)))
}
