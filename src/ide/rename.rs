//! Gives something another name, everywhere or not at all.

use super::references::{in_files, mentioning, occurrences, uses_in_files};
use crate::check::model::Wildcard;
use crate::check::{Role, Symbol};
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Edit};
use crate::pipeline::Occurrence;
use crate::project::{Analysis, Workspace};
use crate::source::Span;
use crate::syntax::ast::{is_constructor, is_operator, split_qualifier};
use crate::syntax::options::Options;
use crate::syntax::text::{SourceText, TokenKind, offsets};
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
    let name = analysis.occurrence_at(offset)?;
    let symbol = name.symbol.as_ref().filter(|_| name.definition.is_some())?;
    analysis.source().typed_name(name.span, &symbol.name)
}

/// The error says why it is refused. The workspace is left as it was.
pub(crate) fn rename(
    workspace: &mut Workspace,
    path: &Path,
    symbol: &Symbol,
    new: &str,
) -> Result<Vec<Change>, String> {
    let new = new.trim().trim_matches(['(', ')', '`']);
    expect_same_sort(new, &symbol.name, &workspace.options(path))?;
    let mut touched = modules_to_edit(workspace, path, symbol, new)?;

    let templates = templates_to_edit(&touched, symbol, new);

    // A module that uses neither name cannot tell, but one that has the new name already may now find it ambiguous.
    // One that reads an edited template may mean something else by the old name.
    let namesake = Symbol {
        name: new.into(),
        binder: symbol.binder.filter(|_| templates.is_empty()),
        ..symbol.clone()
    };
    for (path, analysis) in mentioning(workspace, path, &namesake) {
        let is_edited = touched.iter().any(|module| module.path == path);
        if !is_edited && let Some(before) = analysis {
            touched.push(Touched {
                path,
                before,
                edits: Vec::new(),
            });
        }
    }
    for (module, after) in touched
        .iter()
        .zip(analyse_edited(workspace, &touched, &templates))
    {
        module.expect_same_program(after, new)?;
    }

    touched.retain(|module| !module.edits.is_empty());
    let change = |module: Touched| Change {
        path: module.path,
        text: module.before.text,
        edits: module.edits,
    };
    Ok(touched.into_iter().map(change).chain(templates).collect())
}

/// The edits to the files that the splices of some modules read.
fn templates_to_edit(touched: &[Touched], symbol: &Symbol, new: &str) -> Vec<Change> {
    let mut changes: Vec<Change> = Vec::new();
    let uses = touched
        .iter()
        .flat_map(|it| uses_in_files(&it.before, symbol));
    for (source, mut spans) in uses {
        if changes.iter().any(|change| change.path == source.path) {
            continue;
        }
        spans.sort();
        let without_qualifier =
            |span: Span| Span::new(span.end - symbol.name.len() as u32, span.end);
        changes.push(Change {
            path: source.path,
            text: source.text,
            edits: spans
                .into_iter()
                .map(|it| Edit::new(without_qualifier(it), new))
                .collect(),
        });
    }
    changes
}

fn expect_same_sort(new: &str, old: &str, options: &Options) -> Result<(), String> {
    let is_name = matches!(&tokens(new, options)[..], [only] if matches!(only.class, "variable" | "constructor" | "operator"));
    let is_alike =
        is_constructor(new) == is_constructor(old) && is_operator(new) == is_operator(old);
    if is_name && is_alike && split_qualifier(new).0.is_none() {
        return Ok(());
    }
    Err(format!(
        "{} is not the same sort of name as {}",
        quoted(new),
        quoted(old)
    ))
}

/// A module that a rename edits, or that it could break.
struct Touched {
    path: PathBuf,
    before: Analysis,
    edits: Vec<Edit>,
}

