//! Gates on types, kinds and their binders.

use super::Gates;
use super::surroundings::Position;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::gates::MISPLACED_SYNTAX;
use crate::diagnostic::words::quoted;
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::extensions::Extension::*;

impl Gates<'_> {
    pub(super) fn ty(&mut self, &Type { span, kind, .. }: &Type) {
        self.require_resolved(span.start);
        let position = self.here.position;
        match kind {
            TypeKind::Forall {
                visible: true,
                binders,
                ..
            } => self.visible_forall(span, binders),
            TypeKind::Qualified { context, .. } if self.here.signature => {
                self.context_wildcards(context)
            }
            TypeKind::Forall { binders, .. } if self.here.kind && !binders.is_empty() => {
                self.require(PolyKinds, span, "a `forall` in a kind")
            }
            TypeKind::Tuple { items, .. } => {
                let is_nested = matches!(self.parent(), Some(Node::Type(it)) if matches!(self.module[it].kind, TypeKind::Tuple { .. }));
                if position == Position::Constraint && is_nested {
                    self.require_unquoted(ConstraintKinds, span, "a tuple inside a context");
                }
                // A context only looks like a tuple, and may be of any length.
                if position != Position::Constraint || is_nested {
                    self.tuple_size(span, items.len())
                }
            }
            TypeKind::Con { name, .. } => self.tuple_constructor(name),
            _ => {}
        }
        match kind {
            TypeKind::Var { .. } if self.here.kind => {
                self.require(PolyKinds, span, "a kind variable")
            }
            TypeKind::List { .. } | TypeKind::Tuple { unboxed: false, .. } if self.here.kind => {
                self.require(DataKinds, span, "a list or a tuple as a kind")
            }
            TypeKind::Wildcard if self.here.declared => {
                self.refuse(
                    MISPLACED_SYNTAX,
                    span,
                    "`_` cannot stand for a type in this declaration: write the type out",
                );
            }
            TypeKind::Wildcard if self.here.signature => {
                self.require_unquoted(PartialTypeSignatures, span, "`_` in a type signature");
            }

            TypeKind::Literal { .. } if position != Position::Multiplicity => {
                self.require(DataKinds, span, "a literal in a type");
            }
            TypeKind::PromotedList { .. } => self.require(DataKinds, span, "a list of types"),
            TypeKind::Tuple { ticked: true, .. } => {
                self.require(DataKinds, span, "a promoted tuple")
            }
            TypeKind::KindApp { argument, .. } => {
                self.require(
                    TypeApplications,
                    self.module[argument].span,
                    "a kind argument after `@`",
                );
            }
            TypeKind::Kinded { .. } => self.require(KindSignatures, span, "a kind signature"),
            TypeKind::Infix {
                operator, right, ..
            } if self.is_linear_arrow(operator, right) => {
                let sign = self.module[operator].span;
                self.require(
                    LinearTypes,
                    sign.to(self.module[right].span),
                    "a multiplicity before `->`",
                );
                self.unknown.remove(&sign);
                // The `1` has been explained.
                self.extensions.set(DataKinds, true);
            }
            TypeKind::Infix { operator, .. } if position != Position::FamilyHead => {
                self.type_operator(operator)
            }
            TypeKind::Forall { visible: true, .. }
                if matches!(position, Position::Signature | Position::Result) =>
            {
                self.require_unquoted(
                    RequiredTypeArguments,
                    span,
                    "`forall … ->` in the type of a value",
                );
            }
            TypeKind::Forall { binders, .. } if !binders.is_empty() => self.polymorphic(span),
            TypeKind::Qualified { context, .. }
                if constraints(self.module, Some(context)).is_some() =>
            {
                self.polymorphic(span)
            }
            TypeKind::Annotated { strict, .. } => self.annotation(span, strict),
            TypeKind::Record { .. } if position != Position::Field => {
                self.refuse(
                    MISPLACED_SYNTAX,
                    span,
                    "record fields can only stand in the declaration of a constructor",
                );
            }
            _ => {}
        }
    }

    /// Without LinearTypes, `%1` and `%m` are an operator and its operand. That is surely a mistake if the operator
    /// is not in scope, or if the literal lacks DataKinds.
    fn is_linear_arrow(&self, operator: Id<Type>, right: Id<Type>) -> bool {
        let module = self.module;
        let operator = &self.module[operator];
        let is_one = self.is_one(right);
        let right = &self.module[right];
        let before_arrow = matches!(self.parent(), Some(Node::Type(parent))
            if matches!(module[parent].kind, TypeKind::Function { argument, .. } if module[argument].span.end == right.span.end));
        before_arrow
            && operator.span.end == right.span.start
            && matches!(operator.kind, TypeKind::Con { name, .. } if module.name(name) == "%")
            && (self.unknown.contains(&operator.span) || is_one && !self.has(DataKinds))
    }

    fn is_one(&self, ty: Id<Type>) -> bool {
        matches!(self.module[ty].kind, TypeKind::Literal { literal } if self.module.text(literal.text) == "1")
    }

    fn type_operator(&mut self, operator: Id<Type>) {
        let Type { span, kind, .. } = self.module[operator];
        // Without the extension, `~` gets only a warning.
        if !matches!(kind, TypeKind::Con { name, .. } if self.module.split_name(name).1 == "~") {
            self.require(TypeOperators, span, "an operator in a type");
        }
    }

    fn polymorphic(&mut self, span: Span) {
        match self.here.position {
            Position::Argument => self.require_unquoted(RankNTypes, span, "a polymorphic argument"),
            Position::Result => {
                self.require_unquoted(RankNTypes, span, "a `forall` or context after an arrow")
            }
            Position::Field => self.require_unquoted(RankNTypes, span, "a polymorphic field"),
            Position::Constraint => {
                self.require_unquoted(QuantifiedConstraints, span, "a quantified constraint")
            }
            _ => {}
        }
    }

    fn annotation(&mut self, span: Span, strict: Option<bool>) {
        let is_for_field = self.here.position == Position::FieldHead && strict.is_none();
        if self.here.position != Position::Field && !is_for_field {
            let mark = if strict.is_some() {
                "a strictness mark"
            } else {
                "an unpacking pragma"
            };
            let message = format!("{mark} can only stand before a whole field of a constructor");
            let mut diagnostic = Diagnostic::error(MISPLACED_SYNTAX, span, message);
            if self.here.signature && strict == Some(true) {
                diagnostic =
                    diagnostic.hint("to make an argument strict, put the `!` before its pattern");
            }
            self.report(diagnostic);
        } else if strict == Some(false) {
            self.require_unquoted(StrictData, span, "`~` before a field");
        }
    }

    pub(super) fn binder(&mut self, binder: &Binder) {
        if binder.kind.is_some() {
            self.require(KindSignatures, binder.span, "a kind signature");
        }
        if binder.invisible {
            self.require(TypeAbstractions, binder.span, "`@` before a type variable");
        } else if self.module.name(binder.name) == "_" {
            self.require(
                TypeAbstractions,
                binder.span,
                "`_` in place of a type variable",
            );
        }
    }

    /// The name that a type, family or class is declared with.
    pub(super) fn type_name(&mut self, name: Name) {
        let text = self.module.name(name);
        if is_operator(text) && !self.has(TypeOperators) {
            self.require(
                TypeOperators,
                name.span,
                &format!("declaring {} as a type or class", quoted(text)),
            );
        }
    }

    /// The name that a data constructor is declared with.
    pub(super) fn constructor_name(&mut self, name: Name) {
        let text = self.module.name(name);
        if let (Some(_), base) = self.module.split_name(name) {
            let message = format!(
                "a new constructor cannot have a qualified name such as {}",
                quoted(text)
            );
            let hint = format!(
                "if {} is the type of a field, put a constructor before it",
                quoted(text)
            );
            let error = Diagnostic::error(MISPLACED_SYNTAX, name.span, message).hint(hint);
            self.report(error.hint(format!("otherwise call it {}", quoted(base))));
        }
    }
}

