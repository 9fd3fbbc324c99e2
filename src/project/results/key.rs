//! Digests of all that the result of a module rests on, beside its own text.

use crate::libraries::checksum;
use crate::project::libraries::Libraries;
use crate::project::modules::{Input, Unit};
use crate::project::package::Package;
use crate::project::scope::Supplier;
use crate::project::{Config, Workspace};
use crate::syntax::fixity::imported::Outline;
use std::ffi::OsString;
use std::fs;
use std::hash::{Hash, Hasher};
use std::path::{Path, PathBuf};
use std::time::SystemTime;
use xxhash_rust::xxh3::Xxh3Default;

/// A larger file, such as a picture that a splice embeds, is known by its size and its time.
const LARGEST_READ: u64 = 1024 * 1024;

pub(super) fn digest(value: impl Hash) -> u64 {
    let mut hasher = Xxh3Default::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// Tells this build of offside from any other. `None` if the program cannot be found.
pub(super) fn program() -> Option<u64> {
    let path = std::env::current_exe().ok()?;
    let metadata = fs::metadata(&path).ok()?;
    // Some ways to install a program give every file the same time.
    #[cfg(unix)]
    let installed = {
        use std::os::unix::fs::MetadataExt;
        (metadata.ino(), metadata.ctime(), metadata.ctime_nsec())
    };
    #[cfg(not(unix))]
    let installed = metadata.created().ok();
    let file = (path, metadata.len(), metadata.modified().ok(), installed);
    Some(digest((env!("CARGO_PKG_VERSION"), file)))
}

/// What the user asked for, as far as it can change a result.
pub(super) fn request(config: &Config) -> u64 {
    let deciding = Config {
        runs_once: false,
        threads: None,
        timings: false,
        results: None,
        ..config.clone()
    };
    let is_relative = config.include_dirs.iter().any(|it| it.is_relative());
    let here = is_relative.then(|| std::env::current_dir().ok());
    digest((format!("{deciding:?}"), here))
}

/// The package files, the libraries, `offside.toml` and `.hlint.yaml` of a module.
pub(super) fn settings(workspace: &Workspace, unit: &Unit) -> u64 {
    let folder = unit.path.parent().unwrap_or(&unit.path);
    let libraries = workspace.libraries(&unit.path, unit.home());
    let shared = libraries.digest.get_or_init(|| {
        // The fields of a component also show the flags, and the files that its package file includes.
        let component = unit.owner().map(|it| format!("{:?}", it.component()));
        let versions = format!("{:?}", (&libraries.macros, libraries.ghc_version));
        digest((component, versions, libraries.view.digest()))
    });
    let package = |it: &Package| (it.key, it.complete, it.is_custom, it.is_configured);
    let packages = Vec::from_iter(unit.home().packages.iter().map(|it| package(it)));
    let preferences = workspace.preferences(folder).map(|it| it.digest);
    let lints = workspace.lint_settings(folder).map(|it| it.digest);
    digest((shared, packages, preferences, lints))
}

/// What there is at a path that an `#include` or a splice has led to.
#[derive(Hash)]
enum Content {
    Nothing,
    Unsaved(u64),
    File(Option<u64>),
    LargeFile(u64, Option<SystemTime>),
    /// The name of each entry, and whether it is a folder.
    Folder(Vec<(OsString, bool)>),
}

fn content(workspace: &Workspace, path: &Path) -> Content {
    workspace.note(path);
    if let Some(text) = workspace.unsaved.get(path) {
        return Content::Unsaved(checksum(text.as_bytes()));
    }
    let Ok(metadata) = fs::metadata(path) else {
        return Content::Nothing;
    };
    if metadata.is_dir() {
        let entries = fs::read_dir(path).into_iter().flatten().flatten();
        let mut names = Vec::from_iter(entries.map(|it| (it.file_name(), it.path().is_dir())));
        names.sort();
        Content::Folder(names)
    } else if metadata.is_file() && metadata.len() <= LARGEST_READ {
        Content::File(fs::read(path).ok().map(|bytes| checksum(&bytes)))
    } else {
        Content::LargeFile(metadata.len(), metadata.modified().ok())
    }
}

/// All that lies at these paths, and all that decides whether a missing one is an error.
pub(super) fn included(workspace: &Workspace, unit: &Unit, paths: &[PathBuf]) -> u64 {
    if paths.is_empty() {
        return 0;
    }
    let describe = |path: &PathBuf| (content(workspace, path), fs::canonicalize(path).ok());
    let contents = Vec::from_iter(paths.iter().map(describe));
    match unit.owner() {
        Some(owner) => digest((contents, owner.package.is_partial_copy())),
        None => digest((contents, std::env::current_dir().ok())),
    }
}

/// What each import means and offers. `None` if one is a module of the project that has no interface.
pub(super) fn imports(workspace: &Workspace, inputs: &[Input]) -> Option<u64> {
    let mut hasher = Xxh3Default::new();
    for (supplier, offer) in inputs {
        std::mem::discriminant(supplier).hash(&mut hasher);
        match supplier {
            Supplier::Source(id, name) => {
                let unit = workspace.unit(*id);
                let package = unit.owner().map(|it| &it.package.path);
                let place = (unit.path.as_os_str(), package.map(|it| it.as_os_str()));
                (name, place, offer.as_ref()?.fingerprint()?).hash(&mut hasher);
            }
            Supplier::Library(id, name) => (id, name).hash(&mut hasher),
            Supplier::AnyLibrary | Supplier::Withheld | Supplier::Unknown => {}
        }
    }
    Some(hasher.finish())
}

/// The positions of the imports that neither the project nor a library has a module for.
pub(super) fn unsupplied(libraries: &Libraries, outline: &Outline, inputs: &[Input]) -> Vec<usize> {
    let is_unsupplied = |&position: &usize| {
        let import = &outline.imports[position];
        let find = || (libraries.view).find(&import.module, import.package.as_deref());
        match inputs[position].0 {
            Supplier::AnyLibrary => find().module().is_none(),
            Supplier::Withheld => true,
            _ => false,
        }
    };
    (0..inputs.len()).filter(is_unsupplied).collect()
}
