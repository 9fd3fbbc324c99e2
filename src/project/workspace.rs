//! The engine behind the command line and the language server.

use super::analysis::Run;
use super::libraries::Libraries;
use super::modules::Units;
use super::package::{Package, is_package_file};
use super::schedule::Schedule;
use super::scope::{Scope, ScopeKey};
use super::{Analysis, Config, Report, Target, Unreadable, lock, read};
use crate::check::Wanted;
use crate::libraries::Indexes;
use crate::syntax::Parsed;
use crate::syntax::options::Options;
use crate::syntax::preprocess::too_large;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;
use std::io::{self, ErrorKind};
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, mpsc};
use std::thread;

/// The files on disk, the unsaved texts that stand in for some, and what has been learnt about them.
///
/// It reads nothing until asked, and keeps only package files, outlines and interfaces.
#[derive(Default)]
pub(crate) struct Workspace {
    pub(super) config: Config,
    unsaved: FxHashMap<PathBuf, String>,
    /// The package files in each folder.
    pub(super) packages: Mutex<FxHashMap<PathBuf, Vec<Arc<Package>>>>,
    pub(super) scopes: Mutex<FxHashMap<ScopeKey, Arc<Scope>>>,
    pub(super) units: Mutex<Units>,
    pub(super) indexes: Indexes,
    pub(super) libraries: Mutex<FxHashMap<ScopeKey, Arc<Libraries>>>,
    pub(super) notices: Mutex<BTreeSet<String>>,
}

/// What a worker made of one target, and the package files that govern it.
type Finished<T> = (T, Vec<Arc<Package>>);

impl Workspace {
    pub(crate) fn new(config: Config) -> Workspace {
        Workspace { config, ..Workspace::default() }
    }

    /// Puts a text in place of the file at `path`, or with `None` goes back to the disk.
    pub(crate) fn set_text(&mut self, path: &Path, text: Option<String>) {
        match text {
            Some(text) => self.unsaved.insert(read::absolute(path), text),
            None => self.unsaved.remove(&read::absolute(path)),
        };
        self.invalidate(path);
    }

    /// Forgets all that depends on a file that has been changed, made or deleted.
    pub(crate) fn invalidate(&mut self, path: &Path) {
        let path = read::absolute(path);
        // Any file but a module that stays may change what an import, an include or a package means.
        if !(lock(&self.units).forget(&path) && self.exists(&path)) {
            (self.packages, self.scopes, self.units, self.indexes, self.libraries, self.notices) = Default::default();
        }
    }

    pub(super) fn exists(&self, absolute: &Path) -> bool {
        self.unsaved.contains_key(absolute) || absolute.is_file()
    }

    pub(super) fn read(&self, absolute: &Path) -> io::Result<String> {
        self.unsaved.get(absolute).map_or_else(|| read::text(absolute), |text| Ok(text.clone()))
    }

    /// Whether no other text stands in for a file.
    pub(super) fn is_as_saved(&self, absolute: &Path) -> bool {
        self.unsaved.get(absolute).is_none_or(|text| read::text(absolute).is_ok_and(|saved| saved == *text))
    }

    /// The decoded text of any file.
    pub(crate) fn text(&self, path: &Path) -> Result<String, Unreadable> {
        self.read(&read::absolute(path)).map_err(|error| Unreadable::new(path, error))
    }

    /// How a module is to be parsed.
    pub(crate) fn options(&self, path: &Path) -> Options {
        self.unit_options(&self.unit(self.module_at(&read::absolute(path))))
    }

    /// The text and tree of a module. Others are read only if the fixity of an operator needs them.
    pub(crate) fn parse(&self, path: &Path) -> Result<(String, Parsed), Unreadable> {
        let id = self.module_at(&read::absolute(path));
        Run::new(self, FxHashMap::default()).parse(id).map_err(|error| Unreadable::new(path, error))
    }

    /// Checks one module, after those of its dependencies that have changed.
    pub(crate) fn analyse(&self, path: &Path, wanted: Wanted) -> Result<Analysis, Unreadable> {
        let targets = [read::absolute(path)];
        let run = Run::new(self, targets.iter().cloned().zip(0..).collect());
        let mut result = Err(ErrorKind::Interrupted.into());
        Schedule::new(&run, &targets, wanted).work(&mut |_, _, analysis| result = analysis);
        result.map_err(|error| Unreadable::new(path, error))
    }

    /// The package files that govern `path`, or that file itself if it is one.
    pub(crate) fn package_reports(&self, path: &Path) -> Vec<Report> {
        if is_package_file(path) {
            return self.check_package(path).into_iter().collect();
        }
        self.home(&read::absolute(path)).packages.iter().map(|package| report_on(package, path)).collect()
    }

