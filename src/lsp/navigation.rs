//! Go to definition.

use super::documents::View;
use crate::check::NameInfo;
use crate::source::Span;
use lsp_types::*;

pub(super) fn definition(view: &View<'_>, params: GotoDefinitionParams) -> Option<GotoDefinitionResponse> {
    let offset = view.positions.offset(params.text_document_position_params.position);
    let module = view.analysis.parsed.module();
    if let Some(import) = module.nodes(module.imports()).find(|import| import.module.span.contains(Span::at(offset))) {
        return in_module(view, module.name(import.module), Span::at(0)).map(Into::into);
    }
    let definition = name_at(view, offset)?.definition.as_ref()?;
    let location = match &definition.module {
        Some(home) => in_module(view, home, definition.span)?,
        None => Location::new(view.document.uri.clone(), view.positions.range(definition.span)),
    };
    Some(location.into())
}

/// A cursor just after a name is on it too.
pub(super) fn name_at<'a>(view: &View<'a>, offset: u32) -> Option<&'a NameInfo> {
    let checked = view.analysis.checked.as_ref()?;
    checked.name_at(offset).or_else(|| checked.name_at(offset.checked_sub(1)?))
}

fn in_module(view: &View<'_>, module: &str, span: Span) -> Option<Location> {
    let workspace = &view.documents.workspace;
    let path = workspace.module_path(view.path, module)?;
    let text = workspace.text(&path).ok()?;
    let (uri, positions) = view.documents.locate(&path, &text)?;
    Some(Location::new(uri, positions.range(span)))
}
