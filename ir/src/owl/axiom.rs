//! Axioms and annotations. One table gives each kind its name, its arguments and its triples.

use super::expression::{Expr, Op, RulePart, Sort};
use super::signature::{DATA_PROPERTY, Entity, Role, Signature};
use crate::vocab::{owl, rdfs};

/// An axiom over terms of type `T`. The arguments are those of the functional syntax, in its order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Axiom<T> {
    /// Its kind.
    pub form: Form,
    /// Its arguments.
    pub args: Vec<Expr<T>>,
    /// Its annotations.
    pub annotations: Vec<Annotation<T>>,
}

/// An annotation of an ontology, an axiom or an annotation.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Annotation<T> {
    /// An annotation property.
    pub property: T,
    /// An IRI, an anonymous individual or a literal.
    pub value: T,
    /// Its own annotations.
    pub annotations: Vec<Annotation<T>>,
}

/// What an ontology says about itself.
#[derive(Clone, Debug)]
pub struct Header<T> {
    /// Its IRI, or a blank node if it has none.
    pub node: T,
    /// Its version IRI.
    pub version: Option<T>,
    /// What it imports.
    pub imports: Vec<T>,
    /// Its annotations.
    pub annotations: Vec<Annotation<T>>,
}

/// A kind of axiom.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Form(u8);

