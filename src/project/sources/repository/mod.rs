//! The places that have releases of packages.

mod downloads;
mod folder;
mod index;
mod server;

pub(super) use downloads::Downloads;
pub(super) use folder::Folder;
pub(super) use server::Server;

use crate::project::package::{Release, Version};
use crate::source::limits;
use std::path::{Path, PathBuf};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Offered {
    pub(super) version: Version,
    /// Its author would rather that it were not chosen.
    pub(super) is_deprecated: bool,
}

/// What a repository knows of the `.cabal` file that a release asks for.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Revised {
    File(Vec<u8>),
    /// The version came out after the time that was asked for.
    NotYet,
    /// It has every revision, and none is the one that the project records.
    Refused(String),
    /// It keeps none apart from the archive, or does not have this one.
    Unknown,
}

/// An error is a failure to find out. That a package is not there is an answer.
pub(super) trait Repository: Sync {
    /// The versions whose archives it can give.
    fn versions(&self, name: &str) -> Result<Vec<Offered>, String>;

    /// Whether the archive is on this machine.
    fn is_at_hand(&self, release: &Release) -> bool;

    /// Whether the archive is worth asking for. This asks no server.
    fn may_have(&self, release: &Release) -> bool {
        self.is_at_hand(release)
    }

    fn revised(&self, release: &Release) -> Result<Revised, String>;

    /// The file of the archive, on this machine.
    fn archive(&self, release: &Release) -> Result<Option<PathBuf>, String>;

    /// Lets go of an archive that turned out to be bad, so that the next run gets it again.
    fn forget(&self, _release: &Release) {}
}

/// The bytes of a regular file. Opening anything else, such as a FIFO, could wait for ever.
pub(super) fn read_file(path: &Path, limit: u64) -> Result<Vec<u8>, String> {
    let cannot =
        |reason: &dyn std::fmt::Display| format!("cannot read {}: {reason}", path.display());
    let metadata = std::fs::metadata(path).map_err(|error| cannot(&error))?;
    if !metadata.is_file() {
        return Err(cannot(&"it is not a regular file"));
    } else if metadata.len() > limit {
        let limit = limit >> 20;
        return Err(cannot(&format!(
            "it is larger than the limit of {limit} MiB"
        )));
    }
    std::fs::read(path).map_err(|error| cannot(&error))
}

/// The largest `.cabal` file, list of versions or snapshot.
pub(super) const TEXT_SIZE: u64 = limits::PACKAGE_SIZE as u64;
