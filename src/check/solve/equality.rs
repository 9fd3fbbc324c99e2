//! Wanted equalities that unification has left to the solver.

use super::givens::Given;
use super::{Goal, Solver, Step, Wanted};
use crate::check::types::{Clash, Con, Ty};
use smallvec::SmallVec;

/// The parts of an equality that are neither true nor false yet.
pub(super) type Undecided = SmallVec<[(Ty, Ty); 1]>;

impl Solver<'_> {
    pub(super) fn equality(&mut self, wanted: Wanted, expected: Ty, found: Ty) -> Step {
        if self.inert.frame().absurd {
            return Step::SOLVED;
        }
        let parts = match self.equate(expected, found) {
            Ok(parts) => parts,
            Err(_) => SmallVec::from_buf([(expected, found)]),
        };
        if let [(expected, found)] = parts[..]
            && let Some(step) = self.by_quantified_equality(wanted, expected, found)
        {
            return step;
        }
        let mut stuck = SmallVec::new();
        for (expected, found) in parts {
            if !self.is_contradiction(expected, found) {
                self.improve_family(expected, found);
                self.improve_family(found, expected);
                stuck.push(Wanted {
                    goal: Goal::Equal(expected, found),
                    ..wanted
                });
            }
        }
        Step::Stuck(stuck)
    }

    fn by_quantified_equality(&mut self, wanted: Wanted, expected: Ty, found: Ty) -> Option<Step> {
        if !self
            .inert
            .givens
            .iter()
            .any(|given| matches!(given, Given::Quantified(_)))
        {
            return None;
        }
        let (types, kind) = (self.types, self.types.kind_of(expected));
        let forms = [(expected, found), (found, expected)]
            .into_iter()
            .flat_map(|(one, other)| {
                [
                    types.applied(Con::EQUAL, &[kind, one, other]),
                    types.applied(Con::HETEROGENEOUS, &[kind, kind, one, other]),
                ]
            });
        forms
            .into_iter()
            .find_map(|constraint| self.by_quantified(wanted, constraint))
    }

    /// Whether an equality that cannot hold is given all the same.
    pub(super) fn is_contradiction(&self, expected: Ty, found: Ty) -> bool {
        let types = self.types;
        self.inert.givens.iter().any(|given| match *given {
            Given::Contradiction(one, other) if !self.defaults.sceptical => {
                let parts = types.unify(expected, found, Default::default()).err();
                let (expected, found) =
                    parts.map_or((expected, found), |clash| (clash.expected, clash.found));
                let is_same_head =
                    |one: Ty, other: Ty| types.equal(types.head(one), types.head(other));
                is_same_head(one, expected) && is_same_head(other, found)
                    || is_same_head(one, found) && is_same_head(other, expected)
            }
            _ => false,
        })
    }

    /// Unifies two types, and reduces the families that stand in the way. After a clash, nothing has changed.
    pub(super) fn equate(&mut self, expected: Ty, found: Ty) -> Result<Undecided, Clash> {
        let snapshot = self.types.snapshot();
        self.equate_parts(expected, found)
            .inspect_err(|_| self.types.rollback(snapshot))
    }

    fn equate_parts(&mut self, expected: Ty, found: Ty) -> Result<Undecided, Clash> {
        let (types, rules) = (self.types, self.inert.frame().rules);
        let (mut pending, mut undecided) = (types.unify(expected, found, rules)?, Undecided::new());
        pending.reverse();
        while let Some((expected, found)) = pending.pop().filter(|_| self.spend()) {
            let (expected, found) = (self.normalise(expected), self.normalise(found));
            let parts = types.unify_reduced(expected, found, rules)?;
            match parts[..] {
                [(one, other)]
                    if one.is(types.resolve(expected)) && other.is(types.resolve(found)) =>
                {
                    undecided.push((one, other));
                }
                _ => pending.extend(parts.into_iter().rev()),
            }
        }
        Ok(undecided)
    }
}
