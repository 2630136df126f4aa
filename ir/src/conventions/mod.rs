//! What the reader and the writer of one format must agree on. Each such rule stands here, once.

pub mod howl;
pub mod jsonld;
pub mod knotlet;
pub mod krml;
pub mod ofn;
pub mod outline;
pub mod owllink;
pub mod owlxml;
