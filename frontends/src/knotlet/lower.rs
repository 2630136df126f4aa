//! From Knotlet lines to quads.

use std::sync::Arc;

use xlat_ir::conventions::knotlet::names::blank_label;
use xlat_ir::conventions::knotlet::operator::{Operator, glued_operator};
use xlat_ir::conventions::knotlet::slips::{self, Standing};
use xlat_ir::conventions::knotlet::text::unescape;
use xlat_ir::vocab::{rdf, rdfs};
use xlat_ir::{Diagnostic, Events, Hint, OrderedSet, OwnedTerm, Quad, Span, Tag, Term};

use super::literal::{self, Continuation};
use super::parser::{Predicate, Resource};
use super::scope::Scope;
use crate::ReadOptions;
use crate::shared::outline::{Sequence, habits, no_object};

/// The resources under one predicate line, or at the top of the file.
#[derive(Default)]
struct Level {
    /// The predicate; the top level has none, and neither has a bad line.
    predicate: Option<Arc<str>>,
    operator: Option<Operator>,
    /// The last resource, which is the subject of the next level, unless it was a bad one.
    node: Option<OwnedTerm>,
    /// Whether the last resource starts with `1. `.
    is_numbered: bool,
    sequence: Sequence,
    /// The subject and the objects so far of a `|union`.
    members: OrderedSet<OwnedTerm>,
}

struct Comment {
    text: String,
    /// Whether a blank line follows it.
    gap: bool,
}

pub struct Lowering {
    pub scope: Scope,
    levels: Vec<Level>,
    max_union: usize,
    /// Comments wait until the sequences above them are closed, so that they stay with the line below.
    comments: Vec<Comment>,
}

fn state(events: &mut Events<'_>, subject: Term<'_>, predicate: &str, object: Term<'_>, span: &Span) {
    events.quad(&Quad { subject, predicate, object, graph: None }, span.clone());
}

/// The term of the line at `span`, unless it is a bad one. That costs only the statements which hold it.
fn checked<T>(
    term: Result<T, Diagnostic>,
    slip: Option<Diagnostic>,
    span: &Span,
    events: &mut Events<'_>,
) -> Option<T> {
    let (term, problem) = match term {
        Ok(term) => (Some(term), slip),
        Err(problem) => (None, Some(problem)),
    };
    if let Some(problem) = problem {
        events.report(problem.at(span.clone()));
    }
    term
}

fn send(comments: &mut Vec<Comment>, events: &mut Events<'_>) {
    for Comment { text, gap } in comments.drain(..) {
        events.hint(Hint::Comment { text: &text, gap });
    }
}

impl Lowering {
    pub fn new(options: &ReadOptions) -> Self {
        Lowering {
            scope: Scope::new(options),
            levels: vec![Level::default()],
            max_union: options.limits.max_union,
            comments: Vec::new(),
        }
    }

    pub fn start(&self, events: &mut Events<'_>) {
        events.hint(Hint::Base(&self.scope.base));
        events.hint(Hint::Vocabulary(&self.scope.vocabulary));
    }

    pub fn comment(&mut self, text: &str, gap: bool) {
        self.comments.push(Comment { text: text.into(), gap });
    }

    pub fn finish(&mut self, span: Span, events: &mut Events<'_>) {
        self.close_from(0, span, events);
        send(&mut self.comments, events);
    }

    /// Ends level number `level` and those below it, with their sequences.
    fn close_from(&mut self, level: usize, span: Span, events: &mut Events<'_>) {
        while self.levels.len() > level
            && let Some(mut closed) = self.levels.pop()
        {
            if let Some([last, nil]) = closed.sequence.advance(None) {
                state(events, last, rdf::REST, nil, &span);
            }
        }
    }

    /// A predicate of the last resource of level number `level`.
    pub fn predicate(
        &mut self,
        text: &str,
        level: usize,
        line: Predicate,
        has_objects: bool,
        events: &mut Events<'_>,
    ) -> Result<(), Diagnostic> {
        self.close_from(level + 1, line.name.clone(), events);
        let name = &text[line.name.clone()];
        let operator = match line.operator {
            Some(span) => Some(Operator::of(&text[span.clone()]).map_err(|problem| problem.at(span))?),
            None => None,
        };
        if let Some(mark) = glued_operator(name) {
            return Err(
                Diagnostic::error("an operator is a word of its own").hint(format!("put a space before `{mark}`"))
            );
        }
        if !has_objects {
            return Err(no_object(name, "put a resource, or `> text`, on the next line, indented deeper"));
        }
        let slip = slips::in_predicate(name, &self.scope);
        let predicate = checked(self.scope.predicate(&unescape(name), &line.name, events), slip, &line.name, events);
        let mut members = OrderedSet::default();
        if operator == Some(Operator::Union)
            && let Some(subject) = self.levels.last().and_then(|level| level.node.as_ref())
        {
            members.insert(subject.clone());
        }
        self.levels.push(Level { predicate, operator, members, ..Level::default() });
        Ok(())
    }

