//! Labels that stand for one term each, also where several terms have the same name.

use std::borrow::Cow;

use foldhash::HashMap;
use xlat_ir::conventions::howl::{CORE_LABELS, is_safe_label};
use xlat_ir::{Dataset, OrderedMap, TermId};

use super::identifiers::{leading_code, local_name};
use super::wording::mend;
use super::{Naming, Origin};
use crate::shared::spelling::prefixes::Prefixes;

/// The labels that may stand for a term.
pub struct Choice<'d> {
    pub term: TermId,
    pub origin: Origin,
    /// Its name, in a form that HOWL allows.
    pub name: Cow<'d, str>,
    /// Whether the name is enough to tell which term is meant.
    is_clear: bool,
    /// What tells it from the terms with the same name, if there are any and something does.
    qualifier: Option<String>,
}

impl<'d> Choice<'d> {
    /// The labels to try, in turn: `consists of` if that is clear, and `consists of (P1)`.
    pub fn labels(&self, data: &Dataset) -> impl Iterator<Item = Cow<'d, str>> {
        let qualified = std::iter::once_with(|| {
            let qualifier = self.qualifier.as_deref().or_else(|| data.iri(self.term).map(short_name))?;
            Some(format!("{} ({qualifier})", self.name).into())
        });
        self.is_clear.then(|| self.name.clone()).into_iter().chain(qualified.flatten())
    }
}

/// The choice for each term that has a name, by origin.
///
/// All terms with a name count, also those that an output does not refer to, so a new reference renames nothing.
pub fn choices<'d>(naming: &Naming<'d>, data: &Dataset, prefixes: &Prefixes<'_>) -> Vec<Choice<'d>> {
    let mut choices = Vec::new();
    for texts in naming.by_term() {
        if let Some((text, name)) = texts.iter().find_map(|text| Some((text, mend(text.text)?))) {
            let is_core = CORE_LABELS.iter().any(|&(iri, core)| core == name && data.iri(text.term) != Some(iri));
            let is_clear = !is_core && is_safe_label(&name);
            choices.push(Choice { term: text.term, origin: text.origin(), name, is_clear, qualifier: None });
        }
    }
    if !choices.is_sorted_by_key(|choice| choice.origin) {
        choices.sort_by_key(|choice| choice.origin);
    }
    for namesakes in namesakes(&choices) {
        // The data's own term keeps a name that only an imported one shares.
        let has_precedence = choices[namesakes[0]].origin < choices[namesakes[1]].origin;
        let terms: Vec<_> = namesakes.iter().map(|&at| choices[at].term).collect();
        let qualifiers = qualifiers(&choices[namesakes[0]].name, &terms, data, prefixes);
        for (number, (at, qualifier)) in namesakes.into_iter().zip(qualifiers).enumerate() {
            choices[at].is_clear &= number == 0 && has_precedence;
            choices[at].qualifier = qualifier;
        }
    }
    for choice in choices.iter_mut().filter(|choice| !choice.is_clear && choice.qualifier.is_none()) {
        choice.qualifier = qualifiers(&choice.name, &[choice.term], data, prefixes).pop().flatten();
    }
    choices
}

/// The places in `choices` of each set of two or more with one name.
fn namesakes(choices: &[Choice<'_>]) -> Vec<Vec<usize>> {
    let mut firsts: HashMap<&str, usize> = HashMap::with_capacity_and_hasher(choices.len(), Default::default());
    let mut sets: OrderedMap<usize, Vec<usize>> = OrderedMap::default();
    for (at, choice) in choices.iter().enumerate() {
        let first = *firsts.entry(&choice.name).or_insert(at);
        if first != at {
            sets.entry(first).or_insert_with(|| vec![first]).push(at);
        }
    }
    sets.into_values().collect()
}

fn short_name(iri: &str) -> &str {
    let local = local_name(iri);
    leading_code(local).unwrap_or(local)
}

/// `text` without what a reader overlooks: letter case and punctuation.
pub fn folded(text: &str) -> String {
    text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// For each of `terms`, which are all called `name`, the first of its marks that no other has. A blank node has none.
fn qualifiers(name: &str, terms: &[TermId], data: &Dataset, prefixes: &Prefixes<'_>) -> Vec<Option<String>> {
    let name = folded(name);
    let marks_of =
        |&term: &TermId| data.iri(term).map_or_else(Vec::new, |iri| marks(&name, iri, prefixes.name_of(term)));
    let all: Vec<_> = terms.iter().map(marks_of).collect();
    let mut counts: HashMap<&str, usize> = HashMap::default();
    for mark in all.iter().flatten() {
        *counts.entry(mark).or_default() += 1;
    }
    all.iter().map(|marks| marks.iter().find(|mark| counts[mark.as_str()] == 1).cloned()).collect()
}

/// What could tell `iri` from others with the folded `name`, the most pleasant first.
fn marks(name: &str, iri: &str, prefix: Option<&str>) -> Vec<String> {
    let local = local_name(iri);
    let mut marks = Vec::new();
    // `Atrium (brick)` says more than `Atrium (Atrium)`.
    if folded(local) == name {
        marks.extend(prefix.filter(|prefix| !prefix.is_empty()).map(String::from));
    }
    marks.extend(leading_code(local).map(String::from));
    marks.push(local.into());
    marks.extend(prefix.map(|prefix| format!("{prefix}:{local}")));
    marks.push(iri.trim_end_matches(':').into());
    marks.dedup();
    marks
}
