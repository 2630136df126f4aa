//! What the names of a HOWL input stand for.

use std::cell::Cell;
use std::sync::Arc;

use bumpalo::Bump;
use xlat_ir::blank::Mint;
use xlat_ir::conventions::howl::{LINK, PLAIN, split_prefixed};
use xlat_ir::iri::{self, Base};
use xlat_ir::suggest::{shorten, sketch};
use xlat_ir::vocab::{rdf, rdfs};
use xlat_ir::{
    Datatype, Diagnostic, Label, LabelOrigin, Limits, Names, OrderedSet, Quad, Repairs, Span, Tag, Term, chars,
    language,
};

use super::doubts::{Doubts, Question};
use super::heads::{Heads, Note};
use super::held::Change;
use super::recent::Recent;
use super::unknown::{Role, Surroundings, Unknown, one_at_a_time};
use super::version::{Version, legacy_blank_label};
use crate::ReadOptions;
use crate::shared::terminals::{self, hold, join};
use crate::turtle::escape::Resolver;

/// The default datatypes of a `LABEL`.
type Defaults = Arc<[Datatype]>;

/// How many predicates are remembered, to tell a subject line from a statement that lacks its space.
pub const MOST_PREDICATES: usize = 4096;

/// What the text up to some point has given, which does not change while threads share it.
#[derive(Clone)]
pub struct Frozen {
    pub names: Names,
    pub predicates: OrderedSet<Box<str>>,
}

/// The names in force, which change as blocks are read.
pub struct Scope {
    pub names: Names,
    /// In a guess, what it starts from. `names` and `predicates` then have only what it adds.
    pub frozen: Option<Arc<Frozen>>,
    pub doubts: Doubts,
    pub heads: Heads,
    pub recent: Recent,
    pub mint: Mint,
    pub limits: Limits,
    pub base: Option<Base>,
    pub repairs: Repairs,
    pub surroundings: Surroundings,
    /// Whether an unknown label may still come.
    pub is_patient: bool,
    /// The changes to prefixes and labels, once something waits that must not see them.
    pub changes: Option<Vec<Change>>,
    /// The labels in `names` that only a `skos:prefLabel` or the like gives.
    pub fallbacks: OrderedSet<Box<str>>,
    /// The first few thousand predicates of the input.
    pub predicates: OrderedSet<Box<str>>,
    /// The properties that a rule was taken to link with, although it did not say so.
    pub guessed_links: OrderedSet<Box<str>>,
    /// No datatypes, which the predicates without a default share.
    plain: Defaults,
    /// How many more unknown labels get a search for the nearest, which goes through every label.
    pub searches: Cell<usize>,
}

impl Scope {
    pub fn new(options: &ReadOptions) -> Self {
        let inherited = || Base::new(options.names.base.as_ref()?).ok();
        let base = options.base.clone().or_else(inherited).or_else(|| options.url.clone());
        let limits = options.limits;
        Scope {
            names: options.names.clone(),
            frozen: None,
            doubts: Doubts::default(),
            heads: Heads::default(),
            recent: Recent::default(),
            mint: Mint::new(options.scope),
            limits,
            base,
            repairs: Repairs::new(options.repair),
            surroundings: Surroundings::Other,
            is_patient: false,
            changes: options.follows_backlog.then(Vec::new),
            fallbacks: OrderedSet::default(),
            predicates: Default::default(),
            guessed_links: OrderedSet::default(),
            plain: [].into(),
            searches: limits.max_errors.into(),
        }
    }

    pub fn is_legacy(&self) -> bool {
        self.names.legacy_types.is_some()
    }

    /// Takes note that a declaration may have changed what names stand for.
    pub fn forget_meanings(&mut self) {
        self.heads.forget();
        self.recent.forget();
    }

    /// A count that rises with each result that must not be remembered: a statement can change one that is doubtful,
    /// and a repair is reported every time.
    #[inline]
    pub fn unsettled(&self) -> u64 {
        self.doubts.count() + self.repairs.count() as u64
    }

    pub fn set_version(&mut self, version: Version) {
        if self.is_legacy() != (version == Version::Legacy) {
            self.forget_meanings();
        }
        match version {
            Version::Legacy => {
                self.names.legacy_types.get_or_insert_default();
            }
            Version::Current => self.names.legacy_types = None,
        }
    }

    pub fn set_base(&mut self, iri: &str) -> Result<(), Diagnostic> {
        self.base = Some(Base::new(iri)?);
        self.names.base = Some(iri.into());
        self.forget_meanings();
        Ok(())
    }

