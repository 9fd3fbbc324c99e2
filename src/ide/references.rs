//! Every place that names one thing.

use super::{OpenModule, Source};
use crate::check::{Purpose, Role, Symbol};
use crate::pipeline::Occurrence;
use crate::project::{Analysis, Mentions, Workspace};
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
    let mut search = Search {
        symbol,
        with_definition,
        found: Vec::new(),
    };
    if symbol.binder.is_some() {
        search.add_analysis(open.path, open.analysis);
        return Some(search.found);
    }

    let workspace = open.workspace;
    let targets = workspace.neighbourhood(open.path).into_iter();
    let paths: Vec<PathBuf> = targets.map(|target| target.path).collect();
    let is_wanted = |path: &Path| path != open.path && may_name(workspace, path, symbol);
    for (path, mentions) in paths.iter().zip(workspace.mentions(&paths, is_wanted)) {
        if path == open.path {
            // This analysis has the declaration which is being typed too.
            search.add_analysis(path, open.analysis);
        } else if let Some(mentions) = mentions {
            search.add_indexed(workspace, path, &mentions);
        }
    }
    Some(search.found)
}

struct Search<'a> {
    symbol: &'a Symbol,
    with_definition: bool,
    found: Vec<(Source, Vec<Span>)>,
}

impl Search<'_> {
    fn add_indexed(&mut self, workspace: &Workspace, path: &Path, mentions: &Mentions) {
        let places = mentions.of_symbol(self.symbol);
        let is_in_files = mentions.has_in_files(self.symbol);
        if places.is_empty() && !is_in_files {
            return;
        }
        match workspace.text(path) {
            Ok(text) if mentions.are_of(&text) && !is_in_files => {
                let wanted = places
                    .iter()
                    .filter(|it| self.with_definition || !it.is_definition);
                let spans = wanted.map(|it| it.span).collect();
                let path = path.to_owned();
                self.found.push((Source { path, text }, spans));
            }
            // The index has no places in templates, and the file may have been written just now.
            _ => {
                if let Ok(analysis) = workspace.analyse_for(path, Purpose::Navigate) {
                    self.add_analysis(path, &analysis);
                }
            }
        }
    }

    fn add_analysis(&mut self, path: &Path, analysis: &Analysis) {
        let wanted = occurrences(analysis, self.symbol)
            .filter(|it| self.with_definition || it.role != Role::Definition);
        let spans = wanted.map(|it| it.span).collect();
        let source = Source {
            path: path.to_owned(),
            text: analysis.text().to_owned(),
        };
        self.found.push((source, spans));
        for (source, spans) in uses_in_files(analysis, self.symbol) {
            // Several modules may read one template.
            if self.found.iter().all(|(it, _)| it.path != source.path) {
                self.found.push((source, spans));
            }
        }
    }
}

fn may_name(workspace: &Workspace, path: &Path, symbol: &Symbol) -> bool {
    let text = workspace.text(path);
    text.is_ok_and(|text| may_have_name(&text, &symbol.name))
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
        paths.retain(|path| may_name(workspace, path, symbol));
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
