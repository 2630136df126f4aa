//! From the lines of a literal to its term.

use bumpalo::Bump;
use xlat_ir::conventions::knotlet::slips;
use xlat_ir::conventions::knotlet::text::{unescape, unescape_exact};
use xlat_ir::{Diagnostic, Events, Literal, OwnedTerm, Span, Tag, Term, language};

use super::parser::Resource;
use super::scope::Scope;
use crate::shared::outline::marks;

/// What the lines under a literal add to it.
#[derive(Default)]
pub struct Continuation {
    pub lines: Vec<Resource>,
    pub is_exact: bool,
}

/// The literal of `first` and the lines that continue it.
pub fn read(
    text: &str,
    first: &Resource,
    more: &Continuation,
    scope: &mut Scope,
    events: &mut Events<'_>,
) -> Result<OwnedTerm, Diagnostic> {
    let mut reader = Reader { text, scope, events };
    let value =
        if more.lines.is_empty() && !more.is_exact { reader.line(first, true)? } else { reader.all(first, more)? };
    if let (Term::Literal(literal), false) = (value.as_term(), more.is_exact) {
        events.typed_by_hand(literal, first.words.clone());
    }
    Ok(value)
}

struct Reader<'r, 's> {
    text: &'r str,
    scope: &'r mut Scope,
    events: &'r mut Events<'s>,
}

impl<'r> Reader<'r, '_> {
    /// The text of `line` as far as `end`, without the `>` and the blanks that are no part of it.
    fn body(&self, line: &Resource, end: usize) -> &'r str {
        let body = &self.text[line.words.start + 1..end];
        body.strip_prefix([' ', '\t']).unwrap_or(body).trim_end_matches([' ', '\t'])
    }

    /// Joins the lines. Any one of them may have the language or the datatype.
    fn all(&mut self, first: &Resource, more: &Continuation) -> Result<OwnedTerm, Diagnostic> {
        let (mut whole, mut tagged) = (String::new(), None::<OwnedTerm>);
        for (number, line) in std::iter::once(first).chain(&more.lines).enumerate() {
            let part = if more.is_exact { self.exact_line(line) } else { self.line(line, number == more.lines.len()) };
            let part = part.map_err(|problem| problem.at(line.words.clone()))?;
            let Term::Literal(Literal { text, tag }) = part.as_term() else { continue };
            if number > 0 {
                whole.push('\n');
            }
            whole.push_str(text);
            if tag == Tag::Plain {
                continue;
            }
            if tagged.as_ref().is_some_and(|earlier| tag_of(earlier) != tag) {
                return Err(Diagnostic::error("an earlier line of this literal has another language or datatype")
                    .hint("a `>` line under a literal continues its text; for a second value, indent it as the first")
                    .at(line.words.clone()));
            }
            tagged = Some(part);
        }
        Ok(Term::literal(&whole, tagged.as_ref().map_or(Tag::Plain, tag_of)).into())
    }

    /// The literal of one line. A misspelt language or datatype is looked for only if it `is_last`.
    fn line(&mut self, line: &Resource, is_last: bool) -> Result<OwnedTerm, Diagnostic> {
        let (mut tagged, mut end) = (None, line.words.end);
        if let Some(mark) = &line.mark {
            let (before, word) = (self.body(line, mark.start), &self.text[mark.start + 1..mark.end]);
            let outcome = self.scope.tagged(before, word, mark.clone(), self.events);
            tagged = outcome.map_err(|problem| plain_pipe(problem, mark))?;
            // An odd language has had its warning.
            if tagged.is_some() || marks::is_odd_language(word) {
                end = mark.start;
            }
        }
        if is_last && let Some(warning) = slips::in_literal(&self.text[line.words.start + 1..end], tagged.is_some()) {
            self.events.report(warning.at(line.words.clone()));
        }
        Ok(tagged.unwrap_or_else(|| Term::literal(&unescape(self.body(line, line.words.end)), Tag::Plain).into()))
    }

    /// The same under `|exact`, where nothing is a slip, and a last word with a pipe has to be a language or a datatype.
    fn exact_line(&mut self, line: &Resource) -> Result<OwnedTerm, Diagnostic> {
        let text = unescape_exact(self.body(line, line.mark.as_ref().map_or(line.words.end, |mark| mark.start)))?;
        let Some(mark) = &line.mark else { return Ok(Term::literal(&text, Tag::Plain).into()) };
        let (word, arena) = (&self.text[mark.start + 1..mark.end], Bump::new());
        let datatype = self.scope.identifier(word, mark, self.events).map_err(|problem| plain_pipe(problem, mark))?;
        let tag = match &datatype {
            Some(iri) => language::datatype(iri),
            None => self.scope.repairs.language(word, &arena, mark.clone()),
        };
        Ok(Term::literal(&text, tag.map_err(|problem| plain_pipe(problem, mark))?).into())
    }
}

fn plain_pipe(problem: Diagnostic, mark: &Span) -> Diagnostic {
    problem.hint("`\\|` is a plain pipe").at(mark.clone())
}

fn tag_of(term: &OwnedTerm) -> Tag<'_> {
    if let Term::Literal(literal) = term.as_term() { literal.tag } else { Tag::Plain }
}
