//! From HOWL blocks to quads and hints.

use bumpalo::Bump;
use xlat_ir::conventions::howl::INDENT;
use xlat_ir::conventions::howl::slips::{looks_like_expression, looks_like_statement};
use xlat_ir::owl::{Emitter, Expr, Op};
use xlat_ir::{Diagnostic, Events, Hint, Quad, Span, Term, Triple};

use super::blocks::RawBlock;
use super::declarations::Declarer;
use super::focus::{Focus, Stated};
use super::lexer::Kind;
use super::meaning::Meaning;
use super::outline::Subject;
use super::parser::Block;
use super::predicate::Predicate;
use super::scope::Scope;
use super::source::Source;
use super::unknown::{Role, Surroundings};
use super::values::{Object, Values};
use super::{manchester, slips};
use crate::ReadOptions;
use crate::shared::lines::has_blank_line;

/// What one block leaves behind for the next.
pub struct Lowering {
    pub scope: Scope,
    pub focus: Focus,
}

/// Where a statement stands.
pub struct Place {
    /// Where the errors are reported that are not in its value.
    pub span: Span,
    /// Whether it has to be kept for a `>` line.
    pub may_be_annotated: bool,
}

impl Lowering {
    pub fn new(options: &ReadOptions) -> Self {
        Lowering { scope: Scope::new(options), focus: Focus::default() }
    }

    /// Keeps what follows a block that did not parse from being taken for part of what came before it.
    pub fn lose_track(&mut self) {
        self.scope.surroundings = Surroundings::Other;
        match self.scope.heads.tokens.first().map(|token| (token.kind, token.span().len())) {
            Some((Kind::Graph | Kind::Default, _)) => self.focus.lose_graph(),
            Some((Kind::Prefix | Kind::Label | Kind::Base | Kind::Type, _)) => {}
            Some((Kind::Arrows, arrows)) => self.lose_statement(arrows),
            _ => self.focus.lose_statements(),
        }
    }

    /// Keeps the annotations of a statement with this many arrows, which is left out, from going to an earlier one.
    pub fn lose_statement(&mut self, arrows: usize) {
        self.focus.lose_statement(arrows);
    }

    /// Runs `lower`, and reports what it repairs.
    #[inline(always)]
    pub fn repairing<'s, T>(
        &mut self,
        events: &mut Events<'s>,
        lower: impl FnOnce(&mut Self, &mut Events<'s>) -> T,
    ) -> T {
        // Mentions and descriptions resolve the same names again, which must not count.
        self.scope.repairs.take();
        let result = lower(self, events);
        events.repaired(&self.scope.repairs);
        result
    }

    /// Notes whether the block `raw` ends with a text that the next line might have been meant to continue.
    #[inline]
    pub fn end_block(&mut self, text: &str, raw: &RawBlock, meaning: Option<&Meaning<'_>>) {
        let gap = &text[raw.end..raw.whole.end];
        self.scope.surroundings = match meaning {
            Some(Meaning::Statement { quad: Quad { object: Term::Literal(_), .. }, .. }) => {
                if gap.len() > 1 && has_blank_line(gap) {
                    Surroundings::UnderParagraph
                } else {
                    Surroundings::UnderText
                }
            }
            _ => Surroundings::Other,
        };
    }

