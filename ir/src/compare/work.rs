//! The bound on the search that tells look-alike blank nodes apart.

use crate::{Diagnostic, Limits};

/// What a search may still spend.
pub struct Work(u64);

impl Work {
    /// The allowance for a dataset of this size, in steps of [`Limits::max_work`].
    pub fn new(limits: &Limits, quads: usize) -> Self {
        Work(limits.max_work.saturating_add(100 * quads as u64))
    }

    /// The same allowance in visits to a vertex, ten of which make a step.
    pub fn in_visits(self) -> Self {
        Work(self.0.saturating_mul(10))
    }

    /// Fails once the allowance is used up.
    pub fn spend(&mut self, amount: usize) -> Result<(), Diagnostic> {
        self.0 = self.0.checked_sub(amount as u64).ok_or_else(|| {
            Diagnostic::error("too many blank nodes look alike for them to be told apart in reasonable time")
                .hint("to try for longer, raise the limit with --max-work")
        })?;
        Ok(())
    }
}
