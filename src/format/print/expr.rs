//! Expressions.

use super::brackets::Bracket;
use super::{Place, Placement, Printer, covering};
use super::{application, control, literal, name, operators, quote, record, stmt, ty};
use crate::format::style::Commas;
use crate::syntax::ast::*;
use crate::syntax::extensions::Extension;

pub(super) fn expr(p: &mut Printer<'_, '_>, id: Id<Expr>) {
    placed(p, id, Place::Inside);
}

pub(super) fn placed(p: &mut Printer<'_, '_>, id: Id<Expr>, place: Place) {
    with_comments(p, id, place, false);
}

/// The function of an application, whose blocks go further in than the arguments.
pub(super) fn applied(p: &mut Printer<'_, '_>, id: Id<Expr>, place: Place) {
    with_comments(p, id, place, true);
}

/// Whether what follows an expression on its last line could be taken for a part of a block in it.
pub(super) fn ends_in_block(module: &Module, mut id: Id<Expr>) -> bool {
    use ExprKind::*;
    loop {
        id = match module[id].kind {
            Do { .. } | Case { .. } | LambdaCase { .. } | MultiIf { .. } => return true,
            App { argument: last, .. }
            | Infix { right: last, .. }
            | Negate { operand: last, .. }
            | Static { body: last } => last,
            _ => return false,
        }
    }
}

fn with_comments(p: &mut Printer<'_, '_>, id: Id<Expr>, place: Place, is_applied: bool) {
    let Expr { span, kind } = p.module[id];
    match kind {
        ExprKind::Var { name } | ExprKind::Con { name } => name::whole(p, span, name),
        _ => p.node(span, |p| content(p, id, place, is_applied)),
    }
}

/// Whether an expression can start on the line before its body.
pub(super) fn placement(p: &Printer<'_, '_>, mut id: Id<Expr>) -> Placement {
    let hangs = loop {
        id = match p.module[id].kind {
            ExprKind::LambdaCase { .. } | ExprKind::Case { .. } | ExprKind::Do { .. } => {
                break true;
            }
            ExprKind::Lambda { patterns, .. } => {
                break p.is_one_line(covering(p.module.nodes(patterns).map(|it| it.span)));
            }
            ExprKind::Proc { pattern, .. } => break p.is_one_line(p.span(pattern)),
            ExprKind::App { argument, .. } => argument,
            ExprKind::Infix {
                operator, right, ..
            } if is_dollar(p, operator) => right,
            _ => break false,
        };
    };
    if hangs {
        Placement::Hanging
    } else {
        Placement::Below
    }
}

/// As [`placement`], but only if the expression started on the line where `lead` is.
pub(super) fn placement_after(p: &Printer<'_, '_>, lead: u32, id: Id<Expr>) -> Placement {
    if p.same_line(lead, p.module[id].span.start) {
        placement(p, id)
    } else {
        Placement::Below
    }
}

fn is_dollar(p: &Printer<'_, '_>, operator: Id<Expr>) -> bool {
    let ExprKind::Var { name } = p.module[operator].kind else {
        return false;
    };
    p.module.name(name).ends_with('$') && p.module.split_name(name).1 == "$"
}

pub(super) fn operator(p: &mut Printer<'_, '_>, id: Id<Expr>) {
    p.node(p.module[id].span, |p| match p.module[id].kind {
        ExprKind::Var { name } | ExprKind::Con { name } => name::infix(p, name),
        _ => p.text("`_`"),
    });
}

