//! Checks an expression against the type that is expected of it.

use super::clauses::Owner;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::TYPED_HOLE;
use crate::legacy::infer::Checker;
use crate::legacy::infer::classes::Reason;
use crate::legacy::infer::errors::Cause;
use crate::legacy::types::{Node, Ty};
use crate::source::{Span, deep};
use crate::syntax::ast::{self, Expr, ExprKind, Id, List, Literal, LiteralKind};
use crate::syntax::extensions::Extension;

impl Checker<'_> {
    pub(super) fn check(&mut self, id: Id<Expr>, expected: Ty) {
        deep(|| match self.types.view(expected) {
            Node::Forall(_) | Node::Unknown(_) => self.nested(|this| {
                let expected = this.enter_expected(expected);
                this.check_here(id, expected);
            }),
            _ => self.check_here(id, expected),
        });
    }

    pub(super) fn infer(&mut self, id: Id<Expr>) -> Ty {
        let ty = self.types.fresh();
        self.check(id, ty);
        ty
    }

    fn check_here(&mut self, id: Id<Expr>, expected: Ty) {
        use ExprKind::*;
        let module = self.module;
        let Expr { span, kind } = module[id];
        match kind {
            Paren { inner } | Scc { body: inner, .. } => self.check(inner, expected),
            Infix { guessed: true, .. } => self.guessed_chain(id, expected),
            Var { .. }
            | Con { .. }
            | Typed { .. }
            | App { .. }
            | TypeApp { .. }
            | Infix { .. }
            | LeftSection { .. }
            | RightSection { .. } => {
                self.call(id, expected);
            }
            Literal { literal } => {
                let found = self.literal(literal, span, expected);
                self.fit(span, expected, found);
            }
            Negate { operand, .. } => {
                self.need_core("Num", expected, span, Reason::Syntax("negation"));
                self.check(operand, expected);
            }
            Tuple { items, unboxed: false } => self.tuple(items, span, expected),
            List { items } => {
                let mut element = self.element_of(span, expected, true);
                for item in module.ids(items) {
                    element = self
                        .first_of(element, module[item].span, Cause::FirstElement, |this| this.check(item, element));
                }
            }
            Range { from, then, to } => {
                let element = self.element_of(span, expected, true);
                self.need_core("Enum", element, span, Reason::Syntax("a range"));
                [Some(from), then, to].into_iter().flatten().for_each(|part| self.check(part, element));
            }
            Comprehension { body, statements } => self.comprehension(body, statements, span, expected),
            Do { recursive: false, qualifier, statements } => {
                self.do_block(statements, qualifier.is_some(), span, expected)
            }
            Lambda { patterns, body } => self.nested(|this| {
                let result = this.arguments(Owner::Lambda(span), patterns, expected);
                this.check(body, result.unwrap_or(Ty::UNKNOWN));
            }),
            LambdaCase { alternatives, .. } if alternatives.is_empty() => {
                let (argument, result) = (self.types.fresh(), self.types.fresh());
                let found = self.types.function(argument, result);
                self.fit_built(span, expected, found);
            }
            LambdaCase { alternatives, .. } => self.clauses(Owner::Lambda(span), alternatives, expected),
            Let { bindings, body } => {
                self.local_bindings(bindings);
                self.check(body, expected);
            }
            If { condition, consequent, alternative } => {
                self.condition(condition);
                let expected = self.first_of(expected, module[consequent].span, Cause::FirstBranch, |this| {
                    this.check(consequent, expected)
                });
                self.check(alternative, expected);
            }
            MultiIf { alternatives } => self.guarded(alternatives, expected),
            Case { subject, alternatives } => self.alternatives(subject, alternatives, expected),
            Record { base, fields, wildcard } => match module[base].kind {
                Con { name } => self.construction(id, name, fields, wildcard, expected),
                _ => self.update(base, fields, span, expected),
            },
            Hole if self.has(Extension::RequiredTypeArguments) && self.types.is_unknown(expected) => {}
            Hole => self.hole(span, expected),
            Tuple { .. } | Sum { .. } => self.unchecked(id, expected, "unboxed types"),
            ImplicitParameter { .. } => self.unchecked(id, expected, "implicit parameters"),
            Label { .. } => self.unchecked(id, expected, "overloaded labels"),
            GetField { .. } | Projection { .. } => self.unchecked(id, expected, "the record dot"),
            Static { .. } => self.unchecked(id, expected, "static pointers"),
            // The resolver has not looked into the others, and has said so.
            _ => self.types.give_up(expected),
        }
    }

    /// Checks only the parts of an expression, each on its own.
    fn unchecked(&mut self, id: Id<Expr>, expected: Ty, feature: &'static str) {
        self.skip(feature, self.module[id].span);
        self.types.give_up(expected);
        for part in self.module.children(id) {
            if let ast::Node::Expr(part) = part {
                self.check(part, Ty::UNKNOWN);
            }
        }
    }

    /// A chain of operators whose grouping is not known: only its operands can be checked.
    fn guessed_chain(&mut self, id: Id<Expr>, expected: Ty) {
        if self.report.errors.is_empty() && !self.report.has_gaps() {
            self.skip("operators of unknown fixity", self.module[id].span);
        }
        self.types.give_up(expected);
        let mut pending = vec![id];
        while let Some(id) = pending.pop() {
            match self.module[id].kind {
                ExprKind::Infix { left, operator, right, .. } => pending.extend([right, operator, left]),
                ExprKind::Negate { operand, .. } => pending.push(operand),
                _ => self.check(id, Ty::UNKNOWN),
            }
        }
    }

    pub(super) fn condition(&mut self, id: Id<Expr>) {
        let bool = self.core("Bool").from(self.origin(self.module[id].span, Cause::Condition));
        self.check(id, bool);
    }

    /// The type of a literal. An overloaded one takes the type that is expected.
    pub(super) fn literal(&mut self, literal: Literal, span: Span, expected: Ty) -> Ty {
        let class = match literal.kind {
            _ if literal.unboxed => {
                self.skip("unboxed types", span);
                return Ty::UNKNOWN;
            }
            LiteralKind::Char => return self.core("Char").from(self.origin(span, Cause::Literal)),
            LiteralKind::String if self.has(Extension::OverloadedStrings) => "IsString",
            LiteralKind::String => return self.core("String").from(self.origin(span, Cause::Literal)),
            LiteralKind::Float if !self.has(Extension::NumDecimals) => "Fractional",
            LiteralKind::Float | LiteralKind::Integer => "Num",
        };
        self.need_core(class, expected, span, Reason::Literal);
        expected
    }

    /// Fits the type that a piece of syntax builds.
    pub(super) fn fit_built(&mut self, span: Span, expected: Ty, found: Ty) -> bool {
        let found = found.from(self.origin(span, Cause::Expression));
        self.fit(span, expected, found)
    }

    /// The type to expect of the elements of the list at `span`.
    pub(super) fn element_of(&mut self, span: Span, expected: Ty, overloadable: bool) -> Ty {
        if overloadable && self.has(Extension::OverloadedLists) {
            self.skip("overloaded lists", span);
            self.types.give_up(expected);
            return Ty::UNKNOWN;
        }
        let element = self.types.fresh();
        let list = self.types.list(element);
        self.fit_built(span, expected, list);
        element
    }

    fn tuple(&mut self, items: List<Expr>, span: Span, expected: Ty) {
        let module = self.module;
        let types: Vec<Ty> = module.ids(items).map(|_| self.types.fresh()).collect();
        let is_gap = |id: Id<Expr>| matches!(module[id].kind, ExprKind::Missing);
        let gaps: Vec<Ty> = module.ids(items).zip(&types).filter(|(id, _)| is_gap(*id)).map(|(_, &ty)| ty).collect();
        let tuple = self.types.tuple(&types);
        let found = self.types.functions(&gaps, tuple).from(self.origin(span, Cause::Expression));
        self.fit_around(span, expected, found, |this| {
            module.ids(items).zip(types).filter(|(id, _)| !is_gap(*id)).for_each(|(id, ty)| this.check(id, ty));
        });
    }

    /// Fits the type of a whole before its parts are checked, so that they know what is expected of them. If it does
    /// not fit, the error waits for what the parts tell about it, and gives way to any error in them.
    pub(super) fn fit_around(&mut self, span: Span, expected: Ty, found: Ty, check_parts: impl FnOnce(&mut Self)) {
        let (fits, failures) = (self.types.unify(expected, found).is_ok(), self.failures);
        self.note_skipped(span);
        check_parts(self);
        match (fits, self.failures == failures) {
            (true, _) => {}
            (false, true) => _ = self.fit(span, expected, found),
            (false, false) => [expected, found].into_iter().for_each(|ty| self.types.give_up(ty)),
        }
    }

    fn hole(&mut self, span: Span, expected: Ty) {
        self.error(|this| {
            let known = !this.types.is_var(expected) && !this.types.is_unknown(expected);
            let wanted = if known {
                format!("an expression of type {}", this.show(expected))
            } else {
                "an expression".to_owned()
            };
            Diagnostic::error(TYPED_HOLE, span, format!("this hole needs to be filled with {wanted}"))
        });
        self.types.give_up(expected);
    }
}
