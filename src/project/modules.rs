//! What is remembered of each module: its outline and its interface, never its text or its tree.

use super::cycles::Cycle;
use super::generated;
use super::packages::{Home, Owner};
use super::read::Includes;
use super::scope::Scope;
use super::{Workspace, lock};
use crate::check::interface::SourceInterface;
use crate::syntax::fixity::imported::{ModuleId, Origin, Outline};
use crate::syntax::options::{Define, Options};
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

/// A file as one component reads it. Two components that share a file may define different macros for it.
pub(super) struct Unit {
    pub(super) path: PathBuf,
    pub(super) home: Home,
    /// Set by the first parse. `None` if the file cannot be read.
    pub(super) shape: OnceLock<Option<Shape>>,
    /// What each import of the outline refers to.
    pub(super) origins: OnceLock<Vec<Origin>>,
    pub(super) exports: OnceLock<Exports>,
}

#[derive(Clone)]
pub(super) struct Shape {
    pub(super) outline: Arc<Outline>,
    pub(super) scope: Arc<Scope>,
}

/// What a module offers to those that import it.
#[derive(Clone, Default)]
pub(super) struct Exports {
    /// `None` if they must assume that it could export anything.
    pub(super) interface: Option<Arc<SourceInterface>>,
    pub(super) cycle: Option<Cycle>,
}

impl Unit {
    fn new(path: PathBuf, home: Home) -> Unit {
        Unit { path, home, shape: OnceLock::new(), origins: OnceLock::new(), exports: OnceLock::new() }
    }

    /// The outline, once the file has been parsed.
    pub(super) fn outline(&self) -> Option<&Outline> {
        Some(&self.shape.get()?.as_ref()?.outline)
    }

    /// The modules to check before this one, once they are known, each with the index of its import.
    pub(super) fn dependencies(&self) -> impl Iterator<Item = (usize, ModuleId)> {
        self.origins.get().into_iter().flatten().enumerate().filter_map(|(index, origin)| match *origin {
            Origin::Project(id) => Some((index, id)),
            Origin::Library | Origin::Unknown => None,
        })
    }
}

/// Every unit met so far. A [`ModuleId`] is an index into them.
#[derive(Default)]
pub(super) struct Units {
    all: Vec<Arc<Unit>>,
    ids: FxHashMap<(PathBuf, Option<(usize, usize)>), ModuleId>,
}

impl Units {
    /// Forgets a module that has been read, and the interfaces that depend on it. Returns whether there was one.
    pub(super) fn forget(&mut self, path: &Path) -> bool {
        let is_changed = |id: &ModuleId| self.all[*id].path == path && self.all[*id].shape.get().is_some();
        let mut pending: Vec<ModuleId> = (0..self.all.len()).filter(is_changed).collect();
        let was_read = pending.iter().any(|&id| self.all[id].outline().is_some());
        let mut dependants = vec![Vec::new(); self.all.len()];
        for (id, unit) in self.all.iter().enumerate() {
            unit.dependencies().for_each(|(_, dependency)| dependants[dependency].push(id));
        }
        let mut stale: FxHashSet<ModuleId> = pending.iter().copied().collect();
        while let Some(id) = pending.pop() {
            pending.extend(dependants[id].iter().filter(|&&dependant| stale.insert(dependant)));
            let old = &self.all[id];
            let mut fresh = Unit::new(old.path.clone(), old.home.clone());
            if old.path != path {
                (fresh.shape, fresh.origins) = (old.shape.clone(), old.origins.clone());
            }
            self.all[id] = Arc::new(fresh);
        }
        was_read
    }
}

impl Workspace {
    pub(super) fn unit(&self, id: ModuleId) -> Arc<Unit> {
        Arc::clone(&lock(&self.units).all[id])
    }

    /// The module at an absolute path, as the component that owns it reads it.
    pub(super) fn module_at(&self, path: &Path) -> ModuleId {
        self.module_in(path, self.home(path))
    }

    pub(super) fn module_in(&self, path: &Path, home: Home) -> ModuleId {
        let key = (path.to_owned(), home.owner.as_ref().map(Owner::key));
        let Units { all, ids } = &mut *lock(&self.units);
        *ids.entry(key).or_insert_with(|| {
            all.push(Arc::new(Unit::new(path.to_owned(), home)));
            all.len() - 1
        })
    }

    /// The text of a module, or a stand-in for the one that a build would write.
    pub(super) fn unit_text(&self, unit: &Unit) -> std::io::Result<String> {
        match generated::cabal_text(&unit.path) {
            Some(text) => Ok(text),
            None if generated::is_grammar(&unit.path) => {
                self.read(&unit.path).map(|text| generated::grammar_text(&text))
            }
            None => self.read(&unit.path),
        }
    }

    /// The component's options, then the user's.
    pub(super) fn unit_options(&self, unit: &Unit) -> Options {
        let config = &self.config;
        let component = unit.home.owner.as_ref().map(Owner::component);
        let extension = unit.path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let package_dirs = component.into_iter().flat_map(|component| &component.include_dirs);
        let folders = config.include_dirs.iter().chain(package_dirs).cloned().collect();
        let mut options = component
            .map_or_else(Options::default, |component| component.options.clone())
            .all_extensions(config.all_extensions || unit.home.packages.iter().any(|package| !package.complete))
            .literate(extension.starts_with("lhs"))
            .boot(extension.ends_with("hs-boot"))
            .include_loader(Includes { file: unit.path.clone(), folders });
        if generated::cabal_text(&unit.path).is_some() {
            return Options::default().boot(true);
        }
        let libraries = self.libraries(&unit.path, &unit.home);
        (options.settings.ghc_version, options.settings.partial) =
            (libraries.ghc_version, generated::is_grammar(&unit.path));
        options.versions = Arc::clone(&libraries.macros);
        config.extensions.iter().for_each(|&flag| options.flags.apply(flag));
        config.defines.iter().for_each(|definition| options.add_define(Define::from_definition(definition)));
        options
    }

    /// The file of a module that `from` imports, directly or not.
    pub(crate) fn module_path(&self, from: &Path, module: &str) -> Option<PathBuf> {
        let mut pending = std::collections::VecDeque::from([self.module_at(&super::read::absolute(from))]);
        let mut seen = FxHashSet::default();
        while let Some(id) = pending.pop_front() {
            let unit = self.unit(id);
            if unit.outline().is_some_and(|outline| *outline.name == *module) {
                return Some(unit.path.clone());
            }
            pending.extend(unit.dependencies().map(|(_, id)| id).filter(|&id| seen.insert(id)));
        }
        None
    }
}
