//! Completion and signature help.

use super::documents::{Documents, View};
use super::hover::documentation;
use super::kind::Kind as Document;
use super::positions::Positions;
use crate::check::Symbol;
use crate::check::model::Declared;
use crate::diagnostic::render::escape;
use crate::ide::calls::call_at;
use crate::ide::completion::{Completion, Kind, complete, complete_package};
use crate::ide::documentation::of_name;
use crate::interface::Sort;
use crate::source::Span;
use lsp_types::{self as lsp, CompletionItemKind as Item};
use serde_json::{Value, from_value, json};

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
        data: (completion.declared).map(|it| packed(&place.text_document.uri, &it)),
        label: completion.label,
        ..Default::default()
    };
    // More letters may bring names that are not imported, or that were cut off.
    Some(lsp::CompletionList {
        is_incomplete: true,
        items: found.items.into_iter().enumerate().map(item).collect(),
    })
}

/// Adds the comment of the one item that the user looks at. Each takes the parse of a module.
pub(super) fn resolve(documents: &Documents, mut item: lsp::CompletionItem) -> lsp::CompletionItem {
    if let Some((uri, name)) = item.data.as_ref().and_then(unpacked) {
        let comment = of_name(&documents.workspace, &documents.path(&uri), &name);
        let takes_markdown = documents.client.completion_markdown;
        item.documentation = comment.map(|it| documentation(&it, takes_markdown));
    }
    item
}

/// What an item has to carry for [`resolve`].
fn packed(uri: &lsp::Uri, name: &Declared) -> Value {
    let symbol = &name.symbol;
    let names = [&*symbol.package, &*symbol.module, &*symbol.name];
    json!([uri, names, symbol.is_type, name.place.is_some()])
}

fn unpacked(data: &Value) -> Option<(lsp::Uri, Declared)> {
    let (uri, [package, module, name], is_type, is_of_project): (_, [String; 3], _, bool) =
        from_value(data.clone()).ok()?;
    let symbol = Symbol {
        package: package.into(),
        module: module.into(),
        name: name.into(),
        is_type,
        binder: None,
        record: None,
    };
    // The text has changed since, so it is found by its name.
    let place = is_of_project.then_some(Span::at(0));
    Some((uri, Declared { symbol, place }))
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
    let workspace = &view.documents.workspace;
    let comment = (call.callee.as_ref()).and_then(|it| of_name(workspace, view.path, it));
    let signature = lsp::SignatureInformation {
        label: call.signature.clone(),
        documentation: comment.map(|it| documentation(&it, view.client.signature_markdown)),
        parameters,
        active_parameter: None,
    };
    Some(lsp::SignatureHelp {
        signatures: vec![signature],
        active_signature: Some(0),
        active_parameter: Some(call.active as u32),
    })
}
