//! The expressions that start with a keyword or a backslash.

use super::binding::{self, Form};
use super::expr::{self, expr};
use super::{Place, Placement, Printer, name, pat, stmt};
use crate::format::style::{Ins, Lets};
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::written::Kind;

pub(super) fn control(p: &mut Printer<'_, '_>, id: Id<Expr>, place: Place, is_applied: bool) {
    let Expr { span, kind } = p.module[id];
    match kind {
        ExprKind::Lambda { patterns, body } => binding::lambda(p, span, patterns, body),
        ExprKind::LambdaCase {
            plural,
            alternatives,
        } => {
            p.text(if plural { "\\cases" } else { "\\case" });
            body(p, is_applied, |p| {
                binding::clauses(p, alternatives, Form::Alternative)
            });
        }
        ExprKind::Case {
            subject,
            alternatives,
        } => {
            p.text("case");
            p.space();
            expr(p, subject);
            p.space();
            p.text("of");
            body(p, is_applied, |p| {
                binding::clauses(p, alternatives, Form::Alternative)
            });
        }
        ExprKind::Let { bindings, body } => local(p, span, bindings, Some(body), place),
        ExprKind::If {
            condition,
            consequent,
            alternative,
        } => {
            p.text("if");
            p.space();
            expr(p, condition);
            p.below(|p| {
                branch(p, Kind::Then, consequent);
                p.line();
                branch(p, Kind::Else, alternative);
            });
        }
        ExprKind::MultiIf { alternatives } => {
            p.text("if");
            // It has no braces to keep an argument out, so its guards go further in than that.
            let must_break = is_applied && p.input.is_cautious;
            p.broken(p.is_broken || must_break, |p| {
                body(p, is_applied, |p| {
                    binding::guarded(p, alternatives, "->", Placement::Below)
                });
            });
        }
        ExprKind::Do {
            qualifier,
            recursive,
            statements,
        } => {
            if let Some(qualifier) = qualifier {
                name::bare(p, p.module[qualifier]);
                p.text(".");
            }
            p.text(if recursive { "mdo" } else { "do" });
            body(p, is_applied, |p| stmt::block(p, statements));
        }
        ExprKind::Proc { pattern, command } => {
            p.text("proc");
            p.node(p.span(pattern), |p| {
                p.below(|p| pat::content(p, pattern));
                p.line();
            });
            p.tight_sign("->");
            p.place(expr::placement(p, command), |p| expr(p, command));
        }
        _ => {}
    }
}

/// The block of an expression. If arguments follow it, it goes further in than they do.
fn body(p: &mut Printer<'_, '_>, is_applied: bool, print: impl FnOnce(&mut Printer<'_, '_>)) {
    let needs_braces = p.needs_braces || p.input.is_cautious;
    p.braced(needs_braces, |p| {
        p.below(|p| p.indent_if(is_applied, print))
    });
}

fn branch(p: &mut Printer<'_, '_>, keyword: Kind, value: Id<Expr>) {
    let span = p.span(value);
    let token = p.input.written.token_before(span.start).span;
    let has_comments = !p
        .comments
        .within(Span::new(token.end, span.start))
        .is_empty();
    p.node(token, |p| p.text(keyword.spelling().unwrap_or_default()));
    let placement = if has_comments {
        Placement::Below
    } else {
        expr::placement(p, value)
    };
    p.like(token.to(span), |p| p.place(placement, |p| expr(p, value)));
}

/// A `let`, which has no body if it is a statement.
pub(super) fn local(
    p: &mut Printer<'_, '_>,
    span: Span,
    bindings: List<Decl>,
    body: Option<Id<Expr>>,
    place: Place,
) {
    let is_one_line = !p.is_broken && body.is_some();
    let first = p.module.nodes(bindings).next();
    let is_inline = is_one_line
        || match p.style.lets {
            Lets::Auto => first.is_none_or(|it| p.same_line(span.start, it.span.start)),
            Lets::Inline => true,
            Lets::Newline => false,
            Lets::Mixed => bindings.len() <= 1,
        };
    let part = |p: &mut Printer<'_, '_>, keyword: &str, print: &dyn Fn(&mut Printer<'_, '_>)| {
        p.text(keyword);
        if is_inline {
            p.space();
            p.align(print);
        } else {
            p.newline();
            p.indent(print);
        }
    };
    p.align(|p| {
        let needs_braces = (p.needs_braces || p.input.is_cautious) && body.is_none();
        part(p, "let", &|p| {
            p.braced(needs_braces, |p| binding::locals(p, bindings))
        });
        let Some(body) = body else { return };
        let keyword = match p.style.ins {
            _ if is_one_line => "in",
            // In line with `let`, it would start the next statement.
            _ if place == Place::StartsItem => " in",
            Ins::RightAlign => " in",
            Ins::LeftAlign if is_inline => "in ",
            Ins::LeftAlign | Ins::NoSpace => "in",
        };
        p.line();
        part(p, keyword, &|p| expr(p, body));
    });
}
