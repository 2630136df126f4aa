//! HOWL tables: a `SUBJECT` column, and columns headed like statements.

mod sheets;

use std::sync::Arc;

use bumpalo::Bump;
use xlat_ir::conventions::howl::marks::Mark;
use xlat_ir::conventions::howl::tables::SUBJECT;
use xlat_ir::{Diagnostic, Events, Hint, Names, Span};

use super::cell::{self, Column};
use super::held::{Backlog, Heading, Part};
use super::holder::{Holder, Level};
use super::lower::Lowering;
use super::unknown::Surroundings;
use super::version::Version;
use crate::shared::cells::{Cell, Rows};
use crate::shared::lines::Line;
use crate::{Chunk, ReadOptions, Reader};

const DELIMITERS: [u8; 3] = [b'\t', b',', b';'];
const BYTE_ORDER_MARK: char = '\u{FEFF}';
/// How many bytes of the rest of its line are held with a cell: more than a message shows.
const REST_OF_LINE: usize = 324;

/// The reader of HOWL tables, as TSV, as CSV, or as the sheets of a workbook.
pub struct Table {
    lowering: Lowering,
    holder: Holder,
}

/// What the cells of a column are.
enum Content<'a> {
    Subject,
    Values(Column<'a>, Arc<Heading>),
    /// Its heading waits for a label.
    Waiting(Column<'a>, Arc<Heading>),
    Unheaded,
}

/// The cells of a row, each under its column.
type Row<'r, 'a> = [(&'r Content<'a>, Cell)];

impl<'a> Content<'a> {
    /// Its heading, if that is one of values.
    fn column(&self) -> Option<&Column<'a>> {
        if let Content::Values(column, _) | Content::Waiting(column, _) = self { Some(column) } else { None }
    }
}

fn is_empty(cell: &Cell) -> bool {
    cell.text.trim().is_empty()
}

fn is_subject(cell: &Cell) -> bool {
    names_subjects(&cell.text)
}

fn names_subjects(heading: &str) -> bool {
    heading.trim().eq_ignore_ascii_case(SUBJECT)
}

fn no_subject_column(message: &str) -> Diagnostic {
    Diagnostic::error(message).hint("head it like this: SUBJECT, label:, type [LINK]:")
}

/// Where the header starts, and its delimiter.
fn find_header(text: &str) -> Option<(usize, u8)> {
    let names_subject = |line: &Line| text[line.content()].to_ascii_uppercase().contains(SUBJECT);
    for line in Line::all(text, 0, true).filter(names_subject).take(100) {
        let width = |delimiter| {
            let row = Rows::new(&text[..line.text_end], line.start, delimiter).next()?.ok()?;
            row.iter().any(is_subject).then_some(row.len())
        };
        let widths = DELIMITERS.into_iter().rev().filter_map(|delimiter| Some((width(delimiter)?, delimiter)));
        if let Some((_, delimiter)) = widths.max_by_key(|&(width, _)| width) {
            return Some((line.start, delimiter));
        }
    }
    None
}

/// Passes on the lines of `text`, which stands above the header, as comments.
fn titles(text: &str, delimiter: u8, events: &mut Events<'_>) {
    let is_padding = |c| c == '"' || c == char::from(delimiter);
    for line in Line::all(text, 0, true) {
        let rest = text[line.content()].trim_start_matches(is_padding);
        if !rest.starts_with("sep=") {
            let start = line.text_end - rest.len();
            title(text, start..start + rest.trim_end_matches(is_padding).len(), events);
        }
    }
}

/// Passes on each line of `text[span]` as a comment.
fn title(text: &str, span: Span, events: &mut Events<'_>) {
    for line in Line::all(&text[..span.end], span.start, true).filter(|line| !line.is_blank()) {
        let words = text[line.content()].trim_start_matches(['#', ' ']);
        events.hint(Hint::Comment { text: &format!(" {words}"), gap: false });
        events.mention_comment(words, line.content());
    }
}

/// The version that the marks in `header` show, if any.
fn version(header: &[Cell]) -> Option<Version> {
    let has = |mark: &str| header.iter().any(|cell| cell.text.contains(mark));
    if has("]") {
        Some(Version::Current)
    } else if has(":>") {
        Some(Version::Legacy)
    } else {
        None
    }
}

impl Table {
    /// A reader at the start of an input.
    pub fn new(options: &ReadOptions) -> Self {
        let mut lowering = Lowering::new(options);
        lowering.scope.surroundings = Surroundings::Table;
        Table { lowering, holder: Holder::new(options) }
    }

