//! Knotlet: an outline whose lines alternate, by depth, between resources and predicates.

pub mod detect;
mod layout;
mod lexer;
mod literal;
mod lower;
mod mentions;
mod outline;
mod parser;
mod passage;
mod scope;

use chumsky::error::EmptyErr;
use chumsky::prelude::Parser;
use xlat_ir::{Diagnostic, Events, Limits};

pub use self::layout::lay_out;
use self::lexer::{Kind, Token};
use self::literal::Continuation;
use self::lower::Lowering;
use self::mentions::Mentions;
use self::outline::Outline;
use self::passage::{Passage, is_comment};
use crate::shared::explain::stray;
use crate::shared::lines::Line;
use crate::shared::token::tokens;
use crate::{Chunk, ReadOptions, Reader};

/// The reader of Knotlet. It holds the open levels and the names that it has labelled, and nothing else.
pub struct Knotlet {
    outline: Outline,
    lowering: Lowering,
    mentions: Mentions,
    limits: Limits,
    started: bool,
    tokens: Vec<Token>,
}

impl Knotlet {
    /// A reader at the start of an input.
    pub fn new(options: &ReadOptions) -> Self {
        Knotlet {
            outline: Outline::default(),
            lowering: Lowering::new(options),
            mentions: Mentions::default(),
            limits: options.limits,
            started: false,
            tokens: Vec::new(),
        }
    }

    fn passage(&mut self, text: &str, passage: &Passage, events: &mut Events<'_>) {
        let line = passage.first;
        if is_comment(&text[line.content()]) {
            return self.comment(text, line, passage.next.is_some_and(|next| next.is_blank()), events);
        }
        let has_children = passage.next.is_some_and(|next| !text[line.indent()].starts_with(&text[next.indent()]));
        if events.wants_mentions() {
            self.mentions.line(text, line, has_children, &self.lowering.scope, events);
        }
        let more = self.continuation(text, &passage.more, events);
        if let Err(problem) = self.lower(text, passage, &more, has_children, events) {
            self.outline.skip_below(&text[line.indent()]);
            events.report(problem.at(line.content()));
        }
        events.repaired(&self.lowering.scope.repairs);
    }

    fn comment(&mut self, text: &str, line: Line, gap: bool, events: &mut Events<'_>) {
        let comment = &text[line.content()][1..];
        self.lowering.comment(comment, gap);
        events.mention_comment(comment, line.content());
    }

    /// Parses the `lines` that continue a literal.
    fn continuation(&mut self, text: &str, lines: &[Line], events: &mut Events<'_>) -> Continuation {
        let mut more = Continuation::default();
        for &line in lines {
            if is_comment(&text[line.content()]) {
                self.comment(text, line, false, events);
                continue;
            }
            self.tokens.clear();
            self.tokens.extend(tokens::<Kind>(text, line.content()));
            match parser::resource::<EmptyErr>().parse(&self.tokens).into_output() {
                Some(part) if part.is_literal => {
                    if events.wants_mentions() {
                        mentions::datatype(text, &part, &self.lowering.scope, events);
                    }
                    more.lines.push(part);
                }
                _ => more.is_exact = true,
            }
        }
        more
    }

    /// Lowers a resource or a predicate, given whether the next line is deeper.
    fn lower(
        &mut self,
        text: &str,
        passage: &Passage,
        more: &Continuation,
        has_children: bool,
        events: &mut Events<'_>,
    ) -> Result<(), Diagnostic> {
        let line = passage.first;
        let indent = &text[line.indent()];
        let Some(depth) = self.outline.place(indent).map_err(|problem| problem.at(line.indent()))? else {
            events.skip();
            return Ok(());
        };
        if let Some(problem) = stray(&text[line.content()])
            && !text[line.content()].starts_with(is_quote)
        {
            return Err(problem.at(line.text_start..text.ceil_char_boundary(line.text_start + 1)));
        }
        if depth > self.limits.max_depth {
            return Err(self.limits.too_deep());
        }
        if passage.more.last().unwrap_or(&line).text_end - line.text_start > self.limits.max_token {
            return Err(self.limits.too_long());
        }
        self.tokens.clear();
        self.tokens.extend(tokens::<Kind>(text, line.content()));
        if depth % 2 == 0 {
            let parsed = parser::resource::<EmptyErr>().parse(&self.tokens).into_output();
            let resource = parsed.ok_or_else(|| parser::explain_resource(&self.tokens, text))?;
            self.lowering.resource(text, depth / 2, resource, more, has_children, events)
        } else {
            let parsed = parser::predicate::<EmptyErr>().parse(&self.tokens).into_output();
            let predicate = parsed.ok_or_else(|| parser::explain_predicate(&self.tokens, text))?;
            self.lowering.predicate(text, depth / 2, predicate, has_children, events)
        }
    }
}

/// A name may well start with a typographic quote.
fn is_quote(c: char) -> bool {
    "“”„«»‘’‚".contains(c)
}

impl Reader for Knotlet {
    fn read(&mut self, Chunk { text, last, .. }: Chunk<'_>, events: &mut Events<'_>) -> usize {
        if !self.started {
            self.started = true;
            self.lowering.start(events);
        }
        let (mut at, mut ahead) = (0, None::<Line>);
        while !events.is_closed()
            && let Some(line) = ahead.filter(|line| line.start == at).or_else(|| Line::at(text, at, last))
        {
            if line.is_blank() {
                at = line.next;
                continue;
            }
            let passage = Passage::at(text, line, last);
            ahead = passage.next;
            // What a line means depends on the next one, so the last line of a chunk waits for the next chunk.
            if ahead.is_none() && !last {
                break;
            }
            self.passage(text, &passage, events);
            at = passage.end();
        }
        if last {
            self.lowering.finish(text.len()..text.len(), events);
        }
        at
    }
}
