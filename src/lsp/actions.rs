//! Code actions: the fixes of diagnostics, all the safe ones at once, splitting a case, and the refactorings.

use super::diagnostics::convert;
use super::documents::{Documents, Need, View};
use super::transport::{Refusal, send};
use crate::diagnostic::render::escape;
use crate::diagnostic::{Diagnostic, Edit, Fix, PackageFix};
use crate::ide::actions::{fix_all, near, quick_fixes, ways_to_ignore};
use crate::ide::cases::split_case;
use crate::ide::refactor::{self, Family, Refactoring};
use crate::ide::rename::Change;
use crate::project::is_package_file;
use crate::source::Span;
use lsp_server::ErrorCode;
use lsp_types::request::{ApplyWorkspaceEdit, Request};
use lsp_types::{self as lsp, CodeActionKind};
use serde_json::{Value, json};
use std::path::Path;

/// For a client that only takes commands. Its one argument is the edit.
pub(super) const APPLY: &str = "offside.apply";

/// The kind of each family of refactorings.
pub(super) const FAMILIES: [(Family, CodeActionKind); 4] = [
    (Family::Fix, CodeActionKind::QUICKFIX),
    (Family::Extract, CodeActionKind::REFACTOR_EXTRACT),
    (Family::Inline, CodeActionKind::REFACTOR_INLINE),
    (Family::Rewrite, CodeActionKind::REFACTOR_REWRITE),
];

pub(super) fn code_actions(
    documents: &mut Documents,
    params: lsp::CodeActionParams,
) -> Option<lsp::CodeActionResponse> {
    let path = documents.path(&params.text_document.uri);
    let only = params.context.only.as_deref();
    let mut actions = Vec::new();
    if is_package_file(&path) && is_wanted(only, CodeActionKind::QUICKFIX) {
        return fixes_of_package(documents, &path, params.range);
    }
    if is_wanted(only, CodeActionKind::QUICKFIX) || is_wanted(only, CodeActionKind::SOURCE_FIX_ALL)
    {
        actions = fixes(&documents.view(&path, Need::Fixes)?, params.range, only);
    }
    if is_wanted(only, CodeActionKind::REFACTOR_REWRITE) {
        let view = documents.view(&path, Need::Names)?;
        let split = split_case(view.module(), view.positions.offset(params.range.start));
        actions
            .extend(split.map(|fix| action(&view, CodeActionKind::REFACTOR_REWRITE, &fix, None)));
    }
    let mut wanted = Vec::from(FAMILIES);
    wanted.retain(|(_, kind)| is_wanted(only, kind.clone()));
    if !wanted.is_empty() {
        let view = documents.view(&path, Need::Names)?;
        actions.extend(refactorings(&view, params.range, &wanted));
    }
    Some(actions)
}

fn refactorings(
    view: &View<'_>,
    range: lsp::Range,
    wanted: &[(Family, CodeActionKind)],
) -> lsp::CodeActionResponse {
    let kind_of = |family: Family| Some(wanted.iter().find(|it| it.0 == family)?.1.clone());
    let selection = view.positions.span(range);
    let all = refactor::refactorings(view.module(), selection, &|it| kind_of(it).is_some());
    let offer = |(family, Refactoring { title, edits }): (Family, Refactoring)| {
        let kind = kind_of(family)?;
        let why = match edits {
            Ok(edits) => return Some(action(view, kind, &Fix::new(title, edits), None)),
            Err(why) => why.to_string(),
        };
        // An editor shows it only if the user asks for it, and then says why not.
        let refused = lsp::CodeAction {
            title: escape::line(&title).into_owned(),
            kind: Some(kind),
            disabled: Some(lsp::CodeActionDisabled {
                reason: escape::line(&why).into_owned(),
            }),
            ..Default::default()
        };
        view.client.disabled_actions.then(|| refused.into())
    };
    all.into_iter().filter_map(offer).collect()
}

/// A client that asks for `refactor` gets `refactor.rewrite` too.
fn is_wanted(only: Option<&[CodeActionKind]>, kind: CodeActionKind) -> bool {
    only.is_none_or(|only| only.iter().any(|it| kind.as_str().starts_with(it.as_str())))
}

/// The fixes for the problems of an open package file.
fn fixes_of_package(
    documents: &Documents,
    path: &Path,
    range: lsp::Range,
) -> Option<lsp::CodeActionResponse> {
    let report = documents.workspace.settings_reports(path, true).pop()?;
    let (uri, positions) = documents.locate(path, &report.text)?;
    let near = quick_fixes(&report.diagnostics, &report.text, positions.span(range));
    let quick = |(diagnostic, fix): (&Diagnostic, &Fix)| {
        let cause = Some((
            convert(diagnostic, &uri, &positions),
            diagnostic.fixes.len() == 1,
        ));
        action_in(
            documents,
            (path, &report.text),
            CodeActionKind::QUICKFIX,
            fix,
            cause,
        )
    };
    Some(near.into_iter().map(quick).collect())
}

/// The fixes in a package file for the problems of a module.
fn fixes_in_package(view: &View<'_>, selection: Span) -> lsp::CodeActionResponse {
    let quick = |diagnostic: &Diagnostic| {
        let PackageFix { path, text, fix } = diagnostic.package_fix.as_deref()?;
        let shown = convert(diagnostic, &view.document.uri, &view.positions);
        let cause = Some((shown, diagnostic.fixes.is_empty()));
        Some(action_in(
            view.documents,
            (path, text),
            CodeActionKind::QUICKFIX,
            fix,
            cause,
        ))
    };
    let diagnostics = near(view.analysis.diagnostics(), view.analysis.text(), selection);
    diagnostics.filter_map(quick).collect()
}

