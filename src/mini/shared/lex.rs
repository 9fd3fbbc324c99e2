//! Runs a language's logos lexer, and words its mistakes.

use super::limits::{self, SOURCE_SIZE};
use super::{Definition, Fault};
use crate::diagnostic::codes::syntax as codes;
use crate::diagnostic::{Diagnostic, words};
use crate::source::Span;
use logos::Logos;

/// Tokens between their offsets, as LALRPOP takes them. A mistake is the last item, so that an earlier syntax error is
/// still found first.
pub(crate) type Tokens<T> = Vec<Result<(u32, T, u32), Fault>>;

/// Why some text is no token.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Mistake {
    #[default]
    Character,
    UnclosedString,
    UnclosedComment,
}

/// The tokens of `text` from the offset `start` on.
pub(super) fn tokens<N: Definition>(text: &str, start: usize) -> Tokens<N::Token> {
    if text.len() - start > SOURCE_SIZE {
        let message = format!(
            "this program is larger than the limit of {} MiB",
            SOURCE_SIZE >> 20
        );
        return vec![Err(limits::exceeded(Span::of(start..start), message))];
    }
    let mut lexer = N::Token::lexer(text);
    lexer.bump(
        start
            + if text[start..].starts_with('\u{feff}') {
                '\u{feff}'.len_utf8()
            } else {
                0
            },
    );
    let mut tokens = Vec::new();
    for (token, range) in lexer.spanned() {
        let item = token.map(|token| (range.start as u32, token, range.end as u32));
        tokens.push(item.map_err(|mistake| describe(mistake, text, range.start)));
        if token.is_err() {
            break;
        }
    }
    tokens
}

fn describe(mistake: Mistake, text: &str, at: usize) -> Fault {
    let span = |length: usize| Span::of(at..at + length);
    Box::new(match mistake {
        Mistake::Character => {
            let character = &text[at..text.ceil_char_boundary(at + 1)];
            let message = format!("unexpected character {}", words::quoted(character));
            Diagnostic::error(codes::UNEXPECTED_CHARACTER, span(character.len()), message)
        }
        Mistake::UnclosedString => Diagnostic::error(
            codes::UNCLOSED_STRING,
            span(1),
            "this string is never closed",
        )
        .caption("opened here"),
        Mistake::UnclosedComment => Diagnostic::error(
            codes::UNCLOSED_COMMENT,
            span(2),
            "this comment is never closed",
        )
        .caption("opened here"),
    })
}
