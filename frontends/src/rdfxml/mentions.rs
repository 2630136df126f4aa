//! The names and comments of a document. Lowering stops at ill-formed XML, so this is a pass of its own over the
//! tags, which goes on wherever it can.

use quick_xml::events::attributes::Attribute;
use quick_xml::events::{BytesStart, Event};
use xlat_ir::vocab::rdf;
use xlat_ir::{Events, MentionKind, MentionRole, OwnedTerm, Span, Term, iri};

use super::attributes::attribute_iri;
use super::names::{Nodes, id_iri};
use super::root::{self, Root};
use super::scope::Scope;
use crate::ReadOptions;
use crate::shared::markup::mention_comments;
use crate::shared::xml::doctype;
use crate::shared::xml::entities::{Entities, Place};
use crate::shared::xml::names::{Name, Namespaces, Owner, declared_prefix};
use crate::shared::xml::syntax::Cursor;

/// How often the pass starts again after markup that has no end. Each such markup costs a scan of the rest.
const MAX_RESTARTS: usize = 100;

/// What an element is taken for, by where it stands.
#[derive(Clone, Copy, PartialEq)]
enum Level {
    Node,
    Property,
    /// A part of an XML literal. Its prefixes are those of the document, but it names no term.
    Literal,
    /// A part of the document around `rdf:RDF`, which names no term either.
    Wrapper,
}

/// An element whose end tag is still to come.
struct Open {
    name: String,
    /// How many declarations of namespaces were in force before it.
    declarations: usize,
    scope: Scope,
    children: Level,
}

struct Pass<'p, 's> {
    text: &'p str,
    options: &'p ReadOptions,
    entities: Entities,
    namespaces: Namespaces,
    nodes: Nodes,
    root: Level,
    open: Vec<Open>,
    events: &'p mut Events<'s>,
}

pub fn report(text: &str, options: &ReadOptions, events: &mut Events<'_>) {
    let is_wrapped = root::survey(text, true, options.limits) == Ok(Some(Root::Wrapper));
    let mut pass = Pass {
        text,
        options,
        entities: Entities::new(text.len(), &options.limits),
        namespaces: Namespaces::new(),
        nodes: Nodes::new(options.scope),
        root: if is_wrapped { Level::Wrapper } else { Level::Node },
        open: Vec::new(),
        events,
    };
    let mut start = 0;
    for _ in 0..MAX_RESTARTS {
        let Some(broken) = pass.read_from(start) else { return };
        start = pass.broken_markup(broken);
    }
}

fn named(iri: &str) -> OwnedTerm {
    Term::Iri(iri).into()
}

fn valid(iri: &str) -> Option<OwnedTerm> {
    iri::check(iri).ok().map(|()| named(iri))
}

impl Pass<'_, '_> {
    /// Reads the text from `start` on, and returns where its markup breaks, if it does.
    fn read_from(&mut self, start: usize) -> Option<usize> {
        // The reader would leave a byte-order mark out of its count.
        let rest = self.text[start..].trim_start_matches('\u{FEFF}');
        let start = self.text.len() - rest.len();
        let mut reader = quick_xml::Reader::from_str(rest);
        let config = reader.config_mut();
        config.check_end_names = false;
        config.allow_unmatched_ends = true;
        config.allow_dangling_amp = true;
        while self.open.len() <= self.options.limits.max_depth {
            let from = start + reader.buffer_position() as usize;
            let Ok(event) = reader.read_event() else { return Some(from) };
            let span = from..start + reader.buffer_position() as usize;
            match event {
                Event::Start(tag) => self.start_tag(&tag),
                Event::Empty(tag) => {
                    self.start_tag(&tag);
                    self.close();
                }
                Event::End(tag) => self.end_tag(tag.name().0),
                Event::Comment(_) => mention_comments(self.text, span, self.events),
                Event::DocType(_) => {
                    // Lowering reports the error. The entities before it are declared all the same.
                    _ = doctype::read(
                        Cursor::new(self.text.get(span.clone()).unwrap_or_default(), 0),
                        &mut self.entities,
                    );
                    mention_comments(self.text, span, self.events);
                }
                Event::Eof => break,
                _ => {}
            }
        }
        None
    }

