//! What is remembered of each module: its outline, its interface and its diagnostics, never its tree.

use super::basis::Serial;
use super::cycle::Cycle;
use super::names::Names;
use super::offer::Offer;
use super::packages::{Home, Owner, OwnerKey};
use super::read::Includes;
use super::results::Recalled;
use super::scope::{Scope, Supplier};
use super::snapshot::copied;
use super::{Report, Workspace, generated, lock};
use crate::interface::SourceInterface;
use crate::syntax::extensions::Extension;
use crate::syntax::fixity::imported::{ModuleId, Outline};
use crate::syntax::options::{Define, Options};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock};

/// A file as one component reads it. Two components that share a file may define different macros for it.
#[derive(Default)]
pub(super) struct Unit {
    pub(super) path: PathBuf,
    claimed: Home,
    pub(super) serial: Serial,
    pub(super) names: Mutex<Names>,
    /// The home that its own header gives it, once that has been read.
    script: OnceLock<Home>,
    /// Set by the first parse. `None` if the file cannot be read.
    pub(super) shape: OnceLock<Option<Shape>>,
    /// Each path where one of its includes was looked for, and each that one of its splices names.
    pub(super) includes: Arc<Mutex<Vec<PathBuf>>>,
    /// What each import of the outline refers to.
    pub(super) suppliers: OnceLock<Vec<Supplier>>,
    pub(super) exports: OnceLock<Exports>,
    pub(super) report: OnceLock<Report>,
    /// What still holds of its build, if its text has changed since.
    pub(super) leftovers: OnceLock<Option<Arc<dyn crate::interface::Built>>>,
    /// What it came to before some other module changed. That still holds if its imports offer the same.
    previous: Option<(Exports, Option<Report>)>,
}

#[derive(Clone)]
pub(super) struct Shape {
    pub(super) outline: Arc<Outline>,
    pub(super) scope: Arc<Scope>,
    /// Of its text.
    pub(super) digest: u64,
    /// The length of that text.
    pub(super) size: usize,
    /// The folder whose tests it runs, if a tool finds those.
    pub(super) searched: Option<PathBuf>,
    /// What an earlier run made of the same text.
    pub(super) recalled: Option<Arc<Recalled>>,
}

/// What a module offers to those that import it.
#[derive(Clone, Default)]
pub(super) struct Exports {
    /// `None` if they must assume that it could export anything.
    pub(super) offer: Option<Arc<Offer>>,
    pub(super) cycle: Option<Cycle>,
    /// What each of its own imports offered.
    pub(super) inputs: Vec<Input>,
}

pub(super) type Input = (Supplier, Option<Arc<Offer>>);

fn is_same((supplier, offer): &Input, (other_supplier, other): &Input) -> bool {
    supplier == other_supplier
        && match (offer, other) {
            (Some(one), Some(other)) => {
                Arc::ptr_eq(one, other) || one.fingerprint() == other.fingerprint()
            }
            (one, other) => one.is_none() && other.is_none(),
        }
}

impl Unit {
    pub(super) fn home(&self) -> &Home {
        self.script.get().unwrap_or(&self.claimed)
    }

    pub(super) fn owner(&self) -> Option<&Owner> {
        self.home().owner.as_ref()
    }

    /// The outline, once the file has been parsed.
    pub(super) fn outline(&self) -> Option<&Outline> {
        Some(&self.shape.get()?.as_ref()?.outline)
    }

    /// Whether it finds its tests in a folder that holds this path, or lies under it.
    pub(super) fn searches(&self, path: &Path) -> bool {
        let shape = self.shape.get().and_then(Option::as_ref);
        let folder = shape.and_then(|shape| shape.searched.as_ref());
        folder.is_some_and(|folder| path.starts_with(folder) || folder.starts_with(path))
    }

    pub(super) fn interface(&self) -> Option<&Arc<SourceInterface>> {
        self.offer()?.interface()
    }

    pub(super) fn offer(&self) -> Option<&Arc<Offer>> {
        self.exports.get()?.offer.as_ref()
    }

    /// The modules to check before this one, once they are known, each with the index of its import.
    pub(super) fn dependencies(&self) -> impl Iterator<Item = (usize, ModuleId)> {
        let suppliers = self.suppliers.get().into_iter().flatten().enumerate();
        suppliers.filter_map(|(index, supplier)| {
            if let Supplier::Source(id, _) = supplier {
                Some((index, *id))
            } else {
                None
            }
        })
    }

    /// A unit for the same file that has yet to be checked. Unless it `is_edited`, it keeps what its text decides.
    fn renewed(&self, is_edited: bool, keeps_suppliers: bool) -> Unit {
        let fresh = Unit {
            path: self.path.clone(),
            claimed: self.claimed.clone(),
            ..Unit::default()
        };
        if is_edited {
            return fresh;
        }
        let result = self
            .exports
            .get()
            .map(|exports| (exports.clone(), self.report.get().cloned()));
        Unit {
            serial: self.serial,
            names: copied(&self.names),
            script: self.script.clone(),
            shape: self.shape.clone(),
            includes: Arc::clone(&self.includes),
            suppliers: if keeps_suppliers {
                self.suppliers.clone()
            } else {
                OnceLock::new()
            },
            previous: result
                .or_else(|| self.previous.clone())
                .filter(|(exports, _)| exports.offer.is_some()),
            ..fresh
        }
    }

