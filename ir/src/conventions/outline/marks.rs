//! A language or a datatype that is typed in the way of another syntax, and so would become part of the text.

use crate::{chars, language};

/// Codes of languages in wide use. A rare one at the end of a text is more likely a word.
const LANGUAGES: &str = "af ar bg bn bs ca cs cy da de el en eo es et eu fa fi fr ga gd gl hi hr hu hy it ja jp ka kk \
    ko la lb lt lv mk ms mt nb nl nn pl pt ro ru sk sl sq sr sv sw ta te th tr uk ur vi yi zh";
/// Those that are everyday words too, as in `yes|no`.
const LANGUAGES_LIKE_WORDS: [&str; 5] = ["be", "he", "id", "is", "no"];

/// A text, and the language or datatype that was evidently meant for it.
pub struct Marked<'t> {
    /// What stands before the mark.
    pub text: &'t str,
    /// The language or the datatype, without a sign before it.
    pub mark: String,
}

/// What stands before and after the last pipe of `text`, without white space, unless a backslash makes that plain.
pub fn around_last_pipe(text: &str) -> Option<(&str, &str)> {
    let (before, after) = text.rsplit_once('|')?;
    (!before.ends_with('\\')).then(|| (before.trim_end(), after.trim()))
}

/// `text` without the comment and the punctuation that would end a line of Turtle.
fn without_ending(text: &str) -> &str {
    text.split_once(" # ").map_or(text, |(before, _)| before).trim_end_matches(['.', ';', ',', ' '])
}

fn primary(tag: &str) -> &str {
    tag.split(['-', '_']).next().unwrap_or(tag)
}

fn is_common_language(tag: &str) -> bool {
    let code = primary(tag);
    let is_listed =
        code.len() == 2 && (LANGUAGES.split(' ').any(|it| it == code) || LANGUAGES_LIKE_WORDS.contains(&code));
    is_listed && language::is_tag(&tag.replace('_', "-"))
}

/// Whether `tag`, which ends the text `before`, is more likely a language than a word.
fn is_language_after(before: &str, tag: &str) -> bool {
    let is_one_word = before.bytes().all(|byte| byte.is_ascii_lowercase());
    let is_alternative = is_common_language(before) || is_one_word && LANGUAGES_LIKE_WORDS.contains(&tag);
    is_common_language(tag) && !is_alternative
}

/// Whether `mark` is no language tag, but evidently meant as one, like `en_US`.
pub fn is_odd_language(mark: &str) -> bool {
    primary(mark).len() == 2 && language::has_letters_of_tag(&mark.replace('_', "-")) && !language::is_tag(mark)
}

fn is_identifier(mark: &str) -> bool {
    let has_key = mark.split_once(':').is_some_and(|(key, local)| !local.is_empty() && chars::is_prefix(key));
    !mark.contains(' ') && (has_key || mark.starts_with('<') && mark.ends_with('>'))
}

fn is_standard_datatype(mark: &str) -> bool {
    let starts = ["xsd:", "rdf:", "http://www.w3.org/", "<http://www.w3.org/"];
    starts.iter().any(|start| mark.starts_with(start)) && is_identifier(mark)
}

/// `text |mark`, also with the spaces wrong, as in `Ann|en` and `1 | xsd:integer`.
pub fn piped(whole: &str) -> Option<Marked<'_>> {
    let (text, after) = around_last_pipe(whole)?;
    let mark = without_ending(after).trim_start_matches(['@', '^']).replace(": ", ":");
    let is_own_word = whole.strip_suffix(after).is_some_and(|rest| rest.ends_with(" |"));
    let is_tag = primary(&mark).len() <= 3 && language::is_tag(&mark);
    let is_meant = is_standard_datatype(&mark)
        || is_own_word && (is_tag || is_identifier(&mark))
        || !text.contains('|') && is_language_after(text, &mark);
    (is_meant && !text.is_empty()).then_some(Marked { text, mark })
}

/// What stands in the straight quotes that enclose all of `text`.
pub fn unquoted(text: &str) -> Option<&str> {
    ["\"\"\"", "\"", "'"].into_iter().find_map(|quote| {
        let inside = text.strip_prefix(quote)?.strip_suffix(quote)?;
        (!inside.replace("\\\"", "").contains(quote)).then_some(inside)
    })
}

/// Turtle's `"text"@en` and `"text"^^xsd:date`, also without the quotes.
pub fn as_in_turtle(whole: &str) -> Option<Marked<'_>> {
    let whole = without_ending(whole);
    let typed = whole.rsplit_once("^^").filter(|(_, mark)| is_identifier(mark));
    let (before, mark) = typed.or_else(|| whole.rsplit_once('@'))?;
    let before = before.trim_end();
    let quoted = unquoted(before);
    let is_meant = match quoted {
        _ if before.is_empty() || before.ends_with('\\') => false,
        _ if typed.is_some() => true,
        Some(_) => primary(mark).len() <= 3 && (language::parse(mark).is_ok() || is_odd_language(mark)),
        None => is_language_after(before, mark),
    };
    is_meant.then(|| Marked { text: quoted.unwrap_or(before), mark: mark.into() })
}
