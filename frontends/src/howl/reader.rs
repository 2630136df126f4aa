//! Reading HOWL block by block.

use bumpalo::Bump;
use xlat_ir::{Diagnostic, Events, Hint, Names, Term};

use super::blocks::RawBlock;
use super::describe::Describer;
use super::held::{Backlog, Part};
use super::holder::{Holder, Level};
use super::legacy;
use super::lower::Lowering;
use super::mentions::Mentions;
use super::parser::Block;
use super::version::Version;
use crate::{Chunk, ReadOptions, Reader};

/// The reader of HOWL.
pub struct Howl {
    pub(super) lowering: Lowering,
    /// `None` until the start of the input has been seen.
    pub(super) version: Option<Version>,
    /// The name of the input, if its blocks are to be described.
    described_as: Option<String>,
    blocks: Blocks,
    pub(super) holder: Holder,
}

/// Reads one block at a time, with an arena that serves for all.
#[derive(Default)]
pub struct Blocks {
    arena: Bump,
}

impl Blocks {
    #[inline(always)]
    pub fn parse(
        &mut self,
        lowering: &mut Lowering,
        text: &str,
        raw: &RawBlock,
        version: Version,
    ) -> Result<Block, Diagnostic> {
        self.arena.reset();
        lowering.scope.heads.make_room();
        let block = lowering.scope.heads.parse(text, raw, version);
        if block.is_err() {
            lowering.lose_track();
        }
        block
    }

    /// Lowers `block`, and reports its problems. It is described if it has an `origin`: an input and a line.
    #[inline(always)]
    pub fn lower(
        &self,
        lowering: &mut Lowering,
        text: &str,
        raw: &RawBlock,
        block: &Block,
        origin: Option<(&str, u64)>,
        events: &mut Events<'_>,
    ) {
        let arena = &self.arena;
        if events.wants_mentions() {
            Mentions::new(text, &lowering.scope, arena, events).uses(block, raw);
        }
        let outcome = lowering.repairing(events, |lowering, events| lowering.block(text, block, raw, arena, events));
        lowering.end_block(text, raw, outcome.as_ref().ok());
        if let Ok(meaning) = &outcome
            && !events.is_waiting()
        {
            if let Some((source, line)) = origin {
                let describer = Describer { text, scope: &lowering.scope, arena };
                events.hint(Hint::Block(&describer.block(raw, block, meaning, source, line).to_string()));
            }
            lowering.learn(meaning);
        }
        if events.wants_mentions() {
            Mentions::new(text, &lowering.scope, arena, events).declaration(block, raw, outcome.as_ref().ok());
        }
        if let Err(problem) = outcome {
            events.report(problem.at(raw.first_line.clone()));
        }
    }
}

/// The level of `block`, if it can wait for a label. A declaration cannot: all that follows it would have to.
#[inline]
fn level(text: &str, block: &Block) -> Option<Level> {
    match block {
        Block::Statement { arrows, head } => Some(Level::statement(*arrows, head.mark(text))),
        Block::Subject(_) => Some(Level::Subject),
        Block::Graph(_) => Some(Level::Graph),
        Block::Comment | Block::Prefix(_) | Block::Label(_) | Block::Type(_) | Block::Base(_) => None,
    }
}

impl Howl {
    /// A reader at the start of an input. Without a `version`, the input's own marks decide.
    pub fn new(version: Option<Version>, options: &ReadOptions) -> Self {
        let described_as = options.describe_blocks.then(|| options.source.clone());
        let (lowering, holder) = (Lowering::new(options), Holder::new(options));
        Howl { lowering, version, described_as, blocks: Blocks::default(), holder }
    }

    pub(super) fn block(&mut self, text: &str, raw: &RawBlock, line: u64, version: Version, events: &mut Events<'_>) {
        let Howl { lowering, blocks, holder, .. } = self;
        let block = match blocks.parse(lowering, text, raw, version) {
            Ok(block) => block,
            Err(problem) => {
                if events.wants_mentions() {
                    Mentions::new(text, &lowering.scope, &blocks.arena, events).unparsed(raw.first_line.start..raw.end);
                }
                events.report(problem.at(raw.first_line.clone()));
                // What waits must lose track here too.
                if holder.is_open() {
                    holder.hold(text, raw.whole.clone(), Part::Block, lowering, events);
                }
                return;
            }
        };
        let origin = self.described_as.as_deref().map(|source| (source, line));
        let lower = |lowering: &mut Lowering, events: &mut Events<'_>| {
            blocks.lower(lowering, text, raw, &block, origin, events);
        };
        let Some(level) = level(text, &block) else {
            if matches!(block, Block::Base(_) | Block::Type(_)) {
                holder.forget_ground();
            }
            return lower(lowering, events);
        };
        if holder.attempt(level, lowering, events, lower).is_none() {
            holder.hold(text, raw.whole.clone(), Part::Block, lowering, events);
            lowering.end_block(text, raw, None);
            if let Block::Statement { head, .. } = &block
                && let Ok(Some((Term::Iri(predicate), _))) = lowering.scope.find(text, head.name.clone(), &blocks.arena)
            {
                lowering.scope.hold_statement(predicate, &text[head.value(raw, text)]);
            }
        }
    }
}

impl Reader for Howl {
    fn read(&mut self, Chunk { text, start, last }: Chunk<'_>, events: &mut Events<'_>) -> usize {
        let inherited = if self.lowering.scope.is_legacy() { Version::Legacy } else { Version::Current };
        let Some(version) = self.version.or_else(|| legacy::version(text, last, inherited)) else { return 0 };
        self.version = Some(version);
        self.lowering.scope.set_version(version);
        self.holder.start_window(start);

        let (mut at, mut line) = (0, start.line());
        while !events.is_closed()
            && let Some(raw) = RawBlock::at(text, at, last)
        {
            self.block(text, &raw, line + raw.blank_lines_before, version, events);
            at = raw.whole.end;
            line += raw.lines;
        }
        at
    }

    fn learns_labels(&self) -> bool {
        true
    }

    fn take_backlogs(&mut self) -> Vec<Backlog> {
        self.holder.finish(&mut self.lowering)
    }

    fn into_names(self: Box<Self>) -> Option<Names> {
        Some(self.lowering.scope.names)
    }
}