    /// Holds back `cell` of the table `text`.
    fn hold(&mut self, text: &str, cell: &Cell, part: impl FnOnce(Cell) -> Part, events: &mut Events<'_>) {
        let rest = &text[cell.span.end..text.floor_char_boundary(cell.span.end + REST_OF_LINE)];
        let end = cell.span.end + rest.find(['\n', '\r']).unwrap_or(rest.len());
        let part = part(Cell { text: cell.text.clone(), span: 0..cell.span.len(), ..*cell });
        self.holder.hold(text, cell.span.start..end, part, &mut self.lowering, events);
    }

    /// The column that `cell` heads.
    fn column<'a>(&mut self, text: &str, cell: &Cell, arena: &'a Bump, events: &mut Events<'_>) -> Content<'a> {
        if is_subject(cell) {
            return Content::Subject;
        }
        if is_empty(cell) {
            return Content::Unheaded;
        }
        let column = self.holder.attempt(Level::Heading, &mut self.lowering, events, |lowering, events| {
            cell::column(lowering, cell, arena, events)
        });
        let is_reported = column.as_ref().is_none_or(|column| column.predicate.is_none());
        let heading = Arc::new(Heading { text: cell.text.as_str().into(), is_reported });
        match column {
            Some(column) => Content::Values(column, heading),
            None => {
                self.hold(text, cell, Part::Heading, events);
                Content::Waiting(Column::unresolved(&cell.text), heading)
            }
        }
    }

