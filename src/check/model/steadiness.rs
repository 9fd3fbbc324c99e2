//! Which imports supply a name in every build, whatever branches CPP takes.

use super::ResolvedImport;
use crate::interface::{Entry, Space};
use crate::syntax::ast::{Import, Item, ItemKind};
use crate::syntax::extensions::Extension;
use crate::syntax::text::{SourceText, TokenKind, Word};

/// The imports of one module, as far as they depend on CPP.
pub(crate) struct Steadiness<'a> {
    source: SourceText<'a>,
    imports: &'a [ResolvedImport<'a>],
    /// For each import, whether every build has it just so.
    is_fixed: Vec<bool>,
}

impl<'a> Steadiness<'a> {
    pub(crate) fn new(source: SourceText<'a>, imports: &'a [ResolvedImport<'a>]) -> Steadiness<'a> {
        let is_fixed = |import: &ResolvedImport<'_>| match import.import {
            Some(written) => source.is_same_in_every_build(written.span),
            None => !may_lose_prelude(source),
        };
        Steadiness {
            source,
            imports,
            is_fixed: imports.iter().map(is_fixed).collect(),
        }
    }

    /// Whether every build has the import at this position, just as it is here.
    pub(crate) fn is_fixed(&self, position: usize) -> bool {
        self.is_fixed[position]
    }

    /// Whether each import supplies in every build all that it does here.
    pub(crate) fn is_all_steady(&self) -> bool {
        let is_steady = |import: &ResolvedImport<'_>| {
            let variation = import.interface.variation();
            variation.is_none_or(|it| it.exports.is_empty() && it.replaceable.is_empty())
        };
        !self.is_fixed.contains(&false) && self.imports.iter().all(is_steady)
    }

    /// Whether an import supplies this very entity in every build, and not just its name.
    pub(crate) fn always_means(&self, position: usize, space: Space, entry: &Entry) -> bool {
        let variation = self.imports[position].interface.variation();
        let id = &entry.id;
        variation.is_none_or(|it| !it.exports.contains(id) && !it.replaceable.contains(id))
            && self.always_supplies(position, space, entry)
    }

    /// Whether an import that supplies `entry` here supplies its name in every build that compiles.
    pub(crate) fn always_supplies(&self, position: usize, space: Space, entry: &Entry) -> bool {
        let import = &self.imports[position];
        // A build in which the module lacks a name that the list spells out does not compile.
        let is_spelled_out = !import.hiding && import.names_explicitly(space, &entry.name);
        let variation = import.interface.variation();
        let may_lack = variation.is_some_and(|it| it.exports.contains(&entry.id));
        let has_fixed_item = |written| self.has_fixed_item(written, entry);
        (is_spelled_out || !may_lack)
            && (self.is_fixed[position] || import.import.is_some_and(has_fixed_item))
    }

    /// Whether the conditionals of an import are all inside its list, and beside the item for `entry`.
    fn has_fixed_item(&self, import: &Import, entry: &Entry) -> bool {
        let module = self.source.module();
        let unread = self.source.unread();
        let parent = entry.parent.as_ref().map(|parent| &*parent.name);
        let is_for_entry = |item: &Item| match item.kind {
            ItemKind::Entity { name, .. } => {
                module.name(name) == &*entry.name || Some(module.name(name)) == parent
            }
            ItemKind::Module { .. } => false,
        };
        let items = import.items.filter(|_| !import.hiding);
        let mut items = items.into_iter().flat_map(|items| module.nodes(items));
        !unread.is_conditional(import.module.span)
            && items.any(|item| is_for_entry(item) && !unread.is_conditional(item.span))
    }

    /// Whether another build may take more names from an import than this one does.
    pub(crate) fn may_supply_more(&self, position: usize) -> bool {
        let import = &self.imports[position];
        let variation = import.interface.variation();
        variation.is_some_and(|it| it.may_export_more) && !self.lists_every_name(import)
    }

    /// Whether an import has a list that is not one to hide, and that has no `(..)`.
    pub(crate) fn lists_every_name(&self, import: &ResolvedImport<'_>) -> bool {
        let module = self.source.module();
        let is_spelled_out = |item: &Item| match item.kind {
            ItemKind::Entity {
                members: Some(members),
                ..
            } => module.nodes(members).all(|member| member.name.is_some()),
            _ => true,
        };
        let items = import.import.and_then(|it| it.items);
        !import.hiding && items.is_some_and(|items| module.nodes(items).all(is_spelled_out))
    }
}

/// Whether another build may do without the implicit import of the Prelude.
fn may_lose_prelude(source: SourceText<'_>) -> bool {
    let is_prelude = |word: &Word| word.text == "Prelude";
    let imports_it =
        |item: &[Word]| item[0].kind == TokenKind::Import && item.iter().any(is_prelude);
    !source.unread().is_empty()
        && (source.left_out_items().any(imports_it)
            || source.extension_varies(Extension::ImplicitPrelude)
            || source.extension_varies(Extension::RebindableSyntax))
}
