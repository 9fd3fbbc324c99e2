//! Names that are not in scope because they are not names at all: syntax from elsewhere, or of an extension.

use super::Scope;
use crate::diagnostic::codes::check::NOT_IN_SCOPE;
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Span;
use crate::syntax::extensions::{Extension, extension_required};
use crate::syntax::text::TokenKind as Kind;

/// Words that are only syntax with an extension.
const KEYWORDS: &[(&str, Extension)] = &[
    ("mdo", Extension::RecursiveDo),
    ("rec", Extension::RecursiveDo),
    ("proc", Extension::Arrows),
    ("static", Extension::StaticPointers),
    ("pattern", Extension::PatternSynonyms),
];

/// What other languages write, and what Haskell does.
const HABITS: &[(&str, &str)] = &[
    ("!=", "/="),
    ("===", "=="),
    ("!==", "/="),
    ("true", "True"),
    ("false", "False"),
];

const DASHES: [char; 3] = ['\u{2013}', '\u{2014}', '\u{2212}'];

impl Scope<'_> {
    /// The error for a missing name that is a well-known slip, and how far the text that it spoils
    /// reaches.
    pub(super) fn slip(&self, name: &str, span: Span) -> Option<(Diagnostic, Span)> {
        let source = self.home.source;
        let rest_of_line = || Span::new(span.start, source.lines().end(span.end));
        if let Some((extension, what)) = self.extension_for(name, span) {
            return Some((extension_required(extension, span, &what), rest_of_line()));
        }

        let missing = |more: &str| {
            let message = format!("{} is not in scope{more}", quoted(name));
            Diagnostic::error(NOT_IN_SCOPE, span, message)
        };
        let replace = |error: Diagnostic, new: &str| match self.typed_name(name, span) {
            Some(place) if place == span => {
                error.fix(format!("write `{new}`"), [Edit::new(span, new)])
            }
            _ => error.hint(format!("write `{new}`")),
        };
        // `xs // [(0, x)]` is the update of an array, whose import is missing.
        let is_update = || {
            source
                .token_after(span.end)
                .is_some_and(|it| it.kind == Kind::OpenBracket)
        };
        if matches!(name, "/*" | "#") || name == "//" && !is_update() {
            let error = missing(", and does not start a comment in Haskell");
            let hint = "a comment starts with `--`, or stands between `{-` and `-}`";
            return Some((error.hint(hint), rest_of_line()));
        }
        if name.contains(DASHES) {
            let error = missing(": its dash is not the `-` of the keyboard");
            return Some((replace(error, &name.replace(DASHES, "-")), rest_of_line()));
        }
        if let Some((_, ours)) = HABITS.iter().find(|(theirs, _)| *theirs == name) {
            return Some((
                replace(missing(&format!(": Haskell writes `{ours}`")), ours),
                span,
            ));
        }
        let (_, extension) = KEYWORDS.iter().find(|(keyword, _)| *keyword == name)?;
        let hint = format!("it is only a keyword with the {extension} extension");
        Some((missing("").hint(hint), rest_of_line()))
    }

    /// The extension under which an operator, with what touches it, is something else, and what.
    fn extension_for(&self, name: &str, span: Span) -> Option<(Extension, String)> {
        let source = self.home.source;
        let ends_word = || {
            let before = source
                .token_before(span.start)
                .filter(|it| it.span.end == span.start);
            let is_word = |kind: Kind| {
                matches!(
                    kind,
                    Kind::Var | Kind::Con | Kind::Integer | Kind::String | Kind::Literal
                )
            };
            before.is_some_and(|token| is_word(token.kind))
        };
        let starts_word = || {
            let after = source
                .token_at(span.end)
                .map(|token| source.spelling(token));
            after.is_some_and(|word| word.starts_with(|c: char| c.is_lowercase() || c == '_'))
        };
        let (extension, what) = match name {
            "→" | "←" | "∷" | "⇒" | "∀" | "★" => {
                return Some((Extension::UnicodeSyntax, quoted(name)));
            }
            "#" | "##" if ends_word() => {
                (Extension::MagicHash, "a name or literal that ends in `#`")
            }
            "#" if starts_word() => (Extension::OverloadedLabels, "a label"),
            "?" if starts_word() && !ends_word() => {
                (Extension::ImplicitParams, "an implicit parameter")
            }
            _ => return None,
        };
        Some((extension, what.to_owned()))
    }

    /// The place of just a name, inside any parentheses or backticks, unless a macro wrote it.
    pub(super) fn typed_name(&self, name: &str, span: Span) -> Option<Span> {
        let source = self.home.source;
        let mut tokens = source.tokens_in(span).iter();
        let token = tokens.find(|token| token.is_typed && source.spelling(token) == name)?;
        Some(token.span)
    }
}
