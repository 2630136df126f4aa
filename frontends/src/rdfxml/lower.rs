//! The grammar of RDF/XML, from section 7 of its specification.
//!
//! A start tag decides what its element is to hold, and a [`Frame`] keeps that until the end tag. So reading can pause
//! at any depth. A bad term costs the statements that hold it, and an element that breaks the grammar costs those that
//! are in it.

use std::borrow::Cow;

use xlat_ir::vocab::rdf;
use xlat_ir::{Diagnostic, Hint, Span, Tag, Term, iri, language};

use super::attributes::{Attributes, Deferred, Syntax};
use super::frame::{Collection, Content, Empty, Frame};
use super::literal::Markup;
use super::names::{self, BAD_NODE, Node, Nodes, checked, misplaced};
use super::outlet::{Link, Outlet, Predicate, Reification};
use super::root::{Root, is_rdf_root};
use super::scope::{Scope, Scopes};
use super::vocabulary::misspelt_description;
use super::wrapper::Wrapper;
use crate::ReadOptions;
use crate::shared::flawed::{BAD_IRI, BAD_TERM, is_bad};
use crate::shared::xml::anchor::Anchor;
use crate::shared::xml::{Attribute, Element};

const MUST_BE_EMPTY: &str = "its attributes give this property a node as its value, so it must be empty";

/// What the open elements have set up, beside their frames.
pub struct Context {
    pub scopes: Scopes,
    pub wrapper: Wrapper,
    pub nodes: Nodes,
    /// One for each element that holds [`Content::Properties`].
    subjects: Vec<Subject>,
    /// The text and the datatype of the innermost [`Content::Value`].
    text: String,
    datatype: String,
    markup: Markup,
}

struct Subject {
    node: Node<'static>,
    /// How many `rdf:li` it has had.
    items: u64,
}

impl Context {
    pub fn new(options: &ReadOptions) -> Self {
        Context {
            scopes: Scopes::new(Scope::new(options.base_or_url())),
            wrapper: Wrapper::default(),
            nodes: Nodes::new(options.scope),
            subjects: Vec::new(),
            text: String::new(),
            datatype: String::new(),
            markup: Markup::default(),
        }
    }

    /// States `link` from the innermost subject to `object`.
    #[inline]
    fn link(&self, link: &Link, object: Term<'_>, outlet: &mut Outlet<'_, '_>) {
        debug_assert!(!self.subjects.is_empty(), "a property element stands in one that has a subject");
        if let Some(subject) = self.subjects.last() {
            outlet.link(subject.node.as_term(), link, object);
        }
    }
}

pub struct Lowering<'l, 's> {
    pub context: &'l mut Context,
    pub outlet: Outlet<'l, 's>,
}

