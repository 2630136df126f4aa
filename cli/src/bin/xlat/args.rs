//! The command line.

use std::io::{self, IsTerminal};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::builder::RangedU64ValueParser;
use clap::{Args, ColorChoice, Parser, Subcommand, ValueEnum};
use xlat::{Diagnostic, Format, Graphs, Input, Limits, Options, Order, Output};

const EXAMPLES: &str = "Examples:
  xlat people.txt --to howl                     Knotlet, told by its content, as HOWL
  xlat data.ttl -o data.jsonld --verify         JSON-LD, read back before it is kept
  xlat ontology.owl -o ontology.ofn --sort      An order that suits version control
  xlat cl.owl --select neuron -o neuron.svg     A picture of one term
  xlat dump.nq.gz --lenient -o clean.nq.zst     Skip bad statements, and count them
  xlat check *.ttl --message-format short       Every problem, one on a line
  xlat fmt src                                  Lay out the files of a folder in place
  xlat diff old.owl new.howl                    What changed, by label

Exit status: 0 success; 1 the input was refused; 2 a wrong call or an I/O failure.
For diff: 0 the same; 1 different; 2 any trouble.";

/// A transpiler for linked data: Pandoc for RDF.
#[derive(Parser)]
#[command(name = "xlat", version, args_conflicts_with_subcommands = true, disable_help_subcommand = true)]
#[command(after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// Files to read as one dataset; none, or -, is standard input
    #[arg(value_name = "INPUT")]
    pub inputs: Vec<PathBuf>,
    /// Print the manual page, for `man -l -`
    #[arg(long, exclusive = true)]
    pub man: bool,
    #[command(flatten)]
    pub writing: Writing,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Report every problem, and write nothing
    Check {
        /// Files to check; none, or -, is standard input
        #[arg(value_name = "INPUT")]
        inputs: Vec<PathBuf>,
        /// Take every file on its own, so that none sees the names or the statements of another
        #[arg(long)]
        each: bool,
        #[command(flatten)]
        reading: Box<Reading>,
    },
    /// Compare two datasets in any formats, up to blank node names
    Diff {
        /// The old one, whose statements get a `-`
        a: PathBuf,
        /// The new one, whose statements get a `+`
        b: PathBuf,
        #[command(flatten)]
        selecting: Selecting,
        #[command(flatten)]
        reading: Box<Reading>,
    },
    /// Lay out Turtle, TriG, HOWL and Knotlet in place, keeping all that their author wrote
    Fmt {
        /// Files, and folders to search; none, or -, is standard input to standard output
        #[arg(value_name = "FILE")]
        inputs: Vec<PathBuf>,
        /// Change nothing; list the files that would change, and exit with 1 if there are any
        #[arg(long)]
        check: bool,
        #[command(flatten)]
        reading: Box<Reading>,
    },
    /// List what is read and written
    Formats,
    /// Print the completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
#[command(next_help_heading = "Writing")]
pub struct Writing {
    /// The format to write [default: by the extension of -o, then nquads]
    #[arg(short, long, value_name = "FORMAT", value_parser = Formats(Format::can_write), overrides_with = "to")]
    to: Option<&'static Format>,
    /// Write to FILE, which is replaced only after success; repeatable
    #[arg(short, long, value_name = "FILE")]
    output: Vec<PathBuf>,
    /// Convert each input on its own, to a file of the same name in DIR
    #[arg(long, value_name = "DIR", conflicts_with_all = ["output", "context_out", "types"])]
    pub out_dir: Option<PathBuf>,
    /// Put the HOWL header, the names of a table, or the JSON-LD context, in FILE
    #[arg(long, value_name = "FILE")]
    context_out: Option<PathBuf>,
    /// Write in an order that depends neither on that of the input nor on its blank node labels
    #[arg(long)]
    sort: bool,
    /// Write canonical N-Quads (RDFC-1.0)
    #[arg(long)]
    canonical: bool,
    /// Read the output back and compare, before it is kept
    #[arg(long)]
    verify: bool,
    /// Write Turtle, TriG or HOWL in bounded memory, with less nesting
    #[arg(long)]
    stream: bool,
    /// Write JSON-LD as one flat @graph
    #[arg(long)]
    flat: bool,
    /// Write JSON-LD with numbers and booleans wherever they read back the same
    #[arg(long)]
    native: bool,
    /// Write JSON-LD as plain JSON: every key works after a dot, and has one shape
    #[arg(long)]
    plain: bool,
    /// Put TypeScript types for the --plain output in FILE
    #[arg(long, value_name = "FILE.d.ts")]
    types: Option<PathBuf>,
    /// Select and shape JSON-LD with the frame in FILE
    #[arg(long, value_name = "FILE")]
    frame: Option<PathBuf>,
    #[command(flatten)]
    selecting: Selecting,
}

