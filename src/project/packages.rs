//! Finding the project, the package and the component that a file belongs to.

use super::kind::{CABAL_PROJECT, PREFERENCES, STACK_YAML};
use super::linting::LintSettings;
use super::package::{Component, Files, Package, Project, Surroundings, is_hpack, is_package_file};
use super::preferences::Preferences;
use super::snapshot::copied;
use super::{Document, Workspace, lock};
use crate::diagnostic::Severity;
use crate::libraries::{cabal_build_folders, stack_build_folders};
use rustc_hash::FxHashMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

/// One component of one package.
#[derive(Clone, Debug)]
pub(super) struct Owner {
    pub(super) package: Arc<Package>,
    pub(super) index: usize,
}

/// Tells a component from every other in the workspace.
pub(super) type OwnerKey = (u64, usize);

impl Owner {
    pub(super) fn component(&self) -> &Component {
        &self.package.components[self.index]
    }

    pub(super) fn key(&self) -> OwnerKey {
        (self.package.key, self.index)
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
        Home {
            packages: vec![Arc::clone(&owner.package)],
            owner: Some(owner),
        }
    }
}

/// What each folder's settings are. A lock is held while reading, so that each file is read once.
#[derive(Default)]
pub(super) struct Folders {
    packages: ByFolder<Vec<Arc<Package>>>,
    projects: ByFolder<Option<Arc<Project>>>,
    lints: ByFolder<Option<Arc<LintSettings>>>,
    preferences: ByFolder<Option<Arc<Preferences>>>,
}

impl Folders {
    /// Each project that has been read.
    pub(super) fn projects(&self) -> Vec<Arc<Project>> {
        let known = lock(&self.projects);
        let at_root = known.iter().filter_map(|(folder, project)| {
            project.clone().filter(|it| it.root.as_os_str() == folder)
        });
        at_root.collect()
    }

    pub(super) fn copy(&self) -> Folders {
        Folders {
            packages: copied(&self.packages),
            projects: copied(&self.projects),
            lints: copied(&self.lints),
            preferences: copied(&self.preferences),
        }
    }
}

type ByFolder<T> = Mutex<FxHashMap<OsString, T>>;

fn remembered<T: Clone>(known: &ByFolder<T>, folder: &Path, read: impl FnOnce() -> T) -> T {
    let mut known = lock(known);
    match known.get(folder.as_os_str()) {
        Some(value) => value.clone(),
        None => known.entry(folder.into()).or_insert(read()).clone(),
    }
}

/// What `read` finds in `folder`, or else in the nearest above it.
fn nearest<T: Clone>(
    known: &ByFolder<Option<T>>,
    folder: &Path,
    read: &dyn Fn(&Path) -> Option<T>,
) -> Option<T> {
    let (mut known, mut passed, mut found) = (lock(known), Vec::new(), None);
    for folder in folder.ancestors() {
        if let Some(earlier) = known.get(folder.as_os_str()) {
            found = earlier.clone();
            break;
        }
        passed.push(folder);
        found = read(folder);
        if found.is_some() {
            break;
        }
    }
    known.extend(
        passed
            .into_iter()
            .map(|folder| (folder.into(), found.clone())),
    );
    found
}

impl Workspace {
    /// The nearest package above an absolute path that has a component for it.
    pub(super) fn home(&self, file: &Path) -> Home {
        let mut nearest = Vec::new();
        for folder in file.ancestors().skip(1).filter(|_| !self.config.no_project) {
            let packages = self.packages_in(folder);
            let claims = packages
                .iter()
                .filter_map(|package| Some((package.owner(file)?, package)));
            if let Some(((_, index), package)) = claims.rev().max_by_key(|((claim, _), _)| *claim) {
                return Owner {
                    package: Arc::clone(package),
                    index,
                }
                .into();
            }
            if nearest.is_empty() {
                nearest = packages;
            }
        }
        Home {
            owner: None,
            packages: nearest,
        }
    }

    /// The nearest `cabal.project` or `stack.yaml`. Of two in one folder, it is the one that has been built with.
    pub(super) fn project(&self, folder: &Path) -> Option<Arc<Project>> {
        let read = |folder: &Path| {
            let [cabal, stack] = [CABAL_PROJECT, STACK_YAML]
                .map(|name| Some(folder.join(name)).filter(|path| self.has_file(path)));
            let prefers_stack = || {
                !stack_build_folders(folder).is_empty()
                    && cabal_build_folders(folder, false).is_empty()
            };
            match (cabal, stack) {
                (cabal, Some(stack)) if cabal.is_none() || prefers_stack() => {
                    Some(Project::of_stack(&stack, self))
                }
                (cabal, _) => {
                    let path = cabal?;
                    let ghc = self
                        .stated_version(folder)
                        .or_else(|| self.indexes.ghc_version(folder));
                    let first = Project::of_cabal(&path, self, ghc.unwrap_or_default());
                    let named = first.ghc_version.filter(|_| ghc.is_none());
                    Some(named.map_or(first, |named| Project::of_cabal(&path, self, named)))
                }
            }
        };
        nearest(&self.folders.projects, folder, &|folder| {
            (!self.config.no_project)
                .then(|| read(folder))
                .flatten()
                .map(Arc::new)
        })
    }

