//! Canonical N-Quads, by RDFC-1.0 with SHA-256. The numbers in comments are sections of that specification.
//!
//! sophia's implementation bounds the depth of the search and the size of one permutation, but not the work of the
//! whole, and it recurses. The tests compare the two.

use std::collections::BTreeMap;

use bumpalo::Bump;
use foldhash::HashMap;
use sha2::{Digest, Sha256};
use xlat_ir::compare::Work;
use xlat_ir::spelling::push_quad;
use xlat_ir::{Dataset, Diagnostic, Fault, Limits, Node, OrderedSet, QuadIds, Sink, Term, TermId, language};

use crate::Target;

/// A hash in lower-case hexadecimal.
type Hash = [u8; 64];

/// What a step costs, in visits, once there is a choice of orders to try. Such a search grows without bound. With no
/// choice, as along a list of equal items, the work is only quadratic, and a step costs one visit.
const SEARCH_RATE: usize = 10;

/// Gives each node its place in the set as its number.
type Issuer = OrderedSet<TermId>;

fn hash(bytes: &[u8]) -> Hash {
    let digest = Sha256::digest(bytes);
    std::array::from_fn(|at| b"0123456789abcdef"[usize::from(digest[at / 2] >> (4 - at % 2 * 4) & 15)])
}

/// Steps to the next permutation in lexicographic order, if there is one.
fn permute(items: &mut [TermId]) -> bool {
    let Some(pivot) = items.windows(2).rposition(|pair| pair[0] < pair[1]) else { return false };
    let next = items.iter().rposition(|item| *item > items[pivot]).unwrap_or(pivot);
    items.swap(pivot, next);
    items[pivot + 1..].reverse();
    true
}

/// The lines of `quads` in code point order, with each blank node called what `label` says.
fn lines(data: &Dataset, quads: &[QuadIds], label: &dyn Fn(TermId) -> String) -> Vec<u8> {
    let (mut lines, mut arena) = (Vec::new(), Bump::new());
    for &quad in quads {
        arena.reset();
        let quad = data.resolve_with(quad, &arena, &mut |id, term| match term {
            Term::Blank(_) => Term::blank(0, arena.alloc_str(&label(id))),
            other => other,
        });
        let mut line = Vec::new();
        push_quad(&mut line, &quad, true);
        lines.push(line);
    }
    lines.sort_unstable();
    lines.concat()
}

/// Refuses a quad that RDFC-1.0 does not define a form for.
fn check(data: &Dataset, quad: &QuadIds) -> Result<(), Diagnostic> {
    let mut object = quad.object;
    while let Node::Triple([subject, _, inner]) = data.node(object) {
        if data.is_blank(subject) || data.is_blank(inner) {
            let problem = Diagnostic::error("RDFC-1.0 has no form for a blank node inside a triple term");
            return Err(problem.hint("--sort also gives one output for all orders and labels"));
        }
        object = inner;
    }
    Ok(())
}

/// `data` with its language tags in lower case, so that quads which differ in nothing else are one.
fn lowered(data: &Dataset) -> Result<Dataset, Fault> {
    let (mut lowered, mut arena) = (Dataset::new(), Bump::new());
    for quad in data.quad_ids() {
        check(data, quad)?;
        arena.reset();
        lowered.quad(&data.resolve_with(*quad, &arena, &mut |_, term| language::in_lower_case(term, &arena)))?;
    }
    Ok(lowered)
}

