//! From inputs to outputs. It asks the format table for abilities, and the host for bytes.

pub mod admit;
mod ahead;
#[cfg(feature = "rdfxml")]
mod catalog;
mod chunks;
mod collection;
mod contexts;
pub mod convert;
pub mod documents;
mod doubt;
pub mod fanout;
pub mod feed;
pub mod format;
pub mod gate;
mod guessing;
pub mod idle;
pub mod input;
mod labels;
mod outlet;
pub mod output;
mod parallel;
pub mod pull;
pub mod reporter;
mod select;
pub mod session;
pub mod settings;
mod spawner;
pub mod stop;
mod tell;
mod turnstile;
mod verify;
mod waiting;
mod window;
mod write;

use self::reporter::Report;
use self::session::Session;
use self::settings::Settings;
use self::stop::Stop;
use crate::host::stack;

/// Runs `work` in a new session that has read the user's contexts, with enough stack for what the limits allow.
pub fn run<T: Send>(
    settings: Settings,
    work: impl FnOnce(&mut Session) -> Result<T, Stop> + Send,
) -> (Result<T, Stop>, Report) {
    let limits = settings.limits;
    let mut session = Session::new(settings);
    let outcome = stack::provide(&limits, || {
        contexts::read(&mut session)?;
        work(&mut session)
    });
    (outcome, session.reporter.report)
}
