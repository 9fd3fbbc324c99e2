//! Go to definition.

use super::documents::View;
use crate::check::Occurrence;
use crate::ide::declared::declared;
use crate::source::Span;
use crate::syntax::ast::ItemKind;
use lsp_types::{GotoDefinitionParams, GotoDefinitionResponse, Location};

pub(super) fn definition(
    view: &View<'_>,
    params: GotoDefinitionParams,
) -> Option<GotoDefinitionResponse> {
    let offset = view
        .positions
        .offset(params.text_document_position_params.position);
    let module = view.analysis.parsed.module();
    if let Some(import) = module
        .nodes(module.imports())
        .find(|import| import.module.span.contains(Span::at(offset)))
    {
        return in_module(view, module.name(import.module), Span::at(0)).map(Into::into);
    }
    let exports = module
        .header()
        .and_then(|header| header.exports)
        .into_iter()
        .flat_map(|items| module.nodes(items));
    if let Some(ItemKind::Module { name }) = exports
        .into_iter()
        .find(|item| item.span.contains(Span::at(offset)))
        .map(|item| item.kind)
    {
        return in_module(view, module.name(name), Span::at(0)).map(Into::into);
    }
    let (workspace, name) = (&view.documents.workspace, name_at(view, offset)?);
    let symbol = name.symbol.as_ref()?;
    let (path, text, span) = source_of(view, name)
        .map(|(path, text, _, span)| (path, text, span))
        .or_else(|| crate::ide::library_source::definition(workspace, view.path, symbol))?;
    let (uri, positions) = view.documents.locate(&path, &text)?;
    Some(Location::new(uri, positions.range(span)).into())
}

/// The module of the project that defines a name: its path, text and tree, and the place of the name in it.
pub(super) fn source_of(
    view: &View<'_>,
    name: &Occurrence,
) -> Option<(std::path::PathBuf, String, crate::syntax::Parsed, Span)> {
    let (workspace, symbol, span) = (
        &view.documents.workspace,
        name.symbol.as_ref()?,
        name.definition?,
    );
    let path = workspace.module_path(view.path, &symbol.module)?;
    let (text, parsed) = workspace.parse(&path).ok()?;
    // An importer is not checked again when the definition only moves.
    let span = declared(parsed.module(), &symbol.name, symbol.is_type)
        .filter(|_| path != view.path && symbol.record.is_none())
        .unwrap_or(span);
    Some((path, text, parsed, span))
}

pub(super) fn name_at<'a>(view: &View<'a>, offset: u32) -> Option<&'a Occurrence> {
    view.analysis.occurrence_at(offset)
}

fn in_module(view: &View<'_>, module: &str, span: Span) -> Option<Location> {
    let workspace = &view.documents.workspace;
    let path = workspace.module_path(view.path, module)?;
    let text = workspace.text(&path).ok()?;
    let (uri, positions) = view.documents.locate(&path, &text)?;
    Some(Location::new(uri, positions.range(span)))
}
