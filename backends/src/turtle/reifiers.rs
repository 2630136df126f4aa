//! Which `rdf:reifies` statements can be written as RDF 1.2 annotations or reified triples. A reifier is
//! the subject of such a statement, which is folded if it is written so.

use foldhash::HashMap;
use xlat_ir::vocab::rdf;
use xlat_ir::{Anchor, Index, Node, QuadIds, TermId};

use crate::shared::layout::nesting::Nesting;

/// The short form of an `rdf:reifies` statement.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// `{| … |}` after the statement at this position; the reifier has no label.
    Block(u32),
    /// `~ name` after the statement at this position.
    Named(u32),
    /// `<< s p o >>` in place of the reifier, which has no label.
    Reified([TermId; 3]),
}

#[derive(Default)]
pub struct Reifiers {
    /// By the position of the `rdf:reifies` statement.
    forms: HashMap<u32, Form>,
    /// The same for reifiers that lose their label.
    anonymous: HashMap<TermId, Form>,
    /// The `rdf:reifies` statements that annotate each statement. A block after a `~` would be about that reifier, so
    /// the blocks come first.
    annotations: HashMap<u32, Vec<u32>>,
}

impl Reifiers {
    pub fn find(index: &Index<'_>, nesting: &Nesting<'_, '_>) -> Self {
        let mut this = Reifiers::default();
        let Some(reifies) = index.data.find_iri(rdf::REIFIES) else { return this };
        for (number, description) in index.descriptions().iter().enumerate() {
            let (graph, reifier, positions) = (description.graph, description.subject, index.positions(description));
            let own: Vec<u32> = positions.iter().copied().filter(|&at| index.quad(at).predicate == reifies).collect();
            let is_free = own.len() == 1 && index.is_local_blank(reifier, 0);
            for &at in &own {
                let Node::Triple(parts @ [subject, predicate, object]) = index.data.node(index.quad(at).object) else {
                    continue;
                };
                let asserted = if predicate == reifies {
                    None
                } else {
                    index.data.position(QuadIds { subject, predicate, object, graph })
                };
                let form = match asserted {
                    _ if nesting.is_nested(number) && positions.len() == 1 => Form::Reified(parts),
                    Some(statement) if is_free => Form::Block(statement),
                    None if is_free => Form::Reified(parts),
                    Some(statement) if !index.is_local_blank(reifier, 0) && !nesting.is_nested(number) => {
                        Form::Named(statement)
                    }
                    _ => continue,
                };
                this.forms.insert(at, form);
                if let Form::Block(statement) | Form::Named(statement) = form {
                    this.annotations.entry(statement).or_default().push(at);
                }
                if !matches!(form, Form::Named(_)) {
                    this.anonymous.insert(reifier, form);
                }
            }
        }
        for annotations in this.annotations.values_mut() {
            let is_bare = |at: u32| index.about(index.quad(at).graph, index.quad(at).subject).len() == 1;
            annotations.sort_by_key(|&at| (matches!(this.forms.get(&at), Some(Form::Named(_))) || is_bare(at), at));
        }
        this
    }

    /// Whether the statement at `position` is written in a short form, and not on its own.
    #[inline]
    pub fn is_folded(&self, position: u32) -> bool {
        self.form(position).is_some()
    }

    /// That short form.
    #[inline]
    pub fn form(&self, position: u32) -> Option<Form> {
        if self.forms.is_empty() { None } else { self.forms.get(&position).copied() }
    }

    /// The form that stands for `node`, if it is a reifier with no label.
    #[inline]
    pub fn anonymous(&self, node: TermId) -> Option<Form> {
        if self.anonymous.is_empty() { None } else { self.anonymous.get(&node).copied() }
    }

    #[inline]
    pub fn annotations(&self, position: u32) -> &[u32] {
        if self.annotations.is_empty() { &[] } else { self.annotations.get(&position).map_or(&[], Vec::as_slice) }
    }

    /// Where a comment goes whose own statement or subject is folded.
    pub fn host(&self, index: &Index<'_>, anchor: Anchor) -> Anchor {
        let (form, graph, reifier) = match anchor {
            Anchor::Quad(at) => (self.forms.get(&at).copied(), index.quad(at).graph, index.quad(at).subject),
            Anchor::Subject(graph, subject) => (self.anonymous(subject), graph, subject),
            _ => return anchor,
        };
        match form {
            Some(Form::Block(statement) | Form::Named(statement)) => Anchor::Quad(statement),
            Some(Form::Reified(_)) => index.referrer(reifier).map_or(Anchor::Subject(graph, reifier), Anchor::Quad),
            None => anchor,
        }
    }
}
