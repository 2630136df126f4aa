//! The kinds of the names that ontologies use without declaring them.

use super::expression::is_builtin_datatype;
use super::signature::Entity::{self, *};
use crate::vocab::{owl, rdfs};

/// The kind of an IRI that needs no declaration.
pub(super) fn builtin(iri: &str) -> Option<Entity> {
    match iri {
        owl::THING | owl::NOTHING => Some(Class),
        owl::TOP_OBJECT_PROPERTY | owl::BOTTOM_OBJECT_PROPERTY => Some(ObjectProperty),
        owl::TOP_DATA_PROPERTY | owl::BOTTOM_DATA_PROPERTY => Some(DataProperty),
        rdfs::LABEL | rdfs::COMMENT | rdfs::SEE_ALSO | rdfs::IS_DEFINED_BY => Some(AnnotationProperty),
        owl::DEPRECATED | owl::VERSION_INFO | owl::PRIOR_VERSION => Some(AnnotationProperty),
        owl::BACKWARD_COMPATIBLE_WITH | owl::INCOMPATIBLE_WITH => Some(AnnotationProperty),
        _ => is_builtin_datatype(iri).then_some(Datatype),
    }
}

/// The kind that `iri` has as a property of a common vocabulary.
pub(super) fn property(iri: &str) -> Option<Entity> {
    let rest = iri.strip_prefix("http://").or_else(|| iri.strip_prefix("https://"))?;
    if ANNOTATING.iter().any(|start| rest.starts_with(start)) {
        return Some(AnnotationProperty);
    }
    PROPERTIES.iter().find_map(|&(namespace, kind, names)| {
        let local = rest.strip_prefix(namespace)?;
        names.split(' ').any(|name| name == local).then_some(kind)
    })
}

/// Whether `iri` is an annotation property of OWL or of a common vocabulary.
pub fn is_known_annotation_property(iri: &str) -> bool {
    builtin(iri).or_else(|| property(iri)) == Some(AnnotationProperty)
}

/// The namespaces whose properties all annotate, without their scheme.
const ANNOTATING: [&str; 8] = [
    "purl.org/dc/elements/1.1/",
    "purl.org/dc/terms/",
    "purl.org/vocab/vann/",
    "creativecommons.org/ns#",
    "www.w3.org/2003/06/sw-vocab-status/ns#",
    "www.geneontology.org/formats/oboInOwl#",
    "purl.obolibrary.org/obo/OMO_",
    "swrl.stanford.edu/ontologies/3.3/swrla.owl#",
];

const SKOS: &str = "www.w3.org/2004/02/skos/core#";
const SKOS_XL: &str = "www.w3.org/2008/05/skos-xl#";
const FOAF: &str = "xmlns.com/foaf/0.1/";
const PROV: &str = "www.w3.org/ns/prov#";

/// A namespace without its scheme, a kind, and the local names of that kind.
const PROPERTIES: [(&str, Entity, &str); 12] = [
    (
        SKOS,
        AnnotationProperty,
        "prefLabel altLabel hiddenLabel note changeNote definition editorialNote example historyNote scopeNote",
    ),
    (
        SKOS,
        ObjectProperty,
        "inScheme hasTopConcept topConceptOf semanticRelation broader narrower related broaderTransitive \
         narrowerTransitive member memberList mappingRelation broadMatch narrowMatch relatedMatch exactMatch closeMatch",
    ),
    (SKOS, DataProperty, "notation"),
    (SKOS_XL, ObjectProperty, "prefLabel altLabel hiddenLabel labelRelation"),
    (SKOS_XL, DataProperty, "literalForm"),
    (
        FOAF,
        ObjectProperty,
        "account accountServiceHomepage based_near currentProject depiction depicts focus fundedBy homepage img \
         interest isPrimaryTopicOf knows logo made maker mbox member openid page pastProject phone primaryTopic \
         publications schoolHomepage theme thumbnail topic topic_interest weblog workInfoHomepage workplaceHomepage",
    ),
    (
        FOAF,
        DataProperty,
        "accountName age birthday familyName family_name firstName gender givenName givenname lastName mbox_sha1sum \
         name nick sha1 status surname title",
    ),
    (
        PROV,
        ObjectProperty,
        "actedOnBehalfOf activity agent alternateOf atLocation entity generated hadActivity hadGeneration hadMember \
         hadPlan hadPrimarySource hadRole hadUsage influenced influencer invalidated qualifiedAssociation \
         qualifiedAttribution qualifiedCommunication qualifiedDelegation qualifiedDerivation qualifiedEnd \
         qualifiedGeneration qualifiedInfluence qualifiedInvalidation qualifiedPrimarySource qualifiedQuotation \
         qualifiedRevision qualifiedStart qualifiedUsage specializationOf used wasAssociatedWith wasAttributedTo \
         wasDerivedFrom wasEndedBy wasGeneratedBy wasInfluencedBy wasInformedBy wasInvalidatedBy wasQuotedFrom \
         wasRevisionOf wasStartedBy",
    ),
    (PROV, DataProperty, "atTime endedAtTime generatedAtTime invalidatedAtTime startedAtTime value"),
    (
        PROV,
        AnnotationProperty,
        "category component constraints definition dm editorialNote editorsDefinition inverse n",
    ),
    // schema.org gives its properties no kinds. These name or describe a thing, as rdfs:label and rdfs:comment do.
    (
        "schema.org/",
        AnnotationProperty,
        "name alternateName description disambiguatingDescription domainIncludes rangeIncludes supersededBy",
    ),
    (
        "purl.obolibrary.org/obo/IAO_",
        AnnotationProperty,
        "0000111 0000112 0000113 0000114 0000115 0000116 0000117 0000118 0000119 0000231 0000232 0000233 0000234 \
         0000412 0000424 0000425 0000426 0000427 0000589 0000596 0000597 0000598 0000599 0000600 0000601 0000602 \
         0000603 0000604 0000700 0006011 0006012 0010000 0100001",
    ),
];
