//! Reading HOWL or RDF/XML on several threads.
//!
//! Each thread takes the next piece, which runs from one subject to another, and lowers it to N-Quads as a guess.
//! Then it passes two turnstiles, in the order of the pieces. At the first the leader accepts the guess, or else reads
//! the piece as one thread would. At the second the lines are written. So the result is that of one thread.

mod draft;
mod pieces;

use std::sync::{Mutex, RwLock};
use std::thread;

use xlat_frontends::guessing::Leader;
use xlat_frontends::{Chunk, ReadOptions};
use xlat_ir::{Events, Findings, Policy, Position};

use self::draft::Draft;
use self::pieces::{Edge, Pieces};
use super::fanout::{Fanout, Need};
use super::feed::Remains;
use super::gate::{Gate, Rules};
use super::input::Opened;
use super::outlet::Outlet;
use super::reporter::Reporter;
use super::stop::Stop;
use super::turnstile::{Turn, Turnstile};
use super::window::{Text, retry_size};
use crate::host::stack;

/// A longer piece is not guessed, so that its output is never held whole.
const LONGEST_GUESS: usize = 2 << 20;
/// The most pieces that the leader reads alone after a guess has failed.
const LONGEST_PAUSE: u32 = 8;

/// Reads `input` into `gate`, which must not need the quads themselves, on this many threads.
pub fn read<L: Leader>(
    input: Opened<'_>,
    options: &ReadOptions,
    gate: &mut Gate<Fanout<'_>>,
    reporter: &mut Reporter,
    threads: usize,
) -> Result<Remains, Stop> {
    let lead =
        Lead { leader: L::new(options), start: input.start, unread: Vec::new(), wanted: 0, pause: Pause::default() };
    let workers = Workers {
        name: &input.name,
        policy: reporter.policy(),
        rules: gate.rules.clone(),
        need: gate.sink.need(),
        pieces: Mutex::new(Pieces::new(input.chunks, L::last_cut)),
        snapshot: RwLock::new(None),
        lead: Turnstile::new(lead),
        outlet: Turnstile::new(Outlet { reporter, gate, outcome: Ok(()) }),
    };
    thread::scope(|scope| {
        // If the system has no thread to spare, fewer do the work.
        for _ in 1..threads {
            _ = thread::Builder::new().stack_size(stack::size(&options.limits)).spawn_scoped(scope, || workers.work());
        }
        workers.work();
    });
    let Workers { snapshot, lead, outlet, .. } = workers;
    outlet.into_value().outcome?;
    drop(snapshot);
    let (names, backlogs) = lead.into_value().leader.finish();
    Ok(Remains { names, backlogs })
}

/// What the threads share.
struct Workers<'a, 'w, 'r, L: Leader> {
    name: &'a str,
    /// The policy at the start of the input.
    policy: Policy,
    rules: Rules,
    need: Need,
    pieces: Mutex<Pieces<'r>>,
    /// `None` while nothing is to be guessed. A thread holds it only while it guesses, and never while it waits.
    snapshot: RwLock<Option<L::Snapshot>>,
    lead: Turnstile<Lead<L>>,
    outlet: Turnstile<Outlet<'a, 'w>>,
}

/// What one piece hands to the next.
struct Lead<L> {
    leader: L,
    start: Position,
    /// The start of a block that the piece did not finish.
    unread: Vec<u8>,
    /// How long that must grow before it is tried again.
    wanted: usize,
    pause: Pause,
}

/// Guessing pauses after it has failed, and for longer if it fails again, since the leader must wait for it to end.
#[derive(Default)]
struct Pause {
    /// How many pieces are still to be read without a guess.
    left: u32,
    /// How long the next pause is.
    next: u32,
}

/// What one thread uses for every piece.
struct Scratch<L: Leader> {
    draft: Draft,
    memory: L::Memory,
}

struct Piece<'p> {
    number: u64,
    bytes: &'p [u8],
    edge: Edge,
}

/// What became of a piece ahead of its turn.
enum Attempt<'p, G> {
    /// There was no snapshot.
    NotMade,
    Failed,
    Guessed(Box<Guessed<'p, G>>),
}

struct Guessed<'p, G> {
    guess: G,
    text: &'p str,
    findings: Findings,
    quads: u64,
}

/// Wakes the other threads if this one stops, or panics, with its piece unfinished.
struct CloseOnDrop<'g, 'a, 'w, 'r, L: Leader>(Option<&'g Workers<'a, 'w, 'r, L>>);

impl<L: Leader> Drop for CloseOnDrop<'_, '_, '_, '_, L> {
    fn drop(&mut self) {
        if let Some(workers) = self.0 {
            // The outlet first: a thread may wait for it while it holds the lead.
            workers.outlet.close();
            workers.lead.close();
        }
    }
}

