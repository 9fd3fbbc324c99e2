//! The part of the cache that holds downloads and unpacked sources.
//!
//! A file or folder gets its name by a rename, once it is whole. So a run that is killed leaves only something
//! unfinished, which nobody reads, and two runs at once need no lock.

use crate::libraries::Cache;
use sha2::{Digest, Sha256};
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

const FOLDER: &str = "offside-packages";
const UNFINISHED: &str = "unfinished";

/// What has been unfinished for this long was left by a run that was killed.
const ABANDONED: Duration = Duration::from_secs(24 * 60 * 60);

pub(super) fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

pub(super) fn sha256(bytes: &[u8]) -> String {
    hex(&Sha256::digest(bytes))
}

/// Fails unless `bytes` have the hash that the project records for them, if it records one.
pub(super) fn verify(what: &str, bytes: &[u8], recorded: Option<&str>) -> Result<(), String> {
    let Some(recorded) = recorded else {
        return Ok(());
    };
    let found = sha256(bytes);
    match found.eq_ignore_ascii_case(recorded) {
        true => Ok(()),
        false => Err(format!(
            "{what} has the SHA-256 {found}, but the project records {recorded}"
        )),
    }
}

pub(super) fn age(path: &Path) -> Option<Duration> {
    let written = fs::metadata(path).ok()?.modified().ok()?;
    Some(written.elapsed().unwrap_or_default())
}

#[derive(Clone)]
pub(super) struct Store {
    folder: PathBuf,
}

impl Store {
    pub(super) fn open(cache: &Cache) -> Store {
        let folder = cache.folder().join(FOLDER);
        let unfinished = fs::read_dir(folder.join(UNFINISHED));
        for path in unfinished
            .into_iter()
            .flatten()
            .flatten()
            .map(|it| it.path())
        {
            if age(&path).is_some_and(|age| age > ABANDONED) {
                _ = fs::remove_dir_all(&path).or_else(|_| fs::remove_file(&path));
            }
        }
        Store { folder }
    }

    /// Where the reply from an address is kept.
    pub(super) fn download(&self, address: &str) -> PathBuf {
        self.folder
            .join("downloads")
            .join(sha256(address.as_bytes()))
    }

    pub(super) fn unpacked(&self, digest: &str) -> PathBuf {
        self.folder.join(digest)
    }

    fn cannot_write(&self, error: &io::Error) -> String {
        format!("cannot write to {}: {error}", self.folder.display())
    }

    /// An empty folder, which is removed when this is dropped.
    pub(super) fn scratch(&self) -> Result<tempfile::TempDir, String> {
        let parent = self.folder.join(UNFINISHED);
        fs::create_dir_all(&parent)
            .and_then(|()| tempfile::tempdir_in(&parent))
            .map_err(|error| self.cannot_write(&error))
    }

    /// Makes the file at `path` from what `fill` writes, or leaves it as it was.
    pub(super) fn write_with<E: From<String>>(
        &self,
        path: &Path,
        fill: impl FnOnce(&mut fs::File) -> Result<(), E>,
    ) -> Result<(), E> {
        let scratch = self.scratch()?;
        let draft = scratch.path().join("file");
        fill(&mut fs::File::create(&draft).map_err(|error| self.cannot_write(&error))?)?;
        fs::create_dir_all(path.parent().unwrap_or(path))
            .and_then(|()| fs::rename(&draft, path))
            .map_err(|error| self.cannot_write(&error).into())
    }

    pub(super) fn write(&self, path: &Path, bytes: &[u8]) -> Result<(), String> {
        self.write_with(path, |file| {
            file.write_all(bytes)
                .map_err(|error| self.cannot_write(&error))
        })
    }

    /// Makes `folder` with these files, whose paths must be plain and relative.
    pub(super) fn write_folder<'a>(
        &self,
        folder: &Path,
        files: impl Iterator<Item = (&'a Path, &'a [u8])>,
    ) -> Result<(), String> {
        let scratch = self.scratch()?;
        let draft = scratch.path().join("package");
        let mut made = None;
        for (path, bytes) in files {
            let target = draft.join(path);
            let parent = match made.replace(path.parent()) == Some(path.parent()) {
                true => Ok(()),
                false => fs::create_dir_all(target.parent().unwrap_or(&draft)),
            };
            parent
                .and_then(|()| fs::write(&target, bytes))
                .map_err(|error| self.cannot_write(&error))?;
        }
        match fs::rename(&draft, folder) {
            // If it is there now, another run was first, and wrote the same.
            Err(error) if !folder.is_dir() => Err(self.cannot_write(&error)),
            _ => Ok(()),
        }
    }

    /// Takes a folder away at one stroke, so that nobody finds half of it.
    pub(super) fn discard(&self, folder: &Path) {
        if let Ok(scratch) = self.scratch() {
            _ = fs::rename(folder, scratch.path().join("discarded"));
        }
    }
}

/// Removes every download and unpacked source, and gives the number of bytes.
pub(crate) fn clean(cache: &Cache) -> Result<u64, String> {
    let store = Store::open(cache);
    let walk = ignore::WalkBuilder::new(&store.folder)
        .standard_filters(false)
        .build();
    let files = walk.flatten().filter_map(|entry| entry.metadata().ok());
    let freed = files.filter(|it| it.is_file()).map(|it| it.len()).sum();
    for entry in fs::read_dir(&store.folder).into_iter().flatten().flatten() {
        if entry.file_name() != UNFINISHED {
            store.discard(&entry.path());
        }
    }
    match fs::remove_dir_all(&store.folder) {
        Err(error) if error.kind() != io::ErrorKind::NotFound => {
            Err(format!("cannot remove {}: {error}", store.folder.display()))
        }
        _ => Ok(freed),
    }
}
