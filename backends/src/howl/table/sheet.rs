//! The text of each heading and each cell.

use foldhash::HashSet;
use xlat_ir::Tag;
use xlat_ir::conventions::howl::tables::{SUBJECT, starts_formula};

use super::columns::Column;
use super::rows::{Plan, Row};
use crate::howl::body::Body;
use crate::howl::datatypes::{Datatypes, Leaf};
use crate::shared::output::Out;

/// A table as text.
pub struct Sheet {
    /// The first is that of the subjects.
    pub headings: Vec<Heading>,
    /// The cells that are not empty, each with the number of its column, from left to right.
    pub rows: Vec<Vec<(usize, String)>>,
}

pub struct Heading {
    pub text: String,
    /// Whether the values below it are written as they are, and have a datatype of numbers.
    #[cfg_attr(not(feature = "xlsx"), expect(dead_code, reason = "only a workbook tells numbers from text"))]
    pub has_numbers: bool,
}

/// What `write` writes, without the space or the line break that would follow a colon.
fn text_of(write: impl FnOnce(&mut Out<'_>)) -> String {
    let mut out = Out::held(Vec::new());
    write(&mut out);
    String::from_utf8_lossy(out.bytes.trim_ascii_start()).into_owned()
}

fn has_numbers(datatypes: Datatypes<'_>) -> bool {
    const NUMBERS: [&str; 6] = ["decimal", "double", "float", "int", "long", "short"];
    let Datatypes { lists: 0, leaf: Leaf::Text(Tag::Datatype(iri)), is_escaped: false } = datatypes else {
        return false;
    };
    let name = iri.strip_prefix(xlat_ir::vocab::xsd::NS);
    name.is_some_and(|name| NUMBERS.contains(&name) || name.ends_with("nteger"))
}

impl Sheet {
    /// `follows_legacy` says that a reader takes the table for version 0.2, unless a heading has brackets.
    pub fn new<'d>(plan: &Plan<'_, 'd>, body: &mut Body<'_, '_, 'd>, follows_legacy: bool) -> Self {
        let mut rows = Vec::with_capacity(plan.rows.len());
        // The kinds of which some value needs its datatypes written out.
        let mut marked = HashSet::default();
        for row in &plan.rows {
            let mut cells = vec![(0, subject(row, body))];
            for &(number, position) in &row.cells {
                let kind = plan.columns[number].kind;
                if body.form(kind.predicate, position).is_marked {
                    marked.insert(kind);
                }
                cells.push((number + 1, text_of(|out| body.content(out, kind.predicate, position, kind.datatypes, 0))));
            }
            rows.push(cells);
        }
        let mut headings = vec![Heading { text: SUBJECT.into(), has_numbers: false }];
        for column in &plan.columns {
            let text = heading(column, marked.contains(&column.kind) || follows_legacy, body);
            headings.push(Heading { text, has_numbers: has_numbers(column.kind.datatypes) });
        }
        Sheet { headings, rows }
    }
}

fn subject(row: &Row<'_>, body: &mut Body<'_, '_, '_>) -> String {
    let text = text_of(|out| body.subject(out, row.subject, row.heading));
    // A rule with no body starts with its arrow.
    if starts_formula(&text) { format!("({text})") } else { text }
}

fn heading<'d>(column: &Column<'d>, is_marked: bool, body: &mut Body<'_, '_, 'd>) -> String {
    let Column { kind, arrows, mark, .. } = *column;
    let name = text_of(|out| body.head(out, kind.predicate, arrows, mark));
    let default = body.namer.labels.default_of(kind.predicate).unwrap_or(Datatypes::PLAIN);
    // With no brackets, `:>` would be a sign of version 0.2.
    if kind.datatypes == default && !is_marked && !name.contains(":>") {
        return format!("{name}:");
    }
    format!("{name} {}:", text_of(|out| body.namer.datatypes(&mut out.bytes, kind.datatypes)))
}
