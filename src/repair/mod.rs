//! Finds the edit that undoes a mistake, by trying the likely ones.
//!
//! Each proposal is made in the text, which is then parsed and checked again. One that removes its error and brings no
//! other becomes the fix, and the other errors that go with it were only consequences. Valid code pays nothing.

mod brackets;
mod conversions;
mod declarations;
mod imports;
mod lines;
mod names;
pub(crate) mod offsets;
mod proposal;
mod site;
mod statements;

use crate::check::report::Clue;
use crate::check::{Gap, Outcome};
use crate::diagnostic::codes::check::AMBIGUOUS_TYPE;
use crate::diagnostic::codes::check::ENDLESS_CONSTRAINT;
use crate::diagnostic::codes::check::{NOT_IN_SCOPE, TYPED_HOLE};
use crate::diagnostic::codes::syntax::EXTENSION_REQUIRED;
use crate::diagnostic::{Diagnostic, Edit, Fix};
use crate::source::{Span, limits};
use crate::syntax::Parsed;
use proposal::{Offer, Proposal};
use site::Site;

/// Parses and checks another text in the place of the module's own.
pub(crate) type Recheck<'a> = &'a dyn Fn(&str, Option<Span>) -> (Parsed, Outcome);

/// How many proposals are tried for one error, and for how many errors.
const PROPOSALS: usize = 120;
const ERRORS: usize = 12;
/// What a check costs beside the bytes of its text.
const OVERHEAD: usize = 5_000;
/// What each error that is shown adds to that. One of syntax costs as much as a check, for its own search.
const PER_ERROR: usize = 500;
/// So many are free, since one mistake can cause them all, and that is when the search helps most.
const FREE_ERRORS: usize = 20;
/// From this size on, a proposal is first tried on its own definition alone.
const LARGE: usize = 6_000;
/// How many declarations, such as imports, a proposal may turn out to need.
const SEQUELS: usize = 3;
/// A proposal up to this cost is right even if some of the code around it cannot be judged.
const EVIDENT: u32 = 7;

/// A dearer proposal has to leave no error in its definition.
const LIKELY: u32 = 16;

/// Gives the errors of a module their fixes, and drops those that follow from another.
pub(crate) fn mend(text: &str, parsed: &Parsed, checked: &mut Outcome, recheck: Recheck<'_>) {
    if parsed.refused
        || meets_limit(checked)
        || !checked.diagnostics.iter().any(Diagnostic::is_error)
    {
        return;
    }
    let (mut pending, others): (Vec<Diagnostic>, _) = std::mem::take(&mut checked.diagnostics)
        .into_iter()
        .partition(Diagnostic::is_error);
    let known = pending
        .iter()
        .map(|error| (error.span.start, error.code))
        .collect();
    let mut search = Search {
        text,
        parsed,
        checked,
        recheck,
        known,
        spent: 0,
    };
    let mut settled: Vec<Diagnostic> = Vec::new();
    while !pending.is_empty() && settled.len() < ERRORS && search.spent < limits::MENDING {
        let error = pending.remove(0);
        let (error, gone) = search.settle(error, &pending);
        let is_left = |other: &Diagnostic| !gone.contains(&(other.span.start, other.code));
        pending.retain(is_left);
        settled.retain(|earlier| is_left(earlier) || !earlier.fixes.is_empty());
        settled.push(error);
    }
    checked.diagnostics = [settled, pending, others].concat();
    checked
        .diagnostics
        .sort_by_key(|diagnostic| diagnostic.span.start);
}

/// Whether a check ran into a limit, so that each repeat of it would take long.
fn meets_limit(checked: &Outcome) -> bool {
    let is_limit = |gap: &Gap| [Gap::TYPE_SIZE, Gap::SOLVER_STEPS].contains(gap);
    checked
        .diagnostics
        .iter()
        .any(|found| found.code == ENDLESS_CONSTRAINT.name())
        || checked.gaps.iter().any(is_limit)
}

/// An error, by where it starts in the user's text and its code.
type Key = (u32, &'static str);
type Keys = rustc_hash::FxHashSet<Key>;

struct Search<'a> {
    text: &'a str,
    parsed: &'a Parsed,
    checked: &'a Outcome,
    recheck: Recheck<'a>,
    /// The errors of the text as it stands.
    known: Keys,
    spent: usize,
}

/// What came of a proposal.
enum Verdict {
    /// It brings no error, and leaves these.
    Works(Keys),
    /// Its error goes, but names in the code that it lets be read are not in scope.
    Reveals,
    Fails,
}

