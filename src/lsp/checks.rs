//! What a worker does for the diagnostics of one open document.

use super::diagnostics::of_file;
use super::documents::{Documents, Need};
use super::kind::Kind;
use crate::project::{Basis, remedy};
use lsp_types::PublishDiagnosticsParams;
use std::path::Path;

pub(super) enum Checked {
    /// What was sent for it still holds.
    Same,
    /// The diagnostics of a module, before any search for their fixes.
    Preview(PublishDiagnosticsParams),
    Whole(PublishDiagnosticsParams, Standing),
}

/// What is kept of a whole check.
#[derive(Clone, Copy, Default)]
pub(super) struct Standing {
    pub(super) basis: Option<Basis>,
    /// Whether a better index might let the module be checked in full.
    pub(super) lacks_libraries: bool,
}

/// The first answer to an edit.
pub(super) fn preview(documents: &Documents, path: &Path) -> Option<Checked> {
    let document = documents.open.get(path)?;
    let workspace = &documents.workspace;
    let diagnostics = match document.kind {
        Kind::Module => document.preview(workspace, path)?,
        Kind::Other => {
            let reports = workspace.settings_reports(path, true).into_iter();
            reports.flat_map(|report| report.diagnostics).collect()
        }
        kind => kind.diagnostics(&document.text)?,
    };
    let params = of_file(documents, path, &document.text, &diagnostics)?;
    Some(match document.kind {
        Kind::Module => Checked::Preview(params),
        _ => Checked::Whole(params, Standing::default()),
    })
}

/// After a change to another file. Most edits change nothing that an importer sees.
pub(super) fn review(documents: &Documents, path: &Path, old: Option<Basis>) -> Option<Checked> {
    if old.is_some() && documents.workspace.basis(path) == old {
        return Some(Checked::Same);
    }
    preview(documents, path)
}

/// Searches for the fixes of a module's errors. That may reword an error, or find that it only follows from another.
pub(super) fn whole(documents: &Documents, path: &Path) -> Option<Checked> {
    let analysis = documents.view(path, Need::Fixes)?.analysis;
    let params = of_file(documents, path, analysis.text(), analysis.diagnostics())?;
    let checked = analysis.checked.as_ref();
    let standing = Standing {
        basis: documents.workspace.basis(path),
        lacks_libraries: remedy::may_help(checked.and_then(|it| it.outcome.gaps.first())),
    };
    Some(Checked::Whole(params, standing))
}
