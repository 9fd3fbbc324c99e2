//! Which build, if any, a package is part of.

use super::cabal::{self, Plan};
use super::stack::{self, Install};
use super::{files, settings};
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
    folder
        .ancestors()
        .flat_map(|root| traces_in(root, root == folder))
        .collect()
}

fn traces_in(root: &Path, is_package: bool) -> Vec<PathBuf> {
    let of_cabal = settings::cabal_build_folders(root, is_package).into_iter();
    let of_stack = settings::stack_build_folders(root).into_iter();
    let mut traces: Vec<PathBuf> = of_cabal
        .map(|folder| cabal::plan_file(&folder))
        .filter(|plan| plan.is_file())
        .chain(of_stack.filter_map(|folder| stack::local_database(&folder)))
        .collect();
    traces.sort_by_key(|trace| Reverse(files::modified(trace)));
    traces
}

/// Whether a database, or an entry of one, is a build's own, and so changes when the project does.
pub(in crate::libraries) fn is_in_place(path: &Path) -> bool {
    path.ancestors().take(2).any(|database| {
        let of_cabal = database
            .parent()
            .filter(|it| it.ends_with(cabal::DATABASES));
        let holder = of_cabal.or_else(|| stack::install_folder(database));
        holder
            .and_then(Path::parent)
            .is_some_and(settings::is_build_folder)
    })
}

impl Build {
    /// The build of the package in `folder`, which has no link in it.
    pub(in crate::libraries) fn of(folder: &Path) -> Result<Build, String> {
        for root in folder.ancestors() {
            for trace in traces_in(root, root == folder) {
                let build = if trace.is_dir() {
                    Build::Stack(Install::new(root, trace))
                } else {
                    Build::Cabal(Plan::read(&trace)?.of_project(root))
                };
                if build.includes(folder) {
                    return Ok(build);
                }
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
            Build::Stack(install) => install.compiler.as_deref(),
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