    #[inline(always)]
    pub fn block<'a>(
        &mut self,
        text: &'a str,
        block: &Block,
        raw: &RawBlock,
        arena: &'a Bump,
        events: &mut Events<'_>,
    ) -> Result<Meaning<'a>, Diagnostic> {
        if raw.end - raw.first_line.start > self.scope.limits.max_token {
            return Err(self.refuse_as_too_long(text, block));
        }
        let declarer = Declarer { text, scope: &mut self.scope, arena };
        let meaning = match block {
            Block::Statement { arrows, head } => {
                match Predicate::remembered(text, *arrows, head, &mut self.scope, arena) {
                    Ok(predicate) => {
                        let value = Source::of_statement(head, raw, text);
                        let place =
                            Place { span: raw.first_line.clone(), may_be_annotated: raw.may_be_annotated(text) };
                        return self.statement(&predicate, &value, place, arena, events);
                    }
                    Err(problem) => {
                        self.focus.lose_line(*arrows, head.mark(text));
                        return Err(problem);
                    }
                }
            }
            Block::Prefix(head) => return declarer.prefix(head, head.value(raw, text), events),
            Block::Label(head) => return declarer.label(head, head.value(raw, text), events),
            Block::Type(head) => return declarer.default_type(head, head.value(raw, text), events),
            Block::Base(span) => declarer.base(span.clone(), events)?,
            Block::Comment => {
                let gap = has_blank_line(&text[raw.end..raw.whole.end]);
                events.hint(Hint::Comment { text: &text[raw.first_line.clone()][1..], gap });
                Meaning::Nothing
            }
            Block::Graph(name) => Meaning::Subject(self.graph(text, name.clone(), arena, events)?),
            Block::Subject(name) if Subject::of(text, name.start..raw.end, &self.scope) != Subject::Name => {
                return Ok(Meaning::Subject(Some(self.subject(text, name.start..raw.end, arena, events)?)));
            }
            Block::Subject(name) => Meaning::Subject(Some(self.subject(text, name.clone(), arena, events)?)),
        };
        if raw.end > raw.first_line.end {
            let problem = Diagnostic::error(
                "this line is indented, but only the value of a statement can go on over several lines",
            );
            let within = "or, if the comment above stands in a list or a nested node, indent it too";
            let within = matches!(block, Block::Comment).then(|| within.into());
            return Err(problem.hint("remove the indent").hint_each(within).at(raw.rest(text, raw.first_line.end)));
        }
        Ok(meaning)
    }

    /// The error for a `block` that is too long. What belongs to it must not go to what came before it.
    #[cold]
    fn refuse_as_too_long(&mut self, text: &str, block: &Block) -> Diagnostic {
        match block {
            Block::Statement { arrows, head } => self.focus.lose_line(*arrows, head.mark(text)),
            Block::Subject(_) => self.focus.lose_subject(),
            Block::Graph(_) => self.focus.lose_graph(),
            Block::Comment | Block::Prefix(_) | Block::Label(_) | Block::Type(_) | Block::Base(_) => {}
        }
        self.scope.limits.too_long()
    }

    /// Lets an asserted label name its subject from here on.
    #[inline]
    pub fn learn(&mut self, meaning: &Meaning<'_>) {
        if let Meaning::Statement { quad, slot, .. } = meaning {
            self.scope.learn(quad, *slot);
        }
    }

    /// Enters the graph that `text[name]` names, or else the default graph.
    fn graph<'a>(
        &mut self,
        text: &'a str,
        name: Option<Span>,
        arena: &'a Bump,
        events: &mut Events<'_>,
    ) -> Result<Option<Term<'a>>, Diagnostic> {
        self.focus.lose_graph();
        let graph = name.map(|name| self.scope.node(text, name, Role::Other, arena)).transpose()?;
        self.focus.set_graph(graph);
        events.hint(Hint::Graph);
        Ok(graph)
    }

    /// Makes what `text[name]` names the subject.
    pub fn subject<'a>(
        &mut self,
        text: &'a str,
        name: Span,
        arena: &'a Bump,
        events: &mut Events<'_>,
    ) -> Result<Term<'a>, Diagnostic> {
        self.focus.lose_subject();
        let mut parts = Vec::new();
        let source = Source { text, span: name.clone(), indent: INDENT };
        let subject = self.subject_node(&source, &mut parts, arena, events);
        let subject = subject
            .map_err(|problem| self.scope.unknown().unless_label(&text[name.clone()], problem).at(name.clone()))?;
        if matches!(Subject::of(text, name.clone(), &self.scope), Subject::Expression | Subject::Rule) {
            for text in manchester::comments(&source, &self.scope) {
                events.hint(Hint::Comment { text, gap: false });
            }
        }
        self.focus.set_subject(subject);
        let graph = self.focus.graph(arena);
        events.hint(Hint::TopLevel { subject, graph });
        if self.focus.has_graph() {
            for Triple { subject, predicate, object } in parts {
                events.quad(&Quad { subject, predicate, object, graph }, name.clone());
            }
        }
        Ok(subject)
    }

    /// The node of a subject line. The triples of an expression or a rule go to `triples`.
    fn subject_node<'a>(
        &mut self,
        source: &Source<'a>,
        triples: &mut Vec<Triple<'a>>,
        arena: &'a Bump,
        events: &mut Events<'_>,
    ) -> Result<Term<'a>, Diagnostic> {
        let (text, span) = (source.text, source.span.clone());
        match Subject::of(text, span.clone(), &self.scope) {
            Subject::Name => {
                let name = &text[span.clone()];
                let node = self.scope.node(text, span.clone(), Role::Subject, arena).map_err(|problem| {
                    let is_expression = looks_like_expression(name, &self.scope.unknown());
                    problem.hint_each(is_expression.then(|| "as a subject, an expression stands in parentheses".into()))
                })?;
                if let Some(warning) = slips::stray_atom(name, &self.scope)
                    .or_else(|| slips::glued_statement(name, &self.scope, "subject"))
                {
                    events.report(warning.at(span));
                }
                Ok(node)
            }
            Subject::NewNode => Ok(self.scope.mint.fresh()),
            Subject::Expression => match manchester::expression(source, &self.scope, arena, events)? {
                Expr::Apply(Op::Chain, ..) => Err(Diagnostic::error("a chain cannot be a subject")
                    .hint("make it the value of `owl:propertyChainAxiom`, under the property that it implies")),
                expr => Ok(Emitter { mint: &mut self.scope.mint, triples }.expression(&expr)),
            },
            Subject::Rule => {
                let [body, head] = manchester::rule(source, &mut self.scope, arena, events).map_err(|problem| {
                    let unknown = self.scope.unknown();
                    let has_statement = text[span].lines().skip(1).any(|line| looks_like_statement(line, &unknown));
                    let fix = "an indented line goes on with the rule; to start a statement, remove the indent";
                    problem.hint_each(has_statement.then(|| fix.into()))
                })?;
                Ok(Emitter { mint: &mut self.scope.mint, triples }.rule(&body, &head))
            }
        }
    }

    /// States one value of `predicate`.
    #[inline(always)]
    pub fn statement<'a>(
        &mut self,
        predicate: &Predicate<'a>,
        value: &Source<'a>,
        Place { span, may_be_annotated }: Place,
        arena: &'a Bump,
        events: &mut Events<'_>,
    ) -> Result<Meaning<'a>, Diagnostic> {
        self.focus.start_statement(predicate.verb()).map_err(|problem| problem.at(span.clone()))?;
        let Object { term, parts, comments } =
            Values::new(predicate.iri, &mut self.scope, arena, events).object(predicate, value)?;
        let emit = |quad: &Quad<'a>| events.quad(quad, span.clone());
        let stated = self.focus.state(predicate.verb(), term, &mut self.scope.mint, arena, emit);
        let Some(Stated { quad, annotates }) = stated else {
            events.skip();
            return Ok(Meaning::Nothing);
        };
        // How many nodes are set aside for a statement that waits depends on its parts.
        if may_be_annotated || events.is_waiting() {
            self.focus.keep(predicate.verb(), term, &parts);
        }
        if let Some(warning) = slips::late_data_property(quad, &self.scope) {
            events.report(warning.at(span.clone()));
        }
        let mut comments = comments.iter().peekable();
        for (number, part) in parts.iter().enumerate() {
            while let Some(comment) = comments.next_if(|comment| comment.place <= number) {
                events.hint(comment.hint);
            }
            events.quad(&part.in_graph(quad.graph), span.clone());
        }
        for comment in comments {
            events.hint(comment.hint);
        }
        Ok(Meaning::Statement { quad, datatypes: predicate.datatypes.clone(), annotates, slot: predicate.slot })
    }
}