/// Its methods return `None` if reading has ended before the end of the input. The outlet then has the reason.
impl<L: Leader> Workers<'_, '_, '_, L> {
    fn work(&self) {
        let mut guard = CloseOnDrop(Some(self));
        if self.read_pieces().is_some() {
            guard.0 = None;
        }
    }

    fn read_pieces(&self) -> Option<()> {
        let (mut bytes, mut scratch) =
            (Vec::new(), Scratch { draft: Draft::new(self.need), memory: L::Memory::default() });
        loop {
            let next = self.pieces.lock().ok()?.next(&mut bytes);
            match next {
                Some((number, Ok(edge))) => self.read_piece(&Piece { number, bytes: &bytes, edge }, &mut scratch)?,
                Some((number, Err(error))) => {
                    self.outlet.wait(number)?.outcome = Err(Stop::unreadable(self.name, error));
                    return None;
                }
                None => return Some(()),
            }
        }
    }

    fn read_piece(&self, piece: &Piece<'_>, scratch: &mut Scratch<L>) -> Option<()> {
        let attempt = self.attempt(piece, scratch)?;
        let mut lead = self.lead.wait(piece.number)?;
        let attempt = match attempt {
            Attempt::Failed => Attempt::Failed,
            Attempt::Guessed(guessed) if lead.leader.is_current(&guessed.guess) => Attempt::Guessed(guessed),
            // To read it as the leader would make the next guess outdated too.
            Attempt::NotMade | Attempt::Guessed(_) => self.attempt(piece, scratch)?,
        };
        let Attempt::Guessed(guessed) = attempt else { return self.read_in_turn(piece, lead) };
        let Guessed { guess, text, findings, quads } = *guessed;
        let Some(numbering) = lead.leader.accept(guess) else { return self.read_in_turn(piece, lead) };
        let start = lead.start.clone();
        lead.start.advance(text);
        lead.pause = Pause::default();
        lead.pass();

        let lines = scratch.draft.lines(numbering);
        let mut outlet = self.outlet.wait(piece.number)?;
        outlet.gate.quads += quads;
        let io = outlet.gate.sink.append_lines(lines).err();
        self.report(outlet, Findings { io, ..findings }, &start, text)
    }

    fn attempt<'p>(
        &self,
        piece: &Piece<'p>,
        Scratch { draft, memory }: &mut Scratch<L>,
    ) -> Option<Attempt<'p, L::Guess>> {
        let snapshot = self.snapshot.read().ok()?;
        let Some(snapshot) = &*snapshot else { return Some(Attempt::NotMade) };
        let Text { chunk: text, fault, .. } = Text::decode(piece.bytes, true);
        if piece.edge != Edge::Cut || text.len() > LONGEST_GUESS || fault.is_some() {
            return Some(Attempt::Failed);
        }
        draft.clear();
        let mut gate = Gate::new(self.rules.clone(), draft);
        Some(match L::guess(snapshot, text, piece.number, memory, &mut gate, self.policy) {
            Some((guess, findings)) => Attempt::Guessed(Box::new(Guessed { guess, text, findings, quads: gate.quads })),
            None => Attempt::Failed,
        })
    }

    /// Has the leader read `piece` straight into the sink.
    fn read_in_turn(&self, piece: &Piece<'_>, mut turn: Turn<'_, Lead<L>>) -> Option<()> {
        let Lead { leader, start, unread, wanted, pause } = &mut *turn;
        if self.snapshot.write().ok()?.take().is_some() {
            *pause = Pause { left: pause.next, next: (2 * pause.next + 1).min(LONGEST_PAUSE) };
        }
        let mut outlet = self.outlet.wait(piece.number)?;
        unread.extend_from_slice(piece.bytes);
        if piece.edge != Edge::End && unread.len() <= *wanted {
            outlet.pass();
            turn.pass();
            return Some(());
        }

        let text = Text::decode(unread, piece.edge == Edge::End);
        let policy = outlet.reporter.policy();
        let mut events = Events::new(outlet.gate, policy);
        let is_whole = piece.edge == Edge::Cut && text.fault.is_none();
        let consumed = leader.read(Chunk { text: text.chunk, start, last: text.last }, is_whole, &mut events);
        if let Some(fault) = text.fault {
            events.abort(fault);
        }
        let findings = events.finish();
        let has_failed = policy.has_failed || findings.errors > 0;
        self.report(outlet, findings, start, text.valid)?;
        start.advance(&text.chunk[..consumed]);
        unread.drain(..consumed);
        *wanted = retry_size(unread.len());

        if pause.left > 0 {
            pause.left -= 1;
        } else if unread.is_empty() && !has_failed {
            *self.snapshot.write().ok()? = leader.freeze();
        }
        turn.pass();
        Some(())
    }

    /// Reports what was found in `text`, and lets the next piece write.
    fn report(
        &self,
        mut outlet: Turn<'_, Outlet<'_, '_>>,
        findings: Findings,
        start: &Position,
        text: &str,
    ) -> Option<()> {
        outlet.outcome = outlet.reporter.absorb(findings, self.name, start, text);
        if outlet.outcome.is_err() {
            return None;
        }
        outlet.pass();
        Some(())
    }
}
