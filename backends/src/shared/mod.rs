//! What several writers have in common.

pub mod batches;
pub mod layout;
pub mod manchester;
pub mod naming;
pub mod output;
pub mod owl;
pub mod slots;
pub mod spelling;
pub mod subjects;
pub mod threads;
pub mod xml;
