//! The lists of a document, and the definitions after them.

use std::rc::Rc;

use xlat_ir::conventions::krml::{INVERSE_TYPE, TYPE};
use xlat_ir::vocab::{rdf, rdfs};
use xlat_ir::{Anchor, Comment, Index, Tag, TermId};

use super::blocks::Content;
use super::escape;
use super::forms::{Form, Forms};
use super::glossary::is_ordinary_name;
use super::heads::{Head, Heads};
use super::placing::{Home, Placing};
use super::spelling::{Role, Speller};
use crate::WriteOptions;
use crate::shared::layout::comments::Comments;
use crate::shared::layout::order::Grouper;
use crate::shared::output::Out;
use crate::shared::slots::Slots;

const BULLET: &str = "- ";

/// Where an item stands.
#[derive(Clone, Copy)]
struct Spot<'s> {
    indent: usize,
    /// Its bullet or its number.
    marker: &'s str,
    /// Whether it stands under `a`.
    is_class: bool,
}

impl Spot<'_> {
    const TOP: Spot<'static> = Spot { indent: 0, marker: BULLET, is_class: false };

    /// The spot of the items under it.
    fn inside(self) -> Spot<'static> {
        Spot { indent: self.indent + self.marker.len(), ..Spot::TOP }
    }
}

pub struct Body<'b, 'd, 'w> {
    forms: &'b Forms<'b, 'd>,
    index: &'b Index<'d>,
    heads: Heads<'b, 'd>,
    /// The heads so far, by resource: those that need not be links, and those that must.
    known: [Slots<Rc<Head>>; 2],
    /// By term, whether its every statement has been made by a head.
    told: Vec<bool>,
    grouper: Grouper<'b, 'd>,
    comments: Comments<'d>,
    out: &'b mut Out<'w>,
    has_items: bool,
}

impl<'b, 'd, 'w> Body<'b, 'd, 'w> {
    pub fn new(
        forms: &'b Forms<'b, 'd>,
        placing: &'b Placing,
        options: &'d WriteOptions,
        out: &'b mut Out<'w>,
    ) -> Self {
        let index = forms.index;
        let leading: &[&str] = if forms.front.follows_source() { &[] } else { &[rdf::TYPE, rdfs::LABEL] };
        Body {
            forms,
            index,
            heads: Heads { forms, placing, speller: Speller::new(forms, options) },
            known: Default::default(),
            told: vec![false; index.data.term_count()],
            grouper: Grouper::new(index, leading),
            comments: Comments::new(index.data, |anchor| anchor),
            out,
            has_items: false,
        }
    }

    pub fn write(mut self) {
        let header = self.comments.take(Anchor::Header);
        self.comments_apart(&header);
        let subjects = self.index.descriptions().iter().filter(|it| it.graph == self.forms.front.graph);
        let roots = subjects.map(|it| it.subject).filter(|&node| self.heads.placing.home(node) == Home::Top);
        // A resource that is all in its head needs no item of its own, if that head stands elsewhere.
        let (late, roots): (Vec<_>, Vec<_>) = roots.partition(|&node| self.may_be_told_elsewhere(node));
        let mut open_class = None;
        for node in roots {
            let typing = self.inverse_typing(node);
            let class = typing.map(|at| self.index.quad(at).object);
            if class.is_none() || class != open_class {
                self.start_top_level(class);
            }
            open_class = class;
            self.describe(node, if class.is_some() { Spot::TOP.inside().inside() } else { Spot::TOP }, typing);
        }
        for node in late {
            if !self.told[node.index()] {
                self.start_top_level(None);
                self.describe(node, Spot::TOP, None);
            }
        }
        let rest = self.comments.take_rest();
        self.comments_apart(&rest);
        self.heads.speller.glossary.write(self.out);
    }

    fn may_be_told_elsewhere(&self, node: TermId) -> bool {
        let size = self.forms.about(node).len();
        let is_used = size == 1 && self.index.references(node) > 0;
        let was_link = size <= 2 && self.heads.was_inline(node) && self.inverse_typing(node).is_none();
        matches!(self.forms.of(node), Form::Labelled(_) | Form::Named(_))
            && (is_used || was_link)
            && !self.comments.has(Anchor::Subject(self.forms.front.graph, node))
    }

    /// The statement that gives `node` its class, if the source listed it under that class.
    fn inverse_typing(&self, node: TermId) -> Option<u32> {
        let first = *self.forms.about(node).first()?;
        let (data, quad) = (self.index.data, self.index.quad(first));
        let is_typing = data.predicate(quad.predicate) == rdf::TYPE && data.iri(quad.object).is_some();
        let is_named = matches!(self.forms.of(node), Form::Labelled(_) | Form::Named(_));
        (is_typing && is_named && self.index.references(node) == 0 && self.heads.was_inline(node)).then_some(first)
    }

    /// Makes room for an item at the top level, and writes it if it is a `class` that instances are listed under.
    fn start_top_level(&mut self, class: Option<TermId>) {
        if !std::mem::replace(&mut self.has_items, true) || !self.forms.front.follows_source() {
            self.out.line(0);
        }
        if let Some(class) = class {
            let name = self.term(class, Role::Class);
            self.item(Spot::TOP, [name]);
            self.item(Spot::TOP.inside(), [INVERSE_TYPE.into()]);
        }
    }

