//! Publishing diagnostics.

use super::documents::{Documents, Lag, Need};
use super::kind::Kind;
use super::positions::Positions;
use super::transport::notify;
use crate::diagnostic::render::escape;
use crate::diagnostic::{Diagnostic, Label, Severity};
use crate::project::Report;
use lsp_types::notification::PublishDiagnostics;
use lsp_types::{self as lsp, DiagnosticSeverity, PublishDiagnosticsParams, Uri};
use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::path::{Path, PathBuf};

/// What the client is showing, so that it can be cleared and is not sent twice.
#[derive(Default)]
pub(super) struct Publisher {
    shown: BTreeMap<PathBuf, Shown>,
}

struct Shown {
    uri: Uri,
    diagnostics: Vec<lsp::Diagnostic>,
    /// The open documents that these are shown for: the file itself, or the modules of a package file.
    owners: BTreeSet<PathBuf>,
}

impl Publisher {
    /// Publishes for an open document and for its package files. An edit is always answered, even with no news.
    pub(super) fn refresh(
        &mut self,
        documents: &mut Documents,
        path: &Path,
        lag: Lag,
    ) -> io::Result<()> {
        let mut found = Vec::from_iter(own_diagnostics(documents, path));
        found.extend(settings_diagnostics(documents, path));
        self.release(path, |file| found.iter().all(|(still, _)| still != file))?;
        for (file, mut params) in found {
            let insist = file == path && lag == Lag::Edited;
            params.version = documents.open.get(&file).map(|document| document.version);
            self.show(file, path, params, insist)?;
        }
        Ok(())
    }

    /// Publishes the errors of the project's files that are not open, and clears those of the files that have none left.
    pub(super) fn project(
        &mut self,
        documents: &Documents,
        mut reports: Vec<Report>,
    ) -> io::Result<()> {
        let owner = Path::new("");
        reports.retain(|report| {
            !report.diagnostics.is_empty() && !documents.open.contains_key(&report.path)
        });
        self.release(owner, |file| {
            reports.iter().all(|report| report.path != file)
        })?;
        for report in reports {
            if let Some(params) =
                of_file(documents, &report.path, &report.text, &report.diagnostics)
            {
                self.show(report.path, owner, params, false)?;
            }
        }
        Ok(())
    }

    /// Says that the analysis of a document broke down.
    pub(super) fn failed(&mut self, documents: &Documents, path: &Path) -> io::Result<()> {
        let Some(document) = documents.open.get(path) else {
            return Ok(());
        };
        let diagnostic = lsp::Diagnostic {
            severity: Some(DiagnosticSeverity::WARNING),
            source: Some(SOURCE.to_owned()),
            message: format!("cannot check this file: {}", crate::project::Bug),
            ..Default::default()
        };
        let params = PublishDiagnosticsParams::new(
            document.uri.clone(),
            vec![diagnostic],
            Some(document.version),
        );
        self.show(path.to_owned(), path, params, true)
    }

    pub(super) fn closed(&mut self, path: &Path) -> io::Result<()> {
        self.release(path, |_| true)
    }

    fn show(
        &mut self,
        file: PathBuf,
        owner: &Path,
        params: PublishDiagnosticsParams,
        insist: bool,
    ) -> io::Result<()> {
        let nothing = || Shown {
            uri: params.uri.clone(),
            diagnostics: Vec::new(),
            owners: BTreeSet::new(),
        };
        let shown = self.shown.entry(file).or_insert_with(nothing);
        shown.owners.insert(owner.to_owned());
        if !insist && shown.diagnostics == params.diagnostics {
            return Ok(());
        }
        shown.uri = params.uri.clone();
        shown.diagnostics = params.diagnostics.clone();
        notify::<PublishDiagnostics>(params)
    }

    /// Ends an owner's interest in the `chosen` files, and clears those that have no other owner.
    fn release(&mut self, owner: &Path, chosen: impl Fn(&Path) -> bool) -> io::Result<()> {
        let unwanted = |file: &PathBuf, shown: &mut Shown| {
            chosen(file) && shown.owners.remove(owner) && shown.owners.is_empty()
        };
        for (file, shown) in self.shown.extract_if(.., unwanted) {
            if file == owner || !shown.diagnostics.is_empty() {
                notify::<PublishDiagnostics>(PublishDiagnosticsParams::new(
                    shown.uri,
                    Vec::new(),
                    None,
                ))?;
            }
        }
        Ok(())
    }
}

const SOURCE: &str = "offside";

/// Those of an open document, unless it is a settings file.
fn own_diagnostics(
    documents: &mut Documents,
    path: &Path,
) -> Option<(PathBuf, PublishDiagnosticsParams)> {
    let diagnostics = match documents.view(path, Need::Fixes) {
        Some(view) => view.analysis.diagnostics().to_vec(),
        None => {
            let document = documents.open.get(path)?;
            document.kind.diagnostics(&document.text)?
        }
    };
    let text = &documents.open.get(path)?.text;
    Some((
        path.to_owned(),
        of_file(documents, path, text, &diagnostics)?,
    ))
}

/// Those of the settings files that govern a document, or of the document if it is one.
fn settings_diagnostics(
    documents: &Documents,
    path: &Path,
) -> Vec<(PathBuf, PublishDiagnosticsParams)> {
    let kind = documents.open.get(path).map(|document| document.kind);
    if !matches!(kind, Some(Kind::Module | Kind::Other)) {
        return Vec::new();
    }
    let published = |report: Report| {
        let params = of_file(documents, &report.path, &report.text, &report.diagnostics)?;
        Some((report.path, params))
    };
    let reports = documents.workspace.settings_reports(path, true);
    reports.into_iter().filter_map(published).collect()
}

fn of_file(
    documents: &Documents,
    path: &Path,
    text: &str,
    diagnostics: &[Diagnostic],
) -> Option<PublishDiagnosticsParams> {
    let (uri, positions) = documents.locate(path, text)?;
    let converted = diagnostics
        .iter()
        .map(|it| convert(it, &uri, &positions))
        .collect();
    Some(PublishDiagnosticsParams::new(uri, converted, None))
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
