//! Says in words what could have come next, and what was being read.

use super::{Recovery, WINDOW};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax::{MISPLACED_WHERE, UNEXPECTED_END, UNEXPECTED_TOKEN};
use crate::diagnostic::words::{self, one_of, quoted};
use crate::source::Span;
use crate::syntax::driver::Machine;
use crate::syntax::lexer::{Kind, Token};

/// Tokens worth naming, since each ends a part of some construct.
const LANDMARKS: [Kind; 19] = {
    use Kind::*;
    [
        Then,
        Else,
        Of,
        In,
        Equals,
        Arrow,
        LeftArrow,
        Comma,
        CloseParen,
        CloseBracket,
        CloseUnboxed,
        CloseQuote,
        CloseTypedQuote,
        CloseBanana,
        ClosePragma,
        Backtick,
        DoubleColon,
        Where,
        OpenParen,
    ]
};

impl Recovery<'_> {
    /// The error for a refused token when no repair explains it. `machine` is the state before that token.
    pub(super) fn unexpected(
        &self,
        machine: Option<&Machine>,
        start: usize,
        failure: usize,
    ) -> Diagnostic {
        let token = self.tokens[failure];
        let ends_early = failure > start
            && token.starts_line
            && (self.is_boundary(&token)
                || machine.is_some_and(|machine| !machine.can_reach(&token)));
        let probe = if ends_early {
            Token {
                starts_line: false,
                column: u32::MAX / 2,
                ..token
            }
        } else {
            token
        };
        let expected = machine
            .map(|machine| self.expected(machine, probe, start, failure))
            .unwrap_or_default();
        let reading = self.being_read(start, failure);
        let error = if ends_early {
            let what = reading.map_or("declaration", |(_, what)| what);
            let wanted = if expected.is_empty() {
                String::new()
            } else {
                format!(": expected {}", one_of(&expected))
            };
            let error = Diagnostic::error(
                UNEXPECTED_END,
                Span::at(self.span(failure - 1).end),
                format!("this {what} ends too soon{wanted}"),
            );
            if token.kind == Kind::End {
                error
            } else {
                error.label(token.span, "this is not indented enough to continue it")
            }
        } else if token.kind == Kind::Where
            && (start..failure)
                .take(WINDOW)
                .any(|index| self.kind(index) == Kind::Equals)
        {
            return self.misplaced_where(start, failure);
        } else {
            Diagnostic::error(
                UNEXPECTED_TOKEN,
                token.span,
                words::unexpected(Some(self.spelling(failure)), &expected),
            )
        };
        match reading {
            Some((index, what)) => error.label(self.span(index), format!("the {what} starts here")),
            None => error,
        }
    }

    fn misplaced_where(&self, start: usize, at: usize) -> Diagnostic {
        let lambda = (self.line_start(at.saturating_sub(1)).max(start)..at)
            .rfind(|&index| self.kind(index) == Kind::Backslash);
        let error = |message: &str| Diagnostic::error(MISPLACED_WHERE, self.span(at), message);
        match lambda {
            Some(lambda) => error("a lambda cannot have a `where`")
                .label(self.span(lambda), "the lambda starts here")
                .hint("use `let … in` inside the lambda"),
            None => error(
                "`where` cannot stand here: it follows a whole equation or alternative, once",
            )
            .hint("move it to the end of the definition, or use `let … in` inside an expression"),
        }
    }

    fn expected(
        &self,
        machine: &Machine,
        probe: Token,
        start: usize,
        failure: usize,
    ) -> Vec<String> {
        let accepts = |kind: Kind| machine.clone().feed(&Token { kind, ..probe }, &mut ());
        let previous = if failure > start {
            self.kind(failure - 1)
        } else {
            Kind::Semicolon
        };
        let starts_item = probe.starts_line
            && machine.columns().any(|column| column == probe.column)
            || previous.opens_block();
        // After a whole operand nearly anything can follow, and only what would end it is worth saying.
        let is_complete = !starts_item
            && accepts(Kind::Backtick)
            && previous != Kind::OpenParen
            && previous != Kind::Comma
            && previous != Kind::OpenBracket;
        let phrase = match () {
            _ if is_complete => None,
            _ if accepts(Kind::Infix) => Some("a declaration"),
            _ if starts_item && accepts(Kind::Rec) => Some("a statement"),
            _ if accepts(Kind::Let) => Some("an expression"),
            _ if accepts(Kind::UnpackPragma) => Some("a type"),
            _ if accepts(Kind::Bang) => Some("a pattern"),
            _ if matches!(
                previous,
                Kind::Import | Kind::Module | Kind::As | Kind::ImportWord
            ) =>
            {
                Some("a module name")
            }
            _ if accepts(Kind::Var) => Some("a name"),
            _ if accepts(Kind::Con) => Some("a name that starts with a capital letter"),
            _ if accepts(Kind::String) => Some("a string"),
            _ => None,
        };
        if let Some(phrase) =
            phrase.filter(|phrase| !phrase.starts_with("a name") || previous != Kind::Con)
        {
            return vec![phrase.to_owned()];
        }
        let is_optional = |kind: Kind| {
            is_complete
                && matches!(
                    kind,
                    Kind::Backtick | Kind::DoubleColon | Kind::OpenParen | Kind::Where
                )
        };
        let landmarks = LANDMARKS
            .into_iter()
            .filter(|&kind| !is_optional(kind) && accepts(kind));
        let mut expected: Vec<String> = landmarks.filter_map(Kind::spelling).map(quoted).collect();
        let in_brackets = expected
            .iter()
            .any(|word| matches!(word.as_str(), "`)`" | "`]`"));
        expected.retain(|word| !(in_brackets && word == "`->`"));
        if machine.can_end() {
            expected = vec!["the end of the declaration".to_owned()];
        }
        expected.truncate(4);
        expected
    }

    /// The first token of the innermost construct that is unfinished before `failure`, and what to call it.
    fn being_read(&self, start: usize, failure: usize) -> Option<(usize, &'static str)> {
        let tokens = &self.tokens[failure.saturating_sub(WINDOW).max(start)..failure];
        if let Some(position) = unfinished(tokens, |_| true) {
            let what = match tokens[position].kind {
                Kind::If => "`if`",
                Kind::Case => "`case`",
                Kind::Backslash => "lambda",
                Kind::OpenBracket => "list",
                Kind::OpenBrace => "record",
                Kind::OpenParen | Kind::OpenUnboxed | Kind::OpenBanana => "part in parentheses",
                kind if kind.closer() == Some(Kind::ClosePragma) => "pragma",
                _ => "quotation",
            };
            return Some((failure - tokens.len() + position, what));
        }
        let sign = (start..failure)
            .take(200)
            .map(|index| self.kind(index))
            .find(|kind| matches!(kind, Kind::Equals | Kind::DoubleColon | Kind::Bar));
        let what = match (self.kind(start), sign) {
            (Kind::Module, _) => "module header",
            (Kind::Import, _) => "import",
            (Kind::Data | Kind::Newtype | Kind::Type, _) => "type declaration",
            (Kind::Class, _) => "class",
            (Kind::Instance, _) => "instance",
            (_, Some(Kind::DoubleColon)) => "type signature",
            (_, Some(_)) => "definition",
            _ => "declaration",
        };
        (failure > start).then_some((start, what))
    }
}

/// The position of the last bracket, `if`, `case` or lambda that is `wanted` and still lacks a part.
pub(super) fn unfinished(tokens: &[Token], wanted: impl Fn(Kind) -> bool) -> Option<usize> {
    let mut open: Vec<(usize, Kind)> = Vec::new();
    for (position, token) in tokens.iter().enumerate() {
        let next = tokens.get(position + 1).map(|token| token.kind);
        let awaited = match token.kind {
            Kind::If if next != Some(Kind::Bar) => Some(Kind::Else),
            Kind::Case => Some(Kind::Of),
            Kind::Backslash if !matches!(next, Some(Kind::LambdaCase | Kind::LambdaCases)) => {
                Some(Kind::Arrow)
            }
            kind => kind.closer(),
        };
        if let Some(awaited) = awaited {
            open.push((position, awaited));
        } else if token.kind.is_closer() {
            while open.pop().is_some_and(|(_, awaited)| !awaited.is_closer()) {}
        } else {
            open.pop_if(|(_, awaited)| *awaited == token.kind);
        }
    }
    open.iter()
        .rev()
        .map(|&(position, _)| position)
        .find(|&position| wanted(tokens[position].kind))
}
