//! Recursion over a list that `map` or a fold already does.

use crate::lint::Context;
use crate::lint::code::{Code, Shape};
use crate::lint::report::{Hint, SHARING};
use crate::syntax::ast::{
    Body, Clause, Decl, DeclKind, Expr, ExprKind, Id, Pat, PatKind, Rhs, is_operator,
};

/// A function with one equation for `[]`, and one for `x : xs`.
struct Recursion<'r> {
    name: &'r str,
    /// The parameters of both equations. The one at `position` is the list.
    parameters: Vec<&'r str>,
    position: usize,
    head: &'r str,
    tail: &'r str,
    empty: Id<Expr>,
    step: Id<Expr>,
}

pub(super) fn declaration(cx: &Context<'_, '_>, id: Id<Decl>) {
    let is_local = cx.tree.parent(id).is_some();
    if is_local {
        return;
    }
    let Some(recursion) = Recursion::of(cx, id) else {
        return;
    };
    let found = (recursion.as_map(cx).map(|it| ("Use map", it)))
        .or_else(|| recursion.as_foldr(cx).map(|it| ("Use foldr", it)))
        .or_else(|| recursion.as_foldl(cx).map(|it| ("Use foldl", it)))
        .or_else(|| recursion.as_fold_m(cx).map(|it| ("Use foldM", it)));
    let Some((name, call)) = found else { return };
    let span = cx.module[id].span;
    let own = match is_operator(recursion.name) {
        true => format!("({})", recursion.name),
        false => recursion.name.to_owned(),
    };
    let head = Code::new(format!("{own} {} = ", recursion.parameters.join(" ")));
    let code = head.then(call.apply(Code::new(recursion.tail)));
    cx.give(Hint::new(name, span).safety(SHARING).replace(span, code));
}

fn plain_body(cx: &Context<'_, '_>, clause: &Clause) -> Option<Id<Expr>> {
    match cx.module[clause.rhs] {
        Rhs {
            body: Body::Plain { expr },
            bindings: None,
            ..
        } => Some(cx.bare(expr)),
        _ => None,
    }
}

