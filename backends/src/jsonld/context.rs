//! The context of the default output, and IRIs compacted with it. No entry changes the meaning of another IRI.

use foldhash::HashSet;
use xlat_ir::conventions::jsonld::ALIASES;
use xlat_ir::iri::{self, Base};
use xlat_ir::vocab::rdf;
use xlat_ir::{Dataset, TermId, chars};

use super::text::Members;
use crate::WriteOptions;
use crate::shared::output::Out;
use crate::shared::spelling::blanks::BlankLabels;
use crate::shared::spelling::locator::Locator;
use crate::shared::spelling::prefixes::{Prefixes, Style};

/// Where an IRI stands, which decides what a bare word in its place is relative to.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Id,
    Type,
    Key,
}

/// A base or a vocabulary, and whether the output has used it.
struct Namespace<'d> {
    iri: &'d str,
    is_used: bool,
}

pub struct Context<'d> {
    data: &'d Dataset,
    prefixes: Prefixes<'d>,
    blanks: BlankLabels<'d>,
    base: Option<Namespace<'d>>,
    vocabulary: Option<Namespace<'d>>,
    /// The words that may become terms, and so cannot stand for an IRI in the vocabulary.
    terms: HashSet<String>,
    aliases_used: [bool; 2],
}

/// The namespace of the first predicate or class that was relative to its file.
fn relative_vocabulary<'d>(data: &'d Dataset, locator: &Locator<'_>) -> Option<&'d str> {
    let rdf_type = data.find_iri(rdf::TYPE);
    let terms =
        data.quad_ids().iter().map(|quad| if Some(quad.predicate) == rdf_type { quad.object } else { quad.predicate });
    let iri = terms.filter_map(|id| data.iri(id)).find(|iri| locator.reference(iri).is_some())?;
    Some(&iri[..=iri.rfind(['/', '#'])?])
}

/// Whether `reference` cannot be taken for a keyword or an absolute IRI.
fn is_plain_reference(reference: &str) -> bool {
    !reference.starts_with('@') && !reference.contains("://")
}

impl<'d> Context<'d> {
    /// Only a context that `is_inline` can set the base.
    pub fn new(data: &'d Dataset, options: &'d WriteOptions, is_inline: bool) -> Self {
        let notes = data.notes();
        // A prefix named like a scheme would turn `geo:1,2` into another IRI.
        let schemes: HashSet<&str> = data.term_ids().filter_map(|id| iri::scheme(data.iri(id)?)).collect();
        let allows = |name: &str| !name.is_empty() && !schemes.contains(name);
        let locator = if is_inline { Locator::new(data, options) } else { Locator::default() };
        let prefixes =
            Prefixes::located(data, options, &Style { allows: &allows, extra: &[], fallback: None }, locator);
        let terms = prefixes
            .entries()
            .iter()
            .map(|prefix| prefix.name.as_str())
            .chain(ALIASES.map(|(alias, _)| alias))
            .map(String::from)
            .collect();

        let declared = options.prefixes.iter().chain(notes.prefixes.iter().map(|(name, iri)| (name, iri)));
        let unnamed = declared.filter(|(name, _)| name.is_empty()).map(|(_, iri)| &**iri).next();
        let joins = |base: &&str| {
            Base::new(base)
                .is_ok_and(|parsed| iri::resolve("x", Some(&parsed)).is_ok_and(|iri| iri == format!("{base}x")))
        };
        let mut base = notes.base.as_deref().or(unnamed).filter(|base| is_inline && base.contains("://")).filter(joins);
        let mut vocabulary = notes.vocabulary.as_deref().or(unnamed);
        if prefixes.locator.is_active() {
            // References need the document's own base, and a key can be relative only through the vocabulary.
            base = None;
            vocabulary = relative_vocabulary(data, &prefixes.locator).or(vocabulary);
        }
        let [base, vocabulary] = [base, vocabulary].map(|iri| iri.map(|iri| Namespace { iri, is_used: false }));
        Context { data, prefixes, blanks: BlankLabels::new(data), base, vocabulary, terms, aliases_used: [false; 2] }
    }

    /// Appends the IRI or blank node `id` as a JSON string. Neither holds a character that JSON or HTML would escape.
    pub fn push(&mut self, out: &mut Out<'_>, id: TermId, role: Role) {
        out.push("\"");
        match self.data.iri(id) {
            Some(iri) => self.push_iri(out, id, iri, role),
            None if out.is_rehearsal() => {}
            None => self.blanks.push(&mut out.bytes, id),
        }
        out.push("\"");
    }

    fn push_iri(&mut self, out: &mut Out<'_>, id: TermId, iri: &str, role: Role) {
        if let Some(alias) = ALIASES.iter().position(|&(_, aliased)| role == Role::Key && aliased == iri) {
            self.aliases_used[alias] = true;
            return out.push(ALIASES[alias].0);
        }
        let is_word = |word: &&str| match role {
            Role::Id => {
                !word.is_empty() && chars::is_plain_local(word) && !word.to_ascii_lowercase().starts_with("%2e")
            }
            _ => {
                !word.is_empty()
                    && !word.starts_with('@')
// JavaScript processors lose a key of this name.
&& *word != "__proto__"
                    && !word.contains([':', '/', '#'])
                    && !self.terms.contains(*word)
            }
        };
        let namespace = if role == Role::Id { &mut self.base } else { &mut self.vocabulary };
        if let Some((word, namespace)) =
            namespace.as_mut().and_then(|namespace| Some((iri.strip_prefix(namespace.iri).filter(is_word)?, namespace)))
        {
            namespace.is_used = true;
            return out.push(word);
        }
        if role == Role::Id
            && let Some(reference) = self.prefixes.locator.reference(iri).filter(|it| is_plain_reference(it))
        {
            return out.push(&reference);
        }
        match self.prefixes.split(Some(id), iri) {
            Some((prefix, local)) => out.extend([prefix, ":", local]),
            None => out.push(iri),
        }
    }

    /// The vocabulary as a reference, if it is that of IRIs that were relative.
    fn vocabulary_reference(&self, iri: &str) -> Option<String> {
        let locator = &self.prefixes.locator;
        let is_relative = locator.is_active() && relative_vocabulary(self.data, locator) == Some(iri);
        locator.reference_to(iri).filter(|reference| is_relative && is_plain_reference(reference))
    }

    /// Writes what the output has used, as an object that starts on a line with this indent.
    pub fn write(&self, out: &mut Out<'_>, indent: usize) {
        let mut members = Members::open(out, "{", indent);
        let [base, vocabulary] =
            [&self.base, &self.vocabulary].map(|it| it.as_ref().filter(|it| it.is_used).map(|it| it.iri));
        let reference = vocabulary.and_then(|iri| self.vocabulary_reference(iri));
        let namespaces = [("@base", base), ("@vocab", reference.as_deref().or(vocabulary))];
        let namespaces = namespaces.into_iter().filter_map(|(key, iri)| Some((key, iri?)));
        let aliases =
            ALIASES.into_iter().zip(self.aliases_used).filter_map(|(alias, is_used)| is_used.then_some(alias));
        for (key, iri) in namespaces.chain(aliases) {
            members.key(out, key);
            out.extend(["\"", iri, "\""]);
        }
        for prefix in self.prefixes.used() {
            members.key(out, &prefix.name);
            if prefix.namespace.ends_with([':', '/', '?', '#', '[', ']', '@']) {
                out.extend(["\"", prefix.namespace, "\""]);
            } else {
                out.extend(["{ \"@id\": \"", prefix.namespace, "\", \"@prefix\": true }"]);
            }
        }
        members.close(out, "}");
    }
}
