//! Tokens: a kind and a range of the text.

use logos::Logos;
use xlat_ir::Span;

/// The kinds of token of one syntax.
pub trait Kind: Copy + PartialEq + 'static {
    /// The kind of a character that starts no token.
    const STRAY: Self;
}

/// A token. It holds no text, so that it takes 12 bytes and its buffer can serve again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<K> {
    pub kind: K,
    pub start: u32,
    pub end: u32,
}

impl<K> Token<K> {
    #[inline]
    pub fn new(kind: K, span: Span) -> Self {
        Token { kind, start: span.start as u32, end: span.end as u32 }
    }

    #[inline]
    pub fn span(&self) -> Span {
        self.start as usize..self.end as usize
    }

    #[inline]
    pub fn text<'a>(&self, source: &'a str) -> &'a str {
        &source[self.span()]
    }
}

/// The range from the first of `tokens` to the last.
#[inline]
pub fn extent<K>(tokens: &[Token<K>]) -> Span {
    tokens.first().map_or(0, |first| first.start as usize)..tokens.last().map_or(0, |last| last.end as usize)
}

/// The tokens of `text[range]`, with their places in `text`.
#[inline]
pub fn tokens<'a, K>(text: &'a str, range: Span) -> impl Iterator<Item = Token<K>>
where
    K: Kind + Logos<'a, Source = str, Extras = ()>,
{
    let mut lexer = K::lexer(&text[..range.end]);
    lexer.bump(range.start);
    std::iter::from_fn(move || {
        // Every lexer skips spaces, but takes a whole turn of its state machine for it.
        if lexer.remainder().starts_with(' ') {
            lexer.bump(1);
        }
        Some(Token::new(lexer.next()?.unwrap_or(K::STRAY), lexer.span()))
    })
}
