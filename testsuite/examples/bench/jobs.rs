//! The jobs that xlat shares with its peers.

use std::path::{Path, PathBuf};

use crate::measure::{Bench, Cost, Result, Tool, median};
use crate::{peers, workloads};

fn heading(title: &str) {
    println!("\n### {title}\n\n| Job | xlat: s, CPU s, MB | Peer | Wall | CPU | Memory |\n|---|---|---|---|---|---|");
}

/// Each ratio is the peer's figure over xlat's.
fn row(job: &str, xlat: Cost, peer: &Tool, cost: Cost) {
    let own = format!("{:.2}, {:.2}, {:.0}", xlat.wall, xlat.cpu, xlat.memory);
    println!(
        "| {job} | {own} | {} | {:.1}× | {:.1}× | {:.1}× |",
        peer.name,
        cost.wall / xlat.wall,
        cost.cpu / xlat.cpu,
        cost.memory / xlat.memory
    );
}

/// Fails unless `tool` writes as many quads as expected.
pub fn agree(bench: &Bench, tool: &Tool, extension: &str, expected: u64) -> Result {
    let found = bench.quads(tool, extension)?;
    if found == expected { Ok(()) } else { Err(format!("{:?} wrote {found} quads, not {expected}", tool.words).into()) }
}

pub fn streaming(bench: &Bench, name: &str, seed: &str, megabytes: usize) -> Result {
    let count = |size: usize| (megabytes * 1_000_000).div_ceil(size.max(1));
    let one = bench.capture(&bench.xlat(&[], &bench.save("seed.ttl", seed)?), "seed.nq")?.metadata()?.len();
    let fewer = bench.save("fewer.ttl", &workloads::copies(seed, count(one as usize)))?;
    let nquads = bench.capture(&bench.xlat(&[], &fewer), &format!("{name}.nq"))?;
    let turtle = bench.save(&format!("{name}.ttl"), &workloads::copies(seed, count(seed.len())))?;
    heading(&format!("{name}: {megabytes} MB to N-Quads"));

    for (job, file) in [("Turtle", &turtle), ("N-Quads", &nquads)] {
        let mut tools = vec![bench.xlat(&[], file), bench.xlat(&["--threads", "1"], file)];
        let quads = bench.quads(&tools[0], "nq")?;
        tools.extend(peers::streaming(file)?);
        for tool in &tools[1..] {
            agree(bench, tool, "nq", quads)?;
        }
        let costs = bench.costs(&tools)?;
        let mut peers: Vec<_> = tools.iter().zip(costs.iter().copied()).skip(2).collect();
        peers.sort_by(|(_, a), (_, b)| a.wall.total_cmp(&b.wall));
        for &(peer, cost) in &peers {
            row(job, costs[0], peer, cost);
        }
        let (fastest, cost) = peers[0];
        row(&format!("{job}, one thread"), costs[1], fastest, cost);
    }
    other_formats(bench, name, &turtle)
}

/// HOWL and RDF/XML of the graph in `turtle`.
fn other_formats(bench: &Bench, name: &str, turtle: &Path) -> Result {
    let quads = bench.quads(&bench.xlat(&["--to", "turtle"], turtle), "ttl")?;
    let howl = bench.capture(&bench.xlat(&["-q", "--to", "howl"], turtle), &format!("{name}.howl"))?;
    let tools = [bench.xlat(&[], &howl), bench.xlat(&["--threads", "1"], &howl), peers::serdi(turtle)];
    agree(bench, &tools[0], "nq", quads)?;
    let costs = bench.costs(&tools)?;
    row("HOWL, against the same graph as Turtle", costs[0], &tools[2], costs[2]);
    row("HOWL, one thread", costs[1], &tools[2], costs[2]);

    let xml = bench.capture(&bench.xlat(&["--to", "rdfxml"], turtle), &format!("{name}.rdf"))?;
    let tools = [bench.xlat(&[], &xml), bench.xlat(&["--threads", "1"], &xml), peers::oxrdfio(&xml, None)?];
    for tool in [&tools[0], &tools[2]] {
        agree(bench, tool, "nq", quads)?;
    }
    let costs = bench.costs(&tools)?;
    row(&format!("RDF/XML, {} MB", xml.metadata()?.len() / 1_000_000), costs[0], &tools[2], costs[2]);
    row("RDF/XML, one thread", costs[1], &tools[2], costs[2]);
    Ok(())
}

/// A Turtle file of as many copies of `seed` as have the `wanted` number of quads, and the number that it has.
pub fn sized(bench: &Bench, name: &str, seed: &str, wanted: u64) -> Result<(PathBuf, u64)> {
    let each = bench.quads(&bench.xlat(&[], &bench.save("seed.ttl", seed)?), "nq")?;
    let file =
        bench.save(&format!("{name}-small.ttl"), &workloads::copies(seed, wanted.div_ceil(each.max(1)) as usize))?;
    let quads = bench.quads(&bench.xlat(&["--to", "turtle"], &file), "ttl")?;
    Ok((file, quads))
}

pub fn collecting(bench: &Bench, name: &str, seed: &str, wanted: u64) -> Result {
    let (file, quads) = sized(bench, name, seed, wanted)?;
    heading(&format!("{name}: {quads} quads from Turtle"));

    let tools = [
        bench.xlat(&["--to", "turtle"], &file),
        bench.xlat(&["-q", "--to", "howl"], &file),
        bench.xlat(&["--to", "jsonld"], &file),
        peers::rapper(&file, "turtle"),
        peers::rdflib(&file),
    ];
    for (tool, extension) in tools.iter().zip(["ttl", "howl", "jsonld", "ttl", "jsonld"]) {
        agree(bench, tool, extension, quads)?;
    }
    let costs = bench.costs(&tools)?;
    // Each job, with the positions in `tools` of xlat and of its peer.
    for (job, own, peer) in [("Turtle", 0, 3), ("HOWL", 1, 3), ("JSON-LD", 2, 4)] {
        let bytes = costs[own].memory * 1e6 / quads as f64;
        row(&format!("{job}, {bytes:.0} bytes a quad"), costs[own], &tools[peer], costs[peer]);
    }
    Ok(())
}

pub fn knotlet(bench: &Bench, megabytes: usize) -> Result {
    let tool = bench.xlat(&[], &bench.save("people.knotlet", &workloads::knotlet(megabytes * 3700))?);
    let quads = bench.quads(&tool, "nq")? as f64;
    let cost = bench.costs(&[tool])?[0];
    println!(
        "\nKnotlet to N-Quads: {:.1} million quads at {:.1} million a second, in {:.0} MB.",
        quads / 1e6,
        quads / 1e6 / cost.wall,
        cost.memory
    );
    Ok(())
}

pub fn startup(bench: &Bench) -> Result {
    let statements: String = (1..10).map(|number| format!("e:s{number} e:p \"value {number}\" .\n")).collect();
    let file = bench.save("ten.ttl", &format!("@prefix e: <http://example.org/> .\n{statements}"))?;
    let (xlat, serdi) = (bench.xlat(&[], &file), peers::serdi(&file));
    let (mut own_times, mut peer_times) = (Vec::new(), Vec::new());
    for _ in 0..100 * bench.runs {
        own_times.push(xlat.time()?);
        peer_times.push(serdi.time()?);
    }
    let (own, peer) = (median(own_times), median(peer_times));
    println!("\nA ten-line file, start to exit: {:.2} ms, {:.2} times serdi's.", own * 1e3, own / peer);
    Ok(())
}
