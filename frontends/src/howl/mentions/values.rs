//! The mentions in a statement: its predicate, its datatypes, and the names in its value.

use std::sync::Arc;

use xlat_ir::conventions::howl::{LINK, PLAIN, ValueSyntax, split_prefixed, unquote_label};
use xlat_ir::{Datatype, MentionKind, MentionRole, Span, Term, chars};

use super::identifiers::identifiers;
use super::names::Mentions;
use crate::howl::blocks::RawBlock;
use crate::howl::legacy;
use crate::howl::manchester::{self, Kind, Token};
use crate::howl::outline::{self, Subject};
use crate::howl::parser::{self, Head};
use crate::howl::predicate::name_and_mark;
use crate::howl::unknown::Role;
use crate::shared::terminals;

/// The datatypes of a predicate's values. Brackets tell them even if the predicate is unknown.
pub struct ValueTypes {
    datatypes: Arc<[Datatype]>,
    /// Whether they were written out.
    is_explicit: bool,
}

impl Mentions<'_, '_, '_> {
    /// Reports the head of a statement or a column, and returns how to read its values, if that can be told.
    pub fn predicate(&mut self, head: &Head) -> Option<ValueTypes> {
        let (name, _) = name_and_mark(self.text, head, self.scope);
        let meaning = self.name(name.clone(), MentionRole::Use);
        if !head.datatypes.is_empty() {
            return Some(ValueTypes { datatypes: self.datatypes(&head.datatypes)?.into(), is_explicit: true });
        }
        if let Some(datatypes) = legacy::datatypes(head.separator.kind) {
            return Some(ValueTypes { datatypes, is_explicit: true });
        }
        let Some(Term::Iri(_)) = meaning else { return None };
        let (iri, of_label) = self.scope.iri(self.text, name, Role::Predicate, self.arena).ok()?;
        Some(ValueTypes { datatypes: self.scope.default_datatypes(iri, of_label), is_explicit: false })
    }

    /// Reports the names in the value of a statement or a cell.
    pub fn object(&mut self, span: Span, types: &ValueTypes) {
        let is_text = matches!(ValueSyntax::of(&types.datatypes), Some(ValueSyntax::Text(_)));
        if is_text && !types.is_explicit && self.scope.is_legacy() {
            self.legacy_datatype(span);
        } else {
            self.value(span, &types.datatypes, 0);
        }
    }

    /// Reports the names among the datatypes at `spans`, and returns the datatypes if all of them resolve.
    pub(super) fn datatypes(&mut self, spans: &[Span]) -> Option<Vec<Datatype>> {
        let each: Vec<_> = spans.iter().map(|span| self.datatype(span.clone())).collect();
        each.into_iter().collect()
    }

    fn datatype(&mut self, span: Span) -> Option<Datatype> {
        let name = &self.text[span.clone()];
        if name.starts_with('@') || matches!(name, LINK | PLAIN) {
            return self.scope.datatype(self.text, span, self.arena).ok();
        }
        match self.name(span, MentionRole::Use)? {
            Term::Iri(iri) => Some(Datatype::Iri(iri.into())),
            _ => None,
        }
    }

    /// Reports the `^^type` that ends a text of version 0.2. Where it is no name, it is part of the text.
    fn legacy_datatype(&mut self, span: Span) {
        let Some((_, name)) = self.text[span.clone()].rsplit_once("^^") else { return };
        let span = span.end - name.len()..span.end;
        let found = self.scope.find(self.text, span.clone(), self.arena);
        if split_prefixed(name).is_some() || matches!(found, Ok(Some((Term::Iri(_), _)))) {
            self.name(span, MentionRole::Use);
        }
    }

    /// Reports the names in a value that lies within `depth` lists and nodes.
    fn value(&mut self, span: Span, datatypes: &[Datatype], depth: usize) {
        match ValueSyntax::of(datatypes) {
            Some(syntax) if outline::is_node(self.text, span.clone(), syntax, self.scope) => self.node(span, depth),
            Some(ValueSyntax::Link) => {
                self.name(span, MentionRole::Use);
            }
            Some(ValueSyntax::Manchester) => self.expression(span),
            Some(ValueSyntax::List(defaults)) if !outline::is_too_deep(self.text, span.clone(), depth, self.scope) => {
                self.list(span, defaults, depth);
            }
            Some(ValueSyntax::Turtle(_)) => self.escape(span),
            _ => {}
        }
    }

    /// Reports the names in a subject line or a `SUBJECT` cell.
    pub fn subject(&mut self, span: Span) {
        match Subject::of(self.text, span.clone(), self.scope) {
            Subject::Name => _ = self.name(span, MentionRole::Subject),
            Subject::NewNode => {}
            Subject::Expression => self.expression(span),
            Subject::Rule => self.rule(span),
        }
    }

    fn node(&mut self, span: Span, depth: usize) {
        if outline::is_too_deep(self.text, span.clone(), depth, self.scope) {
            return;
        }
        for raw in outline::statements(self.text, span) {
            if self.comment(&raw) {
                continue;
            }
            let Ok((_, head)) = outline::statement(self.text, &raw) else {
                self.unparsed(raw.first_line.start..raw.end);
                continue;
            };
            if let Some(types) = self.predicate(&head) {
                self.value(head.value(&raw, self.text), &types.datatypes, depth + 1);
            }
        }
    }

    /// Reports `raw` if it is a comment, and says so.
    fn comment(&mut self, raw: &RawBlock) -> bool {
        let is_comment = outline::is_comment(self.text, raw);
        if is_comment {
            self.events.mention_comment(&self.text[raw.first_line.clone()][1..], raw.first_line.clone());
        }
        is_comment
    }

    /// Reports the names in a rule. Keywords and bare variables are none.
    fn rule(&mut self, span: Span) {
        let mut tokens = manchester::tokens(self.text, span);
        for at in 0..tokens.len() {
            let word = tokens[at].text(self.text);
            if word.starts_with('?') && word.contains(':') {
                tokens[at].start += 1;
            } else if word == "-"
                || word.starts_with('?')
                || manchester::rule_keyword(self.text, &tokens[at..]).is_some()
            {
                tokens[at].kind = Kind::Stray;
            }
        }
        self.tokens(tokens);
    }

    fn list(&mut self, span: Span, defaults: &[Datatype], depth: usize) {
        for raw in RawBlock::items(self.text, span) {
            if self.comment(&raw) {
                continue;
            }
            let Ok(head) = parser::item(self.text, &raw, self.scope.surroundings) else {
                self.unparsed(raw.first_line.start..raw.end);
                continue;
            };
            if let Some(own) = self.datatypes(&head.datatypes) {
                self.value(head.value(&raw, self.text), if own.is_empty() { defaults } else { &own }, depth + 1);
            }
        }
    }

    /// Reports the names in Manchester syntax. It goes by the tokens, so the expression need not parse.
    fn expression(&mut self, span: Span) {
        let whole = &self.text[span.clone()];
        let tokens: Vec<Token> = manchester::tokens(self.text, span.clone());
        let is_unknown_label = tokens.len() > 1 && manchester::is_only_words(&tokens) && !whole.contains(['\n', '\r']);
        if is_unknown_label || manchester::is_name(whole, self.scope) {
            self.name(span, MentionRole::Use);
            return;
        }
        self.tokens(tokens);
    }

    fn tokens(&mut self, tokens: Vec<Token>) {
        let mut is_in_facets = false;
        let mut previous = None;
        for token in tokens {
            let word = token.text(self.text);
            match token.kind {
                Kind::OpenBracket => is_in_facets = true,
                Kind::CloseBracket => is_in_facets = false,
                // Facets and some datatypes are keywords.
                Kind::Word if is_in_facets && previous != Some(Kind::Carets) => {}
                Kind::Word if manchester::keyword_datatype(word, self.scope).is_some() => {}
                Kind::Word | Kind::Iri => {
                    self.name(token.span(), MentionRole::Use);
                }
                Kind::Comment => self.events.mention_comment(&word[1..], token.span()),
                Kind::QuotedLabel => self.quoted_label(token.span()),
                _ => {}
            }
            previous = Some(token.kind);
        }
    }

    fn quoted_label(&mut self, span: Span) {
        let label = unquote_label(&self.text[span.clone()]);
        let is_known = self.scope.names.labels.contains_key(label.as_str());
        let meaning = if is_known { self.scope.labelled(&label, self.arena).ok() } else { None };
        self.events.mention(MentionKind::Label, MentionRole::Use, &label, meaning, span);
    }

    /// Reports the names in the Turtle escape, where they are resolved by Turtle's rules.
    fn escape(&mut self, span: Span) {
        for span in identifiers(self.text, span) {
            let name = &self.text[span.clone()];
            let meaning = match name.split_once(':') {
                Some(("_", label)) => chars::is_blank_label(label).then(|| self.scope.mint.labelled(label)),
                Some((prefix, local)) if !name.starts_with('<') => {
                    self.prefix_of(span.clone());
                    let namespace = self.scope.names.prefixes.get(prefix);
                    namespace.and_then(|namespace| terminals::expand(namespace, local, self.arena).ok()).map(Term::Iri)
                }
                _ => terminals::iri_ref(self.text, span.clone(), self.scope.base.as_ref(), self.arena)
                    .ok()
                    .map(Term::Iri),
            };
            self.report(MentionKind::Identifier, MentionRole::Use, meaning, span);
        }
    }
}
