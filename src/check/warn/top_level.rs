//! Top-level definitions that the exports do not lead to.

use super::Warner;
use crate::check::scope::{Meaning, Role, Target, head_name};
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::quoted;
use crate::interface::{EntityId, Entry, Sort, Space};
use crate::syntax::ast::{DataBody, DeclKind, Head};
use rustc_hash::{FxHashMap, FxHashSet};

impl Warner<'_, '_> {
    pub(super) fn top_level(&mut self) {
        let exports_all = self
            .module
            .header()
            .is_some_and(|header| header.exports.is_none());
        if !self.is_on(Warning::UnusedTopBinds)
            || exports_all
            || self.scope.own.names.open
            || !self.blind_spots().is_empty()
        {
            return;
        }
        let (own, used) = (self.scope.own, self.reachable());
        let unknown = (self.references)()
            .iter()
            .filter(|it| matches!(it.target, Target::Unknown(_)));
        let unknown: FxHashSet<&str> = unknown
            .map(|it| self.module.split_name(it.name).1)
            .collect();
        for (space, entry) in own
            .names
            .iter()
            .filter(|(_, entry)| !entry.name.starts_with('_') && !unknown.contains(&*entry.name))
        {
            let is_used = |entry: &Entry| used.contains(&entry.id);
            if is_used(entry)
                || space == Space::Type
                    && own
                        .names
                        .children(&entry.as_parent())
                        .into_iter()
                        .any(|(_, child)| is_used(child))
            {
                continue;
            }
            let Some((name, decl)) = own
                .span(entry.id)
                .and_then(|span| Some((span, self.declaration_at(span)?)))
            else {
                continue;
            };
            let (what, span) = match (entry.sort, decl.kind) {
                (_, DeclKind::Splice { .. }) => continue,
                (Sort::Constructor, _) => ("the constructor ", name),
                (Sort::Field { .. }, _) => ("the field ", name),
                _ if space == Space::Type && entry.parent.is_none() => (
                    "the type or class ",
                    crate::source::Span::new(decl.span.start, name.end),
                ),
                _ => ("", name),
            };
            self.warn(
                Warning::UnusedTopBinds,
                span,
                format!("{what}{} is neither used nor exported", quoted(&entry.name)),
            );
        }
    }

    /// A use in a function only counts if that function is used.
    fn reachable(&self) -> FxHashSet<EntityId> {
        let (module, scope, resolved) = (self.module, self.scope, self.resolved);
        let is_binding = |kind: DeclKind| {
            matches!(
                kind,
                DeclKind::Function { .. }
                    | DeclKind::PatternBinding { .. }
                    | DeclKind::PatternSynonym { .. }
            )
        };
        let is_binding: Vec<bool> = self
            .declarations()
            .map(|decl| is_binding(decl.kind))
            .collect();
        let (mut homes, mut uses) = (
            FxHashMap::<EntityId, usize>::default(),
            vec![Vec::new(); is_binding.len()],
        );
        let mut pending: Vec<EntityId> = Vec::new();
        for reference in (self.references)() {
            let Target::Entity(_, entry) = reference.target else {
                continue;
            };
            match (
                reference.role,
                reference.within.filter(|&position| is_binding[position]),
            ) {
                _ if !scope.owns(entry.id) => {}
                (Role::Definition, Some(position)) => {
                    homes.insert(entry.id, position);
                    pending.extend(entry.name.starts_with('_').then_some(entry.id));
                }
                (Role::Use | Role::Label, Some(position)) => uses[position].push(entry.id),
                (Role::Use | Role::Label, None) => pending.push(entry.id),
                _ => {}
            }
        }
        pending.extend(self.listed.iter().map(|export| export.id));
        pending.extend(
            scope
                .declared(Space::Value, "main")
                .filter(|_| module.header().is_none())
                .map(|main| main.id),
        );
        pending.extend(
            self.implied_uses()
                .into_iter()
                .chain(self.possible_uses())
                .map(|entry| entry.id),
        );
        let rebound = resolved.rebound.values().filter_map(|meaning| {
            if let Meaning::Variable(id) = meaning {
                Some(*id)
            } else {
                None
            }
        });
        let variables = resolved
            .wildcards
            .values()
            .flatten()
            .map(|&(_, id)| id)
            .chain(rebound);
        pending.extend(variables.filter_map(|id| resolved.variables[id.0].entity));
        for decl in self.declarations() {
            match decl.kind {
                DeclKind::Data { head, body, .. } => {
                    pending.extend(self.used_by_derived(head, body))
                }
                DeclKind::DataInstance { body, .. } if !body.derivings.is_empty() => {
                    let inside = scope.own.names.in_space(Space::Value).filter(|it| {
                        scope
                            .own
                            .span(it.id)
                            .is_some_and(|span| decl.span.contains(span))
                    });
                    pending.extend(inside.map(|entry| entry.id));
                }
                _ => {}
            }
        }
        let mut used = FxHashSet::default();
        while let Some(id) = pending.pop() {
            pending.extend(
                homes
                    .get(&id)
                    .filter(|_| !used.contains(&id))
                    .into_iter()
                    .flat_map(|&position| std::mem::take(&mut uses[position])),
            );
            used.insert(id);
        }
        used
    }

    /// The constructors and fields that the code of derived instances names.
    fn used_by_derived(&self, head: Head, body: DataBody) -> Vec<EntityId> {
        let (module, own) = (self.module, self.scope.own);
        let children = self
            .scope
            .declared(Space::Type, module.name(head.name))
            .map_or_else(Vec::new, |ty| own.names.children(&ty.as_parent()));
        let constructors: Vec<EntityId> = children
            .iter()
            .filter(|(_, it)| it.sort == Sort::Constructor)
            .map(|(_, it)| it.id)
            .collect();
        let with_fields = || {
            constructors
                .iter()
                .copied()
                .filter(|id| own.arguments.get(id).is_some_and(|it| !it.is_empty()))
        };
        let classes = module
            .nodes(body.derivings)
            .flat_map(|deriving| module.ids(deriving.classes));
        let each = |class| match head_name(module, class)
            .map_or("", |name| module.split_name(name).1)
        {
            "Eq" => with_fields().collect(),
            "Ord" | "Enum" | "Ix" if with_fields().next().is_none() && constructors.len() > 1 => {
                Vec::new()
            }
            "Bounded" => constructors
                .first()
                .into_iter()
                .chain(constructors.last())
                .copied()
                .collect(),
            "Show" | "Read" | "Generic" | "Generic1" | "Data" => {
                children.iter().map(|(_, it)| it.id).collect()
            }
            "Typeable" => Vec::new(),
            _ => constructors.clone(),
        };
        classes.flat_map::<Vec<EntityId>, _>(each).collect()
    }
}
