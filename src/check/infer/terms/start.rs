//! `main`, where a program starts.

use super::Terms;
use crate::check::scope::{Lookup, VariableId};
use crate::check::types::{Cause, Site, Ty};
use crate::check::violation::Term;
use crate::interface::Space;
use crate::known::Known;
use crate::source::Span;
use crate::syntax::ast::{Item, ItemKind};

impl Terms<'_, '_> {
    /// The variable `main`, if this is the module that has to have it.
    pub(super) fn main(&self) -> Option<VariableId> {
        self.resolved
            .top_level
            .get("main")
            .copied()
            .filter(|_| self.task.needs_main)
    }

    pub(super) fn main_type(&self, main: VariableId) -> Ty {
        self.action(self.resolved.variables[main.0].span)
    }

    fn action(&self, span: Span) -> Ty {
        self.types.sourced(
            self.types.known(Known::IO, &[self.types.fresh(Ty::STAR)]),
            span,
            Cause::Main,
        )
    }

    pub(super) fn check_main(&mut self) {
        let module = self.module;
        let may_export = |item: &Item| match item.kind {
            ItemKind::Entity { name, members, .. } => {
                members.is_some() || module.split_name(name).1 == "main"
            }
            ItemKind::Module { .. } => true,
        };
        let header = module.header().filter(|_| self.task.needs_main);
        if let Some(header) = header.filter(|header| {
            header
                .exports
                .is_some_and(|items| !module.nodes(items).any(may_export))
        }) {
            self.cx.refuse(header.name.span, Term::MainNotExported);
        }
        let (span, found) = match (
            self.main(),
            header,
            self.cx.scope.lookup(Space::Value, "main"),
        ) {
            (Some(main), ..) => match self.resolved.variables[main.0].signature {
                Some((_, written)) => (module[written].span, self.type_of_variable(main)),
                None => (
                    self.resolved.variables[main.0].span,
                    self.type_of_variable(main),
                ),
            },
            (None, Some(header), Lookup::Found(entry)) => {
                (header.name.span, self.cx.type_of(entry.id))
            }
            (None, Some(header), Lookup::Missing) if header.exports.is_none() => {
                self.cx.refuse(header.name.span, Term::MainUndefined);
                return;
            }
            _ => return,
        };
        self.definition(span, &|this| {
            this.cx.solver.enter();
            let expected = this
                .main()
                .map_or_else(|| this.action(span), |main| this.main_type(main));
            this.cx.subsume_use(Site::Signature, span, expected, found);
        });
    }
}
