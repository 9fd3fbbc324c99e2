//! The files that a workspace has looked at, so that it asks the disk once, and knows when an answer has changed.

use super::package::Files;
use super::{Unreadable, Workspace, lock, read};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ffi::{OsStr, OsString};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

#[derive(Default)]
pub(super) struct Disk {
    /// By folder.
    pub(super) listings: Mutex<FxHashMap<OsString, Listing>>,
    /// All that the packages, the projects and the preferences were made from.
    pub(super) settings: Mutex<FxHashMap<PathBuf, Seen>>,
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
        let mut listings = lock(&self.disk.listings);
        match listings.get(folder.as_os_str()) {
            Some(listing) => listing.clone(),
            None => listings
                .entry(folder.into())
                .or_insert(list(folder))
                .clone(),
        }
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
        let listing = self.listing(folder).filter(|_| self.unsaved.is_empty());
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
        self.unsaved
            .get(absolute)
            .map_or_else(|| read::text(absolute), |text| Ok(text.clone()))
    }

    /// Whether no other text stands in for a file.
    pub(super) fn is_as_saved(&self, absolute: &Path) -> bool {
        self.unsaved
            .get(absolute)
            .is_none_or(|text| read::text(absolute).is_ok_and(|saved| saved == *text))
    }

    /// The decoded text of any file, or the text that has been put in its place.
    pub fn text(&self, path: &Path) -> Result<String, Unreadable> {
        self.load(&read::absolute(path))
            .map_err(|error| Unreadable::new(path, error))
    }

    /// The folders that hold the files which have been looked for.
    pub(crate) fn folders(&self) -> Vec<PathBuf> {
        let mut folders: Vec<PathBuf> = lock(&self.disk.listings)
            .keys()
            .map(PathBuf::from)
            .collect();
        let others = [
            Vec::from_iter(lock(&self.disk.settings).keys().cloned()),
            lock(&self.units).includes(),
        ]
        .concat();
        // A splice may name a whole folder.
        folders.extend(others.iter().filter(|path| path.is_dir()).cloned());
        folders.extend(
            others
                .iter()
                .filter_map(|path| Some(path.parent()?.to_owned())),
        );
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
