//! The module that a qualifier stands for, when no import has it yet.

use super::Typing;
use crate::known::is_abbreviation;

/// How many modules are tried for a qualifier that the project has never used.
const GUESSES: usize = 4;

/// The modules to import under the word's qualifier, the likeliest first.
pub(super) fn missing_modules(typing: Typing<'_>) -> Vec<String> {
    let Some(qualifier) = typing.word.qualifier else {
        return Vec::new();
    };
    let module = typing.source.module();
    let aliases = module
        .nodes(module.imports())
        .map(|it| it.alias.unwrap_or(it.module));
    let mut taken = aliases.chain(module.header().map(|it| it.name));
    if taken.any(|name| module.name(name) == qualifier) {
        return Vec::new();
    }

    let mut importable = typing.workspace.importable(typing.path);
    importable.retain(|name| {
        module
            .header()
            .is_none_or(|it| module.name(it.name) != name)
    });
    let mut usual = typing
        .workspace
        .imported_as(typing.path, qualifier)
        .into_iter();
    if let Some(name) = usual.find(|name| importable.contains(name)) {
        return vec![name];
    }
    importable.retain(|name| is_abbreviation(qualifier, name));
    importable.sort_by_key(|name| (!name.ends_with(qualifier), name.len()));
    importable.truncate(GUESSES);
    importable
}

/// The import of a module under the word's qualifier.
pub(super) fn import_line(typing: Typing<'_>, name: &str) -> String {
    let alias = typing.word.qualifier.unwrap_or(name);
    typing.source.qualified_import(name, alias)
}