    fn check_package(&self, path: &Path) -> Result<Report, Unreadable> {
        let absolute = read::absolute(path);
        let Package { text, diagnostics, .. } =
            Package::new(absolute.clone(), self.text(path)?, self.ghc_version(absolute.parent().unwrap_or(path)));
        Ok(Report { path: path.to_owned(), text, diagnostics, is_package: true, gaps: Vec::new() })
    }

    /// Checks many files. `render` runs on the workers, and `deliver` on this thread in the order of `targets`.
    ///
    /// A package file with problems has a report of its own, before that of its first module.
    pub(crate) fn check_files<T: Send>(
        &self,
        targets: &[Target],
        render: impl Fn(Result<Report, Unreadable>) -> T + Sync,
        mut deliver: impl FnMut(T) -> ControlFlow<()>,
    ) {
        // The modules go to the workers, each once. Any other target is dealt with when its turn comes.
        let (mut positions, mut paths, mut shown) = (FxHashMap::default(), Vec::new(), Vec::new());
        let mut reported = FxHashSet::default();
        let mut turns = Vec::new();
        for target in targets {
            let path = read::absolute(&target.path);
            if target.failure().is_some() || is_package_file(&path) {
                reported.insert(path);
                turns.push((target, None));
            } else if !positions.contains_key(&path) {
                turns.push((target, Some(paths.len())));
                positions.insert(path.clone(), paths.len());
                paths.push(path);
                shown.push(target.path.as_path());
            }
        }
        let mut turns = turns.into_iter().peekable();
        let mut finished: FxHashMap<usize, Finished<T>> = FxHashMap::default();
        let mut accept = |result: Option<(usize, Finished<T>)>| {
            finished.extend(result);
            while let Some((target, position)) = turns.next_if(|(_, it)| it.is_none_or(|it| finished.contains_key(&it)))
            {
                let (rendered, packages) =
                    position.and_then(|position| finished.remove(&position)).unwrap_or_else(|| {
                        (render(target.failure().map_or_else(|| self.check_package(&target.path), Err)), Vec::new())
                    });
                for package in
                    packages.iter().filter(|it| !it.diagnostics.is_empty() && reported.insert(it.path.clone()))
                {
                    deliver(render(Ok(report_on(package, &target.path))))?;
                }
                deliver(rendered)?;
            }
            ControlFlow::Continue(())
        };
        if accept(None).is_continue() {
            let finish = |position: usize, id, analysis| {
                (position, (render(report(shown[position], analysis)), self.unit(id).home.packages.clone()))
            };
            self.in_parallel(&Run::new(self, positions), &paths, finish, |result| accept(Some(result)));
        }
    }

    /// Analyses `paths`. `finish` runs on the workers, and `accept` on this thread, as the results come.
    fn in_parallel<T: Send>(
        &self,
        run: &Run<'_>,
        paths: &[PathBuf],
        finish: impl Fn(usize, usize, io::Result<Analysis>) -> T + Sync,
        mut accept: impl FnMut(T) -> ControlFlow<()>,
    ) {
        let schedule = Schedule::new(run, paths, Wanted::default());
        let cores =
            || self.config.threads.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
        let threads = if paths.len() > 1 { cores().min(paths.len()) } else { 1 };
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
                let work = move || schedule.work(&mut |position, id, it| drop(sender.send(finish(position, id, it))));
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
    }
}

fn report(path: &Path, analysis: io::Result<Analysis>) -> Result<Report, Unreadable> {
    let (text, diagnostics, checked) = match analysis {
        Ok(Analysis { text, diagnostics, checked, .. }) => (text, diagnostics, checked),
        Err(error) if error.kind() == ErrorKind::FileTooLarge => (String::new(), vec![too_large()], None),
        Err(error) => return Err(Unreadable::new(path, error)),
    };
    Ok(Report {
        path: path.to_owned(),
        text,
        diagnostics,
        is_package: false,
        gaps: checked.map(|it| it.gaps).unwrap_or_default(),
    })
}

/// The report on a package, under a path that is relative if that of its `module` is.
fn report_on(package: &Package, module: &Path) -> Report {
    let folder = std::env::current_dir().ok().filter(|_| module.is_relative());
    let path = folder.and_then(|folder| package.path.strip_prefix(folder).ok()).unwrap_or(&package.path).to_owned();
    Report {
        path,
        text: package.text.clone(),
        diagnostics: package.diagnostics.clone(),
        is_package: true,
        gaps: Vec::new(),
    }
}
