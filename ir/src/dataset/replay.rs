//! Sending a dataset to a sink together with its hints.

use bumpalo::Bump;
use foldhash::HashMap;

use super::{Anchor, Comment, Dataset, Placement, StatedByQuad};
use crate::{Fault, Hint, Sink};

/// When a comment is due.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Turn<'d> {
    Before(Anchor),
    After(Anchor),
    AfterPrefix(&'d str),
}

impl<'d> Turn<'d> {
    fn of(comment: &'d Comment) -> Self {
        match &comment.placement {
            Placement::Above => Turn::Before(comment.anchor),
            Placement::LineEnd => Turn::After(comment.anchor),
            Placement::AfterPrefix(namespace) => Turn::AfterPrefix(namespace),
        }
    }
}

/// The comments of a dataset that are yet to be sent.
#[derive(Default)]
pub(crate) struct PendingComments<'d> {
    all: &'d [Comment],
    by_turn: HashMap<Turn<'d>, Vec<&'d Comment>>,
}

impl<'d> PendingComments<'d> {
    pub fn new(data: &'d Dataset) -> Self {
        let mut by_turn: HashMap<_, Vec<_>> = HashMap::default();
        for comment in &data.notes.comments {
            by_turn.entry(Turn::of(comment)).or_default().push(comment);
        }
        PendingComments { all: &data.notes.comments, by_turn }
    }

    pub fn has(&self, anchor: Anchor) -> bool {
        self.by_turn.contains_key(&Turn::Before(anchor)) || self.by_turn.contains_key(&Turn::After(anchor))
    }

    fn send_above(&mut self, turn: Turn<'d>, sink: &mut dyn Sink) {
        for comment in self.by_turn.remove(&turn).into_iter().flatten() {
            sink.hint(Hint::Comment { text: &comment.text, gap: comment.gap });
        }
    }

    fn send_trailing(&mut self, turn: Turn<'d>, sink: &mut dyn Sink) {
        for comment in self.by_turn.remove(&turn).into_iter().flatten() {
            sink.hint(Hint::TrailingComment { text: &comment.text });
        }
    }

    /// Sends those that stood before `anchor`.
    pub fn send(&mut self, anchor: Anchor, sink: &mut dyn Sink) {
        self.send_above(Turn::Before(anchor), sink);
    }

    /// Sends those that ended the line of `anchor`.
    pub fn send_after(&mut self, anchor: Anchor, sink: &mut dyn Sink) {
        self.send_trailing(Turn::After(anchor), sink);
    }

    pub fn send_after_prefix(&mut self, namespace: &'d str, sink: &mut dyn Sink) {
        self.send_trailing(Turn::AfterPrefix(namespace), sink);
    }

    pub fn send_rest(mut self, sink: &mut dyn Sink) {
        for comment in self.all {
            self.send_above(Turn::of(comment), sink);
        }
    }
}

#[doc(hidden)]
impl Dataset {
    /// Sends the base and the vocabulary to `sink`.
    pub(crate) fn replay_namespaces(&self, sink: &mut dyn Sink) {
        if let Some(base) = &self.notes.base {
            sink.hint(Hint::Base(base));
        }
        if let Some(vocabulary) = &self.notes.vocabulary {
            sink.hint(Hint::Vocabulary(vocabulary));
        }
    }

    /// Sends the prefixes, the base, the vocabulary and the labels to `sink`, with the `comments` about them.
    pub(super) fn replay_declarations<'d>(&'d self, comments: &mut PendingComments<'d>, sink: &mut dyn Sink) {
        comments.send(Anchor::Header, sink);
        for (name, namespace) in &self.notes.prefixes {
            sink.hint(Hint::Prefix { name, namespace });
            comments.send_after_prefix(namespace, sink);
        }
        self.replay_namespaces(sink);
        let arena = Bump::new();
        for ((text, target), datatypes) in &self.notes.labels {
            sink.hint(Hint::Label { text, target: self.term(*target, &arena), datatypes });
        }
    }

    /// Sends every quad and every hint to `sink`, so that a dataset which takes them is written as this one is.
    pub fn replay_with_hints(&self, sink: &mut dyn Sink) -> Result<(), Fault> {
        let (mut comments, mut arena) = (PendingComments::new(self), Bump::new());
        self.replay_declarations(&mut comments, sink);
        if self.notes.orders_graphs {
            sink.hint(Hint::Graph);
        }
        let stated = StatedByQuad::new(self);
        let mut top_level = self.notes.top_level.iter().peekable();
        for (&quad, position) in self.quads.iter().zip(0..) {
            arena.reset();
            while let Some(&(graph, subject, _)) = top_level.next_if(|&&(.., before)| before <= position) {
                comments.send(Anchor::Subject(graph, subject), sink);
                let name = graph.map(|graph| self.term(graph, &arena));
                sink.hint(Hint::TopLevel { subject: self.term(subject, &arena), graph: name });
                comments.send_after(Anchor::Subject(graph, subject), sink);
            }
            comments.send(Anchor::Quad(position), sink);
            let quad = self.resolve(quad, &arena);
            sink.quad(&quad)?;
            stated.send(position, &quad, sink);
            comments.send_after(Anchor::Quad(position), sink);
        }
        comments.send_rest(sink);
        Ok(())
    }
}
