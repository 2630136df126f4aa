//! Where a Knotlet input has its names and comments.
//!
//! This is a pass of its own over each line, so it also covers the lines below a bad one, which are not lowered.

use std::borrow::Cow;

use chumsky::error::EmptyErr;
use chumsky::prelude::Parser;
use xlat_ir::conventions::knotlet::names::{Identifier, blank_label, single_spaced};
use xlat_ir::conventions::knotlet::operator::glued_operator;
use xlat_ir::conventions::knotlet::slips::Keys;
use xlat_ir::conventions::knotlet::text::unescape;
use xlat_ir::{Events, MentionKind, MentionRole, Span, Term};

use super::lexer::{Kind, Token};
use super::outline::Outline;
use super::parser::{self, Resource};
use super::scope::Scope;
use crate::shared::lines::Line;
use crate::shared::outline::named_blank;
use crate::shared::token::tokens;

/// Reports the mentions of each line in turn.
#[derive(Default)]
pub struct Mentions {
    /// Unlike the reader's outline, this one loses track only at a bad indent.
    outline: Outline,
}

impl Mentions {
    /// Reports the names of `line`, which is neither blank nor a comment.
    pub fn line(&mut self, text: &str, line: Line, has_children: bool, scope: &Scope, events: &mut Events<'_>) {
        let indent = &text[line.indent()];
        let depth = match self.outline.place(indent) {
            Ok(depth) => depth,
            Err(_) => {
                self.outline.skip_below(indent);
                None
            }
        };
        let tokens: Vec<Token> = tokens::<Kind>(text, line.content()).collect();
        let mut reporter = Reporter { text, scope, events };
        let is_predicate = depth.is_some_and(|depth| depth % 2 == 1);
        if is_predicate && let Some(predicate) = parser::predicate::<EmptyErr>().lazy().parse(&tokens).into_output() {
            return reporter.predicate(predicate.name);
        }
        let Some(resource) = parser::resource::<EmptyErr>().parse(&tokens).into_output() else { return };
        if resource.is_literal {
            reporter.datatype(&resource);
        } else if depth.is_none() {
            // Words mean one thing as a resource and another as a predicate, but an identifier means the same.
            reporter.identifier(resource.words, MentionRole::Use);
        } else if has_children || depth == Some(0) && !resource.is_item {
            reporter.resource(resource.words, MentionRole::Subject);
        } else {
            reporter.resource(resource.words, MentionRole::Use);
        }
    }
}

/// Reports the datatype of a line that continues a literal.
pub fn datatype(text: &str, line: &Resource, scope: &Scope, events: &mut Events<'_>) {
    Reporter { text, scope, events }.datatype(line);
}

struct Reporter<'r, 's> {
    text: &'r str,
    scope: &'r Scope,
    events: &'r mut Events<'s>,
}

impl<'r> Reporter<'r, '_> {
    fn unescaped(&self, span: &Span) -> Cow<'r, str> {
        unescape(&self.text[span.clone()])
    }

    fn resource(&mut self, span: Span, role: MentionRole) {
        let name = self.unescaped(&span);
        // Nothing else can refer to an anonymous resource, so its label is only text.
        if name.starts_with('.') {
            return;
        }
        if name.starts_with(':') {
            self.in_base(span, role);
        } else if Identifier::of(&name).is_some() {
            self.identifier(span, role);
        } else {
            let node = named_blank(&self.scope.mint, &name);
            self.events.mention(MentionKind::Label, role, &name, Some(node.as_term()), span);
        }
    }

    fn predicate(&mut self, mut span: Span) {
        span.end -= glued_operator(&self.text[span.clone()]).map_or(0, str::len);
        let name = self.unescaped(&span);
        if matches!(&*name, "a" | ".") {
            return;
        }
        if name.starts_with(':') {
            self.in_base(span, MentionRole::Use);
        } else if Identifier::of(&name).is_some() {
            self.identifier(span, MentionRole::Use);
        } else {
            let label = single_spaced(&name);
            let iri = self.scope.in_vocabulary(&label).ok();
            self.events.mention(MentionKind::Label, MentionRole::Use, &label, iri.as_deref().map(Term::Iri), span);
        }
    }

    fn datatype(&mut self, literal: &Resource) {
        if let Some(mark) = &literal.mark {
            self.identifier(mark.start + 1..mark.end, MentionRole::Use);
        }
    }

    /// Reports `:name` as a label, without its colon. A colon alone identifies the base.
    fn in_base(&mut self, span: Span, role: MentionRole) {
        let words = self.text[span.start + 1..span.end].trim_start();
        let name = unescape(words);
        let iri = self.scope.in_base(&name).ok();
        let meaning = iri.as_deref().map(Term::Iri);
        if words.is_empty() {
            self.events.mention(MentionKind::Identifier, role, &self.text[span.clone()], meaning, span);
        } else {
            self.events.mention(MentionKind::Label, role, &name, meaning, span.end - words.len()..span.end);
        }
    }

    /// Reports the text at `span` if it is an IRI or a CURIE.
    fn identifier(&mut self, span: Span, role: MentionRole) {
        let written = &self.text[span.clone()];
        if let Some(label) = blank_label(written) {
            let node = self.scope.mint.labelled(label);
            return self.events.mention(MentionKind::Identifier, role, written, Some(node), span);
        }
        let Some(identifier) = Identifier::of(written) else { return };
        if let Identifier::Curie { key, .. } = identifier {
            let namespace = self.scope.namespace(key).map(Term::Iri);
            self.events.mention(
                MentionKind::Prefix,
                MentionRole::Use,
                key,
                namespace,
                span.start..span.start + key.len(),
            );
        }
        let iri = self.scope.meaning(identifier);
        self.events.mention(MentionKind::Identifier, role, written, iri.as_deref().map(Term::Iri), span);
    }
}