/// Writes the canonical form of `data` (4.4).
pub fn write(data: &Dataset, limits: &Limits, target: Target<'_>) -> Result<(), Fault> {
    let data = &lowered(data)?;
    let mut state = State { data, nodes: HashMap::default(), canonical: Issuer::default() };
    for quad in data.quad_ids() {
        for node in [quad.subject, quad.object].into_iter().chain(quad.graph).filter(|&id| data.is_blank(id)) {
            let (quads, _) = state.nodes.entry(node).or_insert((Vec::new(), [0; 64]));
            if quads.last() != Some(quad) {
                quads.push(*quad);
            }
        }
    }
    let mut by_hash: BTreeMap<Hash, Vec<TermId>> = BTreeMap::new();
    for node in data.term_ids() {
        if let Some((quads, first)) = state.nodes.get_mut(&node) {
            *first = hash(&lines(data, quads, &|id| if id == node { "a" } else { "z" }.into()));
            by_hash.entry(*first).or_default().push(node);
        }
    }
    state.canonical.extend(by_hash.values().filter(|nodes| nodes.len() == 1).flatten());
    let mut work = Work::new(limits, data.len()).in_visits();
    for nodes in by_hash.values() {
        let open = nodes.iter().filter(|node| !state.canonical.contains(*node));
        let mut paths = open.map(|&node| state.n_degree(node, &mut work)).collect::<Result<Vec<_>, _>>()?;
        paths.sort_by_key(|&(hash, _)| hash);
        state.canonical.extend(paths.into_iter().flat_map(|(_, issuer)| issuer));
    }
    let label = |id| format!("c14n{}", state.canonical.get_index_of(&id).unwrap_or_default());
    Ok(target.body.write_all(&lines(data, data.quad_ids(), &label))?)
}

struct State<'d> {
    data: &'d Dataset,
    /// The quads that mention each blank node, and their first-degree hash.
    nodes: HashMap<TermId, (Vec<QuadIds>, Hash)>,
    canonical: Issuer,
}

/// One call of Hash N-Degree Quads (4.8). A chain of nodes that look alike nests as many calls as it has nodes, so
/// they are kept in a list and not on the stack.
struct Call {
    node: TermId,
    issuer: Issuer,
    /// What will be hashed.
    input: Vec<u8>,
    /// The groups of related nodes that are yet to be tried.
    groups: std::collections::btree_map::IntoIter<Hash, Vec<TermId>>,
    /// The next permutation of the current group, unless all have been tried.
    permutation: Option<Vec<TermId>>,
    /// The path of the current permutation.
    path: Option<Path>,
    /// The least path of the current group so far.
    chosen: Option<Path>,
    /// What a step costs.
    rate: usize,
}

struct Path {
    text: Vec<u8>,
    issuer: Issuer,
    /// The nodes whose hashes it still lacks.
    unhashed: std::vec::IntoIter<TermId>,
}

/// What a call needs next.
enum Step {
    /// The hash of this node, given this issuer.
    Descend(TermId, Issuer),
    Return,
}

