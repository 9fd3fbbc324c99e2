//! The files that a module's splices name. Only those inside its package are looked at.

use super::neighbours::Neighbours;
use super::{lock, read};
use crate::check::{NoFile, PackageFiles};
use crate::source::limits;
use std::fs;
use std::path::{Component, Path, PathBuf};

impl Neighbours<'_> {
    /// The path that a name stands for. A change there will make the module stale.
    fn locate(&self, name: &str) -> Result<PathBuf, NoFile> {
        let owner = self.unit.owner().ok_or(NoFile::OutOfSight)?;
        let top = owner.package.path.parent().ok_or(NoFile::OutOfSight)?;
        let path = read::normal(&top.join(name));
        if !path.starts_with(top) {
            return Err(NoFile::OutOfSight);
        }
        self.depend_on(&path);
        if self.run.workspace.unsaved.contains_key(&path) {
            return Ok(path);
        }
        match path.try_exists() {
            Ok(true) if is_inside(&path, top) => Ok(path),
            Ok(false) if self.sees_whole_package() => Err(NoFile::Missing),
            _ => Err(NoFile::OutOfSight),
        }
    }

    fn depend_on(&self, path: &Path) {
        self.run.workspace.note(path);
        let mut tried = lock(&self.unit.includes);
        if !tried.iter().any(|it| it == path) {
            tried.push(path.to_owned());
        }
    }

    /// Whether a file in no package names one that is missing wherever GHC may be run: here, beside
    /// that file, or in any folder above it.
    fn is_missing_everywhere(&self, name: &str) -> bool {
        let is_downward = Path::new(name)
            .components()
            .all(|part| matches!(part, Component::Normal(_) | Component::CurDir));
        let (Ok(here), true) = (std::env::current_dir(), is_downward) else {
            return false;
        };
        let mut folders = self.unit.path.ancestors().skip(1).chain([here.as_path()]);
        folders.all(|folder| {
            let path = read::normal(&folder.join(name));
            self.depend_on(&path);
            matches!(path.try_exists(), Ok(false))
                && !self.run.workspace.unsaved.contains_key(&path)
        })
    }

    /// Whether no file that the module reads was changed after the module itself. If one was, a
    /// build that is newer than the module may still have read another text.
    pub(super) fn named_files_are_older(&self) -> bool {
        let modified = |path: &Path| fs::metadata(path).and_then(|it| it.modified()).ok();
        let own = modified(&self.unit.path);
        let named = lock(&self.unit.includes).clone();
        named
            .iter()
            .all(|path| modified(path) <= own && self.run.workspace.is_as_saved(path))
    }

    /// Whether a build would start from the files that are here now.
    fn sees_whole_package(&self) -> bool {
        // Of a dependency, only the files that seem to matter are unpacked.
        let is_dependency = self.libraries.bounds.is_some();
        self.unit.owner().is_some_and(|owner| {
            let component = owner.component();
            let is_script = owner.package.path == self.unit.path;
            let is_built = !component.dormant && component.lists(&self.unit.path);
            let is_whole = || !owner.package.is_custom && !owner.package.is_partial_copy();
            is_built && !is_script && !is_dependency && is_whole()
        })
    }
}

/// Whether a path stays in a folder when its links are followed.
fn is_inside(path: &Path, folder: &Path) -> bool {
    fs::canonicalize(folder).is_ok_and(|real| read::is_within(path, &[real]))
}

impl PackageFiles for Neighbours<'_> {
    fn text(&self, name: &str) -> Result<(PathBuf, String), NoFile> {
        let path = self.locate(name)?;
        let text = self.run.workspace.load(&path);
        Ok((path, text.map_err(|_| NoFile::OutOfSight)?))
    }

    fn find(&self, name: &str) -> Result<(), NoFile> {
        if self.unit.owner().is_none() && self.is_missing_everywhere(name) {
            return Err(NoFile::Missing);
        }
        self.locate(name).map(|_| ())
    }

    fn files_under(&self, name: &str) -> Result<Vec<String>, NoFile> {
        if self.libraries.bounds.is_some() {
            return Err(NoFile::OutOfSight);
        }
        let top = self.locate(name)?;
        let mut found = Vec::new();
        let mut pending = vec![(top, String::new())];
        let mut seen = 0;
        while let Some((folder, prefix)) = pending.pop() {
            for entry in fs::read_dir(&folder).map_err(|_| NoFile::OutOfSight)? {
                let entry = entry.map_err(|_| NoFile::OutOfSight)?;
                let path = entry.path();
                let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
                seen += 1;
                // A link to a folder may lead out of the package, or round in a circle.
                if seen > limits::NAMED_FILES || path.is_symlink() && path.is_dir() {
                    return Err(NoFile::OutOfSight);
                }
                if path.is_dir() {
                    self.depend_on(&path);
                    pending.push((path, name + "/"));
                } else {
                    found.push(name);
                }
            }
        }
        found.sort();
        Ok(found)
    }
}
