//! Mistakes that no one-token repair describes well: habits from other languages, and a few of Haskell's own.

use super::Recovery;
use super::repair::{Change, Repair};
use crate::diagnostic::codes::syntax::*;
use crate::diagnostic::words::{capitalised, quoted};
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Span;
use crate::syntax::extensions::{Extension, extension_required};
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
    Some(Habit { error, repair: None })
}

fn repairable(error: Diagnostic, at: usize, change: Change) -> Option<Habit> {
    Some(Habit { error, repair: Some(Repair { at, change, cost: 0, exact: true }) })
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
        let has_equals = self.find_on_line(start, |at| self.kind(at) == Kind::Equals).is_some();
        match self.kind(start) {
            Kind::Var
                if self.is_word(start, &["def", "function", "fn", "func", "fun"])
                    && self.kind(start + 1).is_variable()
                    && self.kind(start + 2) == Kind::OpenParen
                    && !has_equals =>
            {
                let message = format!("a function is defined by an equation, without {}", quoted(self.spelling(start)));
                final_word(
                    foreign(span, &message).hint(format!("write it as in `{} x y = …`", self.spelling(start + 1))),
                )
            }
            Kind::Var if self.is_word(start, &["from"]) && self.kind(failure) == Kind::Import && !ends_early => {
                final_word(import_from(span))
            }
            Kind::Import
                if !ends_early
                    && let Some(from) =
                        self.find_on_line(start, |at| self.is_word(at, &["from"]) && self.is_module_like(at + 1)) =>
            {
                final_word(import_from(self.span(from)))
            }
            Kind::Import | Kind::Module if !ends_early => self.lower_case_module(start, failure),
            Kind::Let if ends_early => {
                let error = Diagnostic::error(TOP_LEVEL_LET, span, "a top-level definition has no `let`");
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
            && matches!(self.kind(at), Kind::Con | Kind::String | Kind::Var | Kind::Tick | Kind::Literal)
    }

    fn lower_case_module(&self, start: usize, failure: usize) -> Option<Habit> {
        let at = (start + 1..=failure).find(|&at| self.kind(at) != Kind::ImportWord).filter(|&at| at == failure)?;
        let from = self.span(at).start;
        let name = self.text[from as usize..].split(|c: char| !c.is_alphanumeric() && c != '.' && c != '_').next()?;
        let meant: Vec<String> = name.split('.').map(capitalised).collect();
        let is_keyword = !name.contains('.') && !matches!(self.kind(at), Kind::Var | Kind::Data);
        if is_keyword || !meant.iter().all(|part| part.starts_with(char::is_uppercase)) {
            return None;
        }
        let (span, meant) = (Span::new(from, from + name.len() as u32), meant.join("."));
        let error =
            Diagnostic::error(LOWER_CASE_NAME, span, "each part of a module's name must start with a capital letter");
        final_word(error.fix(format!("write {}", quoted(&meant)), [Edit::new(span, meant.as_str())]))
    }

    /// `//`, `#` and `/* */`, and dashes that a word processor has joined.
    fn comment(&self, at: usize, last: usize) -> Option<Habit> {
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
            let close = token.span.start as usize
                + 2
                + self.text[token.span.start as usize + 2..]
                    .get(..20_000)
                    .unwrap_or(&self.text[token.span.start as usize + 2..])
                    .find("*/")?;
            let count =
                self.tokens[at..self.tokens.len() - 1].partition_point(|token| token.span.start as usize <= close);
            let edits = [
                Edit::new(Span::new(token.span.start, token.span.start + 2), "{-"),
                Edit::new(Span::of(close..close + 2), "-}"),
            ];
            let error = Diagnostic::error(
                FOREIGN_COMMENT,
                token.span,
                "a block comment goes between `{-` and `-}`, not `/*` and `*/`",
            );
            return repairable(error.fix("write `{-` and `-}`", edits), at, Change::Delete(count));
        }
        let code = match text {
            "//" | "///" | "#" | "##" if is_prose => FOREIGN_COMMENT,
            "–" | "—" | "––" if is_prose => TYPOGRAPHIC_DASH,
            _ => return None,
        };
        let error = Diagnostic::error(
            code,
            token.span,
            format!("a comment starts with two hyphens, `--`, not {}", quoted(text)),
        );
        repairable(error.fix("write `--`", [Edit::new(token.span, "--")]), at, Change::Delete(line_end - at))
    }

    /// Whether tokens look like a sentence rather than an operand.
    fn reads_as_prose(&self, tokens: std::ops::Range<usize>) -> bool {
        let is_word =
            |&at: &usize| self.kind(at).is_variable() || self.kind(at).is_reserved() || self.kind(at) == Kind::Con;
        tokens.len() >= 2
            && tokens.clone().take(3).all(|at| is_word(&at))
            && tokens.clone().filter(is_word).count() * 4 >= tokens.len() * 3
    }

    fn phrase(&self, at: usize, last: usize) -> Option<Habit> {
        let (span, text) = (self.span(at), self.spelling(at));
        let past_names = |from: usize| {
            (from..self.line_end(at))
                .find(|&index| !self.kind(index).is_variable() && self.kind(index) != Kind::Underscore)
        };
        let starts_operand = |at: usize| {
            at > 0 && (matches!(self.kind(at - 1), Kind::Equals | Kind::OpenParen) || self.spelling(at - 1) == "$")
        };
        let is_on_failing_line = last < self.line_end(at);
        match self.kind(at) {
            Kind::Var if matches!(text, "elif" | "elsif" | "elseif") && self.kind(last) == Kind::Then => {
                let error = foreign(span, &format!("there is no {} in Haskell", quoted(text)))
                    .fix("write `else if`", [Edit::new(span, "else if")]);
                repairable(error, at, Change::Replace(&[Kind::Else, Kind::If], "else if"))
            }
            Kind::Var if matches!(text, "fun" | "fn" | "lambda") && starts_operand(at) && is_on_failing_line => {
                let sign =
                    past_names(at + 1).filter(|&sign| sign > at + 1 && matches!(self.spelling(sign), "->" | "=>"))?;
                let edits =
                    [Edit::new(Span::new(span.start, self.span(at + 1).start), "\\"), Edit::new(self.span(sign), "->")];
                final_word(
                    foreign(span, &format!("a lambda starts with `\\`, not {}", quoted(text)))
                        .fix("write it as in `\\x -> …`", edits),
                )
            }
            Kind::Var
                if self.extensions.contains(Extension::QuasiQuotes)
                    && at + 1 >= last
                    && self.text[span.end as usize..].starts_with('|') =>
            {
                let close = (at..self.tokens.len()).take(20_000).find(|&index| {
                    self.text[self.span(index).start as usize..].starts_with("|]")
                        || self.spelling(index).ends_with("|]")
                })?;
                let count = self.tokens[at..self.tokens.len() - 1]
                    .partition_point(|token| token.span.start < self.span(close).end.max(self.span(close).start + 2));
                let error = Diagnostic::error(
                    UNOPENED_BRACKET,
                    span,
                    "a quasi-quotation starts with `[` right before its name",
                );
                repairable(error.label(self.span(close), "it ends here"), at + 1, Change::Delete(count - 1))
            }
            Kind::Con if at + 1 == last && self.lacks_result(at) => {
                let error = extension_required(Extension::OrPatterns, span, "an alternative with no `->` of its own");
                final_word(error.hint("or give it `->` and a result"))
            }
            Kind::Var if text == "match" => {
                let with = self.find_on_line(at, |index| self.is_word(index, &["with"]))?;
                let error =
                    foreign(span.to(self.span(with)), "pattern matching is written `case … of`, not `match … with`");
                final_word(
                    error.hint(
                        "put each alternative on a line of its own, as `pattern -> result`, with no `|` before it",
                    ),
                )
            }
            Kind::FatArrow if is_on_failing_line && at > 1 => {
                let opener = if self.kind(at - 1) == Kind::CloseParen {
                    (self.line_start(at)..at - 1)
                        .rfind(|&index| !self.kind(index).is_variable() && self.kind(index) != Kind::Comma)?
                } else {
                    at - 1
                };
                let is_parameters = if opener == at - 1 {
                    self.kind(opener).is_variable()
                } else {
                    self.kind(opener) == Kind::OpenParen
                };
                let is_in_type = (self.line_start(at)..at).any(|index| {
                    self.kind(index) == Kind::DoubleColon
                        || self.kind(index).is_reserved() && self.kind(index) != Kind::Let
                });
                if !is_parameters || !starts_operand(opener) || is_in_type {
                    return None;
                }
                let names: Vec<&str> = (opener..at)
                    .filter(|&index| self.kind(index).is_variable())
                    .map(|index| self.spelling(index))
                    .collect();
                let (whole, lambda) = (
                    self.span(opener).to(span),
                    format!("\\{} ->", if names.is_empty() { "()".to_owned() } else { names.join(" ") }),
                );
                final_word(
                    foreign(whole, "a lambda is written with `\\` and `->`, not `=>`")
                        .fix(format!("write {}", quoted(&lambda)), [Edit::new(whole, lambda.as_str())]),
                )
            }
            Kind::If if self.kind(at + 1) == Kind::OpenParen => {
                let close =
                    self.closer_of(at + 1).filter(|&close| self.kind(close + 1) == Kind::OpenBrace && close < last)?;
                let error =
                    foreign(self.span(close + 1), "the branches of an `if` follow `then` and `else`, without braces");
                final_word(error.label(span, "the `if` is here").hint("write it as in `if c then a else b`"))
            }
            Kind::Deriving if self.kind(at + 1) == Kind::Con && at + 2 == last && self.kind(last) == Kind::Comma => {
                let end = (last..)
                    .step_by(2)
                    .take_while(|&comma| (self.kind(comma), self.kind(comma + 1)) == (Kind::Comma, Kind::Con))
                    .last()?
                    + 1;
                if self.kind(end + 1) == Kind::CloseParen {
                    return None;
                }
                let classes = self.span(at + 1).to(self.span(end));
                let edits = [Edit::new(Span::at(classes.start), "("), Edit::new(Span::at(classes.end), ")")];
                let error = Diagnostic::error(
                    DERIVING_NEEDS_PARENTHESES,
                    classes,
                    "several classes after `deriving` need parentheses",
                );
                final_word(error.fix("put them in parentheses", edits))
            }
            Kind::VarSym | Kind::ConSym if is_on_failing_line && text.contains(['–', '—', '−']) => {
                let meant = text.replace(['–', '—', '−'], "-");
                let error = Diagnostic::error(
                    TYPOGRAPHIC_DASH,
                    span,
                    format!("{} has a typographic dash where a hyphen belongs", quoted(text)),
                );
                final_word(error.fix(format!("write {}", quoted(&meant)), [Edit::new(span, meant.as_str())]))
            }
            _ => None,
        }
    }

    /// Whether the token at `at` is alone on its line, among the alternatives of a `case`.
    fn lacks_result(&self, at: usize) -> bool {
        let (token, next) = (self.tokens[at], self.tokens[at + 1]);
        let first = (at.saturating_sub(REACH).max(1)..=at)
            .rfind(|&index| self.kind(index - 1).opens_block() && self.tokens[index].column == token.column);
        token.starts_line
            && next.starts_line
            && next.column == token.column
            && first.is_some_and(|first| matches!(self.kind(first - 1), Kind::Of | Kind::LambdaCase))
    }

    fn closer_of(&self, opener: usize) -> Option<usize> {
        let mut depth = 0;
        (opener..(opener + REACH).min(self.tokens.len())).find(|&index| {
            depth += i32::from(self.kind(index).closer().is_some()) - i32::from(self.kind(index).is_closer());
            depth == 0
        })
    }
}

fn import_from(span: Span) -> Diagnostic {
    foreign(span, "an import names the module first, without `from`").hint("write it as in `import Data.List (sort)`")
}
