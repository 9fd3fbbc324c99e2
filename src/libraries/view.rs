//! What one component, or one file in no package, may import.

use super::format::catalog::Offer;
use super::set::LibrarySet;
use crate::interface::{Importable, Libraries, ModuleId, Space, Supply};
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub(crate) struct View {
    set: Arc<LibrarySet>,
    /// For each unit of the set, whether its modules may be imported.
    visible: Vec<bool>,
    missing: Vec<String>,
    complete: bool,
    #[cfg(feature = "project")]
    pub(super) built: Option<super::built::Built>,
}

impl Importable for View {
    fn libraries(&self) -> &dyn Libraries {
        &*self.set
    }

    fn find(&self, module: &str, package: Option<&str>) -> Supply<'_> {
        View::find(self, module, package)
    }

    fn modules(&self) -> Vec<&str> {
        View::modules(self).collect()
    }

    fn offers(&self) -> Vec<(&str, ModuleId)> {
        self.importable().collect()
    }

    fn modules_of(&self, package: &str) -> Vec<&str> {
        let set = &*self.set;
        let is_its = |offer: &Offer| set.package(offer) == package && set.has(offer);
        let offers =
            (set.catalog.offers()).filter(|(_, offer)| self.admits(offer) && is_its(offer));
        offers.map(|(name, _)| name).collect()
    }

    fn exporters(&self, space: Space, name: &str) -> Vec<&str> {
        View::exporters(self, space, name)
    }
}

impl View {
    /// For a file in no package. Other packages may be installed too, so the view is not complete.
    pub(crate) fn everything(set: Arc<LibrarySet>) -> View {
        let visible = set.files.iter().map(Option::is_some).collect();
        View {
            visible,
            complete: false,
            ..View::of_units(set, [])
        }
    }

    /// `dependencies` are as in `build-depends`: `package` or `package:library`.
    pub(crate) fn of_dependencies(set: Arc<LibrarySet>, dependencies: &[String]) -> View {
        let unit = |name: &str| {
            set.catalog
                .units
                .iter()
                .position(|unit| unit.is_named(name))
        };
        View::of_units(
            Arc::clone(&set),
            dependencies.iter().map(|name| (name.as_str(), unit(name))),
        )
    }

    /// Takes the name of each dependency, and its position in the set if it has one.
    pub(super) fn of_units<'a>(
        set: Arc<LibrarySet>,
        units: impl IntoIterator<Item = (&'a str, Option<usize>)>,
    ) -> View {
        let (mut visible, mut missing) = (vec![false; set.files.len()], Vec::<String>::new());
        for (name, unit) in units {
            match unit.filter(|&unit| set.files[unit].is_some()) {
                Some(unit) => visible[unit] = true,
                None if missing.iter().any(|other| other == name) => {}
                None => missing.push(name.to_owned()),
            }
        }
        View {
            set,
            visible,
            complete: missing.is_empty(),
            missing,
            #[cfg(feature = "project")]
            built: None,
        }
    }

    pub(crate) fn set(&self) -> &Arc<LibrarySet> {
        &self.set
    }

