//! Checks an expression against the type that is expected of it.

use super::Terms;
use super::clauses::Owner;
use crate::check::infer::written::label_text;
use crate::check::scope::Meaning;
use crate::check::solve::Goal;
use crate::check::types::{Cause, Construct, Range, Reason, Site, Ty};
use crate::check::violation::Term;
use crate::interface::built_in::Shape;
use crate::known::Known;
use crate::source::{Span, deep};
use crate::syntax::ast::{Expr, ExprKind, Id, LiteralKind, Name, Pat};
use crate::syntax::extensions::Extension;

impl Terms<'_, '_> {
    pub(super) fn check(&mut self, id: Id<Expr>, expected: Ty) {
        deep(|| {
            self.nested(|this| {
                let expected = this.enter_expected(expected).1;
                let expected = this.cx.enter_deeply(expected);
                this.cx.saw_expression(id, expected);
                this.check_here(id, expected);
            });
        });
    }

    /// The type of an expression, with no `forall` at its front.
    pub(super) fn infer(&mut self, id: Id<Expr>) -> Ty {
        let ty = self.types.hole();
        self.check(id, ty);
        ty
    }

    fn check_here(&mut self, id: Id<Expr>, expected: Ty) {
        use ExprKind::*;
        let (types, module) = (self.types, self.module);
        let Expr { span, kind, .. } = module[id];
        let entered = if matches!(kind, Paren { .. } | LambdaCase { .. }) {
            Vec::new()
        } else {
            std::mem::take(&mut self.entered)
        };
        match kind {
            Paren { inner } | Scc { body: inner, .. } => self.check(inner, expected),
            Infix { guessed: true, .. } => self.guessed_chain(id, expected),
            Con { name } if module.name(name) == "[]" && self.has(Extension::OverloadedLists) => {
                _ = self.element_of(span, expected, true)
            }
            Var { name } if matches!(self.resolved.meaning(name), Meaning::Hole) => {
                self.hole(span, expected)
            }
            Var { .. } | Con { .. } | Typed { .. } | App { .. } | TypeApp { .. } => {
                self.call(id, expected)
            }
            Infix { .. } | LeftSection { .. } | RightSection { .. } => self.call(id, expected),
            Literal { literal } => {
                self.cx.facts.numbers.extend(
                    (literal.kind == LiteralKind::Integer && span.range().len() > 2)
                        .then_some((id, expected)),
                );
                let found = self.literal(literal, span, expected);
                self.fit(span, expected, found);
            }
            Negate { operand, .. } => {
                self.cx.facts.numbers.push((id, expected));
                self.negation(operand, span, expected);
            }
            Tuple { items, unboxed } => self.tuple(items, unboxed, span, expected),
            Sum {
                position,
                arity,
                value,
            } => {
                let alternatives = self.parts(expected, Shape::Sum, arity as usize);
                self.fit_built(span, expected, types.unboxed(Shape::Sum, &alternatives));
                self.check(value, alternatives[position as usize]);
            }
            List { items } => {
                let mut element = self.element_of(span, expected, true);
                for item in module.ids(items) {
                    element =
                        self.first_of(element, module[item].span, Cause::FirstElement, |this| {
                            this.check(item, element)
                        });
                }
            }
            Range { from, then, to } => {
                self.cx.facts.numbers.extend(to.map(|_| (id, expected)));
                self.range([Some(from), then, to], span, expected);
            }
            Comprehension { body, statements } => {
                self.comprehension(body, statements, span, expected)
            }
            Do {
                recursive,
                statements,
                ..
            } => self.do_block(statements, recursive, span, expected),
            Lambda { patterns, body } => {
                let patterns: smallvec::SmallVec<[Id<Pat>; 4]> = module.ids(patterns).collect();
                let result = self.arguments(Owner::Lambda(span), &patterns, expected, &entered);
                self.check(body, result.unwrap_or_else(|| self.cx.after_error()));
            }
            LambdaCase { alternatives, .. } if alternatives.is_empty() => {
                if types.as_function(expected).is_none() {
                    self.fit_built(
                        span,
                        expected,
                        types.function(types.fresh_open(), types.fresh_open()),
                    );
                }
            }
            LambdaCase { alternatives, .. } => {
                self.clauses(Owner::Lambda(span), alternatives, expected)
            }
            Let { bindings, body } => {
                self.local_bindings(bindings);
                self.check(body, expected);
            }
            If {
                condition,
                consequent,
                alternative,
            } => self.conditional([condition, consequent, alternative], span, expected),
            MultiIf { alternatives } => self.guarded(alternatives, expected.into()),
            Case {
                subject,
                alternatives,
            } => self.alternatives(subject, alternatives, expected.into()),
            Record {
                base,
                fields,
                wildcard,
            } => match module[base].kind {
                Con { name } => self.construction(id, name, fields, wildcard, expected),
                _ => self.update(base, fields, span, expected),
            },
            Hole => self.hole(span, expected),
            ImplicitParameter { name } => {
                let ty = self.monotype(expected, span);
                self.cx.solver.want(
                    Goal::Holds(self.cx.implicit_parameter(name, ty)),
                    span,
                    Reason::Syntax(Construct::ImplicitParameter),
                );
            }
            Label { name } => self.label(name, span, expected),
            GetField { record, field } => {
                let ty = self.infer(record);
                let found = self.selected(ty, module[field], span);
                self.fit(span, expected, found);
            }
            Projection { fields } => {
                let record = types.fresh(Ty::STAR);
                let result = module
                    .nodes(fields)
                    .fold(record, |ty, &field| self.selected(ty, field, span));
                self.fit_built(span, expected, types.function(record, result));
            }
            Static { body } => self.static_form(body, span, expected),
            QuoteExpr { .. } | QuotePat { .. } | QuoteType { .. } | QuoteDecls { .. } => {
                self.quotation(id, expected)
            }
            QuoteName { .. } => _ = self.fit_built(span, expected, types.known(Known::Name, &[])),
            Splice { .. } | QuasiQuote { .. } => self.expression_splice(id, expected),
            Proc { pattern, command } => self.proc(pattern, command, span, expected),
            EmbeddedType { .. }
            | FunctionType { .. }
            | QualifiedType { .. }
            | ForallType { .. }
                if !types.is_unknown(expected) =>
            {
                self.cx.refuse(span, Term::TypeAsValue);
                types.abandon(expected);
            }
            // The parser or a gate has given the error.
            _ => types.abandon(expected),
        }
    }

