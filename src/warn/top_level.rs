//! Top-level definitions that the exports do not lead to.

use super::Context;
use crate::check::Role;
use crate::check::model::{Lookup, Meaning, Target, implied};
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::quoted;
use crate::interface::{EntityId, Entry, Sort, Space};
use crate::known::Known;
use crate::source::Span;
use crate::syntax::ast::{DataBody, Decl, DeclKind, Head, Id, Type};
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) fn check(cx: &Context<'_, '_>) {
    let semantics = cx.semantics;
    let own = semantics.own_names();
    let exports_all = cx.module.header().is_some_and(|it| it.exports.is_none());
    if !cx.is_on(Warning::UnusedTopBinds)
        || exports_all
        || own.open
        || cx.evidence.all_uses_seen().is_err()
    {
        return;
    }
    let used = reachable(cx);
    let references = semantics.references().iter();
    let unknown = references.filter(|it| matches!(it.target, Target::Unknown(_)));
    let unknown: FxHashSet<&str> = unknown.map(|it| cx.base_name(it.name)).collect();
    let has_used_child = |entry: &Entry| {
        let children = own.children(&entry.as_parent());
        children.iter().any(|(_, child)| used.contains(&child.id))
    };
    for (space, entry) in own.iter() {
        let may_be_used = entry.name.starts_with('_')
            || used.contains(&entry.id)
            || unknown.contains(&*entry.name)
            || space == Space::Type && has_used_child(entry);
        if !may_be_used {
            unused(cx, space, entry);
        }
    }
}

fn unused(cx: &Context<'_, '_>, space: Space, entry: &Entry) {
    let Some(name) = cx.semantics.own_place(entry.id) else {
        return;
    };
    let is_written = |decl: &&Decl| !matches!(decl.kind, DeclKind::Splice { .. });
    let Some(decl) = cx.declaration_at(name).filter(is_written) else {
        return;
    };
    let (what, span) = match entry.sort {
        Sort::Constructor => ("the constructor ", name),
        Sort::Field { .. } => ("the field ", name),
        _ if space == Space::Type && entry.parent.is_none() => {
            ("the type or class ", Span::new(decl.span.start, name.end))
        }
        _ => ("", name),
    };
    let message = format!("{what}{} is neither used nor exported", quoted(&entry.name));
    cx.warn(Warning::UnusedTopBinds, span, message);
}

/// Which of the module's entities use which.
#[derive(Default)]
struct Graph {
    /// What counts as used whatever else does.
    roots: Vec<EntityId>,
    /// For each variable, the position of the binding that defines it.
    homes: FxHashMap<EntityId, usize>,
    /// For each binding, what it uses.
    uses: FxHashMap<usize, Vec<EntityId>>,
}

/// A use in a function only counts if that function is used.
fn reachable(cx: &Context<'_, '_>) -> FxHashSet<EntityId> {
    let mut graph = written_uses(cx);
    let mut pending = graph.roots;
    pending.extend(unwritten_uses(cx));
    let mut used = FxHashSet::default();
    while let Some(id) = pending.pop() {
        used.insert(id);
        let home = graph.homes.get(&id);
        pending.extend(
            home.and_then(|it| graph.uses.remove(it))
                .unwrap_or_default(),
        );
    }
    used
}

fn written_uses(cx: &Context<'_, '_>) -> Graph {
    let is_binding = |decl: &Decl| {
        use DeclKind::*;
        matches!(
            decl.kind,
            Function { .. } | PatternBinding { .. } | PatternSynonym { .. }
        )
    };
    let is_binding: Vec<bool> = cx.declarations().map(is_binding).collect();
    let mut graph = Graph::default();
    for reference in cx.semantics.references() {
        let entry = match reference.target {
            Target::Entity(_, entry) if cx.semantics.owns(entry.id) => entry,
            _ => continue,
        };
        let binding = reference.within.filter(|&position| is_binding[position]);
        match (reference.role, binding) {
            (Role::Definition, Some(position)) => {
                graph.homes.insert(entry.id, position);
                graph
                    .roots
                    .extend(entry.name.starts_with('_').then_some(entry.id));
            }
            (Role::Use | Role::Label, Some(position)) => {
                graph.uses.entry(position).or_default().push(entry.id)
            }
            (Role::Use | Role::Label, None) => graph.roots.push(entry.id),
            _ => {}
        }
    }
    graph
}

