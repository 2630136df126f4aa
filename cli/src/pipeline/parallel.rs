//! Reading the Turtle family on several threads.
//!
//! Each thread takes the next chunk and parses it on the guess that it starts between two statements. Then it passes
//! two turnstiles, in the order of the chunks. At the first it learns whether the guess was right, parses again if it
//! was not, and hands on the scope for the next chunk. At the second it writes. So the result is that of one thread.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::{mem, thread};

use xlat_frontends::turtle::{Dialect, Edges, Scope, Syntax};
use xlat_frontends::{Chunk, ReadOptions};
use xlat_ir::{Events, Findings, Limits, Policy, Position};

use super::ahead::{Ahead, Form};
use super::chunks::Chunks;
use super::fanout::Fanout;
use super::gate::{Gate, Rules};
use super::input::Opened;
use super::outlet::Outlet;
use super::reporter::Reporter;
use super::stop::Stop;
use super::turnstile::{Turn, Turnstile};
use super::window::{Text, retry_size};
use crate::host::stack;

/// The output of a longer window goes straight to the sink, so that it is never held whole.
const MAX_BUFFERED: usize = 1 << 20;

/// Reads `input` into `gate` on this many threads.
pub fn read(
    input: Opened<'_>,
    dialect: Dialect,
    options: &ReadOptions,
    gate: &mut Gate<Fanout<'_>>,
    reporter: &mut Reporter,
    threads: usize,
) -> Result<(), Stop> {
    let handover = Handover { scope: Scope::new(dialect, options), start: input.start, unread: Vec::new(), wanted: 0 };
    let workers = Workers {
        name: &input.name,
        dialect,
        limits: options.limits,
        policy: reporter.policy(),
        rules: gate.rules.clone(),
        form: Form::serving(gate),
        is_in_long_statement: AtomicBool::new(false),
        supply: Mutex::new(Supply { chunks: input.chunks, next: Some(0), starts_line: true }),
        handover: Turnstile::new(handover),
        outlet: Turnstile::new(Outlet { reporter, gate, outcome: Ok(()) }),
    };
    thread::scope(|scope| {
        for _ in 1..threads {
            // If the system has no thread to spare, fewer do the work.
            _ = thread::Builder::new().stack_size(stack::size(&workers.limits)).spawn_scoped(scope, || workers.work());
        }
        workers.work();
    });
    workers.outlet.into_value().outcome
}

/// What the threads share.
struct Workers<'a, 'w, 'r> {
    name: &'a str,
    dialect: Dialect,
    limits: Limits,
    /// The policy at the start of the input.
    policy: Policy,
    rules: Rules,
    /// What chunks are lowered to ahead of their turns, if they can be.
    form: Option<Form>,
    /// Whether guessing is pointless just now.
    is_in_long_statement: AtomicBool,
    supply: Mutex<Supply<'r>>,
    handover: Turnstile<Handover>,
    outlet: Turnstile<Outlet<'a, 'w>>,
}

/// The input, and what is known about its next chunk.
struct Supply<'r> {
    chunks: Chunks<'r>,
    /// Its number; `None` after the last.
    next: Option<u64>,
    starts_line: bool,
}

/// What is known about a chunk when a thread takes it.
#[derive(Clone, Copy)]
struct Ticket {
    number: u64,
    starts_line: bool,
    last: bool,
}

/// What one chunk hands to the next.
struct Handover {
    scope: Scope,
    start: Position,
    /// The start of a statement that the chunk did not finish.
    unread: Vec<u8>,
    /// How long that must grow before it is tried again.
    wanted: usize,
}

/// The buffers of one thread.
struct Scratch {
    window: Vec<u8>,
    syntax: Syntax,
    ahead: Option<Ahead>,
}

/// A parsed chunk whose place in the input is known.
struct Parsed<'p> {
    number: u64,
    text: &'p Text<'p>,
    start: Position,
    syntax: &'p mut Syntax,
}

/// A chunk that was lowered ahead of its turn.
struct Buffered<'b> {
    findings: Findings,
    ahead: &'b mut Ahead,
}

/// Reading has ended before the end of the input. The outlet has the reason.
struct Stopped;

/// Wakes the other threads if this one stops, or panics, with its chunk unfinished.
struct WakeOnDrop<'w, 'a, 'o> {
    handover: &'w Turnstile<Handover>,
    outlet: &'w Turnstile<Outlet<'a, 'o>>,
    is_finished: bool,
}

impl Drop for WakeOnDrop<'_, '_, '_> {
    fn drop(&mut self) {
        if !self.is_finished {
            self.handover.close();
            self.outlet.close();
        }
    }
}

