//! Classes and instances, and the constraints that they solve.

mod class;
mod defaulting;
mod derive;
mod instance;
mod solve;
mod table;

pub(super) use class::Class;
pub(super) use derive::BY_FIELDS;
pub(super) use solve::{Givens, Need, Reason};
pub(super) use table::InstanceTable;
