//! The interfaces of packages: those embedded in the binary, and those that `offside index` got from the user's GHC.
//! `docs/library.md` describes both.

#[cfg(feature = "cli")]
pub(crate) mod agreement;
#[cfg(feature = "project")]
mod built;
#[cfg(feature = "project")]
mod dump;
mod embedded;
mod format;
#[cfg(all(any(test, fuzzing), feature = "project"))]
pub(crate) mod fuzzing;
#[cfg(feature = "project")]
mod generate;
#[cfg(feature = "project")]
mod index;
#[cfg(feature = "project")]
mod installed;
mod reading;
mod set;
#[cfg(test)]
mod testing;
mod view;

pub(crate) use embedded::embedded;
#[cfg(feature = "project")]
pub(crate) use format::checked::{read_interface, write_interface};
#[cfg(feature = "project")]
pub(crate) use format::{Codec, Decoder, Encoder, checksum, choice, record, seal, unseal};
#[cfg(feature = "project")]
pub(crate) use generate::write_embedded;
#[cfg(feature = "project")]
pub(crate) use index::{
    Cache, ComponentOutline, INTERRUPTED, Importer, Indexes, Library, Member, Observer, Outcome,
    PackageOutline, ReadModule, Recipe, Request, Shelf, Shortfall, Subject, Uses, clean, index,
    shortfall,
};
#[cfg(feature = "project")]
pub(crate) use installed::settings::{
    cabal_build_folders, cabal_downloads, cabal_repositories, is_build_folder, stack_build_folders,
};
#[cfg(feature = "project")]
pub(crate) use set::Provenance;
pub(crate) use view::View;
