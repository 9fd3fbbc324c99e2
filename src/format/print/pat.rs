//! Patterns.

use super::brackets::Bracket;
use super::{Place, Printer, expr, literal, name, record, ty};
use crate::syntax::ast::*;
use crate::syntax::extensions::Extension;
use crate::syntax::written::Kind;

pub(super) fn pat(p: &mut Printer<'_, '_>, id: Id<Pat>) {
    let Pat { span, kind } = p.module[id];
    match kind {
        PatKind::Var { name } => name::whole(p, span, name),
        _ => p.node(span, |p| content(p, id)),
    }
}

/// A pattern without the comments around it. Any pattern may start an item of a block.
pub(super) fn content(p: &mut Printer<'_, '_>, id: Id<Pat>) {
    let module = p.module;
    let place = Place::StartsItem;
    match module[id].kind {
        PatKind::Wildcard => p.text("_"),
        PatKind::Var { name } => name::prefix(p, name),
        PatKind::Con { name, arguments } => p.align(|p| {
            name::prefix(p, name);
            if !arguments.is_empty() {
                let argument = |p: &mut Printer<'_, '_>, it: Id<Pat>| p.align(|p| pat(p, it));
                p.below(|p| p.align(|p| p.lines(module.ids(arguments), argument)));
            }
        }),
        PatKind::Infix {
            left,
            operator,
            right,
            ..
        } => {
            pat(p, left);
            p.below(|p| {
                name::infix(p, module[operator]);
                p.space();
                pat(p, right);
            });
        }
        PatKind::Record {
            name,
            fields,
            wildcard,
        } => record::pattern(p, name, fields, wildcard),
        PatKind::Literal { negated, literal } => {
            if negated {
                p.text("-");
                if p.has(Extension::NegativeLiterals) || literal.unboxed {
                    p.space();
                }
            }
            literal::literal(p, literal);
        }
        PatKind::NPlusK { name, literal } => p.align(|p| {
            name::prefix(p, module[name]);
            p.below(|p| {
                p.text("+");
                p.space();
                p.node(literal.text.0, |p| literal::literal(p, literal));
            });
        }),
        PatKind::Paren { inner } => p.node(p.span(inner), |p| {
            p.bracket(Bracket::Round, place, |p| p.align(|p| content(p, inner)));
        }),
        PatKind::Tuple { items, unboxed } => p.bracket(Bracket::of_tuple(unboxed), place, |p| {
            p.aligned_commas(module.ids(items), pat);
        }),
        PatKind::Sum {
            position,
            arity,
            value,
        } => p.sum(place, position, arity, |p| pat(p, value)),
        PatKind::List { items } => {
            p.bracket(Bracket::Square, place, |p| p.commas(module.ids(items), pat));
        }
        PatKind::As { name, inner } => {
            name::prefix(p, name);
            marked(p, "@", inner);
        }
        PatKind::Lazy { inner } => marked(p, "~", inner),
        PatKind::Bang { inner } => marked(p, "!", inner),
        PatKind::View { function, inner } => p.align(|p| {
            expr::expr(p, function);
            p.sign("->");
            p.below(|p| pat(p, inner));
        }),
        PatKind::Typed { inner, ty } => {
            pat(p, inner);
            p.indent(|p| ty::annotation(p, ty));
        }
        PatKind::Or { alternatives } => {
            // In parentheses, a line break stands for no semicolon.
            let is_enclosed =
                p.input.written.token_before(module[id].span.start).kind == Kind::OpenParen;
            let separator = |p: &mut Printer<'_, '_>| {
                p.text(if is_enclosed && p.is_broken { ";" } else { "" });
                p.semicolon();
            };
            p.separated(module.ids(alternatives), separator, pat);
        }
        PatKind::TypeArgument { ty } => ty::argument(p, ty),
        PatKind::EmbeddedType { ty } => ty::embedded(p, ty),
        PatKind::Splice { expr } => expr::content(p, expr, Place::Inside, false),
        PatKind::Error => {}
    }
}

fn marked(p: &mut Printer<'_, '_>, mark: &str, inner: Id<Pat>) {
    p.text(mark);
    pat(p, inner);
}
