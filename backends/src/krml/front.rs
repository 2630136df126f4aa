//! The front matter: the one graph of a document, its title, and its defaults.

use std::cmp::Reverse;
use std::hash::Hash;

use xlat_ir::conventions::krml::{DEFAULT_VOCABULARY, is_namespace, language_of_mark};
use xlat_ir::conventions::outline::DEFAULT_BASE;
use xlat_ir::iri::{self, Base};
use xlat_ir::vocab::{owl, rdf, rdfs};
use xlat_ir::{Dataset, Index, Literal, OrderedMap, Tag, TermId};

use super::escape;
use super::misfits::{Cause, Misfit};
use crate::shared::output::Out;

pub struct Front<'d> {
    data: &'d Dataset,
    /// The graph of every statement but the title.
    pub graph: Option<TermId>,
    /// The position of the statement that the title makes.
    pub title: Option<u32>,
    /// The tag of text that has no mark.
    pub tag: Tag<'d>,
    pub vocabulary: &'d str,
    base: Option<Base>,
}

/// `en`, or `ar--rtl`.
pub fn language(tag: Tag<'_>) -> Option<String> {
    let Tag::Language(language, direction) = tag else { return None };
    Some(direction.map_or_else(|| language.into(), |direction| format!("{language}--{}", direction.as_str())))
}

/// Whether `tag` is a language that a code span cannot give, such as `x-private`.
fn needs_to_be_default(tag: Tag<'_>) -> bool {
    matches!(tag, Tag::Language(language, _) if language_of_mark(language).is_none())
}

/// The first of the commonest `items`, and how often it occurs.
fn commonest<T: Hash + Eq>(items: impl Iterator<Item = T>) -> Option<(T, usize)> {
    let mut counts: OrderedMap<T, usize> = OrderedMap::default();
    for item in items {
        *counts.entry(item).or_default() += 1;
    }
    counts.into_iter().min_by_key(|&(_, count)| Reverse(count))
}

/// The label that the statement at `at` gives, if a title can give it.
fn title_at(data: &Dataset, at: u32) -> Option<Literal<'_>> {
    let quad = data.quad_ids().get(at as usize).filter(|quad| data.predicate(quad.predicate) == rdfs::LABEL)?;
    data.literal(quad.object).filter(|it| !matches!(it.tag, Tag::Datatype(_)) && !matches!(it.text, "" | "~"))
}

/// The language of most texts, if that saves marks.
fn usual_tag(data: &Dataset) -> Tag<'_> {
    let tags = || data.quad_ids().iter().filter_map(|quad| Some(data.literal(quad.object)?.tag));
    if let Some(tag) = tags().find(|&tag| needs_to_be_default(tag)) {
        return tag;
    }
    // With a datatype after it, the name of a blank node would look like a value that lacks its `>`.
    let has_plain_name = data.quad_ids().iter().any(|quad| {
        data.is_blank(quad.subject)
            && data.predicate(quad.predicate) == rdfs::LABEL
            && data.literal(quad.object).is_some_and(|label| label.tag == Tag::Plain)
    });
    let plain = tags().filter(|&tag| tag == Tag::Plain).count();
    let texts = tags().filter(|tag| !matches!(tag, Tag::Datatype(_))).count();
    match commonest(tags().filter(|tag| matches!(tag, Tag::Language(..)))) {
        Some((tag, count)) if 2 * count > texts && count > 1 + 3 * plain && !has_plain_name => tag,
        _ => Tag::Plain,
    }
}

/// The namespace of most predicates and classes, apart from those of RDF and OWL themselves.
fn usual_vocabulary(data: &Dataset) -> Option<&str> {
    let terms = data.quad_ids().iter().filter_map(|quad| match data.predicate(quad.predicate) {
        rdf::TYPE => data.iri(quad.object),
        predicate => Some(predicate),
    });
    let namespaces = terms.filter_map(|iri| Some(&iri[..=iri.rfind(['/', '#'])?]));
    let own = namespaces.filter(|it| ![rdf::NS, rdfs::NS, owl::NS].contains(it) && iri::is_open_ended(it));
    commonest(own).map(|(namespace, _)| namespace)
}

