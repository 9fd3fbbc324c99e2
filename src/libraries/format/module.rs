//! One module: all of it in memory, to be written, and as bytes that are read when a part is asked for.

use super::bytes::{Bytes, Table};
use super::codec::{Codec, Decoder, Encoder, record};
use crate::interface::Notice;
use crate::interface::{
    Entity, EntityId, Entry, Equation, Instance, Interface, ModuleId, Names, Space, Unseen,
};
use crate::libraries::reading::{Reading, Readings, Versioned};
use crate::source::Span;
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::libraries) struct Module {
    pub(in crate::libraries) id: ModuleId,
    pub(in crate::libraries) name: String,
    pub(in crate::libraries) exports: Vec<Versioned<Export>>,
    /// The readings in which it may export other names too.
    pub(in crate::libraries) open: Readings,
    /// Its top-level names, exported or not, if it is one of the user's own modules.
    pub(in crate::libraries) declared: Option<Vec<Versioned<Export>>>,
    /// Where an entity has several forms, the first that a reading has is the one.
    pub(in crate::libraries) entities: BTreeMap<EntityId, Vec<Versioned<Entity>>>,
    /// By class.
    pub(in crate::libraries) instances: BTreeMap<EntityId, Vec<Versioned<Instance>>>,
    /// By family.
    pub(in crate::libraries) equations: BTreeMap<EntityId, Vec<Equation>>,
    pub(in crate::libraries) orphans: Vec<ModuleId>,
    pub(in crate::libraries) complete_sets: Vec<Vec<EntityId>>,
    /// `None` if it is from GHC.
    pub(in crate::libraries) from_source: Option<FromSource>,
    /// Only a module from source can have them.
    pub(in crate::libraries) places: Option<Places>,
    /// Its `DEPRECATED` or `WARNING` pragma.
    pub(in crate::libraries) warning: Option<Notice>,
}

/// Where the entities of a module are declared.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(in crate::libraries) struct Places {
    /// From the folder of the cache, with `/` between the parts.
    pub(in crate::libraries) file: String,
    /// The start and the end of each name.
    names: Vec<(EntityId, (u32, u32))>,
}

record!(Places { file, names });

impl Places {
    pub(in crate::libraries) fn of(file: &str, entities: &[&Entity]) -> Places {
        let names = entities.iter();
        Places {
            file: file.to_owned(),
            names: names
                .map(|it| (it.id, (it.span.start, it.span.end)))
                .collect(),
        }
    }

    pub(in crate::libraries) fn find(&self, is_meant: impl Fn(EntityId) -> bool) -> Option<Span> {
        let (_, (start, end)) = self.names.iter().find(|(id, _)| is_meant(*id))?;
        (start < end).then(|| Span::new(*start, *end))
    }
}

/// What only a module that was read from its source has.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(in crate::libraries) struct FromSource {
    /// As [`Interface::unread`] gives it.
    pub(in crate::libraries) unread: Vec<Arc<Unseen>>,
    /// As [`Interface::is_outdated`] gives it.
    pub(in crate::libraries) is_outdated: bool,
}

record!(FromSource {
    unread,
    is_outdated
});

#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::libraries) struct Export {
    pub(in crate::libraries) space: Space,
    pub(in crate::libraries) entry: Entry,
    /// The readings in which its `(..)` may include names that are not known.
    pub(in crate::libraries) partial: Readings,
}

record!(Export {
    space,
    entry,
    partial
});

impl Codec for Readings {
    fn put(&self, out: &mut Encoder) {
        out.put(&self.0);
    }

    fn get(input: &mut Decoder<'_>) -> Option<Readings> {
        input.get().map(Readings)
    }
}

impl<T: Codec> Codec for Versioned<T> {
    fn put(&self, out: &mut Encoder) {
        out.put(&self.absent).put(&self.optional).put(&self.item);
    }

    fn get(input: &mut Decoder<'_>) -> Option<Versioned<T>> {
        Some(Versioned {
            absent: input.get()?,
            optional: input.get()?,
            item: input.get()?,
        })
    }
}

