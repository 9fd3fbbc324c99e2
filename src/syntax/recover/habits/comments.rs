//! Comments written as in another language.

use super::{Habit, repairable};
use crate::diagnostic::codes::syntax::{FOREIGN_COMMENT, TYPOGRAPHIC_DASH};
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Span;
use crate::syntax::lexer::Kind;
use crate::syntax::recover::Recovery;
use crate::syntax::recover::repair::Change;

/// How far to look for a `*/`, in bytes.
const LONGEST: usize = 20_000;

impl Recovery<'_> {
    /// `//`, `#` and `/* */`, and dashes that a word processor has joined.
    pub(super) fn comment(&self, at: usize, last: usize) -> Option<Habit> {
        let (token, text) = (self.tokens[at], self.spelling(at));
        let line_end = self.line_end(at);
        // As operators they are valid, so the parser must have stumbled over this very line.
        let is_suspect = token.kind == Kind::VarSym
            && (last < line_end || token.starts_line && self.reads_as_prose(at + 1..line_end));
        if !is_suspect {
            return None;
        }
        let is_prose = token.starts_line && last == at || self.reads_as_prose(at + 1..line_end);
        if text.starts_with("/*") {
            let inside = token.span.start as usize + 2;
            let close = inside
                + self.text[inside..self.text.floor_char_boundary(inside + LONGEST)].find("*/")?;
            let count = self.tokens[at..self.tokens.len() - 1]
                .partition_point(|token| token.span.start as usize <= close);
            let edits = [
                Edit::new(Span::new(token.span.start, token.span.start + 2), "{-"),
                Edit::new(Span::of(close..close + 2), "-}"),
            ];
            let error = Diagnostic::error(
                FOREIGN_COMMENT,
                token.span,
                "a block comment goes between `{-` and `-}`, not `/*` and `*/`",
            );
            return repairable(
                error.fix("write `{-` and `-}`", edits),
                at,
                Change::Delete(count),
            );
        }
        let code = match text {
            "//" | "///" | "#" | "##" if is_prose => FOREIGN_COMMENT,
            "–" | "—" | "––" if is_prose => TYPOGRAPHIC_DASH,
            _ => return None,
        };
        let error = Diagnostic::error(
            code,
            token.span,
            format!(
                "a comment starts with two hyphens, `--`, not {}",
                quoted(text)
            ),
        );
        repairable(
            error.fix("write `--`", [Edit::new(token.span, "--")]),
            at,
            Change::Delete(line_end - at),
        )
    }

    /// Whether tokens look like a sentence rather than an operand.
    fn reads_as_prose(&self, tokens: std::ops::Range<usize>) -> bool {
        let is_word = |&at: &usize| {
            self.kind(at).is_variable() || self.kind(at).is_reserved() || self.kind(at) == Kind::Con
        };
        tokens.len() >= 2
            && tokens.clone().take(3).all(|at| is_word(&at))
            && tokens.clone().filter(is_word).count() * 4 >= tokens.len() * 3
    }
}
