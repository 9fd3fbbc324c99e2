//! The libraries that come with one GHC.

use crate::interface::{Entity, EntityId, ModuleId};
use crate::libraries::dump::{self, Dumper, Surroundings};
use crate::libraries::embedded::PACKAGES;
use crate::libraries::format::module::Module;
use crate::libraries::installed::database::{Databases, Unit};
use crate::libraries::installed::ghc::{Ghc, Private};
use crate::libraries::reading::Reading;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;
use std::sync::Arc;

/// Packages that later releases split off, each with the one that it was part of.
const OFFSHOOTS: [(&str, &str); 2] = [("ghc-internal", "base"), ("os-string", "filepath")];

pub(super) struct Release {
    pub(super) reading: Reading,
    /// The version of each of [`PACKAGES`].
    pub(super) versions: Vec<Vec<u32>>,
    /// With each comes the position among [`PACKAGES`] of the one whose file is to hold it.
    pub(super) modules: BTreeMap<ModuleId, (usize, Module)>,
    pub(super) offers: Offers,
}

/// By the position of a package, and the name by which it knows a module.
pub(super) type Offers = BTreeMap<(usize, String), Offered>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Offered {
    pub(super) module: ModuleId,
    pub(super) hidden: bool,
}

pub(super) fn position(package: &str) -> Option<usize> {
    PACKAGES.iter().position(|(name, _)| *name == package)
}

impl Release {
    pub(super) fn read(version: &str, private: &Private) -> Result<Release, String> {
        let ghc = Ghc::find(None, Some(version), private).map_err(|_| {
            format!("cannot find `ghc-{version}` in PATH or in the folders of GHCup and Stack")
        })?;
        let databases = Databases::new(&ghc.global_database, &[]);
        let find = |(name, _): &(&str, _)| {
            databases
                .latest(name)
                .ok_or(format!("GHC {version} has no package {name}"))
        };
        let embedded: Vec<Arc<Unit>> = PACKAGES.iter().map(find).collect::<Result<_, _>>()?;
        let is_used = |unit: &Arc<Unit>| {
            embedded
                .iter()
                .any(|other| other.depends.contains(&unit.id))
        };
        let offshoot = |(name, host): &(&str, &str)| {
            position(host).zip(databases.latest(name).filter(is_used))
        };
        let units: Vec<(usize, Arc<Unit>)> = embedded
            .iter()
            .cloned()
            .enumerate()
            .chain(OFFSHOOTS.iter().filter_map(offshoot))
            .collect();
        let surroundings = Surroundings {
            libdir: ghc.libdir.clone(),
            databases: databases.folders.clone(),
            // Ids then do not depend on who built the compiler.
            renamed: units
                .iter()
                .map(|(_, unit)| (unit.id.clone(), unit.package.clone()))
                .collect(),
            ..Surroundings::default()
        };
        let mut dumper = Dumper::start(&dump::compile(&ghc, private)?, &surroundings, private)?;
        let mut modules = BTreeMap::new();
        for (package, unit) in &units {
            for name in unit.modules() {
                let mut module = dumper.module(unit, name)?;
                for entity in module.entities.values_mut().flatten() {
                    // That a name is deprecated is a fact, but the advice is its authors' prose.
                    entity.item.warning = entity.item.warning.as_ref().map(|_| "".into());
                }
                modules.insert(module.id, (*package, module));
            }
        }
        let mut offers = Offers::new();
        for (package, unit) in embedded.iter().enumerate() {
            let own = unit.modules().map(|name| (name, Some(&unit.package), name));
            let others = unit
                .reexports
                .iter()
                .map(|it| (&it.name, surroundings.renamed.get(&it.unit), &it.module));
            for (name, origin, original) in own.chain(others) {
                let hidden = unit.hidden_modules.contains(name);
                let offered = origin.map(|origin| Offered {
                    module: ModuleId::new(origin, original),
                    hidden,
                });
                offers.extend(offered.map(|offered| ((package, name.clone()), offered)));
            }
        }
        let versions = embedded.iter().map(|unit| unit.version.clone()).collect();
        Ok(Release {
            reading: Reading::of(Some(ghc.version)),
            versions,
            modules,
            offers,
        })
    }

    pub(super) fn module(&self, id: ModuleId) -> Option<&Module> {
        Some(&self.modules.get(&id)?.1)
    }

    pub(super) fn entity(&self, id: EntityId) -> Option<&Entity> {
        Some(&self.module(id.module)?.entities.get(&id)?.first()?.item)
    }

    /// Each entity, with the position of its package.
    pub(super) fn entities(&self) -> impl Iterator<Item = (usize, &Entity)> {
        let modules = self.modules.values();
        modules.flat_map(|(package, module)| {
            module
                .entities
                .values()
                .flatten()
                .map(|each| (*package, &each.item))
        })
    }

    /// What a program can name.
    pub(super) fn exported(&self) -> FxHashSet<EntityId> {
        let modules = self
            .offers
            .values()
            .filter(|it| !it.hidden)
            .filter_map(|it| self.module(it.module));
        modules
            .flat_map(|module| &module.exports)
            .map(|export| export.item.entry.id)
            .collect()
    }

    pub(super) fn is_public(&self, module: ModuleId) -> bool {
        self.offers
            .values()
            .any(|offered| offered.module == module && !offered.hidden)
    }
}
