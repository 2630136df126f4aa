//! Axioms, annotations and expressions as elements. Each starts on a line that its caller has begun.

use xlat_ir::conventions::owlxml::element;
use xlat_ir::iri::{self, Base};
use xlat_ir::owl::{Annotation, Axiom, Constructor, Entity, Expr, Op, Role, RulePart, Signature};
use xlat_ir::{Literal, Node, Tag, Term, TermId};

use crate::shared::output::Out;
use crate::shared::spelling::terms::Speller;
use crate::shared::xml::{push_attribute, push_text};

pub const INDENT: usize = 4;

pub struct Elements<'d> {
    pub speller: Speller<'d>,
    /// The `xml:base` of the document.
    pub base: Option<&'d str>,
}

/// Whether `#name` against `base` is the same by RFC 3986 and to OWL API, which appends it.
fn takes_fragments(base: &str) -> bool {
    let resolved = Base::new(base).and_then(|base| iri::resolve("#", Some(&base)));
    resolved.is_ok_and(|iri| iri.strip_suffix('#') == Some(base))
}

fn close(name: &str, indent: usize, out: &mut Out<'_>) {
    out.line(indent);
    out.extend(["</", name, ">"]);
}

impl<'d> Elements<'d> {
    pub fn new(speller: Speller<'d>, ontology: Option<&'d str>) -> Self {
        Elements { speller, base: ontology.filter(|iri| takes_fragments(iri)) }
    }

    pub fn axiom(&mut self, axiom: &Axiom<TermId>, out: &mut Out<'_>) {
        let name = if axiom.form.is_declaration() { "Declaration" } else { axiom.form.name() };
        out.extend(["<", name, ">"]);
        self.annotations(&axiom.annotations, 2 * INDENT, out);
        self.children(axiom.form.signature(), &axiom.args, 0, 2 * INDENT, out);
        close(name, INDENT, out);
    }

    pub fn annotation(&mut self, annotation: &Annotation<TermId>, indent: usize, out: &mut Out<'_>) {
        out.push("<Annotation>");
        self.annotations(&annotation.annotations, indent + INDENT, out);
        self.child(Role::Named(Entity::AnnotationProperty), &Expr::Term(annotation.property), indent + INDENT, out);
        self.child(Role::Value, &Expr::Term(annotation.value), indent + INDENT, out);
        close("Annotation", indent, out);
    }

    fn annotations(&mut self, annotations: &[Annotation<TermId>], indent: usize, out: &mut Out<'_>) {
        for annotation in annotations {
            out.line(indent);
            self.annotation(annotation, indent, out);
        }
    }

    /// Writes `args` from number `first` on, each on a new line.
    fn children(
        &mut self,
        signature: Signature,
        args: &[Expr<TermId>],
        first: usize,
        indent: usize,
        out: &mut Out<'_>,
    ) {
        for (role, arg) in signature.roles(args.len()).into_iter().flatten().zip(args).skip(first) {
            self.child(role, arg, indent, out);
        }
    }

    fn child(&mut self, role: Role, expr: &Expr<TermId>, indent: usize, out: &mut Out<'_>) {
        match expr {
            Expr::Term(id) => {
                out.line(indent);
                self.term(role, *id, out);
            }
            Expr::Apply(op, sort, args) => match Constructor::of(*op, *sort) {
                // The properties of a key have no element around them.
                Some(keys) if *op == Op::Keys => self.children(keys.signature, args, 0, indent, out),
                Some(constructor) => self.application(constructor, args, indent, out),
                None => debug_assert!(false, "an axiom that was found has only constructors of the table"),
            },
        }
    }

