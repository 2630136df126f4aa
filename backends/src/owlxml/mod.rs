//! OWL/XML, with the elements that Protégé saves, in the order of functional syntax.

mod elements;

use foldhash::{HashMap, HashSet};
use xlat_ir::conventions::ofn::STANDARD_PREFIXES;
use xlat_ir::conventions::owlxml::{no_header, says_no_header, seeming_prefix};
use xlat_ir::owl::{Entry, Header};
use xlat_ir::vocab::owl;
use xlat_ir::{Anchor, Dataset, Diagnostic, Fault, Index, Quad, Term, TermId};

use self::elements::{Elements, INDENT};
use crate::shared::layout::comments::Comments;
use crate::shared::naming::{Naming, one_line};
use crate::shared::output::Out;
use crate::shared::owl::axioms::start_axiom;
use crate::shared::owl::document::Document;
use crate::shared::owl::misfits::modernised;
use crate::shared::owl::outline::{Outline, by_subject, subject};
use crate::shared::spelling::prefixes::{Prefixes, Style};
use crate::shared::spelling::terms::Speller;
use crate::shared::xml::{self, push_attribute, push_comment, push_text};
use crate::{Target, WriteOptions};

/// Refuses a quad with a term that OWL 2 does not have, or that XML cannot hold.
pub fn check(quad: &Quad<'_>) -> Result<(), Diagnostic> {
    crate::shared::owl::check(quad)?;
    let Term::Literal(literal) = quad.object else { return Ok(()) };
    xml::check_text(literal.text).map_err(|problem| problem.hint("write ofn, turtle or another format"))
}

/// Writes `data`, which has no named graph and has passed [`check`], as one ontology.
pub fn write(data: &Dataset, options: &WriteOptions, mut target: Target<'_>) -> Result<(), Fault> {
    let data = &*modernised(data, options, &mut target);
    let index = Index::new(data);
    let Document { header, axioms } = Document::find(&index, options, &mut target)?;

    let schemes: HashSet<_> = data.term_ids().filter_map(|id| seeming_prefix(data.iri(id)?)).collect();
    let fallback = data.notes().vocabulary.as_deref().map(|vocabulary| ("", vocabulary));
    let style = Style { allows: &|name| !schemes.contains(name), extra: &[], fallback };
    let speller = Speller::new(data, Prefixes::choose(data, options, &style).reserving(&STANDARD_PREFIXES));
    let mut writer = Writer {
        index: &index,
        header: header.as_ref(),
        outline: &Outline::new(&index, &axioms, &speller.blanks),
        naming: Naming::names(data, options),
        elements: Elements::new(speller, header.as_ref().and_then(|header| data.iri(header.node))),
        comments: Comments::new(data, |anchor| anchor).without(says_no_header).marked("<!--").with_line_ends(),
    };
    writer.members(&mut Out::rehearsal());

    let mut out = Out::new(target.body);
    out.extend([xml::DECLARATION, "\n"]);
    writer.open_root(&mut out);
    writer.members(&mut out);
    out.push("\n</Ontology>\n");
    writer.comments.write_rest(&mut out, true);
    Ok(out.finish()?)
}

struct Writer<'w, 'd> {
    index: &'w Index<'d>,
    header: Option<&'w Header<TermId>>,
    outline: &'w Outline<'w>,
    naming: Naming<'d>,
    elements: Elements<'d>,
    comments: Comments<'d>,
}

