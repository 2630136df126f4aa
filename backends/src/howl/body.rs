//! The graph, subject and statement blocks.

use std::borrow::Cow;

use xlat_ir::conventions::howl::marks::Mark;
use xlat_ir::conventions::howl::slips::looks_like_atom;
use xlat_ir::conventions::howl::tables::BULLET;
use xlat_ir::conventions::howl::{INDENT, NEW_NODE, needs_escape};
use xlat_ir::owl::Expr;
use xlat_ir::scan::Bytes;
use xlat_ir::spelling::push_iri;
use xlat_ir::strings::{push_long_quoted, push_quoted};
use xlat_ir::vocab::{owl, rdf, rdfs, schema, schema_http, skos};
use xlat_ir::{Anchor, Description, Index, Literal, Node, QuadIds, Tag, TermId};

use super::datatypes::{Datatypes, Leaf};
use super::folding::{Folded, Folding};
use super::manchester;
use super::medium::{Medium, may_be_expression};
use super::names::Namer;
use super::oddities::{self, Spelling};
use super::subjects::Heading;
use crate::shared::layout::comments::Comments;
use crate::shared::layout::order::Grouper;
use crate::shared::output::Out;
use crate::shared::subjects::SubjectWriter;

/// The predicates that come first, in this order.
pub const LEADING: [&str; 8] = [
    rdfs::LABEL,
    skos::PREF_LABEL,
    schema::NAME,
    schema_http::NAME,
    rdf::TYPE,
    owl::ANNOTATED_SOURCE,
    owl::ANNOTATED_PROPERTY,
    owl::ANNOTATED_TARGET,
];

/// The longest text of one line that keeps the line breaks at its edges as `\n`.
const SHORT: usize = 60;

/// What a statement's line starts with.
#[derive(Clone, Copy)]
struct Opening {
    indent: usize,
    arrows: usize,
    mark: Mark,
}

/// What a value asks of the brackets before it.
pub struct Form<'d> {
    pub datatypes: Datatypes<'d>,
    /// Whether they must be written out, even where they are the default.
    pub is_marked: bool,
    /// Whether it is a nested node.
    pub has_statements: bool,
}

#[derive(Clone)]
pub struct Body<'b, 'i, 'd> {
    index: &'i Index<'d>,
    folding: &'b Folding<'i, 'd>,
    grouper: Grouper<'i, 'd>,
    pub namer: Namer<'b, 'd>,
    pub comments: Comments<'d>,
    /// Whether an earlier batch may have asserted a label that starts like the sign of a `>` line.
    pub may_know_signed_labels: bool,
    /// Whether an earlier batch has left a `GRAPH` line in force.
    pub starts_in_named_graph: bool,
}

/// Writes a value that needs no escape, with its later lines indented.
fn push_text(out: &mut Out<'_>, text: &str, indent: usize) {
    if !Bytes([*b"\n\n"]).occurs_in(text) {
        return out.push(text);
    }
    let mut lines = text.split('\n');
    out.push(lines.next().unwrap_or_default());
    for line in lines {
        out.line(if line.is_empty() { 0 } else { indent });
        out.push(line);
    }
}

/// Writes a text in the Turtle escape. A paragraph keeps its lines.
fn push_escaped(out: &mut Out<'_>, text: &str, indent: usize) {
    if !(if text.len() > SHORT { text } else { text.trim() }).contains('\n') {
        return push_quoted(&mut out.bytes, text);
    }
    let mut quoted = Vec::new();
    push_long_quoted(&mut quoted, text);
    // A reader drops the blanks at the end of a line, unless the last is an escape.
    let quoted = String::from_utf8_lossy(&quoted).replace(" \n", "\\u0020\n").replace("\t\n", "\\t\n");
    push_text(out, &quoted, indent);
}

impl SubjectWriter for Body<'_, '_, '_> {
    fn write_subject(&mut self, out: &mut Out<'_>, description: &Description, previous: Option<&Description>) {
        let Description { graph, subject, .. } = *description;
        if previous.is_some() {
            out.line(0);
        }
        if previous.map_or(graph.is_some() || self.starts_in_named_graph, |previous| previous.graph != graph) {
            self.graph(out, graph);
        }
        if previous.is_none() {
            self.comments.write(out, Anchor::Header, 0);
        }
        self.comments.write(out, Anchor::Subject(graph, subject), 0);
        self.subject(out, subject, self.folding.heading(subject));
        self.statements(out, graph, subject, 0);
        out.line(0);
    }

    fn join(&mut self, other: Self) {
        self.comments.join(&other.comments);
        self.namer.join(&other.namer);
    }
}

