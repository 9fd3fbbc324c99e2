//! Types and their binders.

use super::writer::{Between, Infix, Print, Printer, Spaced, Ticked, commas, tuple};
use crate::syntax::ast::{Binder, Id, List, Type, TypeKind};

impl Print for Type {
    fn print(self, p: &mut Printer<'_>) {
        match self.kind {
            TypeKind::Var { name } => p.put(name),
            TypeKind::Con { ticked, name } => p.put(Ticked(ticked, name)),
            TypeKind::Wildcard | TypeKind::Error => p.put("_"),
            TypeKind::Star => p.put("*"),
            TypeKind::Literal { literal } => p.put(literal),
            TypeKind::App { function, argument } => p.put((function, " ", argument)),
            TypeKind::KindApp { function, argument } => p.put((function, " @", argument)),
            TypeKind::Infix {
                left,
                operator,
                right,
                ..
            } => p.put(("(", left, Operator(operator), right, ")")),
            TypeKind::Function {
                argument,
                lollipop: true,
                result,
                ..
            } => p.put((argument, " ⊸ ", result)),
            TypeKind::Function {
                argument,
                multiplicity,
                result,
                ..
            } => p.put((argument, arrow(multiplicity), result)),
            TypeKind::Qualified { context, body } => p.put((context, " => ", body)),
            TypeKind::Forall {
                binders,
                visible,
                body,
            } => p.put((quantifier(binders, visible), body)),
            TypeKind::Paren { inner } => p.put(("(", Bare(inner), ")")),
            TypeKind::Tuple {
                ticked,
                items,
                unboxed,
            } => p.put(Ticked(ticked, tuple(unboxed, commas(items)))),
            TypeKind::Sum { alternatives } => p.put(tuple(true, Between(alternatives, " | "))),
            TypeKind::List { element } => p.put(("[", element, "]")),
            TypeKind::PromotedList { ticked, items } => {
                p.put(Ticked(ticked, ("[", commas(items), "]")))
            }
            TypeKind::Kinded { ty, kind } => p.put((ty, " :: ", kind)),
            TypeKind::ImplicitParameter { name, ty } => p.put((p.module[name].text, " :: ", ty)),
            TypeKind::Annotated { unpack, strict, ty } => {
                p.put(unpack.map(|unpack| {
                    if unpack {
                        "{-# UNPACK #-} "
                    } else {
                        "{-# NOUNPACK #-} "
                    }
                }));
                p.put((strict.map(|strict| if strict { "!" } else { "~" }), ty));
            }
            TypeKind::Record { fields } => p.put(("{", commas(fields), "}")),
            TypeKind::Splice { expr } => p.put(expr),
        }
    }
}

/// A type whose outermost operator gets no parentheses: it has them already, or is being defined.
pub(super) struct Bare(pub(super) Id<Type>);

impl Print for Bare {
    fn print(self, p: &mut Printer<'_>) {
        match p.module[self.0].kind {
            TypeKind::Infix {
                left,
                operator,
                right,
                ..
            } => p.put((left, Operator(operator), right)),
            _ => p.put(self.0),
        }
    }
}

struct Operator(Id<Type>);

impl Print for Operator {
    fn print(self, p: &mut Printer<'_>) {
        match p.module[self.0].kind {
            TypeKind::Con { ticked, name } => p.put((" ", Ticked(ticked, Infix(name)), " ")),
            TypeKind::Var { name } => p.put((" ", Infix(name), " ")),
            _ => p.put((" `", self.0, "` ")),
        }
    }
}

impl Print for Binder {
    fn print(self, p: &mut Printer<'_>) {
        let (open, close) = match self {
            Binder { inferred: true, .. } => ("{", "}"),
            Binder { kind: Some(_), .. } => ("(", ")"),
            _ => ("", ""),
        };
        p.put((
            self.invisible.then_some("@"),
            open,
            self.name,
            has_kind(self.kind),
            close,
        ));
    }
}

pub(super) fn arrow(multiplicity: Option<Id<Type>>) -> impl Print {
    (multiplicity.map(|ty| (" %", ty)), " -> ")
}

pub(super) fn quantifier(binders: List<Binder>, visible: bool) -> impl Print {
    (
        "forall",
        Spaced(binders),
        if visible { " -> " } else { ". " },
    )
}

pub(super) fn forall(binders: Option<List<Binder>>) -> impl Print {
    binders.map(|binders| quantifier(binders, false))
}

pub(super) fn context(constraints: Option<Id<Type>>) -> impl Print {
    constraints.map(|constraints| (constraints, " => "))
}

pub(super) fn has_kind(kind: Option<Id<Type>>) -> impl Print {
    kind.map(|kind| (" :: ", kind))
}