    pub fn declare_prefix(&mut self, name: &str, namespace: &str) {
        self.names.prefixes.insert(name.into(), namespace.into());
        self.forget_meanings();
        if let Some(changes) = &mut self.changes {
            changes.push(Change::Prefix { name: name.into(), namespace: namespace.into() });
        }
    }

    pub fn declare_label(&mut self, text: &str, target: Term<'_>, datatypes: &[Datatype]) {
        let before = if self.changes.is_some() { self.names.labels.get(text).cloned() } else { None };
        let known = self.names.labels.len();
        self.names.declare(text, target, datatypes);
        // Nothing is remembered that depends on a label being unknown.
        if self.names.labels.len() == known {
            self.forget_meanings();
        }
        if let (Some(changes), Some(before)) = (&mut self.changes, before) {
            changes.push(Change::Label { text: text.into(), before, after: self.names.labels[text].clone() });
        }
    }

    /// Takes note that a statement of `predicate` is held back, so that the uses of a label that it gives wait too.
    pub fn hold_statement(&mut self, predicate: &str, value: &str) {
        if predicate == rdfs::LABEL {
            self.names.held_labels.insert(value.trim().into());
        }
    }

    /// Takes note that `predicate`, which has this slot among the heads, is used.
    #[inline]
    pub fn note_use(&mut self, predicate: &str, slot: Option<usize>) {
        if self.heads.is_due(slot, Note::IsUsed) && self.predicates.len() < MOST_PREDICATES && !self.has_used(predicate)
        {
            self.predicates.insert(predicate.into());
        }
    }

    /// Takes note that `predicate`, which has this slot among the heads, has a value that is no literal.
    #[inline]
    pub fn note_link(&mut self, predicate: &str, slot: Option<usize>) {
        if self.heads.is_due(slot, Note::Links) {
            self.names.linking.learn(None, predicate, None);
        }
    }

    /// Lets an asserted label name its subject from here on, and notes what links.
    #[inline]
    pub fn learn(&mut self, quad: &Quad<'_>, slot: Option<usize>) {
        if matches!(quad.object, Term::Literal(_)) || quad.predicate == rdf::TYPE {
            self.names.learn_after(self.frozen.as_ref().map(|frozen| &frozen.names), quad);
        } else {
            self.note_link(quad.predicate, slot);
        }
    }

    fn has_used(&self, predicate: &str) -> bool {
        self.predicates.contains(predicate) || self.frozen.as_ref().is_some_and(|it| it.predicates.contains(predicate))
    }

    /// Whether `iri` is known to have been used as a predicate.
    pub fn is_predicate(&self, iri: &str) -> bool {
        let is_used = self.has_used(iri);
        if !is_used {
            self.doubts.add(Question::IsUsed, iri);
        }
        is_used
    }

    /// Whether `predicate` is known to link.
    pub fn links(&self, predicate: &str) -> bool {
        let links = self.names.linking.contains(predicate)
            || self.frozen.as_ref().is_some_and(|frozen| frozen.names.linking.has_shown(predicate));
        if !links {
            self.doubts.add(Question::Links, predicate);
        }
        links
    }

    /// The names that have the declarations.
    #[inline]
    fn declared(&self) -> &Names {
        self.frozen.as_ref().map_or(&self.names, |frozen| &frozen.names)
    }

    /// The namespace of the prefix `name`.
    #[inline]
    pub fn prefix(&self, name: &str) -> Option<&str> {
        self.declared().prefixes.get(name).map(|namespace| &**namespace)
    }

    /// The label with this text.
    #[inline]
    pub fn label(&self, text: &str) -> Option<&Label> {
        let label = self.declared().labels.get(text);
        if label.is_some_and(Label::is_declared) {
            return label;
        }
        self.doubts.add(Question::Label, text);
        if self.frozen.is_some() { self.names.labels.get(text).or(label) } else { label }
    }

    /// Whether a `LABEL` line or an `rdfs:label` gives `text`.
    pub fn has_label(&self, text: &str) -> bool {
        self.label(text).is_some() && !self.fallbacks.contains(text)
    }

