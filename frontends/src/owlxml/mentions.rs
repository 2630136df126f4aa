//! Where OWL/XML has its names and its comments.
//!
//! A tag and its parent tell the role of a name, however broken the axiom is. The prefixes come before the axioms, so
//! this runs when reading is over, with the prefixes that reading found.

use xlat_ir::{Events, MentionKind, MentionRole, Span, Term};

use super::names::{Names, Scope, label, prefix_name};
use super::node::{Node, trimmed};
use crate::ReadOptions;
use crate::shared::markup::mention_comments;
use crate::shared::xml::{Attribute, Item, Xml};

/// How often the pass goes on after XML that is not well-formed.
const MAX_FAULTS: usize = 100;

struct Pass<'p, 's> {
    text: &'p str,
    options: &'p ReadOptions,
    names: &'p mut Names,
    events: &'p mut Events<'s>,
}

/// Reports the mentions of the whole text.
pub fn report(text: &str, options: &ReadOptions, names: &mut Names, events: &mut Events<'_>) {
    let mut pass = Pass { text, options, names, events };
    let mut xml = Xml::new(text, options.limits);
    let outermost = Scope::outermost(options);
    let mut open: Vec<(Node, Scope)> = Vec::new();
    let (mut faults, mut done) = (0, 0);
    while faults < MAX_FAULTS {
        let item = xml.next();
        // What gives no item, such as a DOCTYPE or broken markup, may hold comments too.
        if !matches!(item, Ok(Item::Text(..))) {
            mention_comments(text, done..xml.offset(), pass.events);
        }
        done = xml.offset();
        match item {
            Ok(Item::Open(element)) => {
                let (node, parent) = (Node::new(element), open.last());
                let outer = parent.map_or(&outermost, |(_, scope)| scope);
                let scope = pass.names.enter(outer, &node).unwrap_or_else(|_| outer.clone());
                pass.tag(&node, parent.is_some_and(|(parent, _)| parent.name() == "Declaration"), &scope);
                open.push((node, scope));
            }
            Ok(Item::Text(piece, span)) => {
                if let Some((node, _)) = open.last_mut() {
                    node.add_text(&piece, xml.visible(&piece, span));
                }
            }
            Ok(Item::Close) => {
                if let Some((node, scope)) = open.pop() {
                    pass.content(&node, &scope);
                }
            }
            Ok(Item::Aside(_)) => {}
            Ok(Item::End) => break,
            Err(_) => faults += 1,
        }
    }
    mention_comments(text, done..text.len(), pass.events);
}

impl Pass<'_, '_> {
    fn tag(&mut self, node: &Node, is_declared: bool, scope: &Scope) {
        let role = if is_declared { MentionRole::Subject } else { MentionRole::Use };
        for attribute in &node.element.attributes {
            let (value, span) = (&attribute.value, self.value_span(attribute));
            match attribute.name.qualified.as_str() {
                "IRI" | "versionIRI" | "datatypeIRI" | "facet" => self.iri(value, role, scope, span),
                "ontologyIRI" => self.iri(value, MentionRole::Subject, scope, span),
                "abbreviatedIRI" => self.abbreviated(value, role, span),
                "nodeID" => {
                    let label = label(value);
                    self.identifier(role, label.as_deref().map(|label| Term::blank(self.options.scope, label)), span);
                }
                "name" if node.name() == "Prefix" => {
                    let namespace = node.attribute("IRI").and_then(|it| self.names.iri(&it.value, scope, 0..0).ok());
                    self.prefix(prefix_name(value), MentionRole::Declaration, namespace.as_deref(), span);
                }
                _ => {}
            }
        }
    }

    fn content(&mut self, node: &Node, scope: &Scope) {
        match (node.name(), node.text_span.clone()) {
            ("IRI" | "Import", Some(span)) => self.iri(&node.text, MentionRole::Use, scope, span),
            ("AbbreviatedIRI", Some(span)) => self.abbreviated(&node.text, MentionRole::Use, span),
            _ => {}
        }
    }

    /// The place of the value of `attribute`, with its quotes.
    fn value_span(&self, Attribute { span, .. }: &Attribute) -> Span {
        span.start + self.text[span.clone()].find(['"', '\'']).unwrap_or(0)..span.end
    }

    fn iri(&mut self, reference: &str, role: MentionRole, scope: &Scope, span: Span) {
        let iri = self.names.iri(reference, scope, span.clone()).ok();
        self.identifier(role, iri.as_deref().map(Term::Iri), span);
    }

    fn abbreviated(&mut self, name: &str, role: MentionRole, span: Span) {
        let (prefix, _) = trimmed(name).split_once(':').unwrap_or_default();
        let namespace = self.names.namespace(prefix).map(String::from);
        // This spares the search for a similar prefix, which only an error needs.
        let iri = if namespace.is_some() { self.names.expand(name, span.clone()).ok() } else { None };
        self.identifier(role, iri.as_deref().map(Term::Iri), span.clone());
        self.prefix(prefix, MentionRole::Use, namespace.as_deref(), span);
    }

    /// Reports `prefix`, if the value at `span` starts with it and not with an entity.
    fn prefix(&mut self, prefix: &str, role: MentionRole, namespace: Option<&str>, span: Span) {
        let value = &self.text[span.clone()];
        let inside = value.strip_prefix(['"', '\'']).unwrap_or(value).trim_start();
        if inside.starts_with(prefix) {
            let start = span.end - inside.len();
            self.events.mention(
                MentionKind::Prefix,
                role,
                prefix,
                namespace.map(Term::Iri),
                start..start + prefix.len(),
            );
        }
    }

    fn identifier(&mut self, role: MentionRole, meaning: Option<Term<'_>>, span: Span) {
        self.events.mention(MentionKind::Identifier, role, &self.text[span.clone()], meaning, span);
    }
}
