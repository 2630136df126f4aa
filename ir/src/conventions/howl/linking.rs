//! Which predicates link, so that text under them may lack its `[LINK]`.

use crate::OrderedSet;
use crate::vocab::{owl, rdf, rdfs};

/// The namespaces of well-known vocabularies, each with its properties whose values are resources.
const ALWAYS: [(&str, &[&str]); 8] = [
    (rdf::NS, &["type", "predicate"]),
    (rdfs::NS, &["subClassOf", "subPropertyOf", "domain", "range", "isDefinedBy", "seeAlso"]),
    (
        owl::NS,
        &[
            "equivalentClass",
            "equivalentProperty",
            "disjointWith",
            "propertyDisjointWith",
            "inverseOf",
            "sameAs",
            "differentFrom",
            "imports",
            "onProperty",
            "onClass",
            "onDataRange",
            "onDatatype",
            "someValuesFrom",
            "allValuesFrom",
            "complementOf",
            "unionOf",
            "intersectionOf",
            "disjointUnionOf",
            "members",
            "distinctMembers",
            "propertyChainAxiom",
            "hasKey",
            "annotatedSource",
            "annotatedProperty",
        ],
    ),
    (
        "http://www.w3.org/2004/02/skos/core#",
        &[
            "broader",
            "narrower",
            "related",
            "broaderTransitive",
            "narrowerTransitive",
            "inScheme",
            "topConceptOf",
            "hasTopConcept",
            "member",
            "exactMatch",
            "closeMatch",
            "broadMatch",
            "narrowMatch",
            "relatedMatch",
        ],
    ),
    ("http://www.w3.org/ns/shacl#", &["class", "datatype", "node", "path", "property", "targetClass"]),
    ("http://purl.org/dc/terms/", &["hasPart", "isPartOf", "replaces", "isReplacedBy"]),
    ("http://xmlns.com/foaf/0.1/", &["knows", "member"]),
    ("http://purl.obolibrary.org/obo/", &["BFO_0000050", "BFO_0000051"]),
];

/// The predicates that take text as readily as links, whatever else they were used with.
const MIXED: [&str; 7] =
    [rdf::FIRST, rdf::VALUE, rdf::OBJECT, rdfs::LABEL, rdfs::COMMENT, owl::ANNOTATED_TARGET, owl::HAS_VALUE];

/// How many predicates are remembered.
const MEMORY: usize = 4096;

/// Whether `predicate` links by the definition of its vocabulary.
pub fn always_links(predicate: &str) -> bool {
    ALWAYS
        .iter()
        .any(|(namespace, locals)| predicate.strip_prefix(namespace).is_some_and(|local| locals.contains(&local)))
}

/// What a text has shown of its predicates.
#[derive(Clone, Debug, Default)]
pub struct Linking {
    /// Those that link: by a value, by the default of a label, or as `owl:ObjectProperty`.
    links: OrderedSet<Box<str>>,
    /// Those that take literals: by the default of a label, or as `owl:DatatypeProperty`.
    data_properties: OrderedSet<Box<str>>,
}

impl Linking {
    /// Takes note that `predicate` links.
    #[inline]
    pub fn insert(&mut self, predicate: &str) {
        if !self.links.contains(predicate) && !self.is_full() && !MIXED.contains(&predicate) {
            self.links.insert(predicate.into());
        }
    }

    /// Takes note of a statement whose object is no literal. Its subject and object are given if they are IRIs.
    #[inline]
    pub fn learn(&mut self, subject: Option<&str>, predicate: &str, object: Option<&str>) {
        if predicate != rdf::TYPE {
            self.insert(predicate);
        } else if let (Some(property), Some(owl::OBJECT_PROPERTY)) = (subject, object) {
            self.insert(property);
        } else if let (Some(property), Some(owl::DATATYPE_PROPERTY)) = (subject, object) {
            self.insert_data_property(property);
        }
    }

    /// Takes note that `predicate` takes literals.
    pub fn insert_data_property(&mut self, predicate: &str) {
        self.data_properties.insert(predicate.into());
    }

    /// Whether `predicate` is known to take literals.
    pub fn is_data_property(&self, predicate: &str) -> bool {
        self.data_properties.contains(predicate)
    }

    /// The predicates that are known to take literals.
    pub fn data_properties(&self) -> impl Iterator<Item = &str> {
        self.data_properties.iter().map(|predicate| &**predicate)
    }

    /// Whether `predicate` links, always or in this text.
    pub fn contains(&self, predicate: &str) -> bool {
        self.links.contains(predicate) || always_links(predicate)
    }

    /// Whether `predicate` links by what this text has shown.
    pub fn has_shown(&self, predicate: &str) -> bool {
        self.links.contains(predicate)
    }

    /// Drops the links that `earlier` has too.
    pub fn keep_new(&mut self, earlier: &Linking) {
        self.links.retain(|predicate| !earlier.links.contains(predicate));
    }

    /// Adds what a `later` text has shown.
    pub fn append(&mut self, later: Linking) {
        for predicate in &later.links {
            self.insert(predicate);
        }
        self.data_properties.extend(later.data_properties);
    }

    /// Whether some predicates that link may not have been noted.
    pub fn is_full(&self) -> bool {
        self.links.len() >= MEMORY
    }
}