#[derive(Args)]
#[command(next_help_heading = "Selecting")]
pub struct Selecting {
    /// Take only this term, by label, CURIE or IRI, with the labels of what it mentions; repeatable
    #[arg(long, value_name = "TERM")]
    select: Vec<String>,
    /// Also take the terms that are up to N links away from those selected [default: 0]
    #[arg(long, value_name = "N", requires = "select")]
    depth: Option<usize>,
}

#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub struct Reading {
    /// The format of the inputs [default: by extension, then by content]
    #[arg(short, long, value_name = "FORMAT", value_parser = Formats(Format::can_read), overrides_with = "from")]
    from: Option<&'static Format>,
    /// Take prefixes and labels, or a JSON-LD context, from FILE or a URL; it is not output; repeatable
    #[arg(short, long, value_name = "FILE")]
    context: Vec<PathBuf>,
    /// Name terms by the labels in FILE, an ontology or a catalog-v001.xml; the output stands alone; repeatable
    #[arg(long, value_name = "FILE")]
    labels: Vec<PathBuf>,
    /// The language of names and defaults [default: untagged text, then English, then the commonest]
    #[arg(long, value_name = "TAG")]
    lang: Option<String>,
    /// The base for relative IRIs [default: the URL of the file]
    #[arg(long, value_name = "IRI")]
    base: Option<String>,
    /// The namespace of plain predicates in Knotlet and KRML
    #[arg(long, value_name = "IRI")]
    vocab: Option<String>,
    /// Declare a prefix for readers and writers; repeatable
    #[arg(long, value_name = "NAME=IRI", value_parser = pair)]
    prefix: Vec<(String, String)>,
    /// Take only this graph, as the default graph
    #[arg(long, value_name = "IRI|default")]
    graph: Option<String>,
    /// Take all graphs as the default graph
    #[arg(long, conflicts_with = "graph")]
    merge_graphs: bool,
    /// Skip bad statements, and count them
    #[arg(long)]
    lenient: bool,
    /// Mend each fault that has one evident fix, and count them
    #[arg(long)]
    repair: bool,
    /// Treat warnings about the data as errors
    #[arg(long, conflicts_with = "lenient")]
    strict: bool,
    /// The encoding of files with no byte-order mark, such as windows-1252 [default: utf-8]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// Serve URLs with this prefix from a file or a folder; repeatable
    #[arg(long, value_name = "URL=PATH", value_parser = pair)]
    map: Vec<(String, String)>,
    /// Allow HTTP(S) for JSON-LD contexts; otherwise no connection is opened
    #[arg(long)]
    fetch: bool,
    /// Let documents refer to files under DIR; repeatable
    #[arg(long, value_name = "DIR")]
    allow_read: Vec<PathBuf>,
    /// Read the local files of Rulewerk @source lines
    #[arg(long)]
    load_sources: bool,
    /// How many threads may work [default: the number of cores, up to 8]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    #[command(flatten)]
    pub messages: Messages,
    #[command(flatten)]
    limits: Bounds,
}

#[derive(Args)]
#[command(next_help_heading = "Messages")]
pub struct Messages {
    /// With the source line; one on a line; or one JSON object on a line
    #[arg(long, value_name = "STYLE", default_value = "human")]
    pub message_format: Style,
    /// When to use colour; auto also heeds NO_COLOR
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,
    /// Show no warnings and no progress bar
    #[arg(short, long)]
    pub quiet: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Style {
    Human,
    Short,
    Json,
}

#[derive(Args)]
#[command(next_help_heading = "Limits")]
struct Bounds {
    /// How deep brackets, indents and elements may nest
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_depth)]
    max_depth: usize,
    /// How long one token may be, in bytes or with K, M or G
    #[arg(long, value_name = "SIZE", value_parser = size, default_value_t = Limits::default().max_token)]
    max_token: usize,
    /// How many members a Knotlet |union may have
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_union)]
    max_union: usize,
    /// How deep documents may import documents
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_import_depth)]
    max_import_depth: usize,
    /// What XML entities or YAML aliases may expand to, beyond ten times the size of the input; a workbook, beyond a hundred times
    #[arg(long, value_name = "SIZE", value_parser = size, default_value_t = Limits::default().max_expansion)]
    max_expansion: usize,
    /// How many steps may go into telling blank nodes apart, or into a frame, beyond 100 a quad
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_work)]
    max_work: u64,
    /// How many nodes a picture may have, with four times as many edges
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_nodes)]
    max_nodes: usize,
    /// How many errors, and how many warnings, are shown
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_errors)]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..))]
    max_errors: usize,
}

/// Takes any name of a format, and offers the main names of those that can do the job to help and completion.
#[derive(Clone)]
struct Formats(fn(&Format) -> bool);

impl clap::builder::TypedValueParser for Formats {
    type Value = &'static Format;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &std::ffi::OsStr,
    ) -> Result<Self::Value, clap::Error> {
        format.parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = clap::builder::PossibleValue> + '_>> {
        Some(Box::new(Format::all().iter().filter(|format| self.0(format)).map(|format| format.name().into())))
    }
}

