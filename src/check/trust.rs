//! When a whole module, or a whole declaration, is beyond what the checker may judge.

use super::report::{Gap, Report};
use crate::diagnostic::Severity;
use crate::diagnostic::codes::input::MISSING_INCLUDE;
use crate::source::Span;
use crate::syntax::Parsed;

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
    } else if parsed.settings.plugin {
        report.gap(
            Gap::Everything("a compiler plugin may change the module"),
            Span::at(0),
        );
    } else if !parsed.refused {
        return None;
    }
    Some(report)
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
    if parsed.settings.deferred_errors {
        report
            .errors
            .iter_mut()
            .for_each(|error| error.severity = Severity::Warning);
    }
}
