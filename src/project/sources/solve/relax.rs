//! Which bound gives way when no plan meets them all.
//!
//! pubgrub gives a proof that there is no plan. One bound in that proof is widened to the nearest versions, and the
//! search is made again.

use super::offers::{Offer, Offers, Opened};
use super::search::{Build, Candidate, Search};
use super::variants::{Need, package_of};
use crate::project::package::{Range, Version, without_upper_bound};
use crate::project::sources::shipped::{Kind, Shipped};
use pubgrub::{DerivationTree, External, Ranges};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;
use std::ops::Bound;

pub(super) type Proof = DerivationTree<String, Ranges<Candidate>, String>;

/// A user, a dependency and the range as it is written. Other versions and variants of the user may have the same.
type Key = (String, String, Range);

fn key(user: &str, need: &Need) -> Key {
    (user.to_owned(), need.library.clone(), need.range.clone())
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Mode {
    #[default]
    Strict,
    /// It is known that no plan meets every bound.
    Nearest,
    /// No bound counts.
    Total,
}

#[derive(Default)]
pub(super) struct Relaxed {
    mode: Mode,
    /// The range that counts in place of each, or `None` if the dependency is given up.
    ranges: FxHashMap<Key, Option<Range>>,
}

impl Relaxed {
    pub(super) fn is_total(&self) -> bool {
        self.mode == Mode::Total
    }

    pub(super) fn give_up_all_bounds(&mut self) {
        self.mode = Mode::Total;
    }

    pub(super) fn is_given_up(&self, user: &str, need: &Need) -> bool {
        self.is_total() || self.ranges.get(&key(user, need)) == Some(&None)
    }

    /// The range that counts for a need, or `None` if it is given up.
    pub(super) fn range(
        &self,
        offers: &Offers<'_>,
        user: &str,
        candidate: &Candidate,
        need: &Need,
    ) -> Option<Range> {
        match self.mode {
            Mode::Strict => return Some(need.range.clone()),
            Mode::Total => return has_any(offers, need.package()).then(Range::full),
            Mode::Nearest => {}
        }
        if let Some(range) = self.ranges.get(&key(user, need)) {
            return range.clone();
        }
        // A folder of archives breaks many bounds. Where there is plainly no other way, a search for each is spared.
        let is_met = offers.best(need.package(), &need.range).is_some();
        match !is_met && is_last_hope(offers, package_of(user), candidate, need) {
            true => widened(&need.range, &offers.of(need.package())),
            false => Some(need.range.clone()),
        }
    }
}

fn has_any(offers: &Offers<'_>, name: &str) -> bool {
    let is_out = |offer: &Offer| !matches!(offers.open(name, offer), Opened::TooNew);
    offers.embedded(name).is_some() || offers.of(name).iter().any(is_out)
}

/// Whether no other candidate of a package is worth trying for a need that nothing meets. If the compiler is too new
/// for the newest version, to look for an older one would fetch them all, and find at best one with no bounds.
fn is_last_hope(offers: &Offers<'_>, name: &str, candidate: &Candidate, need: &Need) -> bool {
    let all = offers.of(name);
    let Some(first) = all.first().filter(|it| it.version == candidate.version) else {
        return false;
    };
    let has_one_variant = || match offers.open(name, first) {
        Opened::Package(variants) => variants.get(1).is_none(),
        _ => true,
    };
    let fixed =
        Shipped::with(offers.wishes.ghc, need.package()).filter(|it| it.kind == Kind::Fixed);
    let is_compiler_too_new =
        fixed.is_some_and(|it| without_upper_bound(&need.range).contains(&it.version));
    (all.len() == 1 || is_compiler_too_new) && has_one_variant()
}

/// The nearest offered version that a range leaves out, and whether it is past a lower end. A later one is likelier
/// to work than an earlier.
fn nearest<'a>(range: &Range, offers: &'a [Offer]) -> Option<(&'a Version, bool)> {
    let versions = offers.iter().map(|offer| &offer.version);
    let outside = versions.filter(|version| !range.contains(*version));
    let upwards = without_upper_bound(range);
    let later = outside.clone().filter(|it| upwards.contains(*it)).min();
    later
        .map(|it| (it, false))
        .or(outside.max().map(|it| (it, true)))
}

/// A range with the nearest major version that it leaves out, or `None` if it leaves out no offer.
pub(super) fn widened(range: &Range, offers: &[Offer]) -> Option<Range> {
    let major = nearest(range, offers)?.0.major();
    let added = offers.iter().filter(|offer| offer.version.major() == major);
    Some(added.fold(range.clone(), |all, offer| {
        all.union(&Range::singleton(offer.version.clone()))
    }))
}

