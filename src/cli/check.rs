//! `offside check`.

use super::Outcome;
use super::args::{Check, MessageFormat};
use super::console::{Console, Stream};
use super::input::{STDIN, supply_pipe};
use super::language::Lang;
use super::progress::Progress;
use super::report::{Rendered, Reporter, Style};
use super::summary::Summary;
use crate::diagnostic::{codes, render::escape};
use crate::mini::Language;
use crate::project::{self, Config, Report, Target, Unreadable, Workspace};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

pub(super) fn run(arguments: &Check, console: &mut Console) -> Outcome {
    let config =
        Config { syntax_only: arguments.syntax_only, threads: arguments.threads, ..arguments.haskell.config() };
    let mut workspace = Workspace::new(config);
    let (mut haskell, mut small) = (Vec::new(), Vec::new());
    for target in targets(arguments, &mut workspace)? {
        match Lang::of(&target.path, arguments.common.lang) {
            Lang::Haskell => haskell.push(target),
            Lang::Small(language) => small.push((target.path, language)),
        }
    }

    let total = haskell.len() + small.len();
    let progress = &Progress::new(!arguments.quiet && Stream::Error.is_terminal(), total);
    let mut run = Run {
        arguments,
        reporter: Reporter::new(console, arguments.common.message_format, Stream::Out),
        progress,
        summary: Summary::default(),
    };
    run.reporter.style.errors_only = arguments.quiet;
    let style = run.reporter.style;
    let finish = |report: Result<Report, Unreadable>| {
        if !report.as_ref().is_ok_and(|report| report.is_package) {
            progress.advance();
        }
        report.map(|report| Finished::new(&report, style))
    };
    workspace.check_files(&haskell, finish, |finished| {
        run.record(finished, arguments.syntax_only);
        ControlFlow::Continue(())
    });
    for (path, language) in small {
        let report = workspace.text(&path).map(|text| run.check_small(path, text, language, total == 1));
        run.record(finish(report), arguments.syntax_only || !language.has_types());
    }

    progress.finish();
    if !arguments.quiet {
        let line = run.summary.line(run.reporter.counts);
        run.reporter.console.say(Stream::Error, &line);
    }
    // The process is about to end, and freeing every interface would hold it up.
    std::mem::forget(workspace);
    Ok(run.reporter.finish())
}

/// The files to check. Text from standard input or `-e` is put in `workspace`, and comes first.
fn targets(arguments: &Check, workspace: &mut Workspace) -> Result<Vec<Target>, String> {
    let common = &arguments.common;
    let (dashes, mut paths): (Vec<PathBuf>, Vec<PathBuf>) =
        arguments.paths.iter().cloned().partition(|path| path == Path::new(STDIN));
    let mut targets = Vec::new();
    match (&common.expression, dashes.is_empty()) {
        (Some(_), false) => return Err("give either `-e` or `-`, not both".to_owned()),
        (None, true) => common.expect_only_files()?,
        _ => targets.push(Target::from(common.supply_text(workspace)?)),
    }
    if targets.is_empty() && paths.is_empty() {
        paths.push(".".into());
    }
    let found = match common.lang {
        Some(Lang::Small(language)) => project::find_files_with(&paths, &arguments.exclude, &[language.extension()])?,
        _ => project::find_files(&paths, &arguments.exclude)?,
    };
    for target in found {
        supply_pipe(&target.path, workspace)?;
        targets.push(target);
    }
    Ok(targets)
}

/// What is kept of a file once it has been checked.
struct Finished {
    rendered: Rendered,
    is_package: bool,
    partly_checked: bool,
}

impl Finished {
    fn new(report: &Report, style: Style) -> Finished {
        Finished {
            rendered: style.render(&report.path, &report.text, &report.diagnostics),
            is_package: report.is_package,
            partly_checked: report.diagnostics.iter().any(|found| found.code == codes::check::NOT_CHECKED.name()),
        }
    }
}

struct Run<'a> {
    arguments: &'a Check,
    reporter: Reporter<'a>,
    progress: &'a Progress,
    summary: Summary,
}

impl Run<'_> {
    fn record(&mut self, finished: Result<Finished, Unreadable>, syntax_only: bool) {
        let Finished { rendered, is_package, partly_checked } = match finished {
            Ok(finished) => finished,
            Err(unreadable) => return self.progress.aside(|| self.reporter.unreadable(&unreadable.to_string())),
        };
        if rendered.is_silent() {
            self.reporter.print(rendered);
        } else {
            self.progress.aside(|| self.reporter.print(rendered));
        }
        if is_package {
            self.summary.packages += 1;
        } else {
            self.summary.files += 1;
            self.summary.syntax_only += usize::from(syntax_only);
            self.summary.partly_checked += usize::from(partly_checked);
        }
    }

    /// Checks a program in a small language, and prints its type if a person is reading.
    fn check_small(&mut self, path: PathBuf, text: String, language: Language, alone: bool) -> Report {
        let result =
            if self.arguments.syntax_only { language.parse(&text).map(|_| None) } else { language.check(&text) };
        let for_a_person = matches!(self.arguments.common.message_format, MessageFormat::Human | MessageFormat::Short);
        if let (Ok(Some(ty)), true) = (&result, for_a_person && !self.arguments.quiet) {
            let line = if alone { ty.clone() } else { format!("{}: {ty}", escape::line(&path.to_string_lossy())) };
            self.progress.aside(|| self.reporter.console.say(Stream::Out, &line));
        }
        Report {
            path,
            text,
            diagnostics: result.err().map(|error| *error).into_iter().collect(),
            is_package: false,
            gaps: Vec::new(),
        }
    }
}
