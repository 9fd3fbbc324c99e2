//! Exports or deletes a binding that nothing uses.

use super::bindings::Binding;
use super::scene::Scene;
use super::trial::Leeway;
use super::{Refactoring, Refusal};
use crate::check::Role;
use crate::diagnostic::Edit;
use crate::diagnostic::words::quoted;
use crate::evidence::Doubt;
use crate::ide::in_prefix_form;
use crate::source::Span;
use crate::syntax::ast::{Item, List};

/// The binding whose name the selection is on, if only its own definition uses it.
fn unused<'a>(scene: &Scene<'_, 'a>) -> Option<Binding<'a>> {
    let (binding, _, role) = Binding::selected(scene)?;
    let definition = scene.module[binding.decl].span;
    let is_used = role == Role::Use
        || binding.is_exported(scene)
        || binding.fills_field(scene)
        || (binding.uses(scene).iter()).any(|it| !definition.contains(it.span));
    (!is_used).then_some(binding)
}

pub(super) fn export(scene: &Scene<'_, '_>) -> Option<Refactoring> {
    let exports = scene.module.header()?.exports?;
    let name = unused(scene).filter(Binding::is_top_level)?.variable;
    Some(Refactoring {
        title: format!("export {}", quoted(name.name)),
        edits: exported(scene, exports, name.name, name.span),
    })
}

fn exported(
    scene: &Scene<'_, '_>,
    exports: List<Item>,
    name: &str,
    definition: Span,
) -> Result<Vec<Edit>, Refusal> {
    let (source, module) = (scene.source, scene.module);
    let items: Vec<Span> = module.nodes(exports).map(|it| it.span).collect();
    // Every build has to have both the definition and the new item.
    let is_conditional = |span: &Span| source.unread().is_conditional(*span);
    Doubt::Branch.when(is_conditional(&definition) || items.last().is_some_and(is_conditional))?;
    Doubt::Branch.when(source.unread().mentions(name))?;

    let edits = source
        .export_list()
        .and_then(|list| source.append_items(list, &items, &[in_prefix_form(name)]))
        .ok_or(Doubt::Macro)?;
    let leeway = Leeway {
        new_name: Some(name),
        ..Leeway::default()
    };
    scene.try_edits(edits, leeway)
}

pub(super) fn delete(scene: &Scene<'_, '_>) -> Option<Refactoring> {
    let binding = unused(scene)?;
    Some(Refactoring {
        title: format!("delete {}", quoted(binding.variable.name)),
        edits: deleted(scene, &binding),
    })
}

fn deleted<'a>(scene: &Scene<'_, 'a>, binding: &Binding<'a>) -> Result<Vec<Edit>, Refusal> {
    let definition = scene.module[binding.decl].span;
    if binding.is_top_level() {
        let name = binding.variable.name;
        scene.evidence.all_of_definition_seen(name, definition)?;
    } else {
        scene.can_move_code(definition)?;
        let ty = scene.semantics.type_of_variable(binding.id);
        scene.evidence.stays_as_lazy(ty)?;
    }
    let removal = binding.removal(scene);
    let leeway = Leeway {
        deleted: &[removal.declarations, removal.haddock].concat(),
        ..Leeway::default()
    };
    scene.try_out(removal.replacements, leeway)
}
