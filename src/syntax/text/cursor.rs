//! What is being typed at an offset, in a text that need not parse.

use super::{SourceText, Token, TokenKind};
use crate::source::Span;
use crate::syntax::ast::{CommentKind, split_qualifier};
use crate::syntax::extensions::Extension;
use crate::syntax::lexer::is_in_name;

pub(crate) enum Cursor<'a> {
    Code(TypedWord<'a>),
    /// A word between `{-#` and `#-}`. Unless it is the first, the pragma has a name.
    Pragma {
        name: Option<&'a str>,
        word: Span,
    },
    /// In a comment, a literal, literate prose or a branch that CPP left out, or after a dot that leads to no name.
    Elsewhere,
}

/// A name or a keyword, as in `Map.ins‸ert`. Between tokens it is empty.
#[derive(Clone, Copy)]
pub(crate) struct TypedWord<'a> {
    /// All of it: `Map.insert`.
    pub(crate) span: Span,
    pub(crate) qualifier: Option<&'a str>,
    /// The part between the qualifier and the cursor, and its place: `ins`.
    pub(crate) letters: &'a str,
    pub(crate) letters_span: Span,
    /// Whether the parser would take it for a name as it stands.
    pub(crate) is_name: bool,
}

impl<'a> TypedWord<'a> {
    fn empty(offset: u32) -> TypedWord<'a> {
        TypedWord {
            span: Span::at(offset),
            qualifier: None,
            letters: "",
            letters_span: Span::at(offset),
            is_name: false,
        }
    }
}

const PRAGMA_OPENER: &str = "{-#";

impl<'a> SourceText<'a> {
    pub(crate) fn cursor(self, offset: u32) -> Cursor<'a> {
        let last = Span::new(offset.saturating_sub(1), offset);
        if let Some(comment) = self.comments_in(last).first() {
            return match comment.kind {
                CommentKind::Pragma if offset < comment.span.end => {
                    self.in_pragma(comment.span.start, offset)
                }
                _ => Cursor::Elsewhere,
            };
        }
        match self.tokens_in(last).first() {
            Some(token) if token.is_typed => self.in_token(token, offset),
            None if matches!(self.snippet(last), " " | "\t" | "\r" | "\n") || offset == 0 => {
                Cursor::Code(TypedWord::empty(offset))
            }
            _ => Cursor::Elsewhere,
        }
    }

    fn in_token(self, token: &Token, offset: u32) -> Cursor<'a> {
        use TokenKind::*;
        let spelling = self.spelling(token);
        match token.kind {
            // One that is not closed yet is a single invalid token.
            _ if spelling.starts_with(PRAGMA_OPENER) => self.in_pragma(token.span.start, offset),
            String | Integer | Literal | QuasiQuote | ImplicitParameter | Label | Invalid
            | DotDot => Cursor::Elsewhere,
            _ if spelling == "." => self.after_dot(token),
            // An editor asks after every dot, and `<.` is no reason to offer anything.
            VarSym | ConSym if spelling.ends_with('.') => Cursor::Elsewhere,
            VarSym | ConSym | Con => Cursor::Code(self.word(token.span, offset, true)),
            kind if kind.is_variable() => Cursor::Code(self.word(token.span, offset, true)),
            kind if kind.is_reserved() || matches!(kind, Underscore | LambdaCases) => {
                Cursor::Code(self.word(token.span, offset, false))
            }
            _ => Cursor::Code(TypedWord::empty(offset)),
        }
    }

    /// A name follows in `Map.‸` and maybe in `person.‸`, but not in `f .‸` or `1.‸`.
    fn after_dot(self, dot: &Token) -> Cursor<'a> {
        let offset = dot.span.end;
        let has_record_dot = self.module().has_extension(Extension::OverloadedRecordDot);
        let touching = self
            .token_before(dot.span.start)
            .filter(|it| it.span.end == dot.span.start);
        match touching {
            Some(module) if module.kind == TokenKind::Con => {
                Cursor::Code(self.word(module.span.to(dot.span), offset, false))
            }
            Some(record)
                if has_record_dot && (record.kind.is_variable() || record.kind.is_closer()) =>
            {
                Cursor::Code(TypedWord::empty(offset))
            }
            _ => Cursor::Elsewhere,
        }
    }

    fn word(self, span: Span, offset: u32, is_name: bool) -> TypedWord<'a> {
        let typed = self.snippet(Span::new(span.start, offset));
        let (qualifier, letters) = match typed.strip_suffix('.') {
            Some(qualifier) if qualifier.ends_with(is_in_name) => (Some(qualifier), ""),
            _ => split_qualifier(typed),
        };
        TypedWord {
            span,
            qualifier,
            letters,
            letters_span: Span::new(offset - letters.len() as u32, offset),
            is_name,
        }
    }

    fn in_pragma(self, start: u32, offset: u32) -> Cursor<'a> {
        let Some(inside) = self
            .snippet(Span::new(start, offset))
            .strip_prefix(PRAGMA_OPENER)
        else {
            return Cursor::Elsewhere;
        };
        let earlier = inside.trim_end_matches(|it| is_in_name(it) || it == '-');
        let length = inside.len() - earlier.len();
        Cursor::Pragma {
            name: earlier.split_whitespace().next(),
            word: Span::new(offset - length as u32, offset),
        }
    }

    /// The column at which imports and top-level declarations start.
    pub(crate) fn top_level_column(self) -> u32 {
        let module = self.module();
        let imports = module.nodes(module.imports()).map(|it| it.span);
        let declarations = module.nodes(module.declarations()).map(|it| it.span);
        let first = imports.chain(declarations).next();
        first
            .and_then(|it| self.token_at(it.start))
            .map_or(1, |token| token.column)
    }

    /// The tokens of the header, import or top-level clause that is under way at `offset`, by indentation alone.
    pub(crate) fn top_level_tokens(self, offset: u32) -> &'a [Token] {
        let top = self.top_level_column();
        let starts_item = |token: &Token| {
            let goes_on =
                token.kind.is_closer() || matches!(token.kind, TokenKind::Where | TokenKind::Comma);
            token.starts_line && token.column <= top && !goes_on
        };
        let tokens = self.tokens();
        let (before, after) = tokens.split_at(self.count_before(offset));
        let start = before.iter().rposition(starts_item).unwrap_or(0);
        let rest = after.iter().position(starts_item).unwrap_or(after.len());
        &tokens[start..before.len() + rest]
    }
}

/// The brackets among some tokens that none of them closes, the outermost first.
pub(crate) fn unclosed(tokens: &[Token]) -> Vec<&Token> {
    let mut open: Vec<&Token> = Vec::new();
    for token in tokens {
        if token.kind.closer().is_some() {
            open.push(token);
        } else if let Some(opener) = open
            .iter()
            .rposition(|it| it.kind.closer() == Some(token.kind))
        {
            open.remove(opener);
        }
    }
    open
}
