//! Whether two interfaces are the same to a module that imports them. Places in the text do not count.
//!
//! A fingerprint is only worked out when it is asked for, so a single run pays nothing.

use super::{Definition, Entity, Equation, Instance, Sort, SourceInterface};
use crate::source::deep;
use rustc_hash::FxHashSet;
use std::hash::{Hash, Hasher};
use std::sync::OnceLock;
use xxhash_rust::xxh3::Xxh3Default;

#[derive(Default)]
pub(super) struct Fingerprints {
    reachable: OnceLock<u64>,
    whole: OnceLock<u64>,
}

/// What tells an interface from others, for one that is read back from bytes when it is first needed.
#[cfg(feature = "project")]
#[derive(Clone, Copy)]
pub(crate) struct Identity {
    reachable: u64,
    whole: u64,
    serial: usize,
}

#[cfg(feature = "project")]
impl Identity {
    /// That of an interface which had these [fingerprints](SourceInterface::fingerprints), and counts as made now.
    pub(crate) fn again((reachable, whole): (u64, u64)) -> Identity {
        Identity {
            reachable,
            whole,
            serial: super::source::next_serial(),
        }
    }

    pub(crate) fn fingerprint(self) -> u64 {
        self.whole
    }
}

#[cfg(feature = "project")]
impl SourceInterface {
    pub(crate) fn fingerprints(&self) -> (u64, u64) {
        (self.reachable(), self.fingerprint())
    }

    pub(crate) fn assume(&mut self, identity: Identity) {
        self.serial = identity.serial;
        self.fingerprints = Fingerprints {
            reachable: identity.reachable.into(),
            whole: identity.whole.into(),
        };
    }
}

fn digest(value: impl Hash) -> u64 {
    let mut hasher = Xxh3Default::new();
    value.hash(&mut hasher);
    hasher.finish()
}

fn unordered(values: impl Iterator<Item: Hash>) -> u64 {
    values.map(digest).fold(0, u64::wrapping_add)
}

impl SourceInterface {
    /// Covers all that an importer can see: the exports with their types, and whatever those can lead to.
    pub(crate) fn fingerprint(&self) -> u64 {
        *self.fingerprints.whole.get_or_init(|| {
            let variables = self
                .exports
                .iter()
                .filter(|(_, entry)| entry.sort == Sort::Variable);
            let mut wanted: FxHashSet<_> = variables.map(|(_, entry)| entry.id).collect();
            let (mut pending, mut seen, mut types) = (vec![self], FxHashSet::default(), Vec::new());
            while let Some(module) = pending.pop().filter(|_| !wanted.is_empty()) {
                types.extend(
                    wanted
                        .iter()
                        .filter_map(|id| module.declarations.entities.get(id)),
                );
                wanted.retain(|id| id.module != module.id);
                pending.extend(
                    module
                        .imports
                        .iter()
                        .filter(|it| seen.insert((it.id, it.boot)))
                        .map(|it| &**it),
                );
            }
            let exports = (self.exports.iter().collect::<Vec<_>>(), self.exports.open);
            digest((self.reachable(), exports, unordered(types.into_iter())))
        })
    }

    /// Covers what reaches an importer even if no module in between exports it: types, classes and instances.
    fn reachable(&self) -> u64 {
        *self.fingerprints.reachable.get_or_init(|| {
            let own = &self.declarations;
            // The variables of an `.hs-boot` file are compared with those of its module, however far away that is.
            let entities = own
                .entities
                .values()
                .filter(|it| self.boot || it.definition != Definition::Variable);
            let tables = [
                unordered(entities),
                unordered(own.instances.iter()),
                unordered(own.equations.iter()),
                unordered(own.constants.iter()),
                unordered(own.recipes.iter()),
            ];
            let imports: Vec<u64> = self
                .imports
                .iter()
                .map(|import| deep(|| import.reachable()))
                .collect();
            let identity = (
                self.id,
                &self.name,
                self.boot,
                self.built.as_ref().map(|built| built.extent()),
                &self.warning,
            );
            digest((
                identity,
                tables,
                &own.complete_sets,
                &own.defaults,
                &self.orphans,
                &self.unseen,
                // It decides which fixes are safe in every importer, however far away.
                &self.variation,
                imports,
            ))
        })
    }
}

impl Hash for Entity {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let Entity {
            id,
            name,
            span: _,
            ty,
            definition,
            linear,
            warning,
        } = self;
        (id, name, ty, definition, linear, warning).hash(state);
    }
}

impl Hash for Equation {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let Equation {
            span: _,
            binders,
            arguments,
            result,
        } = self;
        (binders, arguments, result).hash(state);
    }
}

impl Hash for Instance {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let Instance {
            span: _,
            binders,
            context,
            arguments,
            overlap,
            optional,
        } = self;
        (binders, context, arguments, overlap, optional).hash(state);
    }
}
