//! The Markdown of terms, labels, links and values.

use std::borrow::Cow;

use foldhash::HashMap;
use percent_encoding::percent_decode_str;
use xlat_ir::conventions::krml::{BOOLEAN, in_vocabulary, is_deliberate, last_part, number, split_curie};
use xlat_ir::vocab::{rdf, xsd};
use xlat_ir::{Literal, Tag, TermId, lexical, prefix_table};

use super::escape::{self, Place};
use super::forms::Forms;
use super::front::{self, Front};
use super::glossary::{Glossary, is_ordinary_name};
use super::html::Styled;
use crate::WriteOptions;
use crate::shared::naming::Naming;
use crate::shared::naming::identifiers::{is_numeric, local_name, words};

/// A longer label is a paragraph, and no name.
pub const MAX_NAME: usize = 120;

/// What a term is used as.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Predicate,
    Class,
}

/// The name of a predicate or a class.
#[derive(Clone)]
pub struct Name {
    pub plain: String,
    pub markdown: String,
}

pub struct Speller<'s, 'd> {
    front: &'s Front<'d>,
    pub glossary: Glossary<'d>,
    naming: Naming<'d>,
    /// What the source called its terms.
    source_names: HashMap<TermId, &'d str>,
    terms: HashMap<TermId, Name>,
    datatypes: HashMap<&'d str, String>,
    /// The last number that told a name from its namesakes.
    numbers: HashMap<String, u32>,
}

impl<'s, 'd> Speller<'s, 'd> {
    pub fn new(forms: &Forms<'s, 'd>, options: &'d WriteOptions) -> Self {
        let data = forms.index.data;
        let mut this = Speller {
            front: forms.front,
            glossary: Glossary::new(forms, options),
            naming: Naming::names(data, options),
            source_names: data.notes().labels.keys().rev().map(|(text, term)| (*term, &**text)).collect(),
            terms: HashMap::default(),
            datatypes: HashMap::default(),
            numbers: HashMap::default(),
        };
        // The vocabulary's own terms have the first claim to their names.
        let mut is_seen = vec![false; data.term_count()];
        for quad in data.quad_ids() {
            let term = if data.predicate(quad.predicate) == rdf::TYPE { quad.object } else { quad.predicate };
            if !std::mem::replace(&mut is_seen[term.index()], true)
                && let Some(name) = data.iri(term).and_then(|iri| this.vocabulary_name(iri))
                && this.given_name(term).is_none()
            {
                this.glossary.leave_undefined(&name);
            }
        }
        this
    }

    /// The name that `iri` has as long as that is not defined.
    fn vocabulary_name(&self, iri: &'d str) -> Option<Cow<'d, str>> {
        let name = percent_decode_str(iri.strip_prefix(self.front.vocabulary)?).decode_utf8().ok()?;
        (is_ordinary_name(&name) && in_vocabulary(self.front.vocabulary, &name).is_ok_and(|it| it == iri))
            .then_some(name)
    }

    /// What the source or a label calls `term`.
    fn given_name(&self, term: TermId) -> Option<&'d str> {
        let (own, label) = (self.source_names.get(&term).copied(), self.naming.best(term));
        let is_translated = own.is_some_and(|own| self.naming.is_translated(term, own));
        let names = if is_translated { [label, own] } else { [own, label] };
        names.into_iter().flatten().find(|name| name.len() <= MAX_NAME && is_ordinary_name(name))
    }

    /// The name of the predicate or class `term`, which is `iri`. It states nothing.
    pub fn term(&mut self, term: TermId, iri: &'d str, role: Role) -> &Name {
        if !self.terms.contains_key(&term) {
            let name = self.new_name(term, iri, role);
            self.terms.insert(term, name);
        }
        &self.terms[&term]
    }

    fn new_name(&mut self, term: TermId, iri: &'d str, role: Role) -> Name {
        let name = |plain: &str, place| Name { plain: plain.into(), markdown: escape::text(plain, place) };
        let (given, own) = (self.given_name(term), self.vocabulary_name(iri));
        let is_own_enough = given == own.as_deref() && self.naming.best(term).is_none();
        if let Some(given) = given
            && !is_own_enough
            && self.glossary.define(given, iri)
        {
            return name(given, Place::Start);
        }
        if let Some(own) = own.filter(|own| self.glossary.leave_undefined(own)) {
            return name(&own, Place::Name);
        }
        let local = percent_decode_str(local_name(iri)).decode_utf8_lossy();
        let spoken = if role == Role::Predicate { words(&local) } else { local.to_string() };
        let is_usable = is_ordinary_name(&spoken);
        if is_usable && !is_numeric(&local) && self.glossary.define(&spoken, iri) {
            return name(&spoken, Place::Start);
        }
        if let Some(curie) = self.curie(iri) {
            return curie;
        }
        name(&self.define_numbered(if is_usable { &spoken } else { "term" }, iri), Place::Start)
    }

    /// Defines `stem` as `iri`, with a number after it if it is taken.
    fn define_numbered(&mut self, stem: &str, iri: &'d str) -> String {
        let mut name = stem.to_owned();
        while !self.glossary.define(&name, iri) {
            let number = self.numbers.entry(stem.into()).or_insert(1);
            *number += 1;
            name = format!("{stem} ({number})");
        }
        name
    }

