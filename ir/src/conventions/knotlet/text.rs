//! How text is escaped: a pipe in any line, and more in a literal that has `|exact` under it.

use std::borrow::Cow;
use std::fmt::Write;

use crate::Diagnostic;
use crate::suggest::shorten;

/// The line under a literal which says that it is meant as it stands, and that its backslashes start escapes.
pub const EXACT: &str = "|exact";

/// What follows the backslash of an escape, and what it stands for.
const ESCAPES: [(char, char); 6] = [('s', ' '), ('t', '\t'), ('r', '\r'), ('n', '\n'), ('\\', '\\'), ('|', '|')];

/// `text` with each `\|` as `|`.
pub fn unescape(text: &str) -> Cow<'_, str> {
    let escaped = memchr::memchr(b'|', text.as_bytes()).is_some() && text.contains("\\|");
    if escaped { text.replace("\\|", "|").into() } else { text.into() }
}

/// The reverse of [`unescape`].
pub fn escape(text: &str) -> Cow<'_, str> {
    if text.contains('|') { text.replace('|', "\\|").into() } else { text.into() }
}

/// Whether `c` would end a line, here or in an editor, or make a file pass for a binary one.
pub fn is_unprintable(c: char) -> bool {
    c.is_control() && c != '\t' || matches!(c, '\u{2028}' | '\u{2029}')
}

/// One line of an exact literal, as it is written.
pub fn escape_exact(line: &str) -> String {
    let mut out = String::with_capacity(line.len());
    for (at, c) in line.char_indices() {
        let is_needed = match c {
            ' ' | '\t' => at + 1 == line.len(),
            '|' => at == 0 || line[..at].ends_with([' ', '\t']),
            _ => c == '\\' || is_unprintable(c),
        };
        if !is_needed {
            out.push(c);
        } else if let Some(&(letter, _)) = ESCAPES.iter().find(|&&(_, meaning)| meaning == c) {
            out.extend(['\\', letter]);
        } else {
            _ = write!(out, "\\u{:04X}", u32::from(c));
        }
    }
    out
}

/// The reverse of [`escape_exact`].
pub fn unescape_exact(mut line: &str) -> Result<String, Diagnostic> {
    let mut out = String::with_capacity(line.len());
    while let Some((before, after)) = line.split_once('\\') {
        let Some((c, length)) = escaped(after) else {
            let shown: String = after.chars().take(if after.starts_with('u') { 5 } else { 1 }).collect();
            return Err(Diagnostic::error(format!("`\\{}` is no escape", shorten(&shown))).hint(
                r"with `|exact`, a backslash is `\\`; the others are `\s`, `\t`, `\r`, `\n`, `\|` and `\uXXXX`",
            ));
        };
        out.push_str(before);
        out.push(c);
        line = &after[length..];
    }
    Ok(out + line)
}

/// The character that the start of `text` stands for after a backslash, and the length of that start.
fn escaped(text: &str) -> Option<(char, usize)> {
    if let Some(&(_, meaning)) = ESCAPES.iter().find(|&&(letter, _)| text.starts_with(letter)) {
        return Some((meaning, 1));
    }
    let digits = text.strip_prefix('u')?.get(..4).filter(|digits| digits.bytes().all(|it| it.is_ascii_hexdigit()))?;
    Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, 5))
}
