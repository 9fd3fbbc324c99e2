//! Tries repairs, first on the parser's states alone, and chooses one.

use super::repair::Repair;
use super::units::Reach;
use super::{GUESS, Recovery, WINDOW};
use crate::diagnostic::Fix;
use crate::source::Span;
use crate::syntax::construct::Findings;
use crate::syntax::driver::Machine;
use crate::syntax::lexer::{Token, lex};
use std::ops::Range;

/// How many tokens past the failure a repair must hold, if the unit does not end sooner.
const HORIZON: usize = 3000;
/// How much dearer than the best a repair may be and still win on the evidence of layout.
const CLOSE_CALL: i32 = 24;
/// How many repairs are run through the grammar's actions for one error.
const BUILDS: usize = 80;
/// Deeper than this, copying the stack for each trial would cost too much.
const DEPTH: usize = 1000;

/// The place of one error, with the parser's state before each token that leads up to it.
pub(super) struct Site {
    /// Where parsing starts: at the unit, or at the one above if this may be its continuation.
    pub(super) first: usize,
    /// The first token of the unit.
    pub(super) start: usize,
    /// The first token that may be changed.
    pub(super) base: usize,
    /// The refused token, or the last one that a fault covers.
    pub(super) failure: usize,
    /// How many faults the unit has, if the tables accept it.
    pub(super) faults: Option<usize>,
    machines: Vec<Machine>,
}

impl Site {
    pub(super) fn machine(&self, before: usize) -> &Machine {
        &self.machines[before - self.base]
    }
}

/// How a trial ended.
#[derive(Clone, Copy)]
enum Outcome {
    /// The unit ends before this token.
    Whole(usize),
    /// Nothing was refused as far as the horizon.
    Holds,
    Refused(usize),
}

/// The best repair, and whether it mends the whole unit or only leads on to another error.
pub(super) struct Choice {
    pub(super) repair: Repair,
    pub(super) is_complete: bool,
    /// The token that parsing then gets to.
    pub(super) reached: usize,
}

