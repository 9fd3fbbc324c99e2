//! Checks an expression against the type that is expected of it.

use super::Terms;
use super::clauses::Owner;
use crate::check::infer::written::label_text;
use crate::check::scope::Meaning;
use crate::check::solve::Goal;
use crate::check::types::{Cause, Con, Construct, Range, Reason, Site, Ty, Tys};
use crate::check::violation::Term;
use crate::interface::built_in::{self, Shape};
use crate::known::Known;
use crate::source::{Span, deep};
use crate::syntax::ast::{Expr, ExprKind, Id, List, Literal, LiteralKind, Name, Pat};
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

    /// The parameters and the result of the function that the syntax at `span` stands for, if it has been rebound.
    pub(super) fn rebound(
        &mut self,
        span: Span,
        name: &'static str,
        arity: usize,
    ) -> Option<(Vec<Ty>, Ty)> {
        let whole = match *self.resolved.rebound.get(&(span, name))? {
            Meaning::Variable(id) => self.type_of_variable(id),
            Meaning::Global(entry) => self.cx.type_of(entry.id),
            Meaning::Missing => self.cx.refuse(span, Term::NotRebound { name }),
            _ => self.cx.after_error(),
        };
        let (mut parameters, mut ty) = (Vec::new(), self.cx.instantiate(whole, span));
        while parameters.len() < arity {
            let (parameter, result) = self
                .cx
                .split_function(ty, span, |function| function)
                .unwrap_or_else(|| {
                    self.fit(
                        span,
                        self.types
                            .function(self.types.fresh_open(), self.types.fresh_open()),
                        ty,
                    );
                    (self.cx.after_error(), self.cx.after_error())
                });
            parameters.push(parameter);
            ty = self.cx.instantiate(result, span);
        }
        Some((parameters, ty))
    }

    /// Checks syntax that has been rebound to a function of these operands. Returns whether it has.
    fn rebound_call(
        &mut self,
        span: Span,
        name: &'static str,
        operands: &[Id<Expr>],
        expected: Ty,
    ) -> bool {
        let Some((parameters, result)) = self.rebound(span, name, operands.len()) else {
            return false;
        };
        self.fit_around(span, expected, result, |this| {
            operands
                .iter()
                .zip(parameters)
                .for_each(|(&operand, parameter)| this.check(operand, parameter));
        });
        true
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

    fn range(&mut self, parts: [Option<Id<Expr>>; 3], span: Span, expected: Ty) {
        let operands: Vec<Id<Expr>> = parts.into_iter().flatten().collect();
        let names = ["enumFrom", "enumFromTo", "enumFromThen", "enumFromThenTo"];
        if !names
            .into_iter()
            .any(|name| self.rebound_call(span, name, &operands, expected))
        {
            let element = self.element_of(span, expected, true);
            self.cx.want(
                Known::Enum,
                &[element],
                span,
                Reason::Syntax(Construct::Range),
            );
            operands
                .into_iter()
                .for_each(|operand| self.check(operand, element));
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

    /// The type of a literal. An overloaded one takes the type that is expected.
    pub(super) fn literal(&mut self, literal: Literal, span: Span, expected: Ty) -> Ty {
        let (types, text) = (self.types, self.module.text(literal.text));
        let plain = |known: Known| types.sourced(types.known(known, &[]), span, Cause::Literal);
        let (class, function, own) = match literal.kind {
            _ if literal.unboxed => return plain(primitive(literal.kind, text)),
            LiteralKind::Char => return plain(Known::Char),
            LiteralKind::String if !self.has(Extension::OverloadedStrings) => {
                return plain(Known::String);
            }
            LiteralKind::String => (Known::IsString, "fromString", Known::String),
            LiteralKind::Float if !(self.has(Extension::NumDecimals) && is_whole(text)) => {
                (Known::Fractional, "fromRational", Known::Rational)
            }
            LiteralKind::Float | LiteralKind::Integer => {
                (Known::Num, "fromInteger", Known::Integer)
            }
        };
        if let Some((parameters, result)) = self.rebound(span, function, 1) {
            self.cx.subsume(
                Site::Expression,
                span,
                Reason::Literal,
                parameters[0],
                plain(own),
            );
            return result;
        }
        let ty = self.monotype(expected, span);
        // Most literals are of a type that is known by now, and that surely has the instance.
        if !matches!(
            (class, types.head_known(ty)),
            (
                Known::Num,
                Some(Known::Int | Known::Integer | Known::Double)
            )
        ) {
            self.cx.want(class, &[ty], span, Reason::Literal);
        }
        ty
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

    /// The type to expect of the elements of the list at `span`.
    pub(super) fn element_of(&mut self, span: Span, expected: Ty, overloadable: bool) -> Ty {
        let types = self.types;
        if overloadable && self.has(Extension::OverloadedLists) {
            return self.item_of(expected, span);
        }
        types.argument_of(Con::LIST, expected).unwrap_or_else(|| {
            let element = types.fresh(Ty::STAR);
            self.fit_built(span, expected, types.list(element));
            element
        })
    }

    /// The type of the items of an overloaded list.
    pub(super) fn item_of(&mut self, list: Ty, span: Span) -> Ty {
        if self.has(Extension::RebindableSyntax) {
            self.types.abandon(list);
            return self.cx.skip("rebound lists", span);
        }
        let (list, item) = (self.monotype(list, span), self.types.fresh(Ty::STAR));
        self.cx.want(
            Known::IsList,
            &[list],
            span,
            Reason::Syntax(Construct::List),
        );
        self.cx.fit(
            Site::Expression,
            span,
            self.types.known(Known::Item, &[list]),
            item,
        );
        item
    }

    /// The parts of a tuple or sum: those of `known` if it is one, which may be polymorphic, and otherwise new ones.
    pub(super) fn parts(&self, known: Ty, shape: Shape, size: usize) -> Tys {
        let types = self.types;
        match types.as_applied(known) {
            Some((con, arguments))
                if types.shape(con) == Some((shape, size)) && arguments.len() >= size =>
            {
                Tys::from_slice(&arguments[arguments.len() - size..])
            }
            _ => (0..size)
                .map(|_| {
                    if shape == Shape::Tuple {
                        types.fresh(Ty::STAR)
                    } else {
                        types.fresh_open()
                    }
                })
                .collect(),
        }
    }

    pub(super) fn tuple_type(&self, parts: &[Ty], unboxed: bool) -> Ty {
        match unboxed {
            _ if parts.len() > built_in::LARGEST => self.cx.after_error(),
            true => self.types.unboxed(Shape::Unboxed, parts),
            false => self.types.tuple(parts),
        }
    }

    fn tuple(&mut self, items: List<Expr>, unboxed: bool, span: Span, expected: Ty) {
        let (types, module) = (self.types, self.module);
        let is_gap = |id: Id<Expr>| matches!(module[id].kind, ExprKind::Missing);
        let count = module.ids(items).filter(|&id| is_gap(id)).count();
        let parts = self.parts(
            types.parameters(expected, count).1,
            if unboxed {
                Shape::Unboxed
            } else {
                Shape::Tuple
            },
            items.len(),
        );
        let gaps: Tys = module
            .ids(items)
            .zip(&parts)
            .filter(|&(id, _)| is_gap(id))
            .map(|(_, &ty)| ty)
            .collect();
        let found = types.sourced(
            types.functions(&gaps, self.tuple_type(&parts, unboxed)),
            span,
            Cause::Expression,
        );
        self.fit_around(span, expected, found, |this| {
            module
                .ids(items)
                .zip(parts)
                .filter(|&(id, _)| !is_gap(id))
                .for_each(|(id, ty)| this.check(id, ty));
        });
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

/// The type of a literal that has a `#`.
fn primitive(kind: LiteralKind, text: &str) -> Known {
    match (
        kind,
        text.rsplit_once('#').map_or("", |(_, suffix)| suffix),
        text.ends_with("##"),
    ) {
        (LiteralKind::Char, ..) => Known::CharPrim,
        (LiteralKind::String, ..) => Known::AddrPrim,
        (LiteralKind::Float, _, true) => Known::DoublePrim,
        (LiteralKind::Float, ..) => Known::FloatPrim,
        (_, "Int8", _) => Known::Int8Prim,
        (_, "Int16", _) => Known::Int16Prim,
        (_, "Int32", _) => Known::Int32Prim,
        (_, "Int64", _) => Known::Int64Prim,
        (_, "Word8", _) => Known::Word8Prim,
        (_, "Word16", _) => Known::Word16Prim,
        (_, "Word32", _) => Known::Word32Prim,
        (_, "Word64", _) => Known::Word64Prim,
        (_, "Word", _) | (_, _, true) => Known::WordPrim,
        _ => Known::IntPrim,
    }
}

/// Whether a literal such as `1.5e3` is a whole number.
fn is_whole(text: &str) -> bool {
    let text = text.replace('_', "").to_ascii_lowercase();
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = format!("{whole}{fraction}");
    let zeros = digits.len() - digits.trim_end_matches('0').len();
    let is_enough = |exponent: i64| exponent.saturating_add(zeros as i64) >= fraction.len() as i64;
    text.contains('x') || zeros == digits.len() || exponent.parse().is_ok_and(is_enough)
}
