//! Instances that are in neither the module of their class nor that of their type.

use super::{Context, warning};
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::quoted;
use crate::interface::{Entity, Instance, Stored};
use crate::source::Span;
use crate::syntax::ast::DeclKind;

pub(super) fn check(cx: &Context<'_, '_>) {
    let semantics = cx.semantics;
    if !cx.is_on(Warning::Orphans) {
        return;
    }
    for (&class, instances) in &semantics.interface().declarations.instances {
        let Some(class) = semantics.entity(class).filter(|_| !semantics.owns(class)) else {
            continue;
        };
        for instance in instances.iter().filter(|it| is_orphan(cx, class, it)) {
            report(cx, class, instance);
        }
    }
}

fn report(cx: &Context<'_, '_>, class: &Entity, instance: &Instance) {
    let decl = cx.declaration_at(instance.span);
    let Some(decl) = decl.filter(|decl| !matches!(decl.kind, DeclKind::Splice { .. })) else {
        return;
    };
    let message = format!(
        "this instance is an orphan: neither {} nor its type is defined in this module",
        quoted(&class.name)
    );
    let found = warning(
        Warning::Orphans,
        Span::new(decl.span.start, instance.span.end),
        message,
    );
    let advice = "move it to the module of the class or of the type, or declare it for a `newtype`";
    cx.report(found.hint(advice));
}

/// Each functional dependency needs something of this module among the arguments that it does not
/// determine.
fn is_orphan(cx: &Context<'_, '_>, class: &Entity, instance: &Instance) -> bool {
    let may_be_own = |part: &Stored| match part {
        Stored::Con(id) => cx.semantics.owns(*id),
        Stored::App(_) | Stored::Var(_) | Stored::Literal(_) => false,
        Stored::Unknown | Stored::Forall(_) | Stored::Qualified(_) => true,
    };
    let is_anchored = |determined: &[u32]| {
        let mut arguments = instance.arguments.iter().zip(0..);
        arguments
            .any(|(ty, position)| !determined.contains(&position) && ty.parts().any(may_be_own))
    };
    let mut dependencies = class.as_class().into_iter().flat_map(|it| &it.dependencies);
    !is_anchored(&[]) || dependencies.any(|dependency| !is_anchored(&dependency.to))
}
