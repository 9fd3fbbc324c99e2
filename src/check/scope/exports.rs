//! What a module's export list names.

use super::imports::item_space;
use super::{Lookup, Scope};
use crate::check::report::Report;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::{CONFLICTING_EXPORTS, NOT_IN_SCOPE};
use crate::diagnostic::words::quoted;
use crate::interface::{Definition, EntityId, Entry, Field, Names, Parent, Sort, Space};
use crate::source::Span;
use crate::source::limits;
use crate::source::{Change, Release};
use crate::syntax::ast::{DeclKind, ItemKind, List, Member, Name, Namespace, split_qualifier};
use crate::syntax::extensions::Extension;

/// An entity, and the item of the export list that names it.
pub(crate) struct Export {
    pub(crate) item: Span,
    pub(crate) space: Space,
    pub(crate) name: std::sync::Arc<str>,
    pub(crate) id: EntityId,
}

struct Exporter<'s, 'a> {
    scope: &'s Scope<'a>,
    report: &'s mut Report,
    names: Names,
    /// The item being read.
    item: Span,
    listed: Vec<Export>,
}

/// With the exports comes what each item of the list stands for.
pub(crate) fn exports(scope: &Scope, report: &mut Report) -> (Names, Vec<Export>) {
    let module = scope.module;
    let items = module.header().and_then(|header| header.exports);
    let names = Names::with_capacity(items.map_or(module.declarations().len(), List::len));
    let mut exporter = Exporter {
        scope,
        report,
        names,
        item: Span::default(),
        listed: Vec::new(),
    };
    match items {
        None => exporter.own(),
        Some(items) => {
            for item in module.nodes(items) {
                exporter.item = item.span;
                match item.kind {
                    ItemKind::Entity {
                        namespace: Some(Namespace::Default),
                        ..
                    } => {}
                    ItemKind::Entity {
                        namespace,
                        name,
                        members,
                    } => exporter.entity(namespace, name, members),
                    ItemKind::Module { name } => exporter.module(name),
                }
            }
        }
    }
    // A broken declaration may have been meant to give any type more constructors or methods.
    if module
        .nodes(module.declarations())
        .any(|decl| matches!(decl.kind, DeclKind::Error { .. }))
    {
        exporter.names.open = true;
        for (_, entry) in exporter.names.iter_mut() {
            entry.partial = true;
        }
    }
    super::guessed::add_exports(scope, &mut exporter.names);
    (exporter.names, exporter.listed)
}

fn unknown(name: &str, parent: Option<&Parent>) -> Entry {
    Entry::unknown(split_qualifier(name).1, parent.cloned())
}

/// The child of an unknown type was found by that type's name alone, and may be a namesake's.
fn child_of(parent: &Parent, entry: &Entry) -> Entry {
    match &entry.parent {
        Some(own) if parent.is_unknown() && !own.is_unknown() => unknown(&entry.name, Some(parent)),
        _ => entry.clone(),
    }
}