impl Search<'_> {
    /// The error with its fix, if one is found, and the errors that follow from it.
    fn settle(&mut self, mut error: Diagnostic, later: &[Diagnostic]) -> (Diagnostic, Keys) {
        let (key, site) = (
            (error.span.start, error.code),
            Site::new(self.text, self.parsed, self.checked, &error),
        );
        // Only the user knows which of the names that fit a hole is meant, and each is known to fit.
        if error.code == TYPED_HOLE.name() {
            return (error, Keys::default());
        }
        if let Some(better) = lines::named_mistake(&site) {
            return (
                better,
                self.known
                    .iter()
                    .copied()
                    .filter(|(start, _)| site.region.contains(Span::at(*start)))
                    .collect(),
            );
        }
        let (mut best, mut failed): (Option<(Proposal, Keys)>, Vec<String>) = (None, Vec::new());
        let mut plausible = None;
        for mut proposal in site.proposals().into_iter().take(PROPOSALS) {
            let is_local = |left: &Keys| {
                left.iter()
                    .all(|(start, _)| !site.region.contains(Span::at(*start)))
            };
            // One that leaves only errors elsewhere is as good as any but one that is nearly as likely.
            if self.spent >= limits::MENDING
                || best.as_ref().is_some_and(|(best, left)| {
                    left.is_empty() || is_local(left) && proposal.cost > best.cost + 6
                })
            {
                break;
            }
            match self.attempt(&mut proposal, key, site.region) {
                Verdict::Works(left) if proposal.cost <= LIKELY || is_local(&left) => {
                    best = best
                        .filter(|(_, other)| other.len() <= left.len())
                        .or(Some((proposal, left)));
                }
                Verdict::Reveals
                    if proposal.offer == Offer::Own
                        || error.fixes.is_empty() && proposal.cost <= LIKELY =>
                {
                    plausible = plausible.or(Some(proposal));
                }
                _ if proposal.offer == Offer::Own => failed.push(proposal.advice),
                _ => {}
            }
        }
        let (region, hole) = (site.region, site.call_as_hole());
        // It stays as a hint, since another mistake may be what stands in its way.
        error.fixes.retain(|fix| !failed.contains(&fix.message));
        let found = best.or_else(|| plausible.map(|proposal| (proposal, self.known.clone())));
        let left = match (&found, hole) {
            (Some((_, left)), _) => left.clone(),
            (None, Some(mut hole)) if later.iter().any(|other| region.contains(other.span)) => {
                let is_independent = |(_, code): &Key| *code == NOT_IN_SCOPE.name();
                let Verdict::Works(left) = self.attempt(&mut hole, key, region) else {
                    return (error, Keys::default());
                };
                self.known
                    .iter()
                    .copied()
                    .filter(is_independent)
                    .chain(left)
                    .collect()
            }
            _ => self.known.clone(),
        };
        let gone = self
            .known
            .iter()
            .copied()
            .filter(|other| !left.contains(other))
            .collect();
        (
            found.into_iter().fold(error, |error, (proposal, _)| {
                proposal.word(error, &self.checked.clues)
            }),
            gone,
        )
    }

    /// Tries a proposal for the error `key`, which is in the definition at `region`. It gains any sequel that it needs.
    fn attempt(&mut self, proposal: &mut Proposal, key: Key, region: Span) -> Verdict {
        let mut is_focused = self.text.len() >= LARGE;
        for _ in 0..=SEQUELS + 1 {
            let text = Fix::new("", proposal.edits.clone()).apply(self.text);
            let focus = is_focused.then(|| offsets::forward(&proposal.edits, region));
            self.spent += OVERHEAD
                + if is_focused {
                    text.len() / 4 + region.range().len()
                } else {
                    text.len()
                };
            let (parsed, checked) = (self.recheck)(&text, focus);
            self.spent += if meets_limit(&checked) {
                limits::MENDING / 4
            } else {
                0
            };
            self.spent += PER_ERROR
                * checked
                    .diagnostics
                    .len()
                    .min(limits::ERRORS_SHOWN)
                    .saturating_sub(FREE_ERRORS);
            self.spent += OVERHEAD * parsed.diagnostics.len().saturating_sub(1);
            let key_of =
                |error: &Diagnostic| (offsets::back(&proposal.edits, error.span.start), error.code);
            let is_placeholder = |error: &Diagnostic| {
                error.code == TYPED_HOLE.name() && !self.known.contains(&key_of(error))
            };
            let errors = checked.diagnostics.iter().filter(|found| found.is_error());
            let errors: Vec<&Diagnostic> = errors
                .filter(|error| proposal.offer != Offer::Hole || !is_placeholder(error))
                .collect();
            let is_new =
                |error: &&&Diagnostic| key_of(error) == key || !self.known.contains(&key_of(error));
            let hides = checked
                .gaps
                .iter()
                .any(|gap| !gap.is_secondary() && !self.checked.gaps.contains(gap));
            let Some(&first) = errors.iter().find(is_new) else {
                // Where the module has another error, a constraint that fails may be let pass.
                let lets_more_pass = !is_focused
                    && checked.let_pass > self.checked.let_pass
                    && self
                        .parsed
                        .diagnostics
                        .iter()
                        .all(|it| it.span.start != key.0);
                if hides && self.parsed.diagnostics.is_empty()
                    || lets_more_pass
                        && proposal.offer == Offer::Fix
                        && proposal.code.is_none()
                        && proposal.cost > EVIDENT
                {
                    return Verdict::Fails;
                } else if std::mem::take(&mut is_focused) {
                    continue;
                }
                let left = errors.into_iter().map(key_of).collect();
                proposal.fill_in(&checked.clues);
                return Verdict::Works(left);
            };
            let Some(sequel) = Site::new(&text, &parsed, &checked, first).sequel(proposal) else {
                let was_unread = self
                    .parsed
                    .diagnostics
                    .iter()
                    .any(|error| error.span.start == key.0);
                let only_names = errors
                    .iter()
                    .filter(is_new)
                    .all(|error| error.code == NOT_IN_SCOPE.name());
                return if was_unread && only_names {
                    Verdict::Reveals
                } else {
                    Verdict::Fails
                };
            };
            proposal.edits = offsets::compose(&proposal.edits, &sequel.edits);
            proposal.advice = format!("{}, and {}", proposal.advice, sequel.advice);
        }
        Verdict::Fails
    }
}

