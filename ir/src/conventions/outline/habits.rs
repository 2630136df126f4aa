//! Habits from Turtle and YAML, which an outline would take for names.

use crate::Diagnostic;
use crate::chars;
use crate::suggest::shorten;

/// Whether `key` is a prefix that many know by heart. Most keys of prefix.cc are ordinary words too.
pub fn is_famous_prefix(key: &str) -> bool {
    const FAMOUS: [&str; 20] = [
        "dbo", "dbr", "dc", "dcat", "dcmitype", "dct", "dcterms", "ex", "foaf", "obo", "owl", "prov", "rdf", "rdfs",
        "schema", "skos", "vcard", "wd", "wdt", "xsd",
    ];
    FAMOUS.contains(&key)
}

/// The warning for a `line` that declares a prefix, a base or a vocabulary, which `syntax` cannot.
pub fn directive(line: &str, syntax: &str) -> Option<Diagnostic> {
    if !line.starts_with(['@', 'P', 'p', 'B', 'b']) {
        return None;
    }
    let (keyword, rest) = line.split_once([' ', '\t'])?;
    let address = |text: &str| {
        let word = text.split_whitespace().next()?.trim_end_matches('.');
        let iri = word.trim_start_matches('<').trim_end_matches('>');
        let is_address = word.starts_with('<') || iri.contains("://") || iri.starts_with("urn:");
        is_address.then(|| shorten(iri).into_owned())
    };
    let option = match keyword.trim_matches(['@', ':']).to_ascii_lowercase().as_str() {
        "prefix" => match rest.trim_start().split_once([':', ' '])? {
            ("", iri) => format!("--base {}", address(iri)?),
            (key, iri) => format!("--prefix {}={}", shorten(key), address(iri)?),
        },
        "base" => format!("--base {}", address(rest)?),
        "vocab" => format!("--vocab {}", address(rest)?),
        _ => return None,
    };
    let problem = Diagnostic::warning(format!("{syntax} has no `{keyword}` line, so this declares nothing"));
    Some(problem.hint(format!("remove it, and give {option}")))
}

/// The warning for a CURIE with a space at its colon, if its key `is_prefix`.
pub fn spaced_curie(text: &str, is_prefix: impl FnOnce(&str) -> bool) -> Option<Diagnostic> {
    let (before, after) = text.split_once(':')?;
    let (key, local) = (before.trim_end(), after.trim_start());
    let is_spaced = key.len() + 1 + local.len() < text.len();
    if !is_spaced || local.is_empty() || !chars::is_plain_local(local) || !is_prefix(key) {
        return None;
    }
    let problem = Diagnostic::warning(format!("`{}` has a space, so it is words and no CURIE", shorten(text)));
    Some(problem.hint(format!("write `{key}:{}`", shorten(local))))
}

/// The warning for a `name` that ends with a colon, as a key of YAML does.
pub fn final_colon(name: &str) -> Option<Diagnostic> {
    let bare = name.strip_suffix(':')?.trim_end();
    let problem = Diagnostic::warning(format!("the colon is part of `{}`", shorten(name)));
    (!bare.is_empty()).then(|| problem.hint(format!("write `{}`, with no colon", shorten(bare))))
}

/// The predicate and the object of a `line` that evidently has both.
pub fn predicate_and_object(line: &str) -> Option<(&str, &str)> {
    let quoted = || line.find(" \"").map(|at| line.split_at(at));
    let after_identifier = || line.split_once(' ').filter(|(first, _)| *first == "a" || first.contains(':'));
    let (predicate, object) = [": ", " > ", " = "]
        .into_iter()
        .find_map(|separator| line.split_once(separator))
        .or_else(quoted)
        .or_else(after_identifier)?;
    Some((predicate.trim(), object.trim()))
}
