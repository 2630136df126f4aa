//! Documents with very many of one thing, which make a careless converter quadratic, or overflow its stack.

/// A document that has very many of one thing.
pub struct Extreme {
    /// What it has many of.
    pub name: &'static str,
    /// How many it has in the benchmark, where it must still be quick.
    pub size: usize,
    /// How many it has in a test. If they form a chain, a recursion along it overflows the stack of a debug build.
    pub test_size: usize,
    /// The document, at any size.
    pub turtle: fn(usize) -> String,
}

fn repeat(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect()
}

/// Turtle that declares and uses the prefixes `p0:`, `p1:` and so on.
pub fn declared_prefixes(size: usize) -> String {
    repeat(size, |n| format!("@prefix p{n}: <http://e.org/{n}/> .\np{n}:s <urn:p> 1 .\n"))
}

/// Every extreme.
pub const ALL: [Extreme; 7] = [
    Extreme {
        name: "namespaces",
        size: 500_000,
        test_size: 2_000,
        turtle: |size| repeat(size, |n| format!("<http://e.org/{n}/s> <urn:p> <http://e.org/{n}/o> .\n")),
    },
    Extreme { name: "declared prefixes", size: 500_000, test_size: 2_000, turtle: declared_prefixes },
    Extreme {
        name: "values of one subject",
        size: 100_000,
        test_size: 10_000,
        turtle: |size| format!("<http://e.org/s> <urn:p> 0{} .\n", repeat(size, |n| format!(",\n\"{n}\""))),
    },
    Extreme {
        name: "items of a list",
        size: 200_000,
        test_size: 20_000,
        turtle: |size| format!("<http://e.org/s> <urn:p> (\n{}) .\n", repeat(size, |n| format!("{n}\n"))),
    },
    Extreme {
        name: "cells of a broken list",
        size: 200_000,
        test_size: 10_000,
        turtle: |size| {
            "PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>\n".to_owned()
                + &repeat(size, |n| format!("_:c{n} rdf:first {n} ; rdf:rest _:c{} .\n", n + 1))
        },
    },
    Extreme {
        name: "blank nodes in a chain",
        size: 100_000,
        test_size: 10_000,
        turtle: |size| repeat(size, |n| format!("_:n{n} <urn:p> _:n{} .\n", n + 1)),
    },
    Extreme {
        name: "bytes of one literal",
        size: 20_000_000,
        test_size: 2_000_000,
        turtle: |size| {
            format!("<http://e.org/s> <urn:p> \"\"\"{}\"\"\" .\n", "A \"line\" of texts .\n".repeat(size / 20))
        },
    },
];
