//! The tokens of a text, as `offside lex` shows them.

use super::driver::Machine;
use super::lexer::{self, Detail, Kind, Token};
use super::options::Options;
use super::parse::move_diagnostic;
use super::preprocess::prepare;
use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// A token or comment.
pub(crate) struct Lexeme {
    pub(crate) class: &'static str,
    pub(crate) text: String,
    pub(crate) span: Span,
    /// Whether layout put it there.
    pub(crate) inserted: bool,
}

/// Lists the tokens and comments of `source`. With `layout`, the braces and semicolons that it inserts are among
/// them, as far as the text parses, and syntax errors are reported too.
pub(crate) fn lex(source: &str, options: &Options, layout: bool) -> (Vec<Lexeme>, Vec<Diagnostic>) {
    let prepared = prepare(source, options);
    let text = if prepared.refused { "" } else { &*prepared.text };
    let lexed = lexer::lex(text, 0, prepared.extensions);
    let mut tokens = lexed.tokens;
    if layout {
        let mut laid_out = Vec::new();
        let failure = Machine::new(&tokens[0], prepared.extensions).run(&tokens, &mut laid_out).err();
        laid_out.extend(failure.map_or(&[][..], |failure| &tokens[failure..]));
        tokens = laid_out;
    }
    let written =
        |class: &'static str, span: Span| Lexeme { class, text: text[span.range()].to_owned(), span, inserted: false };
    let lexeme = |token: &Token| match token.kind {
        _ if token.span.start < token.span.end => Some(written(class(token), token.span)),
        Kind::OpenBrace | Kind::CloseBrace | Kind::Semicolon | Kind::OrSemicolon => Some(Lexeme {
            class: class(token),
            text: token.kind.spelling()?.to_owned(),
            span: token.span,
            inserted: true,
        }),
        _ => None,
    };
    let mut lexemes: Vec<Lexeme> = tokens.iter().filter_map(lexeme).collect();
    lexemes.extend(lexed.comments.iter().map(|comment| written("comment", comment.span)));
    lexemes.sort_by_key(|lexeme| lexeme.span.start);

    let mut diagnostics = lexed.errors.kept;
    if let Some(map) = &prepared.map {
        lexemes.iter_mut().for_each(|lexeme| lexeme.span = map.span(lexeme.span));
        diagnostics.iter_mut().for_each(|diagnostic| move_diagnostic(diagnostic, map));
    }
    diagnostics.extend(prepared.diagnostics);
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    (lexemes, if layout { super::parse_program_with(source, options).diagnostics } else { diagnostics })
}

fn class(token: &Token) -> &'static str {
    match token.kind {
        Kind::Con => "constructor",
        Kind::Integer => "integer",
        Kind::String => "string",
        Kind::Literal => match token.detail {
            Detail::Char | Detail::UnboxedChar => "character",
            Detail::UnboxedInteger => "integer",
            _ => "float",
        },
        Kind::ImplicitParameter => "parameter",
        Kind::Label => "label",
        Kind::QuasiQuote => "quasi-quote",
        Kind::Invalid => "invalid",
        kind if kind.is_variable() => "variable",
        kind if kind.is_reserved() || kind == Kind::LambdaCases => "keyword",
        kind if kind.is_operator() => "operator",
        kind if (Kind::InlinePragma..=Kind::ClosePragma).contains(&kind) => "pragma",
        _ => "punctuation",
    }
}
