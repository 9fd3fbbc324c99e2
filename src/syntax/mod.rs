//! From Haskell text to a tree.

pub(crate) mod extensions;
pub(crate) mod fixity;
pub(crate) mod options;
pub(crate) mod platform;
pub(crate) mod preprocess;
