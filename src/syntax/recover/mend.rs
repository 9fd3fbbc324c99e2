//! Reports the mistakes in one unit, repairing each in order to look for the next.

use super::Recovery;
use super::candidates::GUESS;
use super::repair::{Change, Repair};
use super::trial::{Choice, Site};
use super::units::{Reach, needs_only_extensions};
use crate::diagnostic::codes::syntax::EXTENSION_REQUIRED;
use crate::syntax::build::Findings;
use crate::syntax::lexer::Kind;
use std::ops::Range;

/// What to do after looking into one error.
enum Next {
    /// The tokens are repaired as far as this one.
    ReadOn(usize),
    /// Nothing more can be said of the unit, which goes on at least to this token.
    GiveUp(usize),
}

/// A unit that is being mended.
struct Patient {
    start: usize,
    /// The start of the sound unit above, which this may turn out to continue.
    previous: Option<usize>,
    /// The unit ends no sooner than this token, though a repair may have split it.
    repaired_to: Option<usize>,
}

impl Recovery<'_> {
    /// Gives the extent of the unit at `start`, and whether its tree is sound after all.
    pub(super) fn mend(&mut self, start: usize, previous: Option<usize>) -> (Range<usize>, bool) {
        let mut patient = Patient { start, previous, repaired_to: None };
        loop {
            let next = match self.reach(patient.start) {
                Reach::TooDeep(index) => Next::GiveUp(index),
                Reach::Refused(failure) => self.refused(&mut patient, failure),
                Reach::Whole(end) => {
                    match self.findings_of(patient.start..end).filter(|findings| !findings.faults.is_empty()) {
                        Some(findings) => match self.faulty(&patient, end, &findings) {
                            Some(next) => next,
                            // The last parse reports these.
                            None if patient.repaired_to.is_none() && needs_only_extensions(&findings) => {
                                return (
                                    start..end,
                                    self.tokens[start].column == self.margin || self.report_faults(findings),
                                );
                            }
                            None => return (patient.start..end, self.report_faults(findings)),
                        },
                        None => return (patient.start..end, false),
                    }
                }
            };
            match next {
                Next::ReadOn(index) => patient.repaired_to = Some(index),
                Next::GiveUp(index) => {
                    let is_next_unit = index > patient.start && self.is_boundary(&self.tokens[index]);
                    return (patient.start..if is_next_unit { index } else { self.next_boundary(index + 1) }, false);
                }
            }
        }
    }

    /// Reports one fault a line, and says that the unit is not sound.
    fn report_faults(&mut self, mut findings: Findings) -> bool {
        findings.faults.sort_by_key(|fault| fault.span.start);
        findings.faults.dedup_by(|next, first| {
            next.span.start < first.span.end || self.on_one_line(first.span.start, next.span.start)
        });
        findings.faults.into_iter().for_each(|fault| self.report(fault));
        false
    }

    fn refused(&mut self, patient: &mut Patient, failure: usize) -> Next {
        if self.kind(failure) == Kind::Invalid {
            return self.pass_invalid(failure);
        }
        if patient.repaired_to.is_some_and(|repaired| failure <= repaired) {
            return Next::GiveUp(failure);
        }
        if self.is_full() {
            self.result.omitted += 1;
            return Next::GiveUp(failure);
        }
        let start = patient.start;
        if let Some(next) = self.known_cause(start, failure) {
            return next;
        }
        let may_continue = patient.repaired_to.is_none()
            && self.line_start(failure) == start
            && self.tokens[start].column == self.margin;
        let first = patient.previous.filter(|_| may_continue).unwrap_or(start);
        let Some(site) = self.spend(0).then(|| self.site(first, start, failure, None)).flatten() else {
            let error = self.unexpected(None, start, failure);
            self.report(error);
            return Next::GiveUp(failure);
        };
        let choice = self.choose(&site, &self.candidates(&site));
        // Reading on from a `where` inside an expression would only blame its brackets.
        let Some(choice) = choice.filter(|choice| choice.is_complete || self.kind(failure) != Kind::Where) else {
            let error = self.unexpected(Some(site.machine(failure)), start, failure);
            self.report(error);
            return Next::GiveUp(failure);
        };
        let next = self.take(&site, &choice);
        if !self.is_boundary(&self.tokens[start]) {
            patient.start = first;
        }
        next
    }

    /// Looks for an extension that is off, or a habit from another language.
    fn known_cause(&mut self, start: usize, failure: usize) -> Option<Next> {
        let end = if failure > start && self.is_boundary(&self.tokens[failure]) {
            failure
        } else {
            self.next_boundary(failure + 1)
        };
        if let Some(error) = self.other_extension(start..end) {
            self.report(error);
            return Some(Next::GiveUp(failure));
        }
        let habit = self.habit(start, failure)?;
        self.report(habit.error);
        let Some(repair) = habit.repair else { return Some(Next::GiveUp(failure)) };
        if let Change::Delete(count) = repair.change {
            let comment = self.span(repair.at).to(self.span(repair.at + count - 1));
            self.errors.retain(|error| error.span.start <= comment.start || error.span.start >= comment.end);
        }
        self.apply(&repair);
        Some(Next::ReadOn(repair.at.saturating_sub(1)))
    }

    /// Reports a repair, and makes it.
    fn take(&mut self, site: &Site, choice: &Choice) -> Next {
        let error = self.explain(site, choice);
        self.report(error);
        let before = self.tokens.len();
        self.apply(&choice.repair);
        Next::ReadOn(
            (site.failure + self.tokens.len()).saturating_sub(before).max(site.start).min(self.tokens.len() - 1)
                - usize::from(site.faults.is_some() && site.failure > site.start),
        )
    }

    /// The lexer has reported this token. Parsing goes on past it unless it may have swallowed part of the structure.
    fn pass_invalid(&mut self, at: usize) -> Next {
        let text = self.spelling(at);
        let swallows = text.contains(['(', ')', '[', ']', '{', '}', '\n', '=', '>'])
            || text.split(' ').any(|word| matches!(word, "do" | "of" | "then" | "else" | "in"));
        if swallows || !text.starts_with(['"', '\'']) || self.is_full() {
            return Next::GiveUp(at);
        }
        self.tokens[at].kind = Kind::Var;
        Next::ReadOn(self.line_end(at))
    }

    /// The tables accept the unit but the actions do not. That is mostly what it seems, but a slip in the layout or a
    /// missing keyword can also end this way.
    fn faulty(&mut self, patient: &Patient, end: usize, findings: &Findings) -> Option<Next> {
        let start = patient.start;
        let fault = findings.faults.iter().min_by_key(|fault| fault.span.start)?;
        let last = (start + self.tokens[start..end].partition_point(|token| token.span.start < fault.span.end))
            .clamp(start + 1, end)
            - 1;
        if self.is_full() || !self.spend(end - start) {
            return None;
        }
        if patient.repaired_to.is_some_and(|repaired| self.line_start(last) <= repaired) {
            return Some(Next::GiveUp(end));
        }
        if let Some(next) = self.known_cause(start, last) {
            return Some(if let Next::GiveUp(_) = next { Next::GiveUp(end) } else { next });
        }
        let site = self.site(start, start, (last + 1).min(end - 1), Some(findings.faults.len()))?;
        // With an extension the code may well be meant as it stands.
        let limit = if fault.code == EXTENSION_REQUIRED.name() { 62 } else { GUESS };
        let is_plausible = |repair: &Repair| match repair.change {
            Change::Indent(..) => repair.cost < limit,
            Change::Insert(
                [Kind::Do | Kind::Where | Kind::Let | Kind::Of | Kind::Arrow | Kind::Equals | Kind::Backslash],
                _,
            ) => repair.cost < limit.min(70),
            Change::Replace(..) => repair.cost < limit.min(80) && !fault.message.contains(self.spelling(repair.at)),
            _ => false,
        };
        let mut candidates = self.candidates(&site);
        candidates.retain(is_plausible);
        let choice = self.choose(&site, &candidates)?;
        Some(self.take(&site, &choice))
    }
}
