//! Reads an archive that nobody has vouched for. It writes nothing: the files come back in memory, with plain paths.

use crate::diagnostic::words::quoted;
use crate::source::limits;
use sha2::{Digest, Sha256};
use std::collections::BTreeMap;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use tar::EntryType;

/// The files that were wanted, by their paths.
pub(super) type Contents = BTreeMap<PathBuf, Vec<u8>>;

/// What a link in an archive leads to. None is ever made or followed.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Links {
    /// Cabal puts none in a release.
    Refuse,
    /// Repositories often have some, as for a licence that several packages share.
    PassOver,
}

/// One file, as Stack lists it.
pub(super) struct Listed {
    pub(super) sha256: [u8; 32],
    pub(super) size: u64,
    pub(super) is_executable: bool,
}

pub(in crate::project) struct Reader<'a> {
    pub(super) links: Links,

    /// If there is one, it gets every file, wanted or not.
    pub(super) listing: Option<&'a mut BTreeMap<PathBuf, Listed>>,
}

/// The names of these are read whole, so they are held to the limit before that.
fn is_extension(kind: EntryType) -> bool {
    kind.is_gnu_longname() || kind.is_gnu_longlink() || kind.is_pax_local_extensions()
}

/// The most that one such entry may hold.
const EXTENSION_SIZE: u64 = 64 * 1024;

fn damaged(error: io::Error) -> String {
    format!("it is damaged ({error})")
}

pub(super) fn too_large() -> String {
    let limit = limits::UNPACKED_SIZE >> 20;
    format!("it unpacks to more than the limit of {limit} MiB")
}

impl Reader<'_> {
    pub(in crate::project) fn of_repository() -> Reader<'static> {
        Reader {
            links: Links::PassOver,
            listing: None,
        }
    }

    /// Reads a tar file, compressed with gzip or not. An error says why it is refused.
    pub(in crate::project) fn read(self, bytes: &[u8]) -> Result<Contents, String> {
        match bytes {
            [0x1f, 0x8b, ..] => self.read_tar(flate2::bufread::GzDecoder::new(bytes)),
            [b'P', b'K', 3, 4, ..] => Err("it is a zip file, and only tar files are read".into()),
            _ => self.read_tar(bytes),
        }
    }

    pub(super) fn read_tar(mut self, input: impl Read) -> Result<Contents, String> {
        let mut archive = tar::Archive::new(input.take(limits::UNPACKED_SIZE));
        let mut contents = Contents::new();
        let mut long_path = None;
        for (count, entry) in archive.entries().map_err(damaged)?.raw(true).enumerate() {
            let mut entry = entry.map_err(damaged)?;
            let kind = entry.header().entry_type();
            if count >= limits::ARCHIVE_ENTRIES {
                let limit = limits::ARCHIVE_ENTRIES;
                return Err(format!("it has more entries than the limit of {limit}"));
            }
            if entry.raw_file_position().saturating_add(entry.size()) >= limits::UNPACKED_SIZE {
                return Err(too_large());
            }
            if is_extension(kind) {
                long_path = extended_path(&mut entry)?.or(long_path);
                continue;
            }
            let written = long_path
                .take()
                .unwrap_or_else(|| entry.path_bytes().into_owned());
            if kind.is_pax_global_extensions() {
                continue;
            }
            let written = String::from_utf8_lossy(&written);
            let path = plain_path(&written)?;
            match kind {
                EntryType::Directory => {}
                // The oldest format marks a folder only so.
                EntryType::Regular if written.ends_with('/') => {}
                EntryType::Regular | EntryType::Continuous => {
                    self.file(path, &mut entry, &mut contents)?;
                }
                EntryType::Symlink | EntryType::Link if self.links == Links::PassOver => {}
                EntryType::Symlink | EntryType::Link => {
                    return Err(format!("{} in it is a link", quoted(&written)));
                }
                _ => return Err(format!("{} in it is not a plain file", quoted(&written))),
            }
        }
        // gzip's checksum comes last.
        let mut rest = archive.into_inner();
        io::copy(&mut rest, &mut io::sink()).map_err(damaged)?;
        match rest.limit() {
            0 => Err(too_large()),
            _ => Ok(contents),
        }
    }

    fn file(
        &mut self,
        path: PathBuf,
        entry: &mut tar::Entry<'_, impl Read>,
        contents: &mut Contents,
    ) -> Result<(), String> {
        let size = entry.size();
        let is_wanted = is_portable(&path) && super::selection::may_matter(&path, size);
        if !is_wanted && self.listing.is_none() {
            return Ok(());
        }
        let mut bytes = Vec::with_capacity(size.min(limits::FILE_SIZE as u64) as usize);
        entry.read_to_end(&mut bytes).map_err(damaged)?;
        if (bytes.len() as u64) < size {
            return Err(damaged(io::ErrorKind::UnexpectedEof.into()));
        }
        if let Some(listing) = &mut self.listing {
            let listed = Listed {
                sha256: Sha256::digest(&bytes).into(),
                size,
                is_executable: entry.header().mode().is_ok_and(|mode| mode & 0o100 != 0),
            };
            listing.insert(path.clone(), listed);
        }
        if is_wanted {
            contents.insert(path, bytes);
        }
        Ok(())
    }
}

