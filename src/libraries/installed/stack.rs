//! What Stack leaves of a build.
//!
//! It installs the project's packages under `.stack-work/install/PLATFORM/HASH/VERSION`, and their dependencies under
//! the same three names in its folder of snapshots. On Windows one short hash stands for the three.

use super::ghc::{is_version, stack_roots};
use super::{files, settings};
use std::path::{Path, PathBuf};

const INSTALL: &str = "install";
const DATABASE: &str = "pkgdb";

/// The local database of the latest build in a folder such as `.stack-work`.
pub(super) fn local_database(build_folder: &Path) -> Option<PathBuf> {
    let below =
        |folders: &[PathBuf]| Vec::from_iter(folders.iter().flat_map(|it| files::entries(it)));
    let (hashed, platforms): (Vec<PathBuf>, Vec<PathBuf>) =
        files::entries(&build_folder.join(INSTALL))
            .into_iter()
            .partition(|folder| folder.join(DATABASE).is_dir());
    let mut spelled = below(&below(&platforms));
    spelled.retain(|folder| is_version(files::name(folder)));
    let databases = hashed.iter().chain(&spelled).map(|it| it.join(DATABASE));
    databases
        .filter(|database| database.is_dir())
        .max_by_key(|database| files::modified(database))
}

/// The folder that a local database is installed in.
pub(super) fn install_folder(database: &Path) -> Option<&Path> {
    let candidates = [2, 4].map(|levels| database.ancestors().nth(levels));
    let found = candidates
        .into_iter()
        .flatten()
        .find(|it| it.ends_with(INSTALL));
    found.filter(|_| database.ends_with(DATABASE))
}

/// One build of a project.
#[derive(Debug)]
pub(in crate::libraries) struct Install {
    root: PathBuf,
    pub(in crate::libraries) database: PathBuf,
    snapshot: Option<PathBuf>,
    /// The version of GHC. On Windows it is not known until some library has been built.
    pub(super) compiler: Option<String>,
}

impl Install {
    pub(super) fn new(root: &Path, database: PathBuf) -> Install {
        let shared = install_folder(&database).and_then(|it| database.strip_prefix(it).ok());
        let snapshot = shared.and_then(|shared| {
            let mut roots = stack_roots().into_iter();
            roots.find_map(|it| Some(it.join("snapshots").join(shared)).filter(|it| it.is_dir()))
        });
        let compiler = snapshot
            .as_deref()
            .and_then(compiler)
            .or_else(|| compiler(&database));
        Install {
            root: root.to_owned(),
            compiler,
            database,
            snapshot,
        }
    }

    /// Those that `stack.yaml` adds, then the snapshot's, and then the project's own.
    pub(in crate::libraries) fn databases(&self) -> Vec<PathBuf> {
        let mut databases = settings::stack_databases(&self.root);
        databases.extend(self.snapshot.clone());
        databases.push(self.database.clone());
        databases
    }

    /// The folders of the project's packages. Stack builds each in a folder of its own, whatever its settings are called.
    pub(in crate::libraries) fn package_folders(&self) -> Vec<PathBuf> {
        let build_folder = install_folder(&self.database).and_then(Path::parent);
        let Some(name) = build_folder.and_then(|it| it.strip_prefix(&self.root).ok()) else {
            return Vec::new();
        };
        let entries = ignore::Walk::new(&self.root)
            .flatten()
            .filter(|it| it.file_type().is_some_and(|it| it.is_dir()));
        entries
            .map(ignore::DirEntry::into_path)
            .filter(|it| it.join(name).join("dist").is_dir())
            .collect()
    }
}

/// The version in the path of a database or else in that of the libraries beside it, `lib/x86_64-windows-ghc-9.6.6`.
fn compiler(database: &Path) -> Option<String> {
    let folder = database.parent()?;
    // A short hash may be all digits.
    let is_release = |text: &&str| is_version(text) && text.contains('.');
    if let Some(version) = Some(files::name(folder)).filter(is_release) {
        return Some(version.to_owned());
    }
    files::entries(&folder.join("lib"))
        .iter()
        .find_map(|flavour| {
            let (_, rest) = files::name(flavour).split_once("-ghc-")?;
            rest.split('-').next().filter(is_release).map(str::to_owned)
        })
}
