//! The lines of the outline.

use std::borrow::Cow;

use foldhash::HashMap;
use xlat_ir::{Anchor, Comment, Node, TermId};

use super::entries::{Entries, Entry};
use super::glosses::Glosses;
use super::iris::Iris;
use super::literals;
use super::nodes::{Form, Nodes};
use super::places::{Place, Places};
use super::source::Source;
use crate::shared::layout::comments::Comments;
use crate::shared::output::Out;

const INDENT: usize = 2;

/// What goes above a line.
#[derive(Default)]
struct Remarks<'b> {
    comments: Vec<&'b Comment>,
    /// Names for the predicate and for the resource.
    glosses: [Option<&'b str>; 2],
}

pub struct Body<'b> {
    source: &'b Source<'b, 'b>,
    entries: &'b Entries<'b, 'b>,
    places: &'b Places,
    nodes: &'b Nodes,
    iris: &'b Iris<'b>,
    glosses: &'b Glosses,
    comments: Comments<'b>,
    predicates: HashMap<TermId, Cow<'b, str>>,
}

impl<'b> Body<'b> {
    pub fn new(
        source: &'b Source<'b, 'b>,
        entries: &'b Entries<'b, 'b>,
        places: &'b Places,
        nodes: &'b Nodes,
        iris: &'b Iris<'b>,
        glosses: &'b Glosses,
    ) -> Self {
        let comments = Comments::new(source.index.data, |anchor| entries.anchor(anchor));
        Body { source, entries, places, nodes, iris, glosses, comments, predicates: HashMap::default() }
    }

    pub fn write(&mut self, out: &mut Out<'_>) {
        let mut gap = false;
        for node in self.places.top_level(self.source, self.entries) {
            if std::mem::replace(&mut gap, true) {
                out.line(0);
            }
            let mut remarks = Remarks::default();
            remarks.comments.extend(self.comments.take(Anchor::Header));
            self.gather(&mut remarks, node, true);
            remarks.write(out, 0);
            remarks.write_gloss(out, 0);
            self.resource(out, node, true, 0);
            out.line(0);
        }
        for comment in self.comments.take_rest() {
            if std::mem::replace(&mut gap, comment.gap) {
                out.line(0);
            }
            push_comment(out, &comment.text);
            out.line(0);
        }
    }

    /// Adds what is to be said above a line for `node`, which `is_home` if its entries follow.
    fn gather(&mut self, remarks: &mut Remarks<'b>, node: TermId, is_home: bool) {
        if is_home || self.places.of(node) == Place::Nowhere {
            remarks.comments.extend(self.comments.take(Anchor::Subject(None, node)));
        }
        let form = self.nodes.of(node);
        if let Some(&(Form::Labelled(_, position) | Form::Value(position))) = form {
            remarks.comments.extend(self.comments.take(Anchor::Quad(position)));
        }
        let gloss = self.glosses.of(node).filter(|gloss| form.is_none() && !(is_home && gloss.is_stated));
        remarks.glosses[1] = gloss.map(|gloss| gloss.text.as_str());
    }

    /// Writes `node` on the line that has been started, and if that `is_home`, its entries.
    fn resource(&mut self, out: &mut Out<'_>, node: TermId, is_home: bool, indent: usize) {
        let (index, mut stated) = (self.source.index, None);
        let shown = match self.nodes.of(node) {
            Some(Form::Labelled(text, _) | Form::Identified(text)) => {
                out.push(text);
                None
            }
            Some(&Form::Value(position)) => {
                stated = Some(position);
                Some(index.quad(position).object)
            }
            None => Some(node),
        };
        match shown.map(|term| index.data.node(term)) {
            Some(Node::Iri(iri)) => out.push(&self.iris.identifier(iri)),
            Some(Node::Literal(literal)) => literals::write(out, literal, self.iris, indent + INDENT),
            Some(Node::Blank(_) | Node::Triple(_)) => out.push("."),
            None => {}
        }
        if is_home {
            let entries = self.entries.grouped(node, stated);
            self.predicates(out, &entries, indent + INDENT);
        }
    }

