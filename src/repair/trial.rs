//! Tries one proposal: makes its edits, checks the text again, and compares the errors.

use super::budget::Budget;
use super::excerpt::Excerpt;
use super::proposal::{Offer, Proposal};
use super::propose;
use super::site::{Qualifiers, Site};
use crate::check::{ErrorCause, Outcome};
use crate::diagnostic::codes::check::{AMBIGUOUS_TYPE, NOT_IN_SCOPE, TYPED_HOLE};
use crate::diagnostic::{Diagnostic, Edit};

use crate::evidence::TrialDoubts;
use crate::source::Span;
use crate::syntax::text::{SourceText, offsets};
use crate::syntax::{OnError, Parsed};
use rustc_hash::FxHashSet;

/// Parses and checks another text in the place of the module's own.
pub(crate) type Recheck<'a> = &'a dyn Fn(&str, Effort) -> Tried;

/// How much is wanted of the check of another text.
#[derive(Clone, Copy)]
pub(crate) enum Effort {
    /// Only whether it has errors, and where.
    Trial(OnError),
    /// All that the module's own check gives, since its errors may be shown.
    Whole,
}

/// What came of another text. It is only checked if it could be parsed.
pub(crate) struct Tried {
    pub(crate) parsed: Parsed,
    pub(crate) outcome: Option<Outcome>,
}

/// An error, by where it starts in the user's text and its code.
pub(super) type Key = (u32, &'static str);
pub(super) type Keys = FxHashSet<Key>;

pub(super) fn key_of(error: &Diagnostic) -> Key {
    (error.span.start, error.code)
}

/// How many declarations, such as imports, a proposal may turn out to need.
const SEQUELS: usize = 3;
/// A proposal up to this cost is right even if some of the code around it cannot be judged.
const EVIDENT: u32 = 7;

/// One up to this cost may be right even if it brings an error on its own line.
const CERTAIN: u32 = 4;

/// The error that a proposal is for.
#[derive(Clone, Copy)]
pub(super) struct Target<'a> {
    pub(super) key: Key,
    /// The part of a large module that is enough to refute most proposals.
    pub(super) excerpt: Option<&'a Excerpt>,
}

/// What came of a proposal.
pub(super) enum Verdict {
    /// It brings no error, and leaves these.
    Works(Keys),
    /// Its error goes, but others come, away from its edits. They may be mistakes that this one hid.
    Reveals {
        /// Whether they are sure to be: names that are not in scope, in code that could not be read.
        is_sure: bool,
    },
    /// The text does not parse with it.
    Unparsed,
    Fails,
    OutOfBudget,
}

pub(super) struct Judge<'a, 'b> {
    pub(super) source: SourceText<'a>,
    pub(super) outcome: &'a Outcome,
    pub(super) recheck: Recheck<'a>,
    pub(super) qualifiers: &'a dyn Qualifiers,
    /// The errors of the text as it stands.
    pub(super) known: Keys,
    pub(super) budget: &'a mut Budget<'b>,
    /// How many other fixes this text already has in it.
    pub(super) depth: usize,
}

/// One text that has been tried.
struct Trial<'t> {
    /// All that makes it differ from the user's text.
    edits: &'t [Edit],
    source: SourceText<'t>,
    outcome: &'t Outcome,
}

impl Trial<'_> {
    fn is_syntax_error(&self, error: &Diagnostic) -> bool {
        let errors = &self.source.parsed().diagnostics;
        errors.iter().any(|it| it.span == error.span)
    }

    fn key(&self, error: &Diagnostic) -> Key {
        (offsets::back(self.edits, error.span.start), error.code)
    }
}

impl Judge<'_, '_> {
    /// Tries a proposal. It gains what it turns out to need: an import, or lines that must move.
    pub(super) fn attempt(&mut self, proposal: &mut Proposal, target: Target<'_>) -> Verdict {
        let verdict = self.screen_and_confirm(proposal, target);
        if !matches!(verdict, Verdict::Unparsed) || self.is_syntax_error(target.key) {
            return verdict;
        }
        // In `f x = do a`, a longer `x` moves `a`, and the statements under it have to follow.
        match self.source.realigned(proposal.edits.clone()) {
            Some(edits) if edits.len() > proposal.edits.len() => {
                proposal.edits = edits;
                self.screen_and_confirm(proposal, target)
            }
            _ => verdict,
        }
    }

    fn screen_and_confirm(&mut self, proposal: &mut Proposal, target: Target<'_>) -> Verdict {
        if let Some(excerpt) = target.excerpt
            && let Some(edits) = excerpt.with(&proposal.edits)
        {
            let mut copy = Proposal {
                edits,
                ..proposal.clone()
            };
            let verdict = self.run(&mut copy, target.key, Some(excerpt));
            // What a probe finds is tried on the whole.
            proposal.wanted = copy.wanted;
            if !matches!(verdict, Verdict::Works(_)) || matches!(proposal.offer, Offer::Probe(_)) {
                return verdict;
            }
        }
        self.run(proposal, target.key, None)
    }

    /// Checks the text that a proposal gives, and again for each sequel that it needs.
    fn run(&mut self, proposal: &mut Proposal, key: Key, excerpt: Option<&Excerpt>) -> Verdict {
        let on_error = self.on_error(key, excerpt);
        for _ in 0..=SEQUELS {
            if !self.budget.has_room() {
                return Verdict::OutOfBudget;
            }
            let text = self.source.edited(&proposal.edits);
            let Tried { parsed, outcome } = (self.recheck)(&text, Effort::Trial(on_error));
            self.budget.pay(&parsed, outcome.as_ref());
            let Some(outcome) = &outcome else {
                return Verdict::Unparsed;
            };
            let edits = proposal.edits.clone();
            let trial = Trial {
                edits: &edits,
                source: SourceText::new(&text, &parsed),
                outcome,
            };
            if let Some(verdict) = self.judge(&trial, proposal, key, excerpt) {
                return verdict;
            }
        }
        Verdict::Fails
    }

