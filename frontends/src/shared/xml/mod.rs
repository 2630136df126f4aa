//! XML as elements and text, with namespaces and entities resolved. What is not well-formed is refused.

pub mod doctype;
pub mod entities;
pub mod names;
pub mod syntax;

use std::borrow::Cow;
use std::hash::Hash;
use std::rc::Rc;

use foldhash::HashSet;
use quick_xml::events::Event;
use xlat_ir::suggest::shorten;
use xlat_ir::{Diagnostic, Limits, Span};

use self::entities::{Entities, Place, line_ends};
use self::names::{Name, Namespaces, check_declaration, declared_prefix};
use self::syntax::{Cursor, RawAttribute, check_characters, check_text, ill_formed, is_space};

pub struct Attribute {
    pub name: Name,
    pub value: String,
    pub span: Span,
}

pub struct Element {
    pub name: Name,
    pub attributes: Vec<Attribute>,
    /// The prefixes that it declares. The default namespace has the empty one.
    pub declarations: Vec<(String, Rc<str>)>,
    /// Its start tag.
    pub span: Span,
}

pub enum Item<'t> {
    Open(Element),
    Close,
    Text(Cow<'t, str>, Span),
    /// A comment or a processing instruction, as written.
    Aside(&'t str),
    End,
}

/// How far a document has come.
#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Start,
    AfterDoctype,
    /// The root element has been opened, and may have been closed.
    Body,
}

pub struct Xml<'t> {
    text: &'t str,
    reader: quick_xml::Reader<&'t [u8]>,
    entities: Entities,
    /// The length of the byte-order mark, which the reader leaves out of its count.
    origin: usize,
    stage: Stage,
    limits: Limits,
    namespaces: Namespaces,
    /// For each open element, its start tag and the prefixes that it declared.
    open: Vec<(Span, Vec<String>)>,
}

impl<'t> Xml<'t> {
    pub fn new(text: &'t str, limits: Limits) -> Self {
        let body = text.trim_start_matches('\u{FEFF}');
        let mut reader = quick_xml::Reader::from_str(body);
        reader.config_mut().expand_empty_elements = true;
        Xml {
            text,
            reader,
            entities: Entities::new(text.len(), &limits),
            origin: text.len() - body.len(),
            stage: Stage::Start,
            limits,
            namespaces: Namespaces::new(),
            open: Vec::new(),
        }
    }

    /// How far the text has been read.
    pub fn offset(&self) -> usize {
        self.origin + self.reader.buffer_position() as usize
    }

    /// The place of `aside`, which is the last item.
    pub fn span_of_last(&self, aside: &str) -> Span {
        self.offset() - aside.len()..self.offset()
    }

    /// The place of the text item `text` at `span` without the white space around it, unless it is only that.
    pub fn visible(&self, text: &str, span: Span) -> Option<Span> {
        if text.chars().all(is_space) {
            return None;
        }
        let rest = self.text.get(span.clone())?.trim_start_matches(is_space);
        let start = span.end - rest.len();
        Some(start..start + rest.trim_end_matches(is_space).len())
    }

