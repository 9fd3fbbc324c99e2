//! The libraries that come with GHC, for a user who has no index.

use super::format::catalog::Catalog;
use super::format::unit::{Backing, UnitFile};
use super::reading::Reading;
use super::set::LibrarySet;
use crate::source::GhcVersion;
use std::sync::{Arc, OnceLock};

macro_rules! packages {
    ($($name:literal)*) => {
        [$(($name, include_bytes!(concat!("data/", $name, ".unit")))),*]
    };
}

/// In the order of the catalog.
#[rustfmt::skip]
pub(super) static PACKAGES: [(&str, &[u8]); 22] = packages![
    "array" "base" "binary" "bytestring" "containers" "deepseq" "directory" "exceptions" "filepath" "ghc-bignum"
    "ghc-boot-th" "ghc-prim" "mtl" "parsec" "pretty" "process" "stm" "template-haskell" "text" "time" "transformers"
    "unix"
];

static CATALOG: &[u8] = include_bytes!("data/catalog");

/// The libraries of one release of GHC or, with no version or one outside 9.0 to 9.14, what any of those accepts.
pub(crate) fn embedded(version: Option<GhcVersion>) -> Arc<LibrarySet> {
    Arc::clone(shared(version))
}

pub(super) fn shared(version: Option<GhcVersion>) -> &'static Arc<LibrarySet> {
    static SETS: [OnceLock<Arc<LibrarySet>>; Reading::COUNT] =
        [const { OnceLock::new() }; Reading::COUNT];
    let reading = Reading::of(version);
    SETS[reading.position()].get_or_init(|| {
        // The data does not fit only while a change to its format is being made, by this same program.
        let catalog = Catalog::open(CATALOG.into())
            .filter(|it| it.units.len() == PACKAGES.len())
            .unwrap_or_default();
        let files = catalog
            .units
            .iter()
            .zip(&PACKAGES)
            .map(|(unit, (package, bytes))| {
                Some(Arc::new(UnitFile::new(
                    Backing::Memory((*bytes).into()),
                    package,
                    unit.directory,
                    reading,
                )))
            });
        Arc::new(LibrarySet {
            files: files.collect(),
            catalog,
            reading,
            ghc_version: None,
        })
    })
}

#[cfg(test)]
mod tests;
