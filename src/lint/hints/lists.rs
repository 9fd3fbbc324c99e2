//! Lists that are spelled the long way, and comprehensions.

use crate::lint::Context;
use crate::lint::code::Code;
use crate::lint::report::{Hint, LAZIER, MEANING, SHARING, Safety};
use crate::syntax::ast::{
    Expr, ExprKind, Id, List, LiteralKind, Node, Pat, PatKind, Stmt, StmtKind, Type, TypeKind,
};
use crate::syntax::extensions::Extension;

pub(super) fn expression(cx: &Context<'_, '_>, id: Id<Expr>) {
    match cx.kind(id) {
        ExprKind::Comprehension { body, statements } => guards(cx, id, body, statements),
        ExprKind::List { items } => string(cx, id, items),
        ExprKind::App { .. } | ExprKind::Infix { .. } => {
            literal(cx, id);
            prepend(cx, id);
            map_inside(cx, id);
        }
        _ => {}
    }
}

fn literal(cx: &Context<'_, '_>, id: Id<Expr>) {
    let is_tail = |parent| {
        cx.as_operation(parent, ":")
            .is_some_and(|it| cx.bare(it.1) == id)
    };
    let mut around = cx.tree.ancestors(id).map_while(|it| match it {
        Node::Expr(it) => Some(it),
        _ => None,
    });
    if cx.as_operation(id, ":").is_none()
        || around.find(|&it| cx.bare(it) == it).is_some_and(is_tail)
    {
        return;
    }
    let mut items = Vec::new();
    let mut rest = id;
    while let Some((item, tail)) = cx.as_operation(rest, ":") {
        items.push(item);
        rest = cx.bare(tail);
    }
    if cx.is(rest, "[]") {
        let code = Code::joined(items.into_iter().map(|it| cx.code(it)), ", ").between("[", "]");
        cx.rewrite(
            Hint::new("Use list literal", cx.span(id)).safety(list_safety(cx)),
            id,
            code,
        );
    }
}

fn list_safety(cx: &Context<'_, '_>) -> Safety {
    if cx.has(Extension::OverloadedLists) {
        MEANING
    } else {
        Safety::Syntax
    }
}

/// `[x] ++ xs`
fn prepend(cx: &Context<'_, '_>, id: Id<Expr>) {
    let Some((left, right)) = cx.as_operation(id, "++") else {
        return;
    };
    let ExprKind::List { items } = cx.kind(left) else {
        return;
    };
    // In `a ++ [x] ++ b` and `[x] ++ b ++ [y]`, the one form is used throughout.
    let is_append = |it| cx.as_operation(it, "++").is_some();
    let is_simple = cx.module.is_atom(right) || matches!(cx.kind(right), ExprKind::App { .. });
    if let Some(item) = cx.module.ids(items).next().filter(|_| items.len() == 1)
        && is_simple
        && !cx.tree.parent_expression(id).is_some_and(is_append)
    {
        let code = cx.operation(cx.code(item), ":", cx.code(right), id);
        cx.rewrite(
            Hint::new("Use :", cx.span(id)).safety(Safety::Law),
            id,
            code,
        );
    }
}

fn string(cx: &Context<'_, '_>, id: Id<Expr>, items: List<Expr>) {
    let letter = |item: &Expr| match item.kind {
        ExprKind::Literal { literal } if literal.kind == LiteralKind::Char && !literal.unboxed => {
            cx.module.plain_value(literal).filter(|&it| it != "\"")
        }
        _ => None,
    };
    if let Some(text) = cx
        .module
        .nodes(items)
        .map(letter)
        .collect::<Option<String>>()
    {
        let safety = if cx.has(Extension::OverloadedStrings) {
            MEANING
        } else {
            Safety::Law
        };
        let hint = Hint::new("Use string literal", cx.span(id)).safety(safety);
        cx.rewrite(hint, id, Code::new(format!("\"{text}\"")));
    }
}

fn comprehension(cx: &Context<'_, '_>, body: Code, statements: &[Id<Stmt>]) -> Code {
    let statements = statements.iter().map(|&it| Code::kept(cx.module[it].span));
    let separator = if statements.len() == 0 { "" } else { " | " };
    body.text(separator)
        .then(Code::joined(statements, ", "))
        .between("[", "]")
}

