//! The rows of pictures.

use xlat_backends as backends;
use xlat_frontends::rdfxml;

use crate::formats::Format;
use crate::formats::abilities::Setting::*;
use crate::formats::abilities::{Header, Streaming, Support, Writing};

const DRAWING: Writing = Writing {
    write: |job, target| backends::picture::write_dot(job.dataset, job.options, job.limits, target),
    streams: Streaming::No,
    holds_graphs: true,
    check: None,
    header: Header::Inseparable,
    repeats_blocks: false,
    heeds: &[Prefixes, Contexts, Labels, Language],
};

pub const DOT: Format = Format {
    name: "dot",
    title: "Graphviz DOT",
    media_type: Some("text/vnd.graphviz"),
    aliases: &["graphviz"],
    extensions: &["dot", "gv"],
    marks: None,
    namesake: None,
    is_web_page: false,
    binary: None,
    reading: Support::Absent,
    writing: Support::Present(DRAWING),
};

pub const SVG: Format = Format {
    name: "svg",
    title: "SVG",
    media_type: Some("image/svg+xml"),
    aliases: &[],
    extensions: &["svg"],
    marks: None,
    // A drawing may have metadata in RDF/XML, anywhere in it.
    namesake: Some(|sample| rdfxml::detect::may_embed_rdf(sample).then_some(Format::RDFXML)),
    is_web_page: false,
    binary: None,
    reading: Support::Absent,
    #[cfg(feature = "svg")]
    writing: Support::Present(Writing {
        write: |job, target| backends::picture::write_svg(job.dataset, job.options, job.limits, target),
        ..DRAWING
    }),
    #[cfg(not(feature = "svg"))]
    writing: Support::NeedsFeature("svg"),
};
