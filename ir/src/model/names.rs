//! Prefixes, labels and declarations: what a context gives to readers and writers.

use std::sync::Arc;

use crate::conventions::howl::linking::Linking;
use crate::conventions::howl::{Datatype, FALLBACK_LABEL_PREDICATES, label_fault};
use crate::owl::{Entity, Form};
use crate::vocab::{rdf, rdfs};
use crate::{Fault, Hint, OrderedMap, OrderedSet, OwnedTerm, Quad, Sink, Term};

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

impl Label {
    /// The default datatypes; none means plain text.
    pub fn datatypes(&self) -> &[Datatype] {
        if let LabelOrigin::Declared(datatypes) = &self.origin { datatypes } else { &[] }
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
        self.labels
            .insert(text.into(), Label { target: target.into(), origin: LabelOrigin::Declared(datatypes.into()) });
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
        let Term::Literal(literal) = quad.object else {
            return self.linking.learn(iri_of(quad.subject), quad.predicate, iri_of(quad.object));
        };
        if !Self::gives_label(quad.predicate) || label_fault(literal.text).is_some() {
            return;
        }
        let target = OwnedTerm::from(quad.subject);
        let labels = if quad.predicate == rdfs::LABEL { &mut self.labels } else { &mut self.fallback_labels };
        match labels.get_mut(literal.text) {
            None => {
                labels.insert(literal.text.into(), Label { target, origin: LabelOrigin::Asserted });
            }
            Some(label) if matches!(label.origin, LabelOrigin::Asserted) && label.target != target => {
                label.origin = LabelOrigin::Ambiguous(Box::new(target));
            }
            Some(_) => {}
        }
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
