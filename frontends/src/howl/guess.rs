//! Reading a piece of HOWL ahead of its turn, so that several threads can share one input.
//!
//! A piece runs from one subject line to another. A *guess* lowers it against a snapshot of the names, and keeps apart
//! what it learns and which answers a statement before it could have changed. In its turn, the leader accepts the guess
//! if none has been; or else it reads the piece itself, as it does any with a declaration, a graph or a problem.

use std::mem;
use std::sync::Arc;

use memchr::{memchr2, memrchr, memrchr_iter};
use xlat_ir::conventions::howl::BLOCK_KEYWORDS;
use xlat_ir::iri::Base;
use xlat_ir::{Events, Findings, LabelOrigin, Limits, Names, OrderedSet, OwnedTerm, Policy, Sink};

use super::blocks::RawBlock;
use super::doubts::{Doubts, Question};
use super::focus::Focus;
use super::heads::text_of_head;
use super::held::Backlog;
use super::lexer::Token;
use super::parser::{self, Block};
use super::reader::Howl;
use super::recent::Recent;
use super::scope::{Frozen, MOST_PREDICATES, Scope};
use super::unknown::Surroundings;
use super::version::Version;
use crate::guessing::{Leader, Numbering};
use crate::{Chunk, ReadOptions, Reader};

/// Where the last subject line of `bytes` starts, among the lines after the first that end at or after `from`.
fn last_subject_line(bytes: &[u8], from: usize) -> Option<usize> {
    let mut tokens = Vec::new();
    for end in memrchr_iter(b'\n', &bytes[from..]) {
        let start = memrchr(b'\n', &bytes[..from + end])? + 1;
        if is_subject_line(&bytes[start..=from + end], &mut tokens) {
            return Some(start);
        }
    }
    None
}

/// Whether `bytes` start with a whole line that is a subject in version 0.3.
fn is_subject_line(bytes: &[u8], tokens: &mut Vec<Token>) -> bool {
    if bytes.first().is_none_or(u8::is_ascii_whitespace) {
        return false;
    }
    let line = &bytes[..memchr2(b'\n', b'\r', bytes).unwrap_or(bytes.len())];
    let Ok(line) = str::from_utf8(line) else { return false };
    // To look for a head first spares most lines the parser.
    text_of_head(line).is_none()
        && RawBlock::at(line, 0, true)
            .is_some_and(|raw| matches!(parser::block(line, &raw, Version::Current, tokens), Ok(Block::Subject(_))))
}

/// Whether `line` starts a block that changes the names or the graph.
fn has_keyword(line: &str) -> bool {
    line.starts_with(|first: char| first.is_ascii_uppercase())
        && BLOCK_KEYWORDS.iter().any(|keyword| {
            line.strip_prefix(keyword).is_some_and(|rest| !rest.starts_with(|next: char| next.is_alphanumeric()))
        })
}

/// What guesses start from.
pub struct Snapshot {
    edition: u64,
    frozen: Arc<Frozen>,
    scope: u32,
    base: Option<Base>,
    limits: Limits,
    focus: Focus,
}

/// What one thread keeps from guess to guess.
#[derive(Default)]
pub struct Memory {
    /// That of the snapshot which it holds for.
    edition: u64,
    recent: Recent,
}

/// A piece that was lowered with no problem, if nothing before it has changed what it asked about.
pub struct Guess {
    edition: u64,
    /// What it has learnt.
    names: Names,
    predicates: OrderedSet<Box<str>>,
    doubts: Doubts,
    /// How many blank nodes it has made.
    nodes: u64,
    surroundings: Surroundings,
}

/// The targets of the labels in `names` that are numbered provisionally.
fn provisional_targets(names: &mut Names) -> impl Iterator<Item = (u64, &mut OwnedTerm)> {
    let labels = names.labels.values_mut().chain(names.fallback_labels.values_mut());
    let targets = labels.flat_map(|label| {
        let rival = if let LabelOrigin::Ambiguous(rival) = &mut label.origin { Some(&mut **rival) } else { None };
        [&mut label.target].into_iter().chain(rival)
    });
    targets.filter_map(|target| Some((Numbering::index(&target.as_term())?, target)))
}

impl Snapshot {
    /// Lowers `text` into `sink`, unless it needs the leader. It is the piece with this `number`, and a subject line
    /// must follow it.
    fn guess(
        &self,
        text: &str,
        number: u64,
        memory: &mut Memory,
        sink: &mut dyn Sink,
        policy: Policy,
    ) -> Option<(Guess, Findings)> {
        if policy.mentions || !is_subject_line(text.as_bytes(), &mut Vec::new()) {
            return None;
        }
        let (mut howl, mut events, mut at) = (self.reader(number), Events::new(sink, policy), 0);
        if memory.edition == self.edition {
            howl.lowering.scope.recent = mem::take(&mut memory.recent);
        }
        while let Some(raw) = RawBlock::at(text, at, true) {
            if has_keyword(&text[raw.first_line.clone()]) {
                return None;
            }
            howl.block(text, &raw, 0, Version::Current, &mut events);
            if events.has_errors() || howl.holder.is_open() {
                return None;
            }
            at = raw.whole.end;
        }
        let findings = events.finish();
        let Scope { mut names, predicates, doubts, mut mint, surroundings, guessed_links, recent, .. } =
            howl.lowering.scope;
        *memory = Memory { edition: self.edition, recent };
        // A check knows a node by its number, which must be the same where a later piece names it by a label.
        let shares_nodes = policy.judges && provisional_targets(&mut names).next().is_some();
        if findings.warnings > 0 || shares_nodes || !guessed_links.is_empty() || names.linking.is_full() {
            return None;
        }
        names.linking.keep_new(&self.frozen.names.linking);
        let nodes = Numbering::index(&mint.fresh())?;
        Some((Guess { edition: self.edition, names, predicates, doubts, nodes, surroundings }, findings))
    }

