//! Reading again what was held back, once all inputs have been read.
//!
//! Only then is it known whether a label has one subject, and whether a `skos:prefLabel` is the last resort for it.

use std::sync::Arc;

use bumpalo::Bump;
use xlat_ir::{Dataset, Events, LabelOrigin, Names, Policy};

use super::blocks::RawBlock;
use super::cell;
use super::held::{Backlog, Ground, Held, Part};
use super::lower::Lowering;
use super::parser::Block;
use super::reader::Blocks;
use super::version::Version;
use crate::ReadOptions;

/// What waits may assert labels, for which more waits above it. Each step of such a chain takes a rehearsal.
const MOST_REHEARSALS: usize = 32;

/// Reads what was held back.
pub struct Settler {
    lowering: Lowering,
    blocks: Blocks,
    arena: Bump,
    ground: Option<Arc<Ground>>,
    /// How many of the changes of the current backlog are in force.
    changes: usize,
    /// Whether it only looks for labels.
    is_rehearsing: bool,
}

impl Settler {
    /// A settler of `backlogs`, which are all those of a run. `options` has the names at its end.
    pub fn new(backlogs: &[&Backlog], options: &ReadOptions) -> Self {
        let mut lowering = Lowering::new(options);
        lowering.scope.names.held_labels.clear();
        let (blocks, arena) = (Blocks::default(), Bump::new());
        let mut settler = Settler { lowering, blocks, arena, ground: None, changes: 0, is_rehearsing: true };
        for _ in 0..MOST_REHEARSALS {
            if !settler.rehearse(backlogs) && !settler.fall_back() {
                break;
            }
        }
        settler.is_rehearsing = false;
        settler.rewind(backlogs);
        settler
    }

    /// Reads all of `backlogs` with no output, and says whether that gave a new label.
    fn rehearse(&mut self, backlogs: &[&Backlog]) -> bool {
        let known = self.lowering.scope.names.labels.len();
        let mut nowhere = Dataset::new();
        let mut events = Events::new(&mut nowhere, Policy { has_failed: true, ..Policy::plain(usize::MAX) });
        self.rewind(backlogs);
        for backlog in backlogs {
            for held in &backlog.held {
                let trial = events.start_trial();
                self.read(backlog, held, &mut events);
                events.undo(trial);
            }
            self.end(backlog);
        }
        self.lowering.scope.names.labels.len() > known
    }

    /// Lets each `skos:prefLabel` and the like serve where there is no label, and says whether one is new.
    fn fall_back(&mut self) -> bool {
        let scope = &mut self.lowering.scope;
        let known = scope.fallbacks.len();
        for (text, label) in &scope.names.fallback_labels {
            let has_become_ambiguous =
                matches!(label.origin, LabelOrigin::Ambiguous(_)) && scope.fallbacks.contains(text);
            if has_become_ambiguous || !scope.names.labels.contains_key(text) {
                scope.names.labels.insert(text.clone(), label.clone());
                scope.fallbacks.insert(text.clone());
            }
        }
        scope.fallbacks.len() > known
    }

    /// Takes the labels back to where the first of `backlogs` starts.
    fn rewind(&mut self, backlogs: &[&Backlog]) {
        self.ground = None;
        for change in backlogs.iter().flat_map(|backlog| &backlog.changes).rev() {
            change.undo(&mut self.lowering.scope.names);
        }
    }

    /// Puts the first `count` changes of `backlog` in force.
    fn advance(&mut self, backlog: &Backlog, count: usize) {
        for change in &backlog.changes[self.changes..count] {
            change.redo(&mut self.lowering.scope.names);
            self.lowering.scope.forget_meanings();
        }
        self.changes = count;
    }

    /// Goes on to the backlog after `backlog`.
    pub fn end(&mut self, backlog: &Backlog) {
        self.advance(backlog, backlog.changes.len());
        self.changes = 0;
        self.lowering.scope.searches.set(self.lowering.scope.limits.max_errors);
    }

    /// Reads `held`, which is the next of `backlog`. Spans are in its text.
    pub fn read(&mut self, backlog: &Backlog, held: &Held, events: &mut Events<'_>) {
        self.restore(backlog, held);
        self.arena.reset();
        let (lowering, arena) = (&mut self.lowering, &self.arena);
        match &held.part {
            Part::Block => self.block(backlog, held, events),
            Part::Heading(cell) => _ = cell::column(lowering, cell, arena, events),
            Part::Subject(cell) => cell::subject(lowering, cell, arena, events),
            Part::Empty(arrows) => lowering.lose_statement(*arrows),
            Part::Value(cell, heading) => cell::value_under(lowering, heading, cell, arena, events),
        }
    }

    /// Makes all but the labels what they were where `held` stands.
    fn restore(&mut self, backlog: &Backlog, held: &Held) {
        self.advance(backlog, held.changes);
        let Lowering { scope, focus } = &mut self.lowering;
        if !self.ground.as_ref().is_some_and(|ground| Arc::ptr_eq(ground, &held.ground)) {
            scope.names.prefixes.clone_from(&held.ground.prefixes);
            scope.base.clone_from(&held.ground.base);
            scope.names.legacy_types.clone_from(&held.ground.legacy_types);
            scope.forget_meanings();
            self.ground = Some(Arc::clone(&held.ground));
        }
        if let Some(above) = &held.above {
            focus.clone_from(&above.focus);
            scope.surroundings = above.surroundings;
        }
        scope.mint = held.mint;
        scope.is_patient = self.is_rehearsing;
    }

    fn block(&mut self, backlog: &Backlog, held: &Held, events: &mut Events<'_>) {
        let (lowering, text) = (&mut self.lowering, &*held.text);
        let version = if lowering.scope.is_legacy() { Version::Legacy } else { Version::Current };
        let Some(raw) = RawBlock::at(text, 0, true) else { return };
        // A block that does not parse has been reported already.
        let Ok(block) = self.blocks.parse(lowering, text, &raw, version) else { return };
        let described_as = if self.is_rehearsing { None } else { backlog.described_as.as_deref() };
        let origin = described_as.map(|source| (source, held.start.line() + raw.blank_lines_before));
        self.blocks.lower(lowering, text, &raw, &block, origin, events);
        // The label of a graph may be asserted within it.
        if self.is_rehearsing && matches!(block, Block::Graph(_)) && events.is_waiting() {
            lowering.focus.set_graph(None);
            lowering.focus.lose_subject();
        }
    }

    /// Gives `names` the labels that what was held back has asserted.
    pub fn hand_on(self, names: &mut Names) {
        let mut scope = self.lowering.scope;
        scope.names.labels.retain(|text, _| !scope.fallbacks.contains(text));
        names.labels = scope.names.labels;
        names.fallback_labels = scope.names.fallback_labels;
        names.held_labels.clear();
        names.linking = scope.names.linking;
    }
}
