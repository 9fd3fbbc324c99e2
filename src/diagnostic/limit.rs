//! Keeps a file's errors to a number that someone might read.

use super::codes::syntax::TOO_MANY_ERRORS;
use super::{Diagnostic, Severity};
use crate::source::limits::ERRORS_SHOWN;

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
