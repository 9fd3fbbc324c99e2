//! Package files. A `.cabal` and a `package.yaml` are both read into one tree of fields, and that into components.

mod cabal;
mod component;
mod condition;
mod describe;
mod hpack;
mod yaml;

pub(super) use component::{Claim, Component};

use crate::diagnostic::codes::input::INVALID_PACKAGE;
use crate::diagnostic::{Diagnostic, Severity};
use crate::source::{Span, limits};
use crate::syntax::options::GhcVersion;
use crate::syntax::preprocess::with_line_feeds;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

const HPACK: &str = "package.yaml";

/// Whether a path names a `.cabal` file or a `package.yaml`.
pub(crate) fn is_package_file(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "cabal") || is_hpack(path)
}

pub(super) fn is_hpack(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name == HPACK)
}

/// What a package file says.
#[derive(Debug)]
pub(super) struct Package {
    pub(super) path: PathBuf,
    pub(super) text: String,
    pub(super) name: String,
    /// Libraries come first.
    pub(super) components: Vec<Component>,
    pub(super) diagnostics: Vec<Diagnostic>,
    /// Whether all of it was understood. If not, its modules may need extensions that nobody knows of.
    pub(super) complete: bool,
}

impl Package {
    /// Reads `text` as the file at `path`, whose name gives the format.
    pub(super) fn new(path: PathBuf, text: String, ghc: GhcVersion) -> Package {
        let mut problems = Problems::default();
        let lines = with_line_feeds(text.as_str().into());
        let items = if text.len() > limits::PACKAGE_SIZE {
            let limit = limits::PACKAGE_SIZE >> 20;
            problems.error(Span::at(0), format!("this package file is larger than the limit of {limit} MiB"));
            Vec::new()
        } else if is_hpack(&path) {
            hpack::items(&lines, &mut problems)
        } else {
            cabal::items(&lines, &mut problems)
        };
        let (name, components) = describe::components(&items, &path, ghc, &mut problems);
        if components.is_empty() && problems.diagnostics.is_empty() {
            problems
                .warning(Span::at(0), "this package file describes no library, executable, test suite or benchmark");
        }
        let Problems { mut diagnostics, incomplete } = problems;
        diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        // A common stanza is read once for each component that imports it.
        diagnostics.dedup();
        Package { path, text, name, components, diagnostics, complete: !incomplete }
    }

    /// A package file that is there, but cannot be opened.
    pub(super) fn unreadable(path: PathBuf, error: &std::io::Error) -> Package {
        let error =
            Diagnostic::error(INVALID_PACKAGE, Span::at(0), format!("this package file cannot be read: {error}"));
        let (text, name) = (String::new(), String::new());
        Package { path, text, name, components: Vec::new(), diagnostics: vec![error], complete: false }
    }

    /// Those of `dependencies` that are not libraries of this package, once each.
    pub(super) fn outside_dependencies(&self, dependencies: &[String]) -> Vec<String> {
        let is_sibling = |name: &String| self.components.iter().any(|it| it.library.as_ref() == Some(name));
        let is_outside = |name: &&String| **name != self.name && !is_sibling(name);
        dependencies.iter().filter(is_outside).cloned().collect::<BTreeSet<String>>().into_iter().collect()
    }

    /// The component with the best claim to a file. Of equals, it is the first.
    pub(super) fn owner(&self, file: &Path) -> Option<(Claim, usize)> {
        let root = self.path.parent()?;
        let claims = self.components.iter().enumerate().filter_map(|(index, it)| Some((it.claim(file, root)?, index)));
        claims.rev().max_by_key(|&(claim, _)| claim)
    }
}

/// A field, or a section with more inside, under Cabal's names.
#[derive(Clone, Debug)]
struct Item {
    /// In lower case.
    name: String,
    span: Span,
    /// The lines of a field, or the argument of a section.
    value: Vec<Text>,
    /// `None` for a field.
    body: Option<Vec<Item>>,
}

/// Part of a value.
#[derive(Clone, Debug, Default)]
struct Text {
    text: String,
    span: Span,
}

impl Text {
    /// Where a part of the text stands. A YAML scalar with escapes or folded lines has only one place.
    fn span_of(&self, part: std::ops::Range<usize>) -> Span {
        let start = self.span.start as usize;
        if self.span.range().len() == self.text.len() {
            Span::of(start + part.start..start + part.end)
        } else {
            self.span
        }
    }
}

/// Where something is wrong, and what.
type Fault = (Span, String);

#[derive(Default)]
struct Problems {
    diagnostics: Vec<Diagnostic>,
    incomplete: bool,
}

impl Problems {
    /// Reports what keeps part of the file from being understood.
    fn error(&mut self, span: Span, message: impl Into<String>) {
        self.incomplete = true;
        self.report(Diagnostic::error(INVALID_PACKAGE, span, message));
    }

    fn warning(&mut self, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::new(Severity::Warning, INVALID_PACKAGE, span, message));
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        if !self.is_full() {
            self.diagnostics.push(diagnostic);
        }
    }

    fn is_full(&self) -> bool {
        self.diagnostics.len() >= limits::ERRORS_SHOWN
    }
}

#[cfg(test)]
mod tests;
