//! Local variables that nothing uses, and pattern bindings that do not do what they seem to.

use super::{Context, warning};
use crate::check::model::{Binding, Bound, Group, Variable, VariableId};
use crate::diagnostic::Edit;
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::quoted;
use crate::source::Span;
use crate::syntax::ast::{DeclKind, Node, Pat, PatKind};
use crate::syntax::text::TokenKind;
use rustc_hash::{FxHashMap, FxHashSet};

const ABOUT_USES: [Warning; 4] = [
    Warning::UnusedMatches,
    Warning::UnusedLocalBinds,
    Warning::UnusedRecordWildcards,
    Warning::RedundantRecordWildcards,
];

pub(super) fn check(cx: &Context<'_, '_>) {
    let semantics = cx.semantics;
    let groups = [semantics.top_level_group()]
        .into_iter()
        .chain(semantics.local_groups());
    for binding in groups.flat_map(|group| &group.bindings) {
        pattern_binding(cx, binding);
    }
    if !ABOUT_USES.into_iter().any(|kind| cx.is_on(kind)) {
        return;
    }
    let unseen = cx.evidence.declarations_with_unseen_uses();
    let are_uses_seen = |span: Span| {
        let position = || cx.module.position_of_declaration(span.start);
        unseen.is_empty() || position().is_some_and(|it| !unseen.contains(&it))
    };
    unused_variables(cx, &are_uses_seen);
    wildcards(cx, &are_uses_seen);
}

fn unused_variables(cx: &Context<'_, '_>, are_uses_seen: &dyn Fn(Span) -> bool) {
    let semantics = cx.semantics;
    let matched = semantics.local_variables().filter(|&id| {
        let variable = semantics.variable(id);
        variable.bound == Bound::ByPattern && variable.uses == 0
    });
    let bound = semantics.local_groups().iter();
    let bound = bound.flat_map(|group| unused_in(cx, group));
    let unused = (matched.map(|it| (it, Warning::UnusedMatches)))
        .chain(bound.map(|it| (it, Warning::UnusedLocalBinds)));

    let mut binders = None;
    for (id, kind) in unused {
        let variable = semantics.variable(id);
        if cx.is_on(kind) && !variable.name.starts_with('_') && are_uses_seen(variable.span) {
            let binders = binders.get_or_insert_with(|| binding_patterns(cx));
            unused_variable(cx, id, kind, binders.get(&variable.span).copied());
        }
    }
}

/// The pattern of each variable that has one to itself, by the place of its name.
fn binding_patterns<'a>(cx: &Context<'_, 'a>) -> FxHashMap<Span, &'a Pat> {
    let named = |pattern: &'a Pat| match pattern.kind {
        PatKind::Var { name } | PatKind::As { name, .. } => Some((name.span, pattern)),
        _ => None,
    };
    cx.module.all::<Pat>().iter().filter_map(named).collect()
}

fn unused_variable(cx: &Context<'_, '_>, id: VariableId, kind: Warning, pattern: Option<&Pat>) {
    let variable = cx.semantics.variable(id);
    let Variable { name, span, .. } = *variable;
    let found = warning(kind, span, format!("{} is never used", quoted(name)));
    // A signature, or another binding that is unused too, would be left with no variable.
    let is_named_once = variable.signature.is_none() && variable.uses == 0;
    let Some(pattern) = pattern.filter(|_| is_named_once && cx.source.is_plain(span)) else {
        return cx.report(found);
    };
    let laziness = match variable.bound {
        Bound::ByBinding => cx.evidence.stays_as_lazy(cx.semantics.type_of_variable(id)),
        _ => Ok(()),
    };
    let PatKind::As { inner, .. } = pattern.kind else {
        let verdict = laziness.and(cx.evidence.can_drop_variable(name, span));
        return cx.report_with_fix(found, "write `_`", vec![wildcard_for(cx, span)], verdict);
    };
    let alias = Span::new(span.start, cx.module[inner].span.start);
    match cx.source.realigned([Edit::new(alias, "")]) {
        Some(edits) => {
            let verdict = laziness.and(cx.evidence.can_drop_alias(name, span));
            cx.report_with_fix(found, "remove the name", edits, verdict);
        }
        None => cx.report(found),
    }
}

/// Puts `_` in the place of a name. It is padded where what follows has to keep its column, or was
/// lined up by hand.
pub(super) fn wildcard_for(cx: &Context<'_, '_>, name: Span) -> Edit {
    let lines = cx.source.lines();
    let plain = Edit::new(name, "_");
    let moves_nothing = cx
        .source
        .realigned([plain.clone()])
        .is_some_and(|all| all.len() == 1);
    let next = cx
        .source
        .token_after(name.end)
        .filter(|token| !token.starts_line);
    let gap = Span::new(name.end, next.map_or(name.end, |token| token.span.start));
    let is_lined_up = gap.range().len() > 1 && lines.is_blank(gap);
    if moves_nothing && !is_lined_up {
        return plain;
    }
    let width = (lines.column(name.end) - lines.column(name.start)) as usize;
    Edit::new(name, format!("{:width$}", "_"))
}

