//! Text that was evidently meant as something else.
//!
//! The reader warns of it unless it has `[PLAIN]` or stands in the Turtle escape, so the writer gives it one of those.

use super::marks::Mark;
use super::{LINK, MANCHESTER_KEYWORDS, NEW_NODE, split_prefixed};
use crate::scan::Bytes;
use crate::{Literal, Tag, chars, iri, language};

/// The languages that are taken for one after an `@` in unquoted text. Other letters are more likely a host or a handle.
const LANGUAGES: &str = "ar bg ca cs cy da de el en es et eu fa fi fr ga he hi hr hu it ja ko la lt lv nb nl nn no pl \
    pt ro ru sk sl sr sv th tr uk vi zh";

/// The names that a reader knows at a value.
pub trait Known {
    /// Whether `name` is a declared prefix.
    fn has_prefix(&self, name: &str) -> bool;
    /// Whether `text` is a label.
    fn has_label(&self, text: &str) -> bool;
    /// Whether the predicate of the value is one that links.
    fn links(&self) -> bool;
    /// The same, or else `true` if that is slower to tell than whether a text is a label.
    fn may_link(&self) -> bool {
        true
    }
}

/// What a text looks like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slip<'t> {
    /// An identifier or, under a predicate that links, a label.
    Link,
    /// A class expression under a predicate that links.
    Expression,
    /// A literal as Turtle or version 0.2 spells it.
    Tagged {
        /// The text, without any quotes.
        text: &'t str,
        /// `@` and a language, or the name of a datatype.
        datatype: &'t str,
    },
    /// The line with this number, counted from 0, is a statement or a list item.
    Statement(usize),
}

/// What `literal`, written as text, looks like, if not text.
#[inline]
pub fn find<'t>(Literal { text, tag }: Literal<'t>, known: &impl Known) -> Option<Slip<'t>> {
    if Bytes([*b"\n\n", *b"@@", *b"^^"]).occurs_in(text) {
        if let Some(number) = text.split('\n').skip(1).position(|line| looks_like_statement(line, known)) {
            return Some(Slip::Statement(number + 1));
        }
        if let (Some(slip), Tag::Plain | Tag::Language(..)) = (tagged(text, known), tag) {
            return Some(slip);
        }
    }
    if tag != Tag::Plain {
        None
    } else if looks_like_link(text, known) {
        Some(Slip::Link)
    } else if !known.may_link() {
        None
    } else if text == NEW_NODE || text.strip_prefix("_:").is_some_and(chars::is_blank_label) || known.has_label(text) {
        known.links().then_some(Slip::Link)
    } else {
        (looks_like_expression(text, known) && known.links()).then_some(Slip::Expression)
    }
}

/// Whether `text` is an `<IRI>`, or a prefixed name with a declared prefix.
#[inline]
fn looks_like_link(text: &str, known: &impl Known) -> bool {
    if let Some(inside) = text.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')) {
        return iri::scheme(inside).is_some() && iri::check(inside).is_ok();
    }
    let Some((prefix, local)) = split_prefixed(text) else { return false };
    !local.is_empty() && !local.starts_with("//") && known.has_prefix(prefix)
}

/// Whether `text` starts with a known name in quotes, or with a known name and a keyword of Manchester syntax, or is the
/// inverse of a known name.
pub fn looks_like_expression(text: &str, known: &impl Known) -> bool {
    let is_name = |name: &str| known.has_label(name) || looks_like_link(name, known);
    let text = text.strip_prefix("not ").unwrap_or(text).trim_start_matches('(');
    let inverted = text.strip_prefix("inverse ");
    if inverted.is_some_and(is_name) {
        return true;
    }
    let text = inverted.unwrap_or(text);
    let is_quoted = text.starts_with('\'');
    let parts = if is_quoted { text[1..].split_once('\'') } else { text.split_once(' ') };
    let Some((name, rest)) = parts else { return false };
    let next = rest.split_ascii_whitespace().next();
    let is_keyword = |word: &str| word == "o" || MANCHESTER_KEYWORDS.iter().any(|it| it.eq_ignore_ascii_case(word));
    next.map_or(is_quoted, is_keyword) && is_name(name)
}

/// Whether the subject line `name` could be a part of a rule, such as `ex:A(?x)`. The reader warns of it if it is a
/// prefixed name, so the writer spells it in full.
#[inline]
pub fn looks_like_atom(name: &str) -> bool {
    name.ends_with([')', ',']) && name.contains("(?")
}

/// Whether `line`, without its indent, would be a list item, or a statement with a known predicate or with `[LINK]`.
pub fn looks_like_statement(line: &str, known: &impl Known) -> bool {
    let unmarked = line.trim_start_matches([' ', '\t', '>']);
    let has_sign = line[..line.len() - unmarked.len()].ends_with('>') && Mark::starting(unmarked).is_some();
    let line = if has_sign { unmarked[1..].trim_start() } else { unmarked };
    let mut sides = line.match_indices(':').map(|(at, _)| (&line[..at], line[at + 1..].trim_start_matches('>')));
    let Some((head, value)) = sides.find(|(_, value)| value.is_empty() || value.starts_with([' ', '\t'])) else {
        return false;
    };
    let head = head.trim_end();
    let is_name = |name: &str| name == "-" || known.has_label(name) || looks_like_link(name, known);
    match head.strip_suffix(']').and_then(|rest| rest.rsplit_once('[')) {
        Some((name, datatypes)) => is_name(name.trim_end()) || datatypes.split(' ').next() == Some(LINK),
        None => !value.is_empty() && is_name(head),
    }
}

