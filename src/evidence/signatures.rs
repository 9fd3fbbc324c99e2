//! Whether the type that was inferred for a binding is its type in every build, and can be written
//! there in the same words.

use super::releases::always_has;
use super::{Doubt, Evidence, Verdict};
use crate::check::model::{Spelling, Target, Written};
use crate::interface::{Definition, Entity, EntityId, Entry, FamilyForm, Space, Stored};
use crate::interface::{Variation, built_in};
use crate::syntax::extensions::Extension;
use crate::syntax::text::{TokenKind, Word};
use rustc_hash::FxHashSet;

/// How many entities are followed from one binding. A program that people write needs a few dozen.
const MOST_FOLLOWED: usize = 2_000;

/// What the walk from a binding has come across.
#[derive(Default)]
struct Walk {
    pending: Vec<EntityId>,
    seen: FxHashSet<EntityId>,

    /// A class, family or type that is in the head of an instance which varies.
    has_varying_instance: bool,
    /// Such a one that is a family or has a functional dependency.
    has_varying_function: bool,
}

impl Walk {
    fn add(&mut self, id: EntityId) {
        if self.seen.insert(id) {
            self.pending.push(id);
        }
    }

    fn add_type(&mut self, ty: &Stored) -> Verdict {
        for part in ty.parts() {
            match part {
                Stored::Con(id) => self.add(*id),
                Stored::Unknown => return Err(Doubt::UnknownType),
                _ => {}
            }
        }
        Ok(())
    }

    fn add_definition(&mut self, entity: &Entity) -> Verdict {
        match &entity.definition {
            Definition::Synonym { body, .. } => self.add_type(body)?,
            Definition::Class(class) => {
                class
                    .superclasses
                    .iter()
                    .try_for_each(|it| self.add_type(it))?;
            }
            Definition::Family(family) => {
                if let FamilyForm::Closed(equations) = &family.form {
                    equations
                        .iter()
                        .try_for_each(|it| self.add_type(&it.result))?;
                }
            }
            Definition::Data(_) => {}
            _ => self.add_type(&entity.ty)?,
        }
        Ok(())
    }
}

/// Whether it is a family or has a functional dependency, so that an instance decides a type.
fn decides_types(entity: &Entity) -> bool {
    let class = entity.as_class();
    entity.as_family().is_some() || class.is_some_and(|it| !it.dependencies.is_empty())
}

