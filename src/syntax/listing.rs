//! The tokens of a text, as `offside lex` shows them.

use super::driver::Machine;
use super::lexer::{self, Detail, Kind};
use super::options::Options;
use super::parse::move_diagnostic;
use super::preprocess::prepare;
use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// A token or comment.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// `variable`, `constructor`, `operator`, `keyword`, `punctuation`, `integer`, `float`, `character`, `string`,
    /// `parameter`, `label`, `quasi-quote`, `pragma`, `comment` or `invalid`.
    pub class: &'static str,
    /// Its spelling, after any macro has been expanded.
    pub text: String,
    /// Where it stands.
    pub span: Span,
    /// Whether layout put it there.
    pub(crate) inserted: bool,
}

/// The tokens and comments of a text, in order.
///
/// ```
/// let tokens = offside::tokens("x = 1 -- one", &offside::Options::default());
/// let classes: Vec<&str> = tokens.iter().map(|token| token.class).collect();
/// assert_eq!(classes, ["variable", "punctuation", "integer", "comment"]);
/// ```
pub fn tokens(source: &str, options: &Options) -> Vec<Token> {
    lex(source, options, false).0
}

/// Lists the tokens and comments of `source`. With `layout`, the braces and semicolons that it inserts are among
/// them, as far as the text parses, and syntax errors are reported too.
pub(crate) fn lex(source: &str, options: &Options, layout: bool) -> (Vec<Token>, Vec<Diagnostic>) {
    let prepared = prepare(source, options);
    let text = if prepared.refused {
        ""
    } else {
        &*prepared.text
    };
    let lexed = lexer::lex(text, 0, prepared.extensions);
    let mut tokens = lexed.tokens;
    if layout {
        let mut laid_out = Vec::new();
        let failure = Machine::new(&tokens[0], prepared.extensions)
            .run(&tokens, &mut laid_out)
            .err();
        laid_out.extend(failure.map_or(&[][..], |failure| &tokens[failure..]));
        tokens = laid_out;
    }
    let written = |class: &'static str, span: Span| Token {
        class,
        text: text[span.range()].to_owned(),
        span,
        inserted: false,
    };
    let lexeme = |token: &lexer::Token| match token.kind {
        _ if token.span.start < token.span.end => Some(written(class(token), token.span)),
        Kind::OpenBrace | Kind::CloseBrace | Kind::Semicolon | Kind::OrSemicolon => Some(Token {
            class: class(token),
            text: token.kind.spelling()?.to_owned(),
            span: token.span,
            inserted: true,
        }),
        _ => None,
    };
    let mut lexemes: Vec<Token> = tokens.iter().filter_map(lexeme).collect();
    lexemes.extend(
        lexed
            .comments
            .iter()
            .map(|comment| written("comment", comment.span)),
    );
    lexemes.sort_by_key(|lexeme| lexeme.span.start);

    let mut diagnostics = lexed.errors.kept;
    if let Some(map) = &prepared.map {
        lexemes
            .iter_mut()
            .for_each(|lexeme| lexeme.span = map.span(lexeme.span));
        diagnostics
            .iter_mut()
            .for_each(|diagnostic| move_diagnostic(diagnostic, map));
    }
    diagnostics.extend(prepared.diagnostics);
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    (
        lexemes,
        if layout {
            super::parse_program_with(source, options).diagnostics
        } else {
            diagnostics
        },
    )
}

fn class(token: &lexer::Token) -> &'static str {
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
