//! Patterns.

use super::literal::minus;
use super::writer::{Between, Infix, Print, Printer, Spaced, Tight, commas, record, sum, tuple};
use crate::syntax::ast::{FieldPat, Pat, PatKind};

impl Print for Pat {
    fn print(self, p: &mut Printer<'_>) {
        match self.kind {
            PatKind::Wildcard | PatKind::Error => p.put("_"),
            PatKind::Var { name } => p.put(name),
            PatKind::Con { name, arguments } => p.put((name, Spaced(arguments))),
            PatKind::Infix {
                left,
                operator,
                right,
                ..
            } => {
                p.put(("(", left, " ", Infix(p.module[operator]), " ", right, ")"));
            }
            PatKind::Record {
                name,
                fields,
                wildcard,
            } => p.put((name, record(fields, wildcard))),
            PatKind::Literal { negated, literal } => p.put((negated.then(|| minus(p)), literal)),
            PatKind::NPlusK { name, literal } => p.put((name, " + ", literal)),
            PatKind::Paren { inner } => match p.module[inner].kind {
                PatKind::Infix { .. } | PatKind::Or { .. } => p.put(inner),
                _ => p.put(("(", inner, ")")),
            },
            PatKind::Tuple { items, unboxed } => p.put(tuple(unboxed, commas(items))),
            PatKind::Sum {
                position,
                arity,
                value,
            } => p.put(sum(position, arity, value)),
            PatKind::List { items } => p.put(("[", commas(items), "]")),
            PatKind::As { name, inner } => p.put((name, Tight("@"), inner)),
            PatKind::Lazy { inner } => p.put(("~", inner)),
            PatKind::Bang { inner } => p.put(("!", inner)),
            PatKind::View { function, inner } => p.put((function, " -> ", inner)),
            PatKind::Typed { inner, ty } => p.put((inner, " :: ", ty)),
            PatKind::Or { alternatives } => p.put(("(", Between(alternatives, "; "), ")")),
            PatKind::TypeArgument { ty } => p.put(("@", ty)),
            PatKind::EmbeddedType { ty } => p.put(("type ", ty)),
            PatKind::Splice { expr } => p.put(expr),
        }
    }
}

impl Print for FieldPat {
    fn print(self, p: &mut Printer<'_>) {
        p.put((self.name, self.pattern.map(|pattern| (" = ", pattern))));
    }
}
