//! The symbols of a document and of the workspace.

use super::documents::{Documents, View};
use super::kind::Kind;
use crate::diagnostic::render::escape;
use crate::ide::outline::{self, Item, ItemKind};
use crate::ide::search::search;
use lsp_types::{self as lsp, DocumentSymbol, Location, SymbolInformation, SymbolKind};
use rustc_hash::FxHashMap;
use std::path::Path;

pub(super) fn outline(
    view: &View<'_>,
    _: lsp::DocumentSymbolParams,
) -> Option<lsp::DocumentSymbolResponse> {
    let items = outline::outline(view.analysis.source());
    let symbols = nested(view, items);
    if view.client.nested_symbols {
        return Some(symbols.into());
    }
    let mut flat = Vec::new();
    flatten(view, symbols, None, &mut flat);
    Some(flat.into())
}

fn nested(view: &View<'_>, items: Vec<Item>) -> Vec<DocumentSymbol> {
    #[expect(deprecated, reason = "the field must be given")]
    let symbol = |item: Item| DocumentSymbol {
        name: escape::line(&item.name).into_owned(),
        kind: view.client.document_symbols.nearest(kind(item.kind)),
        range: view.positions.range(item.span),
        selection_range: view.positions.range(item.name_span),
        children: (!item.children.is_empty()).then(|| nested(view, item.children)),
        detail: item.detail.map(|it| escape::line(&it).into_owned()),
        tags: None,
        deprecated: None,
    };
    items.into_iter().map(symbol).collect()
}

fn flatten(
    view: &View<'_>,
    symbols: Vec<DocumentSymbol>,
    container: Option<&str>,
    flat: &mut Vec<SymbolInformation>,
) {
    for symbol in symbols {
        let location = Location::new(view.document.uri.clone(), symbol.range);
        flat.push(information(&symbol.name, symbol.kind, location, container));
        let children = symbol.children.unwrap_or_default();
        flatten(view, children, Some(&symbol.name), flat);
    }
}

pub(super) fn workspace_symbols(
    documents: &Documents,
    params: lsp::WorkspaceSymbolParams,
) -> Vec<SymbolInformation> {
    let open: Vec<&Path> = documents.of_kind(Kind::Module).collect();
    let all = search(
        &documents.workspace,
        &documents.folders,
        &open,
        &params.query,
    );
    let mut files = FxHashMap::default();
    let mut symbols = Vec::new();
    for found in &all {
        let locate = || documents.locate(&found.source.path, &found.source.text);
        if let Some((uri, positions)) = files.entry(&found.source.path).or_insert_with(locate) {
            let location = Location::new(uri.clone(), positions.range(found.span));
            let kind = documents.client.workspace_symbols.nearest(kind(found.kind));
            symbols.push(information(
                &found.name,
                kind,
                location,
                Some(&found.module),
            ));
        }
    }
    symbols
}

fn information(
    name: &str,
    kind: SymbolKind,
    location: Location,
    container: Option<&str>,
) -> SymbolInformation {
    #[expect(deprecated, reason = "the field must be given")]
    SymbolInformation {
        name: name.to_owned(),
        kind,
        location,
        container_name: container.map(str::to_owned),
        tags: None,
        deprecated: None,
    }
}

fn kind(kind: ItemKind) -> SymbolKind {
    match kind {
        ItemKind::Function => SymbolKind::FUNCTION,
        ItemKind::Method => SymbolKind::METHOD,
        ItemKind::Variable => SymbolKind::VARIABLE,
        ItemKind::Constructor => SymbolKind::CONSTRUCTOR,
        ItemKind::Field => SymbolKind::FIELD,
        ItemKind::Sum => SymbolKind::ENUM,
        ItemKind::Product => SymbolKind::STRUCT,
        ItemKind::Alias => SymbolKind::TYPE_PARAMETER,
        ItemKind::Class => SymbolKind::INTERFACE,
        ItemKind::Instance => SymbolKind::OBJECT,
    }
}
