//! Keeps a file's errors to a number that someone might read.

use super::codes::syntax::TOO_MANY_ERRORS;
use super::{Diagnostic, Severity};
use crate::source::limits::ERRORS_SHOWN;
use std::ops::Deref;

/// Replaces the errors past the limit by a note that counts them, with `omitted` others that were never written out.
/// The diagnostics are in source order. It can be called again after more are added.
pub(crate) fn limit_errors(diagnostics: &mut Vec<Diagnostic>, mut omitted: usize) {
    let mut shown = 0;
    diagnostics.retain(|diagnostic| {
        if diagnostic.code == TOO_MANY_ERRORS.name() {
            omitted += diagnostic.message.split(' ').next().and_then(|count| count.parse().ok()).unwrap_or(0);
            return false;
        }
        shown += usize::from(diagnostic.is_error());
        let dropped = diagnostic.is_error() && shown > ERRORS_SHOWN;
        omitted += usize::from(dropped);
        !dropped
    });
    if let Some(last) = diagnostics.last().filter(|_| omitted > 0) {
        let message = format!("{omitted} more {} not shown", if omitted == 1 { "error is" } else { "errors are" });
        diagnostics.push(Diagnostic::new(Severity::Note, TOO_MANY_ERRORS, last.span, message));
    }
}

/// Errors as a stage finds them. Past a number that is sure to fill the page they are only counted, so that a file
/// of garbage takes little memory.
#[derive(Debug, Default)]
pub(crate) struct Errors {
    pub(crate) kept: Vec<Diagnostic>,
    pub(crate) omitted: usize,
}

impl Errors {
    pub(crate) fn is_full(&self) -> bool {
        self.kept.len() >= ERRORS_SHOWN
    }

    pub(crate) fn push(&mut self, error: Diagnostic) {
        if self.is_full() { self.omitted += 1 } else { self.kept.push(error) }
    }

    pub(crate) fn count(&self) -> usize {
        self.kept.len() + self.omitted
    }
}

impl Extend<Diagnostic> for Errors {
    fn extend<I: IntoIterator<Item = Diagnostic>>(&mut self, errors: I) {
        errors.into_iter().for_each(|error| self.push(error));
    }
}

impl Deref for Errors {
    type Target = [Diagnostic];

    fn deref(&self) -> &[Diagnostic] {
        &self.kept
    }
}
