//! `offside check --fix` and `--diff`.

use super::Status;
use super::args::Check;
use super::console::{Console, Stream};
use super::language::Lang;
use crate::diagnostic::words::count;
use crate::project::{Report, Standing, Target, Workspace};
use std::ops::ControlFlow;

/// With `--diff`, it gives [`Status::Errors`] if anything would change.
pub(super) fn run(
    arguments: &Check,
    workspace: &mut Workspace,
    targets: &[Target],
    console: &mut Console,
) -> Status {
    let is_fixable = |report: &Report| {
        report.standing != Standing::Settings
            && report.diagnostics.iter().any(|it| {
                it.fixes
                    .first()
                    .is_some_and(|fix| fix.safe || arguments.unsafe_fixes)
            })
    };
    let haskell: Vec<Target> = targets
        .iter()
        .filter(|it| Lang::of(&it.path, arguments.common.lang) == Lang::Haskell)
        .cloned()
        .collect();
    let (mut reports, mut status, mut fixes, mut files) = (Vec::new(), Status::Clean, 0, 0);
    workspace.check_files(
        &haskell,
        |report| report,
        |report| {
            match report {
                Ok(report) => reports.extend(Some(report).filter(is_fixable)),
                Err(unreadable) if arguments.diff => {
                    console.complain(&unreadable.to_string());
                    status = Status::Failed;
                }
                Err(_) => {}
            }
            ControlFlow::Continue(())
        },
    );
    for Report {
        path,
        text,
        diagnostics,
        ..
    } in reports
    {
        let (new, applied) =
            workspace.fixed(&path, text.clone(), diagnostics, arguments.unsafe_fixes);
        let name = path.to_string_lossy();
        let outcome = match (applied, arguments.diff) {
            (0, _) => continue,
            (_, true) => {
                console.show(
                    &similar::TextDiff::from_lines(&text, &new)
                        .unified_diff()
                        .header(&name, &name)
                        .to_string(),
                );
                status = status.max(Status::Errors);
                Ok(())
            }
            (_, false) => super::rewrite::replace(&path, &text, &new),
        };
        match outcome {
            Ok(()) => (fixes, files) = (fixes + applied, files + 1),
            Err(error) => {
                console.complain(&format!("{name} was not fixed: {error}"));
                workspace.set_text(&path, None);
                status = Status::Failed;
            }
        }
    }
    if !arguments.quiet {
        let verb = if arguments.diff { "would fix" } else { "fixed" };
        console.say(
            Stream::Error,
            &format!(
                "{verb} {} in {}",
                count(fixes, "problem"),
                count(files, "file")
            ),
        );
    }
    status
}
