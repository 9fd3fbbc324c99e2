//! The Haddock comment of a definition.

use crate::source::Span;
use crate::syntax::ast::{Comment, CommentKind, DeclKind, Module};

/// How many lines of it are shown.
const LINES: usize = 40;

/// The comment for the name that is defined at `name`: a `-- |` before it or its signature, or a `-- ^` after it.
pub(crate) fn haddock(module: &Module, text: &str, name: Span) -> Option<String> {
    let written = text.get(name.range())?;
    let signs = |kind: DeclKind| matches!(kind, DeclKind::Signature { names, .. } | DeclKind::PatternSignature { names, .. } if module.nodes(names).any(|it| text.get(it.span.range()) == Some(written)));
    let is_top_level = module.nodes(module.declarations()).any(|decl| {
        decl.span.start == name.start
            || matches!(decl.kind, DeclKind::PatternSynonym { name: own, .. } if own.span == name)
    });
    let start = module
        .nodes(module.declarations())
        .find(|decl| is_top_level && signs(decl.kind))
        .map_or(name.start, |decl| decl.span.start);
    let (comments, split) = (
        &module.comments,
        module
            .comments
            .partition_point(|comment| comment.span.start < start),
    );
    let body = |comment: &Comment| {
        module
            .text(comment.text)
            .trim_start_matches(['{', '-'])
            .trim_end_matches("-}")
    };
    let between = |from: u32, to: u32| text.get(from as usize..to as usize).unwrap_or("\n\n");
    let is_near = |gap: &str| gap.matches('\n').count() <= 1;
    let (mut first, mut next) = (split, start);
    while let Some(comment) = first
        .checked_sub(1)
        .map(|position| &comments[position])
        .filter(|it| is_near(between(it.span.end, next)))
    {
        (first, next) = (first - 1, comment.span.start);
        if comment.kind != CommentKind::Pragma && body(comment).trim_start().starts_with('|') {
            return Some(tidied(
                comments[first..split]
                    .iter()
                    .filter(|it| it.kind != CommentKind::Pragma)
                    .map(body),
            ));
        }
    }
    let after = comments.get(split).filter(|it| {
        body(it).trim_start().starts_with('^') && is_near(between(name.end, it.span.start))
    })?;
    let more = comments[split..].windows(2).take_while(|pair| {
        between(pair[0].span.end, pair[1].span.start)
            .trim()
            .is_empty()
            && is_near(between(pair[0].span.end, pair[1].span.start))
    });
    Some(tidied(
        [after]
            .into_iter()
            .chain(more.map(|pair| &pair[1]))
            .map(body),
    ))
}

fn tidied<'a>(parts: impl Iterator<Item = &'a str>) -> String {
    let lines: Vec<&str> = parts
        .flat_map(|part| part.split('\n'))
        .map(|line| line.strip_prefix(' ').unwrap_or(line).trim_end())
        .take(LINES)
        .collect();
    lines
        .join("\n")
        .trim_start()
        .trim_start_matches(['|', '^'])
        .trim()
        .to_owned()
}
