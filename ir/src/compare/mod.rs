//! Comparing and ordering datasets, whatever their blank nodes are called.
//!
//! Blank nodes fall into connected components. Each gets a canonical form: its quads, with its nodes numbered in an
//! order that depends on their structure alone. Two components are the same exactly if their forms are equal, and
//! that is decided by comparing quads, never hashes.
//!
//! Equal datasets are the common case, and seldom need that: `matching` guesses which node is which, and checks it.

mod component;
mod matching;
mod naming;
mod pairing;
mod partition;
mod sorting;
mod trees;
mod work;

use bumpalo::Bump;
use foldhash::{HashMap, HashSet};

use self::component::Component;
pub use self::naming::{blank_keys, digest};
pub use self::sorting::sorted;
pub use self::work::Work;
use crate::{Blank, Dataset, Diagnostic, Hint, Limits, OrderedSet, QuadIds, Sink, Term, language};

/// How two datasets differ.
pub struct Difference {
    /// Both datasets, and the names that their sources used. It may be empty if they do not differ.
    pub both: Dataset,
    /// The quads that only the first has, and those that only the second has. A blank node of the second that
    /// corresponds to one of the first is replaced by that.
    pub only: [Vec<QuadIds>; 2],
}

/// Copies side number `side` into `both`, and returns its quads there. Each input of each side gets a scope of its own,
/// and language tags are lowered.
fn copy(side: usize, from: &Dataset, both: &mut Dataset, scopes: &mut OrderedSet<(usize, u32)>) -> Vec<QuadIds> {
    for (name, namespace) in &from.notes().prefixes {
        both.hint(Hint::Prefix { name, namespace });
    }
    for ((text, target), _) in &from.notes().labels {
        if let Some(iri) = from.iri(*target) {
            both.hint(Hint::Label { text, target: Term::Iri(iri), datatypes: &[] });
        }
    }
    let (mut arena, mut positions) = (Bump::new(), OrderedSet::default());
    for &quad in from.quad_ids() {
        arena.reset();
        let quad = from.resolve_with(quad, &arena, &mut |_, term| match term {
            Term::Blank(blank) => {
                Term::Blank(Blank { scope: scopes.insert_full((side, blank.scope)).0 as u32, ..blank })
            }
            other => language::in_lower_case(other, &arena),
        });
        positions.insert(both.add(&quad));
    }
    positions.into_iter().map(|at| both.quad_ids()[at as usize]).collect()
}

/// The difference between two datasets. It is empty exactly if they are isomorphic.
pub fn difference(first: &Dataset, second: &Dataset, limits: &Limits) -> Result<Difference, Diagnostic> {
    if matching::proves_equal(first, second) {
        return Ok(Difference { both: Dataset::new(), only: Default::default() });
    }
    let (mut both, mut scopes) = (Dataset::new(), OrderedSet::default());
    let sides = [(0, first), (1, second)].map(|(number, data)| copy(number, data, &mut both, &mut scopes));
    let [(ground_a, parts_a), (ground_b, parts_b)] =
        [&sides[0], &sides[1]].map(|quads| component::split(&both, quads, &|id| id.index() as u32));

    // A first guess at each form settles nearly every component. Only those that might still be equal need the search.
    let mut parts = [parts_a, parts_b];
    let mut work = Work::new(limits, both.len()).in_visits();
    cancel(&mut parts, |component| Ok(Some(component.guessed_form())))?;
    let [outlines_a, outlines_b] =
        [&parts[0], &parts[1]].map(|parts| parts.iter().map(Component::outline).collect::<HashSet<_>>());
    cancel(&mut parts, |component| {
        let outline = component.outline();
        if outlines_a.contains(&outline) && outlines_b.contains(&outline) {
            Ok(Some(component.canonical(&mut work)?.0))
        } else {
            Ok(None)
        }
    })?;

    let rest = [0, 1].map(|side| parts[side].iter().flat_map(Component::quads).collect::<Vec<_>>());
    let pairs = pairing::pair(&both, &rest);
    let renamed: Vec<QuadIds> =
        rest[1].iter().map(|&quad| both.rename(quad, &|id| pairs.get(&id).copied().unwrap_or(id))).collect();
    let [a, b] = [[ground_a, rest[0].clone()].concat(), [ground_b, renamed].concat()];
    let only = [(&a, &b), (&b, &a)].map(|(own, other)| {
        let other: HashSet<_> = other.iter().collect();
        own.iter().filter(|quad| !other.contains(quad)).copied().collect()
    });
    Ok(Difference { both, only })
}

/// Removes the components that have an equal one on the other side.
fn cancel(
    parts: &mut [Vec<Component>; 2],
    mut form: impl FnMut(&Component) -> Result<Option<component::Form>, Diagnostic>,
) -> Result<(), Diagnostic> {
    let mut waiting: HashMap<_, Vec<usize>> = HashMap::default();
    let mut is_left = [vec![true; parts[0].len()], vec![true; parts[1].len()]];
    for (number, component) in parts[0].iter().enumerate().rev() {
        if let Some(form) = form(component)? {
            waiting.entry(form).or_default().push(number);
        }
    }
    for (number, component) in parts[1].iter().enumerate() {
        if let Some(twin) = form(component)?.and_then(|form| waiting.get_mut(&form)?.pop()) {
            is_left[0][twin] = false;
            is_left[1][number] = false;
        }
    }
    for (parts, is_left) in parts.iter_mut().zip(is_left) {
        let mut is_left = is_left.into_iter();
        parts.retain(|_| is_left.next().unwrap_or(true));
    }
    Ok(())
}
