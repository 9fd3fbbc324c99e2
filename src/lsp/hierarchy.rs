//! Call hierarchy. An item is found again by the place of its name, so the server keeps nothing of it.

use super::documents::{Documents, View};
use super::positions::Positions;
use crate::diagnostic::render::escape;
use crate::ide::OpenModule;
use crate::ide::hierarchy::{self, Calls, Function};
use crate::source::Span;
use lsp_types::{self as lsp, CallHierarchyItem};

pub(super) fn prepare(
    view: &View<'_>,
    params: lsp::CallHierarchyPrepareParams,
) -> Option<Vec<CallHierarchyItem>> {
    let position = params.text_document_position_params.position;
    let function = hierarchy::function_at(view.module(), view.positions.offset(position))?;
    Some(vec![item(view.documents, &function)?.0])
}

pub(super) fn incoming(
    documents: &Documents,
    params: lsp::CallHierarchyIncomingCallsParams,
) -> Option<Vec<lsp::CallHierarchyIncomingCall>> {
    let call = |(caller, calls): Calls| {
        let (from, positions) = item(documents, &caller)?;
        let from_ranges = ranges(&positions, calls);
        Some(lsp::CallHierarchyIncomingCall { from, from_ranges })
    };
    about(documents, &params.item, |open, offset, _| {
        let callers = hierarchy::callers(open, offset)?;
        Some(callers.into_iter().filter_map(call).collect())
    })
}

pub(super) fn outgoing(
    documents: &Documents,
    params: lsp::CallHierarchyOutgoingCallsParams,
) -> Option<Vec<lsp::CallHierarchyOutgoingCall>> {
    about(documents, &params.item, |open, offset, positions| {
        let call = |(callee, calls): Calls| {
            let (to, _) = item(documents, &callee)?;
            let from_ranges = ranges(positions, calls);
            Some(lsp::CallHierarchyOutgoingCall { to, from_ranges })
        };
        let callees = hierarchy::callees(open, offset)?;
        Some(callees.into_iter().filter_map(call).collect())
    })
}

/// Puts a question about an item, whose file need not be open.
fn about<T>(
    documents: &Documents,
    item: &CallHierarchyItem,
    ask: impl FnOnce(OpenModule<'_>, u32, &Positions<'_>) -> Option<T>,
) -> Option<T> {
    let workspace = &documents.workspace;
    let path = documents.path(&item.uri);
    let analysis = workspace.analyse_all(std::slice::from_ref(&path)).pop()??;
    let (_, positions) = documents.locate(&path, analysis.text())?;
    let open = OpenModule {
        workspace,
        path: &path,
        analysis: &analysis,
    };
    ask(
        open,
        positions.offset(item.selection_range.start),
        &positions,
    )
}

fn ranges(positions: &Positions<'_>, spans: Vec<Span>) -> Vec<lsp::Range> {
    spans.into_iter().map(|it| positions.range(it)).collect()
}

fn item<'f>(
    documents: &Documents,
    function: &'f Function,
) -> Option<(CallHierarchyItem, Positions<'f>)> {
    let (uri, positions) = documents.locate(&function.source.path, &function.source.text)?;
    let item = CallHierarchyItem {
        name: escape::line(&function.name).into_owned(),
        kind: lsp::SymbolKind::FUNCTION,
        tags: None,
        detail: Some(escape::line(&function.home).into_owned()),
        uri,
        range: positions.range(function.span),
        selection_range: positions.range(function.name_span),
        data: None,
    };
    Some((item, positions))
}
