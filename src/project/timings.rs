//! How long the checks of one run took, and the longest chain of them that no number of threads could shorten.

use crate::syntax::fixity::imported::ModuleId;
use rustc_hash::FxHashMap;
use std::time::Duration;

/// Each time is on a machine with a thread for every module, from the start of the run.
#[derive(Default)]
pub(super) struct Timings {
    parsed: FxHashMap<ModuleId, Duration>,
    offered: FxHashMap<ModuleId, Duration>,
    /// The latest end of a check, and its module.
    pub(super) last: Option<(Duration, ModuleId)>,
    pub(super) total: Duration,
}

impl Timings {
    pub(super) fn parsed(&mut self, id: ModuleId, took: Duration) {
        self.parsed.insert(id, took);
        self.total += took;
    }

    /// When the check of a module could begin.
    pub(super) fn start(&self, id: ModuleId, imports: impl Iterator<Item = ModuleId>) -> Duration {
        let offers = imports.filter_map(|import| self.offered.get(&import));
        offers
            .chain(self.parsed.get(&id))
            .copied()
            .max()
            .unwrap_or_default()
    }

    /// Only the first call for a module counts.
    pub(super) fn offered(&mut self, id: ModuleId, time: Duration) {
        self.offered.entry(id).or_insert(time);
    }

    pub(super) fn checked(&mut self, id: ModuleId, start: Duration, took: Duration) {
        self.offered(id, start + took);
        self.total += took;
        self.last = self.last.max(Some((start + took, id)));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_importer_waits_for_an_interface_and_not_for_the_bodies() {
        let ms = Duration::from_millis;
        let mut timings = Timings::default();
        timings.parsed(0, ms(1));
        timings.offered(0, ms(3));
        timings.checked(0, ms(1), ms(10));
        timings.parsed(1, ms(2));
        let start = timings.start(1, [0].into_iter());
        timings.checked(1, start, ms(20));
        assert_eq!((timings.total, timings.last), (ms(33), Some((ms(23), 1))));
    }
}
