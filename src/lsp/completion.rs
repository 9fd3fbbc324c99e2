//! Completion and signature help.

use super::documents::{Documents, View};
use super::kind::Kind as Document;
use super::positions::Positions;
use crate::diagnostic::render::escape;
use crate::ide::calls::call_at;
use crate::ide::completion::{Completion, Kind, complete};
use crate::interface::Sort;
use lsp_types::{self as lsp, CompletionItemKind as Item};

/// It needs no analysis of the text as it stands, which is likely to be broken.
pub(super) fn completion(
    documents: &Documents,
    params: lsp::CompletionParams,
) -> Option<lsp::CompletionList> {
    let (place, path) = (
        params.text_document_position.position,
        documents.path(&params.text_document_position.text_document.uri),
    );
    let text = &documents
        .open
        .get(&path)
        .filter(|document| document.kind == Document::Module)?
        .text;
    let positions = Positions::new(text, documents.client.encoding);
    let (span, completions) = complete(
        &documents.workspace,
        &path,
        text,
        positions.offset(place) as usize,
    );
    let item = |(
        rank,
        Completion {
            label,
            kind,
            detail,
            import,
        },
    ): (usize, Completion)| lsp::CompletionItem {
        text_edit: Some(lsp::TextEdit::new(positions.range(span), label.clone()).into()),
        additional_text_edits: import
            .map(|edit| vec![lsp::TextEdit::new(positions.range(edit.span), edit.text)]),
        kind: Some(match kind {
            Kind::Module => Item::MODULE,
            Kind::Keyword => Item::KEYWORD,
            Kind::Name(Sort::Method) => Item::METHOD,
            Kind::Name(Sort::Field { .. }) => Item::FIELD,
            Kind::Name(Sort::Constructor | Sort::PatternSynonym) => Item::CONSTRUCTOR,
            Kind::Name(Sort::Class) => Item::INTERFACE,
            Kind::Name(Sort::Data | Sort::Synonym | Sort::Family) => Item::CLASS,
            Kind::Name(Sort::Variable | Sort::Unknown) => Item::FUNCTION,
        }),
        detail: detail.map(|detail| escape::line(&detail).into_owned()),
        sort_text: Some(format!("{rank:05}")),
        label,
        ..Default::default()
    };
    // More letters may bring names that are not imported, or that were cut off.
    Some(lsp::CompletionList {
        is_incomplete: true,
        items: completions.into_iter().enumerate().map(item).collect(),
    })
}

pub(super) fn signature_help(
    view: &View<'_>,
    params: lsp::SignatureHelpParams,
) -> Option<lsp::SignatureHelp> {
    let call = call_at(
        view.understood()?,
        view.positions
            .offset(params.text_document_position_params.position),
    )?;
    let units = |end: usize| call.signature[..end].encode_utf16().count() as u32;
    let parameter = |range: &std::ops::Range<usize>| lsp::ParameterInformation {
        label: lsp::ParameterLabel::LabelOffsets([units(range.start), units(range.end)]),
        documentation: None,
    };
    let parameters = Some(call.parameters.iter().map(parameter).collect());
    let signature = lsp::SignatureInformation {
        label: call.signature.clone(),
        documentation: None,
        parameters,
        active_parameter: None,
    };
    Some(lsp::SignatureHelp {
        signatures: vec![signature],
        active_signature: Some(0),
        active_parameter: Some(call.active as u32),
    })
}
