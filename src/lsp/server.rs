//! The life of a session, and where each message goes.

use super::background::{self, Indexer};
use super::client::{self, Client};
use super::diagnostics::Publisher;
use super::documents::{Documents, Lag, View};
use super::transport::{Refusal, notify, respond, send};
use super::{actions, completion, hints, references};
use super::{hover, navigation, ranges, symbols, uri};
use lsp_server::{ErrorCode, Message};
use lsp_types::notification::{self as note, Notification};
use lsp_types::request::{self as ask, Request};
use lsp_types::{LogMessageParams, MessageType, Uri};
use serde_json::{Value, json};
use std::io;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{
    Arc,
    atomic::{AtomicBool, Ordering},
};
use std::time::Duration;

/// How long typing must pause before the other open files are checked again.
const PAUSE: Duration = Duration::from_millis(100);

/// The same for the files that are not open.
const LONG_PAUSE: Duration = Duration::from_millis(400);

#[derive(Default)]
pub(super) struct Server {
    state: State,
    publisher: Publisher,
    /// Whether the pause has passed since the last message.
    idle: bool,
    indexer: Indexer,
    /// Set when a message has come.
    pub(super) interruption: Arc<AtomicBool>,
}

#[derive(Default)]
enum State {
    #[default]
    Uninitialised,
    Running(Box<Documents>),
    ShutDown,
}

impl Server {
    pub(super) fn is_shut_down(&self) -> bool {
        matches!(self.state, State::ShutDown)
    }

    /// How long to wait for a message before calling [`Server::refresh_one`], or `None` if nothing is behind.
    pub(super) fn patience(&self) -> Option<Duration> {
        let State::Running(documents) = &self.state else {
            return None;
        };
        let Some((_, lag)) = documents.furthest_behind() else {
            return if documents.is_project_behind {
                Some(LONG_PAUSE)
            } else {
                self.indexer.is_running().then_some(PAUSE)
            };
        };
        Some(if lag == Lag::Edited || self.idle {
            Duration::ZERO
        } else {
            PAUSE
        })
    }

    /// Brings the diagnostics of one document up to date.
    pub(super) fn refresh_one(&mut self) -> io::Result<()> {
        let State::Running(documents) = &mut self.state else {
            return Ok(());
        };
        let behind = documents
            .furthest_behind()
            .map(|(path, lag)| (path.to_owned(), lag));
        // What has been checked when a message comes is kept, so the work goes on from there afterwards.
        documents.workspace.cancellation = Arc::clone(&self.interruption);
        let is_ready = behind
            .as_ref()
            .is_some_and(|(path, _)| documents.view(path, false).is_some());
        let reports = (behind.is_none() && documents.is_project_behind)
            .then(|| background::project_reports(documents));
        documents.workspace.cancellation = Arc::default();
        if !is_ready && self.interruption.load(Ordering::SeqCst) {
            return Ok(());
        }
        let Some((path, lag)) = behind else {
            documents.is_project_behind = false;
            reports
                .into_iter()
                .try_for_each(|reports| self.publisher.project(documents, reports))?;
            self.indexer.advance(documents);
            return Ok(());
        };
        self.idle = lag == Lag::Neighbour;
        documents
            .open
            .entry(path.clone())
            .and_modify(|document| document.lag = Lag::None);
        // One bad file must not end the session, nor look as if it had no errors.
        let is_failed = !is_ready
            && documents
                .open
                .get(&path)
                .is_some_and(|document| document.kind == super::kind::Kind::Module);
        match (!is_failed).then(|| {
            catch_unwind(AssertUnwindSafe(|| {
                self.publisher.refresh(documents, &path, lag)
            }))
        }) {
            Some(Ok(result)) => result,
            _ => self.publisher.failed(documents, &path),
        }
    }

