//! Lines that are valid Knotlet, and evidently meant otherwise. Each gets a warning, and is read as it stands.

use crate::suggest::shorten;
use crate::vocab::xsd;
use crate::{Diagnostic, iri};

use super::names::Identifier;
use super::operator::{Operator, nearest_operator};
use crate::conventions::outline::habits::{self, predicate_and_object};
use crate::conventions::outline::marks::{self, Marked};
use crate::conventions::outline::spaces;

/// Names of XSD datatypes, which are easily typed without their `xsd:`.
const XSD_NAMES: [&str; 22] = [
    "anyURI",
    "boolean",
    "byte",
    "date",
    "dateTime",
    "dateTimeStamp",
    "decimal",
    "double",
    "duration",
    "float",
    "gYear",
    "gYearMonth",
    "int",
    "integer",
    "long",
    "negativeInteger",
    "nonNegativeInteger",
    "positiveInteger",
    "short",
    "string",
    "time",
    "token",
];

/// The keys of CURIEs, as the reader knows them at one line.
pub trait Keys {
    /// The namespace of `key`.
    fn namespace(&self, key: &str) -> Option<&str>;
    /// Whether the user has declared `key`.
    fn is_given(&self, key: &str) -> bool;
    /// Whether the author evidently knows `key` as a prefix.
    fn is_familiar(&self, key: &str) -> bool;
}

/// Where a resource stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Standing {
    /// It has predicates.
    Subject,
    /// It has none, and is an object or an item.
    Object,
    /// It has none, and is at the top level.
    Alone,
}

fn warning(message: impl Into<String>, fix: impl Into<String>) -> Option<Diagnostic> {
    Some(Diagnostic::warning(message).hint(fix))
}

/// Whether `text` is letters, digits and spaces, which hold no slip. Most lines are.
fn is_words(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b' ')
}

fn spelt(Marked { text, mark }: &Marked<'_>) -> String {
    format!("`> {} |{}`", shorten(text), shorten(mark))
}

/// The slip in the `name` of a predicate.
pub fn in_predicate(name: &str, keys: &dyn Keys) -> Option<Diagnostic> {
    if is_words(name) {
        return None;
    }
    match Identifier::of(name) {
        Some(Identifier::Bracketed(_)) => None,
        Some(Identifier::Curie { key, local: "" }) if keys.is_given(key) => None,
        Some(Identifier::Curie { key, local: "" }) => namespace_alone(key, keys),
        Some(_) => habits::final_colon(name).or_else(|| in_identifier(name)),
        None => spaces::in_iri(name)
            .or_else(|| habits::final_colon(name))
            .or_else(|| habits::directive(name, "Knotlet"))
            .or_else(|| habits::spaced_curie(name, |key| keys.namespace(key).is_some()))
            .or_else(|| mark_on_predicate(name))
            .or_else(|| object_beside_predicate(name))
            .or_else(|| among_words(name, keys))
            .or_else(|| from_markdown(name))
            .or_else(|| keyword(name)),
    }
}

fn keyword(name: &str) -> Option<Diagnostic> {
    let fix = match name {
        "@type" => "write `a`",
        "@id" => "write the IRI in place of the resource above",
        _ => return None,
    };
    warning(format!("`{name}` is no keyword of Knotlet, so it is an ordinary predicate"), fix)
}

fn mark_on_predicate(name: &str) -> Option<Diagnostic> {
    if let Some((before, after)) = marks::around_last_pipe(name)
        && let Some(operator) = nearest_operator(after)
    {
        let fix = format!("write `{} {operator}`; `\\|` is a plain pipe", shorten(before));
        return warning("this is no operator, so it is part of the predicate", fix);
    }
    let Marked { mark, .. } = marks::piped(name).or_else(|| marks::as_in_turtle(name))?;
    let mark = shorten(&mark);
    warning(format!("`{mark}` is part of the predicate"), format!("put it after each value: `> text |{mark}`"))
}

fn object_beside_predicate(name: &str) -> Option<Diagnostic> {
    let (predicate, object) = predicate_and_object(name)?;
    let is_evident = object.starts_with(['"', '>']) || predicate == "a" && Identifier::of(object).is_some();
    if !is_evident {
        return None;
    }
    let fix = format!("put `{}` on a line of its own, under `{}`", shorten(object), shorten(predicate));
    warning("all of this line is one predicate", fix)
}

