//! Expressions written as in another language, and two forms that Haskell itself invites.

use super::{Habit, REACH, final_word, foreign, repairable};
use crate::diagnostic::codes::syntax::{
    DERIVING_NEEDS_PARENTHESES, TYPOGRAPHIC_DASH, UNOPENED_BRACKET,
};
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Span;
use crate::syntax::extensions::{Extension, extension_required};
use crate::syntax::lexer::Kind;
use crate::syntax::recover::Recovery;
use crate::syntax::recover::repair::Change;

const DASHES: [char; 3] = ['–', '—', '−'];

impl Recovery<'_> {
    /// The habit that starts at the token at `at`, given that parsing stopped at `last`.
    pub(super) fn phrase(&self, at: usize, last: usize) -> Option<Habit> {
        let (span, text) = (self.span(at), self.spelling(at));
        let is_on_failing_line = last < self.line_end(at);
        match self.kind(at) {
            Kind::Var
                if matches!(text, "elif" | "elsif" | "elseif") && self.kind(last) == Kind::Then =>
            {
                let error = foreign(span, &format!("there is no {} in Haskell", quoted(text)));
                let error = error.fix("write `else if`", [Edit::new(span, "else if")]);
                repairable(
                    error,
                    at,
                    Change::Replace(&[Kind::Else, Kind::If], "else if"),
                )
            }
            Kind::Var if matches!(text, "fun" | "fn" | "lambda") && is_on_failing_line => {
                self.keyword_lambda(at)
            }
            Kind::Var if at + 1 >= last && self.text[span.end as usize..].starts_with('|') => {
                self.unopened_quasi_quote(at)
            }
            Kind::Var if text == "match" => {
                let with = self.find_on_line(at, |index| self.is_word(index, &["with"]))?;
                let error = foreign(
                    span.to(self.span(with)),
                    "pattern matching is written `case … of`, not `match … with`",
                );
                final_word(
                    error.hint(
                        "put each alternative on a line of its own, as `pattern -> result`, with no `|` before it",
                    ),
                )
            }
            Kind::Con if at + 1 == last && self.lacks_result(at) => {
                let error = extension_required(
                    Extension::OrPatterns,
                    span,
                    "an alternative with no `->` of its own",
                );
                final_word(error.hint("or give it `->` and a result"))
            }
            Kind::FatArrow if is_on_failing_line && at > 1 => self.arrow_function(at),
            Kind::If if self.kind(at + 1) == Kind::OpenParen => {
                let close = self
                    .closer_from(at + 2, REACH - 1)
                    .filter(|&close| self.kind(close + 1) == Kind::OpenBrace && close < last)?;
                let error = foreign(
                    self.span(close + 1),
                    "the branches of an `if` follow `then` and `else`, without braces",
                );
                final_word(
                    error
                        .label(span, "the `if` is here")
                        .hint("write it as in `if c then a else b`"),
                )
            }
            Kind::Deriving if self.kind(at + 1) == Kind::Con && at + 2 == last => {
                self.bare_classes(at + 1)
            }
            Kind::VarSym | Kind::ConSym if is_on_failing_line && text.contains(DASHES) => {
                let meant = text.replace(DASHES, "-");
                let message = format!(
                    "{} has a typographic dash where a hyphen belongs",
                    quoted(text)
                );
                final_word(Diagnostic::error(TYPOGRAPHIC_DASH, span, message).fix(
                    format!("write {}", quoted(&meant)),
                    [Edit::new(span, meant.as_str())],
                ))
            }
            _ => None,
        }
    }

    fn starts_operand(&self, at: usize) -> bool {
        at > 0 && matches!(self.spelling(at - 1), "=" | "(" | "$")
    }

    /// `fun x -> …`
    fn keyword_lambda(&self, at: usize) -> Option<Habit> {
        let is_parameter =
            |index: usize| self.kind(index).is_variable() || self.kind(index) == Kind::Underscore;
        let sign = self.find_on_line(at, |index| !is_parameter(index))?;
        if !self.starts_operand(at) || sign == at + 1 || !matches!(self.spelling(sign), "->" | "=>")
        {
            return None;
        }
        let word = Span::new(self.span(at).start, self.span(at + 1).start);
        let error = foreign(
            self.span(at),
            &format!(
                "a lambda starts with `\\`, not {}",
                quoted(self.spelling(at))
            ),
        );
        final_word(error.fix(
            "write it as in `\\x -> …`",
            [Edit::new(word, "\\"), Edit::new(self.span(sign), "->")],
        ))
    }

    /// `x => …` or `(x, y) => …`, with the arrow at `at`.
    fn arrow_function(&self, at: usize) -> Option<Habit> {
        let (line, is_name) = (self.line_start(at), |index: usize| {
            self.kind(index).is_variable()
        });
        let first = match self.kind(at - 1) {
            Kind::CloseParen => (line..at - 1)
                .rfind(|&index| !is_name(index) && self.kind(index) != Kind::Comma)
                .filter(|&index| self.kind(index) == Kind::OpenParen)?,
            _ => Some(at - 1).filter(|&index| is_name(index))?,
        };
        let starts_type =
            |kind: Kind| kind == Kind::DoubleColon || kind.is_reserved() && kind != Kind::Let;
        if !self.starts_operand(first) || (line..at).any(|index| starts_type(self.kind(index))) {
            return None;
        }
        let names: Vec<&str> = (first..at)
            .filter(|&index| is_name(index))
            .map(|index| self.spelling(index))
            .collect();
        let lambda = format!(
            "\\{} ->",
            if names.is_empty() {
                "()".to_owned()
            } else {
                names.join(" ")
            }
        );
        let whole = self.span(first).to(self.span(at));
        let error = foreign(whole, "a lambda is written with `\\` and `->`, not `=>`");
        final_word(error.fix(
            format!("write {}", quoted(&lambda)),
            [Edit::new(whole, lambda.as_str())],
        ))
    }

    /// `name|…|]`, whose body has been lexed as code.
    fn unopened_quasi_quote(&self, at: usize) -> Option<Habit> {
        let rest = &self.text[self.span(at).end as usize + 1..];
        let length = rest[..rest.floor_char_boundary(100_000)]
            .find("|]")
            .filter(|_| self.extensions.contains(Extension::QuasiQuotes))?;
        let close = self.span(at).end + 1 + length as u32;
        let count = self.tokens[at + 1..self.tokens.len() - 1]
            .partition_point(|token| token.span.start < close + 2);
        let error = Diagnostic::error(
            UNOPENED_BRACKET,
            self.span(at),
            "a quasi-quotation starts with `[` right before its name",
        );
        repairable(
            error.label(Span::new(close, close + 2), "it ends here"),
            at + 1,
            Change::Delete(Some(count).filter(|&count| count > 0)?),
        )
    }

    /// `deriving Show, Eq`, with the first class at `first`.
    fn bare_classes(&self, first: usize) -> Option<Habit> {
        let continues =
            |&comma: &usize| (self.kind(comma), self.kind(comma + 1)) == (Kind::Comma, Kind::Con);
        let last = (first + 1..).step_by(2).take_while(continues).last()? + 1;
        if self.kind(last + 1) == Kind::CloseParen {
            return None;
        }
        let classes = self.span(first).to(self.span(last));
        let error = Diagnostic::error(
            DERIVING_NEEDS_PARENTHESES,
            classes,
            "several classes after `deriving` need parentheses",
        );
        final_word(error.fix("put them in parentheses", Edit::parentheses(classes)))
    }

    /// Whether the token at `at` is alone on its line, among the alternatives of a `case`.
    fn lacks_result(&self, at: usize) -> bool {
        let (token, next) = (self.tokens[at], self.tokens[at + 1]);
        let first = (at.saturating_sub(REACH).max(1)..=at).rfind(|&index| {
            self.kind(index - 1).opens_block() && self.tokens[index].column == token.column
        });
        token.starts_line
            && next.starts_line
            && next.column == token.column
            && first
                .is_some_and(|first| matches!(self.kind(first - 1), Kind::Of | Kind::LambdaCase))
    }
}
