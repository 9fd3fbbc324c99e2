//! What is assumed at a place in the program, and how polymorphic types are entered and used.

use super::Checker;
use super::classes::Reason;
use super::declarations::Scoped;
use crate::legacy::types::{Node, OriginId, Ty};
use crate::source::Span;
use crate::unify::Var;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Context {
    /// The innermost constraints that are given, as an index into all of them.
    pub(super) givens: usize,
    /// Whether unknown constraints may be given too, so that no need can be called unmet.
    pub(super) lenient: bool,
    /// Whether any rigid variable is in scope.
    pub(super) rigid: bool,
}

/// All that a signature or a pattern can change for the code under it.
struct Mark {
    context: Context,
    refined: Option<Var>,
    level: u32,
    type_variables: usize,
}

impl Checker<'_> {
    /// Runs a check, and then forgets the assumptions that it made.
    pub(super) fn nested<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let mark = Mark {
            context: self.context,
            refined: self.types.refined,
            level: self.types.table.current_level(),
            type_variables: self.type_scope.len(),
        };
        let result = check(self);
        self.context = mark.context;
        self.types.refined = mark.refined;
        self.types.table.leave_to(mark.level);
        self.type_scope.truncate(mark.type_variables);
        result
    }

    /// Assumes that any instance, and any equality between types, may hold from here on.
    pub(super) fn refine(&mut self) {
        self.types.doubts += 1;
        self.context.lenient = true;
        self.types.refined = Some(self.types.next_var());
    }

    /// Prepares to check code against a type: its `forall`s become rigid variables, and its contexts are given.
    pub(super) fn enter_expected(&mut self, mut expected: Ty) -> Ty {
        loop {
            match self.types.view(expected) {
                Node::Forall(_) => expected = self.enter_scheme(expected, false).1,
                // It may be a synonym for a type with any context. Equalities only matter to rigid variables.
                Node::Unknown(_) => {
                    let outer = self.types.refined;
                    self.refine();
                    self.types.refined = if self.context.rigid { self.types.refined } else { outer };
                    return expected;
                }
                _ => return expected,
            }
        }
    }

    /// Enters the outermost `forall` of a type, and gives its rigid variables and its body.
    pub(super) fn enter_scheme(&mut self, ty: Ty, scoped: bool) -> (Vec<Ty>, Ty) {
        let Some(scheme) = self.types.as_scheme(ty) else { return (Vec::new(), ty) };
        self.types.table.enter();
        let rigid = self.types.rigid_for(&scheme);
        self.context.rigid |= !rigid.is_empty();
        if scoped {
            rigid
                .iter()
                .for_each(|&variable| self.type_scope.push(self.types.name_of(variable), Scoped::new(variable)));
        }
        let (context, body) = self.types.open(&scheme, &rigid);
        self.assume(&context);
        (rigid, body)
    }

    /// Uses a type at `span`: its `forall`s become unification variables, and its contexts are needed.
    pub(super) fn instantiate(&mut self, mut ty: Ty, span: Span) -> Ty {
        while let Some(scheme) = self.types.as_scheme(ty) {
            let fresh = self.types.fresh_for(&scheme);
            let (context, body) = self.types.open(&scheme, &fresh);
            context.into_iter().for_each(|predicate| self.need(predicate, span, Reason::Use));
            ty = body;
        }
        ty
    }

    /// The argument and result of a type that has to be a function, or `None` if it cannot be one.
    pub(super) fn split_function(&mut self, ty: Ty, origin: impl FnOnce(&mut Self) -> OriginId) -> Option<(Ty, Ty)> {
        if let Some(parts) = self.types.as_function(ty) {
            return Some(parts);
        }
        if self.types.is_unknown(ty) {
            self.types.give_up(ty);
            return Some((Ty::UNKNOWN, Ty::UNKNOWN));
        }
        let (argument, result) = (self.types.fresh(), self.types.fresh());
        let function = self.types.function(argument, result).from(origin(self));
        self.types.unify(ty, function).ok().map(|()| (argument, result))
    }
}
