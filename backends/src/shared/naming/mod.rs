//! What a term is called, in every writer that shows names.

pub mod distinct;
pub mod identifiers;
pub mod language;
pub mod lexicon;
mod obo;
mod wording;

use xlat_ir::{Dataset, TermId};

use self::language::{Fit, Preference, language_of};
use self::lexicon::{DESCRIBING, NAMING, Said};
pub use self::obo::OBO;
pub use self::wording::one_line;
use crate::WriteOptions;

/// Who gives a term a name. The first counts most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    Data,
    /// A file of `--labels`.
    Lexicon,
    BuiltIn,
}

/// The best is the least: a text in the user's language, then the data's own, then by its property and its language.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    fit: Fit,
    origin: Origin,
    property: u8,
    language: u32,
}

/// A text that names or describes a term.
#[derive(Clone, Copy)]
pub struct Text<'d> {
    pub term: TermId,
    pub text: &'d str,
    rank: Rank,
}

impl Text<'_> {
    pub fn origin(&self) -> Origin {
        self.rank.origin
    }
}

/// The names, or the descriptions, of the terms of a dataset.
pub struct Naming<'d> {
    /// By term and rank, and then in the order of the source.
    texts: Vec<Text<'d>>,
}

impl<'d> Naming<'d> {
    pub fn names(data: &'d Dataset, options: &'d WriteOptions) -> Self {
        let mut found = gather(data, options, &NAMING);
        for (iri, text) in obo::labels() {
            if let Some(term) = data.find_iri(&iri) {
                found.push((term, Origin::BuiltIn, Said { property: 0, text, language: None }));
            }
        }
        Self::ranked(&found, options)
    }

    pub fn descriptions(data: &'d Dataset, options: &'d WriteOptions) -> Self {
        Self::ranked(&gather(data, options, &DESCRIBING), options)
    }

    fn ranked(found: &[(TermId, Origin, Said<'d>)], options: &WriteOptions) -> Self {
        let preference = Preference::new(options.language.as_deref(), found.iter().filter_map(|(.., it)| it.language));
        let mut texts = Vec::with_capacity(found.len());
        for &(term, origin, Said { property, text, language }) in found {
            let (fit, language) = preference.rank(language);
            texts.push(Text { term, text, rank: Rank { fit, origin, property, language } });
        }
        texts.sort_by_key(|text| (text.term, text.rank));
        Naming { texts }
    }

    /// The names that a run with no `--lang` and no `--labels` has, if the user's language plays a part in these.
    pub fn without_language(&self) -> Option<Self> {
        if self.texts.iter().all(|text| text.rank.fit == Fit::None) {
            return None;
        }
        let own = self.texts.iter().filter(|text| text.origin() != Origin::Lexicon);
        let mut texts: Vec<_> = own.map(|text| Text { rank: Rank { fit: Fit::None, ..text.rank }, ..*text }).collect();
        texts.sort_by_key(|text| (text.term, text.rank));
        Some(Naming { texts })
    }

    /// The texts of `term`, the best first.
    fn all(&self, term: TermId) -> &[Text<'d>] {
        let rest = &self.texts[self.texts.partition_point(|text| text.term < term)..];
        &rest[..rest.partition_point(|text| text.term == term)]
    }

    /// The texts of each term that has any, the best first.
    fn by_term(&self) -> impl Iterator<Item = &[Text<'d>]> {
        self.texts.chunk_by(|a, b| a.term == b.term)
    }

    /// The best text of `term`. Of equally good ones, it is the first in the source.
    pub fn best(&self, term: TermId) -> Option<&'d str> {
        self.all(term).first().map(|best| best.text)
    }

    /// The same, but of equally good ones it is the first in the alphabet.
    pub fn best_in_any_order(&self, term: TermId) -> Option<&Text<'d>> {
        self.all(term).iter().min_by_key(|it| (it.rank, it.text))
    }

    /// Every text with its term.
    pub fn every(&self) -> impl Iterator<Item = (TermId, &'d str)> {
        self.texts.iter().map(|text| (text.term, text.text))
    }

    /// Every text that the data itself has, in any language.
    pub fn own(&self) -> impl Iterator<Item = &'d str> {
        self.texts.iter().filter(|text| text.origin() == Origin::Data).map(|text| text.text)
    }

    /// Whether `label` was made from a name of `term` in another language than the user's, in which it has one too.
    pub fn is_translated(&self, term: TermId, label: &str) -> bool {
        let texts = self.all(term);
        let (wanted, others) = texts.split_at(texts.partition_point(|text| text.rank.fit != Fit::None));
        let is_source = |text: &Text<'_>| {
            let name = wording::mend(text.text).unwrap_or(text.text.into());
            label.strip_prefix(&*name).is_some_and(|rest| rest.is_empty() || rest.starts_with(" ("))
        };
        !wanted.is_empty() && !wanted.iter().any(is_source) && others.iter().any(is_source)
    }
}

/// What the data and the files of `--labels` say with `properties` about the terms of the data.
fn gather<'d>(data: &'d Dataset, options: &'d WriteOptions, properties: &[&str]) -> Vec<(TermId, Origin, Said<'d>)> {
    let ids: Vec<_> =
        properties.iter().zip(0..).filter_map(|(iri, place)| Some((data.find_iri(iri)?, place))).collect();
    let mut found = Vec::new();
    for quad in data.quad_ids() {
        if let Some(&(_, property)) = ids.iter().find(|(id, _)| *id == quad.predicate)
            && let Some(literal) = data.literal(quad.object)
            && !literal.text.trim().is_empty()
        {
            let said = Said { property, text: literal.text, language: language_of(literal.tag) };
            found.push((quad.subject, Origin::Data, said));
        }
    }
    if !options.labels.is_empty() {
        for (term, iri) in data.term_ids().filter_map(|term| Some((term, data.iri(term)?))) {
            found.extend(options.labels.about(iri, properties).map(|said| (term, Origin::Lexicon, said)));
        }
    }
    found
}
