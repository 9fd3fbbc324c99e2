//! What a module offers to those that import it, whether it came from source, from an index or from the binary.
//!
//! Nothing here points at anything else: entities refer to one another by [`EntityId`], so cycles are fine, and a
//! library can be read an entity at a time.

pub(crate) mod built_in;
mod closure;
mod constant;
mod entity;
mod fingerprint;
mod id;
mod importable;
mod leftovers;
mod name_filter;
mod names;
mod notice;
pub(crate) mod recipe;
mod source;
mod stored;
mod variation;

pub(crate) use closure::Closure;
pub(crate) use constant::{Constant, NamePiece, Naming, NamingCase, PersistSettings, RouteTable};
pub(crate) use entity::*;
#[cfg(feature = "project")]
pub(crate) use fingerprint::Identity;
pub(crate) use id::{EntityId, ModuleId, Space, local_unit};
pub(crate) use importable::{Importable, Supply};
pub(crate) use leftovers::Leftovers;
pub(crate) use name_filter::NameBits;
pub(crate) use names::{Entry, Names, Parent, Sort};
pub(crate) use notice::Notice;
pub(crate) use source::{Built, Declarations, Extent, SourceInterface, Unseen};
pub(crate) use stored::{Binder, Literal, Stored, Visibility};
pub(crate) use variation::Variation;

/// One module. Each part is asked for only when it is needed.
pub(crate) trait Interface: Send + Sync {
    fn id(&self) -> ModuleId;

    /// The name under which it was compiled. A package may re-export it under another.
    fn name(&self) -> &str;

    /// The name of its package, or nothing if it is in none.
    fn package(&self) -> &str;

    fn exports(&self) -> &Names;

    /// Why the whole module is deprecated, if that is known.
    fn warning(&self) -> Option<&Notice> {
        None
    }

    /// What of it depends on the branches that CPP takes, if it was checked from its source.
    fn variation(&self) -> Option<&Variation> {
        None
    }

    /// Its top-level names, exported or not, if it is what a build made of one of the user's own modules. A variable
    /// that it does not export is optional, since the optimiser may have made it, and is missing if it was inlined.
    fn declared(&self) -> Option<&Names> {
        None
    }

    /// Something that the module declares, exported or not.
    fn entity(&self, id: EntityId) -> Option<&Entity>;

    /// The instances of a class that this module itself declares.
    fn instances(&self, class: EntityId) -> &[Instance];

    /// The equations of an open type family, or of a data family, that this module itself declares.
    fn equations(&self, family: EntityId) -> &[Equation];

    /// The modules with orphan instances or equations that an import of this one brings in, however indirectly, with
    /// itself if it has any. Any other instance is in the module of its class, or of a type in its head.
    fn orphans(&self) -> &[ModuleId];

    /// The constructors and pattern synonyms of each `COMPLETE` pragma in the module.
    fn complete_sets(&self) -> &[Vec<EntityId>];

    /// For a library that was indexed from its source, the code of this module that was not read
    /// and may declare instances. A module that has any counts among the `orphans`.
    /// It is `None` for any other module.
    fn unread(&self) -> Option<&[std::sync::Arc<Unseen>]> {
        None
    }

    /// Whether it is from a version of its library that lies below the project's own bounds.
    fn is_outdated(&self) -> bool {
        false
    }
}

/// A set of installed or embedded packages that fit together.
pub(crate) trait Libraries: Send + Sync {
    /// The module of any id that an interface of this set mentions.
    fn module(&self, id: ModuleId) -> Option<&dyn Interface>;

    /// A public module of `base` or `template-haskell`, whether or not the user's package depends on it. This is how
    /// the checker finds what the syntax refers to, such as `Num`.
    fn standard(&self, package: &str, module: &str) -> Option<&dyn Interface>;
}
