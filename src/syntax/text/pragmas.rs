//! The pragmas that are not part of the grammar, such as `LANGUAGE` and `OPTIONS_GHC`.

use super::SourceText;
use crate::source::Span;
use crate::syntax::ast::{Comment, CommentKind};
use crate::syntax::extensions::Extension;

const OPENER: &str = "{-#";
const CLOSER: &str = "#-}";

/// `{-# NAME words #-}`
pub(crate) struct LoosePragma<'a> {
    pub(crate) span: Span,
    /// In capitals.
    pub(crate) name: String,
    /// Without the commas, quotes and comments between them.
    pub(crate) words: Vec<(&'a str, Span)>,
}

impl<'a> SourceText<'a> {
    pub(crate) fn loose_pragmas(self) -> impl Iterator<Item = LoosePragma<'a>> {
        let comments = self.module().comments.iter();
        let pragmas = comments.filter(|comment| comment.kind == CommentKind::Pragma);
        pragmas.map(move |comment| self.read_pragma(comment))
    }

    fn read_pragma(self, comment: &Comment) -> LoosePragma<'a> {
        let text = self.module().text(comment.text);
        let is_typed = self.snippet(comment.span) == text;
        let mut words = pragma_words(text).into_iter().map(|(word, at)| {
            let start = comment.span.start + at as u32;
            let span = Span::new(start, start + word.len() as u32);
            (word, if is_typed { span } else { comment.span })
        });
        let name = words.next().map_or("", |(word, _)| word);
        LoosePragma {
            span: comment.span,
            name: name.to_ascii_uppercase(),
            words: words.collect(),
        }
    }

    /// Whether a pragma in a conditional, taken or not, turns this extension on or off.
    pub(crate) fn extension_varies(self, extension: Extension) -> bool {
        let unread = self.unread();
        if unread.conditionals().is_empty() {
            return false;
        }
        let name = extension.to_string();
        let pragmas = self.loose_pragmas();
        let taken = pragmas.filter(|pragma| unread.is_conditional(pragma.span));
        let mut words = taken.flat_map(|pragma| pragma.words);
        unread.mentions_extension(extension) || words.any(|(word, _)| is_flag_for(word, &name))
    }

    /// The first character that changes the direction in which text is shown.
    pub(crate) fn first_bidirectional(self) -> Option<Span> {
        // They all begin with this byte.
        const LEAD: u8 = 0xe2;
        let is_one = |it: char| matches!(it, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        let mut leads = memchr::memchr_iter(LEAD, self.text.as_bytes());
        let start = leads.find(|&at| self.text[at..].starts_with(is_one))?;
        Some(Span::of(start..self.text.ceil_char_boundary(start + 1)))
    }
}

/// Whether a word of a pragma turns the extension called `name` on or off.
pub(super) fn is_flag_for(word: &str, name: &str) -> bool {
    matches!(word.strip_suffix(name), Some("" | "No" | "-X" | "-XNo"))
}

/// The words of a whole pragma, with its name first, each with its offset.
pub(super) fn pragma_words(pragma: &str) -> Vec<(&str, usize)> {
    let text = pragma.strip_suffix(CLOSER).unwrap_or(pragma);
    let is_separator = |it: char| it.is_whitespace() || ",\"[]".contains(it);
    let mut words: Vec<(&str, usize)> = Vec::new();
    let mut rest = text.strip_prefix(OPENER).unwrap_or(text);
    loop {
        rest = rest.trim_start_matches(is_separator);
        let first = words.first();
        let has_comments = first.is_some_and(|(name, _)| name.eq_ignore_ascii_case("LANGUAGE"));
        let past = |end: &str| rest.split_once(end).map_or("", |(_, after)| after);
        if rest.is_empty() {
            return words;
        } else if has_comments && rest.starts_with("--") {
            rest = past("\n");
        } else if has_comments && rest.starts_with("{-") {
            rest = past("-}");
        } else {
            let length = rest.find(is_separator).unwrap_or(rest.len());
            words.push((&rest[..length], text.len() - rest.len()));
            rest = &rest[length..];
        }
    }
}
