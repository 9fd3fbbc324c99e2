//! Which modules are linted, and with which settings.

mod arguments;
mod dead_code;
mod reader;
mod restrictions;

pub(super) use dead_code::DeadCode;
pub(super) use reader::read;

use super::modules::Unit;
use super::package::Digesting;
use super::{Document, Workspace};
use crate::diagnostic::codes::check::NOT_CHECKED;
use crate::diagnostic::{Diagnostic, Severity};
use crate::lint::Settings;
use crate::pipeline::Checked;
use crate::source::Span;
use crate::syntax::Parsed;
use crate::syntax::extensions::Flag;
use crate::syntax::fixity::Fixity;
use crate::syntax::options::{Define, Options};
use globset::GlobMatcher;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub(super) const HLINT: &str = ".hlint.yaml";

/// What a run is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Linting {
    /// Errors and warnings, with hints where `offside.toml` asks for them.
    #[default]
    IfAsked,
    /// Hints, and what keeps a module from getting them.
    Only,
}

/// What one `.hlint.yaml` says.
#[derive(Debug, Default)]
pub(super) struct LintSettings {
    pub(super) lints: Settings,
    /// The file and those that it names, as far as they have something wrong.
    pub(super) documents: Vec<Arc<Document>>,
    /// Of the places and the texts of all those files.
    pub(super) digest: u64,
    root: PathBuf,
    ignored: Vec<GlobMatcher>,
    fixities: Vec<(String, Fixity)>,
    extensions: Vec<Flag>,
    macros: Vec<Define>,
    include_dirs: Vec<PathBuf>,
}

impl LintSettings {
    fn ignores(&self, file: &Path) -> bool {
        let relative = file.strip_prefix(&self.root).unwrap_or(file);
        relative
            .ancestors()
            .any(|path| self.ignored.iter().any(|it| it.is_match(path)))
    }

    /// Adds what it says about parsing. A package file knows better which extensions a module has.
    pub(super) fn apply(
        &self,
        has_package: bool,
        options: &mut Options,
        include_dirs: &mut Vec<PathBuf>,
    ) {
        options.fixities.extend(self.fixities.iter().cloned());
        include_dirs.extend_from_slice(&self.include_dirs);
        if !has_package {
            self.extensions
                .iter()
                .for_each(|&flag| options.flags.apply(flag));
            self.macros
                .iter()
                .for_each(|it| options.add_define(it.clone()));
        }
    }
}

impl Workspace {
    pub(crate) fn only_lints(&self) -> bool {
        self.config.linting == Linting::Only
    }

    /// The settings for the modules of a folder, if they are linted.
    pub(super) fn lint_settings(&self, folder: &Path) -> Option<Arc<LintSettings>> {
        let is_asked = self.only_lints() || self.preferences(folder).is_some_and(|it| it.lint);
        if !is_asked || self.config.syntax_only {
            return None;
        }
        self.nearest_lint_settings(folder, &|folder| {
            let path = folder.join(HLINT);
            let mut settings = match !self.config.no_project && self.has_file(&path) {
                true => self.read_lint_settings(&path),
                false if folder.parent().is_none() => LintSettings::default(),
                false => return None,
            };
            let groups = self.config.lint_groups.iter();
            settings
                .lints
                .groups
                .extend(groups.map(|it| (it.clone(), true)));
            Some(Arc::new(settings))
        })
    }

    fn read_lint_settings(&self, path: &Path) -> LintSettings {
        let files = Digesting::new(self);
        let settings = read(path, &files);
        LintSettings {
            digest: files.digest(),
            ..settings
        }
    }

    /// The same for one module, which they may leave out.
    pub(super) fn lints_of(&self, unit: &Unit) -> Option<Arc<LintSettings>> {
        self.lint_settings(unit.path.parent()?)
            .filter(|it| !it.ignores(&unit.path))
    }

    /// What `offside lint` shows of a module's diagnostics.
    pub(super) fn keep_lints(
        &self,
        unit: &Unit,
        parsed: &Parsed,
        checked: Option<&Checked>,
        all: &mut Vec<Diagnostic>,
    ) {
        let is_syntax_error = |found: &Diagnostic| {
            found.is_error()
                && parsed
                    .diagnostics()
                    .iter()
                    .any(|it| it.span == found.span && it.code == found.code)
        };
        let findings = checked.and_then(|it| it.lints.as_ref());
        let is_hint = |found: &Diagnostic| {
            found.lint().is_some() || findings.is_some_and(|it| it.hints.contains(found))
        };
        let is_wanted = self.lints_of(unit).is_some();
        let is_note = |found: &Diagnostic| found.has_code(NOT_CHECKED) && findings.is_none();
        all.retain(|found| {
            is_wanted && (is_hint(found) || is_syntax_error(found) || is_note(found))
        });
        if is_wanted && findings.is_none() && !all.iter().any(is_note) {
            let message = "not linted: the module could not be read";
            all.push(Diagnostic::new(
                Severity::Note,
                NOT_CHECKED,
                Span::at(0),
                message,
            ));
        }
    }
}
