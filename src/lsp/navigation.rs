//! Go to definition.

use super::declared::declared;
use super::documents::View;
use crate::Occurrence;
use crate::source::Span;
use crate::syntax::ast::{ItemKind, Namespace, is_constructor};
use lsp_types::{GotoDefinitionParams, GotoDefinitionResponse, Location};

pub(super) fn definition(view: &View<'_>, params: GotoDefinitionParams) -> Option<GotoDefinitionResponse> {
    let offset = view.positions.offset(params.text_document_position_params.position);
    let module = view.analysis.parsed.module();
    if let Some(import) = module.nodes(module.imports()).find(|import| import.module.span.contains(Span::at(offset))) {
        return in_module(view, module.name(import.module), Span::at(0)).map(Into::into);
    }
    if let Some(location) = from_list(view, offset) {
        return Some(location.into());
    }
    let name = name_at(view, offset)?;
    let (home, span) = (&name.symbol.as_ref()?.module, name.definition?);
    in_module(view, home, span).map(Into::into)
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

/// From a name in the export list to its declaration here, or from one in an import list to that in the imported module.
fn from_list(view: &View<'_>, offset: u32) -> Option<Location> {
    let module = view.analysis.parsed.module();
    let exports = module.header().map(|header| (header.exports, None));
    let imports = module.nodes(module.imports()).map(|import| (import.items, Some(import.module)));
    let is_here = |span: Span| span.contains(Span::at(offset));
    let (item, home) = exports
        .into_iter()
        .chain(imports)
        .find_map(|(items, home)| Some((module.nodes(items?).find(|item| is_here(item.span))?, home)))?;
    let (name, is_type) = match item.kind {
        ItemKind::Module { name } => return in_module(view, module.name(name), Span::at(0)),
        ItemKind::Entity { namespace, name, .. } if is_here(name.span) => match namespace {
            Some(namespace) => (name, namespace == Namespace::Type),
            None => (name, is_constructor(module.name(name))),
        },
        ItemKind::Entity { members, .. } => (module.nodes(members?).find(|member| is_here(member.span))?.name?, false),
    };
    let Some(home) = home.map(|home| module.name(home)) else {
        let span = declared(module, module.name(name), is_type)?;
        return Some(Location::new(view.document.uri.clone(), view.positions.range(span)));
    };
    let workspace = &view.documents.workspace;
    let (_, parsed) = workspace.parse(&workspace.module_path(view.path, home)?).ok()?;
    in_module(view, home, declared(parsed.module(), module.name(name), is_type)?)
}