    fn application(&mut self, constructor: &Constructor, args: &[Expr<TermId>], indent: usize, out: &mut Out<'_>) {
        let (data, op) = (self.speller.data, constructor.op);
        out.line(indent);
        out.extend(["<", constructor.name]);
        let mut in_tag = 1;
        match (op, args) {
            (Op::Rule(RulePart::Variable), [Expr::Term(id)]) => self.name_attribute(*id, out),
            (Op::Rule(RulePart::BuiltIn), [Expr::Term(id), ..]) => push_attribute(out, "IRI", self.iri(*id)),
            (_, [Expr::Term(number), ..]) if op.is_cardinality() => {
                push_attribute(out, "cardinality", data.literal(*number).map_or("", |literal| literal.text));
            }
            _ => in_tag = 0,
        }
        if args.len() == in_tag {
            return out.push("/>");
        }
        out.push(">");
        match (op, args) {
            (Op::Facets, [datatype, facets @ ..]) => {
                self.child(Role::DataRange, datatype, indent + INDENT, out);
                self.facets(facets, indent + INDENT, out);
            }
            _ => self.children(constructor.signature, args, in_tag, indent + INDENT, out),
        }
        close(constructor.name, indent, out);
    }

    /// Writes facets, each of which is followed by its value.
    fn facets(&mut self, facets: &[Expr<TermId>], indent: usize, out: &mut Out<'_>) {
        for pair in facets.chunks(2) {
            if let [Expr::Term(facet), value] = pair {
                out.line(indent);
                out.push("<FacetRestriction");
                push_attribute(out, "facet", self.iri(*facet));
                out.push(">");
                self.child(Role::Literal, value, indent + INDENT, out);
                close("FacetRestriction", indent, out);
            }
        }
    }

    fn term(&mut self, role: Role, id: TermId, out: &mut Out<'_>) {
        match self.speller.data.node(id) {
            Node::Literal(value) => literal(value, out),
            Node::Iri(iri) => match element(role, Term::Iri(iri)) {
                "IRI" => self.iri_element(id, out),
                name => {
                    out.extend(["<", name]);
                    self.name_attribute(id, out);
                    out.push("/>");
                }
            },
            _ => out.extend(["<AnonymousIndividual nodeID=\"", &self.speller.blanks.xml_name(id), "\"/>"]),
        }
    }

    fn iri(&self, id: TermId) -> &'d str {
        self.speller.data.iri(id).unwrap_or_default()
    }

    /// How the IRI `id` is written. Its prefix is declared even if `#name` is written, for whoever converts the file.
    fn spelling(&mut self, id: TermId) -> Spelling<'_> {
        let iri = self.iri(id);
        let fragment = self.base.and_then(|base| iri.strip_prefix(base)).filter(|rest| rest.starts_with('#'));
        match (fragment, self.speller.prefixes.split(Some(id), iri)) {
            (None, Some((prefix, local))) => Spelling::Abbreviated(prefix, local),
            _ => Spelling::Reference(fragment.unwrap_or(iri)),
        }
    }

    fn name_attribute(&mut self, id: TermId, out: &mut Out<'_>) {
        match self.spelling(id) {
            Spelling::Abbreviated(prefix, local) => out.extend([" abbreviatedIRI=\"", prefix, ":", local, "\""]),
            Spelling::Reference(reference) => push_attribute(out, "IRI", reference),
        }
    }

    fn iri_element(&mut self, id: TermId, out: &mut Out<'_>) {
        match self.spelling(id) {
            Spelling::Abbreviated(prefix, local) => {
                out.extend(["<AbbreviatedIRI>", prefix, ":", local, "</AbbreviatedIRI>"]);
            }
            Spelling::Reference(reference) => {
                out.push("<IRI>");
                push_text(out, reference);
                out.push("</IRI>");
            }
        }
    }
}

enum Spelling<'s> {
    /// A prefix and a local name, which need no escapes.
    Abbreviated(&'s str, &'s str),
    /// A full IRI, or a fragment of the base.
    Reference(&'s str),
}

fn literal(Literal { text, tag }: Literal<'_>, out: &mut Out<'_>) {
    out.push("<Literal");
    match tag {
        Tag::Plain => {}
        Tag::Datatype(iri) => push_attribute(out, "datatypeIRI", iri),
        Tag::Language(tag, _) => push_attribute(out, "xml:lang", tag),
    }
    out.push(">");
    if !out.is_rehearsal() {
        push_text(out, text);
    }
    out.push("</Literal>");
}
