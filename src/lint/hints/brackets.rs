//! Parentheses and `$` that change nothing.

use crate::lint::Context;
use crate::lint::code::{Code, Shape, Slot};
use crate::lint::report::{Hint, Safety};
use crate::lint::settings::Level;
use crate::lint::tree::is_section;
use crate::source::Span;
use crate::syntax::ast::{
    DeclKind, Expr, ExprKind, Id, LiteralKind, Node, Pat, PatKind, Type, TypeKind,
};
use crate::syntax::extensions::Extension;

const REDUNDANT: &str = "Redundant bracket";
const BY_FIXITY: &str = "Redundant bracket due to operator fixities";

pub(super) fn expression(cx: &Context<'_, '_>, id: Id<Expr>) {
    match cx.kind(id) {
        ExprKind::Paren { inner } => parenthesised(cx, id, inner),
        ExprKind::Infix {
            left,
            operator,
            right,
            guessed,
        } => {
            dollar(cx, id, left, operator, right);
            for operand in [left, right] {
                dollar_in_operand(cx, id, operand);
            }
            let is_composition =
                left != cx.bare(left) && cx.as_operation(cx.bare(left), ".").is_some();
            if is_composition && !guessed && cx.is(operator, "<$>") {
                remove(cx, cx.span(left), cx.span(cx.bare(left)), Level::Suggestion);
            }
        }
        ExprKind::App { function, argument } => applied_section(cx, id, function, argument),
        ExprKind::Negate {
            operand,
            lexical: false,
        } if matches!(cx.kind(operand), ExprKind::Infix { guessed: false, .. }) => {
            let hint = Hint::new("Parenthesize unary negation", cx.span(id));
            cx.give(hint.replace(cx.span(operand), cx.code(operand).parenthesised()));
        }
        _ => {}
    }
}

/// Parentheses are all that can go from a rule without changing what it matches.
pub(super) fn in_rules(cx: &Context<'_, '_>) {
    for &node in cx.tree.in_rules() {
        match node {
            Node::Expr(id) if let ExprKind::Paren { inner } = cx.kind(id) => {
                // A rule's `=` would become a part of a type or a lambda before it.
                let is_side = matches!(cx.tree.parent(id), Some(Node::Rule(_)));
                if !is_side || !cx.is_open(cx.bare(id)) {
                    parenthesised(cx, id, inner);
                }
            }
            Node::Type(id) => ty(cx, id),
            _ => {}
        }
    }
}

fn remove(cx: &Context<'_, '_>, outer: Span, inner: Span, level: Level) {
    cx.give(
        Hint::new(REDUNDANT, outer)
            .level(level)
            .replace(outer, Code::kept(inner)),
    );
}

/// Whether an expression plainly needs no parentheses. `f R {a = 1}` and `f $x` are easy to misread.
fn is_plain_atom(cx: &Context<'_, '_>, id: Id<Expr>) -> bool {
    match cx.kind(id) {
        ExprKind::Record { .. } | ExprKind::Splice { .. } | ExprKind::Comprehension { .. } => false,
        ExprKind::Literal { literal } => !cx.module.text(literal.text).starts_with('-'),
        _ => cx.module.is_atom(id),
    }
}

fn is_call(cx: &Context<'_, '_>, id: Id<Expr>) -> bool {
    matches!(cx.kind(id), ExprKind::App { .. })
}

fn parenthesised(cx: &Context<'_, '_>, id: Id<Expr>, inner: Id<Expr>) {
    let parent = cx.tree.parent_expression(id);
    let is_inner_pair = parent.is_some_and(|it| matches!(cx.kind(it), ExprKind::Paren { .. }));
    let is_of_pragma = matches!(cx.tree.parent(id), Some(Node::Decl(it)) if cx.is_pragma(it));
    if is_section(cx.kind(inner)) || is_inner_pair || is_of_pragma {
        return;
    }
    let bare = cx.bare(id);
    let is_in_splice =
        parent.is_some_and(|it| matches!(cx.kind(it), ExprKind::Splice { typed: false, .. }));
    let is_spare = cx.can_lose_parentheses(id) || cx.variable(bare).is_some();
    if is_plain_atom(cx, bare) && is_spare && !is_in_splice {
        remove(cx, cx.span(id), cx.span(bare), Level::Warning);
    } else if !cx.module.is_atom(bare) && stands_alone(cx, id, bare) {
        remove(cx, cx.span(id), cx.span(bare), Level::Suggestion);
    } else if bare != inner {
        remove(cx, cx.span(id), cx.span(inner), Level::Warning);
    } else if matches!(cx.slot(id), Slot::Left(_) | Slot::Right(_)) && cx.wants(BY_FIXITY) {
        let code = cx.code(bare);
        if matches!(code.shape, Shape::Operation(_)) && !code.is_open && code.fits(cx.slot(id)) {
            cx.give(Hint::new(BY_FIXITY, cx.span(id)).replace(cx.span(id), code));
        }
    }
}

