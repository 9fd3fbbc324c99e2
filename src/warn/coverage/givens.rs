//! Whether a declaration may be checked under an equality that no pattern of its own brings.
//!
//! ```haskell
//! f :: a ~ Int => T a -> ()
//! f I = ()   -- complete, since `B :: T Bool` is ruled out
//! ```
//!
//! The matches are not checked under such givens, so no constructor is called missing there.

use super::Checker;
use crate::check::Role;
use crate::check::model::{Reference, Target};
use crate::interface::{Definition, Entity, EntityId, Space, Stored, built_in};
use crate::syntax::ast::{Node, TypeKind};
use rustc_hash::FxHashSet;

impl Checker<'_, '_, '_> {
    pub(super) fn may_have_equality(&self) -> bool {
        *self.may_have_equality.get_or_init(|| {
            let references = self.semantics.references_in(self.position);
            let mut constraints = Vec::new();
            for reference in references {
                self.add_givens(reference, &mut constraints);
            }
            self.writes_equality() || self.may_imply_equality(constraints)
        })
    }

    /// Whether `~` stands in the declaration itself, as in an instance's context or a local signature.
    fn writes_equality(&self) -> bool {
        let module = self.module;
        let decl = module.nth(module.declarations(), self.position);
        module.subtree(decl).any(|node| match node {
            Node::Type(id) if let TypeKind::Con { name, .. } = module[id].kind => {
                self.cx.base_name(name) == "~"
            }
            _ => false,
        })
    }

    /// Adds the heads of the constraints that a name may make given.
    fn add_givens(&self, reference: &Reference<'_>, found: &mut Vec<EntityId>) {
        let Target::Entity(space, entry) = reference.target else {
            return;
        };
        let Some(entity) = self.semantics.entity(entry.id) else {
            return;
        };
        if space == Space::Type {
            return found.push(entity.id);
        }
        // A function's own context is given in its body, and that of a constructor in a match on it.
        // A call only gives the contexts of its arguments, as in `with :: (a ~ b => r) -> r`.
        let is_call = reference.role == Role::Use && entity.arguments().is_none();
        let ty = if is_call {
            without_context(&entity.ty)
        } else {
            &entity.ty
        };
        for part in ty.parts() {
            if let Stored::Qualified(parts) = part {
                found.extend(parts.0.parts().filter_map(Stored::head));
            }
        }
    }

    /// Follows synonyms and superclasses.
    fn may_imply_equality(&self, mut pending: Vec<EntityId>) -> bool {
        let mut seen = FxHashSet::default();
        while let Some(id) = pending.pop() {
            if id == built_in::EQUAL || id == built_in::HETEROGENEOUS {
                return true;
            }
            let entity = self.semantics.entity(id).filter(|_| seen.insert(id));
            let implied = entity.map_or(&[][..], implied_by);
            pending.extend(
                implied
                    .iter()
                    .flat_map(Stored::parts)
                    .filter_map(Stored::head),
            );
        }
        false
    }
}

fn implied_by(entity: &Entity) -> &[Stored] {
    match &entity.definition {
        Definition::Class(class) => &class.superclasses,
        Definition::Synonym { body, .. } => std::slice::from_ref(body),
        _ => &[],
    }
}

fn without_context(mut ty: &Stored) -> &Stored {
    loop {
        ty = match ty {
            Stored::Forall(parts) => &parts.1,
            Stored::Qualified(parts) => &parts.1,
            _ => return ty,
        };
    }
}
