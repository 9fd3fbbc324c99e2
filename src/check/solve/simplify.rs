//! The main loop: rounds of steps over the wanted constraints, until none teaches anything.

use super::{Goal, Seen, Solver, State, Step, Wanted};
use crate::source::limits;

/// The constraints that one round could not solve.
#[derive(Default)]
struct Stuck {
    all: Vec<Wanted>,
    /// Where in `all` the class constraints stand that a later one may repeat.
    positions: Seen<usize>,
}

/// The constraints as a stack, with the equalities on top, since they help the others.
fn work_list(wanted: Vec<Wanted>) -> Vec<Wanted> {
    let is_equality = |wanted: &Wanted| matches!(wanted.goal, Goal::Equal(..));
    let (equalities, mut stack): (Vec<_>, Vec<_>) = wanted.into_iter().rev().partition(is_equality);
    stack.extend(equalities);
    stack
}

/// Ends a search that has met a limit: its root cannot be solved, and the rest may be as endless.
fn drop_other_branches(pending: &mut Vec<Wanted>, failed: &Wanted) {
    let is_branch =
        |other: &Wanted| other.depth > 0 && other.span == failed.span && other.root == failed.root;
    while pending.last().is_some_and(is_branch) {
        pending.pop();
    }
}

impl Solver<'_> {
    /// Solves what can be solved, and gives back the rest.
    pub(crate) fn simplify(&mut self, mut wanted: Vec<Wanted>) -> Vec<Wanted> {
        let level = self.types.level();
        self.solved.clear();
        self.start_search(wanted.len());
        while !wanted.is_empty() {
            let mut has_learnt = false;
            wanted = self.round(wanted, &mut has_learnt);
            has_learnt |= self.improve_together(&mut wanted);
            has_learnt = has_learnt || self.rewrite_together(&mut wanted);
            // The givens may have had variables that are now known.
            self.leave_givens();
            if !has_learnt {
                break;
            }
        }
        self.types.set_level(level);
        wanted
    }

    /// Takes each constraint as far as it goes, depth first, and gives back what is stuck.
    fn round(&mut self, wanted: Vec<Wanted>, has_learnt: &mut bool) -> Vec<Wanted> {
        let mut pending = work_list(wanted);
        let mut stuck = Stuck::default();
        while let Some(wanted) = pending.pop() {
            let snapshot = self.types.snapshot();
            match self.step(wanted) {
                Step::Reduced(next) => pending.extend(next.into_iter().rev()),
                Step::Stuck(parts) => {
                    if !wanted.is_exhausted() && parts.first().is_some_and(Wanted::is_exhausted) {
                        drop_other_branches(&mut pending, &wanted);
                    }
                    self.effort.charge_dead_end(wanted.depth);
                    for part in parts {
                        self.set_aside(part, &mut stuck);
                    }
                }
            }
            *has_learnt |= self.types.has_learnt_since(snapshot);
        }
        stuck.all
    }

    fn step(&mut self, wanted: Wanted) -> Step {
        if wanted.is_exhausted() {
            return Step::stuck(wanted);
        }
        self.enter_givens(wanted.within);
        self.effort.exhausted = wanted.depth > limits::SOLVER_DEPTH;
        if !self.spend() {
            return self.stop_at_limit(wanted);
        }
        let step = match wanted.goal {
            Goal::Holds(constraint) => self.constraint(wanted, constraint),
            Goal::Equal(expected, found) => self.equality(wanted, expected, found),
            Goal::Coercible(one, other) => self.coercion(wanted, one, other),
        };
        if self.effort.exhausted {
            return self.stop_at_limit(wanted);
        }
        step
    }

    fn stop_at_limit(&mut self, wanted: Wanted) -> Step {
        self.shrink_allowance();
        // With fuel left, the limit was that on depth: `instance C [[a]] => C [a]`.
        let is_endless = self.effort.has_fuel();
        let state = State::Exhausted { is_endless };
        Step::stuck(Wanted { state, ..wanted })
    }

    /// Adds a constraint to those that are stuck. In `x + x + x`, one `Num a` stands for all.
    fn set_aside(&self, wanted: Wanted, stuck: &mut Stuck) {
        let types = self.types;
        // One with no variable is an error by now, and each place is to get its own.
        if let Goal::Holds(constraint) = wanted.goal
            && (types.has_metas(constraint) || wanted.is_exhausted())
        {
            let givens = self.inert.innermost();
            let alike = stuck.positions.entry(types.digest(constraint)).or_default();
            let twin = alike.iter().find(|&&(other, under, _)| {
                under == givens && (wanted.is_exhausted() || types.equal(other, constraint))
            });
            if let Some(&(.., position)) = twin
                && stuck.all[position].state == wanted.state
            {
                stuck.all[position].weight += wanted.weight;
                return;
            }
            alike.push((constraint, givens, stuck.all.len()));
        }
        stuck.all.push(wanted);
    }
}
