//! Which installed unit each dependency of a project stands for.

use super::stand_in;
use crate::libraries::installed::build::{Build, is_in_place};
use crate::libraries::installed::cabal::{Plan, Planned};
use crate::libraries::installed::database::{Databases, Unit};
use crate::libraries::installed::environment::Environment;
use crate::libraries::installed::files;
use rustc_hash::FxHashSet;
use std::path::PathBuf;
use std::sync::Arc;

/// What an index needs to know of a package file.
#[derive(Clone, Debug, Default)]
pub(crate) struct PackageOutline {
    pub(crate) file: PathBuf,
    pub(crate) name: String,
    /// The packages of its project, with itself.
    pub(crate) members: Vec<Member>,
    pub(crate) components: Vec<ComponentOutline>,
}

/// A package of the project that has a library.
#[derive(Clone, Debug)]
pub(crate) struct Member {
    pub(crate) name: String,
    pub(crate) version: Vec<u32>,
    pub(crate) folder: PathBuf,
}

impl PackageOutline {
    /// The package of the project that a unit is an installed copy of.
    pub(super) fn original(&self, unit: &Unit) -> Option<&Member> {
        let mut members = self.members.iter();
        members.find(|member| member.name == unit.package && !is_in_place(&unit.conf))
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct ComponentOutline {
    /// Such as `lib` or `test:spec`.
    pub(crate) name: String,
    /// Its `build-depends`, less the libraries of its own package.
    pub(crate) dependencies: Vec<String>,
    /// Those that only branches not taken have. It does not matter if they are missing.
    pub(crate) dormant_dependencies: Vec<String>,
    /// Those of the project's other packages that it uses. Its types may lead to them, but it cannot import them.
    pub(crate) indirect_dependencies: Vec<String>,
    pub(crate) source_dirs: Vec<PathBuf>,
}

/// Why a dependency has no unit.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Lack {
    NotInstalled,
    /// It is a package of the same project.
    NotBuilt,
    /// The plan leaves it out, as it does what only tests need until they are enabled.
    NotPlanned,
    /// It was built against another version of this package than the project has.
    Conflicts(String),
    /// Its sources have changed since it was built.
    Outdated,
    Unreadable(String),
}

pub(super) type Choice = Result<Arc<Unit>, Lack>;

pub(super) struct Chooser<'a> {
    pub(super) build: &'a Build,
    pub(super) databases: &'a Databases,
    pub(super) environment: &'a Environment,
}

