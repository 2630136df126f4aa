//! Deciding what waits for a label, and setting it aside.
//!
//! A block or a cell is lowered on trial. If it lacks a label, the trial is undone and its text is held, and so is that
//! of all that belongs to it: the annotations of a statement, the statements of a subject, the subjects of a graph.

use std::sync::Arc;

use xlat_ir::conventions::howl::marks::Mark;
use xlat_ir::{Events, Hint, Position, Span};

use super::held::{Above, Backlog, Ground, Held, Part};
use super::lower::Lowering;
use super::unknown::Surroundings;
use crate::ReadOptions;

/// No syntax makes more blank nodes than this for each byte of its text that is not white space.
const NODES_PER_BYTE: u64 = 4;

/// How far in a block or a cell stands. What follows it and stands further in belongs to it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Graph,
    Subject,
    /// One that `adds` to an axiom belongs to the line above it with as many arrows.
    Statement {
        arrows: usize,
        adds: bool,
    },
    /// The heading of a column. Its cells do not follow it directly, so nothing belongs to it in this way.
    Heading,
}

impl Level {
    #[inline]
    pub fn statement(arrows: usize, mark: Mark) -> Self {
        Level::Statement { arrows, adds: mark == Mark::Same }
    }
}

pub struct Holder {
    is_on: bool,
    backlog: Backlog,
    /// The level of what waits, as long as what is read belongs to it.
    open: Option<Level>,
    /// What stood above the first of that, until it is held.
    above: Option<Box<Above>>,
    /// The most blank nodes that a `>=` line within that could copy.
    copyable: u64,
    /// `None` if it may have changed since it was last needed.
    ground: Option<Arc<Ground>>,
    /// An offset in the window, and where that is in the input.
    cursor: (usize, Position),
}

impl Holder {
    pub fn new(options: &ReadOptions) -> Self {
        let described_as = options.describe_blocks.then(|| options.source.clone());
        let backlog = Backlog { source: options.source.clone(), described_as, ..Backlog::default() };
        let cursor = (0, Position::default());
        Holder { is_on: options.waits_for_labels, backlog, open: None, above: None, copyable: 0, ground: None, cursor }
    }

    pub fn start_window(&mut self, start: &Position) {
        self.cursor = (0, start.clone());
    }

    /// Where `offset` of `window` is in the input. Nothing before it can be held after this.
    pub fn move_to(&mut self, window: &str, offset: usize) -> &Position {
        let (passed, position) = &mut self.cursor;
        position.advance(&window[*passed..offset]);
        *passed = offset;
        position
    }

    /// Returns to `offset`, for which [`Holder::move_to`] gave `position`.
    pub fn move_back(&mut self, offset: usize, position: Position) {
        self.cursor = (offset, position);
    }

    /// Takes note that the base or a default type may change.
    pub fn forget_ground(&mut self) {
        self.ground = None;
    }

    /// Takes note that nothing which follows belongs to what waits, and that the version may change.
    pub fn start_sheet(&mut self) {
        self.open = None;
        self.forget_ground();
    }

    /// Whether the last block or cell was held.
    pub fn is_open(&self) -> bool {
        self.open.is_some()
    }

    /// Whether what comes next, at `level`, belongs to something that waits. If so, it must be held.
    #[inline]
    pub fn belongs(&mut self, level: Level) -> bool {
        if self.open.is_some_and(|open| level <= open) {
            self.open = None;
        }
        self.open.is_some()
    }

    /// Runs `lower` for what comes next, at `level`, and returns what that gives. `None` says that it must be held.
    #[inline]
    pub fn attempt<'s, T>(
        &mut self,
        level: Level,
        lowering: &mut Lowering,
        events: &mut Events<'s>,
        lower: impl FnOnce(&mut Lowering, &mut Events<'s>) -> T,
    ) -> Option<T> {
        if self.belongs(level) {
            return None;
        }
        let (trial, mint, surroundings) = (events.start_trial(), lowering.scope.mint, lowering.scope.surroundings);
        let bookmark = match level {
            Level::Statement { arrows, adds: true } => Some(lowering.focus.bookmark(arrows)),
            _ => None,
        };
        lowering.scope.is_patient = self.is_on;
        let result = lower(lowering, events);
        lowering.scope.is_patient = false;
        if !events.is_waiting() {
            return Some(result);
        }
        events.undo(trial);
        lowering.scope.mint = mint;
        // Any other trial has changed only what reading it again replaces anyway.
        if let Some(bookmark) = bookmark {
            lowering.focus.return_to(bookmark);
        }
        self.start(level, lowering, surroundings);
        None
    }

    /// Lets what comes next, at `level`, wait with no trial. It must be held.
    pub fn postpone(&mut self, level: Level, lowering: &Lowering) {
        if !self.belongs(level) {
            self.start(level, lowering, lowering.scope.surroundings);
        }
    }

    fn start(&mut self, level: Level, Lowering { focus, .. }: &Lowering, surroundings: Surroundings) {
        self.open = match level {
            Level::Graph | Level::Subject => Some(level),
            // It may be the one that makes the axiom which the next `>+` adds to.
            Level::Statement { arrows, .. } => Some(Level::Statement { arrows, adds: false }),
            Level::Heading => None,
        };
        self.copyable = focus.most_parts() as u64;
        self.above = Some(Box::new(Above { focus: focus.clone(), surroundings }));
    }

    /// Holds `window[span]`, which is `part`.
    #[cold]
    pub fn hold(&mut self, window: &str, span: Span, part: Part, lowering: &mut Lowering, events: &mut Events<'_>) {
        let scope = &mut lowering.scope;
        let start = self.move_to(window, span.start).clone();
        let ground = self.ground.get_or_insert_with(|| {
            let (prefixes, legacy_types) = (scope.names.prefixes.clone(), scope.names.legacy_types.clone());
            Arc::new(Ground { prefixes, base: scope.base.clone(), legacy_types })
        });
        let held = Held {
            start,
            text: window[span].into(),
            part,
            above: self.above.take(),
            ground: Arc::clone(ground),
            changes: scope.changes.get_or_insert_default().len(),
            mint: scope.mint,
        };
        let own_nodes = NODES_PER_BYTE * (held.length() as u64 + 1);
        scope.mint.skip(own_nodes + self.copyable);
        self.copyable = self.copyable.max(own_nodes);
        events.hint(Hint::Gap { shares_nodes: held.shares_nodes() });
        self.backlog.held.push(held);
    }

    /// The backlog of the input, unless nothing in it or before it waits.
    pub fn finish(&mut self, lowering: &mut Lowering) -> Vec<Backlog> {
        let changes = lowering.scope.changes.take();
        changes.map(|changes| Backlog { changes, ..std::mem::take(&mut self.backlog) }).into_iter().collect()
    }
}
