//! What a check has to say: its errors, and what it left out.

mod gaps;
mod review;

pub(super) use crate::diagnostic::words::listed;
pub(crate) use gaps::{Gap, Gaps};
pub(super) use review::{Charge, Shown, Suspect};

use super::ErrorCause;
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use rustc_hash::FxHashSet;
use std::sync::Arc;

#[derive(Default)]
pub(super) struct Report {
    pub(super) errors: Vec<Diagnostic>,
    pub(super) gaps: Gaps,
    /// For the gates to word, with those that they find in the syntax.
    pub(super) extension_uses: Vec<super::gates::ExtensionUse>,
    /// The cause of each failure, with its place. Its error may have been dropped as a repeat.
    pub(super) causes: Vec<(Span, Arc<ErrorCause>)>,
    /// Whether nobody will read the errors, so that no remedy is looked for.
    pub(super) is_trial: bool,
    /// In a trial, the names of which nothing is known.
    pub(super) unknown_names: Vec<Span>,
    suspects: Vec<Suspect>,
    /// The declarations that some use agrees with.
    acquitted: FxHashSet<Span>,
    /// The places of the errors that another in the same declaration is likely to have caused.
    consequent: FxHashSet<Span>,
}

impl Report {
    pub(super) fn error(&mut self, error: Diagnostic) {
        self.errors.push(error);
    }

    /// Records the cause of the failure at `span`, and its error if it has one.
    pub(super) fn failure(
        &mut self,
        span: Span,
        cause: Option<ErrorCause>,
        mut error: Option<Diagnostic>,
    ) {
        if let Some(cause) = cause.map(Arc::new) {
            error = error.map(|error| error.caused_by(Arc::clone(&cause)));
            self.causes.push((span, cause));
        }
        self.errors.extend(error);
    }

    pub(super) fn gap(&mut self, gap: Gap, span: Span) {
        self.gaps.add(gap, span);
    }

    pub(super) fn feature(&mut self, feature: &'static str, span: Span) {
        self.gap(Gap::Feature(feature), span);
    }
}

/// "no arguments", "1 argument" or "2 arguments".
pub(super) fn arguments(count: usize) -> String {
    match count {
        0 => "no arguments".to_owned(),
        1 => "1 argument".to_owned(),
        _ => format!("{count} arguments"),
    }
}
