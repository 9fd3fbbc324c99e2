//! What Stack leaves of a build.
//!
//! It installs the project's packages under `.stack-work/install/PLATFORM/HASH/VERSION`, and their dependencies under
//! the same three names in its folder of snapshots.

use super::files;
use super::ghc::{is_version, stack_roots};
use std::path::{Path, PathBuf};

pub(in crate::libraries) const BUILD_FOLDER: &str = ".stack-work";

/// The local database of the latest build of the project in `root`.
pub(in crate::libraries) fn local_database(root: &Path) -> Option<PathBuf> {
    let mut folders = vec![root.join(BUILD_FOLDER).join("install")];
    for _ in ["platform", "hash", "version"] {
        folders = folders
            .iter()
            .flat_map(|folder| files::entries(folder))
            .collect();
    }
    let databases = folders
        .iter()
        .filter(|folder| is_version(files::name(folder)))
        .map(|folder| folder.join("pkgdb"));
    databases
        .filter(|database| database.is_dir())
        .max_by_key(|database| files::modified(database))
}

/// One build of a project.
#[derive(Debug)]
pub(in crate::libraries) struct Install {
    pub(in crate::libraries) database: PathBuf,
}

impl Install {
    /// The version of GHC.
    pub(in crate::libraries) fn compiler(&self) -> &str {
        self.database.parent().map_or("", files::name)
    }

    fn above(&self, levels: usize) -> &Path {
        self.database
            .ancestors()
            .nth(levels)
            .unwrap_or(&self.database)
    }

    pub(in crate::libraries) fn root(&self) -> &Path {
        self.above(6)
    }

    /// The snapshot's, and then the project's own.
    pub(in crate::libraries) fn databases(&self) -> Vec<PathBuf> {
        let shared = self
            .database
            .strip_prefix(self.above(4))
            .unwrap_or(&self.database);
        let snapshot = stack_roots()
            .into_iter()
            .map(|root| root.join("snapshots").join(shared))
            .find(|it| it.is_dir());
        snapshot
            .into_iter()
            .chain([self.database.clone()])
            .collect()
    }

    /// The folders of the project's packages. Stack builds each in a folder of its own, whatever its settings are called.
    pub(in crate::libraries) fn package_folders(&self) -> Vec<PathBuf> {
        let entries = ignore::Walk::new(self.root())
            .flatten()
            .filter(|it| it.file_type().is_some_and(|it| it.is_dir()));
        entries
            .map(ignore::DirEntry::into_path)
            .filter(|it| it.join(BUILD_FOLDER).join("dist").is_dir())
            .collect()
    }
}
