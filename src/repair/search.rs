//! The choice among the proposals for one error.

use super::excerpt::Excerpt;
use super::proposal::{Offer, Proposal};
use super::site::Site;
use super::trial::{Judge, Keys, Target, Verdict, key_of};
use super::{ERRORS, hidden, propose};
use crate::check::Semantics;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::{NOT_IN_SCOPE, TYPED_HOLE};
use crate::source::Span;
use std::collections::VecDeque;

/// How many proposals are tried for one error.
const PROPOSALS: usize = 120;
/// A dearer proposal has to leave no error in its declaration.
const LIKELY: u32 = 16;
/// How much dearer than one that works a proposal may be, and still win by mending more.
const RIVALRY: u32 = 6;

/// What it adds to the cost of a proposal that it only works if there is a second mistake.
const SECOND_MISTAKE: u32 = 10;
/// For how many proposals of one error a second mistake is looked for.
const SECOND_LOOKS: usize = 3;
/// The dearest proposal that is tried for a mistake which another hid.
const LIKELY_IF_HIDDEN: u32 = 26;

/// A proposal that works.
struct Winner {
    proposal: Proposal,
    /// The errors that it leaves.
    left: Keys,
    /// The mistakes that it brings to light.
    revealed: Vec<Diagnostic>,
}

/// What the trials for one error have shown.
#[derive(Default)]
struct Results {
    /// The one that leaves the fewest errors.
    best: Option<Winner>,
    /// One that lets the code be read, although that has other mistakes.
    plausible: Option<Proposal>,
    /// The positions of the error's own fixes that do not work.
    failed: Vec<usize>,
}

/// One error, now that its proposals have been tried.
struct Settled {
    error: Diagnostic,
    consequences: Keys,
    revealed: Vec<Diagnostic>,
    /// That of the proposal which works, if one does.
    cost: Option<u32>,
}

pub(super) struct AllSettled {
    pub(super) errors: Vec<Diagnostic>,
    /// What their proposals cost together, if each has one that works.
    pub(super) cost: Option<u32>,
}

impl Settled {
    fn unmended(error: Diagnostic, consequences: Keys) -> Settled {
        Settled {
            error,
            consequences,
            revealed: Vec::new(),
            cost: None,
        }
    }
}

/// Gives errors their fixes, drops those that follow from another, and adds those that another hid.
pub(super) fn settle_all(judge: &mut Judge<'_, '_>, pending: Vec<Diagnostic>) -> AllSettled {
    let source = judge.source;
    match &judge.outcome.model {
        Some(model) if pending.iter().any(propose::asks_model) => {
            model.open(source.parsed(), source.snippet(source.whole()), |it| {
                settle_each(judge, Some(it), pending)
            })
        }
        _ => settle_each(judge, None, pending),
    }
}

fn settle_each(
    judge: &mut Judge<'_, '_>,
    semantics: Option<&Semantics<'_>>,
    mut pending: Vec<Diagnostic>,
) -> AllSettled {
    let mut settled: Vec<(Diagnostic, Option<u32>)> = Vec::new();
    while !pending.is_empty() && settled.len() < ERRORS && judge.budget.has_room() {
        let error = pending.remove(0);
        let result = settle(judge, semantics, error, &pending);
        let is_left = |other: &Diagnostic| !result.consequences.contains(&key_of(other));
        pending.retain(is_left);
        settled.retain(|(earlier, _)| is_left(earlier) || !earlier.fixes.is_empty());
        settled.push((result.error, result.cost));
        for error in result.revealed {
            pending.retain(|other| other.span != error.span);
            if settled
                .iter()
                .all(|(earlier, _)| earlier.span != error.span)
            {
                settled.push((error, Some(0)));
            }
        }
    }
    let cost: Option<u32> = settled.iter().map(|(_, cost)| *cost).sum();
    AllSettled {
        cost: cost.filter(|_| pending.is_empty()),
        errors: (settled.into_iter().map(|(error, _)| error).chain(pending)).collect(),
    }
}

fn settle(
    judge: &mut Judge<'_, '_>,
    semantics: Option<&Semantics<'_>>,
    error: Diagnostic,
    later: &[Diagnostic],
) -> Settled {
    // Only the user knows which of the names that fit a hole is meant, and each is known to fit.
    if error.has_code(TYPED_HOLE) {
        return Settled::unmended(error, Keys::default());
    }
    let site = Site::new(judge.source, judge.outcome, &error, judge.qualifiers);
    let region = site.region;
    if let Some(better) = propose::mistake_without_fix(&site) {
        let known = judge.known.iter().copied();
        return Settled::unmended(better, known.filter(|key| is_in(region, key.0)).collect());
    }

    if let Some(better) = propose::out_of_reach(&site) {
        return Settled::unmended(better, Keys::default());
    }

    let excerpt = Excerpt::around(&site);
    let target = Target {
        key: key_of(&error),
        excerpt: excerpt.as_ref(),
    };
    let has_neighbours = later.iter().any(|other| region.contains(other.span));
    let has_others = later.iter().any(|other| !region.contains(other.span));
    judge.budget.reserve(has_neighbours, has_others);
    let results = try_proposals(judge, semantics, &site, target);
    judge.budget.release();
    let cost = results.best.as_ref().map(|it| it.proposal.cost);
    let (winner, left, revealed) = match (results.best, results.plausible) {
        (Some(best), _) => (Some(best.proposal), Some(best.left), best.revealed),
        (None, Some(plausible)) => {
            let revealed =
                hidden::look(judge, &plausible.edits, &Keys::default()).map(|it| it.errors);
            (Some(plausible), None, revealed.unwrap_or_default())
        }
        (None, None) if has_neighbours => {
            (None, left_without_call(judge, &site, target), Vec::new())
        }
        (None, None) => (None, None, Vec::new()),
    };
    Settled {
        consequences: left.map_or_else(Keys::default, |it| &judge.known - &it),
        error: conclude(error, winner, &results.failed),
        revealed,
        cost,
    }
}

