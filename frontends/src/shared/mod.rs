//! What several readers have in common.

pub mod axioms;
pub mod cells;
pub mod explain;
pub mod flawed;
pub mod grammar;
pub mod imports;
pub mod lines;
#[cfg(any(feature = "krml", feature = "rdfxml"))]
pub mod markup;
pub mod ontology;
pub mod outline;
pub mod page;
pub mod sample;
pub mod terminals;
pub mod token;
pub mod variables;
#[cfg(feature = "rdfxml")]
pub mod xml;
#[cfg(any(feature = "jsonld", feature = "krml"))]
pub mod yaml;
