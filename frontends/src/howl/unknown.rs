//! Why a name is unknown. A missing `LABEL` line is only the last of the possible causes.

use std::cell::Cell;

use xlat_ir::conventions::howl::slips::{self, Known};
use xlat_ir::conventions::howl::tables::is_formula_error;
use xlat_ir::conventions::howl::{
    BLOCK_KEYWORDS, LINK, MANCHESTER_LABEL, PLAIN, TURTLE_LABEL, label_fault, split_prefixed,
};
use xlat_ir::suggest::{did_you_mean, shorten};
use xlat_ir::vocab::{MANCHESTER, TURTLE};
use xlat_ir::{Diagnostic, Names, chars, language};

use crate::shared::explain::{stray, undeclared_prefix};

const XSD_TYPES: &str = "string boolean integer int long decimal double float date dateTime time duration gYear \
    gYearMonth nonNegativeInteger positiveInteger anyURI";
const PLACEHOLDERS: [&str; 11] = ["n/a", "na", "n.a.", "nan", "null", "none", "tbd", "-", "–", "—", "?"];
const TOTALS: [&str; 10] =
    ["total", "totals", "subtotal", "sum", "average", "count", "summe", "gesamt", "totaal", "totale"];

/// The fix for a line that is only a part of a rule.
pub const RULE_LINES: &str = "a rule has `->` between its body and its head, and its later lines are indented";

/// What a name stands as.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Subject,
    Predicate,
    Datatype,
    /// A whole value under `[LINK]`.
    Value,
    /// In a declaration or an expression.
    Other,
}

/// What lies around the text that is being read.
#[derive(Clone, Copy, PartialEq)]
pub enum Surroundings {
    Table,
    /// The line above ends a text.
    UnderText,
    /// The block above ends with a text and a blank line.
    UnderParagraph,
    Other,
}

/// The fix for several names in one value.
pub fn one_at_a_time(surroundings: Surroundings) -> &'static str {
    match surroundings {
        Surroundings::Table => "a cell holds one name: repeat the column, or the row, for each",
        _ => "a line holds one name: repeat the line for each",
    }
}

/// Explains unknown names.
pub struct Unknown<'n> {
    pub names: &'n Names,
    pub surroundings: Surroundings,
    /// How many more unknown labels get a search for the nearest, which goes through every label.
    pub searches: &'n Cell<usize>,
    /// Whether an unknown label may still come, so that nothing needs explaining yet.
    pub is_patient: bool,
}

impl Known for Unknown<'_> {
    fn has_prefix(&self, name: &str) -> bool {
        self.names.prefixes.contains_key(name)
    }

    fn has_label(&self, text: &str) -> bool {
        self.names.labels.contains_key(text)
    }

    fn links(&self) -> bool {
        true
    }
}

