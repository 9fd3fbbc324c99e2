//! Entities by name, as a module declares or exports them.

use super::name_filter::{NameBits, NameFilter};
use super::{EntityId, ModuleId, Space};
use crate::syntax::fixity::Fixity;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::sync::Arc;

/// All that scope needs to know of an entity, so that finding a name reads none.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Entry {
    pub(crate) name: Arc<str>,
    pub(crate) id: EntityId,
    pub(crate) sort: Sort,
    /// The type or class whose `(..)` includes it.
    pub(crate) parent: Option<Parent>,
    pub(crate) fixity: Fixity,
    /// Whether only some versions of the module have it. Any other entity of the same name then wins, with no clash.
    pub(crate) optional: bool,
    /// Whether its `(..)` may include names that are not known.
    pub(crate) partial: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Parent {
    pub(crate) name: Arc<str>,
    pub(crate) id: EntityId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Sort {
    Variable,
    Method,
    /// It has no `selector` under NoFieldSelectors.
    Field {
        selector: bool,
    },
    Constructor,
    PatternSynonym,
    Data,
    Class,
    Synonym,
    Family,
    /// Only the name is known. It may be any other entity of that name.
    Unknown,
}

impl Sort {
    /// The word that declares something of this sort, if it has one.
    pub(crate) fn keyword(self) -> Option<&'static str> {
        match self {
            Sort::Data => Some("data"),
            Sort::Class => Some("class"),
            Sort::Synonym => Some("type"),
            Sort::Family => Some("family"),
            Sort::PatternSynonym => Some("pattern"),
            _ => None,
        }
    }
}

/// The id of every entity of which only the name is known.
const NOWHERE: EntityId = EntityId {
    module: ModuleId(1),
    key: u64::MAX,
};

impl Parent {
    pub(crate) fn is_unknown(&self) -> bool {
        self.id == NOWHERE
    }
}

impl Entry {
    pub(crate) fn new(name: Arc<str>, id: EntityId, sort: Sort, parent: Option<Parent>) -> Entry {
        Entry {
            name,
            id,
            sort,
            parent,
            fixity: Fixity::DEFAULT,
            optional: false,
            partial: false,
        }
    }

    /// A name that exists, or may, and of which nothing else is known.
    pub(crate) fn unknown(name: &str, parent: Option<Parent>) -> Entry {
        Entry {
            partial: true,
            ..Entry::new(name.into(), NOWHERE, Sort::Unknown, parent)
        }
    }

    pub(crate) fn is_unknown(&self) -> bool {
        self.sort == Sort::Unknown
    }

    pub(crate) fn is_field(&self) -> bool {
        matches!(self.sort, Sort::Field { .. })
    }

    pub(crate) fn as_parent(&self) -> Parent {
        Parent {
            name: self.name.clone(),
            id: self.id,
        }
    }

    pub(crate) fn is_child_of(&self, parent: &Parent) -> bool {
        let may_be =
            |own: &Parent| own.name == parent.name && (own.is_unknown() || parent.is_unknown());
        self.parent
            .as_ref()
            .is_some_and(|own| may_be(own) || own.id == parent.id && !own.is_unknown())
    }
}

/// Entries by their unqualified names.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    /// In the order in which they came, so that nothing depends on a hash.
    entries: Vec<(Space, Entry)>,
    /// The position of the last entry of each name.
    last: [FxHashMap<Arc<str>, u32>; 2],
    /// For each entry, the one before it of the same name.
    earlier: Vec<Option<u32>>,
    /// The names that very many entries share, as the fields of generated records may.
    crowds: [FxHashMap<Arc<str>, Crowd>; 2],
    /// The positions of the children of each type or class name.
    children: FxHashMap<Arc<str>, Vec<u32>>,
    filter: NameFilter,
    /// Whether any other name may be there too.
    pub(crate) open: bool,
    /// For exports: how many entries the longest chain of `module M` items that ends here has copied in all.
    pub(crate) copied: usize,
}

/// A name is a crowd's once it has more entries than this.
const FEW_NAMESAKES: usize = 8;

/// The positions of the entries of one name.
#[derive(Clone, Debug, Default)]
struct Crowd {
    /// Several stand for one entity if it has several parents.
    by_id: FxHashMap<EntityId, Vec<u32>>,
    samples: Vec<u32>,
}

impl Crowd {
    fn add(&mut self, position: u32, entries: &[(Space, Entry)]) {
        let entry = &entries[position as usize].1;
        self.by_id.entry(entry.id).or_default().push(position);
        let samples = self.samples.iter().map(|&it| &entries[it as usize].1);
        let alike: Vec<&Entry> = samples
            .filter(|it| it.sort == entry.sort && it.optional == entry.optional)
            .collect();
        let adds_entity = alike
            .iter()
            .all(|it| it.id == alike[0].id && it.id != entry.id);
        let module = |it: &Entry| it.id.module;
        let adds_module =
            (alike.iter()).all(|it| module(it) == module(alike[0]) && module(it) != module(entry));
        if adds_entity || adds_module {
            self.samples.push(position);
        }
    }
}

impl Names {
    /// An empty table with room for about this many entries.
    pub(crate) fn with_capacity(count: usize) -> Names {
        let mut names = Names {
            entries: Vec::with_capacity(count),
            earlier: Vec::with_capacity(count),
            ..Names::default()
        };
        names.last[Space::Value as usize].reserve(count);
        names
    }

