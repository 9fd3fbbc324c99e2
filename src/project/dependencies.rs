//! What `offside index` needs to know of a project: its packages, and what their components depend on.

use super::package::{Component, Package, is_package_file};
use super::walk::find_files_with;
use super::{Config, Workspace, read};
use crate::libraries::{ComponentOutline, PackageOutline, Subject};
use crate::syntax::options::GhcVersion;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// What to index so that the files at or under these paths can be checked.
///
/// The index for files in no package holds every installed library. So a `Setup.hs` or a test's input beside a package
/// gets one only if it is named.
pub(crate) fn subjects(paths: &[PathBuf]) -> Result<Vec<Subject>, String> {
    let workspace = Workspace::default();
    let mut subjects = BTreeSet::new();
    for path in paths {
        std::fs::metadata(path).map_err(|error| format!("cannot read {}: {error}", path.display()))?;
        let package_file = |file: PathBuf| match is_package_file(&file) {
            true => Some(file),
            false => Some(workspace.home(&file).owner?.package.path.clone()),
        };
        let found = find_files_with(std::slice::from_ref(path), &[], &["hs", "lhs", "cabal", "yaml"])?;
        let files = found.iter().map(|target| read::absolute(&target.path));
        let files = files.filter(|file| is_package_file(file) || file.extension().is_none_or(|it| it != "yaml"));
        let folders: BTreeSet<PathBuf> = files.filter_map(|file| Some(package_file(file)?.parent()?.into())).collect();
        if folders.is_empty() {
            let path = read::absolute(path);
            let folder = path.parent().filter(|_| !path.is_dir()).unwrap_or(&path);
            subjects.insert(Subject::Loose(folder.to_owned()));
        }
        subjects.extend(folders.into_iter().map(Subject::Package));
    }
    Ok(subjects.into_iter().collect())
}

/// The packages in a folder, as one version of GHC sees them.
pub(crate) fn outlines(folder: &Path, ghc_version: GhcVersion) -> Vec<PackageOutline> {
    let workspace = Workspace::new(Config { ghc_version: Some(ghc_version), ..Config::default() });
    // No component owns such a file, so its home is among all the packages of the nearest folder that has any.
    let packages = workspace.home(&folder.join("no module")).packages;
    packages.iter().filter(|package| package.path.parent() == Some(folder)).map(|package| outline(package)).collect()
}

fn outline(package: &Package) -> PackageOutline {
    let component = |active: &Component| {
        let dependencies = package.outside_dependencies(&active.dependencies);
        let mut dormant_dependencies = package.outside_dependencies(&active.untaken_dependencies);
        dormant_dependencies.retain(|name| !dependencies.contains(name));
        let source_dirs = active.source_dirs.clone();
        ComponentOutline { name: active.name.clone(), dependencies, dormant_dependencies, source_dirs }
    };
    let components = package.components.iter().filter(|component| !component.dormant).map(component).collect();
    PackageOutline { file: package.path.clone(), name: package.name.clone(), components }
}
