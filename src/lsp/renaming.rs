//! The rename of an alias or a module, and what follows from moving a file. Other names are renamed in `references`.

use super::actions::workspace_edit;
use super::documents::{Documents, Need, View};
use super::transport::{Refusal, invalid};
use super::{references, uri};
use crate::ide::refactor::modules::{self, Relocation};
use crate::ide::refactor::qualifiers;
use crate::ide::rename::Change;
use lsp_server::ErrorCode;
use lsp_types::{self as lsp, DocumentChangeOperation, DocumentChanges};
use serde_json::{from_value, json};

/// The files whose moves the server wants to hear of beforehand.
pub(super) fn file_operations() -> Option<lsp::WorkspaceFileOperationsServerCapabilities> {
    let filter = |glob: &str, kind: &str| json!({"scheme": "file", "pattern": {"glob": glob, "matches": kind}});
    let filters = [
        filter("**/*.{hs,lhs,hs-boot,lhs-boot,hsc,x,y,ly}", "file"),
        filter("**", "folder"),
    ];
    from_value(json!({"willRename": {"filters": filters}})).ok()
}

fn refused(why: impl ToString) -> Refusal {
    Refusal(ErrorCode::RequestFailed, why.to_string())
}

pub(super) fn prepare(
    view: &View<'_>,
    params: lsp::TextDocumentPositionParams,
) -> Option<lsp::PrepareRenameResponse> {
    let offset = view.positions.offset(params.position);
    let module = || Some(modules::module_at(view.module(), offset)?.0);
    match qualifiers::alias_at(view.analysis, offset).or_else(module) {
        Some(span) => Some(lsp::PrepareRenameResponse::Range(
            view.positions.range(span),
        )),
        None => references::prepare_rename(view, params),
    }
}

pub(super) fn rename(
    documents: &mut Documents,
    params: lsp::RenameParams,
) -> Result<lsp::WorkspaceEdit, Refusal> {
    let place = &params.text_document_position;
    let path = documents.path(&place.text_document.uri);
    let renamed = documents.view(&path, Need::Names).and_then(|view| {
        let offset = view.positions.offset(place.position);
        rename_at(&view, offset, params.new_name.trim())
    });
    renamed.unwrap_or_else(|| references::rename(documents, params))
}

/// There is no answer unless an alias or a module is at the offset.
fn rename_at(
    view: &View<'_>,
    offset: u32,
    new: &str,
) -> Option<Result<lsp::WorkspaceEdit, Refusal>> {
    let documents = view.documents;
    if let Some(alias) = qualifiers::alias_at(view.analysis, offset) {
        let change = |edits| Change {
            path: view.path.to_owned(),
            text: view.analysis.text().to_owned(),
            edits,
        };
        let edits = qualifiers::rename_alias(view.module(), alias, new).map_err(refused);
        return Some(edits.map(|it| workspace_edit(documents, &[change(it)])));
    }
    let (_, file) = modules::module_at(view.module(), offset)?;
    let relocation = modules::rename_module(&documents.workspace, &file, new).map_err(refused);
    Some(relocation.and_then(|it| with_moves(documents, it)))
}

/// The client makes this edit first, and then moves the files.
pub(super) fn will_rename_files(
    documents: &Documents,
    params: lsp::RenameFilesParams,
) -> Result<Option<lsp::WorkspaceEdit>, Refusal> {
    let path = |text: &str| -> Result<_, Refusal> {
        let mut named = json!({"textDocument": {"uri": text}});
        uri::escape_within(&mut named);
        Ok(documents.path(&from_value(named["textDocument"]["uri"].take()).map_err(invalid)?))
    };
    let mut paths = Vec::new();
    for file in &params.files {
        paths.push((path(&file.old_uri)?, path(&file.new_uri)?));
    }
    let relocation = modules::follow_files(&documents.workspace, &paths).map_err(refused)?;
    match relocation.changes.is_empty() && relocation.files.is_empty() {
        true => Ok(None),
        false => with_moves(documents, relocation).map(Some),
    }
}

fn with_moves(
    documents: &Documents,
    relocation: Relocation,
) -> Result<lsp::WorkspaceEdit, Refusal> {
    let mut edit = workspace_edit(documents, &relocation.changes);
    if relocation.files.is_empty() {
        return Ok(edit);
    }
    let (true, Some(DocumentChanges::Edits(edits))) =
        (documents.client.moves_files, edit.document_changes.take())
    else {
        return Err(refused("this editor does not let the server move a file"));
    };
    let mut steps: Vec<_> = edits
        .into_iter()
        .map(DocumentChangeOperation::Edit)
        .collect();
    for (from, to) in &relocation.files {
        let uris = (documents.locate(from, "").map(|it| it.0)).zip(uri::from_path(to));
        let (old_uri, new_uri) = uris.ok_or_else(|| refused("this module has no file to move"))?;
        let rename = lsp::ResourceOp::Rename(lsp::RenameFile {
            old_uri,
            new_uri,
            options: None,
            annotation_id: None,
        });
        steps.push(DocumentChangeOperation::Op(rename));
    }
    edit.document_changes = Some(DocumentChanges::Operations(steps));
    Ok(edit)
}
