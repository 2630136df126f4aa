//! What is asked of the layout crate: connected groups of nodes, with no cycles and with bounded work.
//!
//! Its time grows with the number of columns that edges cross, and its stack with the size of a group. So the edges
//! that would take it past either bound are kept from it, and go straight from node to node.

use xlat_ir::OrderedMap;

use crate::picture::model::Picture;

/// How many columns the edges of a picture may cross in all, beside one for each node.
const MAX_SPAN: usize = 2000;
/// How many nodes are laid out together.
const MAX_GROUP: usize = 1000;

/// An edge, with its ends in the order of the columns.
#[derive(Clone, Copy)]
pub struct Arc {
    pub edge: usize,
    pub left: usize,
    pub right: usize,
    /// How many columns apart they are in a quick layout.
    pub span: usize,
}

/// Nodes of one graph, and the edges that connect them.
#[derive(Default)]
pub struct Group {
    pub nodes: Vec<usize>,
    pub arcs: Vec<Arc>,
}

pub fn groups(picture: &Picture) -> Vec<Group> {
    let count = picture.nodes.len();
    let order = order(picture);
    let mut places = vec![0; count];
    for (place, &node) in order.iter().enumerate() {
        places[node] = place;
    }
    let mut arcs = Vec::new();
    for (edge, it) in picture.edges.iter().enumerate() {
        let (left, right) = if places[it.from] < places[it.to] { (it.from, it.to) } else { (it.to, it.from) };
        arcs.push(Arc { edge, left, right, span: 1 });
    }
    let columns = columns(&order, &arcs);
    for arc in &mut arcs {
        arc.span = columns[arc.right] - columns[arc.left];
    }
    arcs.sort_by_key(|arc| arc.span);

    let mut sets = Sets { parents: (0..count).collect(), sizes: vec![1; count] };
    let (mut allowance, mut kept) = (MAX_SPAN + count, Vec::new());
    for arc in arcs {
        if arc.span <= allowance && sets.join(arc.left, arc.right) {
            allowance -= arc.span;
            kept.push(arc);
        }
    }
    kept.sort_by_key(|arc| arc.edge);

    let mut groups: OrderedMap<usize, Group> = OrderedMap::default();
    for node in 0..count {
        groups.entry(sets.root(node)).or_default().nodes.push(node);
    }
    for arc in kept {
        groups[&sets.root(arc.left)].arcs.push(arc);
    }
    groups.into_values().collect()
}

/// The nodes in an order in which only the edges that close a cycle point backwards.
fn order(picture: &Picture) -> Vec<usize> {
    let count = picture.nodes.len();
    let mut successors = vec![Vec::new(); count];
    for edge in picture.edges.iter().rev() {
        successors[edge.from].push(edge.to);
    }
    let (mut is_seen, mut done) = (vec![false; count], Vec::new());
    for start in 0..count {
        let mut path = Vec::new();
        if !std::mem::replace(&mut is_seen[start], true) {
            path.push(start);
        }
        while let Some(&node) = path.last() {
            match successors[node].pop() {
                Some(next) if is_seen[next] => {}
                Some(next) => {
                    is_seen[next] = true;
                    path.push(next);
                }
                None => done.extend(path.pop()),
            }
        }
    }
    done.reverse();
    done
}

/// A column for each node, such that all `arcs` point to the right. If dagre searches, it finds none that are worse.
fn columns(order: &[usize], arcs: &[Arc]) -> Vec<usize> {
    let (mut successors, mut arrivals) = (vec![Vec::new(); order.len()], vec![0; order.len()]);
    for arc in arcs {
        successors[arc.left].push(arc.right);
        arrivals[arc.right] += 1;
    }
    let mut columns = vec![0; order.len()];
    for &node in order {
        for &next in &successors[node] {
            columns[next] = columns[next].max(columns[node] + 1);
        }
    }
    for &node in order.iter().rev().filter(|&&node| successors[node].len() >= arrivals[node]) {
        if let Some(nearest) = successors[node].iter().map(|&next| columns[next]).min() {
            columns[node] = nearest - 1;
        }
    }
    columns
}

/// Disjoint sets of nodes.
struct Sets {
    parents: Vec<usize>,
    sizes: Vec<usize>,
}

impl Sets {
    fn root(&mut self, mut node: usize) -> usize {
        while self.parents[node] != node {
            self.parents[node] = self.parents[self.parents[node]];
            node = self.parents[node];
        }
        node
    }

    /// Joins two sets unless that would be too large, and says whether `a` and `b` are now in one.
    fn join(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.root(a), self.root(b));
        if a != b && self.sizes[a] + self.sizes[b] <= MAX_GROUP {
            self.parents[b] = a;
            self.sizes[a] += self.sizes[b];
        }
        self.parents[b] == a
    }
}
