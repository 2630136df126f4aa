//! One row a format, in a file for each family.

mod howl;
mod json;
mod logic;
mod outlines;
mod pictures;
mod rdf;

use self::howl::{CSV, HOWL, HOWL_0_2, HOWL_JSON, HOWL_TABLE, XLSX};
use self::json::{HTML, JSONLD, NDJSONLD, YAMLLD};
use self::logic::{OFN, OWLLINK, OWLXML, RLS};
use self::outlines::{KNOTLET, KRML};
use self::pictures::{DOT, SVG};
use self::rdf::{NQUADS, NTRIPLES, RDFXML, TRIG, TURTLE};
use super::Format;

/// Detection tries their marks in this order, so a format comes before those that it resembles.
pub static FORMATS: &[Format] = &[
    HOWL_JSON, NDJSONLD, JSONLD, YAMLLD, HTML, OWLXML, RDFXML, OFN, OWLLINK, RLS, KRML, HOWL_TABLE, HOWL, HOWL_0_2,
    NQUADS, NTRIPLES, TRIG, TURTLE, KNOTLET, XLSX, DOT, SVG,
];

/// Rows that equal one of those above, and write it in another way. Each is found by its first extension or its media
/// type.
pub static VARIANTS: &[Format] = &[CSV];

impl Format {
    /// A picture in the language of Graphviz.
    pub const DOT: &'static Format = &DOT;
    /// HOWL.
    pub const HOWL: &'static Format = &HOWL;
    /// HOWL 0.2.
    pub const HOWL_0_2: &'static Format = &HOWL_0_2;
    /// HOWL blocks as JSON.
    pub const HOWL_JSON: &'static Format = &HOWL_JSON;
    /// HOWL table.
    pub const HOWL_TABLE: &'static Format = &HOWL_TABLE;
    /// The JSON-LD scripts of an HTML page.
    pub const HTML: &'static Format = &HTML;
    /// JSON-LD.
    pub const JSONLD: &'static Format = &JSONLD;
    /// Knotlet.
    pub const KNOTLET: &'static Format = &KNOTLET;
    /// KRML.
    pub const KRML: &'static Format = &KRML;
    /// JSON-LD with a document on each line.
    pub const NDJSONLD: &'static Format = &NDJSONLD;
    /// N-Quads.
    pub const NQUADS: &'static Format = &NQUADS;
    /// N-Triples.
    pub const NTRIPLES: &'static Format = &NTRIPLES;
    /// OWL functional syntax.
    pub const OFN: &'static Format = &OFN;
    /// OWLlink S-expressions.
    pub const OWLLINK: &'static Format = &OWLLINK;
    /// OWL/XML.
    pub const OWLXML: &'static Format = &OWLXML;
    /// RDF/XML.
    pub const RDFXML: &'static Format = &RDFXML;
    /// Rulewerk rules.
    pub const RLS: &'static Format = &RLS;
    /// A picture in SVG.
    pub const SVG: &'static Format = &SVG;
    /// TriG.
    pub const TRIG: &'static Format = &TRIG;
    /// Turtle.
    pub const TURTLE: &'static Format = &TURTLE;
    /// HOWL tables in an Excel workbook.
    pub const XLSX: &'static Format = &XLSX;
    /// YAML-LD.
    pub const YAMLLD: &'static Format = &YAMLLD;
}
