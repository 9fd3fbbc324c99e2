//! The module's own `DEPRECATED` and `WARNING` pragmas, for those that import it.

use crate::check::scope::Declared;
use crate::interface::{Notice, SourceInterface, Space};
use crate::syntax::ast::{DeclKind, Expr, ExprKind, Module, Namespace, Pragma, Warning};

/// The category that a pragma has if it names none.
const DEFAULT_CATEGORY: &str = "deprecations";

pub(super) fn record_notices(module: &Module, own: &Declared, interface: &mut SourceInterface) {
    let on_module = module.header().and_then(|header| header.warning);
    interface.warning = on_module.map(|pragma| notice(module, &module[pragma]));
    let entities = &mut interface.declarations.entities;
    if interface.warning.is_some() {
        for entity in entities.values_mut() {
            entity.warning.clone_from(&interface.warning);
        }
    }

    for pragma in pragmas(module) {
        let spaces: &[Space] = match pragma.namespace {
            Some(Namespace::Type) => &[Space::Type],
            Some(_) => &[Space::Value],
            None => &[Space::Type, Space::Value],
        };
        for &name in module.nodes(pragma.names) {
            let named = |&space: &Space| own.names.get(space, module.name(name));
            for entry in spaces.iter().flat_map(named) {
                if let Some(entity) = entities.get_mut(&entry.id) {
                    entity.warning = Some(notice(module, pragma));
                }
            }
        }
    }
}

fn pragmas(module: &Module) -> impl Iterator<Item = &Warning> {
    let declarations = module.nodes(module.top_level());
    let lists = declarations.filter_map(|decl| match decl.kind {
        DeclKind::Pragma {
            pragma: Pragma::Warnings { warnings, .. },
        } => Some(warnings),
        _ => None,
    });
    lists.flat_map(|warnings| module.nodes(warnings))
}

fn notice(module: &Module, pragma: &Warning) -> Notice {
    let line = |expr: &Expr| match expr.kind {
        ExprKind::Literal { literal } => module.between_quotes(literal),
        _ => "",
    };
    let lines: Vec<&str> = module.nodes(pragma.messages).map(line).collect();
    let category = pragma.category.map(|it| module.between_quotes(it));
    Notice {
        category: category
            .filter(|it| *it != DEFAULT_CATEGORY)
            .map(Into::into),
        text: lines.join(" ").into(),
    }
}