    pub fn curie(&mut self, iri: &'d str) -> Option<Name> {
        let (key, local) = self.glossary.curie(iri)?;
        let place = if local.ends_with(':') { Place::Name } else { Place::Within };
        let markdown = format!("{}:{}", escape::text(key, Place::Within), escape::text(local, place));
        Some(Name { plain: format!("{key}:{local}"), markdown })
    }

    fn datatype(&mut self, iri: &'d str) -> String {
        if iri == xsd::BOOLEAN {
            return BOOLEAN.into();
        }
        if let Some(name) = self.datatypes.get(iri) {
            return name.clone();
        }
        let is_word = |text: &str| text.chars().all(char::is_alphanumeric);
        // A shorter word would be a language.
        let own = self.vocabulary_name(iri).filter(|name| name.len() > 3 && is_word(name) && name != BOOLEAN);
        let stem = Some(local_name(iri)).filter(|it| is_word(it) && is_ordinary_name(it)).unwrap_or("datatype");
        let name = if let Some(own) = own.filter(|own| self.glossary.leave_undefined(own)) {
            own.into()
        } else if self.glossary.define(stem, iri) {
            stem.into()
        } else if let Some((key, local)) = self.glossary.curie(iri).filter(|&(_, local)| is_word(local)) {
            format!("{key}:{local}")
        } else {
            self.define_numbered(stem, iri)
        };
        self.datatypes.insert(iri, name.clone());
        name
    }

    /// The code span that gives `tag`, after a space.
    fn mark(&mut self, tag: Tag<'d>) -> String {
        let datatype = if let Tag::Datatype(iri) = tag { iri } else { xsd::STRING };
        format!(" `{}`", front::language(tag).unwrap_or_else(|| self.datatype(datatype)))
    }

    /// The same, or nothing if text has that tag anyway.
    pub fn mark_if_needed(&mut self, tag: Tag<'d>) -> String {
        if tag == self.front.tag { String::new() } else { self.mark(tag) }
    }

    /// What has to follow the last paragraph of `styled`.
    fn after_styled(&mut self, styled: &Styled<'d>) -> String {
        let mark = match styled.language {
            Some(language) => self.mark_if_needed(Tag::Language(language, None)),
            None if self.front.tag == Tag::Plain => String::new(),
            None => self.mark(Tag::Datatype(rdf::HTML)),
        };
        // Code at the very end would be a mark.
        let ends_with_code = styled.paragraphs.last().is_some_and(|last| last.ends_with('`') && !last.ends_with("\\`"));
        if mark.is_empty() && ends_with_code { "&#160;".into() } else { mark }
    }

    /// `[label](iri "class")`.
    pub fn link(&mut self, label: Literal<'d>, iri: &'d str, class: Option<&str>) -> String {
        let is_inline =
            |it: &Styled<'_>| it.links.is_empty() && matches!(&it.paragraphs[..], [one] if !one.ends_with('`'));
        let text = match Styled::of(label).filter(is_inline) {
            Some(styled) => styled.paragraphs.concat() + &self.after_styled(&styled),
            None => escape::text(label.text, Place::Within) + &self.mark_if_needed(label.tag),
        };
        // The reader warns of an address that looks like a CURIE with an unknown prefix, unless all of it is defined.
        if split_curie(iri).is_some_and(|(key, _)| key != "urn" && prefix_table::namespace(key).is_some()) {
            self.glossary.define(iri, iri);
        }
        let title = class.map_or_else(String::new, |class| format!(" \"{class}\""));
        format!("[{text}]({}{title})", escape::destination(self.front.reference(iri)))
    }

    /// `<iri>`, if that gives it `label`, and the source may have had it so.
    pub fn autolink(&self, label: Literal<'_>, iri: &str) -> Option<String> {
        let is_implied = label.tag == self.front.tag && iri.contains("://") && last_part(iri) == label.text;
        if is_implied && self.front.follows_source() { escape::autolink(iri) } else { None }
    }

    /// The lines of the blockquote for `value`. A link in it makes statements, so it stays text unless `has_links`.
    pub fn quotation(&mut self, value: Literal<'d>, has_links: bool) -> Vec<String> {
        let (mut lines, ending) = match Styled::of(value).filter(|styled| has_links || styled.links.is_empty()) {
            Some(styled) => {
                let lines = styled.paragraphs.iter().flat_map(|it| [String::new(), it.clone()]).skip(1).collect();
                (lines, self.after_styled(&styled))
            }
            None => self.plain_quotation(value),
        };
        if let Some(last) = lines.last_mut() {
            last.push_str(&ending);
        }
        lines.into_iter().map(|line| if line.is_empty() { ">".into() } else { format!("> {line}") }).collect()
    }

    fn plain_quotation(&mut self, value: Literal<'d>) -> (Vec<String>, String) {
        let mut lines = escape::quotation(value.text);
        let unmarked = number(value.text).map_or(self.front.tag, Tag::Datatype);
        let mark = if value.tag == unmarked { String::new() } else { self.mark(value.tag) };
        if !mark.is_empty() && value.text.trim_ascii().is_empty() {
            // A code span is a mark only after something, which may be a line break.
            lines[0].push('\\');
            lines.push(mark.trim_start().into());
            return (lines, String::new());
        }
        if lexical::is_ill_typed(value)
            && !is_deliberate(&lines[0])
            && let Some(first) = lines[0].chars().next()
        {
            let mut reference = String::new();
            escape::push_reference(&mut reference, first);
            lines[0].replace_range(..first.len_utf8(), &reference);
        }
        (lines, mark)
    }
}
