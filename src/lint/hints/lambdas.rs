//! Lambdas and calls that a section, a composition or a shorter lambda can replace.

use super::functions::are_distinct;
use crate::lint::Context;
use crate::lint::code::{Code, Shape};
use crate::lint::names::Word;
use crate::lint::report::{Hint, SHARING, Safety};
use crate::lint::settings::Level;
use crate::source::Span;
use crate::syntax::ast::{Body, Expr, ExprKind, Id, Node, Pat, is_operator};
use crate::syntax::extensions::Extension;

pub(super) fn expression(cx: &Context<'_, '_>, id: Id<Expr>) {
    match cx.kind(id) {
        ExprKind::Paren { inner } => section(cx, id, inner),
        ExprKind::Lambda { patterns, body } => {
            let patterns: Vec<Id<Pat>> = cx.module.ids(patterns).collect();
            if is_deep_in_lambdas(cx, id) {
                return;
            }
            if avoid(cx, id).is_none() && !collapse(cx, id, body) && patterns.len() == 1 {
                tuple_section(cx, id, patterns[0], body);
                lambda_case(cx, id, patterns[0], body);
            }
        }
        _ => {}
    }
}

/// Each lambda of a chain looks at all that follow it. Past a few, the hint on the outermost has to do.
fn is_deep_in_lambdas(cx: &Context<'_, '_>, id: Id<Expr>) -> bool {
    const DEEPEST: usize = 8;
    let is_link = |node: &Node| match *node {
        Node::Expr(it) => matches!(
            cx.kind(it),
            ExprKind::Lambda { .. } | ExprKind::Paren { .. }
        ),
        _ => false,
    };
    cx.tree
        .ancestors(id)
        .take_while(is_link)
        .nth(DEEPEST)
        .is_some()
}

/// `(- x)` is a negation, and `(# x)` may open an unboxed tuple.
fn has_right_section(word: &Word) -> bool {
    word.is_writable && !matches!(&*word.text, "-" | "#")
}

/// `((+) 1)` and `(flip f x)`
fn section(cx: &Context<'_, '_>, id: Id<Expr>, inner: Id<Expr>) {
    let ExprKind::App { function, argument } = cx.kind(inner) else {
        return;
    };
    let hint = Hint::new("Use section", cx.span(id));
    if let Some(word) = cx.as_word(function) {
        let is_plain_operator =
            is_operator(&word.text) && !word.text.starts_with(char::is_uppercase);
        if is_plain_operator && word.text != "#" && cx.module.is_atom(argument) {
            cx.rewrite(hint, id, Code::left_section(cx.code(argument), &word));
        }
    } else if let ExprKind::App {
        function: flip,
        argument: flipped,
    } = cx.kind(function)
        && cx.is(flip, "flip")
        && let Some(word) = cx.as_word(flipped).filter(has_right_section)
    {
        cx.rewrite(
            hint.safety(Safety::Law),
            id,
            Code::right_section(&word, cx.code(argument)),
        );
    }
}

/// The patterns of a lambda and of those right inside it, and the body of the innermost.
fn flattened(cx: &Context<'_, '_>, mut id: Id<Expr>) -> (Vec<Id<Pat>>, Id<Expr>) {
    let mut all = Vec::new();
    while let ExprKind::Lambda { patterns, body } = cx.kind(cx.bare(id)) {
        all.extend(cx.module.ids(patterns));
        id = body;
    }
    (all, cx.bare(id))
}

/// What a lambda can be instead.
enum Plainer {
    Function(Id<Expr>),
    RightSection(Code),
    Other(Code),
}

fn avoid(cx: &Context<'_, '_>, id: Id<Expr>) -> Option<()> {
    let parent = cx.tree.parent_expression(id).map(|it| cx.kind(it));
    // After `>>=` or `$`, a lambda names a result.
    if matches!(parent, Some(ExprKind::Infix { .. })) {
        return None;
    }
    let (patterns, body) = flattened(cx, id);
    let (name, level, code) = match plainer(cx, id, &patterns, body)? {
        Plainer::Function(function) if cx.as_word(function).is_some() => {
            ("Avoid lambda", Level::Warning, cx.code(function))
        }
        Plainer::Function(function) => ("Avoid lambda", Level::Suggestion, cx.code(function)),
        Plainer::RightSection(code) => ("Avoid lambda using `infix`", Level::Suggestion, code),
        Plainer::Other(code) => ("Avoid lambda", Level::Suggestion, code),
    };
    cx.rewrite(
        Hint::new(name, cx.span(id)).level(level).safety(SHARING),
        id,
        code,
    );
    Some(())
}

