//! The terms whose labels an ontology leaves to its imports.

use xlat_ir::Dataset;
use xlat_ir::vocab::{owl, rdf, rdfs};

use super::labels::Labels;
use crate::shared::naming::Naming;
use crate::shared::naming::identifiers::{is_numeric, local_name};
use crate::shared::slots::Slots;

/// The predicates of the core vocabulary whose values are documents, which no import would name.
const CITING: [&str; 6] =
    [rdfs::SEE_ALSO, rdfs::IS_DEFINED_BY, owl::IMPORTS, owl::VERSION_IRI, owl::PRIOR_VERSION, owl::ANNOTATED_TARGET];

/// How many classes, properties and individuals are shown by a number alone, if `data` imports anything.
pub fn count(data: &Dataset, naming: &Naming<'_>, labels: &Labels<'_>) -> usize {
    let Some(imports) = data.find_iri(owl::IMPORTS) else { return 0 };
    if !data.quad_ids().iter().any(|quad| quad.predicate == imports) {
        return 0;
    }
    let (mut is_term, mut leads_to_terms) = (vec![false; data.term_count()], Slots::default());
    for quad in data.quad_ids() {
        is_term[quad.predicate.index()] = true;
        is_term[quad.object.index()] |=
            *leads_to_terms.get_or_insert_with(quad.predicate.index(), || has_terms(data.predicate(quad.predicate)));
    }
    let unlabelled = data.term_ids().filter(|&term| is_term[term.index()] && labels.of(term).is_none());
    let numbered = unlabelled.filter(|&term| data.iri(term).is_some_and(|iri| is_numeric(local_name(iri))));
    numbered.filter(|&term| naming.best(term).is_none()).count()
}

/// Whether the values of `predicate` are terms of an ontology.
fn has_terms(predicate: &str) -> bool {
    [rdf::NS, rdfs::NS, owl::NS].iter().any(|core| predicate.starts_with(core)) && !CITING.contains(&predicate)
}
