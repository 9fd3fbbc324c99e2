//! `offside format`.

use super::args::{Format, StyleName};
use super::console::{Console, Stream};
use super::input::{STDIN, supplied_bytes, supply_standard_input};
use super::report::Reporter;
use super::rewrite::{self, File, OUTSIDE, Patch};
use super::{Outcome, Status};
use crate::diagnostic::words::count;
use crate::format::style::Dialect;
use crate::format::{FormatError, FormatOptions, format_with};
use crate::project::sources::parallel;
use crate::project::{Config, FileKind, FormatSettings, StyleChoice, Target, Workspace};
use std::io;
use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

/// How many files each further thread adds to a batch, which is held in memory until all of it is
/// formatted. No other thread may run during a write.
const BATCH: usize = 32;

/// What came of one text.
enum Verdict {
    Unchanged,
    Changed { old: String, new: String },
    Refused { text: String, error: FormatError },
    Unreadable(String),
}

struct Run<'a> {
    arguments: &'a Format,
    reporter: Reporter<'a>,
    status: Status,
    changed: usize,
    unchanged: usize,
    left: usize,
}

pub(super) fn run(arguments: &Format, console: &mut Console) -> Outcome {
    let choice = style_choice(arguments)?;
    let mut workspace = Workspace::with_config(Config {
        no_project: arguments.no_project,
        extensions: arguments.extensions.clone(),
        ..Config::default()
    });
    let mut run = Run {
        arguments,
        reporter: Reporter::new(console, arguments.message_format, Stream::Error),
        status: Status::Clean,
        changed: 0,
        unchanged: 0,
        left: 0,
    };
    if !arguments.paths.iter().any(|path| path == STDIN) {
        if arguments.stdin_filename.is_some() {
            return Err(
                "`--stdin-filename` names standard input, so it needs `-` as a path".into(),
            );
        }
        run.files(&workspace, FormatSettings::new(&workspace, choice))?;
        run.summarise();
    } else if arguments.paths.len() == 1 {
        let path = supply_standard_input(arguments.stdin_filename.as_deref(), &mut workspace)?;
        run.standard_input(&workspace, FormatSettings::new(&workspace, choice), &path)?;
    } else {
        return Err("`-` cannot be formatted together with files".to_owned());
    }
    // The process is about to end, and freeing this would only load more of its code.
    std::mem::forget(workspace);
    Ok(run.status.max(run.reporter.finish()))
}

fn style_choice(arguments: &Format) -> Result<StyleChoice, String> {
    let dialect = arguments.style.map(|name| match name {
        StyleName::Ormolu => Dialect::Ormolu,
        StyleName::Fourmolu => Dialect::Fourmolu,
    });
    if dialect == Some(Dialect::Ormolu) && arguments.config.is_some() {
        return Err("`--config` names Fourmolu's options, and Ormolu's style has none".to_owned());
    }
    Ok(StyleChoice {
        dialect,
        config: arguments.config.clone(),
    })
}

fn verdict(workspace: &Workspace, path: &Path, options: &FormatOptions) -> Verdict {
    let text = match workspace.text(path) {
        Ok(text) => text,
        Err(unreadable) => return Verdict::Unreadable(unreadable.to_string()),
    };
    // A fault in one file must not keep the others from being formatted.
    let outcome = catch_unwind(AssertUnwindSafe(|| format_with(&text, options)));
    match outcome.unwrap_or(Err(FormatError::Unverified)) {
        Ok(new) if new == text => Verdict::Unchanged,
        Ok(new) => Verdict::Changed { old: text, new },
        Err(error) => Verdict::Refused { text, error },
    }
}

