//! A value that is indented statements, which describe a new blank node.

use xlat_ir::{Diagnostic, Term, Triple};

use super::blocks::RawBlock;
use super::focus::Focus;
use super::outline;
use super::predicate::Predicate;
use super::source::Source;
use super::values::Values;
use super::version::Version;

impl<'a> Values<'_, '_, 'a> {
    /// The node that `source` describes, which is `[]` or statements.
    pub(super) fn node(&mut self, source: &Source<'a>) -> Result<Term<'a>, Diagnostic> {
        if outline::is_too_deep(source.text, source.span.clone(), self.depth, self.scope) {
            return Err(self.scope.limits.too_deep());
        }
        let node = self.scope.mint.fresh();
        let mut focus = Focus::default();
        focus.set_subject(node);
        // Room for a usual node spares growing by steps.
        self.triples.reserve(7);
        let mut indent = None;
        for raw in outline::statements(source.text, source.span.clone()) {
            let outcome = if outline::is_comment(source.text, &raw) {
                self.comment(source.text, &raw)
            } else if *indent.get_or_insert(raw.indent) == raw.indent {
                self.statement(source.text, &raw, &mut focus)
            } else {
                focus.lose_statement(0);
                Err(Diagnostic::error("this line is indented less than the statements above it")
                    .hint("give all the statements of one node the same indent"))
            };
            // A bad statement costs itself and its annotations.
            if let Err(problem) = outcome {
                self.events.report(problem.at(raw.first_line.clone()));
            }
        }
        Ok(node)
    }

    fn statement(&mut self, text: &'a str, raw: &RawBlock, focus: &mut Focus) -> Result<(), Diagnostic> {
        let block = self.scope.heads.parse(text, raw, Version::Current);
        let (arrows, head) = block.and_then(outline::as_statement).inspect_err(|_| focus.lose_statements())?;
        let predicate = match Predicate::remembered(text, arrows, &head, self.scope, self.arena) {
            Ok(predicate) => predicate,
            Err(problem) => {
                focus.lose_line(arrows, head.mark(text));
                let is_item = &text[head.name] == "-";
                return Err(
                    problem.hint_each(is_item.then(|| "for a list, put [LINK / rdf:List] before the colon".into()))
                );
            }
        };
        focus.start_statement(predicate.verb())?;
        let source = Source::of_item(&head, raw, text);
        let object = Values::new(predicate.iri, self.scope, self.arena, self.events)
            .at_depth(self.depth + 1)
            .object(&predicate, &source)?;

        let triples = &mut self.triples;
        let stated = focus.state(predicate.verb(), object.term, &mut self.scope.mint, self.arena, |quad| {
            triples.push(Triple { subject: quad.subject, predicate: quad.predicate, object: quad.object });
        });
        if stated.is_none() {
            self.events.skip();
            return Ok(());
        }
        if raw.may_be_annotated(text) {
            focus.keep(predicate.verb(), object.term, &object.parts);
        }
        let first_part = self.triples.len();
        self.triples.extend_from_slice(&object.parts);
        for comment in object.comments {
            self.comments.push(comment.after(first_part));
        }
        if !matches!(object.term, Term::Literal(_)) {
            self.scope.note_link(predicate.iri, predicate.slot);
        }
        Ok(())
    }
}