    pub(super) fn handle(&mut self, message: Message) -> io::Result<ControlFlow<()>> {
        self.idle = false;
        match message {
            Message::Request(request) => {
                let answer = catch_unwind(AssertUnwindSafe(|| {
                    self.answer(&request.method, request.params)
                }));
                let failed = |_| {
                    Err(Refusal(
                        ErrorCode::InternalError,
                        "offside failed on this file".to_owned(),
                    ))
                };
                respond(request.id, answer.unwrap_or_else(failed))?;
            }
            Message::Notification(note) if note.method == note::Exit::METHOD => {
                return Ok(ControlFlow::Break(()));
            }
            Message::Notification(note) => match self.take_note(&note.method, note.params) {
                Ok(result) => result?,
                Err(Refusal(_, why)) => {
                    let message = format!("ignored a malformed {}: {why}", note.method);
                    notify::<note::LogMessage>(LogMessageParams {
                        typ: MessageType::ERROR,
                        message,
                    })?;
                }
            },
            Message::Response(response) => {
                if let State::Running(documents) = &mut self.state
                    && response.id == "watch".to_owned().into()
                    && response.response_result.is_err()
                {
                    documents.client.watches_files = false;
                }
            }
        }
        Ok(ControlFlow::Continue(()))
    }

    fn answer(&mut self, method: &str, mut params: Value) -> Result<Value, Refusal> {
        let refuse = |code: ErrorCode, why: &str| Err(Refusal(code, why.to_owned()));
        uri::escape_within(&mut params);
        match (&mut self.state, method) {
            (State::Uninitialised, ask::Initialize::METHOD) => {
                let client = Client::new(&params["capabilities"]);
                let config = client::config(&params["initializationOptions"])?;
                self.indexer.is_off = params["initializationOptions"]["index"] == false
                    || config.no_project
                    || config.syntax_only;
                self.state = State::Running(Box::new(Documents::new(client, config)));
                Ok(json!(client.greeting()))
            }
            (State::Uninitialised, _) => refuse(
                ErrorCode::ServerNotInitialized,
                "`initialize` must come first",
            ),
            (State::ShutDown, _) => refuse(ErrorCode::InvalidRequest, "the server has shut down"),
            (_, ask::Initialize::METHOD) => refuse(
                ErrorCode::InvalidRequest,
                "the server is already initialised",
            ),
            (_, ask::Shutdown::METHOD) => {
                self.state = State::ShutDown;
                Ok(Value::Null)
            }
            (State::Running(documents), _) => query(documents, method, params),
        }
    }

    fn take_note(&mut self, method: &str, mut params: Value) -> Result<io::Result<()>, Refusal> {
        let State::Running(documents) = &mut self.state else {
            return Ok(Ok(()));
        };
        uri::escape_within(&mut params);
        match method {
            note::Initialized::METHOD if documents.client.watches_files => {
                return Ok(send(client::watch_request()));
            }
            note::DidOpenTextDocument::METHOD => {
                documents.open(read::<note::DidOpenTextDocument>(params)?.text_document)
            }
            note::DidChangeTextDocument::METHOD => {
                let params = read::<note::DidChangeTextDocument>(params)?;
                documents.change(
                    &params.text_document.uri,
                    params.text_document.version,
                    params.content_changes,
                );
            }
            note::DidSaveTextDocument::METHOD => documents.reread_unless_watched(),
            note::DidCloseTextDocument::METHOD => {
                let path = documents.path(
                    &read::<note::DidCloseTextDocument>(params)?
                        .text_document
                        .uri,
                );
                documents.close(&path);
                return Ok(self.publisher.closed(&path));
            }
            note::DidChangeWatchedFiles::METHOD => {
                let changes = read::<note::DidChangeWatchedFiles>(params)?.changes;
                changes
                    .iter()
                    .for_each(|change| documents.changed_on_disk(&uri::to_path(&change.uri)));
            }
            _ => {}
        }
        Ok(Ok(()))
    }
}

