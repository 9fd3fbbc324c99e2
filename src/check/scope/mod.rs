//! What each name means.

mod declare;
mod digest;
mod directory;
mod exports;
mod fields;
mod generated;
mod guessed;
mod imports;
mod planned;
mod recipes;
mod references;
mod resolve;
mod slips;
mod spliced;
mod suggest;
mod supply;
mod surroundings;

pub(crate) use declare::ConstructorParts;
pub(super) use declare::duplicate;
pub(super) use declare::{Declared, declare, head_name};
pub(crate) use exports::Export;
pub(super) use exports::exports;
pub(crate) use imports::ResolvedImport;
pub(super) use imports::sources;
pub(super) use recipes::recipes;
pub use references::Role;
pub(crate) use references::{Reference, Target};
pub(super) use references::{instance_class, references};
pub(crate) use resolve::{Binding, Bound, Group, Meaning, Variable, VariableId};
pub(super) use resolve::{Resolved, SpliceSort, builder_patterns, is_partial, resolve};
pub(crate) use suggest::{import_item, nearest};
pub(crate) use supply::{Alone, Found, Imports, Supplied};

use super::report::Gap;
use super::world::World;
use crate::interface::Importable;
use crate::interface::{Argument, EntityId, Entry, NameBits, Parent, Sort, Space, built_in};
use crate::source::{Change, Release, Span};
use crate::syntax::ast::{Module, split_qualifier};
use crate::syntax::extensions::Extension;
use crate::syntax::text::SourceText;
use directory::Directory;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use std::cell::{Cell, RefCell};

/// What a top-level name turns out to be.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Lookup<'a> {
    Found(&'a Entry),
    /// It may well be in scope, but nothing is known of it.
    Unknown,
    Missing,
    Ambiguous,
}

/// An entity that a name may mean, and the import that brings it, if it is not the module's own.
#[derive(Clone, Copy)]
struct Candidate<'a> {
    entry: &'a Entry,
    source: Option<&'a ResolvedImport<'a>>,
}

/// Where each entity stands in a list of candidates that only grows.
#[derive(Default)]
struct Positions {
    by_id: FxHashMap<EntityId, usize>,
    /// How many of the candidates that has.
    count: usize,
}

impl Positions {
    /// Up to this many candidates, a search of them all is quicker than a table.
    const FEW: usize = 16;

    fn find(&mut self, candidates: &[Candidate<'_>], id: EntityId) -> Option<usize> {
        if candidates.len() <= Self::FEW {
            return candidates.iter().position(|it| it.entry.id == id);
        }
        for (position, candidate) in candidates.iter().enumerate().skip(self.count) {
            self.by_id.entry(candidate.entry.id).or_insert(position);
        }
        self.count = candidates.len();
        self.by_id.get(&id).copied()
    }
}

/// The module being checked.
#[derive(Clone, Copy)]
pub(super) struct Home<'a> {
    pub(super) module: &'a Module,

    pub(super) source: SourceText<'a>,
    pub(super) name: &'a str,
    pub(super) world: &'a World<'a>,
    /// Whether a generator adds definitions to it.
    pub(super) is_partial: bool,
    pub(super) version: Option<crate::source::GhcVersion>,
    /// The libraries that it could import.
    pub(super) view: &'a dyn Importable,
}

