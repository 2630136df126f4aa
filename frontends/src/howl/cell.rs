//! Reading one cell of a table: a heading, a subject or a value.

use bumpalo::Bump;
use xlat_ir::conventions::howl::marks::Mark;
use xlat_ir::{Dataset, Diagnostic, Events, Policy, Span};

use super::blocks::RawBlock;
use super::held::Heading;
use super::lower::{Lowering, Place};
use super::mentions::{Mentions, ValueTypes};
use super::parser::{self, Block};
use super::predicate::Predicate;
use super::source::Source;
use super::temporal;
use super::version::Version;
use crate::shared::cells::Cell;

/// How the cells under a heading are read.
pub struct Column<'a> {
    /// `None` if the heading is bad.
    pub predicate: Option<Predicate<'a>>,
    /// How many `>` the heading starts with.
    pub arrows: usize,
    pub mark: Mark,
    /// How its cells are written, if mentions are wanted and the heading tells.
    types: Option<ValueTypes>,
}

impl Column<'_> {
    /// The column under `heading`, as far as it can be told without its names.
    pub fn unresolved(heading: &str) -> Self {
        let heading = heading.trim_start();
        let rest = heading.trim_start_matches('>');
        let arrows = heading.len() - rest.len();
        let mark = if arrows > 0 { Mark::starting(rest) } else { None };
        Column { predicate: None, arrows, mark: mark.unwrap_or(Mark::Axiom), types: None }
    }
}

/// Gives the place in the table of a span that counts from `skip` bytes into the text of `cell`.
fn exact_places(cell: &Cell, skip: usize) -> impl Fn(Span) -> Span {
    // In a quoted cell, the text follows a quote, and each quote of its own is doubled.
    let is_quoted = cell.span.len() != cell.text.len();
    let quotes: Vec<_> = cell.text.match_indices('"').map(|(at, _)| at).collect();
    let outer = move |inner: usize| {
        let added = if is_quoted { 1 + quotes.partition_point(|&quote| quote < inner) } else { 0 };
        cell.span.start + inner + added
    };
    move |span| outer(skip + span.start)..outer(skip + span.end)
}

/// The place in the table of a span in the text of `cell`: all of the cell, if it is quoted.
fn outer(inner: Span, cell: &Cell) -> Span {
    let start = cell.span.start;
    if cell.span.len() == cell.text.len() { start + inner.start..start + inner.end } else { cell.span.clone() }
}

/// Moves an error from the text of a cell to the cell.
fn place(problem: Diagnostic, cell: &Cell) -> Diagnostic {
    problem.map_span(|inner| outer(inner, cell)).at(cell.span.clone())
}

fn trimmed(text: &str) -> Span {
    let start = text.len() - text.trim_start().len();
    start..start + text.trim().len()
}

