//! The readers of xlat.
//!
//! Each syntax has a folder. Its `detect.rs` tells the syntax by the start of an input, and its `lower.rs` resolves
//! names and sends quads and hints to [`xlat_ir::Events`]. Where xlat has a grammar of its own for it, there is also a
//! `lexer.rs` (logos) and a `parser.rs` (chumsky). A [`Reader`] is fed text piece by piece.
//!
//! A format whose feature is off keeps its detection, so that its files are refused and not taken for another's.
//!
//! This crate opens no file and starts no thread. Programs use it through the `xlat` crate.

#[cfg(feature = "rdfxml")]
pub mod catalog;
pub mod foreign;
pub mod guessing;
pub mod howl;
#[cfg(feature = "jsonld")]
pub mod jsonld;
pub mod knotlet;
#[cfg(feature = "krml")]
pub mod krml;

pub mod ofn;
pub mod owllink;
#[cfg(feature = "rdfxml")]
pub mod owlxml;
#[cfg(feature = "rdfxml")]
pub mod rdfxml;
mod reader;
pub mod rls;
mod shared;
pub mod turtle;
#[cfg(feature = "xlsx")]
pub mod xlsx;

/// JSON-LD, which this build only detects.
#[cfg(not(feature = "jsonld"))]
pub mod jsonld {
    pub mod detect;
}

/// KRML, which this build only detects.
#[cfg(not(feature = "krml"))]
pub mod krml {
    pub mod detect;
}

/// OWL/XML, which this build only detects.
#[cfg(not(feature = "rdfxml"))]
pub mod owlxml {
    pub mod detect;
}

/// RDF/XML, which this build only detects.
#[cfg(not(feature = "rdfxml"))]
pub mod rdfxml {
    pub mod detect;
}

/// Excel workbooks, which this build only detects.
#[cfg(not(feature = "xlsx"))]
pub mod xlsx {
    pub mod detect;
}

use reader::Whole;
pub use reader::{Chunk, ReadOptions, Reader, Unpacked};
pub use shared::sample::Sample;
pub use xlat_ir::{Document, Loader, Reference};
