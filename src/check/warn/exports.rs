//! What is odd about an export list.

use super::Warner;
use crate::check::scope::Lookup;
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::quoted;
use crate::interface::{EntityId, Space};
use crate::syntax::ast::{Item, ItemKind};
use rustc_hash::{FxHashMap, FxHashSet};

impl Warner<'_, '_> {
    pub(super) fn exports(&mut self) {
        let (module, scope) = (self.module, self.scope);
        let Some(header) = module.header() else {
            return;
        };
        let Some(items) = header.exports else {
            return self.warn(
                Warning::MissingExportLists,
                header.name.span,
                "this module has no export list, so it exports all that it defines",
            );
        };
        // For each entity, whether the first item that exports it spells it out.
        let (mut first, mut modules) =
            (FxHashMap::<EntityId, bool>::default(), FxHashSet::default());
        let mut listed = self.subject.listed.iter().peekable();
        for item in module.nodes(items) {
            let exports: Vec<_> =
                std::iter::from_fn(|| listed.next_if(|export| export.item == item.span)).collect();
            let is_known = |id: &EntityId| self.subject.types.world.entity(*id).is_some();
            let is_single = matches!(item.kind, ItemKind::Entity { members: None, .. });
            let mut repeated = None;
            for export in exports.iter().filter(|export| is_known(&export.id)) {
                let is_explicit = self.spells_out(item, export.space, &export.name);
                match first.get(&export.id) {
                    Some(&was_explicit) if is_single || was_explicit && is_explicit => {
                        repeated = Some(&export.name)
                    }
                    Some(_) => {}
                    None => _ = first.insert(export.id, is_explicit),
                }
            }
            match item.kind {
                ItemKind::Module { name } if !modules.insert(module.name(name)) => {
                    self.warn(
                        Warning::DuplicateExports,
                        item.span,
                        format!("the module {} is exported twice", quoted(module.name(name))),
                    );
                }
                ItemKind::Module { name } if exports.is_empty() && !self.interface.exports.open => {
                    self.warn(
                        Warning::DodgyExports,
                        item.span,
                        format!("`module {}` exports nothing", module.name(name)),
                    );
                }
                ItemKind::Entity {
                    name,
                    members: Some(members),
                    ..
                } if exports.len() == 1
                    && !members.is_empty()
                    && !self.interface.exports.open
                    && matches!(scope.lookup(Space::Type, module.name(name)), Lookup::Found(it) if !it.partial) =>
                {
                    let name = quoted(module.name(name));
                    self.warn(
                        Warning::DodgyExports,
                        item.span,
                        format!(
                            "{name} has no constructors or methods in scope, so `(..)` adds nothing"
                        ),
                    );
                }
                _ => repeated.into_iter().for_each(|name| {
                    self.warn(
                        Warning::DuplicateExports,
                        item.span,
                        format!("{} is exported twice", quoted(name)),
                    )
                }),
            }
        }
    }

    fn spells_out(&self, item: &Item, space: Space, exported: &str) -> bool {
        let ItemKind::Entity { name, members, .. } = item.kind else {
            return false;
        };
        let is_it = |name| self.module.split_name(name).1 == exported;
        members.is_none_or(|members| {
            space == Space::Type && is_it(name)
                || self
                    .module
                    .nodes(members)
                    .any(|member| member.name.is_some_and(is_it))
        })
    }
}
