//! From the solver's answer to the packages that are wanted, in the order of their dependencies.

use super::offers::{Opened, Source};
use super::search::{Build, Candidate, Search};
use super::variants::{Need, Part, package_of};
use crate::project::package::{Flags, Range, Version, without_upper_bound};
use crate::project::sources::{BrokenBound, Missing};
use crate::source::deep;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Bound;

pub(in crate::project::sources) struct Chosen {
    pub(in crate::project::sources) name: String,
    pub(in crate::project::sources) version: Version,
    pub(in crate::project::sources) source: Source,
    pub(in crate::project::sources) flags: Flags,
    /// The packages that its libraries need, of those libraries that are used.
    dependencies: BTreeSet<String>,
}

#[derive(Default)]
pub(in crate::project::sources) struct Solution {
    /// Dependencies come first.
    pub(in crate::project::sources) packages: Vec<Chosen>,
    pub(in crate::project::sources) missing: Vec<Missing>,
    pub(in crate::project::sources) broken_bounds: Vec<BrokenBound>,
    /// Whether the search met its limit, and gave up every bound.
    pub(in crate::project::sources) is_guess: bool,
}

struct Collector<'a> {
    search: &'a Search<'a>,
    answer: FxHashMap<String, Candidate>,
    reached: BTreeMap<String, Chosen>,
    solution: Solution,
}

impl Solution {
    /// Whether it breaks a bound in one of the project's own package files.
    pub(in crate::project::sources) fn breaks_own_bounds(&self) -> bool {
        self.broken_bounds
            .iter()
            .any(|it| it.is_own && it.user.is_some())
    }

    pub(super) fn new<'a>(
        search: &'a Search<'a>,
        answer: FxHashMap<String, Candidate>,
    ) -> Solution {
        let mut collector = Collector {
            search,
            answer,
            reached: BTreeMap::new(),
            solution: Solution::default(),
        };
        let wanted = search.offers.wishes.locals.iter().filter(|it| it.is_wanted);
        let mut waiting: Vec<String> = wanted.map(|it| it.description.name.clone()).collect();
        let mut met: FxHashSet<String> = waiting.iter().cloned().collect();
        while let Some(library) = waiting.pop() {
            let more = collector.reach(&library).into_iter();
            waiting.extend(more.filter(|library| met.insert(library.clone())));
        }
        while let Some(name) = collector.reached.keys().next().cloned() {
            collector.place(&name);
        }
        let mut solution = collector.solution;
        solution.broken_bounds.sort();
        solution.broken_bounds.dedup();
        solution.is_guess = search.relaxed.is_total();
        solution
    }
}

impl Collector<'_> {
    /// Notes that a library is used, and gives those that it needs in turn.
    fn reach(&mut self, library: &str) -> Vec<String> {
        let offers = self.search.offers;
        let (name, inner) = library.split_once(':').unwrap_or((library, library));
        let found = self.answer.get(name).cloned();
        let Some((offer, candidate)) =
            found.and_then(|it| Some((self.search.offer(name, &it)?, it)))
        else {
            // An embedded library can lose a dependency that nothing else asks for.
            if offers.embedded(name).is_none() {
                self.lose(name, offers.absence(name));
            }
            return Vec::new();
        };
        self.check_bound(None, name, &offers.asked_for(name));
        let mut flags = Flags::new();

        let mut needs = self.search.needs(library, &candidate).to_vec();
        let mut of_libraries = needs.clone();
        match (offers.open(name, &offer), candidate.build) {
            (Opened::Failed(reason), _) => {
                self.lose(name, reason);
                return Vec::new();
            }
            (Opened::Package(variants), Build::Variant(number)) => {
                let Some(variant) = variants.get(number) else {
                    return Vec::new();
                };

                flags = variant.flags.clone();
                of_libraries = variants.needs(variant, Part::Library(inner));
                if !offers.wishes.local(name).is_some_and(|it| it.is_wanted) {
                    needs = of_libraries.clone();
                }
            }
            _ => {}
        }
        for need in &needs {
            self.check_bound(Some(name), need.package(), &need.range);
        }
        let chosen = self.reached.entry(name.to_owned()).or_insert(Chosen {
            name: name.to_owned(),
            version: offer.version,
            source: offer.source,
            flags,

            dependencies: BTreeSet::new(),
        });

        let packages = of_libraries.iter().map(Need::package);
        chosen.dependencies.extend(packages.map(str::to_owned));
        needs.into_iter().map(|need| need.library).collect()
    }

    fn lose(&mut self, name: &str, reason: String) {
        if self.solution.missing.iter().all(|it| it.name != name) {
            let name = name.to_owned();
            self.solution.missing.push(Missing { name, reason });
        }
    }

    fn check_bound(&mut self, user: Option<&str>, dependency: &str, range: &Range) {
        let Some(chosen) = self.answer.get(package_of(dependency)) else {
            return;
        };
        let is_own = |name| self.search.offers.wishes.local(name).is_some();
        if !range.contains(&chosen.version) {
            self.solution.broken_bounds.push(BrokenBound {
                is_own: user.is_none_or(is_own),
                is_too_old: !without_upper_bound(range).contains(&chosen.version),
                user: user.map(str::to_owned),
                dependency: dependency.to_owned(),
                bounds: written(range),
                chosen: chosen.version.to_string(),
            });
        }
    }

    /// Moves a package to the solution, after those that it needs. A cycle is cut where it closes.
    fn place(&mut self, name: &str) {
        let Some(chosen) = self.reached.remove(name) else {
            return;
        };
        for dependency in &chosen.dependencies {
            deep(|| self.place(dependency));
        }
        let is_embedded = |it: &Chosen| matches!(it.source, Source::Embedded);
        let is_replaced = |name: &&String| {
            let mut placed = self.solution.packages.iter();
            placed.any(|it| it.name == **name && !is_embedded(it))
                || self.solution.missing.iter().any(|it| it.name == **name)
        };
        let replaced = is_embedded(&chosen).then(|| chosen.dependencies.iter().find(is_replaced));
        match replaced.flatten() {
            Some(other) => {
                let reason = format!(
                    "the embedded one does not fit this plan's `{other}`, and no source of it does"
                );
                self.lose(name, reason);
            }
            None => self.solution.packages.push(chosen),
        }
    }
}

/// A range as Cabal would write it.
fn written(range: &Range) -> String {
    let end = |bound: &Bound<Version>, operator: &str| match bound {
        Bound::Included(version) => Some(format!("{operator}={version}")),
        Bound::Excluded(version) => Some(format!("{operator}{version}")),
        Bound::Unbounded => None,
    };
    let stretches = range.iter().map(|(low, high)| match (low, high) {
        (Bound::Included(low), Bound::Included(high)) if low == high => format!("=={low}"),
        _ => Vec::from_iter(end(low, ">").into_iter().chain(end(high, "<"))).join(" && "),
    });
    match range.is_empty() {
        true => "<0".to_owned(),
        false => stretches.collect::<Vec<String>>().join(" || "),
    }
}
