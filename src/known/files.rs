//! The functions of Template Haskell that take the path of a file or a folder.

/// What a splice does with a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FileUse {
    /// The file has to be there, and may hold anything.
    Bytes,
    /// What the splice makes depends on the text of the file.
    Text,
    /// It depends on the names in the folder, and on the text of the files with this ending.
    Folder { reads: Option<&'static str> },
}

/// Which argument of a library's function is a path, or a list of paths, and what it is for.
pub(crate) fn file_use(package: &str, function: &str) -> Option<(usize, FileUse)> {
    let messages = FileUse::Folder {
        reads: Some(".msg"),
    };
    Some(match (package, function) {
        ("file-embed", "embedFile" | "embedFileRelative" | "embedStringFile") => {
            (0, FileUse::Bytes)
        }
        ("file-embed", "embedDir" | "embedDirListing") => (0, FileUse::Folder { reads: None }),
        ("persistent", "persistFileWith" | "persistManyFileWith") => (1, FileUse::Text),
        ("yesod-core", "parseRoutesFile" | "parseRoutesFileNoCheck") => (0, FileUse::Text),
        ("shakespeare", "mkMessage") => (1, messages),
        ("yesod-static", "staticFiles" | "staticFilesList" | "publicFiles") => {
            (0, FileUse::Folder { reads: None })
        }
        _ => return None,
    })
}
