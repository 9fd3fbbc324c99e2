//! Names that are not in scope because they are not names at all: syntax from elsewhere, or of an extension.

use super::Scope;
use crate::diagnostic::codes::check::NOT_IN_SCOPE;
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Span;
use crate::syntax::extensions::{Extension, extension_required};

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
    /// The error for a missing name that is a well-known slip, and how far the text that it spoils reaches.
    pub(super) fn slip(&self, name: &str, span: Span) -> Option<(Diagnostic, Span)> {
        let (before, after) = (
            self.text.get(..span.start as usize)?,
            self.text.get(span.end as usize..)?,
        );
        let line = || {
            Span::new(
                span.start,
                span.end + after.find('\n').unwrap_or(after.len()) as u32,
            )
        };
        let is_word = |c: char| c.is_alphanumeric() || matches!(c, '_' | '\'' | '"');
        let (suffix, prefix) = (
            before.ends_with(is_word),
            after.starts_with(|c: char| c.is_lowercase() || c == '_'),
        );
        let missing = |message: String| Diagnostic::error(NOT_IN_SCOPE, span, message);
        let written = self.text.get(span.range()) == Some(name);
        let replace = |error: Diagnostic, new: &str| match written {
            true => error.fix(format!("write `{new}`"), [Edit::new(span, new)]),
            false => error.hint(format!("write `{new}`")),
        };
        let needs = |extension: Extension, what: &str| {
            Some((extension_required(extension, span, what), line()))
        };
        match name {
            "→" | "←" | "∷" | "⇒" | "∀" | "★" => {
                needs(Extension::UnicodeSyntax, &quoted(name))
            }
            "#" | "##" if suffix => {
                needs(Extension::MagicHash, "a name or literal that ends in `#`")
            }
            "#" if prefix => needs(Extension::OverloadedLabels, "a label"),
            "?" if prefix && !suffix => needs(Extension::ImplicitParams, "an implicit parameter"),
            "//" if after.trim_start().starts_with('[') => None,
            "//" | "/*" | "#" => {
                let error = missing(format!(
                    "{} is not in scope, and does not start a comment in Haskell",
                    quoted(name)
                ));
                Some((
                    error.hint("a comment starts with `--`, or stands between `{-` and `-}`"),
                    line(),
                ))
            }
            _ if name.contains(DASHES) => {
                let error = missing(format!(
                    "{} is not in scope: its dash is not the `-` of the keyboard",
                    quoted(name)
                ));
                Some((replace(error, &name.replace(DASHES, "-")), line()))
            }
            _ if let Some((_, ours)) = HABITS.iter().find(|(theirs, _)| *theirs == name) => Some((
                replace(
                    missing(format!(
                        "{} is not in scope: Haskell writes `{ours}`",
                        quoted(name)
                    )),
                    ours,
                ),
                span,
            )),
            _ => {
                let (_, extension) = KEYWORDS.iter().find(|(keyword, _)| *keyword == name)?;
                let error = missing(format!("{} is not in scope", quoted(name)));
                Some((
                    error.hint(format!(
                        "it is only a keyword with the {extension} extension"
                    )),
                    line(),
                ))
            }
        }
    }
}
