//! The order of an ontology as OWL API saves it: the declarations, each entity under a heading, and then all else.

use foldhash::{HashMap, HashSet};
use xlat_ir::conventions::ofn::SECTIONS;
use xlat_ir::owl::{Entity, Found};
use xlat_ir::{Index, OrderedMap, TermId};

/// The kinds of entity, in the order of their declarations.
const DECLARED: [Entity; 6] = [
    Entity::Class,
    Entity::ObjectProperty,
    Entity::DataProperty,
    Entity::AnnotationProperty,
    Entity::NamedIndividual,
    Entity::Datatype,
];

/// The axioms about one subject.
pub struct Group<'f> {
    pub subject: TermId,
    /// The place of its kind in [`SECTIONS`], if it is an entity.
    pub section: Option<usize>,
    pub axioms: Vec<&'f Found>,
}

/// The axioms of an ontology in their order. Within each part, that is the order of the source.
pub struct Outline<'f> {
    pub declarations: Vec<&'f Found>,
    pub groups: Vec<Group<'f>>,
}

impl<'f> Outline<'f> {
    pub fn new(index: &Index<'_>, axioms: &'f [Found]) -> Self {
        let mut in_order: Vec<_> = axioms.iter().collect();
        in_order.sort_by_key(|found| found.position);
        let (mut declarations, others): (Vec<_>, Vec<_>) =
            in_order.into_iter().partition(|found| found.axiom.form.is_declaration());
        declarations.sort_by_cached_key(|found| {
            let kind = kind_of_subject(index, found);
            DECLARED.iter().position(|&known| Some(known) == kind)
        });

        let sections = sections(axioms);
        let mut groups: OrderedMap<_, Vec<_>> = OrderedMap::default();
        let mut annotations = HashSet::default();
        for found in others {
            let subject = index.quad(found.position).subject;
            if found.axiom.form.name() == "AnnotationAssertion" {
                annotations.insert(found.position);
            }
            let section = match index.data.iri(subject) {
                Some(_) => kind_of_subject(index, found).map(section).or_else(|| Some(sections.get(&subject)?.1)),
                None => None,
            };
            groups.entry((section, subject)).or_default().push(found);
        }
        let mut groups: Vec<_> =
            groups.into_iter().map(|((section, subject), axioms)| Group { subject, section, axioms }).collect();
        groups.sort_by_key(|group| group.section.unwrap_or(SECTIONS.len()));
        for group in groups.iter_mut().filter(|group| group.section.is_some()) {
            group.axioms.sort_by_key(|found| !annotations.contains(&found.position));
        }
        Outline { declarations, groups }
    }
}

fn section(kind: Entity) -> usize {
    SECTIONS.iter().take_while(|section| section.kind != kind).count()
}

/// The kind that `found` gives to the subject of its main triple.
fn kind_of_subject(index: &Index<'_>, found: &Found) -> Option<Entity> {
    let subject = index.quad(found.position).subject;
    let mut kind = None;
    found.axiom.entities(&mut |&id, entity| {
        if id == subject {
            kind.get_or_insert(entity);
        }
    });
    kind
}

/// For each entity, whether it lacks a declaration, and the section that holds its annotations.
fn sections(axioms: &[Found]) -> HashMap<TermId, (bool, usize)> {
    let mut sections = HashMap::default();
    for Found { axiom, .. } in axioms {
        axiom.entities(&mut |&id, kind| {
            let choice = (!axiom.form.is_declaration(), section(kind));
            let best = sections.entry(id).or_insert(choice);
            *best = choice.min(*best);
        });
    }
    sections
}
