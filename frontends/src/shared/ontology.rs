//! From the members of one ontology document to quads, whatever its syntax.

use xlat_ir::blank::Mint;
use xlat_ir::owl::{self as model, Emitter, Role, Signature};
use xlat_ir::vocab::{owl, rdf};
use xlat_ir::{Diagnostic, Events, OwnedTerm, Quad, Span, Term, Triple};

use super::axioms::{self, Brackets};
use super::variables::Arguments;

/// The `owl:Ontology` node that the document stands for.
enum Header {
    /// It is yet to be stated.
    Due,
    /// A comment says that there is none. It is stated all the same if something is said about it.
    Forgone,
    Stated(OwnedTerm),
}

impl Header {
    fn node(&self) -> Option<Term<'_>> {
        if let Header::Stated(node) = self { Some(node.as_term()) } else { None }
    }
}

/// What earlier members leave to later ones.
pub struct Ontology {
    mint: Mint,
    header: Header,
    arguments: Arguments,
}

impl Ontology {
    /// The ontology of input number `scope`.
    pub fn new(scope: u32) -> Self {
        Ontology { mint: Mint::new(scope), header: Header::Due, arguments: Arguments::default() }
    }

    /// Takes note that the ontology has no header of its own.
    pub fn forgo_header(&mut self) {
        self.header = Header::Forgone;
    }

    /// States a header with no IRI at `span`, unless there is one or it is forgone.
    pub fn imply_header(&mut self, span: Span, events: &mut Events<'_>) {
        if let Header::Due = self.header {
            self.require_header(span, events);
        }
    }

    /// States the header that a member with this `keyword` needs, if there is none yet.
    pub fn prepare_for(&mut self, keyword: &str, span: Span, events: &mut Events<'_>) {
        match keyword {
            "Import" | "Annotation" => self.require_header(span, events),
            _ => self.imply_header(span, events),
        }
    }

    fn require_header(&mut self, span: Span, events: &mut Events<'_>) {
        if let Header::Due | Header::Forgone = self.header {
            let node = self.mint.fresh();
            self.state_header(node, span, events);
        }
    }

    /// States that `node` is the ontology.
    pub fn state_header(&mut self, node: Term<'_>, span: Span, events: &mut Events<'_>) {
        let quad = Quad { subject: node, predicate: rdf::TYPE, object: Term::Iri(owl::ONTOLOGY), graph: None };
        events.quad(&quad, span);
        self.header = Header::Stated(node.into());
    }

    /// States the version of the ontology, if that has a header.
    pub fn state_version(&self, iri: &str, span: Span, events: &mut Events<'_>) {
        if let Some(subject) = self.header.node() {
            events.quad(&Quad { subject, predicate: owl::VERSION_IRI, object: Term::Iri(iri), graph: None }, span);
        }
    }

    /// States an import, an annotation or an axiom.
    pub fn member<'a, B: Brackets<'a>>(
        &mut self,
        syntax: &B,
        tree: &B::Tree,
        events: &mut Events<'_>,
    ) -> Result<(), Diagnostic> {
        let span = B::span(tree);
        let mut triples: Vec<Triple<'_>> = Vec::new();
        let mut emitter = Emitter { mint: &mut self.mint, triples: &mut triples };
        match (self.header.node(), syntax.call(tree)) {
            (Some(node), Some(call)) if call.name == "Import" => {
                for iri in axioms::arguments(syntax, &call, Signature::of(&[Role::Iri]))? {
                    emitter.link(node, owl::IMPORTS, &iri);
                }
            }
            (Some(node), Some(call)) if call.name == "Annotation" => {
                emitter.annotate(node, &[axioms::annotation(syntax, call)?]);
            }
            _ => {
                let axiom = axioms::axiom(syntax, tree)?;
                for warning in self.arguments.add(&axiom) {
                    events.report(warning.at(span.clone()));
                }
                emitter.axiom(&axiom);
                model::state(&axiom, &triples, None, &span, events);
                return Ok(());
            }
        }
        for triple in &triples {
            events.quad(&triple.in_graph(None), span.clone());
        }
        Ok(())
    }
}
