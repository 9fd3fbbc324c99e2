//! What the client and the server tell each other at the start.

use super::positions::Encoding;
use super::transport::Refusal;
use crate::project::Config;
use lsp_server::{ErrorCode, Request};
use lsp_types::notification::{DidChangeWatchedFiles, Notification as _};
use lsp_types::request::{RegisterCapability, Request as _};
use lsp_types::*;
use serde_json::{Value, json};

/// What the client can do. Only these parts of its long message are read, so a fault elsewhere does no harm.
#[derive(Clone, Copy)]
pub(super) struct Client {
    pub(super) encoding: Encoding,
    pub(super) markdown: bool,
    pub(super) nested_symbols: bool,
    pub(super) versioned_edits: bool,
    pub(super) watches_files: bool,
    pub(super) folding_limit: usize,
}

impl Client {
    pub(super) fn new(capabilities: &Value) -> Client {
        let document = &capabilities["textDocument"];
        let workspace = &capabilities["workspace"];
        Client {
            encoding: strings(&capabilities["general"]["positionEncodings"])
                .find_map(Encoding::named)
                .unwrap_or_default(),
            markdown: strings(&document["hover"]["contentFormat"]).next() == Some("markdown"),
            nested_symbols: document["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            versioned_edits: workspace["workspaceEdit"]["documentChanges"] == true,
            watches_files: workspace["didChangeWatchedFiles"]["dynamicRegistration"] == true,
            folding_limit: document["foldingRange"]["rangeLimit"].as_u64().map_or(usize::MAX, |limit| limit as usize),
        }
    }

    pub(super) fn greeting(self) -> InitializeResult {
        let sync = TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(TextDocumentSyncKind::INCREMENTAL),
            save: Some(true.into()),
            ..Default::default()
        };
        let actions =
            CodeActionOptions { code_action_kinds: Some(vec![CodeActionKind::QUICKFIX]), ..Default::default() };
        let capabilities = ServerCapabilities {
            position_encoding: Some(self.encoding.kind()),
            text_document_sync: Some(sync.into()),
            code_action_provider: Some(actions.into()),
            hover_provider: Some(true.into()),
            definition_provider: Some(OneOf::Left(true)),
            document_symbol_provider: Some(OneOf::Left(true)),
            folding_range_provider: Some(true.into()),
            selection_range_provider: Some(true.into()),
            ..Default::default()
        };
        let server = ServerInfo { name: "offside".to_owned(), version: Some(env!("CARGO_PKG_VERSION").to_owned()) };
        InitializeResult { capabilities, server_info: Some(server) }
    }
}

/// The `initializationOptions`, which mirror the flags of `offside check`.
pub(super) fn config(options: &Value) -> Result<Config, Refusal> {
    let extensions: Result<_, _> = strings(&options["extensions"]).map(str::parse).collect();
    let invalid = |error: crate::UnknownExtension| Refusal(ErrorCode::InvalidParams, error.to_string());
    Ok(Config {
        syntax_only: options["syntaxOnly"] == true,
        no_project: options["noProject"] == true,
        all_extensions: options["allExtensions"] == true,
        extensions: extensions.map_err(invalid)?,
        defines: strings(&options["defines"]).map(str::to_owned).collect(),
        include_dirs: strings(&options["includeDirs"]).map(Into::into).collect(),
        ..Config::default()
    })
}

/// Asks to be told when a file that an analysis may read changes on disk.
pub(super) fn watch_request() -> Request {
    let watchers = ["**/*.{hs,lhs,hs-boot,h,cabal}", "**/package.yaml"].map(|glob| json!({"globPattern": glob}));
    let registration = Registration {
        id: "watch".to_owned(),
        method: DidChangeWatchedFiles::METHOD.to_owned(),
        register_options: Some(json!({"watchers": watchers})),
    };
    let params = RegistrationParams { registrations: vec![registration] };
    Request::new("watch".to_owned().into(), RegisterCapability::METHOD.to_owned(), params)
}

fn strings(list: &Value) -> impl Iterator<Item = &str> {
    list.as_array().into_iter().flatten().filter_map(Value::as_str)
}
