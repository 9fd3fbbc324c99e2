//! Looking into types, past unification variables and synonyms.

use super::{HAS_UNKNOWN, Node, Scheme, Ty, Types};
use crate::legacy::interface::Entity;
use crate::unify::{Terms, Var};
use std::sync::Arc;

impl Types {
    /// Follows unification variables, but keeps a synonym.
    #[inline]
    pub(crate) fn resolve(&mut self, ty: Ty) -> Ty {
        match self.cell(ty).node {
            Node::Var(var) if self.table.is_bound(var) => self.table.resolve(&self.cells, ty).or_from(ty.origin),
            _ => ty,
        }
    }

    /// Follows unification variables and synonyms.
    pub(crate) fn expand(&mut self, ty: Ty) -> Ty {
        let mut ty = self.resolve(ty);
        while let Node::Alias { real, .. } = self.cell(ty).node {
            ty = self.resolve(real.or_from(ty.origin));
        }
        ty
    }

    /// What a type is, past unification variables and synonyms.
    pub(crate) fn view(&mut self, ty: Ty) -> Node {
        let ty = self.expand(ty);
        match self.cell(ty).node {
            Node::App(function, argument) => Node::App(function.or_from(ty.origin), argument.or_from(ty.origin)),
            node => node,
        }
    }

    pub(crate) fn is_unknown(&mut self, ty: Ty) -> bool {
        matches!(self.view(ty), Node::Unknown(_))
    }

    pub(crate) fn is_var(&mut self, ty: Ty) -> bool {
        matches!(self.view(ty), Node::Var(_))
    }

    /// Whether a type as it was declared has an unknown part.
    pub(crate) fn has_unknown(&self, ty: Ty) -> bool {
        self.cell(ty).flags & HAS_UNKNOWN != 0
    }

    /// Whether a type has come to have an unknown part that has no name.
    pub(crate) fn has_unknown_part(&mut self, ty: Ty) -> bool {
        self.leaves(ty).iter().any(|leaf| leaf.node == Ty::UNKNOWN.node)
    }

    /// The expanded head of an application, and its arguments.
    pub(crate) fn spine(&mut self, mut ty: Ty) -> (Ty, Vec<Ty>) {
        let mut arguments = Vec::new();
        while let Node::App(function, argument) = self.view(ty) {
            arguments.push(argument);
            ty = function;
        }
        arguments.reverse();
        (self.expand(ty), arguments)
    }

    pub(crate) fn head(&mut self, mut ty: Ty) -> Ty {
        while let Node::App(function, _) = self.view(ty) {
            ty = function;
        }
        self.expand(ty)
    }

    /// The type constructor or class that an expanded type is.
    pub(crate) fn entity(&self, ty: Ty) -> Option<&Arc<Entity>> {
        if let Node::Con(index) = self.cell(ty).node { Some(&self.entities[index]) } else { None }
    }

    /// The type constructor or class at the head of a type.
    pub(crate) fn head_entity(&mut self, ty: Ty) -> Option<Arc<Entity>> {
        let head = self.head(ty);
        self.entity(head).cloned()
    }

    /// Whether the head of a type is one of the library's types or classes with these names.
    pub(crate) fn is_one_of(&mut self, ty: Ty, names: &[&str]) -> bool {
        let head = self.head(ty);
        self.entity(head).is_some_and(|entity| names.iter().any(|name| entity.is(name)))
    }

    pub(crate) fn as_function(&mut self, ty: Ty) -> Option<(Ty, Ty)> {
        let Node::App(partial, result) = self.view(ty) else { return None };
        let Node::App(head, argument) = self.view(partial) else { return None };
        (self.expand(head).node == Ty::ARROW.node).then_some((argument, result))
    }

    /// The arguments of a function type, and what is left after them.
    pub(crate) fn parameters(&mut self, mut ty: Ty, at_most: usize) -> (Vec<Ty>, Ty) {
        let mut parameters = Vec::new();
        while let Some((parameter, result)) = self.as_function(ty).filter(|_| parameters.len() < at_most) {
            parameters.push(parameter);
            ty = result;
        }
        (parameters, ty)
    }

    pub(crate) fn as_scheme(&mut self, ty: Ty) -> Option<Scheme> {
        let Node::Forall(index) = self.view(ty) else { return None };
        let scheme = self.schemes[index].clone();
        Some(Scheme { body: scheme.body.or_from(self.expand(ty).origin), ..scheme })
    }

    /// The variables and unknown parts of a type, each once, from left to right. `None` if there are more parts than
    /// `budget`.
    pub(super) fn leaves_within(&mut self, ty: Ty, into_unknown: bool, mut budget: usize) -> Option<Vec<Ty>> {
        let (mut found, mut pending, mut next) = (Vec::new(), Vec::new(), Some(ty));
        self.stamp += 1;
        while let Some(ty) = next.take().or_else(|| pending.pop()) {
            let ty = self.resolve(ty);
            let cell = &mut self.cells.0[ty.node as usize];
            if cell.flags == 0 || std::mem::replace(&mut cell.stamp, self.stamp) == self.stamp {
                continue;
            }
            budget = budget.checked_sub(1)?;
            match cell.node {
                Node::App(function, argument) => {
                    pending.push(argument);
                    next = Some(function);
                }
                Node::Alias { real, .. } => next = Some(real),
                Node::Forall(index) => {
                    pending.extend(&self.schemes[index].context);
                    next = Some(self.schemes[index].body);
                }
                Node::Unknown(Some(shown)) if into_unknown => next = Some(shown),
                _ => found.push(ty),
            }
        }
        Some(found)
    }

    /// The variables of every sort in a type, each once, from left to right.
    pub(crate) fn leaves(&mut self, ty: Ty) -> Vec<Ty> {
        self.leaves_within(ty, true, usize::MAX).unwrap_or_default()
    }

    /// The unification variables of a type that are not yet bound.
    pub(crate) fn vars(&mut self, ty: Ty) -> Vec<Var> {
        self.leaves(ty).into_iter().filter_map(|leaf| self.cells.as_var(leaf)).collect()
    }
}