impl Recovery<'_> {
    pub(super) fn site(
        &self,
        first: usize,
        start: usize,
        failure: usize,
        faults: Option<usize>,
    ) -> Option<Site> {
        let base = failure.saturating_sub(WINDOW).max(start);
        let mut machine = self.machine(first, &self.tokens[first]);
        machine.run(&self.tokens[first..base], &mut ()).ok()?;
        let mut machines = Vec::with_capacity(failure + 1 - base);
        for token in &self.tokens[base..=failure] {
            if machine.depth() > DEPTH {
                return None;
            }
            machines.push(machine.clone());
            if !machine.feed(token, &mut ()) {
                break;
            }
        }
        self.spend(failure - first + 4 * machines.len());
        (machines.len() == failure + 1 - base).then_some(Site {
            first,
            start,
            base,
            failure,
            faults,
            machines,
        })
    }

    /// Takes from the budget, and says whether any is left.
    pub(super) fn spend(&self, tokens: usize) -> bool {
        self.budget.set(self.budget.get().saturating_sub(tokens));
        self.budget.get() > 0
    }

    pub(super) fn choose(&self, site: &Site, candidates: &[Repair]) -> Option<Choice> {
        // Each with what it is judged by, lower being better.
        let mut complete: Option<(i32, Repair, usize)> = None;
        let mut partial: Option<((i32, i32), Repair, usize)> = None;
        let (mut builds, mut cheapest) = (0, i32::MAX);
        let mut machine = site.machine(site.base).clone();
        for repair in candidates {
            if repair.cost > cheapest.saturating_add(CLOSE_CALL)
                || builds == BUILDS
                || !self.spend(4)
            {
                break;
            }
            let (reached, rank) = match self.attempt(site, repair, &mut machine) {
                Outcome::Refused(index) => (index, 0),
                Outcome::Holds => (site.failure + HORIZON, 0),
                Outcome::Whole(end) => {
                    builds += 1;
                    let tokens = self.repaired(site, repair, end);
                    self.spend(4 * tokens.len());
                    match self
                        .findings(site.first, tokens.iter().copied())
                        .map(|findings| self.judge(site, repair, &findings))
                    {
                        Some(Some(doubt)) => {
                            let score = repair.cost + doubt + self.oddness(&tokens);
                            cheapest = cheapest.min(repair.cost + doubt);
                            if complete.is_none_or(|(best, ..)| score < best) {
                                complete = Some((score, *repair, end));
                            }
                            continue;
                        }
                        _ => (end, 1),
                    }
                }
            };
            // Going further counts for more than being likely, up to a point.
            let progress = reached.saturating_sub(
                site.failure
                    .max(self.patched(repair).next.saturating_sub(1)),
            );
            let merit = (
                repair.cost + 20 * rank - 12 * progress.min(8) as i32 - progress.min(60) as i32,
                repair.cost,
            );
            if site.faults.is_none()
                && progress >= 2
                && partial.is_none_or(|(best, ..)| merit < best)
            {
                partial = Some((merit, *repair, reached));
            }
        }
        // Deleting a line mends almost anything, and hides a second mistake on it.
        let plain_partial = partial.filter(|(_, repair, _)| repair.cost < GUESS);
        match (complete, plain_partial) {
            (Some((_, repair, reached)), None) => Some(Choice {
                repair,
                is_complete: true,
                reached,
            }),
            (Some((_, repair, reached)), _) if repair.cost < GUESS => Some(Choice {
                repair,
                is_complete: true,
                reached,
            }),
            _ => partial.map(|(_, repair, reached)| Choice {
                repair,
                is_complete: false,
                reached,
            }),
        }
    }

    /// How doubtful a repair is, given what the actions found after it, or `None` if it mends nothing.
    fn judge(&self, site: &Site, repair: &Repair, findings: &Findings) -> Option<i32> {
        let (from, to) = (
            self.span(self.line_start(repair.at.saturating_sub(1)))
                .start,
            self.span(self.line_end(site.failure)).start,
        );
        let is_near = |span: Span| span.start <= to && span.end > from;
        let faults = findings.faults.count();
        if findings.has_bare_expression()
            || site.faults.is_some_and(|before| faults >= before)
            || findings.faults.iter().any(|fault| is_near(fault.span))
        {
            return None;
        }
        Some(
            60 * faults.min(1) as i32
                + 30 * (findings.late.len()
                    + findings.errors.len()
                    + usize::from(findings.has_splice))
                .min(2) as i32,
        )
    }

    /// The tokens from the start of parsing up to `end`, with a repair made.
    pub(super) fn repaired(&self, site: &Site, repair: &Repair, end: usize) -> Vec<Token> {
        let mut tokens = self.tokens[site.first..repair.at].to_vec();
        let mut patched = self.patched(repair);
        while patched.has_new_tokens() || patched.next < end {
            tokens.extend(patched.next());
        }
        tokens
    }

    fn attempt(&self, site: &Site, repair: &Repair, machine: &mut Machine) -> Outcome {
        let mut patched = self.patched(repair);
        machine.copy(site.machine(repair.at));
        let mut is_first = repair.at == site.first;
        let outcome = loop {
            let (index, is_old) = (patched.next, patched.is_past_change());
            let has_rejoined = is_old
                && index <= site.failure
                && site.faults.is_none()
                && machine == site.machine(index);
            if has_rejoined {
                break Outcome::Refused(site.failure);
            } else if index > site.failure + HORIZON {
                break Outcome::Holds;
            }
            let Some(token) = patched.next() else {
                break Outcome::Refused(index);
            };
            if std::mem::take(&mut is_first) {
                *machine = self.machine(site.first, &token);
            } else if is_old
                && index >= site.failure
                && self.is_boundary(&token)
                && machine.can_end()
            {
                break Outcome::Whole(index);
            }
            if !machine.feed(&token, &mut ()) {
                break Outcome::Refused(index);
            }
        };
        self.spend(patched.next.saturating_sub(repair.at));
        outcome
    }

    /// Whether the text of some tokens parses once a fix is made. An edit can change how its neighbours are lexed.
    pub(super) fn mends_text(&self, tokens: Range<usize>, fix: &Fix) -> bool {
        let first = self.span(tokens.start).start;
        let start = first - self.before_on_line(first).len() as u32;
        let end = fix.edits.iter().fold(
            self.span(tokens.end.max(tokens.start + 1) - 1).end,
            |end, edit| end.max(edit.span.end),
        );
        let mut fix = fix.clone();
        for edit in &mut fix.edits {
            edit.span = Span::new(
                edit.span.start.saturating_sub(start),
                edit.span.end.saturating_sub(start),
            );
        }
        let tokens = lex(
            &fix.apply(&self.text[start as usize..end as usize]),
            0,
            self.extensions,
        )
        .tokens;
        Machine::new(&tokens[0], self.extensions)
            .run(&tokens, &mut ())
            .is_ok()
    }

    /// Whether a whole declaration starts at `start`.
    pub(super) fn starts_sound_unit(&self, start: usize) -> bool {
        let Reach::Whole(end) = self.reach(start) else {
            return false;
        };
        self.spend(5 * (end - start));
        self.findings_of(start..end)
            .is_some_and(|findings| findings.faults.is_empty() && !findings.has_bare_expression())
    }
}
