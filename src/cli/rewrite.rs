//! The one place that writes to a source file.

use crate::source::{UNDECODABLE, decode};
use std::io::{self, Write};
use std::path::Path;

/// Puts `new` in the place of `old`, all at once, in the file's own encoding and with its permissions.
pub(super) fn replace(path: &Path, old: &str, new: &str) -> io::Result<()> {
    // A link stays a link.
    let path = path.canonicalize()?;
    let (bytes, metadata) = (std::fs::read(&path)?, path.metadata()?);
    if decode(&bytes) != old {
        return Err(io::Error::other("it has changed since it was read"));
    } else if metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    let encoded = encode(&bytes, old, new)
        .ok_or_else(|| io::Error::other("the bytes in it that are not text would be lost"))?;
    let mut file = tempfile::Builder::new()
        .prefix(".offside-")
        .tempfile_in(path.parent().unwrap_or(&path))?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::MetadataExt;
        if metadata.nlink() > 1 {
            return Err(io::Error::other(
                "it has several hard links, and replacing it would part them",
            ));
        }
        std::os::unix::fs::fchown(file.as_file(), Some(metadata.uid()), Some(metadata.gid()))?;
    }
    file.write_all(&encoded)?;
    file.as_file().set_permissions(metadata.permissions())?;
    file.as_file().sync_all()?;
    if std::fs::read(&path)? != bytes {
        return Err(io::Error::other("it has changed since it was read"));
    }
    file.persist(&path)
        .map(drop)
        .map_err(|failure| failure.error)
}

/// `new` in the encoding of `bytes`, which hold `old`.
fn encode(bytes: &[u8], old: &str, new: &str) -> Option<Vec<u8>> {
    let marked = |mark: &[u8], unit: &dyn Fn(&str) -> Vec<u8>| {
        Some([mark, &unit(new)].concat()).filter(|_| unit(old) == bytes[mark.len()..])
    };
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] => marked(&bytes[..4], &|text| {
            text.chars()
                .flat_map(|c| u32::from(c).to_le_bytes())
                .collect()
        }),
        [0, 0, 0xFE, 0xFF, ..] => marked(&bytes[..4], &|text| {
            text.chars()
                .flat_map(|c| u32::from(c).to_be_bytes())
                .collect()
        }),
        [0xFF, 0xFE, ..] => marked(&bytes[..2], &|text| {
            text.encode_utf16().flat_map(u16::to_le_bytes).collect()
        }),
        [0xFE, 0xFF, ..] => marked(&bytes[..2], &|text| {
            text.encode_utf16().flat_map(u16::to_be_bytes).collect()
        }),
        // Each byte that is not UTF-8 has one mark in the text, at its own offset.
        _ => {
            let mut originals = old.match_indices(UNDECODABLE).map(|(at, _)| bytes[at]);
            let restored = new.bytes().map(|byte| {
                if char::from(byte) == UNDECODABLE {
                    originals.next()
                } else {
                    Some(byte)
                }
            });
            restored
                .collect::<Option<Vec<u8>>>()
                .filter(|_| originals.next().is_none())
        }
    }
}
