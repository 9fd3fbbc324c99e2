//! The passes of one check, in their order, and the interface that they leave.

use super::infer::{self, Context, Task};
use super::report::Report;
use super::scope::{self, Home, Imports, Lookup, Meaning, Resolved, Scope, Supplied};
use super::solve::Solver;
use super::types::Types;
use super::types::{Con, Ty};
use super::world::{Imported, Storage, World};
use super::{Checked, Wanted, explain};
use super::{occurrences::Describer, warn};
use crate::diagnostic::warnings::Warning;
use crate::interface::Stored;
use crate::interface::{EntityId, Space, Unseen};
use crate::source::GhcVersion;
use crate::syntax::Parsed;
use crate::syntax::ast::{DataBody, DeclKind, ExprKind, Id, Name, Node, Pragma, Type, TypeKind};
use crate::syntax::ast::{Item, ItemKind, Module, Namespace};
use crate::syntax::extensions::Extension;
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::sync::Arc;

/// The diagnostics are left in the report.
pub(super) fn run(
    parsed: &Parsed,
    text: &str,
    imports: &dyn Imports,
    supplied: &Supplied<'_>,
    wanted: Wanted,
) -> (Checked, Report) {
    let (module, settings, view) = (parsed.module(), parsed.settings, imports.view());
    let name = module
        .header()
        .map_or("Main", |header| module.name(header.name));
    let (mut interface, storage) = (imports.blank_interface(name), Storage::default());
    let has_splices = module
        .nodes(module.declarations())
        .any(|decl| matches!(decl.kind, DeclKind::Splice { .. }));
    let built = has_splices.then(|| imports.built(name)).flatten();
    let world = World::new(
        interface.id,
        view.libraries(),
        supplied.modules.iter(),
        &storage,
    )
    .with_built(built.as_deref());
    let (home, mut report) = (
        Home {
            module,
            text,
            name,
            world: &world,
            is_partial: settings.partial,
            version: settings.ghc_version,
            view,
        },
        Report::default(),
    );
    report.errors.extend_from_slice(&supplied.errors);
    let sources = scope::sources(module, supplied, &mut report);
    let own = scope::declare(home, &sources, settings.boot, &mut report);
    let scope = Scope::new(home, &own, &sources);
    let resolved = scope::resolve(&scope, settings.boot, &mut report);
    let listed;
    (interface.exports, listed) = scope::exports(&scope, &mut report);
    note_unseen(&scope, &resolved);

    let (types, consulted) = (
        Types::new(&world),
        RefCell::<FxHashMap<EntityId, Arc<str>>>::default(),
    );
    let in_scope = |name: &str, id: EntityId| {
        consulted
            .borrow_mut()
            .entry(id)
            .or_insert_with(|| name.into());
        scope.has_value(name, id)
    };
    let mut solver = Solver::new(&types, &in_scope);
    solver.defaults.extended =
        wanted.interactive || module.has_extension(Extension::ExtendedDefaultRules);
    solver.defaults.strings = module.has_extension(Extension::OverloadedStrings);
    solver.defaults.equalities = settings
        .ghc_version
        .is_some_and(|version| version >= GhcVersion::new(9, 12, 1));
    solver.defaults.sceptical = settings
        .ghc_version
        .is_some_and(|version| version < GhcVersion::new(9, 8, 1));
    solver.defaults.unlimited = settings.deep_reductions;
    solver.met = settings
        .warnings
        .is_on(
            Warning::RedundantConstraints,
            settings.ghc_version.unwrap_or_default(),
        )
        .then(Vec::new);
    solver.defaults.named = imported_defaults(supplied, &types);
    let mut cx = Context::new(&scope, &types, solver, settings.ghc_version, wanted.names);
    (cx.report, cx.probe) = (report, imports.probe());
    let needs_main = name == "Main" && !wanted.interactive && !settings.other_main;
    let top_level = infer::infer(
        &mut cx,
        &resolved,
        Task {
            wanted,
            is_outline: settings.boot,
            needs_main,
        },
    );
    if let Some(boot) = world
        .boot()
        .filter(|_| !wanted.interface_only && !settings.boot)
    {
        infer::check_against_boot(&mut cx, boot, &interface.exports);
    }
    let mut report = std::mem::take(&mut cx.report);
    report.gaps.extend(types.gaps());
    if !wanted.interface_only && imports.probe().is_none() {
        explain::explain(&cx.failures, &types, &scope, &resolved, &mut report);
    }

    interface.declarations = world.declarations();
    interface.declarations.complete_sets = complete_sets(&scope, &resolved);
    warn::record_deprecations(module, &own, &mut interface);
    interface.orphans.clone_from(&world.orphans);
    interface.declarations.defaults = exported_defaults(&cx.solver, &types, module);
    if cx.solver.tables.export(&mut interface.declarations) || built.is_some() {
        interface.orphans.push(interface.id);
    }
    interface.built.clone_from(&built);
    (interface.boot, interface.unseen) = (settings.boot, world.unseen().clone());
    let source = |import: &Imported<'_>| {
        if let Imported::Source(source) = import {
            Some(Arc::clone(source))
        } else {
            None
        }
    };
    interface.imports = supplied.modules.iter().filter_map(source).collect();
    interface.closure = world.sources.clone();
    let references = std::cell::LazyCell::new(|| scope::references(&scope, &resolved));
    if !wanted.interface_only
        && !wanted.is_trial
        && !wanted.interactive
        && !settings.boot
        && report.errors.is_empty()
    {
        let (facts, consulted, is_whole) = (&cx.facts, consulted.take(), report.gaps.is_empty());
        let subject = warn::Subject {
            parsed,
            scope: &scope,
            resolved: &resolved,
            types: &types,
            facts,
            interface: &interface,
            listed: &listed,
            consulted: &consulted,
            is_whole,
        };
        report.warnings = warn::warnings(subject, &|| &references[..], &mut cx.solver);
    }
    let describer = Describer {
        scope: &scope,
        resolved: &resolved,
        types: &types,
        package: interface.package.clone(),
    };
    let mut details = if wanted.names {
        describer.details(&references, &cx.facts, &interface.exports)
    } else {
        Default::default()
    };
    details.candidates = cx
        .candidates
        .take()
        .or_else(|| Some(imports.probe()?.untyped(&scope, &types)))
        .unwrap_or_default();
    (
        Checked {
            details,
            let_pass: cx.let_pass,
            ..Checked::new(interface, top_level)
        },
        report,
    )
}

