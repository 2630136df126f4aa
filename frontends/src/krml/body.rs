//! The text that the parser of Markdown is given. It has the length of the document, so that places stay right.

use foldhash::HashSet;
use pulldown_cmark::{Event, Tag};
use xlat_ir::Span;

use super::pieces::Pieces;
use crate::shared::lines::Line;

/// What stands in for the colon of `[a]: b`, so that the parser takes that for text.
const STAND_IN: &str = ";";

pub struct Body {
    pub text: String,
    /// Where a colon is replaced, in rising order.
    colons: Vec<usize>,
    pieces: Pieces,
}

/// A line in a list or a quotation that starts like a link definition.
struct Candidate {
    label: Span,
    /// Whether it is the first line of an item, which would be empty without it.
    opens_item: bool,
}

impl Body {
    /// `text` with line feeds in place of what stands before `start`, and of each CR that ends a line alone.
    /// It is parsed in pieces of about `piece_size` bytes.
    pub fn new(text: &str, start: usize, piece_size: usize) -> Self {
        let mut copy = String::with_capacity(text.len());
        copy.extend(std::iter::repeat_n('\n', start));
        for (number, piece) in text[start..].split('\r').enumerate() {
            if number > 0 {
                copy.push(if piece.starts_with('\n') { '\r' } else { '\n' });
            }
            copy.push_str(piece);
        }
        let mut body = Body { pieces: Pieces::new(&copy, piece_size), text: copy, colons: Vec::new() };
        body.colons = body.false_definitions();
        for &at in &body.colons {
            body.text.replace_range(at..=at, STAND_IN);
        }
        if !body.colons.is_empty() {
            body.pieces = Pieces::new(&body.text, piece_size);
        }
        body
    }

    /// The same in one piece.
    pub fn whole(text: &str, start: usize) -> Self {
        Body::new(text, start, usize::MAX)
    }

    pub fn pieces(&self) -> impl Iterator<Item = Span> {
        self.pieces.spans.iter().cloned()
    }

    /// What the parser finds in `piece`.
    pub fn events(&self, piece: Span) -> impl Iterator<Item = (Event<'_>, Span)> {
        self.pieces.events(&self.text, piece)
    }

    /// `event`, which the parser found at `span`, with the colons that the document has.
    pub fn restored<'t>(&self, event: Event<'t>, span: &Span) -> Event<'t> {
        let from = |offset: usize| self.colons.partition_point(|&at| at < offset);
        match event {
            Event::Text(text) if from(span.start) < from(span.end) && *text == self.text[span.clone()] => {
                let mut text = text.into_string();
                for at in self.colons[from(span.start)..from(span.end)].iter().map(|at| at - span.start) {
                    text.replace_range(at..=at, ":");
                }
                Event::Text(text.into())
            }
            event => event,
        }
    }

    /// The colon of each name or value that Markdown would take for a link definition, and so leave out.
    fn false_definitions(&self) -> Vec<usize> {
        if !self.text.contains("]:") {
            return Vec::new();
        }
        let candidates: Vec<_> = Line::all(&self.text, 0, true).filter_map(|line| self.candidate(line)).collect();
        if candidates.is_empty() {
            return Vec::new();
        }
        let (mut leaves, mut used) = (Vec::new(), HashSet::default());
        for (event, span) in self.pieces().flat_map(|piece| self.events(piece)) {
            match event {
                Event::Start(Tag::Link { id, .. } | Tag::Image { id, .. }) => {
                    used.insert(id.to_lowercase());
                }
                Event::Start(_) | Event::End(_) => {}
                _ => leaves.push(span),
            }
        }
        let mut colons = Vec::new();
        for Candidate { label, opens_item } in candidates {
            let colon = label.end + 1;
            let leaf = leaves.get(leaves.partition_point(|leaf| leaf.end <= colon));
            let is_kept = leaf.is_some_and(|leaf| leaf.contains(&colon));
            if !is_kept && (opens_item || !used.contains(&self.text[label].trim().to_lowercase())) {
                colons.push(colon);
            }
        }
        colons
    }

    fn candidate(&self, line: Line) -> Option<Candidate> {
        let (marks, rest) = self.text[line.content()].split_once('[')?;
        let is_mark = |c: char| c.is_ascii_digit() || " \t>-*+.)".contains(c);
        let start = line.text_start + marks.len() + 1;
        let label = start..start + rest.find("]:")?;
        let opens_item = marks.contains(['-', '*', '+', '.', ')']);
        (!marks.is_empty() && marks.chars().all(is_mark)).then_some(Candidate { label, opens_item })
    }
}
