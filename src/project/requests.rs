//! Requests to check one file or many, and the threads that serve them.

use super::modules::Unit;
use super::package::{Files, Package, Project};
use super::preferences::Preferences;
use super::run::Run;
use super::schedule::Schedule;
use super::{
    Analysis, Config, Document, FileKind, Report, Standing, Target, Unreadable, Workspace, read,
};
use crate::check::Purpose;
use crate::diagnostic::codes::check::NOT_CHECKED;
use crate::diagnostic::{Diagnostic, Severity};
use crate::source::Span;
use crate::syntax::Parsed;
use crate::syntax::options::Options;
use crate::syntax::preprocess::too_large;
use rustc_hash::{FxHashMap, FxHashSet};
use std::io::{self, ErrorKind};
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::{Arc, mpsc};
use std::thread;

/// What a worker made of one target, the faulty settings files that govern it, and its packages.
type Finished<T> = (T, Vec<Arc<Document>>, Vec<Arc<Package>>);

impl Workspace {
    pub(crate) fn with_config(config: Config) -> Workspace {
        Workspace {
            config,
            ..Workspace::default()
        }
    }

    /// How a module is to be parsed: with the extensions and macros of its package, script header and `offside.toml`.
    pub fn options(&self, path: &Path) -> Options {
        let unit = self.unit(self.module_at(&read::absolute(path)));
        self.unit_options(&unit, &self.load(&unit.path).unwrap_or_default())
    }

    /// The text and tree of a module. Others are read only if the fixity of an operator needs them.
    pub fn parse(&self, path: &Path) -> Result<(String, Parsed), Unreadable> {
        let id = self.module_at(&read::absolute(path));
        Run::new(self, FxHashMap::default())
            .parse(id)
            .map_err(|error| Unreadable::new(path, error))
    }

    /// Checks one module, after those of its dependencies that have changed.
    pub(crate) fn analyse_for(
        &self,
        path: &Path,
        purpose: Purpose,
    ) -> Result<Analysis, Unreadable> {
        let targets = [read::absolute(path)];
        let run = Run::new(self, targets.iter().map(Into::into).zip(0..).collect());
        let mut result = None;
        Schedule::new(&run, &targets, Some(purpose)).work(&mut |_, _, analysis| result = analysis);
        result
            .unwrap_or(Err(ErrorKind::Interrupted.into()))
            .map_err(|error| Unreadable::new(path, error))
    }

    /// The reports on the settings files that govern a module, or on the file itself if it is no module.
    pub(crate) fn settings_reports(&self, path: &Path, is_thorough: bool) -> Vec<Report> {
        let absolute = read::absolute(path);
        if FileKind::of(path) != FileKind::Module {
            return self.check_other(path).into_iter().collect();
        }
        let home = self.home(&absolute);
        let mut documents = self.faulty_settings(&absolute, &home);
        // A command that shows one module is not concerned with the others.
        for package in home.packages.iter().filter(|_| is_thorough) {
            documents.retain(|document| document.path != package.path);
            documents.extend(self.audited(package));
        }
        documents.iter().map(|it| it.report(path)).collect()
    }

    /// Checks a file that is no module.
    fn check_other(&self, path: &Path) -> Result<Report, Unreadable> {
        let (absolute, text, kind) = (read::absolute(path), self.text(path)?, FileKind::of(path));
        let ghc = || {
            absolute
                .parent()
                .and_then(|folder| self.ghc_version(folder))
                .unwrap_or_default()
        };
        let mut documents = match kind {
            FileKind::Package => {
                Vec::from_iter(self.audited(&Arc::new(self.read_package(absolute.clone()))))
            }
            FileKind::CabalProject => Project::of_cabal(&absolute, self, ghc()).documents,
            FileKind::StackProject => Project::of_stack(&absolute, self).documents,
            FileKind::Preferences => {
                Vec::from_iter(Preferences::new(&absolute, self.read(&absolute)).document)
            }
            FileKind::LintSettings => super::linting::read(&absolute, self).documents,
            FileKind::Module | FileKind::InputOf(_) => Vec::new(),
        };
        documents.retain(|document| document.path == absolute);
        let (mut diagnostics, mut standing) = (
            Vec::from_iter(documents.iter().flat_map(|it| it.diagnostics.clone())),
            Standing::Settings,
        );
        if let FileKind::InputOf(tool) = kind {
            let message = format!("not checked: this file is for {tool}, and is not plain Haskell");
            (diagnostics, standing) = (
                vec![Diagnostic::new(
                    Severity::Note,
                    NOT_CHECKED,
                    Span::at(0),
                    message,
                )],
                Standing::Module,
            );
        }
        Ok(Report {
            path: path.to_owned(),
            text,
            diagnostics,
            standing,
            gaps: Vec::new(),
        })
    }

