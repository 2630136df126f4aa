//! The items of KRML's lists, and what their place makes of them.

use pulldown_cmark::{Event, Tag};
use xlat_ir::Span;
use xlat_ir::conventions::krml::{is_inverse_type, quoted};

use super::markdown::{Node, Nodes};
use super::text::Text;

/// Where a resource stands in its statement.
#[derive(Clone, Copy, PartialEq)]
pub enum Slot {
    /// At the top level, or under the inverse of `rdf:type`.
    Subject,
    /// Under `rdf:type`.
    Class,
    Object,
}

/// An item that is yet to be taken apart.
#[derive(Clone, Copy)]
pub struct Child<'m> {
    pub node: Node<'m>,
    /// Whether its list is numbered.
    pub is_ordered: bool,
}

/// The parts of a list item.
pub struct Item<'m> {
    /// Its first line, unless that is a block.
    pub name: Option<Nodes<'m>>,
    /// A blockquote, a code block or a table.
    pub block: Option<Node<'m>>,
    /// The items under it.
    pub children: Vec<Child<'m>>,
    /// The first block that has no place in it.
    pub surplus: Option<Node<'m>>,
    pub span: Span,
}

/// The items of the lists among `nodes`.
pub fn items(nodes: Nodes<'_>) -> Vec<Child<'_>> {
    let mut items = Vec::new();
    for list in nodes {
        if let Event::Start(Tag::List(first_number)) = list.event() {
            items.extend(list.children().map(|node| Child { node, is_ordered: first_number.is_some() }));
        }
    }
    items
}

/// The links and images among `nodes`, at any depth.
pub fn links(nodes: Nodes<'_>) -> impl Iterator<Item = Node<'_>> {
    nodes.descendants().filter(Node::is_link)
}

/// The link that the first line of an item stands for: its only one, unless the line is a name in quotes.
pub fn resource_link(name: Nodes<'_>) -> Option<Node<'_>> {
    let mut all = links(name);
    let first = all.next()?;
    if name.only().is_some_and(|node| node.is_link()) {
        return Some(first);
    }
    let is_alone = all.all(|link| first.span().contains(&link.span().start));
    (is_alone && quoted(&Text::new(name).plain()).is_none()).then_some(first)
}

impl<'m> Item<'m> {
    pub fn new(node: Node<'m>) -> Self {
        let mut rest = node.children();
        let name = Some(rest.take_inline()).filter(|inline| !inline.clone().all(|node| node.is_blank()));
        let mut item = Item { name, block: None, children: items(rest), surplus: None, span: node.span() };
        for block in rest.filter(|block| !block.is_blank()) {
            match block.event() {
                Event::Start(Tag::List(_)) => {}
                Event::Start(Tag::Paragraph) if item.name.is_none() && item.block.is_none() => {
                    item.name = Some(block.children());
                }
                Event::Start(Tag::BlockQuote(_) | Tag::CodeBlock(_) | Tag::Table(_)) if item.block.is_none() => {
                    item.block = Some(block);
                }
                _ => item.surplus = item.surplus.or(Some(block)),
            }
        }
        item
    }

    pub fn plain_name(&self) -> String {
        self.name.map(|name| Text::new(name).plain()).unwrap_or_default()
    }

    /// Whether this item, which stands in `slot`, is a class: it is a type, or instances are listed under it.
    pub fn is_class(&self, slot: Slot) -> bool {
        slot == Slot::Class || self.children.iter().any(|child| is_inverse_type(&Item::new(child.node).plain_name()))
    }
}
