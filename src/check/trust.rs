//! When a whole module, or a whole declaration, is beyond what the checker may judge.

use super::report::{Gap, Report};
use crate::diagnostic::codes::Code;
use crate::diagnostic::codes::check::{self as codes, UNSOLVED};
use crate::diagnostic::codes::input::MISSING_INCLUDE;
use crate::diagnostic::codes::syntax::{FIXITY_CONFLICT, FIXITY_NEGATION, FIXITY_SECTION};
use crate::diagnostic::{Diagnostic, Severity};
use crate::source::Span;
use crate::syntax::Parsed;
use crate::syntax::options::Deferred;

/// The report on a module in which no name can be trusted to mean what it seems to.
pub(super) fn nothing_to_check(parsed: &Parsed) -> Option<Report> {
    let mut report = Report::default();
    let missing = parsed
        .diagnostics
        .iter()
        .find(|found| found.code == MISSING_INCLUDE.name());
    if let Some(missing) = missing {
        report.gap(
            Gap::Everything("the missing file may define or hide any of them"),
            missing.span,
        );
    } else if parsed.settings.plugins.may_rewrite {
        report.gap(
            Gap::Everything("a compiler plugin may change the module"),
            Span::at(0),
        );
    } else if !parsed.refused {
        return None;
    }
    Some(report)
}

/// Puts a note in the place of the errors that a plugin of the solver could explain.
pub(super) fn leave_to_plugin(parsed: &Parsed, report: &mut Report) {
    if !parsed.settings.plugins.may_solve {
        return;
    }
    let is_unsolved = |error: &mut Diagnostic| UNSOLVED.iter().any(|&code| error.has_code(code));
    let unsolved = report.errors.extract_if(.., is_unsolved);
    if let Some(first) = unsolved.map(|error| error.span).min() {
        report.feature("constraints that a compiler plugin may solve", first);
    }
}

const FIXITY: [Code; 3] = [FIXITY_CONFLICT, FIXITY_NEGATION, FIXITY_SECTION];

/// What the parser found. A plugin gets the tree before GHC groups its operators or makes its later
/// checks of syntax, so under one only what GHC's parser refuses is sure.
pub(super) fn faults_of_syntax(parsed: &Parsed) -> Vec<Diagnostic> {
    let mut diagnostics = parsed.diagnostics.clone();
    if parsed.settings.plugins.may_rewrite {
        diagnostics.retain(|found| !FIXITY.iter().any(|&code| found.has_code(code)));
    } else {
        diagnostics.extend_from_slice(&parsed.late);
    }
    diagnostics
}

/// Drops the errors that a syntax error may have caused, and makes warnings of those that GHC is told to defer.
pub(super) fn drop_doubtful_errors(parsed: &Parsed, report: &mut Report) {
    let module = parsed.module();
    let mut faults: Vec<u32> = parsed
        .diagnostics
        .iter()
        .chain(&*parsed.late)
        .filter(|found| found.is_error())
        .map(|found| found.span.start)
        .collect();
    faults.sort_unstable();
    let parts = module
        .header()
        .map(|header| header.span)
        .into_iter()
        .chain(module.nodes(module.imports()).map(|import| import.span));
    let touched = |span: &Span| {
        faults
            .get(faults.partition_point(|&start| start < span.start))
            .is_some_and(|&start| start <= span.end)
    };
    let broken: Vec<Span> = parts
        .chain(module.nodes(module.declarations()).map(|decl| decl.span))
        .filter(touched)
        .collect();
    let is_broken = |place: Span| {
        let after = broken.partition_point(|span| span.start <= place.start);
        broken[..after]
            .last()
            .is_some_and(|span| span.contains(place))
    };
    report.errors.retain(|error| {
        !is_broken(error.span) && !error.labels.iter().any(|label| is_broken(label.span))
    });
    for error in &mut report.errors {
        if is_deferred(error, parsed.settings.deferred) {
            error.severity = Severity::Warning;
        }
    }
}

/// What GHC refuses whatever it is told to defer.
const NEVER_DEFERRED: [Code; 11] = [
    codes::AMBIGUOUS_NAME,
    codes::NOT_EXPORTED,
    codes::CONFLICTING_EXPORTS,
    codes::DUPLICATE_DEFINITION,
    codes::MISSING_BINDING,
    codes::CLAUSE_ARITY,
    codes::UNKNOWN_METHOD,
    codes::CYCLIC_DECLARATION,
    codes::DUPLICATE_INSTANCE,
    codes::UNKNOWN_MODULE,
    FIXITY_CONFLICT,
];

fn is_deferred(error: &Diagnostic, deferred: Deferred) -> bool {
    if error.has_code(codes::TYPED_HOLE) {
        deferred.holes
    } else if error.has_code(codes::NOT_IN_SCOPE) {
        deferred.variables
    } else {
        deferred.types && !NEVER_DEFERRED.iter().any(|&code| error.has_code(code))
    }
}
