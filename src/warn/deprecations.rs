//! The uses of what another module has marked with a `DEPRECATED` or `WARNING` pragma.

use super::{Context, warning};
use crate::check::Role;
use crate::check::model::Target;
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::quoted;
use crate::interface::{EntityId, Entry, Notice};
use crate::known::Function;
use crate::source::Span;
use rustc_hash::FxHashMap;

/// The one category that has a flag here.
const PARTIAL: &str = "x-partial";

/// What `base` has in a category. The index of a library does not keep categories.
const CATEGORIES: [(Function, &str); 3] = [
    (Function::Head, PARTIAL),
    (Function::Tail, PARTIAL),
    (Function::NonEmptyUnzip, "x-data-list-nonempty-unzip"),
];

pub(super) fn check(cx: &Context<'_, '_>) {
    let semantics = cx.semantics;
    if !cx.is_on(Warning::Deprecations) && !cx.is_on(Warning::XPartial) {
        return;
    }
    for import in semantics.imports() {
        if let Some((written, notice)) = import.import.zip(import.interface.warning()) {
            report(
                cx,
                written.span,
                import.module,
                notice,
                notice.category.as_deref(),
            );
        }
    }

    let mut notices: FxHashMap<(EntityId, Option<EntityId>), Option<&Notice>> =
        FxHashMap::default();
    for reference in semantics.references() {
        let Target::Entity(_, entry) = reference.target else {
            continue;
        };
        // To define a deprecated method is no use of it.
        let is_use =
            reference.role == Role::Use || reference.role == Role::Label && entry.is_field();
        let key = (entry.id, entry.parent.as_ref().map(|parent| parent.id));
        if is_use && let Some(notice) = *notices.entry(key).or_insert_with(|| notice_on(cx, entry))
        {
            let known = CATEGORIES
                .iter()
                .find(|&&(it, _)| semantics.is_function(entry, it));
            let category = known.map(|&(_, it)| it).or(notice.category.as_deref());
            report(cx, reference.name.span, &entry.name, notice, category);
        }
    }
}

/// The pragma on an imported entity, or else on its type or class.
fn notice_on<'a>(cx: &Context<'_, 'a>, entry: &Entry) -> Option<&'a Notice> {
    let parent = entry.parent.as_ref().map(|parent| parent.id);
    let ids = [entry.id].into_iter().chain(parent);
    let mut imported = ids.filter(|&id| !cx.semantics.owns(id));
    imported.find_map(|id| cx.semantics.entity(id)?.warning.as_ref())
}

fn report(cx: &Context<'_, '_>, span: Span, name: &str, notice: &Notice, category: Option<&str>) {
    let (kind, problem) = match category {
        None => (Warning::Deprecations, "is deprecated"),
        Some(PARTIAL) => (Warning::XPartial, "is partial: it fails on some arguments"),
        Some(_) => return,
    };
    if !cx.is_on(kind) {
        return;
    }
    let found = warning(kind, span, format!("{} {problem}", quoted(name)));
    let advice = notice
        .text
        .split_whitespace()
        .collect::<Vec<&str>>()
        .join(" ");
    cx.report(if advice.is_empty() {
        found
    } else {
        found.hint(advice)
    });
}
