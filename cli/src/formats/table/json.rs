//! The rows of JSON-LD, and the formats that hold it.

#[cfg(feature = "jsonld")]
use xlat_backends as backends;
use xlat_frontends::jsonld;

use crate::formats::Format;
use crate::formats::abilities::Support;
#[cfg(feature = "jsonld")]
use crate::formats::abilities::{BlankNodes, Header, Reading, Setting::*, Streaming, Writing};

pub const JSONLD: Format = Format {
    name: "jsonld",
    title: "JSON-LD",
    media_type: Some("application/ld+json"),
    aliases: &["json-ld", "application/json"],
    extensions: &["jsonld", "json"],
    marks: Some(jsonld::detect::jsonld),
    namesake: None,
    is_web_page: false,
    binary: None,
    #[cfg(feature = "jsonld")]
    reading: Support::Present(Reading {
        start: jsonld::reader,
        lay_out: None,
        splits_as: None,
        blank_nodes: BlankNodes::Anywhere,
        describes_blocks: false,
        take_context: Some(crate::formats::jsonld::take_context),
        reports_mentions: true,
        heeds: &[Base, Contexts, UrlMaps, Fetch, ReadableFolders],
    }),
    #[cfg(not(feature = "jsonld"))]
    reading: Support::NeedsFeature("jsonld"),
    #[cfg(feature = "jsonld")]
    writing: Support::Present(Writing {
        write: crate::formats::jsonld::write,
        streams: Streaming::No,
        holds_graphs: true,
        check: Some(backends::jsonld::check),
        header: Header::Referenced,
        repeats_blocks: false,
        heeds: &[Prefixes, Contexts, Labels, Language, Flat, Native, Plain, Frame],
    }),
    #[cfg(not(feature = "jsonld"))]
    writing: Support::NeedsFeature("jsonld"),
};

pub const NDJSONLD: Format = Format {
    name: "ndjsonld",
    title: "NDJSON-LD",
    media_type: Some("application/x-ld+ndjson"),
    aliases: &["ndjson-ld", "application/x-ndjson"],
    extensions: &["ndjsonld", "ndjson"],
    marks: Some(jsonld::detect::ndjsonld),
    namesake: Some(|sample| jsonld::detect::is_laid_out(sample).then_some(Format::JSONLD)),
    is_web_page: false,
    binary: None,
    #[cfg(feature = "jsonld")]
    reading: Support::Present(Reading {
        start: jsonld::lines::reader,
        lay_out: None,
        splits_as: None,
        blank_nodes: BlankNodes::Anywhere,
        describes_blocks: false,
        take_context: None,
        reports_mentions: true,
        heeds: &[Base, Contexts, UrlMaps, Fetch, ReadableFolders],
    }),
    #[cfg(not(feature = "jsonld"))]
    reading: Support::NeedsFeature("jsonld"),
    #[cfg(feature = "jsonld")]
    writing: Support::Present(Writing {
        write: |job, target| {
            backends::jsonld::lines::write(job.options, target, |to| crate::formats::jsonld::write(job, to))
        },
        streams: Streaming::No,
        holds_graphs: true,
        check: Some(backends::jsonld::check),
        header: Header::Referenced,
        repeats_blocks: false,
        heeds: &[Prefixes, Contexts, Labels, Language, Flat, Native, Plain, Frame],
    }),
    #[cfg(not(feature = "jsonld"))]
    writing: Support::NeedsFeature("jsonld"),
};

pub const YAMLLD: Format = Format {
    name: "yamlld",
    title: "YAML-LD",
    media_type: Some("application/ld+yaml"),
    aliases: &["yaml-ld", "application/yaml"],
    extensions: &["yamlld", "yaml", "yml"],
    marks: Some(jsonld::detect::yamlld),
    namesake: Some(|sample| if jsonld::detect::is_yaml(sample) { None } else { Format::of_content(sample) }),
    is_web_page: false,
    binary: None,
    #[cfg(feature = "jsonld")]
    reading: Support::Present(Reading {
        start: jsonld::yaml::reader,
        lay_out: None,
        splits_as: None,
        blank_nodes: BlankNodes::Anywhere,
        describes_blocks: false,
        take_context: Some(crate::formats::jsonld::take_yaml_context),
        reports_mentions: true,
        heeds: &[Base, Contexts, UrlMaps, Fetch, ReadableFolders],
    }),
    #[cfg(not(feature = "jsonld"))]
    reading: Support::NeedsFeature("jsonld"),
    writing: Support::Absent,
};

pub const HTML: Format = Format {
    name: "html",
    title: "JSON-LD in HTML",
    media_type: Some("text/html"),
    aliases: &[],
    extensions: &["html", "htm"],
    marks: Some(jsonld::detect::html),
    namesake: Some(|sample| if jsonld::detect::has_markup(sample) { None } else { Format::of_content(sample) }),
    is_web_page: true,
    binary: None,
    #[cfg(feature = "jsonld")]
    reading: Support::Present(Reading {
        start: jsonld::html::reader,
        lay_out: None,
        splits_as: None,
        blank_nodes: BlankNodes::Anywhere,
        describes_blocks: false,
        take_context: None,
        reports_mentions: true,
        heeds: &[Base, Contexts, UrlMaps, Fetch, ReadableFolders],
    }),
    #[cfg(not(feature = "jsonld"))]
    reading: Support::NeedsFeature("jsonld"),
    writing: Support::Absent,
};
