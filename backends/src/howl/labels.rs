//! Choosing the label of each term that the body names.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};
use xlat_ir::conventions::howl::{CORE_LABELS, MANCHESTER_LABEL, TURTLE_LABEL, is_safe_label};
use xlat_ir::vocab::{MANCHESTER, TURTLE, rdfs};
use xlat_ir::{Dataset, LabelOrigin, Names, TermId};

use super::datatypes::Datatypes;
use super::defaults;
use super::medium::{self, Medium};
use super::usage::Usage;
use crate::WriteOptions;
use crate::shared::naming::Naming;
use crate::shared::naming::distinct::{self, Choice};
use crate::shared::naming::identifiers::{is_numeric, local_name, words};
use crate::shared::slots::Slots;
use crate::shared::spelling::prefixes::Prefixes;
use crate::shared::spelling::terms::Speller;

pub struct Label<'d> {
    pub text: Cow<'d, str>,
    pub term: TermId,
    /// Whether it needs no `LABEL` line.
    pub is_given: bool,
    /// Whether it is known only by its `rdfs:label` statement, which may come after its use.
    pub comes_late: bool,
}

/// The label of Manchester syntax or of the Turtle escape, which need not be terms of the dataset.
#[derive(Clone, Copy, PartialEq)]
pub struct SyntaxLabel<'d> {
    pub text: &'d str,
    /// Whether `--context` declares it.
    pub is_given: bool,
}

pub struct Labels<'d> {
    pub medium: Medium,
    data: &'d Dataset,
    of_term: Slots<Label<'d>>,
    /// The default of each labelled predicate.
    defaults: Slots<Datatypes<'d>>,
    taken: HashSet<Cow<'d, str>>,
    /// The text of each `rdfs:label`.
    asserted: HashMap<&'d str, Bearer>,
    context: &'d Names,
}

/// Whose `rdfs:label` a text is.
#[derive(Clone, Copy, PartialEq)]
enum Bearer {
    One(TermId),
    Several,
}

/// The text of each `rdfs:label` in `data`, which a reader takes for a label too.
fn bearers(data: &Dataset) -> HashMap<&str, Bearer> {
    let label = data.find_iri(rdfs::LABEL);
    let mut bearers = HashMap::default();
    for quad in data.quad_ids().iter().filter(|quad| Some(quad.predicate) == label) {
        let Some(literal) = data.literal(quad.object) else { continue };
        let bearer = bearers.entry(literal.text).or_insert(Bearer::One(quad.subject));
        if *bearer != Bearer::One(quad.subject) {
            *bearer = Bearer::Several;
        }
    }
    bearers
}

/// The names that the terms have, whichever of them the body names.
pub struct Candidates<'d> {
    choices: Vec<Choice<'d>>,
    asserted: HashMap<&'d str, Bearer>,
}

impl<'d> Candidates<'d> {
    pub fn new(data: &'d Dataset, naming: &Naming<'d>, prefixes: &Prefixes<'d>) -> Self {
        let mut choices = distinct::choices(naming, data, prefixes);
        // A term that is left over in the user's language takes the label that converting the output would give it.
        if let Some(naming) = naming.without_language() {
            choices.extend(distinct::choices(&naming, data, prefixes));
        }
        Candidates { choices, asserted: bearers(data) }
    }
}

/// The labels that can be made of the local name of the predicate `iri`, the best first.
fn made_up(iri: &str, prefix: Option<&str>) -> Vec<String> {
    let local = local_name(iri);
    if is_numeric(local) || !iri.ends_with(local) {
        return Vec::new();
    }
    let name = words(local);
    let qualified = prefix.map(|prefix| format!("{prefix} {name}"));
    let texts = [name].into_iter().chain(qualified);
    texts.filter(|text| text.starts_with(char::is_alphabetic) && !text.contains('%')).collect()
}

