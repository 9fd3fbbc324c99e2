//! The words for each rule of the language that a program can break.

mod instances;
mod restrictions;
mod terms;
mod types;
mod validity;

use super::Explainer;
use crate::check::scope::nearest;
use crate::check::violation::Violation;
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::extensions::extension_required;

impl<'a> Explainer<'_, 'a> {
    pub(super) fn violation(&mut self, span: Span, violation: &Violation<'a>) -> Diagnostic {
        match violation {
            Violation::Written(written) => self.written(span, written),
            Violation::Declaration(declaration) => self.declaration(span, declaration),
            Violation::Instance(instance) => self.instance(span, instance),
            Violation::Deriving { class, ty, why } => self.underivable(span, class, *ty, why),
            Violation::Record(record) => terms::record(span, record),
            Violation::Term(term) => self.term(span, term),
            Violation::Validity(validity) => self.validity(span, validity),
            Violation::Restriction(restriction) => self.restriction(span, restriction),
            Violation::Extension(extension, what) => extension_required(*extension, span, what),
        }
    }
}

/// Names the one among `others` that a name is most likely a slip for.
fn with_nearest(error: Diagnostic, name: &str, others: &[&str]) -> Diagnostic {
    nearest(name, others.iter().copied())
        .into_iter()
        .fold(error, |error, near| {
            error.hint(format!("did you mean `{near}`?"))
        })
}
