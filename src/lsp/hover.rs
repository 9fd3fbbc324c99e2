//! Hover, as Markdown or as plain text.

use super::documents::View;
use crate::diagnostic::render::escape;
use lsp_types::{Hover, HoverContents, HoverParams, MarkupContent, MarkupKind};

const SHORTEST_FENCE: usize = 3;

pub(super) fn hover(view: &View<'_>, params: HoverParams) -> Option<Hover> {
    let position = params.text_document_position_params.position;
    let hover = crate::ide::hover::hover(view.module(), view.positions.offset(position))?;
    let mut code = escape::lines(&hover.code);
    let mut comment = hover.comment.as_deref().map(escape::lines);
    let mut kind = MarkupKind::PlainText;
    if view.client.markdown {
        code = fenced(&code);
        comment = comment.as_deref().map(as_markdown);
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

/// The fence outruns any backticks in a comment or a type-level string.
fn fenced(code: &str) -> String {
    let runs = code.split(|c| c != '`').map(|run| run.len() + 1);
    let fence = "`".repeat(runs.fold(SHORTEST_FENCE, usize::max));
    format!("{fence}haskell\n{code}\n{fence}")
}

/// A comment stays text: nothing in it becomes a link, an image or HTML.
fn as_markdown(comment: &str) -> String {
    let mut markdown = String::new();
    for c in comment.chars() {
        if c.is_ascii_punctuation() {
            markdown.push('\\');
        }
        markdown.push(c);
    }
    markdown
}
