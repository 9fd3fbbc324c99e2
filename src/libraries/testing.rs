//! What the tests of this folder share.

use super::set::LibrarySet;
use crate::interface::*;
use std::collections::BTreeSet;

/// A set of one unit, made as an index would make it.
#[cfg(feature = "project")]
pub(super) fn set_of(modules: &[super::format::module::Module]) -> LibrarySet {
    use super::format::catalog::{Catalog, Draft, Listing};
    use super::format::unit::{self, Backing, UnitFile};
    let ((bytes, contents), mut draft, reading) = (
        unit::write(modules),
        Draft::default(),
        super::reading::Reading::ANY,
    );
    draft.add(Listing::default(), &contents, &[]);
    let file = UnitFile::new(
        Backing::Memory(bytes.into()),
        "",
        contents.directory,
        reading,
    );
    let catalog = Catalog::open(draft.write().into()).unwrap();
    LibrarySet {
        catalog,
        files: vec![Some(file.into())],
        depends: vec![Vec::new()],
        reading,
        ghc_version: None,
        provenance: super::set::Provenance::Ghc,
    }
}

pub(super) fn entry<'a>(module: &'a dyn Interface, space: Space, name: &str) -> &'a Entry {
    module
        .exports()
        .get(space, name)
        .next()
        .unwrap_or_else(|| panic!("{} does not export {name}", module.name()))
}

pub(super) fn entity(set: &LibrarySet, id: EntityId) -> Option<&Entity> {
    built_in::entity(id).or_else(|| set.module(id.module)?.entity(id))
}

/// A type with all that is stored of it but the kinds of its binders. `#0` is the outermost variable.
pub(super) fn show(set: &LibrarySet, ty: &Stored) -> String {
    let is_arrow = |ty: &Stored| ty.head() == Some(built_in::ARROW) && ty.spine().1.len() == 2;
    let inner = |ty: &Stored, in_application: bool| match ty {
        Stored::App(_) if !in_application && !is_arrow(ty) => show(set, ty),
        Stored::App(_) | Stored::Forall(_) | Stored::Qualified(_) => format!("({})", show(set, ty)),
        _ => show(set, ty),
    };
    match ty {
        Stored::Unknown => "?".to_owned(),
        Stored::Var(position) => format!("#{position}"),
        Stored::Con(id) => entity(set, *id)
            .map_or("<outside>", |entity| &entity.name)
            .to_owned(),
        Stored::App(parts) if is_arrow(ty) => {
            format!("{} -> {}", inner(&parts[1], false), show(set, &parts[2]))
        }
        Stored::App(parts) => parts
            .iter()
            .map(|part| inner(part, true))
            .collect::<Vec<_>>()
            .join(" "),
        Stored::Literal(Literal::Natural(number)) => number.to_string(),
        Stored::Literal(Literal::Symbol(text)) => format!("{text:?}"),
        Stored::Literal(Literal::Char(character)) => format!("{character:?}"),
        Stored::Qualified(parts) => {
            format!("{} => {}", inner(&parts.0, false), show(set, &parts.1))
        }
        Stored::Forall(parts) => {
            let (
                Binder {
                    name, visibility, ..
                },
                body,
            ) = (&parts.0, show(set, &parts.1));
            let name = if *visibility == Visibility::Inferred {
                format!("{{{name}}}")
            } else {
                name.to_string()
            };
            match body.strip_prefix("forall ") {
                _ if *visibility == Visibility::Required => format!("forall {name} -> {body}"),
                Some(rest) => format!("forall {name} {rest}"),
                None => format!("forall {name}. {body}"),
            }
        }
    }
}

/// Looks for references that lead nowhere.
struct Audit<'a> {
    set: &'a LibrarySet,
    place: String,
    faults: BTreeSet<String>,
}

