//! Releases of GHC. Warnings, macros, libraries and typing rules all depend on which is meant.

use std::fmt;
use std::str::FromStr;

/// A version of GHC, for CPP and for the conditions in package files. The default is 9.14.1.
///
/// ```
/// assert_eq!("9.6".parse(), Ok(offside::GhcVersion::new(9, 6, 1)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct GhcVersion(pub(crate) [u16; 3]);

impl GhcVersion {
    /// The version `major.minor.patch`.
    pub const fn new(major: u16, minor: u16, patch: u16) -> GhcVersion {
        GhcVersion([major, minor, patch])
    }
}

impl Default for GhcVersion {
    fn default() -> GhcVersion {
        GhcVersion::new(9, 14, 1)
    }
}

impl FromStr for GhcVersion {
    type Err = String;

    fn from_str(text: &str) -> Result<GhcVersion, String> {
        match text
            .split('.')
            .map(str::parse)
            .collect::<Result<Vec<u16>, _>>()
            .as_deref()
        {
            Ok(&[major, minor]) => Ok(GhcVersion::new(major, minor, 1)),
            Ok(&[major, minor, patch]) => Ok(GhcVersion::new(major, minor, patch)),
            _ => Err(format!("`{text}` is not a version such as 9.6 or 9.6.7")),
        }
    }
}

impl fmt::Display for GhcVersion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [major, minor, patch] = self.0;
        write!(f, "{major}.{minor}.{patch}")
    }
}
