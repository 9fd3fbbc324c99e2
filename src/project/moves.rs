//! What moving a file means to its project: the name that its module gets, and who lists or imports it.

use super::package::{Package, is_module_name, moved_entries};
use super::packages::Owner;
use super::run::Run;
use super::scope::Supplier;
use super::{Workspace, find_files_with, read};
use crate::diagnostic::Edit;
use crate::diagnostic::words::quoted;
use rustc_hash::FxHashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The files that are a module, or that one is made from.
const SOURCES: [&str; 8] = ["hs", "lhs", "hs-boot", "lhs-boot", "hsc", "x", "y", "ly"];

/// A source file that goes to another place.
pub(crate) struct Move {
    pub(crate) from: PathBuf,
    pub(crate) to: PathBuf,
    /// The old and the new name of its module, unless that keeps its name, as a `Main` does.
    pub(crate) names: Option<(String, String)>,
}

/// What an import leads to.
pub(crate) enum Imported {
    File(PathBuf),
    Library,
    Unknown,
}

fn is_source(path: &Path) -> bool {
    let extension = path.extension();
    extension.is_some_and(|it| SOURCES.iter().any(|known| it == *known))
}

fn sources_below(folder: &Path) -> Vec<PathBuf> {
    let found = find_files_with(&[folder.to_owned()], &[], &SOURCES).unwrap_or_default();
    let readable = found.into_iter().filter(|it| it.failure().is_none());
    readable.map(|it| it.path).collect()
}

/// `A.B` for `root/A/B.hs`.
fn name_below(root: &Path, file: &Path) -> Option<String> {
    let stem = file.strip_prefix(root).ok()?.with_extension("");
    let parts: Option<Vec<&str>> = stem.iter().map(|part| part.to_str()).collect();
    let parts = parts.filter(|parts| parts.iter().all(|part| !part.contains('.')))?;
    Some(parts.join(".")).filter(|name| is_module_name(name))
}

impl Workspace {
    /// A snapshot to try edits in, which stops when this workspace does.
    pub(crate) fn scratch_copy(&self) -> Workspace {
        self.snapshot(Arc::clone(&self.cancellation))
    }

    /// The name of a module and the folder that this leads to its file from, if there is one.
    pub(crate) fn name_and_root(&self, path: &Path) -> Option<(String, PathBuf)> {
        let (_, parsed) = self.parse(path).ok()?;
        let module = parsed.module();
        let name = module.name(module.header()?.name);
        let root = path.ancestors().nth(name.split('.').count())?;
        let is_so = name != "Main" && name_below(root, path)? == name;
        is_so.then(|| (name.to_owned(), root.to_owned()))
    }

    /// The source files that go with a file or a folder, each with the name that its module gets.
    pub(crate) fn moves_of(&self, from: &Path, to: &Path) -> Result<Vec<Move>, String> {
        let from = read::absolute(from);
        let to = read::absolute(to);
        let mut paths = Vec::new();
        if from.is_dir() {
            for file in sources_below(&from) {
                let new = to.join(file.strip_prefix(&from).unwrap_or(&file));
                paths.push((file, new));
            }
        } else if is_source(&from) && is_source(&to) {
            paths.push((from.clone(), to));
        }

        let mut moves = Vec::new();
        for (file, new) in paths {
            let mut names = None;
            let roots = self.source_folders(&file);
            match self.name_and_root(&file) {
                // A whole source folder takes the names of its modules along.
                Some((_, root)) if root.starts_with(&from) => continue,
                Some((old, root)) => {
                    let mut roots = [&root].into_iter().chain(&roots);
                    let Some(name) = roots.find_map(|root| name_below(root, &new)) else {
                        let old = quoted(&old);
                        return Err(format!("no import could find {old} in its new place"));
                    };
                    names = (name != old).then_some((old, name));
                }
                None if roots.iter().all(|root| root.starts_with(&from)) => continue,
                None => {}
            }
            moves.push(Move {
                from: file,
                to: new,
                names,
            });
        }
        Ok(moves)
    }

    fn source_folders(&self, file: &Path) -> Vec<PathBuf> {
        let owner = self.home(file).owner;
        owner.map_or_else(Vec::new, |it| it.component().source_dirs.clone())
    }

    /// The moves that keep each `.hs-boot` file beside its module.
    pub(crate) fn boot_files(&self, moves: &[Move]) -> Vec<Move> {
        let mut boots = Vec::new();
        for moved in moves {
            for extension in ["hs-boot", "lhs-boot"] {
                boots.push(Move {
                    from: moved.from.with_extension(extension),
                    to: moved.to.with_extension(extension),
                    names: moved.names.clone(),
                });
            }
        }
        boots.retain(|boot| boot.from != boot.to && self.has_file(&boot.from));
        boots
    }

    /// As [`Workspace::neighbourhood`], with the files that a build makes modules from, and those that are excluded.
    pub(crate) fn all_sources_around(&self, path: &Path) -> Vec<PathBuf> {
        let root = match path.parent().and_then(|folder| self.project(folder)) {
            Some(project) => project.root.clone(),
            None if self.is_claimed(path) => self.root(path),
            None => (self.name_and_root(path)).map_or_else(|| self.root(path), |it| it.1),
        };
        sources_below(&root)
    }

    /// The other files that may import a module. With no package, only those beside it are looked at.
    pub(crate) fn possible_importers(&self, path: &Path) -> Vec<PathBuf> {
        let mut paths = Vec::new();
        if self.is_claimed(path) {
            paths = self.all_sources_around(path);
        } else if let Some(folder) = path.parent() {
            let names = self.listing(folder).unwrap_or_default();
            paths.extend(names.iter().map(|name| folder.join(name)));
        }
        paths.retain(|it| it != path && is_source(it));
        paths.sort();
        paths
    }

    /// What `import "package" module` leads to in the file `from`.
    pub(crate) fn imported_file(
        &self,
        from: &Path,
        module: &str,
        package: Option<&str>,
    ) -> Imported {
        let id = self.module_at(&read::absolute(from));
        let unit = self.unit(id);
        let Some(shape) = Run::new(self, FxHashMap::default()).shape(id, &unit) else {
            return Imported::Unknown;
        };
        match self.supplier(&shape.scope, module, package, false) {
            Supplier::Source(id, _) => Imported::File(self.unit(id).path.clone()),
            Supplier::AnyLibrary | Supplier::Library(..) | Supplier::Withheld => Imported::Library,
            Supplier::Unknown => {
                let own = unit.owner().and_then(|it| self.has_source(it, module));
                own.map_or(Imported::Unknown, Imported::File)
            }
        }
    }

    /// The path, the text and the edits of each package file that lists a moved file. `files` are those of the project.
    pub(crate) fn package_edits(
        &self,
        files: &[PathBuf],
        moves: &[Move],
    ) -> Result<Vec<(PathBuf, String, Vec<Edit>)>, String> {
        let mut packages: Vec<Arc<Package>> = Vec::new();
        for package in files.iter().flat_map(|file| self.home(file).packages) {
            if packages.iter().all(|it| it.path != package.path) {
                packages.push(package);
            }
        }
        let mut changes = Vec::new();
        for package in packages {
            let source_of = |index: usize, module: &str| {
                let package = Arc::clone(&package);
                self.has_source(&Owner { package, index }, module)
            };
            let edits = moved_entries(&package, moves, &source_of).map_err(|why| {
                let name = package.path.file_name().unwrap_or_default();
                format!("in {}, {why}", name.display())
            })?;
            if !edits.is_empty() {
                changes.push((package.path.clone(), package.text.clone(), edits));
            }
        }
        Ok(changes)
    }
}
