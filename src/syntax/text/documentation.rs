//! The Haddock comment of a definition.

use crate::source::Span;
use crate::syntax::ast::{Decl, DeclKind, Module};
use crate::syntax::text::SourceText;

/// How many lines of it are shown.
const LINES: usize = 40;

/// The comment for the name that is defined at `name`: a `-- |` before it or its signature, or a `-- ^` after it.
pub(crate) fn haddock(source: SourceText<'_>, name: Span) -> Option<String> {
    let start = signature(source.module(), name).map_or(name.start, |decl| decl.span.start);
    let mut lines = source
        .haddock_before(start)
        .or_else(|| source.haddock_after(name.end))?;
    lines.truncate(LINES);
    Some(lines.join("\n").trim().to_owned())
}

/// The comment above the header, without the fields that it may start with, such as `Copyright:`.
pub(crate) fn module_haddock(source: SourceText<'_>) -> Option<String> {
    const FIRST_FIELDS: [&str; 3] = ["Module", "Description", "Copyright"];
    let lines = source.last_haddock_before(source.module().header()?.span.start)?;
    let mut lines = lines
        .into_iter()
        .skip_while(|it| it.trim().is_empty())
        .peekable();
    let field = lines.peek()?.split_once(':').map(|it| it.0.trim());
    let has_fields = field.is_some_and(|it| FIRST_FIELDS.contains(&it));
    let prose = lines.skip_while(|it| has_fields && !it.trim().is_empty());
    let text = prose.take(LINES).collect::<Vec<_>>().join("\n");
    Some(text.trim().to_owned()).filter(|it| !it.is_empty())
}

/// The signature of the top-level function or pattern synonym that is defined at `name`.
fn signature(module: &Module, name: Span) -> Option<&Decl> {
    let defined = match module[module.declaration_at(name.start)?].kind {
        DeclKind::Function { name: own, .. } | DeclKind::PatternSynonym { name: own, .. }
            if own.span == name =>
        {
            module.name(own)
        }
        _ => return None,
    };
    module
        .nodes(module.declarations())
        .find(|decl| match decl.kind {
            DeclKind::Signature { names, .. } | DeclKind::PatternSignature { names, .. } => {
                module.nodes(names).any(|&it| module.name(it) == defined)
            }
            _ => false,
        })
}
