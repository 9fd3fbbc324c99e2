//! What an imported name in a splice is: by its full name, or by what its module says of it.

use crate::check::scope::ResolvedImport;
use crate::check::world::World;
use crate::interface::{Constant, EntityId, Entry, Space};
use crate::known::{Splicer, Templater};
use crate::syntax::ast::{Module, Name};

#[derive(Clone, Copy)]
pub(in crate::check) struct Callee<'a> {
    pub(in crate::check) id: EntityId,
    pub(in crate::check) package: &'a str,
    /// The module that defines it.
    pub(in crate::check) module: &'a str,
    pub(in crate::check) name: &'a str,
    pub(in crate::check) constant: Option<&'a Constant>,
}

/// Finds what an import brings in under a name.
pub(in crate::check) type FindCallee<'s, 'a> = &'s dyn Fn(Space, Name) -> Option<Callee<'a>>;

impl<'a> Callee<'a> {
    /// `None` for an entity of the module being checked, which no splice of its own can run.
    pub(in crate::check) fn of(world: &World<'a>, entry: &'a Entry) -> Option<Callee<'a>> {
        let home = world.module(entry.id.module)?;
        let source = world.sources.get(entry.id.module);
        Some(Callee {
            id: entry.id,
            package: home.package(),
            module: home.name(),
            name: &entry.name,
            constant: source.and_then(|it| it.declarations.constants.get(&entry.id)),
        })
    }

    /// `sources` are the imports that may supply the name.
    pub(in crate::check) fn imported<'s>(
        module: &'a Module,
        sources: impl IntoIterator<Item = &'s ResolvedImport<'a>>,
        world: &World<'a>,
        space: Space,
        name: Name,
    ) -> Option<Callee<'a>>
    where
        'a: 's,
    {
        let (qualifier, base) = module.split_name(name);
        let sources = sources.into_iter().filter(|it| it.answers_to(qualifier));
        let mut entries = sources.flat_map(|source| source.visible(space, base));
        Callee::of(world, entries.find(|entry| !entry.is_unknown())?)
    }

    pub(in crate::check) fn splicer(self) -> Option<Splicer> {
        Splicer::named(self.package, self.name)
    }

    pub(in crate::check) fn templater(self) -> Option<Templater> {
        match self.constant {
            Some(Constant::WidgetFile) => Some(Templater::WIDGET_FILE),
            _ => Templater::named(self.package, self.module, self.name),
        }
    }
}
