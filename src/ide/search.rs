//! Finds the top-level names of a project from a few of their letters.

use super::Source;
use super::outline::ItemKind;
use crate::project::{Declarations, Declared, Workspace};
use crate::source::Span;
use crate::syntax::ast::is_constructor;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

/// How many names a search gives.
const FOUND: usize = 500;

pub(crate) struct Found {
    pub(crate) name: String,
    pub(crate) kind: ItemKind,
    pub(crate) module: String,
    pub(crate) source: Rc<Source>,
    pub(crate) span: Span,
}

/// The names that have the letters of the query in order, in the `folders` and in the projects of the `open`
/// modules. The best come first.
pub(crate) fn search(
    workspace: &Workspace,
    folders: &[PathBuf],
    open: &[&Path],
    query: &str,
) -> Vec<Found> {
    let modules: Vec<(PathBuf, Arc<Declarations>)> = files(workspace, folders, open)
        .into_iter()
        .take_while(|_| !workspace.is_cancelled())
        .filter_map(|path| workspace.declarations(&path).map(|it| (path, it)))
        .collect();
    let query = query.to_lowercase();
    let mut matches: Vec<(&Path, &Declarations, &Declared)> = Vec::new();
    for (path, module) in &modules {
        let names = module.names.iter();
        let fitting = names.filter(|it| has_in_order(&it.name.to_lowercase(), &query));
        matches.extend(fitting.map(|name| (&**path, &**module, name)));
    }
    matches.sort_by_cached_key(|(_, _, it)| {
        (!it.name.to_lowercase().starts_with(&query), it.name.len())
    });
    matches.truncate(FOUND);

    let mut sources: FxHashMap<&Path, Option<Rc<Source>>> = FxHashMap::default();
    let mut found = Vec::new();
    for (path, module, declared) in matches {
        let read = || source_of(workspace, path, module);
        if let Some(source) = sources.entry(path).or_insert_with(read) {
            found.push(Found {
                name: declared.name.to_string(),
                kind: kind_of(declared),
                module: module.module.to_string(),
                source: Rc::clone(source),
                span: declared.span,
            });
        }
    }
    found
}

fn files(workspace: &Workspace, folders: &[PathBuf], open: &[&Path]) -> BTreeSet<PathBuf> {
    let mut paths = BTreeSet::new();
    for &path in open {
        if !paths.contains(path) {
            paths.extend(workspace.neighbourhood(path).into_iter().map(|it| it.path));
        }
    }
    for folder in folders {
        let below = workspace.files_below(folder.clone());
        paths.extend(below.into_iter().map(|it| it.path));
    }
    paths
}

/// `None` if the file has been written since its names were found.
fn source_of(workspace: &Workspace, path: &Path, module: &Declarations) -> Option<Rc<Source>> {
    let text = workspace.text(path).ok().filter(|it| module.are_of(it))?;
    let path = path.to_owned();
    Some(Rc::new(Source { path, text }))
}

fn kind_of(declared: &Declared) -> ItemKind {
    if declared.is_type {
        ItemKind::Product
    } else if is_constructor(&declared.name) {
        ItemKind::Constructor
    } else {
        ItemKind::Function
    }
}

fn has_in_order(name: &str, query: &str) -> bool {
    let mut letters = name.chars();
    query.chars().all(|wanted| letters.any(|own| own == wanted))
}
