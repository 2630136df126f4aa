//! The statements of a Turtle or TriG document.

use std::borrow::Cow;

use xlat_ir::scan::Bytes;
use xlat_ir::strings::{push_long_quoted, push_quoted};
use xlat_ir::vocab::{rdf, rdfs};
use xlat_ir::{Anchor, Description, Index, Node, TermId};

use super::layout::Layout;
use super::reifiers::{Form, Reifiers};
use crate::shared::layout::comments::Comments;
use crate::shared::layout::nesting::{Nesting, is_named_blank};
use crate::shared::layout::order::Grouper;
use crate::shared::output::Out;
use crate::shared::spelling::recent::Recent;
use crate::shared::spelling::terms::{Speller, is_bare};
use crate::shared::subjects::SubjectWriter;

const INDENT: usize = 4;
/// How wide a run of objects or items may be on one line.
const RUN: usize = 72;
const LINE_FEED: Bytes<1> = Bytes([*b"\n\n"]);

#[derive(Clone)]
pub struct Body<'i, 'd> {
    index: &'i Index<'d>,
    speller: &'i Speller<'d>,
    nesting: &'i Nesting<'i, 'd>,
    reifiers: &'i Reifiers,
    rdf_type: Option<TermId>,
    pub comments: Comments<'d>,
    grouper: Grouper<'i, 'd>,
    recent: Recent,
    graph: Option<TermId>,
}

impl SubjectWriter for Body<'_, '_> {
    fn write_subject(&mut self, out: &mut Out<'_>, description: &Description, previous: Option<&Description>) {
        let outer = previous.and_then(|previous| previous.graph);
        self.graph = description.graph;
        let enters_graph = self.graph != outer;
        if enters_graph && outer.is_some() {
            out.push("}\n");
        }
        if previous.is_some() {
            out.line(if enters_graph || outer.is_none() { 0 } else { INDENT });
        }
        if enters_graph && let Some(name) = self.graph {
            self.speller.term(&mut out.bytes, name);
            out.push(" {");
            out.line(INDENT);
        }
        let indent = if self.graph.is_some() { INDENT } else { 0 };
        if previous.is_none() {
            self.comments.write(out, Anchor::Header, indent);
        }
        self.subject(out, description, indent);
    }

    fn join(&mut self, other: Self) {
        self.comments.join(&other.comments);
    }
}

impl<'i, 'd> Body<'i, 'd> {
    pub fn new(layout: &'i Layout<'i, 'd>, speller: &'i Speller<'d>, comments: Comments<'d>) -> Self {
        let &Layout { index, ref nesting, ref reifiers, rdf_type } = layout;
        let (grouper, recent) = (Grouper::new(index, &[rdf::TYPE, rdfs::LABEL]), Recent::new(index.data));
        Body { index, speller, nesting, reifiers, rdf_type, comments, grouper, recent, graph: None }
    }

    fn subject(&mut self, out: &mut Out<'_>, description: &Description, indent: usize) {
        let subject = description.subject;
        self.comments.write(out, Anchor::Subject(self.graph, subject), indent);
        match self.reifiers.anonymous(subject) {
            Some(Form::Reified(parts)) => self.speller.triple(&mut out.bytes, ["<<", ">>"], parts),
            _ if self.index.is_local_blank(subject, 0) && !is_named_blank(self.index, description) => out.push("[]"),
            _ => self.speller.term(&mut out.bytes, subject),
        }
        let statements = self.statements(subject);
        let about = Anchor::Subject(self.graph, subject);
        let ends_line = self.comments.ends_line(about);
        self.comments.reach(out, about);
        match statements.first() {
            Some(&first) if ends_line || self.comments.has(Anchor::Quad(first)) => {
                self.comments.end_line(out, indent + INDENT);
            }
            Some(_) => out.push(" "),
            None => {}
        }
        self.predicates(out, &statements, indent + INDENT);
        out.push(" .");
        self.comments.end_line(out, 0);
    }

