//! Values that are only there for their type. No law can say this, since a law has no holes for types.

use crate::lint::Context;
use crate::lint::code::{Code, Shape};
use crate::lint::report::{Hint, Safety};
use crate::syntax::ast::{Expr, ExprKind, Id};

/// `typeOf (x :: T)`
pub(super) fn expression(cx: &Context<'_, '_>, id: Id<Expr>) {
    let Some((function, argument)) = cx.as_call(id) else {
        return;
    };
    let ExprKind::Typed { ty, .. } = cx.kind(cx.bare(argument)) else {
        return;
    };
    if !cx.is(function, "Data.Typeable.typeOf") {
        return;
    }
    let written = Code::kept(cx.module[ty].span);
    let ty = match cx.module.is_atom(ty) {
        true => written,
        false => written.parenthesised(),
    };
    // The type and its constructor are spelled alike.
    let proxy = cx.library("Data.Typeable.Proxy", id);
    let value = proxy.clone().text(" :: ").then(proxy).text(" ").then(ty);
    let call = cx
        .library("Data.Typeable.typeRep", id)
        .apply(value.shaped(Shape::Loose));
    let hint = Hint::new("Use typeRep", cx.span(id)).safety(Safety::Law);
    cx.rewrite(hint, id, call);
}
