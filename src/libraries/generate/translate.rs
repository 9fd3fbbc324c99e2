//! One release in the terms of the main one: with its ids, and with what has moved put where the main one has it.

use super::identity::Identities;
use super::release::{Offered, Release};
use crate::interface::*;
use crate::libraries::format::module::Module;
use crate::libraries::reading::Versioned;
use std::collections::BTreeMap;

struct Translator<'a> {
    identities: Identities,
    other: &'a Release,
    main: &'a Release,
}

pub(super) fn translate(other: &Release, main: &Release) -> Release {
    let translator = Translator {
        identities: Identities::between(other, main),
        other,
        main,
    };
    let id = |module: ModuleId| translator.identities.module(module);
    let mut modules = BTreeMap::new();
    for (package, module) in main.modules.values().chain(other.modules.values()) {
        modules
            .entry(id(module.id))
            .or_insert_with(|| (*package, Module::new(id(module.id), &module.name)));
    }
    for (_, module) in other.modules.values() {
        translator.distribute(module.clone(), &mut modules);
    }
    let offers = other
        .offers
        .iter()
        .map(|(key, it)| {
            (
                key.clone(),
                Offered {
                    module: id(it.module),
                    ..*it
                },
            )
        })
        .collect();
    Release {
        reading: other.reading,
        versions: other.versions.clone(),
        modules,
        offers,
    }
}

/// For each argument of a type or a promoted constructor, whether it is written.
fn shape(entity: &Entity) -> Vec<bool> {
    let (mut shape, mut rest) = (Vec::new(), &entity.ty);
    loop {
        let (is_written, body) = match rest.spine() {
            (Stored::Forall(parts), _) => (parts.0.visibility == Visibility::Required, &parts.1),
            (Stored::Con(built_in::ARROW), [_, result]) => (true, result),
            _ => return shape,
        };
        shape.push(is_written);
        rest = body;
    }
}

/// Moves the written arguments from their places in one shape to those in another. The rest are left unknown.
fn rearranged(arguments: Vec<Stored>, from: &[bool], to: &[bool]) -> Vec<Stored> {
    let is_written = from.iter().chain(std::iter::repeat(&true));
    let mut written = arguments
        .into_iter()
        .zip(is_written)
        .filter(|(_, is)| **is)
        .map(|(argument, _)| argument);
    let placed = to.iter().map_while(|is_written| {
        if *is_written {
            written.next()
        } else {
            Some(Stored::Unknown)
        }
    });
    placed
        .collect::<Vec<Stored>>()
        .into_iter()
        .chain(written)
        .collect()
}

/// The first entity in these types that `module` declares.
fn first_of(module: ModuleId, types: &[Stored]) -> Option<EntityId> {
    types.iter().find_map(|ty| match ty {
        Stored::Con(id) if id.module == module => Some(*id),
        Stored::App(parts) => first_of(module, parts),
        _ => None,
    })
}

