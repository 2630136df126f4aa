//! A piece of a dataset that is collected apart from it, so that several threads can share the work.

use super::terms::Terms;
use super::{CAPACITY, Dataset, QuadIds, TermId};
use crate::{Fault, Hint, Quad, Sink, Spool};

/// The quads and hints of one chunk, with a small table of their terms. Appending it looks each term up only once, and
/// leaves a dataset just as taking them one by one would.
#[derive(Default)]
pub struct Piece {
    terms: Terms,
    /// With any repeats.
    quads: Vec<QuadIds>,
    /// Each hint, after how many quads it came.
    hints: Vec<(usize, Mark)>,
    /// The hints that are [`Mark::Spooled`], with a gap after each.
    spool: Spool,
    /// That of the last quad or hint.
    subject: Option<TermId>,
}

enum Mark {
    TopLevel { graph: Option<TermId>, subject: TermId },
    Spooled,
}

impl Piece {
    /// Empties it, and keeps its room.
    pub fn clear(&mut self) {
        self.terms.clear();
        self.quads.clear();
        self.hints.clear();
        self.spool = Spool::default();
        self.subject = None;
    }
}

impl Sink for Piece {
    fn quad(&mut self, quad: &Quad<'_>) -> Result<(), Fault> {
        let graph = self.quads.last().and_then(|last| last.graph);
        let quad = self.terms.intern_quad(quad, self.subject, graph);
        self.subject = Some(quad.subject);
        self.quads.push(quad);
        Ok(())
    }

    fn hint(&mut self, hint: Hint<'_>) {
        let mark = match hint {
            Hint::TopLevel { subject, graph } => {
                let graph = graph.map(|graph| self.terms.intern(&graph));
                let subject = self.terms.intern_likely(&subject, self.subject);
                self.subject = Some(subject);
                Mark::TopLevel { graph, subject }
            }
            // A dataset has no use for these.
            Hint::Block(_) | Hint::Gap { .. } => return,
            _ => {
                if let Hint::Label { target, .. } = &hint {
                    // It keeps its place in the order of the terms.
                    self.terms.intern(target);
                }
                self.spool.hint(hint);
                self.spool.hint(Hint::Gap { shares_nodes: false });
                Mark::Spooled
            }
        };
        self.hints.push((self.quads.len(), mark));
    }
}

#[doc(hidden)]
impl Dataset {
    pub fn has_room_for(&self, piece: &Piece) -> bool {
        (self.terms.len() + piece.terms.len()).max(self.quads.len() + piece.quads.len()) < CAPACITY
    }

    /// Takes what `piece` has collected, for which it must have room. The piece must then be cleared.
    pub fn append(&mut self, piece: &mut Piece) {
        self.triple_terms.take();
        let ids = self.terms.intern_all(&piece.terms);
        let mut taken = 0;
        for (before, mark) in &piece.hints {
            self.append_quads(&piece.quads[taken..*before], &ids);
            taken = *before;
            match mark {
                Mark::TopLevel { graph, subject } => {
                    let graph = graph.map(|graph| ids[graph.index()]);
                    self.notes.record_top_level(graph, ids[subject.index()], self.quads.len() as u32);
                }
                // Only a quad can be refused, and the spool has none.
                Mark::Spooled => _ = piece.spool.play(self),
            }
        }
        self.append_quads(&piece.quads[taken..], &ids);
    }

    fn append_quads(&mut self, quads: &[QuadIds], ids: &[TermId]) {
        for quad in quads {
            let at = self.quads.insert(QuadIds {
                subject: ids[quad.subject.index()],
                predicate: ids[quad.predicate.index()],
                object: ids[quad.object.index()],
                graph: quad.graph.map(|graph| ids[graph.index()]),
            });
            self.took(at);
        }
    }
}