/// Whether `inner` reads as well with no parentheses, in the place of `id`.
fn stands_alone(cx: &Context<'_, '_>, id: Id<Expr>, inner: Id<Expr>) -> bool {
    use ExprKind::*;
    let is_call = is_call(cx, inner);
    let is_operation = is_call || matches!(cx.kind(inner), Infix { .. });
    let is_annotated = matches!(cx.kind(inner), Typed { .. });
    let may_take_arrow = || is_annotated || cx.is_open(inner);
    match cx.tree.parent(id) {
        // A guard and a view pattern have more after them.
        Some(Node::Pat(_)) if may_take_arrow() => return false,
        Some(Node::Stmt(it))
            if matches!(cx.tree.parent(it), Some(Node::Guarded(_))) && may_take_arrow() =>
        {
            return false;
        }
        _ => {}
    }
    let Some(parent) = cx.tree.enclosing_expression(id) else {
        return true;
    };
    match cx.kind(parent) {
        LeftSection { .. } | RightSection { .. } | Typed { .. } => is_call && !cx.is_open(inner),
        Infix { left, .. } => is_call && (left != id || !cx.is_open(inner)),
        App { function, .. } => function == id && is_call && !cx.is_open(inner),
        List { .. } | Tuple { .. } => true,
        Comprehension { .. } => !may_take_arrow(),
        Record { base, .. } => base != id,
        Do { .. } | If { .. } | Case { .. } | LambdaCase { .. } | Lambda { .. } => is_operation,
        Let { .. } => is_call,
        _ => false,
    }
}

fn dollar(cx: &Context<'_, '_>, id: Id<Expr>, left: Id<Expr>, operator: Id<Expr>, right: Id<Expr>) {
    let is_function = cx.module.is_atom(left) || is_call(cx, left) && !cx.is_open(left);
    if is_function && is_plain_atom(cx, right) && cx.is(operator, "$") {
        let call = Code::kept(cx.span(left)).text(" ").span(cx.span(right));
        let is_known = matches!(cx.kind(operator), ExprKind::Var { name } if cx.is_resolved(name));
        let safety = if is_known {
            Safety::Syntax
        } else {
            Safety::Law
        };
        let hint = Hint::new("Redundant $", cx.span(operator)).safety(safety);
        cx.rewrite(hint, id, call.shaped(Shape::Application));
    }
}

/// `a + (f $ g x)`
fn dollar_in_operand(cx: &Context<'_, '_>, whole: Id<Expr>, operand: Id<Expr>) {
    let ExprKind::Paren { inner } = cx.kind(operand) else {
        return;
    };
    let Some((function, argument)) = cx.as_operation(inner, "$") else {
        return;
    };
    let is_function = matches!(
        cx.kind(function),
        ExprKind::Var { .. } | ExprKind::Con { .. } | ExprKind::App { .. } | ExprKind::Paren { .. }
    );
    if is_function && !cx.module.is_atom(argument) {
        let call = cx.code(function).apply(cx.code(argument));
        let hint = Hint::new("Move brackets to avoid $", cx.span(whole));
        cx.rewrite(hint, operand, call);
    }
}

/// `(a +) b`
fn applied_section(cx: &Context<'_, '_>, id: Id<Expr>, function: Id<Expr>, argument: Id<Expr>) {
    if let ExprKind::Paren { inner } = cx.kind(function)
        && let ExprKind::LeftSection { operand, operator } = cx.kind(inner)
        && let Some(word) = cx.as_word(operator)
    {
        let code = Code::infix(
            cx.code(operand),
            word.infix(),
            word.fixity,
            cx.code(argument),
        );
        cx.rewrite(Hint::new("Redundant section", cx.span(id)), id, code);
    }
}

