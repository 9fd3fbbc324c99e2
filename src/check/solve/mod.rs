//! Constraints in, failures out. The solver knows no syntax.
//!
//! As in *OutsideIn(X)*, it works on a tree of implications. Each has skolems and givens, and each wanted constraint
//! names the implication that it stands in.

mod arithmetic;
mod built_in;
mod classes;
mod coercible;
mod defaulting;
mod equality;
mod families;
mod generalise;
mod givens;
mod implications;
mod improve;
mod instances;
mod sieve;
#[cfg(test)]
mod tests;
mod unread_libraries;
mod verdict;

pub(crate) use defaulting::Defaults;
pub(crate) use generalise::{Generalised, Quantify};
pub(crate) use implications::ImplicationId;
pub(crate) use instances::{Rule, Tables};
pub(crate) use verdict::{Blocked, Rival, Unsolved, Why};

use super::types::Con;
use super::types::{Reason, Ty, Types};
use crate::interface::EntityId;
use crate::source::{Span, limits};
use givens::Inert;
use implications::Implications;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// What has to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    /// Any constraint.
    Holds(Ty),
    /// The type expected and the type found are the same.
    Equal(Ty, Ty),
    /// Two types have the same representation.
    Coercible(Ty, Ty),
}

impl Goal {
    pub(crate) fn types(self) -> SmallVec<[Ty; 2]> {
        match self {
            Goal::Holds(constraint) => SmallVec::from_slice(&[constraint]),
            Goal::Equal(one, other) | Goal::Coercible(one, other) => {
                SmallVec::from_buf([one, other])
            }
        }
    }

    pub(crate) fn types_mut(&mut self) -> impl Iterator<Item = &mut Ty> {
        let (first, second) = match self {
            Goal::Holds(constraint) => (constraint, None),
            Goal::Equal(one, other) | Goal::Coercible(one, other) => (one, Some(other)),
        };
        [first].into_iter().chain(second)
    }
}

/// A constraint that some piece of the program needs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wanted {
    pub(crate) goal: Goal,
    /// What was asked for at first, before instances and equations reduced it to `goal`.
    pub(crate) root: Goal,
    pub(crate) span: Span,
    pub(crate) reason: Reason,
    pub(crate) within: ImplicationId,
    /// The instance of this module whose context asked for it, if one did.
    pub(crate) via: Option<Span>,
    /// How many places in the code ask for it.
    pub(crate) weight: u32,
    depth: u32,
    state: State,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    Open,
    /// A functional dependency sets it against this constraint.
    Contradicted(Ty),
    /// Solving it went past a limit, and is not tried again. It is endless if that was the limit on depth.
    Exhausted {
        is_endless: bool,
    },
}

impl Wanted {
    fn is_exhausted(&self) -> bool {
        matches!(self.state, State::Exhausted { .. })
    }

    /// A step towards this constraint.
    fn leads_to(self, goal: Goal) -> Wanted {
        Wanted {
            goal,
            depth: self.depth + 1,
            ..self
        }
    }
}

/// Whether a constructor or field, by its name and id, is in scope. `coerce` and the record dot depend on that.
pub(crate) type InScope<'a> = &'a dyn Fn(&str, EntityId) -> bool;

/// What comes of one look at a constraint.
enum Step {
    /// It holds if these do.
    Reduced(SmallVec<[Wanted; 2]>),
    /// No more can be done with it for now. It is as far as it got.
    Stuck(SmallVec<[Wanted; 1]>),
}

impl Step {
    const SOLVED: Step = Step::Reduced(SmallVec::new_const());

    fn stuck(wanted: Wanted) -> Step {
        Step::Stuck(SmallVec::from_buf([wanted]))
    }

    fn needs(wanted: Wanted, goals: impl IntoIterator<Item = Goal>) -> Step {
        Step::Reduced(
            goals
                .into_iter()
                .map(|goal| wanted.leads_to(goal))
                .collect(),
        )
    }
}

/// Constraints by their digests, each with the implication whose givens it was met under.
type Seen<T> = FxHashMap<u64, SmallVec<[(Ty, ImplicationId, T); 1]>>;

