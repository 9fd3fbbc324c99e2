//! Mistakes that no one-token repair describes well: habits from other languages, and a few of Haskell's own.

mod comments;
mod phrases;

use super::Recovery;
use super::repair::{Change, Repair};
use crate::diagnostic::codes::syntax::{FOREIGN_SYNTAX, LOWER_CASE_NAME, TOP_LEVEL_LET};
use crate::diagnostic::words::{capitalised, quoted};
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Span;
use crate::syntax::lexer::Kind;

/// A recognised mistake, and how to read on past it, if that is possible.
pub(super) struct Habit {
    pub(super) error: Diagnostic,
    pub(super) repair: Option<Repair>,
}

/// How many tokens before a failure a habit may start.
const REACH: usize = 60;

fn foreign(span: Span, message: &str) -> Diagnostic {
    Diagnostic::error(FOREIGN_SYNTAX, span, message)
}

fn final_word(error: Diagnostic) -> Option<Habit> {
    Some(Habit {
        error,
        repair: None,
    })
}

fn repairable(error: Diagnostic, at: usize, change: Change) -> Option<Habit> {
    Some(Habit {
        error,
        repair: Some(Repair {
            at,
            change,
            cost: 0,
            exact: true,
        }),
    })
}

impl Recovery<'_> {
    /// Looks at the tokens that lead up to a failure in the unit at `start`.
    pub(super) fn habit(&self, start: usize, failure: usize) -> Option<Habit> {
        let ends_early = failure > start && self.is_boundary(&self.tokens[failure]);
        let last = failure - usize::from(ends_early);
        let inside = (last.saturating_sub(REACH).max(start)..=last)
            .find_map(|at| self.comment(at, last).or_else(|| self.phrase(at, last)));
        self.whole_unit(start, failure, ends_early).or(inside)
    }

    fn is_word(&self, at: usize, words: &[&str]) -> bool {
        self.kind(at).is_variable() && words.contains(&self.spelling(at))
    }

    /// The first token from `from` to the end of its line that passes a test.
    fn find_on_line(&self, from: usize, test: impl Fn(usize) -> bool) -> Option<usize> {
        (from + 1..self.line_end(from)).find(|&index| test(index))
    }

    fn whole_unit(&self, start: usize, failure: usize, ends_early: bool) -> Option<Habit> {
        let span = self.span(start);
        let has_equals = self
            .find_on_line(start, |at| self.kind(at) == Kind::Equals)
            .is_some();
        match self.kind(start) {
            Kind::Var
                if self.is_word(start, &["def", "function", "fn", "func", "fun"])
                    && self.kind(start + 1).is_variable()
                    && self.kind(start + 2) == Kind::OpenParen
                    && !has_equals =>
            {
                let message = format!(
                    "a function is defined by an equation, without {}",
                    quoted(self.spelling(start))
                );
                final_word(foreign(span, &message).hint(format!(
                    "write it as in `{} x y = …`",
                    self.spelling(start + 1)
                )))
            }
            Kind::Var
                if self.is_word(start, &["from"])
                    && self.kind(failure) == Kind::Import
                    && !ends_early =>
            {
                final_word(import_from(span))
            }
            Kind::Import
                if !ends_early
                    && let Some(from) = self.find_on_line(start, |at| {
                        self.is_word(at, &["from"]) && self.is_module_like(at + 1)
                    }) =>
            {
                final_word(import_from(self.span(from)))
            }
            Kind::Import | Kind::Module if !ends_early => self.lower_case_module(start, failure),
            Kind::Let if ends_early => {
                let error =
                    Diagnostic::error(TOP_LEVEL_LET, span, "a top-level definition has no `let`");
                let word = Span::new(span.start, self.span(start + 1).start);
                let is_one_line = self.line_end(start) == failure && has_equals;
                final_word(if is_one_line {
                    error.fix("remove `let`", [Edit::new(word, "")])
                } else {
                    error.hint("remove `let`, and start each definition in the first column")
                })
            }
            _ => None,
        }
    }

    fn is_module_like(&self, at: usize) -> bool {
        !self.tokens[at.min(self.tokens.len() - 1)].starts_line
            && matches!(
                self.kind(at),
                Kind::Con | Kind::String | Kind::Var | Kind::Tick | Kind::Literal
            )
    }

    fn lower_case_module(&self, start: usize, failure: usize) -> Option<Habit> {
        let at = (start + 1..=failure)
            .find(|&at| self.kind(at) != Kind::ImportWord)
            .filter(|&at| at == failure)?;
        let from = self.span(at).start;
        let name = self.text[from as usize..]
            .split(|c: char| !c.is_alphanumeric() && c != '.' && c != '_')
            .next()?;
        let meant: Vec<String> = name.split('.').map(capitalised).collect();
        let is_keyword = !name.contains('.') && !matches!(self.kind(at), Kind::Var | Kind::Data);
        if is_keyword
            || !meant
                .iter()
                .all(|part| part.starts_with(char::is_uppercase))
        {
            return None;
        }
        let (span, meant) = (Span::new(from, from + name.len() as u32), meant.join("."));
        let error = Diagnostic::error(
            LOWER_CASE_NAME,
            span,
            "each part of a module's name must start with a capital letter",
        );
        final_word(error.fix(
            format!("write {}", quoted(&meant)),
            [Edit::new(span, meant.as_str())],
        ))
    }
}

fn import_from(span: Span) -> Diagnostic {
    foreign(span, "an import names the module first, without `from`")
        .hint("write it as in `import Data.List (sort)`")
}
