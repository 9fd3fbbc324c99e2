//! What the client and the server tell each other at the start.

use super::positions::Encoding;
use super::transport::Refusal;
use super::uri;
use crate::libraries::Cache;
use crate::project::Config;
use lsp_server::{ErrorCode, Request};
use lsp_types::SymbolKind;
use lsp_types::notification::{DidChangeWatchedFiles, Notification as _};
use lsp_types::request::{
    CodeLensRefresh, InlayHintRefreshRequest, RegisterCapability, Request as _,
    SemanticTokensRefresh,
};
use lsp_types::*;
use serde_json::from_value;
use serde_json::{Value, json};
use std::path::PathBuf;

/// What the client can do. Only these parts of its long message are read, so a fault elsewhere does no harm.
#[derive(Clone, Copy)]
pub(super) struct Client {
    pub(super) encoding: Encoding,
    pub(super) markdown: bool,
    pub(super) nested_symbols: bool,
    pub(super) versioned_edits: bool,
    pub(super) watches_files: bool,
    pub(super) folding_limit: usize,
    /// Whether it takes code actions with edits, and not only commands.
    pub(super) action_literals: bool,
    pub(super) shows_progress: bool,
    /// Whether the server may ask it to make an edit.
    pub(super) applies_edits: bool,
    /// Whether a parameter in signature help may be given as a part of the signature, and not as a text.
    pub(super) label_offsets: bool,
    pub(super) related_information: bool,
    pub(super) fades_unnecessary: bool,
    pub(super) strikes_deprecated: bool,
    /// For each of [`REFRESHES`], whether it may be asked.
    refreshes: [bool; REFRESHES.len()],
    /// Whether an edit may move a file.
    pub(super) moves_files: bool,
    /// Whether it takes a code action that cannot be made, with the reason.
    pub(super) disabled_actions: bool,
    pub(super) code_lenses: bool,
    pub(super) completion_markdown: bool,
    pub(super) signature_markdown: bool,
    prepares_rename: bool,
    pub(super) document_symbols: SymbolKinds,
    pub(super) workspace_symbols: SymbolKinds,
}

/// What a client draws into the text: the name of each capability, and the request to fetch it again.
const REFRESHES: [(&str, &str); 3] = [
    ("inlayHint", InlayHintRefreshRequest::METHOD),
    ("semanticTokens", SemanticTokensRefresh::METHOD),
    ("codeLens", CodeLensRefresh::METHOD),
];

/// The kinds of symbol that a client knows, with a bit for the number of each.
#[derive(Clone, Copy)]
pub(super) struct SymbolKinds(u32);

impl SymbolKinds {
    /// Every client knows those of the protocol's first version, which end at `ARRAY`.
    const FIRST: std::ops::RangeInclusive<u64> = 1..=18;

    fn new(capability: &Value) -> SymbolKinds {
        let listed = capability["symbolKind"]["valueSet"].as_array();
        let numbers = listed
            .into_iter()
            .flatten()
            .filter_map(Value::as_u64)
            .chain(Self::FIRST);
        let bits = numbers
            .filter(|&it| it < u32::BITS.into())
            .map(|it| 1 << it);
        SymbolKinds(bits.fold(0, |set, bit| set | bit))
    }

    /// The kind itself, or one that every client knows.
    pub(super) fn nearest(self, kind: SymbolKind) -> SymbolKind {
        match json!(kind).as_u64() {
            Some(number) if self.0 >> number & 1 == 1 => kind,
            _ => SymbolKind::CLASS,
        }
    }
}