    /// The IRI of the `<…>` at `span`. In version 0.2, it may also be a prefixed name, or an IRI with no brackets.
    pub fn iri_ref<'a>(&self, text: &'a str, span: Span, arena: &'a Bump) -> Result<&'a str, Diagnostic> {
        let name = &text[span.clone()];
        let Some(reference) = name.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')) else {
            if self.is_legacy() {
                match self.namespace_of(name) {
                    Some((namespace, local)) if !local.starts_with("//") => {
                        return self.resolve(join(namespace, local, arena), name, span, arena);
                    }
                    _ if iri::scheme(name).is_some() => return self.resolve(name, name, span, arena),
                    _ => {}
                }
            }
            let bare = name.trim_start_matches('<').trim_end_matches([' ', '.', '>']);
            let problem = Diagnostic::error("expected an IRI in angle brackets");
            return Err(problem.hint(format!("write <{}>", shorten(bare))).at(span));
        };
        match self.base.as_ref().map(Base::as_str) {
            Some(base) if base.ends_with('#') && iri::scheme(reference.trim_start()).is_none() => {
                let iri = join(base, reference.strip_prefix('#').unwrap_or(reference), arena);
                self.resolve(iri, name, span, arena)
            }
            _ => self.resolve(reference, name, span, arena),
        }
    }

    /// The absolute IRI for `reference`, which is written as `name` at `span`.
    #[inline]
    fn resolve<'a>(&self, reference: &'a str, name: &str, span: Span, arena: &'a Bump) -> Result<&'a str, Diagnostic> {
        let problem = match iri::resolve(reference, self.base.as_ref()) {
            Ok(iri) => return Ok(hold(iri, arena)),
            Err(problem) => problem,
        };
        // To encode what stands between two names, or a line break, is no evident fix.
        if self.unknown().is_several(name) {
            Err(Diagnostic::error("expected one name, found several").hint(one_at_a_time(self.surroundings)).at(span))
        } else if name.contains(['\n', '\r']) {
            Err(problem.at(span))
        } else {
            self.repairs.iri(reference, self.base.as_ref(), span).map(|iri| hold(iri, arena))
        }
    }

    /// The IRI or blank node that `text[span]` names, with the label that it went through, if any.
    #[inline]
    fn lookup<'a>(
        &self,
        text: &'a str,
        span: Span,
        role: Role,
        arena: &'a Bump,
    ) -> Result<(Term<'a>, Option<&Label>), Diagnostic> {
        let found = self.find(text, span.clone(), arena).map_err(|problem| problem.at(span.clone()))?;
        found.ok_or_else(|| self.unknown().name(&text[span.clone()], role).at(span))
    }

    /// The same, but an undeclared prefix or an unknown label gives `None`, with no search for what was meant.
    #[inline]
    pub fn find<'a>(
        &self,
        text: &'a str,
        span: Span,
        arena: &'a Bump,
    ) -> Result<Option<(Term<'a>, Option<&Label>)>, Diagnostic> {
        let name = &text[span.clone()];
        let term = if name.starts_with('<') {
            Term::Iri(self.iri_ref(text, span, arena)?)
        } else if let Some(label) = name.strip_prefix("_:") {
            self.blank(label, arena)?
        } else if let Some((namespace, local)) = self.namespace_of(name) {
            Term::Iri(self.resolve(join(namespace, local, arena), name, span, arena)?)
        } else if let Some(label) = self.label(name) {
            return Ok(Some((self.target(name, label, arena)?, Some(label))));
        } else if self.is_bare_iri(name) {
            Term::Iri(self.iri_ref(text, span, arena)?)
        } else {
            return Ok(None);
        };
        Ok(Some((term, None)))
    }

    fn blank<'a>(&self, label: &'a str, arena: &'a Bump) -> Result<Term<'a>, Diagnostic> {
        if self.is_legacy() && !label.is_empty() && !label.contains(char::is_whitespace) {
            Ok(self.mint.labelled(hold(legacy_blank_label(label), arena)))
        } else if chars::is_blank_label(label) {
            Ok(self.mint.labelled(label))
        } else {
            Err(Diagnostic::error("a blank node label holds only letters, digits, `_`, `-` and inner dots"))
        }
    }

    /// Whether `text`, if it is no other name, is an IRI without brackets, which version 0.2 allows.
    pub fn is_bare_iri(&self, text: &str) -> bool {
        self.is_legacy() && (text.contains("://") || text.starts_with("urn:"))
    }

    /// The namespace and the local part of `text`, if it is a prefixed name with a declared prefix.
    #[inline]
    pub fn namespace_of<'t>(&self, text: &'t str) -> Option<(&str, &'t str)> {
        let (prefix, local) = split_prefixed(text)?;
        Some((self.prefix(prefix)?, local))
    }

    /// The IRI or blank node that `text[span]` names.
    #[inline]
    pub fn node<'a>(&self, text: &'a str, span: Span, role: Role, arena: &'a Bump) -> Result<Term<'a>, Diagnostic> {
        self.lookup(text, span, role, arena).map(|(term, _)| term)
    }

    /// The IRI of the predicate or the datatype that `text[span]` names, and its default datatypes.
    #[inline]
    pub fn iri<'a>(
        &self,
        text: &'a str,
        span: Span,
        role: Role,
        arena: &'a Bump,
    ) -> Result<(&'a str, Option<Defaults>), Diagnostic> {
        match self.lookup(text, span.clone(), role, arena) {
            Ok((Term::Iri(iri), Some(Label { origin: LabelOrigin::Declared(datatypes), .. }))) => {
                Ok((iri, Some(datatypes.clone())))
            }
            Ok((Term::Iri(iri), _)) => Ok((iri, None)),
            Ok(_) if role == Role::Datatype => Err(Diagnostic::error("a blank node cannot be a datatype").at(span)),
            Ok(_) => Err(Diagnostic::error("a blank node cannot be a predicate").at(span)),
            Err(problem) => Err(problem),
        }
    }

    /// The datatypes of the predicate `iri` where none are written, given those of the label that named it.
    #[inline]
    pub fn default_datatypes(&self, iri: &str, of_label: Option<Defaults>) -> Defaults {
        match self.names.legacy_types.as_ref().and_then(|types| types.get(iri)) {
            Some(datatype) => [datatype.clone()].into(),
            None => of_label.unwrap_or_else(|| self.plain.clone()),
        }
    }

    /// What the label `text` stands for.
    pub fn labelled<'a>(&self, text: &str, arena: &'a Bump) -> Result<Term<'a>, Diagnostic> {
        self.target(text, self.label(text).ok_or_else(|| self.unknown().label(text, Role::Other))?, arena)
    }

    #[inline]
    fn target<'a>(&self, text: &str, label: &Label, arena: &'a Bump) -> Result<Term<'a>, Diagnostic> {
        if self.is_patient
            && matches!(label.origin, LabelOrigin::Asserted)
            && self.declared().held_labels.contains(text)
        {
            return Err(self.unknown().label(text, Role::Other));
        }
        let LabelOrigin::Ambiguous(rival) = &label.origin else { return Ok(label.target.copy_to(arena)) };
        let (text, target, rival) = (shorten(text), sketch(label.target.as_term()), sketch(rival.as_term()));
        Err(Diagnostic::error(format!("`{text}` is the label of both {target} and {rival}"))
            .hint(format!("write the one you mean in full, or choose with `LABEL {text}: {target}`")))
    }

    /// One entry of `[…]`.
    pub fn datatype(&self, text: &str, span: Span, arena: &Bump) -> Result<Datatype, Diagnostic> {
        let name = &text[span.clone()];
        match name.strip_prefix('@').map(|tag| self.repairs.language(tag, arena, span.clone())) {
            Some(Ok(Tag::Language(tag, direction))) => Ok(Datatype::Language(tag.into(), direction)),
            Some(Err(problem)) => Err(problem.at(span)),
            _ if name == LINK => Ok(Datatype::Link),
            _ if name == PLAIN => Ok(Datatype::Plain),
            _ => {
                let (iri, _) = self.iri(text, span.clone(), Role::Datatype, arena)?;
                language::datatype(iri).map(|_| Datatype::Iri(iri.into())).map_err(|problem| problem.at(span))
            }
        }
    }

    /// What explains the names that do not resolve.
    pub fn unknown(&self) -> Unknown<'_> {
        Unknown {
            names: self.declared(),
            surroundings: self.surroundings,
            searches: &self.searches,
            is_patient: self.is_patient,
        }
    }
}

impl Resolver for Scope {
    fn prefixed<'a>(&self, prefix: &str, local: &str, arena: &'a Bump) -> Result<&'a str, Diagnostic> {
        terminals::expand(self.prefix(prefix).ok_or_else(|| self.unknown().prefix(prefix))?, local, arena)
    }

    fn base(&self) -> Option<&Base> {
        self.base.as_ref()
    }

    fn mint(&mut self) -> &mut Mint {
        &mut self.mint
    }

    fn repairs(&self) -> &Repairs {
        &self.repairs
    }

    fn namespace_of(&self, prefix: &str) -> Option<&str> {
        self.prefix(prefix)
    }
}
