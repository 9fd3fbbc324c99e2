//! Operator fixities, and the grouping of operator chains.

mod bound;
mod declared;
pub(crate) mod imported;
mod regroup;
mod resolve;
mod table;

pub use declared::{Associativity, Fixity};
pub(super) use resolve::resolve;
