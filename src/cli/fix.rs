//! `offside check --fix` and `--diff`.

use super::Status;
use super::args::Check;
use super::console::{Console, Stream};
use super::input::supplied_bytes;
use super::language::Lang;
use super::rewrite::{self, File, Patch};
use crate::diagnostic::Fix;
use crate::diagnostic::render::escape;
use crate::diagnostic::words::count;
use crate::project::{Report, Standing, Target, Workspace, applied_to_package, is_package_file};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::io;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

/// With `--diff`, it gives [`Status::Errors`] if anything would change.
pub(super) fn run(
    arguments: &Check,
    workspace: &mut Workspace,
    targets: &[Target],
    console: &mut Console,
) -> Status {
    let is_haskell =
        |target: &&Target| Lang::of(&target.path, arguments.common.lang) == Lang::Haskell;
    let targets: Vec<Target> = targets.iter().filter(is_haskell).cloned().collect();
    let files = rewrite::files(
        &named(arguments),
        targets.iter().map(|it| it.path.as_path()),
    );
    if !arguments.diff {
        rewrite::sweep(&files);
    }

    let mut fixer = Fixer {
        arguments,
        workspace,
        console,
        status: Status::Clean,
        fixes: 0,
        files: 0,
    };
    let mut reports = fixer.fix_packages(&targets);
    for file in &files {
        // A module that is linked into a package is best judged there.
        let own = file.names.iter().filter_map(|name| reports.remove(name));
        if let Some(report) = own.min_by_key(|report| report.standing != Standing::Module) {
            fixer.fix(file, report);
        }
    }
    fixer.finish()
}

/// The files and folders that the user asked for.
fn named(arguments: &Check) -> Vec<PathBuf> {
    let mut paths = arguments.paths.clone();
    paths.extend(arguments.common.stdin_filename.clone());
    if paths.is_empty() {
        paths.push(".".into());
    }
    paths
}

/// How often the project may be checked again for the sake of its package files. A module that one
/// round lists may import another that is not listed.
const PACKAGE_ROUNDS: usize = 20;

/// A package file, with the fixes so far.
struct Mended {
    old: Report,
    text: String,
    fixes: usize,
    /// Whether its text came from standard input.
    is_supplied: bool,
}

struct Fixer<'a> {
    arguments: &'a Check,
    workspace: &'a mut Workspace,
    console: &'a mut Console,
    status: Status,
    /// How many fixes have been made, and in how many files.
    fixes: usize,
    files: usize,
}

