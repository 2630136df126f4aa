//! The columns of a table. They form a tree: after a column of values come those of their annotations.

use foldhash::HashMap;
use xlat_ir::TermId;
use xlat_ir::conventions::howl::marks::Mark;

use crate::howl::datatypes::Datatypes;

/// What the cells of a column have in common.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Kind<'d> {
    pub predicate: TermId,
    pub datatypes: Datatypes<'d>,
}

/// A node of the tree, as its parent sees it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Branch<'d> {
    /// A column. Its branches are axioms.
    Values(Kind<'d>),
    /// A group of columns that is one `owl:Axiom`. Whichever of its cells comes first makes the node.
    Axiom,
    /// The same for a `>=` or a `>@`. Only the cell with the sign makes such a node, so that is always of this kind.
    Signed(Mark, Kind<'d>),
}

/// The number of a node.
pub type Slot = usize;

pub const ROOT: Slot = 0;

pub struct Column<'d> {
    pub slot: Slot,
    pub kind: Kind<'d>,
    pub arrows: usize,
    pub mark: Mark,
}

pub struct Tree<'d> {
    /// By slot, its branches in the order of their first use.
    branches: Vec<Vec<(Branch<'d>, Slot)>>,
    slots: HashMap<(Slot, Branch<'d>, usize), Slot>,
}

impl<'d> Tree<'d> {
    pub fn new() -> Self {
        Tree { branches: vec![Vec::new()], slots: HashMap::default() }
    }

    pub fn slot_count(&self) -> usize {
        self.branches.len()
    }

    /// The slot of `branch` under `parent`, after this many `repeats` of it.
    pub fn slot(&mut self, parent: Slot, branch: Branch<'d>, repeats: usize) -> Slot {
        *self.slots.entry((parent, branch, repeats)).or_insert_with(|| {
            let slot = self.branches.len();
            self.branches.push(Vec::new());
            self.branches[parent].push((branch, slot));
            slot
        })
    }

    /// The columns from left to right: those of the `leading` predicates, then the others as they were first used.
    pub fn columns(&self, leading: &[TermId]) -> Vec<Column<'d>> {
        let mut columns = Vec::new();
        self.add_columns(ROOT, leading, 0, Mark::Axiom, &mut columns);
        columns
    }

    fn add_columns(&self, parent: Slot, leading: &[TermId], arrows: usize, mark: Mark, out: &mut Vec<Column<'d>>) {
        for (number, (kind, slot)) in self.grouped(parent, leading).into_iter().enumerate() {
            out.push(Column { slot, kind, arrows, mark: if number == 0 || arrows == 0 { mark } else { Mark::Same } });
            for &(branch, axiom) in &self.branches[slot] {
                let mark = if let Branch::Signed(mark, _) = branch { mark } else { Mark::Axiom };
                self.add_columns(axiom, &[], arrows + 1, mark, out);
            }
        }
    }

    /// The columns under `parent`, with those of one predicate side by side, and within them those of one kind.
    fn grouped(&self, parent: Slot, leading: &[TermId]) -> Vec<(Kind<'d>, Slot)> {
        let mut predicates: HashMap<_, _> = leading.iter().enumerate().map(|(rank, &it)| (it, rank)).collect();
        let (mut kinds, mut columns) = (HashMap::default(), Vec::new());
        for (number, &(branch, slot)) in self.branches[parent].iter().enumerate() {
            if let Branch::Values(kind) = branch {
                predicates.entry(kind.predicate).or_insert(leading.len() + number);
                kinds.entry(kind).or_insert(number);
                columns.push((kind, slot));
            }
        }
        columns.sort_by_key(|(kind, _)| (predicates[&kind.predicate], kinds[kind]));
        columns
    }
}
