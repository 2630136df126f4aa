//! Reading pieces of an input ahead of their turns, so that several threads can share it.
//!
//! One reader, the leader, takes each piece in its turn. Meanwhile other threads lower later pieces against a snapshot
//! of it. The leader accepts such a guess if it is what it would have read itself.

use xlat_ir::blank::Mint;
use xlat_ir::{Blank, BlankId, Events, Findings, Names, Policy, Sink, Term};

use crate::howl::held::Backlog;
use crate::{Chunk, ReadOptions};

/// The reader of an input whose pieces may be guessed.
pub trait Leader: Send {
    /// What guesses start from.
    type Snapshot: Send + Sync;
    /// What one thread keeps from guess to guess.
    type Memory: Default;
    /// A piece that was lowered with no problem.
    type Guess;

    /// A reader at the start of an input.
    fn new(options: &ReadOptions) -> Self;

    /// The last place in `bytes` where a piece had best end, if one is found in the lines from `from` on. It is not 0.
    fn last_cut(bytes: &[u8], from: usize) -> Option<usize>;

    /// Reads as a [`Reader`](crate::Reader) does. The chunk `is_whole` if it ends at a [cut](Leader::last_cut).
    fn read(&mut self, chunk: Chunk<'_>, is_whole: bool, events: &mut Events<'_>) -> usize;

    /// A snapshot for the pieces that follow, unless they cannot be guessed. All text so far must have been consumed.
    fn freeze(&mut self) -> Option<Self::Snapshot>;

    /// Lowers `text` into `sink`, unless it needs the leader. It is the piece with this `number`, and ends at a cut.
    fn guess(
        snapshot: &Self::Snapshot,
        text: &str,
        number: u64,
        memory: &mut Self::Memory,
        sink: &mut dyn Sink,
        policy: Policy,
    ) -> Option<(Self::Guess, Findings)>;

    /// Whether `guess` was made from a snapshot that still holds.
    fn is_current(&self, guess: &Self::Guess) -> bool;

    /// Takes `guess` for the reading of the next piece, if it is right, and gives its blank nodes their numbers.
    fn accept(&mut self, guess: Self::Guess) -> Option<Numbering>;

    /// The names, if its format hands any on, and the backlogs that the input leaves.
    fn finish(self) -> (Option<Names>, Vec<Backlog>);
}

/// A guess cannot know how many blank nodes come before it, so it numbers its own provisionally, from here on.
const PROVISIONAL: u64 = 1 << 63;
/// How many provisional numbers each piece has.
const NODES_PER_PIECE: u64 = 1 << 36;

/// The true numbers of the blank nodes of a guess.
#[derive(Clone, Copy)]
pub struct Numbering(pub(crate) Mint);

impl Numbering {
    /// The mint for a guess at piece `number` of the input `scope`.
    pub(crate) fn provisional(scope: u32, number: u64) -> Mint {
        let mut mint = Mint::new(scope);
        mint.skip(PROVISIONAL + number % (PROVISIONAL / NODES_PER_PIECE - 1) * NODES_PER_PIECE);
        mint
    }

    /// How many nodes its guess made before `term`, if that is numbered provisionally.
    #[inline]
    pub fn index(term: &Term<'_>) -> Option<u64> {
        match term {
            Term::Blank(Blank { id: BlankId::Fresh(number), .. }) if *number > PROVISIONAL => {
                Some((number - 1) % NODES_PER_PIECE)
            }
            _ => None,
        }
    }

    /// The node with this index.
    #[inline]
    pub fn node(mut self, index: u64) -> Term<'static> {
        self.0.skip(index);
        self.0.fresh()
    }
}
