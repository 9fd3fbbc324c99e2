//! What each import brings into scope.

use super::nearest;
use crate::diagnostic::codes::check::NOT_EXPORTED;
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Edit};
use crate::legacy::interface::{Entry, Interface, Space};
use crate::legacy::report::{Gap, Report};
use crate::legacy::{Found, Imports, Mode, library};
use crate::source::Span;
use crate::syntax::ast::{Import, ItemKind, List, Member, Module, Name, Namespace, is_constructor};
use crate::syntax::extensions::Extension;
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// One import, with the interface of its module.
pub(crate) struct Source<'a> {
    pub(crate) module: &'a str,
    /// The qualifier of its names.
    pub(super) alias: &'a str,
    pub(super) qualified: bool,
    pub(crate) interface: Arc<Interface>,
    /// `None` for the implicit import of the Prelude.
    pub(super) import: Option<&'a Import>,
    /// Whether the listed names are the ones left out. An import with no list hides nothing.
    pub(super) hiding: bool,
    listed: FxHashSet<(Space, &'a str)>,
    /// The types listed as `T(..)`.
    parents: FxHashSet<&'a str>,
    /// Each `T(x)`.
    members: FxHashSet<(&'a str, &'a str)>,
    /// Listed names that the interface does not have.
    pub(super) assumed: FxHashSet<(Space, &'a str)>,
    /// Whether it may supply names that it neither lists nor is known to have.
    pub(super) open: bool,
}

/// The imports of a module, with the implicit one.
pub(crate) fn sources<'a>(
    module: &'a Module,
    imports: &dyn Imports,
    mode: Mode,
    report: &mut Report,
) -> Vec<Source<'a>> {
    let mut sources = Vec::new();
    for import in module.nodes(module.imports()) {
        let name = module.name(import.module);
        let interface = interface(imports.find(name, import), name, import.module.span, mode, report);
        let alias = import.alias.map_or(name, |alias| module.name(alias));
        let mut source =
            Source { alias, qualified: import.qualified, import: Some(import), ..Source::whole(name, interface) };
        if let Some(items) = import.items {
            source.hiding = import.hiding;
            source.open &= import.hiding;
            for item in module.nodes(items) {
                if let ItemKind::Entity { namespace, name, members } = item.kind {
                    source.list(module, namespace, name, members, report);
                }
            }
        }
        sources.push(source);
    }
    if module.has_extension(Extension::ImplicitPrelude) && sources.iter().all(|source| source.module != "Prelude") {
        sources.push(Source::whole("Prelude", interface(imports.prelude(), "Prelude", Span::at(0), mode, report)));
    }
    sources
}

fn interface(found: Found, name: &str, span: Span, mode: Mode, report: &mut Report) -> Arc<Interface> {
    let known = match found {
        Found::Module(interface) => Some(interface),
        Found::Foreign if mode != Mode::Program || !library::is_private(name) => library::load(name).cloned(),
        Found::Foreign | Found::Unreadable => None,
    };
    known.unwrap_or_else(|| {
        report.gap(Gap::Import(name.to_owned()), span);
        Arc::new(Interface::unknown())
    })
}

/// The namespace of a name in an import or export list.
pub(super) fn item_space(namespace: Option<Namespace>, name: &str) -> Space {
    match namespace {
        Some(Namespace::Type) => Space::Type,
        None if is_constructor(name) => Space::Type,
        _ => Space::Value,
    }
}

impl<'a> Source<'a> {
    fn whole(module: &'a str, interface: Arc<Interface>) -> Source<'a> {
        let (listed, parents, members, assumed) = Default::default();
        let (alias, open) = (module, interface.names.open);
        Source {
            module,
            alias,
            qualified: false,
            interface,
            import: None,
            hiding: true,
            listed,
            parents,
            members,
            assumed,
            open,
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
        let space = if members.is_some() { Space::Type } else { item_space(namespace, name) };
        self.listed.insert((space, name));
        // `hiding (C)` hides a constructor as well as a type.
        if self.hiding && namespace.is_none() && members.is_none() {
            self.listed.insert((Space::Value, name));
        }
        let interface = self.interface.clone();
        let entries = interface.names.get(space, name);
        if entries.is_empty() && !self.hiding {
            self.assumed.insert((space, name));
            if !interface.names.open && name != "~" {
                report.error(self.not_exported(space, name, item.span));
            }
        }
        let partial = entries.is_empty() || entries.iter().any(|entry| entry.partial);
        for member in members.into_iter().flat_map(|members| module.nodes(members)) {
            let Some(child) = member.name else {
                self.parents.insert(name);
                self.open |= partial && !self.hiding;
                continue;
            };
            let (span, child) = (child.span, module.name(child));
            self.members.insert((name, child));
            let mut entries =
                [Space::Value, Space::Type].into_iter().flat_map(|space| interface.names.get(space, child));
            if self.hiding || entries.any(|entry| entry.parent.as_ref().is_some_and(|parent| *parent.name == *name)) {
                continue;
            }
            self.assumed.extend([(Space::Value, child), (Space::Type, child)]);
            if !partial {
                let message =
                    format!("`{}` does not export {} as part of {}", self.module, quoted(child), quoted(name));
                report.error(Diagnostic::error(NOT_EXPORTED, span, message));
            }
        }
    }

    fn not_exported(&self, space: Space, name: &str, span: Span) -> Diagnostic {
        let error =
            Diagnostic::error(NOT_EXPORTED, span, format!("`{}` does not export {}", self.module, quoted(name)));
        let names = &self.interface.names;
        let constructor = names.get(Space::Value, name).first().and_then(|entry| entry.parent.as_ref());
        if let Some(parent) = constructor.filter(|_| space == Space::Type) {
            let item = format!("{}({name})", parent.name);
            return error.fix(format!("it is a constructor: import it as `{item}`"), [Edit::new(span, item)]);
        }
        match nearest(name, names.iter(space).map(|entry| &*entry.entity.name)) {
            Some(near) => error.hint(format!("did you mean `{near}`?")),
            None => error,
        }
    }

    /// Whether names with this qualifier, or with none, may come from here.
    pub(super) fn answers_to(&self, qualifier: Option<&str>) -> bool {
        qualifier.map_or(!self.qualified, |qualifier| qualifier == self.alias)
    }

    /// Whether the import list lets an export of the module through.
    pub(super) fn shows(&self, space: Space, entry: &Entry) -> bool {
        let name = &*entry.entity.name;
        let with_parent = |parent: &str| self.parents.contains(parent) || self.members.contains(&(parent, name));
        let listed = self.listed.contains(&(space, name))
            || entry.parent.as_ref().is_some_and(|parent| with_parent(&parent.name));
        listed != self.hiding
    }

    pub(super) fn visible(&self, space: Space, name: &str) -> impl Iterator<Item = &Entry> + use<'_, 'a> {
        self.interface.names.get(space, name).iter().filter(move |entry| self.shows(space, entry))
    }

    /// Whether it may supply something unknown of this name.
    pub(super) fn may_supply(&self, space: Space, name: &str) -> bool {
        self.assumed.contains(&(space, name)) || self.open && !(self.hiding && self.listed.contains(&(space, name)))
    }
}
