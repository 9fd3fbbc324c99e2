//! Which entities and modules of one release are those of another, although they have moved.

use super::release::Release;
use crate::interface::{Definition, Entity, EntityId, ModuleId, built_in};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// From the ids of one release to those of the main one. What the main one lacks keeps its id.
#[derive(Default)]
pub(super) struct Identities {
    entities: FxHashMap<EntityId, EntityId>,
    modules: FxHashMap<ModuleId, ModuleId>,
}

pub(super) fn is_type(entity: &Entity) -> bool {
    use Definition::{Class, Data, Family, Synonym};
    matches!(
        entity.definition,
        Data(_) | Class(_) | Synonym { .. } | Family(_)
    )
}

impl Identities {
    pub(super) fn between(other: &Release, main: &Release) -> Identities {
        let mut identities = Identities::default();
        let mut votes: BTreeMap<(EntityId, EntityId), usize> = BTreeMap::new();
        for (key, offered) in &other.offers {
            let counterpart = main.offers.get(key).and_then(|it| main.module(it.module));
            let Some((own, counterpart)) = other.module(offered.module).zip(counterpart) else {
                continue;
            };
            if main.module(own.id).is_none() {
                identities.modules.insert(own.id, counterpart.id);
            }
            let exports = counterpart
                .exports
                .iter()
                .map(|it| ((it.item.space, &it.item.entry.name), it.item.entry.id));
            let exports: FxHashMap<_, _> = exports.collect();
            for export in &own.exports {
                if let Some(id) = exports.get(&(export.item.space, &export.item.entry.name)) {
                    *votes.entry((export.item.entry.id, *id)).or_default() += 1;
                }
            }
        }
        let has_moved = |id: EntityId| id.module != built_in::MODULE && main.entity(id).is_none();
        let mut votes: Vec<_> = votes
            .into_iter()
            .filter(|((own, _), _)| has_moved(*own))
            .collect();
        // The pair that the most modules agree on comes last, and so stays.
        votes.sort_by_key(|(_, count)| *count);
        identities
            .entities
            .extend(votes.into_iter().map(|(pair, _)| pair));

        // A type that is not exported can still be in the type of what is.
        let mut types: FxHashMap<(usize, &str), Vec<EntityId>> = FxHashMap::default();
        for (package, entity) in main.entities().filter(|(_, entity)| is_type(entity)) {
            types
                .entry((package, &entity.name))
                .or_default()
                .push(entity.id);
        }
        for (package, entity) in other
            .entities()
            .filter(|(_, entity)| is_type(entity) && has_moved(entity.id))
        {
            if let Some([only]) = types.get(&(package, &*entity.name)).map(Vec::as_slice) {
                identities.entities.entry(entity.id).or_insert(*only);
            }
        }
        identities
    }

    pub(super) fn entity(&self, id: EntityId) -> EntityId {
        self.entities.get(&id).copied().unwrap_or(EntityId {
            module: self.module(id.module),
            ..id
        })
    }

    pub(super) fn module(&self, id: ModuleId) -> ModuleId {
        self.modules.get(&id).copied().unwrap_or(id)
    }
}
