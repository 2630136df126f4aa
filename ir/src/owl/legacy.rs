//! The triples of OWL 1 and of early SWRL editors that OWL 2 spells otherwise or not at all, by tables 5, 6, 14, 15, 16
//! and 18 of "OWL 2 Mapping to RDF Graphs". What needs no new term is left to a loose [`Matcher`](super::Matcher).

use bumpalo::Bump;
use foldhash::{HashMap, HashSet};

use super::finder::reified;
use super::respelling::Respelling;
use crate::vocab::{dcterms, owl, rdf, rdfs, swrl, xsd};
use crate::{Blank, BlankId, Dataset, Fault, Hint, Index, OrderedMap, Quad, QuadIds, Sink, Tag, Term, TermId};

/// The types beside which `rdf:Property` says nothing.
const PROPERTY_TYPES: [&str; 8] = [
    owl::OBJECT_PROPERTY,
    owl::DATATYPE_PROPERTY,
    owl::ANNOTATION_PROPERTY,
    owl::ONTOLOGY_PROPERTY,
    owl::FUNCTIONAL_PROPERTY,
    owl::INVERSE_FUNCTIONAL_PROPERTY,
    owl::TRANSITIVE_PROPERTY,
    owl::SYMMETRIC_PROPERTY,
];

/// What becomes of one triple.
#[derive(Clone, Copy)]
enum Edit {
    Remove,
    /// It gets this predicate and object.
    Replace(&'static str, Term<'static>),
    /// It is removed, and this class stands for its subject everywhere.
    Substitute(&'static str),
    /// Its subject, a rule, becomes a blank node that keeps the IRI in an annotation.
    Unname,
}

/// A dataset in the spelling of OWL 2.
pub struct Modernised {
    /// The dataset.
    pub data: Dataset,
    /// The positions in the original of the triples that were changed.
    pub changes: Vec<(u32, Respelling)>,
}

/// `data` in the spelling of OWL 2, unless it has that already.
pub fn modernise(data: &Dataset) -> Option<Modernised> {
    let survey = Survey::new(data);
    let mut edits: OrderedMap<u32, (Edit, Respelling)> =
        data.quad_ids().iter().zip(0..).filter_map(|(&quad, at)| Some((at, survey.edit(quad)?))).collect();
    if edits.is_empty() {
        return None;
    }
    // A triple that is annotated is meant as it is, and so is a type that an OWL syntax has asserted.
    let annotated = annotated(data);
    let asserted: HashSet<_> = data.notes().stated.iter().map(|&(at, _)| at).collect();
    edits.retain(|at, &mut (_, why)| {
        let is_meant = annotated.contains(at) || why == Respelling::ImpliedType && asserted.contains(at);
        !is_meant
    });

    let arena = Bump::new();
    let mut editor = Editor::new(data, &edits, &arena);
    data.replay_with_hints(&mut editor).ok()?;
    Some(Modernised { data: editor.out, changes: edits.iter().map(|(&at, &(_, why))| (at, why)).collect() })
}

/// The positions of the triples that an `owl:Axiom` or an `owl:Annotation` is about.
fn annotated(data: &Dataset) -> HashSet<u32> {
    if data.find_iri(owl::ANNOTATED_SOURCE).is_none() {
        return HashSet::default();
    }
    let index = Index::new(data);
    let nodes = index.descriptions().iter().filter(|it| data.is_blank(it.subject));
    nodes.filter_map(|it| data.position(reified(&index, it.graph, it.subject)?)).collect()
}

/// What must be known of the whole dataset to judge one triple.
struct Survey<'d> {
    data: &'d Dataset,
    /// What stands as an argument of an atom or in a list. It is gathered only if there are variables.
    arguments: HashSet<TermId>,
    /// The ontologies that are only referred to.
    mentioned: HashSet<TermId>,
}