    pub(super) fn preferences(&self, folder: &Path) -> Option<Arc<Preferences>> {
        nearest(&self.folders.preferences, folder, &|folder| {
            let path = Some(folder.join(PREFERENCES))
                .filter(|path| !self.config.no_project && self.has_file(path))?;
            Some(Arc::new(Preferences::new(&path, self.read(&path))))
        })
    }

    pub(super) fn nearest_lint_settings(
        &self,
        folder: &Path,
        read: &dyn Fn(&Path) -> Option<Arc<LintSettings>>,
    ) -> Option<Arc<LintSettings>> {
        nearest(&self.folders.lints, folder, read)
    }

    /// The settings files that govern a file and have something wrong.
    pub(super) fn faulty_settings(&self, file: &Path, home: &Home) -> Vec<Arc<Document>> {
        let folder = file.parent().unwrap_or(file);
        let mut documents =
            Vec::from_iter(self.preferences(folder).and_then(|it| it.document.clone()));
        documents.extend(
            self.lint_settings(folder)
                .iter()
                .flat_map(|it| it.documents.clone()),
        );
        documents.extend(
            self.project(folder)
                .iter()
                .flat_map(|project| &project.documents)
                .cloned(),
        );
        documents.extend(
            home.packages
                .iter()
                .flat_map(|package| &package.documents)
                .cloned(),
        );
        documents
    }

    /// The library that a dependency names, if it is of the same package or of another in the project.
    pub(super) fn project_library(
        &self,
        package: &Arc<Package>,
        dependency: &str,
    ) -> Option<Owner> {
        let library = |package: &Arc<Package>, name: &str| {
            let index = package
                .components
                .iter()
                .position(|it| it.library.as_deref() == Some(name))?;
            Some(Owner {
                package: Arc::clone(package),
                index,
            })
        };
        library(package, dependency).or_else(|| {
            let (other, name) = dependency
                .split_once(':')
                .unwrap_or((dependency, dependency));
            let mut members = package
                .project
                .as_ref()?
                .members
                .iter()
                .flat_map(|folder| self.packages_in(folder));
            library(&members.find(|member| member.name == other)?, name)
        })
    }

    pub(super) fn packages_in(&self, folder: &Path) -> Vec<Arc<Package>> {
        remembered(&self.folders.packages, folder, || {
            self.read_packages(folder)
                .into_iter()
                .map(Arc::new)
                .collect()
        })
    }

    fn read_packages(&self, folder: &Path) -> Vec<Package> {
        // An editor's lock file, such as `.#a.cabal`, is no package.
        let is_package = |name: &&OsString| {
            is_package_file(Path::new(name)) && !name.as_encoded_bytes().starts_with(b".")
        };
        let mut paths: Vec<PathBuf> = self
            .listing(folder)
            .unwrap_or_default()
            .iter()
            .filter(is_package)
            .map(|it| folder.join(it))
            .collect();
        paths.sort();
        let (hpack, cabal): (Vec<PathBuf>, Vec<PathBuf>) =
            paths.into_iter().partition(|path| is_hpack(path));
        let mut cabal: Vec<Package> = cabal
            .into_iter()
            .map(|path| self.read_package(path))
            .collect();

        let Some(hpack) = hpack
            .into_iter()
            .find(|_| cabal.iter().all(Package::is_generated))
            .map(|path| self.read_package(path))
        else {
            return cabal;
        };
        // A `.cabal` file that hpack wrote may be out of date, but it is better than a `package.yaml` that is half read.
        let Some(first) = cabal.first_mut().filter(|_| !hpack.complete) else {
            return vec![hpack];
        };
        let demoted = |mut error: crate::diagnostic::Diagnostic| {
            error.severity = Severity::Warning;
            error.hint("the `.cabal` file is read instead")
        };
        let errors: Vec<_> = hpack
            .diagnostics
            .into_iter()
            .filter(|found| found.is_error())
            .map(demoted)
            .collect();
        first
            .documents
            .extend(Document::of_problems(&hpack.path, &hpack.text, &errors));
        cabal
    }

    pub(super) fn read_package(&self, path: PathBuf) -> Package {
        let text = self.read(&path);
        self.package_of(path, text)
    }

    /// What the package file at `path` would say with this text.
    pub(super) fn package_of(&self, path: PathBuf, text: std::io::Result<String>) -> Package {
        let folder = path.parent().unwrap_or(&path);
        let project = self
            .project(folder)
            .filter(|project| project.members.iter().any(|member| member == folder));
        let around = Surroundings {
            ghc: self.ghc_version(folder).unwrap_or_default(),
            files: self,
            project: project.as_ref(),
        };
        Package::new(path.clone(), text, around)
    }

    /// The home that a module gives itself, if it is a script.
    pub(super) fn script(&self, file: &Path, text: &str) -> Option<Home> {
        let around = Surroundings {
            ghc: self.stated_version(file.parent()?).unwrap_or_default(),
            files: self,
            project: None,
        };
        Some(
            Owner {
                package: Arc::new(Package::of_script(file, text, around)?),
                index: 0,
            }
            .into(),
        )
    }
}
