//! Typed holes: the type that each has to have, and what in scope would fill it.

use super::Terms;
use crate::check::failure::{Hole, Problem};
use crate::check::solve::ImplicationId;
use crate::check::types::{Site, Ty};
use crate::interface::{Entry, Sort, Space};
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
        self.holes.push(Open {
            span,
            ty,
            within: self.cx.solver.current(),
        });
    }

    /// Records the holes of a definition, now that all of it has had its say about their types.
    pub(super) fn end_holes(&mut self) {
        if self.holes.is_empty() {
            return;
        }
        self.cx.solver.solve_since(0);
        for hole in std::mem::take(&mut self.holes) {
            self.end_hole(hole);
        }
    }

    fn end_hole(&mut self, mut hole: Open) {
        let mut locals = self.locals_at(hole.span);
        let is_telling = self.types.as_meta(hole.ty).is_none() && !self.types.has_unknown(hole.ty);
        let is_searched =
            is_telling && self.task.purpose.shows_errors() && self.cx.failures.len() < SEARCHED;
        let fits = if is_searched {
            self.fits(&hole, &locals)
        } else {
            Vec::new()
        };

        let local_types = locals.iter_mut().map(|(_, ty)| ty);
        self.types
            .preserve(std::iter::once(&mut hole.ty).chain(local_types));
        let problem = Problem::Hole(Box::new(Hole {
            ty: hole.ty,
            locals,
            fits,
        }));
        self.cx.fail(hole.span, problem);
    }

    fn locals_at(&self, hole: Span) -> Vec<(&'a str, Ty)> {
        let visible = self.resolved.holes.get(&hole).into_iter().flatten();
        visible
            .filter_map(|id| Some((self.resolved.variables[id.0].name, self.variables[id.0].ty?)))
            .collect()
    }

    /// The names whose types fit a hole, from the nearest on.
    fn fits(&mut self, hole: &Open, locals: &[(&'a str, Ty)]) -> Vec<&'a str> {
        let mut candidates = locals.to_vec();
        let in_scope = self.cx.scope.unqualified(Space::Value);
        for entry in in_scope.filter(|it| !it.is_unknown()).take(TRIED) {
            candidates.extend(self.type_so_far(entry).map(|ty| (&*entry.name, ty)));
        }
        let mut found = Vec::new();
        for (name, ty) in candidates {
            let is_wanted = found.len() < KEPT && !found.contains(&name) && !self.fits_anywhere(ty);
            if is_wanted && self.would_fit(hole.ty, ty, hole.span, hole.within) {
                found.push(name);
            }
        }
        found
    }

    /// A variable of this module has no type until its definition has been reached.
    fn type_so_far(&mut self, entry: &Entry) -> Option<Ty> {
        let is_own_variable = self.cx.scope.owns(entry.id) && entry.sort == Sort::Variable;
        match self.resolved.top_level.get(&*entry.name) {
            Some(id) if is_own_variable => self.variables[id.0].ty,
            _ => self
                .types
                .world
                .entity(entry.id)
                .map(|_| self.cx.type_of(entry.id)),
        }
    }

    /// As `undefined :: a` does, which says nothing.
    fn fits_anywhere(&self, ty: Ty) -> bool {
        let scheme = self.types.scheme(ty);
        let result = self.types.as_var(scheme.body);
        self.types.has_unknown(ty) || result.is_some_and(|var| scheme.vars.contains(&var))
    }

    fn would_fit(&mut self, expected: Ty, found: Ty, span: Span, within: ImplicationId) -> bool {
        let types = self.types;
        let snapshot = types.snapshot();
        let mark = self.cx.solver.mark();
        let fits = self.nested(|this| {
            this.cx.solver.return_to(within);
            let found = this.cx.instantiate(found, span);
            this.cx
                .unify(Site::Expression, span, expected, found)
                .is_ok()
        });
        let wanted = self.cx.solver.take(mark);
        let fits = fits && self.cx.solver.settle(wanted).is_empty();
        types.rollback(snapshot);
        fits
    }
}