/// The variables of a `let` or `where` that nothing uses but bindings that are unused themselves.
fn unused_in(cx: &Context<'_, '_>, group: &Group) -> Vec<VariableId> {
    let semantics = cx.semantics;
    let mut homes: FxHashMap<VariableId, usize> = FxHashMap::default();
    for (position, binding) in group.bindings.iter().enumerate() {
        homes.extend(binding.variables.iter().map(|&id| (id, position)));
    }
    let used_by = |position: usize| {
        let all = semantics.variables_used_by(&group.bindings[position]);
        all.iter().copied().filter(|id| homes.contains_key(id))
    };

    // Count the uses from outside the group, by taking away those from inside it.
    let mut outer_uses: FxHashMap<VariableId, usize> = homes
        .keys()
        .map(|&id| (id, semantics.variable(id).uses))
        .collect();
    for position in 0..group.bindings.len() {
        for id in used_by(position).filter(|id| homes[id] != position) {
            outer_uses
                .entry(id)
                .and_modify(|uses| *uses = uses.saturating_sub(1));
        }
    }

    let is_root =
        |id: &VariableId| outer_uses[id] > 0 || semantics.variable(*id).name.starts_with('_');
    let mut pending: Vec<VariableId> = homes.keys().copied().filter(is_root).collect();
    let mut used = FxHashSet::default();
    let mut visited = FxHashSet::default();
    while let Some(id) = pending.pop() {
        used.insert(id);
        if visited.insert(homes[&id]) {
            pending.extend(used_by(homes[&id]));
        }
    }
    let all = group.bindings.iter().flat_map(|binding| &binding.variables);
    let unused = all.copied().filter(|id| !used.contains(id));
    unused
        .filter(|&id| semantics.variable(id).bound == Bound::ByBinding)
        .collect()
}

fn wildcards(cx: &Context<'_, '_>, are_uses_seen: &dyn Fn(Span) -> bool) {
    let is_unused = |&(_, id): &(usize, VariableId)| {
        let variable = cx.semantics.variable(id);
        variable.uses == 0 && variable.definition.is_none()
    };
    for (record, bound) in cx.semantics.filled_records() {
        let Node::Pat(id) = record else { continue };
        let whole = cx.module[id].span;
        let (kind, message) = if bound.is_empty() {
            (
                Warning::RedundantRecordWildcards,
                "this `..` stands for no field",
            )
        } else if bound.iter().all(is_unused) && are_uses_seen(whole) {
            (
                Warning::UnusedRecordWildcards,
                "none of the fields that this `..` binds is used",
            )
        } else {
            continue;
        };
        let mut tokens = cx.source.tokens_in(whole).iter();
        let dots = tokens.rfind(|token| token.kind == TokenKind::DotDot);
        cx.warn(kind, dots.map_or(whole, |token| token.span), message);
    }
}

fn pattern_binding(cx: &Context<'_, '_>, binding: &Binding) {
    use PatKind::*;
    let module = cx.module;
    let decl = &module[binding.decl];
    let DeclKind::PatternBinding { mut pattern, .. } = decl.kind else {
        return;
    };
    while let Paren { inner } | Typed { inner, .. } = module[pattern].kind {
        pattern = inner;
    }
    let pattern = &module[pattern];
    if matches!(
        pattern.kind,
        Wildcard | Bang { .. } | Splice { .. } | Var { .. }
    ) {
        return;
    }
    if binding.variables.is_empty() && cx.semantics.is_whole() {
        return cx.warn(
            Warning::UnusedPatternBinds,
            decl.span,
            "this pattern binds no variable",
        );
    }
    // `let I# n = x` forces `x`. An unboxed tuple or sum is known to be strict.
    let is_unboxed = matches!(pattern.kind, Tuple { unboxed: true, .. } | Sum { .. });
    let is_unlifted = |&id: &VariableId| {
        let ty = cx.semantics.type_of_variable(id);
        ty.is_some_and(|ty| ty.is_unlifted())
    };
    if cx.is_on(Warning::UnbangedStrictPatterns)
        && !is_unboxed
        && binding.variables.iter().any(is_unlifted)
    {
        let message = "this pattern binds an unlifted value, so it is strict: say so with a `!`";
        cx.warn(Warning::UnbangedStrictPatterns, pattern.span, message);
    }
}
