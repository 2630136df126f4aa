//! Telling blank nodes apart by what is near them, so that a change elsewhere leaves their names and their order alone.
//!
//! A node is known by the place where it hangs, and by the few statements that identify it, such as its label or the
//! property of a restriction. One that has none is known by all its values. Only nodes that agree in this need more.

mod digest;
mod facts;
mod forest;
mod order;

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};

pub use self::digest::digest;
use self::digest::pair;
use self::forest::Forest;
pub(super) use self::order::in_order;
use crate::{Dataset, TermId};

/// Each blank node of `data` with a hash to name it by.
pub fn blank_keys(data: &Dataset) -> Vec<(TermId, u64)> {
    let forest = Forest::new(data, data.term_ids().filter(|&id| data.is_blank(id)).collect());
    let Forest { survey, places, contents, .. } = &forest;
    let mut keys: Vec<u64> = places.iter().zip(0..).map(|(&place, node)| pair(place, forest.own_key(node))).collect();
    // For each node, the number of the statements that lead to it, and their hash.
    let mut uses = vec![(0u32, 0u64); keys.len()];
    for link in &survey.links {
        let (count, hash) = &mut uses[link.to as usize];
        *count += 1;
        *hash = hash.wrapping_add(pair(link.hash, link.from.map_or(0, |from| keys[from as usize])));
    }

    // Of nodes that share a key, the one that is used and described most keeps it: a newcomer is seldom that one.
    let claim = |node: usize| (Reverse((uses[node].0, survey.facts[node].count)), contents[node], uses[node].1);
    let mut waiting: Vec<usize> = forest.downwards.iter().map(|&node| node as usize).collect();
    let details: [&dyn Fn(usize) -> u64; 3] =
        [&|node| survey.facts[node].values, &|node| contents[node], &|node| uses[node].1];
    for detail in details {
        let mut holders: HashMap<u64, usize> = HashMap::with_capacity_and_hasher(waiting.len(), Default::default());
        for &node in &waiting {
            let holder = holders.entry(keys[node]).or_insert(node);
            if claim(node) < claim(*holder) {
                *holder = node;
            }
        }
        waiting.retain(|&node| holders[&keys[node]] != node);
        for &node in &waiting {
            keys[node] = pair(keys[node], detail(node));
        }
    }

    // The rest differ only in their owners, or not at all. Then they are counted.
    let mut seen = HashSet::default();
    let mut twins: HashMap<u64, u64> = HashMap::default();
    for node in waiting {
        if !seen.insert(keys[node]) {
            let key = pair(keys[node], forest.parent(node as u32).map_or(0, |parent| keys[parent as usize]));
            let count = twins.entry(key).or_default();
            *count += 1;
            keys[node] = pair(key, *count);
        }
    }
    survey.nodes.iter().copied().zip(keys).collect()
}
