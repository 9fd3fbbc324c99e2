//! Moving types between one check's arena and the interfaces that outlive it.

use super::{Node, Scheme, Ty, Types};
use crate::legacy::interface::{Definition, Entity, Sort, Stored, StoredScheme};
use crate::source::deep;
use std::sync::Arc;

impl Types {
    /// Whatever a type name stands for, applied to arguments.
    pub(crate) fn named(&mut self, entity: &Arc<Entity>, arguments: &[Ty]) -> Ty {
        let head = match (&entity.sort, entity.definition.get()) {
            (Sort::Data(_) | Sort::Class(_), _) => self.con(entity),
            (_, Some(Definition::Synonym { arity, body })) if *arity <= arguments.len() => {
                let (taken, rest) = arguments.split_at(*arity);
                let alias = self.alias(entity, taken, body);
                return self.apply(alias, rest);
            }
            _ => {
                let shown = self.bare(entity);
                self.add(Node::Unknown(Some(shown)))
            }
        };
        self.apply(head, arguments)
    }

    /// The synonym that a type is written with, if it is.
    pub(crate) fn synonym(&self, ty: Ty) -> Option<&Arc<Entity>> {
        let Node::Alias { mut shown, .. } = self.cell(ty).node else { return None };
        while let Node::App(function, _) = self.cell(shown).node {
            shown = function;
        }
        self.entity(shown)
    }

    fn alias(&mut self, entity: &Arc<Entity>, arguments: &[Ty], body: &Stored) -> Ty {
        if let Some(&alias) = self.aliases.get(&entity.address()).filter(|_| arguments.is_empty()) {
            return alias;
        }
        let real = self.thaw(body, &mut arguments.to_vec());
        let real = self.limited(real);
        let head = self.bare(entity);
        let shown = self.apply(head, arguments);
        // A variable that only the shown form had would escape every occurs check.
        let alias = match self.cell(real).node {
            Node::Unknown(_) => self.add(Node::Unknown(Some(shown))),
            _ if (0..arguments.len()).all(|index| mentions(body, index)) => self.add(Node::Alias { shown, real }),
            _ => real,
        };
        if arguments.is_empty() {
            self.aliases.insert(entity.address(), alias);
        }
        alias
    }

    /// A stored type in this arena, with `bound` for its free variables.
    pub(crate) fn thaw(&mut self, stored: &Stored, bound: &mut Vec<Ty>) -> Ty {
        match stored {
            Stored::Unknown => Ty::UNKNOWN,
            Stored::Bound(index) => bound.get(*index).copied().unwrap_or(Ty::UNKNOWN),
            Stored::Con(entity) => self.named(entity, &[]),
            Stored::App(parts) => deep(|| {
                let arguments: Vec<Ty> = parts[1..].iter().map(|part| self.thaw(part, bound)).collect();
                if let Stored::Con(entity) = &parts[0] {
                    return self.named(entity, &arguments);
                }
                let head = self.thaw(&parts[0], bound);
                self.apply(head, &arguments)
            }),
            Stored::Forall(scheme) => deep(|| {
                let binders: Vec<Ty> = scheme.names.iter().map(|name| self.bound(name.clone())).collect();
                let outer = bound.len();
                bound.extend(&binders);
                let context = scheme.context.iter().map(|predicate| self.thaw(predicate, bound)).collect();
                let body = self.thaw(&scheme.body, bound);
                bound.truncate(outer);
                self.forall(Scheme { binders, context, body, specified: scheme.specified })
            }),
        }
    }

    /// A type that is within the size limit, to store. `bound` are its free variables.
    pub(crate) fn freeze(&mut self, ty: Ty, bound: &[Ty]) -> Stored {
        self.store(ty, &mut bound.to_vec(), Types::resolve)
    }

    /// As [`Types::freeze`], with every synonym expanded.
    pub(crate) fn freeze_expanded(&mut self, ty: Ty, bound: &[Ty]) -> Stored {
        self.store(ty, &mut bound.to_vec(), |types, ty| match types.view(ty) {
            Node::Unknown(_) => Ty::UNKNOWN,
            _ => types.expand(ty),
        })
    }

    fn store(&mut self, ty: Ty, bound: &mut Vec<Ty>, look: fn(&mut Types, Ty) -> Ty) -> Stored {
        let mut ty = look(self, ty);
        match self.cell(ty).node {
            Node::Unknown(None) | Node::Var(_) | Node::Rigid(_) => Stored::Unknown,
            Node::Unknown(Some(shown)) | Node::Alias { shown, .. } => self.store(shown, bound, look),
            Node::Bound(_) => {
                bound.iter().rposition(|other| other.node == ty.node).map_or(Stored::Unknown, Stored::Bound)
            }
            Node::Con(index) => Stored::Con(self.entities[index].clone()),
            Node::App(..) => deep(|| {
                let mut parts = Vec::new();
                while let Node::App(function, argument) = self.cell(ty).node {
                    parts.push(self.store(argument, bound, look));
                    ty = look(self, function);
                }
                parts.push(self.store(ty, bound, look));
                parts.reverse();
                Stored::App(parts.into())
            }),
            Node::Forall(index) => deep(|| {
                let (scheme, outer) = (self.schemes[index].clone(), bound.len());
                bound.extend(&scheme.binders);
                let names = scheme.binders.iter().map(|&binder| self.name_of(binder)).collect();
                let context = scheme.context.iter().map(|&predicate| self.store(predicate, bound, look)).collect();
                let body = self.store(scheme.body, bound, look);
                bound.truncate(outer);
                Stored::Forall(Box::new(StoredScheme { names, context, body, specified: scheme.specified }))
            }),
        }
    }
}

/// Whether the expansion of a stored type mentions a bound variable. A synonym is only stored if it uses them all.
fn mentions(stored: &Stored, variable: usize) -> bool {
    match stored {
        Stored::Unknown | Stored::Con(_) => false,
        Stored::Bound(index) => *index == variable,
        Stored::App(parts) => deep(|| parts.iter().any(|part| mentions(part, variable))),
        Stored::Forall(scheme) => {
            deep(|| scheme.context.iter().chain([&scheme.body]).any(|part| mentions(part, variable)))
        }
    }
}
