//! The user's values that generated code refers to, such as the handler of a route.

use super::Terms;
use crate::check::infer::declarations::type_of_use;
use crate::check::scope::Meaning;
use crate::check::splices::{Declaration, Expansion};
use crate::check::types::{Cause, Site, Ty};
use crate::source::Span;
use crate::syntax::ast::{Expr, Id};

impl<'a> Terms<'_, 'a> {
    pub(super) fn check_generated_uses(&mut self, expansion: &'a Expansion) {
        for declaration in &expansion.declarations {
            let Declaration::Use {
                name,
                span,
                given,
                context,
                ty,
            } = declaration
            else {
                continue;
            };
            self.definition(*span, &|this| {
                this.cx.solver.enter();
                let Some(found) = this.used_value(expansion, name, *span) else {
                    return;
                };
                let scheme = type_of_use(this.cx, given, context, ty, *span);
                let expected = this.cx.instantiate(scheme, *span);
                this.fit_use(*span, expected, found);
            });
        }
    }

    /// Checks `$(mkYesodSubDispatch resourcesChat)`, and says whether a splice is that.
    pub(super) fn subsite_dispatch(&mut self, splice: Id<Expr>, expected: Ty) -> bool {
        let Some(handlers) = self.resolved.handlers.get(&splice) else {
            return false;
        };
        let mut fits = true;
        for (used, meaning) in handlers {
            let Declaration::Use {
                span, context, ty, ..
            } = used
            else {
                continue;
            };
            let scheme = type_of_use(self.cx, &[], context, ty, *span);
            let both = self.cx.instantiate(scheme, *span);
            let (whole, handler) = self.types.as_function(both).unwrap_or((both, both));
            fits = fits && self.fit_built(self.module[splice].span, expected, whole);
            let found = match *meaning {
                Meaning::Variable(id) if fits => self.type_of_variable(id),
                Meaning::Global(entry) if fits => self.cx.type_of(entry.id),
                _ => {
                    self.types.abandon(both);
                    continue;
                }
            };
            self.fit_use(*span, handler, found);
        }
        true
    }

    fn fit_use(&mut self, span: Span, expected: Ty, found: Ty) {
        let expected = self.types.sourced(expected, span, Cause::Use);
        self.cx.subsume_use(Site::Expression, span, expected, found);
    }

    fn used_value(&mut self, expansion: &Expansion, name: &str, span: Span) -> Option<Ty> {
        let scope = self.cx.scope;
        let entry = scope.used_by_splice(expansion, name, span, &mut self.cx.report)?;
        Some(match self.resolved.top_level.get(name) {
            Some(&variable) => self.type_of_variable(variable),
            None => self.cx.type_of(entry.id),
        })
    }
}