/// The ways in which the prefixed name `name` could be a predicate, `:` or `=`, and a value: each is the length of the
/// predicate. The reader warns of such a subject line if it has seen that predicate, so the writer spells it in full.
#[inline]
pub fn glued_statements(name: &str) -> impl Iterator<Item = usize> {
    let local = if name.starts_with(['<', '_']) { name.len() } else { name.find(':').map_or(name.len(), |at| at + 1) };
    // A predicate has few colons, and the limit keeps the search linear.
    name[local..].match_indices([':', '=']).take(4).map(move |(at, _)| local + at)
}

/// `text` in its parts, if it ends in `@en` or `^^type`.
fn tagged<'t>(text: &'t str, known: &impl Known) -> Option<Slip<'t>> {
    let whole = text.trim_end_matches([' ', '.', ';', ',']);
    if let Some((before, datatype)) = whole.rsplit_once("^^") {
        let quoted = unquoted(before);
        if looks_like_link(datatype, known) || quoted.is_some() && split_prefixed(datatype).is_some() {
            return Some(Slip::Tagged { text: quoted.unwrap_or(before), datatype });
        }
    }
    let (before, tag) = whole.rsplit_once('@')?;
    let datatype = &whole[before.len()..];
    if let Some(text) = unquoted(before) {
        let is_tag = language::has_letters_of_tag(&tag.replace('_', "-").replace("--", "-"));
        return is_tag.then_some(Slip::Tagged { text, datatype });
    }
    let is_attached = whole.len() == text.len() && before.ends_with(|c: char| !c.is_whitespace());
    (is_attached && is_common_language(tag)).then_some(Slip::Tagged { text: before, datatype })
}

/// Whether `tag` is like `en`, `en-US` or `en_US`, for a widely used language.
pub fn is_common_language(tag: &str) -> bool {
    let (language, region) = tag.split_once(['-', '_']).unwrap_or((tag, "US"));
    let is_region = region.len() == 2 && region.bytes().all(|byte| byte.is_ascii_alphabetic());
    is_region && LANGUAGES.split(' ').any(|known| known == language)
}

/// What stands between the quotes that enclose `text`.
pub fn unquoted(text: &str) -> Option<&str> {
    let quotes = [("\"\"\"", "\"\"\""), ("\"", "\""), ("'", "'"), ("“", "”"), ("„", "“")];
    quotes.iter().find_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close))
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Sample {
        links: bool,
    }

    impl Known for Sample {
        fn has_prefix(&self, name: &str) -> bool {
            name == "ex" || name == "p".repeat(70)
        }

        fn has_label(&self, text: &str) -> bool {
            text == "has part"
        }

        fn links(&self) -> bool {
            self.links
        }
    }

    fn slip(text: &str, links: bool) -> Option<Slip<'_>> {
        find(Literal { text, tag: Tag::Plain }, &Sample { links })
    }

    #[test]
    fn only_a_valid_iri_or_a_name_with_a_declared_prefix_looks_like_a_link() {
        for text in ["ex:a", "ex:a:b", "<urn:a>", &format!("{}:a", "p".repeat(70))] {
            assert_eq!(slip(text, false), Some(Slip::Link), "{text}");
        }
        for text in ["other:a", "ex:", "ex://a", "ex:a b", "ex:a\tb", "ex:a\nb", "<a>", "<urn:a b>", "<a:b>c</a:b>"] {
            assert_eq!(slip(text, true), None, "{text}");
        }
    }

    #[test]
    fn a_label_or_an_expression_is_a_slip_only_under_a_predicate_that_links() {
        for (text, expected) in [("has part", Slip::Link), ("_:b", Slip::Link), ("'has part' some x", Slip::Expression)]
        {
            assert_eq!((slip(text, true), slip(text, false)), (Some(expected), None), "{text}");
        }
    }

    #[test]
    fn a_later_line_is_a_statement_only_with_a_known_head() {
        for line in ["has part: x", "  > ex:p [@en]: x", "new [LINK]: x", "-: x", "<urn:p>:> x", "ex:p [ex:T]:"] {
            assert_eq!(slip(&format!("a\n\n{line}"), false), Some(Slip::Statement(2)), "{line}");
        }
        for line in ["note well: x", "has part:", "see [1]: x", "PREFIX ex: <urn:x>", "- has part: x", "ex:a ex:b 1"] {
            assert_eq!(slip(&format!("a\n{line}"), false), None, "{line}");
        }
    }

    #[test]
    fn a_tag_at_the_end_is_told_from_an_address() {
        for (written, datatype) in [("\"a\"@tlh .", "@tlh"), ("a@en", "@en"), ("'a'^^x:y", "x:y"), ("a^^ex:T", "ex:T")]
        {
            assert_eq!(slip(written, false), Some(Slip::Tagged { text: "a", datatype }));
        }
        for text in ["ann@home", "ann@example.de", "\"a\"", "\"a b\"@example.org", "ask @en", "2^^3", "@en"] {
            assert_eq!(slip(text, false), None, "{text}");
        }
    }
}
