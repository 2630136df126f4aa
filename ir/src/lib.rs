//! The intermediate representation of xlat.
//!
//! A reader lowers its syntax to [`Quad`]s and [`Hint`]s and pushes them, through [`Events`], into a [`Sink`].
//! A streaming writer is such a sink; the others work on a [`Dataset`], the sink that collects.
//!
//! This crate opens no file and starts no thread. Programs use it through the `xlat` crate, which re-exports the
//! part that is kept stable.

pub mod compare;
pub mod conventions;
mod dataset;
mod diagnostics;
pub mod json;
mod model;
pub mod owl;
pub mod rules;
mod stream;
mod text;

pub use conventions::howl::Datatype;
pub(crate) use dataset::StatedByQuad;
pub use dataset::{
    Anchor, Comment, Dataset, Description, Index, Iter, Node, Notes, Passage, Piece, Placement, QuadIds, Sharing,
    SophiaTerm, TermId,
};
pub use diagnostics::diagnostic::{Diagnostic, Place, Severity, Span};
pub use diagnostics::grid::{CellKind, Grid, GridCell};
pub use diagnostics::position::Position;
pub use diagnostics::stray::stray;
pub use diagnostics::suggest;
pub use model::names::{Label, LabelOrigin, Names};
pub use model::owned::{OwnedQuad, OwnedTerm};
pub use model::term::{Blank, BlankId, Direction, Literal, Quad, Tag, Term, Triple};
pub use model::{blank, iri, language, lexical, spelling, validity, vocab};
pub use sophia_api;
pub use stream::events::{Events, Findings, Mark, Policy, Trial};
pub use stream::hint::Hint;
pub use stream::limits::Limits;
pub use stream::loader::{Document, Loader, Reference};
pub use stream::mention::{Mention, MentionKind, MentionRole};
pub use stream::reifications::Reifications;
pub use stream::repairs::Repairs;
pub use stream::sink::{Fault, Sink};
pub use stream::spool::Spool;
pub use text::{chars, prefix_table, scan, strings};

/// An insertion-ordered map with the hasher that xlat uses throughout.
pub type OrderedMap<K, V> = indexmap::IndexMap<K, V, foldhash::fast::RandomState>;
/// An insertion-ordered set with the hasher that xlat uses throughout.
pub type OrderedSet<T> = indexmap::IndexSet<T, foldhash::fast::RandomState>;