fn is_in(region: Span, offset: u32) -> bool {
    region.contains(Span::at(offset))
}

/// The proposals that are still to be tried, with the cheapest first.
struct Queue(VecDeque<Queued>);

struct Queued {
    rank: u32,
    proposal: Proposal,
    /// Whether it has been tried, and only works if the errors that it brings are other mistakes.
    is_revealing: bool,
}

impl Queue {
    fn add(&mut self, proposal: Proposal, is_revealing: bool) {
        let rank = proposal.cost + if is_revealing { SECOND_MISTAKE } else { 0 };
        let position = self.0.partition_point(|it| it.rank <= rank);
        self.0.insert(
            position,
            Queued {
                rank,
                proposal,
                is_revealing,
            },
        );
    }
}

fn try_proposals(
    judge: &mut Judge<'_, '_>,
    semantics: Option<&Semantics<'_>>,
    site: &Site<'_>,
    target: Target<'_>,
) -> Results {
    let mends_region = |left: &Keys| left.iter().all(|key| !is_in(site.region, key.0));
    let mut results = Results::default();
    let has_own_fix = !site.error.fixes.is_empty();
    let mut queue = Queue(VecDeque::new());
    for proposal in propose::all(site, semantics).into_iter().take(PROPOSALS) {
        queue.add(proposal, false);
    }
    let mut second_looks = 0;
    while let Some(Queued {
        rank,
        mut proposal,
        is_revealing,
    }) = queue.0.pop_front()
    {
        let is_decided = results
            .best
            .as_ref()
            .is_some_and(|best| match best.revealed.is_empty() {
                true => {
                    best.left.is_empty()
                        || mends_region(&best.left) && rank > best.proposal.cost + RIVALRY
                }
                false => rank >= best.proposal.cost,
            });
        if is_decided || judge.depth > 0 && rank > LIKELY_IF_HIDDEN {
            break;
        }
        if is_revealing {
            second_looks += 1;
            if second_looks <= SECOND_LOOKS && results.best.is_none() {
                results.best = with_second_mistake(judge, proposal);
            }
            continue;
        }
        let is_likely = proposal.cost <= LIKELY;
        let is_own = matches!(proposal.offer, Offer::Own(_));
        match judge.attempt(&mut proposal, target) {
            Verdict::OutOfBudget => break,
            Verdict::Works(_) | Verdict::Reveals { .. }
                if matches!(proposal.offer, Offer::Probe(_)) =>
            {
                let found = semantics.map(|it| propose::found(site, it, &proposal));
                found
                    .into_iter()
                    .flatten()
                    .for_each(|it| queue.add(it, false));
            }
            Verdict::Works(left) if is_likely || mends_region(&left) => {
                let count = |it: &Winner| it.left.len() + it.revealed.len();
                if results
                    .best
                    .as_ref()
                    .is_none_or(|other| left.len() < count(other))
                {
                    let revealed = Vec::new();
                    results.best = Some(Winner {
                        proposal,
                        left,
                        revealed,
                    });
                }
            }
            Verdict::Reveals { is_sure: true } if is_own || !has_own_fix && is_likely => {
                results.plausible.get_or_insert(proposal);
            }
            verdict => {
                if let Offer::Own(position) = proposal.offer {
                    results.failed.push(position);
                }
                let is_fix = is_own || proposal.offer == Offer::Fix;
                if matches!(verdict, Verdict::Reveals { .. }) && is_fix && is_likely {
                    queue.add(proposal, true);
                }
            }
        }
    }
    results
}

/// A proposal that brings other errors is right if each of those has a likely fix of its own.
fn with_second_mistake(judge: &mut Judge<'_, '_>, mut proposal: Proposal) -> Option<Winner> {
    let found = hidden::look(judge, &proposal.edits, &Keys::default())?;
    proposal.cost += found.cost? + SECOND_MISTAKE / 2;
    Some(Winner {
        proposal,
        left: found.left,
        revealed: found.errors,
    })
}

/// The errors that stay if a hole stands for the call that has the error. With no fix, this is
/// still a way to tell which others follow from it.
fn left_without_call(
    judge: &mut Judge<'_, '_>,
    site: &Site<'_>,
    target: Target<'_>,
) -> Option<Keys> {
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
    fixes.retain(|(position, _)| !failed.contains(position) || Some(*position) == first);
    fixes.sort_by_key(|(position, _)| Some(*position) != first);
    error.fixes = fixes.into_iter().map(|(_, fix)| fix).collect();
    error
}
