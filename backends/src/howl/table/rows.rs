//! Giving each statement a row and a column.

use foldhash::{HashMap, HashSet};
use xlat_ir::conventions::howl::marks::Mark;
use xlat_ir::conventions::howl::tables::starts_formula;
use xlat_ir::{Diagnostic, Index, Literal, Tag, TermId, chars};

use super::columns::{Branch, Column, Kind, ROOT, Slot, Tree};
use crate::howl::body::{Body, LEADING};
use crate::howl::datatypes::{Datatypes, Leaf};
use crate::howl::folding::{Folded, Folding};
use crate::howl::subjects::Heading;

/// How many columns a spreadsheet has.
pub const MOST_COLUMNS: usize = 16_384;

/// A column is repeated this often for any subject, and up to [`MOST_REPEATS`] times if one subject in [`COMMON`] has
/// that many values. Further values go in further rows, so that one subject does not widen the rows of all.
const USUAL_REPEATS: usize = 8;
const MOST_REPEATS: usize = 64;
const COMMON: usize = 20;

/// What goes where.
pub struct Plan<'f, 'd> {
    pub columns: Vec<Column<'d>>,
    pub rows: Vec<Row<'f>>,
}

pub struct Row<'f> {
    pub subject: TermId,
    /// What stands in place of its name.
    pub heading: Option<&'f Heading>,
    /// The number of a column, and the position of the statement in it, from left to right.
    pub cells: Vec<(usize, u32)>,
}

struct Planner<'p, 'b, 'i, 'd> {
    index: &'p Index<'d>,
    folding: &'p Folding<'i, 'd>,
    body: &'p Body<'b, 'i, 'd>,
    /// The predicates that have a value in Manchester syntax.
    with_expressions: HashSet<TermId>,
    tree: Tree<'d>,
}

pub fn too_wide(columns: usize) -> Diagnostic {
    Diagnostic::error(format!("this table would have {columns} columns, and a spreadsheet holds {MOST_COLUMNS}"))
        .hint("write HOWL or Turtle, or convert a part of the data")
}

/// Whether `literal` is a number with a minus sign, which a spreadsheet takes for just that.
fn is_negative_number(literal: Literal<'_>) -> bool {
    matches!(literal.tag, Tag::Datatype(_))
        && literal.text.starts_with('-')
        && chars::number_datatype(literal.text).is_some()
}

/// The rows of all subjects.
pub fn plan<'f, 'i, 'd>(
    index: &Index<'d>,
    folding: &'f Folding<'i, 'd>,
    body: &Body<'_, 'i, 'd>,
) -> Result<Plan<'f, 'd>, Diagnostic> {
    let is_expression = |&at: &u32| matches!(folding.folded(at), Some(Folded::Expression(_)));
    let positions = 0..index.data.len() as u32;
    let with_expressions = positions.filter(is_expression).map(|at| index.quad(at).predicate).collect();
    let mut planner = Planner { index, folding, body, with_expressions, tree: Tree::new() };

    let mut subjects = Vec::new();
    for description in folding.subjects() {
        let written = index.positions(description).iter().filter(|&&at| folding.has_line(at));
        subjects.push((description.subject, written.map(|&at| (planner.kind(at), at)).collect()));
    }
    let widths = widths(&subjects);
    let mut rows = Vec::new();
    for (subject, statements) in &subjects {
        let cells = planner.rows(*subject, statements, &widths);
        // Each `[]` is another node, so one with several rows needs a name.
        let heading = folding.heading(*subject).filter(|it| cells.len() == 1 || !matches!(it, Heading::NewNode));
        rows.extend(cells.into_iter().map(|cells| Row { subject: *subject, heading, cells }));
    }

    let leading: Vec<_> = LEADING.iter().filter_map(|iri| index.data.find_iri(iri)).collect();
    let columns = planner.tree.columns(&leading);
    if columns.len() >= MOST_COLUMNS {
        return Err(too_wide(columns.len() + 1));
    }
    let mut numbers = vec![0; planner.tree.slot_count()];
    for (number, column) in columns.iter().enumerate() {
        numbers[column.slot] = number;
    }
    for row in &mut rows {
        for (slot, _) in &mut row.cells {
            *slot = numbers[*slot];
        }
        row.cells.sort_unstable();
    }
    Ok(Plan { columns, rows })
}

