//! Which files of a package can matter to the interfaces of its libraries. Most of an archive is tests and data, and
//! writing files is the slow part of unpacking.

use super::archive::Contents;
use super::store::Store;
use crate::project::package::{Description, Files, Layout, is_hpack, is_package_file};
use crate::project::read;
use crate::source::{decode, limits};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Raise it when the choice of files changes, so that older folders are not taken for new ones.
pub(super) const FORMAT: u32 = 1;

#[rustfmt::skip]
const MODULES: [&str; 12] = [
    "hs", "lhs", "hs-boot", "lhs-boot", "hsc", "x", "y", "ly", "chs", "hsig", "lhsig", "cpphs",
];

/// What modules include, and what the splices that offside models read.
#[rustfmt::skip]
const INCLUDED: [&str; 12] = [
    "h", "hpp", "inc", "incl", "inl", "hs-inc", "hs-incl", "def", "macros", "persistentmodels", "yesodroutes", "msg",
];

/// What no module includes, even if it lies beside them.
#[rustfmt::skip]
const UNRELATED: [&str; 24] = [
    "c", "cc", "cpp", "s", "S", "o", "a", "md", "markdown", "html", "css", "js", "json", "xml", "csv", "golden", "png",
    "jpg", "gif", "svg", "pdf", "gz", "zip", "bin",
];

/// The largest file of an unknown kind that is kept in case a module includes it.
const UNKNOWN_SIZE: u64 = 1024 * 1024;

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension()
        .is_some_and(|own| extensions.iter().any(|it| own == *it))
}

/// A first choice, for before the package file is known.
pub(super) fn may_matter(path: &Path, size: u64) -> bool {
    let is_source = has_extension(path, &MODULES) || has_extension(path, &INCLUDED);
    match is_source || is_package_file(path) {
        true => size <= limits::FILE_SIZE as u64,
        false => size <= UNKNOWN_SIZE && !has_extension(path, &UNRELATED),
    }
}

fn matters(path: &Path, layout: &Layout) -> bool {
    // How many parts the nearest of these folders has, if it holds the file.
    let nearest = |folders: &[PathBuf]| {
        let holding = folders.iter().filter(|folder| path.starts_with(folder));
        holding.map(|folder| folder.iter().count()).max()
    };
    let library = nearest(&layout.of_libraries);
    // From the top of a package, only a path with a capital can be that of a module.
    let is_capital = path.to_string_lossy().starts_with(char::is_uppercase);
    if library.is_some_and(|depth| depth > 0 || is_capital) {
        return true;
    }
    let is_of_program = nearest(&layout.of_programs).is_some_and(|depth| depth > 0);
    has_extension(path, &INCLUDED)
        || path.starts_with("config")
        || has_extension(path, &MODULES) && !is_of_program
}

/// The `.cabal` file among these or, if there is none, the `package.yaml`.
fn package_file<'a>(paths: impl Iterator<Item = &'a Path>, name: Option<&str>) -> Option<&'a Path> {
    let is_other = |path: &Path| path.file_stem().and_then(|it| it.to_str()) != name;
    let is_hidden = |path: &Path| path.to_string_lossy().starts_with('.');
    paths
        .filter(|path| path.iter().count() == 1 && is_package_file(path) && !is_hidden(path))
        .min_by_key(|path| (is_hpack(path), is_other(path), *path))
}

/// The source of one package, in the cache.
#[derive(Debug)]
pub(super) struct Unpacked {
    pub(super) digest: String,
    /// Its package file.
    pub(super) file: PathBuf,
    pub(super) description: Arc<Description>,
}

impl Unpacked {
    /// The folder of this digest, if an earlier run made it.
    pub(super) fn find(store: &Store, digest: &str) -> Option<Unpacked> {
        let found = Unpacked::read(store, digest).ok();
        if found.is_none() && store.unpacked(digest).exists() {
            store.discard(&store.unpacked(digest));
        }
        found
    }

    fn read(store: &Store, digest: &str) -> Result<Unpacked, String> {
        let folder = store.unpacked(digest);
        let entries = std::fs::read_dir(&folder).into_iter().flatten().flatten();
        let names: Vec<PathBuf> = entries.map(|entry| entry.file_name().into()).collect();
        let name = package_file(names.iter().map(PathBuf::as_path), None).ok_or(NO_PACKAGE)?;
        let file = folder.join(name);
        let description = read::text(&file)
            .map_err(|error| error.to_string())
            .and_then(|text| Description::new(&file, &text, &Within(&folder)))
            .map_err(|problem| format!("its package file cannot be read: {problem}"))?;
        Ok(Unpacked {
            digest: digest.to_owned(),
            file,
            description: Arc::new(description),
        })
    }

    /// Writes what matters of the package in the folder `top` of `contents`. It gets one package file: the `revised`
    /// one, if there is that.
    pub(super) fn write(
        store: &Store,
        digest: &str,
        contents: &Contents,
        top: &Path,
        name: Option<&str>,
        revised: Option<&[u8]>,
    ) -> Result<Unpacked, String> {
        let files: Vec<(&Path, &[u8])> = contents
            .iter()
            .filter_map(|(path, bytes)| Some((path.strip_prefix(top).ok()?, bytes.as_slice())))
            .collect();
        let own = package_file(files.iter().map(|(path, _)| *path), name).ok_or(NO_PACKAGE)?;
        let text = revised
            .filter(|_| !is_hpack(own))
            .unwrap_or(&contents[&top.join(own)]);
        // A `package.yaml` may take its folders from another file, which is not at hand yet.
        let layout = Description::new(own, &decode(text), &())
            .ok()
            .map(|description| description.layout())
            .filter(|layout| !is_hpack(own) || !layout.of_libraries.is_empty());
        let is_kept = |path: &Path| {
            let is_part_of_hpack = is_hpack(own) && has_extension(path, &["yaml", "yml"]);
            let is_needed = is_part_of_hpack || layout.as_ref().is_none_or(|it| matters(path, it));
            is_needed && !is_package_file(path) && !is_project_file(path)
        };
        let kept = files.iter().copied().filter(|(path, _)| is_kept(path));
        store.write_folder(&store.unpacked(digest), kept.chain([(own, text)]))?;
        Unpacked::read(store, digest)
    }
}

const NO_PACKAGE: &str = "it has no `.cabal` file or `package.yaml`";

/// The settings of a dependency's own project do not count for its users.
fn is_project_file(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.starts_with("cabal.project") || name == "stack.yaml" || name == "offside.toml"
}

/// The files that a dependency's `package.yaml` may name: those of its own folder.
struct Within<'a>(&'a Path);

impl Files for Within<'_> {
    fn read(&self, path: &Path) -> io::Result<String> {
        match self.exists(path) {
            true => read::text(path),
            false => Err(io::ErrorKind::NotFound.into()),
        }
    }

    fn exists(&self, path: &Path) -> bool {
        read::normal(path).starts_with(read::normal(self.0)) && path.exists()
    }

    fn is_folder(&self, path: &Path) -> bool {
        self.exists(path) && path.is_dir()
    }
}
