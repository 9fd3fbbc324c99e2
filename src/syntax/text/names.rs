//! Where a name stands in a text, and whether it may stand where the parser sees no names.

use super::unread::loose_words;
use super::{SourceText, TokenKind};
use crate::source::Span;
use crate::syntax::ast::{Content, split_qualifier};
use crate::syntax::lexer::is_in_name;

/// Whether a module that has not been parsed may have the name `base`. This spares most modules a parse.
pub(crate) fn may_have_name(text: &str, base: &str) -> bool {
    // A header may bring any name.
    let includes = |(at, _): (usize, &str)| text[at + 1..].trim_start().starts_with("include");
    // So may a template that a splice reads.
    has_word(text, base) || text.match_indices('#').any(includes) || text.contains("$(")
}

/// Whether a text that need not be Haskell has a word. An operator counts inside a longer one, as in `Map.!`.
fn has_word(text: &str, word: &str) -> bool {
    text.contains(word) && (!word.chars().all(is_in_name) || loose_words(text).any(|it| it == word))
}

impl SourceText<'_> {
    /// Where the user typed the name `base` in `span`, without its qualifier, parentheses or backticks.
    pub(crate) fn typed_name(self, span: Span, base: &str) -> Option<Span> {
        if self.module().is_in_template(span) {
            let is_typed = split_qualifier(self.snippet(span)).1 == base;
            return is_typed.then(|| Span::new(span.end - base.len() as u32, span.end));
        }
        let mut tokens = self.tokens_in(span).iter().filter(|token| token.is_typed);
        let token = tokens.find(|token| split_qualifier(self.spelling(token)).1 == base)?;
        Some(Span::new(
            token.span.end - base.len() as u32,
            token.span.end,
        ))
    }

    /// Whether a token is the name `base`, with any qualifier or none.
    pub(crate) fn has_name(self, base: &str) -> bool {
        let mut tokens = self.tokens().iter();
        tokens.any(|token| split_qualifier(self.spelling(token)).1 == base)
    }

    /// Whether a file that a splice reads has a word, and was not read as a template.
    pub(crate) fn unread_files_have(self, word: &str) -> bool {
        let module = self.module();
        module.files.iter().any(|file| {
            let is_read = || {
                let place = module[file.literal].span;
                module
                    .templates
                    .iter()
                    .any(|it| module[it.splice].span.contains(place))
            };
            matches!(file.content, Content::Text { text, .. } if has_word(module.text(text), word))
                && !is_read()
        })
    }

    /// Whether a quasi-quotation that was not read as a template has a word, which its quoter may
    /// take for a name.
    pub(crate) fn quasi_quotes(self, word: &str) -> bool {
        let module = self.module();
        let is_read = |span: Span| {
            module
                .templates
                .iter()
                .any(|it| module[it.splice].span == span)
        };
        let mut quotations = self
            .tokens()
            .iter()
            .filter(|it| it.kind == TokenKind::QuasiQuote);
        quotations.any(|token| has_word(self.spelling(token), word) && !is_read(token.span))
    }
}
