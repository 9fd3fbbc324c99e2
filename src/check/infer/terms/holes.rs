//! Typed holes: the type that each has to have, and what in scope would fill it.

use super::Terms;
use crate::check::failure::{Hole, Problem};
use crate::check::interface::{Sort, Space};
use crate::check::solve::ImplicationId;
use crate::check::types::{Site, Ty};
use crate::source::Span;

/// How many names are tried for a hole, and how many of those that fit are kept.
const TRIED: usize = 3_000;
const KEPT: usize = 6;

/// How many holes of a module get a search, which is slow.
const SEARCHED: usize = 20;

pub(super) struct Open {
    span: Span,
    ty: Ty,
    within: ImplicationId,
}

impl<'a> Terms<'_, 'a> {
    pub(super) fn hole(&mut self, span: Span, ty: Ty) {
        self.holes.push(Open { span, ty, within: self.cx.solver.current() });
    }

    /// Records the holes of a definition, now that all of it has had its say about their types.
    pub(super) fn end_holes(&mut self) {
        if self.holes.is_empty() {
            return;
        }
        self.cx.solver.solve_since(0);
        for Open { span, mut ty, within } in std::mem::take(&mut self.holes) {
            let visible = self.resolved.holes.get(&span).into_iter().flatten();
            let mut locals: Vec<(&'a str, Ty)> =
                visible.filter_map(|id| Some((self.resolved.variables[id.0].name, self.variables[id.0].ty?))).collect();
            let is_searched = !self.task.wanted.is_trial
                && self.cx.failures.len() < SEARCHED
                && self.types.as_meta(ty).is_none()
                && !self.types.has_unknown(ty);
            let fits = if is_searched { self.fits(ty, span, within, &locals) } else { Vec::new() };
            self.types.preserve([&mut ty].into_iter().chain(locals.iter_mut().map(|(_, ty)| ty)));
            self.cx.fail(span, Problem::Hole(Box::new(Hole { ty, locals, fits })));
        }
    }

    /// The names whose types fit a hole, from the nearest on. One that fits every type says nothing, and is left out.
    fn fits(&mut self, ty: Ty, span: Span, within: ImplicationId, locals: &[(&'a str, Ty)]) -> Vec<&'a str> {
        let (types, scope, resolved) = (self.types, self.cx.scope, self.resolved);
        let mut candidates = locals.to_vec();
        for entry in scope.unqualified(Space::Value).filter(|entry| entry.sort != Sort::Unknown).take(TRIED) {
            let variable =
                resolved.top_level.get(&*entry.name).filter(|_| scope.owns(entry.id) && entry.sort == Sort::Variable);
            let own = variable.map_or_else(
                || types.world.entity(entry.id).map(|_| self.cx.type_of(entry.id)),
                |id| self.variables[id.0].ty,
            );
            candidates.extend(own.map(|own| (&*entry.name, own)));
        }
        candidates.retain(|&(_, own)| {
            !types.has_unknown(own)
                && types.as_var(types.scheme(own).body).is_none_or(|it| !types.scheme(own).vars.contains(&it))
        });
        let mut found = Vec::new();
        for (name, own) in candidates {
            if found.len() < KEPT && !found.contains(&name) && self.would_fit(ty, own, span, within) {
                found.push(name);
            }
        }
        found
    }

    fn would_fit(&mut self, expected: Ty, found: Ty, span: Span, within: ImplicationId) -> bool {
        let (types, snapshot, mark) = (self.types, self.types.snapshot(), self.cx.solver.mark());
        let fits = self.nested(|this| {
            this.cx.solver.return_to(within);
            let found = this.cx.instantiate(found, span);
            this.cx.unify(Site::Expression, span, expected, found).is_ok()
        });
        let wanted = self.cx.solver.take(mark);
        let fits = fits && self.cx.solver.settle(wanted).is_empty();
        types.rollback(snapshot);
        fits
    }
}