/// The slip in the `name` of a resource that is no literal.
pub fn in_resource(name: &str, standing: Standing, keys: &dyn Keys) -> Option<Diagnostic> {
    if is_words(name) {
        return None;
    }
    if let Some(label) = name.strip_prefix(['.', ':']) {
        return spaces::around_name(label).or_else(|| mark_on_name(label));
    }
    match Identifier::of(name) {
        Some(Identifier::Bracketed(_)) => None,
        Some(Identifier::Curie { key, local: "" }) if standing == Standing::Object || keys.is_familiar(key) => None,
        Some(Identifier::Curie { key, local: "" }) => namespace_alone(key, keys),
        Some(_) if standing == Standing::Subject && name.ends_with(':') => habits::final_colon(name),
        Some(_) => in_identifier(name),
        None => in_name(name, standing, keys),
    }
}

fn in_name(name: &str, standing: Standing, keys: &dyn Keys) -> Option<Diagnostic> {
    let by_standing = || match standing {
        Standing::Subject => habits::final_colon(name),
        Standing::Object => in_quotes(name),
        Standing::Alone => no_resource(name),
    };
    spaces::around_name(name)
        .or_else(|| habits::directive(name, "Knotlet"))
        .or_else(|| mark_on_name(name))
        .or_else(|| from_turtle(name))
        .or_else(|| habits::spaced_curie(name, |key| keys.is_familiar(key)))
        .or_else(|| among_words(name, keys))
        .or_else(|| from_markdown(name))
        .or_else(by_standing)
}

fn namespace_alone(key: &str, keys: &dyn Keys) -> Option<Diagnostic> {
    let namespace = keys.namespace(key)?;
    let fix = format!("write `{key}`, with no colon; for the namespace, write <{namespace}>");
    warning(format!("with its colon, `{key}:` is the namespace <{namespace}> of prefix.cc"), fix)
}

/// The slip in a CURIE, or in an IRI without brackets.
fn in_identifier(text: &str) -> Option<Diagnostic> {
    if let Some(last @ (';' | ',')) = text.chars().next_back() {
        return warning(format!("the `{last}` is part of this IRI"), "remove it, or write the IRI in `<…>`");
    }
    if text.is_ascii() { None } else { spaces::in_iri(text) }
}

fn mark_on_name(name: &str) -> Option<Diagnostic> {
    if let Some((_, after)) = marks::around_last_pipe(name)
        && let Some(operator) = nearest_operator(after)
        && name.ends_with(operator)
    {
        let fix = "an operator stands after a predicate; `\\|` is a plain pipe";
        return warning(format!("`{operator}` is part of this name"), fix);
    }
    let last_word = || {
        let (text, mark) = name.rsplit_once(" |")?;
        (!mark.is_empty() && !mark.contains([' ', '|'])).then(|| Marked { text: text.trim_end(), mark: mark.into() })
    };
    let marked = marks::piped(name).or_else(last_word)?;
    let fix = format!("for a literal, write {}; `\\|` is a plain pipe", spelt(&marked));
    warning("with no `>`, this is the name of a resource", fix)
}

fn from_turtle(name: &str) -> Option<Diagnostic> {
    let fix = if let Some(marked) = marks::as_in_turtle(name) {
        format!("for a literal, write {}", spelt(&marked))
    } else if matches!(name, "[]" | "[ ]" | "[") {
        "for a blank node with no label, write `.`".to_owned()
    } else {
        let label = shorten(name.strip_prefix("_:")?);
        format!("a name is a blank node already: write `{label}`, or for one with no label, `<_:{label}>`")
    };
    warning(format!("`{}` is Turtle, and is read as a name", shorten(name)), fix)
}

fn in_quotes(name: &str) -> Option<Diagnostic> {
    let text = marks::unquoted(name.trim_end_matches(['.', ';', ',', ' ']))?;
    let fix = format!("for a literal, write `> {}`", shorten(text));
    warning("with no `>`, this is the name of a resource, quotes and all", fix)
}

/// An identifier or a comment that shares its line, and so is only words.
fn among_words(name: &str, keys: &dyn Keys) -> Option<Diagnostic> {
    let (first, _) = name.split_once([' ', '\t'])?;
    let is_identifier = match Identifier::of(first) {
        Some(Identifier::Curie { key, local }) => !local.is_empty() && keys.is_familiar(key),
        Some(Identifier::Bracketed(reference)) => iri::scheme(reference).is_some(),
        _ => false,
    };
    if is_identifier {
        let fix = "a line holds one resource or one predicate, and no punctuation; in an IRI, a space is `%20`";
        return warning(format!("more follows `{}`, so this line is words and no IRI", shorten(first)), fix);
    }
    let (_, comment) = name.split_once(" # ")?;
    if !comment.starts_with(char::is_alphabetic) {
        return None;
    }
    warning("a comment cannot follow on a line, so this one is part of the name", "give it a line of its own")
}

