//! Publishing diagnostics.

use super::documents::{Document, Documents, Lag, Need};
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
        let mut found = Vec::new();
        if let Some(view) = documents.view(path, Need::Fixes) {
            let diagnostics = convert_all(
                &view.analysis.diagnostics,
                &view.document.uri,
                &view.positions,
            );
            found.push((path.to_owned(), view.document.uri.clone(), diagnostics));
        } else if let Some(Document {
            uri, kind, text, ..
        }) = documents.open.get(path)
            && let Some(diagnostics) = kind.diagnostics(text)
        {
            let positions = Positions::new(text, documents.client.encoding);
            found.push((
                path.to_owned(),
                uri.clone(),
                convert_all(&diagnostics, uri, &positions),
            ));
        }
        let is_read = documents
            .open
            .get(path)
            .is_some_and(|document| document.kind.diagnostics("").is_none());
        for report in documents
            .workspace
            .settings_reports(path)
            .into_iter()
            .filter(|_| is_read)
        {
            if let Some((uri, positions)) = documents.locate(&report.path, &report.text) {
                let diagnostics = convert_all(&report.diagnostics, &uri, &positions);
                found.push((report.path, uri, diagnostics));
            }
        }
        self.release(path, |file| found.iter().all(|(still, ..)| still != file))?;
        for (file, uri, diagnostics) in found {
            let insist = file == path && lag == Lag::Edited;
            let version = documents.open.get(&file).map(|document| document.version);
            self.show(
                file,
                path,
                PublishDiagnosticsParams {
                    uri,
                    diagnostics,
                    version,
                },
                insist,
            )?;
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
        for Report {
            path,
            text,
            diagnostics,
            ..
        } in reports
        {
            let Some((uri, positions)) = documents.locate(&path, &text) else {
                continue;
            };
            let diagnostics = convert_all(&diagnostics, &uri, &positions);
            self.show(
                path,
                owner,
                PublishDiagnosticsParams::new(uri, diagnostics, None),
                false,
            )?;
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
        (shown.uri, shown.diagnostics) = (params.uri.clone(), params.diagnostics.clone());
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

fn convert_all(
    diagnostics: &[Diagnostic],
    uri: &Uri,
    positions: &Positions<'_>,
) -> Vec<lsp::Diagnostic> {
    diagnostics
        .iter()
        .map(|diagnostic| convert(diagnostic, uri, positions))
        .collect()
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
        tags: match diagnostic.code {
            "deprecations" => Some(vec![lsp::DiagnosticTag::DEPRECATED]),
            "unused-do-bind" => None,
            code => (code.starts_with("unused-")
                || code.starts_with("redundant-")
                || code == "overlapping-patterns")
                .then(|| vec![lsp::DiagnosticTag::UNNECESSARY]),
        },
        source: Some(SOURCE.to_owned()),
        message,
        related_information: (!diagnostic.labels.is_empty())
            .then(|| diagnostic.labels.iter().map(related).collect()),
        ..Default::default()
    }
}
