//! What a change to one file makes a workspace forget.

use super::files::{Seen, digest};
use super::modules::Unit;
use super::{FileKind, Workspace, lock, read};
use std::path::Path;

/// The files that an import may find.
const SOURCES: [&str; 10] = [
    "hs", "lhs", "hs-boot", "lhs-boot", "hsc", "x", "y", "ly", "chs", "cpphs",
];

impl Workspace {
    /// Puts a text in place of the file at `path`, or with `None` goes back to the disk.
    pub fn set_text(&mut self, path: &Path, text: Option<String>) {
        let path = read::absolute(path);
        let existed = self.known_to_exist(&path);
        match text {
            Some(text) => self.unsaved.insert(path.clone(), text),
            None => self.unsaved.remove(&path),
        };
        self.changed(&path, existed);
    }

    /// Says that a file or a folder has been changed, made or deleted. Returns whether that may change a result.
    pub fn invalidate(&mut self, path: &Path) -> bool {
        let path = read::absolute(path);
        self.changed(&path, self.known_to_exist(&path))
    }

    /// Forgets all that was read from disk. Call it after `offside index`.
    pub fn reload(&mut self) {
        let (config, unsaved) = (
            std::mem::take(&mut self.config),
            std::mem::take(&mut self.unsaved),
        );
        let (checks, cancellation) = (std::mem::take(&mut self.checks), self.cancellation.clone());
        *self = Workspace {
            config,
            unsaved,
            checks,
            cancellation,
            ..Workspace::default()
        };
    }

    /// `None` if nothing has been looked for in its folder.
    fn known_to_exist(&self, path: &Path) -> Option<bool> {
        let is_listed = lock(&self.disk.listings).contains_key(path.parent()?.as_os_str());
        is_listed.then(|| self.has_file(path))
    }

    fn changed(&mut self, path: &Path, existed: Option<bool>) -> bool {
        let folders = lock(&self.disk.listings)
            .extract_if(|folder, _| Path::new(folder).starts_with(path))
            .count();
        lock(&self.disk.listings).remove(path.parent().unwrap_or(path).as_os_str());
        let is_new_or_gone = existed != Some(self.has_file(path));
        let is_outdated = |(file, seen): (&std::path::PathBuf, &Seen)| match *seen {
            Seen::Text(old) => {
                file.starts_with(path) && self.load(file).ok().as_deref().map(digest) != old
            }
            Seen::Folder(old) => {
                (file.starts_with(path) || path.starts_with(file)) && file.is_dir() != old
            }
        };
        let is_package = |name: &std::ffi::OsString| FileKind::of(Path::new(name)).is_settings();
        let is_folder = path.is_dir();
        let brings_settings = is_folder
            && self
                .listing(path)
                .is_some_and(|names| names.iter().any(is_package));
        if brings_settings
            || is_new_or_gone && FileKind::of(path).is_settings()
            || lock(&self.disk.settings).iter().any(is_outdated)
        {
            self.reload();
            return true;
        }
        let is_source = path
            .extension()
            .is_some_and(|extension| SOURCES.iter().any(|known| extension == *known));
        let moves_imports = folders > 0 || is_source && is_new_or_gone && existed.is_some();
        if moves_imports {
            lock(&self.scopes).values().for_each(|scope| scope.forget());
        }
        let is_edited = |unit: &Unit| {
            let is_other =
                |old: Option<u64>| self.unit_source(&unit.path).ok().as_deref().map(digest) != old;
            unit.path.starts_with(path)
                && unit
                    .shape
                    .get()
                    .is_some_and(|shape| is_other(shape.as_ref().map(|it| it.digest)))
                || (is_source || is_folder || folders > 0) && unit.searches(path)
                || lock(&unit.includes)
                    .iter()
                    .any(|named| named.starts_with(path) || path.starts_with(named))
        };
        lock(&self.units).forget(is_edited, moves_imports)
            || is_folder
            || is_source && is_new_or_gone
    }
}