    /// Reports what it can of the broken markup at `start`, and returns where to go on.
    fn broken_markup(&mut self, start: usize) -> usize {
        let text = self.text;
        let start = text.floor_char_boundary(start);
        if text[start..].starts_with("<!--") {
            mention_comments(text, start..text.len(), self.events);
            return text.len();
        }
        let inside = text.ceil_char_boundary(start + 1);
        let end = text[inside..].find('<').map_or(text.len(), |length| inside + length);
        let content = &text[inside..end];
        if content.starts_with(char::is_alphabetic) {
            let name_length = content.find(char::is_whitespace).unwrap_or(content.len());
            self.start_tag(&BytesStart::from_content(content, name_length));
            if content.trim_end().ends_with("/>") {
                self.close();
            }
        }
        end
    }

    fn start_tag(&mut self, tag: &BytesStart<'_>) {
        let mut attributes = tag.attributes();
        let attributes: Vec<Attribute<'_>> = attributes.with_checks(false).flatten().collect();
        let (level, scope) = match self.open.last() {
            Some(parent) => (parent.children, parent.scope.clone()),
            None => (self.root, Scope::new(self.options.base_or_url())),
        };
        let children = match level {
            Level::Node => Level::Property,
            Level::Property => Level::Node,
            Level::Literal | Level::Wrapper => level,
        };
        let mut element = Open { name: tag.name().0.into(), declarations: self.namespaces.count(), scope, children };
        // Declarations hold for the whole tag, wherever they stand in it.
        for attribute in &attributes {
            if let Some(prefix) = declared_prefix(attribute.key.0) {
                self.declare(prefix, attribute);
            } else if attribute.key.0 == "xml:base" && level != Level::Literal {
                self.rebase(attribute, &mut element.scope);
            }
        }
        let name = self.name(tag.name().0, level, Owner::Element);
        let is_rdf = name.map_or(level != Level::Wrapper, |name| name.iri().strip_prefix(rdf::NS) == Some("RDF"));
        if is_rdf && (self.open.is_empty() || level == Level::Wrapper) {
            element.children = Level::Node;
        }
        for attribute in &attributes {
            if declared_prefix(attribute.key.0).is_none() && !attribute.key.0.starts_with("xml:") {
                self.attribute(attribute, level, &mut element);
            }
        }
        self.open.push(element);
    }

    /// Closes the element called `name` and all that are open in it, or the innermost if none is called so.
    fn end_tag(&mut self, name: &str) {
        let depth = self.open.iter().rposition(|open| open.name == name).unwrap_or(self.open.len().saturating_sub(1));
        while self.open.len() > depth + 1 {
            self.close();
        }
        let level = self.open[..depth].last().map_or(self.root, |parent| parent.children);
        self.name(name, level, Owner::Element);
        self.close();
    }

    fn close(&mut self) {
        if let Some(element) = self.open.pop() {
            self.namespaces.truncate(element.declarations);
        }
    }

    fn declare(&mut self, prefix: &str, attribute: &Attribute<'_>) {
        let namespace = self.value(attribute).unwrap_or_default();
        if let Some(key) = self.span_of(attribute.key.0) {
            self.mention(
                MentionKind::Prefix,
                MentionRole::Declaration,
                valid(&namespace),
                key.end - prefix.len()..key.end,
            );
        }
        self.mention_value(attribute, MentionRole::Use, valid(&namespace));
        self.namespaces.declare(prefix, namespace.into());
    }