/// The path that an entry gives to the one after it.
fn extended_path(entry: &mut tar::Entry<'_, impl Read>) -> Result<Option<Vec<u8>>, String> {
    if entry.size() > EXTENSION_SIZE {
        return Err(path_too_long());
    }
    let mut bytes = Vec::new();
    entry.read_to_end(&mut bytes).map_err(damaged)?;
    Ok(match entry.header().entry_type() {
        EntryType::GNULongName => bytes.split(|&byte| byte == 0).next().map(<[u8]>::to_vec),
        EntryType::XHeader => tar::PaxExtensions::new(&bytes)
            .map_while(Result::ok)
            .find(|field| field.key_bytes() == b"path")
            .map(|field| field.value_bytes().to_vec()),
        _ => None,
    })
}

fn path_too_long() -> String {
    let limit = limits::ARCHIVE_PATH;
    format!("a path in it is longer than the limit of {limit} bytes")
}

/// A path that stays within its folder on every system.
pub(super) fn plain_path(written: &str) -> Result<PathBuf, String> {
    let has_drive =
        matches!(written.as_bytes(), [letter, b':', ..] if letter.is_ascii_alphabetic());
    if written.len() > limits::ARCHIVE_PATH {
        return Err(path_too_long());
    } else if written.starts_with(['/', '\\']) || has_drive {
        return Err(format!("the path {} in it is absolute", quoted(written)));
    }
    // Archives that were made on Windows have backslashes.
    let parts = written.split(['/', '\\']);
    if parts.clone().any(|part| part == "..") {
        return Err(format!("the path {} in it has `..`", quoted(written)));
    }
    let names: Vec<&str> = parts.filter(|part| !matches!(*part, "" | ".")).collect();
    Ok(names.join("/").into())
}

/// Whether a path names an ordinary file. On Windows `a:b` starts at a drive, `.. ` is `..`, and `NUL.hs` is a device.
fn is_portable(path: &Path) -> bool {
    let is_device = |name: &str| {
        let stem = name.split('.').next().unwrap_or(name).to_uppercase();
        let family = stem.trim_end_matches(|c: char| c.is_ascii_digit());
        matches!(stem.as_str(), "CON" | "PRN" | "AUX" | "NUL")
            || matches!(family, "COM" | "LPT") && stem.len() == family.len() + 1
    };
    let is_odd = |name: &str| {
        name.contains(|c: char| c == ':' || c.is_control())
            || name.ends_with([' ', '.'])
            || cfg!(windows) && is_device(name)
    };
    !path.to_string_lossy().split(['/', '\\']).any(is_odd)
}

/// The one folder that holds everything, as `text-2.1` does in a release. It is empty if there is none.
pub(super) fn top_folder(contents: &Contents) -> PathBuf {
    let top = contents.keys().next().and_then(|first| first.iter().next());
    let holds_all = |top: &PathBuf| contents.keys().all(|it| it.starts_with(top) && it != top);
    top.map(PathBuf::from).filter(holds_all).unwrap_or_default()
}
