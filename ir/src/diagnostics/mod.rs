//! Errors and warnings, with their places and their fixes.

pub mod diagnostic;
pub mod grid;
pub mod position;
pub mod stray;
pub mod suggest;
