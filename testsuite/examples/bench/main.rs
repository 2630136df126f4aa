//! The benchmark: xlat and its peers in turn on the same files, reported as ratios. See `docs/performance.md`.

mod extras;
mod growth;
mod jobs;
mod jsonld;
mod measure;
mod peers;
mod records;
mod workloads;

use std::path::{Path, PathBuf};

use clap::{Parser, ValueEnum};

use self::measure::Bench;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    /// About 100 MB to N-Quads, against the peers
    Streaming,
    /// The writers that hold the dataset, against the peers
    Collecting,
    /// What --verify, diff and compression add, and lists of equal items
    Steps,
    /// The memory of the other writers, and of reading KRML
    Memory,
    /// Reading and writing JSON-LD
    Jsonld,
    /// A ten-line file
    Startup,
    /// Ten times the input, for every reader and writer
    Scaling,
    /// Shapes that stall other tools
    Shapes,
}

/// Compares xlat with serdi, rapper, oxrdfio, sophia and rdflib.
#[derive(Parser)]
struct Arguments {
    /// Turtle files to make workloads of. A generated one, rich in literals and non-ASCII text, is always added
    turtle: Vec<PathBuf>,
    /// The size of the streaming jobs
    #[arg(long, default_value_t = 100)]
    megabytes: usize,
    /// The size of the collecting jobs
    #[arg(long, default_value_t = 200_000)]
    quads: u64,
    /// How often each command runs; the median counts
    #[arg(long, default_value_t = 3)]
    runs: usize,
    /// Run only these parts
    #[arg(long, value_delimiter = ',')]
    only: Vec<Part>,
    /// A copy of the Linked Art context, for the JSON-LD job that needs it
    #[arg(long)]
    linked_art: Option<PathBuf>,
    /// The binary to measure [default: a release build]
    #[arg(long)]
    xlat: Option<PathBuf>,
    /// Keep the workloads in this folder
    #[arg(long)]
    keep: Option<PathBuf>,
    /// Act as this peer, on the one file
    #[arg(long, hide = true)]
    peer: Option<String>,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments = Arguments::parse();
    if let (Some(peer), [file]) = (&arguments.peer, &arguments.turtle[..]) {
        return peers::act_as(peer, file, arguments.linked_art.as_deref());
    }
    let scratch = tempfile::tempdir()?;
    let folder = arguments.keep.unwrap_or_else(|| scratch.path().into());
    std::fs::create_dir_all(&folder)?;
    let xlat = arguments.xlat.unwrap_or_else(|| xlat_testsuite::build_binary(&["--release", "--workspace"]));
    let bench = Bench { xlat, folder, runs: arguments.runs.max(1) };
    let wants = |part| arguments.only.is_empty() || arguments.only.contains(&part);

    let mut seeds = Vec::new();
    for path in &arguments.turtle {
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        seeds.push((name, std::fs::read_to_string(path)?));
    }
    seeds.push(("literals".into(), workloads::literal_rich(2000)));
    for (name, seed) in &seeds {
        if wants(Part::Streaming) {
            jobs::streaming(&bench, name, seed, arguments.megabytes)?;
        }
        if wants(Part::Collecting) {
            jobs::collecting(&bench, name, seed, arguments.quads)?;
        }
        if wants(Part::Steps) {
            extras::steps(&bench, name, seed, arguments.quads)?;
            extras::compression(&bench, name, seed, 5 * arguments.quads)?;
        }
        if wants(Part::Memory) {
            extras::memory_of_writers(&bench, name, seed, arguments.quads)?;
        }
    }
    if wants(Part::Steps) {
        extras::equal_items(&bench)?;
    }
    if wants(Part::Memory) {
        extras::memory_of_krml(&bench)?;
    }
    if wants(Part::Streaming) {
        jobs::knotlet(&bench, arguments.megabytes)?;
    }
    if wants(Part::Jsonld) {
        json_jobs(&bench, &seeds, arguments.linked_art.as_deref())?;
    }
    if wants(Part::Startup) {
        jobs::startup(&bench)?;
    }
    if wants(Part::Scaling) {
        growth::scaling(&bench, arguments.quads)?;
    }
    if wants(Part::Shapes) {
        growth::stalling(&bench)?;
    }
    Ok(())
}

/// `seeds` are the names and the texts of the Turtle files.
fn json_jobs(bench: &Bench, seeds: &[(String, String)], linked_art: Option<&Path>) -> measure::Result {
    jsonld::heading();
    for (name, seed) in seeds {
        jsonld::document(bench, name, seed)?;
    }
    match linked_art {
        Some(context) => jsonld::linked_art(bench, context)?,
        None => println!("| Linked Art records | Not run: give --linked-art | | | |"),
    }
    jsonld::schema(bench)
}
