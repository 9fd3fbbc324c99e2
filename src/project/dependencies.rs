//! What `offside index` needs to know of a project: its packages, and what their components depend on.

use super::package::{Component, Package, is_package_file};
use super::packages::Owner;
use super::walk::find_files_with;
use super::{Config, Target, Workspace, read};
use crate::libraries::{ComponentOutline, Member, PackageOutline, Subject};
use crate::source::GhcVersion;
use crate::syntax::fixity::imported::Outline;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// What to index so that the files at or under these paths can be checked.
///
/// The index for files in no package holds every installed library. So a `Setup.hs` or a test's input beside a package
/// gets one only if it is named.
pub(crate) fn subjects(paths: &[PathBuf]) -> Result<Vec<Subject>, String> {
    let workspace = Workspace::default();
    let mut subjects = BTreeSet::new();
    for path in paths {
        std::fs::metadata(path)
            .map_err(|error| format!("cannot read {}: {error}", path.display()))?;
        let package_file = |file: PathBuf| match is_package_file(&file) {
            true => Some(file),
            false => Some(workspace.home(&file).owner?.package.path.clone()),
        };
        let found = find_files_with(
            std::slice::from_ref(path),
            &[],
            &["hs", "lhs", "cabal", "yaml"],
        )?;
        let files = found.iter().map(|target| read::absolute(&target.path));
        let files = files
            .filter(|file| is_package_file(file) || file.extension().is_none_or(|it| it != "yaml"));
        let folders: BTreeSet<PathBuf> = files
            .filter_map(|file| Some(package_file(file)?.parent()?.into()))
            .collect();
        if folders.is_empty() {
            let path = read::absolute(path);
            let folder = path.parent().filter(|_| !path.is_dir()).unwrap_or(&path);
            subjects.insert(Subject::Loose(folder.to_owned()));
        }
        // The packages beside them that they use are read from source, and so need their own libraries.
        let used = folders
            .iter()
            .flat_map(|folder| workspace.packages_in(folder))
            .flat_map(|package| {
                package
                    .components
                    .iter()
                    .flat_map(|it| workspace.behind(&package, it).0)
                    .collect::<Vec<Owner>>()
            });
        subjects.extend(used.map(|library| Subject::Package(library.package.folder().to_owned())));
        subjects.extend(folders.into_iter().map(Subject::Package));
    }
    Ok(subjects.into_iter().collect())
}

/// The packages in a folder, as one version of GHC sees them.
pub(crate) fn outlines(folder: &Path, ghc_version: GhcVersion) -> Vec<PackageOutline> {
    let workspace = Workspace::with_config(Config {
        ghc_version: Some(ghc_version),
        ..Config::default()
    });
    workspace
        .packages_in(folder)
        .iter()
        .map(|package| workspace.outline(package))
        .collect()
}

/// The modules of one component of the package in a folder, as far as they are written in Haskell.
pub(crate) fn library_modules(
    folder: &Path,
    component: &str,
    ghc_version: GhcVersion,
) -> Vec<Arc<Outline>> {
    let workspace = Workspace::with_config(Config {
        ghc_version: Some(ghc_version),
        ..Config::default()
    });
    let mut files: Vec<Target> = Vec::new();
    for package in workspace.packages_in(folder) {
        let Some(index) = package
            .components
            .iter()
            .position(|it| it.name == component)
        else {
            continue;
        };
        let owner = Owner { package, index };
        let component = owner.component();
        let listed = component
            .modules
            .iter()
            .filter_map(|it| workspace.has_source(&owner, it));
        files.extend(listed.map(Target::from));
        if component.infers_modules {
            files.extend(
                workspace
                    .find_files(&component.source_dirs, &[])
                    .unwrap_or_default(),
            );
        }
    }
    workspace.outlines_of(&files)
}

impl Workspace {
    /// The libraries of the project that a component uses, however indirectly, and their other dependencies.
    pub(super) fn behind(
        &self,
        package: &Arc<Package>,
        component: &Component,
    ) -> (Vec<Owner>, BTreeSet<String>) {
        let mut libraries: Vec<Owner> = component
            .dependencies
            .iter()
            .filter_map(|name| self.project_library(package, name))
            .collect();
        let (mut others, mut done) = (BTreeSet::new(), 0);
        while let Some(user) = libraries.get(done).cloned() {
            for name in &user.component().dependencies {
                match self.project_library(&user.package, name) {
                    Some(library) if libraries.iter().any(|known| known.key() == library.key()) => {
                    }
                    Some(library) => libraries.push(library),
                    None => _ = others.insert(name.clone()),
                }
            }
            done += 1;
        }
        (libraries, others)
    }

    /// The packages of a project that have a library, from one of its packages.
    pub(super) fn own_packages(&self, package: &Arc<Package>) -> Vec<Member> {
        let folders = package.project.iter().flat_map(|it| &it.members);
        let members = folders.flat_map(|folder| self.packages_in(folder));
        members
            .chain([Arc::clone(package)])
            .filter(|member| member.components.iter().any(|it| it.library.is_some()))
            .map(|member| Member {
                name: member.name.clone(),
                version: member.version.clone(),
                folder: member.folder().to_owned(),
            })
            .collect()
    }

    pub(super) fn outline(&self, package: &Arc<Package>) -> PackageOutline {
        let installed = |names: &[String]| {
            let outside = package.outside_dependencies(names).into_iter();
            outside
                .filter(|name| self.project_library(package, name).is_none())
                .collect::<Vec<String>>()
        };
        let component = |active: &Component| {
            let (dependencies, mut dormant_dependencies) = (
                installed(&active.dependencies),
                installed(&active.untaken_dependencies),
            );
            dormant_dependencies.retain(|name| !dependencies.contains(name));
            let indirect_dependencies = self.behind(package, active).1.into_iter().collect();
            let (name, source_dirs) = (active.name.clone(), active.source_dirs.clone());
            ComponentOutline {
                name,
                dependencies,
                dormant_dependencies,
                indirect_dependencies,
                source_dirs,
            }
        };
        let components = package
            .components
            .iter()
            .filter(|component| !component.dormant)
            .map(component)
            .collect();
        PackageOutline {
            file: package.path.clone(),
            name: package.name.clone(),
            members: self.own_packages(package),
            components,
        }
    }
}
