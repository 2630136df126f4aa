//! OWL 2 functional syntax.

use xlat_ir::conventions::ofn::{NO_HEADER, STANDARD_PREFIXES, Section, says_no_header};
use xlat_ir::owl::{Axioms, Entry, Header};
use xlat_ir::{Anchor, Dataset, Fault, Index, TermId};

use crate::shared::layout::comments::Comments;
use crate::shared::naming::{Naming, one_line};
use crate::shared::output::Out;
use crate::shared::owl::axioms::{Notation, Printer};
pub use crate::shared::owl::check;
use crate::shared::owl::document::Document;
use crate::shared::owl::misfits::modernised;
use crate::shared::owl::outline::{Outline, by_subject, subject};
use crate::shared::spelling::prefixes::{Prefixes, Style};
use crate::shared::spelling::terms::Speller;
use crate::{Target, WriteOptions};

/// Writes `data`, which has no named graph, as one ontology.
pub fn write(data: &Dataset, options: &WriteOptions, mut target: Target<'_>) -> Result<(), Fault> {
    let data = &*modernised(data, options, &mut target);
    let index = Index::new(data);
    let Document { header, axioms } = Document::find(&index, options, &mut target)?;

    let fallback = data.notes().vocabulary.as_deref().map(|vocabulary| ("", vocabulary));
    let style = Style { allows: &|_| true, extra: &[], fallback };
    let speller = Speller::new(data, Prefixes::choose(data, options, &style).reserving(&STANDARD_PREFIXES));
    let mut printer = Printer {
        index: &index,
        speller,
        comments: Comments::new(data, |anchor| anchor)
            .without(|text| says_no_header(&format!("#{text}")))
            .with_line_ends(),
        notation: Notation::Functional,
    };
    let outline = Outline::new(&index, &axioms, &printer.speller.blanks);
    let naming = Naming::names(data, options);
    body(&mut printer, header.as_ref(), &outline, &naming, &mut Out::rehearsal());

    let mut out = Out::new(target.body);
    printer.comments.expect_prefixes(printer.speller.prefixes.used().map(|prefix| prefix.namespace));
    printer.comments.write(&mut out, Anchor::Header, 0);
    for prefix in printer.speller.prefixes.used() {
        out.extend(["Prefix(", &prefix.name, ":=<", prefix.namespace, ">)"]);
        printer.comments.end_prefix(&mut out, prefix.namespace);
    }
    if printer.speller.prefixes.used().next().is_some() {
        out.line(0);
    }
    body(&mut printer, header.as_ref(), &outline, &naming, &mut out);
    printer.comments.write_rest(&mut out, true);
    Ok(out.finish()?)
}

fn body(
    printer: &mut Printer<'_, '_>,
    header: Option<&Header<TermId>>,
    outline: &Outline<'_>,
    naming: &Naming<'_>,
    out: &mut Out<'_>,
) {
    match header {
        Some(header) => open_ontology(printer, header, out),
        None => out.extend([NO_HEADER, "\nOntology("]),
    }
    let mut has_text = header.is_some();
    let mut start_part = |out: &mut Out<'_>| {
        if std::mem::replace(&mut has_text, true) {
            out.push("\n");
        }
    };
    if !outline.declarations.is_empty() {
        start_part(out);
    }
    for entry in &outline.declarations {
        printer.line(&outline.axioms.unpack(entry), 0, out);
    }
    for (title, entries) in &outline.sections {
        start_part(out);
        section(printer, title, outline.axioms, entries, naming, out);
    }
    if !outline.others.is_empty() {
        start_part(out);
        printer.axioms(outline.axioms, &outline.others, 0, out);
    }
    out.push("\n)\n");
}

/// Writes the banner of `section`, and each of its entities under a heading.
fn section(
    printer: &mut Printer<'_, '_>,
    section: &Section,
    axioms: &Axioms,
    entries: &[&Entry],
    naming: &Naming<'_>,
    out: &mut Out<'_>,
) {
    const RULE: &str = "\n############################";
    out.extend([RULE, "\n#   ", section.title, RULE]);
    for group in by_subject(printer.index, entries) {
        let entity = subject(printer.index, group[0]);
        out.extend(["\n\n# ", section.heading, ": "]);
        printer.speller.term(&mut out.bytes, entity);
        out.push(" (");
        match naming.best(entity) {
            Some(label) => out.push(&one_line(label)),
            None => printer.speller.term(&mut out.bytes, entity),
        }
        out.push(")\n");
        for entry in group {
            printer.line(&axioms.unpack(entry), 0, out);
        }
    }
}

/// Writes `Ontology(` with its comments, its IRIs, its imports and its annotations.
fn open_ontology(printer: &mut Printer<'_, '_>, header: &Header<TermId>, out: &mut Out<'_>) {
    let data = printer.index.data;
    printer.comments.lift(Anchor::Subject(None, header.node));
    printer.comments.write(out, Anchor::Subject(None, header.node), 0);
    for &at in printer.index.about(None, header.node) {
        printer.comments.lift(Anchor::Quad(at));
        printer.comments.write(out, Anchor::Quad(at), 0);
    }
    out.push("Ontology(");
    if let Some(iri) = data.iri(header.node) {
        out.extend(["<", iri, ">"]);
    }
    if let Some(version) = header.version.and_then(|id| data.iri(id)) {
        out.extend(["\n<", version, ">"]);
    }
    for iri in header.imports.iter().filter_map(|&id| data.iri(id)) {
        out.extend(["\nImport(<", iri, ">)"]);
    }
    for annotation in &header.annotations {
        out.line(0);
        printer.annotation(annotation, out);
    }
}
