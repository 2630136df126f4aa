//! Prefixes, labels and declarations: what a context gives to readers and writers.

use std::sync::Arc;

use indexmap::map::Entry;

use crate::conventions::howl::linking::Linking;
use crate::conventions::howl::{Datatype, FALLBACK_LABEL_PREDICATES, label_fault};
use crate::owl::{Entity, Form};
use crate::vocab::{rdf, rdfs};
use crate::{Fault, Hint, Literal, OrderedMap, OrderedSet, OwnedTerm, Quad, Sink, Term};

/// What a label stands for.
#[derive(Clone, Debug)]
pub struct Label {
    /// An IRI or a blank node.
    pub target: OwnedTerm,
    /// Where the label comes from.
    pub origin: LabelOrigin,
}

/// How a label came to be.
#[derive(Clone, Debug)]
pub enum LabelOrigin {
    /// By a `LABEL` line, with these default datatypes.
    Declared(Arc<[Datatype]>),
    /// By an `rdfs:label` statement.
    Asserted,
    /// By `rdfs:label` statements about the target and about this other subject. It cannot be used.
    Ambiguous(Box<OwnedTerm>),
}

/// The names in force. As a [`Sink`], it gathers the prefixes, `rdfs:label`s and OWL declarations of any input.
#[derive(Clone, Debug, Default)]
pub struct Names {
    /// Prefixes, without the colon, and their namespaces.
    pub prefixes: OrderedMap<Box<str>, Box<str>>,
    /// Labels by their text.
    pub labels: OrderedMap<Box<str>, Label>,
    /// The texts of `skos:prefLabel` and `schema:name`, for the names that `labels` lacks at the end of all inputs.
    pub fallback_labels: OrderedMap<Box<str>, Label>,
    /// The texts of `rdfs:label` statements that are held back. Each may turn out to have a second subject.
    pub held_labels: OrderedSet<Box<str>>,
    /// The predicates that are known to link.
    pub linking: Linking,
    /// The IRIs that are declared as OWL classes, datatypes or properties.
    pub kinds: OrderedSet<(Box<str>, Entity)>,
    /// How `LABEL` lines last spelt the IRIs in their brackets.
    pub datatype_names: OrderedMap<Arc<str>, String>,
    /// The last base that a HOWL input declared.
    pub base: Option<String>,
    /// If the last HOWL input was of version 0.2, the default types of its predicates, by IRI.
    pub legacy_types: Option<OrderedMap<Box<str>, Datatype>>,
}

fn iri_of(term: Term<'_>) -> Option<&str> {
    if let Term::Iri(iri) = term { Some(iri) } else { None }
}

/// Asserts the `later` labels again, in `labels`.
fn append_labels(labels: &mut OrderedMap<Box<str>, Label>, later: OrderedMap<Box<str>, Label>) {
    for (text, later) in later {
        match labels.entry(text) {
            Entry::Vacant(entry) => _ = entry.insert(later),
            Entry::Occupied(mut entry) => {
                entry.get_mut().assert_of(later.target.as_term());
                if let LabelOrigin::Ambiguous(rival) = &later.origin {
                    entry.get_mut().assert_of(rival.as_term());
                }
            }
        }
    }
}

impl Label {
    /// The default datatypes; none means plain text.
    pub fn datatypes(&self) -> &[Datatype] {
        if let LabelOrigin::Declared(datatypes) = &self.origin { datatypes } else { &[] }
    }

    /// Whether it is declared, so that no statement can change it.
    #[inline]
    pub fn is_declared(&self) -> bool {
        matches!(self.origin, LabelOrigin::Declared(_))
    }

    /// Whether it becomes ambiguous if it is asserted of `subject`.
    fn has_rival_in(&self, subject: Term<'_>) -> bool {
        matches!(self.origin, LabelOrigin::Asserted) && self.target.as_term() != subject
    }

