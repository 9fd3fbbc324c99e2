//! Gives something another name, everywhere or not at all.

use super::references::{mentioning, occurrences};
use crate::check::{Role, Symbol};
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Edit, Fix};
use crate::project::{Analysis, Workspace};
use crate::source::Span;
use crate::syntax::ast::{is_constructor, is_operator, split_qualifier};
use crate::syntax::edit::count_words;
use crate::syntax::extensions::Extension;
use crate::syntax::tokens;
use rustc_hash::FxHashMap;
use std::path::{Path, PathBuf};

/// The edits to one file, with its text.
pub(crate) struct Change {
    pub(crate) path: PathBuf,
    pub(crate) text: String,
    pub(crate) edits: Vec<Edit>,
}

/// The name at an offset without its qualifier, if it is defined in the project.
pub(crate) fn renamable(analysis: &Analysis, offset: u32) -> Option<Span> {
    let occurrence = analysis
        .occurrence_at(offset)
        .filter(|it| it.definition.is_some())?;
    let name = &occurrence.symbol.as_ref()?.name;
    let start = occurrence.span.start
        + analysis
            .text()
            .get(occurrence.span.range())?
            .rfind(&**name)? as u32;
    Some(Span::new(start, start + name.len() as u32))
}

/// The error says why it is refused. The workspace is left as it was.
pub(crate) fn rename(
    workspace: &mut Workspace,
    path: &Path,
    symbol: &Symbol,
    new: &str,
) -> Result<Vec<Change>, String> {
    let (old, new) = (&*symbol.name, new.trim().trim_matches(['(', ')', '`']));
    let is_name = matches!(&tokens(new, &workspace.options(path))[..], [only] if ["variable", "constructor", "operator"].contains(&only.class));
    if !is_name
        || split_qualifier(new).0.is_some()
        || is_constructor(new) != is_constructor(old)
        || is_operator(new) != is_operator(old)
    {
        return Err(format!(
            "{} is not the same sort of name as {}",
            quoted(new),
            quoted(old)
        ));
    }
    let (mut changes, mut before, mut is_defined) =
        (Vec::new(), Vec::new(), symbol.binder.is_some());
    for (path, analysis) in mentioning(workspace, path, symbol) {
        let name = path
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned();
        let analysis = analysis.ok_or_else(|| format!("{name} cannot be read"))?;
        is_defined |= occurrences(&analysis, symbol).any(|it| it.role == Role::Definition);
        let tokens = tokens(analysis.text(), &workspace.options(&path));
        if (workspace.is_claimed(&path) || occurrences(&analysis, symbol).next().is_some())
            && let Some(why) = unseen(&analysis, &tokens, symbol)
        {
            return Err(format!(
                "not every use of {} can be seen: {name} {why}",
                quoted(old)
            ));
        }
        let mut edits = edits(&analysis, symbol, new)
            .ok_or_else(|| format!("in {name}, a macro writes {}", quoted(old)))?;
        edits.splice(
            0..0,
            super::layout::realigned(analysis.text(), &tokens, &edits),
        );
        edits.sort_by_key(|edit| edit.span);
        if !edits.is_empty() {
            before.push((
                errors(&analysis),
                pattern(&analysis),
                count_words(analysis.text(), new),
            ));
            changes.push(Change {
                path,
                text: analysis.text,
                edits,
            });
        }
    }
    if !is_defined {
        return Err(format!(
            "{} is not defined in the source of this project",
            quoted(old)
        ));
    }
    // A module that uses neither name cannot tell, but one that has the new name already may now find it ambiguous.
    let others = mentioning(
        workspace,
        path,
        &Symbol {
            name: new.into(),
            ..symbol.clone()
        },
    );
    let mut paths: Vec<PathBuf> = changes.iter().map(|change| change.path.clone()).collect();
    for (path, analysis) in others
        .into_iter()
        .filter(|(path, _)| changes.iter().all(|change| change.path != *path))
    {
        before.extend(analysis.iter().map(|it| (errors(it), pattern(it), 1)));
        paths.extend(analysis.map(|_| path));
    }
    let replaced: Vec<Option<String>> = changes
        .iter()
        .map(|change| workspace.unsaved_text(&change.path))
        .collect();
    changes.iter().for_each(|change| {
        workspace.set_text(
            &change.path,
            Some(Fix::new("", change.edits.clone()).apply(&change.text)),
        )
    });
    let after = workspace.analyse_all(&paths);
    changes
        .iter()
        .zip(replaced)
        .for_each(|(change, text)| workspace.set_text(&change.path, text));
    for ((path, analysis), (old_errors, old_pattern, namesakes)) in
        paths.iter().zip(after).zip(before)
    {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let Some(analysis) = analysis else {
            return Err(format!("{name} cannot be read"));
        };
        if let Some(error) = analysis
            .diagnostics()
            .iter()
            .find(|it| it.is_error())
            .filter(|_| errors(&analysis) > old_errors)
        {
            return Err(format!(
                "{} would give an error in {name}: {}",
                quoted(new),
                error.message
            ));
        } else if namesakes > 0 && pattern(&analysis) != old_pattern {
            return Err(format!(
                "in {name}, {} would be mixed up with another of that name",
                quoted(new)
            ));
        }
    }
    Ok(changes)
}

