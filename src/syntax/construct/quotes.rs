//! Template Haskell: quotations and splices.

use super::Builder;
use crate::diagnostic::codes::syntax::INVALID_CHARACTER_LITERAL;
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::extensions::Extension;
use crate::syntax::lexer::{Kind, Token};

impl Builder<'_> {
    pub(crate) fn quote(&mut self, opener: Token, body: Id<Expr>) -> Id<Expr> {
        self.require_late(Extension::TemplateHaskellQuotes, opener.span, "a quotation");
        self.expr(ExprKind::QuoteExpr {
            typed: opener.kind == Kind::OpenTypedQuote,
            body,
        })
    }

    pub(crate) fn splice(&mut self, dollars: Token, body: Id<Expr>) -> Id<Expr> {
        self.expr(ExprKind::Splice {
            typed: self.slice(dollars.span) == "$$",
            body,
        })
    }

    pub(crate) fn quasi_quote(&mut self, token: Token) -> Id<Expr> {
        let bar = token.span.start + self.slice(token.span).find('|').unwrap_or(1) as u32;
        let quoter = Span::new(token.span.start + 1, bar);
        let quoter = self.add(Name {
            span: quoter,
            text: Text(quoter),
        });
        self.expr(ExprKind::QuasiQuote {
            quoter,
            body: Text(Span::new(bar + 1, token.span.end - 2)),
        })
    }

    pub(crate) fn quote_declarations(&mut self, decls: List<Decl>) -> Id<Expr> {
        let body = self.group(decls);
        self.expr(ExprKind::QuoteDecls { body })
    }

    pub(crate) fn quote_name(&mut self, quoted: Id<Expr>) -> Id<Expr> {
        match self.module[quoted].kind {
            ExprKind::Var { name } | ExprKind::Con { name } => self.name_quote(Some(name), false),
            _ => self.name_quote(None, false),
        }
    }

    pub(crate) fn quote_type_name(&mut self, quoted: Id<Type>) -> Id<Expr> {
        let name = match self.module[quoted].kind {
            TypeKind::Var { name }
            | TypeKind::Con {
                ticked: false,
                name,
            } => Some(name),
            TypeKind::Paren { inner } if self.module[inner].kind == TypeKind::Star => Some(Name {
                span: self.module[inner].span,
                text: Text(self.module[inner].span),
            }),
            _ => None,
        };
        self.name_quote(name, true)
    }

    fn name_quote(&mut self, name: Option<Name>, of_type: bool) -> Id<Expr> {
        let error =
            |message: &str| Diagnostic::error(INVALID_CHARACTER_LITERAL, self.span, message);
        match name {
            Some(_) if self.has(Extension::TemplateHaskellQuotes) => {}
            Some(_) if !of_type && let Some(end) = self.end_of_quoted_words() => {
                let (whole, quote) = (Span::new(self.span.start, end), |at: u32| {
                    Edit::new(Span::new(at, at + 1), "\"")
                });
                let error = Diagnostic::error(
                    INVALID_CHARACTER_LITERAL,
                    whole,
                    "a character literal holds exactly one character",
                );
                self.fault(error.fix(
                    "a string goes in double quotes",
                    [quote(whole.start), quote(end - 1)],
                ));
            }
            Some(name) if !of_type && self.spelling(name).chars().count() == 1 => {
                let close = Edit::new(Span::at(self.span.end), "'");
                self.found.late.push(
                    error("this character literal is never closed")
                        .fix("add `'` after the character", [close]),
                );
            }
            Some(_) => {
                self.require_late(Extension::TemplateHaskellQuotes, self.span, "a quoted name")
            }
            None => self.fault(error("only a name can follow this quote")),
        }
        self.expr(name.map_or(ExprKind::Error, |name| ExprKind::QuoteName {
            of_type,
            name,
        }))
    }

    /// The end of `'abc'` or `'two words'`, if the quoted name just read is the start of one.
    fn end_of_quoted_words(&self) -> Option<u32> {
        let rest = &self.text[self.span.start as usize + 1..];
        let (length, stop) = rest
            .char_indices()
            .take(200)
            .find(|(_, c)| matches!(c, '\'' | '"' | '\n'))?;
        let is_closing = stop == '\''
            && !rest[length + 1..].starts_with(|c: char| c.is_alphanumeric() || "'([".contains(c));
        is_closing.then_some(self.span.start + length as u32 + 2)
    }
}
