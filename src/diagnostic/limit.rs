//! Keeps a file's errors to those that someone might read.

use super::codes::syntax::{EXTENSION_REQUIRED, TOO_MANY_ERRORS};
use super::{Diagnostic, Severity};
use crate::source::limits::ERRORS_SHOWN;
use std::ops::Deref;

/// Applies the rules of [`Errors`] to diagnostics in source order, of which `omitted` have been left out already. A note
/// at the end, in place of any earlier one, counts all that are left out, and that number is returned.
pub(crate) fn limit_errors(diagnostics: &mut Vec<Diagnostic>, omitted: usize) -> usize {
    let mut errors = Errors {
        kept: Vec::new(),
        omitted,
    };
    diagnostics.retain(|found| {
        let before = errors.len();
        errors.extend(found.is_error().then(|| found.clone()));
        errors.len() > before || !found.is_error() && found.code != TOO_MANY_ERRORS.name()
    });
    let omitted = errors.omitted;
    if let Some(last) = diagnostics.last().filter(|_| omitted > 0) {
        let message = format!(
            "{omitted} more {} not shown",
            if omitted == 1 {
                "error is"
            } else {
                "errors are"
            }
        );
        diagnostics.push(Diagnostic::new(
            Severity::Note,
            TOO_MANY_ERRORS,
            last.span,
            message,
        ));
    }
    omitted
}

/// Whether two errors ask for the same extension.
fn is_same_need(one: &Diagnostic, other: &Diagnostic) -> bool {
    let is_need = one.code == EXTENSION_REQUIRED.name() && other.code == one.code;
    is_need
        && one
            .fixes
            .first()
            .zip(other.fixes.first())
            .is_some_and(|(one, other)| one.edits == other.edits)
}

/// Errors as a stage finds them. A missing extension gets one, since one pragma mends every use. Past a number that is
/// sure to fill the page they are only counted, so that a file of garbage takes little memory.
#[derive(Clone, Debug, Default)]
pub(crate) struct Errors {
    pub(crate) kept: Vec<Diagnostic>,
    pub(crate) omitted: usize,
}

impl Errors {
    pub(crate) fn is_full(&self) -> bool {
        self.kept.len() >= ERRORS_SHOWN
    }

    pub(crate) fn push(&mut self, error: Diagnostic) {
        if self
            .kept
            .iter()
            .any(|earlier| is_same_need(&error, earlier))
        {
            return;
        }
        if self.is_full() {
            self.omitted += 1
        } else {
            self.kept.push(error)
        }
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::codes::syntax::UNEXPECTED_TOKEN;
    use crate::source::Span;
    use crate::syntax::extensions::Extension;
    use crate::syntax::extensions::extension_required;

    #[test]
    fn a_second_limit_goes_on_counting() {
        let errors =
            |count: usize| vec![Diagnostic::error(UNEXPECTED_TOKEN, Span::at(0), "wrong"); count];
        let mut diagnostics = errors(ERRORS_SHOWN + 3);
        let omitted = limit_errors(&mut diagnostics, 2);
        diagnostics.extend(errors(4));
        assert_eq!(limit_errors(&mut diagnostics, omitted), 9);
        assert_eq!(diagnostics.len(), ERRORS_SHOWN + 1);
        assert_eq!(
            diagnostics[ERRORS_SHOWN].message,
            "9 more errors are not shown"
        );
    }

    #[test]
    fn each_extension_is_asked_for_once() {
        let needs = [
            (Extension::Arrows, 1),
            (Extension::CPP, 2),
            (Extension::Arrows, 3),
        ];
        let mut diagnostics = needs
            .map(|(it, offset)| extension_required(it, Span::at(offset), "this"))
            .to_vec();
        assert_eq!(limit_errors(&mut diagnostics, 0), 0);
        assert_eq!(
            Vec::from_iter(diagnostics.iter().map(|error| error.span.start)),
            [1, 2]
        );
    }
}
