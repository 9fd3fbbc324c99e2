//! The error for syntax whose extension is off, and where its pragma goes.

use super::Extension;
use crate::diagnostic::codes::syntax::EXTENSION_REQUIRED;
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Span;
use crate::syntax::options::Settings;

const PRAGMA: &str = "{-# LANGUAGE ";

/// The pragma that turns an extension on.
pub(crate) fn language_pragma(extension: Extension) -> String {
    format!("{PRAGMA}{extension} #-}}")
}

/// The cause of an error: some syntax needs this extension.
pub(crate) struct ExtensionOff(pub(crate) Extension);

/// Says that `what` needs `extension`, with a fix that adds the pragma at offset 0.
pub(crate) fn extension_required(extension: Extension, span: Span, what: &str) -> Diagnostic {
    let pragma = language_pragma(extension);
    Diagnostic::error(
        EXTENSION_REQUIRED,
        span,
        format!("{what} needs the {extension} extension"),
    )
    .caused_by(std::sync::Arc::new(ExtensionOff(extension)))
    .fix(
        format!("add `{pragma}` at the top of the file"),
        [Edit::new(Span::at(0), pragma + "\n")],
    )
}

/// Fits each pragma that a fix inserts at offset 0 to the file: after a byte-order mark or `#!` line, as code in a
/// literate file. Every edit gets the file's own line ending. Calling it again changes nothing.
pub(crate) fn place_pragma_fixes(diagnostics: &mut [Diagnostic], source: &str, settings: Settings) {
    let fixes = diagnostics
        .iter_mut()
        .flat_map(|diagnostic| &mut diagnostic.fixes);
    place_pragma_edits(fixes.flat_map(|fix| &mut fix.edits), source, settings);
}

pub(crate) fn place_pragma_edits<'a>(
    edits: impl IntoIterator<Item = &'a mut Edit>,
    source: &str,
    settings: Settings,
) {
    let mut place = None;
    for edit in edits {
        if edit.span == Span::at(0) && edit.text.starts_with(PRAGMA) {
            let PragmaLine {
                offset,
                prefix,
                ending,
            } = *place.get_or_insert_with(|| PragmaLine::find(source, settings));
            *edit = Edit::new(
                Span::of(offset..offset),
                format!("{prefix}{}{ending}", edit.text.trim_end()),
            );
        } else if edit.text.contains('\n') && !edit.text.contains('\r') {
            edit.text = edit.text.replace(
                '\n',
                place
                    .get_or_insert_with(|| PragmaLine::find(source, settings))
                    .ending,
            );
        }
    }
}

#[derive(Clone, Copy)]
struct PragmaLine<'a> {
    offset: usize,
    prefix: &'a str,
    ending: &'static str,
}

impl PragmaLine<'_> {
    fn find(
        source: &str,
        Settings {
            literate,
            first_fence,
            ..
        }: Settings,
    ) -> PragmaLine<'_> {
        let (separator, ending) = match source.find('\n') {
            Some(at) if source[..at].ends_with('\r') => ('\n', "\r\n"),
            None if source.contains('\r') => ('\r', "\r"),
            _ => ('\n', "\n"),
        };
        if let Some(before) = first_fence.and_then(|offset| source.get(..offset as usize)) {
            let fence = before
                .trim_end()
                .rsplit(separator)
                .next()
                .unwrap_or_default();
            return PragmaLine {
                offset: before.len(),
                prefix: &fence[..fence.len() - fence.trim_start().len()],
                ending,
            };
        }
        let text = source.strip_prefix('\u{feff}').unwrap_or(source);
        let mut place = PragmaLine {
            offset: source.len() - text.len(),
            prefix: "",
            ending,
        };
        for line in text.split_inclusive(separator) {
            if literate && line.starts_with('>') {
                place.prefix = "> ";
                break;
            }
            if !literate && !line.starts_with("#!") {
                break;
            }
            place.offset += line.len();
            if line.trim() == "\\begin{code}" {
                break;
            }
        }
        place
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fixed(source: &str, literate: bool) -> String {
        let settings = Settings {
            literate,
            ..Settings::default()
        };
        let mut diagnostics = [extension_required(Extension::Arrows, Span::at(0), "`proc`")];
        place_pragma_fixes(&mut diagnostics, source, settings);
        place_pragma_fixes(&mut diagnostics, source, settings);
        diagnostics[0].fixes[0]
            .apply(source)
            .replace("{-# LANGUAGE Arrows #-}", "P")
    }

    #[test]
    fn the_pragma_follows_the_mark_and_the_interpreter_line() {
        assert_eq!(fixed("x = 1", false), "P\nx = 1");
        assert_eq!(
            fixed("\u{feff}#!/bin/runghc\r\nx = 1\r\n", false),
            "\u{feff}#!/bin/runghc\r\nP\r\nx = 1\r\n"
        );
        assert_eq!(fixed("x = 1\ry = 2\r", false), "P\rx = 1\ry = 2\r");
    }

    #[test]
    fn the_pragma_is_code_in_a_literate_file() {
        assert_eq!(fixed("Text.\n\n> x = 1\n", true), "Text.\n\n> P\n> x = 1\n");
        assert_eq!(
            fixed("Text.\n\\begin{code}\nx = 1\n", true),
            "Text.\n\\begin{code}\nP\nx = 1\n"
        );
    }
}
