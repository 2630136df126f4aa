//! Which expressions have an exact spelling in Manchester syntax.

use bumpalo::Bump;
use xlat_ir::owl::{Expr, FACETS, Op};
use xlat_ir::vocab::{owl, rdfs};
use xlat_ir::{Dataset, QuadIds, TermId, lexical};

/// The terms of which the node of every expression has one. Most blank nodes have none, and need no closer look.
pub struct Signs {
    classes: [Option<TermId>; 3],
    inverse_of: Option<TermId>,
}

impl Signs {
    pub fn new(data: &Dataset) -> Self {
        let classes = [owl::CLASS, owl::RESTRICTION, rdfs::DATATYPE].map(|iri| data.find_iri(iri));
        Signs { classes, inverse_of: data.find_iri(owl::INVERSE_OF) }
    }

    pub fn occur_in(&self, quad: QuadIds) -> bool {
        self.classes.contains(&Some(quad.object)) || Some(quad.predicate) == self.inverse_of
    }
}

/// Whether Manchester syntax, which has no declarations, can say just this.
pub fn reads_back(data: &Dataset, expr: &Expr<TermId>) -> bool {
    // A value that is a known label means that label, and a part does not know the labels of the whole.
    if data.is_part() {
        return false;
    }
    let arena = Bump::new();
    let exact = expr.map(&mut |&id| data.term(id, &arena));
    let mut inferred = exact.clone();
    inferred.infer_sorts();
    inferred == exact && !inferred.mixes_sorts() && has_manchester_form(data, expr)
}

fn has_manchester_form(data: &Dataset, expr: &Expr<TermId>) -> bool {
    let is_known = |facet: &Expr<TermId>| match facet {
        Expr::Term(id) => FACETS.iter().any(|&(_, iri)| data.iri(*id) == Some(iri)),
        Expr::Apply(..) => false,
    };
    match expr {
        // Only the Turtle escape can show that an ill-typed literal is meant.
        Expr::Term(id) => !data.literal(*id).is_some_and(lexical::is_ill_typed),
        Expr::Apply(Op::Facets, _, args) if !args.iter().skip(1).step_by(2).all(is_known) => false,
        Expr::Apply(Op::Some | Op::Only, _, args) if args.len() > 2 => false,
        Expr::Apply(_, _, args) => args.iter().all(|arg| has_manchester_form(data, arg)),
    }
}
