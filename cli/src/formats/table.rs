//! One row a format.

use xlat_backends as backends;
use xlat_frontends::howl::{Howl, HowlJson, Table, Version};
use xlat_frontends::knotlet::Knotlet;
use xlat_frontends::turtle::{Dialect, Turtle};
use xlat_frontends::{howl, jsonld, knotlet, krml, ofn, owllink, owlxml, rdfxml, rls, turtle, xlsx};

use super::Format;
use super::abilities::Setting::*;
use super::abilities::{Binary, BlankNodes, Header, Reading, Streaming, Support, Writing};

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

const HOWL_JSON: Format = Format {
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
        write: super::howl_json::write,
        streams: Streaming::No,
        holds_graphs: true,
        check: None,
        header: Header::Inseparable,
        repeats_blocks: true,
        heeds: &[Prefixes, Contexts, Labels, Language],
    }),
};

const JSONLD: Format = Format {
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
        take_context: Some(super::jsonld::take_context),
        reports_mentions: true,
        heeds: &[Base, Contexts, UrlMaps, Fetch, ReadableFolders],
    }),
    #[cfg(not(feature = "jsonld"))]
    reading: Support::NeedsFeature("jsonld"),
    #[cfg(feature = "jsonld")]
    writing: Support::Present(Writing {
        write: super::jsonld::write,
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

const NDJSONLD: Format = Format {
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
        write: |job, target| backends::jsonld::lines::write(job.options, target, |to| super::jsonld::write(job, to)),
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

const YAMLLD: Format = Format {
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
        take_context: Some(super::jsonld::take_yaml_context),
        reports_mentions: true,
        heeds: &[Base, Contexts, UrlMaps, Fetch, ReadableFolders],
    }),
    #[cfg(not(feature = "jsonld"))]
    reading: Support::NeedsFeature("jsonld"),
    writing: Support::Absent,
};

const HTML: Format = Format {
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

const OWLXML: Format = Format {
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

const RDFXML: Format = Format {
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
        splits_as: None,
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

const OFN: Format = Format {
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

const OWLLINK: Format = Format {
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

const RLS: Format = Format {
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

const KRML: Format = Format {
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

const HOWL_TABLE: Format = Format {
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

const CSV: Format = Format {
    media_type: Some("text/csv"),
    extensions: &["csv", "tsv"],
    writing: Support::Present(Writing {
        write: |job, target| backends::howl::table::write(job.dataset, job.options, target, b','),
        ..WRITING_TABLES
    }),
    ..HOWL_TABLE
};

const XLSX: Format = Format {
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

const HOWL: Format = Format {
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
        splits_as: None,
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

const HOWL_0_2: Format = Format {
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

const NQUADS: Format = Format {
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
        splits_as: Some(Dialect::NQuads),
        blank_nodes: BlankNodes::AllLabelled,
        describes_blocks: false,
        take_context: None,
        reports_mentions: true,
        heeds: &[],
    }),
    writing: Support::Present(Writing {
        write: super::nquads::write,
        streams: Streaming::Lines,
        holds_graphs: true,
        check: None,
        header: Header::Inseparable,
        repeats_blocks: false,
        heeds: &[],
    }),
};

const NTRIPLES: Format = Format {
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
        splits_as: Some(Dialect::NTriples),
        blank_nodes: BlankNodes::AllLabelled,
        describes_blocks: false,
        take_context: None,
        reports_mentions: true,
        heeds: &[],
    }),
    writing: Support::Present(Writing {
        write: super::nquads::write,
        streams: Streaming::Lines,
        holds_graphs: false,
        check: None,
        header: Header::Inseparable,
        repeats_blocks: false,
        heeds: &[],
    }),
};

const TRIG: Format = Format {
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
        splits_as: Some(Dialect::TriG),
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

const TURTLE: Format = Format {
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
        splits_as: Some(Dialect::Turtle),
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

const KNOTLET: Format = Format {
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
            backends::knotlet::write(job.dataset, job.order != super::job::Order::Source, job.options, target)
        },
        streams: Streaming::No,
        holds_graphs: false,
        check: Some(backends::knotlet::check),
        header: Header::Inseparable,
        repeats_blocks: false,
        heeds: &[Prefixes, Contexts, Labels, Language],
    }),
};

const DOT: Format = Format {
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
    writing: Support::Present(Writing {
        write: |job, target| backends::picture::write_dot(job.dataset, job.options, job.limits, target),
        streams: Streaming::No,
        holds_graphs: true,
        check: None,
        header: Header::Inseparable,
        repeats_blocks: false,
        heeds: &[Prefixes, Contexts, Labels, Language],
    }),
};

const SVG: Format = Format {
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
        streams: Streaming::No,
        holds_graphs: true,
        check: None,
        header: Header::Inseparable,
        repeats_blocks: false,
        heeds: &[Prefixes, Contexts, Labels, Language],
    }),
    #[cfg(not(feature = "svg"))]
    writing: Support::NeedsFeature("svg"),
};