impl Workers<'_, '_, '_> {
    fn work(&self) {
        let mut guard = WakeOnDrop { handover: &self.handover, outlet: &self.outlet, is_finished: false };
        guard.is_finished = self.read_chunks().is_ok();
    }

    fn read_chunks(&self) -> Result<(), Stopped> {
        let ahead = self.form.map(|form| Ahead::new(form, self.rules.clone()));
        let mut scratch = Scratch { window: Vec::new(), syntax: Syntax::default(), ahead };
        while let Some(ticket) = self.take_chunk(&mut scratch.window)? {
            self.read_chunk(ticket, &mut scratch)?;
        }
        Ok(())
    }

    /// Puts the next chunk in `window`, unless there is none.
    fn take_chunk(&self, window: &mut Vec<u8>) -> Result<Option<Ticket>, Stopped> {
        let mut supply = self.supply.lock().map_err(|_| Stopped)?;
        let Some(number) = supply.next.take() else { return Ok(None) };
        window.clear();
        match supply.chunks.next(window) {
            Ok(last) => {
                supply.next = if last { None } else { Some(number + 1) };
                let starts_line = mem::replace(&mut supply.starts_line, window.ends_with(b"\n"));
                Ok(Some(Ticket { number, starts_line, last }))
            }
            Err(error) => {
                drop(supply);
                self.outlet.wait(number).ok_or(Stopped)?.outcome = Err(Stop::unreadable(self.name, error));
                Err(Stopped)
            }
        }
    }

    fn read_chunk(&self, ticket: Ticket, Scratch { window, syntax, ahead }: &mut Scratch) -> Result<(), Stopped> {
        let mut guess = None;
        if !self.is_in_long_statement.load(Ordering::Relaxed) {
            let text = Text::decode(window, ticket.last);
            let edges = Edges { starts_line: ticket.starts_line, last: text.last };
            syntax.parse(text.chunk, edges, self.dialect, &self.limits);
            guess = Some(text);
        }

        let mut handover = self.handover.wait(ticket.number).ok_or(Stopped)?;
        let is_right = handover.unread.is_empty() && handover.start.starts_line() == ticket.starts_line;
        let joined;
        let text = match guess {
            Some(text) if is_right => text,
            _ => {
                handover.unread.extend_from_slice(window);
                if !self.parse_unread(&mut handover, syntax, ticket.last) {
                    handover.pass();
                    self.outlet.wait(ticket.number).ok_or(Stopped)?.pass();
                    return Ok(());
                }
                joined = mem::take(&mut handover.unread);
                Text::decode(&joined, ticket.last)
            }
        };
        let start = handover.start.clone();
        handover.start.advance(&text.chunk[..syntax.consumed()]);
        handover.unread.extend_from_slice(&text.valid.as_bytes()[syntax.consumed()..]);
        handover.wanted = retry_size(handover.unread.len());
        self.hand_on_and_write(handover, Parsed { number: ticket.number, text: &text, start, syntax }, ahead.as_mut())
    }

    /// Parses what is unread if it has grown enough, and says whether that gave anything to lower.
    fn parse_unread(&self, handover: &mut Handover, syntax: &mut Syntax, last: bool) -> bool {
        if handover.unread.len() <= handover.wanted && !last {
            return false;
        }
        let text = Text::decode(&handover.unread, last);
        let edges = Edges { starts_line: handover.start.starts_line(), last: text.last };
        syntax.parse(text.chunk, edges, self.dialect, &self.limits);
        let is_stuck = syntax.is_empty() && !last && text.fault.is_none();
        self.is_in_long_statement.store(is_stuck, Ordering::Relaxed);
        if is_stuck {
            handover.wanted = retry_size(handover.unread.len());
        }
        !is_stuck
    }

    /// Gives the next chunk its scope as early as can be, and writes this one.
    fn hand_on_and_write(
        &self,
        mut handover: Turn<'_, Handover>,
        mut parsed: Parsed<'_>,
        ahead: Option<&mut Ahead>,
    ) -> Result<(), Stopped> {
        let chunk = Chunk { text: parsed.text.chunk, start: &parsed.start, last: parsed.text.last };
        let Some(next) = handover.scope.after(parsed.syntax, chunk) else {
            // The scope is too large to copy, so the next chunk waits for this one.
            self.write(&mut parsed, &mut handover.scope, None)?;
            handover.pass();
            return Ok(());
        };
        let mut scope = mem::replace(&mut handover.scope, next);
        handover.pass();
        let buffered = ahead.and_then(|ahead| self.buffer(&mut parsed, &scope, ahead));
        self.write(&mut parsed, &mut scope, buffered)
    }

    /// Lowers a chunk ahead of its turn, unless it is too long or has an effect whose order counts.
    fn buffer<'b>(&self, parsed: &mut Parsed<'_>, scope: &Scope, ahead: &'b mut Ahead) -> Option<Buffered<'b>> {
        if parsed.text.chunk.len() > MAX_BUFFERED || scope.records_references(parsed.syntax, parsed.text.chunk) {
            return None;
        }
        let findings = parsed.lower(&mut scope.clone(), Events::new(ahead.start(), self.policy));
        Some(Buffered { findings, ahead })
    }

    /// Writes a chunk in its turn, from its buffer if it has one that is still right.
    fn write(&self, parsed: &mut Parsed<'_>, scope: &mut Scope, buffered: Option<Buffered<'_>>) -> Result<(), Stopped> {
        let mut turn = self.outlet.wait(parsed.number).ok_or(Stopped)?;
        let Outlet { reporter, gate, outcome } = &mut *turn;
        let policy = reporter.policy();
        let appended = match buffered {
            Some(Buffered { findings, ahead }) if policy.has_failed == self.policy.has_failed => {
                ahead.append_to(gate, findings)
            }
            _ => None,
        };
        let findings = appended.unwrap_or_else(|| parsed.lower(scope, Events::new(*gate, policy)));
        *outcome = reporter.absorb(findings, self.name, &parsed.start, parsed.text.valid);
        if outcome.is_err() {
            return Err(Stopped);
        }
        turn.pass();
        Ok(())
    }
}

impl Parsed<'_> {
    fn lower(&mut self, scope: &mut Scope, mut events: Events<'_>) -> Findings {
        scope.lower(
            self.syntax,
            Chunk { text: self.text.chunk, start: &self.start, last: self.text.last },
            &mut events,
        );
        if let Some(fault) = &self.text.fault {
            events.abort(fault.clone());
        }
        events.finish()
    }
}
