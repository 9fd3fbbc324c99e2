//! Hover: the type of a value, and the kind and declaration of a type or class.

use super::documents::View;
use super::navigation::name_at;
use crate::diagnostic::render::escape;
use crate::ide::declared::type_name;
use crate::ide::documentation::haddock;
use crate::source::Span;
use crate::syntax::ast::{Module, is_operator};
use lsp_types::{Hover, HoverContents, HoverParams, MarkupContent, MarkupKind};

/// How much of a declaration is shown.
const LINES: usize = 20;
const COLUMNS: usize = 200;

pub(super) fn hover(view: &View<'_>, params: HoverParams) -> Option<Hover> {
    let info = name_at(
        view,
        view.positions
            .offset(params.text_document_position_params.position),
    )?;
    let name = if is_operator(&info.name) {
        format!("({})", info.name)
    } else {
        info.name.clone()
    };
    let signature = info.ty.as_ref().map(|ty| format!("{name} :: {ty}"));
    let here = view.analysis.type_at(info.span).filter(|(span, ty)| {
        *span == info.span
            && info
                .ty
                .as_deref()
                .is_some_and(|own| own != *ty && is_general(own))
    });
    let source = info
        .symbol
        .as_ref()
        .filter(|symbol| symbol.binder.is_none())
        .and_then(|_| super::navigation::source_of(view, info));
    let declaration = source
        .as_ref()
        .and_then(|(_, text, parsed, span)| declared_at(parsed.module(), text, *span));
    let comment = source
        .as_ref()
        .and_then(|(_, text, parsed, span)| haddock(parsed.module(), text, *span))
        .map(|text| escape::lines(&text));
    let parts = signature
        .into_iter()
        .chain(here.map(|(_, ty)| format!("-- here: {ty}")))
        .chain(declaration);
    let code = escape::lines(&parts.reduce(|above, below| above + "\n" + &below)?);
    let contents = if view.client.markdown {
        // The fence outruns any backticks in a comment or a type-level string.
        let fence = "`".repeat(
            code.split(|c| c != '`')
                .map(str::len)
                .max()
                .unwrap_or(0)
                .max(2)
                + 1,
        );
        MarkupContent {
            kind: MarkupKind::Markdown,
            value: format!(
                "{fence}haskell\n{code}\n{fence}{}",
                comment.as_deref().map_or(String::new(), as_markdown)
            ),
        }
    } else {
        MarkupContent {
            kind: MarkupKind::PlainText,
            value: comment
                .into_iter()
                .fold(code, |code, comment| format!("{code}\n\n{comment}")),
        }
    };
    Some(Hover {
        contents: HoverContents::Markup(contents),
        range: Some(view.positions.range(info.span)),
    })
}

/// Whether a printed type has a variable.
fn is_general(ty: &str) -> bool {
    ty.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '.')
        .any(|word| word.starts_with(char::is_lowercase))
}

/// A comment stays text: nothing in it becomes a link, an image or HTML.
fn as_markdown(comment: &str) -> String {
    let escaped = |c: char| {
        c.is_ascii_punctuation()
            .then_some('\\')
            .into_iter()
            .chain([c])
    };
    "\n\n"
        .chars()
        .chain(comment.chars().flat_map(escaped))
        .collect()
}

fn declared_at(module: &Module, text: &str, name: Span) -> Option<String> {
    let decl = module
        .nodes(module.declarations())
        .find(|decl| type_name(decl.kind).is_some_and(|own| own.span == name))?;
    let mut lines = text.get(decl.span.range())?.lines().map(|line| {
        let line = line.strip_prefix("> ").unwrap_or(line);
        line.char_indices()
            .nth(COLUMNS)
            .map_or_else(|| line.to_owned(), |(end, _)| format!("{}…", &line[..end]))
    });
    let mut shown: Vec<String> = lines.by_ref().take(LINES).collect();
    shown.extend(lines.next().map(|_| "  …".to_owned()));
    Some(shown.join("\n"))
}
