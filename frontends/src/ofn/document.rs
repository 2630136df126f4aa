//! The grammar of a whole document, whose tokens are statements. Each method is named for its production in
//! "OWL 2 Structural Specification and Functional-Style Syntax".
//!
//! A bad statement is reported, and reading goes on with the next. An error that a method returns is fatal.

use bumpalo::Bump;
use xlat_ir::conventions::ofn::{is_made_up, says_no_header};
use xlat_ir::{Diagnostic, Events, Term};

use super::lexer::{Kind, Token};
use super::lower::Lowering;
use super::statements::{Problem, Statements, starts_ontology};
use crate::ReadOptions;
use crate::shared::lines::comment_hint;
use crate::shared::ontology::Ontology;
use crate::shared::token::tokens;

/// Reads `text`, and hands each of its statements to `lowering`.
pub fn read<'a>(
    text: &'a str,
    options: &'a ReadOptions,
    lowering: &mut Lowering<'a>,
    events: &mut Events<'_>,
) -> Result<(), Diagnostic> {
    let (limits, ontology) = (&options.limits, Ontology::new(options.scope));
    let statements = Statements { text, tokens: tokens(text, 0..text.len()).peekable(), limits, comments: Vec::new() };
    Document { text, statements, statement: Vec::new(), arena: Bump::new(), lowering, ontology, events }
        .ontology_document()
}

struct Document<'a, 'd, 's, I: Iterator<Item = Token>> {
    text: &'a str,
    statements: Statements<'a, I>,
    /// The tokens of the current statement.
    statement: Vec<Token>,
    /// The texts that lowering it makes.
    arena: Bump,
    lowering: &'d mut Lowering<'a>,
    ontology: Ontology,
    events: &'d mut Events<'s>,
}

impl<I: Iterator<Item = Token>> Document<'_, '_, '_, I> {
    /// `ontologyDocument ::= prefixDeclaration* Ontology`
    fn ontology_document(&mut self) -> Result<(), Diagnostic> {
        while let Some(first) = self.next_statement_or_comment()? {
            match first.kind {
                Kind::Comment if says_no_header(first.text(self.text)) => self.ontology.forgo_header(),
                Kind::Comment => self.comment(first),
                _ if starts_ontology(&self.statement, self.text) => {
                    self.ontology(first)?;
                    return self.end();
                }
                _ => self.prefix_declaration(),
            }
        }
        if self.events.is_closed() || self.events.has_errors() {
            return Ok(());
        }
        let end = self.text.trim_end().len();
        Err(Diagnostic::error("expected `Ontology(`, but the file ends here").at(end..end))
    }

    /// `prefixDeclaration ::= 'Prefix' '(' prefixName '=' fullIRI ')'`
    fn prefix_declaration(&mut self) {
        if let Err(problem) = self.lowering.prefix(&self.statement, &self.arena, self.events) {
            self.events.report(problem);
        }
    }

    /// `Ontology ::= 'Ontology' '(' (ontologyIRI versionIRI?)? member* ')'`, after its `keyword` and its bracket
    fn ontology(&mut self, keyword: Token) -> Result<(), Diagnostic> {
        let mut next = self.next_statement()?;
        if let Some(iri) = next
            && iri.kind.is_iri()
        {
            self.ontology_iri(iri);
            next = self.next_statement()?;
            if next.is_some_and(|first| first.kind.is_iri()) {
                self.version_iri(keyword);
                next = self.next_statement()?;
            }
        }
        while let Some(first) = next {
            if first.kind == Kind::Close {
                self.ontology.imply_header(keyword.span(), self.events);
                return Ok(());
            }
            self.member(first, keyword);
            next = self.next_statement()?;
        }
        if self.events.is_closed() {
            return Ok(());
        }
        Err(Diagnostic::error("the bracket of this Ontology is not closed")
            .hint("add `)` at the end; or was the file cut short?")
            .at(keyword.span()))
    }

    /// `ontologyIRI ::= IRI`
    fn ontology_iri(&mut self, iri: Token) {
        match self.lowering.terms(&self.arena).iri(iri) {
            Ok(name) => self.ontology.state_header(Term::Iri(name), iri.span(), self.events),
            Err(problem) => self.events.report(problem),
        }
    }

    /// `versionIRI ::= IRI`
    fn version_iri(&mut self, keyword: Token) {
        self.ontology.imply_header(keyword.span(), self.events);
        if let Err(problem) = self.lowering.version(&self.statement, &self.ontology, &self.arena, self.events) {
            self.events.report(problem);
        }
    }

    /// `member ::= Import | Annotation | Axiom`. The specification wants them in this order, and xlat takes any.
    fn member(&mut self, first: Token, keyword: Token) {
        self.ontology.prepare_for(first.text(self.text), keyword.span(), self.events);
        if let Err(problem) = self.lowering.member(&self.statement, &mut self.ontology, &self.arena, self.events) {
            self.events.report(problem);
        }
    }

    /// Only comments can follow the ontology.
    fn end(&mut self) -> Result<(), Diagnostic> {
        let Some(first) = self.next_statement()? else { return Ok(()) };
        Err(Diagnostic::error("this stands after the end of the ontology")
            .hint("look for one `)` too many before it")
            .at(first.span()))
    }

    fn comment(&mut self, comment: Token) {
        if !is_made_up(&comment.text(self.text)[1..]) {
            self.events.hint(comment_hint(self.text, comment.span(), true));
        }
    }

    /// Moves to the next statement, and returns its first token. The comments before and in it are passed on.
    fn next_statement(&mut self) -> Result<Option<Token>, Diagnostic> {
        loop {
            match self.next_statement_or_comment()? {
                Some(first) if first.kind == Kind::Comment => self.comment(first),
                next => {
                    for comment in self.statements.comments.drain(..) {
                        self.events.hint(comment_hint(self.text, comment.span(), false));
                    }
                    return Ok(next);
                }
            }
        }
    }

    /// Moves to the next statement or comment, and returns its first token, unless the text or the reading is over.
    fn next_statement_or_comment(&mut self) -> Result<Option<Token>, Diagnostic> {
        self.events.repaired(&self.lowering.repairs);
        self.arena.reset();
        while !self.events.is_closed() {
            match self.statements.next(&mut self.statement) {
                Ok(()) => return Ok(self.statement.first().copied()),
                Err(Problem::Bad(problem)) => self.events.report(problem),
                Err(Problem::Fatal(problem)) => return Err(problem),
            }
        }
        Ok(None)
    }
}
