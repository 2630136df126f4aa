//! Turtle's strings, IRIs and local names, which several syntaxes share: where they end, and what they mean.

use std::borrow::Cow;

use bumpalo::Bump;
use bumpalo::collections::String as ArenaString;
use logos::{Lexer, Logos};
use memchr::{memchr, memchr2};
use xlat_ir::iri::{self, Base};
use xlat_ir::scan::Bytes;
use xlat_ir::{Diagnostic, Repairs, Span, chars};

/// The result of looking for the end of a token.
pub struct Scan {
    /// The bytes after the opening mark that belong to the token.
    pub length: usize,
    /// Whether its closing mark was found.
    pub closed: bool,
    /// Whether it holds a backslash.
    pub escaped: bool,
}

impl Scan {
    /// Adds the scanned bytes to the token of `lexer`, and returns its kind.
    #[inline]
    pub fn take<'a, K: Logos<'a>>(self, lexer: &mut Lexer<'a, K>, closed: K, unclosed: K) -> K {
        lexer.bump(self.length);
        if self.closed { closed } else { unclosed }
    }
}

/// Finds the end of a one-line string, given what follows its opening `quote`.
#[inline(always)]
pub fn scan_short_string(rest: &[u8], quote: u8) -> Scan {
    let mut at = 0;
    let mut escaped = false;
    while let Some(run) = Bytes([[quote; 2], *b"\\\\", *b"\n\n", *b"\r\r"]).find(&rest[at..]) {
        at += run;
        if rest[at] != b'\\' {
            let closed = rest[at] == quote;
            return Scan { length: at + usize::from(closed), closed, escaped };
        }
        escaped = true;
        at += if matches!(rest.get(at + 1), None | Some(b'\n' | b'\r')) { 1 } else { 2 };
    }
    Scan { length: rest.len(), closed: false, escaped }
}

/// Finds the end of a string that opened with three of `quote`.
pub fn scan_long_string(rest: &[u8], quote: u8) -> Scan {
    let mut at = 0;
    let mut escaped = false;
    while let Some(run) = rest.get(at..).and_then(|rest| memchr2(quote, b'\\', rest)) {
        at += run;
        if rest[at..].starts_with(&[quote; 3]) {
            return Scan { length: at + 3, closed: true, escaped };
        }
        escaped |= rest[at] == b'\\';
        at += if rest[at] == b'\\' { 2 } else { 1 };
    }
    Scan { length: rest.len(), closed: false, escaped }
}

/// The length of the rest of a text that may span lines, with its closing `quote`.
pub fn scan_quoted(rest: &[u8], quote: u8) -> Option<usize> {
    let mut at = 0;
    loop {
        at += memchr2(quote, b'\\', rest.get(at..)?)? + 1;
        if rest[at - 1] == quote {
            return Some(at);
        }
        at += 1;
    }
}

/// Finds the end of an IRI, given what follows its `<`. What the IRI holds is checked when it is resolved.
#[inline]
pub fn scan_iri(rest: &[u8]) -> Scan {
    match Bytes([*b">>", *b"<<", *b"\n\n"]).find(rest) {
        Some(at) if rest[at] == b'>' => Scan { length: at + 1, closed: true, escaped: false },
        end => {
            let line = &rest[..end.unwrap_or(rest.len())];
            Scan {
                length: line.iter().position(u8::is_ascii_whitespace).unwrap_or(line.len()),
                closed: false,
                escaped: false,
            }
        }
    }
}

/// The length of the local name that `rest`, which follows the colon of a prefixed name, starts with:
///
/// `PN_LOCAL ::= (PN_CHARS_U | ':' | [0-9] | PLX) ((PN_CHARS | '.' | ':' | PLX)* (PN_CHARS | ':' | PLX))?`
pub fn scan_local_name(rest: &str) -> usize {
    let (mut at, mut length) = (0, 0);
    while let Some(c) = rest[at..].chars().next() {
        at += match (c, &rest.as_bytes()[at + 1..]) {
            ('%', [high, low, ..]) if high.is_ascii_hexdigit() && low.is_ascii_hexdigit() => 3,
            ('\\', [quoted, ..]) if b"_~.-!$&'()*+,;=/?#@%".contains(quoted) => 2,
            ('_' | ':' | '0'..='9', _) => 1,
            _ if chars::is_base(c) || at > 0 && (c == '.' || chars::is_inner(c)) => c.len_utf8(),
            _ => break,
        };
        if c != '.' {
            length = at;
        }
    }
    length
}

