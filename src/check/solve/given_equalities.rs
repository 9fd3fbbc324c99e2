//! What a given equality makes true.
//!
//! One on a skolem is assumed until the solver leaves its implication. One on a family becomes an
//! equation.

use super::Solver;
use super::givens::{Equalities, Given};
use crate::check::types::{Level, Node, Ty};
use crate::interface::Visibility;

/// How well a side of a given equality does as the one to be rewritten. The greater is.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Rewritable {
    /// `Int` or `[a]`, which can only be taken apart.
    No,
    /// A variable from outside. Of two, the deeper goes.
    Variable(Level),
    /// Of two families, one that holds the other goes, so that rewriting ends.
    Family { holds_other: bool },
    /// A type that the pattern itself reveals. Rewriting it leaves those outside touchable.
    Local(Level),
}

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

    /// Takes in one given equality. Those that follow from it are added to `more`.
    pub(super) fn add_equality(&mut self, one: Ty, other: Ty, level: Level, more: &mut Equalities) {
        let types = self.types;
        let one = types.expand(self.normalise(one));
        let other = types.expand(self.normalise(other));
        if types.equal(one, other) {
            return;
        }
        let is_oriented = self.rewritable(one, other, level) >= self.rewritable(other, one, level);
        let (left, right) = if is_oriented {
            (one, other)
        } else {
            (other, one)
        };
        match (types.node(left), types.node(right)) {
            (Node::Unknown, _) | (_, Node::Unknown) => self.refine_frame(|frame| {
                frame.may_give_anything = true;
                frame.rules.equality_level = level;
            }),
            (Node::Var(_) | Node::Meta(_) | Node::Family(..), _) => {
                self.add_rewrite(left, right, level, more)
            }
            // `[a] ~ [Int]` gives `a ~ Int`.
            (Node::App(function, argument), Node::App(other_function, other_argument)) => {
                more.extend([(argument, other_argument), (function, other_function)]);
            }
            _ => self.add_contradiction(one, other),
        }
    }

    fn rewritable(&self, side: Ty, other: Ty, level: Level) -> Rewritable {
        match self.variable_level(side) {
            Some(own) if own >= level && !self.contains(other, side) => Rewritable::Local(own),
            Some(own) => Rewritable::Variable(own),
            None if matches!(self.types.node(side), Node::Family(..)) => Rewritable::Family {
                holds_other: self.contains(side, other),
            },
            None => Rewritable::No,
        }
    }

    fn add_contradiction(&mut self, one: Ty, other: Ty) {
        self.refine_frame(|_| ());
        self.inert.givens.push(Given::Contradiction(one, other));
    }

    /// Rewrites a variable or the application of a family to `right` from here on.
    fn add_rewrite(&mut self, left: Ty, right: Ty, level: Level, more: &mut Equalities) {
        let types = self.types;
        let right = self.break_cycles(left, right, more);
        // No finite type has `a ~ [a]`.
        if self.contains(right, left) {
            self.make_untouchable(&[left], level);
            return self.add_contradiction(left, right);
        }
        let left_kind = types.kind_of(left);
        let right_kind = types.kind_of(right);
        if !left_kind.is(right_kind)
            && !types.has_unknown(left_kind)
            && !types.has_unknown(right_kind)
        {
            more.push((left_kind, right_kind));
        }
        if types.as_family(left).is_some() {
            self.make_untouchable(&[left, right], level);
            self.inert.givens.push(Given::Equation(left, right));
            return;
        }
        // In `data T = forall b. b ~ Int => T b`, the equality says nothing about the outside.
        let is_local = types
            .as_var(left)
            .is_some_and(|var| types.var_level(var) >= level);
        self.refine_frame(|frame| {
            if !is_local {
                frame.rules.equality_level = level;
            }
        });
        types.assume(left, right);
    }

    /// `a ~ [F a]` becomes `a ~ [b]` and `F a ~ b`, for a new skolem `b`, so that rewriting ends.
    fn break_cycles(&mut self, left: Ty, right: Ty, more: &mut Equalities) -> Ty {
        let types = self.types;
        types.replace_families(right, &mut |family| {
            if types.equal(family, left) || !self.contains(family, left) {
                return Some(family);
            }
            let stand_in = self.stand_in_for(family);
            more.push((family, stand_in));
            Some(stand_in)
        })
    }

    /// It is the same each time that the givens are entered, since a variable may have come to stand for it.
    fn stand_in_for(&mut self, family: Ty) -> Ty {
        let types = self.types;
        let known = &mut self.implications.get_mut(self.inert.innermost()).stand_ins;
        if let Some(&(_, stand_in)) = known.iter().find(|(own, _)| types.equal(*own, family)) {
            return stand_in;
        }
        let stand_in =
            types.var_type(types.skolem("", types.kind_of(family), Visibility::Inferred));
        known.push((family, stand_in));
        stand_in
    }
}