/// How many values of each kind one row takes.
fn widths<'d>(subjects: &[(TermId, Vec<(Kind<'d>, u32)>)]) -> HashMap<Kind<'d>, usize> {
    let mut counts: HashMap<Kind<'d>, Vec<usize>> = HashMap::default();
    for (_, statements) in subjects {
        let mut own: HashMap<Kind<'d>, usize> = HashMap::default();
        for &(kind, _) in statements {
            *own.entry(kind).or_default() += 1;
        }
        for (kind, count) in own {
            counts.entry(kind).or_default().push(count);
        }
    }
    let width = |mut counts: Vec<usize>| {
        counts.sort_unstable_by(|a, b| b.cmp(a));
        counts.get(subjects.len() / COMMON).map_or(USUAL_REPEATS, |&count| count.clamp(USUAL_REPEATS, MOST_REPEATS))
    };
    counts.into_iter().map(|(kind, counts)| (kind, width(counts))).collect()
}

/// Counts `key`, and returns how often it came before.
fn repeats<'d>(seen: &mut HashMap<Branch<'d>, usize>, key: Branch<'d>) -> usize {
    let count = seen.entry(key).or_default();
    *count += 1;
    *count - 1
}

impl<'d> Planner<'_, '_, '_, 'd> {
    /// The kind of column that the statement at `position` needs.
    fn kind(&self, position: u32) -> Kind<'d> {
        let quad = self.index.quad(position);
        let form = self.body.form(quad.predicate, position);
        let mut datatypes = form.datatypes;
        if let Some(literal) = self.index.data.literal(quad.object) {
            datatypes.is_escaped |= starts_formula(literal.text) && !is_negative_number(literal);
        }
        // Names share the columns of expressions.
        let [link, expression] = [Leaf::Link, Leaf::Expression].map(Datatypes::of);
        if datatypes == link && !form.has_statements {
            let default = self.body.namer.labels.default_of(quad.predicate);
            if default == Some(expression) || default != Some(link) && self.with_expressions.contains(&quad.predicate) {
                datatypes = expression;
            }
        }
        Kind { predicate: quad.predicate, datatypes }
    }

    /// The cells of each row of `subject`, by their slots.
    fn rows(
        &mut self,
        subject: TermId,
        statements: &[(Kind<'d>, u32)],
        widths: &HashMap<Kind<'d>, usize>,
    ) -> Vec<Vec<(Slot, u32)>> {
        // An expression or a rule makes a new node each time that it is written.
        let has_one_row = matches!(self.folding.heading(subject), Some(Heading::Expression(_) | Heading::Rule(_)));
        let (mut rows, mut seen) = (vec![Vec::new()], HashMap::default());
        for &(kind, position) in statements {
            let number = repeats(&mut seen, Branch::Values(kind));
            let width = if has_one_row { usize::MAX } else { widths[&kind] };
            if number / width == rows.len() {
                rows.push(Vec::new());
            }
            let slot = self.tree.slot(ROOT, Branch::Values(kind), number % width);
            self.place(slot, position, &mut rows[number / width]);
        }
        rows
    }

    /// Puts the statement at `position` in `slot`, and its annotations in the slots under that.
    fn place(&mut self, slot: Slot, position: u32, row: &mut Vec<(Slot, u32)>) {
        row.push((slot, position));
        let mut axioms = HashMap::default();
        for axiom in self.folding.axioms(position) {
            let branch = match axiom.mark {
                Mark::Axiom => Branch::Axiom,
                mark => Branch::Signed(mark, self.kind(axiom.annotations[0])),
            };
            let group = self.tree.slot(slot, branch, repeats(&mut axioms, branch));
            let mut seen = HashMap::default();
            for &annotation in &axiom.annotations {
                let branch = Branch::Values(self.kind(annotation));
                let slot = self.tree.slot(group, branch, repeats(&mut seen, branch));
                self.place(slot, annotation, row);
            }
        }
    }
}
