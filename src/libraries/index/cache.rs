//! The folder that holds every index. A file in it is written whole or not at all.

use crate::libraries::installed::files::{self, folder_in, in_home, xdg};
use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use xxhash_rust::xxh3::xxh3_128;

const UNFINISHED: &str = ".offside-unfinished-";

/// The kinds of file. Each is named by a hash of what it is made from.
#[derive(Clone, Copy)]
pub(super) enum Kind {
    Unit,
    Manifest,
    Dumper,
    /// The text that one of the user's own modules was built from.
    Text,
}

impl Kind {
    const ALL: [Kind; 4] = [Kind::Manifest, Kind::Unit, Kind::Dumper, Kind::Text];

    fn extension(self) -> &'static str {
        match self {
            Kind::Unit => "unit",
            Kind::Manifest => "index",
            Kind::Dumper => "dumper",
            Kind::Text => "text",
        }
    }
}

pub(super) fn key(ingredients: &[u8]) -> String {
    format!("{:032x}", xxh3_128(ingredients))
}

#[derive(Clone, Debug)]
pub(crate) struct Cache {
    pub(super) folder: PathBuf,
}

/// Keeps other writers out while it lives. Readers need none.
pub(super) struct Lock(#[expect(dead_code, reason = "closing it is what unlocks")] Option<File>);

impl Cache {
    /// `$OFFSIDE_CACHE`, or `offside` in the user's cache folder.
    pub(crate) fn of_user() -> Option<Cache> {
        if let Some(chosen) =
            std::env::var_os("OFFSIDE_CACHE").and_then(|it| std::path::absolute(it).ok())
        {
            return Some(Cache { folder: chosen });
        }
        let caches = match std::env::consts::OS {
            "windows" => folder_in("LOCALAPPDATA"),
            "macos" => folder_in("XDG_CACHE_HOME").or_else(|| in_home("Library/Caches")),
            _ => xdg("XDG_CACHE_HOME", ".cache"),
        };
        Some(Cache {
            folder: caches?.join("offside"),
        })
    }

    pub(crate) fn at(folder: PathBuf) -> Cache {
        Cache { folder }
    }

    pub(crate) fn folder(&self) -> &Path {
        &self.folder
    }

    /// Holds the sources and listings of libraries that an editor has gone to.
    pub(crate) fn sources(&self) -> PathBuf {
        self.folder.join("offside-sources")
    }

    /// Each index, with when it was written. Two stamps differ if one was made or changed between them.
    pub(crate) fn stamp(&self) -> Vec<(PathBuf, Option<std::time::SystemTime>)> {
        let entries = std::fs::read_dir(&self.folder)
            .into_iter()
            .flatten()
            .flatten();
        let mut stamp: Vec<_> = entries
            .map(|entry| {
                (
                    entry.path(),
                    entry.metadata().and_then(|it| it.modified()).ok(),
                )
            })
            .filter(|(path, _)| {
                path.extension()
                    .is_some_and(|it| it == Kind::Manifest.extension())
            })
            .collect();
        stamp.sort();
        stamp
    }

    pub(super) fn path(&self, kind: Kind, key: &str) -> PathBuf {
        self.folder.join(format!("{key}.{}", kind.extension()))
    }

    /// Holds the text that was compiled to an interface file. A later build replaces it.
    pub(in crate::libraries) fn compiled_text(&self, interface: &Path) -> PathBuf {
        self.path(Kind::Text, &key(interface.as_os_str().as_encoded_bytes()))
    }

    fn cannot_write(&self, error: &io::Error) -> String {
        format!(
            "cannot write to the cache in {}: {error}; set OFFSIDE_CACHE to use another folder",
            self.folder.display()
        )
    }

    fn unfinished(&self) -> io::Result<tempfile::NamedTempFile> {
        fs::create_dir_all(&self.folder)?;
        let mut builder = tempfile::Builder::new();
        // As for any other file, the umask decides who may read it.
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        builder.prefix(UNFINISHED).tempfile_in(&self.folder)
    }

    /// Fails as writing would, before any work has gone into it.
    pub(super) fn expect_writable(&self) -> Result<(), String> {
        self.unfinished()
            .map(drop)
            .map_err(|error| self.cannot_write(&error))
    }

    pub(super) fn write(&self, path: &Path, bytes: &[u8]) -> Result<(), String> {
        let write = || {
            let mut file = self.unfinished()?;
            file.write_all(bytes)?;
            file.persist(path)
                .map(drop)
                .map_err(|failure| failure.error)
        };
        write().map_err(|error| self.cannot_write(&error))
    }

    /// Calls `wait` for as long as another writer is at work, and fails if that does.
    ///
    /// The lock only saves work, so where none can be had, as in a read-only folder, there is none.
    pub(super) fn lock(
        &self,
        mut wait: impl FnMut() -> Result<(), String>,
    ) -> Result<Lock, String> {
        let open = || {
            File::options()
                .append(true)
                .create(true)
                .open(self.folder.join("offside.lock"))
        };
        let Ok(file) = fs::create_dir_all(&self.folder).and_then(|()| open()) else {
            return Ok(Lock(None));
        };
        loop {
            match file.try_lock() {
                Ok(()) => break,
                Err(TryLockError::WouldBlock) => wait()?,
                Err(TryLockError::Error(_)) => return Ok(Lock(None)),
            }
        }
        // These can only be left by a writer that was killed outright.
        for path in files::entries(&self.folder)
            .iter()
            .filter(|path| files::name(path).starts_with(UNFINISHED))
        {
            _ = fs::remove_file(path);
        }
        Ok(Lock(Some(file)))
    }

    /// Removes what offside wrote, and nothing else that the folder may hold. Gives the number of bytes.
    pub(super) fn clean(&self) -> Result<u64, String> {
        let (paths, mut freed) = (files::entries(&self.folder), 0);
        let is_key =
            |stem: &str| stem.len() == 32 && stem.bytes().all(|byte| byte.is_ascii_hexdigit());
        // The manifests go first, so that a check that starts meanwhile finds no index, and not half of one.
        for kind in Kind::ALL {
            let is_of_kind = |path: &&PathBuf| {
                files::name(path)
                    .split_once('.')
                    .is_some_and(|(stem, rest)| is_key(stem) && rest == kind.extension())
            };
            for path in paths.iter().filter(is_of_kind) {
                freed += fs::metadata(path).map_or(0, |metadata| metadata.len());
                fs::remove_file(path)
                    .map_err(|error| format!("cannot remove {}: {error}", path.display()))?;
            }
        }
        Ok(freed)
    }
}
