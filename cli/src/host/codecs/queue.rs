//! Jobs that run side by side, and whose results are taken in their order.

use std::collections::VecDeque;
use std::sync::Arc;
use std::thread::{self, JoinHandle};

pub struct Queue<I, O> {
    work: fn(&I) -> O,
    threads: usize,
    /// Each input, with the thread that works on it. One that has none is worked on when its result is asked for.
    jobs: VecDeque<(Arc<I>, Option<JoinHandle<O>>)>,
}

impl<I: Send + Sync + 'static, O: Send + 'static> Queue<I, O> {
    pub fn new(work: fn(&I) -> O, threads: usize) -> Self {
        Queue { work, threads, jobs: VecDeque::new() }
    }

    /// Whether there are enough jobs to keep every thread busy while the first result is used.
    pub fn is_full(&self) -> bool {
        self.jobs.len() > self.threads
    }

    pub fn push(&mut self, input: I) {
        let (input, work) = (Arc::new(input), self.work);
        let shared = Arc::clone(&input);
        let thread = if self.threads > 1 { thread::Builder::new().spawn(move || work(&shared)).ok() } else { None };
        self.jobs.push_back((input, thread));
    }

    /// Waits for the first job, and returns its input and its result.
    pub fn pop(&mut self) -> Option<(Arc<I>, O)> {
        let (input, thread) = self.jobs.pop_front()?;
        let result = thread.and_then(|thread| thread.join().ok()).unwrap_or_else(|| (self.work)(&input));
        Some((input, result))
    }
}

/// No thread outlives the run.
impl<I, O> Drop for Queue<I, O> {
    fn drop(&mut self) {
        for thread in self.jobs.drain(..).filter_map(|(_, thread)| thread) {
            _ = thread.join();
        }
    }
}
