//! The options of a run, checked and sorted by who needs them.

use std::num::NonZeroUsize;
use std::sync::Arc;

use xlat_backends::WriteOptions;
use xlat_backends::excerpt::Selection;
use xlat_frontends::ReadOptions;
use xlat_ir::{Limits, Policy};

use super::documents::Access;
use super::gate::Graphs;
use super::input::Opening;
use crate::formats::abilities::Setting;
use crate::formats::job::Order;

pub struct Settings {
    pub limits: Limits,
    /// What problems lead to, while there has been none.
    pub policy: Policy,
    pub opening: Opening,
    pub access: Arc<Access>,
    pub contexts: Vec<Context>,
    /// The files of `--labels`.
    pub labels: Vec<std::path::PathBuf>,
    pub frame: Option<Context>,
    /// What readers are told, before contexts and inputs add to it.
    pub reading: ReadOptions,
    /// What writers are told, before contexts add to it.
    pub writing: WriteOptions,
    pub graphs: Graphs,
    pub selection: Option<Selection>,
    pub order: Order,
    pub verify: bool,
    pub stream: bool,
    pub threads: Option<NonZeroUsize>,
    pub before_replacing: Option<fn()>,
    /// Those of the options that only some formats heed which the user has set.
    pub given: Vec<Setting>,
}

/// A document that gives names or a shape, and is not output.
pub enum Context {
    File(std::path::PathBuf),
    Text { name: String, text: String },
}

impl Settings {
    /// Whether even N-Quads has to wait for the whole dataset.
    pub fn needs_all(&self) -> bool {
        self.verify || self.order != Order::Source || self.selection.is_some()
    }

    /// How many threads may read one input, or write one output.
    pub fn thread_count(&self) -> usize {
        match self.threads {
            Some(threads) => threads.get().min(64),
            None => std::thread::available_parallelism().map_or(1, |cores| cores.get().min(8)),
        }
    }
}