impl Unknown<'_> {
    /// Whether `text` may turn out to be a label. An IRI that lacks its brackets is not waited for.
    fn may_come(&self, text: &str) -> bool {
        self.is_patient
            && label_fault(text).is_none()
            && !split_prefixed(text).is_some_and(|(_, local)| local.starts_with("//"))
    }

    /// `problem`, which is one only if no later label is all of `text`.
    #[cold]
    pub fn unless_label(&self, text: &str, problem: Diagnostic) -> Diagnostic {
        if self.may_come(text) { problem.awaiting_label() } else { problem }
    }

    /// The error for the name `text`, which has any form.
    pub fn name(&self, text: &str, role: Role) -> Diagnostic {
        if self.may_come(text) {
            return self.label(text, role);
        }
        let problem = match split_prefixed(text) {
            Some((_, local)) if local.starts_with("//") => {
                Diagnostic::error("an IRI needs angle brackets").hint(format!("write <{}>", shorten(text)))
            }
            // `Total:`
            Some((_, ""))
                if self.surroundings == Surroundings::Table && role == Role::Subject && row(text).is_some() =>
            {
                return self.label(text, role);
            }
            Some((label, _)) if self.has_label(label) => {
                return Diagnostic::error(format!("`{label}` is a label, not a prefix"))
                    .hint("in a statement, put a space after the colon");
            }
            Some((prefix, _)) if chars::is_prefix(prefix) => self.prefix(prefix),
            _ => return self.label(text, role),
        };
        problem.hint_each(self.continuation(text, role))
    }

    pub fn prefix(&self, prefix: &str) -> Diagnostic {
        let place = if self.surroundings == Surroundings::Table { ", in a --context file" } else { "" };
        undeclared_prefix(prefix, self.names.prefixes.keys().map(|name| &**name), |name, iri| {
            format!("PREFIX {name}: <{iri}>{place}")
        })
    }

    pub fn label(&self, text: &str, role: Role) -> Diagnostic {
        let shown = shorten(text);
        let problem = Diagnostic::error(format!("`{shown}` is not a known label"));
        if self.may_come(text) {
            return problem.awaiting_label();
        }
        if let Some(cause) = self.certain_cause(text, role) {
            return problem.hint(cause);
        }
        if !text.contains(['’', '“', '«'])
            && let Some(odd) = text.char_indices().find_map(|(at, _)| stray(&text[at..]))
        {
            return problem
                .hint(format!("it holds {}", odd.message().trim_end_matches(" cannot stand here")))
                .hint_each(odd.hints().iter().cloned())
                .hint_each(self.continuation(text, role));
        }
        let mut hints: Vec<_> = self.nearest(text).into_iter().collect();
        if hints.is_empty() {
            hints.extend(self.likely_cause(text, role));
        }
        hints.extend(self.continuation(text, role));
        if hints.is_empty() {
            hints.push(match label_fault(text) {
                Some(fault) => format!("a label cannot {fault}"),
                None if self.surroundings == Surroundings::Table => {
                    format!("give it as a `label:` in some row, or as `LABEL {shown}: IRI` in a --context file")
                }
                None => format!(
                    "declare it with `LABEL {shown}: IRI`, here or in a --context file; or give it as a `label:`"
                ),
            });
        }
        problem.hint_each(hints)
    }

    /// A hint that offers the labels nearest to `text`, as long as searches are left.
    pub fn nearest(&self, text: &str) -> Option<String> {
        if self.may_come(text) {
            return None;
        }
        self.searches.set(self.searches.get().checked_sub(1)?);
        did_you_mean(text, self.names.labels.keys().map(|label| &**label).chain([LINK, PLAIN]))
    }

    fn is_name(&self, text: &str) -> bool {
        self.has_label(text)
            || text.starts_with('<') && text.ends_with('>')
            || split_prefixed(text).is_some_and(|(prefix, _)| prefix == "_" || self.has_prefix(prefix))
    }

    /// Whether `text` is known names with a separator between them.
    pub fn is_several(&self, text: &str) -> bool {
        ['|', ';', ',', '\n', ' ']
            .into_iter()
            .any(|mark| text.contains(mark) && text.split(mark).all(|part| self.is_name(part.trim())))
    }

    /// A cause that holds even if some label is spelt nearly the same.
    fn certain_cause(&self, text: &str, role: Role) -> Option<String> {
        let cause = match (text, role) {
            (MANCHESTER_LABEL, _) => format!("declare it first: LABEL {text}: <{MANCHESTER}>"),
            (TURTLE_LABEL, _) => format!("declare it first: LABEL {text}: <{TURTLE}>"),
            _ if is_formula_error(text) => "a formula of the spreadsheet has failed: mend it, or empty the cell".into(),
            _ if text.contains(":> ") || text.contains(":>> ") => {
                "`:>` belongs to HOWL 0.2; write `[LINK]:`, or use --from howl-0.2".into()
            }
            _ if text.contains(": ") && text.contains(['\n', '\r']) => {
                "a name has one line; to start a statement, remove the indent".into()
            }
            (_, Role::Subject) if text.contains("(?") => RULE_LINES.into(),
            (_, Role::Datatype) => return datatype(text),
            (_, Role::Subject) if self.surroundings == Surroundings::Table => {
                return row(text).or_else(|| self.value(text));
            }
            (_, Role::Subject) => return self.missing_colon(text).or_else(|| self.decorated(text)),
            (_, Role::Predicate) => return self.tagged_predicate(text).or_else(|| self.decorated(text)),
            (_, Role::Value | Role::Other) => return self.value(text),
        };
        Some(cause)
    }

    /// A cause that holds unless `text` is a misspelt label.
    fn likely_cause(&self, text: &str, role: Role) -> Option<String> {
        let starts_line = matches!(role, Role::Subject | Role::Predicate) && self.surroundings != Surroundings::Table;
        if starts_line && let Some(cause) = keyword(text, role) {
            Some(cause)
        } else if starts_line && text.starts_with(['/', ';', '%']) {
            Some("a comment starts with `#`, in the first column".into())
        } else if role == Role::Value && slips::looks_like_expression(text, self) {
            Some("for a class expression, the datatypes are [LINK / Manchester]".into())
        } else if text.split_once(':').is_some_and(|(prefix, _)| self.has_prefix(prefix)) {
            Some("a prefixed name cannot hold white space; in an IRI, a space is `%20`".into())
        } else if role == Role::Value && (slips::unquoted(text).is_some() || text.parse::<f64>().is_ok()) {
            Some("this value must be a name; for text or a number, use [PLAIN] or a datatype in place of [LINK]".into())
        } else {
            None
        }
    }

    /// The hint for a line that may be the rest of the text above it.
    fn continuation(&self, text: &str, role: Role) -> Option<String> {
        let is_prose = text.split(' ').count() > 5 || text.ends_with(['.', '!', '?', ',']) || text.contains(". ");
        let may_continue = match (self.surroundings, role) {
            (Surroundings::UnderText, Role::Subject) => true,
            (Surroundings::UnderText | Surroundings::UnderParagraph, Role::Subject | Role::Predicate) => is_prose,
            _ => false,
        };
        may_continue.then(|| "if this line goes on with the text above it, indent it by two spaces".into())
    }

    fn value(&self, text: &str) -> Option<String> {
        if text.contains('|') || self.is_several(text) && self.nearest(text).is_none() {
            Some(one_at_a_time(self.surroundings).into())
        } else if PLACEHOLDERS.iter().any(|word| word.eq_ignore_ascii_case(text)) {
            let fix = if self.surroundings == Surroundings::Table { "the cell empty" } else { "the statement out" };
            Some(format!("where there is no value, leave {fix}"))
        } else {
            self.decorated(text)
        }
    }

    /// A known name with the punctuation of another syntax.
    fn decorated(&self, text: &str) -> Option<String> {
        let (name, cause) = if let Some((name, _)) = text.split_once(" #") {
            (name.trim_end(), "a comment needs a line of its own")
        } else if let Some(name) = slips::unquoted(text) {
            (name, "a name has no quotes here")
        } else {
            (text.trim_end_matches([' ', '.', ';', ',']), "no punctuation follows a name")
        };
        (name != text && self.is_name(name)).then(|| format!("{cause}: write `{}`", shorten(name)))
    }

    /// `label = car`
    fn missing_colon(&self, text: &str) -> Option<String> {
        let (predicate, value) = ["=", "->", "\t", "："].into_iter().find_map(|mark| text.split_once(mark))?;
        let (predicate, value) = (predicate.trim(), value.trim_start_matches(['=', '>']).trim());
        let name = predicate.split(" [").next().unwrap_or(predicate);
        (self.is_name(name) || self.surroundings != Surroundings::UnderText && !name.contains(' '))
            .then(|| format!("a statement has a colon and a space: `{}: {}`", shorten(predicate), shorten(value)))
    }

    /// `label@en` and `label (en)`
    fn tagged_predicate(&self, text: &str) -> Option<String> {
        let (name, tag) = text.trim_end_matches(')').rsplit_once(['@', '('])?;
        let name = name.trim_end_matches([' ', '(']);
        (self.is_name(name) && tag.len() <= 5 && language::is_tag(tag))
            .then(|| format!("a language stands in brackets: `{} [@{tag}]:`", shorten(name)))
    }
}

