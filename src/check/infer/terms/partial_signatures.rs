//! Signatures with wildcards, such as `f :: _ => a -> _`.

use super::Terms;
use crate::check::infer::written::{self, Expect, Reader, free_variables, outer_forall};
use crate::check::scope::VariableId;
use crate::check::types::{Cause, Ty};
use crate::syntax::ast::{Id, Module, Type, TypeKind};
use crate::syntax::extensions::Extension;
use rustc_hash::FxHashMap;

/// A signature with wildcards.
pub(super) struct Partial<'a> {
    pub(super) scope: Vec<(&'a str, Ty)>,
    pub(super) is_scoped: bool,
    pub(super) context: Vec<Ty>,
    /// Whether its context ends in `_`.
    pub(super) is_open: bool,
}

pub(super) type Partials<'a> = FxHashMap<VariableId, Partial<'a>>;

/// The constraints of a context, whether it is one, or several in parentheses.
fn constraints_in(module: &Module, mut context: Id<Type>) -> Vec<Id<Type>> {
    while let TypeKind::Paren { inner } = module[context].kind {
        context = inner;
    }
    match module[context].kind {
        TypeKind::Tuple { items, .. } => module.ids(items).collect(),
        _ => vec![context],
    }
}

impl<'a> Terms<'_, 'a> {
    /// Reads a signature with a new variable for each wildcard, and asks for its context.
    pub(super) fn partial_signature(&mut self, id: Id<Type>) -> (Ty, Partial<'a>) {
        let module = self.module;
        let outer = self.cx.mark();
        let outer_variables = self.cx.type_scope.len();
        // Under NamedWildCards, both `_a` of `_a -> _a` are one wildcard.
        let mut wildcards = free_variables(module, [id]);
        wildcards.retain(|&name| {
            self.has(Extension::NamedWildCards) && module.name(name).starts_with('_')
        });
        let mut reader = Reader::new(self.cx, Cause::Signature).with_wildcards();
        reader.implicit(&wildcards, written::Binding::Type);
        let (_, mut body) = reader.outer_variables(id, written::Binding::Variable);
        let mut context = Vec::new();
        let mut is_open = false;
        if let TypeKind::Qualified {
            context: written,
            body: rest,
        } = module[body].kind
        {
            for item in constraints_in(module, written) {
                match module[item].kind {
                    TypeKind::Wildcard => is_open = true,
                    _ => context.push(reader.check(item, Ty::CONSTRAINT)),
                }
            }
            body = rest;
        }
        let (ty, _) = reader.read(body, Expect::Open);
        let partial = Partial {
            scope: self.cx.type_scope.since(outer_variables).collect(),
            is_scoped: outer_forall(module, id).0.is_some(),
            context,
            is_open,
        };
        self.cx.restore(outer);
        self.cx.want_all(&partial.context, module[id].span);
        (ty, partial)
    }
}
