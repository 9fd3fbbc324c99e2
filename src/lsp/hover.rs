//! Hover: the type of a value, and the kind and declaration of a type or class.

use super::declared::type_name;
use super::documents::View;
use super::navigation::name_at;
use crate::Occurrence;
use crate::diagnostic::render::escape;
use crate::source::Span;
use crate::syntax::ast::{Module, is_operator, split_qualifier};
use lsp_types::{Hover, HoverContents, HoverParams, MarkupContent, MarkupKind};

/// How much of a declaration is shown.
const LINES: usize = 20;
const COLUMNS: usize = 200;

pub(super) fn hover(view: &View<'_>, params: HoverParams) -> Option<Hover> {
    let info = name_at(view, view.positions.offset(params.text_document_position_params.position))?;
    let name = if is_operator(&info.name) { format!("({})", info.name) } else { info.name.clone() };
    let signature = info.ty.as_ref().map(|ty| format!("{name} :: {ty}"));
    let parts = signature.into_iter().chain(declaration(view, info));
    let code = escape::lines(&parts.reduce(|above, below| above + "\n" + &below)?);
    let contents = if view.client.markdown {
        // The fence outruns any backticks in a comment or a type-level string.
        let fence = "`".repeat(code.split(|c| c != '`').map(str::len).max().unwrap_or(0).max(2) + 1);
        MarkupContent { kind: MarkupKind::Markdown, value: format!("{fence}haskell\n{code}\n{fence}") }
    } else {
        MarkupContent { kind: MarkupKind::PlainText, value: code }
    };
    Some(Hover { contents: HoverContents::Markup(contents), range: Some(view.positions.range(info.span)) })
}

/// The declaration of a type or class of the project, as it is written.
fn declaration(view: &View<'_>, info: &Occurrence) -> Option<String> {
    let (home, span) = (&info.symbol.as_ref()?.module, info.definition?);
    // A variable is not worth parsing another module for.
    if split_qualifier(&info.name).1.starts_with(char::is_lowercase) {
        return None;
    }
    let workspace = &view.documents.workspace;
    let (text, parsed) = workspace.parse(&workspace.module_path(view.path, home)?).ok()?;
    declared_at(parsed.module(), &text, span)
}

fn declared_at(module: &Module, text: &str, name: Span) -> Option<String> {
    let decl =
        module.nodes(module.declarations()).find(|decl| type_name(decl.kind).is_some_and(|own| own.span == name))?;
    let mut lines = text.get(decl.span.range())?.lines().map(|line| {
        let line = line.strip_prefix("> ").unwrap_or(line);
        line.char_indices().nth(COLUMNS).map_or_else(|| line.to_owned(), |(end, _)| format!("{}…", &line[..end]))
    });
    let mut shown: Vec<String> = lines.by_ref().take(LINES).collect();
    shown.extend(lines.next().map(|_| "  …".to_owned()));
    Some(shown.join("\n"))
}
