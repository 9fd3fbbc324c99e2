//! The choice among the proposals for one error.

use super::excerpt::Excerpt;
use super::proposal::{Offer, Proposal};
use super::propose;
use super::site::Site;
use super::trial::{Judge, Keys, Target, Verdict, key_of};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::{NOT_IN_SCOPE, TYPED_HOLE};
use crate::source::Span;

/// How many proposals are tried for one error.
const PROPOSALS: usize = 120;
/// A dearer proposal has to leave no error in its declaration.
const LIKELY: u32 = 16;
/// How much dearer than one that works a proposal may be, and still win by mending more.
const RIVALRY: u32 = 6;

/// What the trials for one error have shown.
#[derive(Default)]
struct Results {
    /// The proposal that leaves the fewest errors, with those.
    best: Option<(Proposal, Keys)>,
    /// One that lets the code be read, although that has other mistakes.
    plausible: Option<Proposal>,
    /// The positions of the error's own fixes that do not work.
    failed: Vec<usize>,
}

/// The error with its fix, if one is found, and the errors that follow from it.
pub(super) fn settle(
    judge: &mut Judge<'_>,
    error: Diagnostic,
    later: &[Diagnostic],
) -> (Diagnostic, Keys) {
    // Only the user knows which of the names that fit a hole is meant, and each is known to fit.
    if error.has_code(TYPED_HOLE) {
        return (error, Keys::default());
    }
    let site = Site::new(judge.source, judge.outcome, &error);
    let region = site.region;
    if let Some(better) = propose::mistake_without_fix(&site) {
        let known = judge.known.iter().copied();
        return (better, known.filter(|key| is_in(region, key.0)).collect());
    }

    let excerpt = Excerpt::around(&site);
    let target = Target {
        key: key_of(&error),
        excerpt: excerpt.as_ref(),
    };
    let has_neighbours = later.iter().any(|other| region.contains(other.span));
    judge.budget.reserve(has_neighbours);
    let results = try_proposals(judge, &site, target);
    judge.budget.reserve(false);
    let (winner, left) = match (results.best, results.plausible) {
        (Some((best, left)), _) => (Some(best), Some(left)),
        (None, Some(plausible)) => (Some(plausible), None),
        (None, None) if has_neighbours => (None, left_without_call(judge, &site, target)),
        (None, None) => (None, None),
    };
    let consequences = match left {
        Some(left) => judge.known.difference(&left).copied().collect(),
        None => Keys::default(),
    };
    (conclude(error, winner, &results.failed), consequences)
}

fn is_in(region: Span, offset: u32) -> bool {
    region.contains(Span::at(offset))
}

fn try_proposals(judge: &mut Judge<'_>, site: &Site<'_>, target: Target<'_>) -> Results {
    let mends_region = |left: &Keys| left.iter().all(|key| !is_in(site.region, key.0));
    let mut results = Results::default();
    let has_own_fix = !site.error.fixes.is_empty();
    for mut proposal in propose::all(site).into_iter().take(PROPOSALS) {
        let is_decided = results.best.as_ref().is_some_and(|(best, left)| {
            left.is_empty() || mends_region(left) && proposal.cost > best.cost + RIVALRY
        });
        if is_decided {
            break;
        }
        let is_likely = proposal.cost <= LIKELY;
        let is_own = matches!(proposal.offer, Offer::Own(_));
        match judge.attempt(&mut proposal, target) {
            Verdict::OutOfBudget => break,
            Verdict::Works(left) if is_likely || mends_region(&left) => {
                let best = results.best.as_ref();
                if best.is_none_or(|(_, other)| left.len() < other.len()) {
                    results.best = Some((proposal, left));
                }
            }
            Verdict::Reveals if is_own || !has_own_fix && is_likely => {
                results.plausible.get_or_insert(proposal);
            }
            _ => {
                if let Offer::Own(position) = proposal.offer {
                    results.failed.push(position);
                }
            }
        }
    }
    results
}

/// The errors that stay if a hole stands for the call that has the error. With no fix, this is
/// still a way to tell which others follow from it.
fn left_without_call(judge: &mut Judge<'_>, site: &Site<'_>, target: Target<'_>) -> Option<Keys> {
    let Verdict::Works(mut left) = judge.attempt(&mut propose::call_as_hole(site)?, target) else {
        return None;
    };
    // A missing name in the call went with it, but is a mistake of its own.
    left.extend((judge.known.iter()).filter(|(_, code)| *code == NOT_IN_SCOPE.name()));
    Some(left)
}

fn conclude(mut error: Diagnostic, winner: Option<Proposal>, failed: &[usize]) -> Diagnostic {
    let first = match winner {
        Some(Proposal {
            offer: Offer::Own(position),
            ..
        }) => Some(position),
        Some(other) => return other.word(error),
        None => None,
    };
    // A fix that fails stays as a hint, since another mistake may be what stands in its way.
    let mut fixes: Vec<_> = error.fixes.drain(..).enumerate().collect();
    fixes.retain(|(position, _)| !failed.contains(position));
    fixes.sort_by_key(|(position, _)| Some(*position) != first);
    error.fixes = fixes.into_iter().map(|(_, fix)| fix).collect();
    error
}