impl Translator<'_> {
    fn distribute(&self, mut module: Module, into: &mut BTreeMap<ModuleId, (usize, Module)>) {
        let mut change = |id: ModuleId, change: &mut dyn FnMut(&mut Module)| {
            into.get_mut(&id)
                .into_iter()
                .for_each(|(_, module)| change(module));
        };
        for mut entity in module
            .entities
            .into_values()
            .flatten()
            .map(|each| each.item)
        {
            if self.keeps_its_shape(&entity) {
                self.entity(&mut entity);
                let form = vec![Versioned::always(entity.clone())];
                change(entity.id.module, &mut |home| {
                    _ = home.entities.entry(entity.id).or_insert(form.clone())
                });
            }
        }
        // Only an orphan may be in another module than its class or one of its types.
        let is_orphanage = module.orphans.contains(&module.id) && self.other.is_public(module.id);
        let home = |owner: EntityId, arguments: &[Stored]| match first_of(module.id, arguments) {
            Some(anchor) if self.identities.entity(anchor).module != built_in::MODULE => {
                self.identities.entity(anchor).module
            }
            None if is_orphanage && owner.module != module.id => self.identities.module(module.id),
            _ => self.identities.entity(owner).module,
        };
        for (class, instances) in module.instances {
            for mut each in instances {
                let (home, class) = (
                    home(class, &each.item.arguments),
                    self.identities.entity(class),
                );
                let Instance {
                    binders,
                    context,
                    arguments,
                    ..
                } = &mut each.item;
                self.under(binders, context.iter_mut().chain(arguments));
                change(home, &mut |home| {
                    home.instances.entry(class).or_default().push(each.clone())
                });
            }
        }
        for (family, equations) in module.equations {
            for mut equation in equations {
                let (home, family) = (
                    home(family, &equation.arguments),
                    self.identities.entity(family),
                );
                self.equation(&mut equation);
                change(home, &mut |home| {
                    home.equations
                        .entry(family)
                        .or_default()
                        .push(equation.clone())
                });
            }
        }
        for entry in module
            .exports
            .iter_mut()
            .map(|export| &mut export.item.entry)
        {
            self.ids(
                [&mut entry.id]
                    .into_iter()
                    .chain(entry.parent.as_mut().map(|parent| &mut parent.id)),
            );
        }
        self.ids(module.complete_sets.iter_mut().flatten());
        let orphans = module
            .orphans
            .iter()
            .filter(|&&orphan| self.other.is_public(orphan));
        let orphans: Vec<ModuleId> = orphans
            .map(|&orphan| self.identities.module(orphan))
            .collect();
        change(self.identities.module(module.id), &mut |own| {
            own.exports = module.exports.clone();
            own.complete_sets = module.complete_sets.clone();
            own.orphans = orphans.clone();
        });
    }

    /// The shape of an entity here and in the main release, if its invisible arguments differ.
    fn reshaped(&self, id: EntityId) -> Option<[Vec<bool>; 2]> {
        let shapes = [
            self.other.entity(id)?,
            self.main.entity(self.identities.entity(id))?,
        ]
        .map(shape);
        let invisible = |shape: &[bool]| {
            (0..shape.len())
                .filter(|&at| !shape[at])
                .collect::<Vec<usize>>()
        };
        Some(shapes).filter(|[own, main]| invisible(own) != invisible(main))
    }

    /// Every use of a type is given the main release's arguments, which its own declaration would then not fit.
    fn keeps_its_shape(&self, entity: &Entity) -> bool {
        let owner = match &entity.definition {
            Definition::Variable | Definition::PatternSynonym(_) | Definition::Field(_) => {
                return true;
            }
            // In `type CodeQ = Code Q`, an invisible argument of the main release would have no place.
            Definition::Synonym { body, .. }
                if let (Stored::Con(id), arguments) = body.spine()
                    && self
                        .reshaped(*id)
                        .is_some_and(|[own, _]| arguments.len() < own.len()) =>
            {
                return false;
            }
            Definition::Method(method) => method.class,
            Definition::Constructor(constructor) => constructor.data,
            _ => entity.id,
        };
        self.reshaped(owner).is_none() && self.identities.entity(owner).module != built_in::MODULE
    }

    fn ids<'a>(&self, ids: impl IntoIterator<Item = &'a mut EntityId>) {
        ids.into_iter()
            .for_each(|id| *id = self.identities.entity(*id));
    }

    fn ty(&self, ty: &Stored) -> Stored {
        match ty.spine() {
            (Stored::Con(id), arguments) => {
                let arguments = arguments.iter().map(|argument| self.ty(argument)).collect();
                Stored::Con(self.identities.entity(*id)).apply(match self.reshaped(*id) {
                    Some([own, main]) => rearranged(arguments, &own, &main),
                    None => arguments,
                })
            }
            (Stored::Forall(parts), _) => Stored::forall(
                Binder {
                    kind: self.ty(&parts.0.kind),
                    ..parts.0.clone()
                },
                self.ty(&parts.1),
            ),
            (Stored::Qualified(parts), _) => {
                Stored::qualified(self.ty(&parts.0), self.ty(&parts.1))
            }
            (head, arguments) => head
                .clone()
                .apply(arguments.iter().map(|argument| self.ty(argument))),
        }
    }

    fn under<'a>(
        &self,
        binders: &'a mut [Binder],
        types: impl IntoIterator<Item = &'a mut Stored>,
    ) {
        binders
            .iter_mut()
            .map(|binder| &mut binder.kind)
            .chain(types)
            .for_each(|ty| *ty = self.ty(ty));
    }

    fn equation(&self, equation: &mut Equation) {
        self.under(
            &mut equation.binders,
            equation.arguments.iter_mut().chain([&mut equation.result]),
        );
    }

    fn fields(&self, arguments: &mut [Argument]) {
        self.ids(
            arguments
                .iter_mut()
                .filter_map(|argument| Some(&mut argument.field.as_mut()?.1)),
        );
    }

    fn entity(&self, entity: &mut Entity) {
        (entity.id, entity.ty) = (self.identities.entity(entity.id), self.ty(&entity.ty));
        match &mut entity.definition {
            Definition::Variable => {}
            Definition::Method(method) => {
                self.ids([&mut method.class]);
                self.under(&mut [], &mut method.default_signature);
            }
            Definition::Field(field) => self.ids(&mut field.constructors),
            Definition::Constructor(constructor) => {
                self.ids([&mut constructor.data]);
                self.fields(&mut constructor.arguments);
            }
            Definition::PatternSynonym(synonym) => self.fields(&mut synonym.arguments),
            Definition::Data(data) => {
                self.under(&mut data.binders, &mut data.instance_of);
                self.ids(&mut data.constructors);
            }
            Definition::Class(class) => {
                self.under(&mut class.binders, &mut class.superclasses);
                self.ids(class.methods.iter_mut().chain(&mut class.families));
            }
            Definition::Synonym { body, .. } => *body = self.ty(body),
            Definition::Family(family) => {
                if let Some(associated) = &mut family.associated {
                    self.ids([&mut associated.class]);
                    associated
                        .default
                        .iter_mut()
                        .for_each(|equation| self.equation(equation));
                }
                if let FamilyForm::Closed(equations) = &mut family.form {
                    equations
                        .iter_mut()
                        .for_each(|equation| self.equation(equation));
                }
            }
        }
    }
}
