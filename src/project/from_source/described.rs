//! The package file of a dependency. It is not trusted, so it can name nothing outside its folder.

use crate::project::package::{Files, Package, Project, Surroundings};
use crate::project::sources::{Origin, Planned};
use crate::project::{Workspace, read};
use crate::source::GhcVersion;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The files in one folder, which has no link in it.
struct Confined([PathBuf; 1]);

impl Files for Confined {
    fn read(&self, path: &Path) -> io::Result<String> {
        match self.exists(path) {
            true => read::text(path),
            false => Err(ErrorKind::NotFound.into()),
        }
    }

    fn exists(&self, path: &Path) -> bool {
        read::is_within(path, &self.0)
    }

    fn is_folder(&self, path: &Path) -> bool {
        self.exists(path) && path.is_dir()
    }
}

/// The package, with the flags that the plan gives it.
pub(super) fn describe(
    workspace: &Workspace,
    planned: &Planned,
    ghc: GhcVersion,
) -> Option<Arc<Package>> {
    let folder = planned.folder()?;
    if planned.origin == Origin::Local {
        let mut packages = workspace.packages_in(folder).into_iter();
        return packages.find(|package| package.name == planned.name);
    }
    let files = Confined([folder.canonicalize().ok()?]);
    let path = planned.package_file()?.to_owned();
    let project = Arc::new(Project::with_flags(&planned.flags));
    let around = Surroundings {
        ghc,
        files: &files,
        project: Some(&project),
    };
    let mut package = Package::new(path.clone(), files.read(&path), around);
    for component in &mut package.components {
        component.source_dirs.retain(|it| files.exists(it));
        component.options.settings.assumes_headers = package.is_configured;
    }
    (package.name == planned.name).then(|| Arc::new(package))
}