impl<'r> Recursion<'r> {
    fn of(cx: &Context<'_, 'r>, id: Id<Decl>) -> Option<Recursion<'r>> {
        let module = cx.module;
        let DeclKind::Function { name, clauses } = module[id].kind else {
            return None;
        };
        let [mut first, mut second] = Vec::from_iter(module.nodes(clauses).take(3))[..] else {
            return None;
        };
        let is_empty = |it: Id<Pat>| match module[cx.bare_pattern(it)].kind {
            PatKind::Con { name, .. } => module.name(name) == "[]",
            _ => false,
        };
        if !module.ids(first.patterns).any(is_empty) {
            (first, second) = (second, first);
        }
        let position = module.ids(first.patterns).position(is_empty)?;
        let list = module.ids(second.patterns).nth(position)?;
        let PatKind::Infix {
            left,
            operator,
            right,
            ..
        } = module[cx.bare_pattern(list)].kind
        else {
            return None;
        };
        let tail = cx
            .binder(right)
            .filter(|_| module.name(module[operator]) == ":")?;
        let pairs = module
            .ids(first.patterns)
            .zip(module.ids(second.patterns))
            .enumerate();
        let parameter = |(index, (one, other))| match index == position {
            true => Some(tail),
            false => cx.binder(one).filter(|&it| Some(it) == cx.binder(other)),
        };
        Some(Recursion {
            name: module.name(name),
            parameters: pairs.map(parameter).collect::<Option<_>>()?,
            position,
            head: cx.binder(left)?,
            tail,
            empty: plain_body(cx, first)?,
            step: plain_body(cx, second)?,
        })
    }

    /// For a call of the function on the tail, the other arguments that differ from its parameters.
    fn changes(&self, cx: &Context<'_, '_>, call: Id<Expr>) -> Option<Vec<(&'r str, Id<Expr>)>> {
        let spine = cx.module.spine(cx.bare(call));
        let is_call = cx.variable(spine.head) == Some(self.name)
            && spine.arguments.len() == self.parameters.len()
            && cx.variable(spine.arguments[self.position]) == Some(self.tail);
        let pairs = self.parameters.iter().copied().zip(spine.arguments);
        is_call.then(|| {
            pairs
                .filter(|&(name, it)| cx.variable(it) != Some(name))
                .collect()
        })
    }

    fn is_same_call(&self, cx: &Context<'_, '_>, call: Id<Expr>) -> bool {
        self.changes(cx, call).is_some_and(|it| it.is_empty())
    }

    fn is_closed(&self, cx: &Context<'_, '_>, id: Id<Expr>) -> bool {
        !cx.mentions(id, self.tail) && !cx.mentions(id, self.name)
    }

    /// `\variables -> body`, or the function that the body only passes them to.
    fn function(&self, cx: &Context<'_, '_>, variables: &[&str], body: Id<Expr>) -> Code {
        let mut rest = cx.bare(body);
        let mut left = variables;
        while let Some((last, others)) = left.split_last()
            && let ExprKind::App { function, argument } = cx.kind(rest)
            && cx.variable(argument) == Some(last)
            && !cx.mentions(function, last)
        {
            (rest, left) = (function, others);
        }
        match left {
            [] => cx.code(rest),
            _ => Code::new(format!("\\{} -> ", variables.join(" ")))
                .then(cx.code(body))
                .shaped(Shape::Keyword),
        }
    }

    fn as_map(&self, cx: &Context<'_, '_>) -> Option<Code> {
        let (item, rest) = cx.as_operation(self.step, ":")?;
        let is_map =
            cx.is(self.empty, "[]") && self.is_same_call(cx, rest) && self.is_closed(cx, item);
        is_map.then(|| {
            cx.library("map", item)
                .apply(self.function(cx, &[self.head], item))
        })
    }

    fn as_foldr(&self, cx: &Context<'_, '_>) -> Option<Code> {
        let (function, rest) = match cx.kind(self.step) {
            // `x (f xs)` would be the fold of `id`, which is no plainer.
            ExprKind::App { function, .. } if cx.variable(function) == Some(self.head) => {
                return None;
            }
            ExprKind::App { function, argument } if self.is_closed(cx, function) => {
                (self.function(cx, &[self.head], function), argument)
            }
            ExprKind::Infix {
                left,
                operator,
                right,
                ..
            } if self.is_closed(cx, left) && self.is_closed(cx, operator) => {
                let word = cx.as_word(operator)?;
                let function = match cx.variable(left) == Some(self.head) {
                    true => word.prefix(),
                    false => {
                        let section = Code::left_section(cx.code(left), &word);
                        Code::new(format!("\\{} -> ", self.head))
                            .then(section)
                            .shaped(Shape::Keyword)
                    }
                };
                (function, right)
            }
            _ => return None,
        };
        let fold = || {
            cx.library("foldr", rest)
                .apply(function)
                .apply(cx.code(self.empty))
        };
        (self.is_same_call(cx, rest) && self.is_closed(cx, self.empty)).then(fold)
    }

    fn as_foldl(&self, cx: &Context<'_, '_>) -> Option<Code> {
        let [(total, next)] = self.changes(cx, self.step)?[..] else {
            return None;
        };
        let is_fold = cx.variable(self.empty) == Some(total) && self.is_closed(cx, next);
        let step = || self.function(cx, &[total, self.head], next);
        is_fold.then(|| {
            cx.library("foldl", next)
                .apply(step())
                .apply(Code::new(total))
        })
    }

    fn as_fold_m(&self, cx: &Context<'_, '_>) -> Option<Code> {
        let (action, then) = cx.as_operation(self.step, ">>=")?;
        let ExprKind::Lambda { patterns, body } = cx.kind(cx.bare(then)) else {
            return None;
        };
        let result = cx.binder(
            cx.module
                .ids(patterns)
                .next()
                .filter(|_| patterns.len() == 1)?,
        )?;
        let [(total, next)] = self.changes(cx, body)?[..] else {
            return None;
        };
        let (finish, value) = cx.as_call(self.empty)?;
        let is_fold = cx.is_any(finish, &["return", "pure"]).is_some()
            && cx.variable(value) == Some(total)
            && cx.variable(next) == Some(result)
            && self.is_closed(cx, action);
        let step = || self.function(cx, &[total, self.head], action);
        is_fold.then(|| {
            cx.library("foldM", action)
                .apply(step())
                .apply(Code::new(total))
        })
    }
}
