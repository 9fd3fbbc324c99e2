//! What to tell the user of the dependencies that an index lacks.

use super::choose::Lack;
use crate::libraries::installed::build::Build;
use std::collections::BTreeSet;

/// `is_loose` is for files in no package.
pub(super) fn about(
    lack: &Lack,
    names: &BTreeSet<String>,
    build: &Build,
    is_loose: bool,
) -> String {
    let names = names
        .iter()
        .map(String::as_str)
        .collect::<Vec<_>>()
        .join(", ");
    let (dependencies, everything) = match build {
        Build::Stack(_) => (
            "`stack build`, with `--test` for what tests need",
            "`stack build`",
        ),
        Build::Cabal(_) => ("`cabal build --only-dependencies all`", "`cabal build all`"),
        Build::Unplanned => (
            "`cabal build --only-dependencies` or `stack build --only-dependencies`",
            "its build",
        ),
    };
    let (problem, remedy) = match lack {
        Lack::NotInstalled if is_loose => {
            return format!("not installed, or not with all that they use: {names}");
        }
        Lack::NotInstalled => ("not installed".to_owned(), dependencies),
        Lack::NotBuilt => ("not built yet".to_owned(), everything),
        Lack::Outdated => (
            "changed since the last build, or using what has".to_owned(),
            everything,
        ),
        Lack::NotPlanned => (
            "not in the build plan".to_owned(),
            "`cabal build --only-dependencies --enable-tests --enable-benchmarks all`",
        ),
        Lack::Conflicts(package) => (
            format!("built against the installed {package}, and not this one"),
            dependencies,
        ),
        Lack::Unreadable(reason) => {
            return format!("left out: {names}, because GHC cannot read {reason}");
        }
    };
    format!("{problem}: {names}; run {remedy}, and index again")
}
