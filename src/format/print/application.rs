//! A function and its arguments.

use super::expr::{self, expr};
use super::{Place, Placement, Printer};
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Id};
use smallvec::SmallVec;

pub(super) fn application(p: &mut Printer<'_, '_>, id: Id<Expr>, place: Place) {
    let mut arguments: SmallVec<[Id<Expr>; 8]> = SmallVec::new();
    let mut head = id;
    while let ExprKind::App { function, argument } = p.module[head].kind {
        arguments.push(argument);
        head = function;
    }
    arguments.reverse();
    let Some((&last, others)) = arguments.split_last() else {
        return;
    };
    let lead = Span::new(p.module[id].span.start, p.module[last].span.start);
    // Under a column limit, what leads to the last argument may be too wide for one line.
    if expr::placement_after(p, lead.start, last) == Placement::Hanging && !p.breaks(lead) {
        p.braced(true, |p| {
            p.broken(false, |p| {
                expr::applied(p, head, place);
                p.line();
                p.lines(others, |p, &it| expr(p, it));
            });
        });
        p.space();
        return expr(p, last);
    }
    p.braced(p.needs_braces || !p.is_broken, |p| {
        expr::applied(p, head, place);
        p.below(|p| p.lines(others, |p, &it| expr(p, it)));
    });
    if !others.is_empty() {
        p.line();
    }
    p.indent(|p| expr(p, last));
}
