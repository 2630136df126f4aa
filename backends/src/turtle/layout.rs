//! What stands where in a Turtle document, and so which prefixes its header declares.

use xlat_ir::vocab::rdf;
use xlat_ir::{Description, Index, Node, TermId};

use super::reifiers::{Form, Reifiers};
use crate::shared::layout::nesting::Nesting;
use crate::shared::spelling::prefixes::Prefixes;
use crate::shared::spelling::terms::is_bare;

pub struct Layout<'i, 'd> {
    pub index: &'i Index<'d>,
    pub nesting: Nesting<'i, 'd>,
    pub reifiers: Reifiers,
    pub rdf_type: Option<TermId>,
}

impl<'i, 'd> Layout<'i, 'd> {
    pub fn new(index: &'i Index<'d>) -> Self {
        let nesting = Nesting::new(index);
        let reifiers = Reifiers::find(index, &nesting);
        Layout { index, nesting, reifiers, rdf_type: index.data.find_iri(rdf::TYPE) }
    }

    /// The descriptions that stand at the top level.
    pub fn subjects(&self) -> Vec<&'i Description> {
        let is_folded = |description: &Description| match self.reifiers.anonymous(description.subject) {
            Some(form) => matches!(form, Form::Block(_)),
            None => self.index.positions(description).iter().all(|&at| self.reifiers.is_folded(at)),
        };
        let descriptions = self.index.descriptions().iter().enumerate();
        descriptions
            .filter(|&(number, it)| !self.nesting.is_nested(number) && !is_folded(it))
            .map(|(_, it)| it)
            .collect()
    }

    /// By term, whether it stands in a statement, and not only behind `a`, a list's brackets or an annotation.
    fn visible_terms(&self) -> Vec<bool> {
        let mut is_visible = vec![false; self.index.data.term_count()];
        for (quad, at) in self.index.data.quad_ids().iter().zip(0..) {
            is_visible[quad.subject.index()] = true;
            if let Some(graph) = quad.graph {
                is_visible[graph.index()] = true;
            }
            if let Some(form) = self.reifiers.form(at) {
                is_visible[quad.object.index()] |= matches!(form, Form::Reified(_));
                continue;
            }
            if Some(quad.predicate) != self.rdf_type && !self.nesting.lists.starts_at(quad.subject) {
                is_visible[quad.predicate.index()] = true;
            }
            if !self.index.is_nil(quad.object) {
                is_visible[quad.object.index()] = true;
            }
        }
        is_visible
    }

    /// Marks the prefixes that the body will use.
    pub fn mark_used(&self, prefixes: &Prefixes<'_>) {
        let (data, mut is_visible) = (self.index.data, self.visible_terms());
        // A term comes after its parts.
        for id in data.term_ids().rev() {
            if !is_visible[id.index()] {
                continue;
            }
            match data.node(id) {
                Node::Iri(iri) if prefixes.split(Some(id), iri).is_none() => _ = prefixes.whole(iri),
                Node::Iri(_) | Node::Blank(_) => {}
                Node::Literal(literal) => {
                    if let Some(datatype) = data.datatype(id) {
                        is_visible[datatype.index()] = is_visible[datatype.index()] || !is_bare(literal);
                    }
                }
                Node::Triple(parts) => {
                    for part in parts {
                        is_visible[part.index()] = true;
                    }
                }
            }
        }
    }
}