impl<'d> Labels<'d> {
    /// A term takes the first that is free of: its label in the context, its label in the source's `LABEL` lines, a core
    /// label, its name, and, for a predicate that needs a default, its local name.
    pub fn choose(
        speller: &Speller<'d>,
        usage: &Usage<'d>,
        naming: &Naming<'d>,
        Candidates { choices, asserted }: Candidates<'d>,
        options: &'d WriteOptions,
        medium: Medium,
    ) -> Self {
        let data = speller.data;
        let named = choices.iter().filter(|choice| usage.is_named(choice.term)).count();
        let mut this = Labels {
            medium,
            data,
            of_term: Slots::default(),
            defaults: Slots::default(),
            taken: HashSet::with_capacity_and_hasher(named, Default::default()),
            asserted,
            context: &options.context,
        };
        this.claim_given(data, usage, naming);
        this.claim_own(data, usage, naming, choices);
        if medium != Medium::LoneTable {
            this.choose_defaults(data, usage, naming, &speller.prefixes, options.language.as_deref());
        }
        this
    }

    /// Takes the labels of the context.
    fn claim_given(&mut self, data: &Dataset, usage: &Usage<'d>, naming: &Naming<'d>) {
        // Those with a default come first: they spare brackets.
        let (with_default, without): (Vec<_>, Vec<_>) =
            self.context.labels.iter().partition(|(_, label)| !label.datatypes().is_empty());
        for (text, label) in with_default.into_iter().chain(without) {
            let term = label.target.as_iri().and_then(|iri| data.find_iri(iri));
            let Some(term) = term.filter(|&term| usage.is_named(term)) else { continue };
            let is_clear = match label.origin {
                LabelOrigin::Declared(_) => true,
                LabelOrigin::Asserted => {
                    !data.is_part()
                        && !naming.is_translated(term, text)
                        && self.asserted.get(&**text).is_none_or(|bearer| *bearer == Bearer::One(term))
                }
                LabelOrigin::Ambiguous(_) => false,
            };
            if is_clear && self.claim(term, Cow::Borrowed(text), true) {
                self.defaults.insert(term.index(), Datatypes::declared(label.datatypes()));
            }
        }
    }

    /// Takes the labels of the source's `LABEL` lines, then the core labels, then the names of the terms.
    fn claim_own(&mut self, data: &'d Dataset, usage: &Usage<'d>, naming: &Naming<'d>, choices: Vec<Choice<'d>>) {
        // A part of a dataset cannot know what is unique in the whole, so it labels only its predicates.
        let may_label =
            |term: TermId| usage.is_named(term) && (!data.is_part() || usage.predicates.contains(term.index()));
        for &(ref text, term) in data.notes().labels.keys() {
            if may_label(term)
                && !matches!(data.iri(term), Some(MANCHESTER | TURTLE))
                && !naming.is_translated(term, text)
            {
                self.claim(term, Cow::Borrowed(text), false);
            }
        }
        for (iri, text) in CORE_LABELS {
            if let Some(term) = data.find_iri(iri).filter(|&term| may_label(term)) {
                self.claim(term, text.into(), false);
            }
        }
        for choice in choices.iter().filter(|choice| may_label(choice.term)) {
            for text in choice.labels(data) {
                if self.of(choice.term).is_some() || self.claim(choice.term, text, false) {
                    break;
                }
            }
        }
    }

    /// Gives the label of each predicate its default datatypes, and makes up a label where that spares brackets.
    fn choose_defaults(
        &mut self,
        data: &Dataset,
        usage: &Usage<'d>,
        naming: &Naming<'d>,
        prefixes: &Prefixes<'d>,
        language: Option<&str>,
    ) {
        let mut declared = HashMap::default();
        for ((_, term), datatypes) in data.notes().labels.iter().filter(|(_, datatypes)| !datatypes.is_empty()) {
            declared.entry(*term).or_insert_with(|| Datatypes::declared(datatypes));
        }
        // Which of two predicates gets a made-up label must not depend on which is used first.
        let mut predicates: Vec<_> = usage.predicates.values().iter().collect();
        predicates.sort_unstable_by_key(|&&(predicate, _)| data.predicate(predicate));
        let texts: Vec<_> =
            predicates.iter().map(|&&(it, _)| made_up(data.predicate(it), prefixes.name_of(it))).collect();
        // None is taken that the data has as the name of a term.
        let mut free: HashSet<&str> = texts.iter().flatten().map(String::as_str).collect();
        for name in naming.own() {
            free.remove(name);
        }
        for (&(predicate, ref tally), texts) in predicates.into_iter().zip(&texts) {
            let usual = defaults::usual(tally);
            let (default, uses) = defaults::chosen(tally, language, declared.get(&predicate).copied()).unwrap_or(usual);
            if [usual, (default, uses)].iter().any(|&(default, uses)| default != Datatypes::PLAIN && uses > 1) {
                for text in texts.iter().filter(|text| free.contains(text.as_str())) {
                    self.claim(predicate, text.clone().into(), false);
                }
            }
            // A label that the context gives with no default is declared again, if that spares a few brackets.
            let lacks_default = !data.is_part()
                && default != Datatypes::PLAIN
                && uses > 2
                && self.default_of(predicate) == Some(Datatypes::PLAIN);
            if let Some(label) = self.of_term.get_mut(predicate.index())
                && (!label.is_given || lacks_default)
            {
                label.is_given = false;
                self.defaults.insert(predicate.index(), default);
            }
        }
    }

