//! Which terms are worth a node, and which are better named in the node of another.

use xlat_ir::owl::{Expr, Op, Sort, is_known_annotation_property};
use xlat_ir::vocab::{owl, rdf, rdfs, skos, xsd};
use xlat_ir::{Index, Node, QuadIds, TermId};

use super::shapes::{Site, typing};
use crate::shared::naming::lexicon::NAMING;

/// The predicates by which all terms of a file tend to point at one.
const GATHERING: [&str; 2] = [rdfs::IS_DEFINED_BY, skos::IN_SCHEME];

pub struct Roles<'i, 'd> {
    index: &'i Index<'d>,
    /// By description, whether it has other statements than names and those that are folded.
    says_more: Vec<bool>,
    /// By term, whether it stands anywhere but as a subject.
    is_mentioned: Vec<bool>,
}

/// Whether `quad` gives its subject a name.
pub fn is_naming(index: &Index<'_>, quad: QuadIds) -> bool {
    NAMING.contains(&index.data.predicate(quad.predicate)) && index.data.literal(quad.object).is_some()
}

impl<'i, 'd> Roles<'i, 'd> {
    /// `is_folded` and `has_notes` go by the position of a statement.
    pub fn new(index: &'i Index<'d>, is_folded: &[bool], has_notes: impl Fn(u32) -> bool) -> Self {
        let data = index.data;
        let counts = |&at: &u32| !is_folded[at as usize] && (!is_naming(index, index.quad(at)) || has_notes(at));
        let says_more = index.descriptions().iter().map(|it| index.positions(it).iter().any(counts)).collect();
        let mut is_mentioned = vec![false; data.term_count()];
        for quad in data.quad_ids() {
            for term in [quad.predicate, quad.object].into_iter().chain(quad.graph).chain(data.datatype(quad.object)) {
                is_mentioned[term.index()] = true;
            }
        }
        for term in data.term_ids() {
            if let Node::Triple(parts) = data.node(term) {
                for part in parts {
                    is_mentioned[part.index()] = true;
                }
            }
        }
        Roles { index, says_more, is_mentioned }
    }

    /// Whether there is more to show of the term at `site` than its names.
    pub fn is_described(&self, (graph, term): Site) -> bool {
        self.index.number(graph, term).is_some_and(|number| self.says_more[number])
    }

    pub fn is_mentioned(&self, term: TermId) -> bool {
        self.is_mentioned[term.index()]
    }

    /// Whether the term at `site` is one of RDF, OWL or XSD that the data only uses.
    fn is_vocabulary(&self, site: Site) -> bool {
        let is_core = |iri: &str| [rdf::NS, rdfs::NS, owl::NS, xsd::NS].iter().any(|core| iri.starts_with(core));
        self.index.data.iri(site.1).is_some_and(is_core) && !self.is_described(site)
    }

    /// Whether the object of `quad` stands inside the node of its subject.
    pub fn is_inside(&self, QuadIds { subject, predicate, object, graph }: QuadIds) -> bool {
        let iri = self.index.data.predicate(predicate);
        let annotates = || {
            is_known_annotation_property(iri)
                || typing(self.index, (graph, predicate), owl::ANNOTATION_PROPERTY).is_some()
        };
        match self.index.data.node(object) {
            Node::Literal(_) | Node::Triple(_) => true,
            _ if object == subject => true,
            Node::Blank(_) => false,
            Node::Iri(_) if iri == rdf::TYPE || GATHERING.contains(&iri) => true,
            Node::Iri(_) => {
                self.is_vocabulary((graph, object)) || self.index.number(graph, object).is_none() && annotates()
            }
        }
    }

    /// If `expr` restricts a property to a named class or individual: the rest of it, and that term.
    pub fn filler(&self, graph: Option<TermId>, expr: &Expr<TermId>) -> Option<(Expr<TermId>, TermId)> {
        let Expr::Apply(op, Sort::Object, args) = expr else { return None };
        let filler = match (op, &args[..]) {
            (Op::Some | Op::Only | Op::Value, &[_, Expr::Term(filler)]) => filler,
            (Op::Min | Op::Max | Op::Exactly, &[_, _, Expr::Term(filler)]) => filler,
            _ => return None,
        };
        let rest = Expr::Apply(*op, Sort::Object, args[..args.len() - 1].to_vec());
        (!self.is_vocabulary((graph, filler))).then_some((rest, filler))
    }
}
