//! Plans which version of each dependency a project gets, and puts their source in the cache. `docs/sources.md` has
//! the rules.
//!
//! `wishes` reads what the project asks for, `solve` chooses among what the `shelf` of repositories offers, and
//! `archive` unpacks the chosen ones into the `store`. Nothing of a dependency is ever run.

mod archive;
mod git;
mod machine;
mod network;
pub(crate) mod parallel;
mod plan;
mod repository;
mod selection;
mod shelf;
mod shipped;
mod solve;
mod store;
mod time;
mod tree;
mod wishes;

#[cfg(fuzzing)]
pub(super) use archive::Reader as ArchiveReader;
pub(crate) use plan::{BrokenBound, Missing, Origin, Plan, Planned};
pub(crate) use store::clean;

use super::Workspace;
use crate::libraries::Cache;
use crate::source::GhcVersion;
use machine::Machine;
use network::{Access, Network};
use shelf::Shelf;
use std::path::PathBuf;
use store::Store;
use wishes::{Following, Root, Wishes};

/// What the user asked for.
pub(crate) struct Request<'a> {
    /// A folder of archives, or the address of a mirror of Hackage.
    pub(crate) repository: Option<&'a str>,
    /// Whether Hackage, Stackage and the addresses in the project's files may be asked.
    pub(crate) download: bool,
    /// `None` leaves it to the project.
    pub(crate) ghc_version: Option<GhcVersion>,
    pub(crate) cache: &'a Cache,
    pub(crate) progress: &'a dyn Progress,
}

/// Hears of the work, from any thread.
pub(crate) trait Progress: Sync {
    /// So many packages are done, of those known so far. The total grows while planning.
    fn advance(&self, _stage: Stage, _done: usize, _total: usize) {}

    /// Once it is, the work stops soon, with an error.
    fn is_interrupted(&self) -> bool {
        false
    }
}

/// For work that nobody watches.
impl Progress for () {}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    Planning,
    Getting,
}

const INTERRUPTED: &str = "interrupted";

/// One plan for each project that has a package at or under these paths, with every archive in it unpacked. A package
/// in no project is a project by itself, and files in no package get no plan.
///
/// A dependency that cannot be had is no error: it is among the plan's `missing`.
pub(crate) fn obtain(
    workspace: &Workspace,
    paths: &[PathBuf],
    request: &Request<'_>,
) -> Result<Vec<Plan>, String> {
    obtain_on(&Machine::of_user()?, workspace, paths, request)
}

fn obtain_on(
    machine: &Machine,
    workspace: &Workspace,
    paths: &[PathBuf],
    request: &Request<'_>,
) -> Result<Vec<Plan>, String> {
    let network = Network::new(machine, Store::open(request.cache), request.progress);
    let projects = wishes::projects(workspace, paths)?;
    let plans = projects
        .iter()
        .map(|(root, wanted)| plan(&network, workspace, root, wanted, request));
    plans.collect()
}

fn plan(
    network: &Network<'_>,
    workspace: &Workspace,
    root: &Root,
    wanted: &[PathBuf],
    request: &Request<'_>,
) -> Result<Plan, String> {
    let access = Access {
        network,
        is_online: request.download,
    };
    let read = |following| Wishes::read(workspace, root, wanted, request, following, access);
    let mut wishes = read(Following::BuildPlan);
    let shelf = Shelf::open(network, request, &wishes)?;
    let mut solution = solve::solve(&wishes, &shelf)?;
    // The bounds may have been edited since cabal made its plan.
    if wishes.following == Following::BuildPlan && solution.breaks_own_bounds() {
        let mut afresh = read(Following::ProjectFiles);
        let other = solve::solve(&afresh, &shelf)?;
        if !other.breaks_own_bounds() {
            afresh.notes.push(
                "cabal's build plan does not meet the bounds, so they are solved afresh".to_owned(),
            );
            (wishes, solution) = (afresh, other);
        }
    }
    let plan = Plan::carry_out(&wishes, solution, &shelf);
    match request.progress.is_interrupted() {
        true => Err(INTERRUPTED.to_owned()),
        false => Ok(plan),
    }
}

#[cfg(test)]
mod tests;
