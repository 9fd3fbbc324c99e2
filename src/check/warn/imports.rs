//! Imports that nothing uses, and items that do not mean what they seem to.

use super::{Warner, count_words, warning};
use crate::check::report::listed;
use crate::check::scope::{Lookup, ResolvedImport, Role, Scope, Target};
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Edit};
use crate::interface::Supply;
use crate::interface::{EntityId, Entry, ModuleId, Sort, Space};
use crate::libraries::{View, embedded};
use crate::source::Span;
use crate::syntax::ast::{Import, Item, ItemKind, Member, Name, is_constructor};
use crate::syntax::edit::{remove_items, remove_lines};
use rustc_hash::FxHashSet;

/// What the module takes from one import.
#[derive(Clone, Default)]
struct Usage<'a> {
    names: FxHashSet<&'a str>,
    /// The types and classes whose children are used.
    parents: FxHashSet<&'a str>,
    /// Whether a name that is not known may be from it.
    is_vague: bool,
    /// The names that it offers, and that another version of the libraries may have nowhere else.
    spare: FxHashSet<&'a str>,
}

/// The qualifier of a use, or `None` if any will do.
type Qualifier<'q> = Option<Option<&'q str>>;

struct Tally<'t, 'a> {
    scope: &'t Scope<'a>,
    usage: Vec<Usage<'a>>,
    seen: FxHashSet<(EntityId, Qualifier<'a>)>,
    /// The qualifiers of the unknown names so far.
    asked: FxHashSet<Qualifier<'a>>,
    /// The libraries of every release of GHC.
    any_release: &'t View,
}

impl<'a> Tally<'_, 'a> {
    /// Credits the import that GHC does: one with no list before one with, and otherwise the first.
    fn entity(
        &mut self,
        space: Space,
        name: &str,
        id: EntityId,
        qualifier: Qualifier<'a>,
        is_certain: bool,
    ) {
        if is_certain && !self.seen.insert((id, qualifier)) {
            return;
        }
        let answers = |(_, source): &(usize, &ResolvedImport<'_>)| {
            qualifier.is_none_or(|qualifier| source.answers_to(qualifier))
        };
        let offer = |(index, source): (usize, &'a ResolvedImport<'a>)| {
            Some((
                index,
                source,
                source.visible(space, name).find(|it| it.id == id)?,
            ))
        };
        let mut offers: Vec<(usize, &ResolvedImport<'_>, &Entry)> = self
            .scope
            .suppliers(qualifier.flatten(), name)
            .filter(answers)
            .filter_map(offer)
            .collect();
        offers.sort_by_key(|(_, source, _)| {
            (
                !source.hiding,
                !source.hiding && source.names_explicitly(space, name),
                source.import.is_some(),
            )
        });
        let winner = offers
            .iter()
            .position(|(.., entry)| !entry.optional)
            .filter(|_| is_certain)
            .unwrap_or(offers.len());
        for (rank, &(index, _, entry)) in offers.iter().enumerate() {
            let usage = &mut self.usage[index];
            if rank <= winner {
                usage.names.insert(&entry.name);
                usage
                    .parents
                    .extend(entry.parent.as_ref().map(|parent| &*parent.name));
            } else if offers[winner].1.module != offers[rank].1.module
                && let Supply::Module(other) = self.any_release.find(offers[winner].1.module, None)
                && other.exports().get(space, name).all(|entry| entry.optional)
            {
                usage.spare.extend(
                    [&*entry.name]
                        .into_iter()
                        .chain(entry.parent.as_ref().map(|parent| &*parent.name)),
                );
            }
        }
    }

    fn unknown(&mut self, space: Space, name: &'a str, qualifier: Qualifier<'a>) {
        // Blank imports may be left out of the suppliers, so the first unknown name under a qualifier asks them all.
        let sources: Vec<(usize, &ResolvedImport<'a>)> =
            match (self.asked.insert(qualifier), qualifier.flatten()) {
                (true, Some(alias)) => self.scope.with_alias(alias).collect(),
                (true, None) => self.scope.sources.iter().enumerate().collect(),
                (false, alias) => self.scope.suppliers(alias, name).collect(),
            };
        for (index, source) in sources
            .into_iter()
            .filter(|(_, it)| qualifier.is_none_or(|own| it.answers_to(own)))
        {
            let usage = &mut self.usage[index];
            let may_be = |space: Space| {
                source.may_supply(space, name) || source.visible(space, name).next().is_some()
            };
            // An unknown name in a type may be a promoted constructor.
            if may_be(space) || may_be(Space::Value) {
                usage.names.insert(name);
                usage.parents.extend(
                    source
                        .visible(space, name)
                        .filter_map(|entry| Some(&*entry.parent.as_ref()?.name)),
                );
                usage.is_vague |= source.open;
            }
        }
    }
}

impl<'a> Warner<'_, 'a> {
    pub(super) fn imports(&mut self) {
        let sources = self.scope.sources;
        sources
            .iter()
            .filter(|_| self.is_on(Warning::DodgyImports))
            .collect::<Vec<_>>()
            .into_iter()
            .for_each(|source| self.dodgy_items(source));
        if !self.is_on(Warning::UnusedImports) || !self.blind_spots().is_empty() {
            return;
        }
        let usage = self.usage();
        let stays = |(source, usage): &(&ResolvedImport<'_>, &Usage<'_>)| {
            !usage.names.is_empty() || source.import.is_none_or(|it| is_exempt(source, it))
        };
        let kept: FxHashSet<ModuleId> = sources
            .iter()
            .zip(&usage)
            .filter(stays)
            .flat_map(|(it, _)| it.interface.orphans())
            .copied()
            .collect();
        for (source, usage) in sources.iter().zip(&usage) {
            let Some(import) = source.import.filter(|import| !is_exempt(source, import)) else {
                continue;
            };
            let has_instances = source.is_unreadable
                || source.module == "Prelude"
                || source
                    .interface
                    .orphans()
                    .iter()
                    .any(|it| !kept.contains(it));
            let found = if usage.names.is_empty() {
                Some(self.unused_import(source, import, usage, has_instances))
            } else {
                self.unused_items(source, import, usage)
            };
            self.found.extend(found);
        }
    }

    fn usage(&self) -> Vec<Usage<'a>> {
        let (module, scope, any_release) =
            (self.module, self.scope, View::everything(embedded(None)));
        let usage = vec![Usage::default(); scope.sources.len()];
        let mut tally = Tally {
            scope,
            usage,
            seen: FxHashSet::default(),
            asked: FxHashSet::default(),
            any_release: &any_release,
        };
        for reference in (self.references)()
            .iter()
            .filter(|it| matches!(it.role, Role::Use | Role::Label | Role::Export))
        {
            let (qualifier, name) = module.split_name(reference.name);
            let qualifier = (!reference.is_indirect).then_some(qualifier);
            match reference.target {
                Target::Entity(space, entry) if !scope.owns(entry.id) => {
                    tally.entity(space, name, entry.id, qualifier, true)
                }
                Target::Unknown(space) => tally.unknown(space, name, qualifier),
                _ => {}
            }
        }
        self.implied_uses().into_iter().for_each(|entry| {
            tally.entity(
                Space::Value,
                &entry.name,
                entry.id,
                None,
                !entry.name.starts_with(['>', '=']),
            )
        });
        self.possible_uses()
            .into_iter()
            .for_each(|entry| tally.entity(Space::Value, &entry.name, entry.id, None, false));
        if let (Lookup::Found(main), "Main") = (scope.search(Space::Value, "main"), scope.home.name)
        {
            tally.entity(Space::Value, "main", main.id, Some(None), true);
        }
        let is_vague =
            |&index: &usize| scope.sources[index].open || !scope.sources[index].assumed.is_empty();
        let vague: Vec<usize> = (0..scope.sources.len()).filter(is_vague).collect();
        let mut listed = self.listed.iter().peekable();
        for item in module
            .header()
            .and_then(|header| header.exports)
            .into_iter()
            .flat_map(|items| module.nodes(items))
        {
            let alias = if let ItemKind::Module { name } = item.kind {
                Some(module.name(name))
            } else {
                None
            };
            let has_members = matches!(
                item.kind,
                ItemKind::Entity {
                    members: Some(_),
                    ..
                }
            );
            for export in std::iter::from_fn(|| listed.next_if(|export| export.item == item.span))
                .filter(|it| !scope.owns(it.id))
            {
                let is_child = has_members
                    && !matches!(item.kind, ItemKind::Entity { name, .. } if export.space == Space::Type && module.split_name(name).1 == &*export.name);
                let qualifiers = alias
                    .into_iter()
                    .flat_map(|alias| [Some(Some(alias)), Some(None)])
                    .chain(is_child.then_some(None));
                qualifiers.for_each(|qualifier| {
                    tally.entity(export.space, &export.name, export.id, qualifier, true)
                });
            }
            for &index in &vague {
                let (source, usage) = (&scope.sources[index], &mut tally.usage[index]);
                if alias.is_some() || has_members && source.open {
                    usage
                        .names
                        .extend(source.assumed.iter().map(|&(_, name)| name).chain([""]));
                    usage.is_vague = true;
                }
            }
        }
        // A `..` for an unknown constructor may stand for any field.
        let is_blind = self.resolved.incomplete && !self.is_whole
            || !self.resolved.unsure_wildcards.is_empty();
        tally
            .usage
            .iter_mut()
            .for_each(|usage| usage.is_vague |= is_blind);
        tally.usage
    }