impl Module {
    pub(in crate::libraries) fn new(id: ModuleId, name: &str) -> Module {
        Module {
            id,
            name: name.to_owned(),
            exports: Vec::new(),
            open: Readings::NONE,
            declared: None,
            entities: BTreeMap::new(),
            instances: BTreeMap::new(),
            equations: BTreeMap::new(),
            orphans: Vec::new(),
            complete_sets: Vec::new(),
            from_source: None,
            places: None,
            warning: None,
        }
    }

    pub(super) fn write(&self) -> Vec<u8> {
        fn table<T: Codec>(groups: &BTreeMap<EntityId, T>, out: &mut Encoder) -> Vec<u8> {
            Table::write(
                groups
                    .iter()
                    .map(|(id, group)| (id.key, out.put(group).take()))
                    .collect(),
            )
        }
        // What comes first gets the shortest references, and types have the most.
        let out = &mut Encoder::default();
        // A part that a module lacks is empty, or left out if it would come last.
        let mut optional = vec![
            self.from_source.as_ref().map(|it| out.put(it).take()),
            self.places.as_ref().map(|it| out.put(it).take()),
            self.warning.as_ref().map(|_| out.put(&self.warning).take()),
        ];
        while optional.pop_if(|part| part.is_none()).is_some() {}
        let optional: Vec<Vec<u8>> = optional
            .into_iter()
            .map(Option::unwrap_or_default)
            .collect();
        let parts = [
            table(&self.entities, out),
            table(&self.instances, out),
            table(&self.equations, out),
            out.put(&self.exports).take(),
            out.put(&self.declared).take(),
            out.put(&self.orphans).take(),
            out.put(&self.complete_sets).take(),
            std::mem::take(&mut out.ids),
        ];
        parts
            .iter()
            .chain(&optional)
            .fold(out.put(&self.name).put(&self.open), |out, part| {
                out.slice(part)
            })
            .take()
    }
}

/// A part that is decoded when it is first asked for.
struct Part<T> {
    place: Range<usize>,
    value: OnceLock<T>,
}

impl<T> Part<T> {
    fn unless_empty(place: Range<usize>) -> Option<Part<T>> {
        (!place.is_empty()).then(|| Part::at(place))
    }

    fn at(place: Range<usize>) -> Part<T> {
        Part {
            place,
            value: OnceLock::new(),
        }
    }
}

/// A table, each of whose rows is decoded when it is first asked for.
struct Groups<T> {
    table: Table,
    values: Box<[OnceLock<T>]>,
}

impl<T> Groups<T> {
    fn at(bytes: &[u8], place: Range<usize>) -> Option<Groups<T>> {
        let table = Table::at(bytes, place)?;
        Some(Groups {
            values: (0..table.len()).map(|_| OnceLock::new()).collect(),
            table,
        })
    }

    fn get(&self, bytes: &[u8], id: EntityId, decode: impl FnOnce(&[u8]) -> T) -> Option<&T> {
        let position = self.table.find(bytes, id.key).next()?;
        Some(
            self.values[position]
                .get_or_init(|| decode(self.table.row(bytes, position).unwrap_or_default())),
        )
    }
}

/// A module of a library. Its bytes are known to be as they were written.
pub(in crate::libraries) struct LibraryModule {
    id: ModuleId,
    name: String,
    package: Arc<str>,
    reading: Reading,
    open: bool,
    bytes: Bytes,
    ids: Range<usize>,
    entities: Groups<Option<Box<Entity>>>,
    instances: Groups<Box<[Instance]>>,
    equations: Groups<Box<[Equation]>>,
    exports: Part<Names>,
    declared: Part<Option<Box<Names>>>,
    orphans: Part<Vec<ModuleId>>,
    complete_sets: Part<Vec<Vec<EntityId>>>,
    from_source: Option<Part<FromSource>>,
    places: Option<Part<Places>>,
    warning: Option<Part<Option<Notice>>>,
}

impl LibraryModule {
    pub(super) fn open(
        id: ModuleId,
        package: Arc<str>,
        reading: Reading,
        bytes: Bytes,
    ) -> Option<LibraryModule> {
        let input = &mut Decoder::new(&bytes);
        Some(LibraryModule {
            name: input.get()?,
            open: input.get::<Readings>()?.has(reading),
            entities: Groups::at(&bytes, input.place()?)?,
            instances: Groups::at(&bytes, input.place()?)?,
            equations: Groups::at(&bytes, input.place()?)?,
            exports: Part::at(input.place()?),
            declared: Part::at(input.place()?),
            orphans: Part::at(input.place()?),
            complete_sets: Part::at(input.place()?),
            ids: input.place()?,
            from_source: input.place().and_then(Part::unless_empty),
            places: input.place().and_then(Part::unless_empty),
            warning: input.place().and_then(Part::unless_empty),
            id,
            package,
            reading,
            bytes,
        })
    }

