//! Code actions: the fixes of diagnostics, all the safe ones at once, and splitting a case.

use super::diagnostics::convert;
use super::documents::{Documents, View};
use crate::diagnostic::render::escape;
use crate::diagnostic::{Diagnostic, Edit, Fix};
use crate::ide::rename::Change;
use crate::source::Span;
use lsp_types::{self as lsp, CodeActionKind};
use serde_json::json;

/// For a client that only takes commands. Its one argument is the edit.
pub(super) const APPLY: &str = "offside.apply";

/// The actions for the lines of the range, since a cursor is seldom exactly on the caret.
pub(super) fn code_actions(
    view: &View<'_>,
    params: lsp::CodeActionParams,
) -> Option<lsp::CodeActionResponse> {
    let (diagnostics, first, last) = (
        view.analysis.diagnostics(),
        params.range.start.line,
        params.range.end.line,
    );
    let is_near = |span: Span| {
        view.positions.line(span.start) <= last && first <= view.positions.line(span.end)
    };
    let near = || {
        diagnostics
            .iter()
            .filter(|diagnostic| is_near(diagnostic.span))
    };
    let fixes = near().flat_map(|diagnostic| {
        diagnostic
            .fixes
            .iter()
            .map(move |fix| (CodeActionKind::QUICKFIX, fix.clone(), Some(diagnostic)))
    });
    let safe = crate::project::combined(diagnostics).filter(|_| {
        params.context.only.is_some() || near().any(|it| it.fixes.iter().any(|fix| fix.safe))
    });
    let split =
        crate::ide::actions::split_case(view.analysis, view.positions.offset(params.range.start));
    let others = [
        (CodeActionKind::SOURCE_FIX_ALL, safe),
        (CodeActionKind::REFACTOR_REWRITE, split),
    ]
    .into_iter()
    .filter_map(|(kind, fix)| Some((kind, fix?, None)));
    let is_wanted = |kind: &CodeActionKind| {
        params
            .context
            .only
            .as_ref()
            .is_none_or(|only| only.iter().any(|it| kind.as_str().starts_with(it.as_str())))
    };
    let mut all: Vec<(CodeActionKind, Fix, Option<&Diagnostic>)> = Vec::new();
    for (kind, fix, diagnostic) in fixes.chain(others).filter(|(kind, ..)| is_wanted(kind)) {
        all.extend(
            all.iter()
                .all(|(_, other, _)| other.edits != fix.edits)
                .then_some((kind, fix, diagnostic)),
        );
    }
    let action = |(kind, fix, diagnostic): (CodeActionKind, Fix, Option<&Diagnostic>)| {
        let title = escape::line(&fix.message).into_owned();
        let edit = workspace_edit(
            view.documents,
            &[Change {
                path: view.path.to_owned(),
                text: view.document.text.clone(),
                edits: fix.edits,
            }],
        );
        if !view.client.action_literals {
            return lsp::Command::new(title, APPLY.to_owned(), Some(vec![json!(edit)])).into();
        }
        let diagnostics =
            diagnostic.map(|it| vec![convert(it, &view.document.uri, &view.positions)]);
        let is_preferred = diagnostic.map(|it| it.fixes.len() == 1);
        lsp::CodeAction {
            title,
            kind: Some(kind),
            diagnostics,
            edit: Some(edit),
            is_preferred,
            ..Default::default()
        }
        .into()
    };
    Some(all.into_iter().map(action).collect())
}

/// With a version, the client can refuse an edit that the user has typed past.
pub(super) fn workspace_edit(documents: &Documents, changes: &[Change]) -> lsp::WorkspaceEdit {
    let each = changes.iter().filter_map(|change| {
        let (uri, positions) = documents.locate(&change.path, &change.text)?;
        let edit = |edit: &Edit| lsp::TextEdit::new(positions.range(edit.span), edit.text.clone());
        Some((
            uri,
            documents.open.get(&change.path).map(|it| it.version),
            Vec::from_iter(change.edits.iter().map(edit)),
        ))
    });
    if !documents.client.versioned_edits {
        return lsp::WorkspaceEdit::new(each.map(|(uri, _, edits)| (uri, edits)).collect());
    }
    let versioned = each.map(|(uri, version, edits)| lsp::TextDocumentEdit {
        text_document: lsp::OptionalVersionedTextDocumentIdentifier { uri, version },
        edits: edits.into_iter().map(lsp::OneOf::Left).collect(),
    });
    lsp::WorkspaceEdit {
        document_changes: Some(lsp::DocumentChanges::Edits(versioned.collect())),
        ..Default::default()
    }
}
