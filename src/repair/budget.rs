//! How far the search may go. It counts work and not time, so it ends at the same point on any
//! machine, and whatever comments the file has.

use crate::check::Outcome;
use crate::source::limits;
use crate::syntax::Parsed;
use crate::syntax::text::SourceText;
use std::sync::atomic::{AtomicBool, Ordering};

/// What a search has cost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Spending {
    /// In the units of [`Outcome::work`].
    pub(crate) work: usize,
    /// The work after which it starts no further trial.
    pub(crate) allowed: usize,
    pub(crate) trials: usize,
}

pub(super) struct Budget<'a> {
    spending: Spending,
    /// What one check of the module costs.
    own: usize,
    /// How much is kept for a last trial.
    reserved: usize,
    cancellation: &'a AtomicBool,
}

impl<'a> Budget<'a> {
    /// The budget for a module: a few times its own check, and a little more so that a small
    /// program gets a thorough search.
    pub(super) fn new(
        source: SourceText<'_>,
        outcome: &Outcome,
        errors: usize,
        cancellation: &'a AtomicBool,
    ) -> Budget<'a> {
        // A long recovery from a syntax error is no reason to allow a long search too.
        let own = source.parsed().work.reading + outcome.work;
        let spending = Spending {
            allowed: limits::REPAIR_FLOOR
                + limits::REPAIR_CHECKS * own
                + limits::REPAIR_PER_ERROR * errors,
            ..Spending::default()
        };
        Budget {
            spending,
            own,
            reserved: 0,
            cancellation,
        }
    }

    pub(super) fn has_room(&self) -> bool {
        let is_cancelled = self.cancellation.load(Ordering::Relaxed);
        self.spending.work + self.reserved < self.spending.allowed && !is_cancelled
    }

    /// Keeps enough for one more proposal, on an excerpt and on the whole, or gives that free again.
    pub(super) fn reserve(&mut self, is_reserved: bool) {
        self.reserved = if is_reserved { 2 * self.own } else { 0 };
    }

    /// Pays for one trial. A text that did not parse has no outcome.
    pub(super) fn pay(&mut self, parsed: &Parsed, outcome: Option<&Outcome>) {
        self.spending.trials += 1;
        self.spending.work += parsed.work.reading + parsed.work.recovery;
        self.spending.work += outcome.map_or(0, |outcome| outcome.work);
    }

    pub(super) fn spending(&self) -> Spending {
        self.spending
    }
}
