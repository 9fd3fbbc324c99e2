//! The main loop: rounds of steps over the wanted constraints, until none teaches anything.

use super::effort::{DEAD_END, SHALLOW};
use super::{Goal, ImplicationId, Seen, Solver, State, Step, Wanted};
use crate::check::types::Ty;
use crate::source::limits;

impl Solver<'_> {
    /// Solves what can be solved, and gives back the rest.
    pub(crate) fn simplify(&mut self, mut wanted: Vec<Wanted>) -> Vec<Wanted> {
        let level = self.types.level();
        self.solved.clear();
        self.refuel(wanted.len());
        while !wanted.is_empty() {
            let mut learnt = false;
            wanted = self.round(wanted, &mut learnt);
            learnt |= self.improve_together(&mut wanted);
            learnt = learnt || self.rewrite_together(&mut wanted);
            // The givens may have had variables that are now known.
            self.leave_givens();
            if !learnt {
                break;
            }
        }
        self.types.set_level(level);
        wanted
    }

    /// Takes each constraint as far as it goes. Equalities come first, since they help the others.
    fn round(&mut self, wanted: Vec<Wanted>, learnt: &mut bool) -> Vec<Wanted> {
        let (equalities, others): (Vec<Wanted>, Vec<Wanted>) = wanted
            .into_iter()
            .rev()
            .partition(|wanted| matches!(wanted.goal, Goal::Equal(..)));
        let (mut pending, mut stuck, mut waiting) = (others, Vec::new(), Seen::default());
        pending.extend(equalities);
        while let Some(wanted) = pending.pop() {
            let snapshot = self.types.snapshot();
            match self.step(wanted) {
                Step::Reduced(next) => pending.extend(next.into_iter().rev()),
                Step::Stuck(left) => {
                    // Its root cannot be solved now, and the other branches of the search may be as endless.
                    if !wanted.is_exhausted() && left.first().is_some_and(Wanted::is_exhausted) {
                        while pending
                            .pop_if(|other| {
                                other.depth > 0
                                    && other.span == wanted.span
                                    && other.root == wanted.root
                            })
                            .is_some()
                        {}
                    }
                    self.effort.fuel = self.effort.fuel.saturating_sub(if wanted.depth > SHALLOW {
                        DEAD_END
                    } else {
                        0
                    });
                    left.into_iter()
                        .for_each(|left| self.set_aside(left, &mut stuck, &mut waiting));
                }
            }
            *learnt |= self.types.has_learnt_since(snapshot);
        }
        stuck
    }

    fn step(&mut self, wanted: Wanted) -> Step {
        if wanted.is_exhausted() {
            return Step::stuck(wanted);
        }
        self.enter_givens(wanted.within);
        self.effort.exhausted = wanted.depth > limits::SOLVER_DEPTH;
        let step = self.spend().then(|| match wanted.goal {
            Goal::Holds(constraint) => self.constraint(wanted, constraint),
            Goal::Equal(expected, found) => self.equality(wanted, expected, found),
            Goal::Coercible(one, other) => self.coercion(wanted, one, other),
        });
        step.filter(|_| !self.effort.exhausted).unwrap_or_else(|| {
            self.tire();
            Step::stuck(Wanted {
                state: State::Exhausted {
                    is_endless: self.effort.fuel > 0,
                },
                ..wanted
            })
        })
    }

    /// Adds a constraint to those that are stuck, or adds weight to the same one if it waits for a variable.
    fn set_aside(&self, wanted: Wanted, stuck: &mut Vec<Wanted>, waiting: &mut Seen<usize>) {
        if let Goal::Holds(constraint) = wanted.goal
            && (self.types.has_metas(constraint) || wanted.is_exhausted())
        {
            let (others, givens) = (
                waiting.entry(self.types.digest(constraint)).or_default(),
                self.inert.innermost(),
            );
            let is_same = |(other, under, _): &&(Ty, ImplicationId, usize)| {
                *under == givens && (wanted.is_exhausted() || self.types.equal(*other, constraint))
            };
            match others.iter().find(is_same) {
                Some(&(.., position)) if stuck[position].state == wanted.state => {
                    return stuck[position].weight += wanted.weight;
                }
                _ => others.push((constraint, givens, stuck.len())),
            }
        }
        stuck.push(wanted);
    }
}
