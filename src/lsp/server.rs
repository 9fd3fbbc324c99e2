//! The life of a session, and where each message goes.

use super::background::{self, Indexer};
use super::client::{self, Client};
use super::diagnostics::Publisher;
use super::documents::{Documents, Lag, Need};
use super::inbox::Cancellation;
use super::kind::Kind;
use super::transport::{Refusal, invalid, notify, respond, send};
use super::{requests, uri};
use lsp_server::{ErrorCode, Message};
use lsp_types::notification::{self as note, Notification};
use lsp_types::request::{self as ask, Request};
use lsp_types::{LogMessageParams, MessageType};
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

    /// Brings the diagnostics of one document up to date, or else those of the files that are not open.
    ///
    /// Any message stops it. The modules that are done by then are kept, so the work goes on from there afterwards.
    pub(super) fn refresh_one(&mut self) -> io::Result<()> {
        let State::Running(documents) = &mut self.state else {
            return Ok(());
        };
        let is_interrupted = || self.interruption.load(Ordering::SeqCst);
        let Some((path, lag)) = documents.furthest_behind() else {
            if documents.is_project_behind {
                let reports =
                    documents.until(&self.interruption, |it| background::project_reports(it));
                if is_interrupted() {
                    return Ok(());
                }
                documents.is_project_behind = false;
                self.publisher.project(documents, reports)?;
            }
            self.indexer.advance(documents);
            return Ok(());
        };

        let path = path.to_owned();
        let is_module = documents.open[&path].kind == Kind::Module;
        let is_ready = !is_module
            || documents.until(&self.interruption, |it| {
                it.view(&path, Need::Fixes).is_some()
            });
        if !is_ready && is_interrupted() {
            return Ok(());
        }
        self.idle = lag == Lag::Neighbour;
        documents.caught_up(&path);
        // One bad file must not end the session, nor look as if it had no errors.
        let publish = AssertUnwindSafe(|| self.publisher.refresh(documents, &path, lag));
        if is_ready && let Ok(result) = catch_unwind(publish) {
            return result;
        }
        self.publisher.failed(documents, &path)
    }

    pub(super) fn handle(
        &mut self,
        message: Message,
        cancellation: &Cancellation,
    ) -> io::Result<ControlFlow<()>> {
        self.idle = false;
        match message {
            Message::Request(request) => {
                respond(
                    request.id,
                    self.answer(&request.method, request.params, cancellation),
                )?;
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

    fn answer(
        &mut self,
        method: &str,
        mut params: Value,
        cancellation: &Cancellation,
    ) -> Result<Value, Refusal> {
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
            (State::Running(documents), _) => query(documents, method, params, cancellation),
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

fn query(
    documents: &mut Documents,
    method: &str,
    params: Value,
    cancellation: &Cancellation,
) -> Result<Value, Refusal> {
    cancellation.expect_wanted()?;
    let answer = documents.until(&cancellation.flag, |documents| {
        catch_unwind(AssertUnwindSafe(|| {
            requests::answer(documents, method, params)
        }))
    });
    // Work that was stopped has left a part of an answer, which must not pass for the whole.
    cancellation.expect_wanted()?;
    let failure = || {
        Refusal(
            ErrorCode::InternalError,
            "offside failed on this file".to_owned(),
        )
    };
    answer.map_err(|_| failure())?
}

fn read<N: Notification>(params: Value) -> Result<N::Params, Refusal> {
    serde_json::from_value(params).map_err(invalid)
}
