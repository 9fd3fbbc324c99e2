//! Telling cheaply whether a file is as it was.

use super::files;
use crate::libraries::format::{Codec, Decoder, Encoder, checksum, record};
use std::fs;
use std::path::{Path, PathBuf};

/// What a file was like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::libraries) struct Seen {
    length: u64,
    modified: u64,
    pub(in crate::libraries) checksum: u64,
}

impl Seen {
    /// Reads a file.
    pub(in crate::libraries) fn read(path: &Path) -> Option<(Seen, Vec<u8>)> {
        // The time is taken first, so that a write in between makes the file look changed.
        let (modified, bytes) = (files::modified(path), files::read(path).ok()?);
        Some((
            Seen {
                length: bytes.len() as u64,
                modified,
                checksum: checksum(&bytes),
            },
            bytes,
        ))
    }

    /// A file is read only if its time has changed, as it does when it is copied or checked out again.
    pub(in crate::libraries) fn matches(&self, path: &Path) -> bool {
        let Ok(metadata) = fs::metadata(path) else {
            return false;
        };
        metadata.len() == self.length
            && (files::modified_at(&metadata) == self.modified
                || files::read(path).is_ok_and(|bytes| checksum(&bytes) == self.checksum))
    }
}

/// What a file was like, or that it did not exist.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::libraries) struct Stamp {
    pub(in crate::libraries) path: PathBuf,
    pub(in crate::libraries) seen: Option<Seen>,
}

impl Stamp {
    pub(in crate::libraries) fn of(path: &Path) -> Stamp {
        Stamp {
            path: path.to_owned(),
            seen: Seen::read(path).map(|(seen, _)| seen),
        }
    }

    pub(in crate::libraries) fn is_current(&self) -> bool {
        match &self.seen {
            Some(seen) => seen.matches(&self.path),
            None => Seen::read(&self.path).is_none(),
        }
    }

    pub(in crate::libraries) fn checksum(&self) -> Option<u64> {
        self.seen.map(|seen| seen.checksum)
    }
}

record! {
    Seen { length, modified, checksum }
    Stamp { path, seen }
}

impl Codec for PathBuf {
    fn put(&self, out: &mut Encoder) {
        out.slice(self.as_os_str().as_encoded_bytes());
    }

    #[cfg(unix)]
    fn get(input: &mut Decoder<'_>) -> Option<PathBuf> {
        Some(<std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(input.slice()?).into())
    }

    #[cfg(not(unix))]
    fn get(input: &mut Decoder<'_>) -> Option<PathBuf> {
        Some(String::from_utf8_lossy(input.slice()?).into_owned().into())
    }
}
