//! What the reader and the writer of Knotlet agree on.

pub mod names;
pub mod operator;
pub mod slips;
pub mod text;