    fn line(&mut self, indent: usize, parts: [&str; 2]) {
        if parts != ["", ""] {
            self.out.bytes.resize(self.out.bytes.len() + indent, b' ');
        }
        self.out.extend(parts);
        self.out.line(0);
    }

    fn item(&mut self, spot: Spot<'_>, lines: impl IntoIterator<Item = String>) {
        for (number, line) in lines.into_iter().enumerate() {
            if number == 0 {
                self.line(spot.indent, [spot.marker, &line]);
            } else {
                self.line(spot.inside().indent, ["", &line]);
            }
        }
    }

    fn comment(&mut self, anchor: Anchor, spot: Spot<'_>) {
        for comment in self.comments.take(anchor) {
            self.line(spot.indent, ["", &escape::comment(&comment.text)]);
        }
    }

    fn comments_apart(&mut self, comments: &[&Comment]) {
        if !comments.is_empty() {
            self.out.line(0);
        }
        for comment in comments {
            self.line(0, ["", &escape::comment(&comment.text)]);
        }
    }

    /// The head of `node`, which is about to be written.
    fn head(&mut self, node: TermId, needs_link: bool) -> Rc<Head> {
        let head = self.known[usize::from(needs_link)].get_or_insert_with(node.index(), || {
            let head = self.heads.of(node, needs_link);
            for twin in &head.twins {
                self.told[twin.index()] = true;
            }
            if head.says.len() == self.forms.about(node).len() {
                self.told[node.index()] = true;
            }
            Rc::new(head)
        });
        Rc::clone(head)
    }

    /// A predicate or a class: its name, or the link that it was in the source.
    fn term(&mut self, term: TermId, role: Role) -> String {
        if let Form::Labelled(at) = self.forms.of(term)
            && self.heads.was_inline(term)
            && self.may_be_told_elsewhere(term)
            && is_ordinary_name(self.forms.label(at).text)
            && !matches!(self.forms.label(at).tag, Tag::Datatype(_))
            && let Some(link) = &self.head(term, true).markdown
        {
            return link.clone();
        }
        self.heads.speller.term(term, self.index.data.predicate(term), role).markdown.clone()
    }

    /// Writes the item of `node` with all statements about it, but for one that is `made` already.
    fn describe(&mut self, node: TermId, spot: Spot<'_>, made: Option<u32>) {
        let (head, graph) = (self.head(node, spot.is_class), self.forms.front.graph);
        let mut lines = Vec::from_iter(head.markdown.clone());
        let mut said: Vec<_> = head.says.iter().copied().chain(made).collect();
        if let Some(block) = self.forms.blocks.get(&node) {
            let mut says = &block.says[..];
            match &block.content {
                Content::Lines(own) => lines.extend(own.iter().cloned()),
                Content::Quotation(value, links) => {
                    // With nothing else, it would be a literal. So its class gets an item.
                    if lines.is_empty() && spot.indent > 0 && self.forms.about(node).len() == 2 {
                        says = &says[1..];
                    }
                    lines.extend(self.heads.speller.quotation(*value, !links.is_empty()));
                    for &link in links {
                        self.told[link.index()] |= self.forms.about(link).len() == 1;
                    }
                }
            }
            said.extend(says);
        }
        said.sort_unstable();
        self.comment(Anchor::Subject(graph, node), spot);
        for &at in &said {
            self.comment(Anchor::Quad(at), spot);
        }
        self.item(spot, lines);
        let mut statements = self.grouper.statements(graph, node).into_owned();
        statements.retain(|at| said.binary_search(at).is_err());
        self.statements(&statements, spot.inside());
    }

    fn statements(&mut self, positions: &[u32], spot: Spot<'_>) {
        let mut open = None;
        for &at in positions {
            let quad = self.index.quad(at);
            let is_list = self.forms.lists.starts_at(quad.object);
            let is_class = self.index.data.predicate(quad.predicate) == rdf::TYPE;
            let inside = Spot { is_class, ..spot.inside() };
            // A list has its predicate to itself: two in a row would be one.
            if open != Some(quad.predicate) || is_list {
                self.comment(Anchor::Quad(at), spot);
                let name = if is_class { TYPE.into() } else { self.term(quad.predicate, Role::Predicate) };
                self.item(spot, [name]);
            }
            open = (!is_list).then_some(quad.predicate);
            if !is_list {
                self.object(at, inside);
                continue;
            }
            for (number, [first, rest]) in (1u32..).zip(self.forms.lists.cells(quad.graph, quad.object)) {
                self.object(first, Spot { marker: &format!("{number}. "), ..inside });
                self.comment(Anchor::Quad(rest), inside);
            }
        }
    }

    /// Writes the object of the statement at `at`.
    fn object(&mut self, at: u32, spot: Spot<'_>) {
        let (data, node) = (self.index.data, self.index.quad(at).object);
        self.comment(Anchor::Quad(at), spot);
        if self.heads.placing.home(node) == Home::Under(at) {
            return self.describe(node, spot, None);
        }
        let lines = match data.literal(node) {
            Some(value) => self.heads.speller.quotation(value, false),
            None if spot.is_class => vec![self.term(node, Role::Class)],
            None => Vec::from_iter(self.head(node, false).markdown.clone()),
        };
        self.item(spot, lines);
    }
}
