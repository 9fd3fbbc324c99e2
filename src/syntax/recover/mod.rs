//! Finds the cause of each syntax error, and sets aside the top-level declarations that have one.

use super::build::Broken;
use super::driver::Machine;
use super::extensions::Extensions;
use super::lexer::{Kind, Token};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax::UNEXPECTED_TOKEN;
use crate::diagnostic::words::quoted;

pub(super) struct Recovered {
    pub(super) tokens: Vec<Token>,
    pub(super) broken: Vec<Broken>,
    pub(super) omitted: usize,
    pub(super) refused: bool,
}

pub(super) fn recover(text: &str, tokens: &[Token], extensions: Extensions, errors: &mut Vec<Diagnostic>) -> Recovered {
    let mut recovered = Recovered { tokens: tokens.to_vec(), broken: Vec::new(), omitted: 0, refused: false };
    if let Err(failure) = Machine::new(&tokens[0], extensions).run(tokens, &mut ()) {
        if tokens[failure].kind != Kind::Invalid {
            errors.push(refusal(text, &tokens[failure]));
        }
        recovered.tokens = vec![Token::made_up(Kind::End, 0)];
        recovered.refused = true;
    }
    recovered
}

pub(super) fn refusal(text: &str, token: &Token) -> Diagnostic {
    Diagnostic::error(UNEXPECTED_TOKEN, token.span, format!("unexpected {}", quoted(&text[token.span.range()])))
}