    /// What `import "package" module` refers to.
    pub(crate) fn find(&self, module: &str, package: Option<&str>) -> Supply<'_> {
        let set = &*self.set;
        let is_named = |offer: &Offer| {
            let unit = &set.catalog.units[offer.unit];
            package.is_none_or(|package| {
                unit.package == package || unit.library.as_deref() == Some(package)
            })
        };
        let offers: Vec<Offer> = set.offers_of(module).filter(is_named).collect();
        let importable: Vec<&Offer> = offers.iter().filter(|offer| self.admits(offer)).collect();
        match importable[..] {
            [] => {}
            [first, ..] if importable.iter().all(|other| other.module == first.module) => {
                return set
                    .module(first.module)
                    .map_or(Supply::Absent, Supply::Module);
            }
            _ => {
                return Supply::Ambiguous(
                    importable.iter().map(|offer| set.package(offer)).collect(),
                );
            }
        }
        let is_given_up = |offer: &Offer| self.missing.iter().any(|it| it == set.package(offer));
        if offers.iter().any(is_given_up) {
            Supply::Absent
        } else if let Some(offer) = offers.iter().find(|offer| !offer.hidden) {
            Supply::NotDependedOn(set.package(offer))
        } else if let Some(offer) = offers.iter().find(|offer| self.visible[offer.unit]) {
            Supply::Hidden(set.package(offer))
        } else {
            self.elsewhere(module, package)
                .map_or(Supply::Absent, Supply::NotDependedOn)
        }
    }

    /// An index holds only the dependencies, but every GHC comes with the embedded packages too.
    fn elsewhere(&self, module: &str, package: Option<&str>) -> Option<&'static str> {
        let shipped = super::embedded::shared(Some(self.set.ghc_version?));
        let is_unlisted = |name: &&str| {
            package.is_none_or(|package| package == *name)
                && !self
                    .set
                    .catalog
                    .units
                    .iter()
                    .any(|unit| unit.package == *name)
                && !self.missing.iter().any(|missing| missing == name)
        };
        shipped
            .offers_of(module)
            .filter(|offer| !offer.hidden)
            .map(|offer| shipped.package(&offer))
            .find(is_unlisted)
    }

    fn admits(&self, offer: &Offer) -> bool {
        self.visible[offer.unit] && !offer.hidden
    }

    /// Whether a dependency is known, so that its modules are.
    pub(crate) fn has_package(&self, name: &str) -> bool {
        self.set
            .catalog
            .units
            .iter()
            .zip(&self.visible)
            .any(|(unit, visible)| *visible && unit.is_named(name))
    }

    /// Whether every dependency is known, so that a module that is not found does not exist.
    pub(crate) fn is_complete(&self) -> bool {
        self.complete && !self.set.is_damaged()
    }

    /// Gives up each dependency that is, or was built against, another copy of one of the `own`
    /// packages. Gives the name of each, with that of the package.
    pub(crate) fn prefer_own(&mut self, own: &[&str]) -> Vec<(String, String)> {
        let mut given_up = Vec::new();
        for (unit, copy) in self.set.other_copies(own).into_iter().enumerate() {
            if let Some(copy) = copy.filter(|_| self.visible[unit]) {
                let package = &self.set.catalog.units[unit].package;
                self.visible[unit] = false;
                self.complete = false;
                self.missing.push(package.clone());
                given_up.push((package.clone(), copy.to_owned()));
            }
        }
        given_up
    }

    /// The dependencies that are not known.
    pub(crate) fn missing(&self) -> &[String] {
        &self.missing
    }

    fn importable(&self) -> impl Iterator<Item = (&str, ModuleId)> {
        let offers = self
            .set
            .catalog
            .offers()
            .filter(|(_, offer)| self.admits(offer) && self.set.has(offer));
        offers.map(|(name, offer)| (name, offer.module))
    }

    /// The names that may be imported, in no useful order. One that several packages offer comes several times.
    pub(crate) fn modules(&self) -> impl Iterator<Item = &str> {
        self.importable().map(|(name, _)| name)
    }

    /// The modules that may be imported and export this name, sorted.
    pub(crate) fn exporters(&self, space: Space, name: &str) -> Vec<&str> {
        let set = &*self.set;
        let mut by_unit: FxHashMap<usize, Vec<ModuleId>> = FxHashMap::default();
        let mut may_export = |module: ModuleId| {
            let Some(unit) = set.catalog.home(module) else {
                return false;
            };
            let search = || {
                set.files[unit]
                    .as_ref()
                    .and_then(|file| file.exporters(space, name))
                    .unwrap_or_default()
            };
            by_unit.entry(unit).or_insert_with(search).contains(&module)
        };
        let exports = |module: ModuleId| {
            set.module(module)
                .is_some_and(|it| it.exports().contains(space, name))
        };
        let found = self
            .importable()
            .filter(|&(_, module)| may_export(module) && exports(module));
        let mut found: Vec<&str> = found.map(|(name, _)| name).collect();
        found.sort_unstable();
        found.dedup();
        found
    }

    /// The packages that it has modules of.
    pub(crate) fn packages(&self) -> impl Iterator<Item = &str> {
        let units = self.set.catalog.units.iter().zip(&self.visible);
        units
            .filter(|(_, visible)| **visible)
            .map(|(unit, _)| unit.package.as_str())
    }

    /// The version of each dependency, if they are from an index.
    pub(crate) fn versions(&self) -> impl Iterator<Item = (&str, &[u32])> {
        let units = self.set.catalog.units.iter().zip(&self.visible);
        let known = units.filter(|(_, visible)| **visible && self.set.ghc_version.is_some());
        known.map(|(unit, _)| (unit.package.as_str(), unit.version.as_slice()))
    }
}

#[cfg(feature = "project")]
impl View {
    /// Two views of one digest give a check the same answers.
    pub(crate) fn digest(&self) -> u64 {
        let set = &*self.set;
        let own = self.built.as_ref().and_then(|it| it.indexed.as_ref());
        let mut out = super::Encoder::default();
        out.put(&set.catalog.checksum())
            .put(&Vec::from_iter(set.files.iter().map(Option::is_some)))
            .put(&set.depends)
            .put(&format!(
                "{:?}",
                (set.reading, set.ghc_version, set.provenance)
            ))
            .put(&self.visible)
            .put(&self.missing)
            .put(&self.complete)
            .put(&own.map(|(file, _)| file.checksum()));
        super::checksum(&out.take())
    }

    /// What the build made of one of the component's own modules, if the index has it and `source` has not changed
    /// since. Its ids are those that the source would give, and [`Interface::declared`] lists its top-level names.
    pub(crate) fn built(
        &self,
        module: &str,
        source: &std::path::Path,
    ) -> Option<Arc<dyn crate::interface::Built>> {
        self.built.as_ref()?.module(module, source)
    }

    /// The same whatever the source is now, with the text that was built.
    pub(crate) fn earlier_build(
        &self,
        module: &str,
    ) -> Option<(Arc<dyn crate::interface::Built>, Vec<u8>)> {
        self.built.as_ref()?.earlier(module)
    }

    /// Where cabal and Stack have put the component's generated modules, the latest build first. It needs no index.
    pub(crate) fn build_folders(&self) -> &[std::path::PathBuf] {
        self.built.as_ref().map_or(&[], |built| built.folders())
    }
}
