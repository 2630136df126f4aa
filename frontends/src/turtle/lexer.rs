//! The tokens of the Turtle family.

use logos::{Lexer, Logos};
use xlat_ir::scan::Bytes;

use crate::shared::terminals;
use crate::shared::token;

pub type Token = token::Token<Kind>;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t]+")]
#[logos(subpattern base = r"[A-Za-z\u{C0}-\u{D6}\u{D8}-\u{F6}\u{F8}-\u{2FF}\u{370}-\u{37D}\u{37F}-\u{1FFF}\u{200C}-\u{200D}\u{2070}-\u{218F}\u{2C00}-\u{2FEF}\u{3001}-\u{D7FF}\u{F900}-\u{FDCF}\u{FDF0}-\u{FFFD}\u{10000}-\u{EFFFF}]")]
#[logos(subpattern inner = r"(?&base)|[_\-0-9\u{B7}\u{300}-\u{36F}\u{203F}-\u{2040}]")]
#[logos(subpattern word = r"(?&base)(((?&inner)|\.)*(?&inner))?")]
pub enum Kind {
    /// A line end and the white space after it.
    #[regex(r"[\r\n]", white_space)]
    Newline,
    #[token("#", |lexer| lexer.bump(terminals::scan_line(lexer.remainder().as_bytes())))]
    Comment,

    #[token("<", iri)]
    Iri,
    /// An IRI that is known to be absolute and valid, and has no escape.
    OrdinaryIri,
    #[regex(r"(?&word)?:", local_name)]
    PrefixedName,
    /// A prefixed name with a character that it cannot hold. It is put together after a statement has failed.
    OddName,
    #[regex(r"_:((?&base)|[_0-9])(((?&inner)|\.)*(?&inner))?")]
    BlankLabel,

    /// A string in `"` with no escape.
    #[token("\"", |lexer| short_string(lexer, b'"'))]
    String,
    /// A string in `"` with an escape.
    EscapedString,
    #[token("'", |lexer| short_string(lexer, b'\''))]
    ApostropheString,
    #[token("\"\"\"", |lexer| long_string(lexer, b'"'))]
    #[token("'''", |lexer| long_string(lexer, b'\''))]
    LongString,
    #[regex(r"@[a-zA-Z]+([-_]+[a-zA-Z0-9]+)*")]
    Language,
    #[token("^^")]
    Carets,
    #[regex(r"[+-]?[0-9]+")]
    Integer,
    #[regex(r"[+-]?[0-9]*\.[0-9]+")]
    Decimal,
    #[regex(r"[+-]?([0-9]+\.[0-9]*|\.?[0-9]+)[eE][+-]?[0-9]+")]
    Double,
    #[token("true")]
    #[token("false")]
    Boolean,

    #[token("a")]
    A,
    #[token("@prefix")]
    AtPrefix,
    #[token("@base")]
    AtBase,
    #[token("@version")]
    AtVersion,
    #[regex("(?i-u)prefix", priority = 20)]
    Prefix,
    #[regex("(?i-u)base", priority = 20)]
    Base,
    #[regex("(?i-u)version", priority = 20)]
    Version,
    #[regex("(?i-u)graph", priority = 20)]
    Graph,

    #[token(".")]
    Dot,
    #[token(";")]
    Semicolon,
    #[token(",")]
    Comma,
    #[token("~")]
    Tilde,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("<<")]
    OpenReified,
    #[token(">>")]
    CloseReified,
    #[token("<<(")]
    OpenTriple,
    #[token(")>>")]
    CloseTriple,
    #[token("{|")]
    OpenAnnotation,
    #[token("|}")]
    CloseAnnotation,

    // No rule takes the rest; they exist so that an error can name them.
    #[regex("(?&base)(?&inner)*", priority = 0)]
    Word,
    UnclosedIri,
    UnclosedString,
    UnclosedLongString,
    Stray,
}

impl token::Kind for Kind {
    const STRAY: Self = Kind::Stray;
}

impl Kind {
    #[inline]
    pub fn is_iri(self) -> bool {
        matches!(self, Kind::Iri | Kind::OrdinaryIri | Kind::PrefixedName | Kind::OddName)
    }

    #[inline]
    pub fn is_string(self) -> bool {
        matches!(self, Kind::String | Kind::EscapedString | Kind::ApostropheString | Kind::LongString)
    }

    /// By how much this token changes the depth of nesting.
    #[inline]
    pub fn nesting(self) -> isize {
        use Kind::*;
        match self {
            OpenBracket | OpenParen | OpenReified | OpenTriple | OpenAnnotation => 1,
            CloseBracket | CloseParen | CloseReified | CloseTriple | CloseAnnotation => -1,
            _ => 0,
        }
    }
}

/// Anything but a space, a tab or a line end.
const NOT_WHITE: Bytes<4> = Bytes([[0, 8], [0x0B, 0x0C], [0x0E, 0x1F], [b'!', 0xFF]]);
/// Anything but the ASCII letters and digits, `-`, `:` and `_`.
const NOT_PLAIN_NAME: Bytes<6> = Bytes([*b"\0,", *b"./", *b";@", *b"[^", *b"``", [b'{', 0xFF]]);

#[inline(always)]
fn white_space(lexer: &mut Lexer<'_, Kind>) {
    let rest = lexer.remainder().as_bytes();
    lexer.bump(NOT_WHITE.find(rest).unwrap_or(rest.len()));
}

/// Adds what follows the colon to a prefixed name.
#[inline(always)]
fn local_name(lexer: &mut Lexer<'_, Kind>) {
    let rest = lexer.remainder().as_bytes();
    let plain = NOT_PLAIN_NAME.find(rest).unwrap_or(rest.len());
    let needs_care = rest.first() == Some(&b'-') || matches!(rest.get(plain), Some(b'.' | b'%' | b'\\' | 0x80..));
    lexer.bump(if needs_care { terminals::scan_local_name(lexer.remainder()) } else { plain });
}

#[inline(always)]
fn iri(lexer: &mut Lexer<'_, Kind>) -> Kind {
    let rest = lexer.remainder().as_bytes();
    if let Some(length) = xlat_ir::iri::ordinary_length(rest).filter(|&length| rest.get(length) == Some(&b'>')) {
        lexer.bump(length + 1);
        return Kind::OrdinaryIri;
    }
    terminals::scan_iri(rest).take(lexer, Kind::Iri, Kind::UnclosedIri)
}

#[inline]
fn short_string(lexer: &mut Lexer<'_, Kind>, quote: u8) -> Kind {
    let scan = terminals::scan_short_string(lexer.remainder().as_bytes(), quote);
    let kind = match (quote, scan.escaped) {
        (b'"', false) => Kind::String,
        (b'"', true) => Kind::EscapedString,
        _ => Kind::ApostropheString,
    };
    scan.take(lexer, kind, Kind::UnclosedString)
}

fn long_string(lexer: &mut Lexer<'_, Kind>, quote: u8) -> Kind {
    let scan = terminals::scan_long_string(lexer.remainder().as_bytes(), quote);
    scan.take(lexer, Kind::LongString, Kind::UnclosedLongString)
}
