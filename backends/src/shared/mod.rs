//! What several writers have in common.

pub mod batches;
pub mod layout;
pub mod manchester;
pub mod naming;
pub mod output;
pub mod owl;
pub mod spelling;
pub mod xml;
