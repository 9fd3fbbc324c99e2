//! Quick Look, from *A Quick Look at Impredicativity*: before the arguments of a call are checked, a glance at each
//! may show that a variable of the function stands for a polymorphic type.

use super::Terms;
use crate::check::infer::written::Reader;
use crate::check::scope::Meaning;
use crate::check::types::{Cause, Node, Range, Ty};
use crate::source::deep;
use crate::syntax::ast::{Expr, ExprKind, Id};

/// How deep in the arguments of arguments the look goes. Each level is looked at again by every call around it.
const DEPTH: usize = 50;

impl Terms<'_, '_> {
    /// Learns what it safely can from an argument. `variables` are those that may still become polymorphic.
    pub(super) fn quick_look(
        &mut self,
        argument: Id<Expr>,
        parameter: Ty,
        variables: &mut Vec<Ty>,
    ) {
        let types = self.types;
        let is_open = |ty: Ty| {
            types
                .metas(ty)
                .into_iter()
                .any(|meta| types.range(meta) == Range::Polytype)
        };
        if types.is_polymorphic(parameter) || !is_open(parameter) || self.glances >= DEPTH {
            return;
        }
        // The argument is checked in earnest later, so nothing but what is learnt of types is kept.
        let (call, mark, failures) = (
            self.spine(argument),
            self.cx.solver.mark(),
            self.cx.failures.len(),
        );

        let whole = match self.module[call.head].kind {
            ExprKind::Var { name } if !matches!(self.resolved.meaning(name), Meaning::Hole) => {
                self.name_type(name)
            }
            ExprKind::Con { name } => self.constructor_type(name, true),
            ExprKind::Typed { ty, .. } => {
                Reader::new(self.cx, Cause::Signature).value_signature(ty)
            }
            _ => return,
        };
        let mut own = Some(Vec::new());
        self.glances += 1;
        let result = deep(|| {
            self.instantiate_call(&call, call.span, whole, &mut own)
                .result
        });
        self.glances -= 1;
        let is_guarded = matches!(types.view(parameter), Node::App(..) | Node::Con(_));
        if is_guarded || !is_open(result) {
            self.glance(parameter, result);
        }
        variables.extend(own.into_iter().flatten());
        self.cx.solver.take(mark);
        self.cx.failures.truncate(failures);
    }

    /// Unifies two types part by part, and passes over the parts that do not fit.
    fn glance(&self, expected: Ty, found: Ty) {
        let types = self.types;
        if types
            .unify(expected, found, self.cx.solver.rules())
            .is_err()
            && let (Node::App(function, argument), Node::App(other_function, other_argument)) =
                (types.view(expected), types.view(found))
        {
            deep(|| {
                self.glance(function, other_function);
                self.glance(argument, other_argument);
            });
        }
    }

    /// Learns from the type that is expected of a call. After that, its variables stand only for monotypes.
    pub(super) fn end_quick_look(&self, variables: &[Ty], expected: Ty, result: Ty) {
        let types = self.types;
        if types.as_meta(expected).is_none() {
            self.glance(expected, result);
        }
        variables
            .iter()
            .flat_map(|&variable| types.metas(variable))
            .for_each(|meta| types.narrow(meta, Range::Monotype));
    }
}