/// What the subject of a node element is to the element around it.
#[derive(Clone, Copy)]
enum Role<'a> {
    TopLevel,
    Object(&'a Link),
    /// The item in this cell of a collection.
    Item(&'a Node<'a>, &'a Anchor),
    Nothing,
}

/// What the attributes of a property element say of its value.
enum Value<'a> {
    /// It has this `rdf:parseType`.
    Parsed(&'a str),
    /// It is this node, and the element is empty.
    Node(Node<'a>),
    /// It is the content, which may have a datatype.
    Content(Option<Cow<'a, str>>),
}

fn is_blank(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_whitespace())
}

fn misplaced_text(text: &str, span: Span) -> Diagnostic {
    let start = span.start + (text.len() - text.trim_ascii_start().len()).min(span.len());
    Diagnostic::error("text cannot stand here").at(start..span.end)
}

/// `propertyAttr`
fn property_attribute(subject: Term<'_>, attribute: &Attribute<'_>, scope: &Scope, outlet: &mut Outlet<'_, '_>) {
    let predicate = names::predicate(attribute, outlet);
    if predicate == rdf::TYPE {
        let class = scope.iri(attribute, outlet);
        outlet.state(subject, &predicate, Term::Iri(&class), &attribute.span);
    } else {
        outlet.state(subject, &predicate, scope.literal(&attribute.value), &attribute.span);
    }
}

impl Lowering<'_, '_> {
    /// `doc`
    pub fn root(&mut self, element: &Element<'_>, root: Root) -> Content {
        match root {
            Root::Rdf => self.rdf(element),
            Root::Node => self.node(element, Role::TopLevel),
            Root::Wrapper => self.in_wrapper(element),
        }
    }

    /// Lowers the start tag of a child of `parent`.
    #[inline]
    pub fn open(&mut self, element: &Element<'_>, parent: &mut Frame) -> Content {
        parent.has_text = false;
        match &mut parent.content {
            Content::Wrapper => self.in_wrapper(element),
            Content::Nodes => self.node(element, Role::TopLevel),
            Content::Properties => self.in_properties(element),
            Content::Value { link, has_datatype: false } if is_blank(&self.context.text) => {
                let content = self.node(element, Role::Object(link));
                parent.content = Content::Filled;
                content
            }
            Content::Value { link, .. } => {
                let problem = Diagnostic::error("an element cannot stand in a literal");
                let problem = problem.hint("for XML as a value, add rdf:parseType=\"Literal\"");
                self.outlet.fault(problem.at(element.span.clone()));
                self.context.link(link, BAD_TERM, &mut self.outlet);
                parent.content = Content::Ignored;
                Content::Ignored
            }
            Content::Filled => self.second_value(element, "repeat the property for each value"),
            Content::Empty(empty) => {
                empty.has_content = true;
                self.second_value(element, MUST_BE_EMPTY)
            }
            Content::Collection(collection) => {
                let cell = self.context.nodes.fresh();
                self.extend(collection, cell.as_term());
                let content = self.node(element, Role::Item(&cell, &collection.link.tag));
                collection.last_cell = Some(cell);
                content
            }
            Content::Triple(_) => self.node(element, Role::Nothing),
            Content::Markup(_) | Content::InnerMarkup => {
                self.context.markup.open(element);
                Content::InnerMarkup
            }
            Content::Ignored => Content::Ignored,
        }
    }

    #[inline]
    pub fn text(&mut self, text: &str, span: Span, parent: &mut Frame) {
        match &mut parent.content {
            Content::Value { .. } => self.context.text.push_str(text),
            Content::Markup(_) | Content::InnerMarkup => self.context.markup.text(text),
            Content::Wrapper | Content::Ignored => {}
            _ if parent.has_text || is_blank(text) => {}
            Content::Empty(empty) => {
                if !empty.has_content {
                    empty.has_content = true;
                    self.outlet.fault(misplaced_text(text, span).hint(MUST_BE_EMPTY));
                }
            }
            _ => {
                parent.has_text = true;
                let hint = "only a property element with no child element holds text";
                self.outlet.fault(misplaced_text(text, span).hint(hint));
                self.outlet.skip();
            }
        }
    }

    /// Lowers a comment or a processing instruction.
    pub fn aside(&mut self, markup: &str, parent: &Frame) {
        if let Content::Markup(_) | Content::InnerMarkup = parent.content {
            self.context.markup.aside(markup);
        }
    }

    /// Lowers the end of the element of `frame`.
    #[inline]
    pub fn close(&mut self, frame: &Frame) {
        match &frame.content {
            Content::Wrapper => self.context.wrapper.close(),
            Content::Properties => _ = self.context.subjects.pop(),
            Content::Value { link, has_datatype } => self.literal(link, *has_datatype),
            Content::Empty(empty) => self.end_empty(empty),
            Content::Collection(collection) => self.extend(collection, Term::Iri(rdf::NIL)),
            Content::Triple(link) => self.triple_term(link),
            Content::Markup(link) => {
                let xml = self.context.markup.take();
                self.context.link(link, Term::literal(&xml, Tag::Datatype(rdf::XML_LITERAL)), &mut self.outlet);
            }
            Content::InnerMarkup => self.context.markup.close(),
            Content::Nodes | Content::Filled | Content::Ignored => {}
        }
        self.context.scopes.truncate(frame.scopes);
        self.outlet.route.is_discarding = frame.was_discarding;
        if frame.is_surplus {
            self.outlet.skip();
        }
    }

    /// Enters the scope of `element`, and returns the attributes that do not go into it.
    #[inline(always)]
    fn enter<'a>(&mut self, element: &'a Element<'a>) -> Attributes<'a> {
        for (name, namespace) in &element.declarations {
            if iri::check(namespace).is_ok() {
                self.outlet.events.hint(Hint::Prefix { name, namespace });
            }
        }
        let mut attributes = Attributes::default();
        attributes.sort(&element.attributes, &mut self.context.scopes, &mut self.outlet);
        attributes
    }

    fn in_wrapper(&mut self, element: &Element<'_>) -> Content {
        let Context { wrapper, scopes, .. } = self.context;
        if !is_rdf_root(element) {
            wrapper.open(element, &mut self.outlet);
            return Content::Wrapper;
        }
        scopes.push(wrapper.scope_of_rdf(scopes.current(), &mut self.outlet));
        self.rdf(element)
    }

    /// `RDF`
    fn rdf(&mut self, element: &Element<'_>) -> Content {
        let attributes = self.enter(element);
        if attributes.properties.iter().any(|attribute| !attribute.name.local().ends_with("schemaLocation")) {
            let problem = Diagnostic::warning("attributes of `rdf:RDF` describe nothing, and are dropped");
            self.outlet.warn(problem.at(element.span.clone()));
        }
        if let Some(problem) = attributes.surplus() {
            self.outlet.fault(problem);
        }
        Content::Nodes
    }

    /// `nodeElement`
    fn node(&mut self, element: &Element<'_>, role: Role<'_>) -> Content {
        let Some(problem) = misplaced(element.name.iri(), "Description") else {
            return self.any_node(element, role);
        };
        self.introduce(BAD_TERM, role);
        self.discard_node(problem, element)
    }

    /// Reports `problem`, and reads `element`, which stands for a value, only to count the statements that it costs.
    fn discard_node(&mut self, problem: Diagnostic, element: &Element<'_>) -> Content {
        self.outlet.discard(problem.at(element.span.clone()));
        self.any_node(element, Role::Nothing)
    }

    fn second_value(&mut self, element: &Element<'_>, hint: &str) -> Content {
        self.discard_node(Diagnostic::error("this property already has its value").hint(hint), element)
    }

    /// A node element whose name may be one of the syntax.
    fn any_node(&mut self, element: &Element<'_>, role: Role<'_>) -> Content {
        let mut attributes = self.enter(element);
        let (outlet, nodes, scope) = (&mut self.outlet, &mut self.context.nodes, self.context.scopes.current());
        let class = checked(&element.name, &element.span, outlet);
        let rdf_name = class.strip_prefix(rdf::NS);
        if let Some(warning) = rdf_name.and_then(|local| misspelt_description(local, element.span.clone())) {
            outlet.warn(warning);
        }
        let mut node = match attributes.take(Syntax::Id) {
            Some(name) => Node::Iri(nodes.id(name, scope, outlet).into()),
            None => nodes
                .reference(&mut attributes, [Syntax::About, Syntax::NodeId], scope, outlet)
                .unwrap_or_else(|| nodes.fresh()),
        };
        if let Some(problem) = attributes.surplus() {
            outlet.fault(problem);
            node = BAD_NODE;
        }
        self.introduce(node.as_term(), role);
        if rdf_name != Some("Description") {
            self.outlet.state(node.as_term(), rdf::TYPE, Term::Iri(&class), &element.span);
        }
        for attribute in &attributes.properties {
            property_attribute(node.as_term(), attribute, self.context.scopes.current(), &mut self.outlet);
        }
        self.describe(node)
    }

    /// States what `subject` is to the element around it, before anything is said of it.
    fn introduce(&mut self, subject: Term<'_>, role: Role<'_>) {
        match role {
            Role::TopLevel => self.outlet.top_level(subject),
            Role::Object(link) => self.context.link(link, subject, &mut self.outlet),
            Role::Item(cell, tag) => {
                self.outlet.at(tag, |outlet| outlet.state(cell.as_term(), rdf::FIRST, subject, &tag.span));
            }
            Role::Nothing => {}
        }
    }

    /// Makes `node` the subject of the children of the element that is being opened.
    fn describe(&mut self, node: Node<'_>) -> Content {
        self.context.subjects.push(Subject { node: node.into_owned(), items: 0 });
        Content::Properties
    }

    /// An element of a `propertyEltList`.
    #[inline]
    fn in_properties(&mut self, element: &Element<'_>) -> Content {
        let mut predicate = match checked(&element.name, &element.span, &mut self.outlet) {
            Cow::Borrowed(_) => Predicate::Named(element.name.clone()),
            Cow::Owned(iri) => Predicate::Made(iri),
        };
        if let Some(problem) = misplaced(predicate.iri(), "li") {
            if element.name.local() == "Description" {
                return self.discard_node(problem, element);
            }
            self.outlet.discard(problem.at(element.span.clone()));
        } else if predicate.iri().strip_prefix(rdf::NS) == Some("li")
            && let Some(subject) = self.context.subjects.last_mut()
        {
            subject.items += 1;
            predicate = Predicate::Made(format!("{}_{}", rdf::NS, subject.items));
        }
        self.property(predicate, element)
    }

    /// `propertyElt`
    #[inline]
    fn property(&mut self, predicate: Predicate, element: &Element<'_>) -> Content {
        let mut attributes = self.enter(element);
        let (outlet, nodes, scope) = (&mut self.outlet, &mut self.context.nodes, self.context.scopes.current());
        let statement = attributes.take(Syntax::Id).map(|name| nodes.id(name, scope, outlet));
        let reifier = nodes.reference(&mut attributes, [Syntax::Annotation, Syntax::AnnotationNodeId], scope, outlet);
        let reification = (statement.is_some() || reifier.is_some())
            .then(|| Box::new(Reification { statement, reifier: reifier.map(|node| node.as_term().into()) }));
        let link = Link { predicate, reification, tag: Anchor::new(element.span.clone()) };
        let value = if let Some(parse_type) = attributes.take(Syntax::ParseType) {
            Value::Parsed(&parse_type.value)
        } else if let Some(node) = nodes.reference(&mut attributes, [Syntax::Resource, Syntax::NodeId], scope, outlet) {
            Value::Node(node)
        } else if !attributes.properties.is_empty() {
            Value::Node(nodes.fresh())
        } else {
            Value::Content(attributes.take(Syntax::Datatype).map(|datatype| scope.iri(datatype, outlet)))
        };
        if let (Value::Parsed(_), Some(beside)) = (&value, attributes.properties.first()) {
            let problem = Diagnostic::error("`rdf:parseType` cannot stand beside a property attribute");
            outlet.discard(problem.at(beside.span.clone()));
        } else if let Some(problem) = attributes.surplus() {
            let hint = "this is a property element, whose value `rdf:resource` names";
            outlet.discard(if attributes.has(Syntax::About) { problem.hint(hint) } else { problem });
        }
        match value {
            Value::Parsed(parse_type) => self.parsed(link, parse_type),
            Value::Node(node) => self.empty(link, node, &attributes.properties, element.closes_itself),
            Value::Content(datatype) => {
                self.context.text.clear();
                if let Some(datatype) = &datatype {
                    self.context.datatype.clear();
                    self.context.datatype.push_str(datatype);
                }
                Content::Value { link, has_datatype: datatype.is_some() }
            }
        }
    }

    /// A property element with an `rdf:parseType`.
    fn parsed(&mut self, link: Link, parse_type: &str) -> Content {
        match parse_type {
            "Resource" => {
                let node = self.context.nodes.fresh();
                self.context.link(&link, node.as_term(), &mut self.outlet);
                self.describe(node)
            }
            "Collection" => Content::Collection(Box::new(Collection { link, last_cell: None })),
            "Triple" => {
                self.outlet.open_quotation();
                Content::Triple(link)
            }
            _ => Content::Markup(link),
        }
    }

    /// `emptyPropertyElt`. Unless its tag `closes_itself`, its statements wait until it has proved empty.
    #[inline]
    fn empty(&mut self, link: Link, object: Node<'_>, properties: &[&Attribute<'_>], closes_itself: bool) -> Content {
        if !closes_itself {
            let properties = properties.iter().copied().map(Deferred::new).collect();
            let object = object.into_owned();
            return Content::Empty(Box::new(Empty { link, object, properties, has_content: false }));
        }
        self.context.link(&link, object.as_term(), &mut self.outlet);
        for attribute in properties {
            property_attribute(object.as_term(), attribute, self.context.scopes.current(), &mut self.outlet);
        }
        Content::Ignored
    }

    fn end_empty(&mut self, empty: &Empty) {
        let object = if empty.has_content { BAD_TERM } else { empty.object.as_term() };
        self.context.link(&empty.link, object, &mut self.outlet);
        let scope = self.context.scopes.current();
        for Deferred { attribute, anchor } in &empty.properties {
            self.outlet.at(anchor, |outlet| property_attribute(object, attribute, scope, outlet));
        }
    }

    /// The end of a `literalPropertyElt`.
    #[inline]
    fn literal(&mut self, link: &Link, has_datatype: bool) {
        let Context { text, datatype, scopes, .. } = &*self.context;
        let object = if !has_datatype {
            scopes.current().literal(text)
        } else if datatype == BAD_IRI {
            BAD_TERM
        } else {
            match language::datatype(datatype) {
                Ok(tag) => Term::literal(text, tag),
                Err(problem) => {
                    self.outlet.fault(link.tag.locate(problem));
                    BAD_TERM
                }
            }
        };
        self.context.link(link, object, &mut self.outlet);
    }

    /// Adds `cell`, which may be `rdf:nil`, to the end of `collection`.
    fn extend(&mut self, Collection { link, last_cell }: &Collection, cell: Term<'_>) {
        match last_cell {
            Some(last) => {
                self.outlet.at(&link.tag, |outlet| outlet.state(last.as_term(), rdf::REST, cell, &link.tag.span));
            }
            None => self.context.link(link, cell, &mut self.outlet),
        }
    }

    /// The end of a `parseTypeTriplePropertyElt`.
    fn triple_term(&mut self, link: &Link) {
        match &self.outlet.close_quotation()[..] {
            _ if !self.context.scopes.current().is_versioned => {
                let problem = Diagnostic::warning("a triple term is dropped unless the file announces RDF 1.2");
                self.outlet.warn(link.tag.locate(problem.hint("add rdf:version=\"1.2\" to the root element")));
            }
            [triple] => self.context.link(link, triple.as_term(), &mut self.outlet),
            triples => {
                if !triples.iter().any(|triple| is_bad(triple.as_term())) {
                    let problem = Diagnostic::error("`rdf:parseType=\"Triple\"` must hold exactly one triple");
                    self.outlet.fault(link.tag.locate(problem));
                }
                self.context.link(link, BAD_TERM, &mut self.outlet);
            }
        }
    }
}
