//! What a file has beside its bytes: an owner, permissions, an access control list and extended attributes.

use super::temporary::Temporary;
use std::fs::{File, Metadata};
use std::io;
use std::path::Path;

/// Fails for a file that must not, or cannot, give way to a new one.
pub(super) fn expect_replaceable(metadata: &Metadata) -> io::Result<()> {
    if metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::nlink(metadata) > 1 {
        return Err(io::Error::other(
            "it has several hard links, and replacing it would part them",
        ));
    }
    Ok(())
}

/// On macOS an access control list is no extended attribute, but a copy of the file gets it. The copy is then emptied.
#[cfg(target_vendor = "apple")]
pub(super) fn seed(original: &Path, temporary: &mut Temporary) -> io::Result<()> {
    if let Some(path) = temporary.path() {
        std::fs::copy(original, path)?;
    }
    temporary.file().set_len(0)
}

#[cfg(not(target_vendor = "apple"))]
pub(super) fn seed(_original: &Path, _temporary: &mut Temporary) -> io::Result<()> {
    Ok(())
}

/// Gives `file` all that `original` has. Call it after the last write, which would clear a set-user-ID bit.
pub(super) fn copy(original: &Path, file: &File) -> io::Result<()> {
    let metadata = original.metadata()?;
    #[cfg(unix)]
    {
        unix::copy_owner(&metadata, file)?;
        unix::copy_extended(original, file)?;
    }
    file.set_permissions(metadata.permissions())
}

#[cfg(unix)]
mod unix {
    use std::ffi::{OsStr, OsString};
    use std::fs::{File, Metadata};
    use std::io;
    use std::os::unix::fs::{MetadataExt, fchown};
    use std::path::Path;
    use xattr::{FileExt, XAttrs};

    /// Checksums of the old file, which the kernel works out again for the new one.
    const DERIVED: [&str; 2] = ["security.ima", "security.evm"];

    pub(super) fn copy_owner(original: &Metadata, file: &File) -> io::Result<()> {
        let own = file.metadata()?;
        // Some file systems refuse even a change to the same owner.
        if own.uid() == original.uid() && own.gid() == original.gid() {
            return Ok(());
        }
        fchown(file, Some(original.uid()), Some(original.gid()))
            .map_err(|error| lost("its owner or group", &error))
    }

    /// On Linux, the access control list is one of these.
    pub(super) fn copy_extended(original: &Path, file: &File) -> io::Result<()> {
        let wanted = names(xattr::list(original))?;
        for name in &wanted {
            copy_one(original, file, name)
                .map_err(|error| lost(&format!("its attribute {}", name.display()), &error))?;
        }
        // A new file gets the default list of its folder, which would let in people whom the old one kept out.
        let inherited = OsString::from("system.posix_acl_access");
        if !wanted.contains(&inherited) && names(file.list_xattr())?.contains(&inherited) {
            file.remove_xattr(inherited)
                .map_err(|error| lost("its permissions", &error))?;
        }
        Ok(())
    }

    fn copy_one(original: &Path, file: &File, name: &OsStr) -> io::Result<()> {
        let Some(value) = xattr::get(original, name)? else {
            return Ok(());
        };
        // A security label is mostly right already, and setting it may need a privilege.
        if file.get_xattr(name)?.as_ref() == Some(&value) {
            return Ok(());
        }
        file.set_xattr(name, &value)
    }

    fn names(listing: io::Result<XAttrs>) -> io::Result<Vec<OsString>> {
        let is_unsupported = |error: &io::Error| {
            error.kind() == io::ErrorKind::Unsupported
                || error.raw_os_error() == Some(nix::libc::ENOTSUP)
        };
        match listing {
            Ok(names) => Ok(names
                .filter(|name| DERIVED.iter().all(|it| name != it))
                .collect()),
            Err(error) if is_unsupported(&error) => Ok(Vec::new()),
            Err(error) => Err(error),
        }
    }

    fn lost(what: &str, cause: &io::Error) -> io::Error {
        io::Error::other(format!("{what} cannot be kept: {cause}"))
    }
}
