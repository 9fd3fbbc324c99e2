//! The hash that Stack records as `pantry-tree`. It is of the files in an archive, not of the archive's bytes.

use super::archive::Listed;
use super::store::verify;
use crate::project::package::{Release, Tree};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

fn from_hex(text: &str) -> Vec<u8> {
    let byte = |pair: &[u8]| u8::from_str_radix(std::str::from_utf8(pair).ok()?, 16).ok();
    text.as_bytes().chunks(2).filter_map(byte).collect()
}

/// Fails unless the files in the folder `top` of a listing are those that Stack saw.
pub(super) fn check(
    release: &Release,
    tree: &Tree,
    listing: &BTreeMap<PathBuf, Listed>,
    top: &Path,
) -> Result<(), String> {
    // The order is that of the paths as text, in which `a.b` comes before `a/b`.
    let files: BTreeMap<String, &Listed> = listing
        .iter()
        .map(|(path, listed)| {
            let relative = path.strip_prefix(top).unwrap_or(path);
            (relative.to_string_lossy().replace('\\', "/"), listed)
        })
        .collect();
    let cabal_file = format!("{}.cabal", release.name);
    let mut bytes = b"map:".to_vec();
    for (path, listed) in files {
        let (sha256, size) = match path == cabal_file {
            true => (from_hex(&tree.cabal_file.0), tree.cabal_file.1),
            false => (listed.sha256.to_vec(), listed.size),
        };
        let kind = if listed.is_executable { 'X' } else { 'N' };
        bytes.extend(format!("{}:{path}", path.len()).bytes());
        bytes.extend(sha256);
        bytes.extend(format!("{size}:{kind}").bytes());
    }
    verify("its `pantry-tree`", &bytes, Some(&tree.sha256))
}
