//! The interface that a check leaves for the modules that import it.

use crate::check::infer::Context;
use crate::check::scope::{Meaning, Resolved, Scope, Supplied};
use crate::check::solve::Solver;
use crate::check::types::{Con, Ty, Types};

use crate::check::splices::{Callee, Declaration, known_constants};
use crate::check::world::Imported;
use crate::interface::{Constant, EntityId, Extent, SourceInterface, Space, Stored};
use crate::syntax::ast::{DeclKind, Item, ItemKind, Module, Name, Namespace, Pragma};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Adds all that the module declares, and all that its imports pass on.
pub(super) fn fill_interface(
    interface: &mut SourceInterface,
    scope: &Scope<'_>,
    resolved: &Resolved<'_>,
    cx: &Context<'_>,
    supplied: &Supplied<'_>,
) {
    let (types, solver) = (cx.types, &cx.solver);
    let world = types.world;
    interface.declarations = world.declarations();
    interface.declarations.complete_sets = complete_sets(scope, resolved);
    interface.declarations.defaults = exported_defaults(solver, types, scope.module);
    interface.declarations.constants = constants(scope);
    interface.declarations.recipes = crate::check::scope::recipes(scope);
    super::notices::record_notices(scope.module, scope.own, interface);

    interface.orphans.clone_from(&world.orphans);
    let has_orphans = solver.tables.export(&mut interface.declarations);
    match world.built().zip(world.built_extent()) {
        Some((leftovers, Extent::Splices(_))) => interface.declarations.add_leftovers(leftovers),
        Some(_) => {}
        None => interface.built = None,
    }
    if has_orphans || interface.built.is_some() {
        interface.orphans.push(interface.id);
    }
    interface.unseen = world.unseen().clone();

    let source = |import: &Imported<'_>| match import {
        Imported::Source(source) => Some(Arc::clone(source)),
        Imported::Library(_) => None,
    };
    interface.imports = supplied.modules.iter().filter_map(source).collect();
    interface.closure = world.sources.clone();
}

/// The values that a splice in another module may need to know.
fn constants(scope: &Scope<'_>) -> FxHashMap<EntityId, Constant> {
    let module = scope.module;
    let world = scope.home.world;
    let callee = |space: Space, name: Name| {
        let (qualifier, base) = module.split_name(name);
        let sources = scope.suppliers(qualifier, base).map(|(_, source)| source);
        Callee::imported(module, sources, world, space, name)
    };
    let mut found = known_constants(module, &callee);
    for declaration in scope.own.expansions.iter().flat_map(|it| &it.declarations) {
        if let Declaration::Constant { name, value } = declaration {
            found.push((name, value.clone()));
        }
    }
    let by_id = |(name, value)| (EntityId::new(world.home, Space::Value, name), value);
    found.into_iter().map(by_id).collect()
}

fn complete_sets(scope: &Scope<'_>, resolved: &Resolved<'_>) -> Vec<Vec<EntityId>> {
    let module = scope.module;
    let entity = |&name: &Name| {
        if let Meaning::Global(entry) = resolved.meaning(name) {
            Some(entry.id)
        } else {
            None
        }
    };
    let sets = module
        .nodes(module.top_level())
        .filter_map(|decl| match decl.kind {
            DeclKind::Pragma {
                pragma: Pragma::Complete { names, .. },
            } => module.nodes(names).map(entity).collect(),
            _ => None,
        });
    sets.collect()
}

fn exported_defaults(
    solver: &Solver<'_>,
    types: &Types<'_>,
    module: &Module,
) -> Vec<(EntityId, Vec<Stored>)> {
    let names = |item: &Item, class: &str| match item.kind {
        ItemKind::Entity {
            namespace, name, ..
        } => namespace == Some(Namespace::Default) && module.split_name(name).1 == class,
        ItemKind::Module { .. } => false,
    };
    let items = module.header().and_then(|header| header.exports);
    let is_exported = |class: Con| {
        items.is_none_or(|items| {
            module
                .nodes(items)
                .any(|it| names(it, types.con_name(class)))
        })
    };
    let freeze = |list: &[Ty]| list.iter().map(|&ty| types.freeze(ty, &[])).collect();
    let exported = solver
        .defaults
        .named
        .iter()
        .filter(|(class, _)| is_exported(*class));
    exported
        .filter_map(|(class, list)| Some((types.con_id(*class)?, freeze(list))))
        .collect()
}
