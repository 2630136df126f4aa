//! What the source of a graph shows of its form.

use xlat_ir::{Blank, BlankId, Index, Node, TermId};

use crate::shared::layout::lists::Lists;

pub struct Source<'i, 'd> {
    pub index: &'i Index<'d>,
    /// Whether it was an outline itself, with plain predicates and subjects at a top level. Its author's layout is kept.
    pub is_outline: bool,
    pub lists: Lists<'i, 'd>,
}

impl<'i, 'd> Source<'i, 'd> {
    /// A graph that `is_sorted` shows nothing of its source.
    pub fn new(index: &'i Index<'d>, is_sorted: bool) -> Self {
        let descriptions = index.descriptions();
        let is_outline =
            !is_sorted && index.data.notes().vocabulary.is_some() && descriptions.iter().any(|it| it.top_level);
        let lists = Lists::find(index, |number| !(is_outline && descriptions[number].top_level));
        Source { index, is_outline, lists }
    }

    pub fn stood_at_top(&self, node: TermId) -> bool {
        self.index.number(None, node).is_some_and(|number| self.index.descriptions()[number].top_level)
    }

    /// What followed `_:` in the source, if `node` is a blank node that had such an identifier.
    pub fn identifier(&self, node: TermId) -> Option<&'d str> {
        match self.index.data.node(node) {
            Node::Blank(Blank { id: BlankId::Label(label), .. }) => Some(label),
            _ => None,
        }
    }
}
