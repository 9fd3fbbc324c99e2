//! The rest of the project, as one module sees it.

use super::audit::Importer;
use super::libraries::Libraries;
use super::modules::Unit;
use super::run::Run;
use super::scope::Supplier;
use crate::check::{Found, Imports, Supplied};
use crate::diagnostic::Diagnostic;
use crate::interface::{self, SourceInterface, local_unit};
use crate::source::Span;
use crate::syntax::ast::Module;
use crate::syntax::fixity::Fixity;
use crate::syntax::fixity::imported::{Memo, ModuleFixities, ModuleId, Origin, Outline};
use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

/// For the fixities of its operators.
pub(super) struct Fixities<'a> {
    pub(super) run: &'a Run<'a>,
    pub(super) unit: &'a Unit,
    /// The interfaces of its imports, unless only its syntax is wanted.
    pub(super) supplied: Option<&'a Supplied<'a>>,
}

impl ModuleFixities for Fixities<'_> {
    fn origin(&self, importer: Option<ModuleId>, module: &str, package: Option<&str>) -> Origin {
        let other = importer.map(|id| self.run.workspace.unit(id));
        let shape = other
            .as_deref()
            .unwrap_or(self.unit)
            .shape
            .get()
            .and_then(Option::as_ref);
        shape.map_or(Origin::Unknown, |shape| {
            self.run.workspace.origin(&shape.scope, module, package)
        })
    }

    fn outline(&self, id: ModuleId) -> Option<Arc<Outline>> {
        self.run
            .shape(id, &self.run.workspace.unit(id))
            .map(|shape| Arc::clone(&shape.outline))
    }

    fn exact(&self, module: &Module, operator: &str, is_type: bool) -> Option<Fixity> {
        self.supplied?.fixity(module, operator, is_type)
    }

    fn memo(&self) -> Option<&Memo> {
        Some(&self.run.fixities)
    }
}

/// For its check.
pub(super) struct Neighbours<'a> {
    pub(super) run: &'a Run<'a>,
    pub(super) unit: &'a Unit,
    pub(super) libraries: Arc<Libraries>,
    /// It is called once, and only during the check of the module's own text.
    pub(super) early: Cell<Option<Early<'a>>>,
}

/// Takes the interface of a module whose bodies are still to be checked.
pub(super) type Early<'a> = &'a dyn Fn(&Arc<SourceInterface>);

impl Run<'_> {
    pub(super) fn neighbours<'a>(&'a self, unit: &'a Unit) -> Neighbours<'a> {
        Neighbours {
            run: self,
            unit,
            libraries: self.workspace.libraries(&unit.path, unit.home()),
            early: Cell::new(None),
        }
    }
}

impl Neighbours<'_> {
    /// What a build made of the module, if that was from the files as they are now.
    pub(super) fn whole_build(&self, name: &str) -> Option<Arc<dyn interface::Built>> {
        let whole = self.libraries.view.built(name, &self.unit.path);
        let whole = whole.filter(|_| self.run.workspace.is_as_saved(&self.unit.path));
        whole.filter(|_| self.named_files_are_older())
    }
}

impl Imports for Neighbours<'_> {
    fn find(&self, module: &str, package: Option<&str>, source: bool) -> Found {
        let (workspace, Some(Some(shape))) = (self.run.workspace, self.unit.shape.get()) else {
            return Found::Unreadable;
        };
        match workspace.supplier(&shape.scope, module, package, source) {
            Supplier::AnyLibrary => Found::Foreign,
            Supplier::Library(id, _) => Found::Library(id),
            Supplier::Unknown => Found::Unreadable,
            Supplier::Withheld => Found::Withheld,
            Supplier::Source(id, name) => {
                let unit = workspace.unit(id);
                // A file that calls itself something else is not the module that was meant.
                let is_meant = unit.outline().is_some_and(|outline| *outline.name == *name);
                unit.interface()
                    .filter(|_| is_meant)
                    .cloned()
                    .map_or(Found::Unreadable, Found::Module)
            }
        }
    }

    fn view(&self) -> &dyn crate::interface::Importable {
        &*self.libraries.view
    }

    fn shared_view(&self) -> Arc<dyn interface::Importable> {
        self.libraries.view.clone()
    }

    fn blank_interface(&self, name: &str) -> SourceInterface {
        let owner = self.unit.owner();
        let unit = owner.map_or_else(String::new, |owner| {
            local_unit(&owner.package.name, &owner.component().name)
        });
        let mut interface = SourceInterface::empty(interface::ModuleId::new(&unit, name), name);
        interface.package = owner.map_or("", |owner| &owner.package.name).into();
        interface
    }

    fn built(&self, name: &str) -> Option<Arc<dyn interface::Built>> {
        self.whole_build(name).or_else(|| {
            let find = || self.run.leftovers(&self.run.neighbours(self.unit), name);
            self.unit.leftovers.get_or_init(find).clone()
        })
    }

    fn usual_qualifiers(&self) -> Vec<(String, String)> {
        let mut all = self.run.workspace.qualifiers(&self.unit.path);
        // One of the project may not have been checked yet, or may import this one.
        let is_of_library = |module: &str| {
            matches!(
                self.find(module, None, false),
                Found::Foreign | Found::Library(_)
            )
        };
        all.retain(|(module, _)| is_of_library(module));
        all
    }

    fn files(&self) -> Option<&dyn crate::check::PackageFiles> {
        Some(self)
    }

    fn offer(&self, interface: &Arc<SourceInterface>) {
        if let Some(early) = self.early.take() {
            early(interface);
        }
    }

    fn cancellation(&self) -> Option<&AtomicBool> {
        Some(&self.run.workspace.cancellation)
    }

    fn refusal(&self, module: &str, package: Option<&str>, span: Span) -> Option<Diagnostic> {
        let importer = Importer::of(self.run.workspace, self.unit)?;
        importer.refusal(module, package, span)
    }
}
