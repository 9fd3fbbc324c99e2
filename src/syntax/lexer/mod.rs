//! From text to tokens. logos finds each lexeme, and its neighbours and the extensions then decide what it means.

mod chars;
mod comments;
mod kind;
mod numbers;
mod raw;
mod strays;
mod strings;
mod symbols;
mod token;
mod words;

pub(super) use chars::{is_in_name, is_symbol};
pub(crate) use kind::Kind;
pub(crate) use token::{Detail, Token};

use super::ast::{Comment, CommentKind};
use super::extensions::{Extension, Extensions};
use crate::diagnostic::{Diagnostic, Errors};
use crate::source::Span;
use logos::Logos;
use raw::Raw;

/// All that the lexer found.
#[derive(Default)]
pub(crate) struct Lexed {
    /// Ends with [`Kind::End`].
    pub(crate) tokens: Vec<Token>,
    pub(crate) comments: Vec<Comment>,
    pub(crate) errors: Errors,
}

/// Lexes `text` from `start`, which must begin a line.
pub(crate) fn lex(text: &str, start: usize, extensions: Extensions) -> Lexed {
    let start = if start == 0 && text.starts_with('\u{feff}') {
        3
    } else {
        start
    };
    let mut lexer = Lexer {
        text,
        extensions,
        start,
        end: start,
        origin: (start as u32).wrapping_sub(1),
        starts_line: true,
        detail: Detail::None,
        in_pragma: false,
        found: Lexed {
            tokens: Vec::with_capacity((text.len() - start) / 4 + 8),
            ..Lexed::default()
        },
    };
    lexer.run();
    lexer.found
}

struct Lexer<'a> {
    text: &'a str,
    extensions: Extensions,
    /// The current lexeme. A handler may move its end on.
    start: usize,
    end: usize,
    /// A column is an offset less this, which tabs and multi-byte characters shift.
    origin: u32,
    starts_line: bool,
    detail: Detail,
    in_pragma: bool,
    found: Lexed,
}

impl<'a> Lexer<'a> {
    fn run(&mut self) {
        let mut raw = Raw::lexer(self.text.as_bytes());
        raw.bump(self.start);
        while let Some(lexeme) = raw.next() {
            let span = raw.span();
            (self.start, self.end) = (span.start, span.end);
            let column = (span.start as u32).wrapping_sub(self.origin);
            let kind = match lexeme {
                Ok(Raw::Newline) => {
                    self.starts_line = true;
                    self.origin = span.start as u32;
                    continue;
                }
                Ok(Raw::Lower) => Some(self.lower_word()),
                Ok(Raw::Upper) => Some(self.upper_word()),
                Ok(Raw::Symbol) => self.symbol(),
                Ok(Raw::OpenParen) => Some(self.open_paren()),
                Ok(Raw::CloseParen) => Some(Kind::CloseParen),
                Ok(Raw::OpenBracket) => Some(self.open_bracket()),
                Ok(Raw::CloseBracket) => Some(Kind::CloseBracket),
                Ok(Raw::OpenBrace) => Some(Kind::OpenBrace),
                Ok(Raw::CloseBrace) => Some(Kind::CloseBrace),
                Ok(Raw::Comma) => Some(Kind::Comma),
                Ok(Raw::Semicolon) => Some(Kind::semicolon(self.extensions)),
                Ok(Raw::Backtick) => Some(Kind::Backtick),
                Ok(Raw::Quote) => Some(self.tick()),
                Ok(Raw::DoubleQuote) => Some(self.string()),
                Ok(Raw::OpenComment) => self.block_comment(),
                Ok(Raw::OpenPragma) => self.pragma(),
                Ok(Raw::Space) => self.count_columns(None),
                Ok(number) => Some(self.number(number)),
                Err(()) => self.other_character(),
            };
            // Taking the usual one space here needs no branch, where skipping it in logos needs several.
            raw.bump(self.end - span.end + usize::from(self.byte(self.end) == b' '));
            if let Some(kind) = kind {
                let (starts_line, detail) = (self.starts_line, self.detail);
                self.found.tokens.push(Token {
                    span: self.span(),
                    column,
                    kind,
                    starts_line,
                    detail,
                });
                (self.starts_line, self.detail) = (false, Detail::None);
            }
        }
        let end = self
            .found
            .tokens
            .last()
            .map_or(self.text.len() as u32, |last| last.span.end);
        self.found.tokens.push(Token::end(end));
    }

    #[inline]
    fn span(&self) -> Span {
        Span::of(self.start..self.end)
    }

    #[inline]
    fn lexeme(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.start..self.end]
    }

    /// The text after the current lexeme.
    fn rest(&self) -> &'a str {
        &self.text[self.end..]
    }

    /// The byte at an offset, or 0 past the end.
    #[inline]
    fn byte(&self, offset: usize) -> u8 {
        self.text.as_bytes().get(offset).copied().unwrap_or(0)
    }

    #[inline]
    fn has(&self, extension: Extension) -> bool {
        self.extensions.contains(extension)
    }

    /// Extends the lexeme over `text` if that comes next.
    fn take(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        self.end += if found { text.len() } else { 0 };
        found
    }

    #[inline]
    fn take_while(&mut self, wanted: impl Fn(char) -> bool) {
        while self.byte(self.end).is_ascii()
            && wanted(char::from(self.byte(self.end)))
            && self.end < self.text.len()
        {
            self.end += 1;
        }
        if !self.byte(self.end).is_ascii() {
            self.end = self.text.len() - self.rest().trim_start_matches(wanted).len();
        }
    }

    fn previous(&self) -> Kind {
        self.found
            .tokens
            .last()
            .map_or(Kind::End, |token| token.kind)
    }

    /// Keeps columns right after a lexeme that may hold tabs, line ends or multi-byte characters, and passes `result`
    /// on. It must run once for such a lexeme, after its end is settled.
    fn count_columns<T>(&mut self, result: T) -> T {
        let mut from = self.start;
        if let Some(newline) = memchr::memrchr(b'\n', self.lexeme()) {
            from += newline + 1;
            self.origin = from as u32 - 1;
        }
        for offset in from..self.end {
            match self.byte(offset) {
                b'\t' => {
                    self.origin = self.origin.wrapping_sub(
                        7 - (offset as u32).wrapping_sub(self.origin).wrapping_sub(1) % 8,
                    )
                }
                0x80..0xC0 => self.origin = self.origin.wrapping_add(1),
                _ => {}
            }
        }
        result
    }

    fn comment(&mut self, kind: CommentKind) -> Option<Kind> {
        self.found.comments.push(Comment {
            span: self.span(),
            kind,
            text: super::ast::Text(self.span()),
        });
        None
    }

    #[cold]
    fn report(&mut self, error: impl FnOnce(&Self) -> Diagnostic) {
        if self.found.errors.is_full() {
            self.found.errors.omitted += 1;
        } else {
            let error = error(self);
            self.found.errors.push(error);
        }
    }
}