/// Runs `lower` on the text of `cell`, and moves what it reports to the cell.
fn within<T>(
    lowering: &mut Lowering,
    cell: &Cell,
    events: &mut Events<'_>,
    lower: impl FnOnce(&mut Lowering, &mut Events<'_>) -> T,
) -> T {
    events.shifted(|inner| outer(inner, cell), |events| lowering.repairing(events, lower))
}

/// Runs `report` on the text of `cell`, if mentions are wanted.
fn mention(
    lowering: &Lowering,
    cell: &Cell,
    arena: &Bump,
    events: &mut Events<'_>,
    report: impl FnOnce(&mut Mentions<'_, '_, '_>, Span),
) {
    if events.wants_mentions() {
        events.shifted(exact_places(cell, 0), |events| {
            report(&mut Mentions::new(&cell.text, &lowering.scope, arena, events), trimmed(&cell.text));
        });
    }
}

pub fn mention_value(lowering: &Lowering, column: &Column<'_>, cell: &Cell, arena: &Bump, events: &mut Events<'_>) {
    if let Some(types) = &column.types {
        mention(lowering, cell, arena, events, |mentions, span| mentions.object(span, types));
    }
}

/// The column that `cell`, which is not empty, heads.
pub fn column<'a>(lowering: &mut Lowering, cell: &Cell, arena: &'a Bump, events: &mut Events<'_>) -> Column<'a> {
    let (column, problem) = heading(lowering, cell, arena, events);
    if let Some(problem) = problem {
        events.report(place(problem, cell));
    }
    column
}

/// The same, with the error of the heading, if any, left to the caller.
fn heading<'a>(
    lowering: &mut Lowering,
    cell: &Cell,
    arena: &'a Bump,
    events: &mut Events<'_>,
) -> (Column<'a>, Option<Diagnostic>) {
    let heading = cell.text.trim();
    let has_colon = heading.trim_end_matches('>').ends_with(':');
    let text = &*arena.alloc_str(&format!("{heading}{}", if has_colon { "" } else { ":" }));
    let block = RawBlock::at(text, 0, true).map(|raw| parser::block(text, &raw, Version::Legacy, &mut Vec::new()));
    let mut types = None;
    let predicate = match block {
        Some(Ok(Block::Statement { arrows, head })) if head.separator.end as usize == text.len() => {
            if events.wants_mentions() {
                let (places, scope) = (exact_places(cell, trimmed(&cell.text).start), &lowering.scope);
                types = events.shifted(places, |events| Mentions::new(text, scope, arena, events).predicate(&head));
            }
            within(lowering, cell, events, |lowering, _| Predicate::new(text, arrows, &head, &lowering.scope, arena))
        }
        other => {
            mention(lowering, cell, arena, events, |mentions, span| mentions.unparsed(span));
            other.transpose().and(Err(Diagnostic::error("expected a heading such as `label:` or `type [LINK]:`")))
        }
    };
    match predicate {
        Ok(predicate) => {
            (Column { arrows: predicate.arrows, mark: predicate.mark, predicate: Some(predicate), types }, None)
        }
        Err(problem) => (Column { types, ..Column::unresolved(heading) }, Some(problem)),
    }
}

/// Makes what `cell` names the subject.
pub fn subject(lowering: &mut Lowering, cell: &Cell, arena: &Bump, events: &mut Events<'_>) {
    mention(lowering, cell, arena, events, |mentions, span| mentions.subject(span));
    let name = trimmed(&cell.text);
    let outcome = within(lowering, cell, events, |lowering, events| lowering.subject(&cell.text, name, arena, events));
    if let Err(problem) = outcome {
        events.report(place(problem, cell));
    }
}

/// States that `cell` is a value in `column`.
pub fn value(lowering: &mut Lowering, column: &Column<'_>, cell: &Cell, arena: &Bump, events: &mut Events<'_>) {
    mention_value(lowering, column, cell, arena, events);
    let Some(predicate) = &column.predicate else {
        lowering.lose_statement(column.arrows);
        return events.skip();
    };
    let fitted = if cell.is_temporal { temporal::fitted(&cell.text, &predicate.datatypes) } else { None };
    let fitted = fitted.map(|text| Cell::new(text, cell.span.clone()));
    let cell = fitted.as_ref().unwrap_or(cell);
    let value = Source { text: &cell.text, span: trimmed(&cell.text), indent: 0 };
    let outcome = within(lowering, cell, events, |lowering, events| {
        let place = Place { span: value.span.clone(), may_be_annotated: true };
        lowering.statement(predicate, &value, place, arena, events)
    });
    match outcome {
        Ok(_) if events.is_waiting() => {}
        Ok(meaning) => {
            lowering.learn(&meaning);
            mention(lowering, cell, arena, events, |mentions, span| mentions.asserted_label(span, &meaning));
        }
        Err(mut problem) => {
            // A cell of one line is a nested node only if its predicate is known.
            if let Some((head, _)) = cell.text.split_once(": ") {
                let name = head.split_once(" [").map_or(head, |(name, _)| name);
                problem = lowering.scope.unknown().unless_label(name.trim(), problem);
            }
            events.report(place(problem, cell));
        }
    }
}

/// The same for a cell that was held back, whose heading is read again for it.
pub fn value_under(lowering: &mut Lowering, above: &Heading, cell: &Cell, arena: &Bump, events: &mut Events<'_>) {
    // The mentions and repairs of the heading are not this cell's, and nobody is to look for the nearest label.
    let mut nowhere = Dataset::new();
    let mut aside = Events::new(&mut nowhere, Policy { mentions: events.wants_mentions(), ..Policy::plain(0) });
    let searches = lowering.scope.searches.take();
    let text = Cell::new(above.text.to_string(), 0..above.text.len());
    let (column, problem) = heading(lowering, &text, arena, &mut aside);
    lowering.scope.searches.set(searches);
    match problem {
        Some(problem) if !above.is_reported => {
            lowering.lose_statement(column.arrows);
            events.report(problem.map_span(|_| cell.span.clone()).at(cell.span.clone()));
        }
        _ => value(lowering, &column, cell, arena, events),
    }
}
