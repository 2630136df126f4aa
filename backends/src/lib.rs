//! The writers of xlat.
//!
//! Every writer follows one rule: a short form is used only where reading it back gives exactly the same quads.
//! Otherwise it writes the long form, and where the syntax has none, it stops with an error that names the way out.
//!
//! This crate opens no file and starts no thread. Programs use it through the `xlat` crate.

pub mod difference;
pub mod excerpt;
pub mod howl;
pub mod jsonld;
pub mod knotlet;
pub mod krml;
pub mod nquads;
pub mod ofn;
pub mod owllink;
pub mod owlxml;
pub mod picture;
pub mod rdfxml;
pub mod rls;
mod shared;
pub mod turtle;

pub use shared::batches;
pub use shared::naming::lexicon::Lexicon;
pub use shared::output::{Remarks, Target, WriteOptions};
pub use shared::spelling::pinned::RelativeIris;
pub use shared::threads::{Spawner, Task, Threads};
