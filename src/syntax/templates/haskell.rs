//! A whole Haskell expression in a template, which the grammar parses.

use super::reader::Reader;
use crate::source::Span;
use crate::syntax::ast::{Body, DeclKind, Expr, Id, Module};
use crate::syntax::construct::Builder;
use crate::syntax::driver::{Actions, Machine};
use crate::syntax::lexer::{self, Detail, Kind, Token};

impl Reader<'_> {
    /// Reads up to and with the next `}`. The libraries stop there too, whatever it belongs to.
    pub(super) fn haskell_up_to_brace(&mut self) -> Option<Id<Expr>> {
        let start = self.at;
        self.skip_past("}")?;
        // The grammar's actions take a token's span for its place in the store of text.
        if self.is_attached {
            return None;
        }
        let lexed = lexer::lex(&self.text[..self.at - 1], start, self.module.extensions);
        if !lexed.errors.is_empty() {
            return None;
        }
        self.parse(&as_binding(lexed.tokens, start as u32))
    }

    /// Parses `_ = expression` into the module, and leaves the module's own roots as they were.
    fn parse(&mut self, tokens: &[Token]) -> Option<Id<Expr>> {
        let extensions = self.module.extensions;
        let mut module = std::mem::replace(self.module, Module::empty(extensions));
        let header = module.header.take();
        let imports = module.imports;
        let declarations = module.declarations;

        let mut builder = Builder::new(self.text, module, tokens.len(), Vec::new());
        let mut machine = Machine::in_body(&tokens[0], extensions);
        let outcome = machine.run(tokens, &mut Actions::new(&mut builder));
        let (module, found) = builder.into_parts();
        *self.module = module;
        self.module.header = header;
        self.module.imports = imports;
        let own = std::mem::replace(&mut self.module.declarations, declarations);

        let is_sound = found.faults.is_empty() && found.errors.is_empty() && found.late.is_empty();
        if outcome.is_err() || !is_sound || own.len() != 1 {
            return None;
        }
        let DeclKind::PatternBinding { rhs, .. } = self.module.nodes(own).next()?.kind else {
            return None;
        };
        let rhs = self.module[rhs];
        let (Body::Plain { expr }, None) = (rhs.body, rhs.bindings) else {
            return None;
        };
        self.chains.extend(found.chains);
        Some(expr)
    }
}

/// Puts `_ =` before some tokens, and indents them all under it.
fn as_binding(tokens: Vec<Token>, start: u32) -> Vec<Token> {
    let made_up = |kind: Kind, column: u32| Token {
        span: Span::at(start),
        column,
        kind,
        starts_line: column == 1,
        detail: Detail::None,
    };
    let indented = |token: Token| match token.kind {
        Kind::End => token,
        _ => Token {
            column: token.column + 1,
            ..token
        },
    };
    let opening = [made_up(Kind::Underscore, 1), made_up(Kind::Equals, 2)];
    let tokens = tokens.into_iter().map(indented);
    opening.into_iter().chain(tokens).collect()
}