    /// The same, for a workspace that parts from its snapshots. A check may be filling it in meanwhile, so each
    /// part is read before those that it was made from.
    fn copy(&self, copy_of: &mut impl FnMut(&Arc<Scope>) -> Arc<Scope>) -> Unit {
        let mut copy = Unit {
            names: copied(&self.names),
            report: self.report.clone(),
            exports: self.exports.clone(),
            leftovers: self.leftovers.clone(),
            suppliers: self.suppliers.clone(),
            shape: self.shape.clone(),
            script: self.script.clone(),
            includes: Arc::new(copied(&self.includes)),
            previous: self.previous.clone(),
            path: self.path.clone(),
            claimed: self.claimed.clone(),
            serial: self.serial,
        };
        if let Some(Some(shape)) = copy.shape.get_mut() {
            shape.scope = copy_of(&shape.scope);
        }
        copy
    }
}

/// Every unit met so far. A [`ModuleId`] is an index into them.
#[derive(Default)]
pub(super) struct Units {
    pub(super) all: Vec<Arc<Unit>>,
    ids: FxHashMap<(OsString, Option<OwnerKey>), ModuleId>,
    /// The unit of each file in the component that owns it.
    owned: FxHashMap<OsString, ModuleId>,
}

impl Units {
    /// Forgets the modules that have been edited, and doubts those that depend on them. If a file has come or gone,
    /// any import may now mean another. Returns whether there was anything to forget.
    pub(super) fn forget(
        &mut self,
        is_edited: impl Fn(&Unit) -> bool,
        moves_imports: bool,
    ) -> bool {
        let edited: FxHashSet<ModuleId> = (0..self.all.len())
            .filter(|&id| is_edited(&self.all[id]))
            .collect();
        let mut stale: FxHashSet<ModuleId> = if moves_imports {
            (0..self.all.len()).collect()
        } else {
            edited.clone()
        };
        let (mut pending, mut dependants) = (
            Vec::from_iter(stale.iter().copied()),
            vec![Vec::new(); self.all.len()],
        );
        for (id, unit) in self.all.iter().enumerate() {
            unit.dependencies()
                .for_each(|(_, dependency)| dependants[dependency].push(id));
        }
        while let Some(id) = pending.pop() {
            pending.extend(
                dependants[id]
                    .iter()
                    .filter(|&&dependant| stale.insert(dependant)),
            );
            // While one module is typed in, those that import it are in doubt from the first key on.
            let unit = &self.all[id];
            let is_in_doubt = unit.exports.get().is_none() && unit.leftovers.get().is_none();
            if !is_in_doubt || moves_imports || edited.contains(&id) {
                self.all[id] = Arc::new(unit.renewed(edited.contains(&id), !moves_imports));
            }
        }
        !stale.is_empty()
    }

    pub(super) fn includes(&self) -> Vec<PathBuf> {
        self.all
            .iter()
            .flat_map(|unit| lock(&unit.includes).clone())
            .collect()
    }

    /// The unit of the file at an absolute path, if it has been met.
    pub(super) fn known_at(&self, path: &Path) -> Option<&Unit> {
        Some(&self.all[*self.owned.get(path.as_os_str())?])
    }

    pub(super) fn copy(&self, copy_of: &mut impl FnMut(&Arc<Scope>) -> Arc<Scope>) -> Units {
        let all = self.all.iter().map(|unit| Arc::new(unit.copy(copy_of)));
        Units {
            all: all.collect(),
            ids: self.ids.clone(),
            owned: self.owned.clone(),
        }
    }
}

impl Workspace {
    pub(super) fn unit(&self, id: ModuleId) -> Arc<Unit> {
        Arc::clone(&lock(&self.units).all[id])
    }

    /// The module at an absolute path, as the component that owns it reads it.
    pub(super) fn module_at(&self, path: &Path) -> ModuleId {
        let known = lock(&self.units).owned.get(path.as_os_str()).copied();
        known.unwrap_or_else(|| {
            let id = self.module_in(path, self.home(path));
            *lock(&self.units).owned.entry(path.into()).or_insert(id)
        })
    }

    /// Settles which component owns a file, so that no package file is looked for.
    pub(super) fn assign(&self, path: &Path, owner: &Owner) {
        let id = self.module_in(path, owner.clone().into());
        lock(&self.units).owned.insert(path.into(), id);
    }