pub(crate) struct Solver<'a> {
    types: &'a Types<'a>,
    in_scope: InScope<'a>,
    pub(crate) tables: Tables<'a>,
    pub(crate) defaults: Defaults,
    /// Each variable that has been given a default: the constraints on it, and the type.
    pub(crate) defaulted: Vec<(Vec<(Con, Wanted)>, Ty)>,
    /// The place and class of each constraint that a given has met, if they are being kept.
    pub(crate) met: Option<Vec<(Span, Ty)>>,
    implications: Implications,
    /// What has been asked for and not solved.
    wanted: Vec<Wanted>,
    inert: Inert,
    /// The constraints that an instance has been chosen for. Meeting one again closes a loop.
    solved: Seen<()>,
    effort: Effort,
}

/// A step of the solver takes about as long as a look at this many parts of a type.
const STEP: usize = 10;

/// What a constraint costs that is stuck deep in a search, since it is looked at again, and then explained.
const DEAD_END: usize = 2_000;
const SHALLOW: u32 = 20;

/// How far the solver may go.
#[derive(Clone, Copy)]
struct Effort {
    /// The steps that are left for this definition.
    fuel: usize,
    /// The steps that a definition starts with.
    allowance: usize,
    /// How many reductions of families are under way.
    depth: u32,
    /// Whether the current step has met a limit.
    exhausted: bool,
    /// Whether nothing more will be learnt, so that a choice need not wait.
    last_resort: bool,
}

impl<'a> Solver<'a> {
    pub(crate) fn new(types: &'a Types<'a>, in_scope: InScope<'a>) -> Solver<'a> {
        Solver {
            types,
            in_scope,
            tables: Tables::new(types),
            defaults: Defaults::default(),
            defaulted: Vec::new(),
            met: None,
            implications: Implications::new(),
            wanted: Vec::new(),
            inert: Inert::default(),
            solved: Seen::default(),
            effort: Effort {
                fuel: limits::SOLVER_STEPS,
                allowance: limits::SOLVER_STEPS,
                depth: 0,
                exhausted: false,
                last_resort: false,
            },
        }
    }

    /// Asks for a constraint in the current implication.
    pub(crate) fn want(&mut self, goal: Goal, span: Span, reason: Reason) {
        self.want_part(goal, goal, span, reason);
    }

    /// Asks for what is left of `root`.
    pub(crate) fn want_part(&mut self, goal: Goal, root: Goal, span: Span, reason: Reason) {
        let (within, state) = (self.current(), State::Open);
        self.wanted.push(Wanted {
            goal,
            root,
            span,
            reason,
            within,
            via: None,
            weight: 1,
            depth: 0,
            state,
        });
    }

    /// How many constraints are waiting. Those that come later can be solved on their own.
    pub(crate) fn mark(&self) -> usize {
        self.wanted.len()
    }

    /// Takes away the constraints since a mark.
    pub(crate) fn take(&mut self, mark: usize) -> Vec<Wanted> {
        self.wanted.split_off(mark)
    }

    pub(crate) fn put_back(&mut self, wanted: impl IntoIterator<Item = Wanted>) {
        self.wanted.extend(wanted);
    }

    /// Solves what it can of the constraints since a mark. The rest go on waiting.
    pub(crate) fn solve_since(&mut self, mark: usize) {
        if self.wanted.len() > mark {
            let wanted = self.take(mark);
            let stuck = self.simplify(wanted);
            self.wanted.extend(stuck);
        }
    }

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

    /// Starts a search, for this many constraints.
    fn refuel(&mut self, constraints: usize) {
        self.types.take_work();
        self.effort.fuel = self.effort.allowance + constraints * limits::SOLVER_DEPTH as usize;
    }

    /// After a limit has been met, leaves later searches only what this one has left.
    fn tire(&mut self) {
        self.effort.allowance = self
            .effort
            .fuel
            .clamp(limits::LATER_SOLVER_STEPS, self.effort.allowance);
    }

    /// Whether one more step may be taken.
    fn spend(&mut self) -> bool {
        self.effort.fuel = self
            .effort
            .fuel
            .saturating_sub(STEP + self.types.take_work());
        self.effort.exhausted |= self.effort.fuel == 0;
        !self.effort.exhausted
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
