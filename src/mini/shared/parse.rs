//! Runs a language's LALRPOP parser, and words its errors.

use super::limits::{self, DEPTH};
use super::{Definition, Fault, Id, Tokens, Tree, lex, number};
use crate::diagnostic::codes::syntax as codes;
use crate::diagnostic::{Diagnostic, words};
use crate::source::Span;
use lalrpop_util::ParseError;
use num_bigint::BigInt;
use std::rc::Rc;

/// The result of a parser, or of an action that can fail.
pub(crate) type Parsed<T, Token> = Result<T, ParseError<u32, Token, Fault>>;

/// What the actions of a grammar call. Each takes the offsets where its text starts and ends.
pub(crate) struct Builder<'a, N> {
    pub(crate) text: &'a str,
    pub(crate) tree: &'a mut Tree<N>,
}

impl<N: Definition> Builder<'_, N> {
    pub(crate) fn add(&mut self, start: u32, node: N, end: u32) -> Id {
        self.tree.add(node, Span::new(start, end))
    }

    /// Widens a node to cover its parentheses.
    pub(crate) fn group(&mut self, start: u32, id: Id, end: u32) -> Id {
        self.tree.set_span(id, Span::new(start, end));
        id
    }

    pub(crate) fn word(&mut self, start: u32, node: impl FnOnce(Rc<str>) -> N, end: u32) -> Id {
        self.add(
            start,
            node(self.text[Span::new(start, end).range()].into()),
            end,
        )
    }

    pub(crate) fn number(
        &mut self,
        start: u32,
        node: fn(Rc<BigInt>) -> N,
        end: u32,
    ) -> Parsed<Id, N::Token> {
        let span = Span::new(start, end);
        Ok(self.add(
            start,
            node(number::literal(&self.text[span.range()], span)?.into()),
            end,
        ))
    }
}

/// Parses `text` from the offset `start` on, into `tree`.
pub(super) fn program<N: Definition>(
    text: &str,
    start: usize,
    tree: &mut Tree<N>,
    state: &N::State,
) -> Result<Id, Fault> {
    let tokens = || N::classify(lex::tokens::<N>(text, start), text, state);
    let (span, expected) = match N::parse(&mut Builder { text, tree }, tokens()) {
        Ok(root) => return within_limit(tree, root),
        Err(ParseError::User { error }) => return Err(error),
        Err(ParseError::UnrecognizedToken { token, expected }) => {
            (Span::new(token.0, token.2), expected)
        }
        Err(ParseError::ExtraToken { token }) => (Span::new(token.0, token.2), Vec::new()),
        Err(ParseError::UnrecognizedEof { location, expected }) => {
            (Span::at(location.max(start as u32)), expected)
        }
        Err(ParseError::InvalidToken { location }) => (Span::at(location), Vec::new()),
    };
    let mut before = tokens();
    before.retain(|token| token.as_ref().is_ok_and(|token| token.2 <= span.start));
    Err(unexpected::<N>(text, before, span, &expected).into())
}

fn within_limit<N: Definition>(tree: &Tree<N>, root: Id) -> Result<Id, Fault> {
    match tree.walk(root).find(|&(_, depth)| depth > DEPTH) {
        Some((id, _)) => Err(limits::exceeded(
            tree.span(id),
            format!("this is nested deeper than the limit of {DEPTH} levels"),
        )),
        None => Ok(root),
    }
}

/// The error for the token at `span`, which is empty at the end of input.
fn unexpected<N: Definition>(
    text: &str,
    before: Tokens<N::Token>,
    span: Span,
    terminals: &[String],
) -> Diagnostic {
    let found = Some(&text[span.range()]).filter(|found| !found.is_empty());
    let closes = terminals.iter().any(|terminal| terminal == "\")\"");
    if let Some(open) = innermost_open(text, &before).filter(|_| closes && found.is_none()) {
        return Diagnostic::error(codes::UNCLOSED_BRACKET, open, "this `(` is never closed")
            .caption("opened here")
            .label(span, "the input ends here");
    }
    let mut expected = in_words::<N>(terminals);
    // LALRPOP lists only tokens, so ask it whether the program could have ended here.
    if N::parse(
        &mut Builder {
            text,
            tree: &mut Tree::default(),
        },
        before,
    )
    .is_ok()
    {
        expected.push(words::END_OF_INPUT.to_owned());
    }
    Diagnostic::error(
        codes::UNEXPECTED_TOKEN,
        span,
        words::unexpected(found, &expected),
    )
}

fn innermost_open<T>(text: &str, tokens: &Tokens<T>) -> Option<Span> {
    let mut open = Vec::new();
    for span in tokens
        .iter()
        .flatten()
        .map(|token| Span::new(token.0, token.2))
    {
        match &text[span.range()] {
            "(" => open.push(span),
            ")" => _ = open.pop(),
            _ => {}
        }
    }
    open.pop()
}

/// A grammar quotes the terminals that stand for themselves, and names each class of tokens with a bare word.
fn in_words<N: Definition>(terminals: &[String]) -> Vec<String> {
    let starts_expression = terminals.iter().any(|terminal| terminal == "\"(\"");
    let mut phrases = Vec::new();
    for terminal in terminals {
        let name = terminal.trim_matches('"').replace("\\\\", "\\");
        let phrase = match terminal.as_str() {
            _ if starts_expression && N::EXPRESSION.contains(&name.as_str()) => {
                "an expression".to_owned()
            }
            "infix" | "postfix" | "declared" => "an operator".to_owned(),
            "level" => "a level from 0 to 9".to_owned(),
            _ if terminal.starts_with('"') => words::quoted(&name),
            _ => format!("a {name}"),
        };
        if !phrases.contains(&phrase) {
            phrases.push(phrase);
        }
    }
    phrases
}
