//! The value of a statement: text, a link, a class expression, a list, a nested node, or one Turtle term.

use bumpalo::Bump;
use xlat_ir::conventions::howl::ValueSyntax;
use xlat_ir::owl::Emitter;
use xlat_ir::scan::Bytes;
use xlat_ir::vocab::rdf;
use xlat_ir::{Datatype, Diagnostic, Events, Hint, Literal, Span, Tag, Term, Triple};

use super::blocks::RawBlock;
use super::parser::{self, Head};
use super::predicate::{Predicate, datatypes, syntax};
use super::scope::Scope;
use super::slips::{self, Site};
use super::source::Source;
use super::unknown::Role;
use super::{legacy, manchester, outline};
use crate::shared::lines::has_blank_line;
use crate::turtle::escape;

/// A value, lowered.
pub struct Object<'a> {
    pub term: Term<'a>,
    /// The triples of its lists, expressions and nested nodes.
    pub parts: Vec<Triple<'a>>,
    pub comments: Vec<Comment<'a>>,
}

/// A comment among the items of a list or the statements of a nested node, or in an expression.
pub struct Comment<'a> {
    /// How many parts come before it.
    pub place: usize,
    pub hint: Hint<'a>,
}

impl Comment<'_> {
    /// The same comment, with `count` more parts before it.
    pub fn after(self, count: usize) -> Self {
        Comment { place: self.place + count, ..self }
    }
}

/// Lowers the value of one predicate. Its parts collect in `triples`.
pub struct Values<'v, 's, 'a> {
    predicate: &'v str,
    pub(super) scope: &'v mut Scope,
    pub(super) arena: &'a Bump,
    pub(super) events: &'v mut Events<'s>,
    pub(super) triples: Vec<Triple<'a>>,
    pub(super) comments: Vec<Comment<'a>>,
    /// How many lists and nodes lie around the current value.
    pub(super) depth: usize,
    /// How many lie around the statement.
    floor: usize,
}

impl<'v, 's, 'a> Values<'v, 's, 'a> {
    pub fn new(predicate: &'v str, scope: &'v mut Scope, arena: &'a Bump, events: &'v mut Events<'s>) -> Self {
        Values { predicate, scope, arena, events, triples: Vec::new(), comments: Vec::new(), depth: 0, floor: 0 }
    }

    /// The same, for a statement within this many lists and nodes.
    pub(super) fn at_depth(self, depth: usize) -> Self {
        Values { depth, floor: depth, ..self }
    }

