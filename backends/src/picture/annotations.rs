//! The blank nodes that only say something about a statement: OWL's annotated axioms, and RDF's reifiers.

use foldhash::{HashMap, HashSet};
use xlat_ir::owl::Expr;
use xlat_ir::vocab::{owl, rdf};
use xlat_ir::{Description, Index, Node, QuadIds, TermId};

use super::shapes::{Shape, Shapes, Site, only, typing};

/// The class of a node that points at a statement, and its predicates for the three terms.
const FRAMES: [(&str, [&str; 3]); 3] = [
    (owl::AXIOM, [owl::ANNOTATED_SOURCE, owl::ANNOTATED_PROPERTY, owl::ANNOTATED_TARGET]),
    (owl::ANNOTATION, [owl::ANNOTATED_SOURCE, owl::ANNOTATED_PROPERTY, owl::ANNOTATED_TARGET]),
    (rdf::STATEMENT, [rdf::SUBJECT, rdf::PREDICATE, rdf::OBJECT]),
];

/// A statement about a statement.
pub struct Note {
    pub position: u32,
    /// 1, or more if it is about another note.
    pub depth: usize,
}

/// A blank node that is about a statement.
struct Annotator {
    /// That statement, as the node spells it.
    about: QuadIds,
    /// The positions of the statements that spell it.
    frame: Vec<u32>,
    /// The positions of its other statements. There is at least one.
    says: Vec<u32>,
}

fn annotator(index: &Index<'_>, description: &Description) -> Option<Annotator> {
    let (graph, positions) = (description.graph, index.positions(description));
    let framed = |(class, predicates): (&str, [&str; 3])| {
        let [subject, predicate, object] = predicates.map(|predicate| only(index, positions, predicate));
        let frame = [subject?, predicate?, object?];
        let class = typing(index, (graph, description.subject), class)?;
        Some((frame.map(|at| index.quad(at).object), [&frame[..], &[class]].concat()))
    };
    let reifying = || {
        let at = only(index, positions, rdf::REIFIES)?;
        let Node::Triple(parts) = index.data.node(index.quad(at).object) else { return None };
        Some((parts, vec![at]))
    };
    let ([subject, predicate, object], frame) = FRAMES.into_iter().find_map(framed).or_else(reifying)?;
    let says: Vec<_> = positions.iter().copied().filter(|at| !frame.contains(at)).collect();
    (!says.is_empty()).then_some(Annotator { about: QuadIds { subject, predicate, object, graph }, frame, says })
}

/// For each list and expression, the first node with the same content. OWL API annotates a copy.
fn originals(shapes: &Shapes<'_, '_>) -> HashMap<Site, TermId> {
    let mut originals = HashMap::default();
    let mut expressions: HashMap<&Expr<TermId>, TermId> = HashMap::default();
    for (&site, shape) in &shapes.found {
        if let Shape::Expression(expr) = shape {
            originals.insert(site, *expressions.entry(expr).or_insert(site.1));
        }
    }
    let mut lists: HashMap<Vec<TermId>, TermId> = HashMap::default();
    for (&site, shape) in &shapes.found {
        if let Shape::List(items) = shape {
            let items = items.iter().map(|&item| originals.get(&(site.0, item)).copied().unwrap_or(item)).collect();
            originals.insert(site, *lists.entry(items).or_insert(site.1));
        }
    }
    originals
}

/// The annotators, by the position of the statement that they are about.
fn by_statement(index: &Index<'_>, shapes: &Shapes<'_, '_>) -> HashMap<u32, Vec<Annotator>> {
    let data = index.data;
    let originals = originals(shapes);
    let by_content = |quad: QuadIds| {
        let original = |term| originals.get(&(quad.graph, term)).copied();
        let (subject, object) = (original(quad.subject), original(quad.object));
        subject.or(object)?;
        Some(QuadIds { subject: subject.unwrap_or(quad.subject), object: object.unwrap_or(quad.object), ..quad })
    };
    let copied: HashMap<QuadIds, u32> =
        data.quad_ids().iter().zip(0..).filter_map(|(&quad, at)| Some((by_content(quad)?, at))).collect();
    let mut as_source: HashMap<TermId, u32> = HashMap::default();
    for quad in data.quad_ids().iter().filter(|quad| data.predicate(quad.predicate) == owl::ANNOTATED_SOURCE) {
        *as_source.entry(quad.object).or_default() += 1;
    }

    let mut found: HashMap<u32, Vec<Annotator>> = HashMap::default();
    for description in index.descriptions() {
        let node = description.subject;
        if index.is_local_blank(node, as_source.get(&node).copied().unwrap_or(0))
            && let Some(annotator) = annotator(index, description)
            && let Some(at) =
                data.position(annotator.about).or_else(|| copied.get(&by_content(annotator.about)?).copied())
        {
            found.entry(at).or_default().push(annotator);
        }
    }
    found
}

/// The notes on each statement that is shown itself. It folds the statements of their nodes.
pub fn find(index: &Index<'_>, shapes: &mut Shapes<'_, '_>) -> HashMap<u32, Vec<Note>> {
    let mut annotators = by_statement(index, shapes);
    let nodes: HashSet<_> = annotators.values().flatten().map(|it| index.quad(it.frame[0]).subject).collect();
    let is_shown = |at: &u32| !shapes.is_folded[*at as usize] && !nodes.contains(&index.quad(*at).subject);
    let shown: Vec<u32> = annotators.keys().copied().filter(is_shown).collect();

    let mut found: HashMap<u32, Vec<Note>> = HashMap::default();
    for statement in shown {
        let mut open = vec![Note { position: statement, depth: 0 }];
        while let Some(note) = open.pop() {
            for Annotator { about, frame, says } in annotators.remove(&note.position).into_iter().flatten().rev() {
                shapes.fold(&frame);
                shapes.fold(&says);
                let real = index.quad(note.position);
                let copies =
                    [about.subject, about.object].into_iter().filter(|&it| it != real.subject && it != real.object);
                for copy in copies {
                    shapes.hide_copy((about.graph, copy));
                }
                open.extend(says.into_iter().rev().map(|position| Note { position, depth: note.depth + 1 }));
            }
            if note.depth > 0 {
                found.entry(statement).or_default().push(note);
            }
        }
    }
    found
}
