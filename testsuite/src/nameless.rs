//! Resources that KRML may have no name for. They are told from the dataset, with none of the writer's code.

use std::collections::{HashMap, HashSet};

use xlat::{Dataset, Literal, Quad, Tag, Term};
use xlat_ir::vocab::{rdf, rdfs};

/// The statements about each subject, and those that have each object.
struct Graph<'d> {
    about: HashMap<Term<'d>, Vec<Quad<'d>>>,
    uses: HashMap<Term<'d>, Vec<Quad<'d>>>,
}

impl<'d> Graph<'d> {
    fn new(dataset: &'d Dataset) -> Self {
        let mut graph = Graph { about: HashMap::new(), uses: HashMap::new() };
        for quad in dataset {
            graph.about.entry(quad.subject).or_default().push(quad);
            graph.uses.entry(quad.object).or_default().push(quad);
        }
        graph
    }

    fn nodes(&self) -> impl Iterator<Item = Term<'d>> {
        self.about.keys().chain(self.uses.keys()).copied()
    }

    fn values(&self, node: Term<'d>, predicate: &'static str) -> impl Iterator<Item = Term<'d>> {
        self.about.get(&node).into_iter().flatten().filter(move |it| it.predicate == predicate).map(|it| it.object)
    }

    /// The labels of `node` that are text with no white space at its edges.
    fn labels(&self, node: Term<'d>) -> impl Iterator<Item = &'d str> {
        self.values(node, rdfs::LABEL).filter_map(|label| match label {
            Term::Literal(Literal { text, tag: Tag::Plain | Tag::Language(..) }) => {
                (!text.is_empty() && text.trim() == text).then_some(text)
            }
            _ => None,
        })
    }

    /// The rest of `node`, if that is a cell of a list and is used once.
    fn rest(&self, node: Term<'d>) -> Option<Term<'d>> {
        let is_cell = matches!(node, Term::Blank(_))
            && self.about.get(&node)?.len() == 2
            && self.uses.get(&node)?.len() == 1
            && self.values(node, rdf::FIRST).count() == 1;
        if is_cell { self.values(node, rdf::REST).next() } else { None }
    }

    /// The cells of the well-formed lists that are no part of another, and no class.
    fn cells(&self) -> HashSet<Term<'d>> {
        let mut cells = HashSet::new();
        for quad in
            self.about.values().flatten().filter(|it| ![rdf::FIRST, rdf::REST, rdf::TYPE].contains(&it.predicate))
        {
            let mut chain: Vec<_> = std::iter::successors(Some(quad.object), |&node| self.rest(node)).collect();
            if chain.pop() == Some(Term::Iri(rdf::NIL)) {
                cells.extend(chain);
            }
        }
        cells
    }
}

/// Whether some IRI with no `/` or `#` inside it has no label, and is more than a predicate or a class.
pub fn has_opaque_iri(dataset: &Dataset) -> bool {
    let graph = Graph::new(dataset);
    graph.nodes().any(|node| {
        let Term::Iri(iri) = node else { return false };
        let is_class =
            !graph.about.contains_key(&node) && graph.uses[&node].iter().all(|quad| quad.predicate == rdf::TYPE);
        !iri.trim_end_matches(['/', '#']).contains(['/', '#']) && !is_class && graph.labels(node).next().is_none()
    })
}

/// Whether some blank node is a class, or is no cell of a list and has no label of its own that is plain words.
pub fn has_blank_node(dataset: &Dataset) -> bool {
    let graph = Graph::new(dataset);
    let cells = graph.cells();
    let nodes: HashSet<_> =
        graph.nodes().filter(|node| matches!(node, Term::Blank(_)) && !cells.contains(node)).collect();
    // Names that look alike count as one.
    let letters = |text: &str| text.replace(|c: char| !c.is_alphanumeric(), "");
    let mut owners: HashMap<String, HashSet<Term<'_>>> = HashMap::new();
    for &node in &nodes {
        for label in graph.values(node, rdfs::LABEL) {
            if let Term::Literal(label) = label {
                owners.entry(letters(label.text)).or_default().insert(node);
            }
        }
    }
    let is_name =
        |text: &str| text.chars().all(|c| c.is_alphanumeric() || c == ' ') && owners[&letters(text)].len() == 1;
    nodes.iter().any(|&node| {
        let is_class = graph.uses.get(&node).into_iter().flatten().any(|quad| quad.predicate == rdf::TYPE);
        is_class || !graph.labels(node).any(is_name)
    })
}