    fn statements(&mut self, subject: TermId) -> Cow<'i, [u32]> {
        let mut statements = self.grouper.statements(self.graph, subject);
        if statements.iter().any(|&at| self.reifiers.is_folded(at)) {
            statements.to_mut().retain(|&at| !self.reifiers.is_folded(at));
        }
        statements
    }

    #[inline]
    fn iri(&mut self, out: &mut Out<'_>, id: TermId) {
        self.recent.push(&mut out.bytes, id, |bytes| self.speller.term(bytes, id));
    }

    fn predicates(&mut self, out: &mut Out<'_>, statements: &[u32], indent: usize) {
        let index = self.index;
        for (number, group) in
            statements.chunk_by(|&a, &b| index.quad(a).predicate == index.quad(b).predicate).enumerate()
        {
            if number > 0 {
                out.push(" ;");
                self.comments.end_line(out, indent);
            }
            self.comments.write(out, Anchor::Quad(group[0]), indent);
            match index.quad(group[0]).predicate {
                predicate if Some(predicate) == self.rdf_type => out.push("a"),
                predicate => self.iri(out, predicate),
            }
            out.push(" ");
            match *group {
                [only] => self.object(out, only, indent),
                _ => self.objects(out, group, indent),
            }
        }
    }

    fn objects(&mut self, out: &mut Out<'_>, group: &[u32], indent: usize) {
        let is_cut = group[..group.len() - 1].iter().any(|&at| self.comments.ends_line(Anchor::Quad(at)));
        let is_run = !is_cut && self.fits_a_line(group.iter().copied(), 1);
        let mut follows_block = false;
        for (number, &at) in group.iter().enumerate() {
            let is_block = self.is_block(self.index.quad(at).object);
            // What follows a block stays on its last line, as in `], [`.
            let mut own_indent = indent;
            if number > 0 && (is_run || follows_block && !self.comments.has(Anchor::Quad(at))) {
                out.push(", ");
            } else if number > 0 {
                own_indent += if is_block { 0 } else { INDENT };
                out.push(",");
                self.comments.end_line(out, own_indent);
                self.comments.write(out, Anchor::Quad(at), own_indent);
            }
            self.object(out, at, own_indent);
            follows_block = is_block;
        }
    }

    /// Whether the objects of these statements can share a line, if the comments of the first `skip` go elsewhere.
    /// Text counts as a fixed width, so that editing a literal never moves its neighbours.
    fn fits_a_line(&self, statements: impl Iterator<Item = u32>, skip: usize) -> bool {
        let mut width = 0;
        for (number, at) in statements.enumerate() {
            let object = self.index.quad(at).object;
            width += 2 + match self.index.data.node(object) {
                Node::Iri(iri) => self.speller.prefixes.width(object, iri),
                Node::Literal(literal) if is_bare(literal) => 4,
                Node::Blank(_) if !self.nesting.is_in_place(self.graph, object) => 12,
                Node::Literal(_) if skip == 0 => 14,
                _ => RUN,
            };
            let has_comment = number >= skip && self.comments.has(Anchor::Quad(at));
            if width > RUN || has_comment || !self.reifiers.annotations(at).is_empty() {
                return false;
            }
        }
        true
    }

    /// Whether `node` is written as `[`, several lines, and `]`.
    fn is_block(&self, node: TermId) -> bool {
        let is_nested = self.nesting.is_in_place(self.graph, node) && !self.nesting.lists.starts_at(node);
        is_nested
            && match self.index.about(self.graph, node) {
                [] => false,
                [only] => !self.is_flat(*only),
                _ => true,
            }
    }

    /// Whether the object of this statement holds no other.
    fn is_flat(&self, position: u32) -> bool {
        let object = self.index.quad(position).object;
        !self.nesting.is_in_place(self.graph, object) || self.index.about(self.graph, object).is_empty()
    }

    fn object(&mut self, out: &mut Out<'_>, position: u32, indent: usize) {
        let object = self.index.quad(position).object;
        self.comments.reach(out, Anchor::Quad(position));
        if self.index.is_nil(object) {
            out.push("()");
        } else if !self.recent.repeat(&mut out.bytes, object) {
            self.value(out, object, indent);
        }
        for &annotation in self.reifiers.annotations(position) {
            let reifier = self.index.quad(annotation).subject;
            out.push(" ");
            if self.reifiers.anonymous(reifier).is_some() {
                self.block(out, ["{|", "|}", "~"], reifier, indent);
            } else {
                out.push("~ ");
                self.speller.term(&mut out.bytes, reifier);
            }
        }
    }

    fn value(&mut self, out: &mut Out<'_>, object: TermId, indent: usize) {
        match self.index.data.node(object) {
            Node::Iri(_) => self.iri(out, object),
            Node::Literal(literal) if !is_bare(literal) => {
                let push = if LINE_FEED.occurs_in(literal.text) { push_long_quoted } else { push_quoted };
                push(&mut out.bytes, literal.text);
                self.speller.tag(&mut out.bytes, object, literal.tag);
            }
            Node::Blank(_) if self.nesting.is_in_place(self.graph, object) => match self.reifiers.anonymous(object) {
                Some(Form::Reified(parts)) => self.speller.triple(&mut out.bytes, ["<<", ">>"], parts),
                _ if self.nesting.lists.starts_at(object) => self.list(out, object, indent),
                _ => self.block(out, ["[", "]", "[]"], object, indent),
            },
            _ => self.speller.term(&mut out.bytes, object),
        }
    }

    fn block(&mut self, out: &mut Out<'_>, [open, close, empty]: [&str; 3], node: TermId, indent: usize) {
        let statements = self.statements(node);
        let about = Anchor::Subject(self.graph, node);
        self.comments.reach(out, about);
        let is_short =
            |&only: &u32| self.is_flat(only) && !self.comments.has(about) && !self.comments.has(Anchor::Quad(only));
        match &statements[..] {
            [] => out.push(empty),
            [only] if is_short(only) => {
                out.extend([open, " "]);
                self.predicates(out, &statements, indent);
                out.extend([" ", close]);
            }
            _ => {
                out.push(open);
                self.comments.end_line(out, indent + INDENT);
                self.comments.write(out, about, indent + INDENT);
                self.predicates(out, &statements, indent + INDENT);
                self.comments.end_line(out, indent);
                out.push(close);
            }
        }
    }

    fn list(&mut self, out: &mut Out<'_>, head: TermId, indent: usize) {
        let (index, graph) = (self.index, self.graph);
        let about = |first: u32| Anchor::Subject(graph, index.quad(first).subject);
        let cells = || self.nesting.lists.cells(graph, head);
        let is_cut = |[first, rest]: [u32; 2]| {
            let anchors = [about(first), Anchor::Quad(first), Anchor::Quad(rest)];
            let is_last = index.is_nil(index.quad(rest).object);
            anchors.iter().any(|&anchor| self.comments.has(anchor) || !is_last && self.comments.ends_line(anchor))
        };
        let is_run = self.fits_a_line(cells().map(|[first, _]| first), 0) && !cells().any(is_cut);
        out.push("(");
        let mut link = None;
        for [first, rest] in self.nesting.lists.cells(graph, head) {
            if let Some(link) = link {
                self.comments.reach(out, link);
            }
            if is_run {
                out.push(" ");
            } else {
                self.comments.end_line(out, indent + INDENT);
                for anchor in link.into_iter().chain([about(first), Anchor::Quad(first)]) {
                    self.comments.write(out, anchor, indent + INDENT);
                }
            }
            self.comments.reach(out, about(first));
            self.object(out, first, indent + INDENT);
            link = Some(Anchor::Quad(rest));
        }
        if is_run {
            out.push(" ");
        } else {
            self.comments.end_line(out, indent);
            if let Some(anchor) = link {
                self.comments.write(out, anchor, indent);
            }
        }
        out.push(")");
        if let Some(link) = link {
            self.comments.reach(out, link);
        }
    }
}
