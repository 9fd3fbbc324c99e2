//! The full name of something that a name may refer to.

use crate::source::Span;
use std::sync::Arc;

/// Something that a name may refer to. Two are equal if they are the same thing, from whichever module it is seen.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Symbol {
    /// The package that defines it. It is empty for a module in no package.
    pub package: Arc<str>,
    /// The module that defines it.
    pub module: Arc<str>,
    /// Without a qualifier.
    pub name: Arc<str>,
    /// Whether it is a type or a class, and not a value.
    pub is_type: bool,
    /// For a local variable: where it is bound.
    pub binder: Option<Span>,
    /// For a field: its type, since two may share a name.
    pub(crate) record: Option<Arc<str>>,
}