impl Client {
    pub(super) fn new(capabilities: &Value) -> Client {
        let document = &capabilities["textDocument"];
        let workspace = &capabilities["workspace"];
        let diagnostics = &document["publishDiagnostics"];
        let tags = diagnostics["tagSupport"]["valueSet"].as_array();
        let has_tag = |tag: DiagnosticTag| tags.is_some_and(|it| it.contains(&json!(tag)));
        let signature = &document["signatureHelp"]["signatureInformation"];
        let prefers_markdown =
            |it: &Value| strings(&it["documentationFormat"]).next() == Some("markdown");
        Client {
            encoding: strings(&capabilities["general"]["positionEncodings"])
                .find_map(Encoding::named)
                .unwrap_or_default(),
            markdown: strings(&document["hover"]["contentFormat"]).next() == Some("markdown"),
            nested_symbols: document["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            versioned_edits: workspace["workspaceEdit"]["documentChanges"] == true,
            watches_files: workspace["didChangeWatchedFiles"]["dynamicRegistration"] == true,
            action_literals: document["codeAction"]["codeActionLiteralSupport"].is_object(),
            moves_files: strings(&workspace["workspaceEdit"]["resourceOperations"])
                .any(|it| it == "rename"),
            disabled_actions: document["codeAction"]["disabledSupport"] == true,
            code_lenses: document["codeLens"].is_object(),
            completion_markdown: prefers_markdown(&document["completion"]["completionItem"]),
            signature_markdown: prefers_markdown(
                &document["signatureHelp"]["signatureInformation"],
            ),
            prepares_rename: document["rename"]["prepareSupport"] == true,
            shows_progress: capabilities["window"]["workDoneProgress"] == true,
            applies_edits: workspace["applyEdit"] == true,
            label_offsets: signature["parameterInformation"]["labelOffsetSupport"] == true,
            related_information: diagnostics["relatedInformation"] == true,
            fades_unnecessary: has_tag(DiagnosticTag::UNNECESSARY),
            strikes_deprecated: has_tag(DiagnosticTag::DEPRECATED),
            refreshes: REFRESHES.map(|(name, _)| workspace[name]["refreshSupport"] == true),
            document_symbols: SymbolKinds::new(&document["documentSymbol"]),
            workspace_symbols: SymbolKinds::new(&workspace["symbol"]),
            folding_limit: document["foldingRange"]["rangeLimit"]
                .as_u64()
                .map_or(usize::MAX, |limit| limit as usize),
        }
    }

    /// The requests that make it ask again for what it draws into the text.
    pub(super) fn refresh_methods(self) -> impl Iterator<Item = &'static str> {
        let all = REFRESHES.into_iter().zip(self.refreshes);
        all.filter_map(|((_, method), is_taken)| is_taken.then_some(method))
    }

    pub(super) fn greeting(self) -> InitializeResult {
        let sync = TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(TextDocumentSyncKind::INCREMENTAL),
            save: Some(true.into()),
            ..Default::default()
        };
        let actions = CodeActionOptions {
            code_action_kinds: Some(vec![
                CodeActionKind::QUICKFIX,
                CodeActionKind::SOURCE_FIX_ALL,
                CodeActionKind::REFACTOR_EXTRACT,
                CodeActionKind::REFACTOR_INLINE,
                CodeActionKind::REFACTOR_REWRITE,
            ]),
            ..Default::default()
        };
        let capabilities = ServerCapabilities {
            position_encoding: Some(self.encoding.kind()),
            text_document_sync: Some(sync.into()),
            code_action_provider: Some(if self.action_literals {
                actions.into()
            } else {
                true.into()
            }),
            execute_command_provider: from_value(json!({ "commands": [super::actions::APPLY] }))
                .ok(),
            completion_provider: from_value(
                json!({ "triggerCharacters": ["."], "resolveProvider": true }),
            )
            .ok(),
            signature_help_provider: from_value(json!({ "triggerCharacters": [" "] })).ok(),
            semantic_tokens_provider: from_value(
                json!({ "legend": super::hints::legend(), "full": true }),
            )
            .ok(),
            rename_provider: from_value(json!({ "prepareProvider": true }))
                .ok()
                .filter(|_| self.prepares_rename)
                .or(Some(OneOf::Left(true))),
            references_provider: Some(OneOf::Left(true)),
            document_highlight_provider: Some(OneOf::Left(true)),
            workspace_symbol_provider: Some(OneOf::Left(true)),
            inlay_hint_provider: Some(OneOf::Left(true)),
            document_formatting_provider: Some(OneOf::Left(true)),
            document_range_formatting_provider: Some(OneOf::Left(true)),
            hover_provider: Some(true.into()),
            definition_provider: Some(OneOf::Left(true)),
            type_definition_provider: Some(true.into()),
            implementation_provider: Some(true.into()),
            call_hierarchy_provider: Some(true.into()),
            code_lens_provider: from_value(json!({})).ok(),
            document_symbol_provider: Some(OneOf::Left(true)),
            folding_range_provider: Some(true.into()),
            selection_range_provider: Some(true.into()),
            workspace: Some(WorkspaceServerCapabilities {
                workspace_folders: Some(WorkspaceFoldersServerCapabilities {
                    supported: Some(true),
                    change_notifications: Some(OneOf::Left(true)),
                }),
                file_operations: super::renaming::file_operations(),
            }),
            ..Default::default()
        };
        let server = ServerInfo {
            name: "offside".to_owned(),
            version: Some(env!("CARGO_PKG_VERSION").to_owned()),
        };
        InitializeResult {
            capabilities,
            server_info: Some(server),
        }
    }
}