impl State<'_> {
    /// Appends the identifier that `node` has been issued, and says whether it has one.
    fn push_issued(&self, out: &mut Vec<u8>, node: TermId, issuer: &Issuer) -> bool {
        let canonical = self.canonical.get_index_of(&node).map(|number| ("_:c14n", number));
        let Some((prefix, number)) = canonical.or_else(|| Some(("_:b", issuer.get_index_of(&node)?))) else {
            return false;
        };
        out.extend_from_slice(prefix.as_bytes());
        out.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
        true
    }

    /// The blank nodes that share a quad with `node`, by the hash of how they do (4.7).
    fn related(&self, node: TermId, issuer: &Issuer) -> BTreeMap<Hash, Vec<TermId>> {
        let mut related: BTreeMap<_, Vec<_>> = BTreeMap::new();
        let mut input = Vec::with_capacity(128);
        for quad in &self.nodes[&node].0 {
            for (place, other) in
                [("s", quad.subject), ("o", quad.object)].into_iter().chain(quad.graph.map(|id| ("g", id)))
            {
                if other == node {
                    continue;
                }
                let Some((_, first)) = self.nodes.get(&other) else { continue };
                input.clear();
                input.extend_from_slice(place.as_bytes());
                if place != "g" {
                    for part in ["<", self.data.predicate(quad.predicate), ">"] {
                        input.extend_from_slice(part.as_bytes());
                    }
                }
                if !self.push_issued(&mut input, other, issuer) {
                    input.extend_from_slice(first);
                }
                related.entry(hash(&input)).or_default().push(other);
            }
        }
        related
    }

    /// The N-degree hash of `node`, and the order in which it reaches the other nodes.
    fn n_degree(&self, node: TermId, work: &mut Work) -> Result<(Hash, Issuer), Diagnostic> {
        let mut callers = Vec::new();
        let mut call = self.call(node, Issuer::from_iter([node]), 1, work)?;
        loop {
            match self.resume(&mut call, work)? {
                Step::Descend(node, issuer) => {
                    let inner = self.call(node, issuer, call.rate, work)?;
                    callers.push(std::mem::replace(&mut call, inner));
                }
                Step::Return => {
                    let hash = hash(&call.input);
                    let Some(caller) = callers.pop() else { return Ok((hash, call.issuer)) };
                    let Call { node, issuer, .. } = std::mem::replace(&mut call, caller);
                    if let Some(path) = &mut call.path {
                        self.push_identifier(&mut path.text, node, &issuer);
                        path.text.extend(b"<".iter().chain(&hash).chain(b">"));
                        path.issuer = issuer;
                    }
                }
            }
        }
    }

    fn push_identifier(&self, out: &mut Vec<u8>, node: TermId, issuer: &Issuer) {
        let is_issued = self.push_issued(out, node, issuer);
        debug_assert!(is_issued, "a node on a path has been issued an identifier");
    }

    fn call(&self, node: TermId, issuer: Issuer, rate: usize, work: &mut Work) -> Result<Call, Diagnostic> {
        work.spend(rate * (1 + self.nodes[&node].0.len() / 4))?;
        let groups = self.related(node, &issuer).into_iter();
        Ok(Call { node, issuer, input: Vec::new(), groups, permutation: None, path: None, chosen: None, rate })
    }

    /// Goes on with `call` until it needs the hash of another node, or is done.
    fn resume(&self, call: &mut Call, work: &mut Work) -> Result<Step, Diagnostic> {
        loop {
            if let Some(mut path) = call.path.take() {
                let best = call.chosen.as_ref().map(|chosen| &chosen.text);
                match path.unhashed.next() {
                    Some(_) if best.is_some_and(|best| path.text.len() >= best.len() && path.text > *best) => {}
                    Some(node) => {
                        // A chain of nodes that look alike is followed to its end, so its length is charged for.
                        work.spend(call.rate * (path.issuer.len() / 512))?;
                        let issuer = std::mem::take(&mut path.issuer);
                        call.path = Some(path);
                        return Ok(Step::Descend(node, issuer));
                    }
                    None if best.is_none_or(|best| path.text < *best) => call.chosen = Some(path),
                    None => {}
                }
            } else if let Some(order) = call.permutation.take() {
                self.start_path(call, &order, work)?;
            } else if let Some(chosen) = call.chosen.take() {
                call.input.extend(chosen.text);
                call.issuer = chosen.issuer;
            } else if let Some((related_hash, mut nodes)) = call.groups.next() {
                nodes.sort_unstable();
                call.input.extend(related_hash);
                call.permutation = Some(nodes);
            } else {
                return Ok(Step::Return);
            }
        }
    }

    /// Starts the path of the permutation `order`, and notes the permutation after it.
    fn start_path(&self, call: &mut Call, order: &[TermId], work: &mut Work) -> Result<(), Diagnostic> {
        if order.len() > 1 {
            call.rate = SEARCH_RATE;
        }
        if call.rate == SEARCH_RATE {
            work.spend(SEARCH_RATE * (1 + order.len() / 4))?;
        }
        let mut next = order.to_vec();
        let mut issuer = if permute(&mut next) {
            work.spend(call.rate * (call.issuer.len() / 16))?;
            call.permutation = Some(next);
            call.issuer.clone()
        } else {
            std::mem::take(&mut call.issuer)
        };
        let (mut text, mut unhashed) = (Vec::new(), Vec::new());
        for &node in order {
            if !self.canonical.contains(&node) && issuer.insert(node) {
                unhashed.push(node);
            }
            self.push_identifier(&mut text, node, &issuer);
        }
        call.path = Some(Path { text, issuer, unhashed: unhashed.into_iter() });
        Ok(())
    }
}
