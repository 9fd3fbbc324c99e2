//! Diagnostics in the protocol's form.

use super::documents::Documents;
use super::fitting;
use super::positions::Positions;
use crate::diagnostic::render::escape;
use crate::diagnostic::{Diagnostic, Label, Severity};
use lsp_types::{self as lsp, DiagnosticSeverity, PublishDiagnosticsParams, Uri};
use std::path::Path;

const SOURCE: &str = "offside";

/// What to send for a file, open or not. `text` is what the workspace read for it.
pub(super) fn of_file(
    documents: &Documents,
    path: &Path,
    text: &str,
    diagnostics: &[Diagnostic],
) -> Option<PublishDiagnosticsParams> {
    // Most files have none, and then their lines need not be found.
    let text = if diagnostics.is_empty() { "" } else { text };
    let (uri, positions) = documents.locate(path, text)?;
    let mut converted = Vec::new();
    for diagnostic in diagnostics {
        let mut shown = convert(diagnostic, &uri, &positions);
        fitting::diagnostic(documents.client, &mut shown);
        converted.push(shown);
    }
    let version = documents.open.get(path).map(|it| it.version);
    Some(PublishDiagnosticsParams::new(uri, converted, version))
}

/// Says that the analysis of a document broke down.
pub(super) fn failure() -> lsp::Diagnostic {
    lsp::Diagnostic {
        severity: Some(DiagnosticSeverity::WARNING),
        source: Some(SOURCE.to_owned()),
        message: format!("cannot check this file: {}", crate::project::Bug),
        ..Default::default()
    }
}

/// An editor fades what is not needed, and strikes out what is deprecated.
fn tag(code: &str) -> Option<lsp::DiagnosticTag> {
    let is_needless = code.starts_with("unused-") || code.starts_with("redundant-");
    match code {
        "deprecations" => Some(lsp::DiagnosticTag::DEPRECATED),
        "overlapping-patterns" => Some(lsp::DiagnosticTag::UNNECESSARY),
        // Its result is unused, but the action is needed.
        "unused-do-bind" => None,
        _ => is_needless.then_some(lsp::DiagnosticTag::UNNECESSARY),
    }
}

pub(super) fn convert(
    diagnostic: &Diagnostic,
    uri: &Uri,
    positions: &Positions<'_>,
) -> lsp::Diagnostic {
    let related = |label: &Label| lsp::DiagnosticRelatedInformation {
        location: lsp::Location::new(uri.clone(), positions.range(label.span)),
        message: escape::line(&label.message).into_owned(),
    };
    let mut message = escape::line(&diagnostic.message).into_owned();
    diagnostic
        .hints
        .iter()
        .for_each(|hint| message.extend(["\nhint: ", &escape::lines(hint)]));
    lsp::Diagnostic {
        range: positions.range(diagnostic.span),
        severity: Some(match diagnostic.severity {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
            Severity::Note => DiagnosticSeverity::INFORMATION,
        }),
        code: Some(lsp::NumberOrString::String(diagnostic.code.to_owned())),
        tags: tag(diagnostic.code).map(|it| vec![it]),
        source: Some(SOURCE.to_owned()),
        message,
        related_information: (!diagnostic.labels.is_empty())
            .then(|| diagnostic.labels.iter().map(related).collect()),
        ..Default::default()
    }
}
