//! Typed holes: the type that each has to have, and what in scope would fill it.

use super::Terms;
use crate::check::failure::{Hole, Problem};
use crate::check::probe::{Candidate, Probe};
use crate::check::solve::ImplicationId;
use crate::check::types::{Site, Ty};
use crate::interface::{Sort, Space};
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
        for Open {
            span,
            mut ty,
            within,
        } in std::mem::take(&mut self.holes)
        {
            let visible = self.resolved.holes.get(&span).into_iter().flatten();
            let mut locals: Vec<(&'a str, Ty)> = visible
                .filter_map(|id| {
                    Some((self.resolved.variables[id.0].name, self.variables[id.0].ty?))
                })
                .collect();
            if let Some(probe) = self.cx.probe.filter(|probe| probe.span == span) {
                self.cx.candidates = Some(self.candidates(probe, ty, within, &locals));
            }
            let is_searched = self.task.purpose.shows_errors()
                && self.cx.failures.len() < SEARCHED
                && self.types.as_meta(ty).is_none()
                && !self.types.has_unknown(ty);
            let fits = if is_searched {
                self.fits(ty, span, within, &locals)
            } else {
                Vec::new()
            };
            self.types.preserve(
                [&mut ty]
                    .into_iter()
                    .chain(locals.iter_mut().map(|(_, ty)| ty)),
            );
            self.cx
                .fail(span, Problem::Hole(Box::new(Hole { ty, locals, fits })));
        }
    }

    /// The names that could stand for a word which is being typed, and whether each fits there.
    fn candidates(
        &mut self,
        probe: &Probe,
        expected: Ty,
        within: ImplicationId,
        locals: &[(&'a str, Ty)],
    ) -> Vec<Candidate> {
        let (types, scope, resolved) = (self.types, self.cx.scope, self.resolved);
        let mut all: Vec<_> = locals
            .iter()
            .filter(|(name, _)| probe.admits_local(name))
            .map(|&(name, ty)| (name, Sort::Variable, Some(ty), None))
            .collect();
        for (entry, import) in probe
            .entries(scope)
            .into_iter()
            .filter(|(entry, _)| locals.iter().all(|(name, _)| **name != *entry.name))
        {
            let variable = resolved
                .top_level
                .get(&*entry.name)
                .filter(|_| scope.owns(entry.id) && entry.sort == Sort::Variable);
            let ty = variable.map_or_else(
                || {
                    types
                        .world
                        .entity(entry.id)
                        .map(|_| self.cx.type_of(entry.id))
                },
                |id| self.variables[id.0].ty,
            );
            all.push((&*entry.name, entry.sort, ty, import));
        }
        let is_telling = types.as_meta(expected).is_none() && !types.has_unknown(expected);
        let describe = |(name, sort, ty, import): (&str, Sort, Option<Ty>, Option<String>)| {
            let result = ty.map(|ty| types.parameters(types.scheme(ty).body, usize::MAX).1);
            // A function that may give any type at all fits everywhere, which says nothing.
            let is_call = result.is_some_and(|result| {
                types.head_con(result).is_some()
                    && types.head_con(result) == types.head_con(expected)
            });
            let is_vague = ty.is_some_and(|ty| {
                types.has_unknown(ty)
                    || types
                        .as_var(types.scheme(ty).body)
                        .is_some_and(|it| types.scheme(ty).vars.contains(&it))
            });
            let fits = is_telling
                && !is_vague
                && ty.is_some_and(|ty| {
                    is_call && types.as_function(types.scheme(ty).body).is_some()
                        || self.would_fit(expected, ty, probe.span, within)
                });
            Candidate {
                fits,
                ..Candidate::new(types, name, sort, ty, import)
            }
        };
        all.into_iter().map(describe).collect()
    }

    /// The names whose types fit a hole, from the nearest on. One that fits every type says nothing, and is left out.
    fn fits(
        &mut self,
        ty: Ty,
        span: Span,
        within: ImplicationId,
        locals: &[(&'a str, Ty)],
    ) -> Vec<&'a str> {
        let (types, scope, resolved) = (self.types, self.cx.scope, self.resolved);
        let mut candidates = locals.to_vec();
        for entry in scope
            .unqualified(Space::Value)
            .filter(|entry| entry.sort != Sort::Unknown)
            .take(TRIED)
        {
            let variable = resolved
                .top_level
                .get(&*entry.name)
                .filter(|_| scope.owns(entry.id) && entry.sort == Sort::Variable);
            let own = variable.map_or_else(
                || {
                    types
                        .world
                        .entity(entry.id)
                        .map(|_| self.cx.type_of(entry.id))
                },
                |id| self.variables[id.0].ty,
            );
            candidates.extend(own.map(|own| (&*entry.name, own)));
        }
        candidates.retain(|&(_, own)| {
            !types.has_unknown(own)
                && types
                    .as_var(types.scheme(own).body)
                    .is_none_or(|it| !types.scheme(own).vars.contains(&it))
        });
        let mut found = Vec::new();
        for (name, own) in candidates {
            if found.len() < KEPT && !found.contains(&name) && self.would_fit(ty, own, span, within)
            {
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
