//! The definition list. A name means one thing throughout a document, as a prefix, a term, a resource or a mark.

use foldhash::{HashMap, HashSet};
use xlat_ir::conventions::krml::{BOOLEAN, TYPE, built_in, is_inverse_type, quoted, split_curie};
use xlat_ir::{Node, OrderedMap};

use super::curies::Namespaces;
use super::escape::{self, Place};
use super::forms::{Forms, appearance};
use super::front;
use super::html::Styled;
use crate::WriteOptions;
use crate::shared::output::Out;
use crate::shared::spelling::namer::Namer;

pub struct Glossary<'d> {
    options: &'d WriteOptions,
    /// The IRIs of each name. The first stands for it, and is the same as the others.
    names: OrderedMap<String, Vec<&'d str>>,
    /// The key of each namespace.
    prefixes: OrderedMap<&'d str, String>,
    namespaces: Namespaces<'d>,
    /// The keys that are kept for declared prefixes, and the namespaces of those in use.
    keys: HashMap<String, Option<&'d str>>,
    /// Holds every name that is in use, whether it is defined or must stay undefined.
    namer: Namer<'static>,
}

/// Whether `name` reads as itself, and has no meaning of its own.
pub fn is_ordinary_name(name: &str) -> bool {
    let is_special = name == TYPE || is_inverse_type(name) || quoted(name).is_some() || split_curie(name).is_some();
    !name.is_empty() && !is_special && appearance(name) == name
}

fn can_be_key(key: &str) -> bool {
    key.starts_with(char::is_alphabetic) && !key.contains(escape::is_unseen) && !matches!(key, "urn" | "mailto")
}

/// The words that must stay undefined: the names of blank nodes, marks, and what only looks like a prefix.
fn reserved(forms: &Forms<'_, '_>) -> HashSet<String> {
    let data = forms.index.data;
    let mut words = forms.names.clone();
    words.insert(BOOLEAN.into());
    let iris = data.term_ids().filter_map(|id| data.iri(id));
    let curie_like = iris.chain(forms.names.iter().map(String::as_str)).filter_map(split_curie);
    words.extend(curie_like.map(|(key, _)| key.to_owned()));
    for id in data.term_ids() {
        if let Node::Literal(literal) = data.node(id) {
            words.extend(front::language(literal.tag));
            words.extend(Styled::of(literal).and_then(|styled| styled.language).map(String::from));
        }
    }
    words
}

impl<'d> Glossary<'d> {
    pub fn new(forms: &Forms<'_, 'd>, options: &'d WriteOptions) -> Self {
        let namespaces = Namespaces::new(forms.index.data, options);
        let keys = namespaces.declared.values().map(|&key| (key.into(), None)).collect();
        let namer = Namer::new(&can_be_key, reserved(forms));
        Glossary { options, names: OrderedMap::default(), prefixes: OrderedMap::default(), namespaces, keys, namer }
    }

    /// Keeps `name` from being defined, and says whether it is still undefined.
    pub fn leave_undefined(&mut self, name: &str) -> bool {
        self.namer.taken.insert(name.into());
        !self.names.contains_key(name) && self.keys.get(name).is_none_or(Option::is_none)
    }

    pub fn is_defined_as(&self, name: &str, iri: &str) -> bool {
        self.names.get(name).is_some_and(|iris| iris[0] == iri)
    }

    /// Defines `name` as `iri` if it is free, and says whether it now stands for that.
    pub fn define(&mut self, name: &str, iri: &'d str) -> bool {
        if !self.names.contains_key(name) && !self.keys.contains_key(name) && self.namer.taken.insert(name.into()) {
            self.names.insert(name.into(), vec![iri]);
        }
        self.is_defined_as(name, iri)
    }

    /// Gives a defined `name` the IRIs that it is the same as.
    pub fn set_twins(&mut self, name: &str, twins: impl Iterator<Item = &'d str>) {
        if let Some(iris) = self.names.get_mut(name).filter(|iris| iris.len() == 1) {
            iris.extend(twins);
        }
    }

    /// The key and the local part of a CURIE for `iri`.
    pub fn curie(&mut self, iri: &'d str) -> Option<(&str, &'d str)> {
        let (namespace, wanted) = self.namespaces.choose(iri)?;
        let key = self.prefixes.entry(namespace).or_insert_with(|| {
            let key = match wanted {
                Some(wanted) => self.namer.claim(wanted, namespace),
                None => self.namer.make_up(namespace),
            };
            self.keys.insert(key.clone(), Some(namespace));
            key
        });
        Some((key, &iri[namespace.len()..]))
    }

    pub fn write(&self, out: &mut Out<'_>) {
        for (name, iris) in &self.names {
            write_definition(out, name, iris);
        }
        for (&namespace, key) in &self.prefixes {
            let is_redefined = self.options.context.prefixes.get(key.as_str()).is_some_and(|it| **it != *namespace);
            if built_in(key) != Some(namespace) || is_redefined {
                write_definition(out, key, &[namespace]);
            }
        }
    }
}

fn write_definition(out: &mut Out<'_>, name: &str, iris: &[&str]) {
    out.line(0);
    out.extend([&escape::text(name, Place::Start), "\n"]);
    for iri in iris {
        let link = || format!("[{}]({})", escape::text(iri, Place::Within), escape::destination(iri));
        out.extend([": ", &escape::autolink(iri).unwrap_or_else(link), "\n"]);
    }
}
