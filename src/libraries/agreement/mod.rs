//! How far an index from source agrees with the one that GHC gives for the same versions.

mod terms;
#[cfg(test)]
mod tests;

use super::format::catalog::{Listing, Offer};
use super::format::module::LibraryModule;
use super::set::LibrarySet;
use crate::interface::{
    Definition, Entity, EntityId, Entry, Equation, FamilyForm, Interface, ModuleId, Space,
};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};
use terms::{Side, Term, is_shipped, verdict};

/// The best comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Verdict {
    Agrees,
    /// The index from source says that it does not know some or all of it.
    Unknown,
    Wrong,
}

/// What is compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Aspect {
    /// That of an exported value, with its fixity.
    Type,
    /// That of an exported type or class, with its definition.
    Kind,
    /// One of a class or of a family.
    Instance,
}

/// The sum of any number of comparisons. Each library counts once.
#[derive(Default)]
pub(crate) struct Agreement {
    pub(crate) counts: BTreeMap<(Aspect, Verdict), usize>,
    /// Each thing that does not agree, in words.
    pub(crate) differences: Vec<(Verdict, String)>,
    pub(crate) compared: BTreeSet<String>,
    /// The libraries that GHC has in another version, or that were not read.
    pub(crate) skipped: BTreeSet<String>,
}

/// Two copies of one library.
struct Pair<'a> {
    built: &'a Index<'a>,
    read: &'a Index<'a>,
    package: &'a str,
}

struct Index<'a> {
    side: Side<'a>,
    /// A table of instances knows its classes only by their keys.
    ids: FxHashMap<u64, EntityId>,
}

type Rules = BTreeMap<String, Vec<Term>>;

impl Agreement {
    /// Adds the libraries that the two sets have in the same version.
    pub(crate) fn add(&mut self, built: &LibrarySet, read: &LibrarySet) {
        let indexes = [Index::of(built), Index::of(read)];
        for (unit, listing) in built.catalog.units.iter().enumerate() {
            let title = title(listing);
            if is_shipped(&listing.package) || self.compared.contains(&title) {
                continue;
            }
            let mut others = read.catalog.units.iter();
            let Some(other) = others.position(|it| self::title(it) == title) else {
                self.skipped.insert(title);
                continue;
            };
            self.skipped.remove(&title);
            self.compared.insert(title);
            let pair = Pair {
                built: &indexes[0],
                read: &indexes[1],
                package: &listing.package,
            };
            self.add_library(&pair, unit, other);
        }
    }

    fn add_library(&mut self, pair: &Pair<'_>, unit: usize, other: usize) {
        let read = modules(pair.read.side.set, other);
        let mut seen = FxHashSet::default();
        for (name, (offer, built)) in modules(pair.built.side.set, unit) {
            let Some((_, read)) = read.get(name) else {
                if !offer.hidden {
                    let what = || format!("{}: there is no module {name}", pair.package);
                    self.note(Aspect::Kind, Verdict::Wrong, what);
                }
                continue;
            };
            if !offer.hidden {
                self.add_exports(pair, built, read, &mut seen);
            }
            self.add_rules(pair, built, read);
        }
    }

    fn note(&mut self, aspect: Aspect, verdict: Verdict, what: impl FnOnce() -> String) {
        *self.counts.entry((aspect, verdict)).or_default() += 1;
        if verdict != Verdict::Agrees {
            self.differences.push((verdict, what()));
        }
    }

    /// An entity that is `seen` has agreed in another module of the library.
    fn add_exports(
        &mut self,
        pair: &Pair<'_>,
        built: &LibraryModule,
        read: &LibraryModule,
        seen: &mut FxHashSet<EntityId>,
    ) {
        let aspect = |space| match space {
            Space::Value => Aspect::Type,
            Space::Type => Aspect::Kind,
        };
        let place = |entry: &Entry| format!("{}: {}.{}", pair.package, built.name(), entry.name);
        for (space, entry) in built.exports().iter() {
            let others = read.exports().get(space, &entry.name);
            let is_foreign = pair.built.package_of(entry.id.module) != Some(pair.package);
            // What it only passes on is counted in the library that declares it.
            if others.clone().next().is_some() && (is_foreign || !seen.insert(entry.id)) {
                continue;
            }
            let outcomes = others.map(|other| pair.entries(entry, other));
            let (verdict, detail) = outcomes.min().unwrap_or_else(|| {
                let parents = entry.parent.iter();
                let mut parents = parents.flat_map(|it| read.exports().get(Space::Type, &it.name));
                match read.exports().open || parents.any(|it| it.partial) {
                    true => (Verdict::Unknown, "may be exported".to_owned()),
                    false => (Verdict::Wrong, "is not exported".to_owned()),
                }
            });
            self.note(aspect(space), verdict, || {
                format!("{} {detail}", place(entry))
            });
        }
        for (space, entry) in read.exports().iter() {
            let is_certain = !entry.optional && !entry.is_unknown();
            if is_certain && !built.exports().contains(space, &entry.name) {
                let what = || format!("{} is exported only from source", place(entry));
                self.note(aspect(space), Verdict::Wrong, what);
            }
        }
    }

