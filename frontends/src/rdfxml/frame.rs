//! What the grammar remembers of an open element.

use super::attributes::Deferred;
use super::names::Node;
use super::outlet::Link;
use crate::shared::xml::anchor::Anchor;

pub struct Frame {
    pub content: Content,
    /// Whether misplaced text has been reported since its last child.
    pub has_text: bool,
    /// Whether it is a second value of its property, which costs a statement.
    pub is_surplus: bool,
    /// How many scopes there were before it.
    pub scopes: usize,
    /// Whether an element around it is left out.
    pub was_discarding: bool,
}

/// What an element is to hold.
pub enum Content {
    /// Anything: it stands around `rdf:RDF`.
    Wrapper,
    /// `nodeElementList`
    Nodes,
    /// `propertyEltList`
    Properties,
    /// The text of a `literalPropertyElt`, or the node of a `resourcePropertyElt`.
    Value { link: Link, has_datatype: bool },
    /// Nothing more: it has had its node.
    Filled,
    /// Nothing: it is an `emptyPropertyElt`, though with an end tag.
    Empty(Box<Empty>),
    /// The items of a `parseTypeCollectionPropertyElt`.
    Collection(Box<Collection>),
    /// The node of a `parseTypeTriplePropertyElt`.
    Triple(Link),
    /// The XML of a `parseTypeLiteralPropertyElt`.
    Markup(Link),
    /// The same, within an element of that XML.
    InnerMarkup,
    /// Nothing that is read.
    Ignored,
}

pub struct Empty {
    pub link: Link,
    pub object: Node<'static>,
    pub properties: Vec<Deferred>,
    /// Whether it has content after all, which puts its value in doubt.
    pub has_content: bool,
}

pub struct Collection {
    pub link: Link,
    pub last_cell: Option<Node<'static>>,
}

impl Content {
    /// Whether white space is part of it.
    #[inline]
    pub fn keeps_space(&self) -> bool {
        matches!(self, Content::Value { .. } | Content::Markup(_) | Content::InnerMarkup)
    }

    /// Adds to `anchors` all that it may yet refer to.
    pub fn gather_anchors<'a>(&'a mut self, anchors: &mut Vec<&'a mut Anchor>) {
        match self {
            Content::Value { link, .. } | Content::Triple(link) | Content::Markup(link) => anchors.push(&mut link.tag),
            Content::Collection(collection) => anchors.push(&mut collection.link.tag),
            Content::Empty(empty) => {
                anchors.push(&mut empty.link.tag);
                anchors.extend(empty.properties.iter_mut().map(|deferred| &mut deferred.anchor));
            }
            Content::Wrapper
            | Content::Nodes
            | Content::Properties
            | Content::Filled
            | Content::InnerMarkup
            | Content::Ignored => {}
        }
    }
}