fn modules_to_edit(
    workspace: &Workspace,
    path: &Path,
    symbol: &Symbol,
    new: &str,
) -> Result<Vec<Touched>, String> {
    let old = quoted(&symbol.name);
    let mut touched = Vec::new();
    let mut is_defined = symbol.binder.is_some();
    for (path, analysis) in mentioning(workspace, path, symbol) {
        let file = file_name(&path);
        let before = analysis.ok_or_else(|| format!("{file} cannot be read"))?;
        is_defined |= occurrences(&before, symbol).any(|it| it.role == Role::Definition);

        let matters = workspace.is_claimed(&path) || occurrences(&before, symbol).next().is_some();
        if matters && let Some(why) = why_unseen(&before, symbol) {
            return Err(format!("not every use of {old} can be seen: {file} {why}"));
        }
        let edits = edits(&before, symbol, new)
            .ok_or_else(|| format!("in {file}, a macro writes {old}"))?;
        let edits = before.source().realigned(edits).ok_or_else(|| {
            format!("in {file}, the lines of a block cannot all be moved to keep its layout")
        })?;
        if !edits.is_empty() || !uses_in_files(&before, symbol).is_empty() {
            touched.push(Touched {
                path,
                before,
                edits,
            });
        }
    }
    if !is_defined {
        return Err(format!(
            "{old} is not defined in the source of this project"
        ));
    }
    Ok(touched)
}

fn analyse_edited(
    workspace: &mut Workspace,
    touched: &[Touched],
    templates: &[Change],
) -> Vec<Option<Analysis>> {
    let mut replaced = Vec::new();
    for Change { path, text, edits } in templates {
        replaced.push((path, workspace.unsaved_text(path)));
        let edited = offsets::apply(text, Span::of(0..text.len()), edits);
        workspace.set_text(path, Some(edited));
    }
    for module in touched.iter().filter(|it| !it.edits.is_empty()) {
        replaced.push((&module.path, workspace.unsaved_text(&module.path)));
        workspace.set_text(
            &module.path,
            Some(module.before.source().edited(&module.edits)),
        );
    }
    let paths: Vec<PathBuf> = touched.iter().map(|it| it.path.clone()).collect();
    let analyses = workspace.analyse_all(&paths);
    for (path, text) in replaced {
        workspace.set_text(path, text);
    }
    analyses
}

impl Touched {
    fn expect_same_program(&self, after: Option<Analysis>, new: &str) -> Result<(), String> {
        let file = file_name(&self.path);
        let after = after.ok_or_else(|| format!("{file} cannot be read"))?;
        if errors(&after).count() > errors(&self.before).count()
            && let Some(error) = errors(&after).next()
        {
            return Err(format!(
                "{} would give an error in {file}: {}",
                quoted(new),
                error.message
            ));
        }
        // Renaming `a` to `c` in `f a = \c -> a` gives no error, and another program.
        let has_templates = !self.before.parsed().module().templates.is_empty();
        let may_clash = has_templates || self.before.source().has_name(new);
        if may_clash && grouping(&after) != grouping(&self.before) {
            return Err(format!(
                "in {file}, {} would be mixed up with another of that name",
                quoted(new)
            ));
        }
        Ok(())
    }
}

fn file_name(path: &Path) -> String {
    path.file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned()
}

fn errors(analysis: &Analysis) -> impl Iterator<Item = &Diagnostic> {
    analysis.diagnostics().iter().filter(|it| it.is_error())
}

/// Which occurrences are of one thing, whatever it is called: for each, the position of the first.
fn grouping(analysis: &Analysis) -> Vec<usize> {
    let mut firsts = FxHashMap::default();
    let all = analysis
        .occurrences()
        .iter()
        .chain(in_files(analysis))
        .enumerate();
    all.map(|(position, it)| *firsts.entry(&it.symbol).or_insert(position))
        .collect()
}

/// Why a module may name a symbol where that cannot be seen.
fn why_unseen(analysis: &Analysis, symbol: &Symbol) -> Option<&'static str> {
    let source = analysis.source();
    let name = &*symbol.name;
    let has_syntax_error = analysis
        .parsed()
        .diagnostics()
        .iter()
        .any(Diagnostic::is_error);
    let is_unread = has_syntax_error || analysis.occurrences().is_empty();
    // A string or a comment that is never closed is one token, and may hide the name.
    let is_lexed = !analysis.parsed().refused
        && source
            .tokens()
            .iter()
            .all(|it| it.kind != TokenKind::Invalid);
    let may_be_it = |it: &Occurrence| it.symbol.is_none() && is_called(it, name);
    let is_unclear = |own: &Occurrence| {
        let mut there = in_files(analysis).iter().filter(|it| it.span == own.span);
        there.any(|it| it.symbol.is_none() || it.symbol != own.symbol)
    };
    if is_unread && source.has_name(name) || has_syntax_error && !is_lexed {
        Some("has a syntax error, or is not checked")
    } else if symbol.binder.is_none() && analysis.occurrences().iter().any(may_be_it) {
        Some("has a name like it, of which too little is known")
    } else if source.quasi_quotes(name) {
        Some("may name it in a quasi-quotation")
    } else if in_files(analysis)
        .iter()
        .any(|it| is_unclear(it) && is_called(it, name))
    {
        Some("reads a file in which it is a pun, or of which too little is known")
    } else if source.unread_files_have(name) {
        Some("reads a file that may name it")
    } else if source.unread().mentions(name) {
        Some("has it in a macro, or in a branch of CPP that is not taken")
    } else if has_unresolved_constructor(analysis, name) {
        Some("has it where offside does not follow names")
    } else {
        None
    }
}