/// The triples of an axiom whose arguments are `a`, `b`, …
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mapping {
    /// `a rdf:type CLASS`, and the functional syntax wraps it in `Declaration`.
    Declaration(&'static str),
    /// `a rdf:type CLASS`
    Typed(&'static str),
    /// `a PREDICATE b`
    Link(&'static str),
    /// `b PREDICATE a`
    Backlink(&'static str),
    /// `a PREDICATE b . b PREDICATE c`
    Equal(&'static str),
    /// `a PREDICATE b` for two, and for more a node of `CLASS` with `owl:members`.
    Disjoint(&'static str, &'static str),
    /// `a PREDICATE (b c …)`
    List(&'static str),
    /// `b a c`
    Assertion,
    /// An `owl:NegativePropertyAssertion` whose target has this predicate.
    Negative(&'static str),
    /// A `swrl:Imp` with the body `a` and the head `b`.
    Rule,
}

impl Form {
    /// All of them. Where two fit the same triples equally well, the first is meant.
    pub fn all() -> impl Iterator<Item = Form> + Clone {
        (0..FORMS.len() as u8).map(Form)
    }

    /// Its name in functional syntax; for a declaration, that of the entity. `SubObjectPropertyOf` has two forms.
    pub fn name(self) -> &'static str {
        FORMS[usize::from(self.0)].0
    }

    /// What it takes.
    pub fn signature(self) -> Signature {
        FORMS[usize::from(self.0)].1
    }

    /// Whether the functional syntax wraps it in `Declaration`.
    pub fn is_declaration(self) -> bool {
        matches!(self.mapping(), Mapping::Declaration(_))
    }

    pub(super) fn mapping(self) -> Mapping {
        FORMS[usize::from(self.0)].2
    }

    /// The kind of entity that a name of type `class` is declared to be.
    pub(crate) fn declared_by(class: &str) -> Option<Entity> {
        let form = Form::all().find(|form| matches!(form.mapping(), Mapping::Declaration(known) if known == class))?;
        form.signature().roles(1)?.next()?.entity()
    }
}

const FORMS: &[(&str, Signature, Mapping)] = {
    use crate::vocab::rdf;
    use Mapping::*;
    use Role::{Chain, Class, DataRange, Individual, Iri, Keys, Literal, Named, ObjectProperty, Subject, Value};
    const NOTE: Role = Named(Entity::AnnotationProperty);
    const PROPERTY: Signature = Signature::of(&[ObjectProperty]);
    const CLASSES: Signature = Signature::repeating(&[], &[Class], 2);
    const PROPERTIES: Signature = Signature::repeating(&[], &[ObjectProperty], 2);
    const DATA_PROPERTIES: Signature = Signature::repeating(&[], &[DATA_PROPERTY], 2);
    const INDIVIDUALS: Signature = Signature::repeating(&[], &[Individual], 2);
    const OBJECT_FACT: Signature = Signature::of(&[ObjectProperty, Individual, Individual]);
    const DATA_FACT: Signature = Signature::of(&[DATA_PROPERTY, Individual, Literal]);
    const UNION: Signature = Signature::repeating(&[Named(Entity::Class)], &[Class], 2);
    const DISJOINT: Mapping = Disjoint(owl::PROPERTY_DISJOINT_WITH, owl::ALL_DISJOINT_PROPERTIES);
    const fn of(roles: &'static [Role]) -> Signature {
        Signature::of(roles)
    }
    &[
        ("Class", of(&[Named(Entity::Class)]), Declaration(owl::CLASS)),
        ("Datatype", of(&[Named(Entity::Datatype)]), Declaration(rdfs::DATATYPE)),
        ("ObjectProperty", of(&[Named(Entity::ObjectProperty)]), Declaration(owl::OBJECT_PROPERTY)),
        ("DataProperty", of(&[DATA_PROPERTY]), Declaration(owl::DATATYPE_PROPERTY)),
        ("AnnotationProperty", of(&[NOTE]), Declaration(owl::ANNOTATION_PROPERTY)),
        ("NamedIndividual", of(&[Named(Entity::NamedIndividual)]), Declaration(owl::NAMED_INDIVIDUAL)),
        ("SubClassOf", of(&[Class, Class]), Link(rdfs::SUB_CLASS_OF)),
        ("EquivalentClasses", CLASSES, Equal(owl::EQUIVALENT_CLASS)),
        ("DisjointClasses", CLASSES, Disjoint(owl::DISJOINT_WITH, owl::ALL_DISJOINT_CLASSES)),
        ("DisjointUnion", UNION, List(owl::DISJOINT_UNION_OF)),
        ("HasKey", of(&[Class, Keys(Sort::Object), Keys(Sort::Data)]), List(owl::HAS_KEY)),
        ("DatatypeDefinition", of(&[Named(Entity::Datatype), DataRange]), Link(owl::EQUIVALENT_CLASS)),
        ("SubObjectPropertyOf", of(&[ObjectProperty, ObjectProperty]), Link(rdfs::SUB_PROPERTY_OF)),
        ("SubObjectPropertyOf", of(&[Chain, ObjectProperty]), Backlink(owl::PROPERTY_CHAIN_AXIOM)),
        ("EquivalentObjectProperties", PROPERTIES, Equal(owl::EQUIVALENT_PROPERTY)),
        ("DisjointObjectProperties", PROPERTIES, DISJOINT),
        ("InverseObjectProperties", of(&[ObjectProperty, ObjectProperty]), Link(owl::INVERSE_OF)),
        ("ObjectPropertyDomain", of(&[ObjectProperty, Class]), Link(rdfs::DOMAIN)),
        ("ObjectPropertyRange", of(&[ObjectProperty, Class]), Link(rdfs::RANGE)),
        ("FunctionalObjectProperty", PROPERTY, Typed(owl::FUNCTIONAL_PROPERTY)),
        ("InverseFunctionalObjectProperty", PROPERTY, Typed(owl::INVERSE_FUNCTIONAL_PROPERTY)),
        ("ReflexiveObjectProperty", PROPERTY, Typed(owl::REFLEXIVE_PROPERTY)),
        ("IrreflexiveObjectProperty", PROPERTY, Typed(owl::IRREFLEXIVE_PROPERTY)),
        ("SymmetricObjectProperty", PROPERTY, Typed(owl::SYMMETRIC_PROPERTY)),
        ("AsymmetricObjectProperty", PROPERTY, Typed(owl::ASYMMETRIC_PROPERTY)),
        ("TransitiveObjectProperty", PROPERTY, Typed(owl::TRANSITIVE_PROPERTY)),
        ("SubDataPropertyOf", of(&[DATA_PROPERTY, DATA_PROPERTY]), Link(rdfs::SUB_PROPERTY_OF)),
        ("EquivalentDataProperties", DATA_PROPERTIES, Equal(owl::EQUIVALENT_PROPERTY)),
        ("DisjointDataProperties", DATA_PROPERTIES, DISJOINT),
        ("DataPropertyDomain", of(&[DATA_PROPERTY, Class]), Link(rdfs::DOMAIN)),
        ("DataPropertyRange", of(&[DATA_PROPERTY, DataRange]), Link(rdfs::RANGE)),
        ("FunctionalDataProperty", of(&[DATA_PROPERTY]), Typed(owl::FUNCTIONAL_PROPERTY)),
        ("SameIndividual", INDIVIDUALS, Equal(owl::SAME_AS)),
        ("DifferentIndividuals", INDIVIDUALS, Disjoint(owl::DIFFERENT_FROM, owl::ALL_DIFFERENT)),
        ("ClassAssertion", of(&[Class, Individual]), Backlink(rdf::TYPE)),
        ("ObjectPropertyAssertion", OBJECT_FACT, Assertion),
        ("DataPropertyAssertion", DATA_FACT, Assertion),
        ("NegativeObjectPropertyAssertion", OBJECT_FACT, Negative(owl::TARGET_INDIVIDUAL)),
        ("NegativeDataPropertyAssertion", DATA_FACT, Negative(owl::TARGET_VALUE)),
        ("AnnotationAssertion", of(&[NOTE, Subject, Value]), Assertion),
        ("SubAnnotationPropertyOf", of(&[NOTE, NOTE]), Link(rdfs::SUB_PROPERTY_OF)),
        ("AnnotationPropertyDomain", of(&[NOTE, Iri]), Link(rdfs::DOMAIN)),
        ("AnnotationPropertyRange", of(&[NOTE, Iri]), Link(rdfs::RANGE)),
        ("DLSafeRule", of(&[Role::Body, Role::Head]), Rule),
    ]
};

/// Sorts the items from position `from` on, and drops those that repeat.
fn make_set<T: Ord>(items: &mut Vec<T>, from: usize) {
    let mut set = items.split_off(from.min(items.len()));
    set.sort();
    set.dedup();
    items.append(&mut set);
}

fn normalise<T: Ord + Clone>(expr: &mut Expr<T>) {
    let Expr::Apply(op, _, args) = expr else { return };
    for arg in args.iter_mut() {
        normalise(arg);
    }
    match (op, &args[..]) {
        (Op::And | Op::Or | Op::OneOf | Op::Keys | Op::Rule(RulePart::Body | RulePart::Head), _) => make_set(args, 0),
        (Op::Facets, [datatype, facets @ ..]) => {
            let mut pairs = facets.chunks(2).collect();
            make_set(&mut pairs, 0);
            *args = [datatype].into_iter().chain(pairs.into_iter().flatten()).cloned().collect();
        }
        _ => {}
    }
}

fn normalise_annotations<T: Ord>(annotations: &mut Vec<Annotation<T>>) {
    for annotation in annotations.iter_mut() {
        normalise_annotations(&mut annotation.annotations);
    }
    make_set(annotations, 0);
}

impl<T> Axiom<T> {
    /// Shows `visit` each entity and anonymous individual in the arguments, with the kind that it is used as.
    pub fn entities(&self, visit: &mut impl FnMut(&T, Entity)) {
        self.form.signature().entities(&self.args, visit);
    }
}

impl<T: Ord + Clone> Axiom<T> {
    /// This axiom with its sets in order, so that two are structurally equal if their keys are equal.
    pub fn key(&self) -> Self {
        let mut key = self.clone();
        for arg in &mut key.args {
            normalise(arg);
        }
        normalise_annotations(&mut key.annotations);
        match self.form.mapping() {
            Mapping::Equal(_) | Mapping::Disjoint(..) => make_set(&mut key.args, 0),
            Mapping::List(owl::DISJOINT_UNION_OF) => make_set(&mut key.args, 1),
            _ => {}
        }
        key
    }
}
