//! Fills a folder with the project's own inputs of one format, for a fuzzer to start from.

use std::path::Path;

fn main() {
    let [_, format, folder] = &std::env::args().collect::<Vec<_>>()[..] else { panic!("usage: seeds FORMAT FOLDER") };
    for (number, seed) in xlat_testsuite::generate::seeds::of(format).iter().enumerate() {
        let bytes = xlat_testsuite::bytes(seed, xlat_testsuite::format(format));
        std::fs::write(Path::new(folder).join(format!("seed-{number}")), bytes).expect("a writable folder");
    }
}
