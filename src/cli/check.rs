//! `offside check` and `offside lint`, which differ in what they ask of the workspace.

use super::Outcome;
use super::Status;
use super::args::{Check, Lint, MessageFormat};
use super::console::{Console, Stream};
use super::input::{STDIN, supply_pipe};
use super::language::Lang;
use super::progress::Progress;
use super::report::{Rendered, Reporter, Style};
use super::summary::Summary;
use super::unchecked::{Causes, is_exempt};
use super::unclaimed::Unclaimed;
use crate::check::Gap;
use crate::diagnostic::warnings::problem;
use crate::diagnostic::{codes, render::escape};
use crate::libraries::Cache;
use crate::mini::Language;
use crate::project::Standing;
use crate::project::{self, Config, Linting, Report, Target, Unreadable, Workspace};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

pub(super) fn run(arguments: &Check, console: &mut Console) -> Outcome {
    run_with(arguments, arguments.haskell.config(), console)
}

pub(super) fn lint(arguments: &Lint, console: &mut Console) -> Outcome {
    let check = &arguments.check;
    if matches!(check.common.lang, Some(Lang::Small(_))) {
        return Err("there are only hints for Haskell".to_owned());
    } else if check.syntax_only {
        return Err("hints need names and types, so `lint` cannot be `--syntax-only`".to_owned());
    }
    let config = Config {
        linting: Linting::Only,
        lint_groups: arguments.with_group.clone(),
        ..check.haskell.config()
    };
    run_with(check, config, console)
}

fn run_with(arguments: &Check, config: Config, console: &mut Console) -> Outcome {
    if arguments.unsafe_fixes && !arguments.fix && !arguments.diff {
        return Err("`--unsafe-fixes` needs `--fix` or `--diff`".to_owned());
    }
    let warnings: Vec<String> = arguments
        .warnings
        .iter()
        .map(|name| format!("-W{name}"))
        .collect();
    warnings
        .iter()
        .filter_map(|flag| problem(flag))
        .for_each(|problem| console.say(Stream::Error, &format!("warning: {problem}")));
    let (syntax_only, threads, runs_once) = (
        arguments.syntax_only,
        arguments.threads,
        !(arguments.watch || arguments.fix || arguments.diff),
    );
    let mut workspace = Workspace::with_config(Config {
        syntax_only,
        threads,
        warnings,
        runs_once,
        timings: arguments.timings,
        results: Cache::for_results().filter(|_| !arguments.no_cache),
        ..config
    });
    let has_text =
        arguments.common.expression.is_some() || arguments.paths.iter().any(|path| path == STDIN);
    if has_text && (arguments.watch || arguments.fix && !arguments.diff) {
        return Err(
            "`--fix` and `--watch` are for files, and not for standard input or `-e`".to_owned(),
        );
    } else if arguments.watch {
        return super::watch::run(arguments, workspace, console);
    }
    let (targets, mut written) = (targets(arguments, &mut workspace)?, Status::Clean);
    if arguments.fix || arguments.diff {
        written = super::fix::run(arguments, &mut workspace, &targets.files, console);
    }
    let status = if arguments.diff {
        written
    } else {
        once(arguments, &workspace, targets, console).max(written)
    };
    // The process is about to end, and freeing every interface would hold it up.
    std::mem::forget(workspace);
    Ok(status)
}

/// Checks the files, and prints what was found.
pub(super) fn once(
    arguments: &Check,
    workspace: &Workspace,
    targets: Targets,
    console: &mut Console,
) -> Status {
    let (mut haskell, mut small) = (Vec::new(), Vec::new());
    for target in targets.files {
        match Lang::of(&target.path, arguments.common.lang) {
            Lang::Haskell => haskell.push(target),
            Lang::Small(language) => small.push((target.path, language)),
        }
    }
    let total = haskell.len() + small.len();
    let named = haskell
        .iter()
        .filter(|it| it.is_named() && !arguments.force_exclude);
    let unclaimed = Unclaimed::new(named.map(|it| it.path.clone()).collect());
    let progress = &Progress::new(!arguments.quiet && Stream::Error.is_terminal(), total);
    let mut run = Run {
        arguments,
        reporter: Reporter::new(console, arguments.common.message_format, Stream::Out),
        progress,
        summary: Summary {
            passed_over: targets.passed_over,
            is_lint: workspace.only_lints(),
            ..Summary::default()
        },
        causes: Causes::default(),
        unclaimed,
        denied: 0,
    };
    run.reporter.style.errors_only = arguments.quiet && !workspace.only_lints();
    // A person who checks many files gets the causes of their notes, and not each note.
    let is_brief = total > 1
        && !workspace.only_lints()
        && !arguments.verbose
        && arguments.common.message_format == MessageFormat::Human;
    let style = run.reporter.style;
    let finish = |report: Result<Report, Unreadable>| {
        if !report
            .as_ref()
            .is_ok_and(|report| report.standing == Standing::Settings)
        {
            progress.advance();
        }
        report.map(|report| Finished::new(report, style, arguments.deny_unchecked, is_brief))
    };
    workspace.check_files(&haskell, finish, |finished| {
        run.record(finished, arguments.syntax_only);
        ControlFlow::Continue(())
    });
    for (path, language) in small {
        let report = workspace
            .text(&path)
            .map(|text| run.check_small(path, text, language, total == 1));
        run.record(
            finish(report),
            arguments.syntax_only || !language.has_types(),
        );
    }

    progress.finish();
    if !arguments.quiet {
        let causes = run
            .causes
            .lines(run.summary.files - run.summary.syntax_only, workspace)
            .into_iter()
            .filter(|_| is_brief);
        for line in workspace
            .notices()
            .into_iter()
            .map(|notice| format!("note: {notice}"))
            .chain(causes)
            .chain(
                run.unclaimed
                    .lines(workspace)
                    .into_iter()
                    .filter(|_| !workspace.only_lints()),
            )
        {
            run.reporter
                .console
                .say(Stream::Error, &escape::line(&line));
        }
        run.summary.only_strays_fail = run.unclaimed.has_every_error(workspace);
        let line = run.summary.line(run.reporter.counts);
        run.reporter.console.say(Stream::Error, &line);
    }
    let has_hints = workspace.only_lints() && run.reporter.counts.hints > 0;
    let status = run.reporter.finish();
    if status == Status::Clean && (run.denied > 0 || has_hints) {
        Status::Errors
    } else {
        status
    }
}

