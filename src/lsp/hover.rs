//! Hover, as Markdown or as plain text.

use super::documents::View;
use crate::diagnostic::render::escape;
use crate::ide::markup::{fenced, markdown};
use lsp_types::{Documentation, Hover, HoverContents, HoverParams, MarkupContent, MarkupKind};

pub(super) fn hover(view: &View<'_>, params: HoverParams) -> Option<Hover> {
    let position = params.text_document_position_params.position;
    let hover = crate::ide::hover::hover(view.module(), view.positions.offset(position))?;
    let mut code = escape::lines(&hover.code);
    let mut comment = hover.comment.as_deref().map(escape::lines);
    let mut kind = MarkupKind::PlainText;
    if view.client.markdown {
        code = fenced(&code);
        comment = comment.as_deref().map(markdown);
        kind = MarkupKind::Markdown;
    }
    let value = match comment {
        Some(comment) => format!("{code}\n\n{comment}"),
        None => code,
    };
    Some(Hover {
        contents: HoverContents::Markup(MarkupContent { kind, value }),
        range: Some(view.positions.range(hover.span)),
    })
}

/// A Haddock comment, as the documentation of a completion or a signature.
pub(super) fn documentation(comment: &str, takes_markdown: bool) -> Documentation {
    let comment = escape::lines(comment);
    match takes_markdown {
        true => Documentation::MarkupContent(MarkupContent {
            kind: MarkupKind::Markdown,
            value: markdown(&comment),
        }),
        false => Documentation::String(comment),
    }
}