impl Run<'_> {
    fn writes(&self) -> bool {
        !self.arguments.check && !self.arguments.diff
    }

    /// Takes out what is excluded. A file that the user named stays, unless that is forced.
    fn without_excluded(
        &self,
        workspace: &Workspace,
        settings: &FormatSettings<'_>,
        targets: &mut Vec<Target>,
    ) -> Result<(), String> {
        let is_forced = self.arguments.force_exclude;
        if is_forced {
            workspace.force_excludes(targets, &self.arguments.exclude)?;
        }
        targets.retain(|it| it.is_named() && !is_forced || !settings.excludes(&it.path));
        Ok(())
    }

    fn options(&mut self, settings: &mut FormatSettings<'_>, path: &Path) -> Option<FormatOptions> {
        let options = settings.options(path);
        for report in settings.reports.drain(..) {
            self.reporter
                .report(&report.path, &report.text, &report.diagnostics);
        }
        if options.is_none() {
            self.left += 1;
            self.status = Status::Failed;
        }
        options
    }

    fn files(
        &mut self,
        workspace: &Workspace,
        mut settings: FormatSettings<'_>,
    ) -> Result<(), String> {
        let mut named = self.arguments.paths.clone();
        if named.is_empty() {
            named.push(PathBuf::from("."));
        }
        let mut targets = workspace.find_files(&named, &self.arguments.exclude)?;
        self.without_excluded(workspace, &settings, &mut targets)?;
        for failure in targets.iter().filter_map(Target::failure) {
            self.reporter.unreadable(&failure.to_string());
        }
        targets.retain(|target| target.failure().is_none());
        let files = rewrite::files(&named, targets.iter().map(|it| it.path.as_path()));
        if self.writes() {
            rewrite::sweep(&files);
        }
        let cores = || std::thread::available_parallelism().ok();
        let threads = self
            .arguments
            .threads
            .or_else(cores)
            .map_or(1, NonZeroUsize::get);
        for batch in files.chunks((threads - 1).saturating_mul(BATCH).max(1)) {
            let mut jobs: Vec<(&File, FormatOptions)> = Vec::new();
            for file in batch {
                let path = &file.names[0];
                if file.is_outside {
                    self.leave(path, OUTSIDE);
                } else if FileKind::of(path) != FileKind::Module {
                    self.leave(path, "it is not a Haskell module");
                } else {
                    jobs.extend(self.options(&mut settings, path).map(|it| (file, it)));
                }
            }
            let format = |job: &(&File, FormatOptions)| verdict(workspace, &job.0.names[0], &job.1);
            for ((file, _), verdict) in jobs.iter().zip(parallel::map(&jobs, threads, format)) {
                self.conclude(&file.names[0], Some(file), verdict);
            }
        }
        Ok(())
    }

    /// An editor puts the output in the place of its text, so a text that is left is printed too.
    fn standard_input(
        &mut self,
        workspace: &Workspace,
        mut settings: FormatSettings<'_>,
        path: &Path,
    ) -> Result<(), String> {
        let mut targets = vec![Target::from(path.to_owned())];
        self.without_excluded(workspace, &settings, &mut targets)?;
        if !targets.is_empty()
            && let Some(options) = self.options(&mut settings, path)
        {
            self.conclude(path, None, verdict(workspace, path, &options));
        }
        let has_failed = self.status != Status::Clean || self.reporter.counts.errors > 0;
        if self.writes() && self.changed == 0 && !has_failed {
            let text = workspace.text(path).map_err(|it| it.to_string())?;
            self.print(&text, &text).map_err(|it| it.to_string())?;
        }
        Ok(())
    }

    fn print(&mut self, old: &str, new: &str) -> io::Result<()> {
        let console = &mut *self.reporter.console;
        if Stream::Out.is_terminal() {
            console.show(new);
        } else {
            console.write_bytes(
                Stream::Out,
                &rewrite::encode(&supplied_bytes(old), old, new)?,
            );
        }
        Ok(())
    }

    /// `file` is `None` for standard input.
    fn conclude(&mut self, path: &Path, file: Option<&File>, verdict: Verdict) {
        match verdict {
            Verdict::Unchanged => self.unchanged += 1,
            Verdict::Changed { old, new } => match self.change(path, file, &old, &new) {
                Ok(()) => self.changed += 1,
                Err(error) => self.fail(path, &error.to_string()),
            },
            Verdict::Refused { text, error } => match error {
                FormatError::Syntax(error) => {
                    self.left += 1;
                    self.reporter.report(path, &text, error.diagnostics());
                }
                FormatError::Unverified => self.fail(path, &error.to_string()),
                _ => self.leave(path, &error.to_string()),
            },
            Verdict::Unreadable(message) => self.reporter.unreadable(&message),
        }
    }

    fn change(&mut self, path: &Path, file: Option<&File>, old: &str, new: &str) -> io::Result<()> {
        if self.writes() {
            return match file {
                Some(file) => file.replace(old, new),
                None => self.print(old, new),
            };
        }
        self.status = self.status.max(Status::Errors);
        let console = &mut *self.reporter.console;
        match file {
            _ if !self.arguments.diff => {
                let name = path.to_string_lossy().replace('\n', "\\n");
                console.say(Stream::Out, &format!("would reformat {name}"));
            }
            Some(file) => file.patch(old, new)?.print(console),
            None => Patch::new(path, supplied_bytes(old), old, new)?.print(console),
        }
        Ok(())
    }

    fn leave(&mut self, path: &Path, reason: &str) {
        self.left += 1;
        if !self.arguments.quiet {
            let message = format!("note: {} was left as it is: {reason}", path.display());
            self.reporter.console.say(Stream::Error, &message);
        }
    }

    fn fail(&mut self, path: &Path, reason: &str) {
        self.left += 1;
        self.reporter
            .unreadable(&format!("{} was not formatted: {reason}", path.display()));
    }

    fn summarise(&mut self) {
        if self.arguments.quiet {
            return;
        }
        let verb = if self.writes() {
            "formatted"
        } else {
            "to format"
        };
        let changed = count(self.changed, "file");
        let mut summary = format!("{changed} {verb}, {} already formatted", self.unchanged);
        if self.left > 0 {
            summary += &format!(", {} left", self.left);
        }
        self.reporter.console.say(Stream::Error, &summary);
    }
}
