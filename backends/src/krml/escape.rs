//! Text as Markdown that shows just that text, and that the reader takes for no slip.

use std::fmt::Write;

use xlat_ir::iri;

/// Where a piece of text stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    /// At the start of a line, where it could open a block.
    Start,
    /// The same, as a name that nothing defines. A colon in it could be taken for a slip.
    Name,
    /// After other text.
    Within,
}

/// Whether `c` cannot be seen, or told from a space.
pub fn is_unseen(c: char) -> bool {
    let has_no_width = matches!(c, '\u{AD}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2060}' | '\u{FEFF}');
    let sets_direction = matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    c != ' ' && (c.is_control() || c.is_whitespace() || has_no_width || sets_direction)
}

pub fn push_reference(out: &mut String, c: char) {
    _ = write!(out, "&#{};", u32::from(c));
}

/// Whether an `&` before `rest` could start a character reference.
fn continues_reference(rest: &str) -> bool {
    rest.bytes().find(|&byte| !byte.is_ascii_alphanumeric() && byte != b'#') == Some(b';') || rest.starts_with('#')
}

/// The offset of the character that would make a heading, a list, a rule or a definition of `line`.
fn block_mark(line: &str) -> Option<usize> {
    let rest = line.trim_start_matches(|c: char| c.is_ascii_digit());
    let digits = line.len() - rest.len();
    let opens = match rest.as_bytes() {
        [b'.' | b')'] | [b'.' | b')', b' ', ..] => digits > 0,
        _ if digits > 0 => false,
        [b'-' | b'+', next, ..] => !next.is_ascii_alphanumeric() && *next != b'.',
        [first, ..] => b"#>-+=:".contains(first),
        [] => false,
    };
    opens.then_some(digits)
}

/// Appends `text`. White space at its edges is for the caller to mind.
pub fn push_text(out: &mut String, text: &str, place: Place) {
    let mark = if place == Place::Within { None } else { block_mark(text) };
    // Some renderers take what stands between two dollars for a formula, and a bare address for a link.
    let has_formula = text.matches('$').nth(1).is_some();
    for (at, c) in text.char_indices() {
        let (before, after) = (&text[..at], &text[at + c.len_utf8()..]);
        let is_special = match c {
            '\\' | '`' | '*' | '[' | ']' | '<' | '~' | '|' | '@' => true,
            '_' => !before.ends_with(char::is_alphanumeric) || !after.starts_with(char::is_alphanumeric),
            '&' => continues_reference(after),
            '^' => before.ends_with('^') || after.starts_with('^'),
            '$' => has_formula,
            ':' => place == Place::Name || after.starts_with("//"),
            '/' => place == Place::Name && before.ends_with(':'),
            '.' => before.ends_with("www"),
            _ => false,
        };
        if is_unseen(c) {
            push_reference(out, c);
            continue;
        }
        if is_special || mark == Some(at) {
            out.push('\\');
        }
        out.push(c);
    }
}

pub fn text(text: &str, place: Place) -> String {
    let mut out = String::with_capacity(text.len());
    push_text(&mut out, text, place);
    out
}

/// One line of a quotation. Markdown would drop the spaces at its edges.
fn line(text: &str) -> String {
    let (start, rest) = text.strip_prefix(' ').map_or(("", text), |rest| ("&#32;", rest));
    let (rest, end) = rest.strip_suffix(' ').map_or((rest, ""), |rest| (rest, "&#32;"));
    [start, &self::text(rest, if start.is_empty() { Place::Start } else { Place::Within }), end].concat()
}

/// The lines of a quotation whose value is `text`, without their `>`. There is at least one.
pub fn quotation(text: &str) -> Vec<String> {
    let core = text.trim_ascii();
    let start = text.len() - text.trim_ascii_start().len();
    let references = |edge: &str| {
        let mut out = String::new();
        for c in edge.chars() {
            push_reference(&mut out, c);
        }
        out
    };
    // The end of a paragraph and a line break both read as one line feed. Whole sentences look better as paragraphs.
    let is_prose = core.split('\n').all(|line| line.ends_with(['.', '!', '?']) && line.len() > 40);
    let (mut lines, mut current) = (Vec::new(), references(&text[..start]));
    for (number, piece) in core.split('\n').enumerate() {
        if number > 0 && is_prose {
            lines.extend([std::mem::take(&mut current), String::new()]);
        } else if number > 0 {
            lines.push(std::mem::take(&mut current) + "\\");
        }
        current.push_str(&line(piece));
    }
    lines.push(current + &references(&text[start + core.len()..]));
    lines
}

/// `reference` as the address of a link.
pub fn destination(reference: &str) -> String {
    let mut out = String::with_capacity(reference.len());
    for (at, c) in reference.char_indices() {
        let is_special = match c {
            '(' | ')' => true,
            '&' => continues_reference(&reference[at + 1..]),
            // The reader looks for `]:`, which starts a link definition.
            ':' => reference[..at].ends_with(']'),
            _ => false,
        };
        if is_special {
            out.push('\\');
        }
        out.push(c);
    }
    // The pipeline finds the IRIs that name a local file by their brackets.
    if reference.starts_with("file:") { format!("<{out}>") } else { out }
}

/// `<iri>`, if every renderer takes that for a link to `iri`.
pub fn autolink(iri: &str) -> Option<String> {
    let has_scheme = iri::scheme(iri).is_some_and(|scheme| matches!(scheme.len(), 2..=32));
    let has_reference = iri.split('&').skip(1).any(continues_reference);
    (has_scheme && !has_reference && !iri.contains(']')).then(|| format!("<{iri}>"))
}

/// `text` as a comment that nothing in it can close.
pub fn comment(text: &str) -> String {
    format!("<!-- {} -->", text.trim().replace("-->", "-- >").replace("--!>", "--! >"))
}

/// `text` as a value in the front matter.
pub fn yaml(text: &str) -> String {
    const KEYWORDS: [&str; 9] = ["no", "yes", "on", "off", "null", "true", "false", "y", "n"];
    let is_bare = text.starts_with(char::is_alphabetic)
        && text.chars().all(|c| c.is_alphanumeric() || " -_./:#%~".contains(c))
        && !text.ends_with([' ', ':'])
        && ![": ", " #", "file:"].iter().any(|piece| text.contains(piece))
        && !KEYWORDS.iter().any(|word| word.eq_ignore_ascii_case(text));
    if is_bare {
        return text.into();
    }
    let mut out = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => out.extend(['\\', c]),
            // A renderer that knows no front matter takes it for Markdown.
            _ if is_unseen(c) || "<[*`\u{FFFE}\u{FFFF}".contains(c) => _ = write!(out, "\\u{:04X}", u32::from(c)),
            _ => out.push(c),
        }
    }
    out + "\""
}
