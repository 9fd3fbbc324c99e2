//! Units that fit together, and their modules by id.

use super::format::catalog::{Catalog, Offer};
use super::format::module::LibraryModule;
use super::format::unit::UnitFile;
use super::reading::Reading;
use crate::interface::{
    Definition, Entity, EntityId, Interface, Libraries, ModuleId, Space, local_unit,
};
use crate::source::{GhcVersion, Span};
use std::sync::Arc;

/// What `local_unit` calls the main library of a package, or the sub-library of this name.
pub(super) fn local_library(package: &str, library: Option<&str>) -> String {
    match library {
        Some(library) => local_unit(package, &format!("lib:{library}")),
        None => local_unit(package, "lib"),
    }
}

/// The embedded libraries, or those of one index.
pub(crate) struct LibrarySet {
    pub(super) catalog: Catalog,
    /// One for each unit of the catalog. It is `None` for one that is out of date.
    pub(super) files: Vec<Option<Arc<UnitFile>>>,
    /// For each unit, the positions of those that it depends on.
    pub(super) depends: Vec<Vec<usize>>,
    pub(super) reading: Reading,
    pub(super) ghc_version: Option<GhcVersion>,
    pub(super) provenance: Provenance,
}

/// Where the interfaces of a set came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Provenance {
    Embedded,
    Ghc,
    /// The libraries were read from source, on top of the embedded ones.
    Source {
        /// Whether `--download` or `--repository` was given.
        was_fetched: bool,
    },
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

    /// The package of each unit.
    pub(crate) fn packages(&self) -> impl Iterator<Item = &str> {
        self.catalog.units.iter().map(|unit| unit.package.as_str())
    }

    pub(crate) fn provenance(&self) -> Provenance {
        self.provenance
    }

    /// For each unit, the one of the `own` packages that it is another copy of, or that it was
    /// built against another copy of. Such a copy has other types under the same names.
    pub(super) fn other_copies(&self, own: &[&str]) -> Vec<Option<&str>> {
        let units = &self.catalog.units;
        let copy = |unit: usize| {
            let package = units[unit].package.as_str();
            (own.contains(&package) && !self.has_ids_of_source(unit)).then_some(package)
        };
        let mut copies: Vec<Option<&str>> = (0..units.len()).map(copy).collect();
        // The embedded units are not in the order of their dependencies, so one pass is too few.
        let mut has_spread = copies.iter().any(Option::is_some);
        while std::mem::take(&mut has_spread) {
            for (unit, depends) in self.depends.iter().enumerate() {
                if copies[unit].is_none() {
                    copies[unit] = depends.iter().find_map(|&other| copies[other]);
                    has_spread |= copies[unit].is_some();
                }
            }
        }
        copies
    }

    /// Whether a unit's entities are those that its source would give as part of a project.
    fn has_ids_of_source(&self, unit: usize) -> bool {
        let listing = &self.catalog.units[unit];
        let name = local_library(&listing.package, listing.library.as_deref());
        let is_its_own = |offer: &Offer| self.catalog.home(offer.module) == Some(unit);
        self.catalog
            .offers()
            .find(|(_, offer)| offer.unit == unit && is_its_own(offer))
            .is_none_or(|(module, offer)| offer.module == ModuleId::new(&name, module))
    }

    /// The file of a module, from the folder of the cache, and where it declares a name. Only a
    /// library that was read from source has them.
    pub(crate) fn place(
        &self,
        package: &str,
        module: &str,
        space: Space,
        name: &str,
    ) -> Option<(&str, Span)> {
        let offer = self
            .offers_of(module)
            .find(|it| self.package(it) == package)?;
        let module = self.library_module(offer.module)?;
        let places = module.places()?;
        let is_meant = |id: EntityId| {
            // The id of a field is not made from its name alone.
            let is_field = |it: &Entity| matches!(it.definition, Definition::Field(_));
            id == EntityId::new(offer.module, space, name)
                || module
                    .entity(id)
                    .is_some_and(|it| is_field(it) && *it.name == *name)
        };
        Some((&places.file, places.find(is_meant)?))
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
        let offers = self.offers_of(module);
        let offers = offers.filter(|offer| !offer.hidden && self.package(offer) == package);
        // Another version that was read from source comes after the embedded one, and replaces it.
        self.module(offers.max_by_key(|offer| offer.unit)?.module)
    }
}
