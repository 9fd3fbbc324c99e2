//! `offside check`.

use super::Outcome;
use super::Status;
use super::args::{Check, MessageFormat};
use super::console::{Console, Stream};
use super::input::{STDIN, supply_pipe};
use super::language::Lang;
use super::progress::Progress;
use super::report::{Rendered, Reporter, Style};
use super::summary::Summary;
use super::unchecked::{Causes, is_exempt};
use crate::check::Gap;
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
        causes: Causes::default(),
        denied: 0,
    };
    run.reporter.style.errors_only = arguments.quiet;
    // A person who checks many files gets the causes of their notes, and not each note.
    let is_brief = total > 1 && !arguments.verbose && arguments.common.message_format == MessageFormat::Human;
    let style = run.reporter.style;
    let finish = |report: Result<Report, Unreadable>| {
        if !report.as_ref().is_ok_and(|report| report.is_package) {
            progress.advance();
        }
        report.map(|report| Finished::new(report, style, arguments.deny_unchecked, is_brief))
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
        let causes = run.causes.lines(run.summary.files - run.summary.syntax_only).into_iter().filter(|_| is_brief);
        for line in workspace.notices().into_iter().map(|notice| format!("note: {notice}")).chain(causes) {
            run.reporter.console.say(Stream::Error, &escape::line(&line));
        }
        let line = run.summary.line(run.reporter.counts);
        run.reporter.console.say(Stream::Error, &line);
    }
    // The process is about to end, and freeing every interface would hold it up.
    std::mem::forget(workspace);
    let status = run.reporter.finish();
    Ok(if status == Status::Clean && run.denied > 0 { Status::Errors } else { status })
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
    cause: Option<Gap>,
    is_denied: bool,
}

impl Finished {
    fn new(mut report: Report, mut style: Style, denies: bool, is_brief: bool) -> Finished {
        let is_note = |found: &crate::Diagnostic| found.code == codes::check::NOT_CHECKED.name();
        let partly_checked = report.diagnostics.iter().any(is_note);
        let is_denied = partly_checked && denies && !is_exempt(&report);
        if is_denied && style.errors_only {
            // It is why the check fails, so it is shown even when only errors are.
            report.diagnostics.retain(|found| found.is_error() || is_note(found));
            style.errors_only = false;
        }
        report.diagnostics.retain(|found| !is_brief || is_denied || !is_note(found));
        let rendered = style.render(&report.path, &report.text, &report.diagnostics);
        Finished {
            rendered,
            is_package: report.is_package,
            partly_checked,
            cause: report.gaps.into_iter().next(),
            is_denied,
        }
    }
}

struct Run<'a> {
    arguments: &'a Check,
    reporter: Reporter<'a>,
    progress: &'a Progress,
    summary: Summary,
    causes: Causes,
    /// How many modules `--deny-unchecked` refuses.
    denied: usize,
}

impl Run<'_> {
    fn record(&mut self, finished: Result<Finished, Unreadable>, syntax_only: bool) {
        let Finished { rendered, is_package, partly_checked, cause, is_denied } = match finished {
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
            self.denied += usize::from(is_denied);
            if partly_checked && !syntax_only {
                self.causes.add(cause.as_ref());
            }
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
