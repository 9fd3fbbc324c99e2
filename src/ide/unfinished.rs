//! A declaration that is being typed has a syntax error, and so is not in the tree. This finds a text that has it.

use crate::check::{Purpose, offsets};
use crate::diagnostic::{Edit, Fix};
use crate::project::{Analysis, Workspace};
use crate::source::Span;
use crate::syntax::ast::{DeclKind, Module};
use crate::syntax::edit::line_end;
use crate::syntax::options::Options;
use crate::syntax::parse_program_with;
use std::path::Path;

/// What may be all that a line lacks.
const ENDINGS: [&str; 12] = [
    " _",
    ")",
    " _)",
    "]",
    " _]",
    "}",
    " = _",
    " -> _",
    " in _",
    " else _",
    " then _ else _",
    " of _ -> _",
];

/// How many errors are repaired.
const ROUNDS: usize = 3;

/// Edits that leave a text with fewer syntax errors. The text at `kept` is not touched.
pub(crate) fn repairs(text: &str, options: &Options, kept: Option<Span>) -> Vec<Edit> {
    let errors = |text: &str| {
        Vec::from_iter(
            parse_program_with(text, options)
                .diagnostics
                .into_iter()
                .filter(|found| found.is_error()),
        )
    };
    let (mut edits, mut current, mut left) = (Vec::new(), text.to_owned(), errors(text));
    for _ in 0..ROUNDS {
        let kept = kept.map(|span| offsets::forward(&edits, span));
        let Some(error) = left
            .iter()
            .min_by_key(|error| kept.map_or(0, |span| span.start.abs_diff(error.span.start)))
        else {
            break;
        };
        let before = current[..error.span.start as usize].trim_end().len();
        let mut ends = vec![
            line_end(
                &current,
                kept.map_or(error.span.start, |span| span.end) as usize,
            ),
            line_end(&current, before),
        ];
        ends.dedup();
        let endings = ends
            .into_iter()
            .flat_map(|end| ENDINGS.map(|ending| vec![Edit::new(Span::of(end..end), ending)]));
        let spares = |edits: &Vec<Edit>| {
            kept.is_none_or(|span| {
                edits
                    .iter()
                    .all(|edit| edit.span.end <= span.start || span.end <= edit.span.start)
            })
        };
        let attempt = |more: Vec<Edit>| {
            let text = Fix::new("", more.clone()).apply(&current);
            let found = errors(&text);
            (found.len() < left.len()).then_some((more, text, found))
        };
        let Some((more, text, found)) = endings
            .chain(error.fixes.iter().map(|fix| fix.edits.clone()))
            .filter(spares)
            .find_map(attempt)
        else {
            break;
        };
        (edits, current, left) = (offsets::compose(&edits, &more), text, found);
    }
    edits
}

/// Gives an analysis the names and types of its broken declarations too, and gives a tree that has them.
pub(crate) fn fill_in(
    workspace: &Workspace,
    path: &Path,
    analysis: &mut Analysis,
) -> Option<Module> {
    let module = analysis.parsed.module();
    module
        .nodes(module.declarations())
        .find(|decl| matches!(decl.kind, DeclKind::Error { .. }))?;
    let edits = Some(repairs(&analysis.text, &workspace.options(path), None))
        .filter(|edits| !edits.is_empty())?;
    let text = Fix::new("", edits.clone()).apply(&analysis.text);
    let (mut parsed, mut checked) = workspace.trial(path, &text, Purpose::Navigate, None);
    let back = |span: Span| {
        Span::new(
            offsets::back(&edits, span.start),
            offsets::back(&edits, span.end),
        )
    };
    checked.details.move_spans(
        &back,
        module
            .header()
            .map_or("Main", |header| module.name(header.name)),
    );
    parsed.module.move_spans(&back);
    analysis.checked.as_mut()?.details = checked.details;
    Some(parsed.module)
}
