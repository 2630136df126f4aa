//! All that needs an operating system, or stands between its bytes and text. It knows nothing of formats.

mod access;
pub mod compression;
pub mod declaration;
pub mod destination;
pub mod encoding;
#[cfg(feature = "fetch")]
pub mod fetch;
pub mod files;
#[cfg(feature = "fetch")]
mod links;
pub mod progress;
mod replacement;
pub mod stack;
pub mod threads;

#[cfg(feature = "compression")]
mod codecs;
#[cfg(not(feature = "compression"))]
#[path = "no_codecs.rs"]
mod codecs;
