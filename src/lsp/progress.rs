//! Long work, as a client shows it.

use super::transport::send;
use lsp_server::{Notification, Request, Response};
use lsp_types::notification::{Notification as _, Progress as Report};
use lsp_types::request::{Request as _, WorkDoneProgressCreate};
use serde_json::{Value, json};
use std::io;

pub(super) struct Progress {
    token: String,
    title: &'static str,
    /// A token may only be used once the client has agreed to it.
    is_shown: bool,
}

impl Progress {
    /// The token is also the id of the request, so each must be new.
    pub(super) fn offer(token: String, title: &'static str) -> io::Result<Progress> {
        let method = WorkDoneProgressCreate::METHOD.to_owned();
        send(Request::new(
            token.clone().into(),
            method,
            json!({ "token": token }),
        ))?;
        Ok(Progress {
            token,
            title,
            is_shown: false,
        })
    }

    /// Begins, if this is the client's consent.
    pub(super) fn take_response(&mut self, response: &Response) -> io::Result<()> {
        let is_consent =
            response.id == self.token.clone().into() && response.response_result.is_ok();
        if !is_consent || self.is_shown {
            return Ok(());
        }
        self.is_shown = true;
        self.send(json!({ "kind": "begin", "title": self.title }))
    }

    pub(super) fn report(&self, message: &str) -> io::Result<()> {
        self.send(json!({ "kind": "report", "message": message }))
    }

    pub(super) fn end(self) -> io::Result<()> {
        self.send(json!({ "kind": "end" }))
    }

    fn send(&self, value: Value) -> io::Result<()> {
        if !self.is_shown {
            return Ok(());
        }
        let params = json!({ "token": self.token, "value": value });
        send(Notification::new(Report::METHOD.to_owned(), params))
    }
}
