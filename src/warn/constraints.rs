//! Constraints that are not needed, or that an instance would simplify.

use super::Context;
use crate::check::model::TypeView;
use crate::diagnostic::warnings::Warning;
use crate::interface::built_in;
use crate::known::Known;
use crate::source::Span;
use crate::syntax::ast::DeclKind;
use crate::syntax::extensions::Extension;

pub(super) fn check(cx: &Context<'_, '_>) {
    let semantics = cx.semantics;
    // What was let pass may have needed any constraint.
    let finds_redundant = cx.is_on(Warning::RedundantConstraints) && semantics.is_whole();
    let finds_simplifiable =
        cx.is_on(Warning::SimplifiableClassConstraints) && !cx.has(Extension::MonoLocalBinds);
    for id in semantics.top_level_variables() {
        let variable = semantics.variable(id);
        if !variable.is_inferred
            && let Some((_, written)) = variable.signature
            && let Some(definition) = variable.definition
            && let Some(ty) = semantics.type_of_variable(id)
        {
            let (context, _) = ty.context_and_body();
            let signature = cx.module[written].span;
            if finds_redundant {
                redundant(cx, &context, signature, definition);
            }
            if finds_simplifiable {
                context
                    .iter()
                    .for_each(|&it| simplifiable(cx, it, signature));
            }
        }
    }
    if finds_redundant {
        instance_contexts(cx);
    }
}

fn instance_contexts(cx: &Context<'_, '_>) {
    for instance in cx
        .semantics
        .interface()
        .declarations
        .instances
        .values()
        .flatten()
    {
        if let Some(decl) = cx.declaration_at(instance.span)
            && let DeclKind::Instance { ty, .. } = decl.kind
        {
            let context = cx.semantics.context_of_instance(instance);
            redundant(cx, &context, cx.module[ty].span, decl.span);
        }
    }
}

fn redundant<'a>(cx: &Context<'_, 'a>, context: &[TypeView<'a>], signature: Span, body: Span) {
    let semantics = cx.semantics;
    let Some(met) = semantics.constraints_met_in(body) else {
        return;
    };
    // Under an equality, a constraint on one variable may be met by a given on another.
    let has_equalities =
        cx.has(Extension::MonoLocalBinds) || !context.iter().all(|&it| is_plain(cx, it));
    let is_met = |given: &TypeView<'a>| {
        met.iter().any(|&wanted| {
            given.has_same_head_as(wanted) && (has_equalities || may_share_variable(*given, wanted))
        })
    };
    for (position, &constraint) in context.iter().enumerate() {
        let mut brought = semantics.consequences_of(&[constraint]);
        brought.push(constraint);
        if !brought.iter().all(|&it| is_plain(cx, it)) {
            continue;
        }
        let others = [&context[..position], &context[position + 1..]].concat();
        let implied = semantics.consequences_of(&others);
        let is_implied = implied.iter().any(|other| other.is_same_as(constraint));
        if is_implied || !brought.iter().any(is_met) {
            let message = format!("the constraint {} is not needed", constraint.quoted());
            cx.warn(Warning::RedundantConstraints, signature, message);
        }
    }
}

/// Whether a constraint is there for its methods alone. Any other may be there for what it says
/// about types, as `a ~ Int` and `MonadState s m` are.
fn is_plain(cx: &Context<'_, '_>, constraint: TypeView<'_>) -> bool {
    let Some(head) = constraint.head() else {
        return false;
    };
    head.as_class()
        .is_some_and(|class| class.dependencies.is_empty())
        && head.id.module != built_in::MODULE
        && !cx.semantics.is_implicit_parameter(head.id)
        && !matches!(
            constraint.known_head(),
            Some(Known::Typeable | Known::Unsatisfiable)
        )
}

fn may_share_variable(one: TypeView<'_>, other: TypeView<'_>) -> bool {
    let own = one.variable_names();
    let others = other.variable_names();
    own.is_empty() || others.is_empty() || own.iter().any(|name| others.contains(name))
}

/// `Eq [a]` in a signature, where `Eq a` would do.
fn simplifiable<'a>(cx: &Context<'_, 'a>, constraint: TypeView<'a>, signature: Span) {
    let is_class = constraint
        .head()
        .is_some_and(|head| head.as_class().is_some());
    if is_class
        && !constraint
            .arguments()
            .into_iter()
            .all(TypeView::is_type_variable)
        && cx.semantics.has_only_instance(constraint)
    {
        let message = format!(
            "an instance matches the constraint {}: write what that instance needs instead",
            constraint.quoted()
        );
        cx.warn(Warning::SimplifiableClassConstraints, signature, message);
    }
}