impl<'a> Exporter<'_, 'a> {
    fn add(&mut self, space: Space, entry: Entry) {
        self.listed.extend((self.item.end > 0).then(|| Export {
            item: self.item,
            space,
            name: entry.name.clone(),
            id: entry.id,
        }));
        let certain = |entry: &Entry| !entry.optional && !entry.is_unknown();
        let shares_fields = self
            .scope
            .module
            .has_extension(Extension::DuplicateRecordFields);
        let is_lenient = !self.scope.home.version.lacks(Change::SharedFieldsInExports);
        let may_share = |other: &Entry| match (other.sort, entry.sort) {
            // Two from one module were declared under DuplicateRecordFields.
            (Sort::Field { .. }, Sort::Field { .. }) => {
                shares_fields || is_lenient && other.id.module == entry.id.module
            }
            (Sort::Field { selector }, _) | (_, Sort::Field { selector }) => {
                shares_fields || !selector
            }
            _ => false,
        };
        let clashes = |other: &Entry| {
            other.id != entry.id && certain(other) && certain(&entry) && !may_share(other)
        };
        if self.names.samples(space, &entry.name).any(clashes) {
            let message = format!(
                "two different things are exported as {}",
                quoted(&entry.name)
            );
            let error = Diagnostic::error(CONFLICTING_EXPORTS, self.item, message)
                .caption("this exports the second");
            if self
                .report
                .errors
                .last()
                .is_none_or(|last| last.span != self.item)
            {
                self.report.error(error);
            }
            return;
        }
        self.names.insert(space, entry);
    }

    fn own(&mut self) {
        let own = self.scope.own;
        self.names.open |= own.names.open;
        for (space, entry) in own.names.iter() {
            self.add(space, entry.clone());
        }
        // The constructors of a data instance take their family with them.
        for family in &own.families {
            if !self.names.contains(Space::Type, &family.name) {
                self.names.insert(Space::Type, family.clone());
            }
        }
    }

    fn entity(&mut self, namespace: Option<Namespace>, name: Name, members: Option<List<Member>>) {
        let scope = self.scope;
        let text = self.scope.module.name(name);
        let space = if members.is_some() {
            Space::Type
        } else {
            item_space(namespace, text)
        };
        let found = match scope.lookup(space, text) {
            Lookup::Missing if space == Space::Value => scope.lookup_field(text),
            Lookup::Missing if split_qualifier(text).1 == "~" => return,
            found => found,
        };
        let Lookup::Found(entry) = found else {
            scope.explain(found, space, name, std::iter::empty(), self.report);
            let candidates = scope.candidates(space, text).0;
            // Of several, the module's own value is the one that was meant. Were it unknown, an
            // importer that has another of the name, as from the Prelude, would take it for that.
            let mut own = candidates.iter().filter(|it| scope.owns(it.entry.id));
            if let (Space::Value, Some(only), None) = (space, own.next(), own.next()) {
                return self.add(space, only.entry.clone());
            }
            // If it is one of several fields, it may be imported as part of the type of any.
            for candidate in candidates {
                self.add(space, unknown(text, candidate.entry.parent.as_ref()));
            }
            let entry = unknown(text, None);
            self.members(&entry.as_parent(), true, members);
            return self.add(space, entry);
        };
        let own = scope.owns(entry.id);
        // Children that are only in scope through an import that cannot be read are exported too.
        let hidden = entry.partial
            || !own
                && scope
                    .sources
                    .iter()
                    .any(|source| source.open || !source.assumed.is_empty());
        self.members(&entry.as_parent(), hidden, members);
        self.add(
            space,
            Entry {
                partial: hidden,
                ..entry.clone()
            },
        );
    }

    fn members(&mut self, parent: &Parent, partial: bool, members: Option<List<Member>>) {
        let scope = self.scope;
        for member in members
            .into_iter()
            .flat_map(|members| scope.module.nodes(members))
        {
            let Some(name) = member.name else {
                self.names.open |= partial;
                for (space, entry) in scope.children(parent) {
                    self.add(space, child_of(parent, entry));
                }
                continue;
            };
            let text = scope.module.name(name);
            let base = scope.module.split_name(name).1;
            let spaces = if member.namespace == Some(Namespace::Type) {
                // GHC lets `type` stand before a constructor here too.
                &[Space::Type, Space::Value]
            } else {
                &[Space::Value, Space::Type]
            };
            if let Some((space, entry)) = spaces
                .iter()
                .find_map(|&space| Some((space, scope.child(parent, space, base)?)))
            {
                self.add(space, child_of(parent, entry));
                continue;
            }
            // A pattern synonym, or a field of one, may be bundled with any type.
            let is_synonym = |entry: &&Entry| {
                entry.sort == Sort::PatternSynonym
                    || entry.is_field() && !scope.is_field_of_data(entry.id)
            };
            if let Some(entry) = scope.anywhere(Space::Value, base).find(is_synonym) {
                self.add(
                    Space::Value,
                    Entry {
                        parent: Some(parent.clone()),
                        ..entry.clone()
                    },
                );
                continue;
            }
            if partial || scope.may_have(Space::Value, base) {
                self.report
                    .gap(scope.why_unknown(Space::Value, base), name.span);
            } else {
                let message = format!(
                    "{} has no constructor, field or method {}",
                    quoted(&parent.name),
                    quoted(text)
                );
                self.report
                    .error(Diagnostic::error(NOT_IN_SCOPE, name.span, message));
            }
            for &space in spaces.iter() {
                self.add(space, unknown(base, Some(parent)));
            }
        }
    }

    /// In a chain of modules that each export the one before, the exports grow with the square of its length.
    /// Past the limit, what is passed on is unknown.
    fn can_afford(&mut self, names: &Names, place: Span) -> bool {
        let copied = names.copied + names.iter().count();
        self.names.copied = self.names.copied.max(copied);
        let is_within = copied <= limits::COPIED_EXPORTS;
        if !is_within {
            self.names.open = true;
            self.report.feature("re-exports past the limit", place);
        }
        is_within
    }

    /// `module M` exports what is in scope both as `x` and as `M.x`.
    fn module(&mut self, name: Name) {
        let scope = self.scope;
        let alias = self.scope.module.name(name);
        let mut known = alias == scope.home.name;
        if known {
            self.own();
        }
        for (_, source) in scope.with_alias(alias) {
            known = true;
            self.names.open |= source.open;
            if !self.can_afford(source.names, name.span) {
                continue;
            }
            for &(space, name) in &source.assumed {
                self.add(space, unknown(name, None));
            }
            for (space, entry) in source
                .names
                .iter()
                .filter(|(space, entry)| source.shows(*space, entry))
            {
                if !source.qualified {
                    self.add(space, entry.clone());
                    continue;
                }
                let (candidates, maybe) = scope.candidates(space, &entry.name);
                if candidates
                    .iter()
                    .any(|candidate| candidate.entry.id == entry.id)
                {
                    self.add(space, entry.clone());
                } else if maybe || entry.is_unknown() && !candidates.is_empty() {
                    self.add(space, unknown(&entry.name, entry.parent.as_ref()));
                }
            }
        }
        if !known && !scope.own.names.open {
            let message = format!("the module {} is exported, but not imported", quoted(alias));
            self.report
                .error(Diagnostic::error(NOT_IN_SCOPE, name.span, message));
        }
        self.names.open |= !known;
    }
}

impl Scope<'_> {
    /// Whether a field belongs to a data type, rather than to a pattern synonym.
    fn is_field_of_data(&self, field: EntityId) -> bool {
        let world = self.home.world;
        match world.entity(field).map(|entity| &entity.definition) {
            Some(Definition::Field(Field { constructors, .. })) => constructors.iter().any(|&id| {
                world
                    .entity(id)
                    .is_some_and(|owner| matches!(owner.definition, Definition::Constructor(_)))
            }),
            _ => self
                .own
                .names
                .in_space(Space::Value)
                .any(|entry| entry.id == field && entry.parent.is_some()),
        }
    }
}