pub(super) fn pattern(cx: &Context<'_, '_>, id: Id<Pat>) {
    let module = cx.module;
    let PatKind::Paren { inner } = module[id].kind else {
        return;
    };
    let parent = match cx.tree.parent(id) {
        Some(Node::Pat(parent)) => Some(module[parent].kind),
        _ => None,
    };
    let bare = cx.bare_pattern(id);
    let is_atom = match module[bare].kind {
        PatKind::Literal { literal, negated } => {
            !negated && !matches!(literal.kind, LiteralKind::Integer | LiteralKind::Float)
        }
        PatKind::Record { .. }
        | PatKind::Lazy { .. }
        | PatKind::Bang { .. }
        | PatKind::Splice { .. } => false,
        // `x@(y@p)` and `!(x@p)` are easy to misread without them.
        PatKind::As { .. } => !matches!(
            parent,
            Some(PatKind::As { .. } | PatKind::Bang { .. } | PatKind::Lazy { .. })
        ),
        _ => module.is_atom(bare),
    };
    // Under Strict, `(~x)` and `~x` differ, and `(x) = …` is no function.
    let is_binding = matches!(cx.tree.parent(id), Some(Node::Decl(_)));
    let is_item = matches!(parent, Some(PatKind::Tuple { .. } | PatKind::List { .. }))
        && !matches!(module[bare].kind, PatKind::Or { .. });
    if matches!(parent, Some(PatKind::Paren { .. })) || is_binding && cx.has(Extension::Strict) {
    } else if is_atom {
        remove(cx, module[id].span, module[bare].span, Level::Warning);
    } else if is_item {
        remove(cx, module[id].span, module[bare].span, Level::Suggestion);
    } else if bare != inner {
        remove(cx, module[id].span, module[inner].span, Level::Warning);
    }
}

pub(super) fn ty(cx: &Context<'_, '_>, id: Id<Type>) {
    use TypeKind::*;
    let module = cx.module;
    let Paren { inner } = module[id].kind else {
        return;
    };
    let kind = module[inner].kind;
    let is_atom = module.is_atom(inner) && !matches!(kind, Splice { .. } | Star | Literal { .. });
    let is_call = matches!(kind, App { .. });
    let stands_alone = match cx.tree.parent(id) {
        Some(Node::Type(parent)) => match module[parent].kind {
            // The parentheses of a context are a matter of habit.
            Qualified { context, .. } if context == id => return,
            Tuple { .. } if is_context(cx, parent) => false,
            Function { .. } if is_of_constructor(cx, parent) => false,
            Function { multiplicity, .. } => is_call && multiplicity != Some(id),
            Infix { .. } => is_call,
            Tuple { .. } | List { .. } | PromotedList { .. } => {
                !matches!(kind, Kinded { .. } | ImplicitParameter { .. })
            }
            _ => false,
        },
        Some(Node::Decl(parent)) => match module[parent].kind {
            DeclKind::Class { .. } | DeclKind::Data { .. } | DeclKind::DataInstance { .. } => {
                return;
            }
            _ => false,
        },
        Some(Node::Constructor(parent)) if module[parent].context == Some(id) => return,
        Some(Node::FieldDecl(_)) => !matches!(kind, Kinded { .. } | Splice { .. }),
        _ => false,
    };
    if is_atom {
        remove(cx, module[id].span, module[inner].span, Level::Warning);
    } else if stands_alone {
        remove(cx, module[id].span, module[inner].span, Level::Suggestion);
    }
}

fn is_context(cx: &Context<'_, '_>, id: Id<Type>) -> bool {
    let Some(Node::Type(parent)) = cx.tree.parent(id) else {
        return false;
    };
    matches!(cx.module[parent].kind, TypeKind::Qualified { context, .. } if context == id)
}

/// Whether an arrow is one of those between the fields of a constructor in GADT syntax.
fn is_of_constructor(cx: &Context<'_, '_>, id: Id<Type>) -> bool {
    use TypeKind::{Forall, Function, Qualified};
    let is_spine = |node: &Node| match *node {
        Node::Type(it) => matches!(
            cx.module[it].kind,
            Function { .. } | Forall { .. } | Qualified { .. }
        ),
        _ => false,
    };
    matches!(
        cx.tree.ancestors(id).find(|it| !is_spine(it)),
        Some(Node::Constructor(_))
    )
}
