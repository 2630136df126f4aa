//! Which statements an operator takes.
//!
//! Each choice comes out the same when the output is read and written again.

use foldhash::{HashMap, HashSet};
use xlat_ir::conventions::knotlet::operator::Operator;
use xlat_ir::vocab::{owl, rdf, rdfs};
use xlat_ir::{Limits, QuadIds, TermId};

use super::labels::Labels;
use super::source::Source;

/// How a quad is stated.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// By a line under a predicate, which may have an operator.
    Line(Option<Operator>),
    /// Along with the quad at this position, which has an operator.
    Implied(u32),
}

/// The role of each quad.
pub fn roles(source: &Source<'_, '_>, labels: &Labels<'_>) -> Vec<Role> {
    let mut roles = vec![Role::Line(None); source.index.data.len()];
    let pairs = pair_up(source, &mut roles);
    unite(source, &pairs, &mut roles);
    invert(source, labels, &mut roles);
    roles
}

/// Whether `quad` links two different resources, and is neither a type nor a part of a list.
fn is_link(source: &Source<'_, '_>, quad: QuadIds) -> bool {
    let data = source.index.data;
    quad.subject != quad.object
        && data.literal(quad.object).is_none()
        && !matches!(data.predicate(quad.predicate), rdf::TYPE | rdf::FIRST | rdf::REST)
}

/// Whether `predicate` relates the terms of an ontology, each of which is looked for under its own name.
pub fn is_axiom(predicate: &str) -> bool {
    predicate.starts_with(rdfs::NS) || predicate.starts_with(owl::NS)
}

/// For a predicate and a node, each other node that it links in both directions, with the earlier of the two quads.
type Pairs = HashMap<(TermId, TermId), Vec<(TermId, u32)>>;

/// Makes the earlier of two opposite quads symmetrical.
fn pair_up(source: &Source<'_, '_>, roles: &mut [Role]) -> Pairs {
    let (index, mut pairs) = (source.index, Pairs::default());
    for (&quad, at) in index.data.quad_ids().iter().zip(0..) {
        let QuadIds { subject, predicate, object, .. } = quad;
        if index.references(subject) > 0
            && is_link(source, quad)
            && let Some(opposite) = index.data.position(QuadIds { subject: object, object: subject, ..quad })
            && opposite > at
        {
            roles[at as usize] = Role::Line(Some(Operator::Symmetrical));
            roles[opposite as usize] = Role::Implied(at);
            pairs.entry((predicate, subject)).or_default().push((object, at));
            pairs.entry((predicate, object)).or_default().push((subject, at));
        }
    }
    pairs
}

/// Makes a union of each three or more nodes that are all paired with each other, and with no more.
fn unite(source: &Source<'_, '_>, pairs: &Pairs, roles: &mut [Role]) {
    let index = source.index;
    for (&(predicate, host), members) in pairs {
        let first = members[0].1;
        let partners = |member: TermId| &pairs[&(predicate, member)][..];
        // Of all members, only the subject of the first quad gets further than this.
        let leads = index.quad(first).subject == host
            && (2..Limits::default().max_union).contains(&members.len())
            && members
                .iter()
                .all(|&(member, _)| partners(member).len() == members.len() && partners(member)[0].1 >= first);
        if !leads {
            continue;
        }
        let link = |subject, object| index.data.position(QuadIds { subject, predicate, object, graph: None });
        let links: HashMap<TermId, u32> = members.iter().filter_map(|&(it, _)| Some((it, link(host, it)?))).collect();
        let is_inside = |&(node, _): &(TermId, u32)| node == host || links.contains_key(&node);
        if !members.iter().all(|&(member, _)| partners(member).iter().all(is_inside)) {
            continue;
        }
        for (&member, &at) in &links {
            roles[at as usize] = Role::Line(Some(Operator::Union));
            for implied in partners(member).iter().filter_map(|&(other, _)| link(member, other)) {
                roles[implied as usize] = Role::Implied(at);
            }
        }
    }
}

/// The links that have one predicate and one object.
#[derive(Clone, Copy, Default)]
struct Tally {
    /// Those that are all that is known of their subject.
    sole: u32,
    /// Those whose subject is called by its label.
    named: u32,
}

/// Moves links under their object, where that saves lines and keeps what belongs together in one place. To do so with
/// every link that could be would be shorter still, and would scatter each description.
fn invert(source: &Source<'_, '_>, labels: &Labels<'_>, roles: &mut [Role]) {
    let (index, data) = (source.index, source.index.data);
    let is_named = |node| labels.of(node).is_some();
    let statements = |node| index.about(None, node).len() - usize::from(is_named(node));
    let is_sole =
        |node| index.references(node) == 0 && statements(node) == 1 && (is_named(node) || !data.is_blank(node));
    let is_free = |at: u32| {
        let quad = index.quad(at);
        roles[at as usize] == Role::Line(None) && is_link(source, quad) && !source.lists.starts_at(quad.object)
    };
    let links: Vec<u32> = (0..data.len() as u32).filter(|&at| is_free(at)).collect();
    let mut tallies: HashMap<_, Tally> = HashMap::default();
    for QuadIds { subject, predicate, object, .. } in links.iter().map(|&at| index.quad(at)) {
        if is_sole(subject) || is_named(subject) {
            let tally = tallies.entry((predicate, object)).or_default();
            tally.sole += u32::from(is_sole(subject));
            tally.named += u32::from(is_named(subject));
        }
    }
    let mut annotations = HashSet::default();
    for at in links {
        let QuadIds { subject, predicate, object, .. } = index.quad(at);
        let (tally, iri) = (tallies.get(&(predicate, object)).copied().unwrap_or_default(), data.predicate(predicate));
        let is_roster = tally.sole >= 2 && is_sole(subject);
        let is_following = tally.named >= 2
            && tally.named == index.references(object)
            && is_named(object)
            && statements(object) > 0
            && !is_axiom(iri);
        let is_loose = index.references(subject) == 0 && !(source.is_outline && source.stood_at_top(subject));
        // An annotated axiom goes under its term, where it must be on one line only and close no ring.
        let is_annotation = is_loose
            && iri == owl::ANNOTATED_SOURCE
            && data.is_blank(subject)
            && !is_named(subject)
            && statements(object) > 0
            && (!data.is_blank(object) || index.references(object) == 1)
            && annotations.insert(subject);
        // Only an inverse can have brought it into an outline.
        let was_inverse = is_loose && source.is_outline && index.about(None, subject).first() == Some(&at);
        if is_roster || is_following || is_annotation || was_inverse {
            roles[at as usize] = Role::Line(Some(Operator::Inverse));
        }
    }
}
