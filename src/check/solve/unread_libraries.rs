//! Whether an instance that was not found may lie in a part of a library that was not read.
//!
//! A library that is indexed from its source may have `deriveJSON ''Meta` in it, or import a
//! module that nothing supplies. It cannot have an instance for a type or class of its user.

use super::Solver;
use crate::check::report::Gap;
use crate::check::types::{Con, Node, Ty};
use crate::interface::{EntityId, Interface, Unseen};

impl Solver<'_> {
    /// The library, if any, which could well declare an instance or equation for `subject`.
    pub(super) fn unread_library_for(&self, subject: Ty) -> Option<Gap> {
        let types = self.types;
        let world = types.world;
        let (owner, arguments) = types
            .as_applied(subject)
            .or_else(|| types.as_family(subject))?;
        let visible = types.visible_arguments(owner, &arguments);
        if self.is_beyond_libraries(owner, &visible) {
            return None;
        }
        let mentioned: Vec<EntityId> = types
            .cons(subject)
            .into_iter()
            .filter_map(|con| types.con_id(con))
            .collect();
        let may_declare = |module: &&dyn Interface| {
            let mut unread = module.unread().into_iter().flatten();
            unread.any(|code| self.may_declare(*module, code, owner, &mentioned))
        };
        let module = world
            .orphans
            .iter()
            .filter_map(|&id| world.module(id))
            .find(may_declare)?;
        Some(Gap::Library(module.package().to_owned()))
    }

    /// Whether no library would declare an instance of a class, or of a family, for these types.
    fn is_beyond_libraries(&self, owner: Con, arguments: &[Ty]) -> bool {
        let types = self.types;
        let is_users = |con: Con| {
            types
                .con_id(con)
                .is_some_and(|id| types.world.is_source(id.module))
        };
        let is_bare = |&argument: &Ty| matches!(types.view(types.head(argument)), Node::Var(_));
        let is_for_users_type =
            matches!(arguments, &[only] if types.head_con(only).is_some_and(is_users));
        is_users(owner)
            || is_for_users_type
            || self.is_implicit_parameter(owner)
            || types.known_as(owner).is_some() && arguments.iter().all(is_bare)
            || self.is_beyond_imports(owner, arguments)
    }

    /// Whether some unread `code` of `module` may give `owner` an instance that mentions these.
    fn may_declare(
        &self,
        module: &dyn Interface,
        code: &Unseen,
        owner: Con,
        mentioned: &[EntityId],
    ) -> bool {
        let types = self.types;
        let package = |id: &EntityId| types.world.module(id.module).map(Interface::package);
        let is_of_its_package = |id: &EntityId| package(id) == Some(module.package());
        // `Num (a -> b)` is a mistake, whichever libraries are imported.
        let is_all_standard = || {
            let is_standard = |id: &EntityId| {
                let home = types.world.module(id.module);
                home.is_none_or(|home| home.unread().is_none())
            };
            types.known_as(owner).is_some() && mentioned.iter().all(is_standard)
        };
        match code {
            Unseen::Instance { of, named } => {
                let may_fit = named.is_empty() || named.iter().any(|id| mentioned.contains(id));
                may_fit && types.con_name(owner) == &**of
            }
            Unseen::Splice { named, .. } => {
                // `deriveJSON` declares instances of the classes of its own package.
                let owners_package = types.con_id(owner).and_then(|id| package(&id));
                let is_its_class = types.known_as(owner).is_none()
                    && named.iter().any(|id| package(id) == owners_package);
                let is_at_hand = |id: &EntityId| is_of_its_package(id) || named.contains(id);
                is_its_class || mentioned.iter().any(is_at_hand)
            }
            Unseen::Module(_) | Unseen::Broken(_) | Unseen::TooMany => !is_all_standard(),
        }
    }
}