impl<'a> Evidence<'_, 'a> {
    /// Whether `written` can be the signature of one of the module's own variables.
    pub(crate) fn can_add_signature(&self, binding: &Entity, written: &Written<'a>) -> Verdict {
        Doubt::Header.when(self.source.unread().lacks_header())?;
        self.has_one_type(binding)?;
        written.names.iter().try_for_each(|name| match *name {
            Spelling::BuiltIn(entity) => self.is_plain_syntax(entity),
            Spelling::InScope {
                space,
                entry,
                qualifier,
            } => self.is_always_named(space, entry, qualifier),
            Spelling::Imported { module, entry, .. } => self.can_import(module, entry),
        })
    }

    fn variation_around(&self, id: EntityId) -> Option<&'a Variation> {
        let is_users = self.semantics.is_users(id);
        is_users.then(|| self.semantics.interface_of(id.module)?.variation())?
    }

    pub(super) fn is_marked_as_varying(&self, id: EntityId) -> bool {
        let variation = self.variation_around(id);
        variation.is_some_and(|it| it.entities.contains(&id))
    }

    /// Follows all that had a say in a type. In `big = size ^ 70` that is `size`, and all in its type.
    fn has_one_type(&self, binding: &Entity) -> Verdict {
        let own = &self.semantics.interface().variation;
        if !own.is_near_cpp && own.entities.is_empty() && own.inferred_from.is_empty() {
            return Ok(());
        }
        let mut walk = Walk::default();
        walk.add(binding.id);
        while let Some(id) = walk.pending.pop() {
            Doubt::UnknownType.when(walk.seen.len() > MOST_FOLLOWED)?;
            if let Some(variation) = self.variation_around(id) {
                self.doubt_about(id, variation)
                    .when(variation.entities.contains(&id))?;

                for &used in variation.inferred_from.get(&id).into_iter().flatten() {
                    walk.add(used);
                }
            }
            if let Some(entity) = self.semantics.entity(id) {
                walk.add_definition(entity)?;
                if own.has_unread_instances || own.instance_heads.contains(&entity.name) {
                    walk.has_varying_instance = true;
                    walk.has_varying_function |= decides_types(entity);
                }
            }
        }
        // `f x = show (T x)` has the context that the instance `Show (T a)` asks for.
        let is_polymorphic = binding.ty.parts().any(|it| matches!(it, Stored::Var(_)));
        let doubt = if self.source.unread().is_empty() {
            Doubt::ImportedBranch
        } else {
            Doubt::Branch
        };
        doubt.when(walk.has_varying_function || is_polymorphic && walk.has_varying_instance)
    }

    fn doubt_about(&self, id: EntityId, variation: &Variation) -> Doubt {
        if self.semantics.owns(id) && self.all_uses_seen().is_err() {
            Doubt::Splice
        } else if !variation.is_near_cpp {
            Doubt::UnknownType
        } else if self.semantics.owns(id) && !self.source.unread().is_empty() {
            Doubt::Branch
        } else {
            Doubt::ImportedBranch
        }
    }

    fn is_plain_syntax(&self, entity: &Entity) -> Verdict {
        // With a signature, a recursive call sees a new binding of `?x`. With none, it does not.
        Doubt::Extension.when(self.semantics.is_implicit_parameter(entity.id))?;
        // Before GHC 9.4, `~` needs one of these.
        let has = |extension| self.source.module().has_extension(extension);
        let allows_equality = has(Extension::GADTs) || has(Extension::TypeFamilies);
        Doubt::OtherGhc.when(entity.id == built_in::EQUAL && !allows_equality)
    }

    /// Whether a name means the same type in every build.
    fn is_always_named(&self, space: Space, entry: &Entry, qualifier: Option<&str>) -> Verdict {
        if !self.semantics.owns(entry.id) {
            let suppliers = self.semantics.suppliers_of(qualifier, &entry.name);
            let suppliers: Vec<_> = suppliers
                .filter(|(_, it)| it.answers_to(qualifier))
                .filter(|(_, it)| it.visible(space, &entry.name).any(|it| it.id == entry.id))
                .collect();
            let is_steady = |position| self.steadiness().always_means(position, space, entry);
            let mut releases = suppliers.iter();
            Doubt::OtherGhc
                .when(!releases.any(|(_, it)| self.every_release_supplies(it, space, entry)))?;
            if suppliers
                .iter()
                .any(|&(position, it)| it.module == "Prelude" && is_steady(position))
            {
                return Ok(());
            }
            // Another fix may remove any one of them as unused, so all have to be steady.
            Doubt::Branch.when(!suppliers.iter().all(|&(position, _)| is_steady(position)))?;
        }
        if qualifier.is_some() || self.is_written_in_every_build(entry) {
            return Ok(());
        }
        self.has_no_namesake(&entry.name)
    }

    fn is_written_in_every_build(&self, entry: &Entry) -> bool {
        let module = self.source.module();
        self.semantics.interface().variation.is_near_cpp
            && self.semantics.references().iter().any(|reference| {
                matches!(reference.target, Target::Entity(_, other) if other.id == entry.id)
                    && reference.role == crate::check::Role::Use
                    && module.name(reference.name) == &*entry.name
                    && !self.source.unread().is_conditional(reference.name.span)
            })
    }

    /// Whether no other build has another type of this name in scope.
    fn has_no_namesake(&self, name: &str) -> Verdict {
        use TokenKind::*;
        if !self.semantics.interface().variation.is_near_cpp {
            return Ok(());
        }
        let has = |words: &[Word], kind| words.iter().any(|word| word.kind == kind);
        let may_import = |words: &&[Word]| {
            let is_qualified = words.iter().any(|word| word.text == "qualified");
            let takes_all = !has(words, OpenParen) || has(words, Hiding);
            !is_qualified && (takes_all || words.iter().any(|word| word.is(name)))
        };
        let may_declare = |words: &&[Word]| {
            let mut head = words.iter().take_while(|word| word.kind != Equals);
            matches!(words[0].kind, Data | Newtype | Type | Class) && head.any(|word| word.is(name))
        };
        Doubt::Branch.when(self.hidden().imports.iter().any(may_import))?;
        Doubt::Branch.when(self.hidden().code.iter().any(may_declare))?;
        let mut imports = self.semantics.imports().iter().enumerate();
        let steadiness = self.steadiness();
        Doubt::ImportedBranch.when(
            imports.any(|(position, it)| !it.qualified && steadiness.may_supply_more(position)),
        )
    }

    /// Whether `import module (entry)` compiles in every build, and changes nothing else.
    fn can_import(&self, module: &str, entry: &Entry) -> Verdict {
        // `module L` would pass the new name on, to clash in an importer.
        Doubt::Export.when(self.exports_module(module) || self.hides_export_of(module))?;
        Doubt::Branch.when(self.source.unread().mentions(&entry.name))?;
        self.has_no_namesake(&entry.name)?;

        let mut imports = self.semantics.imports().iter().enumerate();
        let fixed = imports.find(|&(at, it)| it.module == module && self.steadiness().is_fixed(at));
        if let Some((_, import)) = fixed {
            // A plain import of it would mean another module, or close a circle.
            let is_special = import
                .import
                .is_some_and(|it| it.source || it.package.is_some());
            Doubt::Extension.when(is_special)?;
            if let Some(variation) = import.interface.variation() {
                let id = &entry.id;
                return Doubt::ImportedBranch
                    .when(variation.exports.contains(id) || variation.replaceable.contains(id));
            }
        }
        match self.in_any_release(module) {
            Some(any) => Doubt::OtherGhc.when(!always_has(any.exports(), Space::Type, &entry.name)),
            // The module may be of a package that only some builds depend on.
            None => Doubt::Branch.when(fixed.is_none() && !self.source.unread().is_empty()),
        }
    }
}
