//! The grammar of a block's head. The tree holds only spans, so the exact text of every part can be had.

use chumsky::error::EmptyErr;
use chumsky::prelude::*;
use xlat_ir::conventions::howl::marks::Mark;
use xlat_ir::conventions::howl::tables::BULLET;
use xlat_ir::{Diagnostic, Span};

use super::blocks::RawBlock;
use super::lexer::{self, Kind, Token};
use super::unknown::Surroundings;
use super::version::Version;
use crate::shared::explain::Mismatch;
use crate::shared::grammar::{Failure, Rule, token, token_if};
use crate::shared::token::extent;

/// `name [datatypes]:`
pub struct Head {
    /// Where the sign after the arrows is, as in `>+`.
    pub sign: Option<usize>,
    pub name: Span,
    /// What stands in the brackets, if there are any.
    pub datatypes: Vec<Span>,
    pub separator: Token,
    /// Where [`Heads`](super::heads::Heads) remembers it, if it does.
    pub slot: Option<usize>,
}

impl Head {
    /// What its sign says.
    #[inline]
    pub fn mark(&self, text: &str) -> Mark {
        self.sign.and_then(|at| Mark::starting(&text[at..])).unwrap_or(Mark::Axiom)
    }

    /// The same head on a line that starts at `to`, and not at `from`.
    #[inline(always)]
    pub fn moved(&self, from: usize, to: usize) -> Head {
        let moved = |span: Span| span.start - from + to..span.end - from + to;
        let datatypes =
            if self.datatypes.is_empty() { Vec::new() } else { self.datatypes.iter().cloned().map(moved).collect() };
        Head {
            sign: self.sign.map(|at| at - from + to),
            name: moved(self.name.clone()),
            datatypes,
            separator: Token::new(self.separator.kind, moved(self.separator.span())),
            slot: self.slot,
        }
    }

    /// Takes a sign off the name, if it touches the arrows.
    fn split_sign(&mut self, text: &str) {
        let name = &text[self.name.clone()];
        if text[..self.name.start].ends_with('>') && Mark::starting(name).is_some() {
            self.sign = Some(self.name.start);
            self.name.start = self.name.end - name[1..].trim_start_matches([' ', '\t']).len();
        }
    }

    /// Where the value is that follows this head in `raw`.
    #[inline(always)]
    pub fn value(&self, raw: &RawBlock, text: &str) -> Span {
        raw.rest(text, self.separator.end as usize)
    }
}

pub enum Block {
    Comment,
    Prefix(Head),
    Label(Head),
    /// `TYPE predicate:> datatype`, of version 0.2.
    Type(Head),
    Base(Span),
    Graph(Option<Span>),
    Subject(Span),
    Statement {
        arrows: usize,
        head: Head,
    },
}

/// `DATATYPES ::= '[' DATATYPE ('/' DATATYPE)* ']'`
fn datatypes<'t, E: Failure<'t, Kind>>() -> impl Rule<'t, Kind, Vec<Span>, E> {
    let word = token_if(|kind| {
        !matches!(kind, Kind::OpenBracket | Kind::CloseBracket | Kind::Slash) && !Kind::is_separator(kind)
    });
    let datatype = word.repeated().at_least(1).to_slice().map(extent).labelled("a datatype");
    let inside = datatype.separated_by(token(Kind::Slash, "`/`")).at_least(1).collect();
    inside.delimited_by(token_if(|kind| kind == Kind::OpenBracket), token(Kind::CloseBracket, "`]`"))
}

/// `HEAD ::= NAME DATATYPES? COLON`. A label may hold brackets, so only the last pair are datatypes.
fn head<'t, E: Failure<'t, Kind>>() -> impl Rule<'t, Kind, Head, E> {
    let separator = token_if(Kind::is_separator).labelled("a colon and a space");
    let word = token_if(|kind| kind != Kind::OpenBracket && !Kind::is_separator(kind));
    let bracket = token_if(|kind| kind == Kind::OpenBracket).and_is(datatypes().then(separator).not());
    let name = word.labelled("a name").then(word.or(bracket).repeated()).to_slice().map(extent);
    name.then(datatypes().or_not()).then(separator).map(|((name, datatypes), separator)| Head {
        sign: None,
        name,
        datatypes: datatypes.unwrap_or_default(),
        separator,
        slot: None,
    })
}

