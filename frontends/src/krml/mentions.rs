//! The names and comments of a document. Lowering leaves out what is under a bad item, so this is a walk of its own.

use bumpalo::Bump;
use pulldown_cmark::{Event, LinkType, Parser, Tag};
use xlat_ir::blank::Mint;
use xlat_ir::conventions::krml::{TYPE, is_inverse_type};
use xlat_ir::vocab::rdf;
use xlat_ir::{Events, MentionKind, MentionRole, Repairs, Span, Term};

use super::body::Body;
use super::definitions::{self, Definitions};
use super::front_matter::{self, FrontMatter};
use super::item::{Item, Slot, items, resource_link};
use super::markdown::{self, Markdown, Node, Nodes};
use super::pieces::DIALECT;
use super::places;
use super::terms::{Mark, Reading, Terms};
use super::text::Text;
use crate::ReadOptions;
use crate::shared::markup::mention_comments;
use crate::shared::outline::named_blank;
use crate::shared::yaml;

struct Walk<'w, 's> {
    text: &'w str,
    terms: Terms<'w>,
    /// Whether `terms` are the document's own. If not, no name is given a meaning.
    has_meanings: bool,
    mint: Mint,
    events: &'w mut Events<'s>,
}

/// Reports the mentions of `text`, whose Markdown is `root`.
pub fn report(text: &str, root: Nodes<'_>, terms: Terms<'_>, options: &ReadOptions, events: &mut Events<'_>) {
    Walk { text, terms, has_meanings: true, mint: Mint::new(options.scope), events }.document(root);
}

/// Reports the mentions of a `text` whose front matter or imports cannot be read. Any name may depend on those.
pub fn report_unresolved(text: &str, options: &ReadOptions, events: &mut Events<'_>) {
    let Ok(mut front) = FrontMatter::read("", options, events) else { return };
    front.length = front_matter::extent(text).map_or(0, |(_, length)| length);
    let body = Body::whole(text, front.length);
    let Ok(markdown) = Markdown::parse(&body, 0..body.text.len(), &options.limits) else { return };
    let terms = Terms { front: &front, definitions: &Definitions::default(), options, arena: &Bump::new() };
    Walk { text, terms, has_meanings: false, mint: Mint::new(options.scope), events }.document(markdown.root());
}