/// The top-level names of a module. Imports are searched when a name is first used, and never copied.
pub(super) struct Scope<'a> {
    pub(super) module: &'a Module,

    pub(super) home: Home<'a>,
    pub(super) own: &'a Declared,
    pub(super) sources: &'a [ResolvedImport<'a>],
    /// `None` if there are few of them.
    directory: Option<Directory<'a>>,
    found: RefCell<FxHashMap<(Space, &'a str), Lookup<'a>>>,
    field_tables: fields::FieldTables<'a>,
    /// The names that an error has been given for.
    reported: RefCell<FxHashSet<(Space, &'a str)>>,
    /// The text that the last slip of syntax has made nonsense of.
    spoiled: Cell<Span>,
}

impl<'a> Scope<'a> {
    pub(super) fn new(
        home: Home<'a>,
        own: &'a Declared,
        sources: &'a [ResolvedImport<'a>],
    ) -> Scope<'a> {
        let (found, reported, spoiled) = Default::default();
        let directory = (sources.len() > directory::FEW).then(|| Directory::of(sources));
        Scope {
            module: home.module,

            home,
            own,
            sources,
            directory,
            found,
            field_tables: Default::default(),
            reported,
            spoiled,
        }
    }

    /// The imports to ask for a name, in order and with their positions. With no qualifier, they are those for any.
    pub(super) fn suppliers(
        &self,
        qualifier: Option<&str>,
        name: &str,
    ) -> impl Iterator<Item = (usize, &'a ResolvedImport<'a>)> + use<'a> {
        let directory = self.directory.as_ref();
        let positions = directory.map(|directory| directory.suppliers(qualifier, name));
        let bits = NameBits::of(name);
        self.narrowed(positions)
            .filter(move |(_, source)| !source.surely_lacks(bits))
    }

    /// The imports whose names have this qualifier, with their positions.
    pub(super) fn with_alias(
        &self,
        alias: &str,
    ) -> impl Iterator<Item = (usize, &'a ResolvedImport<'a>)> {
        let sources = self.narrowed(
            self.directory
                .as_ref()
                .map(|directory| directory.with_alias(alias).to_vec()),
        );
        sources.filter(move |(_, source)| source.alias == alias)
    }

    fn narrowed(
        &self,
        positions: Option<Vec<usize>>,
    ) -> impl Iterator<Item = (usize, &'a ResolvedImport<'a>)> + use<'a> {
        let (sources, count) = (
            self.sources,
            positions.as_ref().map_or(self.sources.len(), Vec::len),
        );
        (0..count)
            .map(move |nth| positions.as_ref().map_or(nth, |it| it[nth]))
            .map(move |it| (it, &sources[it]))
    }

    /// What a name, qualified or not, means in an expression, a pattern or a type.
    pub(super) fn lookup(&self, space: Space, name: &'a str) -> Lookup<'a> {
        *self
            .found
            .borrow_mut()
            .entry((space, name))
            .or_insert_with(|| self.search(space, name))
    }

    /// As [`Scope::lookup`], at one place. That sees no later group, and so may know more.
    pub(super) fn lookup_at(&self, space: Space, name: &'a str, place: Span) -> Lookup<'a> {
        let found = self.lookup(space, name);
        let is_staged = !self.own.splices.is_empty() && self.home.world.built().is_none();
        if !matches!(found, Lookup::Unknown) || !is_staged || self.may_be_macro(name) {
            return found;
        }
        let place = self.module.anchor(place);
        // What a quotation declares hides any import within it.
        if let Some(quotation) = self.hoisted_around(place) {
            // The order of types has been settled without it.
            if space == Space::Type {
                return found;
            }
            let is_quoted = |entry: &&Entry| {
                self.own
                    .span(entry.id)
                    .is_some_and(|it| quotation.contains(it))
            };
            return self
                .own
                .names
                .get(space, name)
                .find(is_quoted)
                .map_or(found, Lookup::Found);
        }
        let is_open = self.own.names.open && !self.is_above_unknown_splice(place);
        let (mut candidates, maybe) = self.candidates_if(space, name, is_open);
        // The text of a splice is read before what it makes.
        let is_seen = |declared: Span| {
            self.own
                .splices
                .iter()
                .all(|it| it.end <= place.start || declared.start < it.start)
        };
        candidates.retain(|it| self.own.span(it.entry.id).is_none_or(is_seen));
        let is_plain = |it: &Candidate| !it.entry.optional && !it.entry.is_field();
        match &candidates[..] {
            all if maybe || !all.iter().all(is_plain) => found,
            [] => Lookup::Missing,
            // The order of types has been settled without it.
            [_] if space == Space::Type => found,
            [only] => Lookup::Found(only.entry),
            _ => Lookup::Ambiguous,
        }
    }

    /// The splice of quoted declarations that a place is in, if those count as the module's own.
    fn hoisted_around(&self, place: Span) -> Option<Span> {
        let splices = self.module.hoisted_splices().iter();
        splices
            .map(|&splice| self.module[splice].span)
            .find(|splice| splice.contains(place))
    }

    fn is_above_unknown_splice(&self, place: Span) -> bool {
        self.own.open_from.is_some_and(|from| place.end <= from)
    }

    /// As [`Scope::lookup`], for a name that is not in the text.
    pub(super) fn search(&self, space: Space, name: &str) -> Lookup<'a> {
        let is_strict = self.home.version.has(Change::SelectorsMustBeUnambiguous);
        self.choose(space, name, is_strict, |entry| {
            entry.sort != Sort::Field { selector: false }
        })
    }

    /// What a name means as a field, selector or not.
    pub(super) fn lookup_field(&self, name: &str) -> Lookup<'a> {
        self.choose(Space::Value, name, false, Entry::is_field)
    }

    /// What a name means among all values, with the fields that have no selector.
    pub(super) fn lookup_any_value(&self, name: &str) -> Lookup<'a> {
        self.choose(Space::Value, name, false, |_| true)
    }

    fn choose(
        &self,
        space: Space,
        name: &str,
        is_strict: bool,
        usable: impl Fn(&Entry) -> bool,
    ) -> Lookup<'a> {
        let (mut candidates, maybe) = self.candidates(space, name);
        candidates.retain(|candidate| usable(candidate.entry));
        if candidates.iter().any(|candidate| !candidate.entry.optional) {
            candidates.retain(|candidate| !candidate.entry.optional);
        }
        let shared_fields =
            self.module.has_extension(Extension::DuplicateRecordFields) && (maybe || !is_strict);
        let doubtful = |candidate: &Candidate| {
            candidate.entry.optional || shared_fields && candidate.entry.is_field()
        };
        // A splice hides what follows it from what precedes it, so a clash with an own name may not be one.
        let staged = self.own.staged
            && candidates
                .iter()
                .any(|candidate| candidate.source.is_none());
        match &candidates[..] {
            [] if maybe || self.may_be_macro(name) => Lookup::Unknown,
            [] => Lookup::Missing,
            [only] if maybe && doubtful(only) => Lookup::Unknown,
            [only] => Lookup::Found(only.entry),
            several if staged || several.iter().all(doubtful) => Lookup::Unknown,
            _ => Lookup::Ambiguous,
        }
    }

    /// The distinct known entities that go by a name, and whether an unknown one may too.
    fn candidates(&self, space: Space, name: &str) -> (SmallVec<[Candidate<'a>; 2]>, bool) {
        self.candidates_if(space, name, self.own.names.open)
    }

    /// As that, where the module itself may declare any other name if it `is_open`.
    fn candidates_if(
        &self,
        space: Space,
        name: &str,
        is_open: bool,
    ) -> (SmallVec<[Candidate<'a>; 2]>, bool) {
        let (qualifier, base) = split_qualifier(name);
        let (mut candidates, mut maybe): (SmallVec<[Candidate; 2]>, bool) =
            (SmallVec::new(), false);
        if qualifier.is_none_or(|qualifier| qualifier == self.home.name) {
            candidates.extend(self.own.names.get(space, base).map(|entry| Candidate {
                entry,
                source: None,
            }));
            if !candidates.is_empty()
                && candidates
                    .iter()
                    .all(|candidate| candidate.entry.is_unknown())
            {
                return (SmallVec::new(), true);
            }
            maybe = is_open;
        }
        maybe |= self.own.may_lack_import;
        let mut positions = Positions::default();
        for (_, source) in self
            .suppliers(qualifier, base)
            .filter(|(_, source)| source.answers_to(qualifier))
        {
            maybe |= source.may_supply(space, base);
            for entry in source.visible(space, base) {
                let candidate = Candidate {
                    entry,
                    source: Some(source),
                };
                let known = positions.find(&candidates, entry.id);
                match known.map(|position| &mut candidates[position]) {
                    Some(other) if other.entry.optional => *other = candidate,
                    Some(_) => {}
                    None => candidates.push(candidate),
                }
            }
        }
        let all = candidates.len();
        candidates.retain(|candidate| !candidate.entry.is_unknown());
        maybe |= candidates.len() < all;
        (candidates, maybe)
    }

    /// Why nothing is known of a name that may be in scope.
    pub(super) fn why_unknown(&self, space: Space, name: &str) -> Gap {
        let (qualifier, base) = split_qualifier(name);
        let is_supplier = |source: &&ResolvedImport| {
            source.answers_to(qualifier)
                && (source.may_supply(space, base)
                    || source.visible(space, base).any(Entry::is_unknown))
        };
        let suppliers = || {
            self.suppliers(qualifier, base)
                .map(|(_, source)| source)
                .filter(is_supplier)
        };
        match (
            suppliers().find(|source| source.is_unreadable),
            suppliers().next(),
        ) {
            (Some(source), _) => Gap::Import(source.module.to_owned()),
            _ if self.own.staged
                && self.own.names.open
                && self.module.has_extension(Extension::QuasiQuotes)
                    | self.module.has_extension(Extension::TemplateHaskell) =>
            {
                Gap::Splice(self.home.name.to_owned())
            }
            (_, Some(source)) if !self.home.world.is_source(source.interface.id()) => {
                Gap::in_library(Some(source.interface), name)
            }
            _ => Gap::Name(name.to_owned()),
        }
    }

    /// Whether this module declares an entity.
    pub(super) fn owns(&self, id: EntityId) -> bool {
        id.module == self.home.world.home
    }

    /// Whether a name looks like a macro, which the build may define in a way that is not seen here.
    fn may_be_macro(&self, name: &str) -> bool {
        let shouting = name.len() > 2
            && !name.contains(|c: char| c.is_lowercase() || c == '.')
            && name.contains(char::is_uppercase);
        self.module.has_extension(Extension::CPP)
            && (shouting
                || ["__", "VERSION_", "TOOL_VERSION_"]
                    .iter()
                    .any(|start| name.starts_with(start)))
    }

    /// The module's own entity of this name.
    pub(super) fn declared(&self, space: Space, name: &str) -> Option<&'a Entry> {
        self.own.names.get(space, name).next()
    }

    /// The arguments of a constructor or pattern synonym.
    pub(super) fn arguments(&self, id: EntityId) -> Option<&'a [Argument]> {
        match self.own.arguments.get(&id) {
            Some(own) => Some(own),
            None => self.home.world.entity(id)?.arguments(),
        }
    }

    /// As in `Typed :: forall a -> a -> T a`. The interface of such a constructor has no type.
    pub(super) fn may_take_types(&self, constructor: EntityId) -> bool {
        match self.own.arguments.contains_key(&constructor) {
            true => self.own.taking_types.contains(&constructor),
            false => {
                let entity = self.home.world.entity(constructor);
                entity.is_some_and(|it| it.ty == crate::interface::Stored::Unknown)
            }
        }
    }

    /// Every entry of a name, under any qualifier.
    pub(super) fn anywhere(&self, space: Space, name: &str) -> impl Iterator<Item = &'a Entry> {
        let imported = self
            .suppliers(None, name)
            .flat_map(move |(_, source)| source.visible(space, name));
        self.own.names.get(space, name).chain(imported)
    }

    /// Whether a value is in scope under any qualifier, or may be.
    pub(super) fn has_value(&self, name: &str, id: EntityId) -> bool {
        id.module == built_in::MODULE
            || self.value_with_id(name, id).is_some()
            || self.may_have(Space::Value, name)
    }

    /// The method, constructor or field of `parent` with this name, if it is in scope under any qualifier.
    pub(super) fn child(&self, parent: &Parent, space: Space, name: &str) -> Option<&'a Entry> {
        self.anywhere(space, name)
            .find(|entry| entry.is_child_of(parent))
    }

    /// Whether some version of a library's class may have a method of this name that is in scope.
    pub(super) fn may_be_child(&self, class: &str, id: EntityId, name: &str) -> bool {
        let parent = Parent {
            name: class.into(),
            id,
        };
        self.child(&parent, Space::Value, name).is_some()
            || self
                .anywhere(Space::Type, class)
                .any(|it| it.id == id && it.partial)
    }

    /// All that is in scope with no qualifier, with the module's own first.
    pub(super) fn unqualified(&self, space: Space) -> impl Iterator<Item = &'a Entry> {
        let sources = self.sources.iter().filter(|source| !source.qualified);
        let imported = sources.flat_map(move |source| {
            source
                .names
                .in_space(space)
                .filter(move |it| source.shows(space, it))
        });
        self.own.names.in_space(space).chain(imported)
    }

    /// All the children of `parent` that are in scope under any qualifier.
    pub(super) fn children(&self, parent: &Parent) -> Vec<(Space, &'a Entry)> {
        let mut found = self.own.names.children(parent);
        for source in self.sources {
            found.extend(
                source
                    .names
                    .children(parent)
                    .into_iter()
                    .filter(|(space, entry)| source.shows(*space, entry)),
            );
        }
        found
    }

    /// Whether something unknown may go by this name, under any qualifier.
    pub(super) fn may_have(&self, space: Space, name: &str) -> bool {
        self.own.names.open
            || self.anywhere(space, name).any(Entry::is_unknown)
            || self
                .suppliers(None, name)
                .any(|(_, source)| source.may_supply(space, name))
    }
}
