//! The embedded libraries are one set of files, which is read differently for each release of GHC.

use crate::source::GhcVersion;
use std::ops::{BitAnd, BitOr, Not};

/// GHC 9.0, 9.2 and so on to 9.14.
const RELEASES: u16 = 8;

/// One release, or all of them at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Reading(u16);

impl Reading {
    /// Accepts what any release accepts. An index, which is of one release, reads the same in every way.
    pub(super) const ANY: Reading = Reading(RELEASES);
    pub(super) const COUNT: usize = RELEASES as usize + 1;

    /// A version in development counts as the release that it leads to.
    pub(super) fn of(version: Option<GhcVersion>) -> Reading {
        match version {
            Some(GhcVersion([9, minor, _])) if minor.div_ceil(2) < RELEASES => {
                Reading(minor.div_ceil(2))
            }
            _ => Reading::ANY,
        }
    }

    /// Each release in order, and then [`Reading::ANY`].
    #[cfg(feature = "project")]
    pub(super) fn all() -> impl Iterator<Item = Reading> {
        (0..=RELEASES).map(Reading)
    }

    pub(super) fn position(self) -> usize {
        self.0.into()
    }
}

/// A set of readings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Readings(pub(super) u16);

impl Readings {
    pub(super) const NONE: Readings = Readings(0);
    pub(super) const ALL: Readings = Readings((1 << Reading::COUNT) - 1);

    pub(super) fn has(self, reading: Reading) -> bool {
        self & reading.into() != Readings::NONE
    }
}

impl From<Reading> for Readings {
    fn from(reading: Reading) -> Readings {
        Readings(1 << reading.0)
    }
}

impl BitAnd for Readings {
    type Output = Readings;

    fn bitand(self, other: Readings) -> Readings {
        Readings(self.0 & other.0)
    }
}

impl BitOr for Readings {
    type Output = Readings;

    fn bitor(self, other: Readings) -> Readings {
        Readings(self.0 | other.0)
    }
}

impl Not for Readings {
    type Output = Readings;

    fn not(self) -> Readings {
        Readings(!self.0) & Readings::ALL
    }
}

/// Something of a library, and the readings that have it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Versioned<T> {
    pub(super) item: T,
    pub(super) absent: Readings,
    /// The readings in which it may or may not be there.
    pub(super) optional: Readings,
}

impl<T> Versioned<T> {
    pub(super) fn always(item: T) -> Versioned<T> {
        Versioned {
            item,
            absent: Readings::NONE,
            optional: Readings::NONE,
        }
    }
}
