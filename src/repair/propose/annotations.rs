//! Says which type is meant, where one nearly always is.

use super::{Proposal, Site};
use crate::check::ErrorCause;
use crate::diagnostic::Edit;
use crate::known::Known;
use crate::repair::site::distance;
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Id, LiteralKind, PatKind};
use crate::syntax::extensions::Extension;

const ANNOTATE: u32 = 10;

pub(super) fn propose(site: &Site<'_>, all: &mut Vec<Proposal>) {
    for cause in site.causes() {
        let ErrorCause::Ambiguous { class } = cause else {
            continue;
        };
        for (id, expr) in site.expressions() {
            if site.distance(expr.span) <= distance::IN_DEFINITION
                && let Some((span, ty)) = usual_type(site, id, class.known)
            {
                all.push(annotate(site, span, ty));
            }
        }
    }
}

/// The part of an expression whose type may be the open one, and what that mostly is.
fn usual_type(site: &Site<'_>, id: Id<Expr>, class: Option<Known>) -> Option<(Span, Known)> {
    let module = site.module;
    match module[id].kind {
        ExprKind::Lambda { patterns, .. } if class == Some(Known::Exception) => {
            let first = module.nodes(patterns).next()?;
            let is_bare = matches!(first.kind, PatKind::Var { .. } | PatKind::Wildcard);
            is_bare.then_some((first.span, Known::SomeException))
        }
        ExprKind::Literal { literal } if !literal.unboxed => match literal.kind {
            LiteralKind::String if module.has_extension(Extension::OverloadedStrings) => {
                Some((module[id].span, Known::String))
            }
            LiteralKind::Integer if !site.is_head(id) => Some((module[id].span, Known::Int)),
            _ => None,
        },
        _ => None,
    }
}

fn annotate(site: &Site<'_>, span: Span, ty: Known) -> Proposal {
    let ty = ty.name();
    let edits = [
        Edit::new(Span::at(span.start), "("),
        Edit::new(Span::at(span.end), format!(" :: {ty})")),
    ];
    let advice = format!("say that {} is a `{ty}`", site.quote(span));
    site.proposal(ANNOTATE, span, advice, edits).introducing(ty)
}
