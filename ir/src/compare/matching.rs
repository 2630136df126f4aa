//! Proving two datasets equal by a guess at which blank node is which. A guess counts only once every quad bears it out.

use super::trees;
use crate::{Dataset, QuadIds, TermId};

/// Whether a cheap guess shows the datasets to be isomorphic. `false` decides nothing.
pub fn proves_equal(first: &Dataset, second: &Dataset) -> bool {
    if first.len() != second.len() {
        return false;
    }
    let ground = first.find_terms_of(second);
    // The same text, or the same quads in the same order, has its nodes in the same order.
    let in_order = blanks(first).zip(blanks(second));
    holds(first, second, ground.clone(), in_order) || {
        let by_trees = trees::pairs(first, second, &ground);
        holds(first, second, ground, by_trees)
    }
}

fn blanks(data: &Dataset) -> impl Iterator<Item = TermId> {
    data.term_ids().filter(|&id| data.is_blank(id))
}

/// Whether `pairs`, each a blank node of `first` and one of `second`, turn the quads of `second` into those of `first`,
/// which are as many. `images` has what each IRI and literal of `second` is in `first`.
fn holds(
    first: &Dataset,
    second: &Dataset,
    mut images: Vec<Option<TermId>>,
    pairs: impl IntoIterator<Item = (TermId, TermId)>,
) -> bool {
    let mut is_paired = vec![false; first.term_count()];
    for (image, node) in pairs {
        if std::mem::replace(&mut is_paired[image.index()], true) {
            return false;
        }
        images[node.index()] = Some(image);
    }
    for id in second.term_ids() {
        if let Some(parts) = second.parts(id)
            && let [Some(subject), Some(predicate), Some(object)] = parts.map(|part| images[part.index()])
        {
            images[id.index()] = first.find_triple([subject, predicate, object]);
        }
    }

    let mut is_met = vec![false; first.len()];
    let mut next = 0;
    for &quad in second.quad_ids() {
        let Some(image) = image_of(quad, &images) else { return false };
        let at = if first.quad_ids().get(next as usize) == Some(&image) { Some(next) } else { first.position(image) };
        match at {
            Some(at) if !is_met[at as usize] => {
                is_met[at as usize] = true;
                next = at + 1;
            }
            _ => return false,
        }
    }
    true
}

#[inline]
fn image_of(quad: QuadIds, images: &[Option<TermId>]) -> Option<QuadIds> {
    Some(QuadIds {
        subject: images[quad.subject.index()]?,
        predicate: images[quad.predicate.index()]?,
        object: images[quad.object.index()]?,
        graph: match quad.graph {
            Some(graph) => Some(images[graph.index()]?),
            None => None,
        },
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Quad, Term};

    /// The dataset of statements such as `a>B`. A small letter is a blank node.
    fn graph(edges: &str) -> Dataset {
        let term = |name| if name < "a" { Term::Iri(name) } else { Term::blank(0, name) };
        let quad = |(from, to)| Quad { subject: term(from), predicate: "urn:p", object: term(to), graph: None };
        edges.split(' ').filter_map(|edge| edge.split_once('>')).map(quad).collect()
    }

    #[test]
    fn trees_are_matched_in_any_order_also_where_they_have_twins() {
        let first = graph("S>a S>b a>c b>d c>X d>X T>e e>f f>X g>f");
        assert!(proves_equal(&first, &graph("z>y x>X w>X y>X v>w S>u S>v u>x t>y T>t")));
    }

    #[test]
    fn a_ring_is_matched_by_its_labels() {
        assert!(proves_equal(&graph("a>b b>c c>d d>a"), &graph("c>d a>b d>a b>c")));
    }

    #[test]
    fn no_pairing_makes_different_datasets_equal() {
        for (first, second) in [("a>b b>c", "a>b c>d"), ("a>X a>Y", "a>X b>Y"), ("a>b b>a", "a>a b>b"), ("a>X", "a>Y")]
        {
            for [first, second] in [[first, second], [second, first]].map(|sides| sides.map(graph)) {
                assert!(!proves_equal(&first, &second));
                let images: Vec<_> = blanks(&first).collect();
                for choice in 0..256 {
                    let image = |place: u32| images[choice / 4usize.pow(place) % images.len()];
                    let pairs = (0..).map(image).zip(blanks(&second).collect::<Vec<_>>());
                    assert!(!holds(&first, &second, first.find_terms_of(&second), pairs));
                }
            }
        }
    }
}
