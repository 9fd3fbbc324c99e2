//! Another GHC, whose libraries export other names: the Prelude has had `foldl'` only since 9.10.

use super::Evidence;
use crate::check::model::ResolvedImport;
use crate::interface::{Entry, Importable, Interface, Names, Space};
use std::sync::Arc;

/// Gives the libraries of all releases of GHC as one, in which a name that some lack is optional.
pub(crate) type AnyRelease = fn() -> Arc<dyn Importable>;

impl Evidence<'_, '_> {
    /// A module as all releases have it, if it comes with GHC.
    pub(super) fn in_any_release(&self, module: &str) -> Option<&dyn Interface> {
        let libraries = self.any_release.get_or_init(self.find_any_release);
        libraries.find(module, None).module()
    }

    /// What any release exports from the module of an import, if that comes with GHC.
    pub(super) fn exports_in_any_release(&self, import: &ResolvedImport<'_>) -> Option<&Names> {
        let is_library = import.interface.variation().is_none();
        let module = self.in_any_release(import.module).filter(|_| is_library)?;
        Some(module.exports())
    }

    /// Whether an import that supplies `entry` here does so under every GHC that compiles it.
    pub(super) fn every_release_supplies(
        &self,
        import: &ResolvedImport<'_>,
        space: Space,
        entry: &Entry,
    ) -> bool {
        if !import.hiding && import.names_explicitly(space, &entry.name) {
            return true;
        }
        if let Some(exports) = self.exports_in_any_release(import) {
            return always_has(exports, space, &entry.name);
        }
        // A prelude of the user's own passes on whatever the Prelude has.
        let prelude = self.in_any_release("Prelude").map(Interface::exports);
        self.semantics.is_users(entry.id)
            || prelude.is_none_or(|exports| {
                !exports.contains(space, &entry.name) || always_has(exports, space, &entry.name)
            })
    }
}

pub(super) fn always_has(exports: &Names, space: Space, name: &str) -> bool {
    exports.get(space, name).any(|entry| !entry.optional)
}