impl Writer<'_, '_> {
    /// Writes the comments at the top, the start tag of the root, and the prefixes that a rehearsal has used.
    fn open_root(&mut self, out: &mut Out<'_>) {
        let (data, prefixes) = (self.index.data, &self.elements.speller.prefixes);
        self.comments.expect_prefixes(prefixes.used().map(|prefix| prefix.namespace));
        self.comments.write(out, Anchor::Header, 0);
        let mut attributes = vec![("xml:base", self.elements.base)];
        if let Some(header) = self.header {
            let is_in_tag = |&&at: &&u32| {
                let object = self.index.quad(at).object;
                data.iri(object) == Some(owl::ONTOLOGY) || Some(object) == header.version
            };
            let quads = self.index.about(None, header.node).iter().filter(is_in_tag).map(|&at| Anchor::Quad(at));
            for anchor in [Anchor::Subject(None, header.node)].into_iter().chain(quads) {
                self.comments.lift(anchor);
                self.comments.write(out, anchor, 0);
            }
            attributes.push(("ontologyIRI", data.iri(header.node)));
            attributes.push(("versionIRI", header.version.and_then(|id| data.iri(id))));
        } else {
            push_comment(out, no_header());
            out.line(0);
        }
        out.push("<Ontology");
        push_attribute(out, "xmlns", owl::NS);
        for (name, iri) in attributes.into_iter().filter_map(|(name, iri)| Some((name, iri?))) {
            out.line(INDENT);
            push_attribute(out, name, iri);
        }
        out.push(">");
        for prefix in prefixes.used() {
            out.line(INDENT);
            out.push("<Prefix");
            push_attribute(out, "name", &prefix.name);
            push_attribute(out, "IRI", prefix.namespace);
            out.push("/>");
            self.comments.after_prefix(out, prefix.namespace);
        }
    }

    fn members(&mut self, out: &mut Out<'_>) {
        if let Some(header) = self.header {
            self.imports_and_annotations(header, out);
        }
        let outline = self.outline;
        self.axioms(&outline.declarations, out);
        for (section, entries) in &outline.sections {
            for group in by_subject(self.index, entries) {
                out.push("\n");
                self.heading(section.heading, subject(self.index, group[0]), out);
                self.axioms(group, out);
            }
        }
        if !outline.others.is_empty() {
            out.push("\n");
            self.axioms(&outline.others, out);
        }
    }

    fn imports_and_annotations(&mut self, header: &Header<TermId>, out: &mut Out<'_>) {
        let (index, data) = (self.index, self.index.data);
        let quads = index.about(None, header.node).iter().map(|&at| (index.quad(at), Anchor::Quad(at)));
        let anchors: HashMap<_, _> = quads.map(|(quad, at)| ((data.iri(quad.predicate), quad.object), at)).collect();
        let start = |comments: &mut Comments<'_>, predicate, object, out: &mut Out<'_>| {
            out.line(INDENT);
            if let Some(&anchor) = anchors.get(&(predicate, object)) {
                comments.write(out, anchor, INDENT);
                comments.reach(out, anchor);
            }
        };
        for &import in &header.imports {
            start(&mut self.comments, Some(owl::IMPORTS), import, out);
            out.push("<Import>");
            push_text(out, data.iri(import).unwrap_or_default());
            out.push("</Import>");
            self.comments.write_due(out);
        }
        for annotation in &header.annotations {
            start(&mut self.comments, data.iri(annotation.property), annotation.value, out);
            self.elements.annotation(annotation, INDENT, out);
            self.comments.write_due(out);
        }
    }

    /// Writes a comment such as `Class: ex:C1 (wheel)`.
    fn heading(&mut self, kind: &str, entity: TermId, out: &mut Out<'_>) {
        let mut name = Vec::new();
        self.elements.speller.term(&mut name, entity);
        let name = String::from_utf8_lossy(&name);
        let label = self.naming.best(entity).map(one_line);
        out.line(INDENT);
        push_comment(out, &format!(" {kind}: {name} ({})", label.as_deref().unwrap_or(&name)));
    }

    fn axioms(&mut self, entries: &[&Entry], out: &mut Out<'_>) {
        for entry in entries {
            let found = self.outline.axioms.unpack(entry);
            start_axiom(self.index, &mut self.comments, &found, INDENT, out);
            self.elements.axiom(&found.axiom, out);
            self.comments.write_due(out);
        }
    }
}
