//! The inputs of the benchmark.

use std::fmt::Write;

/// `count` copies of the Turtle document `seed`, each with namespaces and blank nodes of its own. The W3C's stay.
pub fn copies(seed: &str, count: usize) -> String {
    let copy = |number| {
        let mut renamed = seed.to_owned();
        for start in ["<http://", "<https://", "<urn:"] {
            renamed = renamed.replace(start, &format!("{start}c{number}."));
        }
        renamed
            .replace(&format!("c{number}.www.w3.org/"), "www.w3.org/")
            .replace(" _:", &format!(" _:c{number}"))
            .replace("\n_:", &format!("\n_:c{number}"))
            + "\n"
    };
    (0..count).map(copy).collect()
}

const WORDS: [(&str, &[&str]); 5] = [
    ("en", &["river", "stone", "lantern", "harbour", "the", "of", "winter", "\\\"quoted\\\"", "market"]),
    ("de", &["Straße", "über", "Fluss", "größer", "und", "Märchen", "Brücke"]),
    ("ru", &["река", "камень", "зима", "и", "гавань", "рынок"]),
    ("ja", &["川", "提灯", "の", "冬の市場", "みなと", "🏮"]),
    ("ar", &["نهر", "حجر", "في", "الشتاء", "ميناء"]),
];

fn phrase(words: &[&str], seed: usize, length: usize) -> String {
    (0..length).map(|at| words[(seed * 31 + at * at * 7 + seed * at / 3) % words.len()]).collect::<Vec<_>>().join(" ")
}

/// Turtle with ten statements an item, most of them text in five scripts, with escapes and line breaks.
pub fn literal_rich(items: usize) -> String {
    let mut text =
        "@prefix e: <http://example.org/catalogue/> .\n@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
            .to_owned();
    text += "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n";
    for item in 0..items {
        _ = writeln!(text, "\ne:item{item} a e:Item ;");
        for (language, words) in WORDS {
            _ = writeln!(text, "    rdfs:label \"{} {item}\"@{language} ;", phrase(words, item, 3));
        }
        let (language, words) = WORDS[item % WORDS.len()];
        _ = writeln!(
            text,
            "    rdfs:comment \"\"\"{} {item}.\n{}.\"\"\"@{language} ;",
            phrase(words, item, 14),
            phrase(words, item + 1, 10)
        );
        _ = writeln!(text, "    e:price {item}.50 ;\n    e:made \"{}-01-02\"^^xsd:date ;", 1000 + item % 1000);
        _ = writeln!(text, "    e:page <http://example.org/страница/{item}> .");
    }
    text
}

/// Knotlet with ten statements a person.
pub fn knotlet(people: usize) -> String {
    let person = |n: usize| {
        let (friend, other) = ((n * 7 + 1) % people, (n * 13 + 5) % people);
        let (year, town, age) = (1900 + n % 100, n % 1000, n % 90);
        let motto = phrase(WORDS[0].1, n, 5);
        format!(
            "Person {n}
  a
    schema:Person
  date of birth
    > {year}-01-02 |xsd:date
  motto
    > {motto} |en
  foaf:knows
    Person {friend}
    Person {other}
  lives in
    .Home
      in
        https://example.org/town/{town}
  age
    > {age} |xsd:integer
"
        )
    };
    (0..people).map(person).collect()
}

/// KRML with seven statements a person, a tenth of whom have an IRI.
pub fn krml(people: usize) -> String {
    let mut text = String::new();
    for n in 0..people {
        let (friend, other, motto) = ((n * 7 + 1) % people, (n * 13 + 5) % people, phrase(WORDS[1].1, n, 3));
        _ = writeln!(text, "- Person {n}\n  - a\n    - Person\n  - knows\n    - Person {friend}\n    - Person {other}");
        _ = writeln!(
            text,
            "  - motto\n    - > {motto} `de`\n  - age\n    - > {}\n  - home\n    - Town {}",
            n % 90,
            n % 999
        );
    }
    for n in (0..people).step_by(10) {
        _ = writeln!(text, "\nPerson {n}\n: <https://example.org/people/{n}>");
    }
    text
}

/// A page with a script of JSON-LD for each item, which has two statements.
pub fn html(items: usize) -> String {
    let script = |n| {
        let node = format!(r#"{{"@id": "urn:item:{n}", "@type": "urn:Item", "urn:name": "Item {n}"}}"#);
        format!("<p>Item {n}\n<script type=\"application/ld+json\">{node}</script>\n")
    };
    ["<!doctype html>\n".into()].into_iter().chain((0..items).map(script)).collect()
}

/// YAML-LD with two statements an item.
pub fn yaml(items: usize) -> String {
    (0..items).map(|n| format!("- '@id': urn:item:{n}\n  '@type': urn:Item\n  urn:name: Item {n}\n")).collect()
}
