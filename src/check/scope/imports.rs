//! What each import brings into scope.

use super::{Supplied, nearest};
use crate::check::report::{Gap, Report};
use crate::diagnostic::codes::check::NOT_EXPORTED;
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Edit};
use crate::interface::EntityId;
use crate::interface::{Entry, Interface, NameBits, Names, Space};
use crate::source::Span;
use crate::source::limits;
use crate::syntax::ast::{Import, ItemKind, List, Member, Module, Name, Namespace, is_constructor};
use rustc_hash::FxHashSet;

/// One import, with the interface of its module.
pub(crate) struct ResolvedImport<'a> {
    pub(crate) module: &'a str,
    /// The qualifier of its names.
    pub(crate) alias: &'a str,
    pub(crate) qualified: bool,
    pub(crate) interface: &'a dyn Interface,
    pub(crate) names: &'a Names,
    pub(crate) is_unreadable: bool,
    /// `None` for the implicit import of the Prelude.
    pub(crate) import: Option<&'a Import>,
    /// Whether the listed names are the ones left out. An import with no list hides nothing.
    pub(crate) hiding: bool,
    listed: FxHashSet<(Space, &'a str)>,
    /// The types listed as `T(..)`.
    parents: FxHashSet<&'a str>,
    /// Each `T(x)`.
    members: FxHashSet<(&'a str, &'a str)>,
    /// Listed names that the interface does not have.
    pub(crate) assumed: FxHashSet<(Space, &'a str)>,
    /// Whether it may supply names that it neither lists nor is known to have.
    pub(crate) open: bool,
}

/// The imports of a module, with the implicit one.
pub(crate) fn sources<'a>(
    module: &'a Module,
    supplied: &'a Supplied<'a>,
    report: &mut Report,
) -> Vec<ResolvedImport<'a>> {
    let mut sources = Vec::new();
    let imports = module.nodes(module.imports()).map(Some).chain([None]);
    for (import, (imported, &is_unreadable)) in
        imports.zip(supplied.modules.iter().zip(&supplied.unreadable))
    {
        let mut source = ResolvedImport::whole(
            import.map_or("Prelude", |it| module.name(it.module)),
            imported.interface(),
        );
        (source.import, source.is_unreadable) = (import, is_unreadable);
        if let Some(import) = import {
            source.alias = module.name(import.alias.unwrap_or(import.module));
            source.qualified = import.qualified;
        }
        if let Some((import, items)) = import.zip(import.and_then(|import| import.items)) {
            source.hiding = import.hiding;
            source.open &= import.hiding;
            for item in module.nodes(items) {
                if let ItemKind::Entity {
                    namespace,
                    name,
                    members,
                } = item.kind
                {
                    source.list(module, namespace, name, members, report);
                }
            }
        }
        sources.push(source);
    }
    sources
}

/// The namespace of a name in an import or export list.
pub(crate) fn item_space(namespace: Option<Namespace>, name: &str) -> Space {
    match namespace {
        Some(Namespace::Type) => Space::Type,
        None if is_constructor(name) => Space::Type,
        _ => Space::Value,
    }
}

