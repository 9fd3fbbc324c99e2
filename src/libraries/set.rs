//! Units that fit together, and their modules by id.

use super::format::catalog::{Catalog, Offer};
use super::format::module::LibraryModule;
use super::format::unit::UnitFile;
use super::reading::Reading;
use crate::interface::{Interface, Libraries, ModuleId};
use crate::source::GhcVersion;
use std::sync::Arc;

/// The embedded libraries, or those of one index.
pub(crate) struct LibrarySet {
    pub(super) catalog: Catalog,
    /// One for each unit of the catalog. It is `None` for one that is out of date.
    pub(super) files: Vec<Option<Arc<UnitFile>>>,
    pub(super) reading: Reading,
    pub(super) ghc_version: Option<GhcVersion>,
}

impl LibrarySet {
    /// The GHC that an index was made with. The embedded libraries have none.
    pub(crate) fn ghc_version(&self) -> Option<GhcVersion> {
        self.ghc_version
    }

    /// Whether a part of an index has turned out to be unreadable. Whatever was checked with this set may then have
    /// lacked a name or an instance, and has to be checked again with another.
    pub(crate) fn is_damaged(&self) -> bool {
        self.files.iter().flatten().any(|file| file.is_damaged())
    }

    /// Whether the set has `module` in a copy of `package` whose entities are not those of `unit`.
    pub(crate) fn has_other_copy(&self, package: &str, unit: &str, module: &str) -> bool {
        self.offers_of(module).any(|offer| {
            self.package(&offer) == package && offer.module != ModuleId::new(unit, module)
        })
    }

    pub(super) fn file_of(&self, module: ModuleId) -> Option<&UnitFile> {
        self.files.get(self.catalog.home(module)?)?.as_deref()
    }

    pub(super) fn library_module(&self, id: ModuleId) -> Option<&LibraryModule> {
        self.file_of(id)?.module(id)
    }

    pub(super) fn has(&self, offer: &Offer) -> bool {
        !offer.absent.has(self.reading) && self.files[offer.unit].is_some()
    }

    /// The units that know a module by this name.
    pub(super) fn offers_of(&self, module: &str) -> impl Iterator<Item = Offer> {
        self.catalog
            .offers_of(module)
            .filter(|offer| self.has(offer))
    }

    pub(super) fn package(&self, offer: &Offer) -> &str {
        &self.catalog.units[offer.unit].package
    }
}

impl Libraries for LibrarySet {
    fn module(&self, id: ModuleId) -> Option<&dyn Interface> {
        Some(self.library_module(id)?)
    }

    fn standard(&self, package: &str, module: &str) -> Option<&dyn Interface> {
        self.module(
            self.offers_of(module)
                .find(|offer| !offer.hidden && self.package(offer) == package)?
                .module,
        )
    }
}
