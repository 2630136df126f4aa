//! The nodes that spell a list, an expression or a rule. A picture is not read back, so a match need not be exact.

use foldhash::HashSet;
use xlat_ir::conventions::howl::rules::Argument;
use xlat_ir::owl::{Expr, Matcher, RulePart};
use xlat_ir::vocab::{rdf, swrl};
use xlat_ir::{Description, Index, OrderedMap, QuadIds, TermId};

use crate::shared::layout::MAX_NESTING;

/// A term in a graph.
pub type Site = (Option<TermId>, TermId);

pub enum Shape {
    List(Vec<TermId>),
    Expression(Expr<TermId>),
    Rule { body: Vec<Atom>, head: Vec<Atom> },
}

pub struct Atom {
    pub kind: RulePart,
    pub predicate: Option<Expr<TermId>>,
    pub arguments: Vec<Argument<TermId>>,
}

pub struct Shapes<'i, 'd> {
    index: &'i Index<'d>,
    pub found: OrderedMap<Site, Shape>,
    /// By position, whether a statement is shown as a part of something else.
    pub is_folded: Vec<bool>,
    /// The nodes that are shown as a part of something else.
    pub inner: HashSet<Site>,
    /// How many more nodes loose matches may visit. Shared nodes are visited again for each use.
    allowance: usize,
}

/// The position of the statement with `predicate` among those at `positions`, if there is just one.
pub fn only(index: &Index<'_>, positions: &[u32], predicate: &str) -> Option<u32> {
    let mut found = positions.iter().filter(|&&at| index.data.predicate(index.quad(at).predicate) == predicate);
    match (found.next(), found.next()) {
        (Some(&at), None) => Some(at),
        _ => None,
    }
}

/// The position of the statement that the term at `site` is of `class`.
pub fn typing(index: &Index<'_>, (graph, subject): Site, class: &str) -> Option<u32> {
    let (predicate, object) = (index.data.find_iri(rdf::TYPE)?, index.data.find_iri(class)?);
    index.data.position(QuadIds { subject, predicate, object, graph })
}

impl<'i, 'd> Shapes<'i, 'd> {
    pub fn find(index: &'i Index<'d>) -> Self {
        let size = index.data.len();
        let (found, inner) = Default::default();
        let mut this = Shapes { index, found, is_folded: vec![false; size], inner, allowance: 100_000 + 8 * size };
        for description in index.descriptions() {
            let shape = this.list(description).or_else(|| this.rule(description));
            if let Some(shape) = shape.or_else(|| this.expression(description)) {
                this.found.insert((description.graph, description.subject), shape);
            }
        }
        this
    }

    pub fn fold(&mut self, positions: &[u32]) {
        for &at in positions {
            self.is_folded[at as usize] = true;
        }
    }

    /// Takes note that the list or the expression at `site` only repeats another.
    pub fn hide_copy(&mut self, site: Site) {
        if self.inner.insert(site)
            && let Some(Shape::List(items)) = self.found.get(&site)
        {
            self.inner.extend(items.iter().map(|&item| (site.0, item)));
        }
    }

    /// The positions of the `rdf:first` and the `rdf:rest` of the term at `site`, and of its type if that is `rdf:List`.
    fn cell(&self, site: Site) -> Option<Vec<u32>> {
        let about = self.index.about(site.0, site.1);
        let links = [only(self.index, about, rdf::FIRST)?, only(self.index, about, rdf::REST)?];
        Some(links.into_iter().chain(typing(self.index, site, rdf::LIST)).collect())
    }

    /// The same, if nothing else is said of it and only an `rdf:rest` leads to it.
    fn later_cell(&self, site: Site) -> Option<Vec<u32>> {
        let (index, node) = (self.index, site.1);
        let follows = index.data.predicate(index.quad(index.referrer(node)?).predicate) == rdf::REST;
        if !follows || !index.is_local_blank(node, 1) {
            return None;
        }
        self.cell(site).filter(|cell| cell.len() == index.about(site.0, node).len())
    }

    fn list(&mut self, &Description { graph, subject, .. }: &Description) -> Option<Shape> {
        if self.later_cell((graph, subject)).is_some() {
            return None;
        }
        let (mut items, mut positions) = (Vec::new(), Vec::new());
        let mut cell = self.cell((graph, subject))?;
        loop {
            let [item, rest] = [cell[0], cell[1]].map(|at| self.index.quad(at).object);
            items.push(item);
            positions.append(&mut cell);
            if self.index.is_nil(rest) {
                self.fold(&positions);
                return Some(Shape::List(items));
            }
            cell = self.later_cell((graph, rest))?;
        }
    }

    /// What `find` gives with a new matcher. If it gives anything, the statements that it took are folded.
    fn matched<T>(&mut self, site: Site, find: impl FnOnce(&mut Matcher<'i, 'd>) -> Option<T>) -> Option<T> {
        let start = if self.allowance > 0 { Matcher::loose } else { Matcher::new };
        let mut matcher = start(self.index, site.0, MAX_NESTING);
        let outcome = find(&mut matcher);
        self.allowance = self.allowance.saturating_sub(matcher.used.len());
        if outcome.is_some() {
            self.fold(matcher.statements());
            self.inner.extend(matcher.used.iter().filter(|&&node| node != site.1).map(|&node| (site.0, node)));
        }
        outcome
    }

    fn expression(&mut self, &Description { graph, subject, .. }: &Description) -> Option<Shape> {
        if !self.index.data.is_blank(subject) {
            return None;
        }
        let (site, references) = ((graph, subject), self.index.references(subject));
        if let Some(expr) = self.matched(site, |matcher| matcher.expression(subject, references)) {
            return Some(Shape::Expression(expr));
        }
        // It may be an expression with a comment, or the like.
        let (expr, own) = self.matched(site, |matcher| matcher.subject(subject))?;
        self.fold(&own);
        Some(Shape::Expression(expr))
    }

    fn rule(&mut self, description: &Description) -> Option<Shape> {
        let (index, graph) = (self.index, description.graph);
        let (site, about) = ((graph, description.subject), index.positions(description));
        let (body, head) = (only(index, about, swrl::BODY)?, only(index, about, swrl::HEAD)?);
        let mut own = vec![typing(index, site, swrl::IMP)?, body, head];
        let rule = self.matched(site, |matcher| {
            let mut atoms = |at: u32| -> Option<Vec<Atom>> {
                let nodes = matcher.atoms(index.quad(at).object)?;
                nodes.into_iter().map(|node| atom(index, (graph, node), matcher, &mut own)).collect()
            };
            Some(Shape::Rule { body: atoms(body)?, head: atoms(head)? })
        })?;
        self.fold(&own);
        Some(rule)
    }
}

/// The atom at `site`. It adds the positions of the statements that its `variables` are such.
fn atom(index: &Index<'_>, site: Site, matcher: &mut Matcher<'_, '_>, variables: &mut Vec<u32>) -> Option<Atom> {
    let (kind, _, terms) = matcher.atom(site.1)?;
    let mut terms = terms.into_iter();
    let has_predicate = !matches!(kind, RulePart::Same | RulePart::Different);
    let predicate = if has_predicate { Some(matcher.expression(terms.next()?, 1)?) } else { None };
    let argument = |term| {
        let declaration = typing(index, (site.0, term), swrl::VARIABLE);
        variables.extend(declaration);
        Argument { term, is_variable: declaration.is_some() }
    };
    Some(Atom { kind, predicate, arguments: terms.map(argument).collect() })
}