/// The length of the rest of the line.
pub fn scan_line(rest: &[u8]) -> usize {
    memchr2(b'\n', b'\r', rest).unwrap_or(rest.len())
}

/// Which escapes a token may hold.
#[derive(Clone, Copy, PartialEq)]
pub enum Escapes {
    /// `\u` and `\U`.
    Numeric,
    /// Those, and `\n` and the like.
    All,
}

/// `text[span]` with its escapes decoded.
pub fn unescape<'a>(text: &'a str, span: Span, escapes: Escapes, arena: &'a Bump) -> Result<&'a str, Diagnostic> {
    let mut rest = &text[span.clone()];
    let Some(mut run) = memchr(b'\\', rest.as_bytes()) else { return Ok(rest) };
    let mut out = ArenaString::with_capacity_in(rest.len(), arena);
    loop {
        out.push_str(&rest[..run]);
        rest = &rest[run..];
        let at = span.end - rest.len();
        let (c, length) = escape(rest, escapes).map_err(|problem| problem.map_span(|inner| at..at + inner.end))?;
        out.push(c);
        rest = &rest[length..];
        match memchr(b'\\', rest.as_bytes()) {
            Some(next) => run = next,
            None => break,
        }
    }
    out.push_str(rest);
    Ok(out.into_bump_str())
}

/// The character and the length of the escape at the start of `text`.
fn escape(text: &str, escapes: Escapes) -> Result<(char, usize), Diagnostic> {
    let letter = text[1..].chars().next().unwrap_or(' ');
    let plain = "for a backslash itself, write `\\\\`";
    let digits = match (letter, escapes) {
        ('u', _) => 4,
        ('U', _) => 8,
        ('t', Escapes::All) => return Ok(('\t', 2)),
        ('b', Escapes::All) => return Ok(('\u{8}', 2)),
        ('n', Escapes::All) => return Ok(('\n', 2)),
        ('r', Escapes::All) => return Ok(('\r', 2)),
        ('f', Escapes::All) => return Ok(('\u{C}', 2)),
        ('"' | '\'' | '\\', Escapes::All) => return Ok((letter, 2)),
        _ => {
            let hint = if escapes == Escapes::All { plain } else { "in an IRI, write a backslash as `%5C`" };
            return Err(Diagnostic::error(format!("`\\{letter}` is not an escape"))
                .hint(hint)
                .at(0..1 + letter.len_utf8()));
        }
    };
    let hex = text.get(2..2 + digits).filter(|hex| hex.bytes().all(|byte| byte.is_ascii_hexdigit()));
    let Some(code) = hex.and_then(|hex| u32::from_str_radix(hex, 16).ok()) else {
        return Err(Diagnostic::error(format!("`\\{letter}` needs {digits} hexadecimal digits")).hint(plain).at(0..2));
    };
    char::from_u32(code).map(|c| (c, 2 + digits)).ok_or_else(|| {
        Diagnostic::error(format!("U+{code:04X} is not a character"))
            .hint("in place of a surrogate pair, write the character itself, or `\\U` and its eight digits")
            .at(0..2 + digits)
    })
}

/// The value of the quoted string at `span`, in any of Turtle's four kinds of quotes.
pub fn string<'a>(text: &'a str, span: Span, arena: &'a Bump) -> Result<&'a str, Diagnostic> {
    unescape(text, within_quotes(text, span), Escapes::All, arena)
}

#[inline]
fn within_quotes(text: &str, span: Span) -> Span {
    let token = &text[span.clone()];
    let quotes = if token.starts_with("\"\"\"") || token.starts_with("'''") { 3 } else { 1 };
    span.start + quotes..span.end - quotes
}

/// The absolute IRI that the `<…>` at `span` stands for.
pub fn iri_ref<'a>(text: &'a str, span: Span, base: Option<&Base>, arena: &'a Bump) -> Result<&'a str, Diagnostic> {
    let reference = unescape(text, span.start + 1..span.end - 1, Escapes::Numeric, arena)?;
    iri::resolve(reference, base).map(|iri| hold(iri, arena)).map_err(|problem| problem.at(span))
}

/// `text`, moved to `arena` if it is owned.
pub fn hold<'a>(text: Cow<'a, str>, arena: &'a Bump) -> &'a str {
    match text {
        Cow::Borrowed(text) => text,
        Cow::Owned(text) => arena.alloc_str(&text),
    }
}

/// `first` followed by `second`.
#[inline]
pub fn join<'a>(first: &str, second: &str, arena: &'a Bump) -> &'a str {
    let mut out = ArenaString::with_capacity_in(first.len() + second.len(), arena);
    out.push_str(first);
    out.push_str(second);
    out.into_bump_str()
}

