//! What there is to say about a name: the type of a value, and the kind and declaration of a type or class.

use super::OpenModule;
use super::declared::type_name;
use super::documentation::haddock;
use super::navigation::{self, Definition};
use crate::check::Occurrence;
use crate::source::Span;
use crate::syntax::ast::is_operator;

/// How much of a declaration is shown.
const LINES: usize = 20;
const COLUMNS: usize = 200;

pub(crate) struct Hover {
    /// The name that it is about.
    pub(crate) span: Span,
    /// Lines of Haskell.
    pub(crate) code: String,
    pub(crate) comment: Option<String>,
}

pub(crate) fn hover(open: OpenModule<'_>, offset: u32) -> Option<Hover> {
    let name = open.analysis.occurrence_at(offset)?;
    let is_top_level = name.symbol.as_ref().is_some_and(|it| it.binder.is_none());
    let definition = is_top_level
        .then(|| navigation::in_project(open, name))
        .flatten();

    let mut lines = Vec::new();
    lines.extend(signature(name));
    lines.extend(type_here(open, name).map(|ty| format!("-- here: {ty}")));
    lines.extend(definition.as_ref().and_then(type_declaration));
    (!lines.is_empty()).then(|| Hover {
        span: name.span,
        code: lines.join("\n"),
        comment: definition.and_then(|it| haddock(it.parsed.module(), &it.source.text, it.span)),
    })
}

fn signature(name: &Occurrence) -> Option<String> {
    let ty = name.ty.as_ref()?;
    Some(if is_operator(&name.name) {
        format!("({}) :: {ty}", name.name)
    } else {
        format!("{} :: {ty}", name.name)
    })
}

/// The type that a polymorphic name has at this use.
fn type_here(open: OpenModule<'_>, name: &Occurrence) -> Option<String> {
    let declared = name.ty.as_deref().filter(|ty| is_general(ty))?;
    let (span, here) = open.analysis.type_at(name.span)?;
    (span == name.span && here != declared).then(|| here.to_owned())
}

/// Whether a printed type has a variable.
fn is_general(ty: &str) -> bool {
    ty.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '.')
        .any(|word| word.starts_with(char::is_lowercase))
}

/// The start of the declaration of a type or class, as it is written.
fn type_declaration(definition: &Definition) -> Option<String> {
    let module = definition.parsed.module();
    let decl = module
        .nodes(module.declarations())
        .find(|decl| type_name(decl.kind).is_some_and(|own| own.span == definition.span))?;
    let written = definition.source.text.get(decl.span.range())?;
    let mut lines = written
        .lines()
        .map(|line| line.strip_prefix("> ").unwrap_or(line));
    let mut shown: Vec<String> = lines.by_ref().take(LINES).map(shortened).collect();
    if lines.next().is_some() {
        shown.push("  …".to_owned());
    }
    Some(shown.join("\n"))
}

fn shortened(line: &str) -> String {
    match line.char_indices().nth(COLUMNS) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line.to_owned(),
    }
}
