//! Chooses a version and flags for each dependency, the newest first. A plan that the project has settled already is
//! the same problem with one offer for each package.

mod offers;
mod relax;
mod search;
mod solution;
mod variants;

pub(super) use offers::Source;
pub(super) use solution::{Chosen, Solution};

use super::shelf::Shelf;
use super::wishes::Wishes;
use super::{INTERRUPTED, Stage, parallel};
use crate::project::lock;
use crate::project::package::{Range, Version};
use crate::source::limits;
use offers::Offers;
use pubgrub::PubGrubError;
use rustc_hash::FxHashSet;
use search::{Build, Candidate, PROJECT, Search};
use std::sync::Mutex;
use variants::Need;

pub(super) fn solve(wishes: &Wishes, shelf: &Shelf<'_>) -> Result<Solution, String> {
    let offers = Offers::new(wishes, shelf);
    look_ahead(&offers);
    let mut search = Search::new(&offers);
    loop {
        let start = Candidate::lowest(&Version::default());
        match pubgrub::resolve(&search, PROJECT.to_owned(), start) {
            Ok(chosen) => return Ok(Solution::new(&search, chosen.into_iter().collect())),
            Err(_) if shelf.progress.is_interrupted() => return Err(INTERRUPTED.to_owned()),
            Err(_) if search.relaxed.is_total() => {
                let root = wishes.root.display();
                return Err(format!("cannot plan the dependencies of {root}"));
            }
            Err(PubGrubError::NoSolution(proof)) => search.relax(&proof),
            Err(_) => search.relaxed.give_up_all_bounds(),
        }
    }
}

/// What the look ahead has come across.
#[derive(Default)]
struct Met {
    needs: FxHashSet<Need>,
    packages: FxHashSet<String>,
    done: FxHashSet<String>,
}

/// The solver asks for one package at a time. This opens, side by side, those that it will most likely ask for.
///
/// It follows every range of a package, not just the first that a thread meets, so that a second run opens the same.
fn look_ahead(offers: &Offers<'_>) {
    let locals = offers.wishes.locals.iter().map(|local| Need {
        library: local.description.name.clone(),
        range: Range::full(),
    });
    let met = Mutex::new(Met::default());
    let progress = offers.shelf.progress;
    parallel::explore(locals.collect(), offers.shelf.threads, |need| {
        // The solver is left at least half of the limit.
        if progress.is_interrupted() || offers.opened_count() > limits::PLAN_VERSIONS / 2 {
            return Vec::new();
        }
        let likeliest = offers.likeliest(need.package(), &need.range);
        let mut needs = likeliest.map_or_else(Vec::new, |offer| {
            search::needs_of(offers, &need.library, &offer, Build::Variant(0))
        });
        let mut met = lock(&met);
        needs.retain(|need| met.needs.insert(need.clone()));
        let packages = needs.iter().chain([&need]).map(Need::package);
        met.packages.extend(packages.map(str::to_owned));
        met.done.insert(need.package().to_owned());
        progress.advance(Stage::Planning, met.done.len(), met.packages.len());
        needs
    });
}
