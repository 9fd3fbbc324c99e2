//! Whether what was learnt of a module still holds, for those who keep results of their own.

use super::modules::Unit;
use super::run::Run;
use super::scope::Supplier;
use super::{Workspace, lock, read};
use rustc_hash::FxHashMap;
use std::hash::{Hash, Hasher};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use xxhash_rust::xxh3::Xxh3Default;

/// Stands for the text of a module, its settings and the files that it reads. A change to any gives a new one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Serial(u64);

impl Default for Serial {
    fn default() -> Serial {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Serial(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

/// All that the check of a module rests on. Two checks on one basis have the same result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Basis {
    own: Serial,
    /// The digest of what its imports offer.
    imports: u64,
}

impl Unit {
    /// `None` until it has an interface. One in a cycle never does.
    pub(super) fn basis(&self) -> Option<Basis> {
        let exports = self.exports.get().filter(|it| it.offer.is_some())?;
        let mut hasher = Xxh3Default::new();
        for (supplier, offer) in &exports.inputs {
            std::mem::discriminant(supplier).hash(&mut hasher);
            if let Supplier::Library(id, _) = supplier {
                id.hash(&mut hasher);
            }
            offer.as_ref().map(|it| it.fingerprint()).hash(&mut hasher);
        }
        Some(Basis {
            own: self.serial,
            imports: hasher.finish(),
        })
    }
}

impl Workspace {
    /// Whether a module has been checked, and could see none of the changes since. It does no work.
    pub(crate) fn is_settled(&self, path: &Path) -> bool {
        let units = lock(&self.units);
        let unit = units.known_at(&read::absolute(path));
        unit.is_some_and(|unit| unit.offer().is_some())
    }

    /// The basis of a module. Those of its imports that have changed are checked for it.
    pub(crate) fn basis(&self, path: &Path) -> Option<Basis> {
        let path = read::absolute(path);
        self.settle(std::slice::from_ref(&path));
        self.unit(self.module_at(&path)).basis()
    }

    /// Gives the modules at these absolute paths their interfaces, with as little work as can be.
    pub(super) fn settle(&self, paths: &[PathBuf]) {
        if self.config.syntax_only {
            return;
        }
        // A module that the run does not ask for is treated as one that is only imported.
        let run = Run::new(self, FxHashMap::default());
        let go_on = |()| ControlFlow::Continue(());
        self.in_parallel(&run, paths, None, |_, _, _| (), go_on);
    }
}
