//! The interfaces of packages: those embedded in the binary, and those that `offside index` got from the user's GHC.
//! `docs/library.md` describes both.

#[cfg(feature = "cli")]
mod built;
#[cfg(feature = "cli")]
mod dump;
mod embedded;
#[cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports, reason = "only the command writes files"))]
mod format;
#[cfg(feature = "cli")]
mod generate;
#[cfg(feature = "cli")]
mod index;
#[cfg(feature = "cli")]
mod installed;
mod reading;
mod set;
#[cfg(test)]
mod testing;
mod view;

pub(crate) use embedded::embedded;
#[cfg(feature = "cli")]
pub(crate) use generate::write_embedded;
#[cfg(feature = "cli")]
pub(crate) use index::{
    Cache, ComponentOutline, Indexed, Indexes, Observer, PackageOutline, Place, Request, Subject, clean, index,
};
pub(crate) use view::{Supply, View};
