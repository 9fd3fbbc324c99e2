//! Finds the cause of each syntax error, and sets aside the top-level declarations that have one.
//!
//! This runs only after a parse has failed. It reads the module one top-level declaration, a *unit*, at a time. Where
//! the tables refuse a token it tries small repairs on their states, and reports the likeliest one that works. The
//! module is then parsed again, with one [`Kind::Broken`] token in place of each unit that needed any.

mod candidates;
mod evidence;
mod expected;
mod habits;
mod mend;
mod messages;
mod other_extension;
mod pasted;
mod repair;
mod trial;
mod units;

pub(super) use pasted::misplaced_pragmas;

use super::construct::Broken;
use super::extensions::Extensions;
use super::lexer::{Kind, Token};
use crate::diagnostic::codes::input::LIMIT_EXCEEDED;
use crate::diagnostic::codes::syntax::UNEXPECTED_TOKEN;
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Errors};
use crate::source::{Span, limits};
use std::cell::Cell;

/// How many tokens before a failure a repair may be.
const WINDOW: usize = 800;
/// A repair this dear is only a way to read on, and is not shown as the cause.
const GUESS: i32 = 150;

/// Tokens that parse, and what was wrong with those that did not.
#[derive(Default)]
pub(super) struct Recovered {
    pub(super) tokens: Vec<Token>,
    pub(super) broken: Vec<Broken>,
    /// Better words for some of the errors that only the full check gives, each with the unit that it is about.
    pub(super) late: Vec<(Span, Diagnostic)>,
    /// Whether the text is past a limit, so that there are no tokens.
    pub(super) refused: bool,
    /// How many tokens were read on the way.
    pub(super) work: usize,
}

struct Recovery<'a> {
    text: &'a str,
    extensions: Extensions,
    /// Repairs are made in place.
    tokens: Vec<Token>,
    /// The column of top-level declarations, or 0 if they stand in braces.
    margin: u32,
    errors: &'a mut Errors,
    /// The user's line for an offset of the text.
    line_number: &'a dyn Fn(u32) -> u32,
    /// How many more tokens trials may read, which keeps a file of garbage linear.
    budget: Cell<usize>,
    result: Recovered,
}

/// Adds to `errors`, which holds those of the lexer.
pub(super) fn recover(
    text: &str,
    tokens: Vec<Token>,
    extensions: Extensions,
    errors: &mut Errors,
    line_number: &dyn Fn(u32) -> u32,
) -> Recovered {
    let allowed = 8_000_000 + 4 * tokens.len();
    let budget = Cell::new(allowed);
    let mut recovery = Recovery {
        text,
        extensions,
        tokens,
        margin: 0,
        errors,
        line_number,
        budget,
        result: Recovered::default(),
    };
    recovery.remove_pasted_lines();
    recovery.read_units();
    recovery.result.work = allowed - recovery.budget.get() + recovery.tokens.len();
    recovery.result
}

/// The error for a token that the parser refuses even after recovery.
pub(super) fn refusal(text: &str, token: &Token) -> Diagnostic {
    Diagnostic::error(
        UNEXPECTED_TOKEN,
        token.span,
        format!("unexpected {}", quoted(&text[token.span.range()])),
    )
}

impl<'a> Recovery<'a> {
    fn spelling(&self, index: usize) -> &'a str {
        let Some(token) = self.tokens.get(index) else {
            return "";
        };
        let is_made_up = token.span.start == token.span.end;
        if is_made_up {
            token.kind.spelling().unwrap_or("…")
        } else {
            &self.text[token.span.range()]
        }
    }

    fn kind(&self, index: usize) -> Kind {
        self.tokens.get(index).map_or(Kind::End, |token| token.kind)
    }

    fn span(&self, index: usize) -> Span {
        self.tokens[index.min(self.tokens.len() - 1)].span
    }

    /// The first token on the line of the one at `index`. Both searches stop short on a huge line.
    fn line_start(&self, index: usize) -> usize {
        let from = index.saturating_sub(WINDOW);
        (from..=index)
            .rfind(|&index| self.tokens[index].starts_line)
            .unwrap_or(from)
    }

    /// The first token after the line of the one at `index`.
    fn line_end(&self, index: usize) -> usize {
        self.find_after(index, WINDOW, |token| token.starts_line)
    }

    /// The first token after `index` that passes a test, or else the one `reach` tokens on, or the last.
    fn find_after(&self, index: usize, reach: usize, test: impl Fn(&Token) -> bool) -> usize {
        let last = (index + reach).min(self.tokens.len() - 1);
        (index + 1..last)
            .find(|&index| test(&self.tokens[index]))
            .unwrap_or(last)
    }

    /// Among `reach` tokens from `from` on, the one that closes a bracket opened just before them.
    fn closer_from(&self, from: usize, reach: usize) -> Option<usize> {
        let mut depth = 1;
        (from..self.tokens.len()).take(reach).find(|&index| {
            depth += i32::from(self.kind(index).closer().is_some())
                - i32::from(self.kind(index).is_closer());
            depth == 0
        })
    }

    /// The text before `offset` on its line, up to a length that no indentation reaches.
    fn before_on_line(&self, offset: u32) -> &'a str {
        let before = &self.text[self
            .text
            .floor_char_boundary((offset as usize).saturating_sub(1000))
            ..offset as usize];
        before.rsplit('\n').next().unwrap_or(before)
    }

    fn on_one_line(&self, first: u32, second: u32) -> bool {
        !self.text[first.min(second) as usize..first.max(second) as usize].contains('\n')
    }

    fn refuse_nesting(&mut self, index: usize) {
        let error = Diagnostic::error(
            LIMIT_EXCEEDED,
            self.span(index),
            "this is nested too deeply to be read",
        );
        self.errors.kept.push(error.hint(format!(
            "offside reads at least {} levels of nesting",
            limits::NESTING / 10
        )));
        self.result = Recovered {
            tokens: vec![Token::made_up(Kind::End, 0)],
            refused: true,
            ..Recovered::default()
        };
    }
}
