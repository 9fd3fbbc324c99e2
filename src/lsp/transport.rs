//! Messages on standard input and output.
//!
//! Frames are read here, because `lsp-server` stops at the first malformed message and trusts `Content-Length`.

use crate::source::limits::FILE_SIZE;
use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use serde_json::{Value, json};
use std::io::{self, BufRead, Read, Write};
use std::sync::atomic::{AtomicU64, Ordering};

/// Room for the largest file and its JSON escapes.
const MESSAGE_SIZE: u64 = 2 * FILE_SIZE as u64;
const HEADER_SIZE: u64 = 1024;

pub(super) enum Frame {
    Message(Message),
    /// Something to be answered with an error. `id` is null if it could not be read.
    Refused {
        id: Value,
        code: ErrorCode,
        why: String,
    },
}

/// `None` at the end of the input. A broken header is fatal, since the next message cannot be found.
pub(super) fn read_frame(input: &mut impl BufRead) -> io::Result<Option<Frame>> {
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

/// Answers a [`Frame::Refused`]. `lsp-server` cannot write a response whose id is null.
pub(super) fn refuse(id: Value, code: ErrorCode, why: &str) -> io::Result<()> {
    let error = json!({"code": code as i32, "message": why});
    let text = json!({"jsonrpc": "2.0", "id": id, "error": error}).to_string();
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

/// Sends a request that has no parameters, and whose answer is of no interest.
pub(super) fn prompt(method: &str) -> io::Result<()> {
    static SENT: AtomicU64 = AtomicU64::new(0);
    let id = format!("prompt-{}", SENT.fetch_add(1, Ordering::Relaxed));
    send(Request::new(id.into(), method.to_owned(), Value::Null))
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

pub(super) fn invalid(error: serde_json::Error) -> Refusal {
    Refusal(ErrorCode::InvalidParams, error.to_string())
}
