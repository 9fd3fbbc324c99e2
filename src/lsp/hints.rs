//! Semantic tokens, and the signatures that are not written.

use super::actions::{APPLY, workspace_edit};
use super::documents::View;
use crate::diagnostic::render::escape;
use crate::ide::hints::{self, Colour, MissingSignature};
use crate::ide::rename::Change;
use lsp_types as lsp;
use serde_json::{Value, json};

/// A token gives its type as a position in this list.
const TOKEN_TYPES: [(Colour, &str); 7] = [
    (Colour::Variable, "variable"),
    (Colour::Function, "function"),
    (Colour::Method, "method"),
    (Colour::Field, "property"),
    (Colour::Constructor, "enumMember"),
    (Colour::Type, "type"),
    (Colour::Class, "class"),
];

pub(super) fn legend() -> Value {
    json!({ "tokenTypes": TOKEN_TYPES.map(|(_, name)| name), "tokenModifiers": ["definition"] })
}

pub(super) fn semantic_tokens(
    view: &View<'_>,
    _: lsp::SemanticTokensParams,
) -> Option<lsp::SemanticTokensResult> {
    let mut tokens = lsp::SemanticTokens::default();
    let mut previous = lsp::Position::default();
    for highlight in hints::highlights(view.analysis) {
        let lsp::Range { start, end } = view.positions.range(highlight.span);
        if start.line != end.line {
            continue;
        }
        // A token is placed from the one before it, or else from the start of its line.
        let origin = if start.line == previous.line {
            previous.character
        } else {
            0
        };
        let token_type = TOKEN_TYPES
            .iter()
            .position(|&(it, _)| it == highlight.colour)?;
        tokens.data.push(lsp::SemanticToken {
            delta_line: start.line - previous.line,
            delta_start: start.character - origin,
            length: end.character - start.character,
            token_type: token_type as u32,
            token_modifiers_bitset: u32::from(highlight.is_definition),
        });
        previous = start;
    }
    Some(tokens.into())
}

/// Shows the signature above each top-level binding that has none. A click writes it there.
pub(super) fn code_lenses(view: &View<'_>, _: lsp::CodeLensParams) -> Option<Vec<lsp::CodeLens>> {
    let lens = |missing: MissingSignature| {
        let title = format!("{} :: {}", missing.name, missing.ty);
        let edits = missing.edits.filter(|_| view.client.applies_edits);
        let change = edits.map(|edits| Change {
            path: view.path.to_owned(),
            text: view.analysis.text().to_owned(),
            edits,
        });
        let edit = change.map(|it| json!(workspace_edit(view.documents, &[it])));
        // With no command, it is only a label.
        let command = edit.as_ref().map_or("", |_| APPLY).to_owned();
        let title = escape::line(&title).into_owned();
        lsp::CodeLens {
            range: view.positions.range(missing.span),
            command: Some(lsp::Command::new(title, command, edit.map(|it| vec![it]))),
            data: None,
        }
    };
    let missing = hints::missing_signatures(view.analysis).into_iter();
    Some(missing.map(lens).collect())
}

/// The same types inside the line, for a client that has no code lenses.
pub(super) fn inlay_hints(
    view: &View<'_>,
    params: lsp::InlayHintParams,
) -> Option<Vec<lsp::InlayHint>> {
    if view.client.code_lenses {
        return Some(Vec::new());
    }
    let hints = hints::missing_signatures(view.analysis)
        .into_iter()
        .map(|missing| lsp::InlayHint {
            position: view.positions.range(missing.span).end,
            label: format!(":: {}", escape::line(&missing.ty)).into(),
            kind: Some(lsp::InlayHintKind::TYPE),
            padding_left: Some(true),
            padding_right: None,
            text_edits: None,
            tooltip: None,
            data: None,
        });
    let visible = params.range.start..=params.range.end;
    Some(
        hints
            .filter(|hint| visible.contains(&hint.position))
            .collect(),
    )
}
