//! What could stand where a word is being typed.

use super::unfinished::Draft;
use crate::check::Purpose;
use crate::check::probe::{Probe, Sought};
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::{Edit, Fix};
use crate::interface::Sort;
use crate::project::Workspace;
use crate::source::Span;
use crate::syntax::ast::{Module, Node};
use crate::syntax::edit::{add_import, line_start};
use crate::syntax::extensions::Extension;
use crate::syntax::parse_program_with;
use std::path::Path;

const PRAGMAS: &str = "LANGUAGE OPTIONS_GHC INLINE INLINABLE NOINLINE SPECIALISE RULES DEPRECATED WARNING MINIMAL COMPLETE UNPACK OVERLAPPING OVERLAPPABLE SOURCE";

pub(crate) struct Completion {
    pub(crate) label: String,
    pub(crate) kind: Kind,
    /// Its type, and where it would be imported from.
    pub(crate) detail: Option<String>,
    pub(crate) import: Option<Edit>,
}

#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Name(Sort),
    Module,
    Keyword,
}

/// The part of the text that a completion replaces, and the completions, the likeliest first.
pub(crate) fn complete(
    workspace: &Workspace,
    path: &Path,
    text: &str,
    offset: usize,
) -> (Span, Vec<Completion>) {
    let is_letter = |c: char| c.is_alphanumeric() || "_'".contains(c);
    let (before, line) = (&text[..offset], &text[line_start(text, offset)..offset]);
    let from = |holds: &dyn Fn(char) -> bool| before.trim_end_matches(holds).len();
    let plain = |start: usize, kind: Kind, words: Vec<String>| {
        let matching = words.into_iter().filter(|word| {
            word.to_lowercase()
                .contains(&text[start..offset].to_lowercase())
        });
        (
            Span::of(start..offset),
            matching
                .map(|label| Completion {
                    label,
                    kind,
                    detail: None,
                    import: None,
                })
                .collect(),
        )
    };
    if let Some(pragma) = before
        .rfind("{-#")
        .map(|at| &before[at + 3..])
        .filter(|rest| !rest.contains("#-}"))
    {
        let words = match pragma
            .trim_start()
            .split_once(char::is_whitespace)
            .map(|(name, _)| name)
        {
            None => PRAGMAS.split(' ').map(str::to_owned).collect(),
            Some("LANGUAGE") => Extension::ALL.iter().map(Extension::to_string).collect(),
            Some("OPTIONS_GHC") => Warning::all()
                .flat_map(|it| ["-W", "-Wno-"].map(|flag| format!("{flag}{}", it.code().name())))
                .collect(),
            Some(_) => Vec::new(),
        };
        return plain(from(&|c| is_letter(c) || c == '-'), Kind::Keyword, words);
    }
    let (start, mut qualified) = (from(&is_letter), from(&|c| is_letter(c) || c == '.'));
    // In `f.g` the dot is no qualifier.
    while qualified < start && !text[qualified..].starts_with(char::is_uppercase) {
        qualified += text[qualified..start]
            .find('.')
            .map_or(start - qualified, |dot| dot + 1);
    }
    let words: Vec<&str> = text[offset - line.len()..qualified]
        .trim_start_matches('>')
        .split_whitespace()
        .collect();
    if words.first() == Some(&"import")
        && words[1..]
            .iter()
            .all(|word| ["qualified", "safe"].contains(word) || word.starts_with('"'))
    {
        return plain(qualified, Kind::Module, workspace.importable(path));
    }
    let end = text.len() - text[offset..].trim_start_matches(is_letter).len();
    (
        Span::of(start..offset),
        names(
            workspace,
            path,
            text,
            Span::of(qualified..end),
            &text[qualified..offset],
        ),
    )
}

fn names(
    workspace: &Workspace,
    path: &Path,
    text: &str,
    whole: Span,
    word: &str,
) -> Vec<Completion> {
    let options = workspace.options(path);
    // An import list cannot hold a hole.
    let start = text[..whole.start as usize]
        .rmatch_indices('\n')
        .map(|(at, _)| at + 1)
        .find(|&at| !text[at..].starts_with([' ', '\t', '\n', '\r']))
        .unwrap_or(0);
    let stand_in = if ["import ", "module "]
        .iter()
        .any(|word| text[start..].starts_with(word))
    {
        "x"
    } else {
        "_"
    };
    let (mut trial, mut span) = (
        Fix::new("", [Edit::new(whole, stand_in)]).apply(text),
        Span::new(whole.start, whole.start + 1),
    );
    let mut draft = Draft::new(trial, &options);
    span = draft.finish(Some(span)).unwrap_or(span);
    let parsed = draft.parsed;
    trial = draft.text;
    let Some(sought) = sought(
        parsed.module(),
        span,
        &text[line_start(text, whole.start as usize)..whole.start as usize],
    ) else {
        return Vec::new();
    };
    let probe = Probe {
        span,
        word: word.to_owned(),
        sought,
    };
    let (_, checked) = workspace.trial(
        path,
        &trial,
        Purpose::Diagnose.trial(Some(span)),
        Some(&probe),
    );
    let mut candidates = checked.outcome.candidates;
    candidates.sort_by_key(|candidate| (candidate.import.is_some(), !candidate.fits));
    let original = std::cell::LazyCell::new(|| parse_program_with(text, &options));
    let completion = |candidate: crate::check::probe::Candidate| {
        let import = candidate
            .import
            .as_ref()
            .and_then(|import| add_import(original.module(), text, import));
        let detail = [
            candidate.ty,
            candidate.import.map(|import| format!("-- {import}")),
        ]
        .into_iter()
        .flatten()
        .reduce(|one, other| format!("{one} {other}"));
        let is_bare = crate::syntax::ast::is_operator(&candidate.name) && word.is_empty();
        Completion {
            label: if is_bare {
                format!("({})", candidate.name)
            } else {
                candidate.name
            },
            kind: Kind::Name(candidate.sort),
            detail,
            import,
        }
    };
    candidates.into_iter().map(completion).collect()
}

/// What sort of name belongs at a place. There is none in a comment or a string.
fn sought(module: &Module, span: Span, line: &str) -> Option<Sought> {
    if module
        .comments
        .iter()
        .any(|comment| comment.span.contains(span))
    {
        return None;
    }
    let (mut nodes, mut innermost) = (module.roots(), None);
    while let Some(node) = nodes
        .into_iter()
        .find(|&node| module.span(node).contains(span))
    {
        if let Node::Import(id) = node {
            return Some(Sought::Item(module.name(module[id].module).to_owned()));
        }
        (nodes, innermost) = (module.children(node), Some(node));
    }
    match innermost {
        Some(Node::Expr(id))
            if matches!(
                module[id].kind,
                crate::syntax::ast::ExprKind::Literal { .. }
            ) =>
        {
            None
        }
        Some(Node::Type(_)) => Some(Sought::Type),
        Some(Node::Expr(_) | Node::Pat(_)) => Some(Sought::Value),
        _ if line.contains("::")
            || ["data ", "type ", "newtype ", "class ", "instance "]
                .iter()
                .any(|word| line.starts_with(word)) =>
        {
            Some(Sought::Type)
        }
        _ => Some(Sought::Value),
    }
}
