//! What is odd about an export list.

use super::Context;
use crate::check::model::{Export, Lookup};
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::quoted;
use crate::interface::{EntityId, Space};
use crate::syntax::ast::{Item, ItemKind};
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) fn check(cx: &Context<'_, '_>) {
    let module = cx.module;
    let Some(header) = module.header() else {
        return;
    };
    let Some(items) = header.exports else {
        let message = "this module has no export list, so it exports all that it defines";
        return cx.warn(Warning::MissingExportLists, header.name.span, message);
    };
    let mut earlier = FxHashMap::default();
    let mut modules = FxHashSet::default();
    let mut rest = cx.semantics.listed_exports();
    for item in module.nodes(items) {
        let count = rest.iter().take_while(|it| it.item == item.span).count();
        let exports = &rest[..count];
        rest = &rest[count..];

        let repeated = repeated(cx, item, exports, &mut earlier);
        if let ItemKind::Module { name } = item.kind
            && !modules.insert(module.name(name))
        {
            let message = format!("the module {} is exported twice", quoted(module.name(name)));
            cx.warn(Warning::DuplicateExports, item.span, message);
        } else if let Some(message) = dodgy(cx, item, exports) {
            cx.warn(Warning::DodgyExports, item.span, message);
        } else if let Some(export) = repeated {
            let message = format!("{} is exported twice", quoted(&export.name));
            cx.warn(Warning::DuplicateExports, item.span, message);
        }
    }
}

/// What an item exports again. `earlier` has each entity so far, and whether it was spelled out.
fn repeated<'e>(
    cx: &Context<'_, '_>,
    item: &Item,
    exports: &'e [Export],
    earlier: &mut FxHashMap<EntityId, bool>,
) -> Option<&'e Export> {
    let is_single = matches!(item.kind, ItemKind::Entity { members: None, .. });
    let members = members_of(cx, item);
    let mut found = None;
    for export in exports
        .iter()
        .filter(|it| cx.semantics.entity(it.id).is_some())
    {
        let is_explicit = spells_out(cx, item, export) || members.contains(&*export.name);
        match earlier.get(&export.id) {
            // `T (..)` may overlap with `module M`, and that is no slip.
            Some(&was_explicit) if is_single || was_explicit && is_explicit => found = Some(export),
            Some(_) => {}
            None => _ = earlier.insert(export.id, is_explicit),
        }
    }
    found
}

/// Whether an export is the entity that an item names before any parentheses.
fn spells_out(cx: &Context<'_, '_>, item: &Item, export: &Export) -> bool {
    let ItemKind::Entity { name, members, .. } = item.kind else {
        return false;
    };
    members.is_none() || export.space == Space::Type && cx.base_name(name) == &*export.name
}

/// The names between the parentheses of an item.
fn members_of<'a>(cx: &Context<'_, 'a>, item: &Item) -> FxHashSet<&'a str> {
    let ItemKind::Entity {
        members: Some(members),
        ..
    } = item.kind
    else {
        return FxHashSet::default();
    };
    let names = cx.module.nodes(members).filter_map(|it| it.name);
    names.map(|name| cx.base_name(name)).collect()
}

/// Why an item exports less than it seems to.
fn dodgy(cx: &Context<'_, '_>, item: &Item, exports: &[Export]) -> Option<String> {
    if cx.semantics.interface().exports.open {
        return None;
    }
    match item.kind {
        ItemKind::Module { name } if exports.is_empty() => {
            Some(format!("`module {}` exports nothing", cx.module.name(name)))
        }
        ItemKind::Entity {
            name,
            members: Some(members),
            ..
        } if exports.len() == 1 && !members.is_empty() => {
            let name = cx.module.name(name);
            let parent = cx.semantics.lookup(Space::Type, name);
            matches!(parent, Lookup::Found(entry) if !entry.partial).then(|| {
                let name = quoted(name);
                format!("{name} has no constructors or methods in scope, so `(..)` adds nothing")
            })
        }
        _ => None,
    }
}
