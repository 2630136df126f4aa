//! The order of an ontology as OWL API saves it: the declarations, each entity under a heading, and then all else.

use std::borrow::Borrow;

use xlat_ir::conventions::ofn::{SECTIONS, Section};
use xlat_ir::owl::{Axioms, Entity, Entry, Found};
use xlat_ir::{Blank, BlankId, Index, Node, TermId};

use crate::shared::spelling::blanks::BlankLabels;

/// The kinds of entity, in the order of their declarations.
const DECLARED: [Entity; 6] = [
    Entity::Class,
    Entity::ObjectProperty,
    Entity::DataProperty,
    Entity::AnnotationProperty,
    Entity::NamedIndividual,
    Entity::Datatype,
];

/// The axioms of an ontology in their order. Within each part, that is the order of the source.
pub struct Outline<'f> {
    pub axioms: &'f Axioms,
    pub declarations: Vec<&'f Entry>,
    /// The sections that have axioms. Those of one entity are adjacent, and its annotations come first.
    pub sections: Vec<(&'static Section, Vec<&'f Entry>)>,
    /// The axioms whose subject is no entity. Those of one subject are adjacent.
    pub others: Vec<&'f Entry>,
}

/// `entries` in runs whose main triples have one subject.
pub fn by_subject<'e, E: Borrow<Entry>>(index: &Index<'_>, entries: &'e [E]) -> impl Iterator<Item = &'e [E]> {
    entries.chunk_by(|a, b| subject(index, a.borrow()) == subject(index, b.borrow()))
}

/// The subject of the main triple of an axiom.
pub fn subject(index: &Index<'_>, entry: &Entry) -> TermId {
    index.quad(entry.position).subject
}

impl<'f> Outline<'f> {
    pub fn new(index: &Index<'_>, axioms: &'f Axioms, blanks: &BlankLabels<'_>) -> Self {
        // Labels that will be needed are made now, while little else is held.
        if axioms.entries().iter().any(|entry| is_about_anonymous(index, entry)) {
            blanks.make_up();
        }
        let (entries, kinds) = (axioms.entries(), Kinds::of(index, axioms));
        let mut in_order: Vec<u32> = (0..entries.len() as u32).collect();
        in_order.sort_by_key(|&number| entries[number as usize].position);

        let mut declarations = vec![Vec::new(); DECLARED.len() + 1];
        let (mut sections, mut others) = (vec![Vec::new(); SECTIONS.len()], Vec::new());
        let mut is_annotation = vec![false; index.data.len()];
        for number in in_order {
            let (entry, kind) = (&entries[number as usize], kinds.of_subjects[number as usize]);
            let subject = subject(index, entry);
            is_annotation[entry.position as usize] |= entry.form.name() == "AnnotationAssertion";
            if entry.form.is_declaration() {
                declarations[DECLARED.iter().position(|&it| Some(it) == kind).map_or(0, |at| at + 1)].push(entry);
            } else if let Some(kind) = kind.or(kinds.of_terms[subject.index()].map(|(_, kind)| kind))
                && index.data.iri(subject).is_some()
            {
                sections[section(kind)].push(entry);
            } else {
                others.push(entry);
            }
        }

        let mut ranks = vec![0; index.data.term_count()];
        for entries in &mut sections {
            gather(index, entries, &mut ranks, |entry| is_annotation[entry.position as usize]);
        }
        gather(index, &mut others, &mut ranks, |_| false);
        let sections = SECTIONS.iter().zip(sections).filter(|(_, entries)| !entries.is_empty()).collect();
        Outline { axioms, declarations: declarations.concat(), sections, others }
    }
}

/// Whether `entry` asserts something of an individual that has neither an IRI nor a label.
fn is_about_anonymous(index: &Index<'_>, entry: &Entry) -> bool {
    matches!(entry.form.name(), "ObjectPropertyAssertion" | "DataPropertyAssertion" | "AnnotationAssertion")
        && matches!(index.data.node(subject(index, entry)), Node::Blank(Blank { id: BlankId::Fresh(_), .. }))
}

/// Moves the axioms of each subject to the first of them, and among those, any that `leads` to the front.
fn gather(index: &Index<'_>, entries: &mut [&Entry], ranks: &mut [u32], leads: impl Fn(&Entry) -> bool) {
    for (rank, entry) in entries.iter().enumerate().rev() {
        ranks[subject(index, entry).index()] = rank as u32;
    }
    entries.sort_by_key(|entry| (ranks[subject(index, entry).index()], !leads(entry)));
}

fn section(kind: Entity) -> usize {
    SECTIONS.iter().take_while(|section| section.kind != kind).count()
}

/// The kinds that the axioms give to their entities.
struct Kinds {
    /// By axiom, the one that it gives to the subject of its main triple.
    of_subjects: Vec<Option<Entity>>,
    /// By term, whether it lacks a declaration, and the kind whose section holds its annotations.
    of_terms: Vec<Option<(bool, Entity)>>,
}

impl Kinds {
    fn of(index: &Index<'_>, axioms: &Axioms) -> Self {
        let mut this = Kinds { of_subjects: Vec::new(), of_terms: vec![None; index.data.term_count()] };
        for Found { axiom, position, .. } in axioms.iter() {
            let (subject, is_use) = (index.quad(position).subject, !axiom.form.is_declaration());
            let mut of_subject = None;
            axiom.entities(&mut |&id, kind| {
                if id == subject {
                    of_subject.get_or_insert(kind);
                }
                let best = &mut this.of_terms[id.index()];
                if best.is_none_or(|(was_use, known)| (is_use, section(kind)) < (was_use, section(known))) {
                    *best = Some((is_use, kind));
                }
            });
            this.of_subjects.push(of_subject);
        }
        this
    }
}
