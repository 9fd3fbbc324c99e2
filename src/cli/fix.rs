//! `offside check --fix` and `--diff`.

use super::Status;
use super::args::Check;
use super::console::{Console, Stream};
use super::input::supplied_bytes;
use super::language::Lang;
use super::rewrite::{self, File, Patch};
use crate::diagnostic::render::escape;
use crate::diagnostic::words::count;
use crate::project::{Report, Standing, Target, Workspace};
use rustc_hash::FxHashMap;
use std::io;
use std::ops::ControlFlow;
use std::path::PathBuf;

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
    let mut reports = fixer.fixable(&targets);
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
    /// The reports on the modules that have a fix which may be applied.
    fn fixable(&mut self, targets: &[Target]) -> FxHashMap<PathBuf, Report> {
        let is_fixable = |report: &Report| {
            let mut fixes = report.diagnostics.iter().filter_map(|it| it.fixes.first());
            report.standing != Standing::Settings
                && fixes.any(|fix| fix.safe || self.arguments.unsafe_fixes)
        };
        let mut reports = FxHashMap::default();
        self.workspace
            .check_files(targets, std::convert::identity, |report| {
                match report {
                    Ok(report) if is_fixable(&report) => {
                        _ = reports.insert(report.path.clone(), report)
                    }
                    // After `--fix`, the check that follows says so.
                    Err(unreadable) if self.arguments.diff => {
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
        let name = report.path.to_string_lossy();
        if file.is_outside {
            if !self.arguments.quiet {
                let note = format!("note: {name} was not fixed: {}", rewrite::OUTSIDE);
                self.console.say(Stream::Error, &escape::line(&note));
            }
            return;
        }
        let is_supplied = self.workspace.unsaved_text(&report.path).is_some();
        let (new, applied) =
            self.workspace
                .fixed(&report, &file.names, self.arguments.unsafe_fixes);
        if new == report.text {
            return;
        }
        let outcome = if self.arguments.diff {
            self.print_patch(file, &report, &new, is_supplied)
        } else {
            file.replace(&report.text, &new)
        };
        match outcome {
            Ok(()) => {
                self.fixes += applied;
                self.files += 1;
            }
            Err(error) => {
                self.console
                    .complain(&format!("{name} was not fixed: {error}"));
                for name in &file.names {
                    self.workspace.set_text(name, None);
                }
                self.status = Status::Failed;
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