    pub fn next(&mut self) -> Result<Item<'t>, Diagnostic> {
        loop {
            let start = self.offset();
            let event = self.reader.read_event().map_err(|error| {
                let at = self.origin + self.reader.error_position() as usize;
                ill_formed(shorten(&error.to_string())).at(at..self.offset())
            })?;
            let span = start..self.offset();
            if let Some(item) = self.item(event, span.clone()).map_err(|problem| problem.at(span))? {
                return Ok(item);
            }
        }
    }

    /// Reads past the end of the innermost open element.
    pub fn skip_to_close(&mut self) -> Result<(), Diagnostic> {
        let depth = self.open.len().max(1);
        while self.open.len() >= depth {
            self.next()?;
        }
        Ok(())
    }

    /// The item that the `event` at `span` is, unless it is a declaration.
    fn item(&mut self, event: Event<'t>, span: Span) -> Result<Option<Item<'t>>, Diagnostic> {
        let start = span.start;
        let raw = self.text.get(span.clone()).unwrap_or_default();
        if raw.len() > self.limits.max_token {
            return Err(self.limits.too_long());
        }
        check_characters(raw, start)?;
        let mut cursor = Cursor::new(raw, start);
        Ok(Some(match event {
            Event::Start(_) | Event::Empty(_) => Item::Open(self.element(cursor, span)?),
            Event::End(_) => {
                if let Some((_, prefixes)) = self.open.pop() {
                    self.namespaces.forget(&prefixes);
                }
                Item::Close
            }
            Event::Text(_) | Event::GeneralRef(_) | Event::CData(_) if self.open.is_empty() => {
                cursor.take_space();
                if raw.chars().all(is_space) {
                    return Ok(None);
                }
                return Err(ill_formed("text cannot stand outside the root element").at(cursor.offset()..span.end));
            }
            Event::Text(_) | Event::GeneralRef(_) => {
                check_text(raw, start)?;
                let text = self.entities.expand(raw, Place::Text);
                Item::Text(text.map_err(|problem| problem.map_span(|at| start + at.start..start + at.end))?, span)
            }
            Event::CData(text) => Item::Text(line_ends(&text).into_owned().into(), span),
            Event::Comment(_) => cursor.comment().map(|()| Item::Aside(raw))?,
            Event::Decl(_) if start == self.origin => {
                self.entities.is_xml_1_1 = cursor.declaration()? == "1.1";
                return Ok(None);
            }
            Event::PI(_) | Event::Decl(_) => cursor.instruction().map(|()| Item::Aside(raw))?,
            Event::DocType(_) if self.stage == Stage::Start => {
                self.stage = Stage::AfterDoctype;
                return doctype::read(cursor, &mut self.entities).map(|()| None);
            }
            Event::DocType(_) => return Err(ill_formed("a DOCTYPE stands only once, before the root element")),
            Event::Eof => match self.open.last() {
                Some((tag, _)) => {
                    let problem = Diagnostic::error("this element is still open at the end of the file");
                    return Err(problem.hint("was the file cut short?").at(tag.clone()));
                }
                None => Item::End,
            },
        }))
    }

    fn element(&mut self, mut tag: Cursor<'t>, span: Span) -> Result<Element, Diagnostic> {
        if self.open.len() >= self.limits.max_depth {
            return Err(self.limits.too_deep());
        }
        if self.open.is_empty() && self.stage == Stage::Body {
            return Err(Diagnostic::error("an XML document has one root element"));
        }
        self.stage = Stage::Body;
        tag.require("<")?;
        let element = tag.token()?;
        let mut unresolved = Vec::new();
        let mut declarations: Vec<(String, Rc<str>)> = Vec::new();
        while let Some(RawAttribute { name, value, span }) = tag.attribute()? {
            let start = span.end - 1 - value.len();
            let value = self
                .entities
                .attribute_value(element, name, value)
                .map_err(|problem| problem.map_span(|at| start + at.start..start + at.end))?;
            match declared_prefix(name) {
                Some(prefix) => {
                    check_declaration(name, &value, self.entities.is_xml_1_1).map_err(|problem| problem.at(span))?;
                    declarations.push((prefix.into(), value.into()));
                }
                None => unresolved.push((name, value, span)),
            }
        }
        if let Some((prefix, _)) = repeated(&declarations, |(prefix, _)| prefix) {
            return Err(ill_formed(format!("this tag declares the prefix `{}:` twice", shorten(prefix))));
        }
        for (prefix, namespace) in &declarations {
            self.namespaces.declare(prefix, namespace.clone());
        }
        self.open.push((span.clone(), declarations.iter().map(|(prefix, _)| prefix.clone()).collect()));
        let mut attributes = Vec::with_capacity(unresolved.len());
        for (name, value, span) in unresolved {
            let name = self.namespaces.attribute(name).map_err(|problem| problem.at(span.clone()))?;
            attributes.push(Attribute { name, value, span });
        }
        if let Some(second) = repeated(&attributes, |each| (&each.name.namespace, each.name.local())) {
            let problem = ill_formed(format!("the attribute `{}` is repeated", shorten(&second.name.qualified)));
            return Err(problem.hint("for a second value, write a property element").at(second.span.clone()));
        }
        Ok(Element { name: self.namespaces.element(element)?, attributes, declarations, span })
    }
}

/// The first of `items` that has the key of an earlier one.
fn repeated<'i, T, K: Hash + Eq>(items: &'i [T], key: impl Fn(&'i T) -> K) -> Option<&'i T> {
    if items.len() < 2 {
        return None;
    }
    let mut seen = HashSet::default();
    items.iter().find(|item| !seen.insert(key(item)))
}