fn plainer(
    cx: &Context<'_, '_>,
    id: Id<Expr>,
    patterns: &[Id<Pat>],
    mut body: Id<Expr>,
) -> Option<Plainer> {
    let names: Vec<&str> = patterns
        .iter()
        .map(|&it| cx.binder(it))
        .collect::<Option<_>>()?;
    let mut left = &names[..];
    while let Some((&last, others)) = left.split_last()
        && let Some((function, argument)) = cx.as_call(body)
        && cx.variable(argument) == Some(last)
        && !cx.mentions(function, last)
    {
        (left, body) = (others, cx.bare(function));
    }
    if left.is_empty() {
        let is_typed = cx.can_drop_arguments(body, patterns, cx.expected_of(id));
        return is_typed.then_some(Plainer::Function(body));
    }
    if patterns.iter().any(|&it| cx.needs_its_binder(it)) {
        return None;
    }
    match *left {
        [name] => as_section(cx, name, body).or_else(|| as_composition(cx, id, name, body)),
        [first, second] => {
            let (function, a, b) = binary_call(cx, body)?;
            let is_flipped = cx.variable(a) == Some(second) && cx.variable(b) == Some(first);
            let is_free = !cx.mentions(function, first) && !cx.mentions(function, second);
            let flipped = || Plainer::Other(cx.library("flip", id).apply(cx.code(function)));
            (is_flipped && is_free && !cx.is_higher_rank(function)).then(flipped)
        }
        _ => None,
    }
}

/// The parts of `f a b` or of ``a `f` b``.
fn binary_call(cx: &Context<'_, '_>, id: Id<Expr>) -> Option<(Id<Expr>, Id<Expr>, Id<Expr>)> {
    match cx.kind(id) {
        ExprKind::Infix {
            left,
            operator,
            right,
            ..
        } => Some((operator, left, right)),
        ExprKind::App {
            function,
            argument: second,
        } => match cx.kind(function) {
            ExprKind::App { function, argument } => Some((function, argument, second)),
            _ => None,
        },
        _ => None,
    }
}

fn as_section(cx: &Context<'_, '_>, name: &str, body: Id<Expr>) -> Option<Plainer> {
    if let ExprKind::LeftSection { operand, operator } =
        cx.kind(cx.module.without_parentheses(body))
    {
        return (cx.variable(operand) == Some(name)).then_some(Plainer::Function(operator));
    }
    let (function, first, second) = binary_call(cx, body)?;
    let word = cx
        .as_word(function)
        .filter(|_| !cx.mentions(function, name))?;
    let is_infix = matches!(cx.kind(body), ExprKind::Infix { .. });
    let is_word = matches!(
        cx.kind(second),
        ExprKind::Var { .. } | ExprKind::Con { .. } | ExprKind::Literal { .. }
    );
    if is_infix
        && cx.variable(second) == Some(name)
        && cx.module.is_atom(first)
        && !cx.mentions(first, name)
    {
        Some(Plainer::Other(Code::left_section(cx.code(first), &word))).filter(|_| word.text != "#")
    } else if cx.variable(first) == Some(name)
        && is_word
        && !cx.mentions(second, name)
        && has_right_section(&word)
    {
        Some(Plainer::RightSection(Code::right_section(
            &word,
            cx.code(second),
        )))
    } else {
        None
    }
}

/// `\x -> f (g x)`
fn as_composition(
    cx: &Context<'_, '_>,
    id: Id<Expr>,
    name: &str,
    mut body: Id<Expr>,
) -> Option<Plainer> {
    let mut stages = Vec::new();
    while cx.variable(body) != Some(name) {
        let (function, argument) = cx.as_call(cx.bare(body))?;
        let is_dollar = matches!(cx.kind(cx.bare(body)), ExprKind::Infix { .. });
        let is_bracketed = !stages.is_empty() && cx.bare(body) != body;
        if is_dollar && (is_bracketed || cx.variable(argument).is_some()) {
            return None;
        }
        stages.push(function);
        body = argument;
    }
    if stages
        .iter()
        .any(|&it| cx.mentions(it, name) || cx.is_higher_rank(it))
    {
        return None;
    }
    let stages = stages.into_iter().rev().map(|it| cx.code(it));
    stages
        .reduce(|rest, stage| cx.operation(stage, ".", rest, id))
        .map(Plainer::Other)
}

