//! The tokens and comments of a module, by their places.

use super::{SourceText, TokenKind, overlapping};
use crate::source::Span;
use crate::syntax::ast::{Comment, Text};
use crate::syntax::lexer;

/// One word of the program as the parser saw it. A text that does not parse has them too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Token {
    /// For a token from a macro or a header, this is the macro's use or the `#include`.
    pub(crate) span: Span,
    pub(crate) kind: TokenKind,
    /// From 1, with tab stops, as layout counts it.
    pub(crate) column: u32,
    /// Whether no other token stands before it on its line.
    pub(crate) starts_line: bool,
    /// Whether the user typed it at `span`, so that an edit to it makes sense.
    pub(crate) is_typed: bool,
    spelling: Text,
}

/// The tokens of one line. There is at least one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CodeLine<'a> {
    pub(crate) tokens: &'a [Token],
}

impl<'a> CodeLine<'a> {
    pub(crate) fn first(self) -> &'a Token {
        &self.tokens[0]
    }

    pub(crate) fn last(self) -> &'a Token {
        &self.tokens[self.tokens.len() - 1]
    }

    /// From the first token to the last: without indentation, and without a comment at the end.
    pub(crate) fn span(self) -> Span {
        self.first().span.to(self.last().span)
    }

    /// The column of the first token.
    pub(crate) fn column(self) -> u32 {
        self.first().column
    }
}

impl<'a> SourceText<'a> {
    /// Every token, in order. Comments and the braces of layout are not among them.
    pub(crate) fn tokens(self) -> &'a [Token] {
        self.parsed.record.tokens.get_or_init(|| self.locate())
    }

    /// Lexes what the parser read once more. The last token is the end of the text.
    pub(super) fn lex(self) -> Vec<lexer::Token> {
        let module = self.module();
        let text = &module.text[..self.parsed.record.lexed_length];
        lexer::lex(text, 0, module.extensions).tokens
    }

    fn locate(self) -> Vec<Token> {
        let map = self.parsed.record.map.as_ref();
        let located = |token: &lexer::Token| Token {
            span: map.map_or(token.span, |map| map.span(token.span)),
            kind: token.kind,
            column: token.column,
            starts_line: token.starts_line,
            is_typed: map.is_none_or(|map| map.is_verbatim(token.span)),
            spelling: Text(token.span),
        };
        let lexed = self.lex();
        lexed[..lexed.len() - 1].iter().map(located).collect()
    }

    /// How a token is spelled, after any macro has been expanded.
    pub(crate) fn spelling(self, token: &Token) -> &'a str {
        self.module().text(token.spelling)
    }

    /// The tokens that overlap `span`.
    pub(crate) fn tokens_in(self, span: Span) -> &'a [Token] {
        overlapping(self.tokens(), span, |token| token.span)
    }

    /// The token that holds the character at `offset`.
    pub(crate) fn token_at(self, offset: u32) -> Option<&'a Token> {
        self.tokens_in(Span::new(offset, offset.saturating_add(1)))
            .first()
    }

    /// The last token that ends at or before `offset`.
    pub(crate) fn token_before(self, offset: u32) -> Option<&'a Token> {
        let tokens = self.tokens();
        tokens[..tokens.partition_point(|token| token.span.end <= offset)].last()
    }

    /// The first token that starts at or after `offset`.
    pub(crate) fn token_after(self, offset: u32) -> Option<&'a Token> {
        self.tokens().get(self.count_before(offset))
    }

    /// How many tokens start before `offset`, which is the index of the next.
    pub(crate) fn count_before(self, offset: u32) -> usize {
        self.tokens()
            .partition_point(|token| token.span.start < offset)
    }

    /// How many tokens lie between two offsets, in either order. No comment changes this distance.
    pub(crate) fn tokens_between(self, one: u32, other: u32) -> usize {
        self.count_before(one).abs_diff(self.count_before(other))
    }

    /// Whether no token of `span` but the first starts a line.
    pub(crate) fn is_one_code_line(self, span: Span) -> bool {
        let mut later = self.tokens_in(span).iter().skip(1);
        !later.any(|token| token.starts_line)
    }

    /// The whole lines of code that overlap `span`. Blank lines and lines of comment are left out.
    pub(crate) fn code_lines(self, span: Span) -> impl Iterator<Item = CodeLine<'a>> {
        let lines = Span::new(self.lines.start(span.start), self.lines.end(span.end));
        self.tokens_in(lines)
            .chunk_by(|_, next| !next.starts_line)
            .map(|tokens| CodeLine { tokens })
    }

    /// The comments that overlap `span`, with the pragmas that are not part of the grammar.
    pub(crate) fn comments_in(self, span: Span) -> &'a [Comment] {
        overlapping(&self.module().comments, span, |comment| comment.span)
    }

    /// Whether `span` holds just what the parser read there: no macro, directive or other branch.
    pub(crate) fn is_plain(self, span: Span) -> bool {
        !self.unread().interrupts(span)
    }
}
