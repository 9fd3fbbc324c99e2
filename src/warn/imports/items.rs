//! The names that nothing uses, in the list of an import that is needed.

use super::usage::Usage;
use super::{Context, Survey, warning};
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::{listed, quoted};
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Span;
use crate::syntax::ast::{Import, Item, ItemKind, Member, Name, is_constructor};

/// It is syntax before GHC 9.4 and a name from then on, so its uses are not counted.
const EQUALITY: &str = "~";

/// What of one item is not used.
#[derive(Default)]
struct Unused {
    names: Vec<Name>,
    /// Whether the whole item can go.
    is_whole: bool,
    /// Otherwise, these take members out of it.
    edits: Vec<Edit>,
}

pub(super) fn check(survey: &Survey<'_, '_, '_>, position: usize, written: &Import) {
    let cx = survey.cx;
    let Some(items) = written.items.filter(|_| !written.hiding) else {
        return;
    };
    let items: Vec<&Item> = cx.module.nodes(items).collect();
    let usage = &survey.usage[position];
    let unused: Vec<Unused> = items.iter().map(|it| unused_in(cx, it, usage)).collect();
    let places: Vec<Name> = unused.iter().flat_map(|it| it.names.clone()).collect();
    let mut names: Vec<&str> = places.iter().map(|&it| cx.module.name(it)).collect();
    names.dedup();
    if names.is_empty() {
        return;
    }

    let spans: Vec<Span> = items.iter().map(|item| item.span).collect();
    let is_removed: Vec<bool> = unused.iter().map(|it| it.is_whole).collect();
    let only_item = is_removed
        .iter()
        .position(|&it| it)
        .filter(|_| names.len() == 1);
    let found = describe(cx, written, &names, &places, only_item.map(|it| spans[it]));
    if !cx.source.is_plain(written.span) {
        return cx.report(found);
    }
    let mut edits: Vec<Edit> = unused.into_iter().flat_map(|it| it.edits).collect();
    edits.extend(cx.source.remove_items(&spans, &is_removed));
    edits.sort_by_key(|edit| edit.span);
    let advice = if names.len() == 1 {
        "remove it"
    } else {
        "remove them"
    };
    cx.report_with_fix(
        found,
        advice,
        edits,
        survey.can_remove(position, Some(&names)),
    );
}

fn unused_in(cx: &Context<'_, '_>, item: &Item, usage: &Usage<'_>) -> Unused {
    let module = cx.module;
    let ItemKind::Entity { name, members, .. } = item.kind else {
        return Unused::default();
    };
    let is_used = |name: Name| usage.names.contains(module.name(name));
    // An unknown name may be any field or method, but a constructor is known by its name.
    let is_idle = |member: &&Member| match member.name {
        // In `Down (Down)`, a use of the type is no use of the constructor.
        Some(own) if module.name(own) == module.name(name) && !usage.is_vague => {
            !usage.constructors.contains(module.name(own))
        }
        Some(own) => !is_used(own) && (!usage.is_vague || is_constructor(module.name(own))),
        None => !usage.is_vague && !usage.parents.contains(module.name(name)),
    };
    let members: Vec<&Member> = members
        .into_iter()
        .flat_map(|it| module.nodes(it))
        .collect();
    let idle: Vec<bool> = members.iter().map(is_idle).collect();
    let is_whole = !is_used(name) && !idle.contains(&false) && module.name(name) != EQUALITY;

    let mut names = Vec::from_iter(is_whole.then_some(name));
    names.extend(
        members
            .iter()
            .filter(|it| is_idle(it))
            .filter_map(|it| it.name),
    );
    let mut edits = Vec::new();
    if !is_whole && idle.contains(&true) && members.iter().all(|member| member.name.is_some()) {
        let spans: Vec<Span> = members.iter().map(|member| member.span).collect();
        edits = cx.source.remove_items(&spans, &idle);
    }
    Unused {
        names,
        is_whole,
        edits,
    }
}

/// One item is marked by itself. Several are labels on the whole import.
fn describe(
    cx: &Context<'_, '_>,
    written: &Import,
    names: &[&str],
    places: &[Name],
    only_item: Option<Span>,
) -> Diagnostic {
    let all: Vec<String> = names.iter().map(|name| quoted(name)).collect();
    let message = format!(
        "{} {} not needed in the import of {}",
        listed(&all),
        if names.len() == 1 { "is" } else { "are" },
        quoted(cx.module.name(written.module))
    );
    if let Some(span) = only_item {
        return warning(Warning::UnusedImports, span, message);
    }
    let found = warning(Warning::UnusedImports, written.span, message);
    places
        .iter()
        .fold(found, |found, name| found.label(name.span, ""))
}
