//! The problem as pubgrub sees it.
//!
//! Its packages are libraries: `p:extra` needs the same candidate of `p`. Its versions are candidates: a version with a
//! choice of flags, so that a flag is flipped before an older version is tried.

use super::offers::{Offer, Offers, Opened, Source};
use super::relax::Relaxed;
use super::variants::{Need, Part, package_of};
use crate::project::package::{Range, Version};
use crate::project::sources::shipped::Shipped;
use crate::source::limits;
use pubgrub::{Dependencies, DependencyProvider, PackageResolutionStatistics, Ranges};
use rustc_hash::FxHashMap;
use std::cell::{Cell, RefCell};
use std::cmp::Reverse;
use std::fmt;
use std::ops::Bound;
use std::rc::Rc;

/// What needs all of the project's own packages. No package has this name.
pub(super) const PROJECT: &str = "";

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Candidate {
    pub(super) version: Version,
    pub(super) build: Build,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Build {
    Embedded,
    /// From source, with the flags of this variant.
    Variant(usize),
}

impl Candidate {
    pub(super) fn lowest(version: &Version) -> Candidate {
        Candidate {
            version: version.clone(),
            build: Build::Embedded,
        }
    }

    fn variant(version: &Version, number: usize) -> Candidate {
        Candidate {
            version: version.clone(),
            build: Build::Variant(number),
        }
    }
}

impl fmt::Display for Candidate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.version.fmt(f)
    }
}

/// Every candidate of the versions in a range.
fn candidates(range: &Range) -> Ranges<Candidate> {
    let highest = |version| Candidate::variant(version, usize::MAX);
    let stretches = range.iter().map(|(low, high)| {
        let low = match low {
            Bound::Excluded(version) => Bound::Excluded(highest(version)),
            other => other.as_ref().map(Candidate::lowest),
        };
        let high = match high {
            Bound::Included(version) => Bound::Included(highest(version)),
            other => other.as_ref().map(Candidate::lowest),
        };
        (low, high)
    });
    stretches.collect()
}

/// The user asked to stop, or the search has met its limit.
#[derive(Debug)]
pub(super) struct Stopped;

impl fmt::Display for Stopped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the search was stopped")
    }
}

impl std::error::Error for Stopped {}

/// The needs of each candidate of one library that has been tried.
type Tried = FxHashMap<Candidate, Rc<[Need]>>;

pub(super) struct Search<'a> {
    pub(super) offers: &'a Offers<'a>,
    pub(super) relaxed: Relaxed,
    pub(super) tried: RefCell<FxHashMap<String, Tried>>,
    /// For each library, how many were met before it, and whether the embedded one is its first choice.
    ranks: RefCell<FxHashMap<String, (usize, bool)>>,
    steps: Cell<usize>,
}

impl<'a> Search<'a> {
    pub(super) fn new(offers: &'a Offers<'a>) -> Search<'a> {
        Search {
            offers,
            relaxed: Relaxed::default(),
            tried: RefCell::default(),
            ranks: RefCell::default(),
            steps: Cell::new(0),
        }
    }

    pub(super) fn offer(&self, library: &str, candidate: &Candidate) -> Option<Offer> {
        if candidate.build == Build::Embedded {
            return Some(Offer {
                version: candidate.version.clone(),
                source: Source::Embedded,
            });
        }
        let is_it = |offer: &&Offer| {
            offer.version == candidate.version && !matches!(offer.source, Source::Embedded)
        };
        self.offers
            .of(package_of(library))
            .iter()
            .find(is_it)
            .cloned()
    }

    /// What a candidate needs, with its bounds as they are written.
    pub(super) fn needs(&self, library: &str, candidate: &Candidate) -> Rc<[Need]> {
        if let Some(known) = self
            .tried
            .borrow()
            .get(library)
            .and_then(|it| it.get(candidate))
        {
            return Rc::clone(known);
        }
        let needs: Rc<[Need]> = match self.offer(library, candidate) {
            Some(offer) => needs_of(self.offers, library, &offer, candidate.build).into(),
            None => Rc::default(),
        };
        let mut tried = self.tried.borrow_mut();
        let own = tried.entry(library.to_owned()).or_default();
        own.insert(candidate.clone(), Rc::clone(&needs));
        needs
    }

    /// The first candidate of an offer that is within a range.
    fn candidate_of(
        &self,
        name: &str,
        offer: &Offer,
        range: &Ranges<Candidate>,
    ) -> Option<Candidate> {
        let variant = |number| Candidate::variant(&offer.version, number);
        if matches!(offer.source, Source::Embedded) {
            return Some(Candidate::lowest(&offer.version)).filter(|it| range.contains(it));
        }
        // Opening an offer may ask a server, so it is done only if it may be taken.
        if range.is_disjoint(&Ranges::from_range_bounds(variant(0)..=variant(usize::MAX))) {
            return None;
        }
        let number = (0..=limits::FLAG_CHOICES).find(|&number| range.contains(&variant(number)))?;
        let exists = match self.offers.open(name, offer) {
            Opened::Package(variants) => variants.get(number).is_some(),
            Opened::TooNew => false,
            Opened::Failed(_) | Opened::Embedded => number == 0,
        };
        exists.then(|| variant(number))
    }

    /// The candidates that a need admits now, or `None` if it is given up.
    fn admitted(
        &self,
        user: &str,
        candidate: &Candidate,
        need: &Need,
    ) -> Option<Ranges<Candidate>> {
        if candidate.build != Build::Embedded {
            let range = self.relaxed.range(self.offers, user, candidate, need)?;
            return Some(candidates(&range));
        }
        // An embedded library has the types of the other embedded ones in its own.
        let offer = self.offers.embedded(&need.library).or_else(|| {
            let offers = self.offers.of(&need.library);
            offers
                .iter()
                .find(|it| matches!(it.source, Source::Embedded))
                .cloned()
        });
        let only = offer.map(|it| Ranges::singleton(Candidate::lowest(&it.version)));
        (!self.relaxed.is_given_up(user, need)).then(|| only.unwrap_or_else(Ranges::empty))
    }
}

