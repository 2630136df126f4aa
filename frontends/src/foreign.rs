//! Syntaxes that xlat does not read, and that would otherwise pass for Knotlet or for broken Turtle.

use xlat_ir::Diagnostic;

use crate::Sample;
use crate::shared::sample::is_indented;

struct Syntax {
    title: &'static str,
    has_marks: fn(&Sample<'_>) -> bool,
    way_out: &'static str,
}

const SYNTAXES: [Syntax; 4] = [
    Syntax { title: "Graphviz DOT", has_marks: dot, way_out: "it is a picture: use the data that it was drawn from" },
    Syntax {
        title: "OBO format",
        has_marks: obo,
        way_out: "use the ontology's .owl release, or convert it first, as in `robot convert -i FILE -o FILE.owl`",
    },
    Syntax {
        title: "Manchester syntax",
        has_marks: manchester,
        way_out: "save it as Turtle or functional syntax in Protégé, or run `robot convert -i FILE -o FILE.ofn`",
    },
    Syntax {
        title: "Knotation",
        has_marks: knotation,
        way_out: "convert it to Turtle first, with Knotation's own tool",
    },
];

/// The error for the input `name`, if `sample` shows one of these syntaxes.
pub fn refusal(name: &str, sample: &Sample<'_>) -> Option<Diagnostic> {
    let Syntax { title, way_out, .. } = SYNTAXES.iter().find(|syntax| (syntax.has_marks)(sample))?;
    Some(Diagnostic::error(format!("{name} is in {title}, which xlat does not read")).hint(*way_out))
}

/// Its first line opens a directed graph. `graph` could be TriG.
fn dot(sample: &Sample<'_>) -> bool {
    sample.lines().next().is_some_and(|line| line.starts_with("digraph ") && line.ends_with('{'))
}

/// It starts with its version; or its header is lines of `tag: value`, and a stanza with an `id` follows.
fn obo(sample: &Sample<'_>) -> bool {
    let is_tagged = |line: &&str| {
        let is_tag = |tag: &str| tag.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte));
        line.split_once(": ").is_some_and(|(tag, _)| is_tag(tag))
    };
    let mut lines = sample.lines().filter(|line| !line.starts_with('!')).peekable();
    if lines.peek().is_some_and(|line| line.starts_with("format-version:")) {
        return true;
    }
    let mut body = lines.skip_while(is_tagged);
    matches!(body.next(), Some("[Term]" | "[Typedef]" | "[Instance]")) && body.next().is_some_and(|it| is_tagged(&it))
}

/// It starts with a prefix or the ontology's IRI, or with a frame that has a section.
fn manchester(sample: &Sample<'_>) -> bool {
    const FRAMES: [&str; 6] =
        ["Class", "ObjectProperty", "DataProperty", "AnnotationProperty", "Individual", "Datatype"];
    const SECTIONS: [&str; 10] = [
        "Annotations",
        "SubClassOf",
        "EquivalentTo",
        "DisjointWith",
        "SubPropertyOf",
        "Domain",
        "Range",
        "Characteristics",
        "Types",
        "Facts",
    ];
    let mut entries = sample.lines().map(|line| line.trim_start().split_once(':').unwrap_or((line, "")));
    let Some((keyword, rest)) = entries.next() else { return false };
    let mut next_is = |keywords: &[&str]| entries.next().is_some_and(|(next, _)| keywords.contains(&next));
    match keyword {
        "Prefix" => rest.contains(':') && rest.contains('<'),
        "Ontology" => rest.trim_start().starts_with('<') || rest.is_empty() && next_is(&FRAMES),
        _ => FRAMES.contains(&keyword) && next_is(&SECTIONS),
    }
}

/// After any prefixes, which have no final dot, a subject is named after a colon, and `predicate: value` follows.
fn knotation(sample: &Sample<'_>) -> bool {
    let is_declaration = |line: &&str| line.starts_with('@') && !line.ends_with('.');
    let mut body = sample.lines().skip_while(is_declaration);
    let is_subject = |line: &str| line.starts_with(": ") && !line.ends_with(['.', ';', ',']);
    body.next().is_some_and(is_subject) && body.next().is_none_or(|line| !is_indented(line) && line.contains(": "))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn title(text: &str) -> Option<&'static str> {
        let sample = Sample::new(text.as_bytes(), true);
        SYNTAXES.iter().find(|syntax| (syntax.has_marks)(&sample)).map(|syntax| syntax.title)
    }

    #[test]
    fn each_is_told_with_or_without_its_header() {
        for text in ["format-version: 1.2\n", "! c\nontology: x\n\n[Term]\nid: X:1\n", "[Typedef]\nid: part_of\n"] {
            assert_eq!(title(text), Some("OBO format"), "{text}");
        }
        for text in ["Prefix: : <urn:x:>\n", "Ontology:\nClass: A\n", "Class: A\n    SubClassOf: B\n"] {
            assert_eq!(title(text), Some("Manchester syntax"), "{text}");
        }
        for text in ["@prefix ex: <urn:x:>\n\n: ex:s\nex:p: text\n", ": a label\ntype: Class\n"] {
            assert_eq!(title(text), Some("Knotation"), "{text}");
        }
    }

    #[test]
    fn what_only_resembles_them_is_left_alone() {
        let texts = [
            "Ontology: a short history\n  by\n    Ann\n",
            "Class: 4b\n  teacher\n    Ann\n",
            "@prefix : <urn:x:> .\n: a :C\n.\n",
            "@prefix : <urn:x:>\n: a :C .\n",
            "<urn:s> <urn:p> '\'\'\n[Term]\nid: X:1\'\'' .\n",
        ];
        for text in texts {
            assert_eq!(title(text), None, "{text}");
        }
    }
}
