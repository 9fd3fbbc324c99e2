//! An installed copy of one of the project's own libraries, which others were built against.
//!
//! The tests of `time` use `tasty`, and the installed `tasty` was built against the installed `time`.
//! A build would compile `tasty` again, against the project's. To the same end, the copy is indexed
//! under the ids that the project's source gives, so `tasty` speaks of the project's `UTCTime`.
//! That is sound while each name is declared where it was. Nothing can import the copy itself.

use super::cache::{Cache, Kind};
use super::choose::Member;
use super::manifest::Kept;
use crate::interface::{Interface, Space};
use crate::known::is_base;
use crate::libraries::format::unit::{Backing, Contents, UnitFile};
use crate::libraries::installed::database::Unit;
use crate::libraries::reading::Reading;
use crate::syntax::fixity::imported::Outline;
use std::sync::Arc;

/// Whether what was built against a unit can be expected to build against a package of the project.
pub(super) fn is_compatible(unit: &Unit, member: &Member) -> bool {
    let major = |version: &[u32]| [0, 1].map(|part| version.get(part).copied().unwrap_or(0));
    // The language itself refers to these.
    let is_wired = is_base(&unit.package) || unit.package == "template-haskell";
    !is_wired && major(&unit.version) == major(&member.version)
}

/// Whether the project's `sources` declare some name of the copy in another module than it does.
pub(super) fn has_moved_names(
    cache: &Cache,
    (kept, contents): &(Kept, Contents),
    sources: &[Arc<Outline>],
) -> bool {
    let backing = Backing::File(cache.path(Kind::Unit, &kept.key));
    let file = UnitFile::new(backing, "", kept.directory, Reading::ANY);
    let modules = contents
        .modules
        .iter()
        .filter_map(|&(_, id)| file.module(id));
    let installed: Vec<&dyn Interface> = modules.map(|it| it as &dyn Interface).collect();
    let was_in = |module: &str, space: Space, name: &str| {
        let mut same = installed.iter().filter(|it| it.name() == module);
        same.any(|it| {
            it.exports()
                .get(space, name)
                .any(|entry| entry.id.module == it.id())
        })
    };
    let has_moved = |home: &str, space: Space, name: &str| {
        let declares = |source: &&Arc<Outline>| source.declares(name, space == Space::Type);
        let mut at_home = sources.iter().filter(|source| *source.name == *home);
        !at_home.any(|it| declares(&it))
            && sources
                .iter()
                .filter(declares)
                .any(|it| !was_in(&it.name, space, name))
    };
    installed.iter().any(|module| {
        let mut own = module
            .exports()
            .iter()
            .filter(|(_, it)| it.id.module == module.id());
        own.any(|(space, entry)| has_moved(module.name(), space, &entry.name))
    })
}
