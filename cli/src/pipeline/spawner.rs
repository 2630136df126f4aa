//! Threads for the writers, which start none themselves.

use std::sync::{Arc, OnceLock};
use std::thread;

use xlat_backends::{Spawner, Task, Threads};

use super::settings::Settings;
use crate::host::stack;

/// As many as `settings` allow.
pub fn threads(settings: &Arc<Settings>) -> Threads {
    Threads::new(Scoped { settings: settings.clone(), count: OnceLock::new() })
}

struct Scoped {
    settings: Arc<Settings>,
    /// Asking the system takes a while, and a small dataset never needs to know.
    count: OnceLock<usize>,
}

impl Spawner for Scoped {
    fn spare(&self) -> usize {
        self.count.get_or_init(|| self.settings.thread_count()) - 1
    }

    fn run(&self, tasks: Vec<Task<'_>>, own: Box<dyn FnOnce() + '_>) {
        thread::scope(|scope| {
            for task in tasks {
                // If the system has no thread to spare, the writer does that work itself.
                _ = thread::Builder::new().stack_size(stack::size(&self.settings.limits)).spawn_scoped(scope, task);
            }
            own();
        });
    }
}
