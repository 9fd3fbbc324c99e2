//! Which function answers each request, and what it needs to know of the document.

use super::documents::{Documents, Need, View};
use super::transport::{Refusal, invalid};
use super::{
    actions, completion, fitting, formatting, hierarchy, hints, hover, navigation, ranges,
    references, renaming, symbols,
};
use lsp_server::ErrorCode;
use lsp_types::Uri;
use lsp_types::request::*;
use serde_json::{Value, from_value, json};

pub(super) fn answer(
    documents: &mut Documents,
    method: &str,
    params: Value,
) -> Result<Value, Refusal> {
    let query = Query { documents, params };
    match method {
        DocumentSymbolRequest::METHOD => {
            query.about::<DocumentSymbolRequest>(Need::Tree, symbols::outline)
        }
        FoldingRangeRequest::METHOD => {
            query.about::<FoldingRangeRequest>(Need::Tree, ranges::folds)
        }
        SelectionRangeRequest::METHOD => {
            query.about::<SelectionRangeRequest>(Need::Tree, ranges::selections)
        }

        HoverRequest::METHOD => query.about::<HoverRequest>(Need::Names, hover::hover),
        GotoDefinition::METHOD => {
            query.about::<GotoDefinition>(Need::Names, navigation::definition)
        }
        GotoTypeDefinition::METHOD => {
            query.about::<GotoTypeDefinition>(Need::Names, navigation::type_definition)
        }
        GotoImplementation::METHOD => {
            query.about::<GotoImplementation>(Need::Names, navigation::implementation)
        }
        CallHierarchyPrepare::METHOD => {
            query.about::<CallHierarchyPrepare>(Need::Names, hierarchy::prepare)
        }
        CodeLensRequest::METHOD => query.about::<CodeLensRequest>(Need::Names, hints::code_lenses),
        References::METHOD => query.about::<References>(Need::Names, references::references),
        DocumentHighlightRequest::METHOD => {
            query.about::<DocumentHighlightRequest>(Need::Names, references::highlights)
        }
        PrepareRenameRequest::METHOD => {
            query.about::<PrepareRenameRequest>(Need::Names, renaming::prepare)
        }
        SignatureHelpRequest::METHOD => {
            query.about::<SignatureHelpRequest>(Need::Names, |view, params| {
                let help = completion::signature_help(view, params)?;
                Some(fitting::signature_help(view.client, help))
            })
        }
        InlayHintRequest::METHOD => {
            query.about::<InlayHintRequest>(Need::Names, hints::inlay_hints)
        }
        SemanticTokensFullRequest::METHOD => {
            query.about::<SemanticTokensFullRequest>(Need::Names, hints::semantic_tokens)
        }

        CodeActionRequest::METHOD => query.with::<CodeActionRequest>(|documents, params| {
            let offered = actions::code_actions(documents, params);
            Ok(offered.map(|it| fitting::actions(documents.client, it)))
        }),
        ExecuteCommand::METHOD if query.params["command"] == actions::APPLY => {
            fitting::expect_edits_applied(query.documents.client)?;
            actions::apply(&query.params)
        }
        Completion::METHOD => query.with::<Completion>(|documents, params| {
            Ok(completion::completion(documents, params).map(Into::into))
        }),
        ResolveCompletionItem::METHOD => query.with::<ResolveCompletionItem>(|documents, item| {
            Ok(completion::resolve(documents, item))
        }),
        CallHierarchyIncomingCalls::METHOD => {
            query.with::<CallHierarchyIncomingCalls>(|documents, params| {
                Ok(hierarchy::incoming(documents, params))
            })
        }
        CallHierarchyOutgoingCalls::METHOD => {
            query.with::<CallHierarchyOutgoingCalls>(|documents, params| {
                Ok(hierarchy::outgoing(documents, params))
            })
        }
        WillRenameFiles::METHOD => query.with::<WillRenameFiles>(|documents, params| {
            renaming::will_rename_files(documents, params)
        }),
        Formatting::METHOD => query.with::<Formatting>(formatting::whole),
        RangeFormatting::METHOD => query.with::<RangeFormatting>(formatting::range),
        Rename::METHOD => {
            query.with::<Rename>(|documents, params| renaming::rename(documents, params).map(Some))
        }
        WorkspaceSymbolRequest::METHOD => {
            query.with::<WorkspaceSymbolRequest>(|documents, params| {
                Ok(Some(lsp_types::WorkspaceSymbolResponse::Flat(
                    symbols::workspace_symbols(documents, params),
                )))
            })
        }
        _ => Err(Refusal(
            ErrorCode::MethodNotFound,
            format!("unknown method {method}"),
        )),
    }
}

struct Query<'a> {
    documents: &'a mut Documents,
    params: Value,
}

impl Query<'_> {
    /// Answers a request about one document. The answer is null if that is not an open module.
    fn about<R: Request>(
        self,
        need: Need,
        handler: fn(&View<'_>, R::Params) -> R::Result,
    ) -> Result<Value, Refusal> {
        let uri: Uri = from_value(self.params["textDocument"]["uri"].clone()).map_err(invalid)?;
        let params = from_value(self.params).map_err(invalid)?;
        let path = self.documents.path(&uri);
        let view = self.documents.view(&path, need);
        Ok(json!(view.map(|view| handler(&view, params))))
    }

    /// Answers a request that finds out for itself what it needs.
    fn with<R: Request>(
        self,
        handler: fn(&mut Documents, R::Params) -> Result<R::Result, Refusal>,
    ) -> Result<Value, Refusal> {
        let params = from_value(self.params).map_err(invalid)?;
        Ok(json!(handler(self.documents, params)?))
    }
}