    fn decode<T: Codec + Default>(&self, bytes: &[u8]) -> T {
        Decoder::with_ids(bytes, &self.bytes[self.ids.clone()])
            .get()
            .unwrap_or_default()
    }

    fn part<'a, T: Codec + Default, U>(
        &self,
        part: &'a Part<U>,
        finish: impl FnOnce(T) -> U,
    ) -> &'a U {
        part.value
            .get_or_init(|| finish(self.decode(&self.bytes[part.place.clone()])))
    }

    /// The items that this reading has, each with whether it is optional.
    fn present<T>(&self, all: Vec<Versioned<T>>) -> impl Iterator<Item = (T, bool)> {
        let present = all
            .into_iter()
            .filter(|each| !each.absent.has(self.reading));
        present.map(|each| (each.item, each.optional.has(self.reading)))
    }

    fn names(&self, exports: Vec<Versioned<Export>>) -> Names {
        let mut names = Names::with_capacity(exports.len());
        for (
            Export {
                space,
                entry,
                partial,
            },
            optional,
        ) in self.present(exports)
        {
            names.insert(
                space,
                Entry {
                    optional,
                    partial: entry.partial || partial.has(self.reading),
                    ..entry
                },
            );
        }
        names.open = self.open;
        names
    }

    pub(in crate::libraries) fn places(&self) -> Option<&Places> {
        Some(self.part(self.places.as_ref()?, |places| places))
    }

    /// The keys of its entities, of the classes that it has instances of, and of the families that it has equations of.
    pub(in crate::libraries) fn keys(&self) -> [Vec<u64>; 3] {
        [
            &self.entities.table,
            &self.instances.table,
            &self.equations.table,
        ]
        .map(|it| it.keys(&self.bytes).collect())
    }
}

impl Interface for LibraryModule {
    fn id(&self) -> ModuleId {
        self.id
    }

    fn name(&self) -> &str {
        &self.name
    }

    fn package(&self) -> &str {
        &self.package
    }

    fn warning(&self) -> Option<&Notice> {
        self.part(self.warning.as_ref()?, |it| it).as_ref()
    }

    fn unread(&self) -> Option<&[Arc<Unseen>]> {
        Some(&self.part(self.from_source.as_ref()?, |it| it).unread)
    }

    fn is_outdated(&self) -> bool {
        let part = self.from_source.as_ref();
        part.is_some_and(|it| self.part(it, |it| it).is_outdated)
    }

    fn exports(&self) -> &Names {
        self.part(&self.exports, |exports| self.names(exports))
    }

    fn declared(&self) -> Option<&Names> {
        self.part(&self.declared, |names: Option<_>| {
            Some(Box::new(self.names(names?)))
        })
        .as_deref()
    }

    fn entity(&self, id: EntityId) -> Option<&Entity> {
        let decode = |row: &[u8]| {
            self.present(self.decode(row))
                .next()
                .map(|(entity, _)| Box::new(entity))
        };
        self.entities.get(&self.bytes, id, decode)?.as_deref()
    }

    fn instances(&self, class: EntityId) -> &[Instance] {
        let mark = |(instance, optional)| Instance {
            optional,
            ..instance
        };
        let decode = |row: &[u8]| self.present(self.decode(row)).map(mark).collect();
        self.instances
            .get(&self.bytes, class, decode)
            .map_or(&[], |instances| instances)
    }

    fn equations(&self, family: EntityId) -> &[Equation] {
        let decode = |row: &[u8]| self.decode::<Vec<Equation>>(row).into();
        self.equations
            .get(&self.bytes, family, decode)
            .map_or(&[], |equations| equations)
    }

    fn orphans(&self) -> &[ModuleId] {
        self.part(&self.orphans, |orphans| orphans).as_slice()
    }

    fn complete_sets(&self) -> &[Vec<EntityId>] {
        self.part(&self.complete_sets, |sets| sets).as_slice()
    }
}
