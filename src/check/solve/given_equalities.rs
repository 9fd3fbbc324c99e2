//! What a given equality makes true.
//!
//! One on a skolem is assumed until the solver leaves its implication. One on a family becomes an
//! equation.

use super::Solver;
use super::givens::Given;
use crate::check::types::{Level, Node, Ty};
use crate::interface::Visibility;

impl Solver<'_> {
    /// The level of a type that is a variable of either sort.
    fn variable_level(&self, ty: Ty) -> Option<Level> {
        match self.types.view(ty) {
            Node::Var(var) => Some(self.types.var_level(var)),
            Node::Meta(meta) => Some(self.types.meta_level(meta)),
            _ => None,
        }
    }

    pub(super) fn contains(&self, whole: Ty, part: Ty) -> bool {
        let mut found = false;
        self.types.each_part(whole, &mut |own, _| {
            found = found || self.types.equal(own, part)
        });
        found
    }

    pub(super) fn add_equality(
        &mut self,
        one: Ty,
        other: Ty,
        level: Level,
        more: &mut Vec<(Ty, Ty)>,
    ) {
        let types = self.types;
        let (one, other) = (
            types.expand(self.normalise(one)),
            types.expand(self.normalise(other)),
        );
        if types.equal(one, other) {
            return;
        }
        // The side to rewrite: a local skolem, or else a family, or else the deeper variable.
        let rank = |side: Ty, rest: Ty| match (types.node(side), self.variable_level(side)) {
            (_, Some(own)) if own >= level && !self.contains(rest, side) => Some((3, own)),
            (Node::Family(..), _) => Some((2, Level::from(self.contains(side, rest)))),
            (_, own) => own.map(|own| (1, own)),
        };
        let (left, right) = if rank(one, other) >= rank(other, one) {
            (one, other)
        } else {
            (other, one)
        };
        match (types.node(left), types.node(right)) {
            (Node::Unknown, _) | (_, Node::Unknown) => {
                self.change_frame(|frame| (frame.lenient, frame.rules.fence) = (true, level));
            }
            (Node::Var(_) | Node::Meta(_) | Node::Family(..), _) => {
                self.add_rewrite(left, right, level, more)
            }
            (Node::App(function, argument), Node::App(other_function, other_argument)) => {
                more.extend([(argument, other_argument), (function, other_function)]);
            }
            _ => self.add_contradiction(one, other),
        }
    }

    fn add_contradiction(&mut self, one: Ty, other: Ty) {
        self.change_frame(|_| ());
        self.inert.givens.push(Given::Contradiction(one, other));
    }

    /// Rewrites a variable or the application of a family to `right` from here on.
    fn add_rewrite(&mut self, left: Ty, right: Ty, level: Level, more: &mut Vec<(Ty, Ty)>) {
        let types = self.types;
        // In `a ~ [F a]`, a new skolem takes the place of `F a`, so that rewriting ends.
        let right = types.replace_families(right, &mut |family| {
            if types.equal(family, left) || !self.contains(family, left) {
                return Some(family);
            }
            let stand_in =
                types.var_type(types.skolem("", types.kind_of(family), Visibility::Inferred));
            more.push((family, stand_in));
            Some(stand_in)
        });
        if self.contains(right, left) {
            self.raise_fence(&[left], level);
            return self.add_contradiction(left, right);
        }
        more.extend(
            Some((types.kind_of(left), types.kind_of(right))).filter(|&(one, other)| {
                !one.is(other) && !types.has_unknown(one) && !types.has_unknown(other)
            }),
        );
        if types.as_family(left).is_some() {
            self.raise_fence(&[left, right], level);
            self.inert.givens.push(Given::Equation(left, right));
        } else {
            let is_local = types
                .as_var(left)
                .is_some_and(|var| types.var_level(var) >= level);
            self.change_frame(|frame| {
                frame.rules.fence = if is_local { frame.rules.fence } else { level }
            });
            types.assume(left, right);
        }
    }
}
