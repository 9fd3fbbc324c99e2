//! The source modules that a module imports, however indirectly.
//!
//! Each module starts from the largest such set among its imports, and shares it, so that a long chain of modules does
//! not cost the square of its length.

use super::{ModuleId, SourceInterface};
use rpds::HashTrieMapSync;
use rustc_hash::FxBuildHasher;
use std::sync::Arc;

type Modules = HashTrieMapSync<ModuleId, Arc<SourceInterface>, FxBuildHasher>;

#[derive(Clone, Default)]
pub(crate) struct Closure {
    modules: Modules,
    boots: Modules,
}

impl Closure {
    /// These modules and all that they import.
    pub(crate) fn of(mut pending: Vec<&Arc<SourceInterface>>) -> Closure {
        let largest = pending
            .iter()
            .map(|import| &import.closure)
            .max_by_key(|closure| closure.modules.size());
        let mut closure = largest.cloned().unwrap_or_default();
        while let Some(source) = pending.pop() {
            let found = if source.boot {
                &mut closure.boots
            } else {
                &mut closure.modules
            };
            // A module that an edit did not touch still leads to the interfaces from before it.
            if found
                .get(&source.id)
                .is_none_or(|known| known.serial < source.serial)
            {
                found.insert_mut(source.id, Arc::clone(source));
                pending.extend(&source.imports);
            }
        }
        closure
    }

    /// The modules of one package.
    pub(crate) fn of_package(&self, package: &str) -> impl Iterator<Item = &SourceInterface> {
        let modules = self.modules.values().map(|source| &**source);
        modules.filter(move |source| *source.package == *package)
    }

    /// A module takes the place of its `.hs-boot` file.
    pub(crate) fn get(&self, id: ModuleId) -> Option<&SourceInterface> {
        self.modules
            .get(&id)
            .or_else(|| self.boots.get(&id))
            .map(|source| &**source)
    }
}
