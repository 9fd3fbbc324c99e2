//! What indentation and spacing say about which brackets belong together.

use super::Recovery;
use crate::syntax::lexer::{Kind, Token};

struct Open {
    token: Token,
    /// The column where its line starts.
    indentation: u32,
    is_spaced: bool,
    lines: u32,
    tokens: u32,
    oddness: i32,
}

impl Recovery<'_> {
    /// How unlike tidy code the brackets of these tokens are laid out.
    pub(super) fn oddness(&self, tokens: &[Token]) -> i32 {
        let is_written = |token: &Token| token.span.start < token.span.end;
        let (mut open, mut total, mut indentation): (Vec<Open>, i32, u32) = (Vec::new(), 0, 1);
        for token in tokens {
            if token.starts_line {
                indentation = token.column;
                if let Some(bracket) = open.last_mut() {
                    bracket.lines += 1;
                    bracket.oddness = bracket.oddness.max(line_oddness(bracket, token));
                }
            }
            if token.kind.is_closer()
                && let Some(bracket) = open.pop()
            {
                let is_spaced = token.starts_line || self.spaces_before(token.span.start) > 0;
                let both_written = is_written(&bracket.token) && is_written(token);
                let is_plain = matches!(token.kind, Kind::CloseParen | Kind::CloseBracket);
                total += bracket.oddness;
                total += if both_written && is_plain && bracket.is_spaced != is_spaced {
                    5
                } else {
                    0
                };
                total += if bracket.lines > 0 && !bracket.is_spaced {
                    6
                } else {
                    0
                };
                total += if !both_written && bracket.tokens <= 1 && token.kind == Kind::CloseParen {
                    4
                } else {
                    0
                };
            }
            if let Some(bracket) = open.last_mut() {
                bracket.tokens += 1;
            }
            if token.kind.closer().is_some() {
                let is_spaced = !is_written(token)
                    || self.text[token.span.end as usize..].starts_with(char::is_whitespace);
                // An opening bracket rarely touches the word before it.
                let before = self.text[..token.span.start as usize].chars().next_back();
                total += if is_written(token)
                    && before.is_some_and(|c| !c.is_whitespace() && !"([@\\!~'".contains(c))
                {
                    7
                } else {
                    0
                };
                open.push(Open {
                    token: *token,
                    indentation,
                    is_spaced,
                    lines: 0,
                    tokens: 0,
                    oddness: 0,
                });
            }
        }
        total
    }
}

/// How odd it is for a line inside a bracket to start with `first`.
fn line_oddness(bracket: &Open, first: &Token) -> i32 {
    let leads = first.kind == Kind::Comma || first.kind.is_closer();
    match first.column {
        column if leads && column == bracket.token.column => 0,
        column if first.kind.is_closer() && column == bracket.indentation => 2,
        column if column <= bracket.indentation => 14,
        _ if leads => 6,
        column if column <= bracket.token.column => 3,
        _ => 0,
    }
}
