//! Reading files: sources, package files and what `#include` names.

use super::stamps::Stamps;
use crate::source::{decode, limits};
use crate::syntax::options::IncludeLoader;
use std::borrow::Cow;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex};

/// The decoded text of a regular file under the size limit.
pub(super) fn text(path: &Path) -> io::Result<String> {
    // Opening a FIFO would wait for a writer, so ask first.
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() {
        return Err(io::Error::other(if metadata.is_dir() {
            "it is a folder"
        } else {
            "it is not a regular file"
        }));
    }
    let limit = limits::FILE_SIZE as u64;
    let mut bytes = Vec::new();
    if metadata.len() <= limit {
        bytes.reserve_exact(metadata.len() as usize + 1);
        File::open(path)?.take(limit + 1).read_to_end(&mut bytes)?;
    }
    if metadata.len().max(bytes.len() as u64) > limit {
        let reason = format!("it is larger than the limit of {} MiB", limit >> 20);
        return Err(io::Error::new(ErrorKind::FileTooLarge, reason));
    }
    Ok(String::from_utf8(bytes).unwrap_or_else(|error| Cow::into_owned(decode(error.as_bytes()))))
}

/// A path without its `.` and `..`.
pub(super) fn normal(path: &Path) -> PathBuf {
    let mut result = PathBuf::with_capacity(path.as_os_str().len());
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if result.pop() => {}
            other => result.push(other),
        }
    }
    result
}

/// The one spelling of a path under which it is cached. Links are kept, since a linked file belongs where its link is.
pub(super) fn absolute(path: &Path) -> PathBuf {
    let is_plain = |name: &[u8]| !matches!(name, b"" | b"." | b"..");
    let are_plain = |names: &[u8]| cfg!(unix) && names.split(|&byte| byte == b'/').all(is_plain);
    if let [b'/', rest @ ..] = path.as_os_str().as_encoded_bytes()
        && are_plain(rest)
    {
        return path.to_owned();
    }
    // A search of the working folder gives each path this form.
    let relative = path.to_str().map(|it| it.strip_prefix("./").unwrap_or(it));
    if let Some(relative) = relative.filter(|it| are_plain(it.as_bytes()))
        && let Ok(here) = std::env::current_dir()
    {
        return here.join(relative);
    }
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    // After a link, `..` is the parent of the link's target.
    let through_parent = path.ancestors().find(|ancestor| ancestor.ends_with(".."));
    let resolved = through_parent.and_then(|start| {
        Some(
            fs::canonicalize(start)
                .ok()?
                .join(path.strip_prefix(start).ok()?),
        )
    });
    normal(&resolved.unwrap_or(path))
}

/// Whether a path leads, links and all, to something in one of these folders, which have no link.
pub(super) fn is_within(path: &Path, folders: &[PathBuf]) -> bool {
    fs::canonicalize(path).is_ok_and(|real| folders.iter().any(|it| real.starts_with(it)))
}

/// Looks for an include beside the file that names it, and then in each of these folders.
pub(super) struct Includes {
    pub(super) file: PathBuf,
    pub(super) folders: Vec<PathBuf>,
    /// If there are any, a file outside them counts as not there.
    pub(super) bounds: Option<Arc<[PathBuf]>>,
    /// Gets each path that is tried, since a change there may change the module.
    pub(super) tried: Arc<Mutex<Vec<PathBuf>>>,
    pub(super) stamps: Option<Arc<Stamps>>,
}

impl IncludeLoader for Includes {
    fn load(&self, name: &str, includer: Option<&Path>) -> io::Result<(PathBuf, String)> {
        let beside = includer.unwrap_or(&self.file).parent();
        let note = |path: &PathBuf| {
            let path = absolute(path);
            if let Some(stamps) = &self.stamps {
                stamps.note(&path);
            }
            let mut tried = super::lock(&self.tried);
            if !tried.contains(&path) {
                tried.push(path);
            }
        };
        let mut paths = beside
            .into_iter()
            .chain(self.folders.iter().map(PathBuf::as_path))
            .map(|dir| dir.join(name))
            .inspect(note);
        let path = paths
            .find(|path| match &self.bounds {
                Some(bounds) => is_within(path, bounds),
                None => path.exists(),
            })
            .ok_or(ErrorKind::NotFound)?;
        text(&path).map(|text| (absolute(&path), text))
    }
}
