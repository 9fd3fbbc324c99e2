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
use offers::Offers;
use pubgrub::PubGrubError;
use rustc_hash::FxHashSet;
use search::{Build, Candidate, PROJECT, Search};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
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

/// The solver asks for one package at a time. This opens, side by side, those that it will most likely ask for.
fn look_ahead(offers: &Offers<'_>) {
    let locals = offers.wishes.locals.iter().map(|local| Need {
        library: local.description.name.clone(),
        range: Range::full(),
    });
    let start: Vec<Need> = locals.collect();
    let met: Mutex<FxHashSet<String>> =
        Mutex::new(start.iter().map(|it| it.library.clone()).collect());
    let done = AtomicUsize::new(0);
    let progress = offers.shelf.progress;
    parallel::explore(start, offers.shelf.threads, |need| {
        if progress.is_interrupted() || offers.opened_count() > crate::source::limits::PLAN_VERSIONS
        {
            return Vec::new();
        }
        let name = need.package();
        let likeliest = offers.likeliest(name, &need.range);
        let mut needs = likeliest.map_or_else(Vec::new, |offer| {
            search::needs_of(offers, &need.library, &offer, Build::Variant(0))
        });
        let mut met = lock(&met);
        needs.retain(|need| met.insert(need.library.clone()));
        progress.advance(
            Stage::Planning,
            done.fetch_add(1, Ordering::Relaxed) + 1,
            met.len(),
        );
        needs
    });
}
