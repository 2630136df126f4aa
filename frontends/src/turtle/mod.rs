//! Turtle, TriG, N-Triples and N-Quads, in their RDF 1.1 and 1.2 forms.
//!
//! Reading has two stages. [`Syntax::parse`] needs nothing from earlier text, so chunks can be parsed side by side.
//! [`Scope::lower`] needs the prefixes, base, graph and blank node count that the chunk starts with, and
//! [`Scope::after`] gives those of the next chunk at once, so chunks can be lowered side by side too.

pub mod detect;
mod dialect;
mod errors;
pub(crate) mod escape;
mod expansions;
mod held;
mod layout;
mod lexer;
mod lower;
mod mend;
mod mentions;
mod odd_terms;
mod outlet;
mod parser;
mod remarks;
mod resolver;
mod scope;
mod statements;
mod triples;

use xlat_ir::{Events, Limits};

pub use self::dialect::Dialect;
pub use self::layout::lay_out;
pub use self::scope::Scope;
pub use self::statements::{Edges, Syntax};
use crate::{Chunk, ReadOptions, Reader};

/// The reader of the Turtle family: both stages, one after the other.
pub struct Turtle {
    scope: Scope,
    limits: Limits,
    syntax: Syntax,
}

impl Turtle {
    /// A reader at the start of an input.
    pub fn new(dialect: Dialect, options: &ReadOptions) -> Self {
        Turtle { scope: Scope::new(dialect, options), limits: options.limits, syntax: Syntax::default() }
    }
}

impl Reader for Turtle {
    fn read(&mut self, chunk: Chunk<'_>, events: &mut Events<'_>) -> usize {
        let edges = Edges { starts_line: chunk.start.starts_line(), last: chunk.last };
        self.syntax.parse(chunk.text, edges, self.scope.dialect, &self.limits);
        self.scope.lower(&mut self.syntax, chunk, events);
        self.syntax.consumed()
    }
}
