//! Messages on standard input and output.
//!
//! Frames are read here, because `lsp-server` stops at the first malformed message and trusts `Content-Length`.

use crate::source::limits::FILE_SIZE;
use lsp_server::{ErrorCode, Message, Notification, RequestId, Response};
use serde_json::{Value, json};
use std::collections::VecDeque;
use std::io::{self, BufRead, Read, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{
    Arc,
    atomic::{AtomicBool, Ordering},
};
use std::time::Duration;

/// Room for the largest file and its JSON escapes.
const MESSAGE_SIZE: u64 = 2 * FILE_SIZE as u64;
const HEADER_SIZE: u64 = 1024;

pub(super) enum Received {
    Message(Message),
    /// The wait is over, and no message came.
    Nothing,
    End,
}

pub(super) struct Inbox {
    channel: Receiver<io::Result<Frame>>,
    waiting: VecDeque<io::Result<Frame>>,
}

enum Frame {
    Message(Message),
    /// Something to be answered with an error. `id` is null if it could not be read.
    Refused {
        id: Value,
        code: ErrorCode,
        why: String,
    },
}

impl Inbox {
    /// `interruption` is set after each message has come.
    pub(super) fn from_stdin(interruption: Arc<AtomicBool>) -> io::Result<Inbox> {
        let (sender, channel) = mpsc::channel();
        std::thread::Builder::new()
            .name("lsp-reader".to_owned())
            .spawn(move || {
                let mut input = io::stdin().lock();
                while let Some(frame) = read_frame(&mut input).transpose() {
                    let broken = frame.is_err();
                    if sender.send(frame).is_err() || broken {
                        break;
                    }
                    interruption.store(true, Ordering::SeqCst);
                }
            })?;
        Ok(Inbox {
            channel,
            waiting: VecDeque::new(),
        })
    }

    /// The next message, waiting for it no longer than `patience`, if that is given.
    pub(super) fn next(&mut self, patience: Option<Duration>) -> io::Result<Received> {
        loop {
            while let Ok(frame) = self.channel.try_recv() {
                self.queue(frame);
            }
            match self.waiting.pop_front().transpose()? {
                Some(Frame::Message(message)) => return Ok(Received::Message(message)),
                Some(Frame::Refused { id, code, why }) => {
                    write(
                        &json!({"jsonrpc": "2.0", "id": id, "error": {"code": code as i32, "message": why}}),
                    )?;
                }
                None => match self.channel.recv_timeout(patience.unwrap_or(Duration::MAX)) {
                    Ok(frame) => self.queue(frame),
                    Err(RecvTimeoutError::Timeout) => return Ok(Received::Nothing),
                    Err(RecvTimeoutError::Disconnected) => return Ok(Received::End),
                },
            }
        }
    }

    /// A cancellation overtakes the queue, and spares the work of a request that is still in it.
    fn queue(&mut self, frame: io::Result<Frame>) {
        let Ok(Frame::Message(Message::Notification(Notification { method, params }))) = &frame
        else {
            return self.waiting.push_back(frame);
        };
        if method != "$/cancelRequest" {
            return self.waiting.push_back(frame);
        }
        let Ok(id) = serde_json::from_value::<RequestId>(params["id"].clone()) else {
            return;
        };
        let is_meant = |frame: &Frame| matches!(frame, Frame::Message(Message::Request(request)) if request.id == id);
        if let Some(frame) = self
            .waiting
            .iter_mut()
            .rev()
            .flatten()
            .find(|frame| is_meant(frame))
        {
            *frame = Frame::Refused {
                id: json!(id),
                code: ErrorCode::RequestCanceled,
                why: "cancelled".to_owned(),
            };
        }
    }
}

/// `None` at the end of the input. A broken header is fatal, since the next message cannot be found.
fn read_frame(input: &mut impl BufRead) -> io::Result<Option<Frame>> {
    let broken = |why: &str| io::Error::new(io::ErrorKind::InvalidData, why);
    let mut length = None;
    loop {
        let mut line = String::new();
        if input.take(HEADER_SIZE).read_line(&mut line)? == 0 {
            return Ok(None);
        }
        match line.split_once(':') {
            Some((name, value)) if name.eq_ignore_ascii_case("content-length") => {
                length = value.trim().parse().ok()
            }
            Some(_) => {}
            None if line.trim().is_empty() => break,
            None => return Err(broken("expected a header of the Language Server Protocol")),
        }
    }
    let length: u64 = length.ok_or_else(|| broken("a message has no valid Content-Length"))?;
    if length > MESSAGE_SIZE {
        return Err(broken(&format!(
            "a message is larger than the limit of {} MiB",
            MESSAGE_SIZE >> 20
        )));
    }
    let mut body = Vec::new();
    if (input.take(length).read_to_end(&mut body)? as u64) < length {
        return Err(broken("the input ended inside a message"));
    }
    Ok(Some(decode(&body)))
}

fn decode(body: &[u8]) -> Frame {
    // An editor sends the bytes of a Latin-1 comment as they are, and the rest of its message is still good.
    let value: Value =
        match serde_json::from_str(&without_lone_surrogates(&String::from_utf8_lossy(body))) {
            Ok(value) => value,
            Err(error) => {
                return Frame::Refused {
                    id: Value::Null,
                    code: ErrorCode::ParseError,
                    why: error.to_string(),
                };
            }
        };
    let id = value
        .get("id")
        .filter(|id| id.is_number() || id.is_string())
        .cloned();
    match serde_json::from_value(value) {
        // A request whose id is out of range would pass for a notification, and never be answered.
        Ok(message) if id.is_none() || !matches!(message, Message::Notification(_)) => {
            Frame::Message(message)
        }
        _ => {
            let why = "not a request, response or notification".to_owned();
            Frame::Refused {
                id: id.unwrap_or_default(),
                code: ErrorCode::InvalidRequest,
                why,
            }
        }
    }
}

/// Each escape for half a character becomes U+FFFD, which is as wide in UTF-16, so that later positions still fit.
fn without_lone_surrogates(json: &str) -> String {
    let half = |text: &str| {
        u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16)
            .ok()
            .filter(|unit| unit >> 11 == 0x1b)
            .map(|unit| unit >> 10 & 1)
    };
    let (mut result, mut rest) = (String::with_capacity(json.len()), json);
    while let Some(at) = rest.find('\\') {
        let (length, is_lone) = match (half(&rest[at..]), rest.get(at + 6..).and_then(half)) {
            (Some(0), Some(1)) => (12, false),
            (Some(_), _) => (6, true),
            (None, _) => (rest.ceil_char_boundary(at + 2) - at, false),
        };
        result.extend([
            &rest[..at],
            if is_lone {
                "\\ufffd"
            } else {
                &rest[at..at + length]
            },
        ]);
        rest = &rest[at + length..];
    }
    result + rest
}

