//! The rows of HOWL, its blocks as JSON, and its tables.

use xlat_backends as backends;
use xlat_frontends::howl::{Howl, HowlJson, Table, Version};
use xlat_frontends::{howl, jsonld, xlsx};

use crate::formats::abilities::Setting::*;
use crate::formats::abilities::{Binary, BlankNodes, Header, Reading, Split, Streaming, Support, Writing};
use crate::formats::{self, Format};

pub const HOWL: Format = Format {
    name: "howl",
    title: "HOWL",
    media_type: None,
    aliases: &[],
    extensions: &["howl"],
    marks: Some(howl::detect::howl),
    namesake: None,
    is_web_page: false,
    binary: None,
    reading: Support::Present(Reading {
        start: |options| Box::new(Howl::new(None, options)),
        lay_out: Some(howl::lay_out),
        splits_as: Some(Split::Subjects),
        blank_nodes: BlankNodes::WithinSubject,
        describes_blocks: true,
        take_context: None,
        reports_mentions: true,
        heeds: &[Base, Prefixes, Contexts],
    }),
    writing: Support::Present(Writing {
        write: |job, target| backends::howl::write(job.dataset, job.options, target),
        streams: Streaming::Batches(backends::howl::write_batch),
        holds_graphs: true,
        check: None,
        header: Header::Prepended,
        repeats_blocks: false,
        heeds: &[Prefixes, Contexts, Labels, Language],
    }),
};

pub const HOWL_0_2: Format = Format {
    name: "howl-0.2",
    title: "HOWL 0.2",
    media_type: None,
    aliases: &[],
    extensions: &[],
    marks: None,
    namesake: None,
    is_web_page: false,
    binary: None,
    reading: Support::Present(Reading {
        start: |options| Box::new(Howl::new(Some(Version::Legacy), options)),
        lay_out: None,
        splits_as: None,
        blank_nodes: BlankNodes::WithinSubject,
        describes_blocks: true,
        take_context: None,
        reports_mentions: true,
        heeds: &[Base, Prefixes, Contexts],
    }),
    writing: Support::Absent,
};

pub const HOWL_JSON: Format = Format {
    name: "howl-json",
    title: "HOWL blocks as JSON",
    media_type: None,
    aliases: &[],
    extensions: &["jsonl"],
    marks: Some(howl::detect::block_json),
    namesake: Some(|sample| {
        let holder = if jsonld::detect::is_laid_out(sample) { Format::JSONLD } else { Format::NDJSONLD };
        jsonld::detect::is_linked_data(sample).then_some(holder)
    }),
    is_web_page: false,
    binary: None,
    reading: Support::Present(Reading {
        start: |options| Box::new(HowlJson::new(options)),
        lay_out: None,
        splits_as: None,
        blank_nodes: BlankNodes::WithinSubject,
        describes_blocks: false,
        take_context: None,
        reports_mentions: false,
        heeds: &[Base, Prefixes, Contexts],
    }),
    writing: Support::Present(Writing {
        write: formats::howl_json::write,
        streams: Streaming::No,
        holds_graphs: true,
        check: None,
        header: Header::Inseparable,
        repeats_blocks: true,
        heeds: &[Prefixes, Contexts, Labels, Language],
    }),
};

pub const HOWL_TABLE: Format = Format {
    name: "howl-table",
    title: "HOWL table",
    media_type: Some("text/tab-separated-values"),
    aliases: &[],
    extensions: &["tsv", "csv"],
    marks: Some(howl::detect::table),
    namesake: None,
    is_web_page: false,
    binary: None,
    reading: Support::Present(READING_TABLES),
    writing: Support::Present(WRITING_TABLES),
};

const READING_TABLES: Reading = Reading {
    start: |options| Box::new(Table::new(options)),
    lay_out: None,
    splits_as: None,
    blank_nodes: BlankNodes::WithinSubject,
    describes_blocks: false,
    take_context: None,
    reports_mentions: true,
    heeds: &[Base, Prefixes, Contexts],
};

const WRITING_TABLES: Writing = Writing {
    write: |job, target| backends::howl::table::write(job.dataset, job.options, target, b'\t'),
    streams: Streaming::No,
    holds_graphs: false,
    check: None,
    header: Header::Context(|options| Box::new(Howl::new(Some(Version::Current), options))),
    repeats_blocks: false,
    heeds: &[Prefixes, Contexts, Labels, Language],
};

pub const CSV: Format = Format {
    media_type: Some("text/csv"),
    extensions: &["csv", "tsv"],
    writing: Support::Present(Writing {
        write: |job, target| backends::howl::table::write(job.dataset, job.options, target, b','),
        ..WRITING_TABLES
    }),
    ..HOWL_TABLE
};

pub const XLSX: Format = Format {
    name: "xlsx",
    title: "Excel workbook",
    media_type: Some("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    aliases: &["excel"],
    extensions: &["xlsx"],
    marks: None,
    namesake: None,
    is_web_page: false,
    binary: Some(Binary {
        marks: xlsx::detect::xlsx,
        #[cfg(feature = "xlsx")]
        unpack: Some(xlsx::unpack),
        #[cfg(not(feature = "xlsx"))]
        unpack: None,
    }),
    #[cfg(feature = "xlsx")]
    reading: Support::Present(READING_TABLES),
    #[cfg(not(feature = "xlsx"))]
    reading: Support::NeedsFeature("xlsx"),
    #[cfg(feature = "xlsx")]
    writing: Support::Present(Writing {
        write: |job, target| backends::howl::table::write_workbook(job.dataset, job.options, target),
        ..WRITING_TABLES
    }),
    #[cfg(not(feature = "xlsx"))]
    writing: Support::NeedsFeature("xlsx"),
};