impl<'d> Survey<'d> {
    fn new(data: &'d Dataset) -> Self {
        let mut arguments = HashSet::default();
        if data.find_iri(swrl::VARIABLE).is_some() {
            let places = [swrl::ARGUMENT1, swrl::ARGUMENT2, rdf::FIRST].map(|iri| data.find_iri(iri));
            let quads = data.quad_ids().iter().filter(|quad| places.contains(&Some(quad.predicate)));
            arguments.extend(quads.map(|quad| quad.object));
        }
        Survey { data, arguments, mentioned: mentioned_ontologies(data) }
    }

    /// Whether the subject of `quad` is of one of `classes`.
    fn is_a(&self, quad: QuadIds, classes: &[&str]) -> bool {
        let Some(predicate) = self.data.find_iri(rdf::TYPE) else { return false };
        let mut classes = classes.iter().filter_map(|class| self.data.find_iri(class));
        classes.any(|object| self.data.position(QuadIds { predicate, object, ..quad }).is_some())
    }

    fn edit(&self, quad: QuadIds) -> Option<(Edit, Respelling)> {
        match (self.data.predicate(quad.predicate), self.data.iri(quad.object)?) {
            (rdf::TYPE, class) => self.of_type(quad, class),
            (predicate, rdf::NIL) => Some((self.of_empty_list(quad, predicate)?, Respelling::EmptyList)),
            _ => None,
        }
    }

    fn of_type(&self, quad: QuadIds, class: &str) -> Option<(Edit, Respelling)> {
        let name = self.data.iri(quad.subject);
        let retyped = |class| Edit::Replace(rdf::TYPE, Term::Iri(class));
        let is_implied = match class {
            rdfs::CLASS => self.is_a(quad, &[owl::CLASS, rdfs::DATATYPE, owl::DATA_RANGE, owl::RESTRICTION]),
            owl::CLASS => name.is_none() && self.is_a(quad, &[owl::RESTRICTION]),
            rdf::PROPERTY => self.is_a(quad, &PROPERTY_TYPES),
            rdf::LIST | swrl::ATOM_LIST => name == Some(rdf::NIL),
            _ => false,
        };
        Some(match class {
            _ if is_implied => (Edit::Remove, Respelling::ImpliedType),
            owl::DATA_RANGE => (retyped(rdfs::DATATYPE), Respelling::DataRange),
            owl::ONTOLOGY_PROPERTY => (retyped(owl::ANNOTATION_PROPERTY), Respelling::OntologyProperty),
            owl::DEPRECATED_CLASS | owl::DEPRECATED_PROPERTY => {
                let yes = Term::literal("true", Tag::Datatype(xsd::BOOLEAN));
                (Edit::Replace(owl::DEPRECATED, yes), Respelling::Deprecated)
            }
            owl::ONTOLOGY if self.mentioned.contains(&quad.subject) => (Edit::Remove, Respelling::MentionedOntology),
            swrl::IMP if name.is_some() => (Edit::Unname, Respelling::NamedRule),
            swrl::BUILTIN_CLASS => (Edit::Remove, Respelling::IdleRuleType),
            swrl::VARIABLE if !self.arguments.contains(&quad.subject) => (Edit::Remove, Respelling::IdleRuleType),
            _ => return None,
        })
    }

    fn of_empty_list(&self, quad: QuadIds, predicate: &str) -> Option<Edit> {
        let class = match predicate {
            owl::UNION_OF | owl::ONE_OF => owl::NOTHING,
            owl::INTERSECTION_OF => owl::THING,
            _ => return None,
        };
        if self.is_a(quad, &[owl::DATA_RANGE, rdfs::DATATYPE]) {
            let no_literal = Edit::Replace(owl::DATATYPE_COMPLEMENT_OF, Term::Iri(rdfs::LITERAL));
            return (predicate == owl::ONE_OF).then_some(no_literal);
        }
        if self.data.is_blank(quad.subject) {
            Some(Edit::Substitute(class))
        } else {
            Some(Edit::Replace(owl::EQUIVALENT_CLASS, Term::Iri(class)))
        }
    }
}