/// Tells the world of the code in this module that may declare instances, and that is not read.
fn note_unseen(scope: &Scope<'_>, resolved: &Resolved<'_>) {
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
    for decl in module.nodes(module.declarations()) {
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
        .nodes(module.declarations())
        .any(|decl| matches!(decl.kind, DeclKind::Error { .. }))
    {
        world.add_unseen(Unseen::Broken(name.into()));
    }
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
        .nodes(module.declarations())
        .filter_map(|decl| match decl.kind {
            DeclKind::Pragma {
                pragma: Pragma::Complete { names, .. },
            } => module.nodes(names).map(entity).collect(),
            _ => None,
        });
    sets.collect()
}

/// The defaults for other classes than `Num` that the imports bring.
fn imported_defaults<'a>(supplied: &'a Supplied<'a>, types: &Types<'a>) -> Vec<(Con, Vec<Ty>)> {
    let sources = supplied.modules.iter().filter_map(|it| {
        if let Imported::Source(it) = it {
            Some(it)
        } else {
            None
        }
    });
    let thaw = |list: &'a [Stored]| {
        list.iter()
            .map(|ty| types.thaw(ty, &mut Vec::new()))
            .collect()
    };
    sources
        .flat_map(|it| &it.declarations.defaults)
        .map(|(class, list)| (types.con(*class), thaw(list)))
        .collect()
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
