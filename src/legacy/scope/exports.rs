//! What a module's export list names.

use super::imports::item_space;
use super::{Lookup, Scope};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::{CONFLICTING_EXPORTS, NOT_IN_SCOPE};
use crate::diagnostic::words::quoted;
use crate::legacy::interface::{Entity, Entry, Names, Sort, Space};
use crate::legacy::report::Report;
use crate::source::Span;
use crate::syntax::ast::{DeclKind, ItemKind, List, Member, Name, Namespace, split_qualifier};
use std::sync::Arc;

struct Exporter<'s, 'a> {
    scope: &'s Scope<'a>,
    report: &'s mut Report,
    names: Names,
    /// The item being read.
    item: Span,
}

pub(crate) fn exports(scope: &Scope, report: &mut Report) -> Names {
    let module = scope.module;
    let items = module.header().and_then(|header| header.exports);
    let names = Names::for_about(items.map_or(module.declarations().len(), List::len));
    let mut exporter = Exporter { scope, report, names, item: Span::default() };
    match items {
        None => exporter.own(),
        Some(items) => {
            for item in module.nodes(items) {
                exporter.item = item.span;
                match item.kind {
                    ItemKind::Entity { namespace: Some(Namespace::Default), .. } => {}
                    ItemKind::Entity { namespace, name, members } => exporter.entity(namespace, name, members),
                    ItemKind::Module { name } => exporter.module(name),
                }
            }
        }
    }
    // A broken declaration may have been meant to give any type more constructors or methods.
    if module.nodes(module.declarations()).any(|decl| matches!(decl.kind, DeclKind::Error { .. })) {
        exporter.names.open = true;
        exporter.names.iter_mut().for_each(|entry| entry.partial = true);
    }
    exporter.names
}

fn unknown(name: &str, parent: Option<&Arc<Entity>>) -> Entry {
    Entry::new(Entity::homeless(split_qualifier(name).1, Sort::Unknown), parent)
}

