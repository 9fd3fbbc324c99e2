//! Completion and signature help.

use super::documents::{Documents, View};
use super::kind::Kind as Document;
use super::positions::Positions;
use crate::diagnostic::render::escape;
use crate::ide::calls::call_at;
use crate::ide::completion::{Completion, Kind, complete, complete_package};
use crate::interface::Sort;
use lsp_types::{self as lsp, CompletionItemKind as Item};

/// It needs no analysis of the text as it stands, which is likely to be broken.
pub(super) fn completion(
    documents: &Documents,
    params: lsp::CompletionParams,
) -> Option<lsp::CompletionList> {
    let place = params.text_document_position;
    let path = documents.path(&place.text_document.uri);
    let document = documents.open.get(&path)?;
    let complete = match document.kind {
        Document::Module => complete,
        Document::Other if path.extension().is_some_and(|it| it == "cabal") => complete_package,
        _ => return None,
    };
    let positions = Positions::new(&document.text, documents.client.encoding);
    let found = complete(
        &documents.workspace,
        &path,
        &document.text,
        positions.offset(place.position),
    );

    let edit = |span, text| lsp::TextEdit::new(positions.range(span), text);
    let item = |(rank, completion): (usize, Completion)| lsp::CompletionItem {
        text_edit: Some(edit(found.span, completion.label.clone()).into()),
        additional_text_edits: completion.import.map(|it| vec![edit(it.span, it.text)]),
        kind: Some(item_kind(completion.kind)),
        detail: completion.detail.map(|it| escape::line(&it).into_owned()),
        sort_text: Some(format!("{rank:05}")),
        label: completion.label,
        ..Default::default()
    };
    // More letters may bring names that are not imported, or that were cut off.
    Some(lsp::CompletionList {
        is_incomplete: true,
        items: found.items.into_iter().enumerate().map(item).collect(),
    })
}

fn item_kind(kind: Kind) -> Item {
    match kind {
        Kind::Module => Item::MODULE,
        Kind::Keyword => Item::KEYWORD,
        Kind::Name(Sort::Method) => Item::METHOD,
        Kind::Name(Sort::Field { .. }) => Item::FIELD,
        Kind::Name(Sort::Constructor | Sort::PatternSynonym) => Item::CONSTRUCTOR,
        Kind::Name(Sort::Class) => Item::INTERFACE,
        Kind::Name(Sort::Data | Sort::Synonym | Sort::Family) => Item::CLASS,
        Kind::Name(Sort::Variable | Sort::Unknown) => Item::FUNCTION,
    }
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
