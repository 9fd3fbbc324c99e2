//! What each file was like when it was read, so that a later change shows without anyone telling of it.

use super::files::digest;
use super::snapshot::copied;
use super::{lock, read};
use rustc_hash::FxHashMap;
use std::ffi::OsString;
use std::fs::{self, Metadata};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::{Duration, SystemTime};

/// Two writes within this time may leave a file with one stamp. FAT's clock is the coarsest.
const TICK: Duration = Duration::from_secs(2);

#[derive(Default)]
pub(super) struct Stamps(Mutex<FxHashMap<OsString, Noted>>);

#[derive(Clone, Copy)]
struct Noted {
    /// `None` if there was no such file or folder.
    stamp: Option<Stamp>,
    /// The digest of its content, while it is too new for its stamp to be trusted.
    content: Option<u64>,
    /// Whether it changed between two readings, so that results may rest on either.
    is_torn: bool,
}

#[derive(Clone, Copy, PartialEq)]
struct Stamp {
    length: u64,
    modified: Option<SystemTime>,
    /// The inode, and when that last changed. A rename or `cp -p` may keep all the rest.
    inode: Option<(u64, SystemTime)>,
}

impl Stamp {
    fn of(path: &Path) -> Option<Stamp> {
        let metadata = fs::metadata(path).ok()?;
        Some(Stamp {
            length: metadata.len(),
            modified: metadata.modified().ok(),
            inode: inode(&metadata),
        })
    }

    fn is_new(self) -> bool {
        let changed = self.inode.map(|(_, changed)| changed).or(self.modified);
        let age = changed.and_then(|time| time.elapsed().ok());
        age.is_none_or(|age| age < TICK)
    }
}

#[cfg(unix)]
fn inode(metadata: &Metadata) -> Option<(u64, SystemTime)> {
    use std::os::unix::fs::MetadataExt;
    let seconds = Duration::from_secs(metadata.ctime().try_into().ok()?);
    let rest = Duration::from_nanos(metadata.ctime_nsec().try_into().ok()?);
    let changed = SystemTime::UNIX_EPOCH.checked_add(seconds + rest)?;
    Some((metadata.ino(), changed))
}

#[cfg(not(unix))]
fn inode(_: &Metadata) -> Option<(u64, SystemTime)> {
    None
}

/// The digest of a file's text, or of the names in a folder.
fn content(path: &Path) -> u64 {
    if !path.is_dir() {
        return digest(&read::text(path).unwrap_or_default());
    }
    let entries = fs::read_dir(path).into_iter().flatten().flatten();
    let names = entries.map(|entry| digest(&entry.file_name().to_string_lossy()));
    names.fold(0, u64::wrapping_add)
}

impl Stamps {
    /// Call it before a file or a folder is read or looked for. Then a write in between shows as a change.
    pub(super) fn note(&self, path: &Path) {
        let stamp = Stamp::of(path);
        if let Some(noted) = lock(&self.0).get_mut(path.as_os_str()) {
            noted.is_torn |= noted.stamp != stamp;
            return;
        }
        let first = Noted {
            stamp,
            content: stamp.filter(|it| it.is_new()).map(|_| content(path)),
            is_torn: false,
        };
        let mut all = lock(&self.0);
        let noted = all.entry(path.into()).or_insert(first);
        noted.is_torn |= noted.stamp != stamp;
    }

    pub(super) fn paths(&self) -> Vec<PathBuf> {
        lock(&self.0).keys().map(PathBuf::from).collect()
    }

    pub(super) fn has_changed(&self, path: &Path) -> bool {
        let Some(noted) = lock(&self.0).get(path.as_os_str()).copied() else {
            return false;
        };
        if noted.is_torn || Stamp::of(path) != noted.stamp {
            return true;
        }
        let Some(old) = noted.content else {
            return false;
        };
        // This is asked first, so that any write after the reading gets a later stamp.
        let has_aged = noted.stamp.is_some_and(|it| !it.is_new());
        if content(path) != old {
            return true;
        }
        if has_aged && let Some(noted) = lock(&self.0).get_mut(path.as_os_str()) {
            noted.content = None;
        }
        false
    }

    /// Forgets a file, and returns whether it was read in more than one state.
    pub(super) fn remove(&self, path: &Path) -> bool {
        let noted = lock(&self.0).remove(path.as_os_str());
        noted.is_some_and(|it| it.is_torn)
    }

    pub(super) fn copy(&self) -> Stamps {
        Stamps(copied(&self.0))
    }
}