/// An expression without the comments around it.
pub(super) fn content(p: &mut Printer<'_, '_>, id: Id<Expr>, place: Place, is_applied: bool) {
    let module = p.module;
    match module[id].kind {
        ExprKind::Var { name } | ExprKind::Con { name } => name::prefix(p, name),
        ExprKind::Hole => p.word("_"),
        ExprKind::ImplicitParameter { name } | ExprKind::Label { name } => {
            p.word(module.name(name));
        }
        ExprKind::Literal { literal } => literal::literal(p, literal),
        ExprKind::App { .. } => application::application(p, id, place),
        ExprKind::TypeApp { function, argument } => {
            expr(p, function);
            p.below(|p| ty::argument(p, argument));
        }
        ExprKind::Infix { .. } => operators::expression(p, id, place),
        ExprKind::Negate { operand, lexical } => negation(p, operand, lexical),
        ExprKind::LeftSection { operand, operator } => {
            expr(p, operand);
            p.below(|p| self::operator(p, operator));
        }
        ExprKind::RightSection { operator, operand } => {
            self::operator(p, operator);
            p.below(|p| expr(p, operand));
        }
        ExprKind::Paren { inner } => parenthesised(p, id, inner, place),
        ExprKind::Tuple { items, unboxed } => tuple(p, items, unboxed, place),
        ExprKind::Sum {
            position,
            arity,
            value,
        } => p.sum(Place::Inside, position, arity, |p| expr(p, value)),
        ExprKind::List { items } => {
            p.bracket(Bracket::Square, place, |p| {
                p.aligned_commas(module.ids(items), element)
            });
        }
        ExprKind::Range { from, then, to } => p.bracket(Bracket::Square, place, |p| {
            p.commas([from].into_iter().chain(then), expr);
            p.line();
            p.text("..");
            if let Some(to) = to {
                p.space();
                expr(p, to);
            }
        }),
        ExprKind::Comprehension { body, statements } => {
            stmt::comprehension(p, body, statements, place);
        }
        ExprKind::Lambda { .. }
        | ExprKind::LambdaCase { .. }
        | ExprKind::Let { .. }
        | ExprKind::If { .. }
        | ExprKind::MultiIf { .. }
        | ExprKind::Case { .. }
        | ExprKind::Do { .. }
        | ExprKind::Proc { .. } => control::control(p, id, place, is_applied),
        ExprKind::Record {
            base,
            fields,
            wildcard,
        } => record::expression(p, base, fields, wildcard),
        ExprKind::GetField { record, field } => {
            expr(p, record);
            p.text(".");
            name::bare(p, module[field]);
        }
        ExprKind::Projection { fields } => p.parentheses(|p| {
            p.text(".");
            record::path(p, fields);
        }),
        ExprKind::Typed { expr: inner, ty } => p.align(|p| {
            expr(p, inner);
            if p.input.is_cautious && ends_in_block(p.module, inner) {
                p.indent(|p| ty::leading_annotation(p, ty));
            } else {
                p.indent(|p| ty::annotation(p, ty));
            }
        }),
        ExprKind::Scc { label, body } => {
            p.text("{-# SCC ");
            p.word(&format!("\"{}\"", module.text(label).trim_matches('"')));
            p.text(" #-}");
            p.line();
            p.indent_if(place == Place::StartsItem, |p| expr(p, body));
        }
        ExprKind::Static { body } => {
            p.text("static");
            p.below(|p| expr(p, body));
        }
        ExprKind::EmbeddedType { ty } => ty::embedded(p, ty),
        ExprKind::FunctionType { .. }
        | ExprKind::QualifiedType { .. }
        | ExprKind::ForallType { .. } => type_as_term(p, id),
        ExprKind::QuoteExpr { .. }
        | ExprKind::QuotePat { .. }
        | ExprKind::QuoteType { .. }
        | ExprKind::QuoteDecls { .. }
        | ExprKind::QuoteName { .. }
        | ExprKind::Splice { .. }
        | ExprKind::QuasiQuote { .. } => quote::quotation(p, id),
        ExprKind::ArrowApp { .. } | ExprKind::ArrowForm { .. } => command(p, id, place),
        ExprKind::Missing | ExprKind::Error => {}
    }
}

fn negation(p: &mut Printer<'_, '_>, operand: Id<Expr>, is_lexical: bool) {
    p.text("-");
    let first = p.source(p.span(operand));
    // Under these extensions, a minus sign means something else when it is tight.
    let is_ambiguous = p.has(Extension::LexicalNegation)
        || p.has(Extension::NegativeLiterals) && first.starts_with(|c: char| c.is_ascii_digit())
        || p.has(Extension::MagicHash) && is_unboxed_number(first);
    let would_join = first.starts_with(['-', '\\', '$', '?', '#', '!', '~']);
    if is_ambiguous && !is_lexical || would_join {
        p.space();
    }
    expr(p, operand);
}

