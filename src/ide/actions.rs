//! The fixes that can be offered at a place.

use crate::diagnostic::warnings::Warning;
use crate::diagnostic::{Diagnostic, Fix};
use crate::lint;
use crate::project::{Analysis, combined};
use crate::source::{LineIndex, Span};
use crate::syntax::text::SourceText;

/// The diagnostics on the lines of a selection, since a cursor is seldom exactly on the caret.
pub(crate) fn near<'a>(
    diagnostics: &'a [Diagnostic],
    text: &str,
    selection: Span,
) -> impl Iterator<Item = &'a Diagnostic> + use<'a> {
    let lines = LineIndex::new(text);
    let line_of = move |offset: u32| lines.position(offset).line;
    let selected = line_of(selection.start)..=line_of(selection.end);
    let is_near = |it: &&Diagnostic| {
        line_of(it.span.start) <= *selected.end() && *selected.start() <= line_of(it.span.end)
    };
    diagnostics
        .iter()
        .filter(is_near)
        .collect::<Vec<_>>()
        .into_iter()
}

/// The fixes for the lines of a selection. No two are the same.
pub(crate) fn quick_fixes<'a>(
    diagnostics: &'a [Diagnostic],
    text: &str,
    selection: Span,
) -> Vec<(&'a Diagnostic, &'a Fix)> {
    let mut found: Vec<(&Diagnostic, &Fix)> = Vec::new();
    // The command line fills missing fields with `undefined`. An editor offers holes, among its refactorings.
    let is_for_editor = |it: &&Diagnostic| !it.has_code(Warning::MissingFields.code());
    for diagnostic in near(diagnostics, text, selection).filter(is_for_editor) {
        for fix in &diagnostic.fixes {
            if found.iter().all(|(_, other)| other.edits != fix.edits) {
                found.push((diagnostic, fix));
            }
        }
    }
    found
}

/// The safe fixes of a module as one, if it has any.
pub(crate) fn fix_all(analysis: &Analysis) -> Option<Fix> {
    combined(analysis.diagnostics())
}

/// The comments that would turn off the hints on the lines of a selection. No two are the same.
pub(crate) fn ways_to_ignore(analysis: &Analysis, selection: Span) -> Vec<(&Diagnostic, Fix)> {
    let source = SourceText::new(analysis.text(), analysis.parsed());
    let mut found: Vec<(&Diagnostic, Fix)> = Vec::new();
    for hint in near(analysis.diagnostics(), analysis.text(), selection) {
        let fixes = hint
            .lint()
            .map(|name| lint::ignoring(source, name, hint.span));
        for fix in fixes.unwrap_or_default() {
            if found.iter().all(|(_, other)| other.edits != fix.edits) {
                found.push((hint, fix));
            }
        }
    }
    found
}
