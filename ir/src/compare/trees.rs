//! A guess at which blank node of one dataset is which of another, by what hangs from each and where it hangs.
//!
//! What hangs from a node is hashed from the leaves up. Nodes are then paired from the roots down, so that twins follow
//! their parents. That is right for equal forests, and for most nodes that are shared. Nodes on a cycle, or above one,
//! go by their labels too.

use foldhash::HashMap;

use super::digest;
use crate::{Blank, BlankId, Dataset, Node, TermId};

/// The end of a list of links.
const NONE: u32 = u32::MAX;

/// What is known of a term.
#[derive(Clone, Copy)]
struct Vertex {
    /// For a blank node, a hash of all that hangs from it.
    contents: u64,
    /// A hash of the statements that lead to it from IRIs.
    place: u64,
    /// The last of the links that lead to it.
    last_link: u32,
    /// How many of its links lead to nodes whose contents are not known yet.
    open_links: u32,
}

/// A statement that leads from one blank node to another.
struct Link {
    from: TermId,
    /// A hash of its predicate and graph.
    kind: u64,
    /// The link before it that leads to the same node.
    earlier: u32,
}

struct Trees<'d> {
    data: &'d Dataset,
    /// By term.
    vertices: Vec<Vertex>,
    links: Vec<Link>,
    /// The blank nodes, each after all that hang from it, as far as cycles allow.
    upwards: Vec<TermId>,
}

#[inline]
fn mix(a: u64, b: u64) -> u64 {
    let product = u128::from(a ^ 0x9E37_79B9_7F4A_7C15) * u128::from(b ^ 0xBF58_476D_1CE4_E5B9);
    product as u64 ^ (product >> 64) as u64
}

/// Pairs of a blank node of `first` and one of `second`. `ground` has what the other terms of `second` are in `first`.
pub fn pairs(first: &Dataset, second: &Dataset, ground: &[Option<TermId>]) -> Vec<(TermId, TermId)> {
    let first = Trees::new(first, Some);
    // For each key the first node that has it, and for each node the next.
    let mut waiting = HashMap::with_capacity_and_hasher(first.upwards.len(), Default::default());
    let mut next_twins = vec![None; first.vertices.len()];
    for &node in &first.upwards {
        next_twins[node.index()] = waiting.insert(first.key(node, Some), Some(node)).flatten();
    }
    drop(first);

    let second = Trees::new(second, |id| ground[id.index()]);
    let (mut images, mut pairs) = (vec![None; second.vertices.len()], Vec::with_capacity(second.upwards.len()));
    for &node in second.upwards.iter().rev() {
        if let Some(twin) = waiting.get_mut(&second.key(node, |parent| images[parent.index()]))
            && let Some(image) = *twin
        {
            *twin = next_twins[image.index()];
            images[node.index()] = Some(image);
            pairs.push((image, node));
        }
    }
    pairs
}

#[inline]
fn number(id: Option<TermId>) -> u64 {
    id.map_or(0, |id| id.index() as u64 + 1)
}

impl<'d> Trees<'d> {
    /// `image` gives the identifier by which both datasets know an IRI or a literal.
    fn new(data: &'d Dataset, image: impl Fn(TermId) -> Option<TermId>) -> Self {
        // A hash of each term, which is 0 for every blank node.
        let mut hashes: Vec<u64> = Vec::with_capacity(data.term_count());
        for id in data.term_ids() {
            hashes.push(match data.parts(id) {
                Some(parts) => parts.iter().fold(1, |hash, part| mix(hash, hashes[part.index()])),
                None if data.is_blank(id) => 0,
                None => mix(number(image(id)), 1) | 1,
            });
        }
        let vertices = vec![Vertex { contents: 0, place: 0, last_link: NONE, open_links: 0 }; data.term_count()];
        let mut this = Trees { data, vertices, links: Vec::new(), upwards: Vec::new() };
        for quad in data.quad_ids() {
            let [subject, object] = [hashes[quad.subject.index()], hashes[quad.object.index()]];
            let kind = mix(hashes[quad.predicate.index()], quad.graph.map_or(1, |graph| hashes[graph.index()]));
            match (subject, object) {
                (0, 0) => this.link(quad.subject, kind, quad.object),
                (0, _) => add(&mut this.vertices[quad.subject.index()].contents, kind, object),
                (_, 0) => add(&mut this.vertices[quad.object.index()].place, kind, subject),
                _ => {}
            }
            if let Some(graph) = quad.graph.filter(|graph| hashes[graph.index()] == 0) {
                add(&mut this.vertices[graph.index()].contents, kind, mix(subject, object));
            }
        }
        this.hash_upwards();
        this
    }

    fn link(&mut self, from: TermId, kind: u64, to: TermId) {
        let earlier = std::mem::replace(&mut self.vertices[to.index()].last_link, self.links.len() as u32);
        self.links.push(Link { from, kind, earlier });
        self.vertices[from.index()].open_links += 1;
    }

    /// Completes the contents of each node, and fills `upwards`.
    fn hash_upwards(&mut self) {
        let Trees { data, vertices, links, upwards } = self;
        let blanks = || data.term_ids().filter(|&id| data.is_blank(id));
        upwards.extend(blanks().filter(|node| vertices[node.index()].open_links == 0));
        let mut done = 0;
        while let Some(node) = upwards.get(done) {
            let Vertex { contents, place, last_link, .. } = vertices[node.index()];
            for link in chain(links, last_link) {
                let parent = &mut vertices[link.from.index()];
                add(&mut parent.contents, link.kind, mix(contents, place));
                parent.open_links -= 1;
                if parent.open_links == 0 {
                    upwards.push(link.from);
                }
            }
            done += 1;
        }
        upwards.extend(blanks().rev().filter(|node| vertices[node.index()].open_links > 0));
    }

    /// What `node` has in common with its counterpart. `image` gives what each of its parents is in the first dataset.
    fn key(&self, node: TermId, image: impl Fn(TermId) -> Option<TermId>) -> u64 {
        let vertex = &self.vertices[node.index()];
        let mut place = vertex.place;
        if vertex.open_links == 0 {
            for link in chain(&self.links, vertex.last_link) {
                add(&mut place, link.kind, number(image(link.from)));
            }
        } else if let Node::Blank(Blank { id: BlankId::Label(label), .. }) = self.data.node(node) {
            add(&mut place, 0, digest(label));
        }
        mix(vertex.contents, place)
    }
}

/// Adds a statement to a hash in which order does not count.
#[inline]
fn add(sum: &mut u64, kind: u64, term: u64) {
    *sum = sum.wrapping_add(mix(kind, term));
}

/// The link `last`, and those before it that lead to the same node.
#[inline]
fn chain(links: &[Link], last: u32) -> impl Iterator<Item = &Link> {
    std::iter::successors(links.get(last as usize), |link| links.get(link.earlier as usize))
}
