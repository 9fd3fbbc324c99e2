//! Hints that are laws: a left side to look for, and a right side to put in its place.
//!
//! A variable of one letter stands for any code. `f $ x`, `x & f`, ``x `f` y`` and `(f . g) x` count as the
//! calls that they are, and a law about `f (g x)` also fits `f . g`.

mod build;
mod condition;
mod matcher;
mod rule;
mod term;

pub(super) use rule::RuleSet;
pub(crate) use rule::{Law, Part, Rule, law_options};

use super::code::{Code, Slot};
use super::names::Author;
use super::report::{Hint, INSTANCES, SHARING, Safety};
use super::{Context, catalog};
use crate::syntax::ast::{Body, DeclKind, Expr, ExprKind, Id, Node};
use matcher::Matcher;
use rule::{Form, Key};
use term::Term;

pub(super) fn check(cx: &Context<'_, '_>, node: Node) {
    let Node::Expr(id) = node else { return };
    if cx.bare(id) != id || super::tree::is_section(cx.kind(id)) {
        return;
    }
    let keys = keys_of(cx, id);
    // In `f . g $ x`, a law may be about `g x` alone.
    let split = cx.as_call(id).and_then(|(function, argument)| {
        let (_, mut last) = cx.as_operation(cx.bare(function), ".")?;
        while let Some((_, right)) = cx.as_operation(last, ".") {
            last = right;
        }
        Some((function, last, argument))
    });
    let has_groups = cx.settings.groups.iter().any(|it| it.1);
    let optional = has_groups.then(catalog::optional_rules);
    let sets = [
        Some(catalog::default_rules()),
        optional,
        Some(&cx.settings.rules),
    ];
    for rules in sets.into_iter().flatten() {
        for &key in keys.iter().flatten() {
            for (rule, form) in rules.candidates(key) {
                attempt(cx, rule, form, id, None);
            }
        }
        if let Some((_, last, _)) = split
            && let Some(key) = head_of(cx, last)
        {
            for (rule, form) in rules.candidates(key).filter(|it| it.1 == Form::Whole) {
                attempt(cx, rule, form, id, split);
            }
        }
    }
}

/// Under which keys the laws are found that may fit an expression.
fn keys_of<'a>(cx: &Context<'_, 'a>, id: Id<Expr>) -> [Option<Key<'a>>; 4] {
    let head = head_of(cx, id);
    let form = Some(Key::Form(std::mem::discriminant(&cx.kind(id))));
    let ExprKind::Infix { left, operator, .. } = cx.kind(id) else {
        return [head, form, None, None];
    };
    let operator = head_of(cx, operator).filter(|&it| Some(it) != head);
    let is_composition = head == Some(Key::Name("."));
    let first_stage = is_composition.then(|| head_of(cx, left)).flatten();
    [
        head,
        form,
        operator,
        first_stage.filter(|&it| Some(it) != head),
    ]
}

/// No law gives a function this many arguments. It keeps a call with thousands from taking quadratic time.
const MOST_ARGUMENTS: usize = 16;

/// The name that an expression calls.
fn head_of<'a>(cx: &Context<'_, 'a>, mut id: Id<Expr>) -> Option<Key<'a>> {
    for _ in 0..MOST_ARGUMENTS {
        id = match cx.kind(id) {
            ExprKind::Var { name } | ExprKind::Con { name } => {
                return Some(Key::Name(cx.module.split_name(name).1));
            }
            ExprKind::Paren { inner } => inner,
            ExprKind::Infix { left, operator, .. } if cx.variable(operator) == Some("$") => left,
            ExprKind::Infix {
                right, operator, ..
            } if cx.variable(operator) == Some("&") => right,
            ExprKind::TypeApp { .. } => return None,
            _ => cx.module.applied(id)?,
        };
    }
    None
}

/// A composition, its last function, and the argument of the whole.
type Split = (Id<Expr>, Id<Expr>, Id<Expr>);

fn attempt(cx: &Context<'_, '_>, rule: &Rule, form: Form, id: Id<Expr>, split: Option<Split>) {
    if !cx.settings.has_group(&rule.group) {
        return;
    }
    let term = match split {
        Some((_, last, argument)) => Term::call(Term::Real(last), Term::Real(argument)),
        None => Term::Real(id),
    };
    let mut matcher = Matcher::new(cx, rule, id);
    if !matcher.matches_form(form, &term) || !matcher.is_sound() || defines_result(cx, rule, id) {
        return;
    }
    if let Some(home) = rule.unwanted_import()
        && let ExprKind::Var { name } | ExprKind::Con { name } = cx.kind(id)
        && cx.suppliers(name).all(|it| it.module != home)
    {
        return;
    }
    let mut code = matcher.build_form(form, id);
    if let Some((function, last, _)) = split {
        code = after_others(cx, cx.bare(function), last, code, id);
    }
    let is_in_own_definition = cx
        .declarations_at(cx.span(id))
        .iter()
        .any(|it| rule.introduces(it));
    // In the method `fmap`, a call of `fmap` may be a loop.
    let safety = match rule.safety {
        _ if is_in_own_definition => {
            code.is_writable = false;
            INSTANCES
        }
        Safety::Law if !matcher.is_resolved => Safety::Risk("it rests on a name that is not known"),
        Safety::Law if matcher.has_binders() => SHARING,
        safety => safety,
    };
    let hint = Hint::new(&rule.name, cx.span(id))
        .level(rule.level)
        .safety(safety);
    let hint = hint.summary(rule.summary()).note(rule.note.clone());
    match matcher.as_operator(id) {
        Some(operator) if code.is_writable => cx.give(hint.replace(cx.span(id), operator)),
        _ => cx.rewrite(hint, id, code),
    }
}

/// `f . g $ new`, where the code was `f . g . last $ x`.
fn after_others(
    cx: &Context<'_, '_>,
    chain: Id<Expr>,
    last: Id<Expr>,
    new: Code,
    id: Id<Expr>,
) -> Code {
    let mut stages = Vec::new();
    let mut rest = chain;
    while let Some((stage, more)) = cx.as_operation(rest, ".").filter(|_| rest != last) {
        stages.push(cx.code(stage));
        rest = more;
    }
    let dot = cx.word(".", Author::Offside, id);
    let composed = stages
        .into_iter()
        .rev()
        .reduce(|all, stage| Code::infix(stage, dot.infix(), dot.fixity, all));
    match composed {
        Some(others) if others.fits(Slot::Function) && new.fits(Slot::Argument) => {
            others.apply(new)
        }
        Some(others) => cx.operation(others, "$", new, id),
        None => new,
    }
}

/// Whether the code is the whole definition of the function that the law would call in its place.
fn defines_result(cx: &Context<'_, '_>, rule: &Rule, id: Id<Expr>) -> bool {
    let is_body = match cx.tree.parent(id) {
        Some(Node::Rhs(rhs)) => matches!(cx.module[rhs].body, Body::Plain { .. }),
        parent => matches!(parent, Some(Node::Guarded(_))),
    };
    let mut around = cx
        .tree
        .ancestors(id)
        .take_while(|it| !matches!(it, Node::Expr(_)));
    is_body
        && around.any(|node| match node {
            Node::Decl(decl) if let DeclKind::Function { name, .. } = cx.module[decl].kind => {
                rule.result_head() == Some(cx.module.name(name))
            }
            _ => false,
        })
}
