//! How many threads may work.

use std::num::NonZeroUsize;

/// The number that the user has asked for, if any.
#[derive(Clone, Copy, Debug, Default)]
pub struct Threads(pub Option<NonZeroUsize>);

impl Threads {
    pub const ONE: Threads = Threads(Some(NonZeroUsize::MIN));

    /// Asking the system takes a noticeable part of a short run, so it is left until there is work to share.
    pub fn count(self) -> usize {
        match self.0 {
            Some(threads) => threads.get().min(64),
            None => std::thread::available_parallelism().map_or(1, |cores| cores.get().min(8)),
        }
    }
}
