//! The `PREFIX` and `LABEL` lines: exactly what the body uses and the context does not give.

use xlat_ir::conventions::howl;
use xlat_ir::{Names, Term, TermId};

use super::datatypes::Datatypes;
use super::labels::SyntaxLabel;
use super::names::Namer;
use crate::shared::output::Out;

/// The lines of the header, in paragraphs.
#[derive(Default)]
pub struct Header {
    prefixes: Vec<u8>,
    predicates: Vec<u8>,
    resources: Vec<u8>,
    blank_nodes: Vec<u8>,
}

fn push_label(out: &mut Vec<u8>, namer: &mut Namer<'_, '_>, text: &str, default: Datatypes<'_>, term: TermId) {
    out.extend_from_slice(b"LABEL ");
    out.extend_from_slice(text.as_bytes());
    if default != Datatypes::PLAIN {
        namer.datatypes(out, default);
    }
    out.extend_from_slice(b": ");
    match namer.speller.data.iri(term) {
        Some(iri) => namer.iri(out, Some(term), iri),
        None => namer.speller.term(out, term),
    }
    out.push(b'\n');
}

impl Header {
    /// The header for a body that `namer` has rehearsed.
    pub fn new(namer: &mut Namer<'_, '_>, context: &Names) -> Self {
        // Each step can use names that a later one has to declare.
        let mut header = Header::default();
        header.declare_labels(namer);
        if namer.speller.data.is_context() {
            header.keep_labels(namer);
        }
        header.declare_syntaxes(namer);
        header.declare_prefixes(namer, context);
        header
    }

    fn declare_labels(&mut self, namer: &mut Namer<'_, '_>) {
        let labels = namer.labels.all().iter().filter(|label| !label.is_given);
        let mut labels: Vec<_> = labels.map(|label| (initial(&label.text), label)).collect();
        labels.sort_unstable_by(|(a_start, a), (b_start, b)| {
            let by_letters = a_start.cmp(b_start).then_with(|| lowercase(&a.text).cmp(lowercase(&b.text)));
            by_letters.then_with(|| a.text.cmp(&b.text))
        });
        for (_, label) in labels {
            let default = namer.labels.default_of(label.term);
            let paragraph = match default {
                Some(_) => &mut self.predicates,
                None if namer.speller.data.is_blank(label.term) => &mut self.blank_nodes,
                None => &mut self.resources,
            };
            push_label(paragraph, namer, &label.text, default.unwrap_or(Datatypes::PLAIN), label.term);
        }
    }

    /// Declares every label of the source. A file of nothing but declarations is a context for others, and keeps them.
    fn keep_labels(&mut self, namer: &mut Namer<'_, '_>) {
        let data = namer.speller.data;
        for ((text, term), datatypes) in &data.notes().labels {
            if !howl::is_safe_label(text) {
                continue;
            }
            let label = Some(SyntaxLabel { text, is_given: false });
            match namer.syntaxes.iter_mut().find(|it| it.label == label && data.iri(*term) == Some(it.iri)) {
                Some(syntax) => syntax.is_used = true,
                None => push_label(&mut self.predicates, namer, text, Datatypes::declared(datatypes), *term),
            }
        }
    }

    /// Puts the labels of Manchester syntax and the Turtle escape before those of the predicates, which use them.
    fn declare_syntaxes(&mut self, namer: &Namer<'_, '_>) {
        let mut predicates = std::mem::take(&mut self.predicates);
        for syntax in namer.syntaxes.iter().filter(|syntax| syntax.is_used) {
            if let Some(SyntaxLabel { text, is_given: false }) = syntax.label {
                self.predicates.extend(format!("LABEL {text}: <{}>\n", syntax.iri).bytes());
            }
        }
        self.predicates.append(&mut predicates);
    }

    fn declare_prefixes(&mut self, namer: &mut Namer<'_, '_>, context: &Names) {
        let data = namer.speller.data;
        let is_kept = |name: &str| {
            data.is_context()
                && howl::is_prefix(name)
                && !context.prefixes.contains_key(name)
                && data.notes().prefixes.iter().any(|(it, _)| **it == *name)
        };
        for prefix in namer.speller.prefixes.entries() {
            if !prefix.is_given && (prefix.is_used() || is_kept(&prefix.name)) {
                let namespace = namer.speller.prefixes.locator.spell(prefix.namespace);
                self.prefixes.extend(format!("PREFIX {}: <{namespace}>\n", prefix.name).bytes());
                namer.declared.insert(&prefix.name);
            }
        }
    }

    /// Takes out what another file can declare. A blank node belongs to its file, so its label stays.
    pub fn take_shareable(&mut self) -> Header {
        let blank_nodes = std::mem::take(&mut self.blank_nodes);
        std::mem::replace(self, Header { blank_nodes, ..Header::default() })
    }

    fn paragraphs(&self) -> impl Iterator<Item = &Vec<u8>> {
        [&self.prefixes, &self.predicates, &self.resources, &self.blank_nodes]
            .into_iter()
            .filter(|lines| !lines.is_empty())
    }

    pub fn is_empty(&self) -> bool {
        self.paragraphs().next().is_none()
    }

    pub fn write(&self, out: &mut Out<'_>) {
        for (number, lines) in self.paragraphs().enumerate() {
            if number > 0 {
                out.line(0);
            }
            out.append(lines);
        }
    }
}

/// Adds what the header of a batch declared to `names`, as a reader would.
pub fn record(namer: &Namer<'_, '_>, names: &mut Names) {
    for prefix in namer.speller.prefixes.used() {
        names.prefixes.insert(prefix.name.as_str().into(), prefix.namespace.into());
    }
    for label in namer.labels.all().iter().filter(|label| !label.is_given) {
        if let Some(iri) = namer.speller.data.iri(label.term) {
            let default = namer.labels.default_of(label.term).unwrap_or(Datatypes::PLAIN);
            names.declare(&label.text, Term::Iri(iri), &default.to_vec());
        }
    }
    for syntax in namer.syntaxes.iter().filter(|syntax| syntax.is_used) {
        if let Some(label) = syntax.label {
            names.declare(label.text, Term::Iri(syntax.iri), &[]);
        }
    }
}

/// The start of `text` in lower case, as numbers that settle most comparisons without a visit to the text.
fn initial(text: &str) -> [u64; 3] {
    let mut bytes = lowercase(text);
    [(); 3].map(|()| (0..8).fold(0, |word, _| word << 8 | u64::from(bytes.next().unwrap_or(0))))
}

fn lowercase(text: &str) -> impl Iterator<Item = u8> {
    text.bytes().map(|byte| byte.to_ascii_lowercase())
}
