//! Names, and functions applied to arguments.

use crate::legacy::infer::Checker;
use crate::legacy::infer::classes::Reason;
use crate::legacy::infer::declarations::Free;
use crate::legacy::infer::errors::Cause;
use crate::legacy::scope::{Meaning, VariableId};
use crate::legacy::types::{Scheme, Ty, spare_name, tuple_size};
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Id, Name, Type, TypeKind};
use crate::syntax::extensions::Extension;

/// An application in any syntax: prefix, infix, a section, or with `$`.
#[derive(Clone)]
pub(super) struct Call {
    pub(super) span: Span,
    pub(super) head: Head,
    pub(super) arguments: Vec<Argument>,
}

#[derive(Clone, Copy)]
pub(super) enum Head {
    Written(Id<Expr>),
    /// A function of this type, which a repair puts in place of the written one.
    Other(Ty),
}

#[derive(Clone)]
pub(super) enum Argument {
    Value(Id<Expr>),
    Type(Id<Type>),
    /// The left operand that a right section leaves out.
    Omitted,
    /// An argument that a repair adds.
    Added,
    /// Arguments that a repair puts in parentheses.
    Grouped(Box<Call>),
}

impl Checker<'_> {
    pub(super) fn call(&mut self, id: Id<Expr>, expected: Ty) {
        let call = self.spine(id);
        self.apply_or_repair(id, &call, expected);
    }

    /// Whether an expression is the library's operator of this name.
    pub(super) fn is_library(&self, id: Id<Expr>, operator: &str) -> bool {
        matches!(self.module[id].kind, ExprKind::Var { name } if matches!(self.resolved.meaning(name), Meaning::Global(entry) if entry.entity.is(operator)))
    }

    pub(super) fn spine(&self, id: Id<Expr>) -> Call {
        let (mut head, mut arguments) = (id, Vec::new());
        loop {
            head = match self.module[head].kind {
                ExprKind::App { function, argument } => {
                    arguments.push(Argument::Value(argument));
                    function
                }
                ExprKind::TypeApp { function, argument } => {
                    arguments.push(Argument::Type(argument));
                    function
                }
                // `f $ x` is `f x`, even if `f` takes a polymorphic argument.
                ExprKind::Infix { left, operator, right, guessed: false } if self.is_library(operator, "$") => {
                    arguments.push(Argument::Value(right));
                    left
                }
                ExprKind::Infix { left, operator, right, guessed: false } => {
                    arguments.extend([Argument::Value(right), Argument::Value(left)]);
                    operator
                }
                ExprKind::LeftSection { operand, operator } => {
                    arguments.push(Argument::Value(operand));
                    operator
                }
                ExprKind::RightSection { operator, operand } if head == id => {
                    arguments.extend([Argument::Value(operand), Argument::Omitted]);
                    operator
                }
                ExprKind::Paren { inner } => inner,
                _ => break,
            };
        }
        arguments.reverse();
        Call { span: self.module[id].span, head: Head::Written(head), arguments }
    }

    /// Checks a call, and gives its type.
    pub(super) fn apply(&mut self, call: &Call, expected: Ty) -> Ty {
        let (head_span, whole) = match call.head {
            Head::Written(head) => (self.module[head].span, self.head_type(head)),
            Head::Other(ty) => (call.span, ty),
        };
        let (mut ty, mut parameters, mut omitted, mut excess) =
            (whole, Vec::with_capacity(call.arguments.len()), None, None);
        for argument in &call.arguments {
            if let Argument::Type(written) = argument {
                ty = self.type_application(ty, *written, head_span);
                continue;
            }
            ty = self.instantiate(ty, head_span);
            let parts = self.split_function(ty, |this| this.origin(call.span, Cause::Applied));
            if parts.is_none() {
                excess = Some((parameters.len(), ty));
            }
            let parameter;
            (parameter, ty) = parts.unwrap_or((Ty::UNKNOWN, Ty::UNKNOWN));
            omitted = if let Argument::Omitted = argument { Some(parameter) } else { omitted };
            parameters.push((argument, parameter));
        }
        ty = self.instantiate(ty, head_span);
        if let Some(omitted) = omitted {
            ty = self.types.function(omitted, ty).from(self.origin(call.span, Cause::Expression));
        }
        if let Some((taken, result)) = excess {
            let extra =
                if let Argument::Value(extra) = parameters[taken].0 { self.module[*extra].span } else { call.span };
            self.too_many_arguments(head_span, extra, (taken, parameters.len()), whole, result);
        }
        self.fit_around(call.span, expected, ty, |this| {
            for (argument, parameter) in parameters {
                match argument {
                    Argument::Value(value) => this.check(*value, parameter),
                    Argument::Grouped(inner) => _ = this.apply(inner, parameter),
                    Argument::Added => this.blame.added = Some(parameter),
                    Argument::Type(_) | Argument::Omitted => {}
                }
            }
            this.blame.subject = this.head_variable(call);
        });
        self.blame.subject = None;
        ty
    }

    fn head_variable(&self, call: &Call) -> Option<VariableId> {
        let Head::Written(head) = call.head else { return None };
        let ExprKind::Var { name } = self.module[head].kind else { return None };
        let Meaning::Variable(id) = self.resolved.meaning(name) else { return None };
        Some(id).filter(|id| self.resolved.variables[id.0].definition.is_some())
    }

    /// The type of what a call starts with. It may be polymorphic.
    fn head_type(&mut self, id: Id<Expr>) -> Ty {
        match self.module[id].kind {
            ExprKind::Var { name } => self.name_type(name),
            ExprKind::Con { name } if self.module.name(name) == "[]" && self.has(Extension::OverloadedLists) => {
                self.skip("overloaded lists", name.span);
                Ty::UNKNOWN
            }
            ExprKind::Con { name } => self.constructor_type(name),
            ExprKind::Typed { expr, ty: written } => {
                let ty = self.signature(written);
                self.nested(|this| {
                    let expected = this.enter_signature(written, ty);
                    this.check(expr, expected);
                });
                ty
            }
            _ => self.infer(id),
        }
    }

    pub(super) fn name_type(&mut self, name: Name) -> Ty {
        let mut cause = Cause::Use;
        let ty = match self.resolved.meaning(name) {
            Meaning::Variable(id) => {
                self.saw_variable(name, id);
                self.variable_types[id.0]
            }
            Meaning::Global(entry) => {
                let ty = self.type_of(&entry.entity);
                self.saw_value(name, &entry.entity, ty);
                cause = if entry.entity.home.library { cause } else { Cause::Imported };
                if self.types.has_unknown(ty) {
                    self.unsure_of(&entry.entity.name, name.span);
                }
                ty
            }
            Meaning::Unknown => Ty::UNKNOWN,
        };
        if self.origin_of(ty).is_none() { ty.from(self.origin(name.span, cause)) } else { ty }
    }

    pub(super) fn constructor_type(&mut self, name: Name) -> Ty {
        let text = self.module.name(name);
        let count = match text {
            "[]" | ":" => 1,
            _ if let Some(size) = tuple_size(text) => size,
            _ if text.starts_with('(') => {
                self.skip("unboxed types", name.span);
                return Ty::UNKNOWN;
            }
            _ => return self.name_type(name),
        };
        let origin = self.origin(name.span, Cause::Use);
        self.built_in_constructor(text, count).from(origin)
    }

    /// The type of `[]`, `:` or a tuple constructor, which has `count` type variables.
    pub(super) fn built_in_constructor(&mut self, name: &str, count: usize) -> Ty {
        if let Some(&ty) = self.built_in_constructors.get(name) {
            return ty;
        }
        let binders: Vec<Ty> = (0..count).map(|number| self.types.bound(spare_name(number).into())).collect();
        let body = match (name, &binders[..]) {
            ("[]", &[element]) => self.types.list(element),
            (":", &[element]) => {
                let list = self.types.list(element);
                self.types.functions(&[element, list], list)
            }
            _ => {
                let tuple = self.types.tuple(&binders);
                self.types.functions(&binders, tuple)
            }
        };
        let ty = self.types.forall(Scheme { binders, context: Vec::new(), body, specified: true });
        *self.built_in_constructors.entry(name.into()).or_insert(ty)
    }

    /// `function @written`
    fn type_application(&mut self, mut function: Ty, written: Id<Type>, head: Span) -> Ty {
        let (argument, conversion) = self.converting(Free::Refuse, Cause::Signature, |this| {
            this.conversion.loose_synonyms = true;
            this.convert(written, Ty::UNKNOWN)
        });
        let wildcard = matches!(self.module[written].kind, TypeKind::Wildcard);
        let argument = if wildcard { self.types.fresh() } else { self.types.limited(argument) };
        if conversion.partial && !wildcard {
            self.skip("partial signatures", self.module[written].span);
        }
        while let Some(scheme) = self.types.as_scheme(function).filter(|scheme| scheme.specified) {
            let (context, body) = self.types.open(&scheme, &[argument]);
            if let [_, rest @ ..] = &scheme.binders[..] {
                return self
                    .types
                    .forall(Scheme { binders: rest.to_vec(), context, body, specified: true })
                    .or_from(body.origin);
            }
            context.into_iter().for_each(|predicate| self.need(predicate, head, Reason::Use));
            function = body;
        }
        if !self.types.is_unknown(function) {
            self.skip("some type applications", self.module[written].span);
        }
        self.types.give_up(function);
        Ty::UNKNOWN
    }
}
