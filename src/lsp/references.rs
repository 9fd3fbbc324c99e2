//! References, highlights, rename and workspace symbols.

use super::actions::workspace_edit;
use super::documents::{Documents, View};
use super::kind::Kind;
use super::transport::Refusal;
use crate::check::{Role, Symbol};
use crate::ide::declared::all_declared;
use crate::ide::references::{mentioning, occurrences};
use crate::source::Span;
use lsp_server::ErrorCode;
use lsp_types::{self as lsp, Location, SymbolKind};
use serde_json::{Value, json};
use std::collections::BTreeSet;
use std::path::PathBuf;

/// How many symbols a search of the workspace gives.
const FOUND: usize = 500;

fn symbol_at<'a>(view: &View<'a>, position: lsp::Position) -> Option<&'a Symbol> {
    view.analysis
        .occurrence_at(view.positions.offset(position))?
        .symbol
        .as_ref()
}

pub(super) fn references(view: &View<'_>, params: lsp::ReferenceParams) -> Option<Vec<Location>> {
    let (symbol, mut found) = (
        symbol_at(view, params.text_document_position.position)?,
        Vec::new(),
    );
    for (path, other) in mentioning(&view.documents.workspace, view.path, symbol) {
        let Some(analysis) = (path == view.path)
            .then_some(view.analysis)
            .or(other.as_ref())
        else {
            continue;
        };
        let Some((uri, positions)) = view.documents.locate(&path, analysis.text()) else {
            continue;
        };
        let wanted = occurrences(analysis, symbol)
            .filter(|it| params.context.include_declaration || it.role != Role::Definition);
        found.extend(wanted.map(|it| Location::new(uri.clone(), positions.range(it.span))));
    }
    Some(found)
}

pub(super) fn highlights(
    view: &View<'_>,
    params: lsp::DocumentHighlightParams,
) -> Option<Vec<lsp::DocumentHighlight>> {
    let kind = |role: Role| {
        if role == Role::Definition {
            lsp::DocumentHighlightKind::WRITE
        } else {
            lsp::DocumentHighlightKind::READ
        }
    };
    let all = occurrences(
        view.analysis,
        symbol_at(view, params.text_document_position_params.position)?,
    );
    Some(
        all.map(|it| lsp::DocumentHighlight {
            range: view.positions.range(it.span),
            kind: Some(kind(it.role)),
        })
        .collect(),
    )
}

pub(super) fn prepare_rename(
    view: &View<'_>,
    params: lsp::TextDocumentPositionParams,
) -> Option<lsp::PrepareRenameResponse> {
    let occurrence = view
        .analysis
        .occurrence_at(view.positions.offset(params.position))
        .filter(|it| it.definition.is_some())?;
    let name = &occurrence.symbol.as_ref()?.name;
    let start = occurrence.span.start
        + view
            .document
            .text
            .get(occurrence.span.range())?
            .rfind(&**name)? as u32;
    Some(lsp::PrepareRenameResponse::Range(
        view.positions
            .range(Span::new(start, start + name.len() as u32)),
    ))
}

pub(super) fn rename(
    documents: &mut Documents,
    params: lsp::RenameParams,
) -> Result<Value, Refusal> {
    let (path, refuse) = (
        documents.path(&params.text_document_position.text_document.uri),
        |why: String| Refusal(ErrorCode::RequestFailed, why),
    );
    let symbol = documents
        .view(&path, true)
        .and_then(|view| symbol_at(&view, params.text_document_position.position).cloned());
    let symbol =
        symbol.ok_or_else(|| refuse("there is no name here whose meaning is known".to_owned()))?;
    let changes =
        crate::ide::rename::rename(&mut documents.workspace, &path, &symbol, &params.new_name)
            .map_err(refuse)?;
    Ok(json!(workspace_edit(documents, &changes)))
}

/// The top-level names, in the projects of the open files, that have the letters of the query in order.
pub(super) fn workspace_symbols(
    documents: &Documents,
    params: lsp::WorkspaceSymbolParams,
) -> Value {
    let (workspace, query, mut found) = (
        &documents.workspace,
        params.query.to_lowercase(),
        Vec::new(),
    );
    let mut paths = BTreeSet::<PathBuf>::new();
    for (path, _) in documents
        .open
        .iter()
        .filter(|(_, document)| document.kind == Kind::Module)
    {
        paths.extend(
            (!paths.contains(path))
                .then(|| workspace.neighbourhood(path))
                .into_iter()
                .flatten()
                .map(|target| target.path),
        );
    }
    for (path, (text, parsed)) in paths
        .iter()
        .filter_map(|path| Some((path, workspace.parse(path).ok()?)))
    {
        let (module, Some((uri, positions))) = (parsed.module(), documents.locate(path, &text))
        else {
            continue;
        };
        for (name, is_type) in all_declared(module) {
            let (written, lower) = (module.name(name), module.name(name).to_lowercase());
            let mut letters = lower.chars();
            if !written.is_empty() && query.chars().all(|c| letters.any(|own| own == c)) {
                let kind = if is_type {
                    SymbolKind::STRUCT
                } else if crate::syntax::ast::is_constructor(written) {
                    SymbolKind::CONSTRUCTOR
                } else {
                    SymbolKind::FUNCTION
                };
                let (location, container) = (
                    Location::new(uri.clone(), positions.range(name.span)),
                    module.header().map(|it| module.name(it.name)),
                );
                let symbol = json!({ "name": written, "kind": documents.client.symbol_kind(kind, true), "location": location, "containerName": container.unwrap_or("Main") });
                found.push(((!lower.starts_with(&query), lower.len()), symbol));
            }
        }
    }
    found.sort_by_key(|(rank, _)| *rank);
    found
        .into_iter()
        .take(FOUND)
        .map(|(_, symbol)| symbol)
        .collect()
}