impl Audit<'_> {
    fn ids<'a>(&mut self, ids: impl IntoIterator<Item = &'a EntityId>) {
        for id in ids
            .into_iter()
            .filter(|id| entity(self.set, **id).is_none())
        {
            let home = self
                .set
                .module(id.module)
                .map_or("no module", |module| module.name());
            self.faults.insert(format!(
                "{} mentions something that {home} lacks",
                self.place
            ));
        }
    }

    fn types<'a>(&mut self, bound: usize, types: impl IntoIterator<Item = &'a Stored>) {
        for ty in types {
            match ty {
                Stored::Var(position) if *position as usize >= bound => {
                    self.faults
                        .insert(format!("{} has a variable that nothing binds", self.place));
                }
                Stored::Con(id) => self.ids([id]),
                Stored::App(parts) => self.types(bound, parts.iter()),
                Stored::Qualified(parts) => self.types(bound, [&parts.0, &parts.1]),
                Stored::Forall(parts) => {
                    self.types(bound, [&parts.0.kind]);
                    self.types(bound + 1, [&parts.1]);
                }
                _ => {}
            }
        }
    }

    fn under<'a>(&mut self, binders: &[Binder], types: impl IntoIterator<Item = &'a Stored>) {
        binders
            .iter()
            .enumerate()
            .for_each(|(bound, binder)| self.types(bound, [&binder.kind]));
        self.types(binders.len(), types);
    }

    fn equations<'a>(&mut self, equations: impl IntoIterator<Item = &'a Equation>) {
        equations
            .into_iter()
            .for_each(|it| self.under(&it.binders, it.arguments.iter().chain([&it.result])));
    }

    fn entity(&mut self, entity: &Entity) {
        self.types(0, [&entity.ty]);
        self.ids(
            entity
                .arguments()
                .into_iter()
                .flatten()
                .filter_map(|it| Some(&it.field.as_ref()?.1)),
        );
        match &entity.definition {
            Definition::Variable | Definition::PatternSynonym(_) => {}
            Definition::Method(method) => {
                self.ids([&method.class]);
                self.types(0, &method.default_signature);
            }
            Definition::Field(field) => {
                assert!(
                    !field.constructors.is_empty(),
                    "no constructor has {}",
                    self.place
                );
                self.ids(&field.constructors);
            }
            Definition::Constructor(constructor) => self.ids([&constructor.data]),
            Definition::Data(data) => {
                self.under(&data.binders, &data.instance_of);
                self.ids(&data.constructors);
            }
            Definition::Class(class) => {
                self.under(
                    &class.binders,
                    class
                        .superclasses
                        .iter()
                        .chain(&class.optional_superclasses),
                );
                self.ids(class.methods.iter().chain(&class.families));
            }
            Definition::Synonym { arity, body } => self.types(*arity as usize, [body]),
            Definition::Family(family) => {
                self.equations(
                    family
                        .associated
                        .iter()
                        .flat_map(|associated| &associated.default),
                );
                if let FamilyForm::Closed(equations) = &family.form {
                    self.equations(equations);
                }
            }
        }
    }
}

/// Reads all of a set, and fails if anything refers to what is not there. Gives the number of entities.
pub(super) fn assert_whole(set: &LibrarySet) -> usize {
    let mut audit = Audit {
        set,
        place: String::new(),
        faults: BTreeSet::new(),
    };
    let mut count = 0;
    for id in set.catalog.modules() {
        let module = set.library_module(id).unwrap();
        assert!(
            module
                .orphans()
                .iter()
                .all(|&orphan| set.module(orphan).is_some()),
            "{}",
            module.name()
        );
        for (_, entry) in module
            .exports()
            .iter()
            .filter(|(_, entry)| !entry.is_unknown())
        {
            audit.place = format!("the export of {} from {}", entry.name, module.name());
            audit.ids([&entry.id]);
        }
        let [entities, classes, families] = module
            .keys()
            .map(|keys| keys.into_iter().map(|key| EntityId { module: id, key }));
        for entity in entities.filter_map(|id| module.entity(id)) {
            audit.place = format!("{}.{}", module.name(), entity.name);
            audit.entity(entity);
            count += 1;
        }
        audit.place = format!("an instance or pragma in {}", module.name());
        for instance in classes.flat_map(|class| module.instances(class)) {
            audit.under(
                &instance.binders,
                instance.context.iter().chain(&instance.arguments),
            );
        }
        audit.equations(families.flat_map(|family| module.equations(family)));
        audit.ids(module.complete_sets().iter().flatten());
    }
    assert!(
        audit.faults.is_empty(),
        "{:#?}",
        audit.faults.iter().take(30).collect::<Vec<_>>()
    );
    count
}