    fn positions(&self, space: Space, name: &str) -> impl Iterator<Item = usize> + Clone + use<'_> {
        let last = self.last[space as usize].get(name).copied();
        std::iter::successors(last, |&position| self.earlier[position as usize])
            .map(|position| position as usize)
    }

    /// The entries of one name. There are several only for fields, or where some are optional or unknown.
    pub(crate) fn get(
        &self,
        space: Space,
        name: &str,
    ) -> impl Iterator<Item = &Entry> + Clone + use<'_> {
        self.positions(space, name)
            .map(|position| &self.entries[position].1)
    }

    fn crowd(&self, space: Space, name: &str) -> Option<&Crowd> {
        self.crowds[space as usize].get(name)
    }

    /// The positions that `choose` picks from the crowd of a name, or all of the name's if it has none.
    fn some_positions<'s>(
        &'s self,
        space: Space,
        name: &str,
        choose: impl FnOnce(&'s Crowd) -> &'s [u32],
    ) -> SmallVec<[usize; FEW_NAMESAKES]> {
        match self.crowd(space, name) {
            Some(crowd) => choose(crowd).iter().rev().map(|&it| it as usize).collect(),
            None => self.positions(space, name).collect(),
        }
    }

    fn positions_with_id(
        &self,
        space: Space,
        name: &str,
        id: EntityId,
    ) -> impl Iterator<Item = usize> + use<'_> {
        let with_id = self.some_positions(space, name, |crowd| {
            crowd.by_id.get(&id).map_or(&[], Vec::as_slice)
        });
        (with_id.into_iter()).filter(move |&it| self.entries[it].1.id == id)
    }

    /// The entries of one name that stand for one entity.
    pub(crate) fn with_id(
        &self,
        space: Space,
        name: &str,
        id: EntityId,
    ) -> impl Iterator<Item = &Entry> + use<'_> {
        (self.positions_with_id(space, name, id)).map(|it| &self.entries[it].1)
    }

    /// Enough entries of one name to tell whether another clashes with any: of each sort, two entities, and two
    /// from different modules, if there are such.
    pub(crate) fn samples(
        &self,
        space: Space,
        name: &str,
    ) -> impl Iterator<Item = &Entry> + use<'_> {
        let positions = self.some_positions(space, name, |crowd| &crowd.samples);
        positions.into_iter().map(|it| &self.entries[it].1)
    }

    pub(crate) fn contains(&self, space: Space, name: &str) -> bool {
        self.last[space as usize].contains_key(name)
    }

    /// A quick test that no entry, in either space, has the name.
    pub(crate) fn surely_lacks(&self, name: NameBits) -> bool {
        !self.filter.may_contain(name)
    }

    /// Adds an entry, or merges it with one for the same entity under the same parent.
    pub(crate) fn insert(&mut self, space: Space, entry: Entry) {
        let same = (self.positions_with_id(space, &entry.name, entry.id))
            .find(|&position| self.entries[position].1.parent == entry.parent);
        if let Some(position) = same {
            let other = &mut self.entries[position].1;
            other.optional &= entry.optional;
            other.partial |= entry.partial;
            return;
        }
        let position = self.entries.len() as u32;
        if let Some(parent) = &entry.parent {
            self.children
                .entry(parent.name.clone())
                .or_default()
                .push(position);
        }
        self.filter.insert(NameBits::of(&entry.name));
        let earlier = self.last[space as usize].insert(entry.name.clone(), position);
        self.earlier.push(earlier);
        self.entries.push((space, entry));
        if earlier.is_some() {
            self.join_crowd(position);
        }
    }

    /// Adds the last entry to the crowd of its name, if there is one or now has to be.
    fn join_crowd(&mut self, last: u32) {
        let (space, entry) = &self.entries[last as usize];
        let joining: Vec<usize> = match self.crowd(*space, &entry.name) {
            Some(_) => vec![last as usize],
            None if self.positions(*space, &entry.name).count() <= FEW_NAMESAKES => return,
            None => self.positions(*space, &entry.name).collect(),
        };
        let crowds = &mut self.crowds[*space as usize];
        let crowd = crowds.entry(entry.name.clone()).or_default();
        for position in joining.into_iter().rev() {
            crowd.add(position as u32, &self.entries);
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (Space, &Entry)> {
        self.entries.iter().map(|(space, entry)| (*space, entry))
    }

    pub(crate) fn in_space(&self, space: Space) -> impl Iterator<Item = &Entry> {
        self.iter()
            .filter(move |(own, _)| *own == space)
            .map(|(_, entry)| entry)
    }

    /// The caller may change anything but an entry's name and parent.
    pub(crate) fn iter_mut(&mut self) -> impl Iterator<Item = (Space, &mut Entry)> {
        self.entries
            .iter_mut()
            .map(|(space, entry)| (*space, entry))
    }

    pub(crate) fn children<'a>(&'a self, parent: &Parent) -> Vec<(Space, &'a Entry)> {
        let positions = self.children.get(&parent.name).into_iter().flatten();
        let entries = positions.map(|&position| &self.entries[position as usize]);
        entries
            .filter(|(_, entry)| entry.is_child_of(parent))
            .map(|(space, entry)| (*space, entry))
            .collect()
    }
}
