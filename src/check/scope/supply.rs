//! The module that each import means, and the error for an import that nothing supplies.

use crate::check::PackageFiles;
use crate::check::world::Imported;
use crate::diagnostic::Diagnostic;
use crate::interface::Built;
use std::sync::atomic::AtomicBool;

use crate::interface::ModuleId;
use crate::interface::{Importable, Supply};
use crate::interface::{SourceInterface, Space};
use crate::source::Span;
use crate::syntax::ast::{Import, ItemKind, Module, split_qualifier};
use crate::syntax::fixity::Fixity;
use crate::syntax::fixity::imported::has_implicit_prelude;
use std::sync::Arc;

/// What the project says to an import.
pub(crate) enum Found {
    Module(Arc<SourceInterface>),
    /// It may be a module of the project, but there is no interface for it.
    Unreadable,
    /// A module of a library, which the package file gives another name, or which another library re-exports.
    Library(ModuleId),
    /// It is not of the project, so it may be of a library.
    Foreign,
    /// A dependency has it, and the package file keeps it out.
    Withheld,
}

/// What a module can import.
pub(crate) trait Imports {
    /// `source` asks for the `.hs-boot` file.
    fn find(&self, module: &str, package: Option<&str>, source: bool) -> Found;

    fn view(&self) -> &dyn Importable;

    /// The same libraries, for a model to keep.
    fn shared_view(&self) -> Arc<dyn Importable>;

    /// The start of the interface of the module being checked, which says what package it is in.
    fn blank_interface(&self, name: &str) -> SourceInterface {
        SourceInterface::empty(ModuleId::new("", name), name)
    }

    /// What a build made of the module being checked, or what is left of that after an edit.
    fn built(&self, _name: &str) -> Option<Arc<dyn Built>> {
        None
    }

    /// Each module of a library that the project imports under a qualifier, with that, the most often first.
    fn usual_qualifiers(&self) -> Vec<(String, String)> {
        Vec::new()
    }

    /// The files that its splices may name.
    fn files(&self) -> Option<&dyn PackageFiles> {
        None
    }

    /// Takes the interface of the module being checked before its bodies are, if they cannot change it.
    fn offer(&self, _interface: &Arc<SourceInterface>) {}

    /// A flag that is set when nobody waits for the check any longer.
    fn cancellation(&self) -> Option<&AtomicBool> {
        None
    }

    /// The error for an import that nothing supplies, if nothing surely can.
    fn refusal(&self, _module: &str, _package: Option<&str>, _span: Span) -> Option<Diagnostic> {
        None
    }
}

/// What a module that is in no project can import: these libraries.
pub(crate) struct Alone(pub(crate) Arc<dyn Importable>);

impl Imports for Alone {
    fn find(&self, _: &str, _: Option<&str>, _: bool) -> Found {
        Found::Foreign
    }

    fn view(&self) -> &dyn Importable {
        &*self.0
    }

    fn shared_view(&self) -> Arc<dyn Importable> {
        Arc::clone(&self.0)
    }
}

/// The module of each import, with that of the implicit one last if there is one.
#[derive(Default)]
pub(crate) struct Supplied<'a> {
    pub(in crate::check) modules: Vec<Imported<'a>>,
    /// Whether each is only a stand-in.
    pub(in crate::check) unreadable: Vec<bool>,
    pub(in crate::check) errors: Vec<Diagnostic>,
    /// The modules that those errors are about.
    pub(in crate::check) refused: Vec<String>,
}

impl<'a> Supplied<'a> {
    pub(crate) fn new(module: &Module, imports: &'a dyn Imports) -> Supplied<'a> {
        let mut supplied = Supplied::default();
        for import in module.nodes(module.imports()) {
            let package = import
                .package
                .map(|package| module.text(package.text).trim_matches('"'));
            let name = module.name(import.module);
            // A module that is imported plainly too is built first, and then stands for its boot file.
            let is_plain = |other: &Import| !other.source && module.name(other.module) == name;
            let is_boot = import.source && !module.nodes(module.imports()).any(is_plain);
            supplied.add(imports, name, package, is_boot, import.module.span);
        }
        if has_implicit_prelude(module) {
            let place = module.header().map_or(Span::at(0), |it| it.name.span);
            supplied.add(imports, "Prelude", None, false, place);
        }
        supplied
    }

    fn add(
        &mut self,
        imports: &'a dyn Imports,
        name: &str,
        package: Option<&str>,
        is_boot: bool,
        span: Span,
    ) {
        let mut refuse = || {
            if let Some(error) = imports.refusal(name, package, span) {
                self.errors.push(error);
                self.refused.push(name.to_owned());
            }
            None
        };
        let found = match imports.find(name, package, is_boot) {
            Found::Withheld => refuse(),
            Found::Module(interface) => Some(Imported::Source(interface)),
            Found::Library(id) => imports.view().libraries().module(id).map(Imported::Library),
            Found::Unreadable => None,
            Found::Foreign => match imports.view().find(name, package) {
                Supply::Module(interface) => Some(Imported::Library(interface)),
                _ => refuse(),
            },
        };
        self.unreadable.push(found.is_none());
        self.modules.push(
            found.unwrap_or_else(|| Imported::Source(Arc::new(SourceInterface::unreadable(name)))),
        );
    }

    /// The fixity of an operator, as written, if an interface surely supplies it.
    pub(crate) fn fixity(&self, module: &Module, operator: &str, is_type: bool) -> Option<Fixity> {
        let (qualifier, name) = split_qualifier(operator);
        let space = if is_type { Space::Type } else { Space::Value };
        let imports = || {
            module
                .nodes(module.imports())
                .map(Some)
                .chain([None])
                .zip(&self.modules)
        };
        let in_space = |space: Space| {
            let found = imports().flat_map(|(import, supplier)| {
                let alias = import.map_or("Prelude", |import| {
                    module.name(import.alias.unwrap_or(import.module))
                });
                let answers = qualifier
                    .map_or(import.is_none_or(|import| !import.qualified), |own| {
                        own == alias
                    });
                let entries = answers
                    .then(|| supplier.interface().exports().get(space, name))
                    .into_iter()
                    .flatten();
                entries.filter(move |entry| {
                    let parent = entry.parent.as_ref().map(|parent| &*parent.name);
                    !entry.is_unknown()
                        && import.is_none_or(|import| admits(module, import, name, parent))
                })
            });
            found
                .min_by_key(|entry| entry.optional)
                .map(|entry| entry.fixity)
        };
        // An operator in a type is a promoted constructor if no type has its name.
        in_space(space).or_else(|| {
            (is_type && name.starts_with(':'))
                .then(|| in_space(Space::Value))
                .flatten()
        })
    }
}

/// Whether the list of an import lets a name through.
fn admits(module: &Module, import: &Import, name: &str, parent: Option<&str>) -> bool {
    let Some(items) = import.items else {
        return true;
    };
    let is_listed = module.nodes(items).any(|item| match item.kind {
        ItemKind::Entity {
            name: own, members, ..
        } => {
            let mut members = members
                .into_iter()
                .flat_map(|members| module.nodes(members));
            module.name(own) == name
                || Some(module.name(own)) == parent
                    && members.any(|it| it.name.is_none_or(|it| module.name(it) == name))
        }
        ItemKind::Module { .. } => false,
    });
    is_listed != import.hiding
}
