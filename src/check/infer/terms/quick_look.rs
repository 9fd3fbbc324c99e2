//! Quick Look, from *A Quick Look at Impredicativity*: before the arguments of a call are checked, a quick look at each
//! may show that a variable of the function stands for a polymorphic type.

use super::Terms;
use crate::check::types::{Node, Range, Ty};
use crate::source::deep;
use crate::syntax::ast::{Expr, ExprKind, Id};

/// How deep in the arguments of arguments the look goes. Each level is looked at again by every call around it.
const DEPTH: usize = 50;

impl Terms<'_, '_> {
    /// The variables in a type that may still come to be polymorphic.
    pub(super) fn holes_in(&self, ty: Ty) -> Vec<Ty> {
        let types = self.types;
        let metas = types.metas(ty).into_iter();
        let holes = metas.filter(|&meta| types.range(meta) == Range::Polytype);
        holes.map(|meta| types.meta_type(meta)).collect()
    }

    /// Learns what it safely can from an argument. `variables` are those that may still become polymorphic.
    ///
    /// In `id : ids`, a look at `ids :: [forall a. a -> a]` shows what the elements are.
    pub(super) fn quick_look(
        &mut self,
        argument: Id<Expr>,
        parameter: Ty,
        variables: &mut Vec<Ty>,
    ) {
        let types = self.types;
        if types.is_polymorphic(parameter)
            || self.holes_in(parameter).is_empty()
            || self.quick_look_depth >= DEPTH
        {
            return;
        }
        let call = self.spine(argument);
        let mark = self.cx.solver.mark();
        let failures = self.cx.failures.len();
        let whole = match self.module[call.head].kind {
            ExprKind::Var { name } if !self.is_hole(name) => self.name_type(name),
            ExprKind::Con { name } => self.constructor_type(name, true),
            ExprKind::Typed { ty, .. } => self.read_signature(ty),
            _ => return,
        };
        let mut own = Some(Vec::new());
        self.quick_look_depth += 1;
        let result = deep(|| self.instantiate_call(&call, call.span, whole, &mut own)).result;
        self.quick_look_depth -= 1;
        // A bare `a` could be `forall b. b -> b` or an instance of it, but `[a]` leaves no choice.
        let is_guarded = matches!(types.view(parameter), Node::App(..) | Node::Con(_));
        if is_guarded || self.holes_in(result).is_empty() {
            self.unify_where_possible(parameter, result);
        }
        variables.extend(own.into_iter().flatten());
        // The argument is checked in earnest later, so nothing but what is learnt of types is kept.
        self.cx.solver.take(mark);
        self.cx.failures.truncate(failures);
    }

    /// Unifies two types part by part, and passes over the parts that do not fit.
    fn unify_where_possible(&self, expected: Ty, found: Ty) {
        let types = self.types;
        if types
            .unify(expected, found, self.cx.solver.rules())
            .is_err()
            && let (Node::App(function, argument), Node::App(other_function, other_argument)) =
                (types.view(expected), types.view(found))
        {
            deep(|| {
                self.unify_where_possible(function, other_function);
                self.unify_where_possible(argument, other_argument);
            });
        }
    }

    /// Learns from the type that is expected of a call. After that, its variables stand only for monotypes.
    pub(super) fn end_quick_look(&self, variables: &[Ty], expected: Ty, result: Ty) {
        let types = self.types;
        if types.as_meta(expected).is_none() {
            self.unify_where_possible(expected, result);
        }
        variables
            .iter()
            .flat_map(|&variable| types.metas(variable))
            .for_each(|meta| types.narrow(meta, Range::Monotype));
    }
}
