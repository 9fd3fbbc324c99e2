//! References, highlights and rename.

use super::actions::workspace_edit;
use super::documents::{Documents, Need, View};
use super::transport::Refusal;
use crate::check::Role;
use crate::ide::references::{self, occurrences, symbol_at};
use crate::ide::rename;
use lsp_server::ErrorCode;
use lsp_types::{self as lsp, DocumentHighlightKind, Location};

pub(super) fn references(view: &View<'_>, params: lsp::ReferenceParams) -> Option<Vec<Location>> {
    let offset = view
        .positions
        .offset(params.text_document_position.position);
    let with_definition = params.context.include_declaration;
    let mut locations = Vec::new();
    for (source, spans) in references::references(view.module(), offset, with_definition)? {
        if let Some((uri, positions)) = view.documents.locate(&source.path, &source.text) {
            let ranges = spans.into_iter().map(|span| positions.range(span));
            locations.extend(ranges.map(|range| Location::new(uri.clone(), range)));
        }
    }
    Some(locations)
}

pub(super) fn highlights(
    view: &View<'_>,
    params: lsp::DocumentHighlightParams,
) -> Option<Vec<lsp::DocumentHighlight>> {
    let position = params.text_document_position_params.position;
    let symbol = symbol_at(view.analysis, view.positions.offset(position))?;
    let highlights = occurrences(view.analysis, symbol).map(|it| lsp::DocumentHighlight {
        range: view.positions.range(it.span),
        kind: Some(match it.role {
            Role::Definition => DocumentHighlightKind::WRITE,
            _ => DocumentHighlightKind::READ,
        }),
    });
    Some(highlights.collect())
}

pub(super) fn prepare_rename(
    view: &View<'_>,
    params: lsp::TextDocumentPositionParams,
) -> Option<lsp::PrepareRenameResponse> {
    let span = rename::renamable(view.analysis, view.positions.offset(params.position))?;
    Some(lsp::PrepareRenameResponse::Range(
        view.positions.range(span),
    ))
}

pub(super) fn rename(
    documents: &mut Documents,
    params: lsp::RenameParams,
) -> Result<lsp::WorkspaceEdit, Refusal> {
    let refusal = |why: String| Refusal(ErrorCode::RequestFailed, why);
    let place = params.text_document_position;
    let path = documents.path(&place.text_document.uri);
    let symbol = documents
        .view(&path, Need::Names)
        .and_then(|view| symbol_at(view.analysis, view.positions.offset(place.position)).cloned())
        .ok_or_else(|| refusal("there is no name here whose meaning is known".to_owned()))?;
    let changes = rename::rename(&mut documents.workspace, &path, &symbol, &params.new_name)
        .map_err(refusal)?;
    Ok(workspace_edit(documents, &changes))
}