/// `\x -> \y -> e`. Says whether it is of that form.
fn collapse(cx: &Context<'_, '_>, id: Id<Expr>, body: Id<Expr>) -> bool {
    let is_lambda = |it| matches!(cx.kind(it), ExprKind::Lambda { .. });
    if !is_lambda(cx.bare(body)) || cx.tree.parent_expression(id).is_some_and(is_lambda) {
        return false;
    }
    let (patterns, body) = flattened(cx, id);
    if patterns.iter().any(|&it| cx.has_expression(it)) {
        return false;
    }
    let mut code = lambda(cx, &patterns, cx.code(body));
    code.is_writable &= are_distinct(cx, &patterns);
    cx.rewrite(
        Hint::new("Collapse lambdas", cx.span(id)).safety(SHARING),
        id,
        code,
    );
    true
}

fn lambda(cx: &Context<'_, '_>, patterns: &[Id<Pat>], body: Code) -> Code {
    use crate::syntax::ast::PatKind::{Bang, Lazy};
    let pattern = |&it: &Id<Pat>| match cx.module.is_atom(it) {
        true => Code::kept(cx.module[it].span),
        false => Code::kept(cx.module[it].span).parenthesised(),
    };
    // `\!` would be an operator.
    let is_marked = patterns
        .first()
        .is_some_and(|&it| matches!(cx.module[it].kind, Bang { .. } | Lazy { .. }));
    let start = Code::new(if is_marked { "\\ " } else { "\\" });
    let head = start.then(Code::joined(patterns.iter().map(pattern), " "));
    head.text(" -> ").then(body).shaped(Shape::Keyword)
}

/// `\x -> (x, y)`
fn tuple_section(cx: &Context<'_, '_>, id: Id<Expr>, pattern: Id<Pat>, body: Id<Expr>) {
    let (Some(name), ExprKind::Tuple { items, unboxed }) = (cx.binder(pattern), cx.kind(body))
    else {
        return;
    };
    let items: Vec<Id<Expr>> = cx.module.ids(items).collect();
    let mut uses = items.iter().copied().filter(|&it| cx.mentions(it, name));
    let (Some(gap), None) = (uses.next(), uses.next()) else {
        return;
    };
    if cx.variable(gap) != Some(name) || items.iter().any(|&it| cx.kind(it) == ExprKind::Missing) {
        return;
    }
    let mut code = Code::new(if unboxed { "(# " } else { "(" });
    for (position, &item) in items.iter().enumerate() {
        code = code.text(if position == 0 { "" } else { "," });
        if item != gap {
            code = code
                .text(if position == 0 { "" } else { " " })
                .span(cx.span(item));
        }
    }
    let code = code
        .text(if unboxed { " #)" } else { ")" })
        .needing(Extension::TupleSections);
    cx.rewrite(
        Hint::new("Use tuple-section", cx.span(id)).safety(Safety::Law),
        id,
        code,
    );
}

/// `\x -> case x of …`
fn lambda_case(cx: &Context<'_, '_>, id: Id<Expr>, pattern: Id<Pat>, body: Id<Expr>) {
    let module = cx.module;
    let (
        Some(name),
        ExprKind::Case {
            subject,
            alternatives,
        },
    ) = (cx.binder(pattern), cx.kind(body))
    else {
        return;
    };
    if cx.variable(subject) != Some(name)
        || module
            .ids(alternatives)
            .any(|it| cx.mentions(Node::Clause(it), name))
    {
        return;
    }
    if let Some(only) = module
        .nodes(alternatives)
        .next()
        .filter(|_| alternatives.len() == 1)
        && let Body::Plain { expr } = module[only.rhs].body
    {
        let patterns: Vec<Id<Pat>> = module.ids(only.patterns).collect();
        let mut code = lambda(cx, &patterns, cx.code(expr));
        code.is_writable &= module[only.rhs].bindings.is_none();
        return cx.rewrite(
            Hint::new("Use lambda", cx.span(id)).safety(Safety::Law),
            id,
            code,
        );
    }
    let Some(of) = cx.source.token_after(cx.span(subject).end) else {
        return;
    };
    let rest = Span::new(of.span.end, cx.span(id).end);
    let code = Code::new("\\case")
        .span(rest)
        .shaped(Shape::Keyword)
        .needing(Extension::LambdaCase);
    cx.rewrite(
        Hint::new("Use lambda-case", cx.span(id)).safety(Safety::Law),
        id,
        code,
    );
}
