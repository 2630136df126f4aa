//! An element with all that is in it.

use xlat_ir::{Diagnostic, Limits, Span};

use crate::shared::xml::syntax::is_space;
use crate::shared::xml::{Attribute, Element, Item, Xml};

pub struct Node<'t> {
    pub element: Element<'t>,
    pub children: Vec<Node<'t>>,
    pub text: String,
    /// From the first to the last piece of its text that is more than white space.
    pub text_span: Option<Span>,
}

impl<'t> Node<'t> {
    pub fn new(element: Element<'t>) -> Self {
        Node { element, children: Vec::new(), text: String::new(), text_span: None }
    }

    /// Reads to the end of `element`, which `xml` has just opened. The places of comments and processing instructions
    /// are added to `asides`.
    pub fn read(
        element: Element<'t>,
        xml: &mut Xml<'t>,
        limits: &Limits,
        asides: &mut Vec<Span>,
    ) -> Result<Self, Diagnostic> {
        let mut node = Node::new(element);
        loop {
            match xml.next()? {
                Item::Open(child) => node.children.push(Node::read(child, xml, limits, asides)?),
                Item::Text(text, span) => {
                    node.add_text(&text, xml.visible(&text, span.clone()));
                    if node.text.len() > limits.max_token {
                        return Err(limits.too_long().at(span));
                    }
                }
                Item::Aside(aside) => asides.push(xml.span_of_last(aside)),
                Item::Close | Item::End => return Ok(node),
            }
        }
    }

    /// Adds a piece of text, of which `visible` is more than white space. Only text before any child is of use.
    pub fn add_text(&mut self, piece: &str, visible: Option<Span>) {
        if self.children.is_empty() {
            self.text.push_str(piece);
        }
        if let Some(span) = visible {
            self.text_span.get_or_insert(span.clone()).end = span.end;
        }
    }

    pub fn name(&self) -> &str {
        self.element.name.local()
    }

    /// The place of the name in its start tag.
    pub fn span(&self) -> Span {
        let start = self.element.span.start + "<".len();
        start..start + self.element.name.qualified.len()
    }

    pub fn attribute(&self, name: &str) -> Option<&Attribute<'t>> {
        self.element.attributes.iter().find(|attribute| attribute.name.qualified == name)
    }

    pub fn required(&self, name: &str) -> Result<&Attribute<'t>, Diagnostic> {
        let missing = || Diagnostic::error(format!("{} needs the attribute `{name}`", self.name())).at(self.span());
        self.attribute(name).ok_or_else(missing)
    }
}

/// `value` as the schema of OWL/XML reads all but a literal.
pub fn trimmed(value: &str) -> &str {
    value.trim_matches(is_space)
}
