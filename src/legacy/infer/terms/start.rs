//! `main`, where a program starts.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::MISSING_BINDING;
use crate::legacy::infer::Checker;
use crate::legacy::infer::errors::Cause;
use crate::legacy::interface::Space;
use crate::legacy::scope::{Lookup, VariableId};
use crate::legacy::types::Ty;
use crate::syntax::ast::{Item, ItemKind};

impl Checker<'_> {
    /// The variable `main`, if this is the module that has to have it.
    pub(super) fn main(&self) -> Option<VariableId> {
        self.resolved.top_level.get("main").copied().filter(|_| self.needs_main)
    }

    pub(super) fn main_type(&mut self, main: VariableId) -> Ty {
        let (io, result) = (self.core("IO"), self.types.fresh());
        self.types.app(io, result).from(self.origin(self.resolved.variables[main.0].span, Cause::Main))
    }

    fn check_main_is_exported(&mut self) {
        let module = self.module;
        let Some((name, items)) = module.header().and_then(|header| Some((header.name, header.exports?))) else {
            return;
        };
        let may_export = |item: &Item| match item.kind {
            ItemKind::Entity { name, members, .. } => members.is_some() || module.split_name(name).1 == "main",
            ItemKind::Module { .. } => true,
        };
        if self.needs_main && !module.nodes(items).any(may_export) {
            self.error(|_| Diagnostic::error(MISSING_BINDING, name.span, "the module `Main` does not export `main`"));
        }
    }

    pub(in crate::legacy::infer) fn check_main(&mut self) {
        self.check_main_is_exported();
        let header = self.module.header().filter(|header| self.needs_main && header.exports.is_none());
        match (self.main(), header) {
            (Some(main), _) => {
                let Some((_, written)) = self.resolved.variables[main.0].signature else { return };
                let span = self.module[written].span;
                self.top_level_definition(span, |this| {
                    let (expected, found) = (this.main_type(main), this.instantiate(this.variable_types[main.0], span));
                    this.fit_signature(span, expected, found);
                });
            }
            (None, Some(header)) if matches!(self.scope.lookup(Space::Value, "main"), Lookup::Missing) => {
                let error =
                    Diagnostic::error(MISSING_BINDING, header.name.span, "the module `Main` does not define `main`");
                self.error(|_| error.hint("define `main :: IO ()`, or give the module another name"));
            }
            _ => {}
        }
    }
}
