//! The OWL 2 structural model, with the W3C mapping to RDF and back.

mod axiom;
mod axioms_to_rdf;
mod expression;
mod finder;
mod from_rdf;
mod kinds;
mod legacy;
mod reserved;
mod respelling;
mod signature;
mod stated;
mod statements;
mod swrl;
mod to_rdf;
mod well_known;

pub use axiom::{Annotation, Axiom, Form, Header};
pub use expression::{Expr, FACETS, Op, RulePart, Sort, is_builtin_datatype};
pub use finder::{Axioms, Entry, Finder, Found, Ontology};
pub use from_rdf::Matcher;
pub use kinds::Contradiction;
pub use legacy::{Modernised, modernise};
pub use respelling::Respelling;
pub use signature::{Constructor, Entity, Role, Signature};
pub use stated::{Part, Stated};
pub use statements::state;
pub use to_rdf::Emitter;
pub use well_known::is_known_annotation_property;