impl Chooser<'_> {
    /// The unit that a component of `package` means by `dependency`.
    pub(super) fn dependency(
        &self,
        package: &PackageOutline,
        component: &str,
        dependency: &str,
    ) -> Choice {
        let unit = match self.build {
            Build::Cabal(plan) => {
                return self.planned(plan, plan.own(&package.name, component), dependency);
            }
            // Each database has one version, and the project's hides the snapshot's, which hides GHC's.
            Build::Stack(_) => self
                .databases
                .units()
                .filter(|unit| unit.is_named(dependency))
                .last()
                .cloned(),
            Build::Unplanned => {
                let mut listed = self
                    .environment
                    .ids
                    .iter()
                    .rev()
                    .filter_map(|id| self.databases.unit(id));
                listed
                    .find(|unit| unit.is_named(dependency))
                    .or_else(|| self.databases.latest(dependency))
            }
        };
        // An installed copy of one of the project's packages has other types than its source, under the
        // same names, unless it can stand in for that.
        self.unless_conflicting(unit.ok_or(Lack::NotInstalled)?, |unit| {
            match package.original(unit) {
                Some(member) => !stand_in::is_compatible(unit, member),
                None => unit.package == package.name && !is_in_place(&unit.conf),
            }
        })
    }

    fn planned(&self, plan: &Plan, own: Option<&Planned>, dependency: &str) -> Choice {
        let is_meant = |planned: &&Planned| self.is_named(planned, dependency);
        let direct = own
            .iter()
            .flat_map(|own| &own.depends)
            .filter_map(|id| plan.library(id))
            .find(is_meant);
        if let Some(planned) = direct.or_else(|| plan.components.iter().find(is_meant)) {
            let lack = if planned.source.is_some() {
                Lack::NotBuilt
            } else {
                Lack::NotInstalled
            };
            return self.databases.unit(&planned.id).ok_or(lack);
        }
        // cabal would take one that comes with GHC, if it fits.
        let shipped = self
            .databases
            .global()
            .filter(|unit| unit.is_named(dependency))
            .max_by_key(|it| &it.version);
        let conflicts = |unit: &Unit| {
            plan.library(&unit.id).is_none()
                && plan
                    .components
                    .iter()
                    .any(|planned| planned.package == unit.package)
        };
        shipped
            .and_then(|unit| self.unless_conflicting(Arc::clone(unit), conflicts).ok())
            .ok_or(Lack::NotPlanned)
    }

    /// A plan does not say which of the libraries of a package an installed unit is.
    fn is_named(&self, planned: &Planned, dependency: &str) -> bool {
        let package = dependency.split(':').next().unwrap_or(dependency);
        let Some(name) = planned
            .dependency_name()
            .filter(|_| planned.package.contains(package))
        else {
            return false;
        };
        self.databases
            .unit(&planned.id)
            .map_or(name == dependency, |unit| unit.is_named(dependency))
    }

    fn unless_conflicting(&self, unit: Arc<Unit>, conflicts: impl Fn(&Unit) -> bool) -> Choice {
        match self
            .closure([Arc::clone(&unit)])
            .iter()
            .find(|other| conflicts(other))
        {
            Some(other) => Err(Lack::Conflicts(other.package.clone())),
            None => Ok(unit),
        }
    }

    /// What the plan gives a component besides the dependencies that it lists, because of the flags that were set.
    pub(super) fn added_by_plan(
        &self,
        package: &PackageOutline,
        component: &ComponentOutline,
    ) -> Vec<(String, Choice)> {
        let Build::Cabal(plan) = self.build else {
            return Vec::new();
        };
        let is_later = files::modified(&plan.file) >= files::modified(&package.file);
        let own = plan.own(&package.name, &component.name).into_iter();
        let planned = own
            .flat_map(|own| &own.depends)
            .filter_map(|id| plan.library(id));
        let is_listed = |planned: &Planned, names: &[String]| {
            names.iter().any(|name| self.is_named(planned, name))
        };
        // An older plan may also hold what has since been taken out of the package file.
        let is_added = |planned: &&Planned| {
            planned.package != package.name
                && !is_listed(planned, &component.dependencies)
                && (is_later || is_listed(planned, &component.dormant_dependencies))
        };
        let choice = |planned: &Planned| self.databases.unit(&planned.id).ok_or(Lack::NotInstalled);
        planned
            .filter(is_added)
            .map(|planned| (planned.package.clone(), choice(planned)))
            .collect()
    }

    /// The installed units that the project's other packages depend on, for those that are read from source.
    pub(super) fn behind_project_packages(&self, package: &str) -> Vec<Arc<Unit>> {
        let Build::Cabal(plan) = self.build else {
            return Vec::new();
        };
        let is_own = |planned: &&Planned| planned.source.is_some() && planned.package == package;
        let mut pending: Vec<&Planned> = plan.components.iter().filter(is_own).collect();
        let (mut seen, mut units) = (FxHashSet::default(), Vec::new());
        while let Some(planned) = pending.pop() {
            for used in planned
                .depends
                .iter()
                .filter(|id| seen.insert(*id))
                .filter_map(|id| plan.library(id))
            {
                if used.source.is_some() {
                    pending.push(used)
                } else {
                    units.extend(self.databases.unit(&used.id))
                }
            }
        }
        units
    }

    /// What plain `ghc` lets a file import.
    pub(super) fn exposed(&self) -> Vec<(String, Choice)> {
        let named = |unit: Arc<Unit>| (unit.title(), Ok(unit));
        if self.environment.file.is_none() {
            let is_latest = |unit: &&Arc<Unit>| {
                let rivals = self
                    .databases
                    .units()
                    .filter(|other| other.exposed && other.is_named(&unit.package));
                rivals
                    .max_by_key(|rival| &rival.version)
                    .is_some_and(|latest| Arc::ptr_eq(latest, unit))
            };
            return self
                .databases
                .units()
                .filter(is_latest)
                .cloned()
                .map(named)
                .collect();
        }
        let by_id = self
            .environment
            .ids
            .iter()
            .map(|id| (id, self.databases.unit(id)));
        let by_name = self.environment.packages.iter().map(|name| {
            let exact = self.databases.units().find(|unit| unit.title() == *name);
            (name, exact.cloned().or_else(|| self.databases.latest(name)))
        });
        by_id
            .chain(by_name)
            .map(|(name, unit)| unit.map_or((name.clone(), Err(Lack::NotInstalled)), named))
            .collect()
    }

    /// The units and all that they depend on that is installed, each after its dependencies.
    pub(super) fn closure(&self, roots: impl IntoIterator<Item = Arc<Unit>>) -> Vec<Arc<Unit>> {
        let (mut ordered, mut seen) = (Vec::new(), FxHashSet::default());
        // With each comes whether its dependencies have been pushed.
        let mut pending: Vec<(Arc<Unit>, bool)> =
            roots.into_iter().map(|unit| (unit, false)).collect();
        while let Some((unit, is_expanded)) = pending.pop() {
            if is_expanded {
                ordered.push(unit);
            } else if seen.insert(unit.id.clone()) {
                pending.push((Arc::clone(&unit), true));
                pending.extend(
                    unit.depends
                        .iter()
                        .filter_map(|id| Some((self.databases.unit(id)?, false))),
                );
            }
        }
        ordered
    }
}
