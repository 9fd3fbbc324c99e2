//! Several releases as one set of modules, in which each reading finds its own.

use super::blend;
use super::compare::Comparer;
use super::release::Release;
use crate::interface::*;
use crate::libraries::format::catalog::Offer;
use crate::libraries::format::module::{Export, Module};
use crate::libraries::reading::{Reading, Readings, Versioned};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};

pub(super) struct Merged {
    /// With each comes the position of the package whose file holds it.
    pub(super) modules: BTreeMap<ModuleId, (usize, Module)>,
    pub(super) offers: Vec<(String, Offer)>,
}

/// Some readings, and the releases that they go by.
struct Panel {
    readings: Readings,
    /// Positions among the releases, in order.
    members: Vec<usize>,
}

struct Merger<'a> {
    releases: &'a [Release],
    panels: Vec<Panel>,
    comparer: Comparer<'a>,
    /// What each entity is to each panel, or `None` where its forms cannot be reconciled.
    blended: BTreeMap<EntityId, Vec<Option<Entity>>>,
}

/// A release that was not read goes by the nearest on each side that was.
fn panels(releases: &[Release]) -> Vec<Panel> {
    let mut panels: BTreeMap<Vec<usize>, Readings> = BTreeMap::new();
    for reading in Reading::all() {
        let read = || releases.iter().map(|release| release.reading);
        let nearest = [
            read().filter(|it| *it <= reading).max(),
            read().filter(|it| *it >= reading).min(),
        ];
        let is_member =
            |at: &usize| reading == Reading::ANY || nearest.contains(&Some(releases[*at].reading));
        let readings = panels
            .entry((0..releases.len()).filter(is_member).collect())
            .or_default();
        *readings = *readings | reading.into();
    }
    panels
        .into_iter()
        .map(|(members, readings)| Panel { readings, members })
        .collect()
}

/// Notes that some readings have an item.
fn include<T: PartialEq>(
    all: &mut Vec<Versioned<T>>,
    item: T,
    readings: Readings,
    is_optional: bool,
) {
    let optional = if is_optional {
        readings
    } else {
        Readings::NONE
    };
    match all.iter_mut().find(|other| other.item == item) {
        Some(other) => {
            (other.absent, other.optional) = (other.absent & !readings, other.optional | optional)
        }
        None => all.push(Versioned {
            item,
            absent: !readings,
            optional,
        }),
    }
}

/// The main release comes first, and the others have its ids.
pub(super) fn merge(releases: &[Release]) -> Merged {
    let mut merger = Merger {
        releases,
        panels: panels(releases),
        comparer: Comparer::new(releases),
        blended: BTreeMap::new(),
    };
    let ids: BTreeSet<EntityId> = releases
        .iter()
        .flat_map(Release::entities)
        .map(|(_, entity)| entity.id)
        .collect();
    let exported: Vec<FxHashSet<EntityId>> = releases.iter().map(Release::exported).collect();
    merger.blended = ids
        .into_iter()
        .map(|id| (id, merger.blend(id, &exported)))
        .collect();
    let mut modules = BTreeMap::new();
    for (package, module) in releases.iter().flat_map(|release| release.modules.values()) {
        modules
            .entry(module.id)
            .or_insert_with(|| (*package, merger.module(module)));
    }
    merger.add_entities(&mut modules);
    merger.add_instances(&mut modules);
    merger.add_equations(&mut modules);
    let offers = merger.offers();
    modules.retain(|id, (_, module)| {
        let is_empty = module.entities.is_empty()
            && module.instances.is_empty()
            && module.equations.is_empty();
        !is_empty || offers.iter().any(|(_, offer)| offer.module == *id)
    });
    Merged { modules, offers }
}

/// One instance: where it is, and its form in each release that has it.
struct Lineage<'a> {
    home: ModuleId,
    forms: BTreeMap<usize, &'a Instance>,
}

