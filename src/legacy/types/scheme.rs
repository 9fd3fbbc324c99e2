//! Polymorphic types: making them, and putting types in place of their variables.

use super::{HAS_BOUND, HAS_VAR, Node, Scheme, TOO_LARGE, Ty, Types};
use crate::source::{deep, limits};
use crate::unify::Var;
use rustc_hash::FxHashSet;
use std::sync::Arc;

impl Types {
    pub(crate) fn forall(&mut self, scheme: Scheme) -> Ty {
        if scheme.binders.is_empty() && scheme.context.is_empty() {
            return scheme.body;
        }
        self.schemes.push(scheme);
        self.add(Node::Forall(self.schemes.len() - 1))
    }

    /// `forall binders. body`, which takes over the context of a body that has no variables of its own.
    pub(crate) fn quantify(&mut self, binders: Vec<Ty>, body: Ty, specified: bool) -> Ty {
        let (context, body) = match self.cell(body).node {
            Node::Forall(index) if self.schemes[index].binders.is_empty() => {
                (self.schemes[index].context.clone(), self.schemes[index].body)
            }
            _ => (Vec::new(), body),
        };
        self.forall(Scheme { binders, context, body, specified })
    }

    fn index(&self, binder: Ty) -> Option<usize> {
        if let Node::Bound(index) = self.cell(binder).node { Some(index) } else { None }
    }

    /// A new unification variable for each variable of a scheme.
    pub(crate) fn fresh_for(&mut self, scheme: &Scheme) -> Vec<Ty> {
        let fresh = |binder: &Ty| {
            let (var, ty) = (self.next_var(), self.fresh());
            self.hints[var.0 as usize] = self.index(*binder).map(|index| index as u32);
            ty
        };
        scheme.binders.iter().map(fresh).collect()
    }

    /// A new rigid variable, of the current level, for each variable of a scheme.
    pub(crate) fn rigid_for(&mut self, scheme: &Scheme) -> Vec<Ty> {
        let rigid = |binder: &Ty| {
            let index = self.variable(self.name_of(*binder));
            self.add(Node::Rigid(index))
        };
        scheme.binders.iter().map(rigid).collect()
    }

    /// The context and body of a scheme, with `images` in place of its variables.
    pub(crate) fn open(&mut self, scheme: &Scheme, images: &[Ty]) -> (Vec<Ty>, Ty) {
        self.with_images(scheme, &mut images.iter().copied())
    }

    /// Substitutes in the parts of a scheme. The variables for which `images` runs out stay as they are.
    fn with_images(&mut self, scheme: &Scheme, images: &mut dyn Iterator<Item = Ty>) -> (Vec<Ty>, Ty) {
        let indices: Vec<usize> = scheme.binders.iter().filter_map(|&binder| self.index(binder)).collect();
        let swap = |&index: &usize| std::mem::replace(&mut self.variables[index].image, images.next());
        let outer: Vec<Option<Ty>> = indices.iter().map(swap).collect();
        let context = scheme.context.iter().map(|&predicate| self.substitute(predicate)).collect();
        let body = self.substitute(scheme.body);
        indices.into_iter().zip(outer).for_each(|(index, image)| self.variables[index].image = image);
        (context, body)
    }

    fn substitute(&mut self, ty: Ty) -> Ty {
        if self.cell(ty).flags & HAS_BOUND == 0 {
            return ty;
        }
        let copy = match self.cell(ty).node {
            Node::Bound(index) => return self.variables[index].image.map_or(ty, |image| image.or_from(ty.origin)),
            Node::Forall(index) => {
                let scheme = self.schemes[index].clone();
                let (context, body) = deep(|| self.with_images(&scheme, &mut std::iter::empty()));
                self.forall(Scheme { context, body, ..scheme })
            }
            _ => self.map_parts(ty, &mut Types::substitute),
        };
        copy.from(ty.origin)
    }

    /// A copy of a node with each direct part changed.
    fn map_parts(&mut self, ty: Ty, change: &mut dyn FnMut(&mut Types, Ty) -> Ty) -> Ty {
        deep(|| {
            let node = match self.cell(ty).node {
                Node::Unknown(Some(shown)) => Node::Unknown(Some(change(self, shown))),
                Node::App(function, argument) => Node::App(change(self, function), change(self, argument)),
                Node::Alias { shown, real } => Node::Alias { shown: change(self, shown), real: change(self, real) },
                Node::Forall(index) => {
                    let mut scheme = self.schemes[index].clone();
                    scheme.context.iter_mut().chain([&mut scheme.body]).for_each(|part| *part = change(self, *part));
                    return self.forall(scheme).from(ty.origin);
                }
                _ => return ty,
            };
            self.add(node).from(ty.origin)
        })
    }

    /// Turns unification variables into bound ones with distinct names, for good.
    pub(crate) fn make_bound(&mut self, vars: &[Var]) {
        let mut taken = FxHashSet::default();
        let mut spare = (0..).map(super::print::spare_name);
        for &var in vars {
            let hint = self.hint(var);
            let name = hint.into_iter().chain(spare.by_ref().map(Arc::from)).find(|name| taken.insert(name.clone()));
            let index = self.variable(name.unwrap_or_default());
            self.variables[index].inferred = true;
            let bound = self.add(Node::Bound(index));
            self.table.bind_unchecked(var, bound);
        }
    }

    /// The variables of a type that [`Types::make_bound`] made. No `forall` inside an inferred type binds them.
    pub(crate) fn free_bound(&mut self, ty: Ty) -> Vec<Ty> {
        let mut leaves = self.leaves(ty);
        leaves.retain(|&leaf| self.index(leaf).is_some_and(|index| self.variables[index].inferred));
        leaves
    }

    /// A copy of a type in which no variable that has been bound is left. It is unknown if it is too large.
    pub(crate) fn settled(&mut self, ty: Ty) -> Ty {
        let mut budget = limits::TYPE_SIZE;
        let copy = self.settle(ty, &mut budget);
        if budget == 0 {
            self.skipped = Some(TOO_LARGE);
            self.give_up(ty);
            return Ty::UNKNOWN;
        }
        self.limited(copy)
    }

    fn settle(&mut self, ty: Ty, budget: &mut usize) -> Ty {
        let ty = self.resolve(ty);
        *budget = budget.saturating_sub(1);
        if self.cell(ty).flags & HAS_VAR == 0 || *budget == 0 {
            return ty;
        }
        self.map_parts(ty, &mut |types, part| types.settle(part, budget))
    }
}
