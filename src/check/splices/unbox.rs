//! `derivingUnbox "Name" [t| T -> Rep |] [| to |] [| from |]`: unboxed vectors of a type, as those
//! of its representation.

use super::plan::{Maker, Plan, Planned, Role, Unboxing};
use super::reading::{Surroundings, Value};
use crate::known::shapes::{MUTABLE_VECTOR, VECTOR};
use crate::syntax::ast::{Expr, ExprKind, Id, Node, TypeKind};

pub(super) fn plan(surroundings: &dyn Surroundings, arguments: &[Value<'_>]) -> Option<Plan> {
    let module = surroundings.module();
    let &[
        name,
        Value::Quotation(ty),
        Value::Quotation(to),
        Value::Quotation(from),
    ] = arguments
    else {
        return None;
    };
    let ExprKind::QuoteType { body: signature } = module[ty].kind else {
        return None;
    };
    let is_splice = |node: Node| match node {
        Node::Type(id) => matches!(module[id].kind, TypeKind::Splice { .. }),
        Node::Expr(id) => matches!(
            module[id].kind,
            ExprKind::Splice { .. } | ExprKind::QuasiQuote { .. }
        ),
        _ => false,
    };
    if [ty, to, from]
        .into_iter()
        .any(|id| module.subtree(id).any(is_splice))
    {
        return None;
    }
    let body = |id: Id<Expr>| match module[id].kind {
        ExprKind::QuoteExpr { body, .. } => Some(body),
        _ => None,
    };
    let name = name.as_text()?;
    let names = vec![
        Planned::new(&format!("MV_{name}"), None, Role::Wrapper(MUTABLE_VECTOR)),
        Planned::new(&format!("V_{name}"), None, Role::Wrapper(VECTOR)),
    ];
    let maker = Maker::Unbox(Unboxing {
        signature,
        conversions: [body(to)?, body(from)?],
    });
    Some(Plan {
        subject: None,
        maker,
        names,
    })
}
