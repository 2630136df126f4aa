//! Nodes and edges while statements are still coming in, and how their texts are then fitted into them.

use xlat_ir::vocab::rdfs;
use xlat_ir::{Dataset, OrderedMap, QuadIds, TermId};

use super::model::{Edge, EdgeKind, Node, NodeKind, Row};
use super::text::{Room, Style, Text, safe};

pub const TITLE: Room = Room { width: 260.0, lines: 3 };
const LABEL: Room = Room { width: 170.0, lines: 4 };
const FORMULA: Room = Room { width: 340.0, lines: 24 };
const KEY: Room = Room { width: 140.0, lines: 2 };
const VALUE: Room = Room { width: 260.0, lines: 5 };

/// How many values of one predicate are shown, and how many predicates.
const MAX_VALUES: usize = 10;
const MAX_KEYS: usize = 30;

/// A value that stands inside a node.
pub struct Value {
    pub text: String,
    pub style: Style,
    /// The language or the datatype of a literal.
    pub tag: String,
    /// What is said about the statement, on lines. It may be empty.
    pub notes: String,
}

pub struct Draft {
    pub graph: usize,
    pub term: TermId,
    pub types: Vec<String>,
    /// By what their predicate is called.
    pub values: OrderedMap<String, Vec<Value>>,
}

/// What stands at the top of a node, over its types.
pub struct Heading {
    pub kind: NodeKind,
    pub title: Option<String>,
    /// The CURIE, if it tells more than the title.
    pub identifier: Option<String>,
    pub formula: Option<String>,
}

/// A statement, or one item of the list that is its object.
pub struct Saying {
    pub quad: QuadIds,
    /// What its predicate is called, with the number of the item.
    pub key: String,
    pub notes: String,
}

/// An edge whose texts are not fitted yet.
pub struct Link {
    pub from: usize,
    pub to: usize,
    pub saying: Saying,
    /// A restriction without its filler, which is the node that the edge leads to.
    pub restriction: Option<String>,
    pub is_mutual: bool,
}

impl Link {
    /// `subject` and `object` are what its ends are called.
    pub fn finish(&self, data: &Dataset, subject: &str, object: &str) -> Edge {
        let Saying { quad, key, notes } = &self.saying;
        let kind = match data.predicate(quad.predicate) {
            _ if self.restriction.is_some() => EdgeKind::Restriction,
            rdfs::SUB_CLASS_OF | rdfs::SUB_PROPERTY_OF => EdgeKind::Hierarchy,
            _ => EdgeKind::Plain,
        };
        let mut label = vec![Text::new(key, if kind == EdgeKind::Plain { Style::Plain } else { Style::Faint }, LABEL)];
        label.extend(self.restriction.as_ref().map(|words| Text::new(words, Style::Formula, LABEL)));
        if !notes.is_empty() {
            label.push(Text::new(notes, Style::Faint, LABEL));
        }
        let words = [subject, key].into_iter().chain(self.restriction.as_deref()).chain([object]);
        let tooltip = safe(&words.collect::<Vec<_>>().join(" "));
        Edge { from: self.from, to: self.to, kind, is_mutual: self.is_mutual, label, tooltip }
    }
}

impl Value {
    pub fn new(text: String, style: Style) -> Self {
        Value { text, style, tag: String::new(), notes: String::new() }
    }

    fn in_full(&self) -> String {
        format!("{} {}\n{}", self.text, self.tag, self.notes).trim_end().into()
    }
}

impl Draft {
    pub fn finish(self, Heading { kind, title, identifier, formula }: Heading, iri: Option<&str>) -> Node {
        let mut heading = Vec::new();
        heading.extend(title.map(|title| Text::new(&title, Style::Title, TITLE)));
        heading.extend(formula.map(|formula| Text::new(&formula, Style::Formula, FORMULA)));
        heading.extend(identifier.map(|identifier| Text::new(&identifier, Style::Faint, TITLE)));
        if !self.types.is_empty() {
            heading.push(Text::new(&format!("«{}»", self.types.join(", ")), Style::Faint, TITLE));
        }
        if heading.is_empty() {
            heading.push(Text::new("[ ]", Style::Faint, TITLE));
        }

        let mut rows = Vec::new();
        for (key, values) in self.values.iter().take(MAX_KEYS) {
            push_rows(&mut rows, key, values);
        }
        let others = self.values.iter().skip(MAX_KEYS);
        let others = others.flat_map(|(key, values)| values.iter().map(move |it| format!("{key}: {}", it.in_full())));
        rows.extend(more(others.collect()));
        Node { graph: self.graph, kind, heading, rows, tooltip: safe(iri.unwrap_or("")) }
    }
}

fn row(key: &str, value: Text) -> Row {
    Row { key: Text::new(key, Style::Faint, KEY), value }
}

fn push_rows(rows: &mut Vec<Row>, key: &str, values: &[Value]) {
    for (number, value) in values.iter().take(MAX_VALUES).enumerate() {
        let text = Text { tag: safe(&value.tag), ..Text::new(&value.text, value.style, VALUE) };
        rows.push(row(if number == 0 { key } else { "" }, text));
        if !value.notes.is_empty() {
            rows.push(row("", Text::new(&value.notes, Style::Faint, VALUE)));
        }
    }
    rows.extend(more(values.iter().skip(MAX_VALUES).map(Value::in_full).collect()));
}

/// The row that stands for the `hidden` values, if there are any.
fn more(hidden: Vec<String>) -> Option<Row> {
    if hidden.is_empty() {
        return None;
    }
    let text = Text::new(&format!("… and {} more", hidden.len()), Style::Faint, VALUE);
    Some(row("", Text { whole: Some(safe(&hidden.join("\n"))), ..text }))
}
