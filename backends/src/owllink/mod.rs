//! An OWLlink `RequestMessage` in S-expressions, with one knowledge base for each graph.

use std::collections::BTreeSet;

use foldhash::HashSet;
use xlat_ir::conventions::owllink::{
    DEFAULT_KNOWLEDGE_BASE, STANDARD_PREFIXES, Spelling, knowledge_base_of, own_namespace,
};
use xlat_ir::owl::{Finder, Ontology};
use xlat_ir::suggest::count;
use xlat_ir::vocab::{rdf, xsd};
use xlat_ir::{Anchor, Dataset, Diagnostic, Fault, Index, Quad, Term};

use crate::shared::layout::comments::Comments;
use crate::shared::output::Out;
use crate::shared::owl::axioms::{Notation, Printer};
use crate::shared::owl::misfits::{Misfits, modernised};
use crate::shared::owl::{self, DEPTH, graphs};
use crate::shared::spelling::prefixes::{Prefixes, Style};
use crate::shared::spelling::terms::Speller;
use crate::{Target, WriteOptions};

/// Refuses a quad that no knowledge base can hold.
pub fn check(quad: &Quad<'_>) -> Result<(), Diagnostic> {
    if let Some(Term::Blank(_) | Term::Iri(DEFAULT_KNOWLEDGE_BASE)) = quad.graph {
        let problem = Diagnostic::error("this graph has no IRI of its own to name a knowledge base");
        return Err(problem.hint("use --merge-graphs, or pick one with --graph IRI"));
    }
    owl::check(quad)
}

struct KnowledgeBase<'d> {
    iri: &'d str,
    ontology: Ontology,
}

/// The schemes of the IRIs that look like prefixed names, such as `urn:x` and `geo:1,2`.
#[derive(Default)]
struct Schemes<'d> {
    /// All of them. No other prefix may have one of these names.
    taken: HashSet<&'d str>,
    /// Those that must be declared as prefixes for themselves.
    to_declare: BTreeSet<&'d str>,
}

impl<'d> Schemes<'d> {
    fn of(data: &'d Dataset) -> Self {
        let mut schemes = Schemes::default();
        for (scheme, rest) in data.term_ids().filter_map(|id| data.iri(id)?.split_once(':')) {
            let spelling = Spelling::of(scheme, rest);
            if spelling != Spelling::Full {
                schemes.taken.insert(scheme);
            }
            if spelling == Spelling::Prefixed {
                schemes.to_declare.insert(scheme);
            }
        }
        schemes
    }
}

/// Whether Racer would take the scheme of `iri` for a prefix that is not declared, and so drop it.
fn is_cut_by_racer(iri: &str) -> bool {
    iri.split_once(':')
        .is_some_and(|(scheme, rest)| scheme != "http" && Spelling::of(scheme, rest) != Spelling::Prefixed)
}

/// Writes `data` as requests that create and fill its knowledge bases.
pub fn write(data: &Dataset, options: &WriteOptions, mut target: Target<'_>) -> Result<(), Fault> {
    let data = &*modernised(data, options, &mut target);
    let index = Index::new(data);
    let bases = knowledge_bases(&index, options);
    let mut misfits = Misfits::default();
    for base in &bases {
        misfits.add(&base.ontology);
    }
    misfits.report(&index, options, &mut target)?;
    warn_of_headers(&bases, &mut target);

    let schemes = Schemes::of(data);
    let style = Style {
        allows: &|name| !name.is_empty() && !schemes.taken.contains(name),
        extra: &[xsd::STRING, rdf::PLAIN_LITERAL],
        fallback: None,
    };
    let standard: Vec<_> = STANDARD_PREFIXES.into_iter().filter(|(name, _)| !schemes.taken.contains(name)).collect();
    let prefixes = Prefixes::choose(data, options, &style).covering(data, &style, is_cut_by_racer);
    let speller = Speller::new(data, prefixes.reserving(&standard));
    let comments = Comments::new(data, |anchor| anchor).marked(";;");
    let mut printer = Printer { index: &index, speller, comments, notation: Notation::Lisp };

    let mut out = Out::new(target.body);
    printer.comments.write(&mut out, Anchor::Header, 0);
    out.push("(RequestMessage ()");
    for base in &bases {
        let axioms = &base.ontology.axioms;
        printer.axioms(axioms, axioms.entries(), 0, &mut Out::rehearsal());
        out.extend(["\n  (CreateKB (:kb |", base.iri, "|)"]);
        for (name, namespace) in printer.speller.prefixes.take_used().filter(|it| !standard.contains(it)) {
            declare(name, namespace, &mut out);
        }
        for scheme in &schemes.to_declare {
            declare(scheme, &own_namespace(scheme), &mut out);
        }
        out.push(")");
        fill(&mut printer, base, &mut out);
        // Filling marked the prefixes as used again, and the next knowledge base declares only its own.
        for _ in printer.speller.prefixes.take_used() {}
    }
    out.push(")\n");
    printer.comments.write_rest(&mut out, true);
    Ok(out.finish()?)
}

fn knowledge_bases<'d>(index: &Index<'d>, options: &WriteOptions) -> Vec<KnowledgeBase<'d>> {
    let mut finder = Finder::new(index, &options.context, DEPTH);
    let mut bases = Vec::new();
    for (graph, positions) in graphs(index) {
        let mut ontology = finder.find(&positions);
        // A knowledge base is a set, so of two equal axioms only the first comes back.
        ontology.axioms.mark_repeats();
        let iri = knowledge_base_of(graph.and_then(|graph| index.data.iri(graph)));
        bases.push(KnowledgeBase { iri, ontology });
    }
    bases
}

fn warn_of_headers(bases: &[KnowledgeBase<'_>], target: &mut Target<'_>) {
    let headers = bases.iter().flat_map(|base| &base.ontology.headers);
    let triples = headers.map(|(_, positions)| positions.len() as u64).sum();
    if triples > 0 {
        let message = format!("OWLlink has no ontology header, so it is left out: {}", count(triples, "triple"));
        target
            .warn(Diagnostic::warning(message).hint("imports become LoadOntologies; to keep all of it, write ofn"), 0);
    }
}

fn declare(prefix: &str, namespace: &str, out: &mut Out<'_>) {
    out.extend(["\n    (Prefix (:name \"", prefix, "\" :fullIRI |", namespace, "|))"]);
}

/// Writes the requests that load the imports of a knowledge base and tell it its axioms.
fn fill(printer: &mut Printer<'_, '_>, KnowledgeBase { iri, ontology }: &KnowledgeBase<'_>, out: &mut Out<'_>) {
    let imports = ontology.headers.iter().flat_map(|(header, _)| &header.imports);
    let imports: Vec<_> = imports.filter_map(|&id| printer.index.data.iri(id)).collect();
    if !imports.is_empty() {
        out.extend(["\n  (LoadOntologies (:kb |", iri, "|)"]);
        for import in imports {
            out.extend(["\n    (OntologyIRI (:IRI |", import, "|))"]);
        }
        out.push(")");
    }
    if !ontology.axioms.entries().is_empty() {
        out.extend(["\n  (Tell (:kb |", iri, "|)"]);
        printer.axioms(&ontology.axioms, ontology.axioms.entries(), 4, out);
        out.push(")");
    }
}