    /// Reads the value of a statement.
    #[inline(always)]
    pub fn object(mut self, predicate: &Predicate<'_>, source: &Source<'a>) -> Result<Object<'a>, Diagnostic> {
        self.scope.note_use(predicate.iri, predicate.slot);
        let term = self.value(source, syntax(&predicate.datatypes)?, predicate.is_explicit)?;
        Ok(Object { term, parts: self.triples, comments: self.comments })
    }

    /// Keeps the comment `raw` for the part that comes next.
    pub(super) fn comment(&mut self, text: &'a str, raw: &RawBlock) -> Result<(), Diagnostic> {
        let gap = has_blank_line(&text[raw.end..raw.whole.end]);
        let hint = Hint::Comment { text: &text[raw.first_line.clone()][1..], gap };
        self.comments.push(Comment { place: self.triples.len(), hint });
        if raw.end > raw.first_line.end {
            return Err(Diagnostic::error("this line is indented deeper than the comment above it")
                .hint("give a comment the indent of the line below it")
                .at(raw.rest(text, raw.first_line.end)));
        }
        Ok(())
    }

    /// Lowers a value. `is_explicit` says that its datatypes were written out, and are no default.
    #[inline(always)]
    fn value(
        &mut self,
        source: &Source<'a>,
        syntax: ValueSyntax<'_>,
        is_explicit: bool,
    ) -> Result<Term<'a>, Diagnostic> {
        // A name on a line of its own is searched for slips.
        if !matches!(syntax, ValueSyntax::Link | ValueSyntax::Manchester) || source.starts_line() {
            return self.new_value(source, syntax, is_explicit);
        }
        match self.scope.recent.iri(&source.text[source.span.clone()]) {
            Some(iri) => Ok(Term::Iri(self.arena.alloc_str(iri))),
            None => self.new_name(source, syntax, is_explicit),
        }
    }

    /// Lowers a value that may be a name, and remembers it if it is a declared label or a prefixed name.
    fn new_name(
        &mut self,
        source: &Source<'a>,
        syntax: ValueSyntax<'_>,
        is_explicit: bool,
    ) -> Result<Term<'a>, Diagnostic> {
        // With these, a link and an expression can differ, or there can be a warning.
        const ODD: Bytes<4> = Bytes([*b"<<", *b"[[", *b",,", *b";;"]);
        let (name, before) = (&source.text[source.span.clone()], self.scope.unsettled());
        let term = self.new_value(source, syntax, is_explicit)?;
        if let Term::Iri(iri) = term
            && self.scope.unsettled() == before
            && !ODD.occurs_in(name)
        {
            self.scope.recent.insert(name, iri);
        }
        Ok(term)
    }

    fn new_value(
        &mut self,
        source: &Source<'a>,
        syntax: ValueSyntax<'_>,
        is_explicit: bool,
    ) -> Result<Term<'a>, Diagnostic> {
        if outline::is_node(source.text, source.span.clone(), syntax, self.scope) {
            return self.node(source).map_err(|problem| problem.at(source.span.clone()));
        }
        let outcome = match syntax {
            ValueSyntax::List(defaults) => self.list(source, defaults),
            ValueSyntax::Link if source.span.is_empty() => Err(Diagnostic::error("the value is missing")
                .hint("write a name after the colon, or indent statements below it to describe a new node")),
            _ if source.span.is_empty() => Err(Diagnostic::error("the value is missing")
                .hint("write it after the colon; empty text is `[PLAIN / Turtle]: \"\"`")),
            ValueSyntax::Text(datatype) => self.text(source, datatype, is_explicit),
            ValueSyntax::Link => self.link(source),
            ValueSyntax::Manchester => self.expression(source),
            ValueSyntax::Turtle(datatype) => self.turtle(source, datatype),
        };
        outcome.map_err(|problem| problem.at(source.span.clone()))
    }

    fn expression(&mut self, source: &Source<'a>) -> Result<Term<'a>, Diagnostic> {
        let expr = manchester::expression(source, self.scope, self.arena, self.events)
            .map_err(|problem| self.scope.unknown().unless_label(&source.text[source.span.clone()], problem))?;
        let place = self.triples.len();
        let term = Emitter { mint: &mut self.scope.mint, triples: &mut self.triples }.expression(&expr);
        // A name has no part that its comments could stand above, so they follow its statement.
        let has_parts = self.triples.len() > place;
        for text in manchester::comments(source, self.scope) {
            let hint = if has_parts { Hint::Comment { text, gap: false } } else { Hint::TrailingComment { text } };
            self.comments.push(Comment { place, hint });
        }
        Ok(term)
    }

    fn site(&self) -> Site<'_> {
        Site { scope: self.scope, predicate: self.predicate, is_item: self.depth > self.floor }
    }

    #[inline]
    fn text(&mut self, source: &Source<'a>, datatype: &Datatype, is_explicit: bool) -> Result<Term<'a>, Diagnostic> {
        let written = Literal { text: source.unindented(self.arena), tag: self.tag(datatype) };
        let mut literal = written;
        if self.scope.is_legacy() && !is_explicit && self.depth == 0 {
            literal = legacy::tagged(written, source, self.scope, self.arena)?;
        }
        let is_marked_as_text = is_explicit && literal.tag == Tag::Plain;
        if !is_marked_as_text {
            match self.site().text(literal, written.text, datatype, source) {
                Some(warning) => self.events.report(warning.at(source.span.clone())),
                None => self.events.typed_by_hand(literal, source.span.clone()),
            }
        }
        Ok(Term::Literal(literal))
    }

    #[inline]
    fn link(&mut self, source: &Source<'a>) -> Result<Term<'a>, Diagnostic> {
        let node = self.scope.node(source.text, source.span.clone(), Role::Value, self.arena).map_err(|problem| {
            let nesting = "the statements of a nested node start below the colon, and all have the same indent";
            problem.hint_each(source.text[source.span.clone()].contains(": ").then(|| nesting.into()))
        })?;
        if let Some(warning) = self.site().link(&source.text[source.span.clone()]) {
            self.events.report(warning.at(source.span.clone()));
        }
        if source.starts_line()
            && let Some(warning) = slips::glued_statement(&source.text[source.span.clone()], self.scope, "name")
        {
            self.events.report(warning.at(source.span.clone()));
        }
        Ok(node)
    }

    /// The tag of a literal with this datatype.
    #[inline]
    fn tag(&self, datatype: &Datatype) -> Tag<'a> {
        match datatype {
            Datatype::Plain | Datatype::Link => Tag::Plain,
            Datatype::Language(tag, direction) => Tag::Language(self.arena.alloc_str(tag), *direction),
            Datatype::Iri(iri) => Tag::datatype(self.arena.alloc_str(iri)),
        }
    }

    fn list(&mut self, source: &Source<'a>, defaults: &[Datatype]) -> Result<Term<'a>, Diagnostic> {
        if outline::is_too_deep(source.text, source.span.clone(), self.depth, self.scope) {
            return Err(self.scope.limits.too_deep());
        }
        let (mut head, mut last) = (Term::Iri(rdf::NIL), None);
        let mut placed = self.comments.len();
        for raw in RawBlock::items(source.text, source.span.clone()) {
            if outline::is_comment(source.text, &raw) {
                self.comment(source.text, &raw)?;
                continue;
            }
            let item = parser::item(source.text, &raw, self.scope.surroundings)?;
            let cell = self.scope.mint.fresh();
            match last.replace(cell) {
                Some(last) => self.triples.push(Triple { subject: last, predicate: rdf::REST, object: cell }),
                None => head = cell,
            }
            let first = self.triples.len();
            for comment in &mut self.comments[placed..] {
                comment.place = first;
            }
            self.triples.push(Triple { subject: cell, predicate: rdf::FIRST, object: cell });
            self.depth += 1;
            let outcome = self.item(&item, &Source::of_item(&item, &raw, source.text), defaults);
            self.depth -= 1;
            match outcome {
                Ok(object) => self.triples[first].object = object,
                // A bad item costs its `rdf:first`. Its cell stays, so the others keep their places.
                Err(problem) => {
                    self.triples.truncate(first);
                    self.events.report(problem.at(raw.first_line.clone()));
                }
            }
            placed = self.comments.len();
        }
        if let Some(last) = last {
            self.triples.push(Triple { subject: last, predicate: rdf::REST, object: Term::Iri(rdf::NIL) });
        }
        Ok(head)
    }

    fn item(&mut self, head: &Head, source: &Source<'a>, defaults: &[Datatype]) -> Result<Term<'a>, Diagnostic> {
        let own = datatypes(source.text, &head.datatypes, self.scope, self.arena)?;
        let datatypes = if own.is_empty() { defaults } else { &own };
        self.value(source, syntax(datatypes)?, !datatypes.is_empty())
    }

    fn turtle(&mut self, source: &Source<'a>, datatype: &Datatype) -> Result<Term<'a>, Diagnostic> {
        let (text, limits) = (source.unindented(self.arena), self.scope.limits);
        let place = |inner: Span| {
            if text.len() == source.span.len() {
                source.span.start + inner.start..source.span.start + inner.end
            } else {
                source.place(text, inner.start)..source.place(text, inner.end)
            }
        };
        // Repairs within the escape have their places in `text`, so they are reported apart from earlier ones.
        self.events.repaired(&self.scope.repairs);
        let term = escape::term(text, 0..text.len(), self.scope, &limits, self.arena);
        self.events.shifted(place, |events| events.repaired(&self.scope.repairs));
        let term = term.map_err(|problem| problem.map_span(place))?;
        let tag = self.tag(datatype);
        match (term, *datatype == Datatype::Link) {
            (Term::Literal(literal), false) if literal.tag == Tag::Plain => Ok(Term::literal(literal.text, tag)),
            (Term::Literal(literal), false) if tag == Tag::Plain || tag == literal.tag => Ok(term),
            (Term::Literal(_), _) => {
                Err(Diagnostic::error("this literal contradicts the datatype in the brackets")
                    .hint("use [PLAIN / Turtle]"))
            }
            (_, true) => Ok(term),
            (_, false) => {
                Err(Diagnostic::error("expected a quoted string")
                    .hint("for a name or a triple term, use [LINK / Turtle]"))
            }
        }
    }
}