    /// Whether a branch of CPP that is not taken may need something of these names.
    fn may_be_needed(&self, import: &Import, names: Option<&[&str]>) -> bool {
        let is_named =
            |name: &&str| count_words(self.text, name) > count_words(self.text(import.span), name);
        self.has_conditionals(Span::of(0..self.text.len()))
            && names.is_none_or(|names| names.iter().any(is_named))
    }

    fn unused_import(
        &self,
        source: &ResolvedImport<'a>,
        import: &Import,
        usage: &Usage<'a>,
        has_instances: bool,
    ) -> Diagnostic {
        let name = quoted(source.module);
        let found = warning(
            Warning::UnusedImports,
            import.span,
            format!("the import of {name} is not needed"),
        );
        let (module, head) = (self.module, import.alias.unwrap_or(import.module).span.end);
        if !self.text(import.span).starts_with("import") || self.has_conditionals(import.span) {
            return found;
        }
        let items = import
            .items
            .filter(|_| !import.hiding)
            .map(|items| module.nodes(items).map(|item| self.item_names(item)));
        let names: Option<Vec<&str>> =
            items.and_then(|items| Some(items.collect::<Option<Vec<_>>>()?.concat()));
        let names = names.or_else(|| import.qualified.then(|| vec![source.alias]));
        let is_safe = usage.spare.is_empty() && !self.may_be_needed(import, names.as_deref());
        let is_exported = |item: &Item| matches!(item.kind, ItemKind::Module { name } if module.name(name) == source.alias);
        if has_instances
            || module
                .header()
                .and_then(|it| it.exports)
                .is_some_and(|items| module.nodes(items).any(is_exported))
        {
            let start = if import.items.is_none() {
                import.span.end
            } else if import.qualified_after && import.alias.is_none() {
                head + self
                    .text(Span::new(head, import.span.end))
                    .find("qualified")
                    .map_or(0, |at| (at + "qualified".len()) as u32)
            } else {
                head
            };
            return found
                .fix(
                    "import only its instances, with `()`",
                    [Edit::new(Span::new(start, import.span.end), " ()")],
                )
                .safe(is_safe);
        }
        found
            .fix("remove the import", [remove_lines(self.text, import.span)])
            .safe(is_safe)
    }

