//! Which `owl:Axiom` and `owl:Annotation` nodes are exactly what `>` lines make.

use foldhash::HashMap;
use xlat_ir::conventions::howl::marks::Mark;
use xlat_ir::owl::{Expr, Matcher, Op, Sort};
use xlat_ir::vocab::{owl, rdf};
use xlat_ir::{Description, Index, QuadIds, TermId};

use super::expressions::reads_back;
use crate::shared::layout::MAX_NESTING;

/// A blank node with the four statements of an axiom, and more.
pub struct Axiom {
    pub node: TermId,
    /// The mark of its first line.
    pub mark: Mark,
    /// The positions of its type, source, property and target.
    pub frame: [u32; 4],
    /// The positions of its other statements. There is at least one.
    pub annotations: Vec<u32>,
    /// The nodes of its target, if that is a copy.
    pub copied: Vec<TermId>,
}

struct Candidate {
    axiom: Axiom,
    /// The position of the statement that it is about.
    annotated: u32,
    /// How many of the references to it are not yet known to come from folded axioms.
    references: u32,
    /// How many levels of `>` lines hang from it.
    height: usize,
}

/// The expressions and lists that are values of one subject, by predicate and content, with their positions.
type Originals = HashMap<(TermId, Expr<TermId>), u32>;

struct Finder<'i, 'd> {
    index: &'i Index<'d>,
    /// By graph and subject. It is filled as copies ask for it.
    originals: HashMap<(Option<TermId>, TermId), Originals>,
}

/// The expression or the list of expressions at `node`, to which one statement leads, and its nodes.
fn content(index: &Index<'_>, graph: Option<TermId>, node: TermId) -> Option<(Expr<TermId>, Vec<TermId>)> {
    if !index.is_local_blank(node, 1) {
        return None;
    }
    let mut matcher = Matcher::new(index, graph, MAX_NESTING);
    let is_list = index.cell(graph, node).is_some();
    let members = if is_list { matcher.list(node, 1)? } else { vec![node] };
    let exact = |member| matcher.expression(member, 1).filter(|expr| reads_back(index.data, expr));
    let members = members.into_iter().map(exact).collect::<Option<_>>()?;
    Some((Expr::Apply(if is_list { Op::Chain } else { Op::And }, Sort::Object, members), matcher.used))
}

impl Finder<'_, '_> {
    fn candidate(&mut self, description: &Description) -> Option<Candidate> {
        let (index, node, graph) = (self.index, description.subject, description.graph);
        let positions = index.positions(description);
        if positions.len() < 5 || !index.is_local_blank(node, index.references(node)) {
            return None;
        }
        let (mut frame, mut annotations) = ([None; 4], Vec::new());
        for &at in positions {
            let quad = index.quad(at);
            let part = match index.data.predicate(quad.predicate) {
                rdf::TYPE if matches!(index.data.iri(quad.object), Some(owl::AXIOM | owl::ANNOTATION)) => Some(0),
                owl::ANNOTATED_SOURCE => Some(1),
                owl::ANNOTATED_PROPERTY => Some(2),
                owl::ANNOTATED_TARGET => Some(3),
                _ => None,
            };
            match part {
                Some(part) if frame[part].is_none() => frame[part] = Some(at),
                _ => annotations.push(at),
            }
        }
        let frame = [frame[0]?, frame[1]?, frame[2]?, frame[3]?];
        let [class, subject, predicate, object] = frame.map(|at| index.quad(at).object);
        let mark = if index.data.iri(class) == Some(owl::AXIOM) { Mark::Axiom } else { Mark::Annotation };
        let mut axiom = Axiom { node, mark, frame, annotations, copied: Vec::new() };
        let quad = QuadIds { subject, predicate, object, graph };
        let annotated = match index.data.position(quad) {
            Some(position) => position,
            None if mark == Mark::Axiom => {
                let (position, copied) = self.original(quad)?;
                axiom = Axiom { mark: Mark::Copy, copied, ..axiom };
                position
            }
            None => return None,
        };
        Some(Candidate { axiom, annotated, references: index.references(node), height: 0 })
    }

    /// The position of the statement that is `quad` but for the nodes of its object, and those nodes.
    fn original(&mut self, QuadIds { subject, predicate, object, graph }: QuadIds) -> Option<(u32, Vec<TermId>)> {
        let index = self.index;
        // Only the values of a named subject are sure to fold, however deep and whatever leads to them.
        index.data.iri(subject)?;
        let (copy, nodes) = content(index, graph, object)?;
        let originals = self.originals.entry((graph, subject)).or_insert_with(|| {
            let entry =
                |&at: &u32| Some(((index.quad(at).predicate, content(index, graph, index.quad(at).object)?.0), at));
            index.about(graph, subject).iter().filter_map(entry).collect()
        });
        Some((*originals.get(&(predicate, copy))?, nodes))
    }
}

/// For each annotated statement, the axioms that its `>` lines make, in the order of the source.
///
/// An axiom folds if every reference to it comes from a folded axiom about one of its annotations. Working from the
/// innermost outwards never reaches a cycle, which therefore stays as plain statements. So do the axioms of a
/// statement that has more than the `most` annotations.
pub fn find(index: &Index<'_>, most: usize) -> HashMap<u32, Vec<Axiom>> {
    let mut lines: HashMap<u32, Vec<Axiom>> = HashMap::default();
    if index.data.find_iri(owl::ANNOTATED_SOURCE).is_none() {
        return lines;
    }
    let mut finder = Finder { index, originals: HashMap::default() };
    let candidates = index.descriptions().iter().filter_map(|description| finder.candidate(description));
    let mut candidates: HashMap<TermId, Candidate> = candidates.map(|it| (it.axiom.node, it)).collect();
    if most < index.data.len() {
        let mut counts: HashMap<u32, usize> = HashMap::default();
        for candidate in candidates.values() {
            *counts.entry(candidate.annotated).or_default() += candidate.axiom.annotations.len();
        }
        candidates.retain(|_, candidate| counts[&candidate.annotated] <= most);
    }

    let mut ready: Vec<TermId> = candidates.values().filter(|it| it.references == 0).map(|it| it.axiom.node).collect();
    while let Some(Candidate { axiom, annotated, height, .. }) = ready.pop().and_then(|key| candidates.remove(&key)) {
        lines.entry(annotated).or_default().push(axiom);
        if let Some(outer) = candidates.get_mut(&index.quad(annotated).subject)
            && !outer.axiom.frame.contains(&annotated)
        {
            outer.references -= 1;
            outer.height = outer.height.max(height + 1);
            if outer.references == 0 && outer.height < MAX_NESTING {
                ready.push(outer.axiom.node);
            }
        }
    }
    for axioms in lines.values_mut() {
        axioms.sort_unstable_by_key(|axiom| axiom.annotations[0]);
    }
    lines
}