fn from_markdown(name: &str) -> Option<Diagnostic> {
    let mut characters = name.chars();
    match (characters.next()?, characters.next()?) {
        ('-', second) if spaces::is_odd(second) => {
            return Some(spaces::warning(second, "this name, and so is the dash"));
        }
        (bullet @ ('*' | '+' | '•' | '–' | '—'), ' ') | (bullet @ '-', '>' | ':' | '<' | 'A'..='Z') => {
            let fix = "an item of a list starts with `- `; any other line has no bullet";
            return warning(format!("the `{bullet}` is part of this name"), fix);
        }
        _ => {}
    }
    let (_, target) = name.strip_prefix('[')?.split_once("](")?;
    let (target, _) = target.rsplit_once(')')?;
    warning("Knotlet has no links, so this is a name", format!("write <{}>", shorten(target)))
}

/// A line at the top level with nothing under it, which is evidently not meant as a resource.
fn no_resource(name: &str) -> Option<Diagnostic> {
    let is_remark = name.strip_prefix('#').is_some_and(|rest| !rest.starts_with(|c: char| c.is_ascii_digit()));
    if is_remark || ["//", "/*", "---", "```", "% ", "; "].iter().any(|start| name.starts_with(start)) {
        return warning("this line is no comment, so it is the name of a resource", "start a comment with `# `");
    }
    let (key, value) = name.split_once(": ").filter(|(key, _)| key.bytes().all(|byte| byte.is_ascii_lowercase()))?;
    let fix = format!("indent `{}` under a resource, and `> {}` under that", shorten(key), shorten(value));
    warning("all of this line is the name of one resource", fix)
}

/// The slip in a literal. `text` is what stands between its `>` and its language or datatype, if it `is_tagged`.
pub fn in_literal(text: &str, is_tagged: bool) -> Option<Diagnostic> {
    if let Some(first) = text.chars().next().filter(|&c| !c.is_ascii() && spaces::is_odd(c)) {
        return Some(spaces::warning(first, "this text"));
    }
    memchr::memchr3(b'|', b'@', b'^', text.as_bytes())?;
    let text = text.trim_matches([' ', '\t']);
    if let Some(marked) = marks::piped(text) {
        let message = format!("`{}` is part of the text", shorten(&marked.mark));
        if is_tagged {
            return warning(message, "a literal has one language or one datatype; `\\|` is a plain pipe");
        }
        let odd = text[marked.text.len()..].chars().find(|&c| spaces::is_odd(c));
        let problem = odd.map_or_else(|| Diagnostic::warning(message), |c| spaces::warning(c, "this text"));
        return Some(problem.hint(format!("write {}; `\\|` is a plain pipe", spelt(&marked))));
    }
    if is_tagged {
        return None;
    }
    let marked = marks::as_in_turtle(text)?;
    let fix = format!("write {}; to keep the text as it is, end it with ` |xsd:string`", spelt(&marked));
    warning(format!("`{}` is part of the text", shorten(&marked.mark)), fix)
}

/// What to write for a `mark` that is evidently no language, whether or not it `is_tag` by its form.
pub fn no_language(mark: &str, is_tag: bool) -> Option<String> {
    if let Some(name) = XSD_NAMES.iter().find(|name| name.eq_ignore_ascii_case(mark)) {
        return Some(format!("for the datatype <{}{name}>, write `|xsd:{name}`", xsd::NS));
    }
    if !is_tag || mark.find('-').unwrap_or(mark.len()) <= 3 {
        return None;
    }
    let advice = match Operator::of(&format!("|{mark}")) {
        Ok(_) => "an operator stands after a predicate",
        Err(_) => "a language has a code of two or three letters, such as `en`",
    };
    Some(format!("{advice}; `\\|` is a plain pipe"))
}

/// The warning for the second line of what Markdown would take for a numbered list.
pub fn numbered() -> Diagnostic {
    Diagnostic::warning("`1.` and `2.` are part of these names, and make no list").hint("start each item with `- `")
}
