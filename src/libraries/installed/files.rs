//! Careful reading of files that other programs wrote.

use crate::source::limits;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::time::UNIX_EPOCH;
use std::{env, fs};

/// The bytes of a regular file. Opening anything else, such as a FIFO, could wait for ever.
pub(in crate::libraries) fn read(path: &Path) -> io::Result<Vec<u8>> {
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    if metadata.len() > limits::BUILD_FILE_SIZE {
        let reason = format!(
            "it is larger than the limit of {} MiB",
            limits::BUILD_FILE_SIZE >> 20
        );
        return Err(io::Error::new(ErrorKind::FileTooLarge, reason));
    }
    fs::read(path)
}

pub(in crate::libraries) fn read_text(path: &Path) -> io::Result<String> {
    read(path).map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
}

/// What a folder holds, sorted. It is nothing if there is no such folder.
pub(in crate::libraries) fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> = fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .map(|it| it.path())
        .collect();
    paths.sort();
    paths
}

pub(in crate::libraries) fn name(path: &Path) -> &str {
    path.file_name()
        .and_then(|name| name.to_str())
        .unwrap_or_default()
}

/// The folder in an environment variable. A relative one would be looked for in the project, and is passed over.
pub(in crate::libraries) fn folder_in(variable: &str) -> Option<PathBuf> {
    env::var_os(variable)
        .map(PathBuf::from)
        .filter(|folder| folder.is_absolute())
}

pub(in crate::libraries) fn in_home(relative: &str) -> Option<PathBuf> {
    env::home_dir()
        .filter(|home| home.is_absolute())
        .map(|home| home.join(relative))
}

/// A base folder of the XDG specification, by its variable and its default under the home folder.
pub(in crate::libraries) fn xdg(variable: &str, default: &str) -> Option<PathBuf> {
    folder_in(variable).or_else(|| in_home(default))
}

/// A string at the start of `text`, as Haskell's `show` writes a path, and the text after it.
pub(in crate::libraries) fn haskell_string(text: &str) -> Option<(String, &str)> {
    let (mut string, mut rest) = (String::new(), text.strip_prefix('"')?);
    loop {
        let (plain, special) = rest.split_at(rest.find(['"', '\\'])?);
        string.push_str(plain);
        let Some(escape) = special.strip_prefix('\\') else {
            return Some((string, &special[1..]));
        };
        let digits = escape.bytes().take_while(u8::is_ascii_digit).count();
        rest = if digits > 0 {
            string.push(
                char::from_u32(escape[..digits].parse().ok()?)
                    .unwrap_or(char::REPLACEMENT_CHARACTER),
            );
            &escape[digits..]
        } else {
            let mut characters = escape.chars();
            string.extend(Some(characters.next()?).filter(|&character| character != '&'));
            characters.as_str()
        };
    }
}

/// When a file was last written, in nanoseconds. It is 0 if there is no such file.
pub(in crate::libraries) fn modified(path: &Path) -> u64 {
    fs::metadata(path).map_or(0, |metadata| modified_at(&metadata))
}

pub(in crate::libraries) fn modified_at(metadata: &fs::Metadata) -> u64 {
    let since = metadata
        .modified()
        .ok()
        .and_then(|time| time.duration_since(UNIX_EPOCH).ok());
    since.map_or(0, |since| since.as_nanos() as u64)
}

/// The one spelling of a folder, with no link in it.
pub(in crate::libraries) fn real(folder: &Path) -> PathBuf {
    fs::canonicalize(folder).unwrap_or_else(|_| folder.to_owned())
}
