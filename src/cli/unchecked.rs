//! What `offside check` says of the modules that it did not check in full.

use crate::check::Gap;
use crate::diagnostic::words::{count, quoted};
use crate::project::{Remedy, Report, Workspace};
use crate::syntax::text::{has_comment_line, runs_preprocessor};
use std::collections::{BTreeMap, BTreeSet};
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

/// How many libraries a hint names.
const NAMED: usize = 6;

/// The first few of some libraries, and how many more there are.
pub(super) fn listed<'a>(names: impl ExactSizeIterator<Item = &'a String>) -> String {
    let more = names.len().saturating_sub(NAMED);
    let first: Vec<&str> = names.take(NAMED).map(String::as_str).collect();
    match more {
        0 => first.join(", "),
        _ => format!("{} and {more} more", first.join(", ")),
    }
}

fn advice((remedy, libraries): &(Remedy, BTreeSet<String>)) -> String {
    let names = listed(libraries.iter());
    match remedy {
        Remedy::Index => "for the libraries, run `offside index --download`".to_owned(),
        Remedy::Download => {
            format!("the index lacks {names}; run `offside index --download`")
        }
        Remedy::Supply => {
            format!("the index lacks {names}, whose source was not to be had; `offside index` says why")
        }
        Remedy::Build => format!(
            "the index lacks {names}; run `offside index --download`, or build the dependencies and index again"
        ),
        Remedy::Claim => {
            "a file that no component claims has only the libraries that come with GHC; list it in a package file".to_owned()
        }
        Remedy::Package => {
            "for files in no package, run `offside index` where GHC has their libraries installed, or name those in a `.cabal` file and run `offside index --download`".to_owned()
        }
        Remedy::Install => {
            "files in no package have only the libraries that GHC has installed; name others in a `.cabal` file, and run `offside index --download`".to_owned()
        }
    }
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
        if matches!(
            gap,
            Some(Gap::Import(_) | Gap::Library(_) | Gap::Version(_))
        ) {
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
