//! Puts the definition of a variable where it is used, and removes it once nothing uses it.

use super::bindings::Binding;
use super::scene::{Scene, first_that_works};
use super::substitute::{Caution, Definition, is_cheap, may_repeat, unwrapped};
use super::trial::Leeway;
use super::{Refactoring, Refusal};
use crate::check::Role;
use crate::diagnostic::Edit;
use crate::diagnostic::words::quoted;
use crate::evidence::Doubt;
use crate::syntax::ast::{Body, Id, Inlining, Name, Node, Pragma, Type};

pub(super) fn inline(scene: &Scene<'_, '_>) -> Option<Refactoring> {
    let module = scene.module;
    let (binding, selected, role) = Binding::selected(scene)?;
    let clause = module.nodes(binding.clauses).next()?;
    let rhs = module[clause.rhs];
    let Body::Plain { expr: value } = rhs.body else {
        return None;
    };
    let all = binding.uses(scene);
    let is_recursive = all.iter().any(|it| clause.span.contains(it.span));
    if binding.clauses.len() > 1 || is_recursive || all.is_empty() {
        return None;
    }

    let uses = match role {
        Role::Use if all.contains(&selected) => vec![selected],
        Role::Definition | Role::Mention => all.clone(),
        _ => return None,
    };
    let is_removed =
        uses.len() == all.len() && !binding.is_exported(scene) && !binding.fills_field(scene);
    let definition = Definition {
        parameters: module.ids(clause.patterns).collect(),
        value: unwrapped(scene, value),
        locals: rhs.bindings.filter(|it| !it.is_empty()),
        signature: binding.variable.signature.map(|(_, ty)| ty),
    };

    let mut title = format!("inline {}", quoted(binding.variable.name));
    if uses.len() < all.len() {
        title.push_str(" here");
    }
    // One use may stand where it is evaluated many times: `map (\x -> x + total)`.
    let is_evaluated_again = !is_removed
        || uses.len() > 1
        || binding.is_top_level()
        || may_repeat(scene, clause.span, uses[0].span);
    let is_shared = definition.parameters.is_empty()
        && (definition.locals.is_some() || !is_cheap(module, value));
    if is_shared && is_evaluated_again {
        title.push_str(", which may then be computed more than once");
    }
    Some(Refactoring {
        title,
        edits: inlined(scene, &binding, &definition, &uses, is_removed),
    })
}

fn inlined<'a>(
    scene: &Scene<'_, 'a>,
    binding: &Binding<'a>,
    definition: &Definition,
    uses: &[Name],
    is_removed: bool,
) -> Result<Vec<Edit>, Refusal> {
    expect_movable(scene, binding, uses)?;
    let removal = match is_removed {
        true => binding.removal(scene),
        false => Default::default(),
    };
    let leeway = Leeway {
        deleted: &removal.haddock,
        ..Leeway::default()
    };
    let mut cautions = vec![Caution::None, Caution::Parentheses];
    let can_move = |ty: &Id<Type>| {
        (uses.iter()).all(|it| {
            scene
                .can_move_types((*ty).into(), scene.module.declaration_at(it.span.start))
                .is_ok()
        })
    };
    cautions.extend(
        definition
            .signature
            .filter(can_move)
            .map(|_| Caution::Annotation),
    );
    first_that_works(cautions.into_iter().map(|caution| {
        let mut replacements = definition.put_for(scene, uses, caution)?;
        replacements.extend(removal.replacements.iter().cloned());
        scene.try_out(replacements, leeway)
    }))
}

fn expect_movable<'a>(
    scene: &Scene<'_, 'a>,
    binding: &Binding<'a>,
    uses: &[Name],
) -> Result<(), Refusal> {
    let module = scene.module;
    let definition = module[binding.decl].span;
    scene.can_move_code(definition)?;
    scene
        .evidence
        .stays_as_lazy(scene.semantics.type_of_variable(binding.id))?;
    if binding.is_top_level() {
        let name = binding.variable.name;
        scene.evidence.all_of_definition_seen(name, definition)?;
        // Its names may only be in scope in the builds that have it.
        Doubt::Branch.when(scene.source.unread().is_conditional(definition))?;
    }
    // `counter = unsafePerformIO (newIORef 0)` would become several counters.
    let forbids_it = |(_, pragma)| {
        matches!(
            pragma,
            Pragma::Inline {
                inlining: Inlining::NoInline | Inlining::Opaque,
                ..
            }
        )
    };
    if binding.pragmas(module).any(forbids_it) {
        return Err("a pragma says that it must not be inlined".into());
    }
    for name in uses {
        Doubt::Splice.when(module.is_in_template(name.span))?;
        let path = module.path_to(name.span);
        if !path.iter().any(|node| matches!(node, Node::Rhs(_))) {
            return Err("it is used outside the body of a definition".into());
        }
        scene.evidence.can_reword(name.span)?;
        scene.can_move_types(binding.decl.into(), module.declaration_at(name.span.start))?;
        if binding.is_top_level() {
            scene.can_move_code(name.span)?;
        }
    }
    Ok(())
}