/// `ty` without the parentheses around it.
pub(super) fn unwrapped(module: &Module, mut ty: Id<Type>) -> &Type {
    while let TypeKind::Paren { inner } = module[ty].kind {
        ty = inner;
    }
    &module[ty]
}

/// What follows the `forall`s and contexts of `ty`, and the first of those contexts that holds a constraint.
pub(super) fn unquantified(module: &Module, mut ty: Id<Type>) -> (Id<Type>, Option<Span>) {
    let mut first = None;
    loop {
        match unwrapped(module, ty).kind {
            TypeKind::Forall { body, .. } => ty = body,
            TypeKind::Qualified { context, body } => {
                first = first.or(constraints(module, Some(context)));
                ty = body;
            }
            _ => return (ty, first),
        }
    }
}

/// Where a context stands, unless it is absent or `()`.
pub(super) fn constraints(module: &Module, context: Option<Id<Type>>) -> Option<Span> {
    let empty =
        |ty: &Type| matches!(ty.kind, TypeKind::Con { name, .. } if module.name(name) == "()");
    context
        .filter(|&context| !empty(unwrapped(module, context)))
        .map(|context| module[context].span)
}

/// The head of a type application, and its visible arguments in order.
pub(super) fn spine(module: &Module, mut ty: Id<Type>) -> (&Type, Vec<Id<Type>>) {
    let mut arguments = Vec::new();
    loop {
        let head = unwrapped(module, ty);
        match head.kind {
            TypeKind::App { function, argument } => {
                arguments.push(argument);
                ty = function;
            }
            TypeKind::KindApp { function, .. } => ty = function,
            TypeKind::Infix {
                left,
                operator,
                right,
                ..
            } => {
                arguments.extend([right, left]);
                ty = operator;
            }
            _ => {
                arguments.reverse();
                return (head, arguments);
            }
        }
    }
}
