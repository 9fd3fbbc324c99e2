//! Reads the call that a splice makes.

use crate::syntax::ast::{Expr, ExprKind, Id, Literal, LiteralKind, Module, Name};

/// The function that a splice calls, and its arguments.
pub(in crate::check) fn call_of(
    module: &Module,
    mut id: Id<Expr>,
) -> Option<(Name, Vec<Id<Expr>>)> {
    let mut arguments = Vec::new();
    loop {
        id = match module[id].kind {
            ExprKind::Splice {
                typed: false,
                body: inner,
            }
            | ExprKind::Paren { inner } => inner,
            ExprKind::App { function, argument } => {
                arguments.insert(0, argument);
                function
            }
            ExprKind::Var { name } => return Some((name, arguments)),
            _ => return None,
        };
    }
}

/// The `e` of `$([| e |])`, which stands for just that.
pub(in crate::check) fn quoted_expression(module: &Module, splice: Id<Expr>) -> Option<Id<Expr>> {
    let ExprKind::Splice { typed: false, body } = module[splice].kind else {
        return None;
    };
    match module[without_parentheses(module, body)].kind {
        ExprKind::QuoteExpr { typed: false, body } => Some(body),
        _ => None,
    }
}

/// Whether a splice is `return []`, which only divides the module.
pub(in crate::check) fn is_empty(module: &Module, id: Id<Expr>) -> bool {
    let Some((function, arguments)) = call_of(module, id) else {
        return false;
    };
    let [list] = arguments[..] else { return false };
    matches!(module.name(function), "return" | "pure")
        && matches!(
            module[list].kind,
            ExprKind::List { .. } | ExprKind::Con { .. }
        )
        && module.subtree(list).count() == 1
}

/// The value of a string literal that has no escape in it.
pub(super) fn plain_string(module: &Module, id: Id<Expr>) -> Option<&str> {
    let ExprKind::Literal { literal } = module[id].kind else {
        return None;
    };
    plain_text(module, literal)
}

pub(super) fn plain_text(module: &Module, literal: Literal) -> Option<&str> {
    let text = module.text(literal.text).trim_matches('"');
    (literal.kind == LiteralKind::String && !text.contains('\\')).then_some(text)
}

pub(super) fn without_parentheses(module: &Module, mut id: Id<Expr>) -> Id<Expr> {
    while let ExprKind::Paren { inner } = module[id].kind {
        id = inner;
    }
    id
}
