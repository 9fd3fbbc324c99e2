//! The uses of what another module has marked with a `DEPRECATED` or `WARNING` pragma.

use super::{Warner, warning};
use crate::check::scope::{Declared, Role, Target};
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::quoted;
use crate::interface::{EntityId, Entry, SourceInterface, Space};
use crate::syntax::ast::{self, DeclKind, Module, Pragma};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Starts the text of a warning that is in a category of its own, and so is under another flag.
const CATEGORY: &str = "in \"x-";

/// Puts the module's own pragmas in its interface.
pub(in crate::check) fn record_deprecations(
    module: &Module,
    own: &Declared,
    interface: &mut SourceInterface,
) {
    let text = |pragma: &ast::Warning| -> Arc<str> {
        let line = |expr: &ast::Expr| {
            if let ast::ExprKind::Literal { literal } = expr.kind {
                module.text(literal.text).trim_matches('"')
            } else {
                ""
            }
        };
        let category = pragma
            .category
            .map(|it| module.text(it.text))
            .filter(|it| it.starts_with("\"x-"))
            .map(|it| format!("in {it} "));
        (category.unwrap_or_default()
            + &module
                .nodes(pragma.messages)
                .map(line)
                .collect::<Vec<&str>>()
                .join(" "))
            .into()
    };
    interface.warning = module
        .header()
        .and_then(|header| header.warning)
        .map(|pragma| text(&module[pragma]));
    let entities = &mut interface.declarations.entities;
    entities
        .values_mut()
        .filter(|_| interface.warning.is_some())
        .for_each(|entity| entity.warning.clone_from(&interface.warning));
    for decl in module.nodes(module.declarations()) {
        let DeclKind::Pragma {
            pragma: Pragma::Warnings { warnings, .. },
        } = decl.kind
        else {
            continue;
        };
        for (pragma, &name) in module
            .nodes(warnings)
            .flat_map(|pragma| module.nodes(pragma.names).map(move |name| (pragma, name)))
        {
            let spaces = [
                (Space::Type, ast::Namespace::Type),
                (Space::Value, ast::Namespace::Data),
            ]
            .into_iter();
            let spaces = spaces.filter(|(_, own)| pragma.namespace.is_none_or(|only| only == *own));
            for entry in spaces.flat_map(|(space, _)| own.names.get(space, module.name(name))) {
                entities
                    .entry(entry.id)
                    .and_modify(|entity| entity.warning = Some(text(pragma)));
            }
        }
    }
}

impl<'a> Warner<'_, 'a> {
    pub(super) fn deprecations(&mut self) {
        if !self.is_on(Warning::Deprecations) && !self.is_on(Warning::XPartial) {
            return;
        }
        for (import, text) in self
            .scope
            .sources
            .iter()
            .filter_map(|source| source.import.zip(source.interface.warning()))
        {
            self.deprecated(import.span, self.module.name(import.module), text, false);
        }
        let mut texts: FxHashMap<(EntityId, Option<EntityId>), Option<&str>> = FxHashMap::default();
        for reference in (self.references)() {
            let Target::Entity(_, entry) = reference.target else {
                continue;
            };
            let is_use =
                reference.role == Role::Use || reference.role == Role::Label && entry.is_field();
            let key = (entry.id, entry.parent.as_ref().map(|parent| parent.id));
            if is_use
                && let Some(text) = *texts.entry(key).or_insert_with(|| self.warning_of(entry))
            {
                let is_library = !self.types.world.is_source(entry.id.module);
                self.deprecated(
                    reference.name.span,
                    &entry.name,
                    text,
                    is_library && matches!(&*entry.name, "head" | "tail"),
                );
            }
        }
    }

    fn warning_of(&self, entry: &Entry) -> Option<&'a str> {
        let world = self.types.world;
        let mut ids = [
            Some(entry.id),
            entry.parent.as_ref().map(|parent| parent.id),
        ]
        .into_iter()
        .flatten();
        ids.find_map(|id| {
            world
                .entity(id)
                .filter(|_| !self.scope.owns(id))?
                .warning
                .as_deref()
        })
    }

    fn deprecated(&mut self, span: crate::source::Span, name: &str, text: &str, is_partial: bool) {
        let (kind, message) = match is_partial || text.starts_with("in \"x-partial") {
            true => (
                Warning::XPartial,
                format!("{} is partial: it fails on some arguments", quoted(name)),
            ),
            false if text.starts_with(CATEGORY) => return,
            false => (
                Warning::Deprecations,
                format!("{} is deprecated", quoted(name)),
            ),
        };
        let advice = text.split_whitespace().collect::<Vec<&str>>().join(" ");
        let found = [advice]
            .into_iter()
            .filter(|advice| !advice.is_empty())
            .fold(warning(kind, span, message), |found, advice| {
                found.hint(advice)
            });
        self.found.extend(self.is_on(kind).then_some(found));
    }
}
