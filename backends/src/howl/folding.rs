//! Which blank nodes fold: they need no name, but become Manchester values, list items, nested nodes, `>` lines, or
//! subject lines of their own kind.

use xlat_ir::conventions::howl::marks::Mark;
use xlat_ir::owl::{Expr, Matcher, Op, Sort};
use xlat_ir::vocab::{owl, rdfs};
use xlat_ir::{Anchor, Description, Index, QuadIds, TermId};

use super::axioms::{self, Axiom};
use super::expressions::{Signs, reads_back};
use super::subjects::{self, Heading};
use crate::shared::layout::MAX_NESTING;
use crate::shared::layout::lists::Lists;
use crate::shared::slots::Slots;

/// The short form of a statement's object.
pub enum Folded {
    Expression(Expr<TermId>),
    /// The positions of its `rdf:first` statements.
    List(Vec<u32>),
    /// Its statements, indented, or `[]` if it has none.
    Node,
}

#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Undecided,
    /// It has a subject block.
    Written,
    /// Its statements have lines, which start at or under that of the statement at this position.
    Under(u32),
    /// It is part of this line.
    Within(Anchor),
}

pub struct Folding<'i, 'd> {
    index: &'i Index<'d>,
    /// By description.
    fates: Vec<Fate>,
    /// By the position of a statement.
    values: Slots<Folded>,
    axioms: Slots<Vec<Axiom>>,
    /// The statements that have no line although their subject's others do, each with the line that makes it.
    implied: Slots<Anchor>,
    /// By node, how many folded axioms have it as their source.
    sources: Slots<u32>,
    headings: Slots<Heading>,
    lists: Lists<'i, 'd>,
    signs: Signs,
    chain_axiom: Option<TermId>,
    /// Written descriptions whose statements have not been looked at.
    open: Vec<usize>,
}

impl<'i, 'd> Folding<'i, 'd> {
    pub fn new(index: &'i Index<'d>) -> Self {
        Self::limited(index, usize::MAX)
    }

    /// The same, where no statement gets more `>` lines than `most_annotations`.
    pub fn limited(index: &'i Index<'d>, most_annotations: usize) -> Self {
        let descriptions = index.descriptions();
        let mut this = Folding {
            index,
            fates: vec![Fate::Undecided; descriptions.len()],
            values: Slots::default(),
            axioms: Slots::default(),
            implied: Slots::default(),
            sources: Slots::default(),
            headings: Slots::default(),
            lists: Lists::find(index, |_| true),
            signs: Signs::new(index.data),
            chain_axiom: index.data.find_iri(owl::PROPERTY_CHAIN_AXIOM),
            open: Vec::new(),
        };
        this.fold_axioms(most_annotations);
        for (number, description) in descriptions.iter().enumerate() {
            if this.fates[number] == Fate::Undecided && this.is_held(description.subject, 0) {
                this.head(description);
            }
        }
        // A node is decided by the statement that holds it, so start from those that nothing can hold. What is still
        // undecided after them is part of a cycle.
        let is_root = |node: TermId| this.is_held(node, 0) || !index.is_local_blank(node, index.references(node));
        let roots: Vec<_> = (0..descriptions.len()).filter(|&number| is_root(descriptions[number].subject)).collect();
        for number in roots.into_iter().chain(0..descriptions.len()) {
            this.keep(number);
            while let Some(number) = this.open.pop() {
                this.statements(index.positions(&descriptions[number]), 0);
            }
        }
        this
    }

    fn fold_axioms(&mut self, most_annotations: usize) {
        for (annotated, axioms) in axioms::find(self.index, most_annotations) {
            let QuadIds { subject, graph, .. } = self.index.quad(annotated);
            *self.sources.get_or_insert_with(subject.index(), || 0) += axioms.len() as u32;
            for axiom in &axioms {
                let line = axiom.annotations[0];
                self.hide(graph, &[axiom.node], Fate::Under(line));
                self.hide(graph, &axiom.copied, Fate::Within(Anchor::Quad(line)));
                self.imply(&axiom.frame, Anchor::Quad(line));
            }
            self.axioms.insert(annotated as usize, axioms);
        }
    }

    /// Leaves the statements at `positions` to `line`.
    fn imply(&mut self, positions: &[u32], line: Anchor) {
        for &at in positions {
            self.implied.insert(at as usize, line);
        }
    }

