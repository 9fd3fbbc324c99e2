//! Instances that are orphans, lack a method or define one the wrong way round, and the clauses
//! that derive others.

mod canonical;
mod data;
mod methods;
mod orphans;

use super::{Context, warning};
use crate::check::model::Lookup;
use crate::interface::Space;
use crate::syntax::ast::DeclKind;

pub(super) fn check(cx: &Context<'_, '_>) {
    let module = cx.module;
    for decl in cx.declarations() {
        match decl.kind {
            DeclKind::Instance { ty, body, .. } => {
                let class = module.head_of_type(ty);
                let class = class.map(|name| cx.semantics.lookup(Space::Type, module.name(name)));
                if let Some(Lookup::Found(class)) = class {
                    canonical::check(cx, class, body);
                    methods::check(cx, class, decl, ty, body);
                }
            }
            DeclKind::Data { body, .. } | DeclKind::DataInstance { body, .. } => {
                data::check(cx, body)
            }
            DeclKind::Deriving {
                strategy: None,
                via: None,
                ..
            } => data::no_strategy(cx, decl.span),
            _ => {}
        }
    }
    orphans::check(cx);
}
