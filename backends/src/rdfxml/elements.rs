//! Node elements and property elements.

use xlat_ir::suggest::nearest;
use xlat_ir::vocab::{rdf, rdfs};
use xlat_ir::{Index, Literal, Node, Tag, TermId};

use super::names::ElementNames;
use crate::WriteOptions;
use crate::shared::layout::nesting::{Nesting, is_named_blank};
use crate::shared::layout::order::Grouper;
use crate::shared::output::Out;
use crate::shared::spelling::blanks::BlankLabels;
use crate::shared::spelling::locator::Locator;
use crate::shared::xml::{push_attribute, push_text};

const INDENT: usize = 2;

pub struct Elements<'i, 'd> {
    index: &'i Index<'d>,
    names: ElementNames<'d>,
    blanks: BlankLabels<'d>,
    locator: Locator<'d>,
    nesting: Nesting<'i, 'd>,
    grouper: Grouper<'i, 'd>,
    has_directions: bool,
    has_triple_terms: bool,
}

/// Whether `class`, as the name of an element, would be taken for a slip.
fn looks_like_description(class: &str) -> bool {
    class.strip_prefix(rdf::NS).is_some_and(|local| !nearest(local, ["Description"]).is_empty())
}

impl<'i, 'd> Elements<'i, 'd> {
    pub fn new(index: &'i Index<'d>, options: &'d WriteOptions) -> Self {
        Elements {
            index,
            names: ElementNames::new(index.data, options),
            blanks: BlankLabels::new(index.data),
            locator: Locator::new(index.data, options),
            nesting: Nesting::restricted(
                index,
                |_| true,
                |item| matches!(index.data.node(item), Node::Iri(_) | Node::Blank(_)),
            ),
            grouper: Grouper::new(index, &[rdf::TYPE, rdfs::LABEL]),
            has_directions: false,
            has_triple_terms: false,
        }
    }

    /// Writes the attributes of the root for what a rehearsal, a first pass that writes nothing, has used.
    pub fn write_declarations(&self, out: &mut Out<'_>) {
        let mut declare = |name: &str, value: &str| {
            out.line(3);
            push_attribute(out, name, value);
        };
        for (namespace, prefix) in &self.names.used {
            declare(&format!("xmlns:{prefix}"), namespace);
        }
        if self.has_directions {
            declare("xmlns:its", "http://www.w3.org/2005/11/its");
            declare("its:version", "2.0");
        }
        if self.has_directions || self.has_triple_terms {
            declare("rdf:version", "1.2");
        }
    }

    pub fn write(&mut self, out: &mut Out<'_>) {
        for (number, description) in self.index.descriptions().iter().enumerate() {
            if !self.nesting.is_nested(number) {
                out.line(0);
                let is_anonymous =
                    self.index.is_local_blank(description.subject, 0) && !is_named_blank(self.index, description);
                self.node(out, description.subject, is_anonymous, INDENT);
            }
        }
    }

    fn element_name(&mut self, id: TermId) -> Option<String> {
        self.names.qualified(id, self.index.data.iri(id)?)
    }

    /// Writes the attribute that names `node`: `by_iri`, or `rdf:nodeID`.
    fn identify(&mut self, out: &mut Out<'_>, node: TermId, by_iri: &str) {
        if let Some(iri) = self.index.data.iri(node) {
            return push_attribute(out, by_iri, &self.locator.spell(iri));
        }
        push_attribute(out, "rdf:nodeID", &self.blanks.xml_name(node));
    }

    fn node(&mut self, out: &mut Out<'_>, subject: TermId, is_anonymous: bool, indent: usize) {
        let index = self.index;
        let mut statements = self.grouper.statements(None, subject).into_owned();
        let first_type = statements
            .first()
            .map(|&at| index.quad(at))
            .filter(|quad| index.data.iri(quad.predicate) == Some(rdf::TYPE))
            .filter(|quad| !index.data.iri(quad.object).is_some_and(looks_like_description));
        let class = first_type.and_then(|quad| self.element_name(quad.object));
        if class.is_some() {
            statements.remove(0);
        }
        let name = class.as_deref().unwrap_or("rdf:Description");
        out.line(indent);
        out.extend(["<", name]);
        if !is_anonymous {
            self.identify(out, subject, "rdf:about");
        }
        if statements.is_empty() {
            return out.push("/>");
        }
        out.push(">");
        for at in statements {
            self.property(out, index.quad(at).predicate, index.quad(at).object, indent + INDENT);
        }
        out.line(indent);
        out.extend(["</", name, ">"]);
    }

    fn property(&mut self, out: &mut Out<'_>, predicate: TermId, object: TermId, indent: usize) {
        let name = self.element_name(predicate).unwrap_or_default();
        out.line(indent);
        out.extend(["<", &name]);
        match self.index.data.node(object) {
            Node::Literal(literal) => {
                self.literal(out, literal);
                return out.extend(["</", &name, ">"]);
            }
            Node::Triple([subject, predicate, object]) => {
                self.has_triple_terms = true;
                out.push(" rdf:parseType=\"Triple\">");
                out.line(indent + INDENT);
                out.push("<rdf:Description");
                self.identify(out, subject, "rdf:about");
                out.push(">");
                self.property(out, predicate, object, indent + 2 * INDENT);
                out.line(indent + INDENT);
                out.push("</rdf:Description>");
            }
            _ if self.nesting.is_in_place(None, object) => self.nested(out, object, indent + INDENT),
            _ => {
                self.identify(out, object, "rdf:resource");
                return out.push("/>");
            }
        }
        out.line(indent);
        out.extend(["</", &name, ">"]);
    }

    fn literal(&mut self, out: &mut Out<'_>, literal: Literal<'_>) {
        match literal.tag {
            Tag::Plain => {}
            Tag::Datatype(iri) => push_attribute(out, "rdf:datatype", iri),
            Tag::Language(tag, direction) => {
                push_attribute(out, "xml:lang", tag);
                if let Some(direction) = direction {
                    push_attribute(out, "its:dir", direction.as_str());
                    self.has_directions = true;
                }
            }
        }
        out.push(">");
        if !out.is_rehearsal() {
            push_text(out, literal.text);
        }
    }

    /// Ends the start tag of a property, and writes the blank node or the list in it.
    fn nested(&mut self, out: &mut Out<'_>, node: TermId, indent: usize) {
        if !self.nesting.lists.starts_at(node) {
            out.push(">");
            return self.node(out, node, true, indent);
        }
        let index = self.index;
        let items: Vec<TermId> =
            self.nesting.lists.cells(None, node).map(|[first, _]| index.quad(first).object).collect();
        out.push(" rdf:parseType=\"Collection\">");
        for item in items {
            if self.nesting.is_in_place(None, item) {
                self.node(out, item, true, indent);
            } else {
                out.line(indent);
                out.push("<rdf:Description");
                self.identify(out, item, "rdf:about");
                out.push("/>");
            }
        }
    }
}
