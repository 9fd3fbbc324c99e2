//! Every place that names one thing.

use crate::check::{Occurrence, Symbol};
use crate::project::{Analysis, Workspace};
use crate::syntax::edit::count_words;
use std::path::{Path, PathBuf};

/// The modules that may name a symbol which the one at `path` does, each with its analysis if it can be read.
pub(crate) fn mentioning(
    workspace: &Workspace,
    path: &Path,
    symbol: &Symbol,
) -> Vec<(PathBuf, Option<Analysis>)> {
    let mut paths = vec![path.to_owned()];
    if symbol.binder.is_none() {
        paths = workspace
            .neighbourhood(path)
            .into_iter()
            .map(|target| target.path)
            .collect();
        paths.retain(|path| {
            workspace
                .text(path)
                .is_ok_and(|text| count_words(&text, &symbol.name) > 0)
        });
    }
    let analyses = workspace.analyse_all(&paths);
    paths.into_iter().zip(analyses).collect()
}

pub(crate) fn occurrences<'a>(
    analysis: &'a Analysis,
    symbol: &'a Symbol,
) -> impl Iterator<Item = &'a Occurrence> {
    analysis
        .occurrences()
        .iter()
        .filter(move |occurrence| occurrence.symbol.as_ref() == Some(symbol))
}
