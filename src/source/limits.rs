//! Limits on input, set well above real code. `docs/limits.md` lists them for users.

/// The largest file, in bytes, before and after preprocessing.
pub(crate) const FILE_SIZE: usize = 64 * 1024 * 1024;

/// How many errors are shown for one file.
pub(crate) const ERRORS_SHOWN: usize = 100;
