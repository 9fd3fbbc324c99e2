//! Inlay hints and semantic tokens.

use super::documents::View;
use crate::check::Role;
use crate::diagnostic::render::escape;
use crate::interface::Sort;
use lsp_types as lsp;
use serde_json::{Value, json};

pub(super) fn legend() -> Value {
    let types = [
        "variable",
        "function",
        "method",
        "property",
        "enumMember",
        "type",
        "class",
    ];
    json!({ "tokenTypes": types, "tokenModifiers": ["definition"] })
}

pub(super) fn semantic_tokens(
    view: &View<'_>,
    _: lsp::SemanticTokensParams,
) -> Option<lsp::SemanticTokensResult> {
    let (mut data, mut previous, mut end) = (Vec::new(), lsp::Position::default(), 0);
    for occurrence in view.analysis.occurrences() {
        let range = view.positions.range(occurrence.span);
        let token_type = match occurrence.sort {
            _ if occurrence.span.start < end || range.start.line != range.end.line => continue,
            Sort::Unknown => continue,
            Sort::Variable => u32::from(occurrence.ty.as_ref().is_some_and(|ty| ty.contains("->"))),
            Sort::Method => 2,
            Sort::Field { .. } => 3,
            Sort::Constructor | Sort::PatternSynonym => 4,
            Sort::Data | Sort::Synonym | Sort::Family => 5,
            Sort::Class => 6,
        };
        let delta_line = range.start.line - previous.line;
        let delta_start = range.start.character
            - if delta_line == 0 {
                previous.character
            } else {
                0
            };
        let (length, token_modifiers_bitset) = (
            range.end.character - range.start.character,
            u32::from(occurrence.role == Role::Definition),
        );
        data.push(lsp::SemanticToken {
            delta_line,
            delta_start,
            length,
            token_type,
            token_modifiers_bitset,
        });
        (previous, end) = (range.start, occurrence.span.end);
    }
    Some(
        lsp::SemanticTokens {
            result_id: None,
            data,
        }
        .into(),
    )
}

/// The type of each top-level binding that has no signature.
pub(super) fn inlay_hints(
    view: &View<'_>,
    params: lsp::InlayHintParams,
) -> Option<Vec<lsp::InlayHint>> {
    let hint = |binding: &crate::pipeline::TopLevel| {
        let position = Some(view.positions.range(binding.span).end)
            .filter(|it| (params.range.start..=params.range.end).contains(it))?;
        serde_json::from_value(json!({ "position": position, "label": format!(":: {}", escape::line(&binding.ty)), "kind": 1, "paddingLeft": true })).ok()
    };
    Some(
        crate::ide::actions::unsigned(view.analysis)
            .filter_map(hint)
            .collect(),
    )
}