fn errors(analysis: &Analysis) -> usize {
    analysis
        .diagnostics()
        .iter()
        .filter(|found| found.is_error())
        .count()
}

/// Which occurrences are of one thing, whatever it is called.
fn pattern(analysis: &Analysis) -> Vec<usize> {
    let mut numbers = FxHashMap::default();
    analysis
        .occurrences()
        .iter()
        .enumerate()
        .map(|(position, it)| *numbers.entry(&it.symbol).or_insert(position))
        .collect()
}

/// Why a module may name a symbol where that cannot be seen.
fn unseen(
    analysis: &Analysis,
    tokens: &[crate::syntax::Token],
    symbol: &Symbol,
) -> Option<&'static str> {
    let (module, name) = (analysis.parsed().module(), &*symbol.name);
    let is_it = |text: &str| split_qualifier(text).1 == name;
    let in_tokens = |class: Option<&str>| {
        tokens
            .iter()
            .filter(|it| class.is_none_or(|class| it.class == class))
            .map(|it| count_words(&it.text, name))
            .sum::<usize>()
    };
    let is_placed = |token: &&crate::syntax::Token| {
        analysis
            .occurrence_at(token.span.start)
            .is_some_and(|it| is_it(&it.name))
    };
    if analysis
        .parsed()
        .diagnostics()
        .iter()
        .any(|found| found.is_error())
        || analysis.occurrences().is_empty() && in_tokens(Some("comment")) < in_tokens(None)
    {
        Some("has a syntax error, or is not checked")
    } else if analysis
        .occurrences()
        .iter()
        .any(|it| it.symbol.is_none() && is_it(&it.name))
        && symbol.binder.is_none()
    {
        Some("has a name like it, of which too little is known")
    } else if in_tokens(Some("quasi-quote")) > 0 {
        Some("may name it in a quasi-quotation")
    } else if module.has_extension(Extension::CPP)
        && !analysis.parsed().settings.literate
        && count_words(analysis.text(), name) > in_tokens(None)
    {
        Some("has it in a macro, or in a branch of CPP that is not taken")
    } else if name.starts_with(char::is_uppercase)
        && tokens
            .iter()
            .filter(|it| {
                it.class == "constructor" && is_it(&it.text) && it.span.start > code_start(analysis)
            })
            .any(|it| !is_placed(&it))
    {
        Some("has it where offside does not follow names")
    } else {
        None
    }
}

/// Before this, a capitalised word may be the name of a module.
fn code_start(analysis: &Analysis) -> u32 {
    let module = analysis.parsed().module();
    module
        .nodes(module.declarations())
        .next()
        .map_or(u32::MAX, |decl| decl.span.start)
}

/// `None` if a use is not written out in the text.
fn edits(analysis: &Analysis, symbol: &Symbol, new: &str) -> Option<Vec<Edit>> {
    let (text, old, mut edits) = (analysis.text(), &*symbol.name, Vec::<Edit>::new());
    let all = analysis.occurrences();
    for (position, occurrence) in all
        .iter()
        .enumerate()
        .filter(|(_, it)| it.symbol.as_ref() == Some(symbol))
    {
        let at = occurrence.span.start + text.get(occurrence.span.range())?.rfind(old)? as u32;
        // A pun stands for a field and a variable, which now part.
        let mut neighbours = all[position.saturating_sub(1)..all.len().min(position + 2)].iter();
        let twin =
            neighbours.find(|it| it.span == occurrence.span && it.symbol != occurrence.symbol);
        let written = match (occurrence.role, twin.map(|it| it.role)) {
            (Role::Label, Some(_)) => format!("{new} = {old}"),
            (_, Some(Role::Label)) => format!("{old} = {new}"),
            _ => new.to_owned(),
        };
        edits.push(Edit::new(Span::new(at, at + old.len() as u32), written));
    }
    for (span, fields) in &analysis.checked.as_ref()?.details.wildcards {
        let dots = span.start + text.get(span.range())?.rfind("..")? as u32;
        for (field, binder) in fields.iter().filter(|(field, _)| *field.name == *old) {
            let is_named = |it: &crate::check::Occurrence| {
                it.definition == Some(*binder) && split_qualifier(&it.name).1 == old
            };
            if field == symbol && (!span.contains(*binder) || all.iter().any(is_named)) {
                edits.push(Edit::new(Span::at(dots), format!("{new} = {old}, ")));
            } else if symbol.binder == Some(*binder)
                || symbol.binder.is_none()
                    && all.iter().any(|it| {
                        is_named(it) && it.symbol.as_ref() == Some(symbol) && field != symbol
                    })
            {
                edits.push(Edit::new(Span::at(dots), format!("{old} = {new}, ")));
            }
        }
    }
    edits.sort_by_key(|edit| edit.span);
    edits.dedup();
    Some(edits)
}