    fn add_rules(&mut self, pair: &Pair<'_>, built: &LibraryModule, read: &LibraryModule) {
        let expected = pair.built.rules(built);
        let found = pair.read.rules(read);
        let is_partly_read = read.orphans().iter().any(|&id| {
            let module = pair.read.side.set.library_module(id);
            module.is_some_and(|it| it.unread().is_some_and(|unread| !unread.is_empty()))
        });
        let place = format!("{}: {}: instance", pair.package, built.name());
        for (owner, rule) in each(&expected) {
            let others = found.get(owner).into_iter().flatten();
            let best = others.map(|other| verdict(rule, other)).min();
            let verdict = match best.unwrap_or(Verdict::Wrong) {
                Verdict::Wrong if is_partly_read => Verdict::Unknown,
                verdict => verdict,
            };
            self.note(Aspect::Instance, verdict, || {
                format!("{place} {owner}: {rule}")
            });
        }
        for (owner, other) in each(&found) {
            let mut rules = expected.get(owner).into_iter().flatten();
            if rules.all(|rule| verdict(rule, other) == Verdict::Wrong) {
                let what = || format!("{place} only from source {owner}: {other}");
                self.note(Aspect::Instance, Verdict::Wrong, what);
            }
        }
    }
}

fn each(rules: &Rules) -> impl Iterator<Item = (&String, &Term)> {
    let groups = rules.iter();
    groups.flat_map(|(owner, rules)| rules.iter().map(move |rule| (owner, rule)))
}

fn title(listing: &Listing) -> String {
    let version: Vec<String> = listing.version.iter().map(u32::to_string).collect();
    let library = listing.library.as_ref().map(|it| format!(":{it}"));
    let library = library.unwrap_or_default();
    format!("{}-{}{library}", listing.package, version.join("."))
}

/// The modules that a unit's own file holds, by name.
fn modules(set: &LibrarySet, unit: usize) -> BTreeMap<&str, (Offer, &LibraryModule)> {
    let is_own = |offer: &Offer| offer.unit == unit && set.catalog.home(offer.module) == Some(unit);
    let offers = set.catalog.offers().filter(|(_, offer)| is_own(offer));
    offers
        .filter_map(|(name, offer)| Some((name, (offer, set.library_module(offer.module)?))))
        .collect()
}

impl<'a> Index<'a> {
    fn of(set: &'a LibrarySet) -> Index<'a> {
        let mut ids = FxHashMap::default();
        for module in set.catalog.modules() {
            let [keys, ..] = set
                .library_module(module)
                .map(|it| it.keys())
                .unwrap_or_default();
            ids.extend(keys.into_iter().map(|key| (key, EntityId { module, key })));
        }
        Index {
            side: Side::new(set),
            ids,
        }
    }

    fn package_of(&self, module: ModuleId) -> Option<&str> {
        Some(self.side.set.library_module(module)?.package())
    }

    fn equation(&self, equation: &Equation) -> Term {
        let body = equation.arguments.iter().chain([&equation.result]);
        self.side.rule(&equation.binders, &[], body)
    }

    /// The instances and equations of a module, by the name of their class or family.
    fn rules(&self, module: &LibraryModule) -> Rules {
        let [_, classes, families] = module.keys();
        let named = |key: u64| {
            let id = *self.ids.get(&key)?;
            Some((id, self.side.name(id)?))
        };
        let mut rules = Rules::new();
        for (class, name) in classes.into_iter().filter_map(named) {
            let instances = module.instances(class).iter();
            let terms = instances.map(|it| self.side.rule(&it.binders, &it.context, &it.arguments));
            rules.entry(name).or_default().extend(terms);
        }
        for (family, name) in families.into_iter().filter_map(named) {
            let is_data = self.side.entity(family).and_then(Entity::as_family);
            let is_data = is_data.is_some_and(|it| it.form == FamilyForm::Data);
            // The right side of a data instance is a type that no user can name.
            let terms = module.equations(family).iter().map(|it| match is_data {
                true => self.side.rule(&it.binders, &[], &it.arguments),
                false => self.equation(it),
            });
            rules.entry(name).or_default().extend(terms);
        }
        rules
    }

    /// Its type or kind, and the types in its definition.
    fn terms(&self, entity: &Entity) -> Vec<Term> {
        let side = &self.side;
        let mut terms = vec![side.term(&entity.ty, &[])];
        match &entity.definition {
            Definition::Field(field) if field.escapes => terms.clear(),
            Definition::Synonym { arity, body } => {
                terms.push(side.over(*arity as usize, &[], std::slice::from_ref(body)));
            }
            Definition::Class(class) => {
                terms.push(side.over(class.binders.len(), &class.superclasses, &[]));
            }
            Definition::Family(family) if let FamilyForm::Closed(equations) = &family.form => {
                terms.extend(equations.iter().map(|it| self.equation(it)));
            }
            _ => {}
        }
        terms
    }
}

impl Pair<'_> {
    /// Compares two exports of one name, and says how they differ.
    fn entries(&self, built: &Entry, read: &Entry) -> (Verdict, String) {
        let entities = self
            .built
            .side
            .entity(built.id)
            .zip(self.read.side.entity(read.id));
        let Some((entity, other)) = entities else {
            return (Verdict::Unknown, "is known only by its name".to_owned());
        };
        if built.fixity != read.fixity {
            return (Verdict::Wrong, "has another fixity".to_owned());
        }
        let expected = self.built.terms(entity);
        let found = self.read.terms(other);
        if expected.len() != found.len() {
            return (Verdict::Wrong, "has another form".to_owned());
        }
        let pairs = expected.iter().zip(&found);
        let outcomes = pairs.map(|(one, other)| (verdict(one, other), one, other));
        match outcomes.max_by_key(|(verdict, ..)| *verdict) {
            None | Some((Verdict::Agrees, ..)) => (Verdict::Agrees, String::new()),
            Some((verdict, one, other)) => (verdict, format!("is {one} but was read as {other}")),
        }
    }
}
