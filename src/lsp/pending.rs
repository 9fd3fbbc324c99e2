//! The requests that workers are answering, and what makes an answer needless.

use super::workers::Ticket;
use lsp_server::RequestId;
use lsp_types::request::*;
use std::path::{Path, PathBuf};

#[derive(Default)]
pub(super) struct Pending(Vec<Asked>);

struct Asked {
    id: RequestId,
    ticket: Ticket,
    expiry: Expiry,
}

/// Which edit makes an answer useless.
#[derive(PartialEq)]
enum Expiry {
    /// The user asked, and can use an answer about the text as it was. A client goes on typing into a completion.
    Never,
    /// It marks places in this document, and the client will ask again.
    EditOf(PathBuf),
    /// It has edits, which were only found to be right for the project as it was.
    AnyEdit,
}

impl Expiry {
    fn of(method: &str, document: Option<PathBuf>) -> Expiry {
        match method {
            CodeActionRequest::METHOD
            | CodeActionResolveRequest::METHOD
            | Rename::METHOD
            | WillRenameFiles::METHOD => Expiry::AnyEdit,
            SemanticTokensFullRequest::METHOD
            | InlayHintRequest::METHOD
            | CodeLensRequest::METHOD
            | DocumentHighlightRequest::METHOD
            | Formatting::METHOD
            | RangeFormatting::METHOD => document.map_or(Expiry::Never, Expiry::EditOf),
            _ => Expiry::Never,
        }
    }
}

impl Pending {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// `document` is the one that the request is about.
    pub(super) fn add(
        &mut self,
        id: RequestId,
        method: &str,
        document: Option<PathBuf>,
        ticket: Ticket,
    ) {
        let expiry = Expiry::of(method, document);
        self.0.push(Asked { id, ticket, expiry });
    }

    /// The request that a worker has finished, unless it has had its response.
    pub(super) fn finish(&mut self, ticket: &Ticket) -> Option<RequestId> {
        let position = self.0.iter().position(|it| it.ticket.is(ticket))?;
        Some(self.0.remove(position).id)
    }

    /// Stops the work on a request. Each that is given back still needs its response.
    pub(super) fn cancel(&mut self, id: &RequestId) -> Vec<RequestId> {
        self.stop(|it| it.id == *id)
    }

    /// The same for the requests that an edit has overtaken.
    pub(super) fn expire(&mut self, edited: &Path) -> Vec<RequestId> {
        self.stop(|it| match &it.expiry {
            Expiry::Never => false,
            Expiry::EditOf(path) => path == edited,
            Expiry::AnyEdit => true,
        })
    }

    fn stop(&mut self, is_meant: impl Fn(&Asked) -> bool) -> Vec<RequestId> {
        let meant = self.0.extract_if(.., |it| is_meant(it));
        let stopped = meant.inspect(|it| it.ticket.stop());
        stopped.map(|it| it.id).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The requests are numbered from 0, and each is about the document beside its method.
    fn asked<const N: usize>(requests: [(&str, &str); N]) -> (Pending, [Ticket; N]) {
        let mut pending = Pending::default();
        let tickets = requests.map(|(method, document)| {
            let id = RequestId::from(pending.0.len() as i32);
            let method = format!("textDocument/{method}");
            let ticket = Ticket::default();
            pending.add(id, &method, Some(document.into()), ticket.clone());
            ticket
        });
        (pending, tickets)
    }

    #[test]
    fn a_cancellation_stops_only_its_own_request_and_that_is_answered_once() {
        let (mut pending, tickets) = asked([("hover", "A"), ("hover", "A")]);
        assert_eq!(pending.cancel(&0.into()), [0.into()]);
        assert_eq!(pending.cancel(&7.into()), []);
        assert_eq!(tickets.each_ref().map(Ticket::is_stopped), [true, false]);
        assert_eq!(
            tickets.map(|it| pending.finish(&it)),
            [None, Some(1.into())]
        );
    }

    #[test]
    fn an_edit_stops_only_the_requests_that_it_makes_useless() {
        let (mut pending, tickets) = asked([
            ("codeAction", "B"),
            ("inlayHint", "A"),
            ("inlayHint", "B"),
            ("completion", "A"),
        ]);
        assert_eq!(pending.expire(Path::new("A")), [0.into(), 1.into()]);
        assert_eq!(
            tickets.map(|it| it.is_stopped()),
            [true, true, false, false]
        );
    }
}
