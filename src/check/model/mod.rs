//! What a check knows, asked by node. Warnings, repairs, the editor and tool authors read this, and
//! nothing else of the checker.
//!
//! [`Semantics`] answers the questions. A check lends one just before it ends, and a [`Model`]
//! holds all that is needed to make one again, after the check's arena is gone.

mod code;
mod comparing;
mod completion;
mod contexts;
mod editor;
mod facts;
pub(crate) mod implied;
mod instances;
mod kept;
mod library;
mod public;
mod records;
mod refinement;
mod semantics;
mod steadiness;
mod symbol;
mod usage;
mod view;
mod writing;

pub(crate) use code::Statement;
pub(crate) use editor::{TypeKey, Wildcard};
pub(crate) use facts::{Demand, Facts};
pub(crate) use instances::{ChosenInstance, Declared};
pub use kept::Model;
pub(crate) use refinement::{Equalities, Instantiation};
pub(crate) use steadiness::Steadiness;
pub(crate) use writing::{Spelling, Written};

pub use public::{Type, TypeForm};
pub(crate) use semantics::{Answer, Semantics};
pub use symbol::Symbol;
pub(crate) use view::TypeView;

// The words that the answers are given in.
pub(crate) use super::scope::{
    Binding, Bound, ConstructorParts, Export, Group, Lookup, Meaning, Reference, ResolvedImport,
    Target, Variable, VariableId, import_item,
};