/// The link that is all of `nodes`, if there is one.
fn sole_link(nodes: Nodes<'_>) -> Option<Node<'_>> {
    nodes.only().filter(Node::is_link)
}

/// The code span that is the mark of `text`, which is made of `nodes`.
fn mark_node<'m>(text: &Text<'_>, nodes: Nodes<'m>) -> Option<Node<'m>> {
    text.mark?;
    nodes.descendants().filter(|node| matches!(node.event(), Event::Code(_))).last()
}

impl Walk<'_, '_> {
    fn document(&mut self, root: Nodes<'_>) {
        self.front_matter();
        self.link_definitions();
        for node in root.descendants() {
            if matches!(node.event(), Event::InlineHtml(_) | Event::Start(Tag::HtmlBlock)) {
                mention_comments(self.text, node.span(), self.events);
            }
        }
        for entry in definitions::entries(root) {
            if definitions::is_title(entry) {
                self.defined_terms(entry);
            } else {
                self.definition(entry);
            }
        }
        for child in items(root) {
            self.resource(&Item::new(child.node), Slot::Subject);
        }
    }

    fn front_matter(&mut self) {
        for (iri, span) in &self.terms.front.iris {
            self.identifier(MentionRole::Use, Some(iri), yaml::scalar(self.text, span.clone()));
        }
        if let Ok((yaml, _)) = front_matter::extent(self.text) {
            for span in yaml::comments(self.text, yaml) {
                self.events.mention_comment(&self.text[span.start + 1..span.end], span);
            }
        }
    }

    /// Markdown's own `[label]: destination "title"`, to which a link refers as `[text][label]`.
    fn link_definitions(&mut self) {
        let body = Body::whole(self.text, self.terms.front.length);
        for (label, definition) in Parser::new_ext(&body.text, DIALECT).reference_definitions().iter() {
            let Span { start, end } = definition.span;
            let Some(close) = body.text.get(start..end).and_then(|line| line.find("]:")).map(|at| start + at) else {
                continue;
            };
            let iri = markdown::destination(&definition.dest, &self.terms.front.base).ok();
            let iri = iri.map(|iri| self.terms.curie(&iri).unwrap_or(iri));
            self.label(MentionRole::Declaration, label, iri.as_deref().map(Term::Iri), start..close + 1);
            let target = places::target(self.text, close + 2..end);
            self.identifier(MentionRole::Use, iri.as_deref(), target.destination);
            if let (Some(title), Some(span)) = (&definition.title, target.title) {
                self.class(title, span);
            }
        }
    }

    fn defined_terms(&mut self, title: Node<'_>) {
        let nodes: Vec<_> = title.children().collect();
        let lines = nodes.split(|node| matches!(node.event(), Event::SoftBreak | Event::HardBreak));
        let spans: Vec<_> = lines.filter_map(|line| places::extent(self.text, line.iter().copied())).collect();
        let names = Text::new(title.children()).plain();
        for (name, span) in names.lines().map(str::trim).filter(|name| !name.is_empty()).zip(spans) {
            let iri = self.terms.definitions.get(name).and_then(|iris| iris.first());
            self.label(MentionRole::Declaration, name, iri.map(|iri| Term::Iri(iri)), span);
        }
    }

    fn definition(&mut self, definition: Node<'_>) {
        let content = definitions::content(definition);
        let repairs = Repairs::new(self.terms.options.repair);
        if let Some(link) = sole_link(content) {
            self.destination(link, MentionRole::Use);
        } else if let Ok(iri) = definitions::target(definition, &self.terms.front.base, &repairs)
            && let Some(span) = places::extent(self.text, content)
        {
            self.identifier(MentionRole::Use, Some(&self.terms.curie(&iri).unwrap_or(iri)), span);
        }
    }

    fn resource(&mut self, item: &Item<'_>, slot: Slot) {
        let is_subject = slot == Slot::Subject || !item.children.is_empty();
        if let Some(name) = item.name {
            self.name(name, item.is_class(slot), if is_subject { MentionRole::Subject } else { MentionRole::Use });
        }
        if let Some(block) = item.block {
            self.block(block);
        }
        for child in &item.children {
            self.predicate(&Item::new(child.node));
        }
    }

    fn predicate(&mut self, item: &Item<'_>) {
        let name = item.plain_name();
        let typed = |iri: Option<String>| if iri.as_deref() == Some(rdf::TYPE) { Slot::Class } else { Slot::Object };
        let slot = match item.name.map(|nodes| (nodes, resource_link(nodes))) {
            Some((_, Some(link))) => {
                self.link(link, MentionRole::Use);
                typed(self.iri_of(link))
            }
            Some(_) if name == TYPE => Slot::Class,
            Some(_) if is_inverse_type(&name) => Slot::Subject,
            Some((nodes, None)) => {
                let iri = self.terms.iri(&name).ok();
                self.words(nodes, MentionRole::Use, iri.as_deref().map(Term::Iri));
                typed(iri)
            }
            None => Slot::Object,
        };
        if let Some(block) = item.block {
            self.block(block);
        }
        for child in &item.children {
            self.resource(&Item::new(child.node), slot);
        }
    }

    /// The name of a resource.
    fn name(&mut self, nodes: Nodes<'_>, is_class: bool, role: MentionRole) {
        if let Some(link) = resource_link(nodes) {
            return self.link(link, role);
        }
        let name = Text::new(nodes).plain();
        let reading = self.terms.reading(&name, is_class);
        match reading {
            // Nothing else can refer to that node, so its text is no name.
            Reading::Fresh(_) => {}
            Reading::Class | Reading::Defined => {
                self.words(nodes, role, self.terms.iri(&name).ok().as_deref().map(Term::Iri));
            }
            Reading::Blank => self.words(nodes, role, Some(named_blank(&self.mint, &name).as_term())),
        }
        if !matches!(reading, Reading::Class) {
            self.datatype(nodes);
        }
    }

    /// Reports the text of `nodes`, without its mark, as a label.
    fn words(&mut self, nodes: Nodes<'_>, role: MentionRole, meaning: Option<Term<'_>>) {
        let text = Text::new(nodes);
        let end = mark_node(&text, nodes).map_or(usize::MAX, |mark| mark.span().start);
        if let Some(span) = places::extent(self.text, nodes.take_while(|node| node.span().start < end)) {
            self.label(role, &text.plain(), meaning, span);
        }
    }

    fn block(&mut self, block: Node<'_>) {
        if matches!(block.event(), Event::Start(Tag::BlockQuote(_))) {
            self.datatype(block.children());
        }
        for link in block.children().descendants().filter_map(|node| sole_link(node.alone())) {
            self.link(link, MentionRole::Use);
        }
    }

    /// Reports the mark at the end of `nodes`, unless it gives a language.
    fn datatype(&mut self, nodes: Nodes<'_>) {
        let text = Text::new(nodes);
        let (Some(name), Some(node)) = (text.mark, mark_node(&text, nodes)) else { return };
        match self.terms.mark(name) {
            Ok(Mark::Language(_)) => {}
            Ok(Mark::Datatype(iri)) => self.label(MentionRole::Use, name, Some(Term::Iri(&iri)), node.span()),
            Err(_) => self.label(MentionRole::Use, name, None, node.span()),
        }
    }

    /// A link that stands for a resource: where it points, the class in its title and the datatype of its text.
    fn link(&mut self, link: Node<'_>, role: MentionRole) {
        let title_span = self.destination(link, role);
        if let (Event::Start(Tag::Link { title, .. } | Tag::Image { title, .. }), Some(span)) =
            (link.event(), title_span)
        {
            self.class(title, span);
        }
        self.datatype(link.children());
    }

    /// Reports where `link` points, and returns the place of its title if it has one of its own.
    fn destination(&mut self, link: Node<'_>, role: MentionRole) -> Option<Span> {
        let Event::Start(Tag::Link { link_type, id, .. } | Tag::Image { link_type, id, .. }) = link.event() else {
            return None;
        };
        let iri = self.iri_of(link);
        match link_type {
            LinkType::Inline => {
                let parentheses = places::after_text(self.text, link)?;
                let target = places::target(self.text, parentheses.start + 1..parentheses.end - 1);
                self.identifier(role, iri.as_deref(), target.destination);
                return target.title;
            }
            LinkType::Autolink | LinkType::Email => self.identifier(role, iri.as_deref(), link.span()),
            LinkType::Reference => {
                self.label(role, id, iri.as_deref().map(Term::Iri), places::after_text(self.text, link)?);
            }
            _ => self.label(role, id, iri.as_deref().map(Term::Iri), link.span()),
        }
        None
    }

    fn iri_of(&self, link: Node<'_>) -> Option<String> {
        Some(self.terms.link(link)?.ok()?.iri)
    }

    /// The class that the `title` of a link gives.
    fn class(&mut self, title: &str, span: Span) {
        if self.terms.is_iri(title) {
            self.identifier(MentionRole::Use, Some(title), span);
        } else if !title.is_empty() {
            self.label(MentionRole::Use, title, self.terms.iri(title).ok().as_deref().map(Term::Iri), span);
        }
    }

    fn label(&mut self, role: MentionRole, name: &str, meaning: Option<Term<'_>>, span: Span) {
        let meaning = if self.has_meanings { meaning } else { None };
        self.events.mention(MentionKind::Label, role, name, meaning, span);
    }

    fn identifier(&mut self, role: MentionRole, iri: Option<&str>, span: Span) {
        let meaning = if self.has_meanings { iri.map(Term::Iri) } else { None };
        if let Some(name) = self.text.get(span.clone()) {
            self.events.mention(MentionKind::Identifier, role, name, meaning, span);
        }
    }
}