/// `BLOCK ::= PREFIX_BLOCK | LABEL_BLOCK | BASE_BLOCK | GRAPH_BLOCK | STATEMENT_BLOCK | SUBJECT_BLOCK`
fn grammar<'t, E: Failure<'t, Kind>>() -> impl Rule<'t, Kind, Block, E> {
    let keyword = |wanted| token_if(move |kind| kind == wanted);
    let word = token_if(|kind| !Kind::is_separator(kind));
    let name = word.repeated().at_least(1).to_slice().map(extent);
    let starts_name = token_if(|kind| {
        !matches!(
            kind,
            Kind::Prefix | Kind::Label | Kind::Base | Kind::Graph | Kind::Default | Kind::Type | Kind::Arrows
        )
    });
    let declares = token_if(|kind| matches!(kind, Kind::Label | Kind::Prefix | Kind::Type | Kind::Arrows));
    let headed = declares.map(Some).or(starts_name.rewind().to(None)).then(head()).map(|(first, head)| match first {
        Some(Token { kind: Kind::Label, .. }) => Block::Label(head),
        Some(Token { kind: Kind::Prefix, .. }) => Block::Prefix(head),
        Some(Token { kind: Kind::Type, .. }) => Block::Type(head),
        arrows => Block::Statement { arrows: arrows.map_or(0, |arrows| arrows.span().len()), head },
    });
    choice((
        headed,
        starts_name.rewind().ignore_then(name).map(Block::Subject),
        keyword(Kind::Prefix).ignore_then(empty_prefix()).map(Block::Prefix),
        keyword(Kind::Base).ignore_then(name.labelled("an IRI in `<…>`")).map(Block::Base),
        keyword(Kind::Graph).ignore_then(name.or_not()).map(Block::Graph),
        keyword(Kind::Default).then(token(Kind::Graph, "`GRAPH`")).map(|_| Block::Graph(None)),
    ))
}

fn empty_prefix<'t, E: Failure<'t, Kind>>() -> impl Rule<'t, Kind, Head, E> {
    token_if(Kind::is_separator).map(|separator: Token| {
        let at = separator.start as usize;
        Head { sign: None, name: at..at, datatypes: Vec::new(), separator, slot: None }
    })
}

/// Parses the head of `raw`. `tokens` is a buffer.
#[inline]
pub fn block(text: &str, raw: &RawBlock, version: Version, tokens: &mut Vec<Token>) -> Result<Block, Diagnostic> {
    if text[raw.first_line.clone()].starts_with('#') {
        return Ok(Block::Comment);
    }
    lexer::head(text, raw.first_line.clone(), version, tokens);
    let tokens = &tokens[..];
    let mut block = grammar::<EmptyErr>().parse(tokens).into_output();
    if let Some(Block::Statement { arrows: 1.., head }) = &mut block {
        head.split_sign(text);
    }
    block.ok_or_else(|| {
        let form = match tokens.first().map(|token| token.kind) {
            Some(Kind::Prefix) => "PREFIX ex: <http://example.org/>",
            Some(Kind::Label) => "LABEL some words: ex:name",
            Some(Kind::Base) => "BASE <http://example.org/>",
            Some(Kind::Graph | Kind::Default) => "GRAPH name",
            Some(Kind::Type) => "TYPE predicate:> datatype",
            _ => "predicate: value",
        };
        let mismatch = Mismatch::new(&grammar().parse(tokens).into_errors(), tokens);
        mismatch.diagnostic(text, "the line").hint(format!("such a line has the form `{form}`"))
    })
}

/// Parses the head of a list item: `'-' DATATYPES? COLON`. In a table, a bullet may stand for the dash.
pub fn item(text: &str, raw: &RawBlock, surroundings: Surroundings) -> Result<Head, Diagnostic> {
    let mut tokens = Vec::new();
    lexer::head(text, raw.first_line.clone(), Version::Current, &mut tokens);
    let is_dash = |name: &str| name == "-" || name == BULLET && surroundings == Surroundings::Table;
    head::<EmptyErr>().parse(&tokens).into_output().filter(|head| is_dash(&text[head.name.clone()])).ok_or_else(|| {
        Diagnostic::error("expected an item of a list")
            .hint("write `-: value` or `- [DATATYPE]: value`")
            .at(raw.first_line.clone())
    })
}
