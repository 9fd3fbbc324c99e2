//! Publishing diagnostics, and offering their fixes.

use super::documents::{Document, Documents, Lag, View};
use super::positions::Positions;
use super::transport::notify;
use crate::diagnostic::render::escape;
use crate::diagnostic::{Diagnostic, Fix, Label, Severity};
use crate::source::Span;
use lsp_types::notification::PublishDiagnostics;
use lsp_types::{self as lsp, CodeActionKind, DiagnosticSeverity, PublishDiagnosticsParams, Uri};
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
    pub(super) fn refresh(&mut self, documents: &mut Documents, path: &Path, lag: Lag) -> io::Result<()> {
        let mut found = Vec::new();
        if let Some(view) = documents.view(path, false) {
            let diagnostics = convert_all(&view.analysis.diagnostics, &view.document.uri, &view.positions);
            found.push((path.to_owned(), view.document.uri.clone(), diagnostics));
        } else if let Some(Document { uri, kind, text, .. }) = documents.open.get(path)
            && let Some(diagnostics) = kind.diagnostics(text)
        {
            let positions = Positions::new(text, documents.client.encoding);
            found.push((path.to_owned(), uri.clone(), convert_all(&diagnostics, uri, &positions)));
        }
        for report in documents.workspace.settings_reports(path) {
            if let Some((uri, positions)) = documents.locate(&report.path, &report.text) {
                let diagnostics = convert_all(&report.diagnostics, &uri, &positions);
                found.push((report.path, uri, diagnostics));
            }
        }
        self.release(path, |file| found.iter().all(|(still, ..)| still != file))?;
        for (file, uri, diagnostics) in found {
            let insist = file == path && lag == Lag::Edited;
            let version = documents.open.get(&file).map(|document| document.version);
            self.show(file, path, PublishDiagnosticsParams { uri, diagnostics, version }, insist)?;
        }
        Ok(())
    }

    /// Says that the analysis of a document broke down.
    pub(super) fn failed(&mut self, documents: &Documents, path: &Path) -> io::Result<()> {
        let Some(document) = documents.open.get(path) else { return Ok(()) };
        let diagnostic = lsp::Diagnostic {
            severity: Some(DiagnosticSeverity::WARNING),
            source: Some(SOURCE.to_owned()),
            message: "this file was not checked, because of a fault in offside".to_owned(),
            ..Default::default()
        };
        let params = PublishDiagnosticsParams::new(document.uri.clone(), vec![diagnostic], Some(document.version));
        self.show(path.to_owned(), path, params, true)
    }

    pub(super) fn closed(&mut self, path: &Path) -> io::Result<()> {
        self.release(path, |_| true)
    }

    fn show(&mut self, file: PathBuf, owner: &Path, params: PublishDiagnosticsParams, insist: bool) -> io::Result<()> {
        let nothing = || Shown { uri: params.uri.clone(), diagnostics: Vec::new(), owners: BTreeSet::new() };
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
        let unwanted =
            |file: &PathBuf, shown: &mut Shown| chosen(file) && shown.owners.remove(owner) && shown.owners.is_empty();
        for (file, shown) in self.shown.extract_if(.., unwanted) {
            if file == owner || !shown.diagnostics.is_empty() {
                notify::<PublishDiagnostics>(PublishDiagnosticsParams::new(shown.uri, Vec::new(), None))?;
            }
        }
        Ok(())
    }
}

const SOURCE: &str = "offside";

fn convert_all(diagnostics: &[Diagnostic], uri: &Uri, positions: &Positions<'_>) -> Vec<lsp::Diagnostic> {
    diagnostics.iter().map(|diagnostic| convert(diagnostic, uri, positions)).collect()
}

fn convert(diagnostic: &Diagnostic, uri: &Uri, positions: &Positions<'_>) -> lsp::Diagnostic {
    let related = |label: &Label| lsp::DiagnosticRelatedInformation {
        location: lsp::Location::new(uri.clone(), positions.range(label.span)),
        message: escape::line(&label.message).into_owned(),
    };
    let mut message = escape::line(&diagnostic.message).into_owned();
    diagnostic.hints.iter().for_each(|hint| message.extend(["\nhint: ", &escape::lines(hint)]));
    lsp::Diagnostic {
        range: positions.range(diagnostic.span),
        severity: Some(match diagnostic.severity {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
            Severity::Note => DiagnosticSeverity::INFORMATION,
        }),
        code: Some(lsp::NumberOrString::String(diagnostic.code.to_owned())),
        source: Some(SOURCE.to_owned()),
        message,
        related_information: (!diagnostic.labels.is_empty()).then(|| diagnostic.labels.iter().map(related).collect()),
        ..Default::default()
    }
}

/// The fixes for the diagnostics on the lines of the range, since a cursor is seldom exactly on the caret.
pub(super) fn quick_fixes(view: &View<'_>, params: lsp::CodeActionParams) -> Option<lsp::CodeActionResponse> {
    let wanted = |kind: &CodeActionKind| [CodeActionKind::QUICKFIX, CodeActionKind::EMPTY].contains(kind);
    if params.context.only.is_some_and(|kinds| !kinds.iter().any(wanted)) {
        return Some(Vec::new());
    }
    let (first, last) = (params.range.start.line, params.range.end.line);
    let is_near = |span: Span| view.positions.line(span.start) <= last && first <= view.positions.line(span.end);
    let near = view.analysis.diagnostics.iter().filter(|diagnostic| is_near(diagnostic.span));
    let mut actions: Vec<lsp::CodeAction> = Vec::new();
    for diagnostic in near {
        for fix in &diagnostic.fixes {
            let action = lsp::CodeAction {
                title: escape::line(&fix.message).into_owned(),
                kind: Some(CodeActionKind::QUICKFIX),
                diagnostics: Some(vec![convert(diagnostic, &view.document.uri, &view.positions)]),
                edit: Some(workspace_edit(view, fix)),
                is_preferred: Some(diagnostic.fixes.len() == 1),
                ..Default::default()
            };
            if actions.iter().all(|other| other.edit != action.edit) {
                actions.push(action);
            }
        }
    }
    Some(actions.into_iter().map(Into::into).collect())
}

/// With a version, the client can refuse an edit that the user has typed past.
fn workspace_edit(view: &View<'_>, fix: &Fix) -> lsp::WorkspaceEdit {
    let uri = view.document.uri.clone();
    let edits = fix.edits.iter().map(|edit| lsp::TextEdit::new(view.positions.range(edit.span), edit.text.clone()));
    if !view.client.versioned_edits {
        return lsp::WorkspaceEdit::new([(uri, edits.collect())].into());
    }
    let text_document = lsp::OptionalVersionedTextDocumentIdentifier::new(uri, view.document.version);
    let edit = lsp::TextDocumentEdit { text_document, edits: edits.map(lsp::OneOf::Left).collect() };
    lsp::WorkspaceEdit { document_changes: Some(lsp::DocumentChanges::Edits(vec![edit])), ..Default::default() }
}
