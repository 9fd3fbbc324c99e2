//! Identities. Each is a hash of names alone, so it is the same in every run, and on disk.

use std::hash::{Hash, Hasher};
use xxhash_rust::xxh3::xxh3_64_with_seed;

/// A module of one package unit. An `.hs-boot` file shares the id of its module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ModuleId(pub(crate) u64);

/// A value, type or class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct EntityId {
    pub(crate) module: ModuleId,
    /// It covers the module too, so it tells entities apart by itself.
    pub(crate) key: u64,
}

/// The two namespaces.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Space {
    Value,
    Type,
}

/// The unit of a component of the user's own project. Its source and what a build made of it share it, and so agree on
/// every id. `component` is as Cabal writes it: `lib`, `lib:internal`, `exe:tool`, `test:spec` or `bench:speed`.
pub(crate) fn local_unit(package: &str, component: &str) -> String {
    format!("{package}:{component}")
}

fn hash(seed: u64, parts: &[&str]) -> u64 {
    parts
        .iter()
        .fold(seed, |seed, part| xxh3_64_with_seed(part.as_bytes(), seed))
}

impl ModuleId {
    pub(crate) fn new(unit: &str, name: &str) -> ModuleId {
        ModuleId(hash(0, &[unit, name]))
    }
}

impl EntityId {
    pub(crate) fn new(module: ModuleId, space: Space, name: &str) -> EntityId {
        // Seeds that differ in one bit would not do: for short texts, xxh3 lets a changed letter make up for that.
        let key = match space {
            Space::Value => hash(module.0, &[name]),
            Space::Type => hash(module.0, &[" type", name]),
        };
        EntityId { module, key }
    }

    /// A record field. `owner` is the first constructor of its type, or its pattern synonym, since two records of one
    /// module may share the name of a field.
    pub(crate) fn field(module: ModuleId, owner: &str, name: &str) -> EntityId {
        EntityId {
            module,
            key: hash(module.0, &[" field", owner, name]),
        }
    }

    /// The nameless type that a `data instance` declares. `label` is its first constructor, or if it has none, any
    /// text that no other instance of the module has.
    pub(crate) fn data_instance(module: ModuleId, label: &str) -> EntityId {
        EntityId {
            module,
            key: hash(module.0, &[" instance", label]),
        }
    }
}

impl Hash for EntityId {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.key);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_type_shares_its_id_with_a_value_of_a_like_name() {
        let (module, mut keys) = (ModuleId::new("", "M"), std::collections::BTreeSet::new());
        for length in 1..=20 {
            for (place, letter) in
                (0..length).flat_map(|place| ('b'..='z').map(move |letter| (place, letter)))
            {
                let name: String = (0..length)
                    .map(|it| if it == place { letter } else { 'a' })
                    .collect();
                for space in [Space::Value, Space::Type] {
                    assert!(
                        keys.insert(EntityId::new(module, space, &name).key),
                        "{name}"
                    );
                }
            }
        }
    }
}
