//! How time grows with the input, for every format and for shapes that stall other tools.

use std::path::Path;

use xlat::Format;
use xlat_testsuite::generate::extremes;

use crate::measure::{Bench, Result};
use crate::workloads;

/// "seconds (ratio)": the time for the larger file, and how many times that for the smaller one it is.
fn growth(bench: &Bench, words: &[&str], [small, large]: [&Path; 2]) -> Result<String> {
    let costs = bench.costs(&[bench.xlat(words, small), bench.xlat(words, large)])?;
    Ok(format!("{:.2} s ({:.1}×), {:.0} MB", costs[1].wall, costs[1].wall / costs[0].wall, costs[1].memory))
}

pub fn scaling(bench: &Bench, quads: u64) -> Result {
    println!(
        "\n### {} quads, against a tenth of that\n\n| Format | Writing, from N-Quads | Reading, to N-Quads |\n|---|---|---|",
        quads * 10
    );
    let [small, large] = [1, 10].map(|factor| workloads::knotlet(quads as usize * factor / 10));
    let sources = [bench.save("small.knotlet", &small)?, bench.save("large.knotlet", &large)?];
    let convert = |to: &str, name: &str| -> Result<_> {
        // The OWL syntaxes have no place for the lists of the workload.
        let one = |at: usize| {
            bench.capture(&bench.xlat(&["-q", "--lenient", "--to", to], &sources[at]), &format!("{name}{at}"))
        };
        Ok([one(0)?, one(1)?])
    };
    let nquads = convert("nquads", "source")?;
    for format in xlat_testsuite::readers().filter(|format| format.can_write()).map(Format::name) {
        let written = convert(format, "written")?;
        let writing =
            growth(bench, &["-q", "--lenient", "--from", "nquads", "--to", format], [&nquads[0], &nquads[1]])?;
        println!("| {format} | {writing} | {} |", growth(bench, &["--from", format], [&written[0], &written[1]])?);
    }
    wrapped_json(bench, quads as usize)
}

/// The readers of JSON-LD in other syntaxes, which xlat does not write.
fn wrapped_json(bench: &Bench, quads: usize) -> Result {
    for (extension, document) in [("html", workloads::html as fn(usize) -> String), ("yamlld", workloads::yaml)] {
        let save = |name: &str, quads| bench.save(&format!("{name}.{extension}"), &document(quads / 2));
        let (small, large) = (save("small", quads)?, save("large", quads * 10)?);
        println!("| {extension} | | {} |", growth(bench, &[], [&small, &large])?);
    }
    Ok(())
}

pub fn stalling(bench: &Bench) -> Result {
    let outputs: [&[&str]; 5] = [
        &["--to", "nquads"],
        &["--to", "turtle"],
        &["--to", "howl"],
        &["--to", "jsonld"],
        &["--stream", "--to", "howl"],
    ];
    println!(
        "\n### Shapes, against a tenth of each\n\n| Shape | N-Quads | Turtle | HOWL | JSON-LD | HOWL, streamed |\n|---|---|---|---|---|---|"
    );
    for extreme in extremes::ALL {
        let tenth = bench.save("tenth.ttl", &(extreme.turtle)(extreme.size / 10))?;
        let whole = bench.save("whole.ttl", &(extreme.turtle)(extreme.size))?;
        let mut cells = Vec::new();
        for words in outputs {
            cells.push(growth(bench, words, [&tenth, &whole])?);
        }
        println!("| {} {} | {} |", extreme.size, extreme.name, cells.join(" | "));
    }
    Ok(())
}
