//! The user's values that generated code refers to, such as the handler of a route.

use super::Terms;
use crate::check::infer::declarations::type_of_use;
use crate::check::splices::{Declaration, Expansion};
use crate::check::types::{Cause, Site, Ty};
use crate::source::Span;

impl<'a> Terms<'_, 'a> {
    pub(super) fn check_generated_uses(&mut self, expansion: &'a Expansion) {
        for declaration in &expansion.declarations {
            let Declaration::Use {
                name,
                span,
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
                let scheme = type_of_use(this.cx, context, ty, *span);
                let expected = this.cx.instantiate(scheme, *span);
                let expected = this.types.sourced(expected, *span, Cause::Use);
                this.cx
                    .subsume_use(Site::Expression, *span, expected, found);
            });
        }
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
