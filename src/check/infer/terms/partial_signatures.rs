//! Signatures with wildcards, such as `f :: _ => a -> _`.

use super::Terms;
use crate::check::infer::written::{self, Expect, Reader, free_variables, outer_forall};
use crate::check::solve::Goal;
use crate::check::types::{Cause, Reason, Ty};
use crate::syntax::ast::{Id, Type, TypeKind};
use crate::syntax::extensions::Extension;

/// A signature with wildcards.
pub(super) struct Partial<'a> {
    pub(super) scope: Vec<(&'a str, Ty)>,
    pub(super) is_scoped: bool,
    pub(super) context: Vec<Ty>,
    /// Whether its context ends in `_`.
    pub(super) is_open: bool,
}

impl<'a> Terms<'_, 'a> {
    pub(super) fn partial_signature(&mut self, id: Id<Type>) -> (Ty, Partial<'a>) {
        let (module, outer, first) = (self.module, self.cx.mark(), self.cx.type_scope.len());
        let mut wildcards = free_variables(module, [id]);
        wildcards.retain(|&name| {
            module.name(name).starts_with('_') && module.has_extension(Extension::NamedWildCards)
        });
        let mut reader = Reader::new(self.cx, Cause::Signature).with_wildcards();
        reader.implicit(&wildcards, written::Binding::Type);
        let mut body = reader.outer_variables(id, written::Binding::Variable).1;
        let (mut context, mut is_open) = (Vec::new(), false);
        if let TypeKind::Qualified {
            context: mut written,
            body: rest,
        } = module[body].kind
        {
            while let TypeKind::Paren { inner } = module[written].kind {
                written = inner;
            }
            let items = if let TypeKind::Tuple { items, .. } = module[written].kind {
                module.ids(items).collect()
            } else {
                vec![written]
            };
            for item in items {
                match module[item].kind {
                    TypeKind::Wildcard => is_open = true,
                    _ => context.push(reader.check(item, Ty::CONSTRAINT)),
                }
            }
            body = rest;
        }
        let ty = reader.read(body, Expect::Open).0;
        let scope = self.cx.type_scope.since(first).collect();
        self.cx.restore(outer);
        context.iter().for_each(|&constraint| {
            self.cx
                .solver
                .want(Goal::Holds(constraint), module[id].span, Reason::Use)
        });
        (
            ty,
            Partial {
                scope,
                is_scoped: outer_forall(module, id).0.is_some(),
                context,
                is_open,
            },
        )
    }
}
