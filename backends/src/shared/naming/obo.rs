//! The labels of the terms that nearly all OBO ontologies use, and that most leave to an import.

pub const OBO: &str = "http://purl.obolibrary.org/obo/";
const OBO_IN_OWL: &str = "http://www.geneontology.org/formats/oboInOwl#";

const OBO_TERMS: [(&str, &str); 72] = [
    // Annotation properties.
    ("IAO_0000028", "symbol"),
    ("IAO_0000111", "editor preferred term"),
    ("IAO_0000112", "example of usage"),
    ("IAO_0000114", "has curation status"),
    ("IAO_0000115", "definition"),
    ("IAO_0000116", "editor note"),
    ("IAO_0000117", "term editor"),
    ("IAO_0000118", "alternative label"),
    ("IAO_0000119", "definition source"),
    ("IAO_0000231", "has obsolescence reason"),
    ("IAO_0000232", "curator note"),
    ("IAO_0000233", "term tracker item"),
    ("IAO_0000234", "ontology term requester"),
    ("IAO_0000412", "imported from"),
    ("IAO_0000424", "expand expression to"),
    ("IAO_0000425", "expand assertion to"),
    ("IAO_0000589", "OBO foundry unique label"),
    ("IAO_0000600", "elucidation"),
    ("IAO_0000700", "has ontology root term"),
    ("IAO_0006012", "scheduled for obsoletion on or after"),
    ("IAO_0100001", "term replaced by"),
    ("RO_0002161", "never in taxon"),
    ("RO_0002175", "present in taxon"),
    // The values of `has curation status` and `has obsolescence reason`.
    ("IAO_0000120", "metadata complete"),
    ("IAO_0000122", "ready for release"),
    ("IAO_0000123", "metadata incomplete"),
    ("IAO_0000124", "uncurated"),
    ("IAO_0000125", "pending final vetting"),
    ("IAO_0000227", "terms merged"),
    ("IAO_0000229", "term split"),
    ("IAO_0000428", "requires discussion"),
    // Relations.
    ("BFO_0000050", "part of"),
    ("BFO_0000051", "has part"),
    ("BFO_0000054", "realized in"),
    ("BFO_0000055", "realizes"),
    ("BFO_0000062", "preceded by"),
    ("BFO_0000063", "precedes"),
    ("BFO_0000066", "occurs in"),
    ("IAO_0000136", "is about"),
    ("RO_0000052", "characteristic of"),
    ("RO_0000053", "has characteristic"),
    ("RO_0000056", "participates in"),
    ("RO_0000057", "has participant"),
    ("RO_0000085", "has function"),
    ("RO_0000086", "has quality"),
    ("RO_0000087", "has role"),
    ("RO_0000091", "has disposition"),
    ("RO_0001000", "derives from"),
    ("RO_0001015", "location of"),
    ("RO_0001025", "located in"),
    ("RO_0002131", "overlaps"),
    ("RO_0002160", "only in taxon"),
    ("RO_0002162", "in taxon"),
    ("RO_0002170", "connected to"),
    ("RO_0002200", "has phenotype"),
    ("RO_0002202", "develops from"),
    ("RO_0002203", "develops into"),
    ("RO_0002211", "regulates"),
    ("RO_0002212", "negatively regulates"),
    ("RO_0002213", "positively regulates"),
    ("RO_0002215", "capable of"),
    ("RO_0002216", "capable of part of"),
    ("RO_0002220", "adjacent to"),
    ("RO_0002233", "has input"),
    ("RO_0002234", "has output"),
    ("RO_0002292", "expresses"),
    ("RO_0002350", "member of"),
    ("RO_0002351", "has member"),
    ("RO_0002352", "input of"),
    ("RO_0002353", "output of"),
    ("RO_0002573", "has modifier"),
    ("RO_0003000", "produces"),
];

const OBO_IN_OWL_TERMS: [(&str, &str); 12] = [
    ("consider", "consider"),
    ("created_by", "created by"),
    ("creation_date", "creation date"),
    ("hasAlternativeId", "has alternative id"),
    ("hasBroadSynonym", "has broad synonym"),
    ("hasDbXref", "database cross reference"),
    ("hasExactSynonym", "has exact synonym"),
    ("hasNarrowSynonym", "has narrow synonym"),
    ("hasOBONamespace", "has OBO namespace"),
    ("hasRelatedSynonym", "has related synonym"),
    ("hasSynonymType", "has synonym type"),
    ("inSubset", "in subset"),
];

/// Each IRI with its label.
pub fn labels() -> impl Iterator<Item = (String, &'static str)> {
    let vocabularies = [(OBO, &OBO_TERMS[..]), (OBO_IN_OWL, &OBO_IN_OWL_TERMS[..])].into_iter();
    vocabularies
        .flat_map(|(namespace, terms)| terms.iter().map(move |&(local, label)| ([namespace, local].concat(), label)))
}
