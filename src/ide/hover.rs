//! What there is to say about a name: the type of a value, and the kind and declaration of a type or class.

use super::instances::chosen_at;
use super::navigation::{self, Definition};
use super::{OpenModule, documentation, in_prefix_form};
use crate::check::Role;
use crate::pipeline::Occurrence;
use crate::source::Span;
use crate::syntax::text::declared::type_name;
use crate::syntax::text::documentation::haddock;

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
    let module = open.analysis.parsed().module();
    if let Some(name) = navigation::module_name_at(module, Span::at(offset)) {
        return Some(Hover {
            span: name.span,
            code: format!("module {}", module.name(name)),
            comment: Some(documentation::of_module(open, name)?),
        });
    }
    let name = open.analysis.occurrence_at(offset)?;
    let top_level = name.declared().filter(|it| it.symbol.binder.is_none());
    let definition =
        top_level.and_then(|it| documentation::source_of(open.workspace, open.path, &it));

    let mut lines = Vec::new();
    lines.extend(signature(name));
    lines.extend(type_here(open, name).map(|ty| format!("-- here: {ty}")));
    lines.extend(instances(open, name));
    lines.extend(definition.as_ref().and_then(type_declaration));
    (!lines.is_empty()).then(|| Hover {
        span: name.span,
        code: lines.join("\n"),
        comment: definition.and_then(|it| haddock(it.text(), it.span)),
    })
}

/// The instances that a use of an overloaded name takes.
fn instances(open: OpenModule<'_>, name: &Occurrence) -> Vec<String> {
    if !name.is_polymorphic || name.role != Role::Use {
        return Vec::new();
    }
    let chosen = chosen_at(open.analysis, name.span).into_iter();
    let lines = chosen.map(|it| format!("-- with: instance {}, of {}", it.head, it.module));
    lines.collect()
}

fn signature(name: &Occurrence) -> Option<String> {
    Some(format!(
        "{} :: {}",
        in_prefix_form(&name.name),
        name.ty.as_ref()?
    ))
}

/// The type that a polymorphic name has at this use.
fn type_here(open: OpenModule<'_>, name: &Occurrence) -> Option<String> {
    let declared = name.ty.as_deref().filter(|_| name.is_polymorphic)?;
    let (span, here) = open.analysis.type_at(name.span)?;
    (span == name.span && here != declared).then(|| here.to_owned())
}

/// The start of the declaration of a type or class, as it is written.
fn type_declaration(definition: &Definition) -> Option<String> {
    let source = definition.text();
    let module = source.module();
    let decl = module[module.declaration_at(definition.span.start)?];
    type_name(decl.kind).filter(|name| name.span == definition.span)?;
    let mut lines = source.lines().at_margin(decl.span);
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
