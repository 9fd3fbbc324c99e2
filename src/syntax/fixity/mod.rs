//! Operator fixities, and the grouping of operator chains.

mod declared;

pub use declared::{Associativity, Fixity};
