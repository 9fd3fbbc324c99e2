//! The limits that make every search end.

use super::Solver;
use crate::source::limits;

/// A step of the solver takes about as long as a look at this many parts of a type.
const STEP: usize = 10;

/// What a constraint costs that is stuck deep in a search, since it is looked at again, and then explained.
pub(super) const DEAD_END: usize = 2_000;

pub(super) const SHALLOW: u32 = 20;

/// How far the solver may go.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// The steps that are left for this definition.
    pub(super) fuel: usize,
    /// The steps that a definition starts with.
    pub(super) allowance: usize,
    /// How many reductions of families are under way.
    pub(super) depth: u32,
    /// Whether the current step has met a limit.
    pub(super) exhausted: bool,
    /// Whether nothing more will be learnt, so that a choice need not wait.
    pub(super) last_resort: bool,
}

impl Solver<'_> {
    /// Starts a search, for this many constraints.
    pub(super) fn refuel(&mut self, constraints: usize) {
        self.types.take_work();
        self.effort.fuel = self.effort.allowance + constraints * limits::SOLVER_DEPTH as usize;
    }

    /// After a limit has been met, leaves later searches only what this one has left.
    pub(super) fn tire(&mut self) {
        self.effort.allowance = self
            .effort
            .fuel
            .clamp(limits::LATER_SOLVER_STEPS, self.effort.allowance);
    }

    /// Whether one more step may be taken.
    pub(super) fn spend(&mut self) -> bool {
        self.effort.fuel = self
            .effort
            .fuel
            .saturating_sub(STEP + self.types.take_work());
        self.effort.exhausted |= self.effort.fuel == 0;
        !self.effort.exhausted
    }
}
