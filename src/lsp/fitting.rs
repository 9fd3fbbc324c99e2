//! Takes out of an answer what the client has not said that it takes.

use super::client::Client;
use super::transport::Refusal;
use lsp_server::ErrorCode;
use lsp_types::{
    CodeActionOrCommand, CodeActionResponse, Diagnostic, DiagnosticTag, ParameterLabel,
    SignatureHelp,
};

pub(super) fn diagnostic(client: Client, diagnostic: &mut Diagnostic) {
    let is_taken = |tag: &DiagnosticTag| match *tag {
        DiagnosticTag::UNNECESSARY => client.fades_unnecessary,
        _ => client.strikes_deprecated,
    };
    diagnostic.tags.take_if(|tags| !tags.iter().all(is_taken));
    if client.related_information {
        return;
    }
    // A label often holds half of the reason, so it goes into the message. It is always in the same file.
    for label in diagnostic.related_information.take().unwrap_or_default() {
        let line = label.location.range.start.line + 1;
        if !label.message.is_empty() {
            diagnostic.message += &format!("\nline {line}: {}", label.message);
        }
    }
}

pub(super) fn actions(client: Client, mut actions: CodeActionResponse) -> CodeActionResponse {
    // A command can only make its edit by asking the client to.
    actions.retain(|it| client.applies_edits || matches!(it, CodeActionOrCommand::CodeAction(_)));
    for action in &mut actions {
        if let CodeActionOrCommand::CodeAction(action) = action {
            for cause in action.diagnostics.iter_mut().flatten() {
                diagnostic(client, cause);
            }
        }
    }
    actions
}

pub(super) fn expect_edits_applied(client: Client) -> Result<(), Refusal> {
    if client.applies_edits {
        return Ok(());
    }
    let why = "this command needs a client that takes `workspace/applyEdit`";
    Err(Refusal(ErrorCode::RequestFailed, why.to_owned()))
}

pub(super) fn signature_help(client: Client, mut help: SignatureHelp) -> SignatureHelp {
    if client.label_offsets {
        return help;
    }
    for signature in &mut help.signatures {
        let units: Vec<u16> = signature.label.encode_utf16().collect();
        for parameter in signature.parameters.iter_mut().flatten() {
            if let ParameterLabel::LabelOffsets([start, end]) = parameter.label {
                let part = units.get(start as usize..end as usize).unwrap_or_default();
                parameter.label = ParameterLabel::Simple(String::from_utf16_lossy(part));
            }
        }
    }
    help
}
