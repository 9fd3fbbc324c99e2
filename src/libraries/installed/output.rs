//! Where a build puts the interface files and the generated modules of a component.

use super::{files, settings};
use std::cmp::Reverse;
use std::path::{Path, PathBuf};

/// A component's folder under the one that Cabal calls its `dist-dir`.
pub(in crate::libraries) fn under_dist_dir(dist_dir: &Path, component: &str) -> PathBuf {
    let build = dist_dir.join("build");
    match component.split_once(':') {
        None => build,
        Some(("lib", name)) => build.join(name),
        Some((_, name)) => build.join(name).join(format!("{name}-tmp")),
    }
}

/// Those that exist, of every compiler and setting that the package in `folder` was built with, the latest first.
pub(in crate::libraries) fn build_folders(
    folder: &Path,
    package: &str,
    component: &str,
) -> Vec<PathBuf> {
    let dist_dirs = cabal_dist_dirs(folder, package, component)
        .into_iter()
        .chain(stack_dist_dirs(folder));
    let mut folders: Vec<PathBuf> = dist_dirs
        .map(|it| under_dist_dir(&it, component))
        .filter(|it| it.is_dir())
        .collect();
    folders.sort_by_cached_key(|folder| Reverse(last_written(folder)));
    folders
}

/// A folder's own time does not show what was written deeper in it.
pub(in crate::libraries) fn last_written(folder: &Path) -> u64 {
    files::entries(folder)
        .iter()
        .map(|path| files::modified(path))
        .max()
        .unwrap_or(0)
}

fn two_levels_below(folder: &Path) -> Vec<PathBuf> {
    files::entries(folder)
        .iter()
        .flat_map(|inner| files::entries(inner))
        .collect()
}

/// `.stack-work/dist/PLATFORM/COMPILER`, or on Windows one short hash for the two.
pub(in crate::libraries) fn stack_dist_dirs(folder: &Path) -> Vec<PathBuf> {
    let build_folders = settings::stack_folders_of_package(folder);
    let platforms = build_folders
        .iter()
        .flat_map(|it| files::entries(&it.join("dist")));
    let dist_dirs = |platform: PathBuf| match platform.join("build").is_dir() {
        true => vec![platform],
        false => files::entries(&platform),
    };
    platforms.flat_map(dist_dirs).collect()
}

/// `dist-newstyle/build/PLATFORM/COMPILER/PACKAGE-VERSION`, then perhaps `x/NAME` or the like, and then perhaps `noopt`.
fn cabal_dist_dirs(folder: &Path, package: &str, component: &str) -> Vec<PathBuf> {
    let is_package = |path: &PathBuf| {
        let (name, version) = files::name(path).rsplit_once('-').unwrap_or_default();
        name == package && super::ghc::is_version(version)
    };
    let compilers = folder
        .ancestors()
        .flat_map(|root| settings::cabal_build_folders(root, root == folder))
        .flat_map(|build_folder| two_levels_below(&build_folder.join("build")));
    let packages = compilers
        .flat_map(|compiler| files::entries(&compiler))
        .filter(is_package);
    let own = component.split_once(':').map(|(kind, name)| {
        let letter = if kind == "exe" {
            "x"
        } else {
            kind.get(..1).unwrap_or_default()
        };
        Path::new(letter).join(name)
    });
    let wholes_and_parts = packages.flat_map(|whole| {
        own.as_ref()
            .map(|own| whole.join(own))
            .into_iter()
            .chain([whole])
    });
    wholes_and_parts
        .flat_map(|dir| [dir.join("noopt"), dir.join("opt"), dir])
        .collect()
}

/// The name and path of each interface file in a component's folder. `extension` is `hi` or `dyn_hi`.
pub(in crate::libraries) fn interface_files(
    folder: &Path,
    extension: &str,
) -> Vec<(String, PathBuf)> {
    let is_part =
        |entry: &ignore::DirEntry| files::name(entry.path()).starts_with(char::is_uppercase);
    let walk = ignore::WalkBuilder::new(folder)
        .standard_filters(false)
        .filter_entry(is_part)
        .build();
    let paths = walk
        .flatten()
        .map(ignore::DirEntry::into_path)
        .filter(|it| it.extension().is_some_and(|it| it == extension));
    let named = |path: PathBuf| {
        let relative = path.strip_prefix(folder).ok()?.with_extension("");
        Some((
            relative
                .iter()
                .map(|part| part.to_str())
                .collect::<Option<Vec<&str>>>()?
                .join("."),
            path,
        ))
    };
    let mut found: Vec<(String, PathBuf)> = paths.filter_map(named).collect();
    found.sort();
    found
}
