//! Bounds on what an input may ask for.

/// Bounds that keep a damaged or hostile input from exhausting the stack or the memory. Each is set above real use.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Limits {
    /// How deep brackets, indents and elements may nest.
    pub max_depth: usize,
    /// How many bytes one token, such as a literal, may have.
    pub max_token: usize,
    /// How many members a Knotlet `|union` may have. It makes a quad for each ordered pair.
    pub max_union: usize,
    /// How deep documents may import documents.
    pub max_import_depth: usize,
    /// How many bytes XML entities or YAML aliases may expand to, beyond ten times the size of the input.
    /// A workbook has as many beyond a hundred times its size.
    pub max_expansion: usize,
    /// How many steps may go into telling blank nodes apart that look alike, or into a frame, beyond a hundred for each quad.
    pub max_work: u64,
    /// How many nodes a picture may have. It may have four times as many edges.
    pub max_nodes: usize,
    /// How many errors, and how many warnings, are reported. Reading stops after that many errors.
    pub max_errors: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Limits {
            max_depth: 512,
            max_token: 256 << 20,
            max_union: 2000,
            max_import_depth: 32,
            max_expansion: 16 << 20,
            max_work: 1_000_000,
            max_nodes: 500,
            max_errors: 100,
        }
    }
}

impl Limits {
    /// The error for nesting beyond [`Limits::max_depth`].
    #[doc(hidden)]
    pub fn too_deep(&self) -> crate::Diagnostic {
        crate::Diagnostic::error(format!("this is nested more than {} levels deep", self.max_depth))
            .hint("if that is intended, raise the limit with --max-depth")
    }

    /// The error for a token beyond [`Limits::max_token`].
    #[doc(hidden)]
    pub fn too_long(&self) -> crate::Diagnostic {
        crate::Diagnostic::error(format!("this token is longer than {} bytes", self.max_token))
            .hint("look for a missing closing quote; if the length is intended, raise the limit with --max-token")
    }
}