fn guards(cx: &Context<'_, '_>, id: Id<Expr>, body: Id<Expr>, statements: List<Stmt>) {
    let module = cx.module;
    let all: Vec<Id<Stmt>> = module.ids(statements).collect();
    let is = |it: Id<Stmt>, wanted| matches!(module[it].kind, StmtKind::Expr { expr } if cx.is(expr, wanted));
    let hint = |name| Hint::new(name, cx.span(id));
    let with = |statements: &[Id<Stmt>]| comprehension(cx, Code::kept(cx.span(body)), statements);
    if cx.has(Extension::MonadComprehensions) {
    } else if all.iter().any(|&it| is(it, "False")) {
        cx.rewrite(
            hint("Short-circuited list comprehension").safety(LAZIER),
            id,
            Code::new("[]"),
        );
    } else if all.iter().any(|&it| is(it, "True")) {
        let others: Vec<Id<Stmt>> = all.iter().copied().filter(|&it| !is(it, "True")).collect();
        cx.rewrite(
            hint("Redundant True guards").safety(Safety::Law),
            id,
            with(&others),
        );
    } else if let Some(order) = guards_first(cx, &all).filter(|it| *it != all) {
        cx.rewrite(
            hint("Move guards forward").safety(SHARING),
            id,
            with(&order),
        );
    }
}

/// The statements with each guard before the generators that it does not depend on.
fn guards_first(cx: &Context<'_, '_>, all: &[Id<Stmt>]) -> Option<Vec<Id<Stmt>>> {
    let mut order = all.to_vec();
    for start in 1..order.len() {
        for position in (1..=start).rev() {
            let (StmtKind::Bind { pattern, .. }, StmtKind::Expr { expr }) = (
                cx.module[order[position - 1]].kind,
                cx.module[order[position]].kind,
            ) else {
                break;
            };
            if cx
                .bound_by(pattern)?
                .iter()
                .any(|name| cx.mentions(expr, name))
            {
                break;
            }
            order.swap(position - 1, position);
        }
    }
    Some(order)
}

/// `map f [x | …]`
fn map_inside(cx: &Context<'_, '_>, id: Id<Expr>) {
    if let ExprKind::App {
        function: call,
        argument: list,
    } = cx.kind(id)
        && let ExprKind::Comprehension { body, statements } = cx.kind(list)
        && let ExprKind::App {
            function: map,
            argument: function,
        } = cx.kind(call)
        && cx.is(map, "map")
    {
        let all: Vec<Id<Stmt>> = cx.module.ids(statements).collect();
        let mut code = comprehension(cx, cx.code(function).apply(cx.code(body)), &all);
        // The function comes under the comprehension's variables.
        let captures = |node| match node {
            Node::Pat(it) => cx
                .bound_by(it)
                .is_none_or(|names| names.iter().any(|it| cx.mentions(function, it))),
            Node::Decl(_) => true,
            _ => false,
        };
        code.is_writable &= !all
            .iter()
            .flat_map(|&it| cx.module.subtree(it))
            .any(captures);
        let hint = Hint::new("Move map inside list comprehension", cx.span(id));
        cx.rewrite(hint.safety(SHARING), id, code);
    }
}

pub(super) fn pattern(cx: &Context<'_, '_>, id: Id<Pat>) {
    let module = cx.module;
    let as_cons = |it: Id<Pat>| match module[it].kind {
        PatKind::Infix {
            left,
            operator,
            right,
            ..
        } if module.name(module[operator]) == ":" => Some((left, right)),
        _ => None,
    };
    let as_pattern = |node| match node {
        Node::Pat(it) => Some(it),
        _ => None,
    };
    if as_cons(id).is_none() {
        return;
    }
    let mut around = cx.tree.ancestors(id).map_while(as_pattern);
    let outer = around
        .find(|&it| cx.bare_pattern(it) == it)
        .and_then(as_cons);
    if outer.is_some_and(|it| cx.bare_pattern(it.1) == id) {
        return;
    }
    let mut items = Vec::new();
    let mut rest = id;
    while let Some((item, tail)) = as_cons(rest) {
        items.push(Code::kept(module[item].span));
        rest = cx.bare_pattern(tail);
    }
    if matches!(module[rest].kind, PatKind::Con { name, .. } if module.name(name) == "[]") {
        let parent = cx.tree.parent(id).and_then(as_pattern);
        let whole = parent.filter(|&it| cx.bare_pattern(it) == id).unwrap_or(id);
        let hint = Hint::new("Use list literal pattern", module[id].span).safety(list_safety(cx));
        cx.give(hint.replace(
            module[whole].span,
            Code::joined(items, ", ").between("[", "]"),
        ));
    }
}

pub(super) fn ty(cx: &Context<'_, '_>, id: Id<Type>) {
    let module = cx.module;
    if let TypeKind::List { element } = module[id].kind
        && matches!(module[element].kind, TypeKind::Con { name, .. } if module.name(name) == "Char")
        && cx.is_type_of_base("Char")
    {
        let mut code = Code::new("String");
        code.is_writable = cx.is_type_of_base("String");
        cx.give(
            Hint::new("Use String", module[id].span)
                .safety(Safety::Law)
                .replace(module[id].span, code),
        );
    }
}
