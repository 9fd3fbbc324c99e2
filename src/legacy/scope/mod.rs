//! What each name means.

mod declare;
mod exports;
mod imports;
mod resolve;
mod slips;
mod suggest;

pub(super) use declare::{ConstructorParts, declare, duplicate};
pub(super) use exports::exports;
pub(super) use imports::{Source, sources};
pub(super) use resolve::{Binding, Group, Meaning, Resolved, VariableId, arity, resolve};
pub(super) use suggest::nearest;

use super::interface::{Entity, Entry, Home, Names, Sort, Space};
use crate::source::Span;
use crate::syntax::ast::{Module, split_qualifier};
use crate::syntax::extensions::Extension;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::{Cell, RefCell};

/// What a top-level name turns out to be.
#[derive(Clone, Copy, Debug)]
pub(super) enum Lookup<'a> {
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
    source: Option<&'a Source<'a>>,
}

/// The top-level names of a module. Imports are searched when a name is first used, and never copied.
pub(super) struct Scope<'a> {
    pub(super) module: &'a Module,
    pub(super) text: &'a str,
    pub(super) home: &'a Home,
    pub(super) own: &'a Names,
    pub(super) sources: &'a [Source<'a>],
    found: RefCell<FxHashMap<(Space, &'a str), Lookup<'a>>>,
    /// The names that an error has been given for.
    reported: RefCell<FxHashSet<(Space, &'a str)>>,
    /// The text that the last slip of syntax has made nonsense of.
    spoiled: Cell<Span>,
}

impl<'a> Scope<'a> {
    pub(super) fn new(
        module: &'a Module,
        text: &'a str,
        home: &'a Home,
        own: &'a Names,
        sources: &'a [Source<'a>],
    ) -> Scope<'a> {
        Scope {
            module,
            text,
            home,
            own,
            sources,
            found: RefCell::default(),
            reported: RefCell::default(),
            spoiled: Cell::default(),
        }
    }

    /// What a name, qualified or not, means in an expression, a pattern or a type.
    pub(super) fn lookup(&self, space: Space, name: &'a str) -> Lookup<'a> {
        let usable = |entity: &Entity| !matches!(entity.sort, Sort::Field { selector: false, .. });
        *self.found.borrow_mut().entry((space, name)).or_insert_with(|| self.choose(space, name, usable))
    }

    /// What a name means in a record update.
    pub(super) fn lookup_field(&self, name: &str) -> Lookup<'a> {
        match self.choose(Space::Value, name, |entity| entity.is_field() || matches!(entity.sort, Sort::Opaque)) {
            // The other fields of the update may tell which is meant.
            Lookup::Ambiguous if self.module.has_extension(Extension::DisambiguateRecordFields) => Lookup::Unknown,
            found => found,
        }
    }

    fn choose(&self, space: Space, name: &str, usable: impl Fn(&Entity) -> bool) -> Lookup<'a> {
        let (mut candidates, maybe) = self.candidates(space, name);
        candidates.retain(|candidate| usable(&candidate.entry.entity));
        if candidates.iter().any(|candidate| !candidate.entry.optional) {
            candidates.retain(|candidate| !candidate.entry.optional);
        }
        let shared_fields = self.module.has_extension(Extension::DuplicateRecordFields);
        let doubtful =
            |candidate: &Candidate| candidate.entry.optional || shared_fields && candidate.entry.entity.is_field();
        // A splice hides what follows it from what precedes it, so a clash with an own name may not be one.
        let staged = self.own.open && candidates.iter().any(|candidate| candidate.source.is_none());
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
    fn candidates(&self, space: Space, name: &str) -> (Vec<Candidate<'a>>, bool) {
        let (qualifier, base) = split_qualifier(name);
        let (mut candidates, mut maybe): (Vec<Candidate>, bool) = (Vec::new(), false);
        if qualifier.is_none_or(|qualifier| *qualifier == *self.home.name) {
            let entries = self.own.get(space, base);
            if !entries.is_empty() && entries.iter().all(|entry| entry.entity.is_unknown()) {
                return (candidates, true);
            }
            candidates.extend(entries.iter().map(|entry| Candidate { entry, source: None }));
            maybe = self.own.open;
        }
        for source in self.sources.iter().filter(|source| source.answers_to(qualifier)) {
            maybe |= source.may_supply(space, base);
            for entry in source.visible(space, base) {
                let candidate = Candidate { entry, source: Some(source) };
                match candidates.iter_mut().find(|other| other.entry.entity.key == entry.entity.key) {
                    Some(other) if other.entry.optional => *other = candidate,
                    Some(_) => {}
                    None => candidates.push(candidate),
                }
            }
        }
        let all = candidates.len();
        candidates.retain(|candidate| !candidate.entry.entity.is_unknown());
        maybe |= candidates.len() < all;
        (candidates, maybe)
    }

    /// Whether this module declares an entity.
    pub(super) fn owns(&self, entity: &Entity) -> bool {
        let mut entries = [Space::Value, Space::Type].into_iter().flat_map(|space| self.own.get(space, &entity.name));
        entity.home == *self.home && entries.any(|entry| entry.entity.address() == entity.address())
    }

    /// Whether a name looks like a macro, which the build may define in a way that is not seen here.
    fn may_be_macro(&self, name: &str) -> bool {
        let shouting = name.len() > 2 && !name.contains(char::is_lowercase) && name.contains(char::is_uppercase);
        self.module.has_extension(Extension::CPP)
            && (shouting || ["__", "VERSION_"].iter().any(|start| name.starts_with(start)))
    }

    /// The module's own entity of this name.
    pub(super) fn declared(&self, space: Space, name: &str) -> Option<&'a Entry> {
        self.own.get(space, name).first()
    }

    /// The method, constructor or field of `parent` with this name, if it is in scope under any qualifier.
    pub(super) fn child(&self, parent: &Entity, space: Space, name: &str) -> Option<&'a Entry> {
        let imported = self.sources.iter().flat_map(|source| source.visible(space, name));
        self.own.get(space, name).iter().chain(imported).find(|entry| entry.is_child_of(parent))
    }

    /// All the children of `parent` that are in scope under any qualifier.
    pub(super) fn children<'p>(&self, parent: &'p Entity) -> impl Iterator<Item = (Space, &'p Entry)> + use<'a, 'p>
    where
        'a: 'p,
    {
        let imported = self.sources.iter().flat_map(move |source| {
            source.interface.names.children(parent).filter(|(space, entry)| source.shows(*space, entry))
        });
        self.own.children(parent).chain(imported)
    }

    /// Whether something unknown may go by this name, under any qualifier.
    pub(super) fn may_have(&self, space: Space, name: &str) -> bool {
        let unknown = |entry: &Entry| entry.entity.is_unknown();
        self.own.open
            || self.own.get(space, name).iter().any(unknown)
            || self
                .sources
                .iter()
                .any(|source| source.may_supply(space, name) || source.visible(space, name).any(unknown))
    }
}
