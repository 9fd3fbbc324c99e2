//! Items of an import list that do less than they seem to.

use super::Context;
use crate::check::model::ResolvedImport;
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::quoted;
use crate::interface::{Entry, Space};
use crate::syntax::ast::ItemKind;

pub(super) fn check(cx: &Context<'_, '_>, import: &ResolvedImport<'_>) {
    let module = cx.module;
    let exports = import.names;
    let Some(items) = import
        .import
        .and_then(|it| it.items)
        .filter(|_| !exports.open)
    else {
        return;
    };
    let is_childless = |entry: &Entry| {
        !entry.partial && !entry.is_unknown() && exports.children(&entry.as_parent()).is_empty()
    };
    for item in module.nodes(items) {
        let ItemKind::Entity { name, members, .. } = item.kind else {
            continue;
        };
        let name = module.name(name);
        let is_exported =
            exports.contains(Space::Type, name) || exports.contains(Space::Value, name);
        let has_dots = members.is_some_and(|it| module.nodes(it).any(|it| it.name.is_none()));
        let message = if import.hiding && !is_exported {
            format!(
                "{} is hidden, but {} does not export it",
                quoted(name),
                quoted(import.module)
            )
        } else if !import.hiding && has_dots && exports.get(Space::Type, name).any(is_childless) {
            format!(
                "{} exports no constructors or methods of {}, so `(..)` adds nothing",
                quoted(import.module),
                quoted(name)
            )
        } else {
            continue;
        };
        cx.warn(Warning::DodgyImports, item.span, message);
    }
}