pub(super) fn needs_of(
    offers: &Offers<'_>,
    library: &str,
    offer: &Offer,
    build: Build,
) -> Vec<Need> {
    let any = |name: &str| Need {
        library: name.to_owned(),
        range: Range::full(),
    };
    let (package, inner) = library.split_once(':').unwrap_or((library, library));
    let part = match offer.source {
        Source::Local(_) if package == library => Part::Whole,
        _ => Part::Library(inner),
    };
    match (offers.open(package, offer), build) {
        (Opened::Package(variants), Build::Variant(number)) => {
            let variant = variants.get(number);
            variant.map_or_else(Vec::new, |variant| variants.needs(variant, part))
        }
        (Opened::Embedded, _) => {
            let shipped = Shipped::with(offers.wishes.ghc, library);
            shipped.iter().flat_map(Shipped::uses).map(any).collect()
        }
        _ => Vec::new(),
    }
}

impl DependencyProvider for Search<'_> {
    type P = String;
    type V = Candidate;
    type VS = Ranges<Candidate>;
    type M = String;
    type Err = Stopped;
    /// The embedded libraries are settled first, so that the others are chosen to fit them. Then come those that have
    /// been in most conflicts, and then those nearest to the project.
    type Priority = (bool, u32, Reverse<usize>);

    fn prioritize(
        &self,
        library: &String,
        _: &Ranges<Candidate>,
        conflicts: &PackageResolutionStatistics,
    ) -> Self::Priority {
        let mut ranks = self.ranks.borrow_mut();
        let count = ranks.len();
        let rank = || (count, self.offers.embedded(library).is_some());
        let (order, is_embedded) = *ranks.entry(library.clone()).or_insert_with(rank);
        (is_embedded, conflicts.conflict_count(), Reverse(order))
    }

    fn choose_version(
        &self,
        library: &String,
        range: &Ranges<Candidate>,
    ) -> Result<Option<Candidate>, Stopped> {
        if library == PROJECT {
            return Ok(range.as_singleton().cloned());
        }
        let name = package_of(library);
        let candidate = |offer: &Offer| self.candidate_of(name, offer, range);
        let embedded = self.offers.embedded(name).as_ref().and_then(candidate);
        Ok(embedded.or_else(|| self.offers.of(name).iter().find_map(candidate)))
    }

    fn get_dependencies(
        &self,
        library: &String,
        candidate: &Candidate,
    ) -> Result<Dependencies<String, Ranges<Candidate>, String>, Stopped> {
        let mut all: Vec<(String, Ranges<Candidate>)> = Vec::new();
        if library == PROJECT {
            let locals = self.offers.wishes.locals.iter();
            all.extend(locals.map(|it| (it.description.name.clone(), Ranges::full())));
        }
        if let Some((package, _)) = library.split_once(':') {
            all.push((package.to_owned(), Ranges::singleton(candidate.clone())));
        }
        for need in self.needs(library, candidate).iter() {
            let admitted = self.admitted(library, candidate, need);
            all.extend(admitted.map(|range| (need.library.clone(), range)));
        }
        Ok(Dependencies::Available(all.into_iter().collect()))
    }

    fn should_cancel(&self) -> Result<(), Stopped> {
        self.steps.set(self.steps.get() + 1);
        let is_spent = self.steps.get() > limits::PLAN_STEPS
            || self.offers.opened_count() > limits::PLAN_VERSIONS;
        // With no bounds, nothing is ever tried twice.
        let must_stop = is_spent && !self.relaxed.is_total();
        match must_stop || self.offers.shelf.progress.is_interrupted() {
            true => Err(Stopped),
            false => Ok(()),
        }
    }
}