    /// A resource of level number `level`.
    pub fn resource(
        &mut self,
        text: &str,
        level: usize,
        line: Resource,
        more: &Continuation,
        has_predicates: bool,
        events: &mut Events<'_>,
    ) -> Result<(), Diagnostic> {
        let span = line.words.clone();
        self.close_from(level + 1, span.clone(), events);
        let operator = self.levels.last().and_then(|level| level.operator);
        if line.is_item && operator.is_some() {
            return Err(Diagnostic::error("an operator cannot apply to a sequence")
                .hint("remove the `- `, or the operator above"));
        }
        let typed = &text[span.clone()];
        let stands_alone = level == 0 && !line.is_item;
        let standing = match (has_predicates, stands_alone) {
            (true, _) => Standing::Subject,
            (false, true) => Standing::Alone,
            (false, false) => Standing::Object,
        };
        if standing == Standing::Alone
            && let Some(warning) = habits::directive(typed, "Knotlet")
        {
            events.report(warning.at(span));
            return Ok(());
        }
        let node = if line.is_literal {
            let value = checked(literal::read(text, &line, more, &mut self.scope, events), None, &span, events);
            self.literal(value, &line, standing != Standing::Object || operator.is_some(), events)
        } else {
            self.named(typed, &line, standing, events)
        };
        if let Some(level) = self.levels.last_mut() {
            if level.is_numbered && typed.starts_with("2. ") {
                events.report(slips::numbered().at(span));
            }
            level.is_numbered = typed.starts_with("1. ");
            level.node = node;
        }
        Ok(())
    }

    /// Links and labels the resource that is `typed` on `line`.
    fn named(
        &mut self,
        typed: &str,
        line: &Resource,
        standing: Standing,
        events: &mut Events<'_>,
    ) -> Option<OwnedTerm> {
        let (name, span) = (unescape(typed), &line.words);
        let slip = slips::in_resource(typed, standing, &self.scope);
        let found = checked(self.scope.resource(&name, span, events), slip, span, events);
        self.link(found.as_ref().map(|(node, _)| node), line.is_item, span, events);
        let (node, label) = found?;
        if let Some(label) = label {
            state(events, node.as_term(), rdfs::LABEL, Term::literal(label, Tag::Plain), span);
        } else if standing == Standing::Alone
            && (typed == "." || blank_label(typed).is_some() || !typed.starts_with(':') && node.as_iri().is_some())
        {
            let problem = Diagnostic::warning("this line states nothing");
            events.report(problem.hint("indent a predicate under it, or remove it").at(span.clone()));
        }
        Some(node)
    }

    /// Links the `value` on `line`. If it `is_subject`, a blank node takes its place and has it as its `rdf:value`.
    fn literal(
        &mut self,
        value: Option<OwnedTerm>,
        line: &Resource,
        is_subject: bool,
        events: &mut Events<'_>,
    ) -> Option<OwnedTerm> {
        let span = &line.words;
        if !is_subject {
            self.link(value.as_ref(), line.is_item, span, events);
            return value;
        }
        let node = OwnedTerm::from(self.scope.mint.fresh());
        self.link(Some(&node), line.is_item, span, events);
        if let Some(value) = value {
            state(events, node.as_term(), rdf::VALUE, value.as_term(), span);
        }
        Some(node)
    }

    /// States how `node` relates to the resource above it. A bad one still takes its cell in a sequence.
    fn link(&mut self, node: Option<&OwnedTerm>, is_item: bool, span: &Span, events: &mut Events<'_>) {
        let Some((level, above)) = self.levels.split_last_mut() else { return };
        let subject = above.last().and_then(|level| level.node.as_ref()).map(|node| node.as_term());
        let cell = if is_item { Some(self.scope.mint.fresh()) } else { None };
        let rest = level.sequence.advance(cell);
        if let Some([last, next]) = rest {
            state(events, last, rdf::REST, next, span);
        }
        send(&mut self.comments, events);
        let Some(object) = cell.or(node.map(OwnedTerm::as_term)) else { return };
        match (subject, level.predicate.as_deref(), level.operator) {
            // Only the first cell of a sequence is the object.
            _ if is_item && rest.is_some() => {}
            (Some(subject), Some(predicate), None) => state(events, subject, predicate, object, span),
            (Some(subject), Some(predicate), Some(Operator::Inverse)) => {
                state(events, object, predicate, subject, span);
            }
            (Some(subject), Some(predicate), Some(Operator::Symmetrical)) => {
                state(events, subject, predicate, object, span);
                state(events, object, predicate, subject, span);
            }
            (_, Some(_), Some(Operator::Union)) if node.is_some_and(|node| level.members.contains(node)) => {}
            (_, Some(predicate), Some(Operator::Union)) => {
                if level.members.len() >= self.max_union {
                    let problem = Diagnostic::error(format!("this `|union` has more than {} members", self.max_union));
                    let hint = "it states a quad for every pair; if that is intended, raise the limit with --max-union";
                    return events.abort(problem.hint(hint).at(span.clone()));
                }
                for member in level.members.iter().map(|member| member.as_term()) {
                    state(events, member, predicate, object, span);
                    state(events, object, predicate, member, span);
                }
                level.members.insert(object.into());
            }
            _ if above.is_empty() => events.hint(Hint::TopLevel { subject: object, graph: None }),
            _ => events.skip(),
        }
        if let (Some(cell), Some(node)) = (cell, node) {
            state(events, cell, rdf::FIRST, node.as_term(), span);
        }
    }
}
