//! The rows of the Turtle family and RDF/XML.

use xlat_backends as backends;
use xlat_frontends::turtle::{Dialect, Turtle};
use xlat_frontends::{owlxml, rdfxml, turtle};

use crate::formats::abilities::Setting::*;
use crate::formats::abilities::{BlankNodes, Header, Reading, Split, Streaming, Support, Writing};
use crate::formats::{self, Format};

pub const NQUADS: Format = Format {
    name: "nquads",
    title: "N-Quads",
    media_type: Some("application/n-quads"),
    aliases: &["n-quads"],
    extensions: &["nq"],
    marks: Some(turtle::detect::nquads),
    namesake: None,
    is_web_page: false,
    binary: None,
    reading: Support::Present(Reading {
        start: |options| Box::new(Turtle::new(Dialect::NQuads, options)),
        lay_out: None,
        splits_as: Some(Split::Statements(Dialect::NQuads)),
        blank_nodes: BlankNodes::AllLabelled,
        describes_blocks: false,
        take_context: None,
        reports_mentions: true,
        heeds: &[],
    }),
    writing: Support::Present(Writing {
        write: formats::nquads::write,
        streams: Streaming::Lines,
        holds_graphs: true,
        check: None,
        header: Header::Inseparable,
        repeats_blocks: false,
        heeds: &[],
    }),
};

pub const NTRIPLES: Format = Format {
    name: "ntriples",
    title: "N-Triples",
    media_type: Some("application/n-triples"),
    aliases: &["n-triples"],
    extensions: &["nt"],
    marks: None,
    namesake: None,
    is_web_page: false,
    binary: None,
    reading: Support::Present(Reading {
        start: |options| Box::new(Turtle::new(Dialect::NTriples, options)),
        lay_out: None,
        splits_as: Some(Split::Statements(Dialect::NTriples)),
        blank_nodes: BlankNodes::AllLabelled,
        describes_blocks: false,
        take_context: None,
        reports_mentions: true,
        heeds: &[],
    }),
    writing: Support::Present(Writing {
        write: formats::nquads::write,
        streams: Streaming::Lines,
        holds_graphs: false,
        check: None,
        header: Header::Inseparable,
        repeats_blocks: false,
        heeds: &[],
    }),
};

pub const TRIG: Format = Format {
    name: "trig",
    title: "TriG",
    media_type: Some("application/trig"),
    aliases: &[],
    extensions: &["trig"],
    marks: Some(turtle::detect::trig),
    namesake: None,
    is_web_page: false,
    binary: None,
    reading: Support::Present(Reading {
        start: |options| Box::new(Turtle::new(Dialect::TriG, options)),
        lay_out: Some(turtle::lay_out),
        splits_as: Some(Split::Statements(Dialect::TriG)),
        blank_nodes: BlankNodes::WithinSubject,
        describes_blocks: false,
        take_context: None,
        reports_mentions: true,
        heeds: &[Base, Prefixes, Contexts],
    }),
    writing: Support::Present(Writing {
        write: |job, target| backends::turtle::write(job.dataset, job.options, target),
        streams: Streaming::Batches(backends::turtle::write_batch),
        holds_graphs: true,
        check: None,
        header: Header::Inseparable,
        repeats_blocks: false,
        heeds: &[Prefixes, Contexts],
    }),
};

pub const TURTLE: Format = Format {
    name: "turtle",
    title: "Turtle",
    media_type: Some("text/turtle"),
    aliases: &[],
    extensions: &["ttl"],
    marks: None,
    namesake: None,
    is_web_page: false,
    binary: None,
    reading: Support::Present(Reading {
        start: |options| Box::new(Turtle::new(Dialect::Turtle, options)),
        lay_out: Some(turtle::lay_out),
        splits_as: Some(Split::Statements(Dialect::Turtle)),
        blank_nodes: BlankNodes::WithinSubject,
        describes_blocks: false,
        take_context: None,
        reports_mentions: true,
        heeds: &[Base, Prefixes, Contexts],
    }),
    writing: Support::Present(Writing {
        write: |job, target| backends::turtle::write(job.dataset, job.options, target),
        streams: Streaming::Batches(backends::turtle::write_batch),
        holds_graphs: false,
        check: None,
        header: Header::Inseparable,
        repeats_blocks: false,
        heeds: &[Prefixes, Contexts],
    }),
};

pub const RDFXML: Format = Format {
    name: "rdfxml",
    title: "RDF/XML",
    media_type: Some("application/rdf+xml"),
    aliases: &["rdf-xml", "owl", "xml"],
    extensions: &["rdf", "rdfs"],
    marks: Some(rdfxml::detect::rdfxml),
    namesake: Some(|sample| owlxml::detect::owlxml(sample).then_some(Format::OWLXML)),
    is_web_page: false,
    binary: None,
    #[cfg(feature = "rdfxml")]
    reading: Support::Present(Reading {
        start: rdfxml::reader,
        lay_out: None,
        splits_as: Some(Split::Elements),
        blank_nodes: BlankNodes::WithinSubject,
        describes_blocks: false,
        take_context: None,
        reports_mentions: true,
        heeds: &[Base],
    }),
    #[cfg(not(feature = "rdfxml"))]
    reading: Support::NeedsFeature("rdfxml"),
    #[cfg(feature = "rdfxml")]
    writing: Support::Present(Writing {
        write: |job, target| backends::rdfxml::write(job.dataset, job.options, target),
        streams: Streaming::No,
        holds_graphs: false,
        check: Some(backends::rdfxml::check),
        header: Header::Inseparable,
        repeats_blocks: false,
        heeds: &[Prefixes, Contexts],
    }),
    #[cfg(not(feature = "rdfxml"))]
    writing: Support::NeedsFeature("rdfxml"),
};
