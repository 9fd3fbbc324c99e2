//! Types that stand in expressions and patterns.

use super::{Binding, Expect, Reader, free_variables};
use crate::check::failure::Around;
use crate::check::infer::validity::TypeContext;
use crate::check::types::{Node, Range, Ty};
use crate::check::violation::Term;
use crate::source::deep;
use crate::syntax::ast::{Expr, ExprKind, Id, Type, TypeKind, is_operator};

impl Reader<'_, '_> {
    /// The signature of a value.
    pub(in crate::check::infer) fn value_signature(&mut self, id: Id<Type>) -> Ty {
        let ty = self.signature(id, Expect::Open);
        let failures = self.cx.failures.len();
        self.cx.validate(ty, self.module[id].span);
        if self.cx.failures.len() > failures && self.types.has_forall(self.types.scheme(ty).body) {
            self.cx.after_error()
        } else {
            ty
        }
    }

    /// The type after an `@` in an expression.
    pub(in crate::check::infer) fn type_argument(mut self, id: Id<Type>, kind: Ty) -> Ty {
        self.has_wildcards = true;
        let ty = self.check(id, kind);
        self.cx
            .check_ranks(ty, self.module[id].span, TypeContext::Argument);
        ty
    }

    /// The annotation of an expression, with wildcards. Its variables are whichever they turn out to be.
    pub(in crate::check::infer) fn partial(&mut self, id: Id<Type>) -> Ty {
        let outer = self.cx.mark();
        let mut body = self.outer_variables(id, Binding::Type).1;
        if let TypeKind::Qualified { body: rest, .. } = self.module[body].kind {
            body = rest;
        }
        let ty = self.read(body, Expect::Open).0;
        self.cx.restore(outer);
        ty
    }

    /// The type after an `@` in a pattern. From GHC 9.8 each of its variables is new, even if one is in scope.
    pub(in crate::check::infer) fn in_type_pattern(&mut self, id: Id<Type>, kind: Ty) -> Ty {
        if let TypeKind::Var { name } = self.module[id].kind
            && !self.cx.is_before(9, 8)
        {
            return self.bind(self.module.name(name), kind, Binding::Type);
        }
        self.check_linear(id);
        self.implicit(&free_variables(self.module, [id]), Binding::Type);
        self.check(id, kind)
    }

    /// A required type argument, which is written as an expression.
    pub(in crate::check::infer) fn expression(&mut self, id: Id<Expr>, kind: Ty) -> Ty {
        self.has_wildcards = true;
        let typed = deep(|| self.expression_here(id, kind));
        self.expected(
            self.module[id].span,
            typed,
            Expect::Kind(kind),
            Around::default(),
        )
        .0
    }

    fn expression_here(&mut self, id: Id<Expr>, expected: Ty) -> (Ty, Ty) {
        let types = self.types;
        let module = self.module;
        let span = self.module[id].span;
        let applied = |this: &mut Self, function: Id<Expr>, arguments: &[Id<Expr>]| {
            let head = deep(|| this.expression_here(function, types.fresh(Ty::STAR)));
            arguments.iter().fold(head, |typed, &argument| {
                let (ty, kind) = this.instantiate(typed, 0, span);
                match (types.view(kind), types.as_function(kind)) {
                    (_, Some((parameter, result))) => {
                        (types.app(ty, this.expression(argument, parameter)), result)
                    }
                    (Node::Unknown, _) => (ty, kind),
                    _ => this.unknown(this.cx.skip("some required type arguments", span)),
                }
            })
        };
        let ty = match module[id].kind {
            ExprKind::Paren { inner } => return deep(|| self.expression_here(inner, expected)),
            ExprKind::EmbeddedType { ty } => return self.read(ty, Expect::Kind(expected)),
            ExprKind::Literal { literal } => return self.literal(literal, span),
            ExprKind::App { function, argument } => return applied(self, function, &[argument]),
            ExprKind::Infix {
                left,
                operator,
                right,
                guessed: false,
            } => {
                return applied(self, operator, &[left, right]);
            }
            ExprKind::Hole => types.fresh_named(expected, Range::Monotype, "_"),
            ExprKind::Var { name } if self.cx.type_scope.get(module.name(name)).is_some() => {
                self.variable(name)
            }
            ExprKind::Var { name } if !is_operator(module.name(name)) => {
                self.cx.refuse(span, Term::ValueAsType)
            }
            ExprKind::Var { name } | ExprKind::Con { name }
                if !module.name(name).starts_with(['(', '[']) =>
            {
                match self.constructor(name, false, 0, Expect::Any) {
                    Ok(con) => return (types.con_type(con), types.con_kind(con)),
                    Err(unknown) => unknown,
                }
            }
            ExprKind::FunctionType {
                argument,
                result,
                multiplicity: None,
            } => types.function(
                self.expression(argument, types.open_kind()),
                self.expression(result, types.open_kind()),
            ),
            ExprKind::Typed { expr, ty } => {
                let kind = self.kind(ty);
                self.expression(expr, kind)
            }
            _ => self.cx.skip("some required type arguments", span),
        };
        (ty, types.kind_of(ty))
    }
}
