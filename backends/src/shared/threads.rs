//! Doing two things at once. This crate starts no thread: it is given something that can, or else works in turn.

use std::fmt;
use std::sync::Arc;

use xlat_ir::Dataset;

/// How many quads a dataset must have for a thread to save more than it takes to start.
const WORTHWHILE: usize = 4096;

/// Work for a thread.
pub type Task<'t> = Box<dyn FnOnce() + Send + 't>;

/// What starts threads for the writers.
pub trait Spawner: Send + Sync {
    /// How many threads may run beside that of the caller.
    fn spare(&self) -> usize;

    /// Runs `own` on this thread while each of the `tasks` runs on another, and returns when all have ended. A task that
    /// gets no thread is dropped before `own` starts.
    fn run(&self, tasks: Vec<Task<'_>>, own: Box<dyn FnOnce() + '_>);
}

/// The threads that a writer may use. By default it has only its own.
#[derive(Clone, Default)]
pub struct Threads(Option<Arc<dyn Spawner>>);

impl fmt::Debug for Threads {
    fn fmt(&self, to: &mut fmt::Formatter<'_>) -> fmt::Result {
        to.debug_struct("Threads").finish_non_exhaustive()
    }
}

impl Threads {
    /// Those that `spawner` starts.
    pub fn new(spawner: impl Spawner + 'static) -> Self {
        Threads(Some(Arc::new(spawner)))
    }

    /// What starts them, if there are any to spare and `data` is large enough.
    pub(crate) fn for_data(&self, data: &Dataset) -> Option<&dyn Spawner> {
        self.0.as_deref().filter(|spawner| data.len() >= WORTHWHILE && spawner.spare() > 0)
    }

    /// The results of two steps of writing `data`, which run side by side if they can.
    pub(crate) fn both<A, B: Send>(
        &self,
        data: &Dataset,
        first: impl FnOnce() -> A,
        second: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        let Some(spawner) = self.for_data(data) else { return (first(), second()) };
        let (mut waiting, mut own, mut other) = (Some(second), None, None);
        let task = || other = waiting.take().map(|second| second());
        spawner.run(vec![Box::new(task)], Box::new(|| own = Some(first())));
        match (own, other, waiting) {
            (Some(own), Some(other), _) => (own, other),
            (Some(own), None, Some(second)) => (own, second()),
            _ => unreachable!("a step that has been started gives a value"),
        }
    }
}

#[cfg(test)]
mod tests {
    use xlat_ir::{Quad, Term};

    use super::*;
    use crate::{Target, WriteOptions, howl, turtle};

    /// Promises threads, and then can start none.
    struct Failing;

    impl Spawner for Failing {
        fn spare(&self) -> usize {
            3
        }

        fn run(&self, tasks: Vec<Task<'_>>, own: Box<dyn FnOnce() + '_>) {
            drop(tasks);
            own();
        }
    }

    #[test]
    fn the_work_is_done_if_no_thread_starts() {
        let iris: Vec<_> = (0..2 * WORTHWHILE).map(|number| format!("http://example.org/{number}")).collect();
        let quad = |iri| Quad { subject: Term::Iri(iri), predicate: "urn:p", object: Term::Iri("urn:o"), graph: None };
        let data = Dataset::from_iter(iris.iter().map(|iri| quad(iri.as_str())));
        for write in [turtle::write, howl::write] {
            let [alone, failing] = [Threads::default(), Threads::new(Failing)].map(|threads| {
                let mut text = Vec::new();
                assert!(
                    write(&data, &WriteOptions { threads, ..WriteOptions::default() }, Target::new(&mut text)).is_ok()
                );
                text
            });
            assert!(alone.len() > iris.len() && alone == failing);
        }
    }
}