    fn reader(&self, number: u64) -> Howl {
        let (scope, base, limits) = (self.scope, self.base.clone(), self.limits);
        let options = ReadOptions { scope, base, limits, waits_for_labels: true, ..ReadOptions::default() };
        let mut howl = Howl::new(Some(Version::Current), &options);
        howl.lowering.focus = self.focus.clone();
        let scope = &mut howl.lowering.scope;
        scope.frozen = Some(Arc::clone(&self.frozen));
        scope.doubts = Doubts::kept();
        scope.mint = Numbering::provisional(self.scope, number);
        // Its errors are never shown.
        scope.searches.set(0);
        howl
    }
}

/// The reader of an input whose pieces may be guessed. It takes each in its turn.
pub struct HowlLeader {
    /// While there is a snapshot, its scope has only what has been learnt since.
    howl: Howl,
    scope: u32,
    frozen: Option<Arc<Frozen>>,
    /// How many snapshots have been taken.
    edition: u64,
}

impl HowlLeader {
    /// Makes the names whole again.
    fn thaw(&mut self) {
        let Some(frozen) = self.frozen.take() else { return };
        let Frozen { names, predicates } = Arc::unwrap_or_clone(frozen);
        let scope = &mut self.howl.lowering.scope;
        let (later_names, later_predicates) =
            (mem::replace(&mut scope.names, names), mem::replace(&mut scope.predicates, predicates));
        self.append(later_names, later_predicates);
    }

    fn append(&mut self, names: Names, predicates: OrderedSet<Box<str>>) {
        let scope = &mut self.howl.lowering.scope;
        scope.names.append(names);
        scope.predicates.extend(predicates);
        scope.predicates.truncate(MOST_PREDICATES);
    }
}

impl Leader for HowlLeader {
    type Snapshot = Snapshot;
    type Memory = Memory;
    type Guess = Guess;

    fn new(options: &ReadOptions) -> Self {
        HowlLeader { howl: Howl::new(None, options), scope: options.scope, frozen: None, edition: 0 }
    }

    fn last_cut(bytes: &[u8], from: usize) -> Option<usize> {
        last_subject_line(bytes, from)
    }

    /// The snapshot should be dropped first, or else its names are copied.
    fn read(&mut self, chunk: Chunk<'_>, is_whole: bool, events: &mut Events<'_>) -> usize {
        self.thaw();
        let last = chunk.last || is_whole && self.howl.version.is_some();
        self.howl.read(Chunk { last, ..chunk }, events)
    }

    fn freeze(&mut self) -> Option<Snapshot> {
        self.thaw();
        let Howl { lowering, holder, version, .. } = &mut self.howl;
        if *version != Some(Version::Current) || holder.is_open() || !lowering.focus.has_graph() {
            return None;
        }
        let scope = &mut lowering.scope;
        let frozen =
            Arc::new(Frozen { names: mem::take(&mut scope.names), predicates: mem::take(&mut scope.predicates) });
        self.frozen = Some(Arc::clone(&frozen));
        self.edition += 1;
        let (base, focus) = (scope.base.clone(), lowering.focus.without_subject());
        Some(Snapshot { edition: self.edition, frozen, scope: self.scope, base, limits: scope.limits, focus })
    }

    fn guess(
        snapshot: &Snapshot,
        text: &str,
        number: u64,
        memory: &mut Memory,
        sink: &mut dyn Sink,
        policy: Policy,
    ) -> Option<(Guess, Findings)> {
        snapshot.guess(text, number, memory, sink, policy)
    }

    fn is_current(&self, guess: &Guess) -> bool {
        self.frozen.is_some() && guess.edition == self.edition
    }

    fn accept(&mut self, mut guess: Guess) -> Option<Numbering> {
        let Scope { names, predicates, guessed_links, mint, .. } = &self.howl.lowering.scope;
        let is_wrong = !self.is_current(&guess)
            || guess.doubts.any(Question::Label, |text| names.labels.contains_key(text))
            || guess.doubts.any(Question::Links, |iri| names.linking.has_shown(iri))
            || guess.doubts.any(Question::IsUsed, |iri| predicates.contains(iri))
            || guess.names.linking.data_properties().any(|iri| guessed_links.contains(iri));
        if is_wrong {
            return None;
        }
        let numbering = Numbering(*mint);
        for (index, target) in provisional_targets(&mut guess.names) {
            *target = numbering.node(index).into();
        }
        self.append(guess.names, guess.predicates);
        let lowering = &mut self.howl.lowering;
        lowering.scope.mint.skip(guess.nodes);
        lowering.scope.surroundings = guess.surroundings;
        lowering.focus.lose_subject();
        Some(numbering)
    }

    fn finish(mut self) -> (Option<Names>, Vec<Backlog>) {
        self.thaw();
        let backlogs = self.howl.take_backlogs();
        (Some(self.howl.lowering.scope.names), backlogs)
    }
}
