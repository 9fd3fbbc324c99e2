//! Divides the tokens into top-level declarations, and keeps those that are sound.

use super::Recovery;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax::{EXTENSION_REQUIRED, MISPLACED_IMPORT};
use crate::source::Span;
use crate::source::limits::ERRORS_SHOWN;
use crate::syntax::construct::{Broken, Findings};
use crate::syntax::driver::Machine;
use crate::syntax::lexer::{Kind, Token};
use crate::syntax::parse::build;
use std::ops::Range;

/// The tokens of one top-level declaration, or of the header.
pub(super) struct Unit {
    pub(super) tokens: Range<usize>,
    pub(super) is_sound: bool,
}

/// How far the tables read from the start of a unit.
pub(super) enum Reach {
    /// To its end, before this token.
    Whole(usize),
    Refused(usize),
    TooDeep(usize),
}

impl Recovery<'_> {
    pub(super) fn read_units(&mut self) {
        self.margin = self.find_margin();
        let mut units: Vec<Unit> = Vec::new();
        let mut start = 0;
        while self.kind(start) != Kind::End {
            let previous = units
                .last()
                .filter(|unit| unit.is_sound)
                .map(|unit| unit.tokens.start);
            let follows_broken = units.last().is_some_and(|unit| !unit.is_sound);
            let unit = match self.reach(start) {
                Reach::TooDeep(index) => return self.refuse_nesting(index),
                Reach::Whole(end) => match self
                    .findings_of(start..end)
                    .filter(|findings| findings.faults.is_empty())
                {
                    Some(findings) if findings.has_splice => {
                        self.expression_unit(start..end, previous, &findings)
                    }
                    Some(_) => self.sound_unit(start..end),
                    None => self.mend(start, previous),
                },
                // What cannot even start a declaration is the rest of the broken one above.
                Reach::Refused(index) if index == start && follows_broken => {
                    let first = units.last().map_or(start, |above| above.tokens.start);
                    Unit {
                        tokens: first..self.next_boundary(start + 1),
                        is_sound: false,
                    }
                }
                Reach::Refused(_) => self.mend(start, previous),
            };
            units.pop_if(|last| last.tokens.start == unit.tokens.start);
            start = unit.tokens.end;
            // Removing a comment in another language's style can leave nothing.
            units.extend((!unit.tokens.is_empty()).then_some(unit));
        }
        self.keep(&units);
    }

    /// The column of top-level declarations: that of the first, unless most of the others stand further left.
    fn find_margin(&self) -> u32 {
        let is_past_header = |token: &Token| {
            matches!(
                token.kind,
                Kind::Where | Kind::Import | Kind::Equals | Kind::DoubleColon
            )
        };
        let body = match self
            .tokens
            .iter()
            .position(is_past_header)
            .filter(|_| self.kind(0) == Kind::Module)
        {
            Some(index) if self.kind(index) == Kind::Where => index + 1,
            Some(index) if self.kind(index) == Kind::Import => index,
            _ => 0,
        };
        if self.kind(body) == Kind::OpenBrace {
            return 0;
        }
        let first = self.tokens[body].column.max(1);
        let starts = || {
            self.tokens[body..]
                .iter()
                .filter(|token| token.starts_line && token.kind != Kind::End)
                .map(|token| token.column)
        };
        let leftmost = starts().min().unwrap_or(first).min(first);
        let above = starts()
            .take_while(|&column| column >= first)
            .filter(|&column| column == first)
            .count();
        let level = starts().filter(|&column| column == first).count();
        let outside = starts().filter(|&column| column == leftmost).count();
        if outside >= above && (above <= 1 || outside >= level) {
            leftmost
        } else {
            first
        }
    }

    /// Whether a token is placed to start a unit.
    pub(super) fn is_boundary(&self, token: &Token) -> bool {
        token.starts_line && token.column <= self.margin
    }

    pub(super) fn next_boundary(&self, from: usize) -> usize {
        (from..self.tokens.len())
            .find(|&index| self.is_boundary(&self.tokens[index]))
            .unwrap_or(self.tokens.len() - 1)
    }

    /// A machine for the unit at `start`, whose first token is or has become `first`.
    pub(super) fn machine(&self, start: usize, first: &Token) -> Machine {
        if start == 0 {
            Machine::new(first, self.extensions)
        } else {
            Machine::in_body(first, self.extensions)
        }
    }

    pub(super) fn reach(&self, start: usize) -> Reach {
        let mut machine = self.machine(start, &self.tokens[start]);
        for (index, token) in self.tokens.iter().enumerate().skip(start) {
            if index > start && self.is_boundary(token) && machine.can_end() {
                return Reach::Whole(index);
            }
            if !machine.feed(token, &mut ()) {
                return if machine.is_too_deep() {
                    Reach::TooDeep(index)
                } else {
                    Reach::Refused(index)
                };
            }
        }
        Reach::Refused(self.tokens.len() - 1)
    }

    /// Runs the grammar's actions over the tokens of a unit at `start`, if the tables accept them.
    pub(super) fn findings(
        &self,
        start: usize,
        tokens: impl Iterator<Item = Token>,
    ) -> Option<Findings> {
        let mut tokens: Vec<Token> = tokens.collect();
        tokens.push(Token::end(tokens.last()?.span.end));
        let machine = self.machine(start, &tokens[0]);
        build(self.text, &tokens, machine, self.extensions, Vec::new())
            .ok()
            .map(|(_, findings)| findings)
    }

    pub(super) fn findings_of(&self, unit: Range<usize>) -> Option<Findings> {
        self.findings(unit.start, self.tokens[unit].iter().copied())
    }

    /// A unit that is only an expression. GHC's parser takes it for a splice, unless imports follow.
    fn expression_unit(
        &mut self,
        tokens: Range<usize>,
        previous: Option<usize>,
        findings: &Findings,
    ) -> Unit {
        let is_misplaced = self.kind(tokens.end) == Kind::Import;
        let is_wrong =
            is_misplaced || findings.has_bare_expression() && self.result.late.len() < ERRORS_SHOWN;
        let cause = (is_wrong && self.spend(1000))
            .then(|| self.bare_cause(tokens.clone(), previous))
            .flatten();
        let span = self.span(tokens.start).to(self.span(tokens.end - 1));
        if is_misplaced {
            let otherwise = || {
                Diagnostic::error(
                    MISPLACED_IMPORT,
                    span,
                    "this is not an import, but imports follow it",
                )
            };
            self.errors.push(cause.unwrap_or_else(otherwise));
            return Unit {
                tokens,
                is_sound: false,
            };
        }
        self.result.late.extend(cause.map(|error| (span, error)));
        self.sound_unit(tokens)
    }

    pub(super) fn sound_unit(&mut self, tokens: Range<usize>) -> Unit {
        self.align_with_margin(tokens.clone());
        Unit {
            tokens,
            is_sound: true,
        }
    }

    /// Reports a sound unit that does not start at the margin, and moves it there.
    fn align_with_margin(&mut self, unit: Range<usize>) {
        let first = match self.kind(unit.start) {
            Kind::Module => unit
                .clone()
                .find(|&index| self.kind(index) == Kind::Where)
                .map_or(unit.end, |index| index + 1),
            _ => unit.start,
        };
        if first == unit.end || self.margin == 0 || self.tokens[first].column == self.margin {
            return;
        }
        let column = self.tokens[first].column;
        let error = self.off_margin(first, unit.end);
        self.errors.push(error);
        for token in &mut self.tokens[first..unit.end] {
            token.column = (token.column + self.margin)
                .saturating_sub(column)
                .max(self.margin);
        }
    }

    /// Writes the tokens of the sound units to the result, and one token for each other unit.
    fn keep(&mut self, units: &[Unit]) {
        let (mut kept, mut stand_ins) = (0, Vec::new());
        for unit in units {
            let tokens = if unit.is_sound {
                unit.tokens.clone()
            } else {
                self.stand_in(unit.tokens.clone(), &mut stand_ins);
                // The stand-ins are never more than the tokens that they replace, so they are written over them.
                let place = unit.tokens.start..unit.tokens.start + stand_ins.len();
                self.tokens[place.clone()].copy_from_slice(&stand_ins);
                place
            };
            self.tokens.copy_within(tokens.clone(), kept);
            kept += tokens.len();
        }
        self.tokens.drain(kept..self.tokens.len() - 1);
        self.result.tokens = std::mem::take(&mut self.tokens);
    }

    fn stand_in(&mut self, unit: Range<usize>, tokens: &mut Vec<Token>) {
        let mut span = self.span(unit.start).to(self.span(unit.end - 1));
        tokens.clear();
        // A broken header still names the module.
        let name = self.span(unit.start + 1);
        if unit.start == 0
            && unit.len() >= 4
            && (self.kind(0), self.kind(1)) == (Kind::Module, Kind::Con)
            && name.start < name.end
        {
            tokens.extend([
                self.tokens[0],
                self.tokens[1],
                Token::made_up(Kind::Where, name.end),
            ]);
            span.start = name.end;
        }
        tokens.push(Token {
            span,
            column: self.margin.max(1),
            starts_line: true,
            ..Token::made_up(Kind::Broken, 0)
        });
        let broken = self.may_define(unit);
        self.result.broken.push(broken);
    }

    /// Errs on the side of too many names, since each one that is missing would be an error elsewhere.
    fn may_define(&self, unit: Range<usize>) -> Broken {
        let is_name = |token: &&Token| {
            token.span.start < token.span.end
                && (token.kind.is_variable() || token.kind.is_operator() || token.kind == Kind::Con)
        };
        let tokens = &self.tokens[unit];
        let first = tokens[0].kind;
        let hides_more = |token: &Token| match token.kind {
            Kind::Invalid => self.text[token.span.range()].contains('\n'),
            kind => matches!(kind, Kind::Import | Kind::Module),
        };
        let sign = tokens
            .iter()
            .position(|token| matches!(token.kind, Kind::Equals | Kind::DoubleColon | Kind::Bar));
        let is_binding = first.is_variable() || first == Kind::OpenParen;
        let open = self.margin == 0
            || tokens.iter().any(hides_more)
            || !first.is_reserved() && (!is_binding || sign.is_none());
        let may_import = open && self.may_hold_import(tokens);
        // A binding defines what stands before its sign. One that was indented too far may be on any later line.
        let mut defines = true;
        let names = tokens.iter().filter(|token| {
            defines = !is_binding
                || (defines || token.starts_line)
                    && !matches!(token.kind, Kind::Equals | Kind::DoubleColon | Kind::Bar);
            defines
        });
        Broken {
            names: names
                .filter(is_name)
                .map(|token| token.span)
                .collect::<Vec<Span>>(),
            open,
            may_import,
        }
    }

    /// Whether the tokens of a broken declaration may have been meant as an import, or hide one.
    fn may_hold_import(&self, tokens: &[Token]) -> bool {
        let is_import = |text: &str| text.trim_start().starts_with("import");
        let text = |token: &Token| &self.text[token.span.range()];
        // `imports Data.Map` and `importData.Map` are slips of the keyword.
        let starts_with_slip = tokens.first().is_some_and(|first| is_import(text(first)));
        let holds_import = |token: &Token| match token.kind {
            // A comment that is never closed swallows the lines below it.
            Kind::Invalid => text(token).lines().any(is_import),
            kind => kind == Kind::Import,
        };
        starts_with_slip || tokens.iter().any(holds_import)
    }
}

/// Whether a unit's tree is sound but for extensions that are off.
pub(super) fn needs_only_extensions(findings: &Findings) -> bool {
    findings
        .faults
        .iter()
        .all(|fault| fault.code == EXTENSION_REQUIRED.name())
}
