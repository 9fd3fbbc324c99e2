//! Go to a definition, to that of a type, or to instances.

use super::documents::View;
use crate::ide::{Source, instances, navigation};
use crate::source::Span;
use lsp_types::{GotoDefinitionParams, GotoDefinitionResponse, Location};

fn offset(view: &View<'_>, params: GotoDefinitionParams) -> u32 {
    let position = params.text_document_position_params.position;
    view.positions.offset(position)
}

fn locations(view: &View<'_>, source: &Source, spans: &[Span]) -> Vec<Location> {
    let Some((uri, positions)) = view.documents.locate(&source.path, &source.text) else {
        return Vec::new();
    };
    let location = |&span: &Span| Location::new(uri.clone(), positions.range(span));
    spans.iter().map(location).collect()
}

pub(super) fn definition(
    view: &View<'_>,
    params: GotoDefinitionParams,
) -> Option<GotoDefinitionResponse> {
    let (source, span) = navigation::definition(view.module(), offset(view, params))?;
    Some(locations(view, &source, &[span]).pop()?.into())
}

pub(super) fn type_definition(
    view: &View<'_>,
    params: GotoDefinitionParams,
) -> Option<GotoDefinitionResponse> {
    let types = navigation::type_definitions(view.module(), offset(view, params)).into_iter();
    let all = types.flat_map(|(source, span)| locations(view, &source, &[span]));
    Some(GotoDefinitionResponse::Array(all.collect()))
}

pub(super) fn implementation(
    view: &View<'_>,
    params: GotoDefinitionParams,
) -> Option<GotoDefinitionResponse> {
    let files = instances::implementations(view.module(), offset(view, params)).into_iter();
    let all = files.flat_map(|(source, spans)| locations(view, &source, &spans));
    Some(GotoDefinitionResponse::Array(all.collect()))
}
