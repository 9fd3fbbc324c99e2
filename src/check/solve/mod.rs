//! Constraints in, failures out. The solver knows no syntax.
//!
//! As in *OutsideIn(X)*, it works on a tree of implications. Each has skolems and givens, and each wanted constraint
//! names the implication that it stands in. Start reading at `simplify`.

mod arithmetic;
mod built_in;
mod classes;
mod coercible;
mod defaulting;
mod effort;
mod equality;
mod excuses;
mod families;
mod generalise;
mod given_equalities;
mod givens;
mod implications;
mod improve;
mod instances;
mod interaction;
mod overlap;
mod rule;
mod sieve;
mod simplify;
mod stages;
mod superclasses;
#[cfg(test)]
mod tests;
mod unread_libraries;
mod verdict;

pub(crate) use defaulting::Defaults;
pub(crate) use generalise::{Generalised, Quantify};
pub(crate) use implications::ImplicationId;
pub(crate) use instances::Tables;
pub(crate) use rule::Rule;
pub(crate) use verdict::{Blocked, Rival, Unsolved, Why};

use super::types::{Con, Reason, Ty, Types};
use crate::interface::EntityId;
use crate::source::Span;
use effort::Effort;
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

    fn any_type(self, test: impl FnMut(Ty) -> bool) -> bool {
        self.types().into_iter().any(test)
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
    pub(crate) stages: stages::Stages<'a>,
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
    /// Applications of families that have no variable, by their digests, each with its normal form.
    reduced: FxHashMap<u64, Vec<(Ty, Ty)>>,
    effort: Effort,
    /// The implication whose context is being inferred.
    inferring: Option<ImplicationId>,
    /// How many superclasses one context may have.
    superclass_limit: std::cell::Cell<usize>,
}

impl<'a> Solver<'a> {
    pub(crate) fn new(types: &'a Types<'a>, in_scope: InScope<'a>) -> Solver<'a> {
        Solver {
            types,
            in_scope,
            tables: Tables::new(types),
            defaults: Defaults::default(),
            stages: stages::Stages::default(),
            defaulted: Vec::new(),
            met: None,
            implications: Implications::new(),
            wanted: Vec::new(),
            inert: Inert::default(),
            solved: Seen::default(),
            reduced: FxHashMap::default(),
            effort: Effort::new(),
            inferring: None,
            superclass_limit: crate::source::limits::SUPERCLASSES.into(),
        }
    }

    /// Asks for a constraint in the current implication.
    pub(crate) fn want(&mut self, goal: Goal, span: Span, reason: Reason) {
        self.want_part(goal, goal, span, reason);
    }

    /// Asks for what is left of `root`.
    pub(crate) fn want_part(&mut self, goal: Goal, root: Goal, span: Span, reason: Reason) {
        self.wanted.push(Wanted {
            goal,
            root,
            span,
            reason,
            within: self.current(),
            via: None,
            weight: 1,
            depth: 0,
            state: State::Open,
        });
    }

    /// How many constraints are waiting. Those that come later can be solved on their own.
    pub(crate) fn mark(&self) -> usize {
        self.wanted.len()
    }

    /// The class constraints that are waiting.
    pub(crate) fn waiting(&self) -> Vec<Ty> {
        let constraint = |wanted: &Wanted| match wanted.goal {
            Goal::Holds(constraint) => Some(constraint),
            _ => None,
        };
        self.wanted.iter().filter_map(constraint).collect()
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
}
