//! The files that a workspace has looked at, so that it asks the disk once, and knows when an answer has changed.

use super::package::Files;
use super::snapshot::copied;
use super::stamps::Stamps;
use super::{Unreadable, Workspace, lock, read};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ffi::{OsStr, OsString};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

#[derive(Default)]
pub(super) struct Disk {
    /// By folder.
    listings: Mutex<FxHashMap<OsString, Listed>>,
    /// All that the packages, the projects and the preferences were made from.
    pub(super) settings: Mutex<FxHashMap<PathBuf, Seen>>,
    pub(super) stamps: Arc<Stamps>,
    /// The files whose times say whether an import means what a build made, or its source.
    timed: Mutex<FxHashSet<PathBuf>>,
}

#[derive(Clone)]
pub(super) struct Listed {
    pub(super) files: Listing,
    /// Whether a module has been looked for there. Other folders are only listed for their settings.
    pub(super) holds_modules: bool,
}

impl Listed {
    /// The same folder as it is now.
    pub(super) fn again(&self, folder: &Path) -> Listed {
        Listed {
            files: list(folder),
            holds_modules: self.holds_modules,
        }
    }
}

impl Disk {
    fn listing(&self, folder: &Path, holds_modules: bool) -> Listing {
        let mut listings = lock(&self.listings);
        if let Some(listed) = listings.get_mut(folder.as_os_str()) {
            listed.holds_modules |= holds_modules;
            return listed.files.clone();
        }
        let files = list(folder);
        let listed = Listed {
            files: files.clone(),
            holds_modules,
        };
        listings.insert(folder.into(), listed);
        files
    }

    /// `None` if nothing has been looked for in a folder.
    pub(super) fn listed(&self, folder: &Path) -> Option<Listed> {
        lock(&self.listings).get(folder.as_os_str()).cloned()
    }

    pub(super) fn listed_folders(&self) -> Vec<(PathBuf, Listed)> {
        let listings = lock(&self.listings);
        let all = listings.iter();
        all.map(|(folder, it)| (folder.into(), it.clone()))
            .collect()
    }

    pub(super) fn relist(&self, folder: &Path, new: Listed) {
        if let Some(old) = lock(&self.listings).get_mut(folder.as_os_str()) {
            old.files = new.files;
        }
    }

    pub(super) fn decides_an_import(&self, path: &Path) -> bool {
        lock(&self.timed).contains(path)
    }

    pub(super) fn copy(&self) -> Disk {
        Disk {
            timed: copied(&self.timed),
            settings: copied(&self.settings),
            listings: copied(&self.listings),
            stamps: Arc::new(self.stamps.copy()),
        }
    }
}

/// The names in a folder that are not folders. `None` if it may be entered, but not listed.
pub(super) type Listing = Option<Arc<FxHashSet<OsString>>>;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Seen {
    Text(Option<u64>),
    Folder(bool),
}

pub(super) fn digest(text: &str) -> u64 {
    xxhash_rust::xxh3::xxh3_64(text.as_bytes())
}

fn list(folder: &Path) -> Listing {
    let is_file = |entry: &std::fs::DirEntry| {
        entry
            .file_type()
            .is_ok_and(|kind| !(kind.is_dir() || kind.is_symlink() && entry.path().is_dir()))
    };
    match std::fs::read_dir(folder) {
        Ok(entries) => Some(Arc::new(
            entries
                .flatten()
                .filter(is_file)
                .map(|entry| entry.file_name())
                .collect(),
        )),
        Err(error) => (error.kind() != ErrorKind::PermissionDenied).then(Arc::default),
    }
}

impl Workspace {
    pub(super) fn listing(&self, folder: &Path) -> Listing {
        self.disk.listing(folder, false)
    }

    /// `None` if nobody is going to look for changes.
    pub(super) fn stamps(&self) -> Option<&Arc<Stamps>> {
        Some(&self.disk.stamps).filter(|_| !self.config.runs_once)
    }

    /// Says that a result is about to rest on a file or a folder.
    pub(super) fn note(&self, absolute: &Path) {
        if let Some(stamps) = self.stamps() {
            stamps.note(absolute);
        }
    }

    /// Says that the time of a file is about to decide what an import means.
    pub(super) fn note_time_for_import(&self, absolute: &Path) {
        lock(&self.disk.timed).insert(absolute.to_owned());
        self.note(absolute);
    }

    pub(super) fn has_file(&self, absolute: &Path) -> bool {
        let listed = |(folder, name)| {
            self.listing(folder)
                .map_or_else(|| absolute.is_file(), |names| names.contains(name))
        };
        absolute
            .parent()
            .zip(absolute.file_name())
            .is_some_and(listed)
            || !self.unsaved.is_empty() && self.unsaved.contains_key(absolute)
    }

    /// The file in a folder that has this stem and the earliest of these extensions.
    pub(super) fn first_file(
        &self,
        folder: &Path,
        stem: &str,
        extensions: &[&str],
    ) -> Option<PathBuf> {
        // Most that are looked for are not there, and the listing alone can say so.
        let listing = self.disk.listing(folder, true);
        let listing = listing.filter(|_| self.unsaved.is_empty());
        let mut name = format!("{stem}.");
        extensions.iter().find_map(|extension| {
            name.replace_range(stem.len() + 1.., extension);
            let may_exist = listing
                .as_ref()
                .is_none_or(|names| names.contains(OsStr::new(&name)));
            may_exist
                .then(|| folder.join(&name))
                .filter(|path| self.has_file(path))
        })
    }

    pub(super) fn load(&self, absolute: &Path) -> io::Result<String> {
        if let Some(text) = self.unsaved.get(absolute) {
            return Ok(text.to_string());
        }
        self.note(absolute);
        read::text(absolute)
    }

    /// Whether no other text stands in for a file.
    pub(crate) fn is_as_saved(&self, absolute: &Path) -> bool {
        self.unsaved
            .get(absolute)
            .is_none_or(|text| read::text(absolute).is_ok_and(|saved| *saved == **text))
    }

    /// The decoded text of any file, or the text that has been put in its place.
    pub fn text(&self, path: &Path) -> Result<String, Unreadable> {
        self.load(&read::absolute(path))
            .map_err(|error| Unreadable::new(path, error))
    }

    /// The folders in which modules have been looked for, and those of the other files that have been read.
    pub(crate) fn folders(&self) -> FxHashSet<PathBuf> {
        let mut folders = FxHashSet::default();
        for (folder, listed) in self.disk.listed_folders() {
            folders.extend(listed.holds_modules.then_some(folder));
        }
        for path in self.disk.stamps.paths() {
            // A splice may name a whole folder.
            if path.is_dir() {
                folders.insert(path);
            } else if path.exists() {
                folders.extend(path.parent().map(Path::to_owned));
            }
        }
        folders
    }
}

impl Files for Workspace {
    fn read(&self, path: &Path) -> io::Result<String> {
        let text = self.load(path);
        lock(&self.disk.settings).insert(
            path.to_owned(),
            Seen::Text(text.as_deref().ok().map(digest)),
        );
        text
    }

    fn exists(&self, path: &Path) -> bool {
        self.has_file(path) || Files::read(self, path).is_ok()
    }

    fn is_folder(&self, path: &Path) -> bool {
        *lock(&self.disk.settings)
            .entry(path.to_owned())
            .or_insert_with(|| Seen::Folder(path.is_dir()))
            == Seen::Folder(true)
    }
}