impl<'a> Exporter<'_, 'a> {
    fn add(&mut self, space: Space, entry: Entry) {
        let certain = |entry: &Entry| !entry.optional && !entry.entity.is_unknown() && !entry.entity.is_field();
        let clashes = |other: &&Entry| other.entity.key != entry.entity.key && certain(other) && certain(&entry);
        if self.names.get(space, &entry.entity.name).iter().any(|other| clashes(&other)) {
            let message = format!("two different things are exported as {}", quoted(&entry.entity.name));
            let error = Diagnostic::error(CONFLICTING_EXPORTS, self.item, message).caption("this exports the second");
            if self.report.errors.last().is_none_or(|last| last.span != self.item) {
                self.report.error(error);
            }
            return;
        }
        self.names.insert(space, entry);
    }

    fn own(&mut self) {
        self.names.open |= self.scope.own.open;
        for space in [Space::Value, Space::Type] {
            self.scope.own.iter(space).for_each(|entry| self.add(space, entry.clone()));
        }
        // The constructors of a data instance take their family with them.
        let families = self.scope.own.iter(Space::Value).filter_map(|entry| entry.parent.as_ref());
        for family in families.filter(|parent| parent.is_unknown()) {
            if self.names.get(Space::Type, &family.name).is_empty() {
                self.names.insert(Space::Type, unknown(&family.name, None));
            }
        }
    }

    fn entity(&mut self, namespace: Option<Namespace>, name: Name, members: Option<List<Member>>) {
        let (scope, text) = (self.scope, self.scope.module.name(name));
        let space = if members.is_some() { Space::Type } else { item_space(namespace, text) };
        let found = match scope.lookup(space, text) {
            Lookup::Missing if space == Space::Value => scope.lookup_field(text),
            Lookup::Missing if split_qualifier(text).1 == "~" => Lookup::Unknown,
            found => found,
        };
        let Lookup::Found(entry) = found else {
            scope.explain(found, space, name, std::iter::empty(), self.report);
            // If it is one of several fields, it may be imported as part of the type of any.
            for candidate in scope.candidates(space, text).0 {
                self.add(space, unknown(text, candidate.entry.parent.as_ref()));
            }
            let entry = unknown(text, None);
            self.members(&entry.entity, true, members);
            return self.add(space, entry);
        };
        let own = scope.owns(&entry.entity);
        // Children that are only in scope through an import that cannot be read are exported too.
        let hidden =
            entry.partial || !own && scope.sources.iter().any(|source| source.open || !source.assumed.is_empty());
        self.members(&entry.entity, hidden, members);
        self.add(space, Entry { partial: hidden, ..entry.clone() });
    }

    fn members(&mut self, parent: &Arc<Entity>, partial: bool, members: Option<List<Member>>) {
        let scope = self.scope;
        for member in members.into_iter().flat_map(|members| scope.module.nodes(members)) {
            let Some(name) = member.name else {
                self.names.open |= partial;
                scope.children(parent).for_each(|(space, entry)| self.add(space, entry.clone()));
                continue;
            };
            let (text, base) = (scope.module.name(name), scope.module.split_name(name).1);
            let spaces = if member.namespace == Some(Namespace::Type) {
                &[Space::Type][..]
            } else {
                &[Space::Value, Space::Type]
            };
            if let Some((space, entry)) =
                spaces.iter().find_map(|&space| Some((space, scope.child(parent, space, base)?)))
            {
                self.add(space, entry.clone());
                continue;
            }
            // A pattern synonym may be bundled with any type.
            let bundled = match scope.lookup(Space::Value, text) {
                Lookup::Found(entry) if matches!(entry.entity.sort, Sort::Opaque) => Some(entry),
                _ => None,
            };
            if let Some(entry) = bundled {
                self.add(Space::Value, Entry { parent: Some(parent.clone()), ..entry.clone() });
                continue;
            }
            let opaque = |entry: &Entry| matches!(entry.entity.sort, Sort::Opaque);
            let qualified = scope.sources.iter().any(|source| source.visible(Space::Value, base).any(opaque));
            if !partial && !qualified && !scope.may_have(Space::Value, base) {
                let message = format!("{} has no constructor, field or method {}", quoted(&parent.name), quoted(text));
                self.report.error(Diagnostic::error(NOT_IN_SCOPE, name.span, message));
            }
            spaces.iter().for_each(|&space| self.add(space, unknown(base, Some(parent))));
        }
    }

    /// `module M` exports what is in scope both as `x` and as `M.x`.
    fn module(&mut self, name: Name) {
        let (scope, alias) = (self.scope, self.scope.module.name(name));
        let mut known = *alias == *scope.home.name;
        if known {
            self.own();
        }
        for source in scope.sources.iter().filter(|source| source.alias == alias) {
            known = true;
            self.names.open |= source.open;
            source.assumed.iter().for_each(|&(space, name)| self.add(space, unknown(name, None)));
            for space in [Space::Value, Space::Type] {
                for entry in source.interface.names.iter(space).filter(|entry| source.shows(space, entry)) {
                    if !source.qualified {
                        self.add(space, entry.clone());
                        continue;
                    }
                    let (candidates, maybe) = scope.candidates(space, &entry.entity.name);
                    if candidates.iter().any(|candidate| candidate.entry.entity.key == entry.entity.key) {
                        self.add(space, entry.clone());
                    } else if maybe || entry.entity.is_unknown() && !candidates.is_empty() {
                        self.add(space, unknown(&entry.entity.name, entry.parent.as_ref()));
                    }
                }
            }
        }
        if !known && !scope.own.open {
            let message = format!("the module {} is exported, but not imported", quoted(alias));
            self.report.error(Diagnostic::error(NOT_IN_SCOPE, name.span, message));
        }
        self.names.open |= !known;
    }
}