fn format(name: &str) -> Result<&'static Format, String> {
    // clap says itself which value is wrong.
    name.parse().map_err(|problem: Diagnostic| problem.hints().join("; "))
}

fn pair(text: &str) -> Result<(String, String), String> {
    text.split_once('=').map(|(key, value)| (key.into(), value.into())).ok_or_else(|| "there is no `=` in it".into())
}

fn size(text: &str) -> Result<usize, &'static str> {
    let (digits, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    let unit = unit.trim().to_ascii_uppercase();
    let power = ["", "K", "M", "G"].iter().position(|&known| known == unit.trim_end_matches('B').trim_end_matches('I'));
    let size = digits.parse::<usize>().ok().zip(power).map(|(number, power)| number.saturating_mul(1 << (10 * power)));
    size.ok_or("write a number of bytes, or one such as 64K, 16M or 1G")
}

/// An IRI as typed, with or without its angle brackets.
fn iri(text: &str) -> String {
    text.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')).unwrap_or(text).into()
}

pub fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// `paths`, or else the standard stream.
pub fn or_dash(paths: &[PathBuf]) -> Vec<&Path> {
    if paths.is_empty() { vec![Path::new("-")] } else { paths.iter().map(PathBuf::as_path).collect() }
}

impl Writing {
    fn output(&self, path: &Path) -> Output<'static> {
        let output = if is_dash(path) { Output::writer(io::stdout(), Format::NQUADS) } else { Output::file(path) };
        match self.to {
            Some(format) => output.format(format),
            None => output,
        }
    }

    pub fn outputs(&self) -> Vec<Output<'static>> {
        let mut outputs: Vec<_> = or_dash(&self.output).into_iter().map(|path| self.output(path)).collect();
        if let Some(path) = &self.context_out {
            let at = outputs.iter().position(Output::has_context).unwrap_or(0);
            let output = outputs.remove(at).context_file(path);
            outputs.insert(at, output);
        }
        if let Some(path) = &self.types {
            let is_json = |path: &&Path| {
                [Some(Format::JSONLD), Some(Format::NDJSONLD)].contains(&self.to.or_else(|| Format::of_path(path)))
            };
            let at = or_dash(&self.output).iter().position(is_json).unwrap_or(0);
            let output = outputs.remove(at).types_file(path);
            outputs.insert(at, output);
        }
        outputs
    }

    /// The format of standard output, and of the files of `--out-dir`.
    pub fn format(&self) -> &'static Format {
        self.to.unwrap_or(Format::NQUADS)
    }

    pub fn uses_the_terminal(&self) -> bool {
        or_dash(&self.output).into_iter().any(is_dash) && io::stdout().is_terminal()
    }

    pub fn apply(&self, options: &mut Options) {
        options.stream = self.stream;
        options.flat = self.flat;
        options.native = self.native;
        options.plain = self.plain;
        options.frame.clone_from(&self.frame);
        options.verify = self.verify;
        self.selecting.apply(options);
        if self.canonical {
            options.order = Order::Canonical;
        } else if self.sort {
            options.order = Order::Sorted;
        }
    }
}

impl Selecting {
    pub fn apply(&self, options: &mut Options) {
        options.select.clone_from(&self.select);
        options.depth = self.depth.unwrap_or(0);
    }
}

impl Reading {
    pub fn input(&self, path: &Path) -> Input<'static> {
        let input = if is_dash(path) { Input::reader("<stdin>", io::stdin()) } else { Input::file(path) };
        match self.from {
            Some(format) => input.format(format),
            None => input,
        }
    }

    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.base = self.base.as_deref().map(iri);
        options.vocabulary = self.vocab.as_deref().map(iri);
        options.prefixes =
            self.prefix.iter().map(|(name, namespace)| (name.trim_end_matches(':').into(), iri(namespace))).collect();
        options.contexts.clone_from(&self.context);
        options.labels.clone_from(&self.labels);
        options.language.clone_from(&self.lang);
        options.encoding.clone_from(&self.encoding);
        options.lenient = self.lenient;
        options.repair = self.repair;
        options.strict = self.strict;
        options.threads = self.threads;
        options.fetch = self.fetch;
        options.load_sources = self.load_sources;
        options.url_maps = self.map.iter().map(|(url, path)| (iri(url), path.into())).collect();
        options.readable_folders.clone_from(&self.allow_read);
        options.graphs = match self.graph.as_deref() {
            Some("default") => Graphs::Default,
            Some(name) => Graphs::Named(iri(name)),
            None if self.merge_graphs => Graphs::Merged,
            None => Graphs::All,
        };
        let (limits, given) = (&mut options.limits, &self.limits);
        limits.max_depth = given.max_depth;
        limits.max_token = given.max_token;
        limits.max_union = given.max_union;
        limits.max_import_depth = given.max_import_depth;
        limits.max_expansion = given.max_expansion;
        limits.max_work = given.max_work;
        limits.max_nodes = given.max_nodes;
        limits.max_errors = given.max_errors;
        options
    }
}