fn write(message: &Value) -> io::Result<()> {
    let text = message.to_string();
    let mut output = io::stdout().lock();
    write!(output, "Content-Length: {}\r\n\r\n{text}", text.len())?;
    output.flush()
}

pub(super) fn send(message: impl Into<Message>) -> io::Result<()> {
    message.into().write(&mut io::stdout().lock())
}

pub(super) fn notify<N: lsp_types::notification::Notification>(
    params: N::Params,
) -> io::Result<()> {
    send(Notification::new(N::METHOD.to_owned(), params))
}

/// Why a request has no answer.
pub(super) struct Refusal(pub(super) ErrorCode, pub(super) String);

pub(super) fn respond(id: RequestId, answer: Result<Value, Refusal>) -> io::Result<()> {
    send(match answer {
        Ok(value) => Response {
            id,
            response_result: Ok(value),
        },
        Err(Refusal(code, why)) => Response::new_err(id, code as i32, why),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cancellation_answers_only_its_own_waiting_request() {
        let mut inbox = Inbox {
            channel: mpsc::channel().1,
            waiting: VecDeque::new(),
        };
        for body in [
            r#"{"id":1,"method":"a"}"#,
            r#"{"id":2,"method":"b"}"#,
            r#"{"method":"$/cancelRequest","params":{"id":1}}"#,
            r#"{"method":"$/cancelRequest","params":{"id":7}}"#,
        ] {
            inbox.queue(Ok(decode(body.as_bytes())));
        }
        assert!(matches!(
            inbox.waiting.make_contiguous(),
            [
                Ok(Frame::Refused {
                    code: ErrorCode::RequestCanceled,
                    ..
                }),
                Ok(Frame::Message(Message::Request(_)))
            ]
        ));
    }
}
