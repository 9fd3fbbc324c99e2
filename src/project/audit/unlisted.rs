//! Modules that a component imports from its own folders, and does not list. GHC compiles them, but
//! Cabal leaves them out of the library that it links, and of the archive that it makes.

use super::Importer;
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Severity};
use crate::project::package::{List, is_hpack};
use crate::project::scope::Supplier;
use crate::syntax::ast::Module;
use crate::syntax::extensions::Extension;
use std::sync::Arc;

impl Importer<'_> {
    pub(super) fn unlisted_imports(&self, module: &Module) -> Vec<Diagnostic> {
        let (package, component) = (&self.owner.package, self.owner.component());
        let may_list_more = match is_hpack(&package.path) {
            true => component.infers_modules || component.has_conditional_files,
            false => !package.states_format() || package.is_custom,
        };
        let shape = self.unit.shape.get().and_then(Option::as_ref);
        let Some(shape) = shape.filter(|_| !may_list_more) else {
            return Vec::new();
        };
        let mut names = Vec::new();
        let mut warnings = Vec::new();
        for import in module
            .nodes(module.imports())
            .filter(|it| it.package.is_none())
        {
            let name = module.name(import.module);
            if component.modules.contains(name) || names.contains(&name) {
                continue;
            }
            let Supplier::Source(id, _) = self.workspace.supplier(&shape.scope, name, None, false)
            else {
                continue;
            };
            let unit = self.workspace.unit(id);
            let is_own = unit.owner().is_some_and(|it| it.key() == self.owner.key());
            if is_own && !component.lists(&unit.path) && self.wants_unlisted() {
                names.push(name);
                let message = format!(
                    "{} is compiled as part of this component, which does not list it",
                    quoted(name)
                );
                let code = Warning::MissingHomeModules.code();
                let warning = Diagnostic::new(Severity::Warning, code, import.module.span, message);
                let mut warning = self.adding(warning, List::Others, name);
                if let Some(other) = &mut warning.package_fix {
                    Arc::make_mut(other).fix.safe = self.always_compiles(module, name);
                }
                warnings.push(warning);
            }
        }
        warnings
    }

    fn wants_unlisted(&self) -> bool {
        let flags = self.workspace.warning_flags(self.owner);
        flags.is_on(Warning::MissingHomeModules, Default::default())
    }

    /// Whether every build of the component compiles this import already, so that to list it changes
    /// none. That also has to be the only component which the list is for.
    fn always_compiles(&self, importer: &Module, name: &str) -> bool {
        let source = self.workspace.has_source(self.owner, name);
        // Cabal only runs a tool such as Happy for a module that is listed.
        let is_plain = source.is_some_and(|it| it.extension().is_some_and(|it| it == "hs"));
        is_plain
            && !importer.has_extension(Extension::CPP)
            && !self.owner.component().has_conditional_files
            && !is_hpack(&self.owner.package.path)
            && self
                .unit
                .shape
                .get()
                .and_then(Option::as_ref)
                .is_some_and(|it| it.searched.is_none())
    }
}