    /// The columns that the cells of `header` head.
    fn columns<'a>(
        &mut self,
        text: &str,
        header: &[Cell],
        arena: &'a Bump,
        events: &mut Events<'_>,
    ) -> Result<Vec<Content<'a>>, Diagnostic> {
        if let Some(second) = header.iter().filter(|cell| is_subject(cell)).nth(1) {
            return Err(Diagnostic::error("a table has one SUBJECT column").at(second.span.clone()));
        }
        if let Some(version) = version(header) {
            self.lowering.scope.set_version(version);
        }
        Ok(header.iter().map(|cell| self.column(text, cell, arena, events)).collect())
    }

    fn row(&mut self, text: &str, row: &Row<'_, '_>, arena: &Bump, events: &mut Events<'_>) -> Result<(), Diagnostic> {
        let limits = self.lowering.scope.limits;
        if let Some((_, cell)) = row.iter().find(|(_, cell)| cell.text.len() > limits.max_token) {
            return Err(limits.too_long().at(cell.span.clone()));
        }
        let Some((_, first)) = row.iter().find(|(_, cell)| !is_empty(cell)) else { return Ok(()) };
        let subject = row.iter().find(|(column, cell)| matches!(column, Content::Subject) && !is_empty(cell));
        let Some((_, subject)) = subject else {
            let problem = Diagnostic::error("this row has no subject")
                .hint("fill in its SUBJECT cell, or delete the row if it holds totals or notes");
            events.report(problem.at(first.span.clone()));
            for (column, cell) in row {
                self.pass_over(column, cell, arena, events);
            }
            return Ok(());
        };
        let outcome = self.holder.attempt(Level::Subject, &mut self.lowering, events, |lowering, events| {
            cell::subject(lowering, subject, arena, events);
        });
        if outcome.is_none() {
            // The subject is held first, wherever its column is.
            let row_start = self.holder.move_to(text, first.span.start).clone();
            self.hold(text, subject, Part::Subject, events);
            self.holder.move_back(first.span.start, row_start);
        }
        self.values(text, row, arena, events);
        Ok(())
    }

    /// Reports the mentions of a cell that cannot be stated.
    fn pass_over(&self, column: &Content<'_>, cell: &Cell, arena: &Bump, events: &mut Events<'_>) {
        if let Content::Values(column, _) = column {
            cell::mention_value(&self.lowering, column, cell, arena, events);
        }
    }

    /// States the cells of a row whose subject is set.
    fn values(&mut self, text: &str, row: &Row<'_, '_>, arena: &Bump, events: &mut Events<'_>) {
        // The fewest arrows of the empty cells since the last value. A cell with more would annotate one of them.
        let mut empty_arrows = usize::MAX;
        let mut gap_start = 0;
        for (number, &(column, ref cell)) in row.iter().enumerate() {
            if is_empty(cell) {
                if let Some(column) = column.column() {
                    empty_arrows = empty_arrows.min(column.arrows);
                }
                continue;
            }
            if let Some(column) = column.column() {
                // Only an annotation depends on the empty cells before it. To hold them all would take much memory.
                if column.arrows > 0 {
                    self.empty_cells(text, &row[gap_start..number], events);
                }
                gap_start = number + 1;
            }
            match column {
                Content::Subject => {}
                Content::Unheaded => {
                    let problem = Diagnostic::error("this cell is in a column with no heading")
                        .hint("add one, or quote a value that holds the delimiter");
                    events.report(problem.at(cell.span.clone()));
                }
                Content::Values(Column { predicate: None, .. }, _) => self.value(text, column, cell, arena, events),
                Content::Values(Column { arrows, .. }, _) | Content::Waiting(Column { arrows, .. }, _)
                    if *arrows > empty_arrows =>
                {
                    self.pass_over(column, cell, arena, events);
                    events.report(Diagnostic::error("this cell annotates an empty one").at(cell.span.clone()));
                }
                _ => {
                    empty_arrows = usize::MAX;
                    self.value(text, column, cell, arena, events);
                }
            }
        }
    }

    /// Notes that the values of `gap` are empty. If one would have started an axiom, the next `>+` cell does.
    fn empty_cells(&mut self, text: &str, gap: &Row<'_, '_>, events: &mut Events<'_>) {
        for (content, cell) in gap {
            let Some(&Column { arrows, mark, .. }) = content.column() else { continue };
            if arrows == 0 || mark == Mark::Same {
                continue;
            }
            if self.holder.belongs(Level::statement(arrows, mark)) {
                self.hold(text, cell, |_| Part::Empty(arrows), events);
            } else {
                self.lowering.lose_statement(arrows);
            }
        }
    }

    /// States that `cell` is a value in `column`, or holds it back.
    fn value(&mut self, text: &str, column: &Content<'_>, cell: &Cell, arena: &Bump, events: &mut Events<'_>) {
        let Table { lowering, holder } = self;
        let heading = match column {
            Content::Subject | Content::Unheaded => return,
            Content::Waiting(column, heading) => {
                holder.postpone(Level::statement(column.arrows, column.mark), lowering);
                heading
            }
            Content::Values(column, heading) => {
                let lower = |lowering: &mut Lowering, events: &mut Events<'_>| {
                    cell::value(lowering, column, cell, arena, events);
                };
                if holder.attempt(Level::statement(column.arrows, column.mark), lowering, events, lower).is_some() {
                    return;
                }
                if let Some(predicate) = &column.predicate {
                    lowering.scope.hold_statement(predicate.iri, &cell.text);
                }
                heading
            }
        };
        self.hold(text, cell, |cell| Part::Value(cell, Arc::clone(heading)), events);
    }

    fn table(&mut self, text: &str, events: &mut Events<'_>) -> Result<(), Diagnostic> {
        let Some((start, delimiter)) = find_header(text) else {
            let first = Line::all(text, 0, true).find(|line| !line.is_blank()).map_or(0..0, |line| line.content());
            return Err(no_subject_column("this table has no SUBJECT column").at(first));
        };
        titles(&text[..start], delimiter, events);
        let mut rows = Rows::new(text, start, delimiter);
        let mut header = rows.next().transpose()?.unwrap_or_default();
        // A byte-order mark before the first cell is not in its text, so it must not be in its span.
        if let Some(first) = header.first_mut()
            && text[first.span.clone()].starts_with(BYTE_ORDER_MARK)
            && !first.text.starts_with(BYTE_ORDER_MARK)
        {
            first.span.start += BYTE_ORDER_MARK.len_utf8();
        }
        let (headings, mut arena) = (Bump::new(), Bump::new());
        let columns = self.columns(text, &header, &headings, events)?;
        while !events.is_closed()
            && let Some(row) = rows.next()
        {
            arena.reset();
            let row: Vec<_> = columns.iter().chain(std::iter::repeat(&Content::Unheaded)).zip(row?).collect();
            self.row(text, &row, &arena, events)?;
        }
        Ok(())
    }
}

impl Reader for Table {
    fn read(&mut self, Chunk { text, start, last }: Chunk<'_>, events: &mut Events<'_>) -> usize {
        if !last {
            return 0;
        }
        self.holder.start_window(start);
        let outcome = match start.grid() {
            _ if text.trim().is_empty() => Ok(()),
            Some(grid) => self.workbook(text, grid, events),
            None => self.table(text, events),
        };
        if let Err(problem) = outcome {
            events.abort(problem);
        }
        text.len()
    }

    fn learns_labels(&self) -> bool {
        true
    }

    fn take_backlogs(&mut self) -> Vec<Backlog> {
        self.holder.finish(&mut self.lowering)
    }

    fn into_names(self: Box<Self>) -> Option<Names> {
        Some(self.lowering.scope.names)
    }
}
