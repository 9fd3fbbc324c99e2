//! How polymorphic types are entered, used and compared.

use super::Context;
use crate::check::solve::Goal;
use crate::check::types::Rules;
use crate::check::types::{Node, Range, Reason, Site, Substitution, Ty, Var};
use crate::check::violation::Restriction;
use crate::interface::Visibility;
use crate::source::{Span, deep};
use crate::syntax::extensions::Extension;

/// The parts of a function type.
#[derive(Clone, Copy)]
pub(super) struct Arrow {
    /// `None` is `Many`.
    pub(super) multiplicity: Option<Ty>,
    pub(super) parameter: Ty,
    pub(super) result: Ty,
}

impl Context<'_> {
    /// Enters the `forall`s and contexts at the front of a type: its variables become skolems, and its constraints are
    /// given. That lasts until the end of the enclosing [`Context::nested`].
    pub(super) fn enter_scheme(&mut self, ty: Ty) -> (Vec<Var>, Ty) {
        if !self.types.is_polymorphic(ty) {
            return (Vec::new(), ty);
        }
        self.solver.enter();
        self.skolemise(ty)
    }

    /// The same in the current implication, which has to be new.
    pub(super) fn skolemise(&mut self, ty: Ty) -> (Vec<Var>, Ty) {
        let types = self.types;
        let scheme = types.scheme(ty);
        let mut substitution = Substitution::default();
        let mut skolems = Vec::with_capacity(scheme.vars.len());
        for &var in &scheme.vars {
            skolems.push(types.skolemise_var(var, &mut substitution));
        }
        self.solver
            .assume(&types.substitute_all(&scheme.context, &substitution));
        (skolems, types.substitute(scheme.body, &substitution))
    }

    /// Prepares to check code against a type.
    pub(super) fn enter_expected(&mut self, expected: Ty) -> (Vec<Var>, Ty) {
        let (skolems, body) = self.enter_scheme(expected);
        if self.types.is_unknown(body) {
            // It may be a synonym for a type with any context.
            self.solver.enter();
            self.solver.assume_anything(false);
        }
        (skolems, body)
    }

    /// Under deep subsumption, enters the `forall`s to the right of a function's arrows too.
    pub(super) fn enter_deeply(&mut self, ty: Ty) -> Ty {
        if !self.is_deep(ty) {
            return ty;
        }
        let types = self.types;
        if !types.is_polymorphic(types.parameters(ty, usize::MAX).1) {
            return ty;
        }
        let mut arrows = Vec::new();
        let mut result = ty;
        while let Some((parameter, rest)) = types.as_function(result) {
            arrows.push((types.multiplicity_of(result), parameter));
            result = rest;
        }
        let body = self.enter_scheme(result).1;
        let mut whole = deep(|| self.enter_deeply(body));
        for (multiplicity, parameter) in arrows.into_iter().rev() {
            whole = types.arrow(multiplicity, parameter, whole);
        }
        whole.or_from(ty.origin)
    }

    /// Whether deep subsumption has anything to do in a type.
    pub(super) fn is_deep(&self, ty: Ty) -> bool {
        self.has(Extension::DeepSubsumption)
            && self.types.has_forall(ty)
            && self.has_inner_forall(ty)
    }

    fn has_inner_forall(&self, mut ty: Ty) -> bool {
        let types = self.types;
        while let Some((parameter, result)) = types.as_function(ty) {
            if types.is_polymorphic(parameter)
                || types.is_polymorphic(result)
                || deep(|| self.has_inner_forall(parameter))
            {
                return true;
            }
            ty = result;
        }
        false
    }

    /// Uses a type at `span`: its `forall`s become unification variables, and its contexts are wanted.
    pub(super) fn instantiate(&mut self, ty: Ty, span: Span) -> Ty {
        self.instantiate_as(ty, span, Reason::Use, &mut None)
    }

    /// With `impredicative`, the variables may stand for polymorphic types, and are added to it.
    pub(super) fn instantiate_as(
        &mut self,
        mut ty: Ty,
        span: Span,
        reason: Reason,
        impredicative: &mut Option<Vec<Ty>>,
    ) -> Ty {
        let types = self.types;
        let range = match impredicative {
            Some(_) => Range::Polytype,
            None => Range::Monotype,
        };
        while types.is_polymorphic(ty) {
            let mut substitution = Substitution::default();
            loop {
                ty = match types.view(ty) {
                    Node::Forall(var, body) if types.visibility(var) != Visibility::Required => {
                        let meta = types.instantiate_var(var, range, &mut substitution);
                        if let Some(variables) = impredicative {
                            variables.push(meta);
                        }
                        body
                    }
                    Node::Qualified(constraint, body) => {
                        let constraint = types.substitute(constraint, &substitution);
                        self.solver.want(Goal::Holds(constraint), span, reason);
                        body
                    }
                    _ => break,
                };
            }
            ty = types.substitute(ty, &substitution);
        }
        ty
    }

    /// Asks for the constraints that the use of a name at `span` brings.
    pub(super) fn want_all(&mut self, context: &[Ty], span: Span) {
        for &constraint in context {
            self.solver.want(Goal::Holds(constraint), span, Reason::Use);
        }
    }

    /// The argument and result of a type that has to be a function, or `None` if it cannot be one. `make` gives the
    /// function its origin, if it is only now made one.
    pub(super) fn split_function(
        &mut self,
        ty: Ty,
        span: Span,
        make: impl FnOnce(Ty) -> Ty,
    ) -> Option<(Ty, Ty)> {
        let arrow = self.split_arrow(ty, span, make)?;
        Some((arrow.parameter, arrow.result))
    }

    /// The same, with the multiplicity.
    pub(super) fn split_arrow(
        &mut self,
        ty: Ty,
        span: Span,
        make: impl FnOnce(Ty) -> Ty,
    ) -> Option<Arrow> {
        let types = self.types;
        if let Some((parameter, result)) = types.as_function(ty) {
            return Some(Arrow {
                multiplicity: self
                    .counts_uses
                    .then(|| types.multiplicity_of(ty))
                    .flatten(),
                parameter,
                result,
            });
        }
        let part = || match types.view(ty) {
            Node::Meta(meta) if types.range(meta) == Range::Polytype => types.hole(),
            Node::Unknown => types.unknown(types.accounted_for()),
            _ => types.fresh_open(),
        };
        let arrow = Arrow {
            parameter: part(),
            result: part(),
            multiplicity: self.any_multiplicity(),
        };
        let function = make(types.arrow(arrow.multiplicity, arrow.parameter, arrow.result));
        // No given can make a function of another constructor.
        let is_other =
            matches!(types.view(types.head(ty)), Node::Con(_)) && !types.could_unify(ty, function);
        (!is_other && self.unify(Site::Expression, span, function, ty).is_ok()).then_some(arrow)
    }

    /// Refuses a type if one of its first `count` arrows is not a plain one. It stands in `place`.
    pub(super) fn refuse_linear_arrow(
        &mut self,
        mut ty: Ty,
        count: usize,
        span: Span,
        place: &'static str,
    ) {
        let types = self.types;
        for _ in 0..count {
            if types
                .multiplicity_of(ty)
                .is_some_and(|it| !types.is_unknown(it))
            {
                self.refuse(span, Restriction::LinearArrow(place));
                return;
            }
            let Some((_, result)) = types.as_function(ty) else {
                return;
            };
            ty = result;
        }
    }

    /// A multiplicity that is yet to be found. Where no uses are counted, it is `Many`.
    pub(super) fn any_multiplicity(&self) -> Option<Ty> {
        self.counts_uses.then(|| self.types.fresh_multiplicity())
    }

    /// As [`Context::subsume`], where what `found` needs is needed by a plain use.
    pub(super) fn subsume_use(&mut self, site: Site, span: Span, expected: Ty, found: Ty) {
        self.subsume(site, span, Reason::Use, expected, found);
    }

    /// Makes sure that something of the type `found` can stand where `expected` is.
    pub(super) fn subsume(
        &mut self,
        site: Site,
        span: Span,
        reason: Reason,
        expected: Ty,
        found: Ty,
    ) {
        self.nested(|cx| {
            let expected = cx.enter_expected(expected).1;
            let expected = cx.enter_deeply(expected);
            let found = cx.instantiate_as(found, span, reason, &mut None);
            cx.subsume_bodies(site, span, reason, expected, found);
        });
    }

    /// As [`Context::subsume`], for two types with no `forall` at the front.
    ///
    /// Under DeepSubsumption, `Int -> forall a. a -> a` may stand for `Int -> Bool -> Bool`.
    pub(super) fn subsume_bodies(
        &mut self,
        site: Site,
        span: Span,
        reason: Reason,
        expected: Ty,
        found: Ty,
    ) {
        let types = self.types;
        let is_deep = self.is_deep(expected) || self.is_deep(found);
        // A variable that is still open is never made a function to take a polymorphic type apart.
        if !is_deep || types.as_meta(found).is_some() || types.is_hole(expected) {
            self.fit(site, span, expected, found);
            return;
        }
        let expected_parts = self.split_arrow(expected, span, |ty| ty);
        let found_parts = self.split_arrow(found, span, |ty| ty);
        let agree = |&(arrow, own): &(Arrow, Arrow)| {
            if arrow.multiplicity.is_none() && own.multiplicity.is_none() {
                return true;
            }
            let [one, other] = [arrow, own].map(|it| it.multiplicity.unwrap_or(types.many()));
            types.unify(one, other, Rules::default()).is_ok()
        };
        let Some((arrow, own)) = expected_parts.zip(found_parts).filter(agree) else {
            self.fit(site, span, expected, found);
            return;
        };
        deep(|| {
            // The parameters go the other way round.
            self.subsume(site, span, reason, own.parameter, arrow.parameter);
            self.subsume(site, span, reason, arrow.result, own.result);
        });
    }
}