/// A need that the proof rests on.
struct Suspect {
    user: String,
    candidate: Candidate,
    need: Need,
}

/// What it costs to break a bound. The fields are in the order of their weight.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Cost {
    /// The embedded library is then lost.
    is_embedded: bool,
    /// An old version's bounds are not broken to spare a newer one's.
    is_superseded: bool,
    /// A bound that no offer meets is broken in any case.
    can_be_met: bool,
    /// A wrong version under a dependency makes something unknown. Under the user's code it could make a false error.
    is_own: bool,
    is_lower_bound: bool,
    build: Build,
}

impl Search<'_> {
    /// Widens the cheapest bound in a proof. If it has none left to widen, no bound counts any more.
    pub(super) fn relax(&mut self, proof: &Proof) {
        if self.relaxed.mode == Mode::Strict {
            self.relaxed.mode = Mode::Nearest;
            return;
        }
        let suspects = self.suspects(proof);
        let remedies = suspects
            .iter()
            .filter_map(|it| Some((it, self.remedy(it, &suspects)?)));
        let remedies: Vec<(&Suspect, (Cost, Option<Range>))> = remedies.collect();
        let Some((cheapest, _)) = remedies.iter().min_by_key(|(_, (cost, _))| cost) else {
            return self.relaxed.give_up_all_bounds();
        };
        // Of `if flag(old) p < 1 else p >= 1 && < 2`, it is the second that comes nearest to a `p` of 2.
        let rivals = remedies.iter().filter(|(other, (cost, _))| {
            let is_same_need =
                other.user == cheapest.user && other.need.library == cheapest.need.library;
            let is_rival = is_same_need && other.candidate.version == cheapest.candidate.version;
            std::ptr::eq(*other, *cheapest) || is_rival && !cost.is_lower_bound
        });
        let chosen =
            rivals.max_by_key(|(it, (cost, _))| (upper_end(&it.need.range), Reverse(cost)));
        if let Some((suspect, (_, range))) = chosen {
            let key = key(&suspect.user, &suspect.need);
            self.relaxed.ranges.insert(key, range.clone());
        }
    }

    /// What a suspect's range would become, and at what cost.
    fn remedy(&self, suspect: &Suspect, all: &[Suspect]) -> Option<(Cost, Option<Range>)> {
        let Suspect {
            user,
            candidate,
            need,
        } = suspect;
        let is_newer = |it: &Suspect| it.user == *user && it.candidate.version > candidate.version;
        let mut cost = Cost {
            is_embedded: candidate.build == Build::Embedded,
            is_superseded: all.iter().any(is_newer),
            can_be_met: false,
            is_own: self.offers.wishes.local(package_of(user)).is_some(),
            is_lower_bound: false,
            build: candidate.build,
        };
        if cost.is_embedded || !has_any(self.offers, need.package()) {
            return Some((cost, None));
        }
        let offers = self.offers.of(need.package());
        let range = self.relaxed.range(self.offers, user, candidate, need)?;
        cost.can_be_met = offers.iter().any(|offer| range.contains(&offer.version));
        cost.is_lower_bound = nearest(&range, &offers)?.1;
        Some((cost, widened(&range, &offers)))
    }

    fn suspects(&self, proof: &Proof) -> Vec<Suspect> {
        let tried = self.tried.borrow();
        let mut suspects = Vec::new();
        let mut seen = FxHashSet::default();
        let mut waiting = vec![proof];
        while let Some(step) = waiting.pop() {
            match step {
                DerivationTree::Derived(it) if it.shared_id.is_none_or(|id| seen.insert(id)) => {
                    waiting.extend([&*it.cause1, &*it.cause2]);
                }
                DerivationTree::External(External::FromDependencyOf(user, range, library, _)) => {
                    let own = tried.get(user).into_iter().flatten();
                    let newest = own
                        .filter(|(candidate, _)| range.contains(*candidate))
                        .max_by_key(|(it, _)| (&it.version, Reverse(it.build)));
                    suspects.extend(newest.and_then(|(candidate, needs)| {
                        Some(Suspect {
                            user: user.clone(),
                            candidate: candidate.clone(),
                            need: needs.iter().find(|need| need.library == *library)?.clone(),
                        })
                    }));
                }
                _ => {}
            }
        }
        suspects
    }
}

fn upper_end(range: &Range) -> Option<&Version> {
    match range.bounding_range()?.1 {
        Bound::Included(version) | Bound::Excluded(version) => Some(version),
        Bound::Unbounded => None,
    }
}
