//! The head of an item: the name or the link of a resource, and the statements that this makes.

use xlat_ir::vocab::{dcmitype, owl, rdf};
use xlat_ir::{Literal, Tag, TermId};

use super::escape::{self, Place};
use super::forms::{Form, Forms, quotes};
use super::glossary::is_ordinary_name;
use super::placing::{Home, Placing};
use super::spelling::{MAX_NAME, Role, Speller};

#[derive(Clone, Default)]
pub struct Head {
    /// A block alone has none.
    pub markdown: Option<String>,
    /// The positions of the statements about the resource that it makes.
    pub says: Vec<u32>,
    /// The resources that a definition makes it the same as, and gives its label to.
    pub twins: Vec<TermId>,
}

pub struct Heads<'h, 'd> {
    pub forms: &'h Forms<'h, 'd>,
    pub placing: &'h Placing,
    pub speller: Speller<'h, 'd>,
}

impl<'d> Heads<'_, 'd> {
    /// Whether the source had `node` only within other statements, where a link says all about it.
    pub fn was_inline(&self, node: TermId) -> bool {
        let (index, front) = (self.forms.index, self.forms.front);
        front.follows_source() && index.number(front.graph, node).is_some_and(|at| !index.descriptions()[at].top_level)
    }

    /// The head of `node`. Under `a` or as a predicate, a name would state no label, so there it `needs_link`.
    pub fn of(&mut self, node: TermId, needs_link: bool) -> Head {
        let form = self.forms.of(node);
        let markdown = match (form, self.forms.index.data.iri(node)) {
            (Form::Labelled(at), Some(iri)) => return self.labelled(node, iri, at, needs_link),
            (_, Some(iri)) => self.speller.curie(iri).map(|curie| curie.markdown),
            (Form::Named(at), _) => Some(self.name(self.forms.label(at), Place::Name)),
            (Form::Quoted(at), _) => {
                let label = self.forms.label(at);
                let (text, mark) = (escape::text(label.text, Place::Within), self.speller.mark_if_needed(label.tag));
                quotes(label.text).map(|(open, close)| format!("{open}{text}{close}{mark}"))
            }
            _ => None,
        };
        Head { markdown, says: Vec::from_iter(form.label()), twins: Vec::new() }
    }

    fn name(&mut self, label: Literal<'d>, place: Place) -> String {
        escape::text(label.text, place) + &self.speller.mark_if_needed(label.tag)
    }

    /// The position and the object of each statement about `node` that has `predicate` and an IRI.
    fn links(&self, node: TermId, predicate: &'static str) -> impl Iterator<Item = (u32, TermId, &'d str)> {
        let index = self.forms.index;
        self.forms.about(node).iter().filter_map(move |&at| {
            let quad = Some(index.quad(at)).filter(|quad| index.data.predicate(quad.predicate) == predicate)?;
            Some((at, quad.object, index.data.iri(quad.object)?))
        })
    }

    fn labelled(&mut self, node: TermId, iri: &'d str, at: u32, needs_link: bool) -> Head {
        let label = self.forms.label(at);
        let head = |markdown, says| Head { markdown: Some(markdown), says, twins: Vec::new() };
        let image = self.links(node, rdf::TYPE).find(|&(.., class)| class == dcmitype::IMAGE);
        if let Some((typing, ..)) = image
            && iri.starts_with("http")
        {
            return head(format!("!{}", self.speller.link(label, iri, None)), vec![at, typing]);
        }
        if let Some((typing, class)) = self.title(node, at) {
            return head(self.speller.link(label, iri, Some(&class)), vec![at, typing]);
        }
        if !needs_link && let Some(defined) = self.defined(node, iri, at) {
            return defined;
        }
        let link = self.speller.autolink(label, iri).unwrap_or_else(|| self.speller.link(label, iri, None));
        head(link, vec![at])
    }

    /// The class of `node` as the title of its link, if the source may have had it there. A renderer hides it.
    fn title(&mut self, node: TermId, label: u32) -> Option<(u32, String)> {
        if !self.forms.front.follows_source() || self.forms.about(node) != [label, label + 1] {
            return None;
        }
        let (typing, class, iri) = self.links(node, rdf::TYPE).next()?;
        let name = &self.speller.term(class, iri, Role::Class).plain;
        name.chars().all(|c| c.is_alphanumeric() || c == ' ').then(|| (typing, name.clone()))
    }

    /// The label at `at` as a defined name, if that saves repeating the IRI.
    fn defined(&mut self, node: TermId, iri: &'d str, at: u32) -> Option<Head> {
        let (index, label) = (self.forms.index, self.forms.label(at));
        if matches!(label.tag, Tag::Datatype(_)) || label.text.len() > MAX_NAME || !is_ordinary_name(label.text) {
            return None;
        }
        let is_twin = |&(_, other, _): &(u32, TermId, &str)| {
            let Form::Labelled(own) = self.forms.of(other) else { return false };
            let has_just_that_label = self.forms.about(other) == [own] && self.forms.label(own) == label;
            other != node && has_just_that_label && index.references(other) == 1
        };
        let twins: Vec<_> = self.links(node, owl::SAME_AS).filter(is_twin).collect();
        let has_own_item = self.placing.home(node) == Home::Top && self.forms.about(node).len() > 1;
        let is_worth_it = index.references(node) + u32::from(has_own_item) > 1 || !twins.is_empty();
        let glossary = &mut self.speller.glossary;
        if !(glossary.is_defined_as(label.text, iri) || is_worth_it && glossary.define(label.text, iri)) {
            return None;
        }
        glossary.set_twins(label.text, twins.iter().map(|&(.., iri)| iri));
        Some(Head {
            markdown: Some(self.name(label, Place::Start)),
            says: twins.iter().map(|&(at, ..)| at).chain([at]).collect(),
            twins: twins.iter().map(|&(_, twin, _)| twin).collect(),
        })
    }
}
