//! What a `DEPRECATED` or `WARNING` pragma says.

use std::ops::Deref;
use std::sync::Arc;

/// It dereferences to its text.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Notice {
    /// The `x-partial` of `WARNING in "x-partial"`. Each category has a flag of its own.
    pub(crate) category: Option<Arc<str>>,
    pub(crate) text: Arc<str>,
}

/// A notice in no category.
impl<T: Into<Arc<str>>> From<T> for Notice {
    fn from(text: T) -> Notice {
        Notice {
            category: None,
            text: text.into(),
        }
    }
}

impl Deref for Notice {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}
