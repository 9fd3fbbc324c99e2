//! The messages that wait for their turn, and how a later one stops the work on an earlier one.

use super::transport::{self, Frame, Refusal};
use lsp_server::{ErrorCode, Message, RequestId};
use lsp_types::notification::{Cancel, DidChangeTextDocument, Notification};
use lsp_types::request::{CodeActionRequest, Request};
use std::io;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, OnceLock, Weak};
use std::time::Duration;

pub(super) enum Received {
    Message(Message, Arc<Cancellation>),
    /// The wait is over, and no message came.
    Nothing,
    End,
}

/// Says that the answer to a request is no longer wanted, whether the work on it has begun or not.
#[derive(Default)]
pub(super) struct Cancellation {
    /// For the workspace to watch.
    pub(super) flag: Arc<AtomicBool>,
    code: OnceLock<ErrorCode>,
}

impl Cancellation {
    fn cancel(&self, code: ErrorCode) {
        self.code.get_or_init(|| code);
        self.flag.store(true, Ordering::SeqCst);
    }

    pub(super) fn expect_wanted(&self) -> Result<(), Refusal> {
        match self.code.get() {
            Some(&code) => Err(Refusal(code, "cancelled".to_owned())),
            None => Ok(()),
        }
    }
}

pub(super) struct Inbox {
    channel: Receiver<(io::Result<Frame>, Arc<Cancellation>)>,
}

impl Inbox {
    /// `interruption` is set after each message has come.
    pub(super) fn from_stdin(interruption: Arc<AtomicBool>) -> io::Result<Inbox> {
        let (sender, channel) = mpsc::channel();
        let read = move || {
            let mut input = io::stdin().lock();
            let mut unanswered = Unanswered::default();
            while let Some(frame) = transport::read_frame(&mut input).transpose() {
                let cancellation = match &frame {
                    Ok(Frame::Message(message)) => unanswered.note(message),
                    _ => Arc::default(),
                };
                let is_broken = frame.is_err();
                if sender.send((frame, cancellation)).is_err() || is_broken {
                    break;
                }
                interruption.store(true, Ordering::SeqCst);
            }
        };
        std::thread::Builder::new()
            .name("lsp-reader".to_owned())
            .spawn(read)?;
        Ok(Inbox { channel })
    }

    /// The next message, waiting for it no longer than `patience`, if that is given.
    pub(super) fn next(&mut self, patience: Option<Duration>) -> io::Result<Received> {
        loop {
            let (frame, cancellation) =
                match self.channel.recv_timeout(patience.unwrap_or(Duration::MAX)) {
                    Ok(received) => received,
                    Err(RecvTimeoutError::Timeout) => return Ok(Received::Nothing),
                    Err(RecvTimeoutError::Disconnected) => return Ok(Received::End),
                };
            match frame? {
                Frame::Message(message) => return Ok(Received::Message(message, cancellation)),
                Frame::Refused { id, code, why } => transport::refuse(id, code, &why)?,
            }
        }
    }
}

/// The requests that have been read. The thread that reads keeps them, so a cancellation overtakes the queue.
#[derive(Default)]
struct Unanswered(Vec<Pending>);

struct Pending {
    id: RequestId,
    /// The search for fixes is slow, and they are of no use for a text that has changed.
    ends_at_edit: bool,
    /// It is gone once the request has been answered.
    cancellation: Weak<Cancellation>,
}

impl Unanswered {
    /// Cancels what a message makes needless, and gives the means to cancel the message itself.
    fn note(&mut self, message: &Message) -> Arc<Cancellation> {
        let cancellation = Arc::default();
        match message {
            Message::Request(request) => {
                self.0.retain(|it| it.cancellation.strong_count() > 0);
                self.0.push(Pending {
                    id: request.id.clone(),
                    ends_at_edit: request.method == CodeActionRequest::METHOD,
                    cancellation: Arc::downgrade(&cancellation),
                });
            }
            Message::Notification(note) if note.method == Cancel::METHOD => {
                let id = serde_json::from_value(note.params["id"].clone()).ok();
                self.cancel(ErrorCode::RequestCanceled, |it| Some(&it.id) == id.as_ref());
            }
            Message::Notification(note) if note.method == DidChangeTextDocument::METHOD => {
                self.cancel(ErrorCode::ContentModified, |it| it.ends_at_edit);
            }
            _ => {}
        }
        cancellation
    }

    fn cancel(&self, code: ErrorCode, is_meant: impl Fn(&Pending) -> bool) {
        let meant = self.0.iter().filter(|it| is_meant(it));
        for cancellation in meant.filter_map(|it| it.cancellation.upgrade()) {
            cancellation.cancel(code);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The code that each of these messages is refused with, once all have been read.
    fn refusals<const N: usize>(messages: [&str; N]) -> [Option<i32>; N] {
        let mut unanswered = Unanswered::default();
        let all = messages.map(|text| unanswered.note(&serde_json::from_str(text).unwrap()));
        all.map(|cancellation| {
            let refusal = cancellation.expect_wanted().err();
            assert_eq!(cancellation.flag.load(Ordering::SeqCst), refusal.is_some());
            refusal.map(|Refusal(code, _)| code as i32)
        })
    }

    #[test]
    fn a_cancellation_stops_only_its_own_request() {
        let codes = refusals([
            r#"{"id":1,"method":"a"}"#,
            r#"{"id":2,"method":"b"}"#,
            r#"{"method":"$/cancelRequest","params":{"id":1}}"#,
            r#"{"method":"$/cancelRequest","params":{"id":7}}"#,
        ]);
        assert_eq!(
            codes,
            [Some(ErrorCode::RequestCanceled as i32), None, None, None]
        );
    }

    #[test]
    fn an_edit_stops_only_an_earlier_search_for_fixes() {
        let codes = refusals([
            r#"{"id":1,"method":"textDocument/codeAction"}"#,
            r#"{"id":2,"method":"textDocument/hover"}"#,
            r#"{"method":"textDocument/didChange","params":{}}"#,
            r#"{"id":3,"method":"textDocument/codeAction"}"#,
        ]);
        assert_eq!(
            codes,
            [Some(ErrorCode::ContentModified as i32), None, None, None]
        );
    }
}
