//! The cause of a diagnostic as data.
//!
//! Each stage has a type of its own for that, which this folder lies below and cannot name.

use super::Diagnostic;
use std::any::Any;
use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

#[derive(Clone, Default)]
pub(crate) struct AnyCause(Option<Arc<dyn Any + Send + Sync + RefUnwindSafe>>);

impl Diagnostic {
    pub(crate) fn caused_by<C: Any + Send + Sync + RefUnwindSafe>(
        mut self,
        cause: Arc<C>,
    ) -> Diagnostic {
        self.cause = AnyCause(Some(cause));
        self
    }

    /// Its cause, if that is of this type.
    pub(crate) fn cause<C: Any>(&self) -> Option<&C> {
        let cause: &dyn Any = self.cause.0.as_deref()?;
        cause.downcast_ref()
    }
}

/// Two diagnostics are equal if they read the same.
impl PartialEq for AnyCause {
    fn eq(&self, _: &AnyCause) -> bool {
        true
    }
}

impl Eq for AnyCause {}

impl fmt::Debug for AnyCause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}
