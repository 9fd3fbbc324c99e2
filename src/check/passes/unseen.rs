//! The code of a module that is not read, and that may declare instances.

use crate::check::scope::{self, Home, Lookup, Meaning, Resolved, Scope};
use crate::interface::{EntityId, Space, Unseen};
use crate::syntax::ast::{DataBody, DeclKind, ExprKind, Id, Name, Node, Type, TypeKind};
use crate::syntax::extensions::Extension;

/// Tells the world of the code in this module that may declare instances, and that is not read.
pub(super) fn note_unseen(scope: &Scope<'_>, resolved: &Resolved<'_>) {
    let (module, Home { world, name, .. }) = (scope.module, scope.home);
    let entity = |space: Space, name: Name| match (
        resolved.meaning(name),
        scope.search(space, module.name(name)),
    ) {
        (Meaning::Global(entry), _) | (_, Lookup::Found(entry)) => Some(entry.id),
        _ => None,
    };
    let named = |node: Node| match node {
        Node::Expr(id) => match module[id].kind {
            ExprKind::Var { name } | ExprKind::Con { name } => entity(Space::Value, name),
            ExprKind::QuasiQuote { quoter, .. } => entity(Space::Value, module[quoter]),
            ExprKind::QuoteName { of_type, name } => {
                entity(if of_type { Space::Type } else { Space::Value }, name)
            }
            _ => None,
        },
        Node::Type(id) if let TypeKind::Con { name, .. } = module[id].kind => {
            entity(Space::Type, name)
        }
        _ => None,
    };
    let may_run = [Extension::TemplateHaskell, Extension::QuasiQuotes]
        .into_iter()
        .any(|it| module.has_extension(it));
    for &splice in &scope.own.unmodelled {
        let named = module.subtree(splice).filter_map(named).collect();
        world.add_unseen(if may_run {
            Unseen::Splice {
                module: world.home,
                module_name: name.into(),
                named,
            }
        } else {
            Unseen::Broken(name.into())
        });
    }
    // An import that cannot be read may pass on a class that another import makes known.
    let within = |ty: Id<Type>| module.subtree(Node::Type(ty)).filter_map(named).collect();
    let instance = |mut head: Id<Type>, named: &dyn Fn() -> Vec<EntityId>| {
        while let TypeKind::Forall { body, .. } | TypeKind::Qualified { body, .. } =
            module[head].kind
        {
            head = body;
        }
        let is_unknown = |&class: &Name| {
            matches!(
                scope.search(Space::Type, module.name(class)),
                Lookup::Unknown
            )
        };
        if let Some(class) = scope::head_name(module, head).filter(is_unknown) {
            world.add_unseen(Unseen::Instance {
                of: module.split_name(class).1.into(),
                named: named(),
            });
        }
    };
    let derived = |body: DataBody| {
        module
            .nodes(body.derivings)
            .flat_map(|it| module.ids(it.classes))
    };
    for decl in module.nodes(module.top_level()) {
        match decl.kind {
            DeclKind::Instance { ty, .. } | DeclKind::Deriving { ty, .. } => {
                instance(ty, &|| within(ty))
            }
            DeclKind::TypeInstance { equation } => {
                instance(module[equation].left, &|| within(module[equation].left))
            }
            DeclKind::DataInstance { head, body, .. } => {
                derived(body).for_each(|it| instance(it, &|| within(head)))
            }
            DeclKind::Data { head, body, .. } => {
                derived(body).for_each(|it| {
                    instance(it, &|| entity(Space::Type, head.name).into_iter().collect())
                });
            }
            _ => {}
        }
    }
    if module
        .nodes(module.top_level())
        .any(|decl| matches!(decl.kind, DeclKind::Error { .. }))
    {
        world.add_unseen(Unseen::Broken(name.into()));
    }
}
