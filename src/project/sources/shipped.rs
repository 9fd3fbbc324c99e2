//! The libraries that come with each release of GHC, and their versions.

use crate::project::package::{Range, Version};
use crate::source::GhcVersion;

/// The columns of [`LIBRARIES`].
const RELEASES: [GhcVersion; 9] = [
    GhcVersion::new(9, 0, 2),
    GhcVersion::new(9, 2, 8),
    GhcVersion::new(9, 4, 8),
    GhcVersion::new(9, 6, 6),
    GhcVersion::new(9, 6, 7),
    GhcVersion::new(9, 8, 4),
    GhcVersion::new(9, 10, 3),
    GhcVersion::new(9, 12, 2),
    GhcVersion::new(9, 14, 1),
];

pub(super) const OLDEST: GhcVersion = RELEASES[0];

/// For a project that names no compiler. The embedded libraries were made from the first two, and so are exact there.
const PREFERRED_MINORS: [u16; 8] = [10, 6, 12, 8, 14, 4, 2, 0];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// It is embedded, and no other version works with that compiler.
    Fixed,
    /// It is embedded, and another version may take its place.
    Embedded,
    /// It is not embedded, but Hackage has it.
    Published,
    /// It is a part of the compiler that offside cannot read.
    Internal,
}

/// A name, the version in each release, and the embedded libraries whose types it uses.
type Row = (&'static str, Kind, &'static str, &'static str);

#[rustfmt::skip]
const LIBRARIES: [Row; 42] = {
    use Kind::{Embedded, Fixed, Internal, Published};
    const AS_GHC: &str = "9.0.2 9.2.8 9.4.8 9.6.6 9.6.7 9.8.4 9.10.3 9.12.2 9.14.1";
    const AFTER_GHC: &str = "- - - - - - 9.1003.0 9.1202.0 9.1401.0";
    [
    ("base", Fixed, "4.15.1.0 4.16.4.0 4.17.2.1 4.18.2.1 4.18.3.0 4.19.2.0 4.20.2.0 4.21.0.0 4.22.0.0", "ghc-bignum ghc-prim"),
    ("ghc-bignum", Fixed, "1.1 1.2 1.3 1.3 1.3 1.3 1.3 1.3 1.4", "ghc-prim"),
    ("ghc-boot-th", Fixed, AS_GHC, "base"),
    ("ghc-prim", Fixed, "0.7.0 0.8.0 0.9.1 0.10.0 0.10.0 0.11.0 0.12.0 0.13.0 0.13.1", ""),
    ("template-haskell", Fixed, "2.17.0.0 2.18.0.0 2.19.0.0 2.20.0.0 2.20.0.0 2.21.0.0 2.22.0.0 2.23.0.0 2.24.0.0", "base ghc-boot-th"),
    ("array", Embedded, "0.5.4.0 0.5.4.0 0.5.4.0 0.5.6.0 0.5.8.0 0.5.8.0 0.5.8.0 0.5.8.0 0.5.8.0", "base"),
    ("binary", Embedded, "0.8.8.0 0.8.9.0 0.8.9.1 0.8.9.1 0.8.9.1 0.8.9.1 0.8.9.3 0.8.9.3 0.8.9.3", "array bytestring containers"),
    ("bytestring", Embedded, "0.10.12.1 0.11.4.0 0.11.5.3 0.11.5.3 0.11.5.4 0.12.1.0 0.12.2.0 0.12.2.0 0.12.2.0", "deepseq template-haskell"),
    ("containers", Embedded, "0.6.4.1 0.6.5.1 0.6.7 0.6.7 0.6.7 0.6.8 0.7 0.7 0.8", "array deepseq template-haskell"),
    ("deepseq", Embedded, "1.4.5.0 1.4.6.1 1.4.8.0 1.4.8.1 1.4.8.1 1.5.1.0 1.5.0.0 1.5.1.0 1.5.1.0", "array"),
    ("directory", Embedded, "1.3.6.2 1.3.6.2 1.3.7.1 1.3.8.5 1.3.8.5 1.3.8.5 1.3.8.5 1.3.9.0 1.3.10.0", "filepath time unix"),
    ("exceptions", Embedded, "0.10.4 0.10.4 0.10.5 0.10.7 0.10.7 0.10.7 0.10.9 0.10.9 0.10.11", "mtl stm template-haskell transformers"),
    ("filepath", Embedded, "1.4.2.1 1.4.2.2 1.4.2.2 1.4.300.1 1.4.301.0 1.4.301.0 1.5.4.0 1.5.4.0 1.5.4.0", "bytestring deepseq exceptions"),
    ("mtl", Embedded, "2.2.2 2.2.2 2.2.2 2.3.1 2.3.1 2.3.1 2.3.1 2.3.1 2.3.1", "transformers"),
    ("parsec", Embedded, "3.1.14.0 3.1.15.0 3.1.16.1 3.1.16.1 3.1.16.1 3.1.17.0 3.1.18.0 3.1.18.0 3.1.18.0", "bytestring mtl text"),
    ("pretty", Embedded, "1.1.3.6 1.1.3.6 1.1.3.6 1.1.3.6 1.1.3.6 1.1.3.6 1.1.3.6 1.1.3.6 1.1.3.6", "deepseq"),
    ("process", Embedded, "1.6.13.2 1.6.16.0 1.6.18.0 1.6.19.0 1.6.19.0 1.6.25.0 1.6.26.1 1.6.25.0 1.6.26.1", "base"),
    ("stm", Embedded, "2.5.0.0 2.5.0.2 2.5.1.0 2.5.1.0 2.5.1.0 2.5.3.1 2.5.3.1 2.5.3.1 2.5.3.1", "array"),
    ("text", Embedded, "1.2.5.0 1.2.5.0 2.0.2 2.0.2 2.0.2 2.1.1 2.1.3 2.1.2 2.1.3", "binary bytestring deepseq"),
    ("time", Embedded, "1.9.3 1.11.1.1 1.12.2 1.12.2 1.12.2 1.12.2 1.12.2 1.14 1.15", "deepseq"),
    ("transformers", Embedded, "0.5.6.2 0.5.6.2 0.5.6.2 0.6.1.0 0.6.1.0 0.6.1.0 0.6.1.1 0.6.1.2 0.6.1.2", "base"),
    ("unix", Embedded, "2.7.2.2 2.7.2.2 2.7.3 2.8.4.0 2.8.6.0 2.8.6.0 2.8.7.0 2.8.6.0 2.8.8.0", "bytestring filepath time"),
    ("Cabal", Published, "3.4.1.0 3.6.3.0 3.8.1.0 3.10.3.0 3.10.3.0 3.10.3.0 3.12.1.0 3.14.1.0 3.16.0.0", ""),
    ("Cabal-syntax", Published, "- - 3.8.1.0 3.10.3.0 3.10.3.0 3.10.3.0 3.12.1.0 3.14.1.0 3.16.0.0", ""),
    ("Win32", Published, "2.12.0.1 2.12.0.1 2.12.0.1 2.13.3.0 2.13.3.0 2.13.4.0 2.14.1.0 2.14.1.0 2.14.1.0", ""),
    ("file-io", Published, "- - - - - - - 0.1.5 0.1.5", ""),
    ("ghc-compact", Published, "0.1.0.0 0.1.0.0 0.1.0.0 0.1.0.0 0.1.0.0 0.1.0.0 0.1.0.0 0.1.0.0 0.1.0.0", ""),
    ("haskeline", Published, "0.8.2 0.8.2 0.8.2 0.8.2.1 0.8.2.1 0.8.2.1 0.8.2.1 0.8.2.1 0.8.3.0", ""),
    ("hpc", Published, "0.6.1.0 0.6.1.0 0.6.1.0 0.6.2.0 0.6.2.0 0.7.0.0 0.7.0.2 0.7.0.2 0.7.0.2", ""),
    ("integer-gmp", Published, "1.1 1.1 1.1 1.1 1.1 1.1 1.1 1.1 1.1", ""),
    ("os-string", Published, "- - - - - - 2.0.7 2.0.7 2.0.8", ""),
    ("semaphore-compat", Published, "- - - - - 1.0.0 1.0.0 1.0.0 1.0.0", ""),
    ("terminfo", Published, "0.4.1.5 0.4.1.5 0.4.1.5 0.4.1.6 0.4.1.6 0.4.1.6 0.4.1.7 0.4.1.7 0.4.1.7", ""),
    ("xhtml", Published, "3000.2.2.1 3000.2.2.1 3000.2.2.1 3000.2.2.1 3000.2.2.1 3000.2.2.1 3000.2.2.1 3000.2.2.1 3000.2.2.1", ""),
    ("ghc", Internal, AS_GHC, ""),
    ("ghc-boot", Internal, AS_GHC, ""),
    ("ghc-experimental", Internal, AFTER_GHC, ""),
    ("ghc-heap", Internal, AS_GHC, ""),
    ("ghc-internal", Internal, AFTER_GHC, ""),
    ("ghci", Internal, AS_GHC, ""),
    ("rts", Internal, "1.0.2 1.0.2 1.0.2 1.0.2 1.0.2 1.0.2 1.0.2 1.0.2 1.0.3", ""),
    ("system-cxx-std-lib", Internal, "- - 1.0 1.0 1.0 1.0 1.0 1.0 1.0", ""),
    ]
};

/// A library as one release has it.
pub(super) struct Shipped {
    pub(super) kind: Kind,
    pub(super) version: Version,
    uses: &'static str,
}

impl Shipped {
    /// A release that is not listed goes by the nearest of its series, or else by the series before.
    pub(super) fn with(ghc: GhcVersion, name: &str) -> Option<Shipped> {
        let &(_, kind, versions, uses) = LIBRARIES.iter().find(|row| row.0 == name)?;
        let is_later = |release: &GhcVersion| release.0[..2] == ghc.0[..2] && *release >= ghc;
        let column = RELEASES.iter().position(is_later);
        let column = column.or_else(|| RELEASES.iter().rposition(|release| *release < ghc));
        let version = Version::parse(versions.split(' ').nth(column.unwrap_or(0))?)?;
        Some(Shipped {
            kind,
            version,
            uses,
        })
    }

    pub(super) fn is_embedded(&self) -> bool {
        matches!(self.kind, Kind::Fixed | Kind::Embedded)
    }

    pub(super) fn uses(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.uses.split_whitespace()
    }
}

/// The releases to try for a project that names none, the best first.
pub(super) fn preferred_releases() -> impl Iterator<Item = GhcVersion> {
    let release = |minor| RELEASES.into_iter().find(|release| release.0[1] == minor);
    PREFERRED_MINORS.into_iter().filter_map(release)
}

/// The release whose `base` a constraint asks for, if that is one exact version.
pub(super) fn release_of_base(range: &Range) -> Option<GhcVersion> {
    let wanted = range.as_singleton()?;
    let base = |release| Shipped::with(release, "base").map(|it| it.version);
    let is_exact = |release: &GhcVersion| base(*release).as_ref() == Some(wanted);
    let is_near =
        |release: &GhcVersion| base(*release).is_some_and(|it| it.major() == wanted.major());
    let mut releases = RELEASES.into_iter();
    releases.clone().find(is_exact).or(releases.find(is_near))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::libraries::{View, embedded};

    #[test]
    fn each_row_has_every_release_and_says_truly_whether_it_is_embedded() {
        let view = View::everything(embedded(None));
        for (name, _, versions, _) in LIBRARIES {
            assert_eq!(versions.split(' ').count(), RELEASES.len(), "{name}");
            let shipped = Shipped::with(GhcVersion::default(), name).unwrap();
            assert_eq!(shipped.is_embedded(), view.has_package(name), "{name}");
            assert!(shipped.uses().all(|it| view.has_package(it)), "{name}");
        }
    }

    #[test]
    fn a_release_that_is_not_listed_goes_by_its_neighbour() {
        for (ghc, base) in [
            ("9.6.2", "4.18.2.1"),
            ("9.6.7", "4.18.3.0"),
            ("9.8.9", "4.19.2.0"),
            ("8.10.7", "4.15.1.0"),
            ("10.0.1", "4.22.0.0"),
        ] {
            let shipped = Shipped::with(ghc.parse().unwrap(), "base").unwrap();
            assert_eq!(shipped.version.to_string(), base);
        }
    }
}
