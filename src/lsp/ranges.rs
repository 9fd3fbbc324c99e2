//! Folding ranges and selection ranges.

use super::documents::View;
use crate::source::Span;
use crate::syntax::ast::reflect::Value;
use crate::syntax::ast::{ExprKind, Module, Node};
use lsp_types::{
    FoldingRange, FoldingRangeKind, FoldingRangeParams, SelectionRange, SelectionRangeParams,
};
use std::cmp::Reverse;

/// The most ranges in one selection. Each nests in the next, and clients limit how deep JSON may be.
const LONGEST_CHAIN: usize = 48;

pub(super) fn folds(view: &View<'_>, _: FoldingRangeParams) -> Option<Vec<FoldingRange>> {
    let module = view.analysis.parsed.module();
    let code = module
        .descendants()
        .filter(|&node| is_foldable(module, node))
        .map(|node| (module.span(node), None));
    let imports = module
        .nodes(module.imports())
        .map(|import| import.span)
        .reduce(Span::to);
    let imports = imports.map(|span| (span, Some(FoldingRangeKind::Imports)));
    let comments = comment_runs(view)
        .into_iter()
        .map(|span| (span, Some(FoldingRangeKind::Comment)));

    let fold = |(span, kind): (Span, Option<FoldingRangeKind>)| {
        let (start_line, end_line) = (
            view.positions.line(span.start),
            view.positions.line(span.end.saturating_sub(1)),
        );
        (start_line < end_line).then(|| FoldingRange {
            start_line,
            end_line,
            kind,
            ..Default::default()
        })
    };
    let mut folds: Vec<FoldingRange> = imports
        .into_iter()
        .chain(comments)
        .chain(code)
        .filter_map(fold)
        .collect();
    // A line can start only one fold.
    folds.sort_by_key(|fold| (fold.start_line, Reverse(fold.end_line)));
    folds.dedup_by_key(|fold| fold.start_line);
    folds.truncate(view.client.folding_limit);
    Some(folds)
}

fn is_foldable(module: &Module, node: Node) -> bool {
    use ExprKind::*;
    match node {
        Node::Header(_)
        | Node::Import(_)
        | Node::Decl(_)
        | Node::Clause(_)
        | Node::Constructor(_) => true,
        Node::Guarded(_) | Node::Stmt(_) => true,
        Node::Expr(id) => matches!(
            module[id].kind,
            Do { .. }
                | Case { .. }
                | LambdaCase { .. }
                | MultiIf { .. }
                | List { .. }
                | Record { .. }
                | QuasiQuote { .. }
        ),
        _ => false,
    }
}

/// The comments that start their lines, with those on adjacent lines joined.
fn comment_runs(view: &View<'_>) -> Vec<Span> {
    let mut runs: Vec<Span> = Vec::new();
    for comment in view.analysis.parsed.comments() {
        let before = view
            .document
            .text
            .get(..comment.span.start as usize)
            .unwrap_or_default();
        if !matches!(
            before.trim_end_matches([' ', '\t']).as_bytes().last(),
            None | Some(b'\n' | b'\r')
        ) {
            continue;
        }
        match runs.last_mut() {
            Some(run)
                if view.positions.line(run.end) + 1 == view.positions.line(comment.span.start) =>
            {
                *run = run.to(comment.span);
            }
            _ => runs.push(comment.span),
        }
    }
    runs
}

pub(super) fn selections(
    view: &View<'_>,
    params: SelectionRangeParams,
) -> Option<Vec<SelectionRange>> {
    params
        .positions
        .into_iter()
        .map(|position| selection(view, view.positions.offset(position)))
        .collect()
}

fn selection(view: &View<'_>, offset: u32) -> Option<SelectionRange> {
    let module = view.analysis.parsed.module();
    let mut spans = vec![Span::of(0..view.document.text.len())];
    // What comes from a macro or an included file need not lie inside its parent.
    let mut narrow = |span: Span| {
        spans.extend(
            spans
                .last()
                .filter(|last| last.contains(span))
                .map(|_| span),
        )
    };
    let (mut nodes, mut innermost) = (module.roots(), None);
    while let Some(node) = closest(
        nodes.into_iter().map(|node| (module.span(node), node)),
        offset,
    ) {
        narrow(module.span(node));
        (nodes, innermost) = (module.children(node), Some(node));
    }
    let mut leaves: Vec<Span> = view
        .analysis
        .parsed
        .comments()
        .iter()
        .map(|comment| comment.span)
        .collect();
    innermost
        .into_iter()
        .for_each(|node| add_names(module.describe(node), &mut leaves));
    closest(leaves.into_iter().map(|span| (span, span)), offset)
        .into_iter()
        .for_each(narrow);

    spans.dedup();
    // The whole text and the declaration stay, and so do the innermost ranges.
    if spans.len() > LONGEST_CHAIN {
        spans.drain(2..spans.len() - LONGEST_CHAIN + 2);
    }
    let nest = |parent: Option<SelectionRange>, span: Span| {
        Some(SelectionRange {
            range: view.positions.range(span),
            parent: parent.map(Box::new),
        })
    };
    spans.into_iter().fold(None, nest)
}

/// The candidate that holds `offset`, or else one that ends there.
fn closest<T>(candidates: impl Iterator<Item = (Span, T)>, offset: u32) -> Option<T> {
    let touching = candidates.filter(|(span, _)| span.contains(Span::at(offset)));
    touching
        .min_by_key(|(span, _)| span.end == offset)
        .map(|(_, found)| found)
}

fn add_names(value: Value, spans: &mut Vec<Span>) {
    match value {
        Value::Name(name) => spans.push(name.span),
        Value::List(items) => items.into_iter().for_each(|item| add_names(item, spans)),
        Value::Record(_, fields) => fields
            .into_iter()
            .for_each(|(_, field)| add_names(field, spans)),
        _ => {}
    }
}