impl<'a> Merger<'a> {
    fn members(&self, panel: &Panel) -> impl Iterator<Item = &'a Release> {
        panel.members.iter().map(|&member| &self.releases[member])
    }

    fn first_form(&self, id: EntityId) -> Option<&'a Entity> {
        self.releases.iter().find_map(|release| release.entity(id))
    }

    /// A release that does not export an entity has no say in it.
    fn blend(&self, id: EntityId, exported: &[FxHashSet<EntityId>]) -> Vec<Option<Entity>> {
        let for_panel = |panel: &Panel| {
            let members = panel
                .members
                .iter()
                .filter(|&&member| exported[member].contains(&id));
            let forms: Vec<&Entity> = members
                .filter_map(|&member| self.releases[member].entity(id))
                .collect();
            let first = self.first_form(id)?;
            // The types of all releases were translated on the understanding that this is a synonym.
            if forms.is_empty()
                || matches!(first.definition, Definition::Synonym { .. })
                    && forms[0].as_data().is_some()
            {
                return Some(first.clone());
            }
            blend::entity(&forms, &self.comparer)
        };
        self.panels.iter().map(for_panel).collect()
    }

    /// A module with its exports, but with nothing that it declares.
    fn module(&self, like: &Module) -> Module {
        let mut module = Module::new(like.id, &like.name);
        let forms = self
            .releases
            .iter()
            .filter_map(|release| release.module(like.id));
        let orphans: BTreeSet<ModuleId> = forms
            .clone()
            .flat_map(|form| form.orphans.iter().copied())
            .collect();
        module.orphans = orphans.into_iter().collect();
        module.complete_sets = like.complete_sets.clone();
        let public: Vec<bool> = self
            .releases
            .iter()
            .map(|release| release.is_public(like.id))
            .collect();
        for (position, panel) in self.panels.iter().enumerate() {
            let members = panel.members.iter().filter(|&&member| public[member]);
            let forms: Vec<&Module> = members
                .filter_map(|&member| self.releases[member].module(like.id))
                .collect();
            for (export, is_optional) in self.exports(&forms, position) {
                include(&mut module.exports, export, panel.readings, is_optional);
            }
        }
        module
    }

    /// What any form of a module exports, each with whether some form does not.
    fn exports(&self, forms: &[&Module], panel: usize) -> Vec<(Export, bool)> {
        let all = || {
            forms
                .iter()
                .enumerate()
                .flat_map(|(at, form)| form.exports.iter().map(move |it| (at, &it.item)))
        };
        let mut by_name: FxHashMap<(Space, &str), Vec<(usize, &Entry)>> = FxHashMap::default();
        all().for_each(|(at, it)| {
            by_name
                .entry((it.space, &it.entry.name))
                .or_default()
                .push((at, &it.entry))
        });
        let mut exports = Vec::new();
        for (at, export) in all() {
            let namesakes = &by_name[&(export.space, &*export.entry.name)];
            let earlier = || {
                namesakes
                    .iter()
                    .filter(|(other, _)| *other < at)
                    .map(|(_, entry)| *entry)
            };
            // Two functions under one name would make every use of it doubtful.
            let is_covered = |other: &Entry| match (
                self.form(other.id, panel),
                self.form(export.entry.id, panel),
            ) {
                (Some(one), Some(other)) if other.definition == Definition::Variable => {
                    self.comparer.subsumes(&one.ty, &other.ty)
                }
                _ => false,
            };
            if earlier().any(|other| other.id != export.entry.id && is_covered(other)) {
                continue;
            }
            let same: Vec<&(usize, &Entry)> = namesakes
                .iter()
                .filter(|(_, it)| it.id == export.entry.id)
                .collect();
            let is_optional = (0..forms.len()).any(|form| same.iter().all(|(at, _)| *at != form));
            let entry = match self.sort(&export.entry, panel) {
                Some(sort) => Entry {
                    sort,
                    fixity: same[0].1.fixity,
                    ..export.entry.clone()
                },
                None => Entry {
                    fixity: same[0].1.fixity,
                    ..Entry::unknown(&export.entry.name, export.entry.parent.clone())
                },
            };
            exports.push((
                Export {
                    entry,
                    ..export.clone()
                },
                is_optional,
            ));
        }
        exports
    }

    fn form(&self, id: EntityId, panel: usize) -> Option<&Entity> {
        self.blended.get(&id)?[panel].as_ref()
    }

    /// What sort of thing an export is to a panel, unless only its name can be relied on.
    fn sort(&self, entry: &Entry, panel: usize) -> Option<Sort> {
        if entry.id.module == built_in::MODULE {
            return Some(entry.sort);
        }
        Some(match &self.form(entry.id, panel)?.definition {
            Definition::Variable => Sort::Variable,
            Definition::Method(_) => Sort::Method,
            Definition::Field(field) => {
                let has_it = |owner: &EntityId| {
                    let owner = self.form(*owner, panel).or_else(|| self.first_form(*owner));
                    let mut arguments = owner.and_then(Entity::arguments).into_iter().flatten();
                    arguments.any(|argument| {
                        argument
                            .field
                            .as_ref()
                            .is_some_and(|(_, id)| *id == entry.id)
                    })
                };
                field
                    .constructors
                    .iter()
                    .all(has_it)
                    .then_some(Sort::Field { selector: true })?
            }
            Definition::Constructor(_) => Sort::Constructor,
            Definition::PatternSynonym(_) => Sort::PatternSynonym,
            Definition::Data(_) => Sort::Data,
            Definition::Class(_) => Sort::Class,
            Definition::Synonym { .. } => Sort::Synonym,
            Definition::Family(_) => Sort::Family,
        })
    }

    /// Every reading has every entity, since another may mention it. Only the exports say which can be named.
    fn add_entities(&self, modules: &mut BTreeMap<ModuleId, (usize, Module)>) {
        let exports = modules.values().flat_map(|(_, module)| &module.exports);
        let exported: FxHashSet<EntityId> = exports.map(|export| export.item.entry.id).collect();
        for (id, blended) in &self.blended {
            let Some((first, (_, home))) = self.first_form(*id).zip(modules.get_mut(&id.module))
            else {
                continue;
            };
            let is_variable = |form: &Entity| form.definition == Definition::Variable;
            if !exported.contains(id)
                && self
                    .releases
                    .iter()
                    .filter_map(|it| it.entity(*id))
                    .all(is_variable)
            {
                continue;
            }
            let forms = home.entities.entry(*id).or_default();
            for (panel, form) in self.panels.iter().zip(blended) {
                // Most forms differ from the main one only in the names of variables, and would double the size.
                let is_alike = |form: &&Entity| {
                    let renamed = Entity {
                        ty: first.ty.clone(),
                        ..Entity::clone(form)
                    };
                    renamed == *first && self.comparer.is_same(0, &first.ty, &form.ty)
                };
                let form = form
                    .as_ref()
                    .filter(|form| !is_alike(form))
                    .unwrap_or(first);
                include(forms, form.clone(), panel.readings, false);
            }
        }
    }

    /// By class.
    fn lineages(&self) -> BTreeMap<EntityId, Vec<Lineage<'a>>> {
        let mut classes: BTreeMap<EntityId, Vec<Lineage<'a>>> = BTreeMap::new();
        let covers = |general: &Instance, specific: &Instance| {
            blend::covers(general, specific, &self.comparer)
        };
        for (position, release) in self.releases.iter().enumerate() {
            let mut pending = Vec::new();
            for (_, module) in release.modules.values() {
                let all = module
                    .instances
                    .iter()
                    .flat_map(|(class, all)| all.iter().map(move |it| (*class, &it.item)));
                pending.extend(all.map(|(class, instance)| (module.id, class, instance)));
            }
            // Equal heads are paired first, since one release can have instances that overlap.
            for needed in [2, 1] {
                pending.retain(|&(_, class, instance)| {
                    let is_kin = |lineage: &&mut Lineage| {
                        let is_like = |it: &&Instance| {
                            may_unify(&it.arguments, &instance.arguments)
                                && usize::from(covers(it, instance))
                                    + usize::from(covers(instance, it))
                                    >= needed
                        };
                        !lineage.forms.contains_key(&position)
                            && lineage.forms.values().next().is_some_and(is_like)
                    };
                    let lineage = classes.entry(class).or_default().iter_mut().find(is_kin);
                    lineage
                        .map(|lineage| lineage.forms.insert(position, instance))
                        .is_none()
                });
            }
            for (home, class, instance) in pending {
                classes.entry(class).or_default().push(Lineage {
                    home,
                    forms: [(position, instance)].into(),
                });
            }
        }
        classes
    }

    fn add_instances(&self, modules: &mut BTreeMap<ModuleId, (usize, Module)>) {
        for (class, lineages) in self.lineages() {
            for Lineage { home, forms } in lineages {
                let mut versions = Vec::new();
                for panel in &self.panels {
                    let own: Vec<&Instance> = panel
                        .members
                        .iter()
                        .filter_map(|it| forms.get(it).copied())
                        .collect();
                    if let Some(instance) = blend::instance(&own, &self.comparer) {
                        include(
                            &mut versions,
                            instance,
                            panel.readings,
                            own.len() < panel.members.len(),
                        );
                    }
                }
                if let Some((_, home)) = modules.get_mut(&home) {
                    home.instances.entry(class).or_default().extend(versions);
                }
            }
        }
    }

    /// Of the equations for one type, the first release's stands for all.
    fn add_equations(&self, modules: &mut BTreeMap<ModuleId, (usize, Module)>) {
        let mut known: FxHashMap<EntityId, Vec<&Equation>> = FxHashMap::default();
        let scheme = |it: &Equation| self.comparer.scheme(&it.binders, &[], &it.arguments);
        let covers = |one: &Equation, other: &Equation| {
            self.comparer
                .implied(&scheme(one), &scheme(other))
                .is_some()
        };
        for (_, module) in self
            .releases
            .iter()
            .flat_map(|release| release.modules.values())
        {
            for (family, equation) in module
                .equations
                .iter()
                .flat_map(|(id, all)| all.iter().map(move |it| (*id, it)))
            {
                let known = known.entry(family).or_default();
                let is_like = |it: &&Equation| {
                    may_unify(&it.arguments, &equation.arguments)
                        && (covers(it, equation) || covers(equation, it))
                };
                if let Some((_, home)) = modules
                    .get_mut(&module.id)
                    .filter(|_| !known.iter().any(is_like))
                {
                    home.equations
                        .entry(family)
                        .or_default()
                        .push(equation.clone());
                    known.push(equation);
                }
            }
        }
    }

    fn offers(&self) -> Vec<(String, Offer)> {
        let keys: BTreeSet<&(usize, String)> = self
            .releases
            .iter()
            .flat_map(|it| it.offers.keys())
            .collect();
        let mut offers = Vec::new();
        for key in keys {
            let mut versions = Vec::new();
            for panel in &self.panels {
                let offered = self
                    .members(panel)
                    .filter_map(|release| release.offers.get(key));
                if let Some(offered) = offered.min_by_key(|offered| offered.hidden) {
                    include(&mut versions, offered, panel.readings, false);
                }
            }
            offers.extend(versions.into_iter().map(|Versioned { item, absent, .. }| {
                (
                    key.1.clone(),
                    Offer {
                        unit: key.0,
                        module: item.module,
                        hidden: item.hidden,
                        absent,
                    },
                )
            }));
        }
        offers
    }
}

/// A quick test of the last arguments of two heads.
fn may_unify(one: &[Stored], other: &[Stored]) -> bool {
    let head = |arguments: &[Stored]| arguments.last()?.head();
    head(one)
        .zip(head(other))
        .is_none_or(|(one, other)| one == other)
}
