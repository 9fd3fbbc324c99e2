//! Every place that names one thing.

use super::{OpenModule, Source};
use crate::check::{Role, Symbol};
use crate::pipeline::Occurrence;
use crate::project::{Analysis, Workspace};
use crate::source::Span;
use crate::syntax::ast::Content;
use crate::syntax::text::may_have_name;
use std::path::{Path, PathBuf};

/// What the name at an offset refers to.
pub(crate) fn symbol_at(analysis: &Analysis, offset: u32) -> Option<&Symbol> {
    analysis.occurrence_at(offset)?.symbol.as_ref()
}

/// The places in each module that name what stands at an offset.
pub(crate) fn references(
    open: OpenModule<'_>,
    offset: u32,
    with_definition: bool,
) -> Option<Vec<(Source, Vec<Span>)>> {
    let symbol = symbol_at(open.analysis, offset)?;
    let mut found = Vec::new();
    for (path, fresh) in mentioning(open.workspace, open.path, symbol) {
        // That of the open module has the declaration which is being typed too.
        let analysis = match &fresh {
            _ if path == open.path => open.analysis,
            Some(analysis) => analysis,
            None => continue,
        };
        let wanted = occurrences(analysis, symbol)
            .filter(|it| with_definition || it.role != Role::Definition);
        let text = analysis.text().to_owned();
        found.push((Source { path, text }, wanted.map(|it| it.span).collect()));
        for (source, spans) in uses_in_files(analysis, symbol) {
            // Several modules may read one template.
            if found.iter().all(|(other, _)| other.path != source.path) {
                found.push((source, spans));
            }
        }
    }
    Some(found)
}

/// The names in the files that a module's splices read.
pub(super) fn in_files(analysis: &Analysis) -> &[Occurrence] {
    let checked = analysis.checked.as_ref();
    checked.map_or(&[], |it| &it.details.in_files)
}

/// The places that name a symbol in each of the files that a module's splices read.
pub(super) fn uses_in_files(analysis: &Analysis, symbol: &Symbol) -> Vec<(Source, Vec<Span>)> {
    let module = analysis.parsed().module();
    let all = in_files(analysis).iter();
    let mut found: Vec<(Source, Vec<Span>)> = Vec::new();
    for name in all.filter(|it| it.symbol.as_ref() == Some(symbol)) {
        let Some((file, span)) = module.file_at(name.span) else {
            continue;
        };
        let Content::Text {
            path: Some(path),
            text,
        } = &file.content
        else {
            continue;
        };
        match found.iter_mut().find(|(source, _)| source.path == *path) {
            Some((_, spans)) if spans.contains(&span) => {}
            Some((_, spans)) => spans.push(span),
            None => {
                let text = module.text(*text).to_owned();
                let path = path.clone();
                found.push((Source { path, text }, vec![span]));
            }
        }
    }
    found
}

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
                .is_ok_and(|text| may_have_name(&text, &symbol.name))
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