/// The IRI of a prefixed name, checked. A backslash in `local` quotes the next character.
pub fn expand<'a>(namespace: &str, local: &str, arena: &'a Bump) -> Result<&'a str, Diagnostic> {
    let iri = join_unquoted(namespace, local, arena);
    iri::check(iri).map(|()| iri)
}

fn join_unquoted<'a>(namespace: &str, local: &str, arena: &'a Bump) -> &'a str {
    if local.contains('\\') { join(namespace, &local.replace('\\', ""), arena) } else { join(namespace, local, arena) }
}

/// The length of a surrogate pair written as two `\u` escapes.
pub const PAIR_LENGTH: usize = 12;

/// The character of the surrogate pair, written as two `\u` escapes, at the start of `text`.
pub fn surrogate_pair(text: &str) -> Option<char> {
    let unit = |at: usize| u16::from_str_radix(text.get(at..at + PAIR_LENGTH / 2)?.strip_prefix("\\u")?, 16).ok();
    let c = char::decode_utf16([unit(0)?, unit(PAIR_LENGTH / 2)?]).next()?.ok()?;
    (c.len_utf16() == 2).then_some(c)
}

/// The forms of [`string`], [`iri_ref`] and [`expand`] that mend a fault with one evident fix, or say that `--repair`
/// would.
#[derive(Clone, Copy)]
pub struct Mending<'r, 'a> {
    pub repairs: &'r Repairs,
    pub arena: &'a Bump,
}

impl<'a> Mending<'_, 'a> {
    /// As [`string`], but a surrogate pair of escapes is its character.
    #[inline]
    pub fn string(self, text: &'a str, span: Span) -> Result<&'a str, Diagnostic> {
        string(text, span.clone(), self.arena)
            .or_else(|_| self.unescape_pairs(text, within_quotes(text, span), Escapes::All))
    }

    /// As [`iri_ref`], but surrogate pairs are joined, spaces around the IRI are dropped, and what it cannot hold is
    /// percent-encoded.
    #[inline]
    pub fn iri_ref(self, text: &'a str, span: Span, base: Option<&Base>) -> Result<&'a str, Diagnostic> {
        iri_ref(text, span.clone(), base, self.arena).or_else(|_| self.bad_iri_ref(text, span, base))
    }

    /// As [`expand`] for the name at `span`, but what the IRI cannot hold is percent-encoded.
    #[inline]
    pub fn expand(self, namespace: &str, local: &str, span: Span) -> Result<&'a str, Diagnostic> {
        expand(namespace, local, self.arena).or_else(|_| {
            let iri = join_unquoted(namespace, local, self.arena);
            Ok(hold(self.repairs.iri(iri, None, span)?, self.arena))
        })
    }

    #[cold]
    fn bad_iri_ref(self, text: &'a str, span: Span, base: Option<&Base>) -> Result<&'a str, Diagnostic> {
        let reference = self.unescape_pairs(text, span.start + 1..span.end - 1, Escapes::Numeric)?;
        Ok(hold(self.repairs.iri(reference, base, span)?, self.arena))
    }

    /// As [`unescape`], with surrogate pairs. They count as repairs only if every other escape is good.
    #[cold]
    fn unescape_pairs(self, text: &str, span: Span, escapes: Escapes) -> Result<&'a str, Diagnostic> {
        let mut out = ArenaString::with_capacity_in(span.len(), self.arena);
        let mut pairs = Vec::new();
        let mut at = span.start;
        while let Some(run) = text[at..span.end].find('\\') {
            out.push_str(&text[at..at + run]);
            at += run;
            let rest = &text[at..span.end];
            let (c, length) = match surrogate_pair(rest) {
                Some(c) => {
                    pairs.push((c, at..at + PAIR_LENGTH));
                    (c, PAIR_LENGTH)
                }
                None => escape(rest, escapes).map_err(|problem| problem.map_span(|inner| at..at + inner.end))?,
            };
            out.push(c);
            at += length;
        }
        out.push_str(&text[at..span.end]);
        for (c, pair) in pairs {
            let problem = Diagnostic::error(format!("`{}` is a surrogate pair, and no character", &text[pair.clone()]))
                .hint(format!("write the character itself, or `\\U{:08X}`", u32::from(c)));
            self.repairs.apply(problem, &format!("`{c}`"), pair)?;
        }
        Ok(out.into_bump_str())
    }
}
