//! Finding the package, and the component in it, that a file belongs to.

use super::package::{Component, Package, is_hpack, is_package_file};
use super::{Workspace, lock};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// One component of one package.
#[derive(Clone, Debug)]
pub(super) struct Owner {
    pub(super) package: Arc<Package>,
    pub(super) index: usize,
}

impl Owner {
    pub(super) fn component(&self) -> &Component {
        &self.package.components[self.index]
    }

    /// Tells this component from every other in the workspace.
    pub(super) fn key(&self) -> (usize, usize) {
        (Arc::as_ptr(&self.package).addr(), self.index)
    }
}

/// Where a file belongs.
#[derive(Clone, Debug, Default)]
pub(super) struct Home {
    pub(super) owner: Option<Owner>,
    /// The owner's package or, if there is none, those nearest above the file, which might have been meant to own it.
    pub(super) packages: Vec<Arc<Package>>,
}

impl From<Owner> for Home {
    fn from(owner: Owner) -> Home {
        Home { packages: vec![Arc::clone(&owner.package)], owner: Some(owner) }
    }
}

impl Workspace {
    /// The nearest package above an absolute path that has a component for it.
    pub(super) fn home(&self, file: &Path) -> Home {
        let mut nearest = Vec::new();
        for folder in file.ancestors().skip(1).filter(|_| !self.config.no_project) {
            let packages = self.packages_in(folder);
            let claims = packages.iter().filter_map(|package| Some((package.owner(file)?, package)));
            if let Some(((_, index), package)) = claims.rev().max_by_key(|((claim, _), _)| *claim) {
                return Owner { package: Arc::clone(package), index }.into();
            }
            if nearest.is_empty() {
                nearest = packages;
            }
        }
        Home { owner: None, packages: nearest }
    }

    fn packages_in(&self, folder: &Path) -> Vec<Arc<Package>> {
        // The lock is held while reading, so that each package file is read once.
        let mut known = lock(&self.packages);
        if let Some(packages) = known.get(folder) {
            return packages.clone();
        }
        let packages: Vec<_> = self.read_packages(folder).into_iter().map(Arc::new).collect();
        known.insert(folder.to_owned(), packages.clone());
        packages
    }

    fn read_packages(&self, folder: &Path) -> Vec<Package> {
        let names = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| PathBuf::from(entry.file_name()));
        // An editor's lock file, such as `.#a.cabal`, is no package.
        let is_package = |name: &PathBuf| is_package_file(name) && !name.to_string_lossy().starts_with('.');
        let mut paths: Vec<_> =
            names.filter(is_package).map(|name| folder.join(name)).filter(|it| !it.is_dir()).collect();
        paths.sort();
        let (hpack, cabal): (Vec<_>, Vec<_>) = paths.into_iter().partition(|path| is_hpack(path));
        let cabal: Vec<_> = cabal.into_iter().map(|path| self.read_package(path)).collect();
        // A `.cabal` file that hpack wrote may be out of date, but it does hold what `package.yaml` takes from elsewhere.
        let is_generated = |package: &Package| package.text.contains("generated from package.yaml");
        let hpack = hpack.into_iter().find(|_| cabal.iter().all(is_generated)).map(|path| self.read_package(path));
        let is_needed =
            |hpack: &Package| hpack.complete || cabal.is_empty() || hpack.diagnostics.iter().any(|it| it.is_error());
        hpack.filter(is_needed).map_or(cabal, |hpack| vec![hpack])
    }

    fn read_package(&self, path: PathBuf) -> Package {
        match self.read(&path) {
            Ok(text) => Package::new(path.clone(), text, self.ghc_version(path.parent().unwrap_or(&path))),
            Err(error) => Package::unreadable(path, &error),
        }
    }
}