/// `prefix obo:`, `@base` and the like.
fn keyword(text: &str, role: Role) -> Option<String> {
    let (word, rest) = text.split_once([' ', '\t']).unwrap_or((text, ""));
    let keyword = BLOCK_KEYWORDS.into_iter().find(|it| it.eq_ignore_ascii_case(word.trim_start_matches('@')))?;
    let form = match (keyword, role) {
        ("PREFIX", _) if !rest.is_empty() || word.starts_with('@') => {
            format!("PREFIX {}: <IRI>", shorten(rest.split([' ', ':']).next().unwrap_or(rest)))
        }
        ("LABEL", Role::Predicate) if !rest.is_empty() => format!("LABEL {}: IRI", shorten(rest)),
        ("BASE", Role::Subject) if rest.starts_with('<') => "BASE <IRI>".into(),
        ("GRAPH", Role::Subject) => format!("GRAPH {}", shorten(rest)),
        ("DEFAULT", Role::Subject) if rest.eq_ignore_ascii_case("GRAPH") => "DEFAULT GRAPH".into(),
        ("LABEL", Role::Subject) if !rest.is_empty() => {
            return Some(format!("a statement has a colon and a space: `{word}: {}`", shorten(rest)));
        }
        _ => return None,
    };
    Some(format!("a keyword is written in capitals, with no `@`: `{}`", form.trim_end()))
}

/// `[en]`, `[date]`, `[link]` and the like.
fn datatype(text: &str) -> Option<String> {
    let is_one_of = |words: &str| words.split(' ').any(|word| word.eq_ignore_ascii_case(text));
    if let Some(name) = XSD_TYPES.split(' ').find(|name| name.eq_ignore_ascii_case(text)) {
        Some(format!("a datatype of XSD has its prefix: [xsd:{name}]"))
    } else if is_one_of("link iri uri url id") {
        Some("for a name, write [LINK]".into())
    } else if is_one_of("plain text literal") {
        Some("for text, write [PLAIN]".into())
    } else if let Some(name) = text.strip_prefix("^^") {
        Some(format!("a datatype has no `^^` here: [{}]", shorten(name)))
    } else if text.contains('/') {
        Some("put a space on each side of the `/`".into())
    } else {
        let tag = text.replace('_', "-");
        let is_language = tag.split('-').next().is_some_and(|first| first.len() <= 3) && language::is_tag(&tag);
        is_language.then(|| format!("a language starts with `@`: [@{}]", shorten(&tag)))
    }
}

/// A row of a table that describes nothing.
fn row(subject: &str) -> Option<String> {
    let mut words = subject.split(|c: char| !c.is_alphabetic());
    if subject.eq_ignore_ascii_case("SUBJECT") {
        Some("this row repeats the header: delete it".into())
    } else if words.any(|word| TOTALS.iter().any(|total| total.eq_ignore_ascii_case(word)))
        && subject.split(' ').count() <= 2
    {
        Some("every row describes its subject: delete a row of totals, or leave it out with --lenient".into())
    } else {
        None
    }
}
