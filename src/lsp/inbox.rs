//! All that the main thread waits for, in one queue: the client's messages, and what other threads have found.

use super::checks::Checked;
use super::indexer::Indexing;
use super::survey::Finding;
use super::transport::{self, Frame, Refusal};
use super::workers::Ticket;
use serde_json::Value;
use std::collections::VecDeque;
use std::io;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;

pub(super) enum Event {
    Frame(io::Result<Frame>),
    /// The input has ended.
    End,
    Answer(Ticket, Result<Value, Refusal>),
    /// An open document has been checked. There is no result if that broke down.
    Checked(Ticket, Option<Checked>),
    Surveyed(Ticket, Finding),
    Indexing(Indexing),
}

/// The way to the inbox, for another thread.
#[derive(Clone)]
pub(super) struct Mailbox(Sender<Event>);

impl Mailbox {
    pub(super) fn send(&self, event: Event) {
        // It only fails when the server is ending.
        _ = self.0.send(event);
    }
}

pub(super) struct Inbox {
    channel: Receiver<Event>,
    mailbox: Mailbox,
    /// What came while only answers were wanted.
    set_aside: VecDeque<Event>,
}

impl Inbox {
    pub(super) fn new() -> Inbox {
        let (sender, channel) = mpsc::channel();
        Inbox {
            channel,
            mailbox: Mailbox(sender),
            set_aside: VecDeque::new(),
        }
    }

    pub(super) fn from_stdin() -> io::Result<Inbox> {
        let inbox = Inbox::new();
        let mailbox = inbox.mailbox();
        let read = move || {
            let mut input = io::stdin().lock();
            while let Some(frame) = transport::read_frame(&mut input).transpose() {
                let is_broken = frame.is_err();
                mailbox.send(Event::Frame(frame));
                if is_broken {
                    break;
                }
            }
            mailbox.send(Event::End);
        };
        let thread = std::thread::Builder::new().name("lsp-reader".to_owned());
        thread.spawn(read)?;
        Ok(inbox)
    }

    pub(super) fn mailbox(&self) -> Mailbox {
        self.mailbox.clone()
    }

    /// The next event, if one comes within `patience`.
    pub(super) fn next(&mut self, patience: Duration) -> Option<Event> {
        let earlier = self.set_aside.pop_front();
        earlier.or_else(|| self.channel.recv_timeout(patience).ok())
    }

    /// Waits for a worker's answer to a request. All else keeps its turn.
    pub(super) fn next_answer(&mut self) -> Option<Event> {
        loop {
            match self.channel.recv().ok()? {
                answer @ Event::Answer(..) => return Some(answer),
                other => self.set_aside.push_back(other),
            }
        }
    }
}