    /// Whether `node` is a blank node to which only this many `references` lead, apart from those that the `>` lines of
    /// its own statements make.
    fn is_held(&self, node: TermId, references: u32) -> bool {
        self.index.data.is_blank(node)
            && self.index.is_local_blank(node, references + self.sources.get(node.index()).copied().unwrap_or(0))
    }

    /// Chooses the subject line of a blank node that nothing refers to.
    fn head(&mut self, description: &Description) {
        let Description { graph, subject, .. } = *description;
        let line = Anchor::Subject(graph, subject);
        let is_bare = |&at: &u32| !self.axioms.contains(at as usize);
        let heading = match subjects::find(self.index, description).filter(|found| found.own.iter().all(is_bare)) {
            Some(found) if self.hide(graph, &found.nodes, Fate::Within(line)) => {
                self.imply(&found.own, line);
                for at in found.variables {
                    self.imply_variable(at, line);
                }
                found.heading
            }
            _ => Heading::NewNode,
        };
        self.headings.insert(subject.index(), heading);
    }

    /// Leaves the statement at `position`, that something is a variable, to the rule in `line`.
    fn imply_variable(&mut self, position: u32, line: Anchor) {
        let QuadIds { subject, graph, .. } = self.index.quad(position);
        if !self.axioms.contains(position as usize) {
            self.implied.get_or_insert_with(position as usize, || line);
            if self.index.about(graph, subject).len() == 1 {
                self.hide(graph, &[subject], Fate::Within(line));
            }
        }
    }

    fn keep(&mut self, number: usize) {
        if self.fates[number] == Fate::Undecided {
            self.fates[number] = Fate::Written;
            self.open.push(number);
        }
    }

    /// Decides the objects of statements that lie within `depth` lists and nodes, and those of their `>` lines.
    fn statements(&mut self, positions: &[u32], depth: usize) {
        for &position in positions {
            if !self.has_line(position) {
                continue;
            }
            let axioms = self.axioms(position);
            if axioms.is_empty() {
                self.value(position, 1, depth);
                continue;
            }
            let targets = axioms.iter().filter(|axiom| axiom.mark != Mark::Copy).count();
            let annotations: Vec<u32> = axioms.iter().flat_map(|axiom| &axiom.annotations).copied().collect();
            self.value(position, 1 + targets as u32, depth);
            self.statements(&annotations, depth);
        }
    }

    /// Decides the object of the statement or item at `position`, which is referred to that many times.
    fn value(&mut self, position: u32, references: u32, depth: usize) {
        let QuadIds { object, graph, .. } = self.index.quad(position);
        if !self.index.data.is_blank(object) {
            return;
        }
        let Some(number) = self.index.number(graph, object) else {
            if self.is_held(object, references) {
                self.values.insert(position as usize, Folded::Node);
            }
            return;
        };
        if self.fates[number] != Fate::Undecided {
            return;
        }
        if self.expression(position, references) || depth < MAX_NESTING && self.list(position, references, depth) {
            return;
        }
        if depth < MAX_NESTING && self.is_held(object, references) && !self.stands_alone(number) {
            self.fates[number] = Fate::Under(position);
            self.values.insert(position as usize, Folded::Node);
            self.statements(self.index.about(graph, object), depth + 1);
        } else {
            self.keep(number);
        }
    }

    /// Whether the source gave this description both a place of its own and a label, as an outline does.
    fn stands_alone(&self, number: usize) -> bool {
        let description = &self.index.descriptions()[number];
        let is_label = |&at: &u32| self.index.data.predicate(self.index.quad(at).predicate) == rdfs::LABEL;
        description.top_level && self.index.positions(description).iter().any(is_label)
    }

    /// Folds the object at `position` into Manchester syntax if it can, and says so.
    fn expression(&mut self, position: u32, references: u32) -> bool {
        let QuadIds { predicate, object, graph, .. } = self.index.quad(position);
        let mut matcher = Matcher::new(self.index, graph, MAX_NESTING);
        let expr = if Some(predicate) == self.chain_axiom && self.index.cell(graph, object).is_some() {
            chain(&mut matcher, object, references)
        } else if self.index.about(graph, object).iter().any(|&at| self.signs.occur_in(self.index.quad(at))) {
            matcher.expression(object, references)
        } else {
            None
        };
        let Some(expr) = expr.filter(|expr| reads_back(self.index.data, expr)) else { return false };
        let folds = self.hide(graph, &matcher.used, Fate::Within(Anchor::Quad(position)));
        if folds {
            self.values.insert(position as usize, Folded::Expression(expr));
        }
        folds
    }