    /// The names that an item imports, if it lists them all.
    fn item_names(&self, item: &Item) -> Option<Vec<&'a str>> {
        let ItemKind::Entity { name, members, .. } = item.kind else {
            return None;
        };
        let members = members
            .into_iter()
            .flat_map(|members| self.module.nodes(members))
            .map(|member| member.name);
        [Some(name)]
            .into_iter()
            .chain(members)
            .map(|name| name.map(|name| self.module.name(name)))
            .collect()
    }

    fn unused_items(
        &self,
        source: &ResolvedImport<'a>,
        import: &Import,
        usage: &Usage<'a>,
    ) -> Option<Diagnostic> {
        let (module, comments) = (self.module, self.parsed.comments());
        let items: Vec<&Item> = module
            .nodes(import.items.filter(|_| !import.hiding)?)
            .collect();
        let is_used = |name: Name| usage.names.contains(module.name(name));
        let (mut unused, mut is_removed, mut edits, mut has_children) =
            (Vec::<Name>::new(), Vec::new(), Vec::new(), false);
        for item in &items {
            let ItemKind::Entity { name, members, .. } = item.kind else {
                return None;
            };
            let members: Vec<&Member> = members
                .into_iter()
                .flat_map(|members| module.nodes(members))
                .collect();
            let is_idle = |member: &&Member| match member.name {
                _ if usage.is_vague
                    && member
                        .name
                        .is_none_or(|it| !is_constructor(module.name(it))) =>
                {
                    false
                }
                Some(name) => !is_used(name),
                None => !usage.parents.contains(module.name(name)),
            };
            let idle: Vec<bool> = members.iter().map(is_idle).collect();
            let is_whole = !is_used(name) && !idle.contains(&false) && module.name(name) != "~";
            unused.extend(is_whole.then_some(name));
            unused.extend(
                members
                    .iter()
                    .zip(&idle)
                    .filter(|(_, idle)| **idle)
                    .filter_map(|(member, _)| member.name),
            );
            is_removed.push(is_whole);
            has_children |= is_whole && members.iter().any(|member| member.name.is_none());
            if !is_whole && members.iter().all(|member| member.name.is_some()) {
                edits.extend(remove_items(
                    self.text,
                    &Vec::from_iter(members.iter().map(|it| it.span)),
                    &idle,
                    comments,
                ));
            }
        }
        let spans: Vec<Span> = items.iter().map(|item| item.span).collect();
        let mut names: Vec<&str> = unused.iter().map(|&name| module.name(name)).collect();
        names.dedup();
        let first = unused.first()?.span;
        let only = spans
            .iter()
            .zip(&is_removed)
            .find(|(span, removed)| names.len() == 1 && **removed && span.contains(first));
        let (all, verb) = (
            listed(&Vec::from_iter(names.iter().map(|name| quoted(name)))),
            if names.len() == 1 { "is" } else { "are" },
        );
        let message = format!(
            "{all} {verb} not needed in the import of {}",
            quoted(source.module)
        );
        let mut found = warning(
            Warning::UnusedImports,
            only.map_or(import.span, |(span, _)| *span),
            message,
        );
        if only.is_none() {
            found = unused
                .iter()
                .fold(found, |found, name| found.label(name.span, ""));
        }
        if unused.iter().any(|&name| !self.is_written(name)) || self.has_conditionals(import.span) {
            return Some(found);
        }
        edits.extend(remove_items(self.text, &spans, &is_removed, comments));
        edits.sort_by_key(|edit| edit.span);
        let is_safe = names.iter().all(|name| !usage.spare.contains(name))
            && !self.may_be_needed(import, (!has_children).then_some(&names[..]));
        Some(
            found
                .fix(
                    if names.len() == 1 {
                        "remove it"
                    } else {
                        "remove them"
                    },
                    edits,
                )
                .safe(is_safe),
        )
    }

    fn dodgy_items(&mut self, source: &ResolvedImport<'a>) {
        let module = self.module;
        for item in source
            .import
            .and_then(|it| it.items)
            .filter(|_| !source.names.open)
            .into_iter()
            .flat_map(|items| module.nodes(items))
        {
            let ItemKind::Entity { name, members, .. } = item.kind else {
                continue;
            };
            let (text, home) = (module.name(name), quoted(source.module));
            let is_childless = |entry: &Entry| {
                !entry.partial
                    && entry.sort != Sort::Unknown
                    && source.names.children(&entry.as_parent()).is_empty()
            };
            if source.hiding
                && [Space::Type, Space::Value]
                    .iter()
                    .all(|&space| !source.names.contains(space, text))
            {
                self.warn(
                    Warning::DodgyImports,
                    item.span,
                    format!("{} is hidden, but {home} does not export it", quoted(text)),
                );
            } else if !source.hiding
                && members.is_some_and(|it| module.nodes(it).any(|it| it.name.is_none()))
                && source.names.get(Space::Type, text).any(is_childless)
            {
                self.warn(
                    Warning::DodgyImports,
                    item.span,
                    format!(
                        "{home} exports no constructors or methods of {}, so `(..)` adds nothing",
                        quoted(text)
                    ),
                );
            }
        }
    }
}

/// An import of only the instances, or one that hides some of the Prelude, has a use even if it supplies no name.
fn is_exempt(source: &ResolvedImport<'_>, import: &Import) -> bool {
    import.items.is_some_and(|items| {
        if import.hiding {
            source.module == "Prelude" && !items.is_empty()
        } else {
            items.is_empty()
        }
    })
}