fn is_called(occurrence: &Occurrence, base: &str) -> bool {
    split_qualifier(&occurrence.name).1 == base
}

fn has_unresolved_constructor(analysis: &Analysis, base: &str) -> bool {
    let source = analysis.source();
    let module = source.module();
    // Before the first declaration, a capitalised word may be the name of a module.
    let Some(first) = module.nodes(module.declarations()).next() else {
        return false;
    };
    let is_resolved = |offset: u32| {
        analysis
            .occurrence_at(offset)
            .is_some_and(|it| is_called(it, base))
    };
    let mut tokens = source
        .tokens_in(Span::new(first.span.start, u32::MAX))
        .iter();
    tokens.any(|token| {
        token.kind == TokenKind::Con
            && split_qualifier(source.spelling(token)).1 == base
            && !is_resolved(token.span.start)
    })
}

/// `None` if a use is not written out in the text.
fn edits(analysis: &Analysis, symbol: &Symbol, new: &str) -> Option<Vec<Edit>> {
    let source = analysis.source();
    let old = &*symbol.name;
    let mut edits = Vec::new();
    for name in occurrences(analysis, symbol) {
        // A pun, as in `Point {x}`, stands for a field and a variable, which now part.
        let written = match (name.role, twin(analysis, name).map(|it| it.role)) {
            (Role::Label, Some(_)) => format!("{new} = {old}"),
            (_, Some(Role::Label)) => format!("{old} = {new}"),
            _ => new.to_owned(),
        };
        edits.push(Edit::new(source.typed_name(name.span, old)?, written));
    }
    for wildcard in analysis
        .ask(|semantics| semantics.wildcards())
        .unwrap_or_default()
    {
        if let Some(field) = field_to_spell_out(analysis, &wildcard, symbol, new) {
            edits.push(Edit::new(Span::at(dots(source, wildcard.record)?), field));
        }
    }
    edits.sort_by_key(|edit| edit.span);
    edits.dedup();
    Some(edits)
}

/// The other thing that is named at the same place.
fn twin<'a>(analysis: &'a Analysis, name: &Occurrence) -> Option<&'a Occurrence> {
    let all = analysis.occurrences();
    let from_there = &all[all.partition_point(|it| it.span < name.span)..];
    let mut there = from_there.iter().take_while(|it| it.span == name.span);
    there.find(|it| it.symbol != name.symbol)
}

/// What must go before a `..` that joins a field and a variable, when only one of them is renamed.
fn field_to_spell_out(
    analysis: &Analysis,
    wildcard: &Wildcard,
    symbol: &Symbol,
    new: &str,
) -> Option<String> {
    let old = &*symbol.name;
    let (field, binder) = wildcard
        .fields
        .iter()
        .find(|(field, _)| *field.name == *old)?;
    let is_of_variable = |it: &&Occurrence| it.definition == Some(*binder) && is_called(it, old);
    let mut of_variable = analysis.occurrences().iter().filter(is_of_variable);
    if field == symbol {
        // A variable that the `..` binds, and that nothing uses, may change its name with the field.
        let is_needed = !wildcard.record.contains(*binder) || of_variable.next().is_some();
        return is_needed.then(|| format!("{new} = {old}, "));
    }
    let is_variable = match symbol.binder {
        Some(own) => own == *binder,
        None => of_variable.any(|it| it.symbol.as_ref() == Some(symbol)),
    };
    is_variable.then(|| format!("{old} = {new}, "))
}

/// Where the `..` of a record starts, if the user typed it.
fn dots(source: SourceText<'_>, record: Span) -> Option<u32> {
    let mut tokens = source.tokens_in(record).iter();
    let dots = tokens.rfind(|token| token.kind == TokenKind::DotDot)?;
    dots.is_typed.then_some(dots.span.start)
}
