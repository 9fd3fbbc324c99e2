//! The steps from a tree to its diagnostics, in order: check, then warn and lint. Repair is a further step,
//! which a caller asks for.

mod checked;
mod occurrences;
mod program;
mod repairs;
#[cfg(test)]
mod tests;

pub use checked::{Checked, TopLevel};
pub use occurrences::Occurrence;
pub use program::{analyse_parsed, check_parsed, check_program, check_program_with, lint_program};

#[cfg(test)]
pub(crate) use program::lint_with;
pub(crate) use repairs::Checker;

use crate::check::{self, Purpose, Request, Semantics};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::NOT_CHECKED;
use crate::interface::Importable;
use crate::libraries::{View, embedded};
use crate::lint;
use crate::syntax::extensions::place_pragma_fixes;
use crate::warn;
use occurrences::Details;
use std::sync::Arc;

/// Checks a module, and works out all else that the request's purpose calls for.
pub(crate) fn check(request: &Request<'_>) -> Checked {
    check_and_lint(request, None)
}

/// The same, with hints if there is a `task`. They are kept apart from the diagnostics.
pub(crate) fn check_and_lint(request: &Request<'_>, task: Option<lint::Task<'_>>) -> Checked {
    let purpose = request.purpose;
    let task = task.filter(|_| purpose.shows_warnings());
    let needs_types = task.is_some_and(|it| it.settings().needs_expression_types());
    let request = &Request {
        purpose: if needs_types {
            Purpose::Analyse
        } else {
            purpose
        },
        ..*request
    };
    let mut lints = None;
    let settings = request.parsed.settings;
    let mut warnings = Vec::new();
    let mut types = Vec::new();
    let mut details = Details::default();
    let mut outcome = check::check_module(request, &mut |semantics: &Semantics<'_>| {
        if purpose.shows_warnings() && !settings.boot {
            warnings = warn::warnings(semantics, request.text, any_release);
        }
        lints = task.map(|task| lint::lint(semantics, request.text, task, any_release));
        if purpose.lists_types() {
            types = checked::top_level(semantics);
        }
        if purpose.keeps_model() {
            details = occurrences::details(semantics);
        }
    });
    if outcome.is_wrong {
        warn::keep_independent(&mut warnings, request.parsed, &outcome.diagnostics);
    }
    add_warnings(&mut outcome.diagnostics, warnings);
    place_pragma_fixes(&mut outcome.diagnostics, request.text, settings);
    Checked {
        outcome,
        types,
        details,
        lints,
    }
}

/// The libraries of all releases of GHC as one. A safe fix has to suit each of them.
pub(crate) fn any_release() -> Arc<dyn Importable> {
    Arc::new(View::everything(embedded(None)))
}

fn add_warnings(diagnostics: &mut Vec<Diagnostic>, warnings: Vec<Diagnostic>) {
    diagnostics.extend(warnings);
    diagnostics.sort_by_key(|found| (found.span.start, found.code == NOT_CHECKED.name()));
}
