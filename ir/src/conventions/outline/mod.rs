//! What Knotlet and KRML take for a slip, which their readers warn of and their writers avoid.

pub mod habits;
pub mod marks;
pub mod spaces;

/// The base of both, unless another is given.
pub const DEFAULT_BASE: &str = "http://example.org/";
