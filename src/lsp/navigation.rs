//! Go to definition.

use super::documents::View;
use crate::ide::navigation;
use lsp_types::{GotoDefinitionParams, GotoDefinitionResponse, Location};

pub(super) fn definition(
    view: &View<'_>,
    params: GotoDefinitionParams,
) -> Option<GotoDefinitionResponse> {
    let position = params.text_document_position_params.position;
    let (source, span) = navigation::definition(view.module(), view.positions.offset(position))?;
    let (uri, positions) = view.documents.locate(&source.path, &source.text)?;
    Some(Location::new(uri, positions.range(span)).into())
}
