//! RDF/XML 1.1 and 1.2. It is read a window at a time, and a window may end between any two pieces of markup.

mod attributes;
pub mod detect;
mod document;
mod frame;
mod guess;
mod ids;
mod literal;
mod lower;
mod mentions;
mod names;
mod outlet;
mod root;
mod scope;
mod vocabulary;
mod wrapper;

pub use self::guess::XmlLeader;
use crate::{ReadOptions, Reader};

/// The reader of RDF/XML. It never loads an external entity.
pub fn reader(options: &ReadOptions) -> Box<dyn Reader> {
    Box::new(document::Document::new(options))
}
