//! CPP's first step: a `\` at the end of a line joins the next line to it.

use super::super::map::{Rewritten, SourceMap};
use crate::diagnostic::codes::input::CPP_SYNTAX;
use crate::diagnostic::{Diagnostic, Severity};
use crate::source::Span;
use std::borrow::Cow;

/// The text with its continued lines joined.
pub(super) fn join_lines<'a>(
    text: &'a str,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Cow<'a, str>, SourceMap) {
    let mut joined = Rewritten::default();
    let (mut copied, mut end, mut in_string) = (0, 0, false);
    for line in text.split_inclusive('\n') {
        let start = end;
        end += line.len();
        let Some(kept) = line
            .strip_suffix('\n')
            .and_then(|line| line.trim_ascii_end().strip_suffix('\\'))
        else {
            in_string = false;
            continue;
        };
        let backslash = start + kept.len();
        in_string ^= (kept.matches('"').count() - kept.matches("\\\"").count()) % 2 == 1;
        if in_string && !kept.ends_with('\\') && only_a_gap_can_continue(&text[end..]) {
            let message = "CPP joins these lines, which breaks the string gap unless GHC is given another preprocessor";
            let warning = Diagnostic::new(
                Severity::Warning,
                CPP_SYNTAX,
                Span::of(backslash..backslash + 1),
                message,
            );
            diagnostics.push(warning.hint("write two strings and join them with `++`"));
        } else {
            joined.copy(&text[copied..backslash], copied);
            copied = end;
        }
    }
    if copied == 0 {
        return (Cow::Borrowed(text), SourceMap::default());
    }
    joined.copy(&text[copied..], copied);
    let (text, map) = joined.finish(&SourceMap::default());
    (Cow::Owned(text), map)
}

/// Whether a line begins with a `\` that starts no escape. Such a gap is kept, since `cpphs` keeps it.
fn only_a_gap_can_continue(line: &str) -> bool {
    let after = line.trim_start_matches([' ', '\t']).strip_prefix('\\');
    after.is_some_and(|after| {
        after.starts_with(|c: char| c.is_lowercase() && !"abfnortvx".contains(c))
    })
}
