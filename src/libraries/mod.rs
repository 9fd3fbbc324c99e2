//! The interfaces of packages: those embedded in the binary, and those that `offside index` got from the user's GHC.
//! `docs/library.md` describes both.

mod embedded;
#[cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports, reason = "only the command writes files"))]
mod format;
mod reading;
mod set;
#[cfg(test)]
mod testing;
mod view;

pub(crate) use embedded::embedded;
pub(crate) use set::LibrarySet;
pub(crate) use view::{Supply, View};