impl<'b, 'i, 'd> Body<'b, 'i, 'd> {
    pub fn new(index: &'i Index<'d>, folding: &'b Folding<'i, 'd>, namer: Namer<'b, 'd>) -> Self {
        // A table has no comments: nothing writes those of its header.
        let is_howl = namer.labels.medium == Medium::Howl;
        let comments = Comments::new(index.data, |anchor| if is_howl { folding.host(anchor) } else { Anchor::Header });
        Body {
            index,
            folding,
            grouper: Grouper::new(index, &LEADING),
            namer,
            comments,
            may_know_signed_labels: false,
            starts_in_named_graph: false,
        }
    }

    /// Writes the name of `subject`, or the `heading` that stands in its place.
    pub fn subject(&mut self, out: &mut Out<'_>, subject: TermId, heading: Option<&Heading>) {
        match heading {
            Some(Heading::NewNode) => out.push(NEW_NODE),
            Some(Heading::Expression(expr)) => manchester::write_subject(out, expr, &mut self.namer),
            Some(Heading::Rule(rule)) => manchester::write_rule(out, rule, &mut self.namer),
            None => self.subject_name(out, subject),
        }
    }

    fn subject_name(&mut self, out: &mut Out<'_>, subject: TermId) {
        let (data, start) = (self.index.data, out.bytes.len());
        self.namer.subject(&mut out.bytes, subject);
        if !out.is_rehearsal()
            && let Some(iri) = data.iri(subject)
            && let Ok(name) = str::from_utf8(&out.bytes[start..])
            && (oddities::looks_glued(name, iri, data) || looks_like_atom(name))
        {
            out.bytes.truncate(start);
            push_iri(&mut out.bytes, iri);
        }
    }

    fn graph(&mut self, out: &mut Out<'_>, graph: Option<TermId>) {
        match graph {
            Some(name) => {
                out.push("GRAPH ");
                self.namer.name(&mut out.bytes, name);
            }
            None => out.push("DEFAULT GRAPH"),
        }
        out.push("\n\n");
    }

    /// Writes what `graph` says about `subject`, each statement on a new line with this indent.
    fn statements(&mut self, out: &mut Out<'_>, graph: Option<TermId>, subject: TermId, indent: usize) {
        let positions = if out.is_rehearsal() {
            Cow::Borrowed(self.index.about(graph, subject))
        } else {
            self.grouper.statements(graph, subject)
        };
        for &position in positions.iter() {
            if self.folding.has_line(position) {
                self.statement(out, position, Opening { indent, arrows: 0, mark: Mark::Axiom });
            }
        }
    }

    fn statement(&mut self, out: &mut Out<'_>, position: u32, opening: Opening) {
        let Opening { indent, arrows, mark } = opening;
        let predicate = self.index.quad(position).predicate;
        if !out.is_rehearsal() || self.may_need_declaration(position) {
            out.line(indent);
            self.comments.write(out, Anchor::Quad(position), indent);
            self.head(out, predicate, arrows, mark);
            let default = self.namer.labels.default_of(predicate).unwrap_or(Datatypes::PLAIN);
            self.value(out, predicate, position, default, indent + INDENT);
        }
        for axiom in self.folding.axioms(position) {
            for (number, &annotation) in axiom.annotations.iter().enumerate() {
                let mark = if number == 0 { axiom.mark } else { Mark::Same };
                self.statement(out, annotation, Opening { indent, arrows: arrows + 1, mark });
            }
        }
    }

    /// Whether the line of the statement at `position` may use a prefix, or be the first to use a syntax. Most lines have
    /// only labels and text, and a rehearsal passes over those.
    #[inline]
    fn may_need_declaration(&self, position: u32) -> bool {
        let (QuadIds { predicate, object, .. }, labels) = (self.index.quad(position), self.namer.labels);
        if labels.of(predicate).is_none() || self.folding.folded(position).is_some() {
            return true;
        }
        match self.index.data.node(object) {
            Node::Iri(_) | Node::Blank(_) => labels.of(object).is_none(),
            Node::Literal(Literal { text, tag: Tag::Plain }) => !self.namer.has_used_escape() && needs_escape(text),
            Node::Literal(Literal { tag: Tag::Language(..), .. }) => !self.namer.has_used_escape(),
            Node::Literal(_) | Node::Triple(_) => true,
        }
    }

