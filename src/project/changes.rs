//! Finding what has changed, and what that makes a workspace forget.

use super::files::{Listed, Seen, digest};
use super::modules::Unit;
use super::{FileKind, Workspace, lock, read};
use rustc_hash::FxHashSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The files that an import may find.
const SOURCES: [&str; 10] = [
    "hs", "lhs", "hs-boot", "lhs-boot", "hsc", "x", "y", "ly", "chs", "cpphs",
];

/// What came of a look at the disk.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rescan {
    Same,
    /// Something was written, but each result so far still holds. Snapshots no longer share what they learn.
    Touched,
    Changed,
}

#[derive(Default)]
struct Changes {
    /// The files and folders that may no longer be as they were read.
    suspects: FxHashSet<OsString>,
    /// The folders that hold other files than they did.
    listings: Vec<(PathBuf, Listed)>,
    /// Whether an import may now mean another file.
    moves_imports: bool,
    /// Whether a package or a project may now be another.
    voids_settings: bool,
}

fn is_source(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    SOURCES.iter().any(|known| extension == *known)
}

impl Changes {
    /// Takes in a file that has come or gone, in a folder that has been listed.
    fn come_or_gone(&mut self, file: &Path, folder: &Listed) {
        // An editor's lock file, such as `.#A.hs`, is nothing to a build.
        let name = file.file_name().unwrap_or_default();
        if name.as_encoded_bytes().starts_with(b".#") {
            return;
        }
        self.voids_settings |= FileKind::of(file).is_settings();
        self.moves_imports |= folder.holds_modules && is_source(file);
    }
}

impl Workspace {
    /// Puts a text in place of the file at `path`, or with `None` goes back to the disk.
    pub fn set_text(&mut self, path: &Path, text: Option<String>) {
        let path = read::absolute(path);
        self.detach();
        let folder = path.parent().and_then(|it| self.disk.listed(it));
        let existed = folder.is_some() && self.has_file(&path);
        let unsaved = Arc::make_mut(&mut self.unsaved);
        let mut changes = match text {
            Some(text) => {
                unsaved.insert(path.clone(), text.into());
                Changes::default()
            }
            None => {
                unsaved.remove(&path);
                self.changes_at(&path)
            }
        };
        if let Some(folder) = folder.filter(|_| existed != self.has_file(&path)) {
            changes.come_or_gone(&path, &folder);
        }
        changes.suspects.insert(path.into());
        self.take_in(changes);
    }

    /// Says that a file or a folder has been changed, made or deleted. Returns whether that may change a result.
    pub fn invalidate(&mut self, path: &Path) -> bool {
        let path = read::absolute(path);
        let folder = path.parent().and_then(|it| self.disk.listed(it));
        let was_known = folder.is_some() && self.has_file(&path);
        let changes = self.changes_at(&path);
        // No result rests on a file that is new, but the next search for files will find it.
        self.take_in(changes) == Rescan::Changed
            || path.is_dir()
            || is_source(&path) && was_known != path.is_file()
    }

    /// Looks again at every file and folder that a result rests on, but for the [indexes](Workspace::has_new_index).
    pub(crate) fn rescan(&mut self) -> Rescan {
        let mut paths = self.disk.stamps.paths();
        paths.retain(|path| self.disk.stamps.has_changed(path));
        let changes = self.changes(paths, |_| true);
        self.take_in(changes)
    }

    /// Whether an index has been made, changed or put out of date since it was looked for. If so, it is time to
    /// [reload](Workspace::reload).
    pub(crate) fn has_new_index(&self) -> bool {
        self.indexes.have_changed()
    }

    /// Forgets all that was read from disk. Call it after `offside index`.
    pub fn reload(&mut self) {
        *self = Workspace {
            config: std::mem::take(&mut self.config),
            unsaved: Arc::clone(&self.unsaved),
            checks: Arc::clone(&self.checks),
            cancellation: Arc::clone(&self.cancellation),
            ..Workspace::default()
        };
    }

    /// The changes at a path, below it, and in the folders above it.
    fn changes_at(&self, path: &Path) -> Changes {
        let mut paths = self.disk.stamps.paths();
        paths.retain(|it| {
            it.starts_with(path) || path.starts_with(it) && self.disk.stamps.has_changed(it)
        });
        paths.push(path.to_owned());
        self.changes(paths, |folder| {
            folder.starts_with(path) || path.parent() == Some(folder)
        })
    }

    /// The changes of the `suspects`, and of the folders that are `in_doubt`.
    fn changes(&self, suspects: Vec<PathBuf>, in_doubt: impl Fn(&Path) -> bool) -> Changes {
        let mut changes = Changes {
            moves_imports: suspects.iter().any(|it| self.disk.decides_an_import(it)),
            voids_settings: self.has_other_packages(),
            suspects: suspects.into_iter().map(Into::into).collect(),
            listings: Vec::new(),
        };
        let mut folders = self.disk.listed_folders();
        folders.retain(|(folder, _)| in_doubt(folder));
        for (folder, old) in folders {
            let new = old.again(&folder);
            if new.files == old.files {
                continue;
            }
            let before = old.files.clone().unwrap_or_default();
            let after = new.files.clone().unwrap_or_default();
            for name in before.symmetric_difference(&after) {
                changes.come_or_gone(&folder.join(name), &old);
            }
            changes.listings.push((folder, new));
        }
        changes
    }

