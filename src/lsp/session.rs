//! Where each message goes, and each piece of news from another thread. Nothing here waits for a check.

use super::client::{self, Client};
use super::documents::Documents;
use super::inbox::{Event, Mailbox};
use super::indexer::{Indexer, Indexing};
use super::pending::Pending;
use super::refresh::Refresher;
use super::survey::Finding;
use super::transport::{Refusal, invalid, notify, respond, send};
use super::workers::{Ticket, Workers};
use super::{requests, uri};
use crate::project::Rescan;
use lsp_server::{ErrorCode, Message, Request, RequestId};
use lsp_types::notification::{self as note, Notification};
use lsp_types::request::{self as ask, Request as _};
use lsp_types::{LogMessageParams, MessageType, Uri};
use serde_json::{Value, from_value};
use std::io;
use std::path::Path;
use std::time::Duration;

/// A request that is answered once there is no work left, for scripts that drive the server.
const IDLE: &str = "offside/idle";

/// An editor asks about six things when a file comes into view, and all but one may wait for the same check.
const ANSWERING_THREADS: usize = 8;

/// The answers to these rest on files that the user has not looked at, and that no client may be watching.
const PROJECT_WIDE: [&str; 5] = [
    ask::References::METHOD,
    ask::Rename::METHOD,
    ask::WillRenameFiles::METHOD,
    ask::WorkspaceSymbolRequest::METHOD,
    ask::CallHierarchyIncomingCalls::METHOD,
];

pub(super) struct Session {
    documents: Documents,
    /// These answer requests. The refresher has threads of its own, so that neither can hold up the other.
    workers: Workers,
    pending: Pending,
    refresher: Refresher,
    indexer: Indexer,
    /// Whether to look at the disk before any more work is begun. A burst of events then costs one look.
    doubts_disk: bool,
    awaiting_idle: Vec<RequestId>,
}

impl Session {
    /// `params` are those of `initialize`.
    pub(super) fn new(params: &Value, mailbox: Mailbox) -> Result<Session, Refusal> {
        let client = Client::new(&params["capabilities"]);
        let options = &params["initializationOptions"];
        let config = client::config(options)?;
        let indexes = options["index"] != false && !config.no_project && !config.syntax_only;
        let mut documents = Documents::new(client, config);
        documents.folders = client::first_folders(params);
        Ok(Session {
            documents,
            workers: Workers::new(ANSWERING_THREADS, mailbox.clone()),
            pending: Pending::default(),
            refresher: Refresher::new(mailbox.clone()),
            indexer: Indexer::new(indexes, client.shows_progress, mailbox),
            doubts_disk: false,
            awaiting_idle: Vec::new(),
        })
    }

    pub(super) fn client(&self) -> Client {
        self.documents.client
    }

    pub(super) fn owes_answers(&self) -> bool {
        !self.pending.is_empty()
    }

    /// Starts the work that is due, and gives the time until more is.
    pub(super) fn advance(&mut self) -> io::Result<Option<Duration>> {
        self.look_at_disk();
        let is_awaited = !self.awaiting_idle.is_empty();
        let patience = self.refresher.advance(&self.documents, is_awaited)?;
        if self.refresher.is_idle() && !self.indexer.is_running() && !self.owes_answers() {
            for id in self.awaiting_idle.drain(..) {
                respond(id, Ok(Value::Null))?;
            }
        }
        Ok(patience)
    }

    pub(super) fn stop_unasked_work(&mut self) -> io::Result<()> {
        self.refresher.restart_survey();
        refuse(
            std::mem::take(&mut self.awaiting_idle),
            ErrorCode::RequestCanceled,
        )
    }

    fn look_at_disk(&mut self) {
        if std::mem::take(&mut self.doubts_disk)
            && self.documents.workspace.rescan() != Rescan::Same
        {
            self.refresher.changed(&mut self.documents, None);
        }
    }

    /// A client may say that it watches files, and then report few of them. So any sign of a change leads here.
    fn doubt_disk(&mut self) {
        self.doubts_disk = true;
        self.refresher.survey_again();
    }

    fn reload(&mut self) {
        self.documents.workspace.reload();
        self.refresher.changed(&mut self.documents, None);
    }

    pub(super) fn take_request(&mut self, request: Request) -> io::Result<()> {
        let Request {
            id,
            method,
            mut params,
        } = request;
        if method == IDLE {
            self.awaiting_idle.push(id);
            return Ok(());
        }
        self.doubts_disk |= PROJECT_WIDE.contains(&method.as_str());
        self.look_at_disk();

        uri::escape_within(&mut params);
        let uri: Option<Uri> = from_value(params["textDocument"]["uri"].clone()).ok();
        let document = uri.map(|uri| self.documents.path(&uri));
        let asked = method.clone();
        let work = move |documents: &mut Documents, _: &Ticket| {
            requests::answer(documents, &asked, params)
        };
        let report = |ticket, answer: Option<_>| {
            let why = "offside failed on this file";
            let failure = || Err(Refusal(ErrorCode::InternalError, why.to_owned()));
            Event::Answer(ticket, answer.unwrap_or_else(failure))
        };
        let ticket = self.workers.run(&self.documents, work, report)?;
        self.pending.add(id, &method, document, ticket);
        Ok(())
    }

    /// Takes a notification or a response.
    pub(super) fn take_message(&mut self, message: Message) -> io::Result<()> {
        match message {
            Message::Notification(note) => match self.take_note(&note.method, note.params) {
                Ok(result) => result,
                Err(Refusal(_, why)) => notify::<note::LogMessage>(LogMessageParams {
                    typ: MessageType::ERROR,
                    message: format!("ignored a malformed {}: {why}", note.method),
                }),
            },
            Message::Response(response) => self.indexer.take_response(&response),
            Message::Request(request) => self.take_request(request),
        }
    }

