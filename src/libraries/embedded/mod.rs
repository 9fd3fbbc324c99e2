//! The libraries that come with GHC, for a user who has no index.

use super::format::catalog::Catalog;
use super::format::unit::{Backing, UnitFile};
use super::reading::Reading;
use super::set::{LibrarySet, Provenance};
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

/// What each of them depends on in GHC 9.6, less `base` and what lies below that.
const DEPENDS: [(&str, &[&str]); 16] = [
    ("binary", &["array", "bytestring", "containers"]),
    ("bytestring", &["deepseq", "template-haskell"]),
    ("containers", &["array", "deepseq", "template-haskell"]),
    ("deepseq", &["array"]),
    ("directory", &["filepath", "time", "unix"]),
    (
        "exceptions",
        &["mtl", "stm", "template-haskell", "transformers"],
    ),
    (
        "filepath",
        &["bytestring", "deepseq", "exceptions", "template-haskell"],
    ),
    ("mtl", &["transformers"]),
    ("parsec", &["bytestring", "mtl", "text"]),
    ("pretty", &["deepseq"]),
    ("process", &["deepseq", "directory", "filepath", "unix"]),
    ("stm", &["array"]),
    ("template-haskell", &["ghc-boot-th", "pretty"]),
    (
        "text",
        &[
            "array",
            "binary",
            "bytestring",
            "deepseq",
            "template-haskell",
        ],
    ),
    ("time", &["deepseq"]),
    ("unix", &["bytestring", "filepath", "time"]),
];

/// The positions of the packages that one depends on.
fn depends(package: &str) -> Vec<usize> {
    let rows = DEPENDS.iter().filter(|(name, _)| *name == package);
    let names = rows.flat_map(|(_, names)| *names);
    names
        .filter_map(|name| PACKAGES.iter().position(|(other, _)| other == name))
        .collect()
}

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
            depends: catalog
                .units
                .iter()
                .map(|it| depends(&it.package))
                .collect(),
            catalog,
            reading,
            ghc_version: None,
            provenance: Provenance::Embedded,
        })
    })
}

#[cfg(test)]
mod tests;
