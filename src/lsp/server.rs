//! The main thread's loop, from before `initialize` until after `shutdown`.

use super::inbox::{Event, Inbox};
use super::session::Session;
use super::transport::{Frame, Refusal, refuse, respond};
use lsp_server::{ErrorCode, Message, Request};
use lsp_types::notification::{Exit, Notification as _};
use lsp_types::request::{Initialize, Request as _, Shutdown};
use serde_json::{Value, json};
use std::io;
use std::time::Duration;

pub(super) enum Ending {
    AfterShutdown,
    Abrupt,
}

enum State {
    Uninitialised,
    Running(Box<Session>),
    ShutDown,
}

struct Server {
    state: State,
    inbox: Inbox,
}

pub(super) fn run(inbox: Inbox) -> io::Result<Ending> {
    let mut server = Server {
        state: State::Uninitialised,
        inbox,
    };
    loop {
        match server.next_event()? {
            Event::End => break,
            Event::Frame(frame) => match frame? {
                Frame::Message(Message::Notification(note)) if note.method == Exit::METHOD => break,
                Frame::Message(Message::Request(request)) => server.take_request(request)?,
                Frame::Refused { id, code, why } => refuse(id, code, &why)?,
                Frame::Message(message) => server.pass_on(|it| it.take_message(message))?,
            },
            news => server.pass_on(|it| it.take_news(news))?,
        }
    }
    let ending = match server.state {
        State::ShutDown => Ending::AfterShutdown,
        _ => Ending::Abrupt,
    };
    server.end_session()?;
    Ok(ending)
}

impl Server {
    /// Whenever nothing is waiting, the session starts the work that is due.
    fn next_event(&mut self) -> io::Result<Event> {
        let mut patience = Duration::ZERO;
        loop {
            if let Some(event) = self.inbox.next(patience) {
                return Ok(event);
            }
            patience = match &mut self.state {
                State::Running(session) => session.advance()?.unwrap_or(Duration::MAX),
                _ => Duration::MAX,
            };
        }
    }

    fn pass_on(&mut self, take: impl FnOnce(&mut Session) -> io::Result<()>) -> io::Result<()> {
        match &mut self.state {
            State::Running(session) => take(session),
            _ => Ok(()),
        }
    }

    fn take_request(&mut self, request: Request) -> io::Result<()> {
        let refusal = |code: ErrorCode, why: &str| Err(Refusal(code, why.to_owned()));
        let answer = match (&mut self.state, request.method.as_str()) {
            (State::Uninitialised, Initialize::METHOD) => self.initialise(&request.params),
            (State::Uninitialised, _) => refusal(
                ErrorCode::ServerNotInitialized,
                "`initialize` must come first",
            ),
            (State::ShutDown, _) => refusal(ErrorCode::InvalidRequest, "the server has shut down"),
            (_, Initialize::METHOD) => refusal(
                ErrorCode::InvalidRequest,
                "the server is already initialised",
            ),
            (_, Shutdown::METHOD) => {
                self.end_session()?;
                Ok(Value::Null)
            }
            (State::Running(session), _) => return session.take_request(request),
        };
        respond(request.id, answer)
    }

    fn initialise(&mut self, params: &Value) -> Result<Value, Refusal> {
        let session = Session::new(params, self.inbox.mailbox())?;
        let greeting = json!(session.client().greeting());
        self.state = State::Running(Box::new(session));
        Ok(greeting)
    }

    /// Each request that came before gets its answer first, since a script may send all its messages at once.
    fn end_session(&mut self) -> io::Result<()> {
        let State::Running(mut session) = std::mem::replace(&mut self.state, State::ShutDown)
        else {
            return Ok(());
        };
        session.stop_unasked_work()?;
        while session.owes_answers()
            && let Some(answer) = self.inbox.next_answer()
        {
            session.take_news(answer)?;
        }
        // The process is about to end, and freeing every interface would hold it up.
        std::mem::forget(session);
        Ok(())
    }
}