impl<'a> ResolvedImport<'a> {
    fn whole(module: &'a str, interface: &'a dyn Interface) -> ResolvedImport<'a> {
        let (listed, parents, members, assumed) = Default::default();
        let alias = module;
        let names = interface.exports();
        ResolvedImport {
            module,
            alias,
            qualified: false,
            interface,
            names,
            is_unreadable: false,
            import: None,
            hiding: true,
            listed,
            parents,
            members,
            assumed,
            open: names.open,
        }
    }

    fn list(
        &mut self,
        module: &'a Module,
        namespace: Option<Namespace>,
        item: Name,
        members: Option<List<Member>>,
        report: &mut Report,
    ) {
        let name = module.name(item);
        let space = if members.is_some() {
            Space::Type
        } else {
            item_space(namespace, name)
        };
        self.listed.insert((space, name));
        // `hiding (C)` hides a constructor as well as a type.
        if self.hiding && namespace.is_none() && members.is_none() {
            self.listed.insert((Space::Value, name));
        }
        let names = self.names;
        let is_missing = !names.contains(space, name);
        if is_missing && !self.hiding && name != "~" {
            self.assumed.insert((space, name));
            match names.open {
                true => report.gap(self.gap(name), item.span),
                false => report.error(self.not_exported(
                    space,
                    name,
                    item.span,
                    report.errors.len() < limits::ERRORS_SHOWN,
                )),
            }
        }
        let partial = is_missing || names.get(space, name).any(|entry| entry.partial);
        for member in members
            .into_iter()
            .flat_map(|members| module.nodes(members))
        {
            let Some(child) = member.name else {
                self.parents.insert(name);
                self.open |= partial && !self.hiding;
                continue;
            };
            let span = child.span;
            let child = module.name(child);
            self.members.insert((name, child));
            let mut entries = [Space::Value, Space::Type]
                .into_iter()
                .flat_map(|space| names.get(space, child));
            if self.hiding
                || entries.any(|entry| {
                    entry
                        .parent
                        .as_ref()
                        .is_some_and(|parent| *parent.name == *name)
                })
            {
                continue;
            }
            self.assumed
                .extend([(Space::Value, child), (Space::Type, child)]);
            if partial {
                report.gap(self.gap(child), span);
            } else {
                let message = format!(
                    "`{}` does not export {} as part of {}",
                    self.module,
                    quoted(child),
                    quoted(name)
                );
                report.error(Diagnostic::error(NOT_EXPORTED, span, message));
            }
        }
    }

    /// The gap of taking on trust that the module exports a name.
    fn gap(&self, name: &str) -> Gap {
        if self.is_unreadable {
            Gap::Import(self.module.to_owned())
        } else if self.interface.unread().is_some() {
            Gap::Library(self.interface.package().to_owned())
        } else {
            Gap::Name(name.to_owned())
        }
    }

    fn not_exported(&self, space: Space, name: &str, span: Span, is_shown: bool) -> Diagnostic {
        let error = Diagnostic::error(
            NOT_EXPORTED,
            span,
            format!("`{}` does not export {}", self.module, quoted(name)),
        );
        let names = self.names;
        let constructor = names
            .get(Space::Value, name)
            .next()
            .and_then(|entry| entry.parent.as_ref());
        if let Some(parent) = constructor.filter(|_| space == Space::Type) {
            let item = format!("{}({name})", parent.name);
            return error.fix(
                format!("it is a constructor: import it as `{item}`"),
                [Edit::new(span, item)],
            );
        }
        match is_shown
            .then(|| nearest(name, names.in_space(space).map(|entry| &*entry.name)))
            .flatten()
        {
            Some(near) => error.hint(format!("did you mean `{near}`?")),
            None => error,
        }
    }

    /// Whether names with this qualifier, or with none, may come from here.
    pub(crate) fn answers_to(&self, qualifier: Option<&str>) -> bool {
        qualifier.map_or(!self.qualified, |qualifier| qualifier == self.alias)
    }

    /// Whether its list spells a name out, and does not leave it to a `(..)`.
    pub(crate) fn names_explicitly(&self, space: Space, name: &str) -> bool {
        self.listed.contains(&(space, name))
            || self.members.iter().any(|(_, member)| *member == name)
    }

    /// Whether the import list lets an export of the module through.
    pub(crate) fn shows(&self, space: Space, entry: &Entry) -> bool {
        if self.hiding && self.listed.is_empty() {
            return true;
        }
        let name = &*entry.name;
        let with_parent =
            |parent: &str| self.parents.contains(parent) || self.members.contains(&(parent, name));
        let listed = self.listed.contains(&(space, name))
            || entry
                .parent
                .as_ref()
                .is_some_and(|parent| with_parent(&parent.name));
        listed != self.hiding
    }

    pub(crate) fn visible(
        &self,
        space: Space,
        name: &str,
    ) -> impl Iterator<Item = &'a Entry> + use<'_, 'a> {
        self.names
            .get(space, name)
            .filter(move |entry| self.shows(space, entry))
    }

    /// Its entry for one entity, if the import list lets that through.
    pub(crate) fn visible_with_id(
        &self,
        space: Space,
        name: &str,
        id: EntityId,
    ) -> Option<&'a Entry> {
        let mut entries = self.names.with_id(space, name, id);
        entries.find(|entry| self.shows(space, entry))
    }

    /// Whether it may supply any name, and nothing more is known of it.
    pub(crate) fn is_blank(&self) -> bool {
        self.open && self.hiding && self.listed.is_empty() && self.names.iter().next().is_none()
    }

    /// A quick test that it supplies nothing of this name, known or not.
    pub(super) fn surely_lacks(&self, name: NameBits) -> bool {
        self.names.surely_lacks(name) && !self.open && self.assumed.is_empty()
    }

    /// Whether it may supply something unknown of this name.
    pub(crate) fn may_supply(&self, space: Space, name: &str) -> bool {
        !self.assumed.is_empty() && self.assumed.contains(&(space, name))
            || self.open && !(self.hiding && self.listed.contains(&(space, name)))
    }
}