    /// Makes `text` the label of `term`, and says so, unless one of them is taken.
    fn claim(&mut self, term: TermId, text: Cow<'d, str>, is_given: bool) -> bool {
        let comes_late = match self.medium {
            Medium::Howl => false,
            Medium::Table => self.data.is_blank(term),
            Medium::LoneTable => !is_given,
        };
        let is_free = !self.of_term.contains(term.index())
            && is_safe_label(&text)
            && self.medium.allows(&text)
            && (!comes_late || self.is_named_by_assertion(term, &text))
            && (is_given || !self.context.labels.contains_key(&*text));
        let succeeds = is_free && self.taken.insert(text.clone());
        if succeeds {
            self.of_term.insert(term.index(), Label { text, term, is_given: is_given || comes_late, comes_late });
        }
        succeeds
    }

    /// Whether an `rdfs:label` statement is enough to make `text` the name of `term` throughout the output.
    fn is_named_by_assertion(&self, term: TermId, text: &str) -> bool {
        self.asserted.get(text) == Some(&Bearer::One(term))
            && medium::can_come_late(text)
            && self.data.iri(term) != Some(rdfs::LABEL)
    }

    #[inline]
    pub fn of(&self, term: TermId) -> Option<&Label<'d>> {
        self.of_term.get(term.index())
    }

    pub fn all(&self) -> &[Label<'d>] {
        self.of_term.values()
    }

    /// The default datatypes of a labelled predicate.
    #[inline]
    pub fn default_of(&self, predicate: TermId) -> Option<Datatypes<'d>> {
        self.defaults.get(predicate.index()).copied()
    }

    /// Whether a reader of the output could know `text` as a label.
    pub fn is_known(&self, text: &str) -> bool {
        self.taken.contains(text) || self.asserted.contains_key(text) || self.context.labels.contains_key(text)
    }

    /// The label for [`MANCHESTER`] or [`TURTLE`]: one that the context declares, or else one that is free.
    pub fn of_syntax(&self, iri: &str) -> Option<SyntaxLabel<'d>> {
        for (text, label) in &self.context.labels {
            if matches!(label.origin, LabelOrigin::Declared(_))
                && label.target.as_iri() == Some(iri)
                && !text.contains(['[', ']', '/', '@', ':'])
            {
                return Some(SyntaxLabel { text, is_given: true });
            }
        }
        if self.medium == Medium::LoneTable {
            return None;
        }
        let own =
            if iri == MANCHESTER { [MANCHESTER_LABEL, "Manchester syntax"] } else { [TURTLE_LABEL, "Turtle syntax"] };
        // A file of nothing but declarations keeps all its labels, used or not.
        let is_kept_for_another = |text: &str| {
            let mut declared = self.data.notes().labels.keys();
            self.data.is_context() && declared.any(|(own, term)| **own == *text && self.data.iri(*term) != Some(iri))
        };
        let is_free = |text: &&str| {
            !self.taken.contains(*text) && !self.context.labels.contains_key(*text) && !is_kept_for_another(text)
        };
        own.into_iter().find(is_free).map(|text| SyntaxLabel { text, is_given: false })
    }

    /// Whether the context shows that `predicate` links.
    pub fn links_in_context(&self, predicate: &str) -> bool {
        self.context.linking.contains(predicate)
    }

    /// Whether the context shows that `predicate` takes literals.
    pub fn is_data_property_in_context(&self, predicate: &str) -> bool {
        self.context.linking.is_data_property(predicate)
    }

    /// Whether the context declares the prefix `name`.
    pub fn context_has_prefix(&self, name: &str) -> bool {
        self.context.prefixes.contains_key(name)
    }
}