/// The `initializationOptions`, which mirror the flags of `offside check`.
pub(super) fn config(options: &Value) -> Result<Config, Refusal> {
    let extensions: Result<_, _> = strings(&options["extensions"]).map(str::parse).collect();
    let invalid = |error: crate::syntax::extensions::UnknownExtension| {
        Refusal(ErrorCode::InvalidParams, error.to_string())
    };
    Ok(Config {
        syntax_only: options["syntaxOnly"] == true,
        no_project: options["noProject"] == true,
        all_extensions: options["allExtensions"] == true,
        extensions: extensions.map_err(invalid)?,
        defines: strings(&options["defines"]).map(str::to_owned).collect(),
        include_dirs: strings(&options["includeDirs"]).map(Into::into).collect(),
        warnings: strings(&options["warnings"]).map(str::to_owned).collect(),
        results: Cache::for_results(),
        ..Config::default()
    })
}

/// The folders that the user has opened, by the newest of the three fields that the client gives.
pub(super) fn first_folders(params: &Value) -> Vec<PathBuf> {
    let listed = folders(&params["workspaceFolders"]);
    if !listed.is_empty() {
        return listed;
    }
    let by_uri = params["rootUri"].as_str().and_then(uri::file);
    let by_path = params["rootPath"].as_str().map(PathBuf::from);
    Vec::from_iter(by_uri.or(by_path.filter(|it| it.is_absolute())))
}

/// The paths in a list of `WorkspaceFolder`.
pub(super) fn folders(list: &Value) -> Vec<PathBuf> {
    let all = list.as_array().into_iter().flatten();
    all.filter_map(|it| uri::file(it["uri"].as_str()?))
        .collect()
}

/// Asks to be told when anything changes on disk. No pattern is narrower: an `#include` or a splice may name
/// any file, and when a folder is deleted, only the folder is reported.
pub(super) fn watch_request() -> Request {
    let watchers = [json!({"globPattern": "**/*"})];
    let registration = Registration {
        id: "watch".to_owned(),
        method: DidChangeWatchedFiles::METHOD.to_owned(),
        register_options: Some(json!({"watchers": watchers})),
    };
    let params = RegistrationParams {
        registrations: vec![registration],
    };
    Request::new(
        "watch".to_owned().into(),
        RegisterCapability::METHOD.to_owned(),
        params,
    )
}

fn strings(list: &Value) -> impl Iterator<Item = &str> {
    list.as_array()
        .into_iter()
        .flatten()
        .filter_map(Value::as_str)
}
