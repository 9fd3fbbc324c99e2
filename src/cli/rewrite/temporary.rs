//! The file that takes the place of a source file, and how none is left behind.
//!
//! On Linux it has no name until the moment before it is renamed. While it has one, signals wait. What a power cut or
//! `kill -9` still leaves, the next run [sweeps](sweep) away.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io;
use std::path::Path;
use tempfile::{Builder, TempPath};

const PREFIX: &str = ".offside-";
/// With the suffix, enough that nobody's own file, such as `.offside-config`, is taken for one of these.
const RANDOM_LETTERS: usize = 12;
const SUFFIX: &str = ".tmp";

/// It is removed if it is dropped. It stays locked meanwhile, which tells another run that it is in use.
pub(super) struct Temporary {
    file: File,
    name: Option<Name>,
}

/// The fields are dropped in this order, so the file is gone before a signal can end the process.
struct Name {
    path: TempPath,
    _signals: HeldSignals,
}

impl Temporary {
    /// An empty file that only its owner can read, in the folder of `target`.
    pub(super) fn beside(target: &Path) -> io::Result<Temporary> {
        match unnamed::create(folder_of(target)) {
            Some(file) => Ok(Temporary::locked(file, None)),
            None => Temporary::named(folder_of(target)),
        }
    }

    fn named(folder: &Path) -> io::Result<Temporary> {
        let _signals = HeldSignals::new();
        let (file, path) = names().tempfile_in(folder)?.into_parts();
        Ok(Temporary::locked(file, Some(Name { path, _signals })))
    }

    fn locked(file: File, name: Option<Name>) -> Temporary {
        // Where there are no locks, no sweep can take one either, and so none removes the file.
        _ = file.try_lock();
        Temporary { file, name }
    }

    pub(super) fn file(&mut self) -> &mut File {
        &mut self.file
    }

    #[cfg(target_vendor = "apple")]
    pub(super) fn path(&self) -> Option<&Path> {
        self.name.as_ref().map(|name| &*name.path)
    }

    pub(super) fn rename_to(self, target: &Path) -> io::Result<()> {
        let name = match self.name {
            Some(name) => name,
            // A link cannot replace a file, so it needs a name of its own first.
            None => {
                let _signals = HeldSignals::new();
                let link = |path: &Path| unnamed::link(&self.file, path);
                let path = names().make_in(folder_of(target), link)?.into_temp_path();
                Name { path, _signals }
            }
        };
        name.path.persist(target).map_err(|failure| failure.error)
    }
}

fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(file)
}

fn names() -> Builder<'static, 'static> {
    let mut builder = Builder::new();
    builder
        .prefix(PREFIX)
        .rand_bytes(RANDOM_LETTERS)
        .suffix(SUFFIX);
    builder
}

fn is_temporary(name: &OsStr) -> bool {
    let random = name
        .to_str()
        .and_then(|name| name.strip_prefix(PREFIX)?.strip_suffix(SUFFIX));
    random.is_some_and(|it| {
        it.len() == RANDOM_LETTERS && it.bytes().all(|byte| byte.is_ascii_alphanumeric())
    })
}

/// Removes the temporary files in a folder that no process is using. One that cannot be removed does no harm.
pub(super) fn sweep(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        if is_temporary(&entry.file_name())
            && entry.file_type().is_ok_and(|kind| kind.is_file())
            && File::open(entry.path()).is_ok_and(|file| file.try_lock_shared().is_ok())
        {
            _ = fs::remove_file(entry.path());
        }
    }
}

#[cfg(target_os = "linux")]
mod unnamed {
    use nix::fcntl::{AT_FDCWD, AtFlags, OFlag};
    use std::fs::File;
    use std::io;
    use std::os::fd::AsRawFd;
    use std::os::unix::fs::OpenOptionsExt;
    use std::path::{Path, PathBuf};

    /// `None` if the file system has no such files, or if there is no `/proc` to link one from.
    pub(super) fn create(folder: &Path) -> Option<File> {
        let mut options = File::options();
        options
            .write(true)
            .mode(0o600)
            .custom_flags(OFlag::O_TMPFILE.bits());
        options
            .open(folder)
            .ok()
            .filter(|file| in_proc(file).exists())
    }

    pub(super) fn link(file: &File, path: &Path) -> io::Result<()> {
        let follow = AtFlags::AT_SYMLINK_FOLLOW;
        Ok(nix::unistd::linkat(
            AT_FDCWD,
            &in_proc(file),
            AT_FDCWD,
            path,
            follow,
        )?)
    }

    fn in_proc(file: &File) -> PathBuf {
        format!("/proc/self/fd/{}", file.as_raw_fd()).into()
    }
}

#[cfg(not(target_os = "linux"))]
mod unnamed {
    use std::fs::File;
    use std::io;
    use std::path::Path;

    pub(super) fn create(_folder: &Path) -> Option<File> {
        None
    }

    pub(super) fn link(_file: &File, _path: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}

/// While this lives, a signal waits. Unlike a handler, that leaves one ignored which `nohup` has turned off.
struct HeldSignals {
    #[cfg(unix)]
    previous: Option<nix::sys::signal::SigSet>,
}

impl HeldSignals {
    fn new() -> HeldSignals {
        HeldSignals {
            #[cfg(unix)]
            previous: nix::sys::signal::SigSet::all()
                .thread_swap_mask(nix::sys::signal::SigmaskHow::SIG_BLOCK)
                .ok(),
        }
    }
}

#[cfg(unix)]
impl Drop for HeldSignals {
    fn drop(&mut self) {
        if let Some(previous) = self.previous {
            _ = previous.thread_set_mask();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::io::Write;

    fn count(folder: &Path) -> usize {
        fs::read_dir(folder).unwrap().count()
    }

    #[test]
    fn a_sweep_spares_a_file_that_is_being_written() {
        let folder = tempfile::tempdir().unwrap();
        let target = folder.path().join("A.hs");
        let mut temporary = Temporary::named(folder.path()).unwrap();
        temporary.file().write_all(b"new").unwrap();
        sweep(folder.path());
        temporary.rename_to(&target).unwrap();
        assert_eq!(fs::read(target).unwrap(), b"new");
        assert_eq!(count(folder.path()), 1);
    }

    #[test]
    fn a_sweep_knows_the_names_that_are_made() {
        let folder = tempfile::tempdir().unwrap();
        names().tempfile_in(folder.path()).unwrap().keep().unwrap();
        sweep(folder.path());
        assert_eq!(count(folder.path()), 0);
    }

    #[cfg(unix)]
    #[test]
    fn signals_wait_for_as_long_as_the_file_has_a_name() {
        use nix::sys::signal::{SigSet, Signal};
        let is_held = || SigSet::thread_get_mask().unwrap().contains(Signal::SIGTERM);
        let folder = tempfile::tempdir().unwrap();
        let temporary = Temporary::named(folder.path()).unwrap();
        assert!(is_held() && count(folder.path()) == 1);
        drop(temporary);
        assert!(!is_held() && count(folder.path()) == 0);
    }
}