/// The exports, `main`, and what syntax or derived code uses.
fn unwritten_uses(cx: &Context<'_, '_>) -> Vec<EntityId> {
    let semantics = cx.semantics;
    let own = semantics.own_names();
    let mut found: Vec<EntityId> = semantics.listed_exports().iter().map(|it| it.id).collect();
    if cx.module.header().is_none() {
        found.extend(own.get(Space::Value, "main").map(|main| main.id));
    }
    let entries = implied::certain_uses(semantics)
        .into_iter()
        .chain(implied::possible_uses(semantics));
    found.extend(entries.map(|entry| entry.id));

    let rebound = semantics.rebound().filter_map(|meaning| match meaning {
        Meaning::Variable(id) => Some(id),
        _ => None,
    });
    let filled = semantics.filled_records().flat_map(|(_, filled)| filled);
    let variables = filled.map(|&(_, id)| id).chain(rebound);
    found.extend(variables.filter_map(|id| semantics.variable(id).entity));

    for decl in cx.declarations() {
        match decl.kind {
            DeclKind::Data { head, body, .. } => found.extend(used_by_derived(cx, head, body)),
            DeclKind::DataInstance { body, .. } if !body.derivings.is_empty() => {
                let is_inside = |id: &EntityId| {
                    semantics
                        .own_place(*id)
                        .is_some_and(|it| decl.span.contains(it))
                };
                found.extend(own.in_space(Space::Value).map(|it| it.id).filter(is_inside));
            }
            _ => {}
        }
    }
    found
}

/// The class of a deriving clause, if the language knows it.
pub(super) fn derived_class(cx: &Context<'_, '_>, class: Id<Type>) -> Option<Known> {
    let name = cx.module.name(cx.module.head_of_type(class)?);
    match cx.semantics.lookup(Space::Type, name) {
        Lookup::Found(entry) => cx.semantics.known_as(entry),
        _ => None,
    }
}

/// The constructors and fields that the code of derived instances names.
fn used_by_derived(cx: &Context<'_, '_>, head: Head, body: DataBody) -> Vec<EntityId> {
    use Known::*;
    let module = cx.module;
    let own = cx.semantics.own_names();
    let Some(ty) = own.get(Space::Type, module.name(head.name)).next() else {
        return Vec::new();
    };
    let children = own.children(&ty.as_parent());
    let constructors = children
        .iter()
        .filter(|(_, it)| it.sort == Sort::Constructor);
    let constructors: Vec<EntityId> = constructors.map(|(_, it)| it.id).collect();
    let has_fields = |id: &&EntityId| {
        cx.semantics
            .arguments_of(**id)
            .is_some_and(|it| !it.is_empty())
    };
    let with_fields: Vec<EntityId> = constructors.iter().filter(has_fields).copied().collect();
    let is_enumeration = with_fields.is_empty() && constructors.len() > 1;

    let mut found = Vec::new();
    for class in module
        .nodes(body.derivings)
        .flat_map(|it| module.ids(it.classes))
    {
        match derived_class(cx, class) {
            // Constructors with no fields are compared by their tags, and so are not named.
            Some(Eq) => found.extend(&with_fields),
            Some(Ord | Enum | Ix) if is_enumeration => {}
            Some(Bounded) => {
                found.extend(constructors.first().into_iter().chain(constructors.last()))
            }
            Some(Show | Read | Generic | Generic1 | Data) => {
                found.extend(children.iter().map(|(_, it)| it.id))
            }
            Some(Typeable) => {}
            _ => found.extend(&constructors),
        }
    }
    found
}
