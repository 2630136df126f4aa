//! Axioms, annotations and expressions, in either kind of bracket.

use std::borrow::Borrow;

use xlat_ir::owl::{Annotation, Axiom, Axioms, Constructor, Entry, Expr, Found, Op, Sort};
use xlat_ir::scan::Bytes;
use xlat_ir::strings::push_escaped;
use xlat_ir::vocab::{rdf, xsd};
use xlat_ir::{Anchor, Index, Literal, Node, Tag, TermId};

use super::outline::by_subject;
use crate::shared::layout::comments::Comments;
use crate::shared::output::Out;
use crate::shared::spelling::terms::Speller;

/// The two syntaxes that a [`Printer`] writes.
#[derive(Clone, Copy, PartialEq)]
pub enum Notation {
    /// `SubClassOf(ex:A ex:B)`
    Functional,
    /// `(SubClassOf |ex:A| |ex:B|)`
    Lisp,
}

pub struct Printer<'p, 'd> {
    pub index: &'p Index<'d>,
    pub speller: Speller<'d>,
    pub comments: Comments<'d>,
    pub notation: Notation,
}

/// Both syntaxes escape only the quote and the backslash.
fn push_text(out: &mut Out<'_>, text: &str) {
    push_escaped(&mut out.bytes, text, Bytes([*b"\"\"", *b"\\\\"]), |out, rest| {
        out.extend([b'\\', rest[0]]);
        1
    });
}

/// Starts the line of `found`, after the comments that stood before any of its triples.
pub fn start_axiom(index: &Index<'_>, comments: &mut Comments<'_>, found: &Found, indent: usize, out: &mut Out<'_>) {
    out.line(indent);
    for &at in [found.position].iter().chain(&found.parts) {
        let quad = index.quad(at);
        comments.write(out, Anchor::Subject(quad.graph, quad.subject), indent);
        comments.write(out, Anchor::Quad(at), indent);
        comments.reach(out, Anchor::Subject(quad.graph, quad.subject));
        comments.reach(out, Anchor::Quad(at));
    }
}

impl Printer<'_, '_> {
    /// Writes the axiom of each entry on a new line, with a blank line between two subjects unless both have just one.
    pub fn axioms<E: Borrow<Entry>>(&mut self, axioms: &Axioms, entries: &[E], indent: usize, out: &mut Out<'_>) {
        let mut last_size = None;
        for group in by_subject(self.index, entries) {
            if last_size.is_some_and(|last| last + group.len() > 2) {
                out.push("\n");
            }
            last_size = Some(group.len());
            for entry in group {
                self.line(&axioms.unpack(entry.borrow()), indent, out);
            }
        }
    }

    /// Writes `found` on a new line, with its comments.
    pub fn line(&mut self, found: &Found, indent: usize, out: &mut Out<'_>) {
        start_axiom(self.index, &mut self.comments, found, indent, out);
        self.axiom(&found.axiom, out);
        self.comments.write_due(out);
    }

    fn axiom(&mut self, axiom: &Axiom<TermId>, out: &mut Out<'_>) {
        if axiom.form.is_declaration() {
            self.open("Declaration", out);
            self.annotations(&axiom.annotations, out);
            self.open(axiom.form.name(), out);
            self.arguments(&axiom.args, out);
            out.push("))");
        } else {
            self.open(axiom.form.name(), out);
            self.annotations(&axiom.annotations, out);
            self.arguments(&axiom.args, out);
            out.push(")");
        }
    }

    pub fn annotation(&mut self, annotation: &Annotation<TermId>, out: &mut Out<'_>) {
        self.open("Annotation", out);
        self.annotations(&annotation.annotations, out);
        self.arguments(&[annotation.property, annotation.value].map(Expr::Term), out);
        out.push(")");
    }

    fn annotations(&mut self, annotations: &[Annotation<TermId>], out: &mut Out<'_>) {
        for annotation in annotations {
            self.annotation(annotation, out);
            out.push(" ");
        }
    }

    /// Opens the bracket of `name`. The brackets of a key have no name.
    fn open(&self, name: &str, out: &mut Out<'_>) {
        match self.notation {
            Notation::Lisp if !name.is_empty() => out.extend(["(", name, " "]),
            _ => out.extend([name, "("]),
        }
    }

    fn arguments(&mut self, args: &[Expr<TermId>], out: &mut Out<'_>) {
        for (number, arg) in args.iter().enumerate() {
            if number > 0 {
                out.push(" ");
            }
            match arg {
                Expr::Term(id) => self.term(*id, out),
                Expr::Apply(op, sort, args) => self.application(*op, *sort, args, out),
            }
        }
    }

    fn application(&mut self, op: Op, sort: Sort, args: &[Expr<TermId>], out: &mut Out<'_>) {
        self.open(Constructor::of(op, sort).map_or("", |constructor| constructor.name), out);
        match args {
            [Expr::Term(number), rest @ ..] if op.is_cardinality() => {
                out.extend([self.index.data.literal(*number).map_or("", |literal| literal.text), " "]);
                self.arguments(rest, out);
            }
            _ => self.arguments(args, out),
        }
        out.push(")");
    }

    fn term(&mut self, id: TermId, out: &mut Out<'_>) {
        match (self.notation, self.index.data.node(id)) {
            (Notation::Functional, Node::Literal(Literal { text, tag })) => {
                out.push("\"");
                push_text(out, text);
                out.push("\"");
                self.speller.tag(&mut out.bytes, id, tag);
            }
            (Notation::Functional, _) => self.speller.term(&mut out.bytes, id),
            (Notation::Lisp, Node::Literal(literal)) => self.lisp_literal(id, literal, out),
            (Notation::Lisp, Node::Iri(iri)) => self.lisp_name(Some(id), iri, "|", out),
            (Notation::Lisp, _) => {
                out.push("|");
                self.speller.term(&mut out.bytes, id);
                out.push("|");
            }
        }
    }

    fn lisp_literal(&mut self, id: TermId, Literal { text, tag }: Literal<'_>, out: &mut Out<'_>) {
        out.push("(OWLLiteral \"");
        push_text(out, text);
        let datatype = match tag {
            Tag::Plain => xsd::STRING,
            Tag::Datatype(iri) => iri,
            Tag::Language(tag, _) => {
                out.extend(["@", tag]);
                rdf::PLAIN_LITERAL
            }
        };
        out.push("\" ");
        self.lisp_name(self.index.data.datatype(id), datatype, "\"", out);
        out.push(")");
    }

    /// An IRI holds no bar, quote or backslash.
    fn lisp_name(&mut self, id: Option<TermId>, iri: &str, quote: &str, out: &mut Out<'_>) {
        match self.speller.prefixes.split(id, iri) {
            Some((prefix, local)) => out.extend([quote, prefix, ":", local, quote]),
            None => out.extend([quote, iri, quote]),
        }
    }
}