    fn take_note(&mut self, method: &str, mut params: Value) -> Result<io::Result<()>, Refusal> {
        uri::escape_within(&mut params);
        match method {
            note::Initialized::METHOD if self.client().watches_files => {
                return Ok(send(client::watch_request()));
            }
            note::Cancel::METHOD => {
                let id = from_value(params["id"].take()).map_err(invalid)?;
                return Ok(self.cancel(&id));
            }
            note::DidOpenTextDocument::METHOD => {
                let item = read::<note::DidOpenTextDocument>(params)?.text_document;
                let path = self.documents.open(item);
                self.refresher.changed(&mut self.documents, Some(&path));
                self.doubt_disk();
            }
            note::DidChangeTextDocument::METHOD => {
                let params = read::<note::DidChangeTextDocument>(params)?;
                let path = self.documents.path(&params.text_document.uri);
                let version = params.text_document.version;
                if self
                    .documents
                    .change(&path, version, params.content_changes)
                {
                    return Ok(self.edited(&path));
                }
            }
            note::DidCloseTextDocument::METHOD => {
                let uri = read::<note::DidCloseTextDocument>(params)?
                    .text_document
                    .uri;
                return Ok(self.close(uri));
            }
            note::DidSaveTextDocument::METHOD => self.doubt_disk(),
            note::DidChangeWatchedFiles::METHOD if !is_only_git(&params) => self.doubt_disk(),
            note::DidChangeWorkspaceFolders::METHOD => {
                let removed = client::folders(&params["event"]["removed"]);
                let folders = &mut self.documents.folders;
                folders.retain(|folder| !removed.contains(folder));
                folders.extend(client::folders(&params["event"]["added"]));
            }
            _ => {}
        }
        Ok(Ok(()))
    }

    /// The response goes at once, however long the worker takes to stop.
    fn cancel(&mut self, id: &RequestId) -> io::Result<()> {
        let mut cancelled = self.pending.cancel(id);
        cancelled.extend(self.awaiting_idle.extract_if(.., |it| it == id));
        refuse(cancelled, ErrorCode::RequestCanceled)
    }

    fn edited(&mut self, path: &Path) -> io::Result<()> {
        self.refresher.changed(&mut self.documents, Some(path));
        refuse(self.pending.expire(path), ErrorCode::ContentModified)
    }

    fn close(&mut self, uri: Uri) -> io::Result<()> {
        let path = self.documents.path(&uri);
        if !self.documents.open.contains_key(&path) {
            return Ok(());
        }
        self.documents.close(&path);
        self.refresher.closed(&path);
        self.refresher.changed(&mut self.documents, None);
        // A file that is closed has often been moved or deleted.
        self.doubt_disk();
        self.refresher.publisher.clear(&path, uri)
    }

    /// Takes what another thread has sent.
    pub(super) fn take_news(&mut self, event: Event) -> io::Result<()> {
        match event {
            Event::Answer(ticket, answer) => match self.pending.finish(&ticket) {
                Some(id) => respond(id, answer),
                None => Ok(()),
            },
            Event::Checked(ticket, result) => {
                self.refresher.checked(&self.documents, &ticket, result)
            }
            Event::Surveyed(ticket, finding) if !ticket.is_stopped() => self.take_finding(finding),
            Event::Indexing(Indexing::Said(line)) => self.indexer.pass_on(line),
            Event::Indexing(Indexing::Ended { has_changed }) => {
                if has_changed {
                    self.reload();
                }
                // The advice that came while it ran was held back.
                self.refresher.restart_survey();
                self.indexer.ended()
            }
            Event::Surveyed(..) | Event::Frame(_) | Event::End => Ok(()),
        }
    }

    fn take_finding(&mut self, finding: Finding) -> io::Result<()> {
        let publisher = &mut self.refresher.publisher;
        match finding {
            Finding::Roots(roots) => self.indexer.set_roots(roots)?,
            Finding::File(path, params) => publisher.update(&path, params)?,
            Finding::Early(path, _) if publisher.shows_any(&path) => {}
            Finding::Early(path, params) => publisher.update(&path, params)?,
            Finding::NewIndex => self.reload(),
            Finding::Diagnosed { files, advice } => {
                let open = &self.documents.open;
                publisher.retain(|path| files.contains(path) || open.contains_key(path))?;
                self.refresher.surveyed(true);
                advice.map_or(Ok(()), |it| self.indexer.advise(it))?;
            }
            Finding::Ended => self.refresher.surveyed(false),
        }
        Ok(())
    }
}

/// Whether all the changes of a `didChangeWatchedFiles` are in Git's own folder, where editors keep it busy.
fn is_only_git(params: &Value) -> bool {
    let is_in_git = |change: &Value| {
        let path = change["uri"].as_str().and_then(uri::file);
        path.is_some_and(|path| path.iter().any(|part| part == ".git"))
    };
    let changes = params["changes"].as_array();
    changes.is_some_and(|all| all.iter().all(is_in_git))
}

fn refuse(requests: Vec<RequestId>, code: ErrorCode) -> io::Result<()> {
    let refusal = || Err(Refusal(code, "cancelled".to_owned()));
    requests
        .into_iter()
        .try_for_each(|id| respond(id, refusal()))
}

fn read<N: Notification>(params: Value) -> Result<N::Params, Refusal> {
    from_value(params).map_err(invalid)
}