    /// Writes a predicate after its arrows.
    #[inline]
    pub fn head(&mut self, out: &mut Out<'_>, predicate: TermId, arrows: usize, mark: Mark) {
        if arrows > 0 {
            out.extend([&">".repeat(arrows), mark.sign(), " "]);
        }
        let start = out.bytes.len();
        self.namer.name(&mut out.bytes, predicate);
        // A label that starts with the sign would win over it, but none holds a tab.
        let is_label = |text: &[u8]| str::from_utf8(text).is_ok_and(|text| self.namer.labels.is_known(text));
        if mark != Mark::Axiom && (self.may_know_signed_labels || is_label(&out.bytes[start - 2..])) {
            out.bytes[start - 1] = b'\t';
        }
    }

    /// The form of the value at `position`, which is that of `predicate` or an item of it.
    #[inline]
    pub fn form(&self, predicate: TermId, position: u32) -> Form<'d> {
        let QuadIds { object, graph, .. } = self.index.quad(position);
        if let Some(literal) = self.index.data.literal(object) {
            let spelling = oddities::spelling(literal, predicate, &self.namer);
            let datatypes =
                Datatypes { lists: 0, leaf: Leaf::Text(literal.tag), is_escaped: spelling == Spelling::Escaped };
            return Form { datatypes, is_marked: spelling == Spelling::Marked, has_statements: false };
        }
        let has_statements =
            matches!(self.folding.folded(position), Some(Folded::Node)) && self.index.number(graph, object).is_some();
        Form {
            datatypes: Datatypes::of_statement(self.index, self.folding, position),
            is_marked: false,
            has_statements,
        }
    }

    /// Writes what follows a predicate or the dash of an item: the datatypes unless `default` will do, and the value.
    #[inline]
    fn value(&mut self, out: &mut Out<'_>, predicate: TermId, position: u32, default: Datatypes<'d>, indent: usize) {
        let Form { mut datatypes, is_marked, has_statements } = self.form(predicate, position);
        // `ex:p: some thing` would be a restriction in Manchester syntax.
        let is_unclear = has_statements && default.leaf == Leaf::Expression;
        if !datatypes.fits(default) || is_unclear || is_marked {
            self.namer.datatypes(&mut out.bytes, datatypes);
        } else {
            datatypes = default;
        }
        out.push(":");
        self.content(out, predicate, position, datatypes, indent);
    }

    /// Writes what follows the colon, where a reader has these datatypes.
    pub fn content(
        &mut self,
        out: &mut Out<'_>,
        predicate: TermId,
        position: u32,
        datatypes: Datatypes<'d>,
        indent: usize,
    ) {
        let QuadIds { object, graph, .. } = self.index.quad(position);
        match (self.folding.folded(position), self.index.data.node(object)) {
            (Some(Folded::List(items)), _) => {
                for &item in items {
                    out.line(indent);
                    self.comments.write(out, Anchor::Quad(item), indent);
                    out.push(if self.namer.labels.medium == Medium::Howl { "-" } else { BULLET });
                    self.value(out, predicate, item, datatypes.items(), indent + INDENT);
                }
            }
            (Some(Folded::Expression(expr)), _) => {
                out.push(" ");
                manchester::write(out, expr, &mut self.namer, indent);
            }
            (Some(Folded::Node), _) if self.index.number(graph, object).is_some() => {
                self.statements(out, graph, object, indent);
            }
            (Some(Folded::Node), _) => out.extend([" ", NEW_NODE]),
            (None, Node::Literal(_)) if out.is_rehearsal() => {}
            (None, Node::Literal(literal)) => {
                out.push(" ");
                if datatypes.is_escaped {
                    push_escaped(out, literal.text, indent);
                } else {
                    push_text(out, literal.text, indent);
                }
            }
            (None, _) => {
                out.push(" ");
                self.link(out, object, datatypes.leaf, indent);
            }
        }
    }

    fn link(&mut self, out: &mut Out<'_>, object: TermId, leaf: Leaf<'_>, indent: usize) {
        match self.namer.labels.of(object) {
            Some(label) if label.comes_late && leaf == Leaf::Expression && may_be_expression(&label.text) => {
                manchester::write(out, &Expr::Term(object), &mut self.namer, indent);
            }
            // Only a value can be `v:`. At the start of a line, that is a statement.
            None if self.namer.speller.bare_prefix(&mut out.bytes, object) => {}
            _ => self.namer.name(&mut out.bytes, object),
        }
    }
}