    /// Checks many files. `render` runs on the workers, and `deliver` on this thread in the order of `targets`.
    ///
    /// A settings file with problems has a report of its own, before that of its first module.
    pub(crate) fn check_files<T: Send>(
        &self,
        targets: &[Target],
        render: impl Fn(Result<Report, Unreadable>) -> T + Sync,
        mut deliver: impl FnMut(T) -> ControlFlow<()>,
    ) {
        // The modules go to the workers, each once. Any other target is dealt with when its turn comes.
        let (mut positions, mut paths, mut shown) = (FxHashMap::default(), Vec::new(), Vec::new());
        let (mut reported, mut turns) = (FxHashSet::default(), Vec::new());
        for target in targets {
            let path = read::absolute(&target.path);
            if target.failure().is_some() || FileKind::of(&path) != FileKind::Module {
                reported.insert(path);
                turns.push((target, None));
            } else if !positions.contains_key(path.as_os_str()) {
                turns.push((target, Some(paths.len())));
                positions.insert(path.clone().into(), paths.len());
                paths.push(path);
                shown.push(target);
            }
        }
        let mut turns = turns.into_iter().peekable();
        let mut audited = FxHashSet::default();
        let mut finished: FxHashMap<usize, Finished<T>> = FxHashMap::default();
        let mut accept = |result: Option<(usize, Finished<T>)>| {
            finished.extend(result);
            while let Some((target, position)) =
                turns.next_if(|(_, it)| it.is_none_or(|it| finished.contains_key(&it)))
            {
                let other = || {
                    (
                        render(
                            target
                                .failure()
                                .map_or_else(|| self.check_other(&target.path), Err),
                        ),
                        Vec::new(),
                        Vec::new(),
                    )
                };
                let (rendered, documents, packages) = position
                    .and_then(|position| finished.remove(&position))
                    .unwrap_or_else(other);
                // Who names a file is not concerned with the others that its package lists.
                let unseen = packages
                    .iter()
                    .filter(|it| !target.is_named && !self.only_lints() && audited.insert(it.key));
                let thorough: Vec<_> = unseen.filter_map(|it| self.audited(it)).collect();
                for document in thorough
                    .iter()
                    .chain(&documents)
                    .filter(|it| reported.insert(it.path.clone()))
                {
                    deliver(render(Ok(document.report(&target.path))))?;
                }
                deliver(rendered)?;
            }
            ControlFlow::Continue(())
        };
        if accept(None).is_continue() {
            let dead = self.dead_code(&paths);
            let finish = |position: usize, id, analysis| {
                let unit = self.unit(id);
                (
                    position,
                    (
                        render(self.report(shown[position], &unit, analysis, &dead)),
                        self.faulty_settings(&unit.path, unit.home()),
                        unit.home().packages.clone(),
                    ),
                )
            };
            let mut run = Run::new(self, positions);
            run.shelf = run.shelf.take().map(|it| it.open_for_results(self));
            self.in_parallel(&run, &paths, None, finish, |result| accept(Some(result)));
            if let Some(shelf) = &run.shelf {
                shelf.write(self);
            }
            if let Some(first) = targets.iter().find(|target| {
                !target.is_named
                    && !self.config.syntax_only
                    && !self.only_lints()
                    && !self.cancellation.load(std::sync::atomic::Ordering::Relaxed)
            }) {
                _ = self
                    .unused_packages()
                    .iter()
                    .try_for_each(|document| deliver(render(Ok(document.report(&first.path)))));
            }
        }
    }