    /// A chain of operators whose grouping is not known: only its operands can be checked.
    fn guessed_chain(&mut self, id: Id<Expr>, expected: Ty) {
        let unknown = self.cx.after_error();
        self.types.abandon(expected);
        let mut pending = vec![id];
        while let Some(id) = pending.pop() {
            match self.module[id].kind {
                ExprKind::Infix {
                    left,
                    operator,
                    right,
                    ..
                } => pending.extend([right, operator, left]),
                ExprKind::Negate { operand, .. } => pending.push(operand),
                _ => self.check(id, unknown),
            }
        }
    }

    /// The expected type, as one that a class can be asked of.
    pub(super) fn monotype(&mut self, expected: Ty, span: Span) -> Ty {
        let types = self.types;
        if let Some(meta) = types.as_meta(expected) {
            types.narrow(meta, Range::Monotype);
        } else if types.has_forall(expected) && !self.has(Extension::ImpredicativeTypes) {
            let ty = types.fresh(Ty::STAR);
            self.fit(span, expected, ty);
            return ty;
        }
        expected
    }

    fn negation(&mut self, operand: Id<Expr>, span: Span, expected: Ty) {
        if !self.rebound_call(span, "negate", &[operand], expected) {
            let ty = self.monotype(expected, span);
            self.cx
                .want(Known::Num, &[ty], span, Reason::Syntax(Construct::Negation));
            self.check(operand, ty);
        }
    }

    fn conditional(&mut self, parts: [Id<Expr>; 3], span: Span, expected: Ty) {
        let [condition, consequent, alternative] = parts;
        if !self.rebound_call(span, "ifThenElse", &parts, expected) {
            self.condition(condition);
            let place = self.module[consequent].span;
            let expected = self.first_of(expected, place, Cause::FirstBranch, |this| {
                this.check(consequent, expected)
            });
            self.check(alternative, expected);
        }
    }

    pub(super) fn condition(&mut self, id: Id<Expr>) {
        let bool = self.types.sourced(
            self.types.known(Known::Bool, &[]),
            self.module[id].span,
            Cause::Condition,
        );
        self.check(id, bool);
    }

    fn label(&mut self, name: Name, span: Span, expected: Ty) {
        let label = self.types.symbol(&label_text(self.module.name(name)));
        if self.resolved.rebound.contains_key(&(span, "fromLabel")) {
            self.cx.skip("rebound labels and fields", span);
            return self.types.abandon(expected);
        }
        let ty = self.monotype(expected, span);
        self.cx.want(
            Known::IsLabel,
            &[label, ty],
            span,
            Reason::Syntax(Construct::Label),
        );
    }

    /// The type of `record.field`.
    fn selected(&mut self, record: Ty, field: Name, span: Span) -> Ty {
        if self.has(Extension::RebindableSyntax) {
            self.types.abandon(record);
            return self.cx.skip("rebound labels and fields", span);
        }
        let (label, ty) = (
            self.types.symbol(self.module.name(field)),
            self.types.fresh(Ty::STAR),
        );
        let record = self.monotype(record, span);
        self.cx.want(
            Known::HasField,
            &[label, record, ty],
            field.span,
            Reason::Syntax(Construct::RecordDot),
        );
        ty
    }

    fn static_form(&mut self, body: Id<Expr>, span: Span, expected: Ty) {
        let types = self.types;
        let (pointer, content) = (
            types.fresh(types.function(Ty::STAR, Ty::STAR)),
            types.fresh(Ty::STAR),
        );
        self.fit_built(span, expected, types.app(pointer, content));
        self.cx.want(
            Known::IsStatic,
            &[pointer],
            span,
            Reason::Syntax(Construct::Static),
        );
        self.cx.want(
            Known::Typeable,
            &[content],
            span,
            Reason::Syntax(Construct::Static),
        );
        self.check(body, content);
    }

    /// Fits the type that a piece of syntax builds.
    pub(super) fn fit_built(&mut self, span: Span, expected: Ty, found: Ty) -> bool {
        self.fit(
            span,
            expected,
            self.types.sourced(found, span, Cause::Expression),
        )
    }

    /// Fits the type of a whole before its parts are checked, so that they know what is expected of them. If it does
    /// not fit, the failure waits for what the parts tell about it, and gives way to any failure in them.
    pub(super) fn fit_around(
        &mut self,
        span: Span,
        expected: Ty,
        found: Ty,
        check_parts: impl FnOnce(&mut Self),
    ) {
        let (fits, failures) = (
            self.cx
                .unify(Site::Expression, span, expected, found)
                .is_ok(),
            self.cx.failures.len(),
        );
        check_parts(self);
        match (fits, self.cx.failures.len() == failures) {
            (true, _) => {}
            (false, true) => _ = self.fit(span, expected, found),
            (false, false) => [expected, found]
                .into_iter()
                .for_each(|ty| self.types.abandon(ty)),
        }
    }
}
