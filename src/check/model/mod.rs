//! What a check knows, asked by node. Warnings, repairs, the editor and tool authors read this, and
//! nothing else of the checker.
//!
//! [`Semantics`] answers the questions. A check lends one just before it ends, and a [`Model`]
//! holds all that is needed to make one again, after the check's arena is gone.

mod completion;
mod editor;
mod facts;
mod kept;
mod public;
mod semantics;
mod symbol;
mod view;

pub(crate) use editor::{TypeKey, Wildcard};
pub(crate) use facts::{Demand, Facts};
pub use kept::Model;
pub use public::{Type, TypeForm};
pub(crate) use semantics::{Answer, Semantics};
pub use symbol::Symbol;
pub(crate) use view::TypeView;

// The words that the answers are given in.
pub(crate) use super::scope::{
    Lookup, Meaning, Reference, ResolvedImport, Target, Variable, VariableId, import_item,
};