impl Site<'_> {
    /// All that may undo the mistake, the likeliest first.
    fn proposals(&self) -> Vec<Proposal> {
        // An extension that makes odd layout parse is the last thing to offer.
        let is_lax = [
            "BlockArguments",
            "TemplateHaskell ",
            "NondecreasingIndentation",
        ]
        .iter()
        .any(|it| self.error.message.contains(it));
        let cost = if self.error.code == EXTENSION_REQUIRED.name() && is_lax {
            40
        } else {
            1
        };
        let own = |fix: &Fix| Proposal {
            offer: Offer::Own,
            ..Proposal::new(cost, self.error.span, &fix.message, fix.edits.clone())
        };
        let mut all: Vec<Proposal> = self.error.fixes.iter().map(own).collect();
        let sources = [
            imports::propose,
            lines::propose,
            declarations::propose,
            names::propose,
            brackets::propose,
            statements::propose,
            conversions::propose,
        ];
        // Any regrouping that happened to fit would be a guess at what these errors leave open.
        let is_open =
            self.error.code == AMBIGUOUS_TYPE.name() || self.error.code.starts_with("fixity-");
        sources
            .into_iter()
            .take(if is_open { 3 } else { usize::MAX })
            .for_each(|propose| propose(self, &mut all));
        all.iter_mut()
            .for_each(|proposal| proposal.tidy(self.text, self.settings));
        all.retain(|proposal| {
            proposal
                .edits
                .is_sorted_by(|one, other| one.span.end <= other.span.start)
        });
        all.sort_by_key(|proposal| proposal.cost);
        let mut seen: rustc_hash::FxHashSet<Vec<(Span, String)>> = Default::default();
        let key = |edit: &Edit| (edit.span, edit.text.clone());
        all.retain(|proposal| seen.insert(proposal.edits.iter().map(key).collect()));
        all
    }

    /// The declaration that the text needs now that `earlier` has been made in it.
    fn sequel(&self, earlier: &Proposal) -> Option<Proposal> {
        let mut all = Vec::new();
        let name = self.text(self.error.span);
        if self.error.code == NOT_IN_SCOPE.name()
            && earlier.introduces.iter().any(|own| own == name)
        {
            imports::propose(self, &mut all);
        } else if earlier.is_declarative
            && self
                .clues()
                .any(|clue| matches!(clue, Clue::Instance { .. } | Clue::Constraint { .. }))
        {
            declarations::instances(self, &mut all);
        }
        let mut sequel = all.into_iter().min_by_key(|proposal| proposal.cost)?;
        sequel.tidy(self.text, self.settings);
        Some(sequel)
    }
}
