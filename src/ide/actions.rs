//! The fixes that can be offered at a place.

use crate::diagnostic::{Diagnostic, Fix};
use crate::project::{Analysis, combined};
use crate::source::Span;

/// The fixes for the lines of a selection, since a cursor is seldom exactly on the caret. No two are the same.
pub(crate) fn quick_fixes(analysis: &Analysis, selection: Span) -> Vec<(&Diagnostic, &Fix)> {
    let lines = analysis.source().lines();
    let first = lines.start(selection.start);
    let last = lines.end(selection.end);
    let is_near = |it: &&Diagnostic| it.span.start <= last && first <= it.span.end;
    let mut found: Vec<(&Diagnostic, &Fix)> = Vec::new();
    for diagnostic in analysis.diagnostics().iter().filter(is_near) {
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
