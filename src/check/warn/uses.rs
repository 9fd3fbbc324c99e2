//! The uses of entities that no name in the text shows.

use super::Warner;
use crate::check::scope::{Lookup, Meaning, head_name};
use crate::interface::{Entry, Parent, Sort, Space};
use crate::source::Span;
use crate::syntax::ast::{DeclKind, ExprKind, Node, TypeKind};

impl<'a> Warner<'_, 'a> {
    /// Where the code is that may use names which are not seen: splices, quoted declarations and broken declarations.
    pub(super) fn blind_spots(&self) -> Vec<Span> {
        let (module, own) = (self.module, self.scope.own);
        let is_blind = |kind: ExprKind| {
            matches!(
                kind,
                ExprKind::Splice { .. } | ExprKind::QuasiQuote { .. } | ExprKind::QuoteDecls { .. }
            )
        };
        let expressions = module
            .arenas
            .of::<crate::syntax::ast::Expr>()
            .iter()
            .filter(|expr| is_blind(expr.kind))
            .map(|expr| expr.span);
        let is_open = |decl: &&crate::syntax::ast::Decl| match decl.kind {
            DeclKind::Splice { .. } => own.model(decl.span).is_none(),
            kind => matches!(kind, DeclKind::Error { .. }),
        };
        let is_modelled = |span: &Span| own.models.iter().any(|model| model.span.contains(*span));
        expressions
            .filter(|span| !is_modelled(span))
            .chain(self.declarations().filter(is_open).map(|decl| decl.span))
            .collect()
    }

    /// The fields that a `..` stands for, and the functions that rebound syntax does.
    pub(super) fn implied_uses(&self) -> Vec<&'a Entry> {
        let (scope, resolved) = (self.scope, self.resolved);
        let wildcards = resolved
            .wildcards
            .iter()
            .flat_map(|(&node, filled)| filled.iter().map(move |&(position, _)| (node, position)));
        let fields =
            wildcards.filter_map(|(node, position)| scope.wildcard_field(resolved, node, position));
        fields
            .chain(resolved.rebound.values().filter_map(|meaning| {
                if let Meaning::Global(entry) = meaning {
                    Some(*entry)
                } else {
                    None
                }
            }))
            .collect()
    }

    /// What may be needed without being named: for `coerce`, the record dot, a foreign call, or code that is derived.
    pub(super) fn possible_uses(&self) -> Vec<&'a Entry> {
        let (module, scope) = (self.module, self.scope);
        let mut found: Vec<&Entry> = self
            .consulted
            .iter()
            .filter_map(|(id, name)| scope.anywhere(Space::Value, name).find(|it| it.id == *id))
            .collect();
        let mut parents: Vec<Parent> = Vec::new();
        for decl in self.declarations() {
            match decl.kind {
                DeclKind::Deriving { ty, .. } => {
                    for node in module.subtree(ty) {
                        if let Node::Type(id) = node
                            && matches!(module[id].kind, TypeKind::Con { .. })
                            && let Some(name) = head_name(module, id)
                            && let Lookup::Found(entry) =
                                scope.lookup(Space::Type, module.name(name))
                            && entry.sort != Sort::Class
                        {
                            parents.push(entry.as_parent());
                        }
                    }
                }
                DeclKind::Splice { .. } => {
                    let ty = scope
                        .own
                        .model(decl.span)
                        .and_then(|model| self.types.world.entity(model.ty));
                    parents.extend(ty.map(|ty| Parent {
                        name: ty.name.clone(),
                        id: ty.id,
                    }));
                }
                _ => {}
            }
        }
        found.extend(
            parents
                .iter()
                .flat_map(|parent| scope.children(parent))
                .map(|(_, entry)| entry),
        );
        if self
            .declarations()
            .any(|decl| matches!(decl.kind, DeclKind::Foreign { .. }))
        {
            let listed = scope
                .sources
                .iter()
                .filter(|it| !it.hiding || it.module.starts_with("Foreign"));
            let values = listed
                .flat_map(|it| it.names.in_space(Space::Value))
                .chain(scope.own.names.in_space(Space::Value));
            found.extend(values.filter(|entry| entry.sort == Sort::Constructor));
        }
        found
    }
}