    /// Where no other syntax error is expected, any refutes the proposal, and its cause is not needed.
    fn on_error(&self, key: Key, excerpt: Option<&Excerpt>) -> OnError {
        let is_expected = |error: &Diagnostic| {
            let is_left_out = excerpt.is_some_and(|it| it.leaves_out(error.span.start));
            error.is_error() && key_of(error) != key && !is_left_out
        };
        if self.source.parsed().diagnostics.iter().any(is_expected) {
            OnError::Recover
        } else {
            OnError::Stop
        }
    }

    fn is_syntax_error(&self, key: Key) -> bool {
        let errors = &self.source.parsed().diagnostics;
        errors.iter().any(|error| error.span.start == key.0)
    }

    /// The verdict on a trial. There is none yet if the proposal has gained a sequel.
    fn judge(
        &self,
        trial: &Trial<'_>,
        proposal: &mut Proposal,
        key: Key,
        excerpt: Option<&Excerpt>,
    ) -> Option<Verdict> {
        let is_probe = matches!(proposal.offer, Offer::Probe(_));
        let is_placeholder = |error: &Diagnostic| {
            proposal.has_hole()
                && (error.has_code(TYPED_HOLE) || is_probe && error.has_code(AMBIGUOUS_TYPE))
                && !self.known.contains(&trial.key(error))
        };
        // Outside its core, an excerpt may have errors that come of what was left out.
        let is_reliable =
            |error: &Diagnostic| excerpt.is_none_or(|it| it.in_core(trial.key(error).0));
        let errors: Vec<&Diagnostic> = (trial.outcome.diagnostics.iter())
            .filter(|found| found.is_error() && !is_placeholder(found) && is_reliable(found))
            .collect();
        let is_new = |error: &&Diagnostic| {
            trial.key(error) == key || !self.known.contains(&trial.key(error))
        };
        let new: Vec<&Diagnostic> = errors.iter().copied().filter(is_new).collect();

        read_hole(trial, proposal);
        let Some(first) = new.first() else {
            if !self.is_proof(trial, proposal, key, excerpt.is_some()) {
                return Some(Verdict::Fails);
            }
            return Some(Verdict::Works(
                errors.iter().map(|it| trial.key(it)).collect(),
            ));
        };
        let site = Site::new(trial.source, trial.outcome, first, self.qualifiers);
        if let Some(sequel) = propose::sequel(&site, proposal) {
            proposal.edits = offsets::compose(&proposal.edits, &sequel.edits);
            proposal.advice = format!("{}, and {}", proposal.advice, sequel.advice);
            return None;
        }
        let only_names = new.iter().all(|error| error.has_code(NOT_IN_SCOPE));
        let is_sure = only_names && self.is_syntax_error(key);
        let is_apart = |error: &&Diagnostic| match trial.key(error) {
            same if same == key => false,
            (offset, _) if self.is_apart(offset, proposal, key) => true,
            (offset, _) => {
                let is_beside = !proposal.subject.contains(Span::at(offset));
                proposal.cost <= CERTAIN && is_beside && !trial.is_syntax_error(error)
            }
        };
        Some(match is_sure || new.iter().all(is_apart) {
            true => Verdict::Reveals { is_sure },
            false => Verdict::Fails,
        })
    }

    /// Whether a place is on another line than the error and the code that the proposal changes.
    fn is_apart(&self, offset: u32, proposal: &Proposal, key: Key) -> bool {
        let places = [key.0, proposal.subject.start, proposal.subject.end];
        let lines = self.source.lines();
        let is_beside = |place: u32| lines.is_one_line(Span::at(place).to(Span::at(offset)));
        !places.into_iter().any(is_beside)
    }

    /// Whether a trial with no new error shows that the proposal works.
    fn is_proof(&self, trial: &Trial<'_>, proposal: &Proposal, key: Key, is_excerpt: bool) -> bool {
        let new_name = proposal.new_name.as_deref();
        let doubts = TrialDoubts::of(self.outcome, trial.outcome, trial.source, new_name);
        if doubts.has_unknown_name {
            return false;
        }
        // Code that could not be read before may well use something that is unknown.
        if doubts.has_new_gap && self.source.parsed().diagnostics.is_empty() {
            return false;
        }
        let is_guess =
            proposal.offer == Offer::Fix && proposal.code.is_none() && proposal.cost > EVIDENT;
        let is_comparable = !is_excerpt && !self.is_syntax_error(key);
        let may_be_hidden = is_comparable && doubts.lets_more_pass;
        !(is_guess && may_be_hidden)
    }
}

/// Takes the type of the hole that a proposal has put in.
fn read_hole(trial: &Trial<'_>, proposal: &mut Proposal) {
    if !proposal.has_hole() {
        return;
    }
    for (span, cause) in &trial.outcome.causes {
        if let ErrorCause::Hole { ty, wanted } = &**cause
            && offsets::is_new(trial.edits, span.start)
        {
            proposal.wanted = Some(wanted.clone());
            return proposal.name_missing_argument(ty);
        }
    }
}
