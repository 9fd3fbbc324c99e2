//! The code that a law is matched against.

use crate::lint::Context;
use crate::lint::code::Code;
use crate::source::deep;
use crate::syntax::ast::{Expr, ExprKind, Id, Pat};
use std::rc::Rc;

#[derive(Clone, Debug)]
pub(super) enum Term {
    Real(Id<Expr>),
    /// A call that the code only implies, as `(f . g) x` does `g x`.
    Call(Rc<(Term, Term)>),
    /// A variable or a `_` where the law binds a variable.
    Binder(Id<Pat>),
}

impl Term {
    pub(super) fn call(function: Term, argument: Term) -> Term {
        Term::Call(Rc::new((function, argument)))
    }

    /// The expression that it is, without parentheses.
    pub(super) fn real(&self, cx: &Context<'_, '_>) -> Option<Id<Expr>> {
        match *self {
            Term::Real(id) => Some(cx.bare(id)),
            _ => None,
        }
    }

    pub(super) fn as_call(&self, cx: &Context<'_, '_>) -> Option<(Term, Term)> {
        if let Term::Call(parts) = self {
            return Some((**parts).clone());
        }
        let id = self.real(cx)?;
        let reversed = || {
            cx.as_operation(id, "&")
                .map(|(argument, function)| (function, argument))
        };
        match (cx.as_call(id).or_else(reversed), cx.kind(id)) {
            (Some((function, argument)), _) => Some((Term::Real(function), Term::Real(argument))),
            (
                None,
                ExprKind::Infix {
                    left,
                    operator,
                    right,
                    ..
                },
            ) => Some((
                Term::call(Term::Real(operator), Term::Real(left)),
                Term::Real(right),
            )),
            _ => None,
        }
    }

    pub(super) fn name<'a>(&self, cx: &Context<'_, 'a>) -> Option<&'a str> {
        match *self {
            Term::Real(id) => cx.variable(id),
            Term::Binder(id) => cx.binder(id),
            Term::Call(_) => None,
        }
    }

    pub(super) fn is_same(&self, other: &Term, cx: &Context<'_, '_>) -> bool {
        match (self, other) {
            (&Term::Real(one), &Term::Real(other)) => cx.is_same(one, other),
            (Term::Binder(_), _) | (_, Term::Binder(_)) => {
                self.name(cx).is_some() && self.name(cx) == other.name(cx)
            }
            _ => self
                .as_call(cx)
                .zip(other.as_call(cx))
                .is_some_and(|(one, other)| {
                    deep(|| one.0.is_same(&other.0, cx) && one.1.is_same(&other.1, cx))
                }),
        }
    }

    /// Whether `test` holds of one of the expressions that it is made of.
    pub(super) fn any(&self, test: &dyn Fn(Id<Expr>) -> bool) -> bool {
        match self {
            &Term::Real(id) => test(id),
            Term::Call(parts) => deep(|| parts.0.any(test) || parts.1.any(test)),
            Term::Binder(_) => false,
        }
    }

    pub(super) fn code(&self, cx: &Context<'_, '_>) -> Code {
        match self {
            &Term::Real(id) => cx.code(id),
            Term::Call(parts) => deep(|| parts.0.code(cx).apply(parts.1.code(cx))),
            &Term::Binder(id) => Code::new(cx.source.snippet(cx.module[id].span)),
        }
    }
}
