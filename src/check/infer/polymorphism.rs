//! How polymorphic types are entered, used and compared.

use super::Context;
use crate::check::solve::Goal;
use crate::check::types::{Node, Range, Reason, Site, Substitution, Ty, Var};
use crate::source::{Span, deep};
use crate::syntax::extensions::Extension;

impl Context<'_> {
    /// Enters the `forall`s and contexts at the front of a type: its variables become skolems, and its constraints are
    /// given. That lasts until the end of the enclosing [`Context::nested`].
    pub(super) fn enter_scheme(&mut self, ty: Ty) -> (Vec<Var>, Ty) {
        let types = self.types;
        if !types.is_polymorphic(ty) {
            return (Vec::new(), ty);
        }
        self.solver.enter();
        let (scheme, mut substitution) = (types.scheme(ty), Substitution::default());
        let skolems = scheme
            .vars
            .iter()
            .map(|&var| types.skolemise_var(var, &mut substitution))
            .collect();
        self.solver.assume(&Vec::from_iter(
            scheme
                .context
                .iter()
                .map(|&given| types.substitute(given, &substitution)),
        ));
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
        let (parameters, result) = self.types.parameters(ty, usize::MAX);
        if !self.types.is_polymorphic(result) {
            return ty;
        }
        let body = self.enter_scheme(result).1;
        self.types
            .functions(&parameters, deep(|| self.enter_deeply(body)))
            .or_from(ty.origin)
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
        while types.is_polymorphic(ty) {
            let (scheme, mut substitution) = (types.scheme(ty), Substitution::default());
            for &var in &scheme.vars {
                let range = if impredicative.is_some() {
                    Range::Polytype
                } else {
                    Range::Monotype
                };
                let meta = types.instantiate_var(var, range, &mut substitution);
                impredicative.iter_mut().for_each(|all| all.push(meta));
            }
            for &constraint in &scheme.context {
                self.solver.want(
                    Goal::Holds(types.substitute(constraint, &substitution)),
                    span,
                    reason,
                );
            }
            ty = types.substitute(scheme.body, &substitution);
        }
        ty
    }

    /// The argument and result of a type that has to be a function, or `None` if it cannot be one. `make` gives the
    /// function its origin, if it is only now made one.
    pub(super) fn split_function(
        &mut self,
        ty: Ty,
        span: Span,
        make: impl FnOnce(Ty) -> Ty,
    ) -> Option<(Ty, Ty)> {
        let types = self.types;
        if let Some(parts) = types.as_function(ty) {
            return Some(parts);
        }
        let part = || match types.view(ty) {
            Node::Meta(meta) if types.range(meta) == Range::Polytype => types.hole(),
            Node::Unknown => types.unknown(types.accounted_for()),
            _ => types.fresh_open(),
        };
        let (argument, result) = (part(), part());
        let function = make(types.function(argument, result));
        // No given can make a function of another constructor.
        let is_other =
            matches!(types.view(types.head(ty)), Node::Con(_)) && !types.could_unify(ty, function);
        (!is_other && self.unify(Site::Expression, span, function, ty).is_ok())
            .then_some((argument, result))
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
    pub(super) fn subsume_bodies(
        &mut self,
        site: Site,
        span: Span,
        reason: Reason,
        expected: Ty,
        found: Ty,
    ) {
        let types = self.types;
        // A variable that is still open is never made a function to take a polymorphic type apart.
        if !self.is_deep(expected) && !self.is_deep(found) || types.as_meta(found).is_some() {
            self.fit(site, span, expected, found);
            return;
        }
        if types
            .as_meta(expected)
            .is_some_and(|meta| types.range(meta) == Range::Polytype)
        {
            self.fit(site, span, expected, found);
            return;
        }
        match (
            self.split_function(expected, span, |ty| ty),
            self.split_function(found, span, |ty| ty),
        ) {
            (Some((parameter, result)), Some((own_parameter, own_result))) => deep(|| {
                self.subsume(site, span, reason, own_parameter, parameter);
                self.subsume(site, span, reason, result, own_result);
            }),
            _ => _ = self.fit(site, span, expected, found),
        }
    }
}
