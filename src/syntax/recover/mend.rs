//! Reports the mistakes in one unit, repairing each in order to look for the next.

use super::repair::{Change, Repair};
use super::trial::{Choice, Site};
use super::units::{Reach, Unit, needs_only_extensions};
use super::{GUESS, Recovery};
use crate::diagnostic::codes::syntax::{EXTENSION_REQUIRED, INVALID_SIGNATURE};
use crate::diagnostic::{Diagnostic, Errors};
use crate::syntax::construct::Findings;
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
    repaired_to: Option<usize>,
    /// Whether the last repair was a guess, so that the next failure may only be its consequence.
    is_unsure: bool,
}

impl Recovery<'_> {
    pub(super) fn mend(&mut self, start: usize, previous: Option<usize>) -> Unit {
        let mut patient = Patient {
            start,
            previous,
            repaired_to: None,
            is_unsure: false,
        };
        let end = loop {
            if self.kind(patient.start) == Kind::End {
                break patient.start;
            }
            let next = match self.reach(patient.start) {
                Reach::TooDeep(index) => Next::GiveUp(index),
                Reach::Refused(failure) => self.refused(&mut patient, failure),
                Reach::Whole(end) => {
                    let findings = self.findings_of(patient.start..end);
                    let Some(findings) = findings.filter(|findings| !findings.faults.is_empty())
                    else {
                        break end;
                    };
                    if let Some(next) = self.faulty(&patient, end, &findings) {
                        next
                    } else if patient.repaired_to.is_none() && needs_only_extensions(&findings) {
                        // Its tree is right, and the last parse asks for the extensions.
                        return self.sound_unit(start..end);
                    } else {
                        self.report_faults(findings.faults);
                        break end;
                    }
                }
            };
            match next {
                Next::ReadOn(index) => patient.repaired_to = Some(index),
                Next::GiveUp(index) => break self.unit_end(patient.start, index),
            }
        };
        Unit {
            tokens: patient.start..end,
            is_sound: false,
        }
    }

    /// Where the unit at `start` ends, given that it goes on at least to `index`.
    fn unit_end(&self, start: usize, index: usize) -> usize {
        self.next_boundary(index.max(start + 1))
    }

    /// Reports one fault a line.
    fn report_faults(&mut self, faults: Errors) {
        self.errors.omitted += faults.omitted;
        let mut faults = faults.kept;
        faults.sort_by_key(|fault| fault.span.start);
        faults.dedup_by(|next, first| {
            next.span.start < first.span.end || self.on_one_line(first.span.start, next.span.start)
        });
        // What follows the `::` of such a signature may not be meant as a type at all.
        faults.truncate(
            faults
                .iter()
                .position(|fault| fault.code == INVALID_SIGNATURE.name())
                .map_or(faults.len(), |at| at + 1),
        );
        self.errors.extend(faults);
    }

    fn refused(&mut self, patient: &mut Patient, failure: usize) -> Next {
        if self.kind(failure) == Kind::Invalid {
            return self.pass_invalid(failure);
        }
        if patient
            .repaired_to
            .is_some_and(|repaired| failure <= repaired)
        {
            return Next::GiveUp(failure);
        }
        if self.errors.is_full() {
            self.errors.omitted += 1;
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
        let site = self
            .spend(0)
            .then(|| self.site(first, start, failure, None))
            .flatten();
        let choice = site
            .as_ref()
            .and_then(|site| self.choose(site, &self.candidates(site)));
        let is_clear = |choice: &Choice| choice.is_complete && choice.repair.cost < GUESS;
        if patient.is_unsure && !choice.as_ref().is_some_and(is_clear) {
            return Next::GiveUp(failure);
        }
        // Reading on from a `where` inside an expression would only blame its brackets.
        let choice =
            choice.filter(|choice| choice.is_complete || self.kind(failure) != Kind::Where);
        let (Some(site), Some(choice)) = (&site, choice) else {
            let error = self.unexpected(
                site.as_ref().map(|site| site.machine(failure)),
                start,
                failure,
            );
            self.errors.push(error);
            return Next::GiveUp(failure);
        };
        patient.is_unsure = choice.repair.cost >= GUESS || choice.reached < self.line_end(failure);
        let next = self.take(patient, site, &choice);
        if !self.is_boundary(&self.tokens[start]) {
            patient.start = first;
        }
        next
    }

    /// Looks for an extension that is off, or a habit from another language.
    fn known_cause(&mut self, start: usize, failure: usize) -> Option<Next> {
        if let Some(error) = self.other_extension(start..self.unit_end(start, failure)) {
            self.errors.push(error);
            return Some(Next::GiveUp(failure));
        }
        let habit = self.habit(start, failure)?;
        let Some(repair) = habit.repair else {
            self.errors.push(habit.error);
            return Some(Next::GiveUp(failure));
        };
        if let Change::Delete(count) = repair.change {
            // That text was never meant as code, so what the lexer made of it does not count.
            let removed = self.span(repair.at).to(self.span(repair.at + count - 1));
            self.errors.kept.retain(|error| {
                error.span.start <= removed.start || error.span.start >= removed.end
            });
        }
        self.errors.push(habit.error);
        self.apply(&repair);
        Some(Next::ReadOn(
            repair.at.saturating_sub(usize::from(repair.at == start)),
        ))
    }

    /// Reports a repair, and makes it.
    fn take(&mut self, patient: &Patient, site: &Site, choice: &Choice) -> Next {
        let mut error = self.explain(site, choice);
        if choice.is_complete && patient.repaired_to.is_none() {
            error
                .fixes
                .retain(|fix| self.mends_text(site.first..choice.reached, fix));
        }
        self.errors.push(error);
        let before = self.tokens.len();
        self.apply(&choice.repair);
        let failure = (site.failure + self.tokens.len())
            .saturating_sub(before + usize::from(site.faults.is_some()));
        Next::ReadOn(failure.clamp(site.start, self.tokens.len() - 1))
    }

    /// The lexer has reported this token. Parsing goes on past it unless it may have swallowed part of the structure.
    fn pass_invalid(&mut self, at: usize) -> Next {
        let text = self.spelling(at);
        let swallows = text.contains(['(', ')', '[', ']', '{', '}', '\n', '=', '>'])
            || text
                .split(' ')
                .any(|word| matches!(word, "do" | "of" | "then" | "else" | "in"));
        if swallows || !text.starts_with(['"', '\'']) || self.errors.is_full() {
            return Next::GiveUp(at);
        }
        self.tokens[at].kind = Kind::Var;
        Next::ReadOn(self.line_end(at))
    }

    /// The tables accept the unit but the actions do not. That is mostly what it seems, but a slip in the layout or a
    /// missing keyword can also end this way.
    fn faulty(&mut self, patient: &Patient, end: usize, findings: &Findings) -> Option<Next> {
        let start = patient.start;
        let fault = findings
            .faults
            .iter()
            .min_by_key(|fault| fault.span.start)?;
        let covered =
            self.tokens[start..end].partition_point(|token| token.span.start < fault.span.end);
        let last = (start + covered).clamp(start + 1, end) - 1;
        if patient.is_unsure
            || patient
                .repaired_to
                .is_some_and(|repaired| self.line_start(last) <= repaired)
        {
            return Some(Next::GiveUp(end));
        }
        if self.errors.is_full() || !self.spend(end - start) {
            return None;
        }
        if let Some(next) = self.known_cause(start, last) {
            return Some(if let Next::GiveUp(_) = next {
                Next::GiveUp(end)
            } else {
                next
            });
        }
        let site = self.site(
            start,
            start,
            (last + 1).min(end - 1),
            Some(findings.faults.count()),
        )?;
        // With an extension the code may well be meant as it stands.
        let limit = if fault.code == EXTENSION_REQUIRED.name() {
            62
        } else {
            GUESS
        };
        let mut candidates = self.candidates(&site);
        candidates.retain(|repair| match repair.change {
            Change::Indent(..) => repair.cost < limit,
            Change::Insert([Kind::Backslash], _) => {
                repair.cost < limit.min(85) && self.kind(repair.at).is_variable()
            }
            Change::Insert(
                [Kind::Do | Kind::Where | Kind::Let | Kind::Of | Kind::Arrow | Kind::Equals],
                _,
            ) => repair.cost < limit.min(70),
            _ => false,
        });
        let choice = self.choose(&site, &candidates)?;
        Some(self.take(patient, &site, &choice))
    }

    /// Looks for the cause of an expression that stands alone as a unit.
    pub(super) fn bare_cause(
        &self,
        unit: Range<usize>,
        previous: Option<usize>,
    ) -> Option<Diagnostic> {
        if let Some(error) = self
            .other_extension(unit.clone())
            .or_else(|| Some(self.habit(unit.start, unit.end - 1)?.error))
        {
            return Some(error);
        }
        let site = self
            .spend(0)
            .then(|| self.site(unit.start, unit.start, unit.end - 1, Some(1)))??;
        let is_header_part = self.kind(unit.end) == Kind::Import
            || previous
                .is_some_and(|above| matches!(self.kind(above), Kind::Import | Kind::Module));
        let mut candidates = self.candidates(&site);
        candidates.retain(|repair: &Repair| match repair.change {
            Change::Insert([Kind::Import | Kind::Module], _) => is_header_part,
            Change::Insert([Kind::Equals | Kind::DoubleColon], _) => repair.cost < 66,
            _ => false,
        });
        Some(self.explain(&site, &self.choose(&site, &candidates)?))
    }
}
