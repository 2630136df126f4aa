//! OWL 2 functional syntax.
//!
//! The text is cut into statements, each of which is parsed and lowered before the next is read. So however large an
//! ontology is, only one axiom is held as a tree.

pub mod detect;
mod document;
mod lexer;
mod lower;
mod mentions;
mod parser;
mod statements;
mod terms;

use bumpalo::Bump;
use xlat_ir::{Diagnostic, Events};

use self::lower::Lowering;
use crate::{ReadOptions, Reader, Whole};

/// A reader of functional syntax.
pub fn reader(options: &ReadOptions) -> Box<dyn Reader> {
    Whole::reader(options, read)
}

fn read(text: &str, options: &ReadOptions, events: &mut Events<'_>) -> Result<(), Diagnostic> {
    let mut lowering = Lowering::new(text, options);
    let outcome = document::read(text, options, &mut lowering, events);
    if events.wants_mentions() {
        mentions::report(&lowering.terms(&Bump::new()), events);
    }
    outcome
}
