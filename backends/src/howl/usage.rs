//! What the body will name, which decides what is worth a label.

use xlat_ir::owl::{Expr, Op};
use xlat_ir::{Index, TermId};

use super::datatypes::{Datatypes, Tally};
use super::folding::{Folded, Folding};
use super::subjects::Heading;
use crate::shared::slots::Slots;

pub struct Usage<'d> {
    /// By term, whether the body writes it.
    is_named: Vec<bool>,
    /// Each predicate, with the datatypes of its values.
    pub predicates: Slots<(TermId, Tally<'d>)>,
}

impl<'d> Usage<'d> {
    pub fn of(index: &Index<'d>, folding: &Folding<'_, 'd>) -> Self {
        let mut usage = Usage { is_named: vec![false; index.data.term_count()], predicates: Slots::default() };
        for description in folding.subjects() {
            match folding.heading(description.subject) {
                Some(heading) => usage.heading(heading),
                None if index.data.is_blank(description.subject) => usage.name(description.subject),
                None => {}
            }
            if let Some(graph) = description.graph {
                usage.name(graph);
            }
            for &position in index.positions(description) {
                usage.statement(index, folding, position);
            }
        }
        usage
    }

    pub fn is_named(&self, term: TermId) -> bool {
        self.is_named[term.index()]
    }

    #[inline]
    fn name(&mut self, term: TermId) {
        self.is_named[term.index()] = true;
    }

    fn heading(&mut self, heading: &Heading) {
        match heading {
            Heading::NewNode => {}
            Heading::Expression(expr) => self.expression(expr),
            Heading::Rule(rule) => {
                for atom in &rule.atoms {
                    if let Some(predicate) = &atom.predicate {
                        self.expression(predicate);
                    }
                    for argument in atom.arguments.iter().filter(|argument| !argument.is_variable) {
                        self.name(argument.term);
                    }
                }
            }
        }
    }

    fn statement(&mut self, index: &Index<'d>, folding: &Folding<'_, 'd>, position: u32) {
        if !folding.has_line(position) {
            return;
        }
        let predicate = index.quad(position).predicate;
        self.name(predicate);
        let (_, tally) = self.predicates.get_or_insert_with(predicate.index(), || (predicate, Tally::default()));
        tally.add(Datatypes::of_statement(index, folding, position));
        self.value(index, folding, position);
        for &annotation in folding.axioms(position).iter().flat_map(|axiom| &axiom.annotations) {
            self.statement(index, folding, annotation);
        }
    }

    #[inline]
    fn value(&mut self, index: &Index<'d>, folding: &Folding<'_, 'd>, position: u32) {
        match folding.folded(position) {
            Some(Folded::List(items)) => {
                for &item in items {
                    self.value(index, folding, item);
                }
            }
            Some(Folded::Expression(expr)) => self.expression(expr),
            Some(Folded::Node) => {
                for &inner in index.about(index.quad(position).graph, index.quad(position).object) {
                    self.statement(index, folding, inner);
                }
            }
            None => self.name(index.quad(position).object),
        }
    }

    fn expression(&mut self, expr: &Expr<TermId>) {
        match expr {
            Expr::Term(term) => self.name(*term),
            Expr::Apply(op, _, args) => {
                // After a datatype, every second argument is a facet, which is written as a keyword.
                let step = if *op == Op::Facets { 2 } else { 1 };
                for arg in args.iter().step_by(step) {
                    self.expression(arg);
                }
            }
        }
    }
}