/// The source's base, if it has one of its own and some IRI lies under it.
fn own_base(data: &Dataset) -> Option<Base> {
    let base = data.notes().base.as_deref().filter(|it| *it != DEFAULT_BASE && it.starts_with("http"))?;
    let is_used = data.term_ids().filter_map(|id| data.iri(id)).any(|iri| iri.starts_with(base));
    if is_used && is_namespace(base) { Base::new(base).ok() } else { None }
}

impl<'d> Front<'d> {
    pub fn choose(index: &Index<'d>) -> Result<Self, Vec<Misfit>> {
        let data = index.data;
        let named = commonest(data.quad_ids().iter().filter_map(|quad| quad.graph));
        let unnamed = data.quad_ids().iter().filter(|quad| quad.graph.is_none()).count();
        let title = named
            .and_then(|(name, _)| index.about(None, name).iter().copied().find(|&at| title_at(data, at).is_some()));
        let graph = named.filter(|&(_, size)| size + usize::from(title.is_some()) >= unnamed).map(|(name, _)| name);
        let title = graph.and(title);
        let declared = data.notes().vocabulary.as_deref().filter(|it| it.contains("://"));
        let mut front = Front {
            data,
            graph,
            title,
            tag: title.and_then(|at| title_at(data, at)).map_or_else(|| usual_tag(data), |title| title.tag),
            vocabulary: declared.or_else(|| usual_vocabulary(data)).unwrap_or(DEFAULT_VOCABULARY),
            base: own_base(data),
        };
        if graph.is_none() && front.starts_with_title(index) {
            front.title = Some(0);
        }
        let misfits: Vec<_> = (0..data.len() as u32).filter_map(|at| Some((at, front.fault(at)?))).collect();
        if misfits.is_empty() { Ok(front) } else { Err(misfits) }
    }

    /// Whether the source is an outline itself, or like one, so that its layout is worth keeping.
    pub fn follows_source(&self) -> bool {
        self.data.notes().vocabulary.is_some() && self.data.notes().has_top_level()
    }

    /// Whether the first statement is what a title with no `id` makes: the label of a node that has nothing else.
    fn starts_with_title(&self, index: &Index<'_>) -> bool {
        let Some(first) = index.descriptions().first() else { return false };
        self.data.notes().vocabulary.is_some()
            && !first.top_level
            && index.is_local_blank(first.subject, 0)
            && index.positions(first) == [0]
            && title_at(self.data, 0).is_some_and(|title| title.tag == self.tag)
    }

    fn fault(&self, at: u32) -> Option<Cause> {
        let quad = self.data.quad_ids()[at as usize];
        if quad.graph != self.graph && self.title != Some(at) {
            return Some(Cause::SecondGraph);
        }
        let tag = self.data.literal(quad.object)?.tag;
        (tag != self.tag && needs_to_be_default(tag)).then_some(Cause::Language)
    }

    /// `iri` as it is written in a link.
    pub fn reference<'i>(&self, iri: &'i str) -> &'i str {
        let relative = self.base.as_ref().and_then(|base| {
            let rest = iri.strip_prefix(base.as_str()).filter(|rest| rest.starts_with(char::is_alphanumeric))?;
            (!rest.contains(':') && iri::resolve(rest, Some(base)).is_ok_and(|found| found == iri)).then_some(rest)
        });
        relative.unwrap_or(iri)
    }

    /// The vocabulary is always there. It makes the document independent of `--vocab`, and tells it from Knotlet.
    pub fn write(&self, out: &mut Out<'_>) {
        let language = language(self.tag);
        let entries = [
            ("title", self.title.and_then(|at| title_at(self.data, at)).map(|title| title.text)),
            ("id", self.graph.and_then(|name| self.data.iri(name))),
            ("base", self.base.as_ref().map(Base::as_str)),
            ("vocab", Some(self.vocabulary)),
            ("language", language.as_deref()),
        ];
        out.push("---\n");
        for (key, value) in entries {
            if let Some(value) = value {
                out.extend([key, ": ", &escape::yaml(value), "\n"]);
            }
        }
        out.push("---\n");
    }
}