pub(super) struct Targets {
    pub(super) files: Vec<Target>,
    /// How many `--claimed-only` and `--force-exclude` took out.
    passed_over: usize,
}

/// The files to check. Text from standard input or `-e` is put in `workspace`, and comes first.
pub(super) fn targets(arguments: &Check, workspace: &mut Workspace) -> Result<Targets, String> {
    let common = &arguments.common;
    let (dashes, mut paths): (Vec<PathBuf>, Vec<PathBuf>) = arguments
        .paths
        .iter()
        .cloned()
        .partition(|path| path == Path::new(STDIN));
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
        Some(Lang::Small(language)) => {
            project::find_files_with(&paths, &arguments.exclude, &[language.extension()])?
        }
        _ => workspace.find_files(&paths, &arguments.exclude)?,
    };
    for target in found {
        supply_pipe(&target.path, workspace)?;
        targets.push(target);
    }
    let found = targets.len();
    if arguments.force_exclude {
        workspace.force_excludes(&mut targets, &arguments.exclude)?;
    }
    workspace.keep_claimed(
        &mut targets,
        arguments.claimed_only,
        arguments.force_exclude,
    );
    Ok(Targets {
        passed_over: found - targets.len(),
        files: targets,
    })
}

/// What is kept of a file once it has been checked.
struct Finished {
    rendered: Rendered,
    path: PathBuf,
    standing: Standing,
    partly_checked: bool,
    cause: Option<Gap>,
    is_denied: bool,
}

impl Finished {
    fn new(mut report: Report, mut style: Style, denies: bool, is_brief: bool) -> Finished {
        let is_note =
            |found: &crate::diagnostic::Diagnostic| found.code == codes::check::NOT_CHECKED.name();
        let partly_checked = report.diagnostics.iter().any(is_note);
        let is_denied = partly_checked && denies && !is_exempt(&report);
        if is_denied && style.errors_only {
            // It is why the check fails, so it is shown even when only errors are.
            report
                .diagnostics
                .retain(|found| found.is_error() || is_note(found));
            style.errors_only = false;
        }
        report
            .diagnostics
            .retain(|found| !is_brief || is_denied || !is_note(found));
        let mut rendered = style.render(&report.path, &report.text, &report.diagnostics);
        if is_brief && report.standing == Standing::Unclaimed && !style.errors_only && !is_denied {
            rendered.silence();
        }
        Finished {
            rendered,
            path: report.path,
            standing: report.standing,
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
    unclaimed: Unclaimed,
    /// How many modules `--deny-unchecked` refuses.
    denied: usize,
}

impl Run<'_> {
    fn record(&mut self, finished: Result<Finished, Unreadable>, syntax_only: bool) {
        let Finished {
            rendered,
            path,
            standing,
            partly_checked,
            cause,
            is_denied,
        } = match finished {
            Ok(finished) => finished,
            Err(unreadable) => {
                return self
                    .progress
                    .aside(|| self.reporter.unreadable(&unreadable.to_string()));
            }
        };
        self.unclaimed.add(path.clone(), standing, &rendered);
        if rendered.is_silent() {
            self.reporter.print(rendered);
        } else {
            self.progress.aside(|| self.reporter.print(rendered));
        }
        if standing == Standing::Settings {
            self.summary.packages += 1;
        } else {
            self.summary.files += 1;
            self.summary.syntax_only += usize::from(syntax_only);
            self.summary.partly_checked += usize::from(partly_checked);
            self.denied += usize::from(is_denied);
            if partly_checked && !syntax_only {
                self.causes.add(&path, cause.as_ref());
            }
        }
    }

    /// Checks a program in a small language, and prints its type if a person is reading.
    fn check_small(
        &mut self,
        path: PathBuf,
        text: String,
        language: Language,
        alone: bool,
    ) -> Report {
        let result = if self.arguments.syntax_only {
            language.parse(&text).map(|_| None)
        } else {
            language.check(&text)
        };
        let for_a_person = matches!(
            self.arguments.common.message_format,
            MessageFormat::Human | MessageFormat::Short
        );
        if let (Ok(Some(ty)), true) = (&result, for_a_person && !self.arguments.quiet) {
            let line = if alone {
                ty.clone()
            } else {
                format!("{}: {ty}", escape::line(&path.to_string_lossy()))
            };
            self.progress
                .aside(|| self.reporter.console.say(Stream::Out, &line));
        }
        Report {
            path,
            text,
            diagnostics: result.err().map(|error| *error).into_iter().collect(),
            standing: Standing::Module,
            gaps: Vec::new(),
        }
    }
}
