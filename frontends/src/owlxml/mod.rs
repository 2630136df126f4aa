//! OWL/XML.
//!
//! Each child of the root is read as a tree of elements, reshaped to the tree that functional syntax has for it, and
//! lowered by the same table. So however large an ontology is, only one axiom is held as a tree.

mod comments;
pub mod detect;
mod document;
mod literal;
mod lower;
mod mentions;
mod names;
mod node;
mod tree;
mod vocabulary;

use self::names::Names;
use crate::{ReadOptions, Reader, Whole};

/// The reader of OWL/XML. It never loads an external entity.
pub fn reader(options: &ReadOptions) -> Box<dyn Reader> {
    Whole::reader(options, |text, options, events| {
        let mut names = Names::new(options, comments::is_signed(text));
        let outcome = document::read(text, options, &mut names, events);
        if events.wants_mentions() {
            mentions::report(text, options, &mut names, events);
        }
        outcome
    })
}