    fn predicates(&mut self, out: &mut Out<'_>, entries: &[Entry], indent: usize) {
        let places = self.places;
        let is_sequence = |entry: &Entry| places.of(entry.target) == Place::Cell(entry.position);
        // Two sequences would run together under one predicate.
        let share_a_line = |a: &Entry, b: &Entry| {
            (a.predicate, a.operator) == (b.predicate, b.operator) && !(is_sequence(a) && is_sequence(b))
        };
        for group in entries.chunk_by(share_a_line) {
            let mut heading = Some(group[0]);
            for entry in group {
                if !is_sequence(entry) {
                    self.object(out, heading.take(), &[], entry.position, indent);
                    continue;
                }
                let (index, mut link) = (self.source.index, entry.position);
                for [first, rest] in self.source.lists.cells(None, entry.target) {
                    let mut anchors = vec![Anchor::Quad(link), Anchor::Subject(None, index.quad(first).subject)];
                    if index.is_nil(index.quad(rest).object) {
                        anchors.push(Anchor::Quad(rest));
                    }
                    self.object(out, heading.take(), &anchors, first, indent);
                    link = rest;
                }
            }
        }
    }

    /// Writes the entry at `position`, after the predicate of `heading` if it is the first under that. An item has the
    /// anchors of its `cell`.
    fn object(&mut self, out: &mut Out<'_>, heading: Option<Entry>, cell: &[Anchor], position: u32, indent: usize) {
        let target = self.entries.at(position).target;
        let is_home = self.places.of(target) == Place::Under(position);
        let mut remarks = Remarks::default();
        for &anchor in cell.iter().chain(&[Anchor::Quad(position)]) {
            remarks.comments.extend(self.comments.take(anchor));
        }
        self.gather(&mut remarks, target, is_home);
        if let Some(Entry { predicate, operator, .. }) = heading {
            remarks.glosses[0] = self.glosses.of(predicate).map(|gloss| gloss.text.as_str());
            out.line(indent);
            remarks.write(out, indent);
            let iri = self.source.index.data.predicate(predicate);
            out.push(self.predicates.entry(predicate).or_insert_with(|| self.iris.predicate(iri)));
            if let Some(operator) = operator {
                out.extend([" ", operator.mark()]);
            }
            out.line(indent + INDENT);
        } else {
            out.line(indent + INDENT);
            remarks.write(out, indent + INDENT);
        }
        remarks.write_gloss(out, indent + INDENT);
        if !cell.is_empty() {
            out.push("- ");
        }
        self.resource(out, target, is_home, indent + INDENT);
    }
}

impl Remarks<'_> {
    /// Writes the comments and the name of the predicate, where a line has just been started, and starts another.
    fn write(&self, out: &mut Out<'_>, indent: usize) {
        // A source that xlat wrote has the glosses among its comments.
        for comment in self.comments.iter().filter(|comment| !self.glosses.contains(&Some(comment.text.trim()))) {
            push_comment(out, &comment.text);
            if comment.gap {
                out.push("\n");
            }
            out.line(indent);
        }
        push_gloss(out, self.glosses[0], indent);
    }

    /// The same for the name of the resource.
    fn write_gloss(&self, out: &mut Out<'_>, indent: usize) {
        push_gloss(out, self.glosses[1], indent);
    }
}

fn push_gloss(out: &mut Out<'_>, gloss: Option<&str>, indent: usize) {
    if let Some(gloss) = gloss {
        push_comment(out, gloss);
        out.line(indent);
    }
}

/// With no space after its `#`, a comment would be a name.
fn push_comment(out: &mut Out<'_>, text: &str) {
    let text = text.trim_end();
    out.extend([if text.is_empty() || text.starts_with(char::is_whitespace) { "#" } else { "# " }, text]);
}
