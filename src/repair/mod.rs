//! Finds the edit that undoes a mistake, by trying the likely ones.
//!
//! The cause of an error and the code around it ([`site`]) suggest edits ([`propose`]). Each is made
//! in the text, which is then checked again ([`trial`]). One that removes its error and brings no
//! other becomes the fix, and the other errors that go with it were only consequences ([`search`]).
//! Errors that only come with a fix may be mistakes that the first one hid ([`hidden`]).
//! Nothing here reads a message or searches text. Valid code pays nothing.

mod budget;
mod excerpt;
mod hidden;
mod proposal;
mod propose;
mod search;
mod site;
mod trial;

pub(crate) use budget::Spending;
pub(crate) use site::Qualifiers;
pub(crate) use trial::{Effort, Recheck, Tried};

use crate::check::Outcome;
use crate::diagnostic::Diagnostic;
use crate::syntax::text::SourceText;
use budget::Budget;
use std::sync::atomic::AtomicBool;
use trial::{Judge, key_of};

/// How many errors of a module are looked into.
const ERRORS: usize = 12;

/// Gives the errors of a module their fixes, and drops those that follow from another.
///
/// It stops as soon as `cancellation` is set. The errors that it has not reached stay as they are.
pub(crate) fn repair(
    source: SourceText<'_>,
    outcome: &mut Outcome,
    recheck: Recheck<'_>,
    qualifiers: &dyn Qualifiers,
    cancellation: &AtomicBool,
) -> Spending {
    let has_errors = outcome.diagnostics.iter().any(Diagnostic::is_error);
    // After a check that ran into a limit, each repeat of it would take as long.
    if !has_errors || source.parsed().refused || outcome.meets_limit() {
        return Spending::default();
    }
    let (pending, others): (Vec<Diagnostic>, Vec<Diagnostic>) =
        (outcome.diagnostics.drain(..)).partition(Diagnostic::is_error);
    let mut budget = Budget::new(source, outcome, pending.len().min(ERRORS), cancellation);
    let mut judge = Judge {
        source,
        outcome,
        recheck,
        qualifiers,
        known: pending.iter().map(key_of).collect(),
        budget: &mut budget,
        depth: 0,
    };
    let mut errors = search::settle_all(&mut judge, pending).errors;
    hidden::retry(&mut judge, &mut errors);
    outcome.diagnostics = [errors, others].concat();
    outcome.diagnostics.sort_by_key(|found| found.span.start);
    budget.spending()
}
