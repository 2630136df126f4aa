//! The node that a name, a link or a block stands for, and what its form says of that node.

use pulldown_cmark::{CodeBlockKind, Event, Tag as Element};
use xlat_ir::blank::Mint;
use xlat_ir::conventions::krml::last_part;
use xlat_ir::vocab::{dcmitype, dcterms, owl, rdf, rdfs, schema};
use xlat_ir::{Diagnostic, OwnedTerm, Tag, Term};

use super::item::{Item, Slot, resource_link};
use super::markdown::{Link, Node, Nodes};
use super::terms::{Reading, Terms};
use super::text::Text;
use crate::shared::outline::named_blank;

type Result<T> = std::result::Result<T, Diagnostic>;

/// A statement that follows from the form of an item, such as its label.
pub struct Fact {
    pub subject: OwnedTerm,
    pub predicate: &'static str,
    pub object: OwnedTerm,
}

/// A node, with what is to be said of it once it has been linked.
pub struct Resource {
    pub node: OwnedTerm,
    pub facts: Vec<Fact>,
}

fn named(iri: &str) -> OwnedTerm {
    Term::Iri(iri).into()
}

impl Resource {
    pub fn bare(node: impl Into<OwnedTerm>) -> Self {
        Resource { node: node.into(), facts: Vec::new() }
    }

    /// The resource of an `item` that stands in `slot`.
    pub fn of_item(item: &Item<'_>, slot: Slot, terms: Terms<'_>, mint: &mut Mint) -> Result<Self> {
        let name = item.name.map(|name| Self::of_name(name, item.is_class(slot), terms, mint)).transpose()?;
        match (name, item.block) {
            (name, Some(block)) => {
                Self::of_block(block, name, slot == Slot::Subject || !item.children.is_empty(), terms, mint)
            }
            (Some(name), None) => Ok(name),
            (None, None) => Err(Diagnostic::error("this item is empty").hint("write a name, a link or `> text` in it")),
        }
    }

    /// A predicate or a class by its name. If that has several definitions, it is the same as the later ones.
    pub fn of_term(name: &str, terms: Terms<'_>) -> Result<Self> {
        let iri = terms.iri(name)?;
        let mut resource = Self::bare(Term::Iri(&iri));
        for other in terms.definitions.get(name).into_iter().flatten().filter(|&other| *other != iri) {
            resource.say(owl::SAME_AS, named(other));
        }
        Ok(resource)
    }

    pub fn of_link(link: &Link<'_>, terms: Terms<'_>) -> Result<Self> {
        let mut resource = Self::bare(Term::Iri(&link.iri));
        let text = Text::new(link.text);
        let mut label = text.plain();
        if label.is_empty() {
            label = last_part(&link.iri);
        }
        resource.say(rdfs::LABEL, terms.literal(&text, &label)?);
        if link.is_image {
            resource.say(rdf::TYPE, named(dcmitype::IMAGE));
        }
        if !link.title.is_empty() {
            let class = if terms.is_iri(link.title) { named(link.title) } else { named(&terms.iri(link.title)?) };
            resource.say(rdf::TYPE, class);
        }
        Ok(resource)
    }

    fn of_name(nodes: Nodes<'_>, is_class: bool, terms: Terms<'_>, mint: &mut Mint) -> Result<Self> {
        if let Some(link) = resource_link(nodes).and_then(|node| terms.link(node)) {
            return Self::of_link(&link?, terms);
        }
        let text = Text::new(nodes);
        let name = text.plain();
        let (mut resource, label) = match terms.reading(&name, is_class) {
            Reading::Class => return Self::of_term(&name, terms),
            Reading::Fresh(label) => (Self::bare(mint.fresh()), label),
            Reading::Defined => (Self::of_term(&name, terms)?, name.as_str()),
            Reading::Blank => (Self::bare(named_blank(mint, &name)), name.as_str()),
        };
        let label = terms.literal(&text, label)?;
        let labelled = |node: &OwnedTerm| Fact { subject: node.clone(), predicate: rdfs::LABEL, object: label.clone() };
        // The facts so far say what it is the same as, and each of those gets the label too.
        let twins: Vec<_> = resource.facts.iter().map(|same| labelled(&same.object)).collect();
        resource.facts.insert(0, labelled(&resource.node));
        resource.facts.extend(twins);
        Ok(resource)
    }

    /// A blockquote, a code block or a table, as the value of `name` if it has one. A blockquote is a plain literal,
    /// unless it has a name or links, or `is_subject`.
    fn of_block(
        block: Node<'_>,
        name: Option<Self>,
        is_subject: bool,
        terms: Terms<'_>,
        mint: &mut Mint,
    ) -> Result<Self> {
        let (class, value) = match block.event() {
            Event::Start(Element::CodeBlock(_)) => (dcmitype::TEXT, Term::literal(&code(block), Tag::Plain).into()),
            Event::Start(Element::Table(_)) => {
                let html = Text::new(block.alone()).html(None);
                (schema::TABLE, Term::literal(&html, Tag::Datatype(rdf::HTML)).into())
            }
            _ => (dcmitype::TEXT, terms.quotation(&Text::new(block.children()))?),
        };
        let links: Vec<_> =
            block.children().descendants().filter_map(|node| terms.link(node)).collect::<Result<_>>()?;
        let is_quotation = matches!(block.event(), Event::Start(Element::BlockQuote(_)));
        if is_quotation && name.is_none() && !is_subject && links.is_empty() {
            return Ok(Self::bare(value));
        }
        let mut resource = name.unwrap_or_else(|| Self::bare(mint.fresh()));
        resource.say(rdf::TYPE, named(class));
        if let Event::Start(Element::CodeBlock(CodeBlockKind::Fenced(info))) = block.event()
            && let Some(format) = info.split_whitespace().next()
        {
            resource.say(dcterms::FORMAT, Term::literal(format, Tag::Plain).into());
        }
        resource.say(rdf::VALUE, value);
        for link in links {
            let target = Self::of_link(&link, terms)?;
            resource.say(rdfs::SEE_ALSO, target.node);
            resource.facts.extend(target.facts);
        }
        Ok(resource)
    }

    fn say(&mut self, predicate: &'static str, object: OwnedTerm) {
        self.facts.push(Fact { subject: self.node.clone(), predicate, object });
    }
}

/// The text of a code block.
fn code(block: Node<'_>) -> String {
    block
        .children()
        .events()
        .filter_map(|event| if let Event::Text(line) = event { Some(&**line) } else { None })
        .collect()
}