    fn assert_of(&mut self, subject: Term<'_>) {
        if self.has_rival_in(subject) {
            self.origin = LabelOrigin::Ambiguous(Box::new(subject.into()));
        }
    }
}

impl Names {
    /// Records `LABEL text: target`, which replaces any earlier meaning.
    pub fn declare(&mut self, text: &str, target: Term<'_>, datatypes: &[Datatype]) {
        match (target, datatypes.first()) {
            (Term::Iri(predicate), Some(Datatype::Link)) => self.linking.insert(predicate),
            (Term::Iri(predicate), Some(Datatype::Iri(_) | Datatype::Language(..))) => {
                self.linking.insert_data_property(predicate);
            }
            _ => {}
        }
        // Most labels have none, and the empty default takes no memory.
        let datatypes = if datatypes.is_empty() { Arc::default() } else { datatypes.into() };
        self.labels.insert(text.into(), Label { target: target.into(), origin: LabelOrigin::Declared(datatypes) });
    }

    /// Takes note that `subject` is of the type `class`, if that declares a class, a datatype or a property.
    pub fn learn_kind(&mut self, subject: &str, class: &str) {
        if let Some(kind) = Form::declared_by(class)
            && kind != Entity::NamedIndividual
        {
            self.kinds.insert((subject.into(), kind));
        }
    }

    /// Whether the text of a statement with this predicate can name its subject.
    #[inline]
    pub fn gives_label(predicate: &str) -> bool {
        predicate == rdfs::LABEL || FALLBACK_LABEL_PREDICATES.contains(&predicate)
    }

    /// Takes note of `quad` if it gives its subject a label that can serve as a name, or shows that a predicate links.
    #[inline]
    pub fn learn(&mut self, quad: &Quad<'_>) {
        self.learn_after(None, quad);
    }

    /// The same, if these names are only what has changed since the `earlier` ones.
    #[inline]
    pub fn learn_after(&mut self, earlier: Option<&Names>, quad: &Quad<'_>) {
        let Term::Literal(Literal { text, .. }) = quad.object else {
            return self.linking.learn(iri_of(quad.subject), quad.predicate, iri_of(quad.object));
        };
        if !Self::gives_label(quad.predicate) || label_fault(text).is_some() {
            return;
        }
        let (labels, earlier) = match quad.predicate {
            rdfs::LABEL => (&mut self.labels, earlier.map(|names| &names.labels)),
            _ => (&mut self.fallback_labels, earlier.map(|names| &names.fallback_labels)),
        };
        if let Some(label) = labels.get_mut(text) {
            return label.assert_of(quad.subject);
        }
        let mut label = match earlier.and_then(|labels| labels.get(text)) {
            None => Label { target: quad.subject.into(), origin: LabelOrigin::Asserted },
            Some(label) if label.has_rival_in(quad.subject) => label.clone(),
            Some(_) => return,
        };
        label.assert_of(quad.subject);
        labels.insert(text.into(), label);
    }

    /// Takes over what `later` has learnt from the statements that follow.
    pub fn append(&mut self, later: Names) {
        append_labels(&mut self.labels, later.labels);
        append_labels(&mut self.fallback_labels, later.fallback_labels);
        self.linking.append(later.linking);
    }
}

impl Sink for Names {
    fn quad(&mut self, quad: &Quad<'_>) -> Result<(), Fault> {
        let Term::Iri(subject) = quad.subject else { return Ok(()) };
        self.learn(quad);
        if let (rdf::TYPE, Term::Iri(class)) = (quad.predicate, quad.object) {
            self.learn_kind(subject, class);
        }
        Ok(())
    }

    fn hint(&mut self, hint: Hint<'_>) {
        match hint {
            Hint::Prefix { name, namespace } => {
                self.prefixes.insert(name.into(), namespace.into());
            }
            Hint::Label { text, target, datatypes } if label_fault(text).is_none() => {
                self.declare(text, target, datatypes);
            }
            _ => {}
        }
    }
}
