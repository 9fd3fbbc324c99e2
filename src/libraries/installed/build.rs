//! Which build, if any, a package is part of.

use super::cabal::{self, Plan};
use super::files;
use super::stack::{self, Install};
use std::cmp::Reverse;
use std::path::{Path, PathBuf};

#[derive(Debug)]
pub(in crate::libraries) enum Build {
    Cabal(Plan),
    Stack(Install),
    /// No tool has planned one.
    Unplanned,
}

/// The plans and Stack databases in a folder and above it: the nearest first, and of two in one folder the later.
pub(in crate::libraries) fn traces(folder: &Path) -> Vec<PathBuf> {
    let in_folder = |root: &Path| {
        let plan = Some(cabal::plan_file(root)).filter(|plan| plan.is_file());
        let mut traces: Vec<PathBuf> = plan
            .into_iter()
            .chain(stack::local_database(root))
            .collect();
        traces.sort_by_key(|trace| Reverse(files::modified(trace)));
        traces
    };
    folder.ancestors().flat_map(in_folder).collect()
}

/// Whether a file lies where a build of a project puts things, and so changes when the project does.
pub(in crate::libraries) fn is_in_place(path: &Path) -> bool {
    path.iter()
        .any(|part| part == cabal::BUILD_FOLDER || part == stack::BUILD_FOLDER)
}

impl Build {
    /// The build of the package in `folder`, which has no link in it.
    pub(in crate::libraries) fn of(folder: &Path) -> Result<Build, String> {
        for trace in traces(folder) {
            let build = if trace.is_dir() {
                Build::Stack(Install { database: trace })
            } else {
                Build::Cabal(Plan::read(&trace)?)
            };
            if build.includes(folder) {
                return Ok(build);
            }
        }
        Ok(Build::Unplanned)
    }

    fn includes(&self, folder: &Path) -> bool {
        match self {
            // `stack build --only-dependencies` leaves nothing in a package's folder.
            Build::Stack(_) => true,
            _ => self.package_folders().iter().any(|own| own == folder),
        }
    }

    /// The version of GHC that it uses.
    pub(in crate::libraries) fn compiler(&self) -> Option<&str> {
        match self {
            Build::Cabal(plan) => Some(&plan.compiler),
            Build::Stack(install) => Some(install.compiler()),
            Build::Unplanned => None,
        }
    }

    /// The folders of the project's own packages.
    pub(in crate::libraries) fn package_folders(&self) -> Vec<PathBuf> {
        let mut folders: Vec<PathBuf> = match self {
            Build::Cabal(plan) => plan
                .components
                .iter()
                .filter_map(|it| it.source.as_deref())
                .map(files::real)
                .collect(),
            Build::Stack(install) => install.package_folders(),
            Build::Unplanned => Vec::new(),
        };
        folders.sort();
        folders.dedup();
        folders
    }
}
