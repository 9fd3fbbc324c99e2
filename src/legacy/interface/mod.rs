//! What a checked module offers to those that import it.

mod entity;

pub(super) use entity::{Address, CORE, Definition, Entity, Field, Home, Key, Knowledge, Shape, Sort};

use crate::source::Span;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The exports and instances of a module. It keeps neither the tree nor the text.
#[derive(Debug, Default)]
pub(crate) struct Interface {
    pub(super) names: Names,
    /// The instances of the module and of all that it imports, however indirectly.
    pub(super) instances: Vec<Arc<Instances>>,
    /// Whether there may be other instances too.
    pub(super) more_instances: bool,
}

impl Interface {
    /// The interface of a module that cannot be read.
    pub(super) fn unknown() -> Interface {
        Interface { names: Names { open: true, ..Names::default() }, instances: Vec::new(), more_instances: true }
    }
}

/// The two namespaces.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Space {
    Value,
    Type,
}

/// One entity, as a module declares or exports it.
#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub(super) entity: Arc<Entity>,
    /// The type or class whose `(..)` includes it.
    pub(super) parent: Option<Arc<Entity>>,
    /// Whether only some versions of the module have it.
    pub(super) optional: bool,
    /// Whether its `(..)` may include names that are not known.
    pub(super) partial: bool,
}

impl Entry {
    pub(super) fn new(entity: Arc<Entity>, parent: Option<&Arc<Entity>>) -> Entry {
        Entry { partial: entity.is_unknown(), entity, parent: parent.cloned(), optional: false }
    }

    pub(super) fn is_child_of(&self, parent: &Entity) -> bool {
        self.parent.as_ref().is_some_and(|own| own.may_be(parent))
    }
}

/// Entities by their unqualified names.
#[derive(Debug, Default)]
pub(super) struct Names {
    spaces: [FxHashMap<Arc<str>, Vec<Entry>>; 2],
    /// The names of the children of each type or class name.
    children: FxHashMap<Arc<str>, Vec<(Space, Arc<str>)>>,
    /// Whether any other name may be there too.
    pub(super) open: bool,
}

impl Names {
    /// An empty table with room for about this many values.
    pub(super) fn for_about(values: usize) -> Names {
        let mut names = Names::default();
        names.spaces[Space::Value as usize].reserve(values);
        names
    }

    pub(super) fn get(&self, space: Space, name: &str) -> &[Entry] {
        self.spaces[space as usize].get(name).map_or(&[], Vec::as_slice)
    }

    pub(super) fn insert(&mut self, space: Space, entry: Entry) {
        let entries = self.spaces[space as usize].entry(entry.entity.name.clone()).or_default();
        let parent = |entry: &Entry| entry.parent.as_ref().map(|parent| parent.key);
        let same = |other: &&mut Entry| other.entity.key == entry.entity.key && parent(other) == parent(&entry);
        if let Some(other) = entries.iter_mut().find(same) {
            other.optional &= entry.optional;
            other.partial |= entry.partial;
            return;
        }
        if let Some(parent) = &entry.parent {
            self.children.entry(parent.name.clone()).or_default().push((space, entry.entity.name.clone()));
        }
        entries.reserve_exact(1);
        entries.push(entry);
    }

    pub(super) fn iter(&self, space: Space) -> impl Iterator<Item = &Entry> {
        self.spaces[space as usize].values().flatten()
    }

    pub(super) fn iter_mut(&mut self) -> impl Iterator<Item = &mut Entry> {
        self.spaces.iter_mut().flat_map(FxHashMap::values_mut).flatten()
    }

    pub(super) fn children<'a>(&'a self, parent: &'a Entity) -> impl Iterator<Item = (Space, &'a Entry)> {
        let names = self.children.get(&parent.name).into_iter().flatten();
        let entries = names.flat_map(|(space, name)| self.get(*space, name).iter().map(|entry| (*space, entry)));
        entries.filter(|(_, entry)| entry.is_child_of(parent))
    }
}

/// A type outside any one check. Bound variables are numbered from the outermost.
#[derive(Clone, Debug)]
pub(super) enum Stored {
    Unknown,
    Bound(usize),
    Con(Arc<Entity>),
    /// A head and its arguments.
    App(Box<[Stored]>),
    Forall(Box<StoredScheme>),
}

#[derive(Clone, Debug)]
pub(super) struct StoredScheme {
    pub(super) names: Vec<Arc<str>>,
    pub(super) context: Vec<Stored>,
    pub(super) body: Stored,
    pub(super) specified: bool,
}

/// `forall variables. context => Class arguments`, with synonyms expanded.
#[derive(Debug)]
pub(super) struct Instance {
    pub(super) span: Span,
    pub(super) variables: usize,
    pub(super) context: Vec<Stored>,
    /// `None` for a derived instance of which only the type constructor is known.
    pub(super) arguments: Option<Vec<Stored>>,
}

/// A class, and the type constructor of an instance's last argument if it has one.
pub(super) type InstanceKey = (Key, Option<Key>);

/// The instances that one module declares.
#[derive(Debug, Default)]
pub(super) struct Instances {
    pub(super) by_head: FxHashMap<InstanceKey, Vec<Instance>>,
}
