//! Folding ranges and selection ranges.

use super::documents::View;
use crate::ide::ranges::{self, Fold};
use crate::source::Span;
use lsp_types::{
    FoldingRange, FoldingRangeKind, FoldingRangeParams, Position, SelectionRange,
    SelectionRangeParams,
};
use std::cmp::Reverse;

/// The most ranges in one selection. Each nests in the next, and clients limit how deep JSON may be.
const LONGEST_CHAIN: usize = 48;

/// How many of the outermost ranges stay in a chain that is too long: the whole text, and the declaration.
const OUTERMOST: usize = 2;

pub(super) fn folds(view: &View<'_>, _: FoldingRangeParams) -> Option<Vec<FoldingRange>> {
    let range = |(span, fold): (Span, Fold)| FoldingRange {
        start_line: view.positions.line(span.start),
        end_line: view.positions.line(span.end.saturating_sub(1)),
        kind: match fold {
            Fold::Imports => Some(FoldingRangeKind::Imports),
            Fold::Comment => Some(FoldingRangeKind::Comment),
            Fold::Code => None,
        },
        ..Default::default()
    };
    let all = ranges::folds(view.analysis.source());
    let mut folds: Vec<FoldingRange> = all
        .into_iter()
        .map(range)
        .filter(|it| it.start_line < it.end_line)
        .collect();
    // A line can start only one fold.
    folds.sort_by_key(|fold| (fold.start_line, Reverse(fold.end_line)));
    folds.dedup_by_key(|fold| fold.start_line);
    folds.truncate(view.client.folding_limit);
    Some(folds)
}

pub(super) fn selections(
    view: &View<'_>,
    params: SelectionRangeParams,
) -> Option<Vec<SelectionRange>> {
    params
        .positions
        .into_iter()
        .map(|position| selection(view, position))
        .collect()
}

fn selection(view: &View<'_>, position: Position) -> Option<SelectionRange> {
    let mut spans = ranges::selection(view.analysis.source(), view.positions.offset(position));
    if let Some(excess) = spans.len().checked_sub(LONGEST_CHAIN) {
        spans.drain(OUTERMOST..OUTERMOST + excess);
    }
    let nest = |parent: Option<SelectionRange>, span: Span| {
        Some(SelectionRange {
            range: view.positions.range(span),
            parent: parent.map(Box::new),
        })
    };
    spans.into_iter().fold(None, nest)
}