fn fixes(
    view: &View<'_>,
    range: lsp::Range,
    only: Option<&[CodeActionKind]>,
) -> lsp::CodeActionResponse {
    let mut near = Vec::new();
    let mut elsewhere = Vec::new();
    if is_wanted(only, CodeActionKind::QUICKFIX) {
        let selection = view.positions.span(range);
        near = quick_fixes(view.analysis.diagnostics(), view.analysis.text(), selection);
        elsewhere = fixes_in_package(view, selection);
    }
    let quick = |&(diagnostic, fix)| action(view, CodeActionKind::QUICKFIX, fix, Some(diagnostic));
    let mut actions: lsp::CodeActionResponse = near.iter().map(quick).collect();
    actions.append(&mut elsewhere);
    if is_wanted(only, CodeActionKind::QUICKFIX) {
        actions.extend(ignoring_hints(view, view.positions.span(range)));
    }

    // Unless it is asked for, as on a save, it is only offered beside a safe fix.
    let is_apt = only.is_some() || near.iter().any(|(_, fix)| fix.safe);
    if is_apt
        && is_wanted(only, CodeActionKind::SOURCE_FIX_ALL)
        && let Some(all) = fix_all(view.analysis)
        && near.iter().all(|(_, fix)| fix.edits != all.edits)
    {
        actions.push(action(view, CodeActionKind::SOURCE_FIX_ALL, &all, None));
    }
    actions
}

/// The comments that would turn off the hints at a selection.
fn ignoring_hints(view: &View<'_>, selection: Span) -> lsp::CodeActionResponse {
    let offer = |(hint, fix): (&Diagnostic, Fix)| {
        let shown = convert(hint, &view.document.uri, &view.positions);
        let file = (view.path, &*view.document.text);
        action_in(
            view.documents,
            file,
            CodeActionKind::QUICKFIX,
            &fix,
            Some((shown, false)),
        )
    };
    ways_to_ignore(view.analysis, selection)
        .into_iter()
        .map(offer)
        .collect()
}

fn action(
    view: &View<'_>,
    kind: CodeActionKind,
    fix: &Fix,
    diagnostic: Option<&Diagnostic>,
) -> lsp::CodeActionOrCommand {
    let shown = |it: &Diagnostic| convert(it, &view.document.uri, &view.positions);
    let cause = diagnostic.map(|it| (shown(it), it.fixes.len() == 1));
    action_in(
        view.documents,
        (view.path, &view.document.text),
        kind,
        fix,
        cause,
    )
}

/// `cause` is the diagnostic that it is for, and whether it is the only fix of that.
fn action_in(
    documents: &Documents,
    (path, text): (&Path, &str),
    kind: CodeActionKind,
    fix: &Fix,
    cause: Option<(lsp::Diagnostic, bool)>,
) -> lsp::CodeActionOrCommand {
    let title = escape::line(&fix.message).into_owned();
    let change = Change {
        path: path.to_owned(),
        text: text.to_owned(),
        edits: fix.edits.clone(),
    };
    let edit = workspace_edit(documents, &[change]);
    let (diagnostic, is_preferred) = cause.unzip();
    if !documents.client.action_literals {
        return lsp::Command::new(title, APPLY.to_owned(), Some(vec![json!(edit)])).into();
    }
    lsp::CodeActionOrCommand::CodeAction(lsp::CodeAction {
        title,
        kind: Some(kind),
        diagnostics: diagnostic.map(|it| vec![it]),
        edit: Some(edit),
        is_preferred,
        ..Default::default()
    })
}

/// Runs the command [`APPLY`], by asking the client to make its edit.
pub(super) fn apply(command: &Value) -> Result<Value, Refusal> {
    let id = "apply".to_owned().into();
    let params = json!({ "edit": command["arguments"][0] });
    send(lsp_server::Request::new(
        id,
        ApplyWorkspaceEdit::METHOD.to_owned(),
        params,
    ))
    .map(|()| Value::Null)
    .map_err(|error| Refusal(ErrorCode::InternalError, error.to_string()))
}

/// With a version, the client can refuse an edit that the user has typed past.
pub(super) fn workspace_edit(documents: &Documents, changes: &[Change]) -> lsp::WorkspaceEdit {
    let each = changes.iter().filter_map(|change| {
        let (uri, positions) = documents.locate(&change.path, &change.text)?;
        let edit = |edit: &Edit| lsp::TextEdit::new(positions.range(edit.span), edit.text.clone());
        Some((
            uri,
            documents.open.get(&change.path).map(|it| it.version),
            Vec::from_iter(change.edits.iter().map(edit)),
        ))
    });
    if !documents.client.versioned_edits {
        return lsp::WorkspaceEdit::new(each.map(|(uri, _, edits)| (uri, edits)).collect());
    }
    let versioned = each.map(|(uri, version, edits)| lsp::TextDocumentEdit {
        text_document: lsp::OptionalVersionedTextDocumentIdentifier { uri, version },
        edits: edits.into_iter().map(lsp::OneOf::Left).collect(),
    });
    lsp::WorkspaceEdit {
        document_changes: Some(lsp::DocumentChanges::Edits(versioned.collect())),
        ..Default::default()
    }
}