impl Fixer<'_> {
    fn allows(&self, fix: &Fix) -> bool {
        fix.safe || self.arguments.unsafe_fixes
    }

    /// Mends the package files first, since they decide what is wrong in a module. Gives the
    /// reports that have a fix after that.
    fn fix_packages(&mut self, targets: &[Target]) -> FxHashMap<PathBuf, Report> {
        let mut mended: BTreeMap<PathBuf, Mended> = BTreeMap::new();
        let mut reports = self.fixable(targets, true);
        for _ in 0..PACKAGE_ROUNDS {
            if !self.package_round(&reports, &mut mended) {
                break;
            }
            reports = self.fixable(targets, false);
        }
        let mut is_undone = false;
        for (path, package) in &mended {
            let file = &rewrite::files(&named(self.arguments), [path.as_path()])[0];
            if !self.is_within_reach(path) {
                self.leave(path, "it is not in a folder that was named");
            } else if package.text != package.old.text {
                is_undone |= !self.write(
                    file,
                    &package.old,
                    &package.text,
                    package.fixes,
                    package.is_supplied,
                );
            }
        }
        if is_undone {
            reports = self.fixable(targets, false);
        }
        reports.retain(|_, report| report.standing != Standing::Settings);
        reports
    }

    /// Applies the fixes to package files that these reports have. Says whether any text has changed.
    fn package_round(
        &mut self,
        reports: &FxHashMap<PathBuf, Report>,
        mended: &mut BTreeMap<PathBuf, Mended>,
    ) -> bool {
        let mut has_changed = false;
        for (path, (text, fixes)) in self.package_fixes(reports) {
            let package = mended.entry(path.to_owned()).or_insert_with(|| Mended {
                old: Report {
                    path: path.to_owned(),
                    text: text.to_owned(),
                    ..Report::default()
                },
                text: text.to_owned(),
                fixes: 0,
                is_supplied: self.workspace.unsaved_text(path).is_some(),
            });
            let (new, applied) = applied_to_package(text, fixes);
            if self.is_within_reach(path) && self.workspace.spares_package(path, text, &new) {
                self.workspace.set_text(path, Some(new.clone()));
                package.text = new;
                package.fixes += applied;
                has_changed = true;
            }
        }
        has_changed
    }

    /// The text of each package file, and the fixes for it that may be applied.
    fn package_fixes<'r>(
        &self,
        reports: &'r FxHashMap<PathBuf, Report>,
    ) -> BTreeMap<&'r Path, (&'r str, Vec<&'r Fix>)> {
        let mut found: BTreeMap<&Path, (&str, Vec<&Fix>)> = BTreeMap::new();
        for report in reports.values().filter(|it| is_package_file(&it.path)) {
            let own = report.diagnostics.iter().filter_map(|it| it.fixes.first());
            let fixes: Vec<&Fix> = own.filter(|fix| self.allows(fix)).collect();
            found.insert(&report.path, (&report.text, fixes));
        }
        // A slip in the file itself may be all that is behind the problems of its modules.
        let slipped: Vec<&Path> = found.keys().copied().collect();
        let diagnostics = reports.values().flat_map(|it| &it.diagnostics);
        for other in diagnostics.filter_map(|it| it.package_fix.as_deref()) {
            if self.allows(&other.fix) && !slipped.contains(&other.path.as_path()) {
                let (_, fixes) = found
                    .entry(&other.path)
                    .or_insert((&other.text, Vec::new()));
                fixes.push(&other.fix);
            }
        }
        found
    }

    /// A package file is not among the targets, so it is only written if the user named it, or a
    /// folder above it.
    fn is_within_reach(&self, package: &Path) -> bool {
        let real = package
            .canonicalize()
            .unwrap_or_else(|_| package.to_owned());
        let roots = named(self.arguments).into_iter();
        let mut roots = roots.map(|root| root.canonicalize().unwrap_or(root));
        roots.any(|root| real.starts_with(root))
    }

    fn leave(&mut self, path: &Path, reason: &str) {
        if !self.arguments.quiet {
            let note = format!("note: {} was not fixed: {reason}", path.display());
            self.console.say(Stream::Error, &escape::line(&note));
        }
    }

    /// The reports that have a fix which may be applied. A file that cannot be read is only told of
    /// in the first pass.
    fn fixable(&mut self, targets: &[Target], is_first: bool) -> FxHashMap<PathBuf, Report> {
        let allows_unsafe = self.arguments.unsafe_fixes;
        let is_fixable = |report: &Report| {
            let own = report.diagnostics.iter().filter_map(|it| it.fixes.first());
            let others = report
                .diagnostics
                .iter()
                .filter_map(|it| it.package_fix.as_ref());
            own.chain(others.map(|it| &it.fix))
                .any(|fix| fix.safe || allows_unsafe)
        };
        let mut reports = FxHashMap::default();
        self.workspace
            .check_files(targets, std::convert::identity, |report| {
                match report {
                    Ok(report) if is_fixable(&report) => {
                        _ = reports.insert(report.path.clone(), report)
                    }
                    // After `--fix`, the check that follows says so.
                    Err(unreadable) if self.arguments.diff && is_first => {
                        self.console.complain(&unreadable.to_string());
                        self.status = Status::Failed;
                    }
                    _ => {}
                }
                ControlFlow::Continue(())
            });
        reports
    }

    fn fix(&mut self, file: &File, report: Report) {
        if file.is_outside {
            return self.leave(&report.path, rewrite::OUTSIDE);
        }
        let is_supplied = self.workspace.unsaved_text(&report.path).is_some();
        let (new, applied) =
            self.workspace
                .fixed(&report, &file.names, self.arguments.unsafe_fixes);
        if new != report.text {
            self.write(file, &report, &new, applied, is_supplied);
        }
    }

    /// Writes a file that has had some fixes `applied`, or prints its patch. Says whether it could.
    fn write(
        &mut self,
        file: &File,
        report: &Report,
        new: &str,
        applied: usize,
        is_supplied: bool,
    ) -> bool {
        let name = report.path.to_string_lossy();
        let outcome = if self.arguments.diff {
            self.print_patch(file, report, new, is_supplied)
        } else {
            file.replace(&report.text, new)
        };
        match outcome {
            Ok(()) => {
                self.fixes += applied;
                self.files += 1;
                true
            }
            Err(error) => {
                self.console
                    .complain(&format!("{name} was not fixed: {error}"));
                for name in &file.names {
                    self.workspace.set_text(name, None);
                }
                self.status = Status::Failed;
                false
            }
        }
    }

    /// `is_supplied` says that the text came from standard input, a pipe or `-e`, and not from the file.
    fn print_patch(
        &mut self,
        file: &File,
        report: &Report,
        new: &str,
        is_supplied: bool,
    ) -> io::Result<()> {
        let patch = if is_supplied {
            Patch::new(
                &report.path,
                supplied_bytes(&report.text),
                &report.text,
                new,
            )?
        } else {
            file.patch(&report.text, new)?
        };
        patch.print(self.console);
        self.status = self.status.max(Status::Errors);
        Ok(())
    }

    fn finish(self) -> Status {
        if !self.arguments.quiet {
            let verb = if self.arguments.diff {
                "would fix"
            } else {
                "fixed"
            };
            let problems = count(self.fixes, "problem");
            let files = count(self.files, "file");
            self.console
                .say(Stream::Error, &format!("{verb} {problems} in {files}"));
        }
        self.status
    }
}
