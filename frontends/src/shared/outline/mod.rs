//! What the two outline syntaxes, Knotlet and KRML, agree on: a name is one blank node, and a run of items is a list.

use xlat_ir::blank::{self, Mint};
pub use xlat_ir::conventions::outline::{DEFAULT_BASE, habits, marks, spaces};
use xlat_ir::suggest::shorten;
use xlat_ir::vocab::rdf;
use xlat_ir::{Diagnostic, Events, OwnedTerm, Severity, Term};

/// The blank node that `name` stands for throughout an input.
pub fn named_blank(mint: &Mint, name: &str) -> OwnedTerm {
    let mut label = String::with_capacity(name.len());
    blank::push_label_for_name(&mut label, name);
    mint.labelled(&label).into()
}

/// The list that is being read, if any. A cell is the blank node that holds one item and the rest of the list.
#[derive(Default)]
pub struct Sequence {
    last: Option<Term<'static>>,
}

impl Sequence {
    /// Goes on with `cell`, or ends the list if there is none. Returns the subject and the object of the `rdf:rest` to
    /// state, unless no list was open.
    pub fn advance(&mut self, cell: Option<Term<'static>>) -> Option<[Term<'static>; 2]> {
        std::mem::replace(&mut self.last, cell).map(|last| [last, cell.unwrap_or(Term::Iri(rdf::NIL))])
    }
}

/// The error for a predicate with nothing under it.
pub fn no_object(line: &str, fix: &str) -> Diagnostic {
    let problem = Diagnostic::error(format!("the predicate `{}` has no object", shorten(line)));
    let apart = habits::predicate_and_object(line).map(|(predicate, object)| {
        format!("an object has a line of its own: put `{}` under `{}`", shorten(object), shorten(predicate))
    });
    problem.hint_each(apart).hint(fix)
}

/// The `outcome` of a repair to text that is valid as it stands. If that is not made, a warning says how the text is read.
pub fn mend_or_warn<T>(outcome: Result<T, Diagnostic>, reading: &str, events: &mut Events<'_>) -> Option<T> {
    outcome.map_err(|problem| events.report(problem.with_severity(Severity::Warning).hint(reading))).ok()
}