    /// Folds the object at `position` into items if it can, and says so.
    fn list(&mut self, position: u32, references: u32, depth: usize) -> bool {
        let QuadIds { object, graph, .. } = self.index.quad(position);
        let is_tail = |[_, rest]: [u32; 2]| {
            let tail = self.index.quad(rest).object;
            self.index.is_nil(tail) || self.lists.starts_at(tail)
        };
        if !self.index.is_local_blank(object, references) || !self.index.cell(graph, object).is_some_and(is_tail) {
            return false;
        }
        let items: Vec<u32> = self.lists.cells(graph, object).map(|[first, _]| first).collect();
        let cells: Vec<TermId> = items.iter().map(|&first| self.index.quad(first).subject).collect();
        if !self.is_free(graph, &cells) {
            return false;
        }
        for (&first, cell) in items.iter().zip(cells) {
            self.hide(graph, &[cell], Fate::Within(Anchor::Quad(first)));
        }
        for &first in &items {
            self.value(first, 1, depth + 1);
        }
        self.values.insert(position as usize, Folded::List(items));
        true
    }

    /// Whether none of `nodes` has a place yet.
    fn is_free(&self, graph: Option<TermId>, nodes: &[TermId]) -> bool {
        nodes.iter().filter_map(|&node| self.index.number(graph, node)).all(|it| self.fates[it] == Fate::Undecided)
    }

    /// Gives `nodes` this fate, unless one of them has a place already.
    fn hide(&mut self, graph: Option<TermId>, nodes: &[TermId], fate: Fate) -> bool {
        let is_free = self.is_free(graph, nodes);
        if is_free {
            for number in nodes.iter().filter_map(|&node| self.index.number(graph, node)) {
                self.fates[number] = fate;
            }
        }
        is_free
    }

    /// The descriptions that get a subject block.
    pub fn subjects(&self) -> impl Iterator<Item = &'i Description> {
        self.index
            .descriptions()
            .iter()
            .zip(&self.fates)
            .filter(|(_, fate)| **fate == Fate::Written)
            .map(|(description, _)| description)
    }

    #[inline]
    pub fn folded(&self, position: u32) -> Option<&Folded> {
        self.values.get(position as usize)
    }

    /// What stands in the subject line of `subject`, if not its name.
    #[inline]
    pub fn heading(&self, subject: TermId) -> Option<&Heading> {
        self.headings.get(subject.index())
    }

    /// Whether the statement at `position` is written, given that its subject's statements are.
    #[inline]
    pub fn has_line(&self, position: u32) -> bool {
        !self.implied.contains(position as usize)
    }

    /// The axioms that the `>` lines after the statement at `position` make.
    #[inline]
    pub fn axioms(&self, position: u32) -> &[Axiom] {
        self.axioms.get(position as usize).map_or(&[], Vec::as_slice)
    }

    /// Where a comment goes whose own statement or subject has no line.
    pub fn host(&self, anchor: Anchor) -> Anchor {
        let fate = |graph, subject| self.index.number(graph, subject).map(|number| self.fates[number]);
        match anchor {
            Anchor::Quad(at) => match fate(self.index.quad(at).graph, self.index.quad(at).subject) {
                Some(Fate::Within(line)) => line,
                _ => self.implied.get(at as usize).copied().unwrap_or(anchor),
            },
            Anchor::Subject(graph, subject) => match fate(graph, subject) {
                Some(Fate::Within(line)) => line,
                Some(Fate::Under(line)) => Anchor::Quad(line),
                _ => anchor,
            },
            _ => anchor,
        }
    }
}

/// The chain of two or more properties that the list at `head` is.
fn chain(matcher: &mut Matcher<'_, '_>, head: TermId, references: u32) -> Option<Expr<TermId>> {
    let members = matcher.list(head, references).filter(|members| members.len() > 1)?;
    let is_property = |expr: &Expr<TermId>| matches!(expr, Expr::Term(_) | Expr::Apply(Op::Inverse, ..));
    let properties = members.into_iter().map(|member| matcher.expression(member, 1).filter(is_property));
    Some(Expr::Apply(Op::Chain, Sort::Object, properties.collect::<Option<_>>()?))
}
