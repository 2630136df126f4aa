//! What the threads that read one input use in the order of its chunks.

use super::fanout::Fanout;
use super::gate::Gate;
use super::reporter::Reporter;
use super::stop::Stop;

pub struct Outlet<'a, 'w> {
    pub reporter: &'a mut Reporter,
    pub gate: &'a mut Gate<Fanout<'w>>,
    /// Why reading has ended early, if it has.
    pub outcome: Result<(), Stop>,
}