fn is_unboxed_number(text: &str) -> bool {
    let after = text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '.');
    text.starts_with(|c: char| c.is_ascii_digit()) && after.starts_with('#')
}

fn parenthesised(p: &mut Printer<'_, '_>, id: Id<Expr>, inner: Id<Expr>, place: Place) {
    let span = p.comments.widened(p.span(inner), p.span(id));
    p.like(span, |p| {
        p.bracket(Bracket::Round, place, |p| {
            p.align_if(p.style.is_fourmolu(), |p| {
                p.braced(false, |p| expr(p, inner))
            });
        });
    });
}

/// An item of a list or a tuple. Two columns of leading commas must not be confused.
fn element(p: &mut Printer<'_, '_>, id: Id<Expr>) {
    let Expr { span, kind } = p.module[id];
    let is_nested = p.style.commas == Commas::Leading
        && matches!(kind, ExprKind::List { .. } | ExprKind::Tuple { .. });
    p.node(span, |p| {
        if is_nested {
            p.tight_line();
        }
        let own = p.out.indentation;
        let further = own.saturating_sub(", ".len() as u32) + p.style.indentation;
        let column = if is_nested && p.is_broken {
            further
        } else {
            own
        };
        p.at_column(column, |p| content(p, id, Place::Inside, false));
    });
}

fn tuple(p: &mut Printer<'_, '_>, items: List<Expr>, unboxed: bool, place: Place) {
    let module = p.module;
    let bracket = Bracket::of_tuple(unboxed);
    let is_missing = |item: &Expr| item.kind == ExprKind::Missing;
    if !module.nodes(items).any(is_missing) {
        return p.bracket(bracket, place, |p| {
            p.aligned_commas(module.ids(items), element)
        });
    }
    let slot = |p: &mut Printer<'_, '_>, item: Id<Expr>| {
        if !is_missing(&module[item]) {
            expr(p, item);
        }
    };
    p.broken(false, |p| {
        p.bracket(bracket, place, |p| {
            p.separated(module.ids(items), |p| p.text(","), slot)
        });
    });
}

fn type_as_term(p: &mut Printer<'_, '_>, id: Id<Expr>) {
    let rest = match p.module[id].kind {
        ExprKind::FunctionType {
            argument,
            multiplicity,
            result,
        } => {
            expr(p, argument);
            p.space();
            ty::arrow(p, multiplicity, false);
            result
        }
        ExprKind::QualifiedType { context, body } => {
            expr(p, context);
            p.sign("=>");
            body
        }
        ExprKind::ForallType {
            binders,
            visible,
            body,
        } => {
            ty::forall(p, binders, visible);
            body
        }
        _ => return,
    };
    p.line();
    match p.module[rest].kind {
        ExprKind::FunctionType { .. } => crate::source::deep(|| type_as_term(p, rest)),
        _ => expr(p, rest),
    }
}

/// The forms that only arrow notation has.
fn command(p: &mut Printer<'_, '_>, id: Id<Expr>, place: Place) {
    match p.module[id].kind {
        ExprKind::ArrowApp {
            left,
            right,
            reversed,
            higher_order,
        } => {
            placed(p, left, place);
            p.below(|p| {
                p.tight_sign(match (reversed, higher_order) {
                    (false, false) => "-<",
                    (false, true) => "-<<",
                    (true, false) => ">-",
                    (true, true) => ">>-",
                });
                let input = if reversed { left } else { right };
                p.place(placement(p, input), |p| expr(p, right));
            });
        }
        ExprKind::ArrowForm { operator, commands } => p.bracket(Bracket::Banana, place, |p| {
            expr(p, operator);
            if !commands.is_empty() {
                p.below(|p| p.lines(p.module.ids(commands), expr));
            }
        }),
        _ => {}
    }
}
