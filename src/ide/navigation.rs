//! Where a name, a module or the type of an expression is defined.

use super::{OpenModule, Source, library_source};
use crate::check::model::{Declared, Target};
use crate::check::{Role, Semantics};
use crate::interface::Space;
use crate::project::Workspace;
use crate::source::Span;
use crate::syntax::Parsed;
use crate::syntax::ast::{Module, Name, Node};
use crate::syntax::text::SourceText;
use crate::syntax::text::declared::declared;
use std::path::Path;

/// How many parts of one type are looked up. One of a library takes a listing of its module.
const MOST_TYPES: usize = 8;

/// The definition of what stands at an offset. That of a module is the start of its file.
pub(crate) fn definition(open: OpenModule<'_>, offset: u32) -> Option<(Source, Span)> {
    let module = open.analysis.parsed().module();
    if let Some(name) = module_name_at(module, Span::at(offset)) {
        let path = open.workspace.module_path(open.path, module.name(name))?;
        let text = open.workspace.text(&path).ok()?;
        return Some((Source { path, text }, Span::at(0)));
    }
    place_of(open, &open.analysis.occurrence_at(offset)?.declared()?)
}

fn place_of(open: OpenModule<'_>, name: &Declared) -> Option<(Source, Span)> {
    match in_project(open.workspace, open.path, name) {
        Some(definition) => Some((definition.source, definition.span)),
        None => library_source::definition(open.workspace, open.path, &name.symbol),
    }
}

/// The definitions of the types in the type of what stands at an offset, from its result on.
pub(crate) fn type_definitions(open: OpenModule<'_>, offset: u32) -> Vec<(Source, Span)> {
    let types = open.analysis.ask(|it| types_at(it, Span::at(offset)));
    let types = types.flatten().unwrap_or_default();
    let places = types.iter().filter_map(|it| place_of(open, it));
    places.take(MOST_TYPES).collect()
}

fn types_at(semantics: &Semantics<'_>, place: Span) -> Option<Vec<Declared>> {
    let mut references = semantics.references().iter();
    let named = references.rfind(|it| it.name.span.contains(place));
    let path = semantics
        .module()
        .path_to(named.map_or(place, |it| it.name.span));
    let here = match path.last() {
        Some(&Node::Expr(id)) => semantics.type_of_expression(id),
        Some(&Node::Pat(id)) => semantics.type_of_pattern(id),
        _ => None,
    };
    let ty = match named {
        None => here,
        Some(name) => match name.target {
            Target::Entity(Space::Type, entry) => {
                return Some(vec![semantics.declaration_of(Space::Type, entry)?]);
            }
            // At a use, the variables of its type have become something.
            _ if name.role == Role::Use && here.is_some() => here,
            Target::Entity(_, entry) => semantics.type_of_entity(entry.id),
            Target::Local(id) => semantics.type_of_variable(id),
            Target::Unknown(_) => None,
        },
    };
    Some(semantics.types_named_in(ty?))
}

/// The module of an import, or of an export such as `module Data.List`.
pub(super) fn module_name_at(module: &Module, place: Span) -> Option<Name> {
    let imported = module.nodes(module.imports()).map(|import| import.module);
    let mut names = imported.chain(module.exported_modules());
    names.find(|name| name.span.contains(place))
}

/// A name, where a module of the project defines it.
pub(super) struct Definition {
    pub(super) source: Source,
    pub(super) parsed: Parsed,
    pub(super) span: Span,
}

impl Definition {
    pub(super) fn text(&self) -> SourceText<'_> {
        SourceText::new(&self.source.text, &self.parsed)
    }
}

pub(super) fn in_project(
    workspace: &Workspace,
    from: &Path,
    name: &Declared,
) -> Option<Definition> {
    let symbol = &name.symbol;
    let remembered = name.place?;
    let path = workspace.module_path(from, &symbol.module)?;
    let (text, parsed) = workspace.parse(&path).ok()?;
    // An importer is not checked again when the definition only moves.
    let span = declared(parsed.module(), &symbol.name, symbol.is_type)
        .filter(|_| path != from && symbol.record.is_none())
        .unwrap_or(remembered);
    Some(Definition {
        source: Source { path, text },
        parsed,
        span,
    })
}