    fn rebase(&mut self, attribute: &Attribute<'_>, scope: &mut Scope) {
        let base = self.value(attribute).and_then(|reference| scope.resolve(&reference).ok());
        self.mention_value(attribute, MentionRole::Use, base.as_deref().map(named));
        if base.is_none_or(|base| scope.set_base(&base).is_err()) {
            *scope = Scope::new(None);
        }
    }

    /// Reports the name of an attribute of `element`, and its value if that names a term.
    fn attribute(&mut self, attribute: &Attribute<'_>, level: Level, element: &mut Open) {
        let name = self.name(attribute.key.0, level, Owner::Attribute);
        let iri = name.as_ref().map(attribute_iri).unwrap_or_default();
        let (Some(local), Level::Node | Level::Property) = (iri.strip_prefix(rdf::NS), level) else { return };
        let value = self.value(attribute);
        let meaning = match local {
            "about" | "resource" | "datatype" | "type" | "annotation" => {
                value.and_then(|reference| element.scope.resolve(&reference).ok()).as_deref().map(named)
            }
            "ID" => value.and_then(|name| id_iri(&name, &element.scope).ok()).as_deref().map(named),
            "nodeID" | "annotationNodeID" => value.and_then(|name| self.nodes.labelled(&name).ok()),
            "parseType" => {
                element.children = match value.as_deref() {
                    Some("Resource") => Level::Property,
                    Some("Collection" | "Triple") => Level::Node,
                    _ => Level::Literal,
                };
                return;
            }
            _ => return,
        };
        let is_subject = local == "about" || level == Level::Node && matches!(local, "ID" | "nodeID");
        self.mention_value(attribute, if is_subject { MentionRole::Subject } else { MentionRole::Use }, meaning);
    }

    /// Reports the name of an element or an attribute, and its prefix. Returns it, if it can be resolved.
    fn name(&mut self, qualified: &str, level: Level, owner: Owner) -> Option<Name> {
        let span = self.span_of(qualified).filter(|span| !span.is_empty())?;
        let mut is_declared = true;
        if let Some((prefix, _)) = qualified.split_once(':') {
            let namespace = self.namespaces.get(prefix);
            is_declared = namespace.is_some();
            let meaning = namespace.and_then(|namespace| valid(namespace));
            self.mention(MentionKind::Prefix, MentionRole::Use, meaning, span.start..span.start + prefix.len());
        }
        // This spares the search for a similar prefix, which only an error needs.
        let name = if is_declared { self.namespaces.name(qualified, owner).ok() } else { None };
        if matches!(level, Level::Node | Level::Property) {
            let meaning = name.as_ref().and_then(|name| valid(&attribute_iri(name)));
            self.mention(MentionKind::Identifier, MentionRole::Use, meaning, span);
        }
        name
    }

    fn value(&self, attribute: &Attribute<'_>) -> Option<String> {
        self.entities.expand(&attribute.value, Place::Attribute).ok().map(Into::into)
    }

    /// Reports the value of `attribute`, with its quotes, as an identifier.
    fn mention_value(&mut self, attribute: &Attribute<'_>, role: MentionRole, meaning: Option<OwnedTerm>) {
        if let Some(inside) = self.span_of(&attribute.value) {
            self.mention(MentionKind::Identifier, role, meaning, inside.start.saturating_sub(1)..inside.end + 1);
        }
    }

    fn mention(&mut self, kind: MentionKind, role: MentionRole, meaning: Option<OwnedTerm>, span: Span) {
        if let Some(name) = self.text.get(span.clone()) {
            self.events.mention(kind, role, name, meaning.as_ref().map(|term| term.as_term()), span);
        }
    }

    /// Where `part` stands. quick-xml gives no places within a tag, but its names and values are slices of the text.
    fn span_of(&self, part: &str) -> Option<Span> {
        let start = part.as_ptr().addr().checked_sub(self.text.as_ptr().addr())?;
        (start + part.len() <= self.text.len()).then_some(start..start + part.len())
    }
}
