//! The limits that make every search end.

use super::Solver;
use crate::source::limits;

/// What one step costs. It takes about as long as a look at this many parts of a type.
const STEP_COST: usize = 10;

/// What a constraint costs that is stuck deep in a search, since it is looked at again, and then
/// explained.
const DEAD_END_COST: usize = 2_000;

/// Up to this depth a stuck constraint is an ordinary one, and no sign of a runaway search.
const ORDINARY_DEPTH: u32 = 20;

/// How far the solver may go.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// The steps that are left for this search.
    fuel: usize,
    /// The steps that a search starts with.
    allowance: usize,
    /// How many reductions of families are under way.
    pub(super) depth: u32,
    /// Whether the current step has met a limit.
    pub(super) exhausted: bool,
    /// Whether nothing more will be learnt, so that a choice need not wait.
    pub(super) last_resort: bool,
}

impl Effort {
    pub(super) fn new() -> Effort {
        Effort {
            fuel: limits::SOLVER_STEPS,
            allowance: limits::SOLVER_STEPS,
            depth: 0,
            exhausted: false,
            last_resort: false,
        }
    }

    pub(super) fn has_fuel(&self) -> bool {
        self.fuel > 0
    }

    /// Pays for a constraint that is stuck `depth` steps from the one that was asked for.
    pub(super) fn charge_dead_end(&mut self, depth: u32) {
        if depth > ORDINARY_DEPTH {
            self.fuel = self.fuel.saturating_sub(DEAD_END_COST);
        }
    }
}

impl Solver<'_> {
    /// Starts a search, for this many constraints.
    pub(super) fn start_search(&mut self, constraints: usize) {
        self.types.take_work();
        self.effort.fuel = self.effort.allowance + constraints * limits::SOLVER_DEPTH as usize;
    }

    /// After a limit has been met, leaves later searches only what this one has left.
    ///
    /// Otherwise a module would pay the whole allowance for each use of one endless instance.
    pub(super) fn shrink_allowance(&mut self) {
        let Effort {
            fuel, allowance, ..
        } = self.effort;
        self.effort.allowance = fuel.clamp(limits::LATER_SOLVER_STEPS, allowance);
    }

    /// Pays for a step, and for the work on types since the last. Returns whether it may be taken.
    pub(super) fn spend(&mut self) -> bool {
        let cost = STEP_COST + self.types.take_work();
        self.effort.fuel = self.effort.fuel.saturating_sub(cost);
        self.effort.exhausted |= self.effort.fuel == 0;
        !self.effort.exhausted
    }
}