    pub(super) fn module_in(&self, path: &Path, claimed: Home) -> ModuleId {
        let key = (path.into(), claimed.owner.as_ref().map(Owner::key));
        let Units { all, ids, .. } = &mut *lock(&self.units);
        *ids.entry(key).or_insert_with(|| {
            all.push(Arc::new(Unit {
                path: path.to_owned(),
                claimed,
                ..Unit::default()
            }));
            all.len() - 1
        })
    }

    /// What the imports of a module offer now.
    pub(super) fn inputs(&self, unit: &Unit) -> Vec<Input> {
        let offer = |supplier: &Supplier| {
            if let Supplier::Source(id, _) = supplier {
                self.unit(*id).offer().cloned()
            } else {
                None
            }
        };
        unit.suppliers
            .get()
            .into_iter()
            .flatten()
            .map(|supplier| (supplier.clone(), offer(supplier)))
            .collect()
    }

    /// Gives a module its earlier result again, if nothing that it imports has changed in a way that it could see.
    pub(super) fn revive(&self, unit: &Unit) {
        let Some((exports, report)) = unit
            .previous
            .as_ref()
            .filter(|_| unit.exports.get().is_none())
        else {
            return;
        };
        let inputs = self.inputs(unit);
        if inputs.len() == exports.inputs.len()
            && inputs
                .iter()
                .zip(&exports.inputs)
                .all(|(new, old)| is_same(new, old))
        {
            unit.exports.get_or_init(|| Exports {
                inputs,
                ..exports.clone()
            });
            report
                .iter()
                .for_each(|report| _ = unit.report.set(report.clone()));
        }
    }

    /// The text of a module, or a stand-in for the one that a build would write.
    pub(super) fn unit_source(&self, path: &Path) -> std::io::Result<String> {
        match generated::cabal_text(path) {
            Some(text) => Ok(text),
            None if generated::is_grammar(path) => {
                self.load(path).map(|text| generated::grammar_text(&text))
            }
            None => self.load(path),
        }
    }

    /// The options of the component or of the script, then those of `offside.toml`, then the user's.
    pub(super) fn unit_options(&self, unit: &Unit, text: &str) -> Options {
        let (config, path) = (&self.config, &unit.path);
        if generated::cabal_text(path).is_some() {
            return Options::default().boot(true);
        }
        if let Some(home) = self
            .script(path, text)
            .filter(|_| unit.owner().is_none_or(|it| !it.component().lists(path)))
        {
            unit.script.get_or_init(|| home);
        }
        let (component, libraries) = (
            unit.owner().map(Owner::component),
            self.libraries(path, unit.home()),
        );
        let extension = path
            .extension()
            .unwrap_or_default()
            .to_string_lossy()
            .to_lowercase();
        let mut options = component
            .map_or_else(Options::default, |component| component.options.clone())
            .all_extensions(
                config.all_extensions
                    || unit.home().packages.iter().any(|package| !package.complete),
            )
            .literate(extension.starts_with("lhs"))
            .boot(extension.ends_with("hs-boot"));
        let settings = &mut options.settings;
        (settings.ghc_version, settings.hsc) = (libraries.ghc_version, generated::is_hsc(path));
        settings.partial = settings.hsc || generated::is_grammar(path);
        options.versions = Arc::clone(&libraries.macros);
        let mut folders = config.include_dirs.clone();
        path.parent()
            .and_then(|folder| self.preferences(folder))
            .inspect(|it| it.apply(path, &mut options, &mut folders));
        let lints = path
            .parent()
            .filter(|_| self.only_lints())
            .and_then(|it| self.lint_settings(it));
        lints.inspect(|it| it.apply(component.is_some(), &mut options, &mut folders));
        folders.extend(
            component
                .into_iter()
                .flat_map(|component| &component.include_dirs)
                .cloned(),
        );
        config
            .extensions
            .iter()
            .for_each(|&flag| options.flags.apply(flag));
        config
            .defines
            .iter()
            .for_each(|definition| options.add_define(Define::from_definition(definition)));
        config
            .warnings
            .iter()
            .for_each(|flag| options.settings.warnings.apply(flag, true));
        let options = if options.settings.hsc {
            options.enable(Extension::CPP)
        } else {
            options
        };
        options.include_loader(Includes {
            file: path.clone(),
            folders,
            bounds: libraries.bounds.clone(),
            tried: Arc::clone(&unit.includes),
            stamps: self.stamps().cloned(),
        })
    }

    /// The file of a module that `from` imports, directly or not.
    pub(crate) fn module_path(&self, from: &Path, module: &str) -> Option<PathBuf> {
        let mut pending =
            std::collections::VecDeque::from([self.module_at(&super::read::absolute(from))]);
        let mut seen = FxHashSet::default();
        while let Some(id) = pending.pop_front() {
            let unit = self.unit(id);
            if unit
                .outline()
                .is_some_and(|outline| *outline.name == *module)
            {
                return Some(unit.path.clone());
            }
            pending.extend(
                unit.dependencies()
                    .map(|(_, id)| id)
                    .filter(|&id| seen.insert(id)),
            );
        }
        None
    }
}
