//! The Haddock comment of a name or a module, from the project or from the source of a library.

use super::navigation::{self, Definition};
use super::{OpenModule, library_source};
use crate::check::model::Declared;
use crate::project::Workspace;
use crate::syntax::ast::Name;
use crate::syntax::text::SourceText;
use crate::syntax::text::declared::declared;
use crate::syntax::text::documentation::{haddock, module_haddock};
use std::path::Path;

/// The source that declares a name which the module at `from` can reach.
pub(super) fn source_of(workspace: &Workspace, from: &Path, name: &Declared) -> Option<Definition> {
    match name.place {
        Some(_) => navigation::in_project(workspace, from, name),
        None => library_source::declaration(workspace, from, &name.symbol),
    }
}

pub(crate) fn of_name(workspace: &Workspace, from: &Path, name: &Declared) -> Option<String> {
    let definition = source_of(workspace, from, name)?;
    let symbol = &name.symbol;
    // The place that is known may be one in a text that has been typed in since.
    let now = declared(definition.parsed.module(), &symbol.name, symbol.is_type);
    haddock(definition.text(), now?)
}

/// What an imported module says of itself.
pub(super) fn of_module(open: OpenModule<'_>, name: Name) -> Option<String> {
    let text = open.analysis.parsed().module().name(name);
    if let Some(path) = open.workspace.module_path(open.path, text) {
        let (text, parsed) = open.workspace.parse(&path).ok()?;
        return module_haddock(SourceText::new(&text, &parsed));
    }
    // An index has the place of each name, and so the file of any module that declares one.
    let own = open.analysis.ask(|semantics| {
        let import = semantics.imports().iter().find(|it| it.module == text)?;
        let mut exports = import.names.iter();
        let (space, entry) = exports.find(|(_, it)| it.id.module == import.interface.id())?;
        semantics.declaration_of(space, entry)
    })??;
    module_haddock(source_of(open.workspace, open.path, &own)?.text())
}
