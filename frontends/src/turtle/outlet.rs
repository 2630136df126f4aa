//! Where the triples and comments of the Turtle family go.

use xlat_ir::{Events, Hint, Quad, Term};

use super::held::{Held, Placed};
use super::remarks::{Comment, Follows};
use crate::shared::flawed::{holds_bad_term, is_bad};

/// Sends quads, each after the comments that stand before it.
pub struct Outlet<'l, 'a, 's> {
    pub text: &'a str,
    /// The comments that are yet to be sent.
    pub comments: &'a [Comment],
    /// Where the token ends that gave the last quad or subject.
    pub sent_to: u32,
    pub events: &'l mut Events<'s>,
}

impl Outlet<'_, '_, '_> {
    #[inline]
    pub fn send<'t>(&mut self, held: &Held<'t>, graph: Option<Term<'t>>) {
        for placed in &held.triples {
            self.send_one(held, placed, graph);
        }
    }

    #[inline(always)]
    fn send_one<'t>(&mut self, held: &Held<'t>, placed: &Placed<'t>, graph: Option<Term<'t>>) {
        let Placed { subject, predicate, object, token } = *placed;
        self.comments_before(token.start);
        let quad = Quad { subject: held.term(subject), predicate, object: held.term(object), graph };
        self.events.quad(&quad, token.span());
        self.sent_to = token.end;
    }

    /// Sends the quads that hold no bad term, and counts the others.
    #[cold]
    pub fn send_good<'t>(&mut self, held: &Held<'t>, graph: Option<Term<'t>>) {
        for placed in &held.triples {
            if graph.is_some_and(is_bad) || holds_bad_term(&held.triple(placed)) {
                self.events.skip();
            } else {
                self.send_one(held, placed, graph);
            }
        }
    }

    #[inline]
    pub fn comments_before(&mut self, offset: u32) {
        while let [comment, rest @ ..] = self.comments
            && comment.turn < offset as usize
        {
            self.comment(comment);
            self.comments = rest;
        }
    }

    fn comment(&mut self, comment: &Comment) {
        let text = self.text[comment.span.clone()][1..].trim_end();
        let is_trailing = match comment.follows {
            Follows::Nothing => false,
            Follows::End => true,
            // After a predicate that starts its line, it is about the statement that is still to come.
            Follows::Term => {
                self.text.get(self.sent_to as usize..comment.span.start).is_some_and(|it| !it.contains(['\n', '\r']))
            }
        };
        self.events.hint(if is_trailing {
            Hint::TrailingComment { text }
        } else {
            Hint::Comment { text, gap: comment.gap }
        });
    }
}
