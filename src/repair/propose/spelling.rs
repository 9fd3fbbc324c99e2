//! How to write a call of a function that the search has found.

use super::Site;
use crate::check::model::Lookup;
use crate::check::search::{Reach, Reached};
use crate::check::{ImportItem, Semantics};
use crate::diagnostic::Edit;
use crate::interface::Space;
use crate::known::{self, COMMON};
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Id, is_operator, split_qualifier};

/// A name as this module can write it.
pub(super) struct Spelled {
    /// An operator has no parentheses yet.
    pub(super) bare: String,
    /// In prefix form.
    pub(super) name: String,
    pub(super) import: Option<NewImport>,
}

pub(super) struct NewImport {
    pub(super) edit: Edit,
    pub(super) advice: String,
}

/// `is_terse` says that the name alone says too little, as `pack` does.
pub(super) fn spell(
    site: &Site<'_>,
    semantics: &Semantics<'_>,
    value: &Reached<'_>,
    is_terse: bool,
) -> Option<Spelled> {
    let name = &*value.entry.name;
    let is_taken = matches!(
        semantics.lookup(Space::Value, name),
        Lookup::Found(_) | Lookup::Ambiguous
    );
    let (qualifier, import) = match value.reach {
        Reach::InScope { qualifier } => (qualifier.map(str::to_owned), None),
        Reach::Import { module } => {
            let is_listed = list_end(site, module).is_some();
            if is_taken || is_terse && !is_listed && !COMMON.contains(&module) {
                let (alias, import) = qualified_import(site, semantics, module)?;
                (Some(alias), Some(import))
            } else {
                (
                    None,
                    Some(plain_import(site, module, &ImportItem::of(value.entry))?),
                )
            }
        }
    };
    let bare = qualifier.map_or_else(|| name.to_owned(), |it| format!("{it}.{name}"));
    Some(Spelled {
        name: if is_operator(name) {
            format!("({bare})")
        } else {
            bare.clone()
        },
        bare,
        import,
    })
}

/// The end of the last item in an unqualified import of a module.
fn list_end(site: &Site<'_>, name: &str) -> Option<u32> {
    let module = site.module;
    let mut imports = module.nodes(module.imports());
    let import = imports.find(|it| {
        module.name(it.module) == name && !it.qualified && !it.hiding && it.items.is_some()
    })?;
    Some(module.nodes(import.items?).last()?.span.end)
}

pub(super) fn plain_import(site: &Site<'_>, module: &str, item: &ImportItem) -> Option<NewImport> {
    longer_list(site, module, &item.to_string())
        .or_else(|| new_import(site, module, &format!("import {module} ({item})")))
}

/// Adds `items` to the list of an unqualified import of a module, if it has one.
pub(super) fn longer_list(site: &Site<'_>, module: &str, items: &str) -> Option<NewImport> {
    Some(NewImport {
        edit: Edit::new(Span::at(list_end(site, module)?), format!(", {items}")),
        advice: format!("add `{items}` to the import of `{module}`"),
    })
}

fn qualified_import(
    site: &Site<'_>,
    semantics: &Semantics<'_>,
    module: &str,
) -> Option<(String, NewImport)> {
    let is_free = |alias: &String| {
        let mut imports = semantics.imports().iter();
        imports.all(|it| it.alias != alias || it.module == module)
    };
    let habits = site.qualifiers.usual().iter().filter(|it| it.0 == module);
    let mut aliases = (habits.map(|it| it.1.clone())).chain(known::usual_aliases(module));
    let alias = aliases.find(is_free)?;
    let line = site.source.qualified_import(module, &alias);
    Some((alias, new_import(site, module, &line)?))
}

/// For `M.insert` with no import as `M`: the modules that the project imports so, the most often first.
pub(super) fn usual_imports(site: &Site<'_>) -> Vec<NewImport> {
    let module = site.module;
    let qualifier = site.marked_name().and_then(|it| split_qualifier(it.0).0);
    let imports = module.nodes(module.imports());
    let mut taken = imports.map(|it| module.name(it.alias.unwrap_or(it.module)));
    let Some(alias) = qualifier.filter(|&alias| !taken.any(|it| it == alias)) else {
        return Vec::new();
    };
    let habits = site.qualifiers.usual().iter().filter(|it| it.1 == alias);
    let import = |(name, _): &(String, String)| {
        new_import(site, name, &site.source.qualified_import(name, alias))
    };
    habits.filter_map(import).collect()
}

pub(super) fn new_import(site: &Site<'_>, module: &str, line: &str) -> Option<NewImport> {
    Some(NewImport {
        edit: site.source.add_import(module, line)?,
        advice: format!("add `{line}`"),
    })
}

/// The edits that apply a function to an expression.
pub(super) fn applied(site: &Site<'_>, id: Id<Expr>, function: &str) -> Vec<Edit> {
    let module = site.module;
    let span = module[id].span;
    let is_argument = match site.outer(id).map(|outer| module[outer].kind) {
        Some(ExprKind::Record { base, .. }) => base == id,
        outer => matches!(
            outer,
            Some(ExprKind::App { .. } | ExprKind::GetField { .. })
        ),
    };
    let (open, close) = match (is_argument, module.is_atom(id)) {
        (true, true) => (format!("({function} "), ")"),
        (true, false) => (format!("({function} ("), "))"),
        (false, true) => (format!("{function} "), ""),
        (false, false) => (format!("{function} ("), ")"),
    };
    let mut edits = vec![Edit::new(Span::at(span.start), open)];
    if !close.is_empty() {
        edits.push(Edit::new(Span::at(span.end), close));
    }
    edits
}
