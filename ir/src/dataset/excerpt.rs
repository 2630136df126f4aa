//! Copying a part of a dataset, with the hints that belong to that part.

use bumpalo::Bump;

use super::{Anchor, Dataset, Description, PendingComments, StatedByQuad};
use crate::{Hint, Sink};

/// Some or all of the quads of one description.
pub struct Passage {
    /// The description.
    pub of: Description,
    /// The positions of the quads.
    pub positions: Vec<u32>,
    /// Whether the comments about the subject and these quads go with them.
    pub has_comments: bool,
}

#[doc(hidden)]
impl Dataset {
    /// A dataset of `passages`, in their order, with all declarations. Comments about the whole file stay behind.
    pub fn excerpt(&self, passages: impl IntoIterator<Item = Passage>) -> Dataset {
        let (mut out, mut arena) = (Dataset::new(), Bump::new());
        let (mut comments, mut no_comments) = (PendingComments::new(self), PendingComments::default());
        self.replay_declarations(&mut no_comments, &mut out);
        let stated = StatedByQuad::new(self);
        for Passage { of: Description { graph, subject, top_level, .. }, positions, has_comments } in passages {
            arena.reset();
            let comments = if has_comments { &mut comments } else { &mut no_comments };
            if top_level {
                comments.send(Anchor::Subject(graph, subject), &mut out);
                let name = graph.map(|graph| self.term(graph, &arena));
                out.hint(Hint::TopLevel { subject: self.term(subject, &arena), graph: name });
                comments.send_after(Anchor::Subject(graph, subject), &mut out);
            }
            for position in positions {
                comments.send(Anchor::Quad(position), &mut out);
                let quad = self.resolve(self.quads[position as usize], &arena);
                // It cannot be refused: there are no more quads and terms than this dataset holds.
                _ = out.quad(&quad);
                stated.send(position, &quad, &mut out);
                comments.send_after(Anchor::Quad(position), &mut out);
            }
        }
        out
    }
}