    /// The diagnostics of an analysis that go into its report.
    pub(super) fn shown_of(&self, unit: &Unit, analysis: &Analysis) -> Vec<Diagnostic> {
        let mut diagnostics = analysis.diagnostics.clone();
        if self.only_lints() {
            let checked = analysis.checked.as_ref();
            self.keep_lints(unit, &analysis.parsed, checked, &mut diagnostics);
        }
        diagnostics
    }

    /// The report on a module from its analysis, or with none the one that it has kept.
    fn report(
        &self,
        target: &Target,
        unit: &Unit,
        analysis: Option<io::Result<Analysis>>,
        dead: &super::linting::DeadCode,
    ) -> Result<Report, Unreadable> {
        let mut report = match analysis {
            Some(Ok(analysis)) => {
                let diagnostics = self.shown_of(unit, &analysis);
                let Analysis { text, checked, .. } = analysis;
                let text = if diagnostics.is_empty() {
                    String::new()
                } else {
                    text
                };
                let report = Report {
                    text,
                    diagnostics,
                    gaps: checked.map(|it| it.outcome.gaps).unwrap_or_default(),
                    ..Report::default()
                };
                if self.config.runs_once {
                    report
                } else {
                    unit.report.get_or_init(|| report).clone()
                }
            }
            Some(Err(error)) if error.kind() == ErrorKind::FileTooLarge => Report {
                diagnostics: vec![too_large()],
                ..Report::default()
            },
            Some(Err(error)) => return Err(Unreadable::new(&target.path, error)),
            None => unit.report.get().cloned().unwrap_or_default(),
        };
        if let Some((text, hints)) = dead.get(&unit.path) {
            report.text.clone_from(text);
            report.diagnostics.extend_from_slice(hints);
            report.diagnostics.sort_by_key(|it| it.span.start);
        }
        let diagnostics = report.diagnostics.iter_mut();
        for fix in diagnostics.filter_map(|it| it.package_fix.as_mut()) {
            Arc::make_mut(fix).path = super::shown_like(&target.path, &fix.path);
        }
        let is_in_project = || {
            !unit.home().packages.is_empty()
                || unit.path.parent().and_then(|it| self.project(it)).is_some()
        };
        if !target.is_named
            && unit.owner().is_none()
            && unit.path.file_stem().is_none_or(|stem| stem != "Setup")
            && is_in_project()
        {
            report.standing = Standing::Unclaimed;
        }
        Ok(Report {
            path: target.path.clone(),
            ..report
        })
    }

    /// Analyses `paths`. `finish` runs on the workers, and `accept` on this thread, as the results come.
    pub(super) fn in_parallel<T: Send>(
        &self,
        run: &Run<'_>,
        paths: &[PathBuf],
        purpose: Option<Purpose>,
        finish: impl Fn(usize, usize, Option<io::Result<Analysis>>) -> T + Sync,
        mut accept: impl FnMut(T) -> ControlFlow<()>,
    ) {
        let schedule = Schedule::new(run, paths, purpose);
        let cores = || {
            self.config
                .threads
                .or_else(|| thread::available_parallelism().ok())
                .map_or(1, NonZeroUsize::get)
        };
        let threads = if paths.len() > 1 {
            cores().min(paths.len())
        } else {
            1
        };
        if threads > 1 {
            schedule.start_with_largest(2 * threads);
        }
        let mut open = true;
        let mut accept = |result| {
            if open && accept(result).is_break() {
                open = false;
                schedule.stop();
            }
        };
        let (sender, receiver) = mpsc::channel();
        thread::scope(|scope| {
            for sender in std::iter::repeat_n(sender, threads - 1) {
                let (schedule, finish) = (&schedule, &finish);
                let work = move || {
                    schedule
                        .work(&mut |position, id, it| drop(sender.send(finish(position, id, it))))
                };
                // If the system has no more threads to give, those that there are do the work.
                drop(thread::Builder::new().spawn_scoped(scope, work));
            }
            // This thread works too, and between modules passes on what the others have sent.
            schedule.work(&mut |position, id, analysis| {
                accept(finish(position, id, analysis));
                receiver.try_iter().for_each(&mut accept);
            });
            receiver.iter().for_each(&mut accept);
        });
        if self.config.timings {
            super::lock(&self.notices).extend(schedule.timings());
        }
    }
}
