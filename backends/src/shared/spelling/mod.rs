//! How terms are spelt: escapes, prefixes, blank node labels, and Turtle's term syntax, which others borrow.

pub mod blanks;
pub mod locator;
pub mod namer;
pub mod pinned;
pub mod prefixes;
pub mod recent;
pub mod relative;
pub mod terms;