fn query(documents: &mut Documents, method: &str, params: Value) -> Result<Value, Refusal> {
    match method {
        ask::CodeActionRequest::METHOD => {
            about::<ask::CodeActionRequest>(documents, params, actions::code_actions)
        }
        ask::ExecuteCommand::METHOD if params["command"] == actions::APPLY => {
            let request = lsp_server::Request::new(
                "apply".to_owned().into(),
                ask::ApplyWorkspaceEdit::METHOD.to_owned(),
                json!({ "edit": params["arguments"][0] }),
            );
            send(request)
                .map(|()| Value::Null)
                .map_err(|error| Refusal(ErrorCode::InternalError, error.to_string()))
        }
        ask::Completion::METHOD => Ok(json!(completion::completion(
            documents,
            serde_json::from_value(params).map_err(invalid)?
        ))),
        ask::SignatureHelpRequest::METHOD => {
            about::<ask::SignatureHelpRequest>(documents, params, completion::signature_help)
        }
        ask::References::METHOD => {
            about::<ask::References>(documents, params, references::references)
        }
        ask::DocumentHighlightRequest::METHOD => {
            about::<ask::DocumentHighlightRequest>(documents, params, references::highlights)
        }
        ask::PrepareRenameRequest::METHOD => {
            about::<ask::PrepareRenameRequest>(documents, params, references::prepare_rename)
        }
        ask::Rename::METHOD => {
            let params = serde_json::from_value(params).map_err(invalid)?;
            Ok(json!(references::rename(documents, params)?))
        }
        ask::WorkspaceSymbolRequest::METHOD => {
            let params = serde_json::from_value(params).map_err(invalid)?;
            Ok(json!(symbols::workspace_symbols(documents, params)))
        }
        ask::InlayHintRequest::METHOD => {
            about::<ask::InlayHintRequest>(documents, params, hints::inlay_hints)
        }
        ask::SemanticTokensFullRequest::METHOD => {
            about::<ask::SemanticTokensFullRequest>(documents, params, hints::semantic_tokens)
        }
        ask::HoverRequest::METHOD => about::<ask::HoverRequest>(documents, params, hover::hover),
        ask::GotoDefinition::METHOD => {
            about::<ask::GotoDefinition>(documents, params, navigation::definition)
        }
        ask::DocumentSymbolRequest::METHOD => {
            about::<ask::DocumentSymbolRequest>(documents, params, symbols::outline)
        }
        ask::FoldingRangeRequest::METHOD => {
            about::<ask::FoldingRangeRequest>(documents, params, ranges::folds)
        }
        ask::SelectionRangeRequest::METHOD => {
            about::<ask::SelectionRangeRequest>(documents, params, ranges::selections)
        }
        _ => Err(Refusal(
            ErrorCode::MethodNotFound,
            format!("unknown method {method}"),
        )),
    }
}

/// Answers a request about one document. The answer is null if that is not an open module.
fn about<R: Request>(
    documents: &mut Documents,
    params: Value,
    handler: fn(&View<'_>, R::Params) -> R::Result,
) -> Result<Value, Refusal> {
    let uri: Uri =
        serde_json::from_value(params["textDocument"]["uri"].clone()).map_err(invalid)?;
    let params = serde_json::from_value(params).map_err(invalid)?;
    let names = ![
        ask::DocumentSymbolRequest::METHOD,
        ask::FoldingRangeRequest::METHOD,
        ask::SelectionRangeRequest::METHOD,
    ]
    .contains(&R::METHOD);
    let path = documents.path(&uri);
    Ok(json!(
        documents
            .view(&path, names)
            .map(|view| handler(&view, params))
    ))
}

fn read<N: Notification>(params: Value) -> Result<N::Params, Refusal> {
    serde_json::from_value(params).map_err(invalid)
}

fn invalid(error: serde_json::Error) -> Refusal {
    Refusal(ErrorCode::InvalidParams, error.to_string())
}
