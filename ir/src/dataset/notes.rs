//! The hints that came with a dataset.

use super::TermId;
use super::terms::Terms;
use crate::owl::Stated;
use crate::{Datatype, Hint, OrderedMap, OrderedSet};

/// What a comment is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Anchor {
    /// The declarations at the top of the file.
    Header,
    /// A subject, in a graph.
    Subject(Option<TermId>, TermId),
    /// The quad at this position.
    Quad(u32),
    /// Nothing.
    End,
}

/// Where a comment stood.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Placement {
    /// On a line of its own, before its anchor.
    Above,
    /// At the end of the line of its anchor.
    LineEnd,
    /// At the end of the line that declares a prefix for this namespace. Its anchor is the header.
    AfterPrefix(Box<str>),
}

/// What a comment at the end of a line would be about.
#[derive(Clone, Copy, Debug, Default)]
enum Latest {
    #[default]
    Nothing,
    /// The prefix with this number.
    Prefix(usize),
    Statement(Anchor),
}

/// A comment.
#[derive(Clone, Debug)]
pub struct Comment {
    /// What follows the `#`.
    pub text: Box<str>,
    /// Whether a blank line follows it.
    pub gap: bool,
    /// What it is about.
    pub anchor: Anchor,
    /// Where it stood.
    pub placement: Placement,
}

/// How the source of a dataset was written.
#[derive(Clone, Debug, Default)]
pub struct Notes {
    /// Each prefix with its namespace. A prefix that was redefined has several.
    pub prefixes: OrderedSet<(Box<str>, Box<str>)>,
    /// The first declared base.
    pub base: Option<String>,
    /// The first declared vocabulary.
    pub vocabulary: Option<String>,
    /// The names that the source used for terms, with their default datatypes.
    pub labels: OrderedMap<(Box<str>, TermId), Box<[Datatype]>>,
    /// The comments, in order.
    pub comments: Vec<Comment>,
    /// What sources in an OWL syntax said about the quad at each position.
    pub(crate) stated: Vec<(u32, Stated)>,
    /// Whether the source chose where each graph starts and ends. N-Quads does not.
    pub(super) orders_graphs: bool,
    /// How many of `comments` have their anchor; the others wait for what comes next.
    anchored: usize,
    latest: Latest,
    /// Graph, subject and the number of quads before it, for each subject at the top level.
    pub(super) top_level: Vec<(Option<TermId>, TermId, u32)>,
}

impl Notes {
    /// Whether the source says which subjects stood at its top level.
    pub fn has_top_level(&self) -> bool {
        !self.top_level.is_empty()
    }

    pub(super) fn record(&mut self, hint: Hint<'_>, terms: &mut Terms, quads: u32) {
        match hint {
            Hint::Comment { text, gap } => self.add_comment(text, gap),
            Hint::TrailingComment { text } => self.add_trailing_comment(text),
            Hint::TopLevel { subject, graph } => {
                let graph = graph.map(|graph| terms.intern(&graph));
                let subject = terms.intern_likely(&subject, self.top_level.last().map(|&(_, subject, _)| subject));
                self.record_top_level(graph, subject, quads);
            }
            Hint::Owl { .. } | Hint::Block(_) | Hint::Gap { .. } => {}
            Hint::Graph => {
                self.orders_graphs = true;
                self.latest = Latest::Nothing;
            }
            Hint::Prefix { name, namespace } => {
                let (number, _) = self.prefixes.insert_full((name.into(), namespace.into()));
                self.after_declaration(quads);
                self.latest = Latest::Prefix(number);
            }
            Hint::Base(iri) => {
                self.base.get_or_insert_with(|| iri.into());
                self.after_declaration(quads);
            }
            Hint::Vocabulary(iri) => {
                self.vocabulary.get_or_insert_with(|| iri.into());
                self.after_declaration(quads);
            }
            Hint::Label { text, target, datatypes } => {
                self.labels.insert((text.into(), terms.intern(&target)), datatypes.into());
                self.after_declaration(quads);
            }
        }
    }

    #[inline]
    pub(super) fn record_top_level(&mut self, graph: Option<TermId>, subject: TermId, quads: u32) {
        if self.top_level.last().is_none_or(|last| (last.0, last.1) != (graph, subject)) {
            self.top_level.push((graph, subject, quads));
        }
        self.anchor_comments(Anchor::Subject(graph, subject));
    }

    fn add_comment(&mut self, text: &str, gap: bool) {
        self.comments.push(Comment { text: text.into(), gap, anchor: Anchor::End, placement: Placement::Above });
        self.latest = Latest::Nothing;
    }

    fn add_trailing_comment(&mut self, text: &str) {
        let (anchor, placement) = match self.latest {
            Latest::Nothing => return self.add_comment(text, false),
            Latest::Prefix(number) => (Anchor::Header, Placement::AfterPrefix(self.prefixes[number].1.clone())),
            Latest::Statement(anchor) => (anchor, Placement::LineEnd),
        };
        // Comments that still wait, as they do above a late declaration, keep their order.
        if self.anchored < self.comments.len() {
            return self.add_comment(text, false);
        }
        self.comments.push(Comment { text: text.into(), gap: false, anchor, placement });
        self.anchored += 1;
    }

    /// Comments before a declaration at the top of the file belong to its header.
    fn after_declaration(&mut self, quads: u32) {
        if quads == 0 && self.top_level.is_empty() {
            self.anchor_comments(Anchor::Header);
        }
        self.latest = Latest::Nothing;
    }

    #[inline]
    pub(super) fn anchor_comments(&mut self, anchor: Anchor) {
        for comment in &mut self.comments[self.anchored..] {
            comment.anchor = anchor;
        }
        self.anchored = self.comments.len();
        self.latest = Latest::Statement(anchor);
    }
}
