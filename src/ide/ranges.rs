//! The stretches of a module that can be folded away, and those that a selection grows through.

use crate::source::Span;
use crate::syntax::ast::reflect::Value;
use crate::syntax::ast::{ExprKind, Module, Node};
use crate::syntax::text::SourceText;

#[derive(Clone, Copy)]
pub(crate) enum Fold {
    Imports,
    Comment,
    Code,
}

/// All that could be folded if it took several lines.
pub(crate) fn folds(source: SourceText<'_>) -> Vec<(Span, Fold)> {
    let module = source.module();
    let imports = module.nodes(module.imports()).map(|import| import.span);
    let code = module
        .descendants()
        .filter(|&node| is_foldable(module, node));
    let mut folds = Vec::new();
    folds.extend(imports.reduce(Span::to).map(|span| (span, Fold::Imports)));
    folds.extend(
        comment_runs(source)
            .into_iter()
            .map(|span| (span, Fold::Comment)),
    );
    folds.extend(code.map(|node| (module.span(node), Fold::Code)));
    folds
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
fn comment_runs(source: SourceText<'_>) -> Vec<Span> {
    let lines = source.lines();
    let comments = source.module().comments.iter().map(|comment| comment.span);
    let mut runs: Vec<Span> = Vec::new();
    for comment in comments.filter(|span| lines.margin(span.start).is_some()) {
        match runs.last_mut() {
            Some(run) if lines.breaks_in(Span::new(run.end, comment.start)) == 1 => {
                *run = run.to(comment)
            }
            _ => runs.push(comment),
        }
    }
    runs
}

/// The spans around an offset, from the whole text to a name or a comment. Each lies inside the one before.
pub(crate) fn selection(source: SourceText<'_>, offset: u32) -> Vec<Span> {
    let module = source.module();
    let mut around = Vec::new();
    let mut nodes = module.roots();
    let mut innermost = None;
    while let Some(node) = closest(nodes, |node| module.span(node), offset) {
        around.push(module.span(node));
        nodes = module.children(node);
        innermost = Some(node);
    }
    let mut leaves: Vec<Span> = module.comments.iter().map(|it| it.span).collect();
    if let Some(node) = innermost {
        add_names(module.describe(node), &mut leaves);
    }
    around.extend(closest(leaves, |span| span, offset));

    let mut spans = vec![source.whole()];
    for span in around {
        // What comes from a macro or an included file need not lie inside its parent.
        if spans
            .last()
            .is_some_and(|&last| last != span && last.contains(span))
        {
            spans.push(span);
        }
    }
    spans
}

/// The candidate that holds `offset`, or else one that ends there.
fn closest<T: Copy>(candidates: Vec<T>, span: impl Fn(T) -> Span, offset: u32) -> Option<T> {
    candidates
        .into_iter()
        .filter(|&it| span(it).contains(Span::at(offset)))
        .min_by_key(|&it| span(it).end == offset)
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
