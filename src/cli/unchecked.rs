//! What `offside check` says of the modules that it did not check in full.

use crate::check::Gap;
use crate::diagnostic::words::{count, quoted};
use crate::project::remedy::{advice, may_help};
use crate::project::{Report, Workspace};
use crate::syntax::text::{has_comment_line, runs_preprocessor};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// How many causes are listed.
const CAUSES: usize = 4;

/// The comment by which a module says that it need not be checked in full.
const OPT_OUT: &str = "-- offside: allow unchecked";

/// Whether `--deny-unchecked` passes over a module: it is not built with the rest, or it says so.
pub(super) fn is_exempt(report: &Report) -> bool {
    report.path.file_stem().is_some_and(|stem| stem == "Setup")
        || runs_preprocessor(&report.text, "hspec-discover")
        || has_comment_line(&report.text, OPT_OUT)
}

/// How many modules each cause is the first one for.
#[derive(Default)]
pub(super) struct Causes {
    modules: BTreeMap<String, usize>,
    /// The modules that a better index might let be checked in full.
    lacking_libraries: Vec<PathBuf>,
    has_splices: bool,
}

impl Causes {
    pub(super) fn add(&mut self, path: &Path, gap: Option<&Gap>) {
        if may_help(gap) {
            self.lacking_libraries.push(path.to_owned());
        }
        self.has_splices |= matches!(gap, Some(Gap::Splice(_)));
        let cause = match gap {
            Some(Gap::Everything(reason)) => (*reason).to_owned(),
            Some(Gap::Import(module)) => format!("{} cannot be read", quoted(module)),
            Some(Gap::Library(package)) => {
                format!(
                    "part of the source of {} could not be read",
                    quoted(package)
                )
            }
            Some(Gap::Splice(_)) => "Template Haskell is not run".to_owned(),
            Some(Gap::Feature(feature)) => format!("offside does not check {feature}"),
            Some(Gap::Version(_)) => "the versions of a library differ on a name".to_owned(),
            Some(Gap::Broken(module)) => format!("there is an error in {}", quoted(module)),
            Some(Gap::Name(_) | Gap::Definition) => {
                "too little is known about a name from another module".to_owned()
            }
            None => "the package file was not understood".to_owned(),
        };
        *self.modules.entry(cause).or_default() += 1;
    }

    /// The commonest causes and their remedies, if any of the `checked` modules has one.
    pub(super) fn lines(&self, checked: usize, workspace: &Workspace) -> Vec<String> {
        let mut causes: Vec<(&String, usize)> = self
            .modules
            .iter()
            .map(|(cause, &modules)| (cause, modules))
            .collect();
        causes.sort_by_key(|&(_, modules)| std::cmp::Reverse(modules));
        let partly: usize = self.modules.values().sum();
        let others: usize = causes.iter().skip(CAUSES).map(|(_, modules)| modules).sum();
        let mut lines = vec![format!(
            "note: {} of {} checked in full; in the rest:",
            checked - partly,
            count(checked, "module")
        )];
        lines.extend(
            causes
                .iter()
                .take(CAUSES)
                .map(|(cause, modules)| format!("{modules:>6}  {cause}")),
        );
        lines.extend((others > 0).then(|| format!("{others:>6}  other causes")));
        let for_libraries = workspace.remedies(&self.lacking_libraries);
        lines.extend(
            for_libraries
                .iter()
                .map(|it| format!("hint: {}", advice(it))),
        );
        let remedies = [
            (
                self.has_splices,
                "for the names that splices declare, build the project, then run `offside index`",
            ),
            (true, "`--verbose` shows each place"),
        ];
        lines.extend(
            remedies
                .into_iter()
                .filter(|(applies, _)| *applies)
                .map(|(_, remedy)| format!("hint: {remedy}")),
        );
        if partly == 0 { Vec::new() } else { lines }
    }
}
