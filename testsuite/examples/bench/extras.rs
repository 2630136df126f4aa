//! What a step adds to a conversion, against xlat itself without that step; and the memory of formats with no peer.

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use crate::jobs::{agree, sized};
use crate::measure::{Bench, Result, Tool};
use crate::workloads;

/// The size of the streams that pbzip2 writes.
const BZIP2_STREAM: usize = 900_000;

fn heading(name: &str, quads: u64) {
    println!("\n### {name}: {quads} quads\n\n| Job | s | Against | Times as long |\n|---|---|---|---|");
}

/// Prints how many times as long the first of `tools` takes as the second.
fn compare(bench: &Bench, job: &str, against: &str, tools: [Tool; 2]) -> Result {
    let costs = bench.costs(&tools)?;
    println!("| {job} | {:.2} | {against} | {:.2} |", costs[0].wall, costs[0].wall / costs[1].wall);
    Ok(())
}

pub fn steps(bench: &Bench, name: &str, seed: &str, wanted: u64) -> Result {
    let (file, quads) = sized(bench, name, seed, wanted)?;
    heading(name, quads);
    for to in ["turtle", "howl", "jsonld", "nquads"] {
        let tools = [bench.xlat(&["-q", "--verify", "--to", to], &file), bench.xlat(&["-q", "--to", to], &file)];
        compare(bench, &format!("To {to} with --verify"), "Without", tools)?;
    }
    let sorted = bench.capture(&bench.xlat(&["--sort", "--to", "turtle"], &file), "sorted.ttl")?;
    for (job, other) in [("diff of two equal files", &file), ("diff with the file sorted", &sorted)] {
        let diff = bench.xlat(&["diff", &other.to_string_lossy()], &file);
        compare(bench, job, "Converting one to Turtle", [diff, bench.xlat(&["--to", "turtle"], &file)])?;
    }
    Ok(())
}

pub fn compression(bench: &Bench, name: &str, seed: &str, wanted: u64) -> Result {
    let (file, quads) = sized(bench, name, seed, wanted)?;
    heading(name, quads);
    let gzip = bench.folder.join("output.nq.gz").display().to_string();
    let tools = [bench.xlat(&["--threads", "1", "-o", &gzip], &file), bench.xlat(&["-o", &gzip], &file)];
    compare(bench, "Writing .nq.gz on one thread", "All threads", tools)?;
    let nquads = bench.capture(&bench.xlat(&["--verify"], &file), "packed.nq")?;
    let bzip2 = in_streams(bench, &nquads)?;
    let tools = [bench.xlat(&["--threads", "1"], &bzip2), bench.xlat(&[], &bzip2)];
    agree(bench, &tools[1], "nq", quads)?;
    compare(bench, "Reading .nq.bz2 of many streams on one thread", "All threads", tools)
}

/// `file` as a bzip2 archive of many streams.
fn in_streams(bench: &Bench, file: &Path) -> Result<PathBuf> {
    let path = bench.folder.join("streams.nq.bz2");
    let mut archive = File::create(&path)?;
    for part in fs::read(file)?.chunks(BZIP2_STREAM) {
        let mut stream = bzip2::write::BzEncoder::new(&mut archive, bzip2::Compression::best());
        stream.write_all(part)?;
        stream.finish()?;
    }
    Ok(path)
}

pub fn memory_of_writers(bench: &Bench, name: &str, seed: &str, wanted: u64) -> Result {
    let (file, quads) = sized(bench, name, seed, wanted)?;
    println!("\n### {name}: memory for {quads} quads\n\n| Writer | Bytes a quad |\n|---|---|");
    for to in ["ofn", "owlxml", "owllink", "howl-json", "knotlet", "howl-table", "rdfxml", "rls"] {
        let cost = bench.costs(&[bench.xlat(&["-q", "--lenient", "--to", to], &file)])?[0];
        println!("| {to} | {:.0} |", cost.memory * 1e6 / quads as f64);
    }
    Ok(())
}

pub fn memory_of_krml(bench: &Bench) -> Result {
    let text = workloads::krml(150_000);
    let cost = bench.costs(&[bench.xlat(&[], &bench.save("people.md", &text)?)])?[0];
    let size = text.len() as f64 / 1e6;
    println!(
        "\nKRML to N-Quads: {size:.0} MB in {:.2} s, and {:.1} times that in memory.",
        cost.wall,
        cost.memory / size
    );
    Ok(())
}

pub fn equal_items(bench: &Bench) -> Result {
    let file = bench.save("equal.ttl", &format!("<urn:s> <urn:p> ({}) .", "0 ".repeat(1000)))?;
    let costs = bench.costs(&[bench.xlat(&["--sort"], &file), bench.xlat(&["--canonical"], &file)])?;
    println!("\nA list of 1,000 equal items: --sort {:.2} s, --canonical {:.2} s.", costs[0].wall, costs[1].wall);
    Ok(())
}