/// The ontologies that others refer to, and of which nothing is said but their type. One ontology is always left.
fn mentioned_ontologies(data: &Dataset) -> HashSet<TermId> {
    let typing = (data.find_iri(rdf::TYPE), data.find_iri(owl::ONTOLOGY));
    let is_typing = |quad: &&QuadIds| (Some(quad.predicate), Some(quad.object)) == typing;
    let all: Vec<_> = data.quad_ids().iter().filter(is_typing).map(|quad| quad.subject).collect();
    if all.len() < 2 {
        return HashSet::default();
    }
    let named: HashSet<_> = all.iter().copied().filter(|&id| data.iri(id).is_some()).collect();
    let mut mentioned: HashSet<_> =
        data.quad_ids().iter().map(|quad| quad.object).filter(|id| named.contains(id)).collect();
    for quad in data.quad_ids().iter().filter(|quad| !is_typing(quad)) {
        mentioned.remove(&quad.subject);
    }
    if all.iter().all(|id| mentioned.contains(id)) {
        mentioned.remove(&all[0]);
    }
    mentioned
}

/// Takes the quads of a dataset in order, and collects them as edited.
struct Editor<'e> {
    edits: &'e OrderedMap<u32, (Edit, Respelling)>,
    /// The class that stands for each empty union, intersection or enumeration.
    classes: HashMap<Term<'e>, Term<'e>>,
    /// The node that stands for each rule with an IRI, as a subject.
    rules: HashMap<Term<'e>, Term<'e>>,
    position: u32,
    out: Dataset,
}

impl<'e> Editor<'e> {
    fn new(data: &'e Dataset, edits: &'e OrderedMap<u32, (Edit, Respelling)>, arena: &'e Bump) -> Self {
        let (mut classes, mut rules) = (HashMap::default(), HashMap::default());
        for (&at, &(edit, _)) in edits {
            let subject = data.term(data.quad_ids()[at as usize].subject, arena);
            if let Edit::Substitute(class) = edit {
                classes.insert(subject, Term::Iri(class));
            } else if let Edit::Unname = edit {
                // No input has this scope.
                rules.insert(subject, Term::Blank(Blank { scope: u32::MAX, id: BlankId::Fresh(at.into()) }));
            }
        }
        Editor { edits, classes, rules, position: 0, out: Dataset::new() }
    }
}

impl Sink for Editor<'_> {
    fn quad(&mut self, quad: &Quad<'_>) -> Result<(), Fault> {
        let edit = self.edits.get(&self.position).map(|&(edit, _)| edit);
        self.position += 1;
        let class = self.classes.get(&quad.subject);
        if class.is_some() && (quad.predicate, quad.object) == (rdf::TYPE, Term::Iri(owl::CLASS)) {
            return Ok(());
        }
        let subject = *class.or(self.rules.get(&quad.subject)).unwrap_or(&quad.subject);
        let edited = Quad { subject, object: *self.classes.get(&quad.object).unwrap_or(&quad.object), ..*quad };
        match edit {
            None => self.out.quad(&edited),
            Some(Edit::Remove | Edit::Substitute(_)) => Ok(()),
            Some(Edit::Replace(predicate, object)) => self.out.quad(&Quad { predicate, object, ..edited }),
            Some(Edit::Unname) => {
                self.out.quad(&edited)?;
                self.out.quad(&Quad { predicate: dcterms::IDENTIFIER, object: quad.subject, ..edited })
            }
        }
    }

    fn hint(&mut self, hint: Hint<'_>) {
        match hint {
            Hint::TopLevel { subject, graph } => {
                self.out.hint(Hint::TopLevel { subject: *self.rules.get(&subject).unwrap_or(&subject), graph });
            }
            _ => self.out.hint(hint),
        }
    }
}
