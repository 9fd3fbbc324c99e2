//! Variables that hide another name.

use super::{Context, warning};
use crate::check::model::{Bound, Lookup, Variable};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::quoted;
use crate::interface::{Entry, Space};
use crate::source::Span;
use crate::syntax::extensions::Extension;

pub(super) fn check(cx: &Context<'_, '_>) {
    if !cx.is_on(Warning::NameShadowing) {
        return;
    }
    for id in cx.semantics.local_variables() {
        let variable = cx.semantics.variable(id);
        let is_exempt = variable.name.starts_with('_') || variable.bound == Bound::Otherwise;
        if !is_exempt && let Some(found) = shadowing(cx, variable) {
            cx.report(found);
        }
    }
}

fn shadowing(cx: &Context<'_, '_>, variable: &Variable<'_>) -> Option<Diagnostic> {
    let semantics = cx.semantics;
    let name = variable.name;
    let hides = |other: &str| {
        let message = format!("this {} hides {other}", quoted(name));
        warning(Warning::NameShadowing, variable.span, message)
    };
    if let Some(other) = variable.hides {
        let found = hides("another variable of that name");
        return Some(found.label(semantics.variable(other).span, "the other is bound here"));
    }
    if matches!(semantics.lookup(Space::Value, name), Lookup::Missing) {
        return None;
    }

    // With puns, a variable is meant to have the name of its field.
    let has_puns = cx.has(Extension::NamedFieldPuns) || cx.has(Extension::RecordWildCards);
    let counts =
        |entry: &Entry| !(entry.optional || entry.is_unknown() || has_puns && entry.is_field());
    let own = semantics
        .own_names()
        .get(Space::Value, name)
        .find(|it| counts(it));
    if let Some(place) = own.and_then(|entry| semantics.own_place(entry.id))
        && !is_after_splice(cx, place, variable.span)
    {
        return Some(hides("a top-level name").label(place, "defined here"));
    }
    let mut suppliers = semantics.suppliers_of(None, name).map(|(_, import)| import);
    let import =
        suppliers.find(|it| !it.qualified && it.visible(Space::Value, name).any(counts))?;
    Some(hides(&format!("the one from {}", quoted(import.module))))
}

/// What a splice declares, and all below it, is not in scope above it.
fn is_after_splice(cx: &Context<'_, '_>, definition: Span, variable: Span) -> bool {
    let mut splices = cx.semantics.declaration_splices().iter();
    splices.any(|splice| variable.start < splice.start && splice.start <= definition.start)
}
