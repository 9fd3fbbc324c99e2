//! What a build knows of a module that has been edited since: only what its unknown splices made.

use super::{
    Built, Declarations, Entity, EntityId, Equation, Extent, Instance, Interface, ModuleId, Names,
    Stored,
};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// A built module, less all that a check of the text which was built can tell by itself.
pub(crate) struct Leftovers {
    build: Arc<dyn Built>,
    extent: Extent,
    id: ModuleId,
    names: Names,
    /// The entities that are left out.
    written: FxHashSet<EntityId>,
    /// What is left of each class and family that had something to leave out.
    instances: FxHashMap<EntityId, Vec<Instance>>,
    equations: FxHashMap<EntityId, Vec<Equation>>,
}

/// Whether two heads are alike, however their variables are numbered.
fn is_alike(one: &[Stored], other: &[Stored]) -> bool {
    fn leaves(head: &[Stored]) -> impl Iterator<Item = Option<&Stored>> {
        let parts = head.iter().flat_map(Stored::parts);
        parts.map(|part| matches!(part, Stored::Con(_) | Stored::Literal(_)).then_some(part))
    }
    leaves(one).eq(leaves(other))
}

/// Those of the `built` rules whose heads are like none of the `written`.
fn unwritten<T: Clone>(built: &[T], written: &[T], head: fn(&T) -> &[Stored]) -> Vec<T> {
    let is_written = |rule: &T| {
        written
            .iter()
            .any(|other| is_alike(head(rule), head(other)))
    };
    built
        .iter()
        .filter(|rule| !is_written(rule))
        .cloned()
        .collect()
}

impl Leftovers {
    /// `written` is what the text that was built declares, with what its modelled splices do.
    pub(crate) fn new(
        build: Arc<dyn Built>,
        written: &Declarations,
        extent: Extent,
    ) -> Option<Leftovers> {
        let whole = build.interface()?;
        let mut names = Names::default();
        for (space, entry) in whole.declared()?.iter() {
            if !written.entities.contains_key(&entry.id) {
                names.insert(space, entry.clone());
            }
        }
        let instances = written.instances.iter().map(|(&class, own)| {
            (
                class,
                unwritten(whole.instances(class), own, |it| &it.arguments),
            )
        });
        let equations = written.equations.iter().map(|(&family, own)| {
            (
                family,
                unwritten(whole.equations(family), own, |it| &it.arguments),
            )
        });
        Some(Leftovers {
            extent,
            id: whole.id(),
            names,
            written: written.entities.keys().copied().collect(),
            instances: instances.collect(),
            equations: equations.collect(),
            build,
        })
    }

    fn whole(&self) -> Option<&dyn Interface> {
        self.build.interface()
    }
}

impl Built for Leftovers {
    fn interface(&self) -> Option<&dyn Interface> {
        Some(self)
    }

    fn extent(&self) -> Extent {
        self.extent
    }
}

impl Interface for Leftovers {
    fn id(&self) -> ModuleId {
        self.id
    }

    fn name(&self) -> &str {
        self.whole().map_or("", Interface::name)
    }

    fn package(&self) -> &str {
        self.whole().map_or("", Interface::package)
    }

    fn exports(&self) -> &Names {
        &self.names
    }

    fn declared(&self) -> Option<&Names> {
        Some(&self.names)
    }

    fn entity(&self, id: EntityId) -> Option<&Entity> {
        self.whole()?
            .entity(id)
            .filter(|_| !self.written.contains(&id))
    }

    fn instances(&self, class: EntityId) -> &[Instance] {
        let left = self.instances.get(&class).map(Vec::as_slice);
        left.or_else(|| Some(self.whole()?.instances(class)))
            .unwrap_or_default()
    }

    fn equations(&self, family: EntityId) -> &[Equation] {
        let left = self.equations.get(&family).map(Vec::as_slice);
        left.or_else(|| Some(self.whole()?.equations(family)))
            .unwrap_or_default()
    }

    fn orphans(&self) -> &[ModuleId] {
        &[]
    }

    fn complete_sets(&self) -> &[Vec<EntityId>] {
        &[]
    }
}

impl Declarations {
    /// Adds the rules that splices made, for each class and family that has written ones too.
    pub(crate) fn add_leftovers(&mut self, leftovers: &dyn Interface) {
        // One that has now been written wins.
        let optional = |instance: &Instance| Instance {
            optional: true,
            ..instance.clone()
        };
        for (&class, own) in &mut self.instances {
            own.extend(leftovers.instances(class).iter().map(optional));
        }
        for (&family, own) in &mut self.equations {
            own.extend_from_slice(leftovers.equations(family));
        }
    }
}