    /// Whether a folder that a project or a package file names has come or gone.
    fn has_other_packages(&self) -> bool {
        let is_other = |(path, seen): (&PathBuf, &Seen)| match *seen {
            Seen::Folder(was_there) => path.is_dir() != was_there,
            Seen::Text(_) => false,
        };
        let has_other_folders = lock(&self.disk.settings).iter().any(is_other);
        let projects = self.folders.projects();
        has_other_folders || projects.iter().any(|it| it.has_other_members())
    }

    fn take_in(&mut self, mut changes: Changes) -> Rescan {
        if changes.voids_settings {
            self.reload();
            return Rescan::Changed;
        }
        // Most files that come and go, such as an editor's backups, are of no concern to any snapshot.
        let matters = changes.moves_imports || !changes.suspects.is_empty();
        if matters {
            self.detach();
        }
        for (folder, listed) in changes.listings.drain(..) {
            self.disk.relist(&folder, listed);
        }
        if !matters {
            Rescan::Same
        } else if self.forget(&changes) {
            Rescan::Changed
        } else {
            Rescan::Touched
        }
    }

    /// Returns whether there was anything to forget.
    fn forget(&mut self, changes: &Changes) -> bool {
        let suspects: Vec<&Path> = changes.suspects.iter().map(Path::new).collect();
        // Whatever is read from here on gets a new stamp.
        let mut torn = suspects.clone();
        torn.retain(|path| self.disk.stamps.remove(path));
        let differs = |path: &Path, now: std::io::Result<String>, old: Option<u64>| {
            torn.contains(&path) || now.ok().as_deref().map(digest) != old
        };

        let has_other_settings = suspects.iter().any(|&path| {
            let seen = lock(&self.disk.settings).get(path).copied();
            matches!(seen, Some(Seen::Text(old)) if differs(path, self.load(path), old))
        });
        if has_other_settings {
            self.reload();
            return true;
        }

        if changes.moves_imports {
            lock(&self.scopes).values().for_each(|scope| scope.forget());
        }
        let has_other_text = |unit: &Unit| match unit.shape.get() {
            Some(shape) if changes.suspects.contains(unit.path.as_os_str()) => {
                let old = shape.as_ref().map(|it| it.digest);
                differs(&unit.path, self.unit_source(&unit.path), old)
            }
            _ => false,
        };
        let reads_a_suspect = |unit: &Unit| {
            let named = lock(&unit.includes);
            suspects.iter().any(|path| {
                named.iter().any(|it| path.starts_with(it))
                    || unit.searches(path) && (is_source(path) || !path.is_file())
            })
        };
        let is_edited = |unit: &Unit| has_other_text(unit) || reads_a_suspect(unit);
        lock(&self.units).forget(is_edited, changes.moves_imports)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::fs;
    use tempfile::TempDir;

    /// A workspace that has checked `project/src/A.hs`, which imports `B` and `C`. There is no `C`.
    fn checked() -> (TempDir, Workspace) {
        let top = tempfile::tempdir().unwrap();
        fs::create_dir_all(top.path().join("project/src")).unwrap();
        write(
            &top,
            "project/src/A.hs",
            "module A where\nimport B\nimport C\na = not b && c\n",
        );
        write(&top, "project/src/B.hs", "module B where\nb = True\n");
        let workspace = Workspace::new();
        assert_eq!(codes(&top, &workspace), ["not-checked"]);
        (top, workspace)
    }

    fn write(top: &TempDir, name: &str, text: &str) -> PathBuf {
        let path = top.path().join(name);
        fs::write(&path, text).unwrap();
        path
    }

    fn codes(top: &TempDir, workspace: &Workspace) -> Vec<&'static str> {
        let report = workspace
            .check(&[top.path().join("project/src/A.hs")])
            .pop();
        let diagnostics = report.unwrap().unwrap().diagnostics;
        diagnostics.iter().map(|it| it.code).collect()
    }

    #[test]
    fn what_goes_on_in_the_folders_above_changes_nothing() {
        let (top, mut workspace) = checked();
        write(&top, "Other.hs", "module Other where\n");
        write(&top, "project/notes.txt", "");
        write(&top, "project/src/.#B.hs", "");
        fs::create_dir(top.path().join("neighbour")).unwrap();
        write(&top, "neighbour/other.cabal", "name: other\n");
        // The system's own temporary folder is above too, and no test puts a settings file there.
        assert_eq!(workspace.rescan(), Rescan::Same);

        write(&top, "project/src/B.hs", "module B where\nb = True\n");
        assert_ne!(workspace.rescan(), Rescan::Changed);
        write(&top, "offside.toml", "");
        assert_eq!(workspace.rescan(), Rescan::Changed);
    }

    #[test]
    fn a_new_module_is_found_when_its_event_follows_that_of_a_sibling() {
        let (top, mut workspace) = checked();
        let sibling = write(&top, "project/src/B.hs", "module B where\nb = False\n");
        let new = write(&top, "project/src/C.hs", "module C where\nc = True\n");
        workspace.invalidate(&sibling);
        workspace.invalidate(&new);
        assert_eq!(codes(&top, &workspace), [""; 0]);
    }

    #[test]
    fn a_file_that_was_read_between_two_changes_is_read_again() {
        let (top, mut workspace) = checked();
        let path = top.path().join("project/src/A.hs");
        let saved = fs::read_to_string(&path).unwrap();
        workspace.reload();
        workspace.parse(&path).unwrap();

        fs::write(&path, format!("{saved}wrong = not 'a'\n")).unwrap();
        assert!(codes(&top, &workspace).contains(&"type-mismatch"));
        fs::write(&path, saved).unwrap();
        assert_eq!(workspace.rescan(), Rescan::Changed);
        assert_eq!(codes(&top, &workspace), ["not-checked"]);
    }
}
