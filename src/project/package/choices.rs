//! What a project says of its dependencies: which versions may be taken, and where they come from.

use super::range::{Range, Version, name_and_version};
use std::path::PathBuf;

/// `check` has no use for these. They are read for `offside index`.
#[derive(Clone, Debug, Default)]
pub(in crate::project) struct Choices {
    pub(in crate::project) constraints: Vec<(String, Range)>,
    pub(in crate::project) preferences: Vec<(String, Range)>,
    pub(in crate::project) allow_newer: Vec<Allowance>,
    pub(in crate::project) allow_older: Vec<Allowance>,
    /// As it is written.
    pub(in crate::project) index_state: Option<String>,
    /// Of two for one package, the later counts.
    pub(in crate::project) locations: Vec<Location>,
    /// The addresses of the files that a `cabal.project` imports from the web.
    pub(in crate::project) imports: Vec<String>,
    /// The addresses of the repositories that it adds.
    pub(in crate::project) repositories: Vec<String>,
    /// Where it has cabal keep its downloads.
    pub(in crate::project) downloads: Option<PathBuf>,
    /// The snapshot that a `stack.yaml`, or another snapshot, builds on.
    pub(in crate::project) snapshot: Option<Snapshot>,
    /// The packages that a snapshot takes out of that one.
    pub(in crate::project) dropped: Vec<String>,
    /// The compiler's version, even if it is older than offside knows.
    pub(in crate::project) compiler: Option<crate::source::GhcVersion>,
}

/// One entry of `allow-newer` or `allow-older`, such as `all`, `base` or `lens-5.2:^text`.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::project) struct Allowance {
    /// Whose bounds give way, if not everyone's.
    user: Option<(String, Option<Version>)>,
    dependency: Option<String>,
    /// Whether only the bounds written with `^>=` do.
    pub(in crate::project) is_for_carets: bool,
}

impl Allowance {
    pub(super) fn parse(entry: &str) -> Option<Allowance> {
        let (user, dependency) = entry.split_once(':').unwrap_or(("*", entry));
        let named = |name: &str| {
            let is_all = matches!(name.to_lowercase().as_str(), "*" | "all" | "true");
            (!is_all).then(|| name.to_owned())
        };
        let user = named(user).map(|user| match name_and_version(&user) {
            Some((name, version)) => (name.to_owned(), Some(version)),
            None => (user, None),
        });
        let is_none = matches!(entry.to_lowercase().as_str(), "none" | "false");
        (!is_none).then(|| Allowance {
            user,
            dependency: named(dependency.trim_start_matches('^')),
            is_for_carets: dependency.starts_with('^'),
        })
    }

    pub(in crate::project) fn covers(&self, user: &str, at: &Version, dependency: &str) -> bool {
        let is_user = |(name, version): &(String, Option<Version>)| {
            name == user && version.as_ref().is_none_or(|version| version == at)
        };
        self.user.as_ref().is_none_or(is_user)
            && self.dependency.as_ref().is_none_or(|it| it == dependency)
    }
}

/// Where the source of some dependency is.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::project) enum Location {
    Release(Release),
    Git(Checkout),
    Archive {
        place: Place,
        sha256: Option<String>,
        subdirs: Vec<String>,
    },
    /// A repository of another kind than git, by its address.
    Unsupported(String),
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::project) struct Checkout {
    pub(in crate::project) address: String,
    /// A commit, a tag or a branch.
    pub(in crate::project) reference: Option<String>,
    /// Whether it asks for a commit or a tag, and not for whatever a branch has now.
    pub(in crate::project) is_pinned: bool,
    /// The folders of its packages. With none, there is one at the top.
    pub(in crate::project) subdirs: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::project) enum Place {
    File(PathBuf),
    Web(String),
}

/// One version of a package on Hackage, with what is recorded of it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::project) struct Release {
    pub(in crate::project) name: String,
    pub(in crate::project) version: Version,
    pub(in crate::project) revision: Revision,
    /// The SHA-256 of its archive.
    pub(in crate::project) sha256: Option<String>,
    pub(in crate::project) tree: Option<Tree>,
}

/// What Stack records of the files of a release.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::project) struct Tree {
    /// The SHA-256 of its listing of them.
    pub(in crate::project) sha256: String,
    /// The SHA-256 and the size of the revised `.cabal` file, which that listing has in place of the archive's.
    pub(in crate::project) cabal_file: (String, u64),
}

/// Which of the `.cabal` files that Hackage keeps for one version.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::project) enum Revision {
    Latest,
    /// The latest at this time, in seconds since 1970.
    AsOf(u64),
    Number(usize),
    Sha256(String),
}

impl Release {
    pub(in crate::project) fn new(name: &str, version: Version, revision: Revision) -> Release {
        Release {
            name: name.to_owned(),
            version,
            revision,
            sha256: None,
            tree: None,
        }
    }
}

impl std::fmt::Display for Release {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}-{}", self.name, self.version)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::project) struct Snapshot {
    /// Such as `lts-22.44`, an address or a path.
    pub(in crate::project) name: String,
    pub(in crate::project) sha256: Option<String>,
}
