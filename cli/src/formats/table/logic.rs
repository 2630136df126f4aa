//! The rows of the syntaxes of OWL and of rules.

use xlat_backends as backends;
use xlat_frontends::{ofn, owllink, owlxml, rls};

use crate::formats::Format;
use crate::formats::abilities::Setting::*;
use crate::formats::abilities::{BlankNodes, Header, Reading, Streaming, Support, Writing};

pub const OFN: Format = Format {
    name: "ofn",
    title: "OWL functional syntax",
    media_type: Some("text/owl-functional"),
    aliases: &["functional"],
    extensions: &["ofn"],
    marks: Some(ofn::detect::ofn),
    namesake: None,
    is_web_page: false,
    binary: None,
    reading: Support::Present(Reading {
        start: ofn::reader,
        lay_out: None,
        splits_as: None,
        blank_nodes: BlankNodes::Anywhere,
        describes_blocks: false,
        take_context: None,
        reports_mentions: true,
        heeds: &[Base, Prefixes, Contexts],
    }),
    writing: Support::Present(Writing {
        write: |job, target| backends::ofn::write(job.dataset, job.options, target),
        streams: Streaming::No,
        holds_graphs: false,
        check: Some(backends::ofn::check),
        header: Header::Inseparable,
        repeats_blocks: false,
        heeds: &[Prefixes, Contexts, Labels, Language],
    }),
};

pub const OWLXML: Format = Format {
    name: "owlxml",
    title: "OWL/XML",
    media_type: Some("application/owl+xml"),
    aliases: &["owl-xml"],
    extensions: &["owx"],
    marks: Some(owlxml::detect::owlxml),
    namesake: Some(|sample| owlxml::detect::has_rdf_root(sample).then_some(Format::RDFXML)),
    is_web_page: false,
    binary: None,
    #[cfg(feature = "rdfxml")]
    reading: Support::Present(Reading {
        start: owlxml::reader,
        lay_out: None,
        splits_as: None,
        blank_nodes: BlankNodes::Anywhere,
        describes_blocks: false,
        take_context: None,
        reports_mentions: true,
        heeds: &[Base, Prefixes, Contexts],
    }),
    #[cfg(not(feature = "rdfxml"))]
    reading: Support::NeedsFeature("rdfxml"),
    #[cfg(feature = "rdfxml")]
    writing: Support::Present(Writing {
        write: |job, target| backends::owlxml::write(job.dataset, job.options, target),
        streams: Streaming::No,
        holds_graphs: false,
        check: Some(backends::owlxml::check),
        header: Header::Inseparable,
        repeats_blocks: false,
        heeds: &[Prefixes, Contexts, Labels, Language],
    }),
    #[cfg(not(feature = "rdfxml"))]
    writing: Support::NeedsFeature("rdfxml"),
};

pub const OWLLINK: Format = Format {
    name: "owllink",
    title: "OWLlink S-expressions",
    media_type: None,
    aliases: &[],
    extensions: &["sexpr", "owllink"],
    marks: Some(owllink::detect::owllink),
    namesake: None,
    is_web_page: false,
    binary: None,
    reading: Support::Present(Reading {
        start: owllink::reader,
        lay_out: None,
        splits_as: None,
        blank_nodes: BlankNodes::Anywhere,
        describes_blocks: false,
        take_context: None,
        reports_mentions: true,
        heeds: &[Base, Prefixes, Contexts],
    }),
    writing: Support::Present(Writing {
        write: |job, target| backends::owllink::write(job.dataset, job.options, target),
        streams: Streaming::No,
        holds_graphs: true,
        check: Some(backends::owllink::check),
        header: Header::Inseparable,
        repeats_blocks: false,
        heeds: &[Prefixes, Contexts],
    }),
};

pub const RLS: Format = Format {
    name: "rls",
    title: "Rulewerk rules",
    media_type: None,
    aliases: &["rulewerk"],
    extensions: &["rls"],
    marks: Some(rls::detect::rls),
    namesake: None,
    is_web_page: false,
    binary: None,
    reading: Support::Present(Reading {
        start: rls::reader,
        lay_out: None,
        splits_as: None,
        blank_nodes: BlankNodes::Anywhere,
        describes_blocks: false,
        take_context: None,
        reports_mentions: true,
        heeds: &[Base, Prefixes, Contexts, ReadableFolders, LoadSources],
    }),
    writing: Support::Present(Writing {
        write: |job, target| backends::rls::write(job.dataset, job.options, target),
        streams: Streaming::No,
        holds_graphs: true,
        check: Some(backends::rls::check),
        header: Header::Inseparable,
        repeats_blocks: false,
        heeds: &[Prefixes, Contexts],
    }),
};
