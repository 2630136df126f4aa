//! The rows of Knotlet and KRML.

use xlat_backends as backends;
use xlat_frontends::knotlet::Knotlet;
use xlat_frontends::{knotlet, krml};

use crate::formats::abilities::Setting::*;
use crate::formats::abilities::{BlankNodes, Header, Reading, Streaming, Support, Writing};
use crate::formats::{self, Format};

pub const KNOTLET: Format = Format {
    name: "knotlet",
    title: "Knotlet",
    media_type: None,
    aliases: &[],
    extensions: &["knotlet"],
    marks: Some(knotlet::detect::knotlet),
    namesake: None,
    is_web_page: false,
    binary: None,
    reading: Support::Present(Reading {
        start: |options| Box::new(Knotlet::new(options)),
        lay_out: Some(knotlet::lay_out),
        splits_as: None,
        blank_nodes: BlankNodes::WithinSubject,
        describes_blocks: false,
        take_context: None,
        reports_mentions: true,
        heeds: &[Base, Vocabulary, Prefixes, Contexts],
    }),
    writing: Support::Present(Writing {
        write: |job, target| {
            backends::knotlet::write(job.dataset, job.order != formats::job::Order::Source, job.options, target)
        },
        streams: Streaming::No,
        holds_graphs: false,
        check: Some(backends::knotlet::check),
        header: Header::Inseparable,
        repeats_blocks: false,
        heeds: &[Prefixes, Contexts, Labels, Language],
    }),
};

pub const KRML: Format = Format {
    name: "krml",
    title: "KRML",
    media_type: Some("text/markdown"),
    aliases: &["markdown"],
    extensions: &["md", "krml"],
    marks: Some(krml::detect::krml),
    namesake: None,
    is_web_page: false,
    binary: None,
    #[cfg(feature = "krml")]
    reading: Support::Present(Reading {
        start: krml::reader,
        lay_out: None,
        splits_as: None,
        blank_nodes: BlankNodes::Anywhere,
        describes_blocks: false,
        take_context: None,
        reports_mentions: true,
        heeds: &[Base, Vocabulary, Prefixes, Contexts, ReadableFolders],
    }),
    #[cfg(not(feature = "krml"))]
    reading: Support::NeedsFeature("krml"),
    #[cfg(feature = "krml")]
    writing: Support::Present(Writing {
        write: |job, target| backends::krml::write(job.dataset, job.options, target),
        streams: Streaming::No,
        holds_graphs: true,
        check: Some(backends::krml::check),
        header: Header::Inseparable,
        repeats_blocks: false,
        heeds: &[Prefixes, Contexts, Labels, Language],
    }),
    #[cfg(not(feature = "krml"))]
    writing: Support::NeedsFeature("krml"),
};
